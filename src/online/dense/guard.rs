//! Guards: a packer may open a bin only while its pieces' weights pay for it.
//!
//! Every other piece goes to the guard's guaranteed packer, whose cost is bounded by the same weightings. The packer
//! that a guard wraps is best fit, or another guard. A piece for which best fit has no room may cost either of them a
//! bin, so each guard has its say, from the outermost.

use std::mem::MaybeUninit;
use std::sync::Arc;

use super::budget::Budget;
use super::credit::{Gauge, Share};
use super::fitter::Fitter;
use crate::frame::{Frame, Piece, Spot};
use crate::model::item::{Item, Placement};
use crate::model::options::Options;
use crate::online::counter::BinCounter;
use crate::online::engine::{Engine, Totals};
use crate::online::product;
use crate::spec::guard::Guard;

pub(super) struct Guarded<F, const D: usize> {
    fitter: F,
    gauge: Gauge<D>,
    /// From the outermost.
    budgets: Vec<Budget<D>>,
    /// Each budget's guaranteed packer: made for the first piece that needs it, which most inputs never bring.
    guaranteed: Vec<Option<Box<dyn Engine>>>,
    frame: Arc<Frame>,
    options: Options,
}

impl<F: Fitter<D>, const D: usize> Guarded<F, D> {
    pub(super) fn new(fitter: F, spec: &Guard, frame: &Frame, options: &Options) -> Self {
        Self {
            fitter,
            gauge: Gauge::new(&frame.capacity),
            budgets: spec.levels.iter().map(Budget::new).collect(),
            guaranteed: spec.levels.iter().map(|_| None).collect(),
            frame: Arc::new(frame.clone()),
            options: options.clone(),
        }
    }

    /// Places a piece for which best fit has no room.
    #[inline(never)]
    fn place_elsewhere(&mut self, piece: &Piece, share: &Share<D>, counter: &mut BinCounter) -> Spot {
        let before = counter.bins;
        let (spot, passed) = match self.budgets.iter_mut().position(|budget| !budget.affords(share)) {
            Some(level) => (self.divert(level, piece, counter), level),
            None => (self.fitter.place_in_new_bin(piece, counter).spot(), self.budgets.len()),
        };
        debug_assert!(counter.bins - before <= 1);
        self.budgets[..passed].iter_mut().for_each(|budget| budget.charge(share, counter.bins - before));
        spot
    }

    fn divert(&mut self, level: usize, piece: &Piece, counter: &mut BinCounter) -> Spot {
        let (budget, before) = (&mut self.budgets[level], counter.bins);
        let make = || product::engine(&budget.guaranteed.product(), &self.frame, &self.options);
        let spot = self.guaranteed[level].get_or_insert_with(make).place(piece, counter);
        budget.diverted_bins += counter.bins - before;
        spot
    }
}

impl<F: Fitter<D>, const D: usize> Engine for Guarded<F, D> {
    #[inline(always)]
    fn place(&mut self, piece: &Piece, counter: &mut BinCounter) -> Spot {
        // A piece is weighed as it was admitted, however it then stands: the bound is against
        // packings that turn nothing which fits as given.
        let share = self.gauge.measure(&piece.size);
        if let Some(fit) = self.fitter.place_in_open_bin(piece, counter) {
            for budget in &mut self.budgets {
                budget.credit.add(&share);
            }
            return fit.spot();
        }
        self.place_elsewhere(piece, &share, counter)
    }

    fn place_run(&mut self, items: &[Item], placements: &mut [MaybeUninit<Placement>], totals: &mut Totals) -> usize {
        let frame = self.frame.clone();
        for (index, (item, placement)) in items.iter().zip(&mut placements[..items.len()]).enumerate() {
            let Ok(piece) = frame.admit(item) else { return index };
            totals.tally.add(&item.size);
            placement.write(frame.placement(item, &self.place(&piece, &mut totals.counter)));
        }
        items.len()
    }

    fn flush(&mut self, counter: &mut BinCounter) {
        self.fitter.close_all(counter);
        self.budgets.iter_mut().for_each(Budget::clear);
        self.guaranteed.iter_mut().flatten().for_each(|guaranteed| guaranteed.flush(counter));
    }
}

#[cfg(test)]
mod tests {
    use rand_xoshiro::SplitMix64;
    use rand_xoshiro::rand_core::{Rng, SeedableRng};

    use super::super::boxes::Boxes;
    use super::super::segments::Segments;
    use super::super::weight_table::has_heavy_sand;
    use super::*;
    use crate::geometry::orientation::Turns;
    use crate::spec::{Method, Spec};

    const SIDE: u32 = 1 << 20;

    /// The default, with these allowances for its outer and its inner guard.
    fn guarded<F: Fitter<D>, const D: usize>(fitter: fn(&Guard, &Frame) -> F, allowances: [u64; 2]) -> Guarded<F, D> {
        let spec = Spec::default();
        let Method::Guard(mut guard) = spec.method().clone() else { panic!("the default is a guard") };
        guard.levels.iter_mut().zip(allowances).for_each(|(level, allowance)| level.allowance = allowance);
        let frame = Frame::new(&spec, &[SIDE; D], &Options::new()).unwrap();
        Guarded::new(fitter(&guard, &frame), &guard, &frame, &Options::new())
    }

