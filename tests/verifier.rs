//! The verifier against known faults, against brute force, and on large packings.

use packing::{ErrorKind, Item, Placement, Verifier};
use rand_xoshiro::SplitMix64;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

fn at(bin: u64, position: &[u32], size: &[u32]) -> Placement {
    let mut placement = Placement::default();
    placement.bin = bin;
    placement.position[..position.len()].copy_from_slice(position);
    placement.size[..size.len()].copy_from_slice(size);
    placement
}

/// The verdict on placements of items that are just as placed; empty if they are valid.
fn verdict(verifier: &Verifier, placements: &[Placement]) -> String {
    let items: Vec<Item> = placements.iter().map(|placement| Item::new(placement.size)).collect();
    verifier.verify(&items, placements).err().map(|error| error.to_string()).unwrap_or_default()
}

#[test]
fn faults_of_position_are_named() {
    let plain = Verifier::new(&[10, 10]);
    let pair = [at(0, &[0, 0], &[5, 10]), at(0, &[5, 0], &[5, 10])];
    assert_eq!(verdict(&plain, &[]), "");
    assert_eq!(verdict(&plain, &pair), "");
    assert_eq!(
        verdict(&plain, &[pair[0], at(0, &[4, 9], &[1, 1])]),
        "item 1: 1x1 at (4, 9) overlaps item 0, 5x10 at (0, 0), in bin 0"
    );
    assert!(verdict(&plain.clone().padding(1), &pair).contains("nearer than the padding of 1 to item 0"));
    assert!(verdict(&plain.clone().margin(1), &pair).contains("margin of 1"));
    assert!(verdict(&plain.clone().margin(1), &[at(0, &[1, 1], &[8, 9])]).contains("along y"));
    assert!(verdict(&plain, &[at(0, &[6, 0], &[5, 1])]).contains("sticks out of bin 0 (10x10) along x"));
    assert!(verdict(&plain, &[pair[0], at(u64::MAX, &[0, 0], &[1, 1])]).contains("bin 1 is empty"));
    assert!(verdict(&plain, &[at(0, &[0, 0, 1], &[1, 1])]).contains("beyond the bin's 2 dimensions"));
    assert!(verdict(&plain, &[at(0, &[0, 0], &[0, 1])]).contains("side of zero"));
}

#[test]
fn sizes_counts_and_rotation_are_checked() {
    let check = |item: Item, size: [u32; 3], rotated: bool| {
        let mut placement = at(0, &[], &size);
        placement.rotated = rotated;
        Verifier::new(&[9, 9, 9]).verify(&[item], &[placement]).map_err(|error| error.to_string())
    };
    let item = Item::new([1, 2, 3]);
    assert_eq!(check(item.rotate(true), [3, 1, 2], true), Ok(()));
    assert!(check(item, [3, 1, 2], true).unwrap_err().contains("may not rotate"));
    assert!(check(item.rotate(true), [3, 1, 1], true).unwrap_err().contains("placed as 3x1x1"));
    assert!(check(item.rotate(true), [3, 1, 2], false).unwrap_err().contains("`rotated` is false"));
    assert!(check(item.rotate(true), [1, 2, 3], true).unwrap_err().contains("`rotated` is true"));
    assert_eq!(Verifier::new(&[9]).verify(&[item], &[]).unwrap_err().kind(), ErrorKind::InvalidPacking);
    for bin in [&[][..], &[0], &[1; 5]] {
        assert_eq!(Verifier::new(bin).verify(&[], &[]).unwrap_err().kind(), ErrorKind::InvalidArgument);
    }
}

#[test]
fn short_bins_are_allowed_consistent_and_short() {
    let two_sized = Verifier::new(&[10, 10]).short_bin(&[10, 7]);
    let mut short = at(0, &[0, 0], &[5, 7]);
    short.short_bin = true;
    assert_eq!(verdict(&two_sized, &[short]), "");
    assert!(verdict(&Verifier::new(&[10, 10]), &[short]).contains("all bins have one size"));
    assert!(verdict(&two_sized, &[short, at(0, &[5, 0], &[1, 1])]).contains("disagrees with item 0"));
    short.position[1] = 1;
    assert!(verdict(&two_sized, &[short]).contains("sticks out of bin 0 (10x7)"));
}

