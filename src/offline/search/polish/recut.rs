//! Cuts sheets and bars anew: first for a large offcut, and then for few cuts. The judge has the last word on each gain.

use super::judge::Judge;
use crate::error::Result;
use crate::geometry::grid::volume;
use crate::model::problem::Problem;
use crate::offline::budget::Budget;
use crate::offline::instance::Instance;
use crate::offline::plan::{Plan, Repeated, distinct};
use crate::offline::search::cut_tree;
use crate::offline::search::sawyer::{Aim, MAX_SHEETS, Offcuts, POOL_HEAT, Sawyer, takes};
use crate::offline::search::strategy::LaneRole;
use crate::offline::translation::Translation;
use crate::prefer::Aid;
use crate::ranking::sort_by;
use crate::rules::RuleSet;

/// The most work for some bins, over the square of their items.
const STEPS_A_PAIR: u64 = 150_000;
/// How often the offcut is tried anew, on the axes in turn.
const ROUNDS: usize = 4;
/// The least share of its bin by which it is to grow.
const LEAST_GROWTH: f64 = 0.005;
/// In cuts, from the start to the end of the search for few cuts.
const HEAT: [f32; 2] = [1.5, 0.15];
/// With less work for each item, that search starts cooler, or it would not get back to where it began.
const STEPS_FOR_HEAT: f32 = 2e6;

pub(super) fn suits<const D: usize>(instance: &Instance<D>) -> bool {
    D < 3 && instance.rules.guillotine.is_some() && instance.rules.are_among(cut_tree::KEEPS.and(RuleSet::BLOCKED))
}

/// The plan packs everything, in closed bins. It may lose one.
pub(super) fn reserve<const D: usize>(
    mut plan: Plan<D>,
    judge: &mut Judge<D>,
    role: LaneRole,
    budget: &mut Budget,
) -> Result<Plan<D>> {
    let instance = &judge.translation.instance;
    if const { D > 2 } || !suits(instance) {
        return Ok(plan);
    }
    plan = spread(&plan)?;
    for round in 0..ROUNDS {
        let Some(places) = groups(instance, &plan).into_iter().next() else { break };
        let axis = instance.rules.cuts().first_axis.unwrap_or(round % D);
        let steps = (most_steps(&plan, &places) / ROUNDS as u64).min(budget.left() / (ROUNDS - round) as u64);
        let role = LaneRole { lane: round, ..role };
        budget.within(steps, |budget| grow_offcut(&mut plan, &places, axis, judge, role, budget))?;
    }
    judge.sort(&mut plan, budget)?;
    Ok(plan)
}

/// Makes the first of the bins shorter each time that all items have found a place.
fn grow_offcut<const D: usize>(
    plan: &mut Plan<D>,
    places: &[usize],
    axis: usize,
    judge: &mut Judge<D>,
    role: LaneRole,
    budget: &mut Budget,
) -> Result<()> {
    let mut sawyer = sawyer(judge.translation, plan, places, role);
    let (capacity, repeats, mut worth) = (plan[places[0]].pattern.capacity, plan[places[0]].repeats, sawyer.offcut());
    let free: f64 = places.iter().map(|&place| free_volume(&plan[place])).sum();
    let rules = &judge.translation.problem.rules;
    let (side, padding) = (f64::from(capacity[axis]), f64::from(rules.padding));
    let across: f64 = (0..D).filter(|&other| other != axis).map(|it| f64::from(capacity[it]) - padding).product();
    // The length of the end that is kept free.
    let narrowest = rules.min_offcut.iter().flatten().copied().min().unwrap_or(0);
    let mut kept: f64 = f64::from(narrowest) + padding - LEAST_GROWTH * side;
    while kept < side {
        kept = (kept.max(worth / across + padding) + LEAST_GROWTH * side).ceil().min(side);
        if kept / side * volume(&capacity) > free {
            break;
        }
        sawyer.shorten_first(axis, (side - kept) as u32);
        while !sawyer.pool.is_empty() {
            sawyer.attempt(POOL_HEAT, Aim::FitNeatly);
            if !budget.spend(std::mem::take(&mut sawyer.steps)) {
                return Ok(());
            }
        }
        let new = sawyer.plan(repeats);
        if new.len() < places.len() {
            let others = plan.drain(..).enumerate().filter(|(place, _)| !places.contains(place));
            *plan = others.map(|(_, entry)| entry).chain(new).collect();
            break;
        }
        judge.offer(plan, places, new, budget)?;
        worth = worth.max(sawyer.offcut());
    }
    Ok(())
}