    /// Cuts a side into lengths just above the thresholds that matter most, and what is left.
    fn cut(random: &mut SplitMix64) -> Vec<u32> {
        let (mut left, mut lengths) = (SIDE, Vec::new());
        for _ in 0..4 {
            let share =
                [0.5, 0.5, 0.5, 1.0 / 3.0, 1.0 / 3.0, 0.378, 0.623, 0.25, 1.0 / 7.0][random.next_u64() as usize % 9];
            let length = (share * f64::from(SIDE)) as u32 + 1 + random.next_u32() % 2048;
            if length < left {
                lengths.push(length);
                left -= length;
            }
        }
        lengths.push(left);
        lengths
    }

    /// The pieces of one bin, cut along a grid.
    fn full_bin<const D: usize>(random: &mut SplitMix64) -> Vec<Piece> {
        (0..D).fold(
            vec![Piece { size: [1; 4], turns: Turns::any_if(D > 1 && random.next_u32().is_multiple_of(2)) }],
            |pieces, axis| {
                let with_side = |mut piece: Piece, length| {
                    piece.size[axis] = length;
                    piece
                };
                cut(random)
                    .into_iter()
                    .flat_map(|length| pieces.iter().map(move |&piece| with_side(piece, length)))
                    .collect()
            },
        )
    }

    fn check<F: Fitter<D>, const D: usize>(fitter: fn(&Guard, &Frame) -> F) {
        let ratio = |name| crate::analyze(&Spec::from_name(name).unwrap(), Some(D)).unwrap().ratio().unwrap();
        let ratios = ["dense", "dense_stream"].map(ratio);
        let mut random = SplitMix64::seed_from_u64(D as u64);
        let mut diverted = [0, 0];
        for round in 0..60 {
            // Copies of one bin: its weight then shows to two decimal places.
            let (allowances, copies) = ([[0, 2, 20, 500][round % 4], round as u64 % 5], 100);
            let mut pieces = full_bin::<D>(&mut random).repeat(copies);
            let Guarded { gauge, mut budgets, .. } = guarded::<F, D>(fitter, allowances);
            for (Budget { credit, guaranteed, .. }, ratio) in budgets.iter_mut().zip(ratios) {
                credit.start_weighing(guaranteed);
                pieces.iter().for_each(|piece| credit.add(&gauge.measure(&piece.size)));
                assert!((copies as f64..=ratio * copies as f64).contains(&(credit.bins() as f64)), "{D}D, {round}");
            }

            match round % 3 {
                0 => pieces.sort_by_key(|piece| piece.size),
                1 => pieces.sort_by_key(|piece| piece.size.map(|side| !side)),
                _ => pieces.sort_by_cached_key(|_| random.next_u64()),
            }
            let (mut engine, mut counter) = (guarded::<F, D>(fitter, allowances), BinCounter::new(false));
            for piece in &pieces {
                engine.place(piece, &mut counter);
                for (budget, allowance) in engine.budgets.iter_mut().zip(allowances) {
                    assert!(budget.bins <= budget.credit.bins() + allowance, "{D}D, round {round}");
                }
            }
            let bins = [counter.bins, engine.budgets[0].bins, engine.budgets[1].bins];
            for level in 0..2 {
                assert!(engine.budgets[level].credit.bins() <= budgets[level].credit.bins());
                assert_eq!(bins[level] > bins[level + 1], engine.guaranteed[level].is_some());
                diverted[level] += usize::from(bins[level] > bins[level + 1]);
            }
        }
        assert!(diverted.iter().all(|rounds| (3..60).contains(rounds)), "{D}D: {diverted:?} rounds were diverted");
    }

    #[test]
    fn a_piece_counts_as_its_volume_only_where_it_weighs_as_much() {
        let tuned = include_str!("../../../specs/dense.toml").replace("\"strange_harmonic\"", "\"tuned_harmonic\"");
        for spec in Spec::names().map(Spec::from_name).chain([Spec::from_toml(&tuned)]).map(Result::unwrap) {
            let Method::Guard(guard) = spec.method() else { continue };
            for level in guard.levels.iter().filter(|_| spec.dimensions().contains(&2)) {
                let [mut first, mut weighed] = [(); 2].map(|()| Budget::<2>::new(level));
                weighed.credit.start_weighing(&weighed.guaranteed);
                let grain = Gauge::new(&[SIDE; 4]).measure(&[SIDE / 100, SIDE / 5000, 1, 1]);
                (0..3_000_000)
                    .for_each(|_| [&mut first, &mut weighed].into_iter().for_each(|of| of.credit.add(&grain)));
                assert!(first.credit.bins() <= weighed.credit.bins(), "{}", spec.description());
                for guaranteed in &level.guaranteed {
                    let claimed = guaranteed.has_heavy_sand.get();
                    assert!(claimed.is_none_or(|&claimed| claimed == has_heavy_sand(&guaranteed.product())));
                }
            }
        }
    }

    #[test]
    fn best_fit_stays_within_a_budget_that_stays_within_the_ratio() {
        check::<_, 1>(|guard, frame| Segments::new(&guard.dense, &frame.capacity));
        check::<_, 2>(|guard, frame| Boxes::<2>::new(&guard.dense, &frame.capacity));
        check::<_, 3>(|guard, frame| Boxes::<3>::new(&guard.dense, &frame.capacity));
    }
}
