//! P(f) in exact rationals, with the bin that reaches it.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::knapsack::{Knapsack, Pattern, Work};
use super::numbers::{PLACES, decimal, exactly, nearest};
use super::weighting::Weighting;
use crate::spec::{Rational, ratio};

/// A weighting, and the most that it puts in one bin.
#[derive(Clone, Debug)]
pub(super) struct Heaviest {
    /// What the report calls it.
    pub(super) name: String,
    pub(super) weighting: Weighting,
    pub(super) capacity: Rational,
    /// P(f). If the search was cut short, this is a bound on it, and the bin may weigh less.
    pub(super) weight: Rational,
    /// Items just above the lower ends of these steps, largest first.
    pub(super) pattern: Pattern,
    /// The room that they leave for sand.
    pub(super) sand: Rational,
    /// Whether the items are cubes. The slope and the sand are then by volume, and the weight is a bound.
    pub(super) by_volume: bool,
}

impl Heaviest {
    pub(super) fn find(name: String, weighting: Weighting, capacity: &Rational, work: &mut Work) -> Self {
        let lower_ends: Vec<f64> = weighting.steps.iter().map(|step| nearest(&step.lower)).collect();
        let weights: Vec<f64> = weighting.weights().map(nearest).collect();
        let solution = Knapsack { lower_ends: &lower_ends, weights: &weights, capacity: nearest(capacity) }.solve(
            work,
            |pattern| fits(&weighting, pattern, capacity),
            |index| weighting.steps[index].weight > &weighting.slope * &weighting.steps[index].lower,
        );

        let weigh = |pattern: Pattern| -> (Rational, Rational, Pattern) {
            let (mut weight, mut sand): (Rational, Rational) = (Rational::zero(), capacity.clone());
            for &(index, count) in &pattern {
                weight += &weighting.steps[index].weight * ratio(count, 1);
                sand -= &weighting.steps[index].lower * ratio(count, 1);
            }
            (weight + &weighting.slope * &sand, sand, pattern)
        };
        let (weight, sand, mut pattern) =
            solution.patterns.into_iter().map(weigh).max().expect("the search tries the empty bin");
        pattern.sort_unstable();
        let weight = if solution.complete { weight } else { exactly(solution.bound) };
        Self { name, weighting, capacity: capacity.clone(), weight, pattern, sand, by_volume: false }
    }
}

/// Whether items just above these steps' lower ends fit. Those ends are open, so their sum must fall short.
pub(super) fn fits(steps_of: &Weighting, pattern: &Pattern, capacity: &Rational) -> bool {
    // Reducing each partial sum would cost far more than the rest.
    let (mut numerator, mut denominator): (BigInt, BigInt) = (BigInt::zero(), BigInt::one());
    for &(index, count) in pattern {
        let lower: &Rational = &steps_of.steps[index].lower;
        numerator = numerator * lower.denom() + lower.numer() * count * &denominator;
        denominator *= lower.denom();
    }
    numerator * capacity.denom() < capacity.numer() * denominator
}

pub(super) fn describe_bin(found: &Heaviest) -> String {
    let items = found.pattern.iter().map(|&(step, count)| match (count, &found.weighting.steps[step].lower) {
        (1, lower) => format!("{lower}+"),
        (_, lower) => format!("{count} × {lower}+"),
    });
    let sand: String = if found.by_volume { decimal(&found.sand, 6) } else { found.sand.to_string() };
    let contents: Vec<String> = items.chain([format!("sand {sand}")]).collect();
    format!("{}: {} from {}", found.name, decimal(&found.weight, PLACES), contents.join(", "))
}
