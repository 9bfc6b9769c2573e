//! The online packer's behaviour, case by case.

use packing::{ErrorKind, Item, Options, Packer, Placement, Spec};

fn packer(name: &str, bin: &[u32], options: Options) -> Packer {
    Packer::new(&Spec::from_name(name).unwrap(), bin, &options).unwrap()
}

fn place_all<const N: usize>(packer: &mut Packer, sizes: impl IntoIterator<Item = [u32; N]>) -> Vec<Placement> {
    sizes.into_iter().map(|size| packer.place(Item::new(size)).unwrap()).collect()
}

#[test]
fn a_refused_item_is_named_and_changes_nothing() {
    let good = (1..200).map(|k| [k * 7 % 100 + 1, k * 13 % 100 + 1]);
    let expected = place_all(&mut packer("strange_harmonic", &[100, 100], Options::new()), good.clone());
    let mut packer = packer("strange_harmonic", &[100, 100], Options::new());
    for (size, expected) in good.zip(expected) {
        for (bad, message) in [
            (Item::new([101, 10]), "101x10 does not fit in the bin 100x100"),
            (Item::new([0, 10]), "0x10 has a side of zero"),
            (Item::new([10]), "10x0 has a side of zero"),
            (Item::new([1, 2, 3]), "1x2x3 has more sides than the bin 100x100"),
        ] {
            let error = packer.place(bad).unwrap_err();
            assert_eq!((error.kind(), error.to_string().as_str()), (ErrorKind::InvalidItem, message));
        }
        assert_eq!(packer.place(Item::new(size)).unwrap(), expected);
    }
    assert_eq!(packer.summary().items, 199);
}

#[test]
fn the_shortcuts_refuse_what_the_general_path_refuses() {
    for name in ["harmonic", "strange_harmonic", "augmented"] {
        for side in [100, 1_000_000_007] {
            let mut packer = packer(name, &[side; 2], Options::new().padding(3).margin(2));
            let longest = side - 4;
            // Only classes that have been seen take the shortcuts.
            place_all(&mut packer, [[1, 1], [1, longest], [longest, 1], [longest, longest]].repeat(2));
            for bad in [0, longest + 1, side + 1, u32::MAX].into_iter().flat_map(|bad| [[bad, 1], [1, bad], [bad, bad]])
            {
                assert_eq!(packer.place(Item::new(bad)).unwrap_err().kind(), ErrorKind::InvalidItem);
                let error = packer.place_many(&[Item::new([1, 1]), Item::new(bad)], &mut Vec::new()).unwrap_err();
                assert_eq!(error.item(), Some(1), "{name}, {bad:?}");
            }
        }
    }
}

#[test]
fn a_batch_stops_at_the_refused_item_and_keeps_those_before() {
    let mut packer = packer("harmonic", &[100, 50], Options::new());
    let items = [
        Item::new([10, 10]),
        Item::new([20, 60]).rotate(true),
        Item::new([5, 5]),
        Item::new([20, 60]),
        Item::new([1, 1]),
    ];
    let mut placements = Vec::new();
    let error = packer.place_many(&items, &mut placements).unwrap_err();
    assert_eq!(
        error.to_string(),
        "item 3: 20x60 does not fit in the bin 100x50; it would if it were allowed to rotate"
    );
    assert_eq!((error.item(), placements.len(), packer.summary().items), (Some(3), 3, 3));
    assert_eq!((placements[1].size, placements[1].rotated), ([60, 20, 0, 0], true));
}

#[test]
fn bad_bins_and_options_are_refused() {
    for (name, bin, options, kind, words) in [
        ("harmonic", &[][..], Options::new(), ErrorKind::InvalidArgument, "1 to 4 sides"),
        ("harmonic", &[10, 0], Options::new(), ErrorKind::InvalidArgument, "at least 1"),
        ("harmonic", &[10], Options::new(), ErrorKind::Unsupported, "packs in 2D, not in 1D"),
        ("harmonic", &[10, 10], Options::new().margin(5), ErrorKind::InvalidArgument, "margin of 5"),
        ("harmonic", &[u32::MAX, 10], Options::new().padding(1), ErrorKind::Limit, "padding of 1"),
        ("augmented", &[u32::MAX, 10], Options::new(), ErrorKind::Limit, "6442450942"),
    ] {
        let error = Packer::new(&Spec::from_name(name).unwrap(), bin, &options).unwrap_err();
        assert!(error.kind() == kind && error.message().contains(words), "{error}");
    }
    let mut line = packer("harmonic_1d", &[10], Options::new());
    assert!(line.place(Item::new([1]).rotate(true)).unwrap_err().message().contains("one dimension"));
    assert!(line.take_closed_bins().unwrap_err().message().contains("track_closed_bins"));
}

