//! The first half of placing a rectangle: all that does not depend on which slices are open.

use std::hint::select_unpredictable as select;

use super::axis::{Axis, Mark};
use super::{BALANCED, PLAIN, TRANSPOSED};
use crate::frame::Frame;
use crate::item::Item;
use crate::online::product::steps::Lookup;
use crate::summary::Tally;

/// A classified rectangle.
#[derive(Clone, Copy, Default)]
pub(super) struct Job {
    pub(super) slice: u32,
    pub(super) shelf: u32,
    pub(super) breadth: u32,
    /// The room that it takes along its slice.
    pub(super) step: u32,
    /// The furthest along that it may start.
    pub(super) latest: u32,
    pub(super) transposed: bool,
}

/// The axis on which a rectangle is the first of its class, which so has no row of slices yet.
pub(super) struct NewClass(pub(super) usize);

pub(super) struct Classifier<'a> {
    lookups: [Lookup<'a>; 2],
    marks: [&'a [Mark]; 2],
    lead: &'a mut [i64],
}

/// An item's working size, if it is plainly valid and fits as given.
#[inline(always)]
pub(super) fn grown(item: &Item, frame: &Frame) -> Option<[u32; 2]> {
    let [width, height, depth, fourth]: [u32; 4] = item.size;
    let fits: bool = width.wrapping_sub(1) < frame.longest[0] && height.wrapping_sub(1) < frame.longest[1];
    (fits && depth | fourth | u32::from(item.rotate >> 1) == 0).then(|| [width + frame.padding, height + frame.padding])
}

#[inline(always)]
pub(super) fn area(item: &Item) -> u128 {
    (u64::from(item.size[0]) * u64::from(item.size[1])).into()
}

impl<'a> Classifier<'a> {
    #[inline(always)]
    pub(super) fn new([x, y]: &'a [Axis; 2], lead: &'a mut [i64]) -> Self {
        Self { lookups: [x.steps.lookup(), y.steps.lookup()], marks: [&x.marks, &y.marks], lead }
    }

    /// Classifies and tallies as many leading items as it can, and returns how many.
    #[inline(never)]
    pub(super) fn classify_block<const ROLES: u8, const DIRECT: bool>(
        mut self,
        items: &[Item],
        frame: &Frame,
        jobs: &mut [Job],
        tally: &mut Tally,
    ) -> usize {
        let (mut count, mut total): (usize, u128) = (0, 0);
        for (item, slot) in items.iter().zip(jobs) {
            let Some(size) = grown(item, frame) else { break };
            let Ok(job) = self.classify::<ROLES, DIRECT>(size) else { break };
            *slot = job;
            total += area(item);
            count += 1;
        }
        tally.add_many(count as u64, total);
        count
    }

    /// Changes nothing if it fails. `DIRECT` promises that both look-ups are direct.
    #[inline(always)]
    pub(super) fn classify<const ROLES: u8, const DIRECT: bool>(
        &mut self,
        [width, height]: [u32; 2],
    ) -> Result<Job, NewClass> {
        let x: &Mark = &self.marks[0][self.lookups[0].index::<DIRECT>(width)];
        let y: &Mark = &self.marks[1][self.lookups[1].index::<DIRECT>(height)];
        if ROLES != TRANSPOSED && x.row == 0 {
            return Err(NewClass(0));
        }
        if ROLES != PLAIN && y.row == 0 {
            return Err(NewClass(1));
        }
        let mut transposed: bool = ROLES == TRANSPOSED;
        if ROLES == BALANCED {
            let amount: i64 = i64::from(width.min(x.counts_as)) * i64::from(height.min(y.counts_as));
            let lead: &mut i64 = &mut self.lead[(x.cell + y.cell) as usize];
            transposed = *lead > 0;
            *lead += select(transposed, -amount, amount);
        }
        let (across, along): (&Mark, &Mark) = (select(transposed, y, x), select(transposed, x, y));
        let step: u32 = along.step.max(select(transposed, width, height));
        let Mark { row, shelf, breadth, .. } = *across;
        Ok(Job { slice: row + along.slice, shelf, breadth, step, latest: along.room - step, transposed })
    }
}
