//! The second half of placing a rectangle: the open slices, and the bins that they stand in.

use std::hint::select_unpredictable as select;

use super::classify::Job;
use super::roles::{BALANCED, TRANSPOSED};
use super::shelves::{Colours, Shelf};
use super::site::{Mask, Site};

/// A view that a loop can keep in registers.
pub(super) struct Slices<'a> {
    /// Where each slice's next item goes.
    pub(super) open: &'a mut [Site],
    pub(super) shelves: &'a mut [Shelf],
    pub(super) colours: &'a mut Colours,
    /// The origin of the next bin to open.
    pub(super) fresh: Site,
    pub(super) margin: u32,
}

impl Slices<'_> {
    /// The bin and the position of a rectangle.
    #[inline(always)]
    pub(super) fn place<const ROLES: u8>(&mut self, job: &Job) -> (u64, [u32; 2]) {
        let (slice, shelf): (&mut Site, &mut Shelf) =
            (&mut self.open[job.slice as usize], &mut self.shelves[job.shelf as usize]);
        let new_slice: Mask = slice.is_past(1, job.latest);
        shelf.plain += new_slice.as_array()[0];
        let site: Site = if shelf.plain < 0 {
            let bins: u64 = self.colours.take(job.shelf as usize, self.shelves, job.breadth, self.fresh.bin(), slice);
            self.fresh = Site::new(bins, 0, 0);
            *slice
        } else {
            self.colours.note(self.fresh.bin(), shelf);
            let new_bin: Mask = shelf.next.is_past(0, job.furthest) & new_slice;
            let start: Site = shelf.next.or(self.fresh, new_bin);
            (shelf.next, self.fresh) = (start.moved_across(job.breadth, new_slice), self.fresh.in_next_bin(new_bin));
            slice.or(start, new_slice)
        };
        *slice = site.moved_along(job.step);
        let (bin, [across, along]) = site.position(self.margin);
        let transposed = if ROLES == BALANCED { job.transposed != 0 } else { ROLES == TRANSPOSED };
        (bin, [select(transposed, along, across), select(transposed, across, along)])
    }
}
