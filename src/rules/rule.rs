//! The questions that a rule can be asked. Each has an answer that forbids nothing, so a rule answers only its own.

use super::shape::{Container, Shape, UNLIMITED};
use crate::error::Result;
use crate::geometry::cuboid::Cuboid;
use crate::geometry::grid::Grid;
use crate::model::problem::Problem;

/// One bin as far as it is filled.
#[derive(Clone, Copy)]
pub(crate) struct Contents<'a, const D: usize> {
    pub(crate) container: &'a Container<D>,
    pub(crate) grids: &'a [Grid<D>],
    /// All shapes of the instance.
    pub(crate) shapes: &'a [Shape<D>],
    /// It must be there when the rules are asked to admit a grid to a bin that is not empty.
    pub(crate) ledger: Option<&'a Ledger<D>>,
}

impl<const D: usize> Contents<'_, D> {
    #[inline]
    pub(crate) fn shape(&self, grid: &Grid<D>) -> &Shape<D> {
        &self.shapes[grid.shape as usize]
    }
}

/// What the rules keep of each grid as it is placed, so that they need not work through a bin for each question.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Ledger<const D: usize> {
    pub(super) stacks: Vec<Stack<D>>,
    pub(super) shares: Vec<(usize, f64)>,
}

impl<const D: usize> Ledger<D> {
    pub(crate) fn clear(&mut self) {
        self.stacks.clear();
        self.shares.clear();
    }

    pub(crate) fn len(&self) -> usize {
        self.stacks.len()
    }
}

/// The copies of a grid that stand on each other, of which the lowest carries most.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Stack<const D: usize> {
    /// Without the padding at its sides.
    pub(super) cuboid: Cuboid<D>,
    /// What more it may carry.
    pub(super) spare: f64,
    /// Its part of the ledger's `shares`: each an earlier stack, and the share of its weight that goes there.
    pub(super) carriers: std::ops::Range<usize>,
}

/// What the rules keep of a bin's items, wherever they lie.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Carried {
    pub(crate) weight: u64,
}

impl Carried {
    #[inline]
    pub(crate) fn add<const D: usize>(&mut self, shape: &Shape<D>, copies: u64) {
        self.weight = self.weight.saturating_add(shape.weight.saturating_mul(copies));
    }

    pub(crate) fn of<const D: usize>(bin: Contents<D>) -> Self {
        let mut carried = Self::default();
        bin.grids.iter().for_each(|grid| carried.add(bin.shape(grid), grid.copies()));
        carried
    }
}

/// Beside this, a rule's file has `is_stated(problem)`, and the `WORDS` that name it in an error.
pub(super) trait Rule<const D: usize>: Sized {
    /// Whether it is about what rests on what, so that bins are filled from the floor up.
    const IS_ABOUT_STACKING: bool = false;
    /// Whether items that differ in weight must be told apart.
    const READS_WEIGHTS: bool = false;

    /// For a problem that states it. `None` if it cannot bind there.
    fn new(problem: &Problem) -> Result<Option<Self>>;

    /// The most copies of a shape that a bin can still take, wherever they go.
    #[inline]
    fn allowance(&self, _: &Container<D>, _: Carried, _: &Shape<D>) -> u64 {
        UNLIMITED
    }

    /// The most copies that a grid may have along an axis.
    #[inline]
    fn most_along(&self, _: &Shape<D>, _axis: usize) -> u32 {
        u32::MAX
    }

    /// No larger grid could stand in this free box. It only saves trying.
    #[inline]
    fn usable(&self, _: Contents<D>, _space: &Cuboid<D>, size: [u32; D]) -> Option<[u32; D]> {
        Some(size)
    }

    /// Whether a grid that overlaps nothing may join the bin.
    #[inline]
    fn admits(&self, _: Contents<D>, _: &Grid<D>) -> bool {
        true
    }

    /// Notes a grid that is about to join the bin.
    #[inline]
    fn record(&self, _: Contents<D>, _: &Grid<D>, _: &mut Ledger<D>) {}

    /// Widens the room that a grid takes from the free boxes.
    #[inline]
    fn claim(&self, _: Contents<D>, _: &Grid<D>, _claim: &mut Cuboid<D>) {}

    /// Whether a finished bin keeps the rule, for what cannot be told grid by grid.
    #[inline]
    fn accepts(&self, _: Contents<D>) -> bool {
        true
    }
}
