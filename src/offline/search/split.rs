//! Free space as edge-to-edge cuts leave it: in boxes that do not overlap, each knowing its stage.

use crate::geometry::cuboid::Cuboid;
use crate::geometry::free_space::Space;
use crate::offline::instance::Instance;
use crate::rules::RuleSet;

/// In a free box, cuts that divide `axis` belong to stage `number`, and others to the next.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct CutStage {
    axis: u8,
    number: u32,
}

impl CutStage {
    pub(super) fn first(axis: usize) -> Self {
        Self { axis: axis as u8, number: 1 }
    }

    fn of_cut(self, axis: usize) -> Self {
        Self { axis: axis as u8, number: self.number + u32::from(axis != usize::from(self.axis)) }
    }
}

/// The rules that bear on splitting a free box.
#[derive(Clone, Copy, Debug)]
pub(super) struct Splitter {
    stages: u32,
    /// If there are rules for stacking, this axis is divided last, so that each free box stands on one grid.
    up: Option<usize>,
    /// Whether the padding leaves gaps in the top of a grid, so that only columns can carry.
    has_gaps: bool,
    /// If the first stage makes shelves from wall to wall, the axis that it divides where the rules leave a choice.
    pub(super) shelves: Option<usize>,
}

impl Splitter {
    /// The rules that a grid in the low corner of a free box keeps, without being asked.
    pub(super) const KEEPS: RuleSet =
        RuleSet::WEIGHT.and(RuleSet::SETS).and(RuleSet::GUILLOTINE).and(RuleSet::SUPPORT).and(RuleSet::FRAGILE);

    pub(super) fn new<const D: usize>(instance: &Instance<D>) -> Self {
        let rules = &instance.rules;
        Self {
            stages: rules.cuts().stages,
            up: rules.up,
            has_gaps: rules.support.as_ref().is_some_and(|it| it.padding > 0),
            shelves: None,
        }
    }

    pub(super) fn in_shelves(self, axis: usize) -> Self {
        Self { shelves: Some(axis), ..self }
    }

    /// Whether a cut that divides the axis takes off what is above a grid.
    #[inline]
    fn is_top(&self, axis: usize) -> bool {
        self.up == Some(axis)
    }

    /// The most copies that a grid in a box of this stage may have along an axis.
    #[inline]
    pub(super) fn most_along(&self, axis: usize, stage: CutStage) -> u32 {
        if (self.has_gaps && !self.is_top(axis)) || stage.of_cut(axis).number > self.stages { 1 } else { u32::MAX }
    }

    /// The usual order of cuts around a grid in the corner of a box, which keeps the largest leftover whole.
    #[inline]
    pub(super) fn order<const D: usize>(&self, space: &Space<D, CutStage>, size: &[u32; D]) -> [usize; D] {
        let room = space.cuboid.size();
        let is_short_of_stages = space.tag.number.saturating_add(2) > self.stages;
        let goes_on = is_short_of_stages || (self.shelves.is_some() && space.tag.number == 1);
        let rank = |axis: usize| -> f32 {
            match () {
                () if self.is_top(axis) => 2.0,
                () if goes_on && axis == usize::from(space.tag.axis) => -1.0,
                () => size[axis] as f32 / room[axis] as f32,
            }
        };
        let (ranks, mut order): ([f32; D], _) = (std::array::from_fn(rank), [0; D]);
        for axis in 0..D {
            let is_earlier =
                |&other: &usize| ranks[other] < ranks[axis] || (ranks[other] == ranks[axis] && other > axis);
            order[(0..D).filter(is_earlier).count()] = axis;
        }
        order
    }

    /// Whether the first two cuts of an order may trade places.
    pub(super) fn has_choice<const D: usize>(&self) -> bool {
        D >= 2 + usize::from(self.up.is_some())
    }

    /// Cuts what a grid of these counts claims out of `space`, along the axes in this order. `keep` gets what is left.
    #[inline]
    pub(super) fn split<const D: usize>(
        &self,
        space: &Space<D, CutStage>,
        claim: &Cuboid<D>,
        counts: &[u32; D],
        order: [usize; D],
        mut keep: impl FnMut(Space<D, CutStage>),
    ) {
        let Space { cuboid: mut piece, tag: mut stage } = *space;
        for axis in order {
            let next = stage.of_cut(axis);
            let (mut before, mut after) = (piece, if self.is_top(axis) { *claim } else { piece });
            (before.high[axis], after.low[axis], after.high[axis]) =
                (claim.low[axis], claim.high[axis], piece.high[axis]);
            let [has_before, has_after] = [before, after].map(|rest| rest.low[axis] < rest.high[axis]);
            // What a cut past the last stage takes off is waste, and so a later cut need not stop at this one.
            let is_in_time =
                next.number <= self.stages && (0..D).all(|axis| counts[axis] <= self.most_along(axis, next));
            if !is_in_time || !(has_before || has_after) {
                continue;
            }
            if has_after {
                keep(Space { cuboid: after, tag: next });
            }
            // Under rules for stacking, each free box reaches the ceiling.
            if has_before && !self.is_top(axis) {
                keep(Space { cuboid: before, tag: next });
            }
            (piece.low[axis], piece.high[axis], stage) = (claim.low[axis], claim.high[axis], next);
        }
    }
}
