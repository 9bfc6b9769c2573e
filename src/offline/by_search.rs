//! A problem solved by a spec of the kind `search`: translated, searched and finished.

use std::borrow::Cow;
use std::collections::BTreeMap;

use super::budget::Budget;
use super::finish::{self, LayoutDetail};
use super::incumbent::{Incumbent, Objective};
use super::list_packer::check_count;
use super::search::{SearchSettings, bounds, least_cost, search, try_out_sets};
use super::translation::Translation;
use crate::error::{Result, with_room_for};
use crate::model::limits::Limits;
use crate::model::problem::Problem;
use crate::model::rules::Rules;
use crate::model::solution::Solution;
use crate::rules::Shape;
use crate::spec::Spec;
use crate::spec::free_space::{Search, Splits};

/// The memory that a search can need for each kind of item, which it asks for beforehand so that it fails with an error.
const BYTES_A_KIND: usize = 400;
/// The share of the progress that the search with rotation has, if one without may follow.
const TURNED_SHARE: f64 = 0.8;
/// A glance has one part in this many of the effort.
const GLANCE: u64 = 16;

/// The problem has the spec's defaults, and needs no reduction.
pub(super) fn solve(
    spec: &Spec,
    search: &Search,
    problem: &Problem,
    limits: &Limits,
    detail: LayoutDetail,
    budget: &mut Budget,
) -> Result<Solution> {
    check_count(problem.items.len() as u64)?;
    drop(std::hint::black_box(with_room_for::<[u8; BYTES_A_KIND]>(problem.items.len())?));
    let settings = SearchSettings { spec, search, limits, detail };
    let solution =
        [solve_in::<1>, solve_in::<2>, solve_in::<3>][problem.stock[0].size.len() - 1](problem, &settings, budget)?;
    budget.report(1.0);
    budget.check()?;
    Ok(solution)
}

/// The problem with what the spec says where it says nothing.
pub(super) fn with_defaults<'a>(search: &Search, problem: &'a Problem) -> Result<Cow<'a, Problem>> {
    let mut rules = search.defaults.under(&problem.rules);
    rules.guillotine |= search.dense.splits == Splits::Guillotine;
    let mut problem =
        if rules == problem.rules { Cow::Borrowed(problem) } else { Cow::Owned(with_rules(problem, rules)?) };
    if search.defaults.equal_costs && problem.stock.iter().all(|stock| stock.cost.is_none()) {
        problem.to_mut().stock.iter_mut().for_each(|stock| stock.cost = Some(1.0));
    }
    Ok(problem)
}

fn with_rules(problem: &Problem, rules: Rules) -> Result<Problem> {
    let mut copy = Problem {
        stock: problem.stock.clone(),
        items: with_room_for(problem.items.len())?,
        rules,
        pins: problem.pins.clone(),
    };
    copy.items.extend(&problem.items);
    copy.check()?;
    Ok(copy)
}

fn solve_in<const D: usize>(problem: &Problem, settings: &SearchSettings, budget: &mut Budget) -> Result<Solution> {
    let translation = translate::<D>(problem, settings, budget)?;
    let may_turn = problem.items.iter().any(|kind| kind.item.may_rotate());
    let incumbent = search(&translation, settings, 0.0..if may_turn { TURNED_SHARE } else { 1.0 }, budget)?;
    let is_in_doubt = !incumbent.is_settled() && budget.interruption().is_none();
    if may_turn
        && is_in_doubt
        && let Some(solution) = solve_unturned(&translation, &incumbent, settings, budget)?
    {
        return Ok(solution);
    }
    finish::solution(&translation, incumbent, settings.detail, budget)
}

fn translate<'a, const D: usize>(
    problem: &'a Problem,
    settings: &SearchSettings,
    budget: &mut Budget,
) -> Result<Translation<'a, D>> {
    let steering = &settings.search.steering;
    let mut translation = Translation::new(problem, steering, BTreeMap::new(), budget)?;
    let unfit_sets = try_out_sets(&mut translation, settings, budget)?;
    if !unfit_sets.is_empty() {
        let tried = translation.instance.rules.sets;
        translation = Translation::new(problem, steering, unfit_sets, budget)?;
        translation.instance.rules.sets = tried.map(|sets| sets.among(&translation.instance.shapes));
    }
    Ok(translation)
}

/// Allowing rotation never costs more than forbidding it, and loses no item: unless the bound without rotation shows that, the search
/// without it runs too, just as the caller would run it. `None` if that is no better.
fn solve_unturned<const D: usize>(
    turned: &Translation<D>,
    incumbent: &Incumbent<D>,
    settings: &SearchSettings,
    budget: &mut Budget,
) -> Result<Option<Solution>> {
    let mut problem = with_rules(turned.problem, turned.problem.rules.clone().skip_unfit(true))?;
    for item in problem.items.iter_mut().map(|kind| &mut kind.item) {
        // An item that may not stand as it is given keeps its freedom.
        let must_turn = item.is_upright() && !item.may_point_up(problem.rules.up_axis);
        *item = if must_turn { *item } else { item.rotate(false) };
    }
    let (plain, rival) = (translate::<D>(&problem, settings, budget)?, incumbent.objective);
    let can_turn = |shape: &Shape<D>| shape.orientations(&[u32::MAX; D]).len() > 1;
    if plain.unfit.len() != turned.unfit.len() || !turned.instance.shapes.iter().any(can_turn) {
        return Ok(None);
    }
    let is_short = plain.instance.opening.is_none() && bounds::cost(&plain.instance, 0, budget).is_none();
    let is_hopeless = match incumbent.is_complete() {
        true => is_short || least_cost(&plain.instance, rival.cost, budget) >= rival.cost,
        false if bounds::value_left(&plain.instance, is_short) >= rival.value_left => true,
        // Bounds say little of short stock, so a glance must show that it comes near.
        false => {
            let effort = settings.limits.effort.unwrap_or(settings.search.effort) / GLANCE;
            let limits = &Limits { effort: Some(effort), ..settings.limits.clone() };
            let glance = search(&plain, &SearchSettings { limits, ..*settings }, TURNED_SHARE..TURNED_SHARE, budget)?;
            let largest = turned.instance.shapes.iter().map(|shape| u128::from(shape.value)).max().unwrap_or(0);
            glance.objective.value_left
                > rival.value_left + rival.value_left.min(turned.instance.value / 64).max(largest)
        }
    };
    if is_hopeless {
        return Ok(None);
    }
    let unturned = search(&plain, settings, TURNED_SHARE..1.0, budget)?;
    let rank = |it: Objective| (it.value_left, it.items_left, it.cost);
    if rank(unturned.objective) >= rank(rival) {
        return Ok(None);
    }
    // What it proved does not hold with rotation.
    let least_cost = match (incumbent.is_complete(), unturned.is_complete()) {
        (true, _) => incumbent.least_cost,
        (false, true) => least_cost(&turned.instance, unturned.objective.cost, budget),
        (false, false) => 0,
    };
    let unturned = Incumbent { least_cost, least_value_left: incumbent.least_value_left, is_proved: false, ..unturned };
    finish::solution(&plain, unturned, settings.detail, budget).map(Some)
}
