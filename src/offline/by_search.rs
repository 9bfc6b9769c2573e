//! A problem solved by a spec of the kind `search`.

use std::ops::Range;

use super::budget::Budget;
use super::finish::{self, LayoutDetail};
use super::instance::Shape;
use super::list_packer::{MAX_ITEMS, check_count};
use super::plan::{Incumbent, Plan, packed_by};
use super::search::first::best_fit::Online;
use super::search::{SearchSettings, bounds, least_cost, search};
use super::translation::Translation;
use crate::error::{Result, with_room_for};
use crate::frame::Frame;
use crate::model::limits::Limits;
use crate::model::options::Options;
use crate::model::problem::Problem;
use crate::model::solution::{Solution, Stop};
use crate::model::stock::closed_costs;
use crate::spec::Spec;
use crate::spec::free_space::{BestFit, Search, Splits};

/// The memory that a search can need for each kind of item, which it asks for beforehand so that it fails with an error.
const BYTES_A_KIND: usize = 400;
/// The baseline places one copy after another, so a problem goes without it if it has more than so many, and so many for
/// each kind.
const BASELINE_COPIES: (u64, u64) = (2_000_000, 16);
/// The share of the progress that the search with rotation has, if one without may follow.
const TURNED_SHARE: f64 = 0.8;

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
    let job = Job { spec, search, limits, detail };
    let solution = match problem.stock[0].size.len() {
        1 => job.solve::<1>(problem, budget),
        2 => job.solve::<2>(problem, budget),
        _ => job.solve::<3>(problem, budget),
    }?;
    budget.report(1.0);
    budget.check()?;
    Ok(solution)
}

struct Job<'a> {
    spec: &'a Spec,
    search: &'a Search,
    limits: &'a Limits,
    detail: LayoutDetail,
}

impl Job<'_> {
    fn solve<const D: usize>(&self, problem: &Problem, budget: &mut Budget) -> Result<Solution> {
        let needs_cuts = self.search.dense.splits == Splits::Guillotine;
        let translation = Translation::<D>::new(problem, needs_cuts, budget)?;
        let may_turn =
            translation.instance.opening.is_none() && problem.items.iter().any(|kind| kind.item.may_rotate());
        let incumbent = self.search(&translation, 0.0..if may_turn { TURNED_SHARE } else { 1.0 }, budget)?;
        let unturned =
            match may_turn && incumbent.is_complete() && !incumbent.is_settled() && budget.interruption().is_none() {
                true => self.try_unturned(&translation, &incumbent, budget)?,
                false => None,
            };
        unturned.map_or_else(|| conclude(&translation, &incumbent, self.detail, budget), Ok)
    }

    fn search<const D: usize>(
        &self,
        translation: &Translation<D>,
        shares: Range<f64>,
        budget: &mut Budget,
    ) -> Result<Incumbent<D>> {
        let splits = if translation.instance.guillotine.is_some() { Splits::Guillotine } else { Splits::Maximal };
        let fit = BestFit { splits, ..self.search.dense };
        let settings = SearchSettings { limits: self.limits, effort: self.search.effort, fit, shares };
        search(&translation.instance, &settings, |rival, budget| self.baseline(translation, rival, budget), budget)
    }

    /// The online packer's plan for the items in their given order, if it has fewer bins than `rival`.
    fn baseline<const D: usize>(
        &self,
        translation: &Translation<D>,
        rival: u64,
        budget: &mut Budget,
    ) -> Result<Option<Plan<D>>> {
        let (instance, problem) = (&translation.instance, translation.problem);
        let most = BASELINE_COPIES.0 + BASELINE_COPIES.1 * problem.items.len() as u64;
        if self.detail == LayoutDetail::Everything && instance.items > most.min(MAX_ITEMS as u64) {
            return Ok(None);
        }
        let options =
            Options::new().padding(problem.rules.padding).margin(problem.rules.margin).up_axis(problem.rules.up_axis);
        let frame = Frame::new(self.spec, &problem.stock[translation.stock[0]].size, &options)?;
        let mut members: Vec<(u32, u32)> = with_room_for(translation.kinds.len())?;
        members.extend(translation.members());
        members.sort_unstable();
        let copies = |(kind, shape): (u32, u32)| {
            let kind = &problem.items[kind as usize];
            frame
                .admit(&kind.item)
                .into_iter()
                .flat_map(move |piece| std::iter::repeat_n((shape, piece), kind.count as usize))
        };
        let needs_cuts = instance.guillotine.is_some() && D > 1;
        let method =
            if needs_cuts { self.search.baseline.with_guillotine_splits() } else { (*self.search.baseline).clone() };
        Online { method: &method, frame: &frame, seed: self.limits.seed }.pack(
            instance,
            members.into_iter().flat_map(copies),
            Some(rival),
            budget,
        )
    }

    /// Allowing rotation never costs more than forbidding it: unless the bound without rotation shows that, the search
    /// without it runs too, just as the caller would run it.
    fn try_unturned<const D: usize>(
        &self,
        turned: &Translation<D>,
        incumbent: &Incumbent<D>,
        budget: &mut Budget,
    ) -> Result<Option<Solution>> {
        let mut problem = Problem { items: with_room_for(turned.problem.items.len())?, ..Problem::new() };
        (problem.stock, problem.rules) = (turned.problem.stock.clone(), turned.problem.rules.clone().skip_unfit(true));
        for mut kind in turned.problem.items.iter().copied() {
            // An item that may not stand as it is given keeps its freedom.
            let must_turn = kind.item.is_upright() && !kind.item.may_point_up(problem.rules.up_axis);
            kind.item = if must_turn { kind.item } else { kind.item.rotate(false) };
            problem.items.push(kind);
        }
        let plain = Translation::<D>::new(&problem, turned.instance.guillotine.is_some(), budget)?;
        let can_turn = |shape: &Shape<D>| shape.orientations(&[u32::MAX; D]).len() > 1;
        let is_comparable = plain.unfit.len() == turned.unfit.len() && turned.instance.shapes.iter().any(can_turn);
        if !is_comparable
            || bounds::cost(&plain.instance, incumbent.objective.cost, budget)
                .is_none_or(|least| least >= incumbent.objective.cost)
        {
            return Ok(None);
        }
        let unturned = self.search(&plain, TURNED_SHARE..1.0, budget)?;
        if !unturned.is_complete() || unturned.objective.cost >= incumbent.objective.cost {
            return Ok(None);
        }
        // What it proved does not hold with rotation.
        conclude(
            &plain,
            &Incumbent { least_cost: incumbent.least_cost, is_proved: false, ..unturned },
            self.detail,
            budget,
        )
        .map(Some)
    }
}

