//! A move takes items and whole strips out of a few bins, and puts them back where they fit best, give or take some chance.

use rand::RngExt;

use super::sheet::Sheet;
use super::{MAX_BINS, Sawyer};
use crate::offline::search::cut_tree::{Branch, Slot};
use crate::offline::search::strategy::Random;

/// The shares of moves that take the first bin in, that clear a bin, that strike all copies of a shape, and that keep
/// strips whole.
const FIRST_SHARE: f32 = 0.4;
const CLEARING_SHARE: f32 = 0.1;
const SHAPE_SHARE: f32 = 0.2;
const WHOLE_SHARE: f32 = 0.5;
/// A move strikes each node with at most these odds, and aims for at most so many in a bin.
const MAX_ODDS: f32 = 0.3;
const MAX_STRUCK: f32 = 10.0;
/// Weights, which order the items, and misfits are multiplied by up to one more than these.
const ORDER_NOISE: [f32; 8] = [1.5, 1.5, 1.5, 1.5, 1.5, 1.5, 1.5, 8.0];
const FIT_NOISE: f32 = 2.0;

impl<const D: usize> Sawyer<D> {
    /// Draws some sheets, copies parts of them to the trial, and says how many they are.
    pub(super) fn ruin(&mut self) -> usize {
        let Self { random, order, loose, .. } = self;
        let (bins, count) = (order.len() as u32, random.random_range(1..=MAX_BINS).min(order.len() as u32));
        (0..count).for_each(|turn| order.swap(turn as usize, random.random_range(turn..bins) as usize));
        if let Some(turn) = order.iter().position(|&place| place == 0).filter(|_| random.random::<f32>() < FIRST_SHARE)
        {
            order.swap(0, turn);
        }
        let [clears, is_by_shape, keeps_whole] =
            [CLEARING_SHARE, SHAPE_SHARE, WHOLE_SHARE].map(|share| random.random::<f32>() < share);
        let first = &self.sheets[order[0]].tree;
        let shape =
            is_by_shape.then(|| first.shapes().nth(random.random_range(0..first.len() as u32) as usize)).flatten();
        loose.clone_from(&self.pool);
        for (turn, Sheet { tree, .. }) in self.trial[..count as usize].iter_mut().enumerate() {
            let (board, source) = (&self.boards[order[turn]], &self.sheets[order[turn]].tree);
            if source.len() == 1 || (clears && turn == 0) {
                loose.extend(source.shapes());
                tree.clear(board.usable, board.rule.first_axis.unwrap_or(random.random_range(0..D as u32) as usize));
            } else {
                let odds = random.random::<f32>() * MAX_ODDS.min(MAX_STRUCK / source.len() as f32);
                let sure = random.random_range(1..source.len() as u32) as usize;
                tree.keep_part(source, &mut self.notes, |place, own| {
                    random.random::<f32>() < odds || if shape.is_some() { own == shape } else { place == sure }
                });
                let stays_whole = || keeps_whole && random.random_ratio(4, 5);
                source.take_struck(&mut self.notes, stays_whole, &mut self.branches, loose);
            }
            self.steps += 100 + 16 * source.len() + tree.measure(board.rule, &self.least);
        }
        count as usize
    }

    /// Places the branches and then the loose items. Says whether those that stay loose weigh no more than `limit`.
    pub(super) fn recreate(&mut self, count: usize, limit: f32) -> bool {
        while !self.branches.is_empty() {
            let branch = self.branches.swap_remove(self.random.random_range(0..self.branches.len() as u32) as usize);
            self.graft(branch, count);
        }
        let noise = self.random.random::<f32>() * ORDER_NOISE[self.random.random_range(0..8_u32) as usize];
        // Mostly, the copies of a shape follow each other.
        let (is_grouped, mut factor) = (self.random.random_ratio(7, 10), 1.0);
        self.loose.sort_unstable();
        self.queue.clear();
        for (place, &shape) in self.loose.iter().enumerate() {
            if !is_grouped || place == 0 || self.loose[place - 1] != shape {
                factor = 1.0 + noise * self.random.random::<f32>();
            }
            self.queue.push((!(self.weight_of(&[shape]) * factor).to_bits(), shape));
        }
        self.queue.sort_unstable();
        self.loose.clear();
        self.steps += 50 * self.queue.len();
        let mut left: f32 = 0.0;
        for turn in 0..self.queue.len() {
            let (_, shape) = self.queue[turn];
            if self.loose.last() == Some(&shape) || !self.put(shape, count) {
                self.loose.push(shape);
                left += self.weight_of(&[shape]);
                if left > limit {
                    return false;
                }
            }
        }
        true
    }

    fn put(&mut self, shape: u32, count: usize) -> bool {
        let mut best = Best::new();
        self.instance.shapes[shape as usize].for_each_orientation(|size| {
            for (turn, Sheet { tree, .. }) in self.trial[..count].iter().enumerate() {
                best.consider(tree.slots(size), turn, &mut self.random);
                self.steps += 6 + tree.slot_steps();
            }
        });
        let Some((turn, slot)) = best.found else { return false };
        self.trial[turn].tree.put(shape, slot);
        self.steps += 10 + self.trial[turn].tree.measure(self.boards[self.order[turn]].rule, &self.least);
        true
    }

    /// A branch that finds no place falls apart.
    fn graft(&mut self, mut branch: Branch<D>, count: usize) {
        let may_turn = branch.items().all(|(shape, mut size)| {
            let mut is_allowed = false;
            size.reverse();
            self.instance.shapes[shape as usize].for_each_orientation(|other| is_allowed |= other == size);
            is_allowed
        });
        let (mut best, mut is_turned) = (Best::new(), false);
        for way in 0..=usize::from(may_turn) {
            if way == 1 {
                branch.turn();
            }
            for (turn, Sheet { tree, .. }) in self.trial[..count].iter().enumerate() {
                let slots = tree.slots_for(&branch, self.boards[self.order[turn]].rule);
                is_turned |= best.consider(slots, turn, &mut self.random) && way == 1;
                self.steps += 40 + tree.slot_steps();
            }
        }
        if may_turn && !is_turned {
            branch.turn();
        }
        let Some((turn, slot)) = best.found else { return self.loose.extend(branch.items().map(|(shape, _)| shape)) };
        self.trial[turn].tree.graft(&branch, slot);
        self.steps += 150 + self.trial[turn].tree.measure(self.boards[self.order[turn]].rule, &self.least);
    }
}

/// The slot with the least misfit so far, and the turn of its sheet.
struct Best<const D: usize> {
    misfit: f32,
    found: Option<(usize, Slot<D>)>,
}

impl<const D: usize> Best<D> {
    fn new() -> Self {
        Self { misfit: f32::INFINITY, found: None }
    }

    /// Says whether one of these is the best.
    #[inline]
    fn consider(&mut self, slots: impl Iterator<Item = (f32, Slot<D>)>, turn: usize, random: &mut Random) -> bool {
        let (chance, before) = (random.random::<f32>(), self.misfit);
        for (misfit, slot) in slots {
            let misfit = misfit * (1.0 + FIT_NOISE * chance * chance);
            if misfit < self.misfit {
                (self.misfit, self.found) = (misfit, Some((turn, slot)));
            }
        }
        self.misfit < before
    }
}
