//! Free space as all maximal free rectangles, kept exact as items come and go.

use super::bands::{Bands, Place};
use super::free_space::{FreeSpace, Slot, new_strips};
use super::merger::Merger;
use super::rooms::{Match, NONE, Rectangle, Rooms};
use crate::geometry::free_space::{Carver, Space};

/// The same rectangles by size and by position.
struct Indexes {
    rooms: Rooms<Place>,
    /// `None` for a page without items.
    pages: Vec<Option<Box<Bands>>>,
}

impl Indexes {
    #[inline]
    fn bands(&mut self, page: u32) -> &mut Bands {
        self.pages[page as usize].as_mut().expect("the page is open")
    }

    #[inline]
    fn add(&mut self, area: Rectangle, page: u32) -> u32 {
        let id = self.rooms.add(area, page, Place::default());
        self.rooms[id].tag = self.bands(page).add(&area, id);
        self.rooms.list(id);
        id
    }

    #[inline]
    fn remove(&mut self, id: u32) {
        let (page, place) = (self.rooms[id].page, self.rooms[id].tag);
        let moved = self.bands(page).remove(place);
        self.rooms[moved].tag = place;
        self.rooms.unlist(id);
        self.rooms.discard(id);
    }

    /// Fills `near` with the rectangles that touch or overlap `area`, and some that nearly do.
    #[inline]
    fn gather(&self, area: &Rectangle, page: u32, near: &mut Vec<Space<2, u32>>) {
        near.clear();
        let bands = self.pages[page as usize].as_ref().expect("the page is open");
        bands.for_each_near(area, |id| near.push(Space { cuboid: self.rooms[id].area, tag: id }));
    }
}

pub(super) struct Maximal {
    indexes: Indexes,
    capacity: [u32; 2],
    near: Vec<Space<2, u32>>,
    carver: Carver<2>,
    merger: Merger,
}

impl Maximal {
    pub(super) fn new(capacity: [u32; 2]) -> Self {
        let indexes = Indexes { rooms: Rooms::new(capacity), pages: Vec::new() };
        Self { indexes, capacity, near: Vec::new(), carver: Carver::default(), merger: Merger::default() }
    }
}

impl FreeSpace for Maximal {
    fn search(&self, width: u32, height: u32, best: Match) -> Match {
        self.indexes.rooms.search([width, height], best)
    }

    fn open(&mut self, page: u32) -> u32 {
        let pages = &mut self.indexes.pages;
        pages.resize_with(pages.len().max(page as usize + 1), || None);
        pages[page as usize] = Some(Box::new(Bands::new(self.capacity)));
        self.indexes.add(Rectangle::at_origin(self.capacity), page)
    }

    fn take(&mut self, room: u32, size: [u32; 2]) -> Slot {
        let (area, page) = (Rectangle::at(self.indexes.rooms[room].area.low, size), self.indexes.rooms[room].page);
        self.indexes.gather(&area, page, &mut self.near);
        for &part in self.carver.carve(&mut self.near, &area, |id| self.indexes.remove(id)) {
            self.indexes.add(part, page);
        }
        Slot { area, page, node: NONE }
    }

    fn release(&mut self, slot: &Slot) -> u32 {
        self.indexes.gather(&slot.area, slot.page, &mut self.near);
        let mut last = NONE;
        for &area in self.merger.merge(&self.near, &slot.area, |id| self.indexes.remove(id)) {
            last = self.indexes.add(area, slot.page);
        }
        last
    }

    fn close(&mut self, room: u32) {
        debug_assert_eq!(self.indexes.rooms[room].area, Rectangle::at_origin(self.capacity));
        let page = self.indexes.rooms[room].page;
        self.indexes.remove(room);
        self.indexes.pages[page as usize] = None;
    }

    fn grow(&mut self, capacity: [u32; 2]) {
        let old = std::mem::replace(self, Self::new(capacity));
        let reopened = old.indexes.pages.iter().map(|page| page.as_ref().map(|_| Box::new(Bands::new(capacity))));
        self.indexes.pages = reopened.collect();
        for room in old.indexes.rooms.ids().map(|id| &old.indexes.rooms[id]).filter(|room| room.is_listed()) {
            self.indexes.add(room.area, room.page);
        }
        for (_, page) in old.indexes.pages.iter().zip(0..).filter(|(bands, _)| bands.is_some()) {
            for (_, area) in new_strips(old.capacity, capacity) {
                self.release(&Slot { area, page, node: NONE });
            }
        }
    }
}
