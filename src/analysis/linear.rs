//! Linear programs in doubles, by the dual simplex method, so that rows can be added and bounds moved as it goes.
//!
//! It uses only the exactly rounded operations, so its answers are the same on every machine. No proof trusts them.

/// By how much a row may be broken.
const TOLERANCE: f64 = 1e-10;
/// The smallest pivot.
const PIVOT: f64 = 1e-8;

/// Σ entry · variable ≤ `limit`.
struct Row {
    entries: Vec<(usize, f64)>,
    limit: f64,
}

/// Maximises a sum over variables that each have two bounds.
pub(super) struct Program {
    /// Each variable's lower and upper bound, and then the caller's.
    rows: Vec<Row>,
    /// The rows that meet at the current point, one for each variable, and the price of each.
    tight: Vec<usize>,
    prices: Vec<f64>,
    /// For each variable, how it moves with the limit of each tight row.
    inverse: Vec<Vec<f64>>,
    pub(super) point: Vec<f64>,
    /// The pivots so far.
    pub(super) pivots: u64,
}

impl Program {
    /// From what a unit of each variable gains. All bounds are 0 until they are set.
    pub(super) fn new(gains: &[f64]) -> Self {
        let count = gains.len();
        let sign = |index: usize| -> f64 { if gains[index] > 0.0 { 1.0 } else { -1.0 } };
        let bounds = |index: usize| [-1.0, 1.0].map(|entry| Row { entries: vec![(index, entry)], limit: 0.0 });
        let unit = |index: usize| (0..count).map(|other| if other == index { sign(index) } else { 0.0 }).collect();
        Self {
            rows: (0..count).flat_map(bounds).collect(),
            tight: (0..count).map(|index| 2 * index + usize::from(gains[index] > 0.0)).collect(),
            prices: gains.iter().map(|gain| gain.abs()).collect(),
            inverse: (0..count).map(unit).collect(),
            point: vec![0.0; count],
            pivots: 0,
        }
    }

    pub(super) fn bound(&mut self, variable: usize, low: f64, high: f64) {
        (self.rows[2 * variable].limit, self.rows[2 * variable + 1].limit) = (-low, high);
    }

    pub(super) fn add(&mut self, entries: Vec<(usize, f64)>, limit: f64) {
        self.rows.push(Row { entries, limit });
    }

    /// The caller's rows that have a price, each by its place among them.
    pub(super) fn prices(&self) -> impl Iterator<Item = (usize, f64)> {
        let priced = self.tight.iter().zip(&self.prices).filter(|(_, price)| **price > 0.0);
        priced.filter_map(|(row, &price)| Some((row.checked_sub(2 * self.point.len())?, price)))
    }

    /// Says whether it reached the optimum. The prices bound the optimum either way.
    pub(super) fn solve(&mut self) -> bool {
        let limits: Vec<f64> = self.tight.iter().map(|&row| self.rows[row].limit).collect();
        for (value, moves) in self.point.iter_mut().zip(&self.inverse) {
            *value = moves.iter().zip(&limits).map(|(rate, limit)| rate * limit).sum();
        }
        // No honest run takes this many pivots.
        for _ in 0..100 + 20 * self.point.len() {
            let excess = |row: &Row| row.entries.iter().fold(-row.limit, |sum, &(at, by)| sum + by * self.point[at]);
            let broken = self.rows.iter().map(excess).enumerate().filter(|&(_, excess)| excess > TOLERANCE);
            let Some((row, excess)) = broken.max_by(|a, b| a.1.total_cmp(&b.1)) else { return true };
            if !self.pivot(row, excess) {
                break;
            }
        }
        false
    }

    /// Makes a broken row tight, in place of the one whose price runs out first.
    fn pivot(&mut self, entering: usize, excess: f64) -> bool {
        let mut rates: Vec<f64> = vec![0.0; self.point.len()];
        for &(variable, entry) in &self.rows[entering].entries {
            rates.iter_mut().zip(&self.inverse[variable]).for_each(|(sum, rate)| *sum += entry * rate);
        }
        // Of those that run out nearly first, the largest pivot is the most stable (Harris's rule).
        let falling = (0..rates.len()).filter(|&at| rates[at] > PIVOT);
        let reach = falling.clone().map(|at| (self.prices[at] + 1e-13) / rates[at]).fold(f64::INFINITY, f64::min);
        let first = falling.filter(|&at| self.prices[at] <= reach * rates[at]);
        let Some(leaving) = first.max_by(|&a, &b| rates[a].total_cmp(&rates[b])) else { return false };

        let price = self.prices[leaving] / rates[leaving];
        self.prices.iter_mut().zip(&rates).for_each(|(own, rate)| *own = (*own - price * rate).max(0.0));
        (self.prices[leaving], self.tight[leaving]) = (price, entering);
        for (moves, value) in self.inverse.iter_mut().zip(&mut self.point) {
            let factor = if moves[leaving].abs() > 1e-14 { moves[leaving] / rates[leaving] } else { 0.0 };
            if factor != 0.0 {
                moves.iter_mut().zip(&rates).for_each(|(own, rate)| *own -= factor * rate);
                *value -= factor * excess;
            }
            moves[leaving] = factor;
        }
        self.pivots += 1;
        true
    }
}
