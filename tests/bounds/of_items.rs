//! The bound that comes with every packing.

use packing::{ErrorKind, Item, Options, Spec, lower_bound};
use rand_xoshiro::SplitMix64;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

pub fn spec(dimensions: usize) -> Spec {
    let axes = vec!["\"next\""; dimensions].join(", ");
    let step = if dimensions > 1 { "class_step = 0.1" } else { "" };
    let packer = format!("[packer]\nkind = \"product\"\naxes = [{axes}]\n{step}");
    Spec::from_toml(&format!("format = 1\n{packer}\n[algorithms.next]\nkind = \"next-fit\"")).unwrap()
}

fn bound(bin: &[u32], items: &[Item]) -> f64 {
    lower_bound(&spec(bin.len()), bin, items, &Options::new()).unwrap()
}

fn bound_of(name: &str, bin: &[u32], items: &[Item], options: &Options) -> f64 {
    lower_bound(&Spec::from_name(name).unwrap(), bin, items, options).unwrap()
}

fn item(sides: &[u32]) -> Item {
    Item::new::<4>(std::array::from_fn(|axis| sides.get(axis).copied().unwrap_or(0)))
}

fn below(random: &mut SplitMix64, end: u32) -> u32 {
    (random.next_u64() % u64::from(end)) as u32
}

/// The parts of a box after at most `cuts` straight cuts, many of them at or beside a half, a third or a quarter.
fn cut(random: &mut SplitMix64, whole: &[u32], cuts: u32) -> Vec<Vec<u32>> {
    let mut parts = vec![whole.to_vec()];
    for _ in 0..cuts {
        let (part, axis) = (below(random, parts.len() as u32) as usize, below(random, whole.len() as u32) as usize);
        let length = parts[part][axis];
        let at = match below(random, 5) {
            0 | 1 => below(random, length),
            share => whole[axis] / share + below(random, 2),
        };
        if (1..length).contains(&at) {
            parts.push(parts[part].clone());
            parts[part][axis] = at;
            parts.last_mut().unwrap()[axis] = length - at;
        }
    }
    parts
}

#[test]
fn bins_cut_into_pieces_give_exactly_their_number() {
    let mut random = SplitMix64::seed_from_u64(1);
    for round in 0..1200 {
        let dimensions = 1 + round % 4;
        let sides = [1, 2, 7, 12, 60, 101, 1000, u32::MAX - 1, u32::MAX];
        let bin: Vec<u32> = (0..dimensions).map(|_| sides[below(&mut random, 9) as usize]).collect();
        let bins = 1 + below(&mut random, 5);
        let mut items = Vec::new();
        for _ in 0..bins {
            let cuts = below(&mut random, 8);
            for mut part in cut(&mut random, &bin, cuts) {
                let rotate = dimensions > 1 && below(&mut random, 3) == 0;
                part.rotate_left(usize::from(rotate));
                items.push(item(&part).rotate(rotate));
            }
        }
        assert_eq!(bound(&bin, &items), f64::from(bins), "{bin:?} {items:?}");
    }
}

#[test]
fn streams_with_too_many_sizes_to_count_stay_valid_in_any_order() {
    let mut random = SplitMix64::seed_from_u64(2);
    for dimensions in 1..=4 {
        let bin = &[u32::MAX, 1_000_003, 1 << 31, 999_999_999][..dimensions];
        let parts: Vec<Vec<u32>> = (0..8000).flat_map(|_| cut(&mut random, bin, 8)).collect();
        let mut items: Vec<Item> = parts.iter().map(|part| item(part).rotate(dimensions == 3)).collect();
        assert_eq!(bound(bin, &items), 8000.0);

        // Above a third of the bin on every axis, and distinct.
        let mut draw = || bin.iter().map(|side| side / 3 + 1 + below(&mut random, side / 20)).collect::<Vec<u32>>();
        items = (0..32_000).map(|_| item(&draw())).collect();
        assert_eq!(bound(bin, &items), f64::from(32_000 >> dimensions));
        items.reverse();
        assert_eq!(bound(bin, &items), f64::from(32_000 >> dimensions));
    }
}

