//! Random sequences of operations, against a pixel map.

use packing::{Item, Options, Placement, Verifier};
use rand_xoshiro::SplitMix64;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

use crate::pixel_map::PixelMap;
use crate::trial::Trial;
use crate::{SPECS, atlas, is_full_for, put};

#[test]
fn every_operation_agrees_with_a_pixel_map_and_removing_everything_gives_back_whole_pages() {
    let seeds = 100 * std::env::var("PACKING_SEEDS").map_or(1, |it| it.parse().unwrap());
    for (name, seed) in SPECS.into_iter().flat_map(|name| (0..seeds).map(move |seed| (name, seed))) {
        println!("{name}, seed {seed}");
        let mut trial = Trial::new(name, seed);
        for step in 0..900 {
            trial.step([150, 400, 650][step / 100 % 3]);
            if step % 3 == 0 {
                trial.check();
            }
        }
        while !trial.live.is_empty() {
            trial.remove_any();
        }
        trial.check();
        let whole = trial.map.room();
        (0..trial.atlas.page_count()).for_each(|page| assert_eq!(put(&mut trial.atlas, whole).1.bin, page));
    }
}

/// A pixel map cannot be this large. Scaling changes the classes and the rounding, but not what has room.
#[test]
fn huge_pages_stay_exact() {
    for unit in [500, 60_001, u32::MAX / 40] {
        let mut random = SplitMix64::seed_from_u64(unit.into());
        let mut atlas = atlas("atlas", [40 * unit; 2], 1, &Options::new());
        let mut map = PixelMap { size: [40; 2], padding: 0, margin: 0, align: 1, pages: vec![[0; 64]] };
        let shrunk = |mut placement: Placement| {
            (placement.position, placement.size) =
                [placement.position, placement.size].map(|v| v.map(|x| x / unit)).into();
            placement
        };
        for _ in 0..3000 {
            let size = [(); 2].map(|()| 1 + random.next_u32() % 9);
            match atlas.insert(Item::new(size.map(|side| side * unit))).unwrap() {
                Some((_, placement)) => map.draw(&shrunk(placement)),
                None => {
                    assert!(!map.has_room(0, size));
                    let items = atlas.items();
                    map.flip(&shrunk(atlas.remove(items[random.next_u32() as usize % items.len()].0).unwrap()));
                }
            }
        }
    }
}

#[test]
fn crowded_pages_pass_the_verifier_and_merge_back_around_one_item() {
    for name in SPECS {
        let mut random = SplitMix64::seed_from_u64(3);
        let mut atlas = atlas(name, [700, 500], 1, &Options::new().padding(1));
        let (corner, _) = put(&mut atlas, [700, 9]);
        let mut live = Vec::new();
        for _ in 0..30_000 {
            let longest = if random.next_u32() % 300 == 0 { 150 } else { 14 };
            let item = Item::new([(); 2].map(|()| 1 + random.next_u32() % longest)).rotate(true);
            match atlas.insert(item).unwrap() {
                Some((id, _)) => live.push((id, item)),
                None => _ = atlas.remove(live.swap_remove(random.next_u32() as usize % live.len()).0).unwrap(),
            }
        }
        let (items, placements): (Vec<_>, Vec<_>) =
            live.iter().map(|&(id, item)| (item, atlas.placement(id).unwrap())).unzip();
        let verifier = Verifier::new(&[700, 500]).padding(1).guillotine(name == "atlas_fast");
        verifier.verify(&items, &placements).unwrap();
        live.iter().for_each(|&(id, _)| _ = atlas.remove(id).unwrap());
        assert!(is_full_for(&mut atlas, [700, 491]) && !is_full_for(&mut atlas, [700, 490]), "{name}");
        assert_eq!(atlas.placement(corner).unwrap().position, [0; 4]);
    }
}
