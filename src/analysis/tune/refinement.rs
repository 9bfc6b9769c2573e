//! The second stage of tuning: changes to the types that the linear program blames, each fitted by it.

use rand::{RngExt, SeedableRng};
use rand_xoshiro::SplitMix64;

use super::candidate::Candidate;
use super::partition::Partition;
use super::writer::Template;

/// What one more type or red space must gain to be worth having.
const PRICE: f64 = 5e-8;
/// The most programs for a candidate as a whole, and after a change.
const FULL_FIT: usize = 40;
const REFIT: usize = 5;
/// How many rounds come before each [`sweep`].
const SWEEP_EVERY: u32 = 1500;

pub(super) fn refine(
    template: &Template,
    mut best: Candidate,
    rounds: u32,
    seed: u64,
    red_spaces: usize,
    progress: &mut dyn FnMut(f64, f64),
) -> Candidate {
    let mut random = SplitMix64::seed_from_u64(seed);
    best.partition.is_fine = true;
    best.fit(FULL_FIT, f64::INFINITY);
    for round in 0..rounds {
        progress(f64::from(round) / f64::from(rounds), best.weight());
        let mut partition = best.partition.clone();
        // Where several bins are equally heavy, no one change may gain anything.
        for _ in 0..=random.random::<u8>().trailing_zeros().min(3) {
            let upper = &best.partition.bands[blamed(&best, &mut random)].upper;
            let focus = partition.bands.partition_point(|band| band.upper >= *upper) - 1;
            partition = partition.changed(&mut random, focus, red_spaces);
        }
        best = kept_or_changed(template, best, partition);
        if (round + 1) % SWEEP_EVERY == 0 {
            best = sweep(template, best);
        }
    }
    best.fit(FULL_FIT, f64::INFINITY);
    best
}

/// A type at random, by the root of its price: one with a small price can still have much to gain.
fn blamed(candidate: &Candidate, random: &mut SplitMix64) -> usize {
    let mut prices: Vec<f64> = vec![0.0; candidate.partition.bands.len() + 1];
    candidate.blamed.iter().for_each(|&(size_type, price)| prices[size_type] += price);
    prices.pop();
    let mut left = random.random::<f64>() * prices.iter().map(|price| price.sqrt()).sum::<f64>();
    let is_reached = |price: &f64| -> bool {
        left -= price.sqrt();
        left < 0.0
    };
    prices.iter().position(is_reached).unwrap_or(0)
}

/// The parent with another partition, if that is a valid spec and worth its price; otherwise the parent.
fn kept_or_changed(template: &Template, parent: Candidate, partition: Partition) -> Candidate {
    let size = |partition: &Partition| (partition.bands.len() + partition.red_spaces.len()) as f64;
    let goal = parent.weight() + PRICE * (size(&parent.partition) - size(&partition) - 0.5);
    let changed = (partition != parent.partition).then(|| Candidate::new(template, partition, Some(&parent)));
    let Some(Ok(mut child)) = changed else { return parent };
    child.fit(REFIT, goal);
    if child.weight() < goal { child } else { parent }
}

/// Tries to do without each red space and each threshold, and each γ one higher and one lower.
fn sweep(template: &Template, mut best: Candidate) -> Candidate {
    let changes: [fn(&mut Partition, usize); 4] = [
        Partition::remove_space,
        Partition::merge,
        |partition, index| partition.bands[index].red_per_bin += 1,
        |partition, index| partition.bands[index].red_per_bin = partition.bands[index].red_per_bin.saturating_sub(1),
    ];
    for change in changes {
        // Removals run from the end, so that the indices still to come stay valid.
        for index in (0..best.partition.bands.len()).rev() {
            let mut partition = best.partition.clone();
            change(&mut partition, index.min(best.partition.bands.len() - 1));
            partition.tidy();
            best = kept_or_changed(template, best, partition);
        }
    }
    best
}
