//! Cutting a tree around areas that are given. An area that lies across a cut becomes a chain of leaves.

use alloc::vec::Vec;

use super::Tree;
use crate::order::sorted;
use crate::rooms::NONE;
use crate::slot::{Rectangle, Slot, area, by_axis};

/// At this depth a page is halved even through items, so that no layout takes quadratic time.
const MAX_DEPTH: u32 = 200;

/// What lies of a slot's area in one leaf.
#[derive(Clone, Copy)]
struct Part {
    area: Rectangle,
    slot: usize,
}

impl Tree {
    pub(crate) fn take_at(&mut self, page: u32, wanted: &Rectangle) -> Option<u32> {
        let is_met = |&id: &u32| {
            self.nodes[id].is_listed() && self.nodes[id].page == page && self.nodes[id].area.overlaps(wanted)
        };
        let rooms: Vec<u32> = self.nodes.ids().filter(is_met).collect();
        let free: u64 = rooms.iter().map(|&id| area(self.nodes[id].area.intersection(wanted).size())).sum();
        (free == area(wanted.size())).then(|| {
            rooms.into_iter().fold(NONE, |chain, room| {
                self.nodes.unlist(room);
                let leaf = self.trim(room, &self.nodes[room].area.intersection(wanted));
                self.nodes[leaf].chain(chain);
                leaf
            })
        })
    }

    pub(crate) fn fill(&mut self, room: u32, slots: &mut [Slot]) -> Option<()> {
        self.nodes.unlist(room);
        slots.iter_mut().for_each(|slot| slot.node = NONE);
        let parts: Vec<Part> =
            slots.iter().enumerate().map(|(index, slot)| Part { area: slot.area, slot: index }).collect();
        let mut waiting: Vec<(u32, Vec<Part>, u32)> = alloc::vec![(room, parts, 0)];
        while let Some((leaf, parts, depth)) = waiting.pop() {
            let mut leaf = self.trim(leaf, &parts.iter().fold(parts[0].area, |hull, part| hull.hull(part.area)));
            if let [Part { slot, .. }] = parts[..] {
                self.nodes[leaf].chain(core::mem::replace(&mut slots[slot].node, leaf));
                continue;
            }
            let (axis, mut groups) = divide(&parts, depth < MAX_DEPTH)?;
            let last = groups.pop()?;
            // Each cut lies where the next group starts, so that no two free rooms become neighbours.
            let starts: Vec<u32> = groups[1..].iter().chain([&last]).map(|group| group[0].area.low[axis]).collect();
            for (group, start) in groups.into_iter().zip(starts) {
                waiting.push((leaf, group, depth + 1));
                leaf = self.split(leaf, axis, start);
            }
            waiting.push((leaf, last, depth + 1));
        }
        Some(())
    }

    /// Cuts a leaf at a coordinate inside it, and returns the far piece. Neither is listed.
    fn split(&mut self, leaf: u32, axis: usize, at: u32) -> u32 {
        let mut rest = self.nodes[leaf].area;
        (self.nodes[leaf].area.high[axis], rest.low[axis]) = (at, at);
        self.cut(leaf, axis as u8, rest);
        let rest = self.nodes[leaf].tag.after;
        self.nodes.unlist(rest);
        rest
    }

    /// Frees what a leaf has around `inner`, the largest piece first, and returns the leaf that is left.
    fn trim(&mut self, mut leaf: u32, inner: &Rectangle) -> u32 {
        while self.nodes[leaf].area != *inner {
            let outer = self.nodes[leaf].area;
            let spare = |face: usize| -> u64 {
                let axis = face % 2;
                let gap =
                    if face < 2 { inner.low[axis] - outer.low[axis] } else { outer.high[axis] - inner.high[axis] };
                area([gap, outer.size()[1 - axis]])
            };
            let face = (1..4).fold(0, |best, face| if spare(face) > spare(best) { face } else { best });
            let (axis, is_low) = (face % 2, face < 2);
            let rest = self.split(leaf, axis, if is_low { inner.low[axis] } else { inner.high[axis] });
            self.nodes.list(if is_low { core::mem::replace(&mut leaf, rest) } else { rest });
        }
        leaf
    }
}

/// Two or more groups that follow one another along an axis, each in order along it. It cuts through parts only if it
/// must, or may not look for a way between them. `None` if the parts all have one corner, and so overlap.
fn divide(parts: &[Part], looks_between: bool) -> Option<(usize, Vec<Vec<Part>>)> {
    let along: [Vec<Part>; 2] = by_axis(|axis| sorted(parts, |part| part.area.low[axis].into()));
    if looks_between {
        let [columns, rows] = by_axis(|axis| between(&along[axis], axis));
        if columns.len().max(rows.len()) > 1 {
            return Some(if columns.len() > rows.len() { (0, columns) } else { (1, rows) });
        }
    }
    let halves = [0, 1].into_iter().filter_map(|axis| Some((axis, halve(&along[axis], axis)?)));
    halves.min_by_key(|(_, halves)| halves[0].len().max(halves[1].len()))
}

/// Divides parts, which are in order, wherever a cut passes between them.
fn between(parts: &[Part], axis: usize) -> Vec<Vec<Part>> {
    let (mut groups, mut start, mut end) = (Vec::new(), 0, 0);
    for (index, part) in parts.iter().enumerate() {
        if index > 0 && part.area.low[axis] >= end {
            groups.push(parts[core::mem::replace(&mut start, index)..index].to_vec());
        }
        end = end.max(part.area.high[axis]);
    }
    groups.push(parts[start..].to_vec());
    groups
}

/// Divides parts, which are in order, at the middle of the starts that lie past the first. `None` if there are none.
///
/// A part that is cut starts at the cut on its far side. Leaving those out makes each cut halve the starts that are
/// left, so the depth is logarithmic even if the parts overlap.
fn halve(parts: &[Part], axis: usize) -> Option<Vec<Vec<Part>>> {
    let together: usize = parts.iter().position(|part| part.area.low[axis] > parts[0].area.low[axis])?;
    let at: u32 = parts[together.midpoint(parts.len())].area.low[axis];
    let mut halves: Vec<Vec<Part>> = alloc::vec![Vec::new(); 2];
    for part in parts {
        let (mut near, mut far) = (*part, *part);
        (near.area.high[axis], far.area.low[axis]) = (at.min(part.area.high[axis]), at.max(part.area.low[axis]));
        halves[0].extend((part.area.low[axis] < at).then_some(near));
        halves[1].extend((part.area.high[axis] > at).then_some(far));
    }
    Some(halves)
}
