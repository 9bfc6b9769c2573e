//! The exhaustive search of a short list: each item, from the largest down, goes into each bin in turn, or is left out.
//!
//! It starts again with twice the work until it has gone through everything. If the oracle has then settled every bin
//! that mattered, the incumbent is proved optimal.

mod joins;
mod multiset;
mod oracle;
mod relations;

use multiset::{Fields, Multiset};
use oracle::{Finding, Oracle};

use super::strategy::{LaneRole, Strategy};
use crate::offline::budget::Budget;
use crate::offline::instance::{Instance, exact_volume};
use crate::offline::plan::{Incumbent, Plan};

pub(super) const MAX_ITEMS: u64 = 32;
const FIRST_STEPS: u64 = 40_000;
/// Of the steps of one pass, the oracle gets one part in this many for a finished bin, and for one that is not.
const ORACLE_SHARES: (u64, u64) = (2, 256);
const NODE_STEPS: usize = 40;

pub(super) struct Exhaustive<const D: usize> {
    oracle: Oracle<D>,
    needs_all: bool,
    steps: u64,
}

impl<const D: usize> Exhaustive<D> {
    /// `None` if the list is too long.
    pub(super) fn new(instance: &Instance<D>, role: LaneRole) -> Option<Self> {
        let fields = (instance.items <= MAX_ITEMS).then(|| Fields::new(&instance.shapes))??;
        Some(Self { oracle: Oracle::new(fields), needs_all: role.needs_all, steps: FIRST_STEPS })
    }
}

impl<const D: usize> Strategy<D> for Exhaustive<D> {
    fn step(&mut self, instance: &Instance<D>, incumbent: &mut Incumbent<D>, budget: &mut Budget) -> bool {
        let copies = instance
            .shapes
            .iter()
            .enumerate()
            .flat_map(|(shape, it)| std::iter::repeat_n((shape, it.least_volume()), it.count as usize));
        let items: Vec<(usize, u128)> = copies.collect();
        let rates = instance.containers.iter().map(|it| it.cost as f64 / exact_volume(&it.capacity) as f64);
        let mut pass = Pass {
            instance,
            incumbent,
            oracle: &mut self.oracle,
            needs_all: self.needs_all,
            steps: self.steps.min(budget.left()),
            rate: rates.fold(f64::INFINITY, f64::min) * (1.0 - 1e-9),
            volume_left: items.iter().map(|item| item.1).sum(),
            items,
            bins: Vec::new(),
            supply: instance.supply(),
            has_doubts: false,
        };
        let is_through = budget.within(self.steps, |budget| pass.place(0, 0, Partial::default(), budget)).is_some();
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
    /// The volume and the weight that it can still take.
    room: (u128, u64),
}

struct Pass<'a, const D: usize> {
    instance: &'a Instance<D>,
    incumbent: &'a mut Incumbent<D>,
    oracle: &'a mut Oracle<D>,
    needs_all: bool,
    steps: u64,
    /// No volume of stock costs less.
    rate: f64,
    /// The shape and the volume of each.
    items: Vec<(usize, u128)>,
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

    /// Places the items from `next` on. An item goes into no earlier bin than an equal one before it, which is in `last`.
    /// `None` if the work runs out.
    fn place(&mut self, next: usize, last: usize, partial: Partial, budget: &mut Budget) -> Option<()> {
        budget.spend(NODE_STEPS + 5 * self.bins.len() + 3 * self.supply.len()).then_some(())?;
        let overflow = self.volume_left.saturating_sub(self.bins.iter().map(|bin| bin.room.0).sum());
        let least = Partial { cost: partial.cost + (overflow as f64 * self.rate).ceil() as u128, ..partial };
        if least >= self.to_beat() {
            return Some(());
        }
        let Some(&(shape, volume)) = self.items.get(next) else {
            self.finish(budget);
            return Some(());
        };
        let first = if next > 0 && self.items[next - 1].0 == shape { last } else { 0 };
        self.volume_left -= volume;
        for place in first..self.bins.len() {
            let (bin, instance) = (&self.bins[place], self.instance);
            if !self.bins[first..place].contains(bin)
                && instance.containers[bin.container].takes(&instance.shapes[shape])
            {
                self.put(next, place, partial, budget)?;
            }
        }
        for (container, stock) in self.instance.containers.iter().enumerate() {
            let partial = Partial { cost: partial.cost + u128::from(stock.cost), ..partial };
            if first <= self.bins.len()
                && self.supply[container] > 0
                && partial < self.to_beat()
                && stock.takes(&self.instance.shapes[shape])
            {
                self.supply[container] -= 1;
                self.bins.push(Allotment {
                    container,
                    items: 0,
                    room: (exact_volume(&stock.capacity), stock.max_weight),
                });
                self.put(next, self.bins.len() - 1, partial, budget)?;
                self.bins.pop();
                self.supply[container] += 1;
            }
        }
        let value_left = partial.value_left + u128::from(self.instance.shapes[shape].value);
        self.place(
            next + 1,
            usize::MAX,
            Partial { value_left, items_left: partial.items_left + 1, ..partial },
            budget,
        )?;
        self.volume_left += volume;
        Some(())
    }

    fn put(&mut self, next: usize, place: usize, partial: Partial, budget: &mut Budget) -> Option<()> {
        let (before, (shape, volume)) = (self.bins[place], self.items[next]);
        let Some(room) =
            before.room.0.checked_sub(volume).zip(before.room.1.checked_sub(self.instance.shapes[shape].weight))
        else {
            return Some(());
        };
        let items = before.items + self.oracle.fields.one(shape);
        // In one dimension the volume says all, and a lone item is known to fit.
        let is_in_doubt = D > 1 && before.items > 0;
        if is_in_doubt
            && matches!(
                self.oracle.ask(self.instance, items, before.container, self.steps / ORACLE_SHARES.1, budget),
                Finding::Never
            )
        {
            return Some(());
        }
        self.bins[place] = Allotment { items, room, ..before };
        self.place(next + 1, place, partial, budget)?;
        self.bins[place] = before;
        Some(())
    }

    /// Offers the plan, if each of its bins has a layout.
    fn finish(&mut self, budget: &mut Budget) {
        let mut plan = Plan::new();
        for bin in &self.bins {
            match self.oracle.ask(self.instance, bin.items, bin.container, self.steps / ORACLE_SHARES.0, budget) {
                Finding::Fits(pattern) => plan.push((pattern, 1)),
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
