//! The bound of a packer that turns rectangles, against an optimum that turns them too.
//!
//! In each case a cell weighs the mean of its four ways, which is symmetric in its two sides. The spec's terms, each
//! of which sums to at most its weight over a bin, should cover that. h(a)·h(b) pays for whatever they leave.

use num_bigint::BigInt;
use num_traits::{One, ToPrimitive, Zero};

use super::additive::{class_weights, slack, step_weights};
use super::heaviest::Heaviest;
use super::knapsack::Work;
use super::proof::{Proof, Sum};
use super::weighting::{Weighting, cases};
use crate::spec::rotating::{Rotating, Term};
use crate::spec::{Algorithm, Bins, Rational, ratio};

/// The binary places to which the terms are rounded down. Their sum then fits 128 bits.
const PLACES: u32 = 100;
/// What the terms leave is rounded up to a multiple of one over this.
const UNIT: u32 = 1_000_000_000;

pub(super) fn prove(spec: &Rotating, steps: u64) -> Proof {
    let (mut work, one) = (Work::new(steps), Rational::one());
    let colours: [Algorithm; 2] = colours(&spec.algorithm);
    let stacked = Heaviest::find("heights".to_owned(), Weighting::unshared(&colours[0]), &one, &mut work);
    let h: Vec<&Rational> = stacked.weighting.weights().collect();
    let mut sums: Vec<Sum> = Vec::new();
    for (rank, case) in cases(&spec.algorithm).into_iter().enumerate() {
        let mix = spec.mixes.get(&case).cloned().unwrap_or_else(|| ratio(1, if rank < 2 { 1 } else { 2 }));
        let [blue, red]: [Vec<Rational>; 2] = colours
            .each_ref()
            .map(|own| Weighting::of_case(own, &Bins::Uniform, case, &mix).weights().cloned().collect());
        let terms: Vec<&Term> = spec.terms.iter().filter(|term| term.case == case).collect();
        let factors: Vec<u128> = terms.iter().map(|term| factor(term, &stacked.weighting, &mut work)).collect();
        let uncovered = |(a, b, shares): (usize, usize, &[u32; 4])| -> Rational {
            let across = |at: usize, ways: &[u32]| &blue[at] * ratio(ways[0], 1) + &red[at] * ratio(ways[1], 1);
            let weight = across(a, &shares[..2]) * h[b] + across(b, &shares[2..]) * h[a];
            let cover = |(Term { functions: [f, g], .. }, factor): (&&Term, &u128)| -> u128 {
                factor * (u128::from(f[a]) * u128::from(g[b]) + u128::from(f[b]) * u128::from(g[a]))
            };
            let covered = ratio(terms.iter().zip(&factors).map(cover).sum::<u128>(), BigInt::one() << PLACES);
            (weight / ratio(shares.iter().sum::<u32>(), 1) - covered) / (h[a] * h[b])
        };
        let cells = spec.shares.iter().enumerate().flat_map(|(a, row)| (a..).zip(row).map(move |(b, own)| (a, b, own)));
        let rest = cells.map(uncovered).fold(Rational::zero(), Ord::max) * stacked.weight.pow(2);
        let rest = (rest * ratio(UNIT, 1)).ceil() / ratio(UNIT, 1);
        let bound: Rational = terms.iter().map(|term| &term.weight).sum::<Rational>() + &rest;
        sums.push(Sum { case, mix, terms: terms.len(), rest, bound });
    }
    let rounding: Rational = (one - &spec.class_step).recip();
    Proof {
        base_ratio: sums.iter().map(|sum| sum.bound.clone()).max().expect("there is always case 0"),
        additive: additive(spec, &colours, &rounding),
        rounding,
        weightings: vec![stacked],
        sums,
        cut_short: work.cut_short,
        ..Proof::default()
    }
}

/// The algorithm with every item blue, and with every item red that can be.
pub(super) fn colours(algorithm: &Algorithm) -> [Algorithm; 2] {
    [0, 1].map(|alpha| {
        let mut own = algorithm.clone();
        let alphas = own.types.iter_mut().map(|size_type| &mut size_type.red_fraction);
        alphas.chain([&mut own.red_sand.red_fraction]).for_each(|own| *own = ratio(alpha, 1));
        own
    })
}

/// weight / (2 · P(f) · P(g)), in fixed point. No value of f is above P(f), so the term stays below its weight.
fn factor(term: &Term, steps_of: &Weighting, work: &mut Work) -> u128 {
    let most = |values: &Vec<u32>| -> Rational {
        let weighting = steps_of.with_weights(values.iter().map(|&value| ratio(value, 1)).collect());
        Heaviest::find(String::new(), weighting, &Rational::one(), work).weight
    };
    let scaled =
        &term.weight * ratio(BigInt::one() << PLACES, 2) / term.functions.iter().map(most).product::<Rational>();
    scaled.to_integer().to_u128().expect("a weight is at most 100, and each P at least 1")
}

/// The unfinished groups of slices, the spare slices of each class and colour, and one item for each way of a cell.
fn additive(spec: &Rotating, colours: &[Algorithm; 2], rounding: &Rational) -> Rational {
    let weightings = colours.each_ref().map(Weighting::unshared);
    let mut stacking = colours[0].clone();
    stacking.types.iter_mut().for_each(|size_type| size_type.red_per_bin = 0);
    stacking.red_sand = Default::default();
    let slices: Rational = weightings.iter().map(|weighting| class_weights(weighting, &spec.class_step)).sum();
    let [blue, red] = weightings.each_ref().map(|side| step_weights(side) + &side.slope * &side.epsilon);
    (slack(&spec.algorithm) + slack(&stacking) * slices + (&blue + red) * blue * rounding * ratio(2, 1)).ceil()
}
