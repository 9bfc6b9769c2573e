//! Ways to cut one side of a bin into lengths, with nothing left over.

use super::forced::{Forced, Scale};
use crate::analysis::knapsack::{Knapsack, Work};

/// The steps of one search for a heavy row.
const SEARCH_STEPS: u64 = 200_000;

/// Lengths, each with its count.
pub(super) type Row = Vec<(u32, u32)>;

/// The lengths worth cutting: the shortest of each type, down to a grain. Grains fill what they leave.
pub(super) struct Cutter {
    /// Falling, with the grain last.
    lengths: Vec<u32>,
    /// All but the grain.
    sizes: Vec<f64>,
}

impl Cutter {
    /// A side of `side` takes `grains` grains. The packer's is `stretch` times as long, rounded down.
    pub(super) fn new(scales: &[Scale], side: u32, stretch: u64, grains: u32) -> Self {
        let grain = side / grains;
        let all = scales.iter().flat_map(|scale| scale.shortest_sizes(u64::from(grains) * stretch, stretch));
        let mut lengths: Vec<u32> =
            all.filter_map(|size| u32::try_from(size).ok()).filter(|&size| grain < size && size <= side).collect();
        lengths.sort_unstable_by(|a, b| b.cmp(a));
        lengths.dedup();
        let sizes = lengths.iter().copied().map(f64::from).collect();
        lengths.push(grain);
        Self { lengths, sizes }
    }

    pub(super) fn lengths(&self) -> impl Iterator<Item = u32> {
        self.lengths.iter().copied()
    }

    /// What each length accounts for, in the order that [`heaviest`](Self::heaviest) wants.
    pub(super) fn weigh(&self, scale: &Scale) -> Vec<Forced> {
        self.lengths.iter().map(|&length| scale.at(length)).collect()
    }

    /// A heavy row for a weight of each length, and about what it weighs.
    pub(super) fn heaviest(&self, side: u32, weights: impl Iterator<Item = f64>) -> (Row, f64) {
        let (last, mut weights): (usize, Vec<f64>) = (self.sizes.len(), weights.collect());
        let grain = self.lengths[last];
        weights[last] /= f64::from(grain);
        // Whole lengths never come close to this capacity, so none is in doubt.
        let knapsack = Knapsack { lower_ends: &self.sizes, weights: &weights, capacity: f64::from(side) + 0.5 };
        let mut pattern =
            knapsack.solve(&mut Work::new(SEARCH_STEPS), |_| false, |_| false).patterns.pop().unwrap_or_default();
        pattern.sort_unstable();

        let mut row: Row = pattern.iter().map(|&(index, count)| (self.lengths[index], count)).collect();
        let left = side - row.iter().map(|(length, count)| length * count).sum::<u32>();
        let grains = left.div_ceil(grain);
        if let Some(length) = left.checked_div(grains) {
            let longer = left % grains;
            row.extend([(length + 1, longer), (length, grains - longer)].into_iter().filter(|&(_, count)| count > 0));
        }
        let large: f64 = pattern.iter().map(|&(index, count)| weights[index] * f64::from(count)).sum();
        (row, large + weights[last] * f64::from(left))
    }
}

/// What a row weighs in one case of an algorithm.
pub(super) fn weight(row: &Row, scale: &Scale, case: usize) -> f64 {
    row.iter().map(|&(length, count)| scale.at(length).weight(case) * f64::from(count)).sum()
}

/// Each length of a row with its count, after where its first copy starts.
pub(super) fn laid_out(row: &[(u32, u32)]) -> impl Iterator<Item = [u32; 3]> {
    row.iter().scan(0, |end, &(length, count)| {
        *end += length * count;
        Some([*end - length * count, length, count])
    })
}
