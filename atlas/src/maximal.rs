//! Free space as all maximal free rectangles, kept exact as items come and go.

use alloc::boxed::Box;
use alloc::vec::Vec;

use crate::bands::{Bands, Faces, LANES, VACANT, ids};
use crate::geometry::{Carver, Space};
use crate::merger::Merger;
use crate::rooms::{Match, NONE, Rooms};
use crate::slot::{Rectangle, Slot, new_strips};

/// The same rectangles by size and by position.
#[derive(Clone)]
struct Indexes {
    /// Each tagged with its band.
    rooms: Rooms<u8>,
    /// By id.
    faces: Vec<Faces>,
    /// `None` for a page without items.
    pages: Vec<Option<Box<Bands>>>,
    /// The blocks of ids that no page has.
    spare: Vec<u32>,
}

impl Indexes {
    /// Removes some rectangles of a page, and adds others. Returns the last of those.
    #[inline(never)]
    fn exchange(&mut self, page: u32, removed: &[Space<2, u32>], added: &[Rectangle]) -> u32 {
        let Self { rooms, faces, pages, spare } = self;
        let bands: &mut Bands = pages[page as usize].as_mut().expect("the page is open");
        bands.rectangles = bands.rectangles + added.len() - removed.len();
        for &Space { tag: id, .. } in removed {
            rooms.unlist(id);
            faces[id as usize] = VACANT;
            let unused = core::mem::replace(&mut bands.unused[usize::from(rooms[id].tag)], id);
            rooms[id].chain(unused);
        }
        added.iter().fold(NONE, |_, area| {
            let (band, rounded) = bands.locate(area);
            if bands.unused[band] == NONE {
                Self::widen(rooms, faces, spare, bands, band);
            }
            let id: u32 = bands.unused[band];
            (bands.unused[band], faces[id as usize]) = (rooms[id].chained(), rounded);
            rooms.offer(id, *area, page, band as u8);
            id
        })
    }

    /// Gives a band another block of ids.
    #[cold]
    #[inline(never)]
    fn widen(rooms: &mut Rooms<u8>, faces: &mut Vec<Faces>, spare: &mut Vec<u32>, bands: &mut Bands, band: usize) {
        let block: u32 = spare.pop().unwrap_or_else(|| {
            let block: u32 = rooms.ids().end / LANES as u32;
            rooms.extend(ids(block).len());
            block
        });
        faces.resize(rooms.ids().end as usize, VACANT);
        bands.add_block(band, block);
        ids(block).for_each(|id| rooms[id].chain(core::mem::replace(&mut bands.unused[band], id)));
    }

    /// Sorts a page's rectangles into other bands. They get new ids.
    #[cold]
    #[inline(never)]
    fn resort(&mut self, page: u32) {
        let blocks: Vec<u32> = self.pages[page as usize].as_mut().expect("the page is open").restart();
        let mut areas: Vec<Rectangle> = Vec::new();
        for id in blocks.iter().flat_map(|&block| ids(block)) {
            if core::mem::replace(&mut self.faces[id as usize], VACANT) != VACANT {
                self.rooms.unlist(id);
                areas.push(self.rooms[id].area);
            }
        }
        self.spare.extend_from_slice(&blocks);
        self.exchange(page, &[], &areas);
    }
}

#[derive(Clone)]
pub(crate) struct Maximal {
    indexes: Indexes,
    capacity: [u32; 2],
    /// The rectangles that have been gathered, with their ids.
    near: Vec<Space<2, u32>>,
    found: Vec<[u32; 2]>,
    carver: Carver<2>,
    merger: Merger,
}

impl Maximal {
    pub(crate) fn new(capacity: [u32; 2]) -> Self {
        let rooms = Rooms::new(capacity);
        let indexes = Indexes { rooms, faces: Vec::new(), pages: Vec::new(), spare: Vec::new() };
        let (near, found, carver, merger) = Default::default();
        Self { indexes, capacity, near, found, carver, merger }
    }

