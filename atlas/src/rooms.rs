//! The free rectangles of all pages, by size.
//!
//! Each side falls into one of 64 classes, as a floating-point number with a short mantissa does. Rooms of the same
//! two classes share a list. Unlike the index of online best fit, a search here never misses a room.

use alloc::vec;
use alloc::vec::Vec;
use core::hint::select_unpredictable;
use core::ops::{Index, IndexMut};

use crate::geometry::{fits, ones};
use crate::lanes::any_above;
use crate::slot::{Rectangle, area, by_axis};

/// No room. Its place holds a dummy, which takes the writes meant for a missing neighbour.
pub(crate) const NONE: u32 = 0;
const CLASSES: usize = 64;
/// How many rooms of one list a search looks at, unless it then finds none at all.
const LOOKS: usize = 4;
/// Enough rooms for a few hundred items. Smaller steps would cost a small job more in copying than it takes to pack.
const LEAST_GROWTH: usize = 640;
/// The classes of a room that is in no list.
const UNLISTED: [u8; 2] = [u8::MAX; 2];

/// A rectangle of a page, and what its owner keeps with it.
#[derive(Clone, Copy)]
pub(crate) struct Room<T> {
    pub(crate) area: Rectangle,
    pub(crate) page: u32,
    pub(crate) tag: T,
    previous: u32,
    next: u32,
    classes: [u8; 2],
}

impl<T> Room<T> {
    /// Whether a search can find it.
    pub(crate) fn is_listed(&self) -> bool {
        self.classes != UNLISTED
    }

    /// Notes another room with one that is not listed, until it is listed or discarded.
    pub(crate) fn chain(&mut self, next: u32) {
        self.next = next;
    }

    pub(crate) fn chained(&self) -> u32 {
        self.next
    }
}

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

#[derive(Clone)]
pub(crate) struct Rooms<T> {
    rooms: Vec<Room<T>>,
    /// The first discarded room; the others follow by `next`.
    unused: u32,
    /// Each doubling of a side spans 2^this classes.
    precision: u32,
    /// The first room of each list, in a row of `columns` for each class of height.
    heads: Vec<u32>,
    columns: usize,
    /// For each row, a bit for each list that is not empty.
    occupied: [u64; CLASSES],
    /// For each row, one past its last occupied column.
    reach: [i8; CLASSES],
}

impl<T: Copy + Default> Rooms<T> {
    pub(crate) fn new(capacity: [u32; 2]) -> Self {
        let dummy = Self::unlisted(Rectangle::at_origin([0; 2]), 0, T::default());
        let (occupied, reach) = ([0; CLASSES], [0; CLASSES]);
        let mut rooms =
            Self { rooms: vec![dummy], unused: NONE, precision: 0, heads: Vec::new(), columns: 0, occupied, reach };
        rooms.rescale(capacity);
        rooms
    }

    /// Makes the classes suit pages of this size.
    pub(crate) fn rescale(&mut self, capacity: [u32; 2]) {
        // The last class takes all sides from 960, from 2^17 and from 2^32 on.
        self.precision = match capacity[0].max(capacity[1]).ilog2() {
            ..14 => 3,
            14..21 => 2,
            _ => 1,
        };
        let [columns, rows] = by_axis(|axis| self.class(capacity[axis]) + 1);
        (self.heads, self.columns) = (vec![NONE; columns * rows], columns);
        (self.occupied, self.reach) = ([0; CLASSES], [0; CLASSES]);
        for id in self.ids() {
            if self[id].is_listed() {
                self.list(id);
            }
        }
    }

    /// Every id that has been given out, of discarded rooms too.
    pub(crate) fn ids(&self) -> core::ops::Range<u32> {
        1..self.rooms.len() as u32
    }

    fn unlisted(area: Rectangle, page: u32, tag: T) -> Room<T> {
        Room { area, page, tag, previous: NONE, next: NONE, classes: UNLISTED }
    }

    /// Adds a room that is not yet listed.
    #[inline]
    pub(crate) fn add(&mut self, area: Rectangle, page: u32, tag: T) -> u32 {
        let (id, room) = (self.unused, Self::unlisted(area, page, tag));
        if id == NONE {
            return self.push(room);
        }
        self.unused = core::mem::replace(&mut self[id], room).next;
        id
    }

    #[inline]
    fn push(&mut self, room: Room<T>) -> u32 {
        let count = self.rooms.len();
        if count == self.rooms.capacity() {
            // Growing by half, and not by doubling, keeps a small atlas small.
            self.rooms.reserve_exact((count / 2).max(LEAST_GROWTH));
        }
        self.rooms.push(room);
        u32::try_from(count).expect("memory runs out before the ids do")
    }

