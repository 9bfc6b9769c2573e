//! The free rectangles of all pages, by size.
//!
//! Rooms of the same two [`Classes`] share a list. Unlike the index of online best fit, a search here never misses
//! a room.

mod search;

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::hint::select_unpredictable;
use core::ops::{Index, IndexMut};

pub(crate) use search::Match;

use crate::classes::{CLASSES, Classes};
use crate::slot::Rectangle;

/// No room. Its place holds a dummy, which takes the writes meant for a missing neighbour.
pub(crate) const NONE: u32 = 0;
/// Enough rooms for a few hundred items. Smaller steps would cost a small job more in copying than it takes to pack.
const LEAST_GROWTH: usize = 640;
/// A list's number is its row times [`CLASSES`], plus its column.
const LISTS: usize = CLASSES * CLASSES;
/// The list of a room that is in none.
const UNLISTED: u16 = u16::MAX;

/// A rectangle of a page, and what its owner keeps with it.
#[derive(Clone, Copy)]
pub(crate) struct Room<T> {
    pub(crate) area: Rectangle,
    pub(crate) page: u32,
    pub(crate) tag: T,
    previous: u32,
    next: u32,
    list: u16,
}

impl<T> Room<T> {
    /// Whether a search can find it.
    pub(crate) fn is_listed(&self) -> bool {
        self.list != UNLISTED
    }

    /// Notes another room with one that is not listed, until it is listed or discarded.
    pub(crate) fn chain(&mut self, next: u32) {
        self.next = next;
    }

    pub(crate) fn chained(&self) -> u32 {
        self.next
    }
}

#[derive(Clone)]
pub(crate) struct Rooms<T> {
    rooms: Vec<Room<T>>,
    /// The first discarded room; the others follow by `next`.
    unused: u32,
    classes: Classes,
    /// The first room of each list.
    heads: Box<[u32; LISTS]>,
    /// For each row, a bit for each list that is not empty.
    occupied: [u64; CLASSES],
    /// For each row, one past its last occupied column.
    reach: [i8; CLASSES],
}

impl<T: Copy + Default> Rooms<T> {
    pub(crate) fn new(capacity: [u32; 2]) -> Self {
        Self::of(vec![Self::unlisted(Rectangle::at_origin([0; 2]), 0, T::default())], NONE, capacity)
    }

    /// With empty lists.
    #[inline(never)]
    fn of(rooms: Vec<Room<T>>, unused: u32, capacity: [u32; 2]) -> Self {
        let Ok(heads) = vec![NONE; LISTS].try_into() else { unreachable!() };
        Self { rooms, unused, classes: Classes::new(capacity), heads, occupied: [0; CLASSES], reach: [0; CLASSES] }
    }

    /// Makes the classes suit pages of this size.
    pub(crate) fn rescale(&mut self, capacity: [u32; 2]) {
        *self = Self::of(core::mem::take(&mut self.rooms), self.unused, capacity);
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

    #[inline(always)]
    fn unlisted(area: Rectangle, page: u32, tag: T) -> Room<T> {
        Room { area, page, tag, previous: NONE, next: NONE, list: UNLISTED }
    }

    /// The id for a new room, which is to be [set](Self::set) or [offered](Self::offer).
    #[inline(always)]
    pub(crate) fn new_id(&mut self) -> u32 {
        if self.unused == NONE {
            return self.extend_by_one();
        }
        let next = self[self.unused].next;
        core::mem::replace(&mut self.unused, next)
    }

    #[cold]
    #[inline(never)]
    fn extend_by_one(&mut self) -> u32 {
        self.extend(1)
    }

    /// Adds so many rooms that are not listed, and returns the id of the first.
    #[inline]
    pub(crate) fn extend(&mut self, more: usize) -> u32 {
        let count = self.rooms.len();
        assert!(count + more <= u32::MAX as usize, "memory runs out before the ids do");
        if count + more > self.rooms.capacity() {
            // Growing by half, and not by doubling, keeps a small atlas small.
            self.rooms.reserve_exact((count / 2).max(LEAST_GROWTH));
        }
        (0..more).for_each(|_| self.rooms.push(Self::unlisted(Rectangle::at_origin([0; 2]), 0, T::default())));
        count as u32
    }

    /// Forgets a room that is not listed.
    #[inline(always)]
    pub(crate) fn discard(&mut self, id: u32) {
        self[id].next = self.unused;
        self.unused = id;
    }

    /// Overwrites a room that is not listed.
    #[inline(always)]
    pub(crate) fn set(&mut self, id: u32, area: Rectangle, page: u32, tag: T) {
        self[id] = Self::unlisted(area, page, tag);
    }

    /// Overwrites a room that is not listed, and lists it for searches. Its area must not change until it is unlisted.
    #[inline(always)]
    pub(crate) fn offer(&mut self, id: u32, area: Rectangle, page: u32, tag: T) {
        let [column, row] = self.classes.of(area.size());
        let list = row * CLASSES + column;
        let next = core::mem::replace(&mut self.heads[list], id);
        self.occupied[row] |= 1 << column;
        self.reach[row] = self.reach[row].max(column as i8 + 1);
        self[next].previous = id;
        self[id] = Room { area, page, tag, previous: NONE, next, list: list as u16 };
    }

    /// Offers a room as it is.
    #[inline(never)]
    pub(crate) fn list(&mut self, id: u32) {
        let Room { area, page, tag, .. } = self[id];
        self.offer(id, area, page, tag);
    }

    #[inline(always)]
    pub(crate) fn unlist(&mut self, id: u32) {
        let Room { previous, next, .. } = self[id];
        let list = usize::from(core::mem::replace(&mut self[id].list, UNLISTED)) % LISTS;
        self[previous].next = next;
        self[next].previous = previous;
        let (head, row) = (&mut self.heads[list], list / CLASSES);
        *head = select_unpredictable(previous == NONE, next, *head);
        self.occupied[row] ^= u64::from(previous | next == NONE) << (list % CLASSES);
        self.reach[row] = (u64::BITS - self.occupied[row].leading_zeros()) as i8;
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