#[test]
fn the_longest_sides_do_not_overflow() {
    const M: u32 = u32::MAX;
    let verifier = Verifier::new(&[M; 4]).guillotine(true);
    let ends = [at(0, &[0; 4], &[1; 4]), at(0, &[M - 1; 4], &[1; 4])];
    assert_eq!(verdict(&verifier.clone().padding(M - 2), &ends), "");
    assert!(verdict(&verifier.clone().padding(M - 1), &ends).contains("padding"));
    assert!(verdict(&verifier, &[at(0, &[M; 4], &[M; 4])]).contains("sticks out"));
}

fn apart_on(axis: usize, a: &Placement, b: &Placement, padding: u32) -> bool {
    a.position[axis] + a.size[axis] + padding <= b.position[axis]
}

fn can_be_cut(group: &[Placement], dimensions: usize, padding: u32) -> bool {
    let cut = (0..dimensions).flat_map(|axis| group.iter().map(move |edge| (axis, edge))).find_map(|(axis, edge)| {
        let (near, far): (Vec<_>, Vec<_>) = group.iter().partition(|p| p.position[axis] < edge.position[axis]);
        (!near.is_empty() && near.iter().all(|p| apart_on(axis, p, edge, padding))).then_some([near, far])
    });
    group.len() < 2 || cut.is_some_and(|sides| sides.iter().all(|side| can_be_cut(side, dimensions, padding)))
}

#[test]
fn random_layouts_agree_with_brute_force() {
    let mut random = SplitMix64::seed_from_u64(1);
    let mut below = |limit: u32| random.next_u32() % limit;
    let mut cuttable = [0; 2];
    for round in 0..600 {
        let (dimensions, padding) = (round % 4 + 1, below(3));
        let side = [600, 60, 24, 14][dimensions - 1];
        let verifier = Verifier::new(&vec![side; dimensions]).padding(padding);
        let (wanted, longest) = (3 + below(if round % 3 == 0 { 200 } else { 12 }), 2 + below(side / 2));
        let mut layout: Vec<Placement> = Vec::new();
        let mut refused = 0;
        while layout.len() < wanted as usize && refused < 400 {
            let size: Vec<u32> = (0..dimensions).map(|_| 1 + below(longest)).collect();
            let position: Vec<u32> = size.iter().map(|length| below(side - length + 1)).collect();
            let new = at(0, &position, &size);
            let apart =
                |old| (0..dimensions).any(|k| apart_on(k, old, &new, padding) || apart_on(k, &new, old, padding));
            let clashes = layout.iter().filter(|old| !apart(old)).count();
            layout.push(new);
            if clashes == 1 && refused % 8 == 0 {
                assert!(verdict(&verifier, &layout).starts_with(&format!("item {}:", layout.len() - 1)));
            }
            if clashes > 0 {
                layout.pop();
                refused += 1;
            }
        }
        assert_eq!(verdict(&verifier, &layout), "");
        let expected = can_be_cut(&layout, dimensions, padding);
        assert_eq!(verdict(&verifier.guillotine(true), &layout).is_empty(), expected, "{layout:?}");
        cuttable[usize::from(expected)] += 1;
    }
    assert!(cuttable.iter().all(|&count| count > 50), "{cuttable:?}");
}

/// Trying every pair, or sorting again after each cut, would take hours on these.
#[test]
fn large_packings_are_checked() {
    const COUNT: u32 = 200_000;
    for dimensions in 1..=4 {
        // Slabs peeled off each axis in turn: every cut frees one item.
        let mut corner = vec![0; dimensions];
        let mut peel = |index: u32| {
            let axis = index as usize % dimensions;
            let size: Vec<u32> = (0..dimensions).map(|k| if k == axis { 1 } else { COUNT - corner[k] }).collect();
            let placement = at(0, &corner, &size);
            corner[axis] += 1;
            placement
        };
        let mut slabs: Vec<Placement> = (0..COUNT).map(&mut peel).collect();
        let verifier = Verifier::new(&vec![COUNT; dimensions]).guillotine(true);
        assert_eq!(verdict(&verifier, &slabs), "");
        slabs.push(at(0, &slabs[77_777].position, &vec![1; dimensions]));
        assert!(verdict(&verifier, &slabs).contains("overlaps item 77777"));
    }
    let pairs: Vec<Placement> = (0..1_000_000).map(|i| at(u64::from(i % 500_000), &[i / 500_000], &[1])).collect();
    assert_eq!(verdict(&Verifier::new(&[2]).guillotine(true), &pairs), "");
}
