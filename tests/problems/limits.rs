//! Effort, time and cancelling; and that the result is the same everywhere.

use std::ops::ControlFlow;

use packing::{Item, Limits, Problem, Rules, Stock, Stop, solve_with_progress, verify};

use crate::random::Random;
use crate::{offline, solved_within};

/// Too hard to meet its bound.
fn hard(dimensions: usize) -> Problem {
    let mut random = Random::new(7);
    let item =
        |_| Item::new::<3>(std::array::from_fn(|axis| if axis < dimensions { random.between(150, 560) } else { 0 }));
    Problem::new().stock(Stock::new(&vec![1000; dimensions])).items((0..150).map(item))
}

#[test]
fn each_limit_gives_a_valid_solution_and_says_that_it_was_the_one() {
    let problem = hard(3);
    assert_eq!(solved_within(&problem, &Limits::new().effort(3)).stop, Stop::Effort);
    assert_eq!(solved_within(&problem, &Limits::new().effort(3).seconds(1e6)).stop, Stop::Effort);
    for (seconds, threads) in [(0.0, 1), (0.05, 1), (0.05, 3)] {
        assert_eq!(solved_within(&problem, &Limits::new().seconds(seconds).threads(threads)).stop, Stop::Time);
    }
}

#[test]
fn a_cancel_gives_the_best_solution_so_far() {
    let mut problem = hard(3);
    problem.stock[0] = Stock::new(&[760; 3]);
    let bins = [1, 12].map(|last_call| {
        let mut calls = 0;
        let cancel = |_| {
            calls += 1;
            if calls < last_call { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        };
        let solution =
            solve_with_progress(&offline(), &problem, &Limits::new().effort(1_000_000).threads(2), cancel).unwrap();
        verify(&problem, &solution).unwrap();
        assert_eq!((solution.stop, calls), (Stop::Cancelled, last_call));
        solution.summary.bins
    });
    assert!(bins[1] < bins[0], "{bins:?}");
}

/// A change to the search changes these numbers. A change of machine, compiler or profile must not.
#[test]
fn placements_are_pinned() {
    let mut strip = hard(2);
    strip.stock[0] = Stock::new(&[3000, 0]).open(1);
    let mut copies = hard(2).rules(Rules::new().stages(3).padding(3));
    copies.items.truncate(12);
    copies.items.iter_mut().for_each(|kind| kind.count = 70);
    let digests = [hard(1), hard(2), hard(3).rules(Rules::new().support(70)), strip, copies].map(|problem| {
        let placements = solved_within(&problem, &Limits::new().effort(10)).assignments().unwrap();
        let numbers =
            placements.iter().flat_map(|copy| copy.placement.position.into_iter().chain([copy.placement.bin as u32]));
        numbers.fold(0_u32, |digest, number| digest.wrapping_mul(16_777_619) ^ number)
    });
    assert_eq!(digests, [3838407939, 4003929145, 1636149356, 2571774745, 1546188561]);
}

#[test]
fn a_layout_with_a_stage_for_each_part_needs_little_stack() {
    // Each strip is cut off what the last one left, across and along in turn.
    let strips = (1..=500).flat_map(|length| [[length + 1, 1], [1, length]]).map(packing::Item::new);
    let stairs = packing::Problem::new()
        .stock(packing::Stock::new(&[501, 501]))
        .items(strips)
        .items([packing::Item::new([2, 2])]);
    let spec = "format = 1\n[packer]\nkind = 'search'\nstrategies = ['ruin-recreate']\nrules = { guillotine = true }";
    let spec = packing::Spec::from_toml(spec).unwrap();
    let search = move || packing::solve(&spec, &stairs, &Limits::new().effort(20)).unwrap().summary.items;
    assert_eq!(std::thread::Builder::new().stack_size(96 << 10).spawn(search).unwrap().join().unwrap(), 1001);
}

#[test]
fn the_repeats_of_an_empty_layout_take_no_time() {
    let mut solution = crate::solved(&crate::problem([5], &[([5], 2)], false));
    solution.layouts.insert(0, packing::Layout::default());
    solution.layouts[0].repeats = u64::MAX;
    assert_eq!(solution.assignments().unwrap().len(), 2);
}
