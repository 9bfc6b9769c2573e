//! Simulated annealing on the cut trees of a few bins.
//!
//! Its energy is in cuts: the cuts and turns, a part of a cut for each shape in each bin, and the weight of the items
//! that wait for a place. Those gain weight while they wait, so that they come to displace others.

mod moves;
mod sheet;

use rand::RngExt;
use rustc_hash::FxHashMap;

use crate::geometry::grid::volume;
use crate::offline::instance::Instance;
use crate::offline::plan::{Pattern, Plan, Repeated};
use crate::offline::search::cut_tree::{Branch, Note};
use crate::offline::search::strategy::Random;
pub(super) use sheet::Offcuts;
use sheet::{Board, Sheet};

/// The most bins that trade items.
pub(super) const MAX_SHEETS: usize = 24;
/// The most items of a bin, and the most clear boxes between its defects.
const MAX_ITEMS: u64 = 200;
const MAX_CLEAR_BOXES: usize = 64;
/// The temperature while items wait for a place.
pub(super) const POOL_HEAT: f32 = 1.0;
/// Of one move.
const MAX_BINS: u32 = 3;
/// What one more shape in a bin weighs, and a waiting item of the mean volume.
const SHAPE_WEIGHT: f32 = 0.5;
const ITEM_WEIGHT: f32 = 35.0;
/// What a waiting item gains in as many moves as there are bins, times the root of its own weight.
const GAIN: f32 = 0.023;
/// Once in so many moves, each gain is cut to this share.
const FADING: (u32, f32) = (64, 0.98);
/// The most that fewer cuts are hoped to make up for the items that a move leaves waiting.
const HOPE: f32 = 10.0;

pub(super) fn takes<const D: usize>(instance: &Instance<D>, pattern: &Pattern<D>) -> bool {
    pattern.items <= MAX_ITEMS && instance.rules.fixtures(&instance.containers[pattern.container]) <= MAX_CLEAR_BOXES
}

/// What a move is judged by.
#[derive(Clone, Copy)]
pub(super) enum Aim {
    /// The items that wait, and hardly the cuts.
    Fit,
    /// The items that wait, and the cuts.
    FitNeatly,
    /// The cuts. No item may wait, no bin be empty, and some offcut must be worth this much.
    FewCuts { least_offcut: f64 },
}

impl Aim {
    /// How much the cuts count.
    fn care(self) -> f32 {
        if matches!(self, Self::Fit) { 0.4 } else { 1.0 }
    }
}

/// Of one shape.
struct Weight {
    own: f32,
    gained: f32,
}

pub(super) struct Sawyer<const D: usize> {
    instance: Instance<D>,
    offcuts: Offcuts<D>,
    boards: Vec<Board<D>>,
    sheets: Vec<Sheet<D>>,
    pub(super) pool: Vec<u32>,
    random: Random,
    weights: FxHashMap<u32, Weight>,
    /// No item is shorter on any axis.
    least: [u32; D],
    /// The places of the sheets, those of a move first, and what that makes of them.
    order: Vec<usize>,
    trial: Vec<Sheet<D>>,
    loose: Vec<u32>,
    queue: Vec<(u32, u32)>,
    branches: Vec<Branch<D>>,
    notes: Vec<Note>,
    pieces: Vec<[u32; D]>,
    /// The work done since the caller last took it.
    pub(super) steps: usize,
}

