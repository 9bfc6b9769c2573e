//! What the two ways of keeping an atlas's free space have in common.

use super::rooms::{Match, Rectangle};

/// Where an item lies, in working coordinates. The alignment lets it be read back in the words that were written.
#[derive(Clone, Copy)]
#[repr(C, align(8))]
pub(super) struct Slot {
    pub(super) area: Rectangle,
    pub(super) page: u32,
    /// What the free space knows it by, if it keeps track of items.
    pub(super) node: u32,
}

/// The free space of the pages that have items.
pub(super) trait FreeSpace: Send + Sync {
    /// `best`, or a room that a piece of this size fits better.
    fn search(&self, width: u32, height: u32, best: Match) -> Match;

    /// Adds an empty page, and returns its one room.
    fn open(&mut self, page: u32) -> u32;

    /// Puts a piece into the low corner of a room that holds it.
    fn take(&mut self, room: u32, size: [u32; 2]) -> Slot;

    /// Frees a slot, and returns one of the rooms that this makes.
    fn release(&mut self, slot: &Slot) -> u32;

    /// Forgets the page that this room is the whole of.
    fn close(&mut self, room: u32);

    /// Enlarges every page. No side is shorter than before.
    fn grow(&mut self, capacity: [u32; 2]);
}

/// What a page gains as it grows along x and then along y, each with its axis.
pub(super) fn new_strips(old: [u32; 2], new: [u32; 2]) -> impl Iterator<Item = (usize, Rectangle)> {
    let strips = [Rectangle { low: [old[0], 0], high: [new[0], old[1]] }, Rectangle { low: [0, old[1]], high: new }];
    strips.into_iter().enumerate().filter(move |&(axis, _)| old[axis] < new[axis])
}
