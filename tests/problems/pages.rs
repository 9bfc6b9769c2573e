//! Pages, pinned items and alignment.

use std::ops::ControlFlow;

use packing::{
    ErrorKind, Item, ItemKind, LeftOut, Limits, Pin, Problem, Reason, Rules, Solution, Stock, Stop, solve,
    solve_with_progress, verify,
};

use crate::properties::seeds;
use crate::random::Random;
use crate::{kinds, offline, problem, solved_within};

fn solved(problem: &Problem) -> Solution {
    solved_within(problem, &Limits::new().effort(3))
}

fn page(side: u32) -> Stock {
    Stock::new(&[side, side]).open(0).open(1)
}

fn sizes(solution: &Solution) -> Vec<(u32, u32, u64)> {
    solution.layouts.iter().map(|layout| (layout.size[0], layout.size[1], layout.repeats)).collect()
}

#[test]
fn full_pages_come_first_and_the_last_is_small() {
    let tiles = |stock: Stock, count| Problem::new().stock(stock).items(kinds(&[([64, 60], count)], false));
    let any = solved(&tiles(page(300).power_of_two(true).max_pages(u64::MAX), 35));
    assert_eq!(sizes(&any)[0], (256, 256, 2));
    assert_eq!((any.summary.bins, any.summary.cost), (3, 2.25 * 65536.0));
    let two = solved(&tiles(page(256).max_pages(2), 35));
    assert_eq!((two.summary.items, two.left_out[0].count), (32, 3));
    assert_eq!(solved(&tiles(page(256).max_pages(9), 7)).layouts, solved(&tiles(page(256), 7)).layouts);

    let mut shrunk = any.clone();
    shrunk.layouts.reverse();
    let error = verify(&tiles(page(300).power_of_two(true).max_pages(u64::MAX), 35), &shrunk).unwrap_err();
    assert!(error.message().contains("before the last") || error.message().contains("aspect"), "{error}");
    let endless = solve(&offline(), &tiles(page(0).max_pages(2), 1), &Limits::new()).unwrap_err();
    assert!(endless.message().contains("a limit on each"), "{endless}");
}

#[test]
fn pinned_items_stay_and_others_keep_their_distance() {
    let pinned = problem([64, 64], &[([4, 4], 1), ([58, 64], 2)], false).rules(Rules::new().padding(2));
    let solution = solved(&pinned.clone().pin(Pin::new(0, [60, 60])));
    assert_eq!((solution.summary.bins, solution.layouts[0].items.len(), solution.optimal), (2, 2, true));
    assert_eq!(solved(&pinned.clone().pin(Pin::new(0, [59, 60]))).summary.bins, 3);
    let moved = verify(&pinned.pin(Pin::new(0, [60, 0])), &solution).unwrap_err();
    assert!(moved.item() == Some(0) && moved.message().contains("is pinned"), "{moved}");
}

#[test]
fn an_open_page_holds_its_pinned_items_and_grows_only_if_it_must() {
    let items = kinds(&[([100, 60], 1), ([60, 40], 1), ([40, 40], 1)], false);
    let problem = Problem::new().stock(page(0)).items(items).pin(Pin::new(0, [0, 0])).pin(Pin::new(1, [0, 60]));
    assert_eq!(sizes(&solved(&problem)), [(100, 100, 1)]);
    assert_eq!(sizes(&solved(&problem.pin(Pin::new(2, [400, 0])))), [(440, 100, 1)]);
}

#[test]
fn pins_that_cannot_be_kept_name_the_item_and_the_cause() {
    let two = || problem([64, 64], &[([8, 8], 1), ([8, 8], 1), ([8, 8], 3)], false).pin(Pin::new(0, [0, 0]));
    let mut in_set = two();
    in_set.items[..2].iter_mut().for_each(|kind| kind.set = Some(1));
    for (problem, kind, cause) in [
        (two().pin(Pin::new(1, [7, 7])), 1, "overlaps item 0"),
        (two().pin(Pin::new(1, [60, 0])), 1, "sticks out"),
        (two().pin(Pin::new(1, [9, 0])).rules(Rules::new().align(4)), 1, "multiples of 4"),
        (two().pin(Pin::new(1, [0, 0]).bin(2)), 1, "nothing is pinned to bin 1"),
        (two().pin(Pin::new(2, [9, 9])), 2, "count must be 1"),
        (two().pin(Pin::new(0, [9, 9])), 0, "twice"),
        (in_set, 1, "all its items must be pinned"),
    ] {
        let error = solve(&offline(), &problem, &Limits::new()).unwrap_err();
        assert!(error.item() == Some(kind) && error.message().contains(cause), "{error}");
    }
    for rules in [Rules::new().guillotine(true), Rules::new().support(50)] {
        assert_eq!(solve(&offline(), &two().rules(rules), &Limits::new()).unwrap_err().kind(), ErrorKind::Unsupported);
    }
}