impl<const D: usize> Sawyer<D> {
    /// For one of each of these bins, which it [`takes`].
    pub(super) fn new<'a>(
        instance: &Instance<D>,
        offcuts: Offcuts<D>,
        bins: impl Iterator<Item = &'a Repeated<D>> + Clone,
        random: Random,
    ) -> Self {
        let patterns = || bins.clone().map(|entry| &entry.pattern);
        let boards: Vec<Board<D>> = patterns().map(|pattern| Board::of(instance, pattern)).collect();
        let sheets: Vec<Sheet<D>> = boards.iter().zip(patterns()).map(|(it, of)| it.sheet(of, &offcuts)).collect();
        let items: u64 = patterns().map(|pattern| pattern.items).sum();
        let mean = patterns().map(|pattern| pattern.volume()).sum::<f64>() / items as f64;
        let (mut weights, mut least) = (FxHashMap::default(), [u32::MAX; D]);
        for index in sheets.iter().flat_map(|sheet| sheet.tree.shapes()) {
            let shape = &instance.shapes[index as usize];
            weights.insert(index, Weight { own: ITEM_WEIGHT * (volume(&shape.size) / mean) as f32, gained: 0.0 });
            shape.for_each_orientation(|size| least = std::array::from_fn(|axis| least[axis].min(size[axis])));
        }
        let (order, trial) = (Vec::from_iter(0..sheets.len()), vec![sheets[0].clone(); MAX_BINS as usize]);
        let (pool, loose, queue, branches, notes, pieces) = Default::default();
        let steps = 500 * items as usize;
        Self {
            instance: instance.clone(),
            offcuts,
            boards,
            sheets,
            pool,
            random,
            weights,
            least,
            order,
            trial,
            loose,
            queue,
            branches,
            notes,
            pieces,
            steps,
        }
    }

    /// What the best offcut is worth.
    pub(super) fn offcut(&self) -> f64 {
        self.sheets.iter().map(|sheet| sheet.tally.offcut).fold(0.0, f64::max)
    }

    /// Without the items that wait.
    pub(super) fn energy(&self) -> f32 {
        self.sheets.iter().map(energy).sum()
    }

    /// The bins that are not empty, each so many times.
    pub(super) fn plan(&mut self, repeats: u64) -> Plan<D> {
        let patterns = self.boards.iter().zip(&mut self.sheets).filter_map(|(it, of)| it.pattern(of, &self.instance));
        patterns.map(|pattern| Repeated { pattern, repeats }).collect()
    }

    /// Empties the first bin into the pool, and does without it.
    pub(super) fn give_up_first(&mut self) {
        self.pool.extend(self.sheets.remove(0).tree.shapes());
        self.boards.remove(0);
        self.order.pop();
    }

    /// Empties the first bin into the pool. From now on it is this long, and its first cuts divide that axis.
    pub(super) fn shorten_first(&mut self, axis: usize, length: u32) {
        let (board, sheet) = (&mut self.boards[0], &mut self.sheets[0]);
        (board.usable[axis], board.rule.first_axis) = (length, Some(axis));
        self.pool.extend(sheet.tree.shapes());
        sheet.tree.clear(board.usable, axis);
        board.inspect(sheet, &self.instance, &self.offcuts, &mut self.pieces, &mut self.steps);
    }

    /// Tries a move, and says whether it stands. One that finds the last waiting item a place always does.
    pub(super) fn attempt(&mut self, temperature: f32, aim: Aim) -> bool {
        // About exponential, without a logarithm, which machines round differently.
        let slack =
            temperature * 0.7 * (self.random.random::<u32>().leading_zeros() as f32 + self.random.random::<f32>());
        let allowed = self.weight_of(&self.pool) + slack;
        let count = self.ruin();
        let limit = if matches!(aim, Aim::FewCuts { .. }) { 0.0 } else { allowed + HOPE * aim.care() };
        let stands = self.recreate(count, limit) && self.is_acceptable(count, allowed, aim);
        if stands {
            self.order
                .iter()
                .zip(&mut self.trial[..count])
                .for_each(|(&at, new)| std::mem::swap(&mut self.sheets[at], new));
            std::mem::swap(&mut self.pool, &mut self.loose);
        }
        for shape in &self.pool {
            let gain = |weight: &mut Weight| weight.gained += GAIN * weight.own.sqrt() / self.sheets.len() as f32;
            self.weights.get_mut(shape).map(gain);
        }
        if !self.pool.is_empty() && self.random.random_ratio(1, FADING.0) {
            self.weights.values_mut().for_each(|weight| weight.gained *= FADING.1);
        }
        stands
    }

    fn weight_of(&self, shapes: &[u32]) -> f32 {
        shapes.iter().map(|shape| &self.weights[shape]).map(|weight| weight.own + weight.gained).sum()
    }

    fn is_acceptable(&mut self, count: usize, allowed: f32, aim: Aim) -> bool {
        let mut rise = self.weight_of(&self.loose);
        for (sheet, &place) in self.trial[..count].iter_mut().zip(&self.order) {
            if !self.boards[place].inspect(sheet, &self.instance, &self.offcuts, &mut self.pieces, &mut self.steps) {
                return false;
            }
            rise += aim.care() * (energy(sheet) - energy(&self.sheets[place]));
        }
        let Aim::FewCuts { least_offcut } = aim else { return rise <= allowed || self.loose.is_empty() };
        let mut sheets = self.trial[..count].iter().chain(self.order[count..].iter().map(|&place| &self.sheets[place]));
        rise <= allowed
            && self.trial[..count].iter().all(|sheet| sheet.tree.len() > 1)
            && sheets.any(|sheet| sheet.tally.offcut >= least_offcut)
    }
}

fn energy<const D: usize>(sheet: &Sheet<D>) -> f32 {
    sheet.tally.handling as f32 + SHAPE_WEIGHT * sheet.tally.shapes as f32
}
