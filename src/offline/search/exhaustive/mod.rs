//! Branch and bound for a short list (Martello and Vigo, 1998): each item, from the largest down, goes into each bin in
//! turn, or is left out.
//!
//! It starts again with twice the work until it has gone through everything. If the oracle has then settled every bin
//! that mattered, the incumbent is proved optimal.

mod answer;
mod joins;
mod multiset;
mod oracle;
mod relations;

use multiset::{Fields, Multiset};
use oracle::{Finding, Oracle};

use super::strategy::{Entrant, STAND_IN, Situation, Strategy, USUAL};
use crate::geometry::grid::exact_volume;
use crate::offline::budget::Budget;
use crate::offline::incumbent::Incumbent;
use crate::offline::instance::Instance;
use crate::offline::plan::{Plan, Repeated};
use crate::rules::{Carried, RuleSet};

const MAX_ITEMS: u64 = 32;
/// Up to this many items, it is likely to get through.
const FEW_ITEMS: u64 = 14;
const FIRST_STEPS: u64 = 40_000;
/// Of the steps of one pass, the oracle gets one part in this many for a finished bin, and for one that is not.
const FINISHED_SHARE: u64 = 2;
const UNFINISHED_SHARE: u64 = 256;
const NODE_STEPS: usize = 40;
/// The place of an item that is left out.
const NOWHERE: usize = usize::MAX;

pub(super) fn entrant<const D: usize>() -> Entrant<D> {
    let suits = |it: &Situation<D>| {
        // A few sheets without rules are better left to the other strategies.
        let is_free_sheet = D == 2 && it.instance.rules.are_among(RuleSet::WEIGHT);
        let is_trusted = it.instance.items <= FEW_ITEMS || (it.bins() <= 2 && !is_free_sheet && !it.is_tight_stack());
        let has_turn = !it.is_even_lane() || it.role.needs_all;
        (it.instance.items <= MAX_ITEMS).then_some(if !has_turn {
            STAND_IN
        } else if is_trusted {
            12 * USUAL
        } else {
            USUAL
        })
    };
    let start = |&Situation { instance, role, .. }: &Situation<D>| -> Option<Box<dyn Strategy<D>>> {
        let oracle = Oracle::new(instance, Fields::new(&instance.shapes)?);
        Some(Box::new(Exhaustive { oracle, needs_all: role.needs_all, steps: FIRST_STEPS }))
    };
    Entrant { keeps: RuleSet::ALL, suits, start }
}

struct Exhaustive<const D: usize> {
    oracle: Oracle<D>,
    needs_all: bool,
    steps: u64,
}

impl<const D: usize> Strategy<D> for Exhaustive<D> {
    fn step(&mut self, instance: &Instance<D>, incumbent: &mut Incumbent<D>, budget: &mut Budget) -> bool {
        let copies = instance.shapes.iter().enumerate().flat_map(|(shape, it)| {
            std::iter::repeat_n(Pending { shape, volume: it.least_volume(), place: NOWHERE }, it.count as usize)
        });
        let items: Vec<Pending> = copies.collect();
        let rates = instance.containers.iter().map(|it| it.cost as f64 / exact_volume(&it.capacity) as f64);
        let mut pass = Pass {
            instance,
            incumbent,
            oracle: &mut self.oracle,
            needs_all: self.needs_all,
            steps: self.steps.min(budget.left()),
            rate: rates.fold(f64::INFINITY, f64::min) * (1.0 - 1e-9),
            volume_left: items.iter().map(|item| item.volume).sum(),
            items,
            bins: Vec::new(),
            supply: instance.supply(),
            has_doubts: false,
        };
        let is_through = budget.within(self.steps, |budget| pass.place(0, Partial::default(), budget)).is_some();
        if is_through && !pass.has_doubts {
            match self.needs_all && !incumbent.is_complete() {
                true => incumbent.least_value_left = incumbent.least_value_left.max(1),
                false => incumbent.is_proved = true,
            }
            return false;
        }
        self.steps = self.steps.saturating_mul(2);
        self.steps < u64::MAX
    }
}

/// What a plan is judged by, in order.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Partial {
    value_left: u128,
    items_left: u64,
    cost: u128,
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Allotment {
    container: usize,
    items: Multiset,
    /// The volume that it can still take.
    room: u128,
    carried: Carried,
}

#[derive(Clone, Copy)]
struct Pending {
    shape: usize,
    volume: u128,
    /// Its bin, once it has had its turn.
    place: usize,
}

struct Pass<'a, const D: usize> {
    instance: &'a Instance<D>,
    incumbent: &'a mut Incumbent<D>,
    oracle: &'a mut Oracle<D>,
    needs_all: bool,
    steps: u64,
    /// No volume of stock costs less.
    rate: f64,
    items: Vec<Pending>,
    /// Of the items that are yet to be placed.
    volume_left: u128,
    bins: Vec<Allotment>,
    supply: Vec<u64>,
    /// Whether a better plan may hide behind an answer that the oracle could not give.
    has_doubts: bool,
}

