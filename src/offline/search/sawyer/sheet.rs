//! A sawn bin whose items are being moved about.

use std::sync::Arc;

use crate::geometry::cuboid::Cuboid;
use crate::geometry::grid::{Grid, volume};
use crate::model::rules::Rules;
use crate::offline::finish::first_axis;
use crate::offline::instance::Instance;
use crate::offline::plan::Pattern;
use crate::offline::search::cut_tree::{CutTree, Tally};
use crate::rules::{Carried, Guillotine, RuleSet};

/// What stays the same while its items change.
pub(super) struct Board<const D: usize> {
    container: usize,
    capacity: [u32; D],
    /// How much of that may be used, and how that may be cut.
    pub(super) usable: [u32; D],
    pub(super) rule: Guillotine,
    /// The largest boxes between its defects, if it has any.
    clear: Option<Vec<Cuboid<D>>>,
}

#[derive(Clone)]
pub(super) struct Sheet<const D: usize> {
    pub(super) tree: CutTree<D>,
    pub(super) tally: Tally,
    /// Once it has been asked for, and until the tree changes.
    pub(super) pattern: Option<Arc<Pattern<D>>>,
}

/// Values empty pieces as `large-offcut` does.
pub(in crate::offline::search) struct Offcuts<const D: usize> {
    padding: u32,
    /// The least sides, from the shortest up.
    least: [u32; D],
}

impl<const D: usize> Offcuts<D> {
    pub(in crate::offline::search) const ANY: Self = Self { padding: 0, least: [0; D] };

    pub(in crate::offline::search) fn new(rules: &Rules) -> Self {
        let mut least = std::array::from_fn(|axis| rules.min_offcut.as_ref().map_or(0, |sides| sides[axis]));
        least.sort_unstable();
        Self { padding: rules.padding, least }
    }

    /// In one or two dimensions.
    fn worth(&self, piece: [u32; D]) -> f64 {
        let sides = piece.map(|side| side.saturating_sub(self.padding));
        let (short, long) = (sides[0].min(sides[D - 1]), sides[0].max(sides[D - 1]));
        if short >= self.least[0] && long >= self.least[D - 1] { volume(&sides) } else { 0.0 }
    }
}

impl<const D: usize> Board<D> {
    pub(super) fn of(instance: &Instance<D>, pattern: &Pattern<D>) -> Self {
        let (&Pattern { container, capacity, .. }, mut rule) = (pattern, instance.rules.cuts());
        // Only under a limit does a tree keep its first axis.
        rule.stages = rule.stages.min(u32::MAX / 2);
        let whole = Cuboid::at_origin(capacity);
        let clear = Vec::from_iter(instance.rules.clear_parts(&instance.containers[container], whole));
        Self { container, capacity, usable: capacity, rule, clear: (clear != [whole]).then_some(clear) }
    }

    pub(super) fn sheet(&self, pattern: &Arc<Pattern<D>>, offcuts: &Offcuts<D>) -> Sheet<D> {
        let mut grids: Vec<Grid<D>> = pattern.singles().collect();
        let axis = pattern.first_axis.unwrap_or_else(|| first_axis(&mut grids, &self.capacity, self.rule));
        let tree = CutTree::of(&mut grids, self.capacity, axis);
        let mut tally = tree.tally(self.capacity, |piece| offcuts.worth(piece), &mut Vec::new());
        self.mind_defects(&mut tally, &grids, axis, offcuts);
        Sheet { tree, tally, pattern: (pattern.items > 0).then(|| pattern.clone()) }
    }

    /// Tallies a sheet whose tree has changed, and says whether it keeps the rules.
    pub(super) fn inspect(
        &self,
        sheet: &mut Sheet<D>,
        instance: &Instance<D>,
        offcuts: &Offcuts<D>,
        buffer: &mut Vec<[u32; D]>,
        steps: &mut usize,
    ) -> bool {
        (sheet.tally, sheet.pattern) = (sheet.tree.tally(self.capacity, |piece| offcuts.worth(piece), buffer), None);
        *steps += 8 * D * sheet.tree.len();
        if self.clear.is_none() && instance.rules.are_among(RuleSet::GUILLOTINE.and(RuleSet::BLOCKED)) {
            return true;
        }
        let Some(grids) = self.grids(&sheet.tree, steps) else { return false };
        self.mind_defects(&mut sheet.tally, &grids, sheet.tree.first_axis(), offcuts);
        let bin = instance.contents(&instance.containers[self.container], &grids);
        *steps += 200 + 40 * grids.len();
        Carried::of(bin).weight <= bin.container.max_weight && instance.rules.accepts_built(bin)
    }

    /// Of a sheet that has passed inspection. `None` if it is empty.
    pub(super) fn pattern(&self, sheet: &mut Sheet<D>, instance: &Instance<D>) -> Option<Arc<Pattern<D>>> {
        if sheet.pattern.is_none() && sheet.tree.len() > 1 {
            let pattern = Pattern::new(instance, self.container, self.grids(&sheet.tree, &mut 0)?);
            let first_axis = Some(sheet.tree.first_axis());
            sheet.pattern = Some(Arc::new(Pattern { capacity: self.capacity, first_axis, ..pattern }));
        }
        sheet.pattern.clone()
    }

    fn grids(&self, tree: &CutTree<D>, steps: &mut usize) -> Option<Vec<Grid<D>>> {
        self.clear.as_ref().map_or_else(|| Some(tree.grids()), |clear| tree.grids_within(clear, steps))
    }

    /// With defects, only the free end counts as an offcut, and only if it is clear.
    fn mind_defects(&self, tally: &mut Tally, grids: &[Grid<D>], axis: usize, offcuts: &Offcuts<D>) {
        if let Some(clear) = &self.clear {
            let mut end = Cuboid::at_origin(self.capacity);
            end.low[axis] = grids.iter().map(|grid| grid.cuboid().high[axis]).max().unwrap_or(0);
            let is_clear = clear.iter().any(|clear| clear.common(&end) == Some(end));
            tally.offcut = if is_clear { offcuts.worth(end.size()) } else { 0.0 };
        }
    }
}
