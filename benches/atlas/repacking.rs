//! The calls that look at every item, on a full page of 4096 by 4096 glyphs.

use packing::{Atlas, AtlasId, Item, Options};
use rand_xoshiro::SplitMix64;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

use crate::support::{WORKLOADS, cpu_timed, shipped};

const RUNS: usize = 5;

/// After 100,000 glyphs, each of which has evicted random others until it had room.
fn full_page(name: &str) -> Atlas {
    let mut atlas = Atlas::new(&shipped(name), [4096; 2], 1, &Options::new()).expect("a valid page");
    let (mut live, mut random): (Vec<AtlasId>, _) = (Vec::new(), SplitMix64::seed_from_u64(1));
    for item in WORKLOADS[3].stream().take(100_000) {
        loop {
            if let Some((id, _)) = atlas.insert(item).expect("a valid item") {
                break live.push(id);
            }
            atlas.remove(live.swap_remove(random.next_u32() as usize % live.len())).expect("a live id");
        }
    }
    atlas
}

pub fn measure() {
    for name in ["atlas", "atlas_fast"] {
        let full = full_page(name);
        let time = |call: &str, work: &dyn Fn(&mut Atlas) -> String| {
            let runs = (0..RUNS).map(|_| full.clone()).map(|mut atlas| cpu_timed(|| work(&mut atlas)));
            let (outcome, seconds) = runs.min_by(|a, b| a.1.total_cmp(&b.1)).expect("a run");
            println!("{name}, {} items, {call}: {:.2} ms, {outcome}", full.item_count(), seconds * 1e3);
        };
        let moves = |moves: packing::Result<Option<Vec<_>>>| -> String {
            moves.expect("a valid item").map_or("full".into(), |moves| format!("{} moves", moves.len()))
        };
        let (wanted, saved) = (Some(Item::new([128, 128])), full.save());
        time("repack", &|atlas| moves(atlas.repack(wanted)));
        time("repack within 1,000", &|atlas| moves(atlas.repack_within(wanted, 1000)));
        time("save", &|atlas| format!("{} bytes", atlas.save().len()));
        time("restore", &|_| format!("{} items", Atlas::restore(&saved).expect("a saved atlas").item_count()));
    }
}
