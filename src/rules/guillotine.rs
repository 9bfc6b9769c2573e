//! Edge-to-edge cuts take every bin apart, perhaps in few stages. A method keeps this by how it divides free space.

use super::rule::{Contents, Rule};
use crate::error::Result;
use crate::geometry::slicing::stages;
use crate::model::problem::Problem;

pub(super) const WORDS: &str = "guillotine cuts";

/// In one dimension every layout keeps it, so it is always there.
pub(super) fn is_stated(problem: &Problem) -> bool {
    problem.rules.is_guillotine() || problem.stock[0].size.len() == 1
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Guillotine {
    /// The most stages, which are limited only in two dimensions.
    pub(crate) stages: u32,
    pub(crate) first_axis: Option<usize>,
}

impl Guillotine {
    pub(crate) const ANY: Self = Self { stages: u32::MAX, first_axis: None };

    pub(crate) fn is_staged(&self) -> bool {
        self.stages < Self::ANY.stages
    }

    /// The axes that a layout's first stage can usefully divide, the usual one first.
    pub(crate) fn first_axes(&self, dimensions: usize) -> impl Iterator<Item = usize> + use<> {
        let first = self.first_axis.unwrap_or(dimensions - 1);
        std::iter::once(first).chain((self.is_staged() && self.first_axis.is_none()).then_some(0))
    }
}

impl<const D: usize> Rule<D> for Guillotine {
    fn new(problem: &Problem) -> Result<Option<Self>> {
        let stages = problem.rules.stages.filter(|_| D == 2).unwrap_or(Self::ANY.stages);
        Ok(Some(Self { stages, first_axis: problem.rules.first_cut }))
    }

    /// The bin's grids are single items.
    fn accepts(&self, bin: Contents<D>) -> bool {
        let mut items = bin.grids.to_vec();
        self.first_axes(D).any(|axis| stages(&mut items, axis).is_some_and(|stages| stages <= self.stages))
    }
}
