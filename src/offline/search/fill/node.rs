//! A bin part of the way to being full, and the moves that go on from there.

use super::blocks::{Block, Blocks, Goal, Style};
use crate::geometry::cuboid::{Cuboid, fits};
use crate::geometry::free_space::Carver;
use crate::offline::budget::Budget;
use crate::offline::instance::{Instance, Stacking, volume};
use crate::offline::plan::Grid;
use crate::offline::search::filling::{Filling, hull};
use crate::offline::search::split::Splitter;

#[derive(Debug)]
pub(super) struct BeamNode<const D: usize> {
    pub(super) filling: Filling<D>,
    /// The copies of each shape that are not in it.
    left: Vec<u32>,
    weight_left: u64,
    pub(super) worth: f64,
}

impl<const D: usize> Clone for BeamNode<D> {
    fn clone(&self) -> Self {
        Self { filling: self.filling.clone(), left: self.left.clone(), ..*self }
    }

    fn clone_from(&mut self, source: &Self) {
        self.filling.clone_from(&source.filling);
        self.left.clone_from(&source.left);
        (self.weight_left, self.worth) = (source.weight_left, source.worth);
    }
}

/// A grid for the last of a node's free boxes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Move<const D: usize> {
    score: f32,
    grid: Grid<D>,
    /// Whether the first two cuts around it trade places.
    is_crosswise: bool,
}

/// Finds moves and makes them.
pub(super) struct Builder<const D: usize> {
    container: usize,
    blocks: Blocks<D>,
    worth: Vec<f64>,
    splitter: Splitter,
    carver: Carver<D>,
    /// The best first.
    pub(super) moves: Vec<Move<D>>,
    /// The work done since the caller last took it.
    pub(super) steps: usize,
}

impl<const D: usize> Builder<D> {
    pub(super) fn new(instance: &Instance<D>, goal: Goal, style: Style, budget: &mut Budget) -> Self {
        let (blocks, splitter) = (Blocks::new(instance, goal, style, budget), Splitter::new(instance));
        let (container, worth) = (goal.container, goal.worth.to_vec());
        Self { container, blocks, worth, splitter, carver: Carver::default(), moves: Vec::new(), steps: 0 }
    }

    pub(super) fn root(&self, instance: &Instance<D>, demand: &[u64], first_axis: usize) -> BeamNode<D> {
        let container = &instance.containers[self.container];
        let left = demand.iter().map(|&count| u32::try_from(count).unwrap_or(u32::MAX)).collect();
        BeamNode { filling: Filling::new(container, first_axis), left, weight_left: container.max_weight, worth: 0.0 }
    }

    /// Lists the `count` best moves for the next free box that takes any. There are none if the node is full.
    pub(super) fn find_moves(&mut self, instance: &Instance<D>, node: &mut BeamNode<D>, count: usize) {
        self.moves.clear();
        while let Some(next) = next_space(instance, &node.filling) {
            let last = node.filling.spaces.len() - 1;
            node.filling.spaces.swap(next, last);
            self.steps += 50 + 3 * D * last;
            self.scan(instance, node, count);
            if !self.moves.is_empty() {
                break;
            }
            node.filling.spaces.pop();
        }
        if count > 1 && instance.guillotine.is_some() && self.splitter.has_choice::<D>() {
            let room = node.filling.spaces.last().map_or([0; D], |space| space.cuboid.size());
            let has_two_cuts = |it: &Move<D>| (0..D).filter(|&axis| it.grid.size()[axis] < room[axis]).count() > 1;
            let both = |it: &Move<D>| [Some(*it), has_two_cuts(it).then_some(Move { is_crosswise: true, ..*it })];
            self.moves = self.moves.iter().flat_map(both).flatten().take(count + 1).collect();
        }
    }

    fn scan(&mut self, instance: &Instance<D>, node: &BeamNode<D>, count: usize) {
        let space = node.filling.spaces[node.filling.spaces.len() - 1];
        let is_split = instance.guillotine.is_some();
        let Some(room) = usable_size(instance.stacking.filter(|_| !is_split), &node.filling, &space.cuboid) else {
            return;
        };
        let mut to_beat: f32 = 0.0;
        let mut scanned = 0;
        for block in &self.blocks.list[self.blocks.first_for(&room)..] {
            if block.rank <= to_beat {
                break;
            }
            scanned += 1;
            if !(fits(&block.size, &room) & (block.copies <= node.left[block.shape as usize])) {
                continue;
            }
            self.steps += 12 * D;
            let score = (block.rank * self.blocks.suitability(&block.size, &room)).max(f32::MIN_POSITIVE);
            if score <= to_beat || !self.is_allowed(instance, node, block) {
                continue;
            }
            let grid = block.at(space.cuboid.low);
            self.steps += 20 + instance.stacking.map_or(0, |_| 12 * node.filling.grids.len());
            if let Some(low) =
                if is_split { Some(grid.low) } else { node.filling.locate(instance, &space.cuboid, &grid) }
            {
                let place = self.moves.partition_point(|other| other.score >= score);
                self.moves.insert(place, Move { score, grid: Grid { low, ..grid }, is_crosswise: false });
                self.moves.truncate(count);
                to_beat = self.moves.get(count - 1).map_or(0.0, |last| last.score);
            }
        }
        self.steps += 2 * scanned;
    }

