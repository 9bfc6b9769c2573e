//! A problem solved by a spec of the kind `search`: translated, searched and finished.

use std::borrow::Cow;
use std::collections::BTreeMap;

use super::budget::Budget;
use super::finish::{self, LayoutDetail};
use super::incumbent::Incumbent;
use super::list_packer::check_count;
use super::search::{SearchSettings, bounds, search, try_out_sets};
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
    let may_turn = translation.instance.opening.is_none() && problem.items.iter().any(|kind| kind.item.may_rotate());
    let incumbent = search(&translation, settings, 0.0..if may_turn { TURNED_SHARE } else { 1.0 }, budget)?;
    let is_in_doubt = incumbent.is_complete() && !incumbent.is_settled() && budget.interruption().is_none();
    if may_turn
        && is_in_doubt
        && let Some(solution) = solve_unturned(&translation, &incumbent, settings, budget)?
    {
        return Ok(solution);
    }
    finish::solution(&translation, &incumbent, settings.detail, budget)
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

/// Allowing rotation never costs more than forbidding it: unless the bound without rotation shows that, the search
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
    let (plain, cost) = (translate::<D>(&problem, settings, budget)?, incumbent.objective.cost);
    let can_turn = |shape: &Shape<D>| shape.orientations(&[u32::MAX; D]).len() > 1;
    let is_comparable = plain.unfit.len() == turned.unfit.len() && turned.instance.shapes.iter().any(can_turn);
    if !is_comparable || bounds::cost(&plain.instance, cost, budget).is_none_or(|least| least >= cost) {
        return Ok(None);
    }
    let unturned = search(&plain, settings, TURNED_SHARE..1.0, budget)?;
    if !unturned.is_complete() || unturned.objective.cost >= cost {
        return Ok(None);
    }
    // What it proved does not hold with rotation.
    let unturned = Incumbent { least_cost: incumbent.least_cost, is_proved: false, ..unturned };
    finish::solution(&plain, &unturned, settings.detail, budget).map(Some)
}
