//! The pages of an atlas, in working coordinates.

use alloc::vec::Vec;
use core::sync::atomic::AtomicU32;
use core::sync::atomic::Ordering::Relaxed;

use crate::bridges::Bridges;
use crate::frame::{Frame, Piece};
use crate::free_space::FreeSpace;
use crate::order::order;
use crate::page_set::PageSet;
use crate::rooms::{Match, NONE};
use crate::slot::{Rectangle, Slot, area, by_axis};

/// The reach of a page after the removal of an item that reached so far.
pub(crate) const UNKNOWN: u32 = u32::MAX;

#[derive(Default)]
pub(crate) struct Page {
    pub(crate) items: u64,
    /// The area of its items, without their padding.
    pub(crate) filled: u64,
    /// The furthest that an item reaches, or [`UNKNOWN`]. A reader may fill it in.
    pub(crate) reach: [AtomicU32; 2],
}

impl Page {
    pub(crate) fn reach(&self) -> [u32; 2] {
        [self.reach[0].load(Relaxed), self.reach[1].load(Relaxed)]
    }
}

impl Clone for Page {
    fn clone(&self) -> Self {
        Self { reach: by_axis(|axis| AtomicU32::new(self.reach()[axis])), ..*self }
    }
}

#[derive(Clone)]
pub(crate) struct Pages {
    pub(crate) frame: Frame,
    pub(crate) free_space: FreeSpace,
    pub(crate) bridges: Bridges,
    pub(crate) pages: Vec<Page>,
    /// The pages without items, of which the free space knows nothing.
    pub(crate) empty: PageSet,
    /// Those of them that the caller has yet to hear of.
    pub(crate) emptied: PageSet,
}

impl Pages {
    pub(crate) fn new(frame: Frame) -> Self {
        let (free_space, bridges) = (FreeSpace::new(frame.options.splits, frame.capacity), Bridges::default());
        Self { frame, free_space, bridges, pages: Vec::new(), empty: PageSet::default(), emptied: PageSet::default() }
    }

    /// Pages with items in these slots, which lie inside the frame, and get their nodes. `None` if two overlap.
    pub(crate) fn holding(frame: Frame, slots: &mut [Slot]) -> Option<Self> {
        let mut pages = Self::new(frame);
        let key = |slot: &Slot| {
            u128::from(slot.page) << 64 | u128::from(slot.area.low[1]) << 32 | u128::from(slot.area.low[0])
        };
        let indices: Vec<usize> = order(slots.iter().map(key)).collect();
        let mut claims: Vec<Slot> = indices.iter().map(|&index| pages.claim(&slots[index])).collect();
        for claims in claims.chunk_by_mut(|a, b| a.page == b.page) {
            let room = pages.open(claims[0].page);
            pages.free_space.fill(room, claims)?;
        }
        for (index, claim) in indices.into_iter().zip(claims) {
            slots[index].node = claim.node;
            pages.count_in(&slots[index]);
        }
        Some(pages)
    }

    #[inline]
    pub(crate) fn count(&self) -> u32 {
        self.pages.len() as u32
    }

    /// Adds empty pages, up to this many in all.
    pub(crate) fn extend_to(&mut self, count: u32) {
        for page in self.count()..count {
            self.pages.push(Page::default());
            self.empty.insert(page);
        }
    }

    /// Gets ready to take the place of `old`, which has at least as many pages.
    pub(crate) fn succeed(&mut self, old: &Self) {
        self.extend_to(old.count());
        self.emptied = PageSet::default();
        for (page, number) in old.pages.iter().zip(0..) {
            if self.empty.contains(number) && (page.items > 0 || old.emptied.contains(number)) {
                self.emptied.insert(number);
            }
        }
    }

    /// Places a piece by best fit. Failing that it takes the first empty page, which may be a new one if there are
    /// fewer than `limit`. With a limit of 0 it takes no empty page.
    #[inline(always)]
    pub(crate) fn insert(&mut self, piece: &Piece, limit: u32) -> Option<Slot> {
        let (room, size) = self.search(piece);
        if room != NONE && self.frame.align == 1 && self.bridges.is_empty() {
            let slot = self.free_space.take(room, size);
            self.count_in(&slot);
            return Some(slot);
        }
        let opens: bool = limit > 0 && (self.empty.count() > 0 || self.count() < limit);
        if room == NONE && !opens && self.bridges.is_empty() {
            return None;
        }
        self.insert_unusual(room, Piece { size, may_turn: piece.may_turn }, opens)
    }