    #[inline]
    fn is_allowed(&self, instance: &Instance<D>, node: &BeamNode<D>, block: &Block<D>) -> bool {
        let shape = &instance.shapes[block.shape as usize];
        let is_built_well = match (instance.guillotine, instance.stacking) {
            (Some(_), _) => self.splitter.allows(
                &block.counts,
                node.filling.spaces[node.filling.spaces.len() - 1].tag,
                shape.fragile,
            ),
            (None, Some(Stacking { up, .. })) => !shape.fragile || block.counts[up] == 1,
            (None, None) => true,
        };
        is_built_well && shape.weight.saturating_mul(block.copies.into()) <= node.weight_left
    }

    pub(super) fn make(
        &mut self,
        instance: &Instance<D>,
        node: &mut BeamNode<D>,
        Move { grid, is_crosswise, .. }: Move<D>,
    ) {
        let shape = &instance.shapes[grid.shape as usize];
        node.left[grid.shape as usize] -= grid.copies() as u32;
        node.weight_left -= shape.weight * grid.copies();
        node.worth += self.worth[grid.shape as usize] * grid.copies() as f64;
        if instance.guillotine.is_none() {
            self.steps += node.filling.carve(instance, grid, &self.blocks.least, &mut self.carver);
        } else if let Some(space) = node.filling.spaces.pop() {
            let mut order = self.splitter.order(&space, &grid.size());
            if is_crosswise {
                order.swap(0, 1 % D);
            }
            self.splitter.split(&space, &grid, shape.fragile, order, |rest| {
                node.filling.spaces.extend(fits(&self.blocks.least, &rest.cuboid.size()).then_some(rest));
            });
            node.filling.grids.push(grid);
            self.steps += 35 * D;
        }
    }

    /// Makes the best move until there is none, or the work runs out.
    pub(super) fn finish(&mut self, instance: &Instance<D>, node: &mut BeamNode<D>, budget: &mut Budget) {
        loop {
            self.find_moves(instance, node, 1);
            let Some(&best) = self.moves.first() else { return };
            self.make(instance, node, best);
            if !budget.spend(std::mem::take(&mut self.steps)) {
                return;
            }
        }
    }
}

/// The box to fill next: of those that overlap, the nearest to a corner of the bin, so that the free space stays in
/// one piece; of those that do not, the smallest, which has the least choice.
#[inline]
fn next_space<const D: usize>(instance: &Instance<D>, room: &Filling<D>) -> Option<usize> {
    let up = instance.stacking.map(|stacking| stacking.up);
    let mut best: Option<((u64, f64), usize)> = None;
    for (index, space) in room.spaces.iter().enumerate() {
        let Cuboid { low, high } = space.cuboid;
        let from_wall =
            |axis: usize| if up == Some(axis) { low[axis] } else { low[axis].min(room.capacity[axis] - high[axis]) };
        let key = match instance.guillotine {
            Some(_) => (0, volume(&space.cuboid.size())),
            None => ((0..D).map(from_wall).map(u64::from).sum(), -volume(&space.cuboid.size())),
        };
        if best.is_none_or(|best| key < best.0) {
            best = Some((key, index));
        }
    }
    best.map(|best| best.1)
}

/// How much of a free box a grid can use: where it needs support, no more than what carries it and the overhang.
#[inline]
fn usable_size<const D: usize>(stacking: Option<Stacking>, room: &Filling<D>, space: &Cuboid<D>) -> Option<[u32; D]> {
    let size = space.size();
    let Some(Stacking { up, support, .. }) = stacking.filter(|it| it.support > 0 && space.low[it.up] > 0) else {
        return Some(size);
    };
    let top = room.carriers(space, up).map(Grid::cuboid).reduce(hull)?;
    let carried = |axis: usize| u64::from(top.high[axis].min(space.high[axis]) - top.low[axis].max(space.low[axis]));
    Some(std::array::from_fn(|axis| {
        if axis == up { size[up] } else { (carried(axis) * 100 / u64::from(support)).min(size[axis].into()) as u32 }
    }))
}
