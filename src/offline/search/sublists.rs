//! Where stock is short: searches for a layout of a chosen part of the list, all of which must go in.
//!
//! A short plan is given one more item. Of a long list whose few largest items have nearly all the volume it takes those,
//! and pours the others into the gaps.

use rand::RngExt;

use super::filling::Filling;
use super::strategy::{Chooser, Entrant, LaneRole, Random, Situation, Strategy, USUAL};
use super::window::{Subproblem, Window};
use crate::geometry::cuboid::fits;
use crate::geometry::free_space::Carver;
use crate::geometry::grid::{Grid, volume};
use crate::offline::budget::{Budget, MILLION_STEPS};
use crate::offline::incumbent::{Incumbent, Objective};
use crate::offline::instance::Instance;
use crate::offline::plan::{Pattern, Plan, left_by, packed_by};
use crate::ranking::{along, sort_by};
use crate::rules::{Counts, RuleSet};

/// The most items of a part.
const MAX_ITEMS: u64 = 64;
/// The share of the volume that the largest items must have, for the others to be poured.
const COARSE_SHARE: f64 = 0.75;
const MAX_POURED: u64 = 20_000;

pub(super) fn entrant<const D: usize>() -> Entrant<D> {
    let suits = |it: &Situation<D>| {
        let is_short = !it.role.needs_all && it.packed() < MAX_ITEMS && it.incumbent.objective.items_left > 1;
        (D > 1 && !it.incumbent.is_complete() && (is_short || coarse(it.instance).is_some())).then_some(USUAL)
    };
    let start = |&Situation { chooser, role, .. }: &Situation<D>| -> Option<Box<dyn Strategy<D>>> {
        if const { D == 1 } {
            None
        } else {
            Some(Box::new(Sublists { chooser, role, random: role.random(), spent: 0, work: None }))
        }
    };
    let keeps =
        RuleSet::WEIGHT.and(RuleSet::GUILLOTINE).and(RuleSet::SUPPORT).and(RuleSet::FRAGILE).and(RuleSet::BLOCKED);
    Entrant { keeps, suits, start }
}

/// The largest items, if they are few among many and decide the layout of the one bin. They end where the size falls most.
fn coarse<const D: usize>(instance: &Instance<D>) -> Option<Counts> {
    let is_long = (4 * MAX_ITEMS..=MAX_POURED).contains(&instance.items);
    (is_long && instance.is_one_bin() && instance.rules.guillotine.is_none()).then_some(())?;
    let size = |shape: usize| volume(&instance.shapes[shape].size);
    let total: f64 = instance.shapes.iter().map(|shape| volume(&shape.size) * shape.count as f64).sum();
    let (mut items, mut taken, mut best) = (0, 0.0, None::<(f64, usize)>);
    for (index, shape) in instance.shapes.iter().enumerate() {
        (items, taken) = (items + shape.count, taken + size(index) * shape.count as f64);
        if items > MAX_ITEMS {
            break;
        }
        let fall = size(index) / size(index + 1);
        if taken >= COARSE_SHARE * total && best.is_none_or(|(most, _)| fall > most) {
            best = Some((fall, index));
        }
    }
    let (_, last) = best.filter(|_| total <= volume(&instance.containers[0].capacity))?;
    Some(instance.shapes[..=last].iter().zip(0..).map(|(shape, index)| (index, shape.count)).collect())
}

struct Sublists<const D: usize> {
    chooser: Chooser<D>,
    role: LaneRole,
    random: Random,
    /// Each part gets as much work as all before it.
    spent: u64,
    /// With the objective that it set out from, and the steps that it may still take.
    work: Option<(Subproblem<D>, Objective, u64)>,
}

