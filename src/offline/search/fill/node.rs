//! A bin part of the way to being full, and the moves that go on from there.

use super::blocks::{Block, Blocks, Goal, Style};
use super::seating::Seating;
use crate::geometry::cuboid::{Cuboid, fits};
use crate::geometry::free_space::Carver;
use crate::geometry::grid::{Grid, volume};
use crate::offline::budget::Budget;
use crate::offline::instance::Instance;
use crate::offline::search::filling::{Filling, Slot};
use crate::offline::search::split::Splitter;
use crate::ranking::rising;
use crate::rules::{RuleSet, Set};

#[derive(Debug)]
pub(super) struct BeamNode<const D: usize> {
    pub(super) filling: Filling<D>,
    /// The copies of each shape that are not in it.
    left: Vec<u32>,

    pub(super) worth: f64,
}

impl<const D: usize> Clone for BeamNode<D> {
    fn clone(&self) -> Self {
        Self { filling: self.filling.clone(), left: self.left.clone(), ..*self }
    }

    fn clone_from(&mut self, source: &Self) {
        self.filling.clone_from(&source.filling);
        self.left.clone_from(&source.left);
        self.worth = source.worth;
    }
}

/// A grid for the last of a node's free boxes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Move<const D: usize> {
    score: f32,
    slot: Slot<D>,
}

/// Finds moves and makes them.
pub(super) struct Builder<const D: usize> {
    container: usize,
    blocks: Blocks<D>,
    worth: Vec<f64>,
    carver: Carver<D>,
    /// The best first.
    pub(super) moves: Vec<Move<D>>,
    /// The work done since the caller last took it.
    pub(super) steps: usize,
}

impl<const D: usize> Builder<D> {
    pub(super) fn new(instance: &Instance<D>, goal: Goal, style: Style, budget: &mut Budget) -> Self {
        let (blocks, container, worth) =
            (Blocks::new(instance, goal, style, budget), goal.container, goal.worth.to_vec());
        Self { container, blocks, worth, carver: Carver::default(), moves: Vec::new(), steps: 0 }
    }

    /// The empty bin and, where sets are wanted, one that starts with those: first the set that is worth most.
    pub(super) fn roots(
        &mut self,
        instance: &Instance<D>,
        demand: &[u64],
        first_axis: usize,
        budget: &mut Budget,
    ) -> Vec<BeamNode<D>> {
        let (container, splitter) = (instance.containers[self.container], Some(Splitter::new(instance)));
        let left = demand.iter().map(|&count| u32::try_from(count).unwrap_or(u32::MAX)).collect();
        let filling = Filling::new(instance, container, instance.rules.guillotine.and(splitter), first_axis);
        let mut roots = vec![BeamNode { filling, left, worth: 0.0 }];
        let Some(sets) = &instance.rules.sets else { return roots };

        let worth =
            |set: &Set| set.members.iter().map(|&(it, _)| self.worth[it as usize] * demand[it as usize] as f64).sum();
        let wanted = sets.all.iter().map(|(&number, set)| (rising(worth(set)), number)).filter(|&(worth, _)| worth > 0);
        let (first, mut seated) =
            (wanted.max().map(|(_, number)| number), Filling::new(instance, container, splitter, first_axis));
        self.steps += 60 * sets.all.len();
        if Seating::default().seat(instance, &mut seated, demand, first, budget).is_ok() && !seated.grids.is_empty() {
            let mut root = roots[0].clone();
            for &grid in &seated.grids {
                root.worth += self.worth[grid.shape as usize] * grid.copies() as f64;
                if root.filling.splitter.is_none() {
                    self.steps += root.filling.carve(instance, grid, &self.blocks.least, &mut self.carver);
                }
            }
            root.filling = if root.filling.splitter.is_some() { seated } else { root.filling };
            roots.push(root);
        }
        roots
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
        if count > 1 && node.filling.splitter.is_some_and(|splitter| splitter.has_choice::<D>()) {
            let room = node.filling.spaces.last().map_or([0; D], |space| space.cuboid.size());
            let has_two_cuts = |it: &Move<D>| (0..D).filter(|&axis| it.slot.grid.size()[axis] < room[axis]).count() > 1;
            let crosswise = |it: &Move<D>| Move { slot: Slot { is_crosswise: true, ..it.slot }, ..*it };
            let both = |it: &Move<D>| [Some(*it), has_two_cuts(it).then(|| crosswise(it))];
            self.moves = self.moves.iter().flat_map(both).flatten().take(count + 1).collect();
        }
    }

    fn scan(&mut self, instance: &Instance<D>, node: &BeamNode<D>, count: usize) {
        let (filling, place) = (&node.filling, node.filling.spaces.len() - 1);
        let space = filling.spaces[place];
        let Some(room) = filling.usable(instance, &space.cuboid) else { return };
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
            if score > to_beat && is_allowed(instance, filling, block) {
                self.steps += 20 + filling.locating_steps(instance, 12);
                let grid = block.at(space.cuboid.low);
                if let Some(low) = filling.locate(instance, &space.cuboid, &grid) {
                    let slot = Slot { place, grid: Grid { low, ..grid }, is_crosswise: false };
                    self.moves.insert(self.moves.partition_point(|other| other.score >= score), Move { score, slot });
                    self.moves.truncate(count);
                    to_beat = self.moves.get(count - 1).map_or(0.0, |last| last.score);
                }
            }
        }
        self.steps += 2 * scanned;
    }

    pub(super) fn make(&mut self, instance: &Instance<D>, node: &mut BeamNode<D>, Move { slot, .. }: Move<D>) {
        let (shape, copies) = (slot.grid.shape as usize, slot.grid.copies());
        node.left[shape] -= copies as u32;
        node.worth += self.worth[shape] * copies as f64;
        self.steps += node.filling.put(instance, slot, &self.blocks.least, &mut self.carver);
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

/// Whether a block may go into the last free box, wherever it would lie there.
#[inline(never)]
fn is_allowed<const D: usize>(instance: &Instance<D>, filling: &Filling<D>, block: &Block<D>) -> bool {
    let stage = filling.spaces[filling.spaces.len() - 1].tag;
    instance.rules.are_among(RuleSet::NONE)
        || ((0..D).all(|axis| block.counts[axis] <= filling.most_along(instance, block.shape, axis, stage))
            && u64::from(block.copies) <= filling.allowance(instance, block.shape))
}

/// The box to fill next: of those that overlap, the nearest to a corner of the bin, so that the free space stays in
/// one piece; of those that do not, the smallest, which has the least choice.
#[inline]
fn next_space<const D: usize>(instance: &Instance<D>, filling: &Filling<D>) -> Option<usize> {
    let (up, capacity) = (instance.rules.up, filling.container.capacity);
    let mut best: Option<((u64, f64), usize)> = None;
    for (index, space) in filling.spaces.iter().enumerate() {
        let Cuboid { low, high } = space.cuboid;
        let from_wall =
            |axis: usize| if up == Some(axis) { low[axis] } else { low[axis].min(capacity[axis] - high[axis]) };
        let key = match filling.splitter {
            Some(_) => (0, volume(&space.cuboid.size())),
            None => ((0..D).map(from_wall).map(u64::from).sum(), -volume(&space.cuboid.size())),
        };
        if best.is_none_or(|(least, _)| key < least) {
            best = Some((key, index));
        }
    }
    best.map(|(_, index)| index)
}