impl<const D: usize> Pass<'_, D> {
    fn to_beat(&self) -> Partial {
        match self.incumbent.objective {
            objective if self.needs_all && objective.items_left > 0 => {
                Partial { cost: u128::MAX, ..Partial::default() }
            }
            objective => {
                Partial { value_left: objective.value_left, items_left: objective.items_left, cost: objective.cost }
            }
        }
    }

    /// Places the items from `next` on. `None` if the work runs out.
    fn place(&mut self, next: usize, partial: Partial, budget: &mut Budget) -> Option<()> {
        budget.spend(NODE_STEPS + 5 * self.bins.len() + 3 * self.supply.len()).then_some(())?;
        let overflow = self.volume_left.saturating_sub(self.bins.iter().map(|bin| bin.room).sum());
        let least = Partial { cost: partial.cost + (overflow as f64 * self.rate).ceil() as u128, ..partial };
        if least >= self.to_beat() {
            return Some(());
        }
        let Some(&Pending { shape, volume, .. }) = self.items.get(next) else {
            self.finish(budget);
            return Some(());
        };
        // An item goes where its set has gone, and into no earlier bin than an equal one before it.
        let (instance, earlier) = (self.instance, &self.items[..next]);
        let set = instance.shapes[shape].set.filter(|_| instance.rules.sets.is_some());
        let places = match earlier.iter().find(|other| set.is_some() && instance.shapes[other.shape].set == set) {
            Some(fellow) => fellow.place..=fellow.place,
            None => earlier.last().filter(|last| last.shape == shape).map_or(0, |last| last.place)..=NOWHERE,
        };
        self.volume_left -= volume;
        for place in (0..self.bins.len()).filter(|place| places.contains(place)) {
            let bin = &self.bins[place];
            if !self.bins[*places.start()..place].contains(bin)
                && instance.takes(bin.container, &instance.shapes[shape])
            {
                self.put(next, place, partial, budget)?;
            }
        }
        for (container, stock) in instance.containers.iter().enumerate() {
            let partial = Partial { cost: partial.cost + u128::from(stock.cost), ..partial };
            if places.contains(&self.bins.len())
                && self.supply[container] > 0
                && partial < self.to_beat()
                && instance.takes(container, &instance.shapes[shape])
            {
                self.supply[container] -= 1;
                let room = instance.rules.clear_volume(stock);
                self.bins.push(Allotment { container, items: 0, room, carried: Carried::default() });
                self.put(next, self.bins.len() - 1, partial, budget)?;
                self.bins.pop();
                self.supply[container] += 1;
            }
        }
        if places.contains(&NOWHERE) {
            self.items[next].place = NOWHERE;
            let value_left = partial.value_left + u128::from(instance.shapes[shape].value);
            self.place(next + 1, Partial { value_left, items_left: partial.items_left + 1, ..partial }, budget)?;
        }
        self.volume_left += volume;
        Some(())
    }

    fn put(&mut self, next: usize, place: usize, partial: Partial, budget: &mut Budget) -> Option<()> {
        let (before, Pending { shape, volume, .. }) = (self.bins[place], self.items[next]);
        let (Instance { rules, containers, shapes, .. }, mut carried) = (self.instance, before.carried);
        if volume > before.room || rules.allowance(&containers[before.container], carried, &shapes[shape]) == 0 {
            return Some(());
        }
        carried.add(&shapes[shape], 1);
        let items = before.items + self.oracle.fields.one(shape);
        // In one dimension the volume says all, and a lone item is known to fit.
        let is_in_doubt = D > 1 && before.items > 0;
        if is_in_doubt
            && matches!(self.oracle.ask(items, before.container, self.steps / UNFINISHED_SHARE, budget), Finding::Never)
        {
            return Some(());
        }
        (self.bins[place], self.items[next].place) =
            (Allotment { items, room: before.room - volume, carried, ..before }, place);
        self.place(next + 1, partial, budget)?;
        self.bins[place] = before;
        Some(())
    }

    /// Offers the plan, if each of its bins has a layout.
    fn finish(&mut self, budget: &mut Budget) {
        let mut plan = Plan::new();
        for bin in &self.bins {
            match self.oracle.ask(bin.items, bin.container, self.steps / FINISHED_SHARE, budget) {
                Finding::Fits(pattern) => plan.push(Repeated { pattern, repeats: 1 }),
                Finding::Never => return,
                Finding::Open(_) => {}
            }
        }
        if plan.len() == self.bins.len() {
            self.incumbent.offer(self.instance, plan);
        } else {
            self.has_doubts = true;
        }
    }
}
