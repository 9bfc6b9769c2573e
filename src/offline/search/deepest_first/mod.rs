//! Deepest-bottom-left fill (Karabulut and İnceoğlu, 2004) under a local search of its order.
//!
//! It loads one box after another as a loader does, the last stop first and the strongest boxes first, into one bin less
//! than the incumbent has. That suits the rules under which a box's place depends on what comes after it, and a short
//! list that must all be stacked into one bin.

mod order;
mod stower;

use rand::RngExt;

use super::filling::Filling;
use super::strategy::{Entrant, LaneRole, Random, Situation, Strategy, USUAL};
use crate::geometry::cuboid::Cuboid;
use crate::geometry::grid::volume;
use crate::offline::budget::Budget;
use crate::offline::incumbent::{Incumbent, Objective};
use crate::offline::instance::Instance;
use crate::offline::plan::{Pattern, Plan};
use crate::ranking::{falling, sort_by};
use crate::rules::RuleSet;
use order::Order;
use stower::Stower;

const MAX_ITEMS: u64 = 1500;
/// It starts afresh after this many changes without a gain, for each item.
const PATIENCE: usize = 6;
/// What it counts against a plan that a box ends as far as it can from where loading starts, next to leaving it out.
const DEPTH_PENALTY: f64 = 0.3;

pub(super) fn entrant<const D: usize>() -> Entrant<D> {
    const ORDERLESS: RuleSet = RuleSet::WEIGHT.and(RuleSet::SUPPORT).and(RuleSet::FRAGILE).and(RuleSet::BLOCKED);
    let suits = |it: &Situation<D>| match it.instance.rules.are_among(ORDERLESS) {
        true => it.is_tight_stack().then_some(12 * USUAL),
        false => (it.instance.items <= MAX_ITEMS).then_some(USUAL),
    };
    let start = |it: &Situation<D>| -> Option<Box<dyn Strategy<D>>> {
        if const { D == 1 } { None } else { Some(Box::new(DeepestFirst::new(it.instance, it.role))) }
    };
    Entrant { keeps: ORDERLESS.and(RuleSet::MAX_LOAD).and(RuleSet::STOP).and(RuleSet::BALANCE), suits, start }
}

struct DeepestFirst<const D: usize> {
    random: Random,
    stower: Stower<D>,
    /// The incumbent's objective that it set out to beat, and the containers with which it would.
    rival: Option<Objective>,
    containers: Vec<usize>,
    order: Order,
    penalty: f64,
    /// The turns of that order's copies that have no place, and the changes since its last gain.
    missed: Vec<usize>,
    idle: usize,
}

impl<const D: usize> DeepestFirst<D> {
    fn new(instance: &Instance<D>, role: LaneRole) -> Self {
        let (rival, containers, order, missed) = Default::default();
        Self {
            random: role.random(),
            stower: Stower::new(instance),
            rival,
            containers,
            order,
            penalty: 0.0,
            missed,
            idle: 0,
        }
    }

    /// Chooses the bins and a first order. Says whether there is any bin to load.
    fn restart(&mut self, instance: &Instance<D>, incumbent: &Incumbent<D>) -> bool {
        let random = &mut self.random;
        let mut bins =
            Vec::from_iter(incumbent.plan.iter().flat_map(|it| std::iter::repeat_n(&it.pattern, it.repeats as usize)));
        sort_by(&mut bins, |pattern| falling(pattern.fill()));
        self.containers = bins.iter().map(|pattern| pattern.container).collect();
        if incumbent.is_complete() {
            // A bad first plan may have many bins too many, so it also tries far fewer.
            let least = (incumbent.least_cost * bins.len() as u128 / incumbent.objective.cost.max(1)) as usize;
            let most = bins.len() - 1;
            self.containers.truncate(if random.random_ratio(1, 2) {
                most
            } else {
                least.max(1).midpoint(most).min(most)
            });
        }
        self.order = Order::new(instance, self.containers.len(), random);
        (self.rival, self.penalty, self.idle) = (Some(incumbent.objective), f64::INFINITY, 0);
        self.missed.clear();
        !self.containers.is_empty()
    }

    /// Loads the bins, and takes the order as its own unless that is worse. It then gives them, if they are right.
    fn load(&mut self, instance: &Instance<D>, order: Order, budget: &mut Budget) -> Option<Plan<D>> {
        let (rules, up) = (&instance.rules, instance.rules.up?);
        let empty = |&container: &usize| {
            let mut bin = Filling::new(instance, instance.containers[container], None, 0);
            let mut free = Cuboid::at_origin(bin.container.capacity);
            let door = *bin
                .lean
                .get_or_insert((0..D).filter(|&axis| axis != up).max_by_key(|&axis| free.high[axis]).unwrap_or(0));
            free.low[door] = (order.setback * f64::from(free.high[door])) as u32;
            bin.empty(instance, free, 0);
            (bin, 0)
        };
        // Each with how many of its grids are of stops that are all loaded.
        let mut bins: Vec<(Filling<D>, usize)> = self.containers.iter().map(empty).collect();
        let (mut penalty, mut missed, mut steps, count) = (0.0, Vec::new(), 0, bins.len());
        for (turn, &gene) in order.genes.iter().enumerate() {
            let size = volume(&instance.shapes[gene.shape as usize].size);
            let mut places = (0..count).map(|offset| (offset + usize::from(gene.bin)) % count);
            let depth = places.find_map(|place| {
                let (bin, sealed) = &mut bins[place];
                self.stower.put(instance, bin, sealed, gene, &order, &mut steps)
            });
            missed.extend(depth.is_none().then_some(turn));
            penalty += size * depth.map_or(1.0, |depth| DEPTH_PENALTY * depth);
            if !budget.spend(std::mem::take(&mut steps)) || penalty > self.penalty {
                return None;
            }
        }
        let wrong = bins.iter().map(|(bin, _)| bin).filter(|bin| !rules.accepts_built(bin.contents(instance)));
        let spoilt: f64 = wrong.map(|bin| bin.grids.iter().map(|grid| volume(&grid.unit)).sum::<f64>() / 2.0).sum();
        (penalty + spoilt <= self.penalty).then_some(())?;
        self.idle = if penalty + spoilt < self.penalty * (1.0 - 1e-4) { 0 } else { self.idle };
        (self.order, self.penalty, self.missed) = (order, penalty + spoilt, missed);
        let loaded = bins.into_iter().zip(&self.containers).filter(|((bin, _), _)| !bin.grids.is_empty());
        (spoilt == 0.0).then(|| {
            loaded.map(|((bin, _), &container)| Pattern::new(instance, container, bin.grids).times(1)).collect()
        })
    }
}

impl<const D: usize> Strategy<D> for DeepestFirst<D> {
    fn step(&mut self, instance: &Instance<D>, incumbent: &mut Incumbent<D>, budget: &mut Budget) -> bool {
        let is_current = self.rival == Some(incumbent.objective) && self.idle <= PATIENCE * self.order.genes.len();
        if !is_current && !self.restart(instance, incumbent) {
            return false;
        }
        self.idle += 1;
        let order = if is_current {
            self.order.changed(instance, self.containers.len(), &self.missed, &mut self.random)
        } else {
            self.order.clone()
        };
        budget.spend(500 + 4 * order.genes.len());
        if let Some(plan) =
            self.load(instance, order, budget).filter(|plan| Objective::of(instance, plan) < incumbent.objective)
        {
            incumbent.offer(instance, plan);
            // With the same bins, it goes on from here.
            self.rival = Some(incumbent.objective).filter(|_| !incumbent.is_complete());
        }
        true
    }
}
