//! Best fit among the rooms.

use core::hint::select_unpredictable;

use super::{NONE, Room, Rooms};
use crate::classes::CLASSES;
use crate::geometry::ones;
use crate::lanes::above;
use crate::slot::{Rectangle, area, by_axis};

/// How many rooms of one list a search looks at, unless it then finds none at all.
const LOOKS: u32 = 4;

/// The best room that a search has found so far.
#[derive(Clone, Copy)]
pub(crate) struct Match {
    /// (gap x + 1)(gap y + 1).
    pub(crate) misfit: u64,
    pub(crate) room: u32,
}

impl Match {
    pub(crate) const NONE: Self = Self { misfit: u64::MAX, room: NONE };
}

impl<T: Copy + Default> Rooms<T> {
    /// `best`, or a room that a piece of this size fits better. If any room holds the piece, the result has a room.
    #[inline(always)]
    pub(crate) fn search(&self, size: [u32; 2], best: Match) -> Match {
        let [column, row] = self.classes.of(size);
        let (rows, columns): (u64, u64) = (self.rows_past(column) & (u64::MAX << row), u64::MAX << column);
        let (best, saw_all) = self.search_fronts(size, rows, columns, LOOKS, best);
        if best.room != NONE || saw_all { best } else { self.search_whole(size, rows, columns) }
    }

    #[cold]
    #[inline(never)]
    fn search_whole(&self, size: [u32; 2], rows: u64, columns: u64) -> Match {
        self.search_fronts(size, rows, columns, u32::MAX, Match::NONE).0
    }

    /// Searches so many rooms at the front of each of these lists. Also returns whether none had more.
    #[inline(always)]
    fn search_fronts(&self, size: [u32; 2], rows: u64, columns: u64, looks: u32, mut best: Match) -> (Match, bool) {
        let least_gap = |axis: usize, class: usize| u64::from(self.classes.least[class].saturating_sub(size[axis])) + 1;
        let mut unseen: u32 = NONE;
        for row in ones(rows) {
            let row_gap = least_gap(1, row);
            if row_gap >= best.misfit {
                break;
            }
            for column in ones(self.occupied[row] & columns) {
                if row_gap * least_gap(0, column) >= best.misfit {
                    break;
                }
                let mut id = self.try_room(self.heads[row * CLASSES + column], size, &mut best);
                if id != NONE {
                    for _ in 1..looks {
                        id = self.try_room(id, size, &mut best);
                        if id == NONE {
                            break;
                        }
                    }
                    unseen |= id;
                }
            }
        }
        (best, unseen == NONE)
    }

    /// Returns the next room of its list.
    #[inline(always)]
    fn try_room(&self, id: u32, size: [u32; 2], best: &mut Match) -> u32 {
        let room = self[id].area.size();
        let [x, y] = by_axis(|axis| i64::from(room[axis]) - i64::from(size[axis]));
        let misfit = ((x + 1).wrapping_mul(y + 1) | (x | y) >> 63).cast_unsigned();
        best.room = select_unpredictable(misfit < best.misfit, id, best.room);
        best.misfit = best.misfit.min(misfit);
        self[id].next
    }

    /// The listed room that would take the most of a piece of this size, and its page.
    pub(crate) fn nearest_fit(&self, size: [u32; 2]) -> Option<(Rectangle, u32)> {
        let taken = |room: &&Room<T>| area(by_axis(|axis| room.area.size()[axis].min(size[axis])));
        self.rooms.iter().filter(|room| room.is_listed()).max_by_key(taken).map(|room| (room.area, room.page))
    }

    /// A bit for each row that has a room at `column` or beyond.
    #[inline(always)]
    fn rows_past(&self, column: usize) -> u64 {
        let past = |rows: &[i8; 16]| above(rows, column as i8);
        self.reach.as_chunks().0.iter().rev().fold(0, |bits, rows| bits << 16 | u64::from(past(rows)))
    }
}
