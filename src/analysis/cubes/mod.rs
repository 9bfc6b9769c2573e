//! The bound of a packer of squares or cubes.
//!
//! Its cases and weightings are those of one dimension, with the cells of a grid in place of β and γ. Every cube up to
//! 2ε weighs at most s times its volume. So a bin weighs at most s, plus what each larger cube *gains* beyond that.

mod bin;
mod counts;
mod limits;

use num_traits::One;

use super::additive::{slack, step_weights};
use super::heaviest::Heaviest;
use super::knapsack::Work;
use super::numbers::{exactly, minimize, nearest};
use super::proof::{Proof, case_name};
use super::weighting::{Weighting, cases};
use crate::spec::cubes::{Cubes, cells_per_group};
use crate::spec::{Algorithm, Bins, Rational, ratio};
pub(super) use bin::CubeBin;

pub(super) fn prove(cubes: &Cubes, steps: u64) -> Proof {
    let (algorithm, mut work) = (counted(&cubes.algorithm, cubes.dimensions), Work::new(steps));
    let bin = CubeBin::new(&algorithm, cubes.dimensions);
    let heaviest = |case: usize, mix: &Rational, work: &mut Work| -> Heaviest {
        bin.heaviest(case_name(case, mix), Weighting::of_case(&algorithm, &Bins::Uniform, case, mix), work)
    };
    let mut weightings: Vec<Heaviest> = Vec::new();
    for (rank, case) in cases(&algorithm).into_iter().enumerate() {
        let mix: Rational = match cubes.mixes.get(&case) {
            Some(hint) => hint.clone(),
            // Case 0 has no y, and in the next case y = 1 is lightest for every size.
            None if rank < 2 => Rational::one(),
            None if !work.afford(1) => ratio(1, 2),
            None => minimize(|mix| nearest(&heaviest(case, &exactly(mix), &mut work).weight)),
        };
        weightings.push(heaviest(case, &mix, &mut work));
    }
    // Less than one cell of each type that is split lies idle. No Next Fit bin is open, which `slack` counts.
    let mut idle = Weighting::unshared(&algorithm);
    idle.steps.drain(..bin.large);
    Proof {
        base_ratio: weightings.iter().map(|found| &found.weight).max().expect("there is always case 0").clone(),
        rounding: Rational::one(),
        additive: (slack(&algorithm) - Rational::one() + step_weights(&idle)).ceil(),
        weightings,
        cut_short: work.cut_short,
        ..Proof::default()
    }
}

/// The algorithm with the cells of its blue and red groups for β and γ.
pub(super) fn counted(algorithm: &Algorithm, dimensions: usize) -> Algorithm {
    let mut algorithm: Algorithm = algorithm.clone();
    for own in &mut algorithm.types {
        [own.blue_per_bin, own.red_per_bin] = cells_per_group(own.blue_per_bin, own.red_per_bin, dimensions);
    }
    algorithm
}
