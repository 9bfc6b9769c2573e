//! Alignment in packers and lists.

use packing::{ErrorKind, Item, Options, Packer, Spec, Verifier, lower_bound, pack};
use rand_xoshiro::SplitMix64;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

fn spec(name: &str) -> Spec {
    let search = "format = 1\n[packer]\nkind = \"search\"\neffort = 0";
    if name == "search" { Spec::from_toml(search) } else { Spec::from_name(name) }.unwrap()
}

#[test]
fn every_item_that_fits_alone_is_packed_aligned_and_apart() {
    let mut random = SplitMix64::seed_from_u64(1);
    let mut below = |end: u32| random.next_u32() % end;
    for (name, dimensions) in [
        ("dense", 1),
        ("dense", 2),
        ("dense", 3),
        ("dense_guillotine", 2),
        ("harmonic", 2),
        ("harmonic_3d", 3),
        ("tuned_squares", 2),
        ("tuned_rotating", 2),
        ("search", 2),
        ("search", 3),
    ] {
        let spec = spec(name);
        for _ in 0..if name.starts_with("tuned") || name == "search" { 6 } else { 30 } {
            let (align, padding, margin) = ([2, 3, 4, 16][below(4) as usize], below(3), below(3));
            let mut bin: Vec<u32> = (0..dimensions).map(|_| 19 + below(30)).collect();
            if name.starts_with("tuned") || below(4) == 0 {
                bin = vec![bin[0]; dimensions];
            }
            let room: Vec<u32> = bin.iter().map(|side| side - margin - margin.next_multiple_of(align)).collect();
            let mut item = |_| {
                let share = 1 + below(3);
                let mut size = [0, 1, 2].map(|axis| room.get(axis).map_or(0, |side| side - below(*side) / share));
                size = size.map(|side| side.div_ceil(4 - share));
                match (name, below(3)) {
                    ("tuned_squares", _) => Item::new([size[0]; 2]),
                    ("tuned_rotating", _) | (_, 0) => Item::new(size).rotate(dimensions > 1),
                    (_, 1) if dimensions > 1 => Item::new([size[1], size[0], size[2]]).point_up(0),
                    _ => Item::new(size),
                }
            };
            let items: Vec<Item> = (0..25).map(&mut item).collect();
            let options = Options::new().align(align).padding(padding).margin(margin);
            let packing = pack(&spec, &bin, &items, &options).unwrap();
            let verifier = Verifier::new(&bin).align(align).padding(padding).margin(margin);
            verifier.verify(&items, &packing.placements).unwrap();
            assert!(packing.summary.lower_bound.unwrap() <= packing.summary.cost && packing.bin_size(false) == bin);
        }
    }
}

#[test]
fn padding_and_margin_cost_only_the_blocks_that_they_need() {
    let mut packer = Packer::new(&spec("dense"), &[30], &Options::new().align(4).padding(1).margin(3)).unwrap();
    let positions =
        [7, 4, 7, 1].map(|side| packer.place(Item::new([side])).unwrap()).map(|at| (at.bin, at.position[0]));
    assert_eq!(positions, [(0, 4), (0, 12), (0, 20), (1, 4)]);
    assert!(packer.place(Item::new([24])).unwrap_err().message().contains("aligned"));
    assert_eq!(packer.summary().utilisation, 19.0 / 60.0);
}

#[test]
fn the_bound_counts_blocks_and_allows_for_a_partial_one() {
    let bound =
        |side, items: &[Item]| lower_bound(&spec("dense"), &[side; 2], items, &Options::new().align(4)).unwrap();
    assert_eq!(bound(8, &[Item::new([1, 1]); 9]), 3.0);
    // Nine of them do fit, at 0, 4 and 8.
    assert_eq!(bound(9, &[Item::new([1, 1]); 9]), 1.0);
    let packing = pack(&spec("search"), &[9, 9], &[Item::new([1, 1]); 9], &Options::new().align(4)).unwrap();
    assert!(packing.summary.lower_bound == Some(1.0) && packing.optimal == (packing.summary.bins == 1));
}

#[test]
fn what_cannot_be_aligned_is_refused() {
    let (options, items) = (Options::new().align(4), [Item::new([3, 3]); 2]);
    assert_eq!(Packer::new(&spec("two_sized"), &[64, 64], &options).unwrap_err().kind(), ErrorKind::Unsupported);
    assert_eq!(pack(&spec("pallet"), &[64; 3], &[], &options).unwrap_err().kind(), ErrorKind::Unsupported);
    let error = Packer::new(&spec("dense"), &[5, 64], &options.margin(1)).unwrap_err();
    assert!(error.message().contains("multiple of 4"), "{error}");
    let unaligned = pack(&spec("dense"), &[64, 64], &items, &Options::new()).unwrap().placements;
    assert_eq!(Verifier::new(&[64, 64]).align(4).verify(&items, &unaligned).unwrap_err().item(), Some(1));
}