fn conclude<const D: usize>(
    translation: &Translation<D>,
    incumbent: &Incumbent<D>,
    detail: LayoutDetail,
    budget: &mut Budget,
) -> Result<Solution> {
    let (instance, problem, unit) = (&translation.instance, translation.problem, &translation.cost_unit);
    let interruption = budget.interruption();
    let (layouts, left_out) = finish::layouts(translation, &incumbent.plan, detail, budget)?;
    let mut solution = Solution { layouts, left_out, ..Solution::default() };
    let costs = closed_costs(&problem.stock);
    for layout in solution.layouts.iter_mut().filter(|_| detail == LayoutDetail::Everything) {
        finish::describe(layout, problem);
        layout.cost =
            if instance.opening.is_some() { unit.times(incumbent.objective.cost) } else { costs[layout.stock] };
    }
    finish::total(&mut solution, problem);

    let least = match () {
        () if incumbent.is_proved => incumbent.objective.cost,
        () if incumbent.is_complete() => incumbent.least_cost,
        // The bound is for just the items that are packed.
        () => {
            least_cost(&instance.with_counts(packed_by(instance, &incumbent.plan)).0, incumbent.objective.cost, budget)
        }
    };
    let rounded = || solution.layouts.iter().map(|layout| layout.cost * layout.repeats as f64).sum();
    solution.summary.cost = if unit.is_exact { unit.times(incumbent.objective.cost) } else { rounded() };
    solution.summary.lower_bound = Some(unit.times(least).min(solution.summary.cost));
    if let Some(unit) = translation.value_unit.as_ref().filter(|_| !incumbent.is_complete()) {
        let least_left = if incumbent.is_proved { incumbent.objective.value_left } else { incumbent.least_value_left };
        if !unit.is_exact || least_left < incumbent.objective.value_left {
            solution.value_bound = unit.times(instance.value - least_left).max(solution.value);
        }
    }
    solution.optimal =
        solution.summary.lower_bound == Some(solution.summary.cost) && solution.value_bound == solution.value;
    solution.stop = match interruption {
        _ if solution.optimal => Stop::Optimal,
        Some(stop) => stop,
        None if incumbent.is_settled() => Stop::Finished,
        None => Stop::Effort,
    };
    Ok(solution)
}
