//! The first half of placing a rectangle: all that does not depend on which slices are open.

use std::hint::select_unpredictable as select;

use super::axis::{Axis, Mark};
use super::roles::{BALANCED, TRANSPOSED};
use crate::model::item::Item;
use crate::online::product::steps::Lookup;

/// What is needed of the frame, to go from the caller's coordinates and back.
#[derive(Clone, Copy)]
pub(super) struct Border {
    pub(super) padding: u32,
    pub(super) margin: u32,
}

/// A classified rectangle, with what its [`Mark`]s say.
#[derive(Clone, Copy, Default)]
pub(super) struct Job {
    pub(super) slice: u32,
    pub(super) shelf: u32,
    pub(super) breadth: u32,
    pub(super) furthest: i32,
    pub(super) step: u32,
    pub(super) latest: i32,
    /// 0 or 1; a whole word, so that jobs have no padding and are cheap to clear.
    pub(super) transposed: u32,
}

/// Why a rectangle has no job. Nothing has changed.
pub(super) enum Obstacle {
    /// It is not plainly valid, or does not fit as given.
    Item,
    /// It is the first of its class on this axis, which so has no row of slices yet.
    NewClass { axis: usize, breadth: u32 },
}

pub(super) struct Classifier<'a> {
    lookups: [Lookup<'a>; 2],
    marks: [&'a [Mark]; 2],
    lead: &'a mut [i64],
    border: Border,
}

impl<'a> Classifier<'a> {
    #[inline(always)]
    pub(super) fn new([x, y]: &'a [Axis; 2], lead: &'a mut [i64], border: Border) -> Self {
        Self { lookups: [x.steps.lookup(), y.steps.lookup()], marks: [&x.marks, &y.marks], lead, border }
    }

    /// `slices` is how many there are. `DIRECT` says whether the marks are by size.
    #[inline(always)]
    pub(super) fn classify<const ROLES: u8, const DIRECT: bool>(
        &mut self,
        item: &Item,
        slices: usize,
    ) -> Result<Job, Obstacle> {
        let [width, height, depth, fourth] = item.size;
        if depth | fourth != 0 || item.rotate > 1 {
            return Err(Obstacle::Item);
        }
        let (x, y) = (self.mark::<DIRECT>(0, width)?, self.mark::<DIRECT>(1, height)?);
        let (width, height) = (width + self.border.padding, height + self.border.padding);
        let lead = (ROLES == BALANCED).then(|| &mut self.lead[(x.cell + y.cell) as usize]);
        let transposed: bool = lead.as_ref().map_or(ROLES == TRANSPOSED, |lead| **lead > 0);
        let (across, along) = (select(transposed, y, x), select(transposed, x, y));
        let slice = across.row + along.slice;
        if slice as usize >= slices {
            return Err(Obstacle::NewClass { axis: transposed.into(), breadth: across.breadth });
        }
        if let Some(lead) = lead {
            let count = |mark: &Mark, side: u32| -> i64 { select(mark.cell == 0, side, 1).into() };
            let amount = count(x, width) * count(y, height);
            *lead += select(transposed, -amount, amount);
        }
        let step = if DIRECT { along.step } else { along.step.max(select(transposed, width, height)) };
        Ok(Job {
            slice,
            shelf: across.shelf,
            breadth: across.breadth,
            furthest: across.furthest,
            step,
            latest: along.latest.wrapping_sub_unsigned(step - along.step),
            transposed: transposed.into(),
        })
    }

    #[inline(always)]
    fn mark<const DIRECT: bool>(&self, axis: usize, side: u32) -> Result<&'a Mark, Obstacle> {
        let marks: &'a [Mark] = self.marks[axis];
        if DIRECT { marks.get(side as usize) } else { self.lookups[axis].pick(marks, side) }.ok_or(Obstacle::Item)
    }
}
