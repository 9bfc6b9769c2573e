//! What limits the numbers of cubes of each type in one bin.
//!
//! Give each size a whole score, such that the sizes along any line score at most K together. Then by Lemma 4.1 the
//! d-th powers of the scores of a bin's cubes sum to at most K^d. The scores are ⌊l·n⌋ for a type of lower end l, or
//! 0 below some type. An item above 1/2 scores K, less the most that fits beside it.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, ToPrimitive};

use crate::spec::{Rational, ratio};

/// The largest n.
const FINEST_SCORES: usize = 50;
/// Volumes are rounded down to multiples of one over this.
const VOLUME: i64 = 1 << 40;

/// Σ score · count ≤ room.
pub(super) struct Limit {
    /// By type, from the largest, and never rising. Those left off score 0.
    pub(super) scores: Vec<i64>,
    /// Beside each big type, and last beside none.
    pub(super) rooms: Vec<i64>,
}

/// Volume first. Then, for each n, one limit for each last type that scores.
pub(super) fn limits(big: &[Rational], medium: &[Rational], dimensions: usize) -> Vec<Vec<Limit>> {
    let volume = |lower: &Rational| whole(&(lower.pow(dimensions as i32) * ratio(VOLUME, 1)));
    let rooms = big.iter().map(|lower| VOLUME - volume(lower)).chain([VOLUME]).collect();
    let mut families = vec![vec![Limit { scores: medium.iter().map(volume).collect(), rooms }]];

    let side: BigInt = big.iter().chain(medium).fold(BigInt::one(), |side, lower| side.lcm(lower.denom()));
    let length = |lower: &Rational| -> BigInt { lower.numer() * (&side / lower.denom()) };
    let beside: Vec<BigInt> = big.iter().map(|lower| &side - length(lower)).chain([side.clone()]).collect();
    let power = |score: usize| -> i64 { (score as i64).pow(dimensions as u32) };
    for parts in 3..=FINEST_SCORES {
        // The least sum of lower ends that scores at least so much. Those ends are open, so a line's sum is below 1.
        let mut shortest: Vec<BigInt> = [BigInt::ZERO].into_iter().chain(vec![side.clone(); parts]).collect();
        let (mut scores, mut family): (Vec<i64>, Vec<Limit>) = Default::default();
        for lower in medium {
            let (score, length) = (whole(&(lower * ratio(parts, 1))) as usize, length(lower));
            if score == 0 {
                break;
            }
            for total in 1..=parts {
                shortest[total] = (&shortest[total.saturating_sub(score)] + &length).min(shortest[total].clone());
            }
            let most = |room: &BigInt| -> usize { shortest.partition_point(|sum| sum < room) - 1 };
            let rooms = beside.iter().map(|room| power(most(&side)) - power(most(&side) - most(room))).collect();
            scores.push(power(score));
            family.push(Limit { scores: scores.clone(), rooms });
        }
        families.push(family);
    }
    families
}

pub(super) fn whole(value: &Rational) -> i64 {
    value.floor().to_integer().to_i64().expect("volumes, counts and gains are far below 2⁶³")
}
