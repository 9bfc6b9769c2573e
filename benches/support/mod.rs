//! What the benchmarks share: workloads, timing, and the line that each target ends in.

#![allow(dead_code, reason = "each benchmark uses a part")]

pub mod data;
pub mod heap;

use std::path::PathBuf;
use std::time::Instant;

use packing::{Item, Spec};
use rand_xoshiro::SplitMix64;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

#[derive(Clone, Copy)]
pub struct Workload {
    pub name: &'static str,
    pub side: u32,
    pub widths: (u32, u32),
    /// `None` for squares.
    pub heights: Option<(u32, u32)>,
}

pub const WORKLOADS: [Workload; 4] = [
    Workload { name: "uniform", side: 1000, widths: (1, 1000), heights: Some((1, 1000)) },
    Workload { name: "medium", side: 1000, widths: (50, 400), heights: Some((50, 400)) },
    Workload { name: "squares", side: 1000, widths: (1, 1000), heights: None },
    Workload { name: "glyphs", side: 1024, widths: (4, 40), heights: Some((8, 48)) },
];

impl Workload {
    pub fn bin(&self) -> [u32; 2] {
        [self.side; 2]
    }

    /// The endless stream of its items.
    pub fn stream(self) -> impl Iterator<Item = Item> {
        let mut random = SplitMix64::seed_from_u64(1);
        let mut draw =
            move |(low, high): (u32, u32)| -> u32 { low + (random.next_u64() % u64::from(high - low + 1)) as u32 };
        std::iter::repeat_with(move || {
            let width = draw(self.widths);
            Item::new([width, self.heights.map_or(width, &mut draw)])
        })
    }

    pub fn items(self, count: usize) -> Vec<Item> {
        self.stream().take(count).collect()
    }
}

/// The folder of public instances, if one was given as an argument.
pub fn data_folder() -> Option<PathBuf> {
    std::env::args().skip(1).find(|argument| !argument.starts_with('-')).map(PathBuf::from)
}

/// A benchmark that can take a sample runs one case in this many.
pub fn stride() -> usize {
    std::env::var("PACKING_EVERY").map_or(1, |stride| stride.parse().expect("PACKING_EVERY is a whole number"))
}

/// What `work` returns, and the seconds that it takes.
pub fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    let result = std::hint::black_box(work());
    (result, start.elapsed().as_secs_f64())
}

/// The least time, in seconds, of `runs` runs.
pub fn fastest<T>(runs: usize, mut work: impl FnMut() -> T) -> f64 {
    (0..runs).map(|_| timed(&mut work).1).fold(f64::INFINITY, f64::min)
}

/// Like [`timed`], in this thread's processor time, which other work on the machine hardly changes.
pub fn cpu_timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let now = || {
        let mut time = libc::timespec { tv_sec: 0, tv_nsec: 0 };
        // SAFETY: it writes only to `time`.
        unsafe { libc::clock_gettime(libc::CLOCK_THREAD_CPUTIME_ID, &mut time) };
        time.tv_sec as f64 + time.tv_nsec as f64 * 1e-9
    };
    let start = now();
    let result = std::hint::black_box(work());
    (result, now() - start)
}

pub fn shipped(name: &str) -> Spec {
    Spec::from_name(name).expect("a shipped spec")
}

pub fn at_least(name: &str, figure: f64, target: f64) {
    report(name, figure, "at least", target, figure >= target);
}

pub fn at_most(name: &str, figure: f64, target: f64) {
    report(name, figure, "at most", target, figure <= target);
}

fn report(name: &str, figure: f64, relation: &str, target: f64, met: bool) {
    let rounded = |value: f64| -> f64 { (value * 1e4).round() / 1e4 };
    println!(
        "{name}: {} (target {relation} {}) {}",
        rounded(figure),
        rounded(target),
        if met { "met" } else { "missed" }
    );
}