pub(super) fn recut<const D: usize>(
    mut plan: Plan<D>,
    judge: &mut Judge<D>,
    role: LaneRole,
    budget: &mut Budget,
) -> Result<Plan<D>> {
    let translation = judge.translation;
    if const { D > 2 } || !suits(&translation.instance) {
        return Ok(plan);
    }
    plan = spread(&plan)?;
    let groups = groups(&translation.instance, &plan);
    let mut waiting: u64 = groups.iter().map(|places| items(&plan, places)).sum();
    for (number, places) in groups.iter().enumerate() {
        let items = items(&plan, places);
        let steps = (budget.left() / waiting * items).min(most_steps(&plan, places));
        waiting -= items;
        if steps == 0 {
            continue;
        }
        let mut sawyer = sawyer(translation, &plan, places, LaneRole { lane: ROUNDS + number, ..role });
        let wish = translation.wishes.iter().find(|wish| number == 0 && wish.preference.aids.contains(&Aid::Reserve));
        let offcut =
            |sawyer: &Sawyer<D>| wish.map_or(0.0, |wish| least_like(sawyer.offcut(), wish.step, translation.problem));
        let (mut least_offcut, mut least_energy) = (offcut(&sawyer), sawyer.energy());
        let (end, warmth) = (budget.spent() + steps, (steps as f32 / items as f32 / STEPS_FOR_HEAT).min(1.0));
        while budget.spend(std::mem::take(&mut sawyer.steps)) && budget.spent() < end {
            let heat = HEAT[1] + (HEAT[0] - HEAT[1]) * warmth * (end - budget.spent()) as f32 / steps as f32;
            if sawyer.attempt(heat, Aim::FewCuts { least_offcut })
                && (sawyer.energy() < least_energy || offcut(&sawyer) > least_offcut)
            {
                let new = sawyer.plan(plan[places[0]].repeats);
                if judge.offer(&mut plan, places, new, budget)?.is_le() {
                    (least_offcut, least_energy) = (offcut(&sawyer), sawyer.energy());
                }
            }
        }
    }
    judge.sort(&mut plan, budget)?;
    Ok(plan)
}

/// The least offcut whose score is within the same step as this one's.
fn least_like(offcut: f64, step: f64, problem: &Problem) -> f64 {
    let whole = problem.stock.iter().map(|stock| crate::model::item::volume(&stock.size)).fold(0.0, f64::max);
    let steps = ((1.0 - offcut / whole) / step).floor() + 1.0;
    if step > 0.0 && whole > 0.0 { (whole * (1.0 - steps * step) + 1.0).min(offcut) } else { offcut }
}

fn sawyer<const D: usize>(translation: &Translation<D>, plan: &Plan<D>, places: &[usize], role: LaneRole) -> Sawyer<D> {
    let bins = places.iter().map(|&place| &plan[place]);
    Sawyer::new(&translation.instance, Offcuts::new(&translation.problem.rules), bins, role.random())
}

/// The plan with an entry for each bin if those are few, and otherwise with one for the emptiest.
fn spread<const D: usize>(plan: &Plan<D>) -> Result<Plan<D>> {
    let mut plan = distinct(plan)?;
    let is_small = plan.iter().map(|entry| entry.repeats).sum::<u64>() <= MAX_SHEETS as u64;
    for place in if is_small { 0 } else { plan.len() - 1 }..plan.len() {
        let singles = (plan[place].repeats - 1).min(if is_small { u64::MAX } else { 1 });
        plan[place].repeats -= singles;
        plan.extend(vec![Repeated { repeats: 1, ..plan[place].clone() }; singles as usize]);
    }
    Ok(plan)
}

/// The places of bins that may trade items, which have the same repeats. Those with the most room come first.
fn groups<const D: usize>(instance: &Instance<D>, plan: &Plan<D>) -> Vec<Vec<usize>> {
    let mut places: Vec<usize> = (0..plan.len()).filter(|&place| takes(instance, &plan[place].pattern)).collect();
    sort_by(&mut places, |&place| {
        u128::from(plan[place].repeats) << 64 | u128::from(!free_volume(&plan[place]).to_bits())
    });
    let alike = places.chunk_by(|&a, &b| plan[a].repeats == plan[b].repeats);
    alike.flat_map(|places| places.chunks(MAX_SHEETS)).map(<[usize]>::to_vec).collect()
}

fn free_volume<const D: usize>(Repeated { pattern, .. }: &Repeated<D>) -> f64 {
    (volume(&pattern.capacity) - pattern.volume()).max(0.0)
}

fn items<const D: usize>(plan: &Plan<D>, places: &[usize]) -> u64 {
    places.iter().map(|&place| plan[place].pattern.items).sum()
}

fn most_steps<const D: usize>(plan: &Plan<D>, places: &[usize]) -> u64 {
    STEPS_A_PAIR * items(plan, places).pow(2)
}
