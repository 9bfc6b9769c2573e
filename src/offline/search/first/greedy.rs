//! A plan under any rules, without a search: bin after bin, sets first, each repeated as often as it can be.

use crate::error::Result;
use crate::geometry::grid::Grid;
use crate::offline::budget::Budget;
use crate::offline::instance::{Instance, MAX_CONTAINERS_TRIED};
use crate::offline::plan::{Pattern, Plan, left_by};
use crate::offline::search::fill::{Pile, Seating};
use crate::offline::search::filling::Filling;
use crate::offline::search::split::Splitter;
use crate::rules::Guillotine;

/// Goes on from `plan`, and adds bins until no bin in stock takes anything that is left. Of the shapes that fit a box,
/// the one that stands with the highest `rank` goes first, and the best bin has the most `worth` for its price.
pub(super) fn greedy<const D: usize>(
    instance: &Instance<D>,
    plan: Plan<D>,
    rank: &dyn Fn(usize, &[u32; D]) -> f64,
    worth: &[f64],
    budget: &mut Budget,
) -> Result<Plan<D>> {
    greedy_with(instance, plan, Splitter::new(instance), rank, worth, budget)
}

pub(super) fn greedy_with<const D: usize>(
    instance: &Instance<D>,
    mut plan: Plan<D>,
    splitter: Splitter,
    rank: &dyn Fn(usize, &[u32; D]) -> f64,
    worth: &[f64],
    budget: &mut Budget,
) -> Result<Plan<D>> {
    let (mut demand, mut supply) = left_by(instance, &plan);
    let is_loose = |shape: u32| instance.set_of(shape).is_none();
    let loose = demand.iter().zip(0..).map(|(&count, shape)| if is_loose(shape) { count } else { 0 }).collect();
    let (mut pile, mut seating) = (Pile::new(&instance.shapes, loose, rank), Seating::default());
    let (prices, mut usable, cuts) = (instance.prices(), instance.by_rate(), instance.rules.cuts());
    let cuts = Guillotine { first_axis: cuts.first_axis.or(splitter.shelves), ..cuts };
    loop {
        let mut best: Option<(f64, Pattern<D>)> = None;
        let mut tried = 0;
        while let Some(&container) = usable.get(tried).filter(|_| tried < MAX_CONTAINERS_TRIED) {
            let stock = instance.containers[container];
            let may_serve = supply[container] > 0 && (pile.may_go_into(&stock) || instance.rules.sets.is_some());
            let mut serves = false;
            for axis in cuts.first_axes(D).filter(|_| may_serve) {
                let mut filling = Filling::new(instance, stock, Some(splitter), axis);
                seating.seat(instance, &mut filling, &demand, None, budget)?;
                let seated = filling.grids.len();
                pile.pour(instance, &mut filling, budget)?;
                filling.grids[seated..]
                    .iter()
                    .for_each(|grid| pile.set_demand(grid.shape, |left| left + grid.copies()));
                let (rules, mut grids) = (&instance.rules, filling.grids);
                let has_loose = grids.len() > seated;
                while grids.len() > seated && !rules.accepts_built(instance.contents(&stock, &grids)) {
                    grids.pop();
                }
                if has_loose && grids.is_empty() {
                    let mut waiting =
                        instance.shapes.iter().zip(0..).filter(|&(_, index)| pile.demand[index as usize] > 0);
                    grids.extend(waiting.find_map(|(it, shape)| Some(Grid { shape, ..rules.alone(&stock, it)? })));
                }
                let pattern = Pattern::new(instance, container, grids);
                let merit = pattern.worth(worth) / prices[container];
                serves |= pattern.items > 0;
                if pattern.items > 0 && best.as_ref().is_none_or(|&(most, _)| merit > most) {
                    best = Some((merit, pattern));
                }
            }
            if serves {
                tried += 1;
            } else {
                usable.remove(tried);
            }
        }
        let Some((_, pattern)) = best else { return Ok(plan) };
        let repeats = pattern.most_repeats(&demand).min(supply[pattern.container]);
        pattern.take_from(&mut demand, repeats);
        for grid in pattern.grids.iter().filter(|grid| is_loose(grid.shape)) {
            pile.set_demand(grid.shape, |left| left - grid.copies() * repeats);
        }
        supply[pattern.container] -= repeats;
        plan.push(pattern.times(repeats));
    }
}
