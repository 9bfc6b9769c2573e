//! A sheet with edge-to-edge cuts, as the tree of those cuts.
//!
//! No cut has a position. Each piece is only as large as its items need, and may grow into whatever its neighbours
//! leave, so the waste of a whole strip is open to each of its pieces.

mod branch;
mod places;
mod tally;

use crate::geometry::cuboid::fits;
use crate::geometry::grid::Grid;
use crate::geometry::slicing::slices;
use crate::rules::{Guillotine, RuleSet};
pub(super) use branch::Branch;
pub(super) use tally::Tally;

/// Its pieces move, so it keeps no rule about where an item lies.
pub(super) const KEEPS: RuleSet = RuleSet::GUILLOTINE.and(RuleSet::WEIGHT).and(RuleSet::SETS);
const NONE: u32 = u32::MAX;
/// The share of an item's side that is added to the gap beside it, so that one exact fit does not outweigh all else.
const GAP_OFFSET: f32 = 1.0 / 64.0;
/// Making a piece wider wastes room beside each of its items, and counts this many times a gap of that length.
const GROWTH_PENALTY: f32 = 2.0;

/// An item, or a row of pieces.
#[derive(Clone, Copy, Debug)]
struct Node<const D: usize> {
    /// It comes before its pieces. `NONE` for the whole bin.
    parent: u32,
    /// `NONE` for a row.
    shape: u32,
    /// The axis along which a row's pieces lie; `D` for an item.
    axis: usize,
    /// The stage of a row's cuts. An item has the next after its row's.
    stage: u32,
    size: [u32; D],
    /// The most that it could grow to.
    room: [u32; D],
}

impl<const D: usize> Node<D> {
    fn row(parent: u32, axis: usize) -> Self {
        Self { parent, shape: NONE, axis, stage: 1, size: [0; D], room: [0; D] }
    }

    fn item(parent: u32, shape: u32, size: [u32; D]) -> Self {
        Self { shape, size, ..Self::row(parent, D) }
    }

    fn shape(&self) -> Option<u32> {
        (self.shape != NONE).then_some(self.shape)
    }
}

/// Of a node that is being copied: how many of its pieces stay, and its place in the copy.
#[derive(Clone, Copy, Default)]
pub(super) struct Note {
    pieces: u32,
    place: u32,
    is_struck: bool,
}

/// A gap, and the sides of what is to go into it.
#[derive(Clone, Copy)]
pub(super) struct Slot<const D: usize> {
    node: u32,
    axis: u32,
    size: [u32; D],
}

/// The room beyond a node along an axis.
#[derive(Clone, Copy, Debug)]
struct Gap<const D: usize> {
    room: [u32; D],
    /// The sides that it has while the node does not grow across the axis.
    snug: [u32; D],
    node: u32,
    axis: u32,
}

#[derive(Clone, Debug)]
pub(super) struct CutTree<const D: usize> {
    capacity: [u32; D],
    nodes: Vec<Node<D>>,
    gaps: Vec<Gap<D>>,
}

impl<const D: usize> CutTree<D> {
    /// Works out every size from the items', and then the gaps that are at least `least` long. Returns the work done.
    pub(super) fn measure(&mut self, rule: Guillotine, least: &[u32; D]) -> usize {
        let nodes = &mut self.nodes[..];
        nodes.iter_mut().filter(|node| node.shape == NONE).for_each(|row| row.size = [0; D]);
        for index in (1..nodes.len()).rev() {
            let Node { parent, size, .. } = nodes[index];
            let row = &mut nodes[parent as usize];
            row.size = std::array::from_fn(|axis| {
                if axis == row.axis { row.size[axis] + size[axis] } else { row.size[axis].max(size[axis]) }
            });
        }
        self.gaps.clear();
        let mut deepest = 1;
        for index in (0..nodes.len()).chain([0]).skip(1) {
            let (node, mut across) = (nodes[index], D);
            let (mut room, mut stage, mut snug) = (self.capacity, 1, self.capacity);
            if index > 0 {
                let row = if node.parent == 0 { Node { room, stage, ..nodes[0] } } else { nodes[node.parent as usize] };
                (room, stage, across, snug) = (row.room, row.stage + 1, row.axis, row.size);
                room[across] -= row.size[across] - node.size[across];
                snug[across] = node.size[across];
                deepest = deepest.max(row.stage);
            }
            (nodes[index].room, nodes[index].stage) = (room, stage);
            // A new row around the whole bin puts every cut a stage later.
            let may_wrap = if index > 0 {
                stage <= rule.stages
            } else {
                !rule.is_staged() || (rule.first_axis.is_none() && deepest < rule.stages)
            };
            for axis in (0..D).filter(|&axis| axis == node.axis || (axis != across && may_wrap && node.size[0] > 0)) {
                let mut gap = Gap {
                    room,
                    snug: if node.size[0] > 0 { node.size } else { snug },
                    node: index as u32,
                    axis: axis as u32,
                };
                gap.room[axis] -= node.size[axis];
                gap.snug[axis] = gap.room[axis];
                if fits(least, &gap.room) {
                    self.gaps.push(gap);
                }
            }
        }
        // The processor predicts the branches of a small tree.
        20 + 9 * D * nodes.len() + 5 * D * nodes.len().saturating_sub(32)
    }

