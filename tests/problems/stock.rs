//! Kinds of stock, too little of it, and open sides.

use packing::{ErrorKind, Item, ItemKind, Limits, Problem, Reason, Rules, Solution, Spec, Stock, Stop, solve, verify};

use crate::{kinds, offline, problem, solved};

fn used(solution: &Solution) -> Vec<(usize, u64)> {
    let mut used = std::collections::BTreeMap::new();
    solution.layouts.iter().for_each(|layout| *used.entry(layout.stock).or_insert(0) += layout.repeats);
    used.into_iter().collect()
}

fn left_out(solution: &Solution) -> Vec<(usize, u64, Reason)> {
    solution.left_out.iter().map(|entry| (entry.kind, entry.count, entry.reason)).collect()
}

fn page(stock: Stock, list: &[([u32; 2], u64)]) -> [u32; 2] {
    let solution = solved(&Problem::new().stock(stock.open(0).open(1)).items(kinds(list, false)));
    assert!(solution.left_out.is_empty());
    [solution.layouts[0].size[0], solution.layouts[0].size[1]]
}

#[test]
fn the_least_cost_wins_and_the_bound_is_on_cost() {
    let bars = problem([5000], &[([4800], 1), ([1900], 3)], false).stock(Stock::new(&[2000]));
    let solution = solved(&bars);
    assert_eq!((used(&solution), solution.summary.cost, solution.stop), (vec![(0, 1), (1, 3)], 2.2, Stop::Optimal));

    // At these prices a long bar for two cuts beats two short ones.
    let mut priced = bars;
    (priced.stock[0].cost, priced.stock[1].cost) = (Some(0.3), Some(0.2));
    let solution = solved(&priced);
    assert_eq!((used(&solution), solution.summary.lower_bound), (vec![(0, 2), (1, 1)], Some(0.8)));
}

#[test]
fn offcuts_are_used_first_and_no_more_of_them_than_there_are() {
    for cost in [None, Some(0.0)] {
        let mut offcut = Stock::new(&[700, 500]).count(2);
        offcut.cost = cost;
        let solution = solved(&problem([2000, 1000], &[([650, 480], 8)], false).stock(offcut));
        assert_eq!((used(&solution), solution.optimal), (vec![(0, 1), (1, 2)], true));
    }
}

#[test]
fn with_too_little_stock_the_most_value_is_packed_and_the_rest_listed() {
    let mut short =
        Problem::new().stock(Stock::new(&[10, 10]).count(1)).items(kinds(&[([10, 7], 1), ([10, 5], 3)], false));
    let solution = solved(&short);
    assert_eq!(left_out(&solution), [(0, 1, Reason::NoRoom), (1, 1, Reason::NoRoom)]);
    assert_eq!((solution.value, solution.value_bound, solution.optimal), (100.0, 100.0, true));

    short.items[0].value = Some(101.0);
    assert_eq!(left_out(&solved(&short)), [(1, 3, Reason::NoRoom)]);
}

#[test]
fn what_is_packed_costs_the_least_even_if_something_must_be_left_out() {
    // Longest first, the short cuts take a fifth more bars than they need.
    let cuts = kinds(&[([500], 2), ([51], 30), ([27], 30), ([26], 30), ([23], 60)], false);
    let solution = solved(&Problem::new().stock(Stock::new(&[500]).count(1)).stock(Stock::new(&[101])).items(cuts));
    assert_eq!((left_out(&solution), used(&solution)), (vec![(0, 1, Reason::NoRoom)], vec![(0, 1), (1, 45)]));
}

#[test]
fn unfit_items_are_an_error_unless_they_may_be_left_out() {
    let items = [[5, 5], [11, 2], [0, 3], [4, 4]]
        .map(|size| ItemKind::new(Item::new(size)).weight(if size == [4, 4] { 9 } else { 1 }));
    let strict = Problem::new().stock(Stock::new(&[10, 12]).max_weight(8)).items(items);
    let error = solve(&offline(), &strict, &Limits::new()).unwrap_err();
    assert_eq!((error.kind(), error.item()), (ErrorKind::InvalidItem, Some(1)));
    assert_eq!(error.message(), "11x2 does not fit in the bin 10x12; it would if it were allowed to rotate");
    let solution = solved(&strict.rules(Rules::new().skip_unfit(true)));
    assert_eq!(left_out(&solution), [(1, 1, Reason::TooLarge), (2, 1, Reason::Empty), (3, 1, Reason::TooHeavy)]);
}

#[test]
fn a_strip_is_as_short_as_it_can_be_and_costs_its_length() {
    let items = kinds(&[([60, 30], 2), ([36, 20], 3)], false);
    let roll = Problem::new()
        .stock(Stock::new(&[102, 0]).open(1).cost(0.5))
        .items(items)
        .rules(Rules::new().padding(2).margin(1));
    let solution = solved(&roll);
    assert_eq!((solution.layouts[0].size, solution.summary.cost, solution.optimal), ([102, 66, 0, 0], 33.0, true));
}

