//! The spec `steady`.

use std::collections::BTreeSet;

use packing::{Item, Options, Packer, Verifier, analyze};

use crate::{Random, best_fit, bins, shipped, verified};

#[test]
fn it_wastes_far_less_than_best_fit_at_any_capacity() {
    for (capacity, seed) in [(90, 1), (7919, 2), (4_000_000_000, 3)] {
        let items = Random::new(seed).items::<1>(8000, capacity / 6, capacity / 2);
        let bound = items.iter().map(|item| u64::from(item.size()[0])).sum::<u64>() / u64::from(capacity);
        let [steady, dense] = ["steady", "dense"].map(|name| bins(&shipped(name), &[capacity], &items) - bound);
        assert!(2 * steady < dense, "{capacity}: {steady} and {dense} bins above the bound");
    }
}

#[test]
fn small_lengths_take_no_more_bins_than_by_best_fit() {
    for (capacity, longest, seed) in [(90, 1, 6), (900, 8, 7), (500_000, 11_000, 8)] {
        let items = Random::new(seed).items::<1>(3000, 1, longest);
        let [steady, dense] = ["steady", "dense"].map(|name| bins(&shipped(name), &[capacity], &items));
        assert!(steady <= dense, "{capacity}: {steady} and {dense} bins");
    }
}

#[test]
fn the_first_items_go_by_best_fit_and_a_flush_starts_afresh() {
    let items = Random::new(4).items::<1>(1000, 20, 70);
    let [steady, dense] = ["steady", "dense"].map(|name| verified(&shipped(name), &[120], &items).placements);
    assert!(steady[..24] == dense[..24] && steady != dense);

    let (mut packer, mut placements) = (Packer::new(&shipped("steady"), &[120], &Options::new()).unwrap(), Vec::new());
    packer.place_many(&Random::new(5).items::<1>(700, 1, 30), &mut Vec::new()).unwrap();
    packer.flush();
    let earlier = packer.summary().bins;
    packer.place_many(&items, &mut placements).unwrap();
    assert!(placements.iter().zip(&steady).all(|(a, b)| (a.bin - earlier, a.position) == (b.bin, b.position)));
}

#[test]
fn it_keeps_to_its_limit_on_open_bins() {
    let mut random = Random::new(6);
    for (capacity, limit) in [(1, 1), (2, 3), (127, 2), (128, 50), (1000, 7), (u32::MAX, 20)] {
        let spec = best_fit(&format!("segments = 'steady'\nopen_bins = {limit}"));
        let mut packer = Packer::new(&spec, &[capacity], &Options::new().track_closed_bins(true)).unwrap();
        let items: Vec<Item> = (0..2000).map(|at| random.item(&[capacity], 1 + at % 3)).collect();
        let (mut placements, mut closed) = (Vec::new(), BTreeSet::new());
        for &item in &items {
            placements.push(packer.place(item).unwrap());
            assert!(!closed.contains(&placements[placements.len() - 1].bin));
            closed.extend(packer.take_closed_bins().unwrap());
            assert!(packer.summary().bins - closed.len() as u64 <= limit);
        }
        Verifier::new(&[capacity]).verify(&items, &placements).unwrap();
    }
}

/// Rising sizes are the worst order for Best Fit, and mislead whatever learns from the past.
#[test]
fn it_has_the_bound_of_dense() {
    let [steady, dense] = ["steady", "dense"].map(|name| analyze(&shipped(name), Some(1)).unwrap());
    assert_eq!((steady.ratio(), steady.additive()), (dense.ratio(), dense.additive()));
    let optimum = 100_000;
    let items: Vec<Item> = [1001, 2335, 3501].iter().flat_map(|&length| vec![Item::new([length]); optimum]).collect();
    let bound = steady.ratio().unwrap() * optimum as f64 + steady.additive().unwrap();
    assert!(bins(&shipped("steady"), &[7000], &items) as f64 <= bound);
}
