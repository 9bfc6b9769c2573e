//! `dense`, `steady` and `offline`: their density, and their speed against MaxRects in the same run.

mod catalogue;
mod guard;
mod instances;
mod steady;
mod streams;
#[path = "../support/mod.rs"]
mod support;
mod table;

use packing::{Item, Options, Packer, Placement, Spec, Verifier};
use support::shipped;

fn main() {
    let folder = support::data_folder();
    steady::against_best_fit(folder.as_deref());
    streams::against_maxrects();
    catalogue::compare();
    guard::staircase();
    guard::sorted_input();
    guard::weak_spots();
    guard::tuned_guarantee();
    match &folder {
        Some(folder) => {
            instances::rectangles(folder);
            instances::segments(folder);
        }
        None => println!("dense and offline on public instances: skipped, no data folder given"),
    }
    table::print(folder.as_deref());
}

const DENSE: &str = include_str!("../../specs/dense.toml");

/// The best fit of `dense`, on its own.
fn unguarded() -> Spec {
    let table: Option<&str> = DENSE.split("[packers.best_fit]").nth(1).and_then(|rest| rest.split("\n[").next());
    Spec::from_toml(&format!("format = 1\n[packer]{}", table.expect("a table for best fit"))).expect("a valid spec")
}

/// A packing that the verifier has accepted.
#[derive(Clone, Copy, Default)]
struct Run {
    bins: f64,
    seconds: f64,
}

impl Run {
    fn verified(verifier: &Verifier, items: &[Item], placements: &[Placement], seconds: f64) -> Self {
        verifier.verify(items, placements).expect("a valid packing");
        Self { bins: placements.iter().map(|placement| placement.bin + 1).max().unwrap_or(0) as f64, seconds }
    }

    fn nanoseconds_an_item(self, items: usize) -> f64 {
        self.seconds * 1e9 / items as f64
    }
}

impl std::iter::Sum for Run {
    fn sum<I: Iterator<Item = Self>>(runs: I) -> Self {
        runs.fold(Self::default(), |sum, run| Self { bins: sum.bins + run.bins, seconds: sum.seconds + run.seconds })
    }
}

/// Packs with a new packer `runs` times, and keeps the least processor time. That includes making the packer.
fn online(spec: &Spec, bin: &[u32], items: &[Item], runs: usize) -> Run {
    let mut placements: Vec<Placement> = vec![Placement::default(); items.len()];
    let mut run = || {
        placements.clear();
        let mut packer = Packer::new(spec, bin, &Options::new()).expect("a valid bin");
        packer.place_many(items, &mut placements).expect("valid items");
    };
    let seconds = (0..runs).map(|_| support::cpu_timed(&mut run).1).fold(f64::INFINITY, f64::min);
    Run::verified(&Verifier::new(bin), items, &placements, seconds)
}

/// The total area of rectangles in bins, rounded up.
fn area_bound(bin: &[u32], items: &[Item]) -> f64 {
    items.iter().map(|item| area(&item.size())).sum::<u64>().div_ceil(area(bin)) as f64
}

fn area(sides: &[u32]) -> u64 {
    u64::from(sides[0]) * u64::from(sides[1])
}
