//! Takes a sheet away, and lets the [`Sawyer`] find its items places on the others. Whole strips move as well as single
//! items, which suits parts that share their widths, as those of cabinets do.

use super::cut_tree;
use super::sawyer::{self, Aim, Offcuts, Sawyer};
use super::strategy::{Entrant, LaneRole, Situation, Strategy, USUAL};
use crate::geometry::grid::volume;
use crate::offline::budget::Budget;
use crate::offline::incumbent::{Incumbent, NEAR, Objective};
use crate::offline::instance::Instance;
use crate::offline::plan::{Pattern, Plan, Repeated, left_by};
use crate::ranking::{rising, sort_by};
use crate::rules::RuleSet;

const MOVES_A_STEP: usize = 16;

pub(super) fn entrant<const D: usize>() -> Entrant<D> {
    let suits = |it: &Situation<D>| {
        let is_few = (2..=sawyer::MAX_SHEETS as u64).contains(&it.bins());
        (is_few && it.instance.rules.guillotine.is_some() && it.incumbent.is_complete()).then_some(USUAL)
    };
    let start = |it: &Situation<D>| -> Option<Box<dyn Strategy<D>>> {
        if const { D == 2 } { Some(Box::new(Annealing { role: it.role, work: None })) } else { None }
    };
    Entrant { keeps: cut_tree::KEEPS.and(RuleSet::BLOCKED), suits, start }
}

struct Annealing<const D: usize> {
    role: LaneRole,
    /// With the objective of the incumbent that it set out from.
    work: Option<(Sawyer<D>, Objective)>,
}

impl<const D: usize> Annealing<D> {
    /// The plan without the bin that is least use for its cost, and with such other stock as costs less than that.
    /// `None` if that cannot hold the items.
    fn set_out(&self, instance: &Instance<D>, plan: &Plan<D>) -> Option<Sawyer<D>> {
        let singles = |entry: &Repeated<D>| vec![Repeated { repeats: 1, ..entry.clone() }; entry.repeats as usize];
        let mut bins: Plan<D> = plan.iter().flat_map(singles).collect();
        let cost = |entry: &Repeated<D>| instance.containers[entry.pattern.container].cost;
        sort_by(&mut bins, |entry| rising(entry.pattern.volume() / cost(entry) as f64));
        let (mut credit, (_, supply)) = (cost(&bins[0]).checked_sub(1)?, left_by(instance, plan));
        for container in instance.by_rate() {
            let (price, places) = (instance.containers[container].cost, sawyer::MAX_SHEETS.saturating_sub(bins.len()));
            let count = supply[container].min(credit.checked_div(price).unwrap_or(u64::MAX)).min(places as u64);
            bins.extend(vec![Pattern::new(instance, container, Vec::new()).times(1); count as usize]);
            credit -= count * price;
        }
        let room: f64 = bins[1..].iter().map(|entry| volume(&entry.pattern.capacity) - entry.pattern.volume()).sum();
        if room < bins[0].pattern.volume() || !bins.iter().all(|entry| sawyer::takes(instance, &entry.pattern)) {
            return None;
        }
        let mut sawyer = Sawyer::new(instance, Offcuts::ANY, bins.iter(), self.role.random());
        sawyer.give_up_first();
        Some(sawyer)
    }
}

impl<const D: usize> Strategy<D> for Annealing<D> {
    fn step(&mut self, instance: &Instance<D>, incumbent: &mut Incumbent<D>, budget: &mut Budget) -> bool {
        let Some((sawyer, _)) = self.work.as_mut().filter(|(_, start)| *start == incumbent.objective) else {
            let is_few = incumbent.objective.bins <= sawyer::MAX_SHEETS as u64;
            let sawyer = is_few.then(|| self.set_out(instance, &incumbent.plan)).flatten();
            self.work = sawyer.map(|sawyer| (sawyer, incumbent.objective));
            return self.work.is_some();
        };
        for _ in 0..MOVES_A_STEP {
            sawyer.attempt(sawyer::POOL_HEAT, Aim::Fit);
            if sawyer.pool.is_empty() {
                incumbent.offer(instance, sawyer.plan(1));
                break;
            }
        }
        let waiting: f64 = sawyer.pool.iter().map(|&shape| volume(&instance.shapes[shape as usize].size)).sum();
        let largest = instance.containers.iter().map(|container| volume(&container.capacity)).fold(0.0, f64::max);
        incumbent.is_near_a_gain |= waiting > 0.0 && waiting / largest <= NEAR;
        budget.spend(std::mem::take(&mut sawyer.steps) + 4 * instance.containers.len());
        true
    }
}
