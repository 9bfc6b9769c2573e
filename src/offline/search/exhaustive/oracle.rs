//! Whether a few items fit one bin under the rules, as far as the work allows. It remembers its answers.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::answer::Answer;
use super::multiset::{Fields, Multiset};
use super::{joins, relations};
use crate::geometry::grid::Grid;
use crate::offline::budget::Budget;
use crate::offline::instance::Instance;
use crate::offline::plan::Pattern;
use crate::offline::search::bounds::least_bins;
use crate::offline::search::fill::beam::Beam;
use crate::offline::search::fill::{Goal, Style};
use crate::rules::{RuleSet, Shape};

/// The rules that a layout of pieces side by side keeps.
const JOINS_KEEP: RuleSet = RuleSet::WEIGHT.and(RuleSet::GUILLOTINE);
/// The most answers that it remembers.
const MAX_REMEMBERED: usize = 1 << 18;
/// With fewer steps, the lower bound would take too much of them.
const BOUND_STEPS: u64 = 200_000;

#[derive(Clone)]
pub(super) enum Finding<const D: usize> {
    Fits(Arc<Pattern<D>>),
    /// Nor does any set that contains these items.
    Never,
    /// Not settled in so many steps.
    Open(u64),
}

pub(super) struct Oracle<const D: usize> {
    /// It is asked about parts of sets too.
    instance: Instance<D>,
    pub(super) fields: Fields,
    verdicts: FxHashMap<(Multiset, usize), Finding<D>>,
}

impl<const D: usize> Oracle<D> {
    pub(super) fn new(instance: &Instance<D>, fields: Fields) -> Self {
        Self { instance: instance.clone().without_sets(), fields, verdicts: FxHashMap::default() }
    }

    /// Each item is known to fit the container, and all not to pass its volume or weight.
    pub(super) fn ask(&mut self, items: Multiset, container: usize, steps: u64, budget: &mut Budget) -> Finding<D> {
        match self.verdicts.get(&(items, container)) {
            Some(Finding::Open(tried)) if *tried < steps => {}
            Some(known) => return known.clone(),
            None => {}
        }
        let steps = steps.min(budget.left());
        let verdict = match budget.within(steps, |budget| self.decide(items, container, budget)) {
            Answer::Layout(grids) => Finding::Fits(Arc::new(Pattern::new(&self.instance, container, grids))),
            Answer::Impossible => Finding::Never,
            Answer::Unsettled => Finding::Open(steps),
        };
        if self.verdicts.len() < MAX_REMEMBERED {
            self.verdicts.insert((items, container), verdict.clone());
        }
        verdict
    }

    fn decide(&self, items: Multiset, container: usize, budget: &mut Budget) -> Answer<D> {
        let (instance, rules) = (&self.instance, &self.instance.rules);
        let capacity = instance.containers[container].capacity;
        let counts = || self.fields.counts(items);
        let shapes: Vec<u32> =
            counts().flat_map(|(shape, count)| std::iter::repeat_n(shape as u32, count as usize)).collect();
        budget.spend(150 + 100 * shapes.len());
        if const { D == 1 } && rules.are_among(JOINS_KEEP) {
            let mut grids: Vec<Grid<D>> = Vec::new();
            for shape in shapes {
                let low = grids.last().map_or([0; D], |last| last.cuboid().high);
                grids.push(Grid::single(shape, low, instance.shapes[shape as usize].size));
            }
            return Answer::Layout(grids);
        }
        let share = if rules.guillotine.is_some() || shapes.len() > 8 { 6 } else { 2 };
        match budget.within(budget.left() / share, |budget| relations::search(instance, &shapes, capacity, budget)) {
            Answer::Layout(grids) if !rules.hold(instance.contents(&instance.containers[container], &grids)) => {}
            Answer::Unsettled => {}
            settled => return settled,
        }
        if budget.left() >= BOUND_STEPS {
            let members: Vec<Shape<D>> =
                counts().map(|(shape, count)| Shape { count, ..instance.shapes[shape] }).collect();
            if least_bins(members.iter(), &capacity, budget) > 1 {
                return Answer::Impossible;
            }
        }
        if const { D == 1 } || !rules.are_among(JOINS_KEEP) {
            return self.build(items, container, budget).map_or(Answer::Unsettled, Answer::Layout);
        }
        match joins::search(instance, &self.fields, items, capacity, budget) {
            // Without the rule of edge-to-edge cuts, that settles nothing.
            Answer::Impossible if rules.guillotine.is_none() => relations::search(instance, &shapes, capacity, budget),
            answer => answer,
        }
    }

    /// Under other rules only a layout can be shown, and never that there is none.
    fn build(&self, items: Multiset, container: usize, budget: &mut Budget) -> Option<Vec<Grid<D>>> {
        let instance = &self.instance;
        let mut demand = vec![0; instance.shapes.len()];
        self.fields.counts(items).for_each(|(shape, count)| demand[shape] = count);
        let goal = Goal { container, demand: &demand, worth: &instance.shares() };
        let mut beam = Beam::new(instance, goal, Style::numbered(0), budget);
        [1, 2, 4, 8, 16].into_iter().find_map(|width| {
            beam.run(instance, width, budget);
            beam.patterns(instance)
                .next()
                .filter(|found| found.items == demand.iter().sum::<u64>())
                .map(|found| found.grids)
        })
    }
}
