//! What a file calls the axes.

use super::Role;
use crate::model::options::DEFAULT_UP_AXIS;

/// What the side along each axis is called.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Axes(pub(super) Vec<Role>);

impl Axes {
    /// Width, height and so on.
    pub(crate) fn usual(dimensions: usize) -> Self {
        Self(Role::SIDES[1..=dimensions].to_vec())
    }

    /// Those of a job's fields with these names.
    pub(crate) fn named(names: &[&str]) -> Self {
        Self(names.iter().filter_map(|&name| Role::SIDES.into_iter().find(|role| role.name() == name)).collect())
    }

    /// The axis of the height. Without one, it is that of the side beside a length and a width.
    pub(crate) fn up(&self) -> usize {
        let third = || self.0.iter().position(|role| !matches!(role, Role::Length | Role::Width));
        let has_floor = self.has(Role::Length) && self.has(Role::Width);
        let up = self.axis_of(Role::Height).or_else(|| third().filter(|_| has_floor));
        up.filter(|&axis| axis < 3 && self.0.len() > 1).unwrap_or(DEFAULT_UP_AXIS)
    }

    /// The names of columns that are read back along the same axes.
    pub(crate) fn names(&self) -> Vec<&'static str> {
        let third = if self.has(Role::Height) { Role::Depth } else { Role::Height };
        self.0.iter().map(|&role| if role == Role::Thickness { third.name() } else { role.name() }).collect()
    }

    /// For each of these axes, the axis of `other` that means the same: by name if the names agree, and otherwise in
    /// order, but with the vertical axes of boxes matched.
    pub(crate) fn matching(&self, other: &Self) -> Vec<usize> {
        let by_name: Option<Vec<usize>> = self.0.iter().map(|&role| other.axis_of(role)).collect();
        by_name.unwrap_or_else(|| other.standing(self.up()))
    }

    /// These axes in their order, but with the vertical one of a box at the place `up`.
    pub(crate) fn standing(&self, up: usize) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.0.len()).collect();
        if order.len() == 3 {
            order.remove(self.up());
            order.insert(up, self.up());
        }
        order
    }

    pub(super) fn has(&self, role: Role) -> bool {
        self.0.contains(&role)
    }

    pub(super) fn axis_of(&self, role: Role) -> Option<usize> {
        self.0.iter().position(|&own| own == role)
    }
}
