//! Small inputs with known answers. Each stands for a kind of fault that packers are prone to.

use packing::{ErrorKind, Item, Options, Packer, Packing, Verifier, pack};

use crate::{Random, bins, shipped};

const SPECS: [&str; 3] = ["dense", "dense_guillotine", "offline"];

fn expect(bin: &[u32], items: &[Item], padding: u32, margin: u32, bins: u64) -> [Packing; 3] {
    SPECS.map(|name| {
        let packing = pack(&shipped(name), bin, items, &Options::new().padding(padding).margin(margin)).unwrap();
        let verifier = Verifier::new(bin).padding(padding).margin(margin).guillotine(name == "dense_guillotine");
        verifier.verify(items, &packing.placements).unwrap();
        assert_eq!(packing.summary.bins, bins, "{name}");
        assert!(packing.summary.lower_bound.unwrap() <= bins as f64, "{name}");
        packing
    })
}

#[test]
fn an_item_as_long_as_the_bin_leaves_the_rest_usable() {
    expect(&[1000, 1000], &[Item::new([100, 1000]), Item::new([900, 200])], 0, 0, 1);
    expect(&[1000, 1000], &[Item::new([1000, 100]), Item::new([200, 900]), Item::new([800, 900])], 0, 0, 1);
    expect(&[9, 8, 7], &[Item::new([9, 8, 3]), Item::new([9, 2, 4]), Item::new([9, 6, 4])], 0, 0, 1);
    expect(&[10], &[3, 10, 7].map(|length| Item::new([length])), 0, 0, 2);
}

#[test]
fn items_that_fit_only_when_turned_are_turned() {
    for packing in expect(&[256, 1024], &[Item::new([260, 80]).rotate(true); 4], 0, 0, 1) {
        assert!(packing.placements.iter().all(|placement| placement.rotated));
    }
    expect(&[10, 20, 30], &[Item::new([30, 5, 20]).rotate(true); 2], 0, 0, 1);
}

#[test]
fn rotation_is_allowed_item_by_item() {
    let (fixed, other) = (Item::new([60, 100]), Item::new([100, 40]));
    expect(&[100, 100], &[fixed, other], 0, 0, 2);
    for packing in expect(&[100, 100], &[fixed, other.rotate(true)], 0, 0, 1) {
        assert_eq!([packing.placements[0].rotated, packing.placements[1].rotated], [false, true]);
    }
}

#[test]
fn a_box_may_take_any_order_of_its_sides() {
    for sides in [[2, 8, 7], [2, 7, 8], [8, 2, 7], [7, 2, 8], [8, 7, 2], [7, 8, 2]] {
        expect(&[9, 8, 7], &[Item::new([7, 8, 7]), Item::new(sides).rotate(true)], 0, 0, 1);
    }
}

#[test]
fn padding_lies_between_items_and_a_margin_at_the_border() {
    expect(&[512, 512], &[Item::new([512, 512]); 2], 1, 0, 2);
    expect(&[103, 103], &[Item::new([48, 48]); 4], 1, 3, 1);
    expect(&[103, 103], &[Item::new([48, 48]); 4], 2, 3, 4);
}

#[test]
fn kerf_decides_the_fit() {
    expect(&[2440, 1220], &[Item::new([814, 465]); 6], 2, 0, 2);
    expect(&[2440, 1220], &[Item::new([812, 465]); 6], 2, 0, 1);
    expect(&[2440, 1220], &[Item::new([813, 465]); 6], 2, 0, 2);
}

#[test]
fn counts_at_powers_of_two_are_nothing_special() {
    for count in [255, 256, 257, 400] {
        expect(&[1026, 1026], &vec![Item::new([50, 50]); count], 0, 0, 1);
    }
}

#[test]
fn oversized_and_empty_items_are_named_and_the_packer_goes_on() {
    let good = Item::new([50, 100]);
    for (bad, text) in [(Item::new([101, 10]), "101x10"), (Item::new([0, 10]), "0x10")] {
        for name in SPECS {
            let error = pack(&shipped(name), &[100, 100], &[good, bad], &Options::new()).unwrap_err();
            assert_eq!((error.kind(), error.item()), (ErrorKind::InvalidItem, Some(1)));
            assert!(error.to_string().contains(text), "{error}");
        }
        let mut packer = Packer::new(&shipped("dense"), &[100, 100], &Options::new()).unwrap();
        packer.place(good).unwrap();
        packer.place(bad).unwrap_err();
        assert_eq!(packer.place(good).unwrap().bin, 0);
    }
}

#[test]
fn volumes_do_not_overflow() {
    for packing in expect(&[2_000_000_000; 2], &[Item::new([1_000_000_000; 2]); 4], 0, 0, 1) {
        assert_eq!(packing.summary.utilisation, 1.0);
    }
    expect(&[u32::MAX; 3], &[Item::new([u32::MAX / 2; 3]); 9], 0, 0, 2);
    expect(&[u32::MAX; 2], &[Item::new([u32::MAX, u32::MAX - 1]), Item::new([u32::MAX, 1])], 0, 0, 1);
    expect(&[u32::MAX], &[Item::new([u32::MAX - 1]), Item::new([1]), Item::new([1])], 0, 0, 2);
}

#[test]
fn no_items_need_no_bins() {
    expect(&[10, 10], &[], 0, 0, 0);
}

#[test]
fn a_hundred_glyphs_share_one_bin() {
    assert_eq!(bins(&shipped("dense"), &[1024, 1024], &Random::new(1).items::<2>(100, 4, 48)), 1);
}