#[test]
fn one_unit_of_volume_in_the_largest_bin_counts() {
    for dimensions in 1..=4 {
        let bin = vec![u32::MAX; dimensions];
        let mut items = vec![item(&bin); 3];
        items.push(item(&vec![1; dimensions]));
        assert_eq!(bound(&bin, &items), 4.0);
    }
}

#[test]
fn it_sees_more_than_volume() {
    assert_eq!(bound(&[100, 100], &[]), 0.0);
    assert_eq!(bound(&[100, 100, 100], &[Item::new([51, 51, 51]); 10]), 10.0);
    assert_eq!(bound(&[100, 100], &[Item::new([34, 26]); 60]), 10.0);
    // No 31 joins a 70, and three fill a bin.
    assert_eq!(bound(&[100], &[vec![Item::new([70]); 10], vec![Item::new([31]); 30]].concat()), 20.0);
}

#[test]
fn rotation_lowers_it_only_where_the_item_fits_turned() {
    let items = [Item::new([60, 51]); 12];
    let turnable = items.map(|item| item.rotate(true));
    assert_eq!(bound(&[102, 60], &items), 12.0);
    assert_eq!(bound(&[102, 60], &turnable), 6.0);
    assert_eq!(bound(&[102, 59], &turnable), 12.0);
}

#[test]
fn padding_lies_between_items_and_the_margin_around_them() {
    let items = [Item::new([49, 49]); 8];
    let with =
        |padding, margin| bound_of("harmonic", &[100, 100], &items, &Options::new().padding(padding).margin(margin));
    assert_eq!([with(2, 0), with(3, 0), with(0, 1), with(1, 1)], [2.0, 8.0, 2.0, 8.0]);
}

#[test]
fn augmented_bins_are_counted_at_their_enlarged_size() {
    assert_eq!(bound_of("augmented", &[100, 100], &[Item::new([75, 75]); 8], &Options::new()), 2.0);
    assert_eq!(bound_of("augmented", &[100, 100], &[Item::new([76, 76]); 8], &Options::new()), 8.0);
}

#[test]
fn two_sizes_of_bin_give_a_bound_on_cost() {
    let cost = |height| bound_of("two_sized", &[70, 70], &[Item::new([40, height]); 3], &Options::new());
    assert_eq!([cost(50), cost(51)], [15.0 / 7.0, 3.0]);

    // With padding a short bin holds more than 5/7 of what a full one does.
    let mut random = SplitMix64::seed_from_u64(3);
    for _ in 0..200 {
        let (padding, margin) = (below(&mut random, 4) * 3, below(&mut random, 3));
        let (full, short) = (below(&mut random, 50), below(&mut random, 50));
        let mut items = Vec::new();
        for height in (0..full + short).map(|bin| if bin < full { 700 } else { 500 }) {
            let parts = cut(&mut random, &[300, height].map(|side| side + padding - 2 * margin), 3);
            let parts = parts.iter().filter(|part| part.iter().all(|&side| side > padding));
            items.extend(parts.map(|part| Item::new([part[0] - padding, part[1] - padding])));
        }
        let planted = f64::from(7 * full + 5 * short) / 7.0;
        let found = bound_of("two_sized", &[300, 700], &items, &Options::new().padding(padding).margin(margin));
        assert!(found <= planted && found >= 0.95 * planted, "{found} against {planted}");
    }
}

#[test]
fn an_item_that_does_not_fit_is_named() {
    let error = lower_bound(&spec(1), &[10], &[Item::new([3]), Item::new([11])], &Options::new()).unwrap_err();
    assert_eq!((error.kind(), error.item()), (ErrorKind::InvalidItem, Some(1)));
}
