//! A looser job is no worse than a tighter one, and the kinds of job that need a method of their own.

use packing::{Item, ItemKind, Limits, Problem, Rules, Solution, Stock};

use crate::random::Random;
use crate::{kinds, problem, solved_within};

fn solved(problem: &Problem, effort: u64) -> Solution {
    solved_within(problem, &Limits::new().effort(effort))
}

fn drawn<const D: usize>(seed: u64, count: usize, least: u32, most: u32) -> Vec<ItemKind> {
    let mut random = Random::new(seed);
    (0..count).map(|_| ItemKind::new(Item::new([(); D].map(|()| random.between(least, most))))).collect()
}

fn page(most: u32) -> Stock {
    Stock::new(&[most, most]).open(0).open(1)
}

#[test]
fn a_limit_that_does_not_bind_changes_nothing() {
    for count in [15, 1200] {
        let within = |most| solved(&Problem::new().stock(page(most)).items(drawn::<2>(1, count, 5, 60)), 1).layouts;
        let free = within(0);
        assert_eq!(within(free[0].size[0].max(free[0].size[1])), free);
    }
}

#[test]
fn an_item_past_a_limit_is_too_large_even_if_its_weight_keeps_it_out() {
    let item = |side, weight| ItemKind::new(Item::new([side, 10])).weight(weight);
    let mut list = Problem::new().stock(page(100).max_weight(10)).items([item(10, 5), item(500, 80)]);
    list.rules.skip_unfit = true;
    assert_eq!(solved(&list, 1).left_out[0].reason, packing::Reason::TooLarge);
}

#[test]
fn many_small_items_fill_a_closed_or_a_square_page() {
    let glyphs: Vec<ItemKind> = drawn::<2>(2, 150, 4, 30).into_iter().map(|kind| kind.count(20)).collect();
    let area: u32 = glyphs.iter().map(|kind| 20 * kind.item.size()[0] * kind.item.size()[1]).sum();
    let sheets = Problem::new().stock(Stock::new(&[1000, area / 970])).items(glyphs);
    assert_eq!(solved(&sheets, 0).summary.bins, 1);
    let square = Problem::new().stock(page(0).max_aspect(1.0)).items(drawn::<2>(3, 1500, 3, 90));
    assert!(solved(&square, 1).summary.utilisation > 0.98);
}

#[test]
fn turning_loses_no_part() {
    for seed in 0..12 {
        let mut list = Problem::new().stock(Stock::new(&[240, 120])).items(drawn::<2>(seed, 18, 20, 100));
        list.rules.guillotine = true;
        list.stock[0].count = Some(solved(&list, 2).summary.bins);
        let plain = solved(&list, 2);
        list.items.iter_mut().for_each(|kind| kind.item = kind.item.rotate(true));
        assert!(solved(&list, 2).value >= plain.value, "seed {seed}");
    }
}

#[test]
fn more_on_offer_packs_no_less() {
    let layer = |count| {
        let cartons = ItemKind::new(Item::new([430, 350, 20]).point_up(2)).count(count);
        let pallet = Problem::new().stock(Stock::new(&[2400, 1600, 20]).count(1)).items([cartons]);
        solved(&pallet.rules(Rules::new().up_axis(2).support(100)), 100).summary.items
    };
    assert_eq!([layer(24), layer(31)], [24, 24]);
}

#[test]
fn more_stock_costs_no_more_for_a_long_list() {
    let sheet = Stock::new(&[400, 300]).cost(100.0);
    let parts = Problem::new().items(drawn::<2>(9, 2500, 40, 150)).rules(Rules::new().guillotine(true));
    let any = solved(&parts.clone().stock(sheet.clone()), 3).summary;
    let fewer = solved(&parts.clone().stock(sheet.clone().count(any.bins - 1)), 3);
    assert!(!fewer.left_out.is_empty(), "{any:?}");

    let boxes = Problem::new().items(drawn::<3>(10, 900, 20, 60)).rules(Rules::new().support(75));
    let boxes = boxes.stock(Stock::new(&[200, 150, 160]).cost(100.0));
    let one_kind = solved(&boxes, 2).summary.cost;
    assert!(solved(&boxes.stock(Stock::new(&[180, 150, 160]).cost(95.0)), 2).summary.cost <= one_kind);
}

