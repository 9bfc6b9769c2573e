//! Blocked boxes and sets.

use packing::{ErrorKind, Item, ItemKind, Limits, Problem, Reason, Region, Rules, Spec, Stock, solve};

use crate::{kinds, offline, problem, solved};

fn refusal(problem: &Problem) -> String {
    solve(&offline(), problem, &Limits::new()).unwrap_err().to_string()
}

#[test]
fn a_knot_parts_a_bar_and_the_blade_may_enter_it() {
    let bars = |lengths: &[([u32; 1], u64)]| {
        let stock = Stock::new(&[1000]).blocked(Region::new([400], [20]));
        Problem::new().stock(stock).items(kinds(lengths, false)).rules(Rules::new().padding(3).min_offcut(&[50]))
    };
    assert_eq!(solved(&bars(&[([400], 1), ([580], 1)])).summary.bins, 1);
    assert_eq!(solved(&bars(&[([401], 2)])).summary.bins, 2);
    assert_eq!(refusal(&bars(&[([581], 1)])), "item 0: 581 does not fit in the bin 1000 beside its blocked boxes");
    // What is left has the knot in it.
    assert_eq!(solved(&bars(&[([100], 1)])).layouts[0].offcuts, []);
}

#[test]
fn parts_slide_past_a_defect_under_any_cuts() {
    for rules in [Rules::new(), Rules::new().guillotine(true), Rules::new().stages(2)] {
        let mut sheet = problem([100, 60], &[([45, 30], 2), ([50, 30], 2)], false).rules(rules);
        sheet.stock[0].blocked.push(Region::new([45, 10], [10, 5]));
        let solution = solved(&sheet);
        assert!(solution.summary.bins == 1 && solution.optimal, "{sheet:?}");
    }
}

#[test]
fn a_reserved_pixel_takes_no_padding() {
    let page = Stock::new(&[0, 9]).open(0).blocked(Region::new([0, 0], [1, 1]));
    let solution =
        solved(&Problem::new().stock(page).items(kinds(&[([9, 9], 2)], false)).rules(Rules::new().padding(2)));
    assert_eq!((solution.layouts[0].size[0], solution.layouts[0].items[0].position[0]), (21, 1));
}

#[test]
fn wheel_arches_carry_what_lies_across_them() {
    let van = |percent: u32| {
        let [left, right] = [0, 70].map(|x| Region::new([x, 0, 0], [30, 20, 50]));
        let stock = Stock::new(&[100, 30, 50]).blocked(left).blocked(right);
        Problem::new().stock(stock).items([Item::new([100, 10, 50])]).rules(Rules::new().support(percent))
    };
    assert_eq!(solved(&van(60)).layouts[0].items[0].position, [0, 20, 0, 0]);
    assert!(refusal(&van(61)).contains("does not fit"));
}

#[test]
fn blocked_room_is_in_the_bound() {
    let mut tiles = problem([10, 10], &[([1, 1], 101)], false);
    tiles.stock[0].blocked = vec![Region::new([0, 0], [10, 3]), Region::new([0, 2], [10, 3])];
    let solution = solved(&tiles);
    assert!(solution.summary.bins == 3 && solution.optimal);
}

#[test]
fn a_box_that_is_not_in_its_stock_is_named() {
    for (region, words) in [
        (Region::new([95, 0], [10, 5]), "bin 100x60: the blocked box 10x5@95,0 does not lie inside it"),
        (Region::new([u32::MAX, 0], [1, 5]), "does not lie inside it"),
        (Region::new([0, 0], [10, 0]), "has a side of zero"),
        (Region::new([0, 0, 0], [1, 1, 1]), "has more sides than the stock"),
    ] {
        assert!(refusal(&Problem::new().stock(Stock::new(&[100, 60]).blocked(region))).contains(words), "{words}");
    }
}

#[test]
fn sets_share_bins_with_each_other_and_with_loose_items() {
    fn check<const D: usize>(rules: Rules) {
        let slab = |length: u32| Item::new::<D>(std::array::from_fn(|axis| if axis == 0 { length } else { 10 }));
        let bin = slab(100).size();
        // Twenty each of 60, 30 and 10 fill twenty bins, and only so.
        let sets = (0..40).map(|set| ItemKind::new(slab(if set < 20 { 20 } else { 10 })).count(3).set(set));
        let problem =
            Problem::new().stock(Stock::new(&bin[..D])).items(sets).items([ItemKind::new(slab(10)).count(20)]);
        let solution = solved(&problem.rules(rules));
        assert!(solution.summary.bins == 20 && solution.optimal, "{D}D: {:?}", solution.summary);
    }
    check::<1>(Rules::new());
    check::<2>(Rules::new().stages(2));
    check::<3>(Rules::new().support(100));
}

#[test]
fn sets_are_in_the_bound() {
    let sets = (0..50).map(|set| ItemKind::new(Item::new([10, 10])).count(51).set(set));
    let solution = solved(&Problem::new().stock(Stock::new(&[100, 100])).items(sets));
    assert!(solution.summary.bins == 50 && solution.optimal);
}

#[test]
fn a_set_that_fits_only_as_a_pinwheel_is_packed_at_no_effort() {
    let pinwheel =
        |set| kinds(&[([3, 2], 2), ([2, 3], 2), ([1, 1], 1)], false).into_iter().map(move |kind| kind.set(set));
    let problem = Problem::new().stock(Stock::new(&[5, 5])).items((0..3).flat_map(pinwheel));
    assert_eq!(crate::solved_within(&problem, &Limits::new().effort(0)).summary.bins, 3);
    let sawn = problem.rules(Rules::new().guillotine(true));
    assert_eq!(refusal(&sawn), "item 0: is in a set of 5 items that does not fit in the bin 5x5");
}

#[test]
fn a_set_is_left_out_whole() {
    let bar = |length: u32| ItemKind::new(Item::new([length]));
    let items = [bar(6).set(1), bar(6).set(1), bar(2).set(2), bar(11).set(2), bar(1).count(2).weight(6).set(3), bar(4)];
    let mut problem =
        Problem::new().stock(Stock::new(&[10]).max_weight(10)).items(items).rules(Rules::new().skip_unfit(true));
    let reasons: Vec<Reason> = solved(&problem).left_out.iter().map(|entry| entry.reason).collect();
    assert_eq!(reasons, [[Reason::TooLarge; 4].as_slice(), &[Reason::TooHeavy]].concat());
    (problem.items, problem.rules) = (items[4..].to_vec(), Rules::new());
    assert!(refusal(&problem).ends_with("is in a set of 2 items that is too heavy for the bin 10"));

    // The pair is worth more than either of the others, but not than both.
    let items = [bar(3).count(2).value(3.0).set(1), bar(5).count(2).value(4.0)];
    let short = solved(&Problem::new().stock(Stock::new(&[10]).count(1)).items(items));
    assert_eq!((short.value, short.left_out[0].count, short.optimal), (8.0, 2, true));
}

#[test]
fn other_specs_name_the_rule_that_they_cannot_keep() {
    let (mut knotted, mut paired) = (problem([9, 9], &[([2, 2], 2)], false), problem([9, 9], &[([2, 2], 2)], false));
    knotted.stock[0].blocked.push(Region::new([0, 0], [1, 1]));
    paired.items[0].set = Some(0);
    for (problem, words) in [(knotted, "blocked boxes"), (paired, "sets")] {
        let error = solve(&Spec::default(), &problem, &Limits::new()).unwrap_err();
        assert!(error.kind() == ErrorKind::Unsupported && error.message().contains(words), "{error}");
    }
}
