//! Weightings that bound a cost from below, in whatever order the items come.
//!
//! A blue group that leaves less than red space k never shares a bin with a red group that needs k or more. So
//! the cost is at least the number of those two kinds of group. In case 0 it is the number of blue groups.

use num_traits::ToPrimitive;

use crate::analysis::numbers::nearest;
use crate::analysis::shares::Shares;
use crate::analysis::weighting::cases;
use crate::spec::{Algorithm, Bins, Rational, ratio};

/// What one item of a whole size accounts for, in a long run of that size.
#[derive(Clone, Copy)]
pub(super) struct Forced {
    blue: f64,
    red: f64,
    leaves: usize,
    needs: usize,
}

impl Forced {
    pub(super) fn weight(&self, case: usize) -> f64 {
        let blue = if case == 0 || self.leaves < case { self.blue } else { 0.0 };
        blue + if case > 0 && self.needs >= case { self.red } else { 0.0 }
    }
}

/// An algorithm on one side of the packer's bin.
pub(super) struct Scale<'a> {
    algorithm: &'a Algorithm,
    side: Rational,
    /// For each type, the longest size below it, and what its items account for.
    types: Vec<(u64, Forced)>,
    pub(super) cases: Vec<usize>,
}

impl<'a> Scale<'a> {
    pub(super) fn new(algorithm: &'a Algorithm, bins: &Bins, side: &Rational) -> Self {
        let types = algorithm.types.iter().map(|size_type| {
            let shares = Shares::of_type(size_type);
            let cost = match bins {
                Bins::TwoSized { scale, .. } if shares.short_bin => nearest(scale),
                _ => 1.0,
            };
            let (blue, red) = (nearest(&shares.blue()) * cost, nearest(&shares.red()));
            (whole(&(&size_type.lower * side)), Forced { blue, red, leaves: shares.leaves, needs: shares.needs })
        });
        Self { algorithm, side: side.clone(), types: types.collect(), cases: cases(algorithm) }
    }

    /// The shortest size of each type. Sand has types too, in effect: so many equal grains go to a bin, up to
    /// `most` of them and in steps of `stride`.
    pub(super) fn shortest_sizes(&self, most: u64, stride: u64) -> impl Iterator<Item = u64> {
        let side = whole(&self.side);
        let longest_grain = self.types.last().map_or(side, |&(below, _)| below);
        let grains = (1..=most / stride).map(move |step| side / (step * stride) + 1);
        self.types.iter().map(|&(below, _)| below + 1).chain(grains.filter(move |&size| size <= longest_grain))
    }

    /// The number of types stands for sand.
    pub(super) fn type_of(&self, size: u32) -> usize {
        self.types.partition_point(|&(below, _)| below >= size.into())
    }

    pub(super) fn at(&self, size: u32) -> Forced {
        if let Some(&(_, forced)) = self.types.get(self.type_of(size)) {
            return forced;
        }
        let alpha = nearest(&self.algorithm.red_sand.red_fraction);
        let one_of = |room: &Rational| -> f64 { 1.0 / whole(&(room / ratio(size, 1))) as f64 };
        Forced {
            blue: (1.0 - alpha) * one_of(&self.side),
            red: self.algorithm.sand_space().map_or(0.0, |space| alpha * one_of(&(space * &self.side))),
            leaves: 0,
            needs: self.algorithm.red_sand.needs,
        }
    }
}

pub(super) fn whole(length: &Rational) -> u64 {
    length.to_integer().to_u64().expect("a length is at most a bin's side")
}
