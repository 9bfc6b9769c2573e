//! Free space as a tree of edge-to-edge cuts.
//!
//! A node is an item, a free room, or the parent of two or more nodes that lie side by side. No two free siblings
//! are neighbours, so a page whose items have all gone is one room again. Only leaves keep their area up to date.

mod given;

use alloc::vec::Vec;

use crate::rooms::{Match, NONE, Rooms};
use crate::slot::{Rectangle, Slot, new_strips};

/// A cut that adds a sibling comes first unless the other leftover is this many times as wide.
const SIBLING_FAVOUR: u64 = 3;

#[derive(Clone, Copy, Default)]
#[repr(Rust, packed(2))]
struct Links {
    parent: u32,
    before: u32,
    after: u32,
    /// The axis along which it and its siblings follow one another.
    axis: u8,
    /// False once it is discarded.
    exists: bool,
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

    /// Puts `id` where `links` say, in the eyes of its neighbours too.
    #[inline]
    fn link(&mut self, id: u32, links: Links) {
        self.nodes[id].tag = links;
        self.nodes[links.before].tag.after = id;
        self.nodes[links.after].tag.before = id;
    }

    #[inline]
    fn discard(&mut self, id: u32) {
        self.nodes[id].tag.exists = false;
        self.nodes.discard(id);
    }

    /// Adds a leaf that is not listed, as the next sibling of `id`.
    #[inline]
    fn add_after(&mut self, id: u32, area: Rectangle) -> u32 {
        let added = self.nodes.add(area, self.nodes[id].page, Links::default());
        self.link(added, Links { before: id, ..self.nodes[id].tag });
        added
    }

    /// Shortens a leaf to `length`, and lists the rest as a free room.
    #[inline(always)]
    fn cut(&mut self, id: u32, axis: usize, length: u32) {
        let (mut rest, page, links) = (self.nodes[id].area, self.nodes[id].page, self.nodes[id].tag);
        rest.low[axis] += length;
        if rest.low[axis] == rest.high[axis] {
            return;
        }
        let mut own = Links { axis: axis as u8, ..links };
        if own.axis != links.axis && (links.before | links.after) != NONE {
            let parent = self.nodes.add(rest, page, links);
            self.link(parent, links);
            own = Links { parent, before: NONE, after: NONE, ..own };
        }
        self.nodes[id].tag = own;
        self.nodes[id].area.high[axis] = rest.low[axis];
        let rest = self.add_after(id, rest);
        self.nodes.list(rest);
    }

    /// Frees a leaf, and lets it swallow whatever it can.
    #[inline]
    fn merge(&mut self, id: u32) {
        loop {
            let mut links = self.nodes[id].tag;
            if self.nodes[links.before].is_listed() {
                let swallowed = links.before;
                (self.nodes[id].area.low, links.before) =
                    (self.nodes[swallowed].area.low, self.swallow(swallowed).before);
            }
            if self.nodes[links.after].is_listed() {
                let swallowed = links.after;
                (self.nodes[id].area.high, links.after) =
                    (self.nodes[swallowed].area.high, self.swallow(swallowed).after);
            }
            if (links.before | links.after) != NONE || links.parent == NONE {
                self.link(id, links);
                return self.nodes.list(id);
            }
            // An only child takes its parent's place.
            self.nodes[id].tag = self.nodes[links.parent].tag;
            self.discard(links.parent);
        }
    }

    #[inline]
    fn swallow(&mut self, id: u32) -> Links {
        self.nodes.unlist(id);
        self.discard(id);
        self.nodes[id].tag
    }

    /// Adds a free strip after `last`, the last of a page's nodes that have no parent. Returns the new last one.
    fn append(&mut self, mut last: u32, axis: usize, strip: Rectangle) -> u32 {
        let links = self.nodes[last].tag;
        if links.before != NONE && usize::from(links.axis) != axis {
            let parent = self.nodes.add(strip, self.nodes[last].page, Links { before: NONE, ..links });
            while last != NONE {
                self.nodes[last].tag.parent = parent;
                last = self.nodes[last].tag.before;
            }
            last = parent;
        }
        self.nodes[last].tag.axis = axis as u8;
        let added = self.add_after(last, strip);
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
        let id = self.nodes.add(Rectangle::at_origin(self.capacity), page, Links { exists: true, ..Links::default() });
        self.nodes.list(id);
        id
    }

    #[inline(never)]
    pub(crate) fn take(&mut self, room: u32, size: [u32; 2]) -> Slot {
        self.nodes.unlist(room);
        self.nodes[room].chain(NONE);
        let slot =
            Slot { area: Rectangle::at(self.nodes[room].area.low, size), page: self.nodes[room].page, node: room };
        let (sides, links) = (self.nodes[room].area.size(), self.nodes[room].tag);
        // The first cut keeps the wider leftover whole. But one that adds a sibling is undone more readily than one
        // that deepens the tree, and so is favoured.
        let (gaps, along) = ([0, 1].map(|axis| u64::from(sides[axis] - size[axis])), usize::from(links.axis & 1));
        let favour = if (links.before | links.after) == NONE { 1 } else { SIBLING_FAVOUR };
        let first = along ^ usize::from(gaps[along] * favour < gaps[1 - along]);
        self.cut(room, first, size[first]);
        self.cut(room, 1 - first, size[1 - first]);
        slot
    }

    #[inline(never)]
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
        let is_last = |links: Links| links.exists && (links.parent | links.after) == NONE;
        let lasts: Vec<u32> = self.nodes.ids().filter(|&id| is_last(self.nodes[id].tag)).collect();
        for last in lasts {
            new_strips(old, capacity).fold(last, |last, (axis, strip)| self.append(last, axis, strip));
        }
    }
}