impl<const D: usize> Sublists<D> {
    fn one_more(&mut self, instance: &Instance<D>, plan: &Plan<D>) -> Option<Counts> {
        let (demand, _) = left_by(instance, plan);
        let waiting: Vec<u32> = (0..).zip(demand).filter(|&(_, count)| count > 0).map(|(shape, _)| shape).collect();
        let draws = [(); 2].map(|()| self.random.random_range(0..waiting.len().max(1) as u32));
        let (shape, mut counts) =
            (*waiting.get(draws[0].max(draws[1]) as usize)?, Counts::from_iter(packed_by(instance, plan)));
        match counts.iter_mut().find(|(other, _)| *other == shape) {
            Some((_, count)) => *count += 1,
            None => counts.push((shape, 1)),
        }
        Some(counts)
    }
}

impl<const D: usize> Strategy<D> for Sublists<D> {
    fn step(&mut self, instance: &Instance<D>, incumbent: &mut Incumbent<D>, budget: &mut Budget) -> bool {
        let (before, coarse) = (budget.spent(), coarse(instance));
        budget.spend(500 + 10 * instance.shapes.len());
        let is_current = |(_, objective, steps): &(Subproblem<D>, Objective, u64)| {
            *steps > 0 && (coarse.is_some() || *objective == incumbent.objective)
        };
        let Some((mut work, objective, steps)) = self.work.take().filter(is_current) else {
            let Some(counts) = coarse.or_else(|| self.one_more(instance, &incumbent.plan)) else { return false };
            let mut window = Window::of_counts(instance, counts.into_iter(), &instance.supply());
            window.instance = window.instance.valued_by_volume();
            self.role.seed = self.random.random();
            let steps = MILLION_STEPS + self.spent;
            let work = Subproblem::afresh(
                window,
                self.chooser,
                LaneRole { horizon: steps, needs_all: true, ..self.role },
                budget,
            );
            self.work = work.map(|work| (work, incumbent.objective, steps));
            self.spent += budget.spent() - before;
            return true;
        };
        let has_more = work.run(MILLION_STEPS / 2, budget);
        if work.incumbent.is_complete() {
            let plan = work.window.close(instance, &work.incumbent.plan);
            incumbent.offer(instance, if coarse.is_some() { topped_up(instance, &plan, budget) } else { plan });
        } else if has_more && work.incumbent.least_value_left == 0 {
            self.work = Some((work, objective, steps.saturating_sub(budget.spent() - before)));
        }
        self.spent += budget.spent() - before;
        true
    }
}

/// The plan's one bin, with each item that is left in the smallest gap that takes it, from the largest down.
fn topped_up<const D: usize>(instance: &Instance<D>, plan: &Plan<D>, budget: &mut Budget) -> Plan<D> {
    let (mut bin, mut carver) = (Filling::new(instance, instance.containers[0], None, 0), Carver::default());
    let (up, mut grids) = (instance.rules.up.unwrap_or(D - 1), plan[0].pattern.grids.clone());
    sort_by(&mut grids, |grid| grid.low[up].into());
    for grid in grids {
        budget.spend(bin.carve(instance, grid, &[1; D], &mut carver));
    }
    for (mut left, shape) in left_by(instance, plan).0.into_iter().zip(0..) {
        let units = instance.shapes[shape as usize].orientations(&bin.container.capacity);
        while left.min(bin.allowance(instance, shape)) > 0 && budget.spend(100 + 6 * bin.spaces.len()) {
            let places = bin.spaces.iter().flat_map(|space| units.iter().map(move |&unit| (&space.cuboid, unit)));
            let located = places.filter(|(space, unit)| fits(unit, &space.size())).filter_map(|(space, unit)| {
                let grid = Grid::single(shape, space.low, unit);
                Some((volume(&space.size()) as u64, Grid { low: bin.locate(instance, space, &grid)?, ..grid }))
            });
            let Some((_, grid)) = located.min_by_key(|(room, grid)| (*room, along(&grid.low, up))) else { break };
            budget.spend(bin.carve(instance, grid, &[1; D], &mut carver));
            left -= 1;
        }
    }
    vec![Pattern::new(instance, 0, bin.grids).times(1)]
}
