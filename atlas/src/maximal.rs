//! Free space as all maximal free rectangles, kept exact as items come and go.

use alloc::boxed::Box;
use alloc::vec::Vec;

use crate::bands::{Bands, Place};
use crate::geometry::{Carver, Space};
use crate::merger::Merger;
use crate::rooms::{Match, NONE, Rooms};
use crate::slot::{Rectangle, Slot, new_strips};

/// The same rectangles by size and by position.
#[derive(Clone)]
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

#[derive(Clone)]
pub(crate) struct Maximal {
    indexes: Indexes,
    capacity: [u32; 2],
    near: Vec<Space<2, u32>>,
    carver: Carver<2>,
    merger: Merger,
}

impl Maximal {
    pub(crate) fn new(capacity: [u32; 2]) -> Self {
        let indexes = Indexes { rooms: Rooms::new(capacity), pages: Vec::new() };
        Self { indexes, capacity, near: Vec::new(), carver: Carver::default(), merger: Merger::default() }
    }

    /// Takes an area out of the rectangles that have been gathered around it.
    #[inline(always)]
    fn carve(&mut self, page: u32, area: &Rectangle) {
        for &part in self.carver.carve(&mut self.near, area, |id| self.indexes.remove(id)) {
            self.indexes.add(part, page);
        }
    }
}

/// The calls of [`FreeSpace`](crate::free_space::FreeSpace).
impl Maximal {
    #[inline(never)]
    pub(crate) fn search(&self, width: u32, height: u32, best: Match) -> Match {
        self.indexes.rooms.search([width, height], best)
    }

    pub(crate) fn room(&self, room: u32) -> Rectangle {
        self.indexes.rooms[room].area
    }

    pub(crate) fn nearest_fit(&self, size: [u32; 2]) -> Option<(Rectangle, u32)> {
        self.indexes.rooms.nearest_fit(size)
    }

    pub(crate) fn open(&mut self, page: u32) -> u32 {
        let pages = &mut self.indexes.pages;
        pages.resize_with(pages.len().max(page as usize + 1), || None);
        pages[page as usize] = Some(Box::new(Bands::new(self.capacity)));
        self.indexes.add(Rectangle::at_origin(self.capacity), page)
    }

    #[inline(never)]
    pub(crate) fn take(&mut self, room: u32, size: [u32; 2]) -> Slot {
        let (area, page) = (Rectangle::at(self.indexes.rooms[room].area.low, size), self.indexes.rooms[room].page);
        self.indexes.gather(&area, page, &mut self.near);
        self.carve(page, &area);
        Slot { area, page, node: NONE }
    }

    pub(crate) fn take_at(&mut self, page: u32, area: &Rectangle) -> Option<u32> {
        self.indexes.gather(area, page, &mut self.near);
        self.near.iter().find(|space| space.cuboid.contains(area))?;
        self.carve(page, area);
        Some(NONE)
    }

    pub(crate) fn fill(&mut self, _room: u32, slots: &mut [Slot]) -> Option<()> {
        slots.iter().try_for_each(|slot| self.take_at(slot.page, &slot.area).map(drop))
    }

    #[inline(never)]
    pub(crate) fn release(&mut self, slot: &Slot) -> u32 {
        self.indexes.gather(&slot.area, slot.page, &mut self.near);
        let mut last = NONE;
        for &area in self.merger.merge(&self.near, &slot.area, |id| self.indexes.remove(id)) {
            last = self.indexes.add(area, slot.page);
        }
        last
    }

    pub(crate) fn close(&mut self, room: u32) {
        debug_assert_eq!(self.indexes.rooms[room].area, Rectangle::at_origin(self.capacity));
        let page = self.indexes.rooms[room].page;
        self.indexes.remove(room);
        self.indexes.pages[page as usize] = None;
    }

    pub(crate) fn grow(&mut self, capacity: [u32; 2]) {
        let old = core::mem::replace(self, Self::new(capacity));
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
