//! Whether a few items fit one bin under the rules, as far as the work allows. It remembers its answers.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::multiset::{Fields, Multiset};
use super::{joins, relations};
use crate::offline::budget::Budget;
use crate::offline::instance::{Instance, Shape};
use crate::offline::plan::{Grid, Pattern};
use crate::offline::search::bounds::least_bins;
use crate::offline::search::fill::beam::Beam;
use crate::offline::search::fill::{Goal, Style};
use crate::offline::search::filling::is_supported;
use crate::offline::slicing::stages;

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
    pub(super) fields: Fields,
    verdicts: FxHashMap<(Multiset, usize), Finding<D>>,
}

impl<const D: usize> Oracle<D> {
    pub(super) fn new(fields: Fields) -> Self {
        Self { fields, verdicts: FxHashMap::default() }
    }

    /// Each item is known to fit the container, and all not to pass its volume or weight.
    pub(super) fn ask(
        &mut self,
        instance: &Instance<D>,
        items: Multiset,
        container: usize,
        steps: u64,
        budget: &mut Budget,
    ) -> Finding<D> {
        match self.verdicts.get(&(items, container)) {
            Some(Finding::Open(tried)) if *tried < steps => {}
            Some(known) => return known.clone(),
            None => {}
        }
        let steps = steps.min(budget.left());
        let verdict = match budget.within(steps, |budget| self.decide(instance, items, container, budget)) {
            Some(Some(grids)) => Finding::Fits(Arc::new(Pattern::new(instance, container, grids))),
            Some(None) => Finding::Never,
            None => Finding::Open(steps),
        };
        if self.verdicts.len() < MAX_REMEMBERED {
            self.verdicts.insert((items, container), verdict.clone());
        }
        verdict
    }

    fn decide(
        &self,
        instance: &Instance<D>,
        items: Multiset,
        container: usize,
        budget: &mut Budget,
    ) -> Option<Option<Vec<Grid<D>>>> {
        let capacity = instance.containers[container].capacity;
        let counts = || self.fields.counts(items);
        let shapes: Vec<u32> =
            counts().flat_map(|(shape, count)| std::iter::repeat_n(shape as u32, count as usize)).collect();
        budget.spend(150 + 100 * shapes.len());
        if const { D == 1 } {
            let mut grids: Vec<Grid<D>> = Vec::new();
            for shape in shapes {
                let low = grids.last().map_or([0; D], |last| last.cuboid().high);
                grids.push(Grid::single(shape, low, instance.shapes[shape as usize].size));
            }
            return Some(Some(grids));
        }
        let share = if instance.guillotine.is_some() || shapes.len() > 8 { 6 } else { 2 };
        if let Some(found) =
            budget.within(budget.left() / share, |budget| relations::search(instance, &shapes, capacity, budget))
        {
            let Some(mut grids) = found else { return Some(None) };
            if keeps_rules(instance, &mut grids) {
                return Some(Some(grids));
            }
        }
        if budget.left() >= BOUND_STEPS {
            let members: Vec<Shape<D>> =
                counts().map(|(shape, count)| Shape { count, ..instance.shapes[shape] }).collect();
            if least_bins(members.iter(), &capacity, budget) > 1 {
                return Some(None);
            }
        }
        if instance.stacking.is_some() {
            return self.stack(instance, items, container, budget).map(Some);
        }
        match joins::search(instance, &self.fields, items, capacity, budget)? {
            // Without the rule of edge-to-edge cuts, that settles nothing.
            None if instance.guillotine.is_none() => relations::search(instance, &shapes, capacity, budget),
            found => Some(found),
        }
    }

    /// Only a layout can be shown under rules for stacking, and never that there is none.
    fn stack(
        &self,
        instance: &Instance<D>,
        items: Multiset,
        container: usize,
        budget: &mut Budget,
    ) -> Option<Vec<Grid<D>>> {
        let mut demand = vec![0; instance.shapes.len()];
        self.fields.counts(items).for_each(|(shape, count)| demand[shape] = count);
        let mut beam = Beam::new(
            instance,
            Goal { container, demand: &demand, worth: &instance.shares() },
            Style::numbered(0),
            budget,
        );
        for width in [1, 2, 4, 8, 16] {
            beam.run(instance, width, budget);
            if let Some((_, pattern)) =
                beam.patterns(instance).next().filter(|found| found.1.items == demand.iter().sum::<u64>())
            {
                return Some(pattern.grids);
            }
        }
        None
    }
}

fn keeps_rules<const D: usize>(instance: &Instance<D>, grids: &mut [Grid<D>]) -> bool {
    let can_be_cut = instance.guillotine.is_none_or(|rule| {
        rule.first_axes(D).any(|axis| stages(grids, axis).is_some_and(|stages| stages <= rule.stages))
    });
    can_be_cut
        && instance.stacking.is_none_or(|stacking| {
            let is_covered = |grid: &Grid<D>| {
                let mut above = grid.cuboid();
                (above.low[stacking.up], above.high[stacking.up]) = (above.high[stacking.up], u32::MAX);
                grids.iter().any(|other| other.cuboid().overlaps(&above))
            };
            grids.iter().all(|grid| {
                is_supported(grids, grid, stacking)
                    && !(instance.shapes[grid.shape as usize].fragile && is_covered(grid))
            })
        })
}
