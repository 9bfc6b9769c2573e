//! A bin part of the way to being full, and the moves that go on from there.

use super::block::{Block, Part};
use super::blocks::{Blocks, Goal, Style};
use super::seating::Seating;
use super::suitability::{Neighbours, on_faces, power};
use crate::geometry::cuboid::{Cuboid, fits};
use crate::geometry::free_space::{Carver, ones};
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
    /// A bit for each block, until it is seen to need more copies than that.
    live: Vec<u64>,
    pub(super) worth: f64,
}

impl<const D: usize> Clone for BeamNode<D> {
    fn clone(&self) -> Self {
        Self { filling: self.filling.clone(), left: self.left.clone(), live: self.live.clone(), ..*self }
    }

    fn clone_from(&mut self, source: &Self) {
        self.filling.clone_from(&source.filling);
        self.left.clone_from(&source.left);
        self.live.clone_from(&source.live);
        self.worth = source.worth;
    }
}

/// A block for the last of a node's free boxes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Move<const D: usize> {
    score: f32,
    /// Of its first grid.
    slot: Slot<D>,
    block: u32,
}

/// Finds moves and makes them.
pub(super) struct Builder<const D: usize> {
    container: usize,
    blocks: Blocks<D>,
    worth: Vec<f64>,
    style: Style,
    /// Whether no rule says where in a free box a block may lie. What it would touch there is then worth measuring.
    is_free: bool,
    /// The axis along which it fills the bin from one end. That leaves a third as many free boxes as all corners do.
    lean: Option<usize>,
    neighbours: Neighbours<D>,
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
        let is_free = instance.rules.are_among(RuleSet::WEIGHT.and(RuleSet::BLOCKED).and(RuleSet::SETS));
        let capacity = instance.containers[container].capacity;
        let lean = (0..D).max_by_key(|&axis| capacity[axis]).filter(|_| D == 3 && is_free);
        let (neighbours, carver, moves) = Default::default();
        Self { container, blocks, worth, style, is_free, lean, neighbours, carver, moves, steps: 0 }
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
        let mut roots = vec![BeamNode { filling, left, live: vec![u64::MAX; self.blocks.sieve.words], worth: 0.0 }];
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
        while let Some(next) = next_space(instance, &node.filling, self.lean) {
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

    fn scan(&mut self, instance: &Instance<D>, node: &mut BeamNode<D>, count: usize) {
        let BeamNode { filling, left, live, .. } = node;
        let (place, Style { usable_room, contact, .. }) = (filling.spaces.len() - 1, self.style);
        let space = filling.spaces[place].cuboid;
        self.steps += filling.locating_steps(instance, 2);
        let Some(room) = filling.usable(instance, &space) else { return };
        let (rows, mut to_beat, mut has_neighbours) = (self.blocks.sieve.rows(&room), 0.0_f32, false);
        for (word, live) in live.iter_mut().enumerate() {
            self.steps += 1;
            for bit in ones(rows.iter().fold(*live, |bits, row| bits & row[word])) {
                let block = &self.blocks.list[64 * word + bit];
                if block.rank <= to_beat {
                    return;
                }
                let is_left = |part: Part| part.needed <= left[part.shape as usize];
                let is_live = is_left(block.first) & block.second.is_none_or(|(part, _)| is_left(part));
                *live ^= u64::from(!is_live) << bit;
                self.steps += 6;
                if !(is_live & fits(&block.size, &room)) {
                    continue;
                }
                self.steps += 7 * D;
                let rank = block.rank * power(self.blocks.gaps.usable(&block.size, &room), usable_room);
                let mut score = (rank * power(on_faces(&block.size, &room), contact)).max(f32::MIN_POSITIVE);
                if score <= to_beat {
                    continue;
                }
                self.steps += 30 + filling.locating_steps(instance, 4);
                let Some(mut grid) = self.locate(instance, filling, block) else { continue };
                self.lean.into_iter().for_each(|axis| grid.low[axis] = space.low[axis]);
                if self.is_free {
                    if !std::mem::replace(&mut has_neighbours, true) {
                        self.neighbours.gather(&space, &filling.grids);
                        self.steps += 3 * filling.grids.len();
                    }
                    let share =
                        self.neighbours.touching(&Cuboid::at(grid.low, block.size), &filling.container.capacity);
                    score = score.min(rank * power(share, contact)).max(f32::MIN_POSITIVE);
                    self.steps += 20 + 3 * D * self.neighbours.len() / 2;
                }
                if score > to_beat {
                    let (slot, block) = (Slot { place, grid, is_crosswise: false }, (64 * word + bit) as u32);
                    let place = self.moves.partition_point(|other| other.score >= score);
                    self.moves.insert(place, Move { score, slot, block });
                    self.moves.truncate(count);
                    to_beat = self.moves.get(count - 1).map_or(0.0, |last| last.score);
                }
            }
        }
    }

    /// A block's first grid in the last free box, if the rules let it go there.
    #[inline]
    fn locate(&self, instance: &Instance<D>, filling: &Filling<D>, block: &Block<D>) -> Option<Grid<D>> {
        let space = filling.spaces.last()?;
        let grid = self.blocks.grid(block.first, space.cuboid.low);
        let is_allowed = instance.rules.are_among(RuleSet::NONE)
            || ((0..D).all(|axis| grid.counts[axis] <= filling.most_along(instance, grid.shape, axis, space.tag))
                && grid.copies() <= filling.allowance(instance, grid.shape));
        let outline = if block.second.is_some() { Grid::single(grid.shape, grid.low, block.size) } else { grid };
        Some(Grid { low: filling.locate(instance, &space.cuboid, is_allowed.then_some(&outline)?)?, ..grid })
    }

    pub(super) fn make(&mut self, instance: &Instance<D>, node: &mut BeamNode<D>, Move { slot, block, .. }: Move<D>) {
        let (block, filling, least) = (&self.blocks.list[block as usize], &mut node.filling, &self.blocks.least);
        let before = filling.grids.len();
        if let Some((second, axis)) = block.second {
            let mut low = slot.grid.low;
            self.steps += filling.exclude(&Cuboid::at(low, block.size), least, &mut self.carver);
            low[usize::from(axis)] += slot.grid.size()[usize::from(axis)];
            filling.add(instance, slot.grid);
            filling.add(instance, self.blocks.grid(second, low));
        } else if let Some(up) = instance.rules.terraces().filter(|_| D == 3 && filling.splitter.is_none()) {
            self.steps += filling.terrace(instance, slot.grid, up, least, &mut self.carver);
        } else {
            self.steps += filling.put(instance, slot, least, &mut self.carver);
        }
        for grid in &filling.grids[before..] {
            node.left[grid.shape as usize] -= grid.copies() as u32;
            node.worth += self.worth[grid.shape as usize] * grid.copies() as f64;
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
fn next_space<const D: usize>(instance: &Instance<D>, filling: &Filling<D>, lean: Option<usize>) -> Option<usize> {
    let (from_origin, capacity) = (instance.rules.up.or(lean), filling.container.capacity);
    let mut best: Option<((u64, f64), usize)> = None;
    for (index, space) in filling.spaces.iter().enumerate() {
        let Cuboid { low, high } = space.cuboid;
        let from_wall = |axis: usize| {
            if from_origin == Some(axis) { low[axis] } else { low[axis].min(capacity[axis] - high[axis]) }
        };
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