#[test]
fn aligned_items_take_whole_steps_and_one_as_large_as_the_bin_still_fits() {
    let rules = Rules::new().align(4).padding(1);
    let strip = Stock::new(&[0]).open(0);
    let bars = Problem::new().stock(strip).items(kinds(&[([3], 2), ([4], 1)], false)).rules(rules.clone());
    assert!((12..=16).contains(&solved(&bars).layouts[0].size[0]));
    let whole = solved(&problem([64, 32], &[([32, 64], 1), ([31, 31], 2)], true).rules(rules));
    assert_eq!((whole.summary.bins, whole.optimal), (2, true));
}

#[test]
fn what_is_left_out_under_an_alignment_is_left_out_rightly() {
    let rules = Rules::new().align(4).skip_unfit(true);
    let two =
        problem([14, 14], &[([13, 13], 2)], false).stock(Stock::new(&[16, 16]).count(1).cost(9.0)).rules(rules.clone());
    let mut solution = solved(&two);
    assert_eq!(solution.summary.items, 2);
    solution.layouts.pop();
    solution.left_out.push(LeftOut::default());
    solution.left_out[0].count = 2 - solution.layouts.iter().map(|layout| layout.repeats).sum::<u64>();
    assert!(verify(&two, &solution).unwrap_err().message().contains("still in stock"));

    // The long ones fit only without the alignment, and so may not raise the bound.
    let bars = solved(&problem([18], &[([4], 3), ([1], 1), ([14], 3)], false).rules(rules.clone().margin(1)));
    assert_eq!((bars.summary.lower_bound, bars.left_out[0].reason), (Some(1.0), Reason::TooLarge));
    let pinned =
        problem([16, 16], &[([2, 2], 1), ([13, 13], 1)], false).rules(rules.margin(1)).pin(Pin::new(0, [4, 4]));
    assert_eq!(solved(&pinned).left_out[0].reason, Reason::TooLarge);
}

#[test]
fn progress_never_falls_and_a_cancel_keeps_a_plan() {
    let mut random = Random::new(1);
    let items = (0..60).map(|_| ItemKind::new(Item::new([random.between(5, 40), random.between(5, 40)])));
    let problem = Problem::new().stock(page(100).max_pages(9)).items(items).rules(Rules::new().align(2));
    for last in [usize::MAX, 3] {
        let mut shares = Vec::new();
        let solution = solve_with_progress(&offline(), &problem, &Limits::new().effort(3), |share| {
            shares.push(share);
            if shares.len() == last { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        verify(&problem, solution.as_ref().unwrap()).unwrap();
        assert!(shares.is_sorted() && (shares.len() == last || shares.last() == Some(&1.0)), "{shares:?}");
        assert_eq!(solution.unwrap().stop == Stop::Cancelled, last == 3);
    }
}

/// The pins are some of the places of a first solution, so they can be kept, and its cost can be reached.
#[test]
fn they_mix_with_each_other_and_every_option() {
    for seed in seeds(300) {
        let mut random = Random::new(seed);
        let side = random.pick(&[40, 40, 1000, 1_000_000_000]);
        let (kinds, copies) = random.pick(&[(4, 3), (4, 30), (12, 2), (30, 1)]);
        let mut problem = random.problem(seed as usize % 3 + 1, side, kinds, copies);
        if random.one_in(3) {
            random.entangle(&mut problem, side / 2);
        }
        problem.rules.support = 0;
        problem.items.iter_mut().for_each(|kind| kind.fragile = false);
        problem.rules.align = random.pick(&[1, 2, 4, if problem.stock[0].power_of_two { 8 } else { 7 }]);
        let stock = &mut problem.stock[0];
        if !stock.open.is_empty() && !random.one_in(4) {
            stock.size.iter_mut().filter(|limit| **limit == 0).for_each(|limit| *limit = side);
            stock.max_pages = Some(random.pick(&[1, 2, u64::MAX]));
        }
        let limits = Limits::new().effort(random.pick(&[0, 1, 2])).seed(seed);
        let first = solved_within(&problem, &limits);

        let rules = &problem.rules;
        if problem.stock.len() > 1 || rules.guillotine || rules.stages.is_some() || rules.first_cut.is_some() {
            continue;
        }
        for (layout, bin) in first.layouts.iter().take_while(|layout| layout.repeats == 1).zip(0..) {
            let is_single = |kind: usize| problem.items[kind].count == 1 && problem.items[kind].set.is_none();
            let kept = layout.items.iter().filter(|item| !item.rotated && is_single(item.kind) && !random.one_in(3));
            let pins: Vec<Pin> = kept.map(|item| Pin::new(item.kind, item.position).bin(bin)).collect();
            if pins.is_empty() {
                break;
            }
            problem.pins.extend(pins);
        }
        let second = solved_within(&problem, &limits);
        if first.left_out == second.left_out && problem.stock[0].open.len() < 2 {
            let (bounds, costs) = ([&first, &second].map(|it| it.summary.lower_bound.unwrap()), [&second, &first]);
            assert!((0..2).all(|it| bounds[it] <= costs[it].summary.cost * (1.0 + 1e-9)), "seed {seed}\n{problem:?}");
        }
    }
}