#[test]
fn the_smallest_page_keeps_to_its_limits() {
    let any = Stock::new(&[0, 0]);
    let sorted = |[a, b]: [u32; 2]| [a.min(b), a.max(b)];
    assert_eq!(sorted(page(any.clone(), &[([10, 10], 12)])), [30, 40]);
    // Seven in a row would waste nothing, but are too oblong.
    assert_eq!(sorted(page(any.clone(), &[([10, 10], 7)])), [20, 40]);
    assert_eq!(sorted(page(any.clone().max_aspect(f64::INFINITY), &[([10, 10], 7)])), [10, 70]);
    let stored = serde_json::from_value(serde_json::json!(any.clone().max_aspect(f64::INFINITY))).unwrap();
    assert_eq!(sorted(page(stored, &[([10, 10], 7)])), [10, 70]);
    assert_eq!(page(any.clone().max_aspect(1.0), &[([10, 10], 7)]), [30, 30]);
    assert_eq!(sorted(page(any.clone().power_of_two(true), &[([30, 30], 7)])), [64, 128]);
    // An item or a limit may force more than the default aspect, but not more than a stated one.
    assert_eq!(page(any.clone(), &[([500, 10], 3)]), [500, 30]);
    assert_eq!(page(any.max_aspect(2.0), &[([500, 10], 3)]), [500, 250]);
    assert_eq!(page(Stock::new(&[20, 0]), &[([10, 10], 40)]), [20, 200]);

    let capped =
        solved(&Problem::new().stock(Stock::new(&[25, 25]).open(0).open(1)).items(kinds(&[([10, 10], 7)], false)));
    assert_eq!((capped.layouts[0].size, left_out(&capped)), ([20, 20, 0, 0], vec![(0, 3, Reason::NoRoom)]));
}

#[test]
fn nonsense_is_named() {
    let sheet = || Stock::new(&[10, 10]);
    let with = |stock: Stock| Problem::new().stock(stock);
    let ruled = |rules: Rules| with(sheet()).rules(rules);
    for (problem, words) in [
        (Problem::new(), "no stock"),
        (with(sheet().count(0)).stock(sheet().count(0)), "every kind has a count of 0"),
        (with(sheet().cost(-1.0)), "cost is -1, but cannot be negative"),
        (with(sheet().cost(f64::NAN)), "cost is NaN"),
        (with(sheet().open(1)).stock(sheet()), "bin 10xauto: stock with an open side must be the only kind"),
        (with(sheet().open(1).count(2)), "is one bin"),
        (with(sheet().open(2)), "axis 2 is open"),
        (with(Stock::new(&[10, 0])), "at least 1"),
        (with(sheet()).stock(Stock::new(&[10])), "has 1 sides"),
        (with(sheet().power_of_two(true)), "need an open side"),
        (with(sheet().open(0).open(1).max_aspect(0.5)), "aspect is 0.5"),
        (ruled(Rules::new().stages(1)), "at least 2"),
        (with(Stock::new(&[9; 3])).rules(Rules::new().stages(2)), "one or two dimensions"),
        (ruled(Rules::new().first_cut(2)), "divides axis 2"),
        (ruled(Rules::new().support(101)), "at most 100%"),
        (ruled(Rules::new().up_axis(2)), "vertical axis is 2"),
        (ruled(Rules::new().margin(5)), "no room inside a margin"),
        (ruled(Rules::new().min_offcut(&[3])), "offcut has 1 sides"),
        (with(sheet()).items([ItemKind::new(Item::new([1, 1])).value(-2.0)]), "item 0: 1x1 has the value -2"),
        (with(sheet()).items([Item::new([1, 1]).point_up(2)]), "names a side to point up"),
        (with(Stock::new(&[9; 4])), "not in 4D"),
    ] {
        let error = solve(&offline(), &problem, &Limits::new()).unwrap_err().to_string();
        assert!(error.contains(words), "{error}");
    }
    assert!(
        solve(&offline(), &with(sheet()), &Limits::new().seconds(-1.0)).unwrap_err().message().contains("time limit")
    );
    assert_eq!(solved(&with(sheet())).summary.bins, 0);
}

#[test]
fn an_online_spec_keeps_what_it_can_and_names_offline_for_the_rest() {
    let plain = problem([30, 20, 10], &[([7, 9, 4], 40), ([40, 1, 1], 1)], true)
        .rules(Rules::new().skip_unfit(true).padding(1));
    for (name, is_sawn) in [("dense", false), ("dense_guillotine", true), ("strange_harmonic_3d", true)] {
        let mut problem = plain.clone();
        (problem.rules.guillotine, problem.items[0].item) = (is_sawn, Item::new([7, 9, 4]).point_up(2));
        let solution = solve(&Spec::from_name(name).unwrap(), &problem, &Limits::new()).unwrap();
        verify(&problem, &solution).unwrap();
        assert!(solution.summary.items == 40 && solution.layouts[0].cuts.is_empty() != is_sawn, "{name}");
    }
    type Change = fn(&mut Problem);
    let changes: [(Change, &str); 7] = [
        (|problem| problem.stock.push(Stock::new(&[5; 3])), "several kinds of stock"),
        (|problem| problem.stock[0].count = Some(3), "count"),
        (|problem| problem.stock[0].open = vec![0], "open side"),
        (|problem| problem.stock[0].max_weight = Some(3), "weight"),
        (|problem| problem.rules.guillotine = true, "guillotine"),
        (|problem| problem.rules.support = 50, "support"),
        (|problem| problem.items[0].fragile = true, "fragile"),
    ];
    for (change, words) in changes {
        let mut problem = plain.clone();
        change(&mut problem);
        let error = solve(&Spec::default(), &problem, &Limits::new()).unwrap_err();
        assert!(
            error.kind() == ErrorKind::Unsupported
                && error.message().contains(words)
                && error.message().contains("`offline`"),
            "{error}"
        );
    }
}