    /// Adds the pieces of the whole bin. A layout can have a stage for each item, so this does not recurse.
    fn add_slices(&mut self, grids: &mut [Grid<D>]) {
        let mut waiting: Vec<(u32, &mut [Grid<D>])> =
            slices(grids, self.nodes[0].axis).into_iter().rev().map(|it| (0, it)).collect();
        while let Some((row, slice)) = waiting.pop() {
            if let [grid] = slice {
                self.nodes.push(Node::item(row, grid.shape, grid.unit));
                continue;
            }
            let mut axes = (1..D).map(|turn| (self.nodes[row as usize].axis + turn) % D);
            let next = axes.find(|&next| slices(slice, next).len() > 1).expect("the layout has edge-to-edge cuts");
            waiting.extend(slices(slice, next).into_iter().rev().map(|it| (self.nodes.len() as u32, it)));
            self.nodes.push(Node::row(row, next));
        }
    }

    /// The layout of these single items, whose first cuts divide `axis`. It has no gaps yet.
    pub(super) fn of(grids: &mut [Grid<D>], capacity: [u32; D], axis: usize) -> Self {
        let mut tree = Self { capacity, nodes: vec![Node::row(NONE, axis)], gaps: Vec::new() };
        tree.add_slices(grids);
        tree.measure(Guillotine::ANY, &[u32::MAX; D]);
        tree
    }

    /// Becomes an empty bin, which is yet to be measured.
    pub(super) fn clear(&mut self, capacity: [u32; D], axis: usize) {
        self.capacity = capacity;
        self.nodes.clear();
        self.nodes.push(Node::row(NONE, axis));
    }

    /// Of its items and rows, the whole bin being the first.
    pub(super) fn len(&self) -> usize {
        self.nodes.len()
    }

    pub(super) fn first_axis(&self) -> usize {
        self.nodes[0].axis
    }

    /// Becomes `source` without some nodes, each of which takes its whole piece with it. `is_struck` is told a node's
    /// place and its shape, if it has one. It is yet to be measured.
    #[inline]
    pub(super) fn keep_part(
        &mut self,
        source: &Self,
        notes: &mut Vec<Note>,
        mut is_struck: impl FnMut(usize, Option<u32>) -> bool,
    ) {
        notes.clear();
        notes.push(Note::default());
        for (index, node) in source.nodes.iter().enumerate().skip(1) {
            let is_struck = notes[node.parent as usize].is_struck || is_struck(index, node.shape());
            notes.push(Note { pieces: u32::from(!is_struck && node.shape != NONE), place: 0, is_struck });
        }
        for (index, node) in source.nodes.iter().enumerate().skip(1).rev() {
            notes[node.parent as usize].pieces += notes[index].pieces.min(1);
        }
        // A row of one piece gives way to it, and a row that then lies in one of its own axis joins that.
        self.clear(source.capacity, source.first_axis());
        for (index, node) in source.nodes.iter().enumerate().skip(1) {
            let (pieces, parent) = (notes[index].pieces, notes[node.parent as usize].place);
            notes[index].place = parent;
            if pieces > 0 && (node.shape != NONE || (pieces > 1 && node.axis != self.nodes[parent as usize].axis)) {
                notes[index].place = self.nodes.len() as u32;
                self.nodes.push(Node { parent, ..*node });
            }
        }
    }

    /// The shapes that [`Self::keep_part`] has left out of its copy.
    pub(super) fn struck(&self, notes: &[Note]) -> impl Iterator<Item = u32> {
        self.nodes.iter().zip(notes).filter(|(_, note)| note.is_struck).filter_map(|(node, _)| node.shape())
    }

    /// Each gap that has room for these sides, and how badly they fit it.
    #[inline]
    pub(super) fn slots(&self, size: [u32; D]) -> impl Iterator<Item = (f32, Slot<D>)> {
        self.gaps.iter().filter(move |gap| fits(&size, &gap.room)).map(move |gap| {
            let off = |axis: usize| {
                let (side, snug) = (size[axis] as f32, gap.snug[axis] as f32);
                (snug - side).max(GROWTH_PENALTY * (side - snug)) + GAP_OFFSET * side
            };
            ((0..D).map(off).product(), Slot { node: gap.node, axis: gap.axis, size })
        })
    }

    /// The work of one look at [`Self::slots`].
    pub(super) fn slot_steps(&self) -> usize {
        6 * D + 4 * self.gaps.len()
    }

    /// It is yet to be measured.
    pub(super) fn put(&mut self, shape: u32, slot: Slot<D>) {
        self.open(slot);
        self.nodes.push(Node::item(slot.node, shape, slot.size));
    }

    /// Makes the slot's node a row along its axis, by putting a new row around it if it is none.
    fn open(&mut self, Slot { node: place, axis, .. }: Slot<D>) {
        let node = self.nodes[place as usize];
        if node.axis != axis as usize {
            self.nodes.iter_mut().skip(1).filter(|other| other.parent >= place).for_each(|other| other.parent += 1);
            self.nodes[place as usize].parent = place;
            self.nodes.insert(place as usize, Node::row(node.parent, axis as usize));
        }
    }

    pub(super) fn shapes(&self) -> impl Iterator<Item = u32> {
        self.nodes.iter().filter_map(Node::shape)
    }
}