    /// The rest of [`Self::insert`], for a piece that lies as its `room` takes it, if it has one.
    #[inline(never)]
    fn insert_unusual(&mut self, mut room: u32, piece: Piece, opens: bool) -> Option<Slot> {
        let mut size: [u32; 2] = piece.size;
        if room == NONE {
            if let Some((page, area)) = self.bridges.search(&piece) {
                return self.insert_at(page, area);
            }
            (room, size) = (opens.then(|| self.open_first())?, self.frame.opening_size(&piece));
        }
        let area = Rectangle::at(self.free_space.room(room).low, size);
        let claim = self.free_space.take(room, self.frame.claimed(&area).size());
        self.bridges.cover(claim.page, &claim.area);
        let slot = Slot { area, ..claim };
        self.count_in(&slot);
        Some(slot)
    }

    /// Whether one of the present pages takes a piece.
    pub(crate) fn has_room(&self, piece: &Piece) -> bool {
        self.empty.count() > 0 || self.search(piece).0 != NONE || self.bridges.search(piece).is_some()
    }

    /// The room that a piece fits best, and how it lies there.
    #[inline(always)]
    fn search(&self, piece: &Piece) -> (u32, [u32; 2]) {
        let best = self.free_space.search(piece.size[0], piece.size[1], Match::NONE);
        if let Some(turned) = piece.turned() {
            let found = self.free_space.search(turned[0], turned[1], best);
            if found.misfit < best.misfit {
                return (found.room, turned);
            }
        }
        (best.room, piece.size)
    }

    /// Places a piece on an area inside the frame, if that is free.
    #[inline(never)]
    pub(crate) fn insert_at(&mut self, page: u32, area: Rectangle) -> Option<Slot> {
        if page >= self.count() || self.empty.contains(page) {
            self.open(page);
        }
        let claimed = self.frame.claimed(&area);
        let slot = Slot { area, page, node: self.free_space.take_at(page, &claimed)? };
        self.bridges.cover(page, &claimed);
        self.count_in(&slot);
        Some(slot)
    }

    #[cold]
    fn open_first(&mut self) -> u32 {
        let page = self.empty.pop_first().unwrap_or(self.count());
        self.open(page)
    }

    /// Returns the one room of a page without items.
    fn open(&mut self, page: u32) -> u32 {
        self.extend_to(page + 1);
        self.empty.remove(page);
        self.emptied.remove(page);
        self.pages[page as usize] = Page::default();
        self.free_space.open(page)
    }

    #[inline(always)]
    fn count_in(&mut self, slot: &Slot) {
        let (filled, page) = (self.real_area(slot), &mut self.pages[slot.page as usize]);
        page.items += 1;
        page.filled += filled;
        for (reach, high) in page.reach.iter_mut().zip(slot.area.high) {
            *reach.get_mut() = high.max(*reach.get_mut());
        }
    }

    #[inline]
    pub(crate) fn remove(&mut self, slot: &Slot) {
        let room = if self.frame.align == 1 { self.free_space.release(slot) } else { self.release_aligned(slot) };
        let (filled, page) = (self.real_area(slot), &mut self.pages[slot.page as usize]);
        page.items -= 1;
        page.filled -= filled;
        for (reach, high) in page.reach.iter_mut().zip(slot.area.high) {
            *reach.get_mut() = if *reach.get_mut() == high { UNKNOWN } else { *reach.get_mut() };
        }
        if page.items == 0 {
            self.close(slot.page, room);
        }
    }

    #[inline(never)]
    fn release_aligned(&mut self, slot: &Slot) -> u32 {
        self.free_space.release(&self.claim(slot))
    }

    #[cold]
    fn close(&mut self, page: u32, room: u32) {
        self.free_space.close(room);
        self.bridges.cover(page, &Rectangle::at_origin(self.frame.capacity));
        self.empty.insert(page);
        self.emptied.insert(page);
    }

    /// A slot as the free space has it.
    pub(crate) fn claim(&self, slot: &Slot) -> Slot {
        Slot { area: self.frame.claimed(&slot.area), ..*slot }
    }

    #[inline]
    fn real_area(&self, slot: &Slot) -> u64 {
        let ([width, height], padding) = (slot.area.size(), self.frame.options.padding);
        area([width - padding, height - padding])
    }
}
