//! The most that the cubes of one bin can weigh.

use std::ops::Range;

use num_traits::One;

use super::counts::{self, Row, UNIT};
use super::limits::{Limit, limits, whole};
use crate::analysis::heaviest::Heaviest;
use crate::analysis::knapsack::{Pattern, Work};
use crate::analysis::weighting::Weighting;
use crate::spec::{Algorithm, Rational, ratio};

/// What one bin can hold of an algorithm's types.
pub(in crate::analysis) struct CubeBin {
    /// Of each type's lower end.
    volumes: Vec<Rational>,
    /// How many types lie above 2ε, and how many of those above 1/2.
    pub(super) large: usize,
    big: usize,
    /// For each large type, the most cubes of that size or more in a bin.
    most: Vec<i64>,
    /// For each big type, and last for none, the first type that fits beside it.
    first_beside: Vec<usize>,
    limits: Vec<Vec<Limit>>,
}

impl CubeBin {
    pub(in crate::analysis) fn new(algorithm: &Algorithm, dimensions: usize) -> Self {
        let ends: Vec<Rational> = algorithm.types.iter().map(|size_type| size_type.lower.clone()).collect();
        let large = ends.partition_point(|lower| *lower >= &algorithm.epsilon * ratio(2, 1));
        let big = ends[..large].partition_point(|lower| *lower >= ratio(1, 2));
        let first_beside = |own: &Rational| -> usize { ends.partition_point(|lower| lower + own >= Rational::one()) };
        Self {
            volumes: ends.iter().map(|lower| lower.pow(dimensions as i32)).collect(),
            large,
            big,
            most: ends[..large].iter().map(|lower| (whole(&lower.recip().ceil()) - 1).pow(dimensions as u32)).collect(),
            first_beside: ends[..big].iter().map(first_beside).chain([big]).collect(),
            limits: limits(&ends[..big], &ends[big..large], dimensions),
        }
    }

    /// A bound on the weight of a bin, and counts within the limits that reach it. s and each gain are rounded up.
    pub(super) fn heaviest(&self, name: String, mut weighting: Weighting, work: &mut Work) -> Heaviest {
        let rounded_up = |value: Rational| -> i64 { whole(&(value * ratio(UNIT, 1)).ceil()) };
        let density = |index: usize| rounded_up(&weighting.steps[index].weight / &self.volumes[index]);
        let sand: i64 = (self.large..self.volumes.len()).map(density).max().expect("the last type starts at ε");
        weighting.slope = ratio(sand, UNIT);
        let gain = |index: usize| rounded_up(&weighting.steps[index].weight - &weighting.slope * &self.volumes[index]);
        let (bound, pattern) = self.most_gain(&(0..self.large).map(gain).collect::<Vec<i64>>(), work);
        let taken: Rational = pattern.iter().map(|&(index, count)| &self.volumes[index] * ratio(count, 1)).sum();
        let (capacity, weight) = (Rational::one(), ratio(bound, UNIT) + &weighting.slope);
        Heaviest { name, weighting, sand: &capacity - taken, capacity, weight, pattern, by_volume: true }
    }

    /// A bound on the gain of a bin, and the best counts found. A bin has one big cube at most.
    fn most_gain(&self, gains: &[i64], work: &mut Work) -> (i64, Pattern) {
        let (mut gain, mut bound, mut pattern): (i64, i64, Pattern) = Default::default();
        for big in undominated(gains, 0..self.big).into_iter().chain([self.big]) {
            let own: i64 = if big < self.big { gains[big] } else { 0 };
            let types: Vec<usize> = undominated(gains, self.first_beside[big]..self.large);
            let of_types = |values: &[i64]| -> Vec<i64> { types.iter().map(|&index| values[index]).collect() };
            let best = counts::search(&of_types(gains), of_types(&self.most), self.rows(big, &types), gain - own, work);
            bound = bound.max(best.bound.saturating_add(own));
            if let Some(counts) = best.counts {
                let all = [(big, i64::from(big < self.big))].into_iter().chain(types.into_iter().zip(counts));
                pattern = all.filter(|&(_, count)| count > 0).map(|(index, count)| (index, count as u32)).collect();
                gain = own + best.gain;
            }
        }
        (bound, pattern)
    }

    /// The limits on these types beside a big one. Where the next of a family has no more room, it says more.
    fn rows(&self, big: usize, types: &[usize]) -> Vec<Row> {
        let runs = self.limits.iter().flat_map(|family| family.chunk_by(|a, b| a.rooms[big] >= b.rooms[big]));
        let row = |limit: &Limit| -> Row {
            let scores: Vec<i64> =
                types.iter().map_while(|index| limit.scores.get(index - self.big)).copied().collect();
            Row::new(&scores, limit.rooms[big])
        };
        runs.filter_map(|run| run.last()).map(row).collect()
    }
}

/// The same in doubles, for tuning and for worst inputs. It proves nothing.
#[cfg(feature = "cli")]
impl CubeBin {
    fn volume(&self, index: usize) -> f64 {
        crate::analysis::numbers::nearest(&self.volumes[index])
    }

    /// For a weight of each type, heavy counts and the small type that is heaviest for its volume.
    pub(in crate::analysis) fn heavy_counts(&self, weights: &[f64], work: &mut Work) -> (Pattern, usize) {
        let densities = (self.large..self.volumes.len()).map(|index| (weights[index] / self.volume(index), index));
        let (sand, filler) = densities.max_by(|a, b| a.0.total_cmp(&b.0)).expect("the last type starts at ε");
        let gain = |index: usize| -> i64 { ((weights[index] - sand * self.volume(index)) * UNIT as f64) as i64 };
        (self.most_gain(&(0..self.large).map(gain).collect::<Vec<i64>>(), work).1, filler)
    }

    /// How many cubes of the type `filler` have the volume that these counts leave, if they keep to the limits.
    pub(in crate::analysis) fn room_for(&self, filler: usize, pattern: &[(usize, u32)]) -> Option<f64> {
        let (big, rest) = match pattern {
            [(big, 1), rest @ ..] if *big < self.big => (*big, rest),
            _ => (self.big, pattern),
        };
        let holds = |limit: &Limit| -> bool {
            let score = |&(index, count): &(usize, u32)| Some(limit.scores.get(index - self.big)? * i64::from(count));
            rest.iter().filter_map(score).sum::<i64>() <= limit.rooms[big]
        };
        let fit = rest.iter().all(|(index, _)| (self.first_beside[big]..self.large).contains(index));
        let taken: f64 = pattern.iter().map(|&(index, count)| self.volume(index) * f64::from(count)).sum();
        (fit && filler >= self.large && self.limits.iter().flatten().all(holds))
            .then(|| (1.0 - taken) / self.volume(filler))
    }
}

/// The types of a range that gain more than 0 and than every smaller one of it, which could take their place.
fn undominated(gains: &[i64], range: Range<usize>) -> Vec<usize> {
    let end = range.end;
    range.filter(|&index| gains[index + 1..end].iter().chain([&0]).all(|&other| gains[index] > other)).collect()
}
