//! Branch and bound for the counts of cubes that gain most within the limits.
//!
//! The variables are *totals*: how many cubes are of a type or a larger one. Neither scores nor gains rise as cubes
//! get smaller, so a total never lowers a score or the gain. Doubles only propose a price for each limit. Any prices
//! give a bound, and that is worked out in whole numbers.

use crate::analysis::knapsack::Work;
use crate::analysis::linear::Program;

/// Prices have this many binary places, and are cut off at a value that keeps every sum within 127 bits.
const PLACES: u32 = 50;
const MOST_PRICE: f64 = 1e3;
/// What a gain of one bin is as a whole number.
pub(super) const UNIT: i64 = 1_000_000_000;

/// Σ entry · total ≤ `room`.
pub(super) struct Row {
    entries: Vec<(usize, i64)>,
    room: i64,
}

impl Row {
    /// From a score for each cube of each type.
    pub(super) fn new(scores: &[i64], room: i64) -> Self {
        Self { entries: differences(scores).enumerate().filter(|&(_, entry)| entry != 0).collect(), room }
    }

    fn holds(&self, totals: &[i64]) -> bool {
        let sum: i128 = self.entries.iter().map(|&(at, entry)| i128::from(entry) * i128::from(totals[at])).sum();
        sum <= self.room.into()
    }

    fn scale(&self) -> f64 {
        self.room.max(1) as f64
    }
}

fn differences(values: &[i64]) -> impl Iterator<Item = i64> {
    (0..values.len()).map(|at| values[at] - values.get(at + 1).unwrap_or(&0))
}

/// The best counts so far, and what is proved of all.
pub(super) struct Best {
    pub(super) gain: i64,
    /// By type; `None` if nothing beat the gain that the search was given.
    pub(super) counts: Option<Vec<i64>>,
    /// No counts gain more. It is above `gain` only if the work ran out.
    pub(super) bound: i64,
}

/// Looks for counts that gain more than `least`. `gains` fall, and the totals are at most `most`, which rises.
pub(super) fn search(gains: &[i64], most: Vec<i64>, mut rows: Vec<Row>, least: i64, work: &mut Work) -> Best {
    let gains: Vec<i64> = differences(gains).collect();
    rows.extend((1..gains.len()).map(|at| Row { entries: vec![(at - 1, 1), (at, -1)], room: 0 }));
    let mut program = Program::new(&gains.iter().map(|&gain| gain as f64 / UNIT as f64).collect::<Vec<f64>>());
    for row in &rows {
        let entries = row.entries.iter().map(|&(at, entry)| (at, entry as f64 / row.scale()));
        program.add(entries.collect(), row.room as f64 / row.scale());
    }
    let steps_a_pivot = (gains.len().pow(2) / 8 + rows.iter().map(|row| row.entries.len()).sum::<usize>()) as u64 / 8;

    let mut best = Best { gain: least, counts: None, bound: least };
    let mut branches: Vec<[Vec<i64>; 2]> = vec![[vec![0; gains.len()], most]];
    while let Some([low, high]) = branches.pop() {
        // The lower bounds rise too, so they are the counts of this branch with the least scores.
        if !rows.iter().all(|row| row.holds(&low)) {
            continue;
        }
        (0..gains.len()).for_each(|at| program.bound(at, low[at] as f64, high[at] as f64));
        program.solve();
        let totals: Vec<i64> =
            (0..gains.len()).map(|at| ((program.point[at] + 1e-7) as i64).clamp(low[at], high[at])).collect();
        for totals in [&low, &totals] {
            let gain: i64 = totals.iter().zip(&gains).map(|(total, gain)| total * gain).sum();
            if gain > best.gain && rows.iter().all(|row| row.holds(totals)) {
                let counts = (0..totals.len()).map(|at| totals[at] - at.checked_sub(1).map_or(0, |at| totals[at]));
                (best.gain, best.counts) = (gain, Some(counts.collect()));
            }
        }
        let bound = bound(&program, &gains, &rows, [&low, &high]);
        let has_work = work.afford((1 + std::mem::take(&mut program.pivots)) * steps_a_pivot + 100);
        let mut free = (0..gains.len()).filter(|&at| low[at] < high[at]);
        let fractional = free.clone().find(|&at| program.point[at] - totals[at] as f64 > 1e-7);
        match fractional.or_else(|| free.next()).filter(|_| bound > best.gain) {
            Some(at) if has_work => {
                let cut = totals[at].min(high[at] - 1);
                let (mut raised, mut lowered) = (low.clone(), high.clone());
                raised[at..].iter_mut().for_each(|total| *total = (cut + 1).max(*total));
                lowered[..=at].iter_mut().for_each(|total| *total = cut.min(*total));
                branches.extend([[raised, high], [low, lowered]]);
            }
            Some(_) => best.bound = best.bound.max(bound),
            None => {}
        }
    }
    Best { bound: best.bound.max(best.gain), ..best }
}

/// The rooms at their prices, plus the most that each total can gain beyond the price of its scores.
fn bound(program: &Program, gains: &[i64], rows: &[Row], [low, high]: [&[i64]; 2]) -> i64 {
    let mut beyond: Vec<i128> = gains.iter().map(|&gain| i128::from(gain) << PLACES).collect();
    let mut sum: i128 = 0;
    for (row, price) in program.prices().map(|(row, price)| (&rows[row], price.min(MOST_PRICE))) {
        let price = (price * UNIT as f64 * (1_u64 << PLACES) as f64 / row.scale()) as i128;
        sum += price * i128::from(row.room);
        row.entries.iter().for_each(|&(at, entry)| beyond[at] -= price * i128::from(entry));
    }
    let most = |(at, beyond): (usize, &i128)| beyond * i128::from(if *beyond > 0 { high[at] } else { low[at] });
    ((sum + beyond.iter().enumerate().map(most).sum::<i128>()) >> PLACES).clamp(i64::MIN.into(), i64::MAX.into()) as i64
}
