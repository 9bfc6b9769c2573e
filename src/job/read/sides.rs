//! Which columns hold the sides, and along which axes those lie.

use super::{Axes, Fit, Header, Reading, Role};
use crate::job::text::SIDE_NAMES;

/// Where a row has its sides.
#[derive(Default)]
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
    /// There are none if no column names a size.
    pub(super) fn find(header: &Header, reading: &Reading) -> Result<Self, String> {
        let (dimensions, mut found) = (reading.dimensions, named_sides(header, Some(reading.dimensions))?);
        let mut together = header.is_empty().then_some(0);
        if found.len() < dimensions && together.is_none() {
            together = header.only(Role::Size)?;
            if together.is_none() && dimensions == 1 && !reading.mapping.is_of_stock {
                together = header.only(Role::Weight)?.filter(|&column| header[column].fit == Fit::Exact);
            }
        }
        let (all, mut across) = (together.map_or(found.iter().map(|side| side.1).collect(), |it| vec![it]), Vec::new());
        match (together.map(|column| header.get(column).map_or(&[][..], |name| &name.order)), dimensions, &found[..]) {
            (Some([]), ..) => found = Axes::usual(dimensions).0.into_iter().zip(0..).collect(),
            (Some(order), ..) => found = order.iter().copied().zip(0..).collect(),
            (_, _, []) => return Ok(Self::default()),
            _ if reading.plain => {}
            _ if has_across(&found, dimensions) => across.extend(found.drain(dimensions..).map(|side| side.1)),
            (_, 3, [_, _]) => found.extend(header.best(Role::Thickness).map(|column| (Role::Thickness, column))),
            _ => {}
        }
        if found.len() != dimensions {
            return Err(mismatch(header, &all, dimensions) + "; give a column its role, or ignore it, with --column");
        }
        found.sort_unstable();
        // Some call x the length and y the width, and others the reverse, so with both the file's own order counts.
        if let [(Role::Length, _), (Role::Width, _), ..] = found[..] {
            found.sort_by_key(|side| side.1);
        }
        let (roles, places) = found.into_iter().unzip();
        Ok(Self { axes: Axes(roles), places, together, across })
    }

    /// What a side too many is taken as.
    pub(super) fn role_across(reading: &Reading) -> Role {
        if reading.dimensions == 1 { Role::Profile } else { Role::Thickness }
    }

    pub(super) fn column(&self, axis: usize) -> usize {
        self.together.unwrap_or(self.places[axis])
    }

    pub(super) fn columns(&self) -> &[usize] {
        if self.together.is_some() { self.together.as_slice() } else { &self.places }
    }

    /// Whether the header says which side is which.
    pub(super) fn are_named(&self, header: &Header) -> bool {
        self.together.is_none_or(|column| header.get(column).is_some_and(|name| !name.order.is_empty()))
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
        let is_sure = |side: &(Role, usize)| header[side.1].fit >= fit;
        let leaves_room =
            fit == Fit::Exact && has_across(&found, dimensions) && found[..dimensions].iter().all(is_sure);
        if found.iter().filter(|side| is_sure(side)).count() >= dimensions && !leaves_room {
            found.retain(is_sure);
        }
    }
    Ok(found)
}

/// Whether these are the sides of a bar or of a board, whose last ones are not packed.
fn has_across(sides: &[(Role, usize)], dimensions: usize) -> bool {
    matches!((dimensions, sides), (1, [(Role::Length, _), ..]) | (2, [_, _, _]))
}

pub(super) fn mismatch(header: &Header, columns: &[usize], dimensions: usize) -> String {
    let (found, wanted) = (header.list(columns), SIDE_NAMES[..dimensions].join(", "));
    format!("the sides in the header are {found}, but a {dimensions}D bin needs exactly: {wanted}")
}