    /// Finds the rectangles that touch or overlap `area`. Ids from before may then be stale.
    #[inline(never)]
    fn gather(&mut self, page: u32, area: &Rectangle) {
        while self.indexes.pages[page as usize].as_ref().is_some_and(|bands| bands.is_unfit()) {
            self.indexes.resort(page);
        }
        let (Self { indexes: Indexes { rooms, faces, pages, .. }, near, found, .. }, area) = (self, *area);
        near.clear();
        pages[page as usize].as_ref().expect("the page is open").for_each_near(&area, faces, found, |id| {
            if rooms[id].area.meets(&area) {
                near.push(Space { cuboid: rooms[id].area, tag: id });
            }
        });
    }

    /// Takes an area out of the rectangles that have been gathered around it.
    #[inline(never)]
    fn carve(&mut self, page: u32, area: &Rectangle) {
        let parts = self.carver.parts(&self.near, area);
        self.indexes.exchange(page, chosen(&mut self.near, |near| near.overlaps(area)), parts);
    }
}

/// Some of the spaces, of which only the tags stay right.
#[inline(always)]
fn chosen(spaces: &mut [Space<2, u32>], is_chosen: impl Fn(&Rectangle) -> bool) -> &[Space<2, u32>] {
    let mut count: usize = 0;
    for index in 0..spaces.len() {
        spaces[count].tag = spaces[index].tag;
        count += usize::from(is_chosen(&spaces[index].cuboid));
    }
    &spaces[..count]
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
        self.indexes.exchange(page, &[], &[Rectangle::at_origin(self.capacity)])
    }

    #[inline(always)]
    pub(crate) fn take(&mut self, room: u32, size: [u32; 2]) -> Slot {
        let (area, page) = (Rectangle::at(self.indexes.rooms[room].area.low, size), self.indexes.rooms[room].page);
        self.gather(page, &area);
        self.carve(page, &area);
        Slot { area, page, node: NONE }
    }

    pub(crate) fn take_at(&mut self, page: u32, area: &Rectangle) -> Option<u32> {
        self.gather(page, area);
        self.near.iter().find(|near| near.cuboid.contains(area))?;
        self.carve(page, area);
        Some(NONE)
    }

    pub(crate) fn fill(&mut self, _room: u32, slots: &mut [Slot]) -> Option<()> {
        slots.iter().try_for_each(|slot| self.take_at(slot.page, &slot.area).map(drop))
    }

    #[inline(never)]
    pub(crate) fn release(&mut self, slot: &Slot) -> u32 {
        self.gather(slot.page, &slot.area);
        let made = self.merger.merge(&self.near, &slot.area);
        let is_covered = |near: &Rectangle| made.iter().fold(0, |seen, area| seen | 1 << near.passes(area)) & 1 == 1;
        self.indexes.exchange(slot.page, chosen(&mut self.near, is_covered), made)
    }

    pub(crate) fn close(&mut self, room: u32) {
        debug_assert_eq!(self.indexes.rooms[room].area, Rectangle::at_origin(self.capacity));
        let page = self.indexes.rooms[room].page;
        self.indexes.exchange(page, &[Space { cuboid: self.room(room), tag: room }], &[]);
        let bands = self.indexes.pages[page as usize].take().expect("the page is open");
        self.indexes.spare.extend_from_slice(&bands.blocks);
    }

    pub(crate) fn grow(&mut self, capacity: [u32; 2]) {
        let old = core::mem::replace(self, Self::new(capacity));
        let reopened = old.indexes.pages.iter().map(|page| page.as_ref().map(|_| Box::new(Bands::new(capacity))));
        self.indexes.pages = reopened.collect();
        for room in old.indexes.rooms.ids().map(|id| &old.indexes.rooms[id]).filter(|room| room.is_listed()) {
            self.indexes.exchange(room.page, &[], &[room.area]);
        }
        for (_, page) in old.indexes.pages.iter().zip(0..).filter(|(bands, _)| bands.is_some()) {
            for (_, area) in new_strips(old.capacity, capacity) {
                self.release(&Slot { area, page, node: NONE });
            }
        }
    }
}