    /// Forgets a room that is not listed.
    #[inline]
    pub(crate) fn discard(&mut self, id: u32) {
        self[id].next = core::mem::replace(&mut self.unused, id);
    }

    /// Offers a room to searches. Its area must not change until it is unlisted.
    #[inline(always)]
    pub(crate) fn list(&mut self, id: u32) {
        let [column, row] = self[id].area.size().map(|side| self.class(side));
        let next = core::mem::replace(&mut self.heads[row * self.columns + column], id);
        self[next].previous = id;
        let room = &mut self[id];
        (room.previous, room.next, room.classes) = (NONE, next, [column as u8, row as u8]);
        self.occupied[row] |= 1 << column;
        self.reach[row] = self.reach[row].max(column as i8 + 1);
    }

    #[inline(always)]
    pub(crate) fn unlist(&mut self, id: u32) {
        let Room { previous, next, .. } = self[id];
        let [column, row] = core::mem::replace(&mut self[id].classes, UNLISTED).map(|class| class as usize % CLASSES);
        self[previous].next = next;
        self[next].previous = previous;
        let head = &mut self.heads[row * self.columns + column];
        *head = select_unpredictable(previous == NONE, next, *head);
        self.occupied[row] &= !(u64::from(*head == NONE) << column);
        self.reach[row] = (u64::BITS - self.occupied[row].leading_zeros()) as i8;
    }

    /// `best`, or a room that a piece of this size fits better. If any room holds the piece, the result has a room.
    #[inline]
    pub(crate) fn search(&self, size: [u32; 2], mut best: Match) -> Match {
        let mut looks = LOOKS;
        while !self.search_fronts(size, looks, &mut best) && best.room == NONE {
            looks = usize::MAX;
        }
        best
    }

    /// The listed room that would take the most of a piece of this size, and its page.
    pub(crate) fn nearest_fit(&self, size: [u32; 2]) -> Option<(Rectangle, u32)> {
        let taken = |room: &&Room<T>| area(by_axis(|axis| room.area.size()[axis].min(size[axis])));
        self.rooms.iter().filter(|room| room.is_listed()).max_by_key(taken).map(|room| (room.area, room.page))
    }

    /// Searches so many rooms at the front of each list. Returns whether no list had more.
    #[inline(always)]
    fn search_fronts(&self, size: [u32; 2], looks: usize, best: &mut Match) -> bool {
        let [first_column, first_row] = size.map(|side| self.class(side));
        let least_gap = |axis: usize, class: usize| u64::from(self.least_side(class).saturating_sub(size[axis])) + 1;
        let mut saw_all = true;
        for row in ones(self.rows_past(first_column) >> first_row << first_row) {
            let row_gap = least_gap(1, row);
            if row_gap >= best.misfit {
                break;
            }
            for column in ones(self.occupied[row] >> first_column << first_column) {
                if row_gap * least_gap(0, column) >= best.misfit {
                    break;
                }
                let (mut id, mut left) = (self.heads[row * self.columns + column], looks);
                while id != NONE && left > 0 {
                    let room = self[id].area.size();
                    let gap = |axis: usize| u64::from(room[axis].wrapping_sub(size[axis]).wrapping_add(1));
                    let misfit = select_unpredictable(fits(&size, &room), gap(0) * gap(1), u64::MAX);
                    best.room = select_unpredictable(misfit < best.misfit, id, best.room);
                    best.misfit = best.misfit.min(misfit);
                    (id, left) = (self[id].next, left - 1);
                }
                saw_all &= id == NONE;
            }
        }
        saw_all
    }

    /// A bit for each row that has a room at `column` or beyond.
    #[inline]
    fn rows_past(&self, column: usize) -> u64 {
        let past = |rows: &[i8; 16]| any_above([rows], [column as i8]);
        self.reach.as_chunks().0.iter().rev().fold(0, |bits, rows| bits << 16 | u64::from(past(rows)))
    }

    #[inline]
    fn class(&self, side: u32) -> usize {
        let shift = (side | 1 << self.precision).ilog2() - self.precision;
        (((shift << self.precision) + (side >> shift)) as usize).min(CLASSES - 1)
    }

    #[inline]
    fn least_side(&self, class: usize) -> u32 {
        let shift = (class as u32 >> self.precision).saturating_sub(1);
        (class as u32 - (shift << self.precision)) << shift
    }
}

impl<T> Index<u32> for Rooms<T> {
    type Output = Room<T>;

    #[inline]
    fn index(&self, id: u32) -> &Room<T> {
        &self.rooms[id as usize]
    }
}

impl<T> IndexMut<u32> for Rooms<T> {
    #[inline]
    fn index_mut(&mut self, id: u32) -> &mut Room<T> {
        &mut self.rooms[id as usize]
    }
}