#[test]
fn bins_close_as_soon_as_nothing_can_join_them() {
    let tracked = || Options::new().track_closed_bins(true);
    let mut harmonic = packer("harmonic_1d", &[1000], tracked());
    let mut refined = packer("refined_harmonic_1d", &[1000], tracked());
    for packer in [&mut harmonic, &mut refined] {
        place_all(packer, [[510], [400], [400], [400]]);
    }
    assert_eq!(harmonic.take_closed_bins().unwrap(), [0, 1]);
    assert_eq!(refined.take_closed_bins().unwrap(), [1]);

    // The seventh item of type 4 is red, and fills the waiting bin from its far end.
    let red = place_all(&mut refined, [[350]; 7])[6];
    assert_eq!((red.bin, red.position[0]), (0, 1000 - 385));
    assert!(refined.take_closed_bins().unwrap().contains(&0));
}

#[test]
fn harmonic_keeps_a_bounded_number_of_bins_open() {
    let mut packer = packer("harmonic_1d", &[1000], Options::new().track_closed_bins(true));
    place_all(&mut packer, (0..50_000).map(|k| [k * 7919 % 1000 + 1]));
    assert!(packer.summary().bins - (packer.take_closed_bins().unwrap().len() as u64) < 39);
}

#[test]
fn two_sized_bins_cost_their_area() {
    let mut packer = packer("two_sized", &[700, 700], Options::new());
    let placements = place_all(&mut packer, [[700, 500], [700, 501], [700, 250], [700, 250]]);
    let bins: Vec<_> = placements.iter().map(|p| (p.bin, packer.bin_size(p.short_bin))).collect();
    assert_eq!(bins, [(0, &[700, 500][..]), (1, &[700, 700]), (2, &[700, 500]), (2, &[700, 500])]);
    assert_eq!(packer.summary().cost, 17.0 / 7.0);
    assert_eq!(packer.summary().utilisation, 1501.0 / 1700.0);
}

#[test]
fn augmented_bins_are_larger_but_items_are_not() {
    let mut packer = packer("augmented", &[100, 101], Options::new());
    assert_eq!(packer.bin_size(false), [150, 151]);
    place_all(&mut packer, [[75, 75]; 4]);
    assert_eq!(packer.summary().cost, 1.0);
    assert_eq!(packer.place(Item::new([101, 1])).unwrap_err().kind(), ErrorKind::InvalidItem);
}

#[test]
fn the_coin_is_fair_and_follows_the_seed() {
    let side_by_side = |seed| {
        let mut packer = packer("strange_harmonic_random", &[100, 100], Options::new().seed(seed));
        place_all(&mut packer, [[50, 50]; 2])[1].position[0] > 0
    };
    let tosses: Vec<bool> = (0..200).map(side_by_side).collect();
    assert!((75..=125).contains(&tosses.iter().filter(|&&toss| toss).count()));
    assert!((0..200).map(side_by_side).eq(tosses));
}

#[test]
fn balancing_gives_each_lane_half_of_the_area_of_a_cell() {
    // Alternating by count would give all the large ones to one lane.
    let mut packer = packer("strange_harmonic", &[4000, 4000], Options::new());
    let placements = place_all(&mut packer, (0..2000).map(|k| if k % 2 == 0 { [100, 100] } else { [1, 1] }));
    let area_in = |bin| placements.iter().filter(|p| p.bin == bin).map(|p| p.size[0] * p.size[1]).sum::<u32>();
    assert_eq!(packer.summary().bins, 2);
    assert!(area_in(0).abs_diff(area_in(1)) <= 100 * 100);
}

#[test]
fn utilisation_survives_the_largest_volumes() {
    let toml = "format = 1\n[packer]\nkind = 'product'\naxes = ['a', 'a', 'a', 'a']\n[algorithms.a]\nkind = 'next-fit'";
    let mut packer = Packer::new(&Spec::from_toml(toml).unwrap(), &[u32::MAX; 4], &Options::new()).unwrap();
    place_all(&mut packer, [[u32::MAX; 4]; 5]);
    assert!(packer.summary().bins == 5 && packer.summary().utilisation > 0.999_999);
}
