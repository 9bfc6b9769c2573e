//! The pages of an atlas, in working coordinates.

use std::collections::BTreeSet;
use std::sync::OnceLock;

use super::free_space::{FreeSpace, Slot};
use super::maximal::Maximal;
use super::rooms::{Match, NONE};
use super::tree::Tree;
use crate::frame::Piece;
use crate::geometry::cuboid::narrow;
use crate::geometry::fit::opening_orientation;
use crate::spec::free_space::Splits;

#[derive(Default)]
pub(super) struct Page {
    pub(super) items: u64,
    /// The area of its items, without their padding.
    pub(super) filled: u64,
    /// The furthest that an item reaches. Unknown after the removal of one that reached so far.
    pub(super) reach: OnceLock<[u32; 2]>,
}

pub(super) struct Pages {
    splits: Splits,
    capacity: [u32; 2],
    padding: u32,
    free_space: Box<dyn FreeSpace>,
    pub(super) pages: Vec<Page>,
    /// The pages without items, of which the free space knows nothing.
    empty: BTreeSet<u32>,
    /// Those of them that the caller has yet to hear of.
    pub(super) emptied: BTreeSet<u32>,
}

impl Pages {
    pub(super) fn new(splits: Splits, capacity: [u32; 2], padding: u32) -> Self {
        let free_space: Box<dyn FreeSpace> = match splits {
            Splits::Maximal => Box::new(Maximal::new(capacity)),
            Splits::Guillotine => Box::new(Tree::new(capacity)),
        };
        Self {
            splits,
            capacity,
            padding,
            free_space,
            pages: Vec::new(),
            empty: BTreeSet::new(),
            emptied: BTreeSet::new(),
        }
    }

    /// None yet, of the same kind and size.
    pub(super) fn blank(&self) -> Self {
        Self::new(self.splits, self.capacity, self.padding)
    }

    /// Takes on the contents of `other`, which began as [`Self::blank`] and has no more pages than this.
    pub(super) fn replace_with(&mut self, other: Self) {
        let old = std::mem::replace(self, other);
        self.pages.resize_with(old.pages.len(), Page::default);
        self.empty = self.pages.iter().zip(0..).filter(|(page, _)| page.items == 0).map(|(_, number)| number).collect();
        let is_news = |number: &u32| old.pages[*number as usize].items > 0 || old.emptied.contains(number);
        self.emptied = self.empty.iter().copied().filter(is_news).collect();
    }

    /// Places a piece by best fit. Failing that it takes the first empty page, which may be a new one if there are
    /// fewer than `limit`.
    #[inline(always)]
    pub(super) fn insert(&mut self, piece: &Piece, limit: u64) -> Option<Slot> {
        let (mut best, mut size) =
            (self.free_space.search(piece.size[0], piece.size[1], Match::NONE), narrow(&piece.size));
        if piece.turns.may_rotate() {
            (best, size) = self.search_turned(piece, best);
        }
        if best.room == NONE {
            if self.empty.is_empty() && self.pages.len() as u64 >= limit {
                return None;
            }
            size = opening_orientation(narrow(&piece.size), piece.turns, &self.capacity);
            best.room = self.open();
        }
        let slot = self.free_space.take(best.room, size);
        let (area, page) = (self.real_area(&slot), &mut self.pages[slot.page as usize]);
        page.items += 1;
        page.filled += area;
        if let Some(reach) = page.reach.get_mut() {
            *reach = [0, 1].map(|axis| reach[axis].max(slot.area.high[axis]));
        }
        Some(slot)
    }

    /// The better of `best`, which is for the piece as it stands, and what it finds for the piece turned.
    fn search_turned(&self, piece: &Piece, best: Match) -> (Match, [u32; 2]) {
        let own = narrow(&piece.size);
        let mut chosen = (best, own);
        piece.turns.for_each(own, |size| {
            let found = if size == own { best } else { self.free_space.search(size[0], size[1], best) };
            if found.misfit < best.misfit {
                chosen = (found, size);
            }
        });
        chosen
    }

    #[cold]
    fn open(&mut self) -> u32 {
        let number = self.empty.pop_first().unwrap_or_else(|| {
            self.pages.push(Page::default());
            u32::try_from(self.pages.len() - 1).expect("memory runs out before the numbers do")
        });
        self.emptied.remove(&number);
        self.pages[number as usize].reach = OnceLock::from([0; 2]);
        self.free_space.open(number)
    }

    #[inline]
    pub(super) fn remove(&mut self, slot: &Slot) {
        let room = self.free_space.release(slot);
        let (area, page) = (self.real_area(slot), &mut self.pages[slot.page as usize]);
        page.items -= 1;
        page.filled -= area;
        if page.reach.get().is_some_and(|reach| (reach[0] == slot.area.high[0]) | (reach[1] == slot.area.high[1])) {
            page.reach.take();
        }
        if page.items == 0 {
            self.free_space.close(room);
            self.empty.insert(slot.page);
            self.emptied.insert(slot.page);
        }
    }

    pub(super) fn grow(&mut self, capacity: [u32; 2]) {
        self.capacity = capacity;
        self.free_space.grow(capacity);
    }

    #[inline]
    fn real_area(&self, slot: &Slot) -> u64 {
        slot.area.size().into_iter().map(|side| u64::from(side - self.padding)).product()
    }
}