#[test]
fn a_container_is_filled_with_boxes_that_nearly_all_differ() {
    for (support, fill) in [(0, 0.92), (100, 0.87)] {
        let boxes = drawn::<3>(11, 60, 25, 100).into_iter().map(|kind| ItemKind::new(kind.item.rotate(true)).count(2));
        let container = Problem::new().stock(Stock::new(&[560, 230, 220]).count(1)).items(boxes);
        let summary = solved(&container.rules(Rules::new().support(support)), 80).summary;
        assert!(summary.utilisation > fill, "{support}: {summary:?}");
    }
}

/// One move of a search among so many boxes that carry each other would take minutes.
#[test]
fn a_long_load_in_one_bin_keeps_to_its_effort() {
    let trailer = Problem::new().stock(Stock::new(&[0, 3000, 2000]).open(0)).items(drawn::<3>(12, 4000, 50, 300));
    assert_eq!(solved(&trailer.rules(Rules::new().support(75)), 5).summary.items, 4000);
}

#[test]
fn an_open_side_fits_what_is_packed() {
    let crates = kinds(&[([50, 40], 30)], false).into_iter().map(|kind| kind.weight(10));
    let trailer = Problem::new().stock(Stock::new(&[0, 120]).open(0).max_weight(60)).items(crates);
    assert_eq!(solved(&trailer, 3).layouts[0].size[0], 100);
}

#[test]
fn a_bound_is_never_below_the_plain_volume() {
    let tiles = Problem::new().stock(page(0)).items(kinds(&[([20, 20], 6400)], false)).rules(Rules::new().padding(1));
    assert!(solved(&tiles, 0).summary.lower_bound.unwrap() >= 6400.0 * 400.0);
}

#[test]
fn lanes_that_join_late_leave_the_start_of_a_run_as_it_was() {
    let solve = |effort, threads| {
        let easy = problem([100], &[([26], 9), ([37], 4), ([48], 3)], false);
        solved_within(&easy, &Limits::new().effort(effort).threads(threads))
    };
    assert!(solve(2000, 1).optimal && solve(2000, 1) == solve(50_000, 3));
}

#[test]
fn long_lists_of_bars_and_of_carried_boxes_need_no_search() {
    let mut random = Random::new(4);
    let lengths = (0..450).map(|step| ItemKind::new(Item::new([1300 + 6 * step + random.between(0, 5)])));
    let bars: Vec<ItemKind> =
        lengths.collect::<Vec<_>>().into_iter().map(|it| it.count(random.between(1, 60).into())).collect();
    let summary = solved(&Problem::new().stock(Stock::new(&[8000])).items(bars), 1).summary;
    assert!(summary.cost <= 1.005 * summary.lower_bound.unwrap(), "{summary:?}");

    let boxes = drawn::<3>(5, 1500, 20, 60).into_iter().map(|kind| ItemKind::new(kind.item.point_up(1)));
    let load = Problem::new().stock(Stock::new(&[300, 150, 160])).items(boxes).rules(Rules::new().support(100));
    assert!(solved(&load, 0).summary.utilisation > 0.78);
}

/// Strips of 10, 20 and 30 that are cut into lengths without waste, among other parts.
#[test]
fn a_sheet_in_two_stages_is_filled_exactly() {
    let (mut random, mut parts) = (Random::new(6), drawn::<2>(7, 30, 11, 70));
    for height in [10, 20, 30, 30, 20, 10] {
        let lengths = [(); 4].map(|()| random.between(25, 60));
        let last = 300 - lengths.iter().sum::<u32>();
        parts.extend(lengths.into_iter().chain([last]).map(|length| ItemKind::new(Item::new([length, height]))));
    }
    let sheet = Problem::new().stock(Stock::new(&[300, 120]).count(1)).items(parts);
    assert!(solved(&sheet.rules(Rules::new().stages(2).first_cut(1)), 20).summary.utilisation > 0.995);
}

#[test]
fn the_bound_of_sawn_sheets_is_that_of_their_best_patterns() {
    for rules in [Rules::new().stages(2), Rules::new().stages(3).first_cut(0), Rules::new().guillotine(true)] {
        let parts = drawn::<2>(8, 8, 25, 75).into_iter().map(|kind| kind.count(200));
        let summary = solved(&Problem::new().stock(Stock::new(&[100, 100])).items(parts).rules(rules), 10).summary;
        assert!(summary.cost <= 1.01 * summary.lower_bound.unwrap() && summary.utilisation < 0.95, "{summary:?}");
    }
}
