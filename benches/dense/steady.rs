//! `steady` against Best Fit, which is what `dense` is in one dimension.

use std::path::Path;

use packing::Item;
use rand_xoshiro::SplitMix64;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

use crate::instances::{all_online, read_falkenauer, read_weibull};
use crate::support::at_most;
use crate::support::data::Instance;
use crate::{Run, shipped};

const LENGTH: usize = 100_000;
const CAPACITIES: [u32; 3] = [100, 10_000, 1_000_000];

/// From an even draw between 0 and 1 to a share of the capacity.
type Shape = fn(f64) -> f64;

const SHAPES: [(&str, Shape); 12] = [
    ("Weibull, shape 3", |draw| 0.45 * (-(1.0 - draw).ln()).cbrt()),
    ("Weibull, shape 5", |draw| 0.3 * (-(1.0 - draw).ln()).powf(0.2)),
    ("exponential", |draw| -0.25 * (1.0 - draw).ln()),
    ("even up to 1", |draw| draw),
    ("even from 0.15 to 0.55", |draw| 0.15 + 0.4 * draw),
    ("triangular", |draw| 0.6 * draw.sqrt()),
    ("two ranges", |draw| if draw < 0.7 { 0.12 + draw / 5.0 } else { draw / 2.0 + 0.1 }),
    ("seven lengths", |draw| [0.11, 0.17, 0.23, 0.29, 0.34, 0.42, 0.57][(7.0 * draw) as usize]),
    ("even up to 0.01", |draw| 0.01 * draw),
    ("even up to 0.02", |draw| 0.02 * draw),
    ("even from 0.3 to 0.7", |draw| 0.3 + 0.4 * draw),
    ("even from 0.4 to 0.6", |draw| 0.4 + 0.2 * draw),
];

pub fn against_best_fit(folder: Option<&Path>) {
    if let Some(folder) = folder {
        at_most("steady, Weibull set, percent above the bound", compare("Weibull set", &read_weibull(folder)), 0.55);
        (1..=4).for_each(|set| _ = compare(&format!("Falkenauer {set}"), &read_falkenauer(folder, set).0));
    }
    for ((name, shape), seed) in SHAPES.into_iter().zip(1..) {
        for capacity in CAPACITIES {
            let mut random = SplitMix64::seed_from_u64(seed);
            let mut share = || shape((random.next_u64() >> 11) as f64 / (1_u64 << 53) as f64);
            let item = |_| Item::new([((share() * f64::from(capacity)).round() as u32).clamp(1, capacity)]);
            let (name, items) = (format!("{name}, capacity {capacity}"), (0..LENGTH).map(item).collect());
            compare(&name, &[Instance { name: name.clone(), bin: vec![capacity], items }]);
        }
    }
}

/// Returns by how many percent `steady` is above the total length.
fn compare(name: &str, instances: &[Instance]) -> f64 {
    let bound = |Instance { bin, items, .. }: &Instance| -> f64 {
        items.iter().map(|item| u64::from(item.size()[0])).sum::<u64>().div_ceil(bin[0].into()) as f64
    };
    let runs: [Run; 2] = ["steady", "dense"].map(|spec| all_online(&shipped(spec), instances));
    let [own, peer] = runs.map(|run| 100.0 * (run.bins / instances.iter().map(bound).sum::<f64>() - 1.0));
    println!("{name}: steady is {own:.2}% above the bound, and Best Fit {peer:.2}%");
    at_most(&format!("steady, {name}, bins against Best Fit's"), runs[0].bins, runs[1].bins);
    at_most(&format!("steady, {name}, time over Best Fit's"), runs[0].seconds / runs[1].seconds, 10.0);
    own
}
