//! Next Fit Decreasing, the paper's packer for small squares.

use super::assembly::{Board, Filler};
use super::layout::Rect;
use super::list::List;

pub(super) struct Shelves<'a> {
    list: &'a List,
    /// The rank of the largest square that is left.
    next: u32,
}

impl<'a> Shelves<'a> {
    /// For all squares but those of the first `big_runs` runs.
    pub(super) fn new(list: &'a List, big_runs: usize) -> Self {
        Self { list, next: list.count_in(big_runs) }
    }

    /// The next square's side, if that fits in `room`.
    fn next_within(&self, room: u32) -> Option<u32> {
        (self.next < self.list.count()).then(|| self.list.side(self.next)).filter(|&side| side <= room)
    }
}

impl Filler for Shelves<'_> {
    fn fill(&mut self, gaps: &mut Vec<Rect>, board: &mut Board) {
        while let Some(mut gap) = gaps.pop() {
            while let Some(height) = self.next_within(gap.room()) {
                let mut used: u32 = 0;
                while let Some(side) = self.next_within(gap.width - used) {
                    board.put(self.next, gap.x + used, gap.y);
                    self.next += 1;
                    used += side;
                }
                gap = Rect { y: gap.y + height, height: gap.height - height, ..gap };
            }
        }
    }
}
