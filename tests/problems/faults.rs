//! The verifier finds each fault that is put into a good solution, or into its problem.

use packing::{ErrorKind, Item, LeftOut, Problem, Reason, Region, Rules, Solution, Stock, verify};

use crate::{kinds, problem, solved};

type Fault = (fn(&mut Problem, &mut Solution), &'static str);

fn check(problem: &Problem, faults: &[Fault]) {
    let solution = solved(problem);
    for (change, words) in faults {
        let (mut problem, mut solution) = (problem.clone(), solution.clone());
        change(&mut problem, &mut solution);
        let error = verify(&problem, &solution).expect_err(words);
        assert!(error.kind() == ErrorKind::InvalidPacking && error.message().contains(words), "{words}: {error}");
    }
}

#[test]
fn in_counts_stock_and_totals() {
    let mut short =
        Problem::new().stock(Stock::new(&[10, 10]).count(2).max_weight(9)).items(kinds(&[([5, 10], 5)], false));
    short.items[0].weight = 4;
    check(
        &short,
        &[
            (|_, solution| solution.left_out.clear(), "count of 5, but 4 are placed and 0 left out"),
            (|_, solution| solution.left_out[0].reason = Reason::TooLarge, "reason that is not true"),
            (|problem, _| problem.stock[0].count = Some(3), "still in stock"),
            (|problem, _| problem.stock[0].count = Some(1), "than the 1 in stock"),
            (|problem, _| problem.stock[0].max_weight = Some(7), "weighs 8, but may carry only 7"),
            (|problem, _| problem.stock[0].size[0] = 11, "its stock is 11 along x"),
            (|problem, _| problem.stock[0].cost = Some(2.0), "the cost of bin 0"),
            (|_, solution| solution.layouts[0].stock = 1, "does not exist"),
            (|_, solution| solution.layouts[0].items[0].kind = 1, "does not exist"),
            (|_, solution| solution.layouts[0].items[1].position[0] = 4, "overlaps"),
            (|_, solution| solution.layouts[0].centre_of_gravity[1] = 4.0, "centre of gravity"),
            (|_, solution| solution.value = 250.0, "the value"),
            (|_, solution| solution.layouts[0].weight = 7, "the weight of bin 0"),
            (|_, solution| solution.summary.items = 5, "the number of items"),
            (|_, solution| solution.summary.bins = 1, "the number of bins"),
            (|_, solution| solution.summary.cost = 3.0, "the cost is given"),
            (|_, solution| solution.summary.utilisation = 0.5, "the utilisation"),
            (|_, solution| solution.value_bound = 1.0, "better than its own bound"),
            (|_, solution| solution.value_bound = 250.0, "called optimal"),
            (|_, solution| solution.left_out[0].kind = 1, "is left out, but does not exist"),
            (|_, solution| solution.layouts[0].items.clear(), "is empty, or has no repeats"),
            (|_, solution| solution.layouts[0].repeats = 0, "is empty, or has no repeats"),
            (|_, solution| solution.layouts[0].items[1].position[0] = 6, "sticks out"),
            (|_, solution| solution.summary.lower_bound = Some(3.0), "better than its own bound"),
            (|_, solution| solution.summary.lower_bound = Some(1.0), "called optimal"),
        ],
    );
}

#[test]
fn in_open_sides() {
    let page = Problem::new().stock(Stock::new(&[0, 0]).open(0).open(1)).items([Item::new([30, 20])]);
    check(
        &page,
        &[
            (|problem, _| problem.stock[0].power_of_two = true, "not a power of two"),
            (|problem, _| problem.stock[0].size[0] = 29, "at most 29 along x"),
            (|problem, _| problem.stock[0].max_aspect = Some(1.4), "limit of 1.4 on the aspect"),
            (|_, solution| solution.layouts[0].size[0] = 41, "limit of 2 on the aspect"),
        ],
    );
}

#[test]
fn in_cuts_and_offcuts() {
    // A tall part beside two short ones, under a long one: three stages from y, and four from x.
    let parts = [([100, 20], 1), ([40, 62], 1), ([58, 30], 2)];
    check(
        &problem([100, 120], &parts, false).rules(Rules::new().first_cut(1).padding(2).min_offcut(&[20, 20])),
        &[
            (|_, solution| solution.layouts[0].cuts.reverse(), "cuts before it do not leave"),
            (|_, solution| _ = solution.layouts[0].cuts.pop(), "not cut to size"),
            (|_, solution| solution.layouts[0].cuts[0].position -= 1, "runs through"),
            (|_, solution| solution.layouts[0].cuts[0].kerf = 1, "but the kerf is 2"),
            (|_, solution| solution.layouts[0].cuts[0].stage = 0, "does not lie in the margin"),
            (|_, solution| solution.layouts[0].cuts.last_mut().unwrap().stage = 1, "does not follow"),
            (|_, solution| solution.layouts[0].cuts[0].axis = 2, "which the bin does not have"),
            (|_, solution| solution.layouts[0].cuts[0].position = 120, "misses its piece"),
            (
                |problem, solution| (problem.rules.stages, solution.layouts[0].cuts[0].stage) = (Some(3), 4),
                "is no trim of a single item",
            ),
            (|_, solution| solution.layouts[0].offcuts[0].size[0] = 101, "does not lie inside the margin"),
            (
                |problem, solution| {
                    let offcut = solution.layouts[0].offcuts[0];
                    problem.stock[0].blocked.push(offcut)
                },
                "offcut 0 of bin 0 has the blocked box",
            ),
            (|problem, _| problem.rules.first_cut = Some(0), "wrong way"),
            (|problem, _| problem.rules.stages = Some(2), "no 2 stages of cuts, the first dividing y, in bin 0"),
            (|_, solution| solution.layouts[0].offcuts[0].position[1] -= 1, "not clear of the items"),
            (|_, solution| solution.layouts[0].offcuts[0].size[1] -= 1, "not a piece that its cuts leave"),
            (|problem, _| problem.rules.min_offcut = Some(vec![50, 50]), "smaller than the smallest"),
        ],
    );
}

#[test]
fn in_loads() {
    check(
        &problem([10, 30, 10], &[([10, 10, 10], 1), ([10, 12, 8], 1)], false).rules(Rules::new().support(100)),
        &[
            (
                |_, solution| solution.layouts[0].items[1].position[1] += 1,
                "has 0% of its base supported, and needs 100%",
            ),
            (|_, solution| solution.layouts[0].items.reverse(), "which is loaded after it"),
            (|problem, _| problem.items[0].fragile = true, "rests on item 0, which is fragile"),
            (
                |problem, _| (problem.items[0].max_load, problem.items[1].weight) = (Some(4), 5),
                "carries 5, but may carry only 4",
            ),
            (
                |problem, solution| {
                    (problem.items[0].max_load, problem.items[1].weight, problem.rules.support) = (Some(4), 5, 0);
                    solution.layouts[0].items[1].position[1] += 1;
                },
                "hangs in the air",
            ),
            (
                |problem, _| (problem.items[0].stop, problem.items[1].stop) = (Some(1), Some(2)),
                "lies above item 0, which is unloaded before it",
            ),
            (
                |problem, _| (problem.items[1].weight, problem.rules.balance) = (1, Some(9)),
                "10.0% from the middle along z, but may be only 9%",
            ),
            (|problem, _| problem.rules.clearance = 1, "enters the margin of 1"),
            (
                |problem, _| {
                    (problem.stock[0].max_weight, problem.stock[0].tare, problem.items[0].weight) = (Some(5), 5, 1)
                },
                "weighs 6, but may carry only 5",
            ),
            (|problem, _| problem.items[1].item = problem.items[1].item.point_up(2), "tipped over"),
        ],
    );
}

/// Takes the last item out of the first layout, and lists it as left out.
fn leave_out(solution: &mut Solution) {
    let mut entry = LeftOut::default();
    (entry.kind, entry.count) = (solution.layouts[0].items.pop().unwrap().kind, 1);
    solution.left_out.push(entry);
}

#[test]
fn in_what_is_left_out() {
    let strip = Stock::new(&[10, 0]).open(1);
    for stock in
        [strip.clone(), strip.max_weight(5), Stock::new(&[0, 0]).open(0).open(1), Stock::new(&[10, 500]).open(1)]
    {
        let problem = Problem::new().stock(stock).items(kinds(&[([10, 10], 3)], false));
        check(&problem, &[(|_, solution| leave_out(solution), "the open side has room for every item")]);
    }
    let skipping = problem([10], &[([4], 1), ([11], 1)], false).rules(Rules::new().skip_unfit(true));
    check(
        &skipping,
        &[
            (|problem, _| problem.rules.skip_unfit = false, "which the rules do not allow"),
            (|_, solution| solution.left_out[0].reason = Reason::TooHeavy, "reason that is not true"),
        ],
    );
}

#[test]
fn in_what_rests_on_a_fragile_box_across_a_gap() {
    check(
        &problem([10, 40, 10], &[([10, 10, 10], 1), ([10, 12, 8], 1)], false).rules(Rules::new().padding(2)),
        &[
            (|problem, solution| problem.items[solution.layouts[0].items[0].kind].fragile = true, "which is fragile"),
            (|_, solution| solution.layouts[0].items.reverse(), "which is loaded after it"),
            (
                |problem, solution| {
                    let items = &mut solution.layouts[0].items;
                    (problem.items[items[0].kind].fragile, items[1].position[1]) = (true, 25);
                },
                "which is fragile",
            ),
        ],
    );
}

#[test]
fn in_blocked_boxes_and_sets() {
    let mut sheets = problem([10, 10], &[([5, 10], 2), ([10, 10], 1)], false);
    sheets.items[0].set = Some(7);
    check(
        &sheets,
        &[
            (
                |problem, _| problem.stock[0].blocked.push(Region::new([9, 9], [1, 1])),
                "enters the blocked box 1x1 at (9, 9)",
            ),
            (|problem, _| problem.items[1].set = Some(7), "is in a set of 3 items, of which bin 0 has"),
            (
                |_, solution| {
                    solution.layouts.sort_by_key(|layout| layout.items[0].kind);
                    (0..2).for_each(|_| leave_out(solution));
                    solution.layouts.remove(0);
                },
                "still in stock",
            ),
        ],
    );
    // Two blocked boxes that overlap carry no more than one.
    let mut shelf = problem([10, 10], &[([10, 5], 1)], false).rules(Rules::new().support(50));
    shelf.stock[0].blocked = vec![Region::new([0, 0], [5, 5]); 2];
    check(&shelf, &[(|problem, _| problem.rules.support = 51, "has 50% of its base supported")]);
}

#[test]
fn in_the_order_of_stops() {
    let van = |size: [u32; 3]| {
        let mut van = problem([20, 5, 10], &[(size, 1), (size, 1)], false);
        (van.items[0].stop, van.items[1].stop) = (Some(1), Some(2));
        van
    };
    check(&van([10, 5, 10]), &[(|problem, _| problem.items[0].stop = None, "bars the door to item 1")]);
    check(&van([20, 5, 5]), &[(|_, solution| solution.layouts[0].items.reverse(), "is loaded after item 0")]);
}
