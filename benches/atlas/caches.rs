//! A cache on one page, which evicts the least recently used item while an insertion fails.

use std::collections::BTreeMap;
use std::path::Path;

use packing::Atlas;
use rand_xoshiro::SplitMix64;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

use crate::allocators::Allocator;
use crate::replay::{Recorder, Replay, race};
use crate::support::data::read_sizes;
use crate::support::{at_least, at_most};

const REQUESTS: u64 = 400_000;
/// A list; the page's side; the bits of the range of rows that are in demand at one time; and the fills of `atlas` and
/// `atlas_fast` in version 1.1.0, in percent.
const CACHES: [(&str, u32, u64, [f64; 2]); 6] = [
    ("glyphs-latin-text", 512, 11, [73.5, 66.2]),
    ("glyphs-mixed-text", 1024, 13, [80.6, 77.6]),
    ("glyphs-cjk-32", 1024, 12, [90.4, 90.2]),
    ("glyphs-dejavu-all-32", 1024, 13, [84.6, 80.5]),
    ("sprites-kenney-all", 2048, 11, [67.0, 60.1]),
    ("thumbs-gold", 2048, 12, [75.2, 71.3]),
];

pub fn compare(folder: &Path) {
    for (list, side, bits, [atlas_fill, fast_fill]) in CACHES {
        let sizes = read_sizes(folder, list);
        let cache = Cache { list, sizes: &sizes, side, bits };
        against::<guillotiere::AtlasAllocator>(&cache, ["atlas", "guillotiere"], 1.0, atlas_fill);
        against::<etagere::AtlasAllocator>(&cache, ["atlas_fast", "etagere"], 0.8, fast_fill);
    }
}

struct Cache<'a> {
    list: &'a str,
    sizes: &'a [[u32; 2]],
    side: u32,
    bits: u64,
}

fn against<Peer: Allocator + 'static>(cache: &Cache, [name, peer]: [&'static str; 2], most_time: f64, least_fill: f64) {
    let ((fill, own), (peer_fill, other)) = (record::<Atlas>(name, cache), record::<Peer>(peer, cache));
    let (mut replays, list) = ([own, other], cache.list);
    let seconds = race(&mut replays);
    let [time, peer_time] = [0, 1].map(|rival| seconds[rival] * 1e9 / replays[rival].calls as f64);
    println!(
        "{list}, fill in percent / ns an operation: {name} {fill:.1} / {time:.0}, {peer} {peer_fill:.1} / {peer_time:.0}"
    );
    at_most(&format!("{name}, {list}, time an operation over {peer}'s"), time / peer_time, most_time);
    at_least(&format!("{name}, {list}, fill in percent"), (fill * 10.0).round() / 10.0, least_fill);
}

/// With the mean fill over the second half of the requests, in percent.
fn record<'a, A: Allocator + 'a>(
    name: &'static str,
    &Cache { sizes, side, bits, .. }: &Cache<'a>,
) -> (f64, Replay<'a>) {
    let (mut cache, mut random) = (Recorder::<A>::new(name, sizes, [side; 2]), SplitMix64::seed_from_u64(1));
    let area = |row: usize| u64::from(sizes[row][0]) * u64::from(sizes[row][1]);
    let (mut last_used, mut by_age, mut filled, mut total) = (vec![0; sizes.len()], BTreeMap::new(), 0, 0);
    for request in 0..REQUESTS {
        let span = 1 << (random.next_u64() % bits);
        let row = ((span - 1 + random.next_u64() % span + 37 * (request / 1000)) % sizes.len() as u64) as usize;
        if cache.holds(row) {
            by_age.remove(&last_used[row]);
        } else {
            while !cache.insert(row) {
                let (_, oldest): (u64, usize) = by_age.pop_first().expect("an item fits an empty page");
                cache.remove(oldest);
                filled -= area(oldest);
            }
            filled += area(row);
        }
        last_used[row] = request;
        by_age.insert(request, row);
        total += if request >= REQUESTS / 2 { filled } else { 0 };
    }
    (100.0 * total as f64 / (REQUESTS / 2) as f64 / f64::from(side * side), cache.finish())
}
