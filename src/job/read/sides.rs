//! Which columns hold the sides, and along which axes those lie.

use super::header::Header;
use super::mapping::Reading;
use super::vocabulary::{Fit, Role};
use crate::job::text::SIDE_NAMES;
use crate::model::options::DEFAULT_UP_AXIS;

/// What the side along each axis is called.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Axes(pub(super) Vec<Role>);

impl Axes {
    /// Width, height and so on.
    pub(crate) fn usual(dimensions: usize) -> Self {
        Self(Role::SIDES[1..=dimensions].to_vec())
    }

    /// The axis of the height. Without one, it is that of the side beside a length and a width.
    pub(crate) fn up(&self) -> usize {
        let third = || self.0.iter().position(|role| !matches!(role, Role::Length | Role::Width));
        let has_floor = self.0.contains(&Role::Length) && self.0.contains(&Role::Width);
        let up = self.axis_of(Role::Height).or_else(|| third().filter(|_| has_floor));
        up.filter(|&axis| axis < 3 && self.0.len() > 1).unwrap_or(DEFAULT_UP_AXIS)
    }

    /// The names of columns that are read back along the same axes.
    pub(crate) fn names(&self) -> Vec<&'static str> {
        let third = if self.0.contains(&Role::Height) { Role::Depth } else { Role::Height };
        self.0.iter().map(|&role| if role == Role::Thickness { third.name() } else { role.name() }).collect()
    }

    /// For each of these axes, the axis of `other` that means the same: by name if the names agree, and otherwise in
    /// order, but with the vertical axes of boxes matched.
    pub(crate) fn matching(&self, other: &Self) -> Vec<usize> {
        self.0.iter().map(|&role| other.axis_of(role)).collect::<Option<_>>().unwrap_or_else(|| {
            let mut order: Vec<usize> = (0..other.0.len()).collect();
            if order.len() == 3 {
                order.remove(other.up());
                order.insert(self.up(), other.up());
            }
            order
        })
    }

    pub(super) fn axis_of(&self, role: Role) -> Option<usize> {
        self.0.iter().position(|&own| own == role)
    }
}

/// Where a row has its sides.
#[derive(Clone, Debug)]
pub(super) struct Sides {
    pub(super) axes: Axes,
    /// For each axis, its column, or its place in the cell that is `together`.
    pub(super) places: Vec<usize>,
    /// The column of a cell such as `600x400`.
    pub(super) together: Option<usize>,
    /// Columns with more sides than the bin has: a board's thickness, or a bar's cross-section.
    pub(super) across: Vec<usize>,
}

impl Sides {
    /// `None` if no column names a size.
    pub(super) fn find(header: &Header, reading: &Reading) -> Result<Option<Self>, String> {
        let (dimensions, mut found) = (reading.dimensions, named_sides(header, Some(reading.dimensions))?);
        if found.len() < dimensions {
            let is_size =
                |&column: &usize| dimensions == 1 && header.0[column].fit == Fit::Exact && !reading.mapping.is_of_stock;
            if let Some(column) = header.only(Role::Size)?.or(header.best(Role::Weight).filter(is_size)) {
                return Self::in_one_cell(header, header.only(header.0[column].role)?.unwrap_or(column), dimensions)
                    .map(Some);
            }
        }
        let all: Vec<usize> = found.iter().map(|side| side.1).collect();
        let mut across = Vec::new();
        match (dimensions, &found[..]) {
            (_, []) => return Ok(None),
            _ if reading.plain => {}
            (1, [(Role::Length, _), ..]) | (2, [_, _, _]) => {
                across.extend(found.drain(dimensions..).map(|side| side.1))
            }
            (3, [_, _]) => found.extend(header.best(Role::Thickness).map(|column| (Role::Thickness, column))),
            _ => {}
        }
        if found.len() != dimensions {
            return Err(mismatch(header, &all, dimensions) + "; give a column its role, or ignore it, with --column");
        }
        let (roles, places) = along_axes(found);
        Ok(Some(Self { axes: Axes(roles), places, together: None, across }))
    }

    /// All sides in one cell, in the usual order.
    pub(super) fn unnamed(column: usize, dimensions: usize) -> Self {
        let places = (0..dimensions).collect();
        Self { axes: Axes::usual(dimensions), places, together: Some(column), across: Vec::new() }
    }

    fn in_one_cell(header: &Header, column: usize, dimensions: usize) -> Result<Self, String> {
        let order = &header.0[column].order;
        if order.is_empty() {
            return Ok(Self::unnamed(column, dimensions));
        }
        if order.len() != dimensions {
            return Err(mismatch(header, &[column], dimensions));
        }
        let mut found: Vec<(Role, usize)> = order.iter().copied().zip(0..).collect();
        found.sort_unstable();
        let (roles, places) = along_axes(found);
        Ok(Self { axes: Axes(roles), places, ..Self::unnamed(column, dimensions) })
    }

    pub(super) fn columns(&self) -> &[usize] {
        if self.together.is_some() { self.together.as_slice() } else { &self.places }
    }

    /// Each of the columns, with its role.
    pub(super) fn roles(&self) -> Vec<(usize, Role)> {
        let apart = || self.places.iter().copied().zip(self.axes.0.iter().copied()).collect();
        self.together.map_or_else(apart, |column| vec![(column, Role::Size)])
    }
}

/// The column of each side that has one, from the length to the duration.
pub(super) fn named_sides(header: &Header, wanted: Option<usize>) -> Result<Vec<(Role, usize)>, String> {
    let (mut found, dimensions) = (Vec::new(), wanted.unwrap_or(1));
    for &role in &Role::SIDES[..=dimensions.max(3)] {
        found.extend(header.only(role)?.map(|column| (role, column)));
    }
    // Sides that are enough without it leave no room for a weak name, nor flagged ones for any other. Exact names leave
    // room only for a thickness, which comes last.
    for fit in [Fit::Stated, Fit::Qualified].into_iter().chain(wanted.map(|_| Fit::Exact)) {
        let sure = found.iter().filter(|side| header.0[side.1].fit >= fit).count();
        let are_first = found.iter().take(dimensions).all(|side| header.0[side.1].fit >= fit);
        let leaves_room = fit == Fit::Exact
            && are_first
            && matches!((dimensions, &found[..]), (1, [(Role::Length, _), ..]) | (2, [_, _, _]));
        if sure >= dimensions && !leaves_room {
            found.retain(|side| header.0[side.1].fit >= fit);
        }
    }
    Ok(found)
}

/// Some call x the length and y the width, and others the reverse, so with both the file's own order counts.
fn along_axes(mut sides: Vec<(Role, usize)>) -> (Vec<Role>, Vec<usize>) {
    if let [(Role::Length, _), (Role::Width, _), ..] = sides[..] {
        sides.sort_by_key(|side| side.1);
    }
    sides.into_iter().unzip()
}

pub(super) fn mismatch(header: &Header, columns: &[usize], dimensions: usize) -> String {
    let (found, wanted) = (header.list(columns), SIDE_NAMES[..dimensions].join(", "));
    format!("the sides in the header are {found}, but a {dimensions}D bin needs exactly: {wanted}")
}
