//! A sheet with edge-to-edge cuts, as the tree of those cuts.
//!
//! No cut has a position. Each piece is only as large as its items need, and may grow into whatever its neighbours
//! leave, so the waste of a whole strip is open to each of its pieces.

use rand::RngExt;

use super::arrangement::{Arrangement, Workbench};
use crate::geometry::cuboid::fits;
use crate::geometry::grid::Grid;
use crate::geometry::slicing::{best_first_axis, slices};
use crate::offline::instance::Instance;
use crate::offline::plan::Pattern;
use crate::rules::{Container, Guillotine, RuleSet};

/// Its pieces move, so it keeps no rule about where an item lies.
pub(super) const KEEPS: RuleSet = RuleSet::GUILLOTINE.and(RuleSet::WEIGHT).and(RuleSet::SETS);
const NONE: u32 = u32::MAX;
/// The share of an item's side that is added to the gap beside it, so that one exact fit does not outweigh all else.
const GAP_OFFSET: f32 = 1.0 / 64.0;
/// Making a piece wider wastes room beside each of its items, and counts this many times a gap of that length.
const GROWTH_PENALTY: f32 = 2.0;
/// A partial clearing strikes each node with at most these odds, and aims for at most so many.
const MAX_ODDS: f32 = 0.4;
const MAX_CLEARED: f32 = 8.0;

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
}

/// Of a node that is being copied: how many of its pieces stay, and its place in the copy.
#[derive(Clone, Copy, Default)]
pub(in crate::offline::search) struct Note {
    pieces: u32,
    place: u32,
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
pub(in crate::offline::search) struct CutTree<const D: usize> {
    capacity: [u32; D],
    nodes: Vec<Node<D>>,
    gaps: Vec<Gap<D>>,
}

impl<const D: usize> CutTree<D> {
    /// Works out every size from the items', and then the gaps.
    fn measure(&mut self, rule: Guillotine, least: &[u32; D]) -> usize {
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
        20 + 9 * D * nodes.len()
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
}

impl<const D: usize> Arrangement<D> for CutTree<D> {
    type Tools = Vec<Note>;
    type Slot = (u32, u32, [u32; D]);

    fn of(instance: &Instance<D>, pattern: &Pattern<D>) -> Self {
        let mut grids: Vec<Grid<D>> = pattern.singles().collect();
        let nodes = vec![Node::row(NONE, best_first_axis(&mut grids, instance.rules.cuts().first_axes(D)))];
        let mut tree = Self { capacity: instance.containers[pattern.container].capacity, nodes, gaps: Vec::new() };
        tree.add_slices(&mut grids);
        tree.measure(instance.rules.cuts(), &[u32::MAX; D]);
        tree
    }

    fn clear(&mut self, container: &Container<D>, bench: &mut Workbench<D, Self::Tools>) {
        let rule = bench.instance.rules.cuts();
        let axis = rule.first_axis.unwrap_or_else(|| bench.random.random_range(0..D as u32) as usize);
        self.capacity = container.capacity;
        self.nodes.clear();
        self.nodes.push(Node::row(NONE, axis));
        bench.steps += self.measure(rule, &bench.least);
    }

    fn keep_part(&mut self, source: &Self, loose: &mut Vec<u32>, bench: &mut Workbench<D, Self::Tools>) {
        // Each node that is struck takes its whole piece with it.
        let count = source.nodes.len();
        let odds = (bench.random.random::<f32>() * MAX_ODDS).min(MAX_CLEARED / count as f32);
        let (first, notes) = (bench.random.random_range(1..count as u32) as usize, &mut *bench.tools);
        notes.clear();
        notes.push(Note::default());
        for (index, node) in source.nodes.iter().enumerate().skip(1) {
            let is_struck =
                index == first || notes[node.parent as usize].place == NONE || bench.random.random::<f32>() < odds;
            loose.extend((is_struck && node.shape != NONE).then_some(node.shape));
            notes.push(Note {
                pieces: u32::from(!is_struck && node.shape != NONE),
                place: if is_struck { NONE } else { 0 },
            });
        }
        for (index, node) in source.nodes.iter().enumerate().skip(1).rev() {
            notes[node.parent as usize].pieces += notes[index].pieces.min(1);
        }
        // A row of one piece gives way to it, and a row that then lies in one of its own axis joins that.
        self.capacity = source.capacity;
        self.nodes.clear();
        self.nodes.push(source.nodes[0]);
        for (index, node) in source.nodes.iter().enumerate().skip(1) {
            let (pieces, parent) = (notes[index].pieces, notes[node.parent as usize].place);
            notes[index].place = parent;
            if pieces > 0 && (node.shape != NONE || (pieces > 1 && node.axis != self.nodes[parent as usize].axis)) {
                notes[index].place = self.nodes.len() as u32;
                self.nodes.push(Node { parent, ..*node });
            }
        }
        bench.steps += 12 * count + self.measure(bench.instance.rules.cuts(), &bench.least);
    }

    #[inline]
    fn find(&self, shape: u32, least: &mut f32, bench: &mut Workbench<D, Self::Tools>) -> Option<Self::Slot> {
        let mut best = None;
        bench.instance.shapes[shape as usize].for_each_orientation(|unit| {
            bench.steps += 6 * D + 4 * self.gaps.len();
            for gap in self.gaps.iter().filter(|gap| fits(&unit, &gap.room)) {
                let off = |axis: usize| {
                    let (side, snug) = (unit[axis] as f32, gap.snug[axis] as f32);
                    (snug - side).max(GROWTH_PENALTY * (side - snug)) + GAP_OFFSET * side
                };
                let misfit: f32 = (0..D).map(off).product();
                if misfit < *least {
                    (*least, best) = (misfit, Some((gap.node, gap.axis, unit)));
                }
            }
        });
        best
    }

    fn put(&mut self, shape: u32, (place, axis, unit): Self::Slot, bench: &mut Workbench<D, Self::Tools>) {
        let node = self.nodes[place as usize];
        if node.axis != axis as usize {
            self.nodes.iter_mut().skip(1).filter(|other| other.parent >= place).for_each(|other| other.parent += 1);
            self.nodes[place as usize].parent = place;
            self.nodes.insert(place as usize, Node::row(node.parent, axis as usize));
        }
        self.nodes.push(Node::item(place, shape, unit));
        bench.steps += 10 + self.measure(bench.instance.rules.cuts(), &bench.least);
    }

    fn shapes(&self) -> impl Iterator<Item = u32> {
        self.nodes.iter().map(|node| node.shape).filter(|&shape| shape != NONE)
    }

    fn grids(&self) -> Vec<Grid<D>> {
        // Where each row's next piece goes.
        let mut next = vec![[0; D]; self.nodes.len()];
        let mut grids = Vec::new();
        for (index, node) in self.nodes.iter().enumerate().skip(1) {
            let (row, axis) = (node.parent as usize, self.nodes[node.parent as usize].axis);
            next[index] = next[row];
            next[row][axis] += node.size[axis];
            grids.extend((node.shape != NONE).then_some(Grid::single(node.shape, next[index], node.size)));
        }
        grids
    }
}
