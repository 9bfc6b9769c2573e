//! Free space as a tree of edge-to-edge cuts.
//!
//! A node is an item, a free room, or the parent of two or more nodes that lie side by side. No two free siblings
//! are neighbours, so a page whose items have all gone is one room again. Only leaves keep their area up to date.

mod given;

use alloc::vec::Vec;
use core::hint::select_unpredictable as select;

use crate::rooms::{Match, NONE, Room, Rooms};
use crate::slot::{Rectangle, Slot, new_strips};

/// A cut that adds a sibling comes first unless the other leftover is this many times as wide.
const SIBLING_FAVOUR: u64 = 3;
const GONE: u32 = u32::MAX;

#[derive(Clone, Copy, Default)]
struct Links {
    /// [`GONE`] once it is discarded.
    parent: u32,
    before: u32,
    after: u32,
    /// The axis along which it and its siblings follow one another.
    axis: u8,
}

#[derive(Clone)]
pub(crate) struct Tree {
    nodes: Rooms<Links>,
    capacity: [u32; 2],
}

impl Tree {
    pub(crate) fn new(capacity: [u32; 2]) -> Self {
        Self { nodes: Rooms::new(capacity), capacity }
    }

    /// Makes the neighbours that `links` name point to `id`.
    #[inline(always)]
    fn link(&mut self, id: u32, links: &Links) {
        self.nodes[links.before].tag.after = id;
        self.nodes[links.after].tag.before = id;
    }

    #[inline(always)]
    fn discard(&mut self, id: u32) {
        self.nodes[id].tag.parent = GONE;
        self.nodes.discard(id);
    }

    /// Lists `rest` as a free room that follows a leaf along `axis`.
    #[inline(always)]
    fn cut(&mut self, id: u32, axis: u8, rest: Rectangle) {
        let Room { page, tag: mut links, .. } = self.nodes[id];
        if (axis != links.axis) & ((links.before | links.after) != NONE) {
            let parent = self.nodes.new_id();
            self.nodes.set(parent, rest, page, links);
            self.link(parent, &links);
            links = Links { parent, ..Links::default() };
        }
        let added = self.nodes.new_id();
        self.nodes[id].tag = Links { after: added, axis, ..links };
        self.nodes[links.after].tag.before = added;
        self.nodes.offer(added, rest, page, Links { before: id, axis, ..links });
    }

    /// Cuts a room down to the corner that a piece takes.
    #[inline(never)]
    fn cut_down(&mut self, room: u32, corner: [u32; 2]) {
        self.nodes.unlist(room);
        self.nodes[room].chain(NONE);
        let Room { area: Rectangle { low, high }, tag: links, .. } = self.nodes[room];
        self.nodes[room].area.high = corner;
        // The first cut keeps the wider leftover whole. But one that adds a sibling is undone more readily than one
        // that deepens the tree, and so is favoured.
        let gap = |axis: u8| u64::from(select(axis == 0, high[0] - corner[0], high[1] - corner[1]));
        let favour: u64 = select((links.before | links.after) == NONE, 1, SIBLING_FAVOUR);
        let first: u8 = links.axis ^ u8::from(gap(links.axis) * favour < gap(links.axis ^ 1));
        // It is `along` on the first axis, and `across` on the other.
        let point = |along: [u32; 2], across: [u32; 2]| {
            [select(first == 0, along[0], across[0]), select(first == 0, across[1], along[1])]
        };
        if gap(first) > 0 {
            self.cut(room, first, Rectangle { low: point(corner, low), high });
        }
        if gap(first ^ 1) > 0 {
            self.cut(room, first ^ 1, Rectangle { low: point(low, corner), high: point(corner, high) });
        }
    }

    /// Frees a leaf, and lets it swallow whatever it can.
    #[inline(never)]
    fn merge(&mut self, id: u32) {
        let Room { mut area, page, tag: mut links, .. } = self.nodes[id];
        loop {
            if self.nodes[links.before].is_listed() {
                (area.low, links.before) = (self.nodes[links.before].area.low, self.swallow(links.before).before);
            }
            if self.nodes[links.after].is_listed() {
                (area.high, links.after) = (self.nodes[links.after].area.high, self.swallow(links.after).after);
            }
            if (links.before | links.after) != NONE || links.parent == NONE {
                self.link(id, &links);
                return self.nodes.offer(id, area, page, links);
            }
            // An only child takes its parent's place.
            let parent: u32 = links.parent;
            links = self.nodes[parent].tag;
            self.discard(parent);
        }
    }

    #[inline(always)]
    fn swallow(&mut self, id: u32) -> Links {
        self.nodes.unlist(id);
        self.discard(id);
        self.nodes[id].tag
    }

    /// Adds a free strip after `last`, the last of a page's nodes that have no parent. Returns the new last one.
    fn append(&mut self, mut last: u32, axis: usize, strip: Rectangle) -> u32 {
        let Room { page, tag: links, .. } = self.nodes[last];
        if links.before != NONE && usize::from(links.axis) != axis {
            let parent = self.nodes.new_id();
            self.nodes.set(parent, strip, page, Links { before: NONE, ..links });
            while last != NONE {
                self.nodes[last].tag.parent = parent;
                last = self.nodes[last].tag.before;
            }
            last = parent;
        }
        self.nodes[last].tag.axis = axis as u8;
        let added = self.nodes.new_id();
        self.nodes.set(added, strip, page, Links { before: last, ..self.nodes[last].tag });
        self.merge(added);
        added
    }
}

/// The calls of [`FreeSpace`](crate::free_space::FreeSpace).
impl Tree {
    #[inline(never)]
    pub(crate) fn search(&self, width: u32, height: u32, best: Match) -> Match {
        self.nodes.search([width, height], best)
    }

    pub(crate) fn room(&self, room: u32) -> Rectangle {
        self.nodes[room].area
    }

    pub(crate) fn nearest_fit(&self, size: [u32; 2]) -> Option<(Rectangle, u32)> {
        self.nodes.nearest_fit(size)
    }

    pub(crate) fn open(&mut self, page: u32) -> u32 {
        let id = self.nodes.new_id();
        self.nodes.set(id, Rectangle::at_origin(self.capacity), page, Links::default());
        self.nodes.list(id);
        id
    }

    #[inline(always)]
    pub(crate) fn take(&mut self, room: u32, size: [u32; 2]) -> Slot {
        let (area, page) = (Rectangle::at(self.nodes[room].area.low, size), self.nodes[room].page);
        self.cut_down(room, area.high);
        Slot { area, page, node: room }
    }

    #[inline(always)]
    pub(crate) fn release(&mut self, slot: &Slot) -> u32 {
        let mut leaf = slot.node;
        loop {
            let next = self.nodes[leaf].chained();
            self.merge(leaf);
            if next == NONE {
                return leaf;
            }
            leaf = next;
        }
    }

    pub(crate) fn close(&mut self, room: u32) {
        debug_assert_eq!(self.nodes[room].area, Rectangle::at_origin(self.capacity));
        self.swallow(room);
    }

    pub(crate) fn grow(&mut self, capacity: [u32; 2]) {
        let old = core::mem::replace(&mut self.capacity, capacity);
        self.nodes.rescale(capacity);
        let is_last = |links: Links| (links.parent | links.after) == NONE;
        let lasts: Vec<u32> = self.nodes.ids().filter(|&id| is_last(self.nodes[id].tag)).collect();
        for last in lasts {
            new_strips(old, capacity).fold(last, |last, (axis, strip)| self.append(last, axis, strip));
        }
    }
}
