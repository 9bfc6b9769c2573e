//! Loads that a loader would build: their rules, and the specs `pallet`, `truck` and `parcel`.

use packing::{Item, ItemKind, Limits, Problem, Region, Rules, Solution, Spec, Stock, solve, verify};

use crate::{offline, solved};

fn carton(size: [u32; 3], count: u64, weight: u64) -> ItemKind {
    ItemKind::new(Item::new(size).point_up(2)).count(count).weight(weight)
}

fn load(bin: [u32; 3], items: &[ItemKind]) -> Problem {
    Problem::new().stock(Stock::new(&bin)).items(items.iter().copied()).rules(Rules::new().up_axis(2).support(75))
}

fn by(spec: &str, problem: &Problem) -> Solution {
    let solution = solve(&Spec::from_name(spec).unwrap(), problem, &Limits::new().effort(30)).unwrap();
    verify(problem, &solution).unwrap();
    solution
}

fn refusal(problem: &Problem) -> String {
    solve(&offline(), problem, &Limits::new()).unwrap_err().to_string()
}

#[test]
fn a_stack_is_as_high_as_its_lowest_box_can_carry() {
    let stacks = |most: u64| solved(&load([10, 10, 100], &[carton([10, 10, 10], 6, 7).max_load(most)])).summary.bins;
    assert_eq!([0, 13, 14, 35].map(stacks), [6, 3, 2, 1]);
}

#[test]
fn a_box_shares_its_weight_by_the_areas_that_touch() {
    // The lid rests on 30 of one post and 10 of the other, which then carry 75 and 25.
    let table = |wide: u64, narrow: u64| {
        let posts = [carton([30, 10, 10], 1, 900).max_load(wide), carton([10, 10, 10], 1, 900).max_load(narrow)];
        solved(&load([40, 10, 12], &[posts[0], posts[1], carton([40, 10, 2], 1, 100).max_load(0)])).summary.bins
    };
    assert_eq!([table(75, 25), table(74, 25), table(75, 24)], [1, 2, 2]);
}

#[test]
fn the_last_stop_is_deepest_and_is_loaded_first() {
    let drops = [1, 3, 2].map(|stop| carton([110, 80, 100 + stop], 2, 1).stop(stop));
    let items = &by("truck", &load([340, 165, 180], &drops)).layouts[0].items;
    assert_eq!(Vec::from_iter(items.iter().map(|item| item.kind)), [1, 1, 2, 2, 0, 0]);
    assert!(items.is_sorted_by_key(|item| item.position[0]));
}

#[test]
fn a_balance_moves_a_part_load_to_the_middle_also_past_wheel_arches() {
    let mut van = load([400, 180, 180], &[carton([50, 40, 40], 9, 20), carton([60, 60, 60], 1, 300)]);
    van.rules.balance = Some(2);
    assert_eq!(solved(&van).summary.bins, 1);
    van.stock[0].blocked = [0, 155].map(|y| Region::new([240, y, 0], [80, 25, 30])).into();
    van.rules.balance = Some(10);
    assert_eq!(solved(&van).summary.bins, 1);
}

#[test]
fn a_rule_that_cannot_be_met_is_named() {
    let mut van = load([100, 50, 50], &[carton([30, 50, 50], 1, 9)]);
    (van.rules.balance, van.stock[0].blocked) = (Some(10), vec![Region::new([40, 0, 0], [20, 50, 50])]);
    assert_eq!(
        refusal(&van),
        "item 0: 30x50x50 cannot stand near enough to the middle of the bin 100x50x50 for the balance"
    );
    van.stock[0] = Stock::new(&[0, 50, 50]).open(0);
    assert!(refusal(&van).contains("a balance needs level sides of a given length"));
    van.stock[0] = Stock::new(&[100, 50, 50]).max_weight(10).tare(2);
    assert!(refusal(&van).contains("weighs 9, which is too much"));
    van.stock[0].tare = 11;
    assert!(refusal(&van).contains("weighs 11 when it is empty"));
    assert!(refusal(&load([9; 3], &[carton([1; 3], 1, 1).stop(0)])).contains("stops count from 1"));
}

#[test]
fn a_clearance_keeps_off_the_walls_and_not_off_the_floor() {
    let mut crate_ = load([104, 54, 50], &[carton([50, 50, 50], 2, 1)]);
    crate_.rules.clearance = 2;
    assert_eq!(
        Vec::from_iter(solved(&crate_).layouts[0].items.iter().map(|item| item.position)),
        [[2, 2, 0, 0], [52, 2, 0, 0]]
    );
    crate_.rules.clearance = 3;
    assert!(refusal(&crate_).contains("inside its margin"));
}

#[test]
fn a_pallet_has_its_heavy_cartons_below_and_is_listed_by_layers() {
    let layout =
        &by("pallet", &load([1200, 800, 1800], &[carton([600, 400, 250], 4, 1), carton([400, 260, 300], 9, 20)]))
            .layouts[0];
    assert!(layout.items.iter().all(|item| item.position[2] == [300, 0][item.kind]));
    assert!(layout.items.is_sorted_by_key(|item| item.position[2]));
}

#[test]
fn heavy_cartons_move_apart_to_carry_a_whole_layer_of_light_ones() {
    let goods = [carton([600, 400, 280], 4, 2), carton([395, 255, 320], 8, 18)];
    let layout = &by("pallet", &load([1200, 800, 1800], &goods)).layouts[0];
    assert!(layout.items.iter().all(|item| item.position[2] == [320, 0][item.kind]));
}

#[test]
fn a_mixed_pallet_is_built_in_layers_from_the_densest_up() {
    let goods = [carton([380, 255, 310], 9, 170), carton([295, 195, 120], 16, 60), carton([570, 380, 260], 8, 15)];
    let layout = &by("pallet", &load([1200, 800, 1800], &goods)).layouts[0];
    assert!(layout.items.iter().all(|item| [&[0][..], &[310], &[430, 690]][item.kind].contains(&item.position[2])));
}

/// Six stacks, in which each box may carry half as much again as it does.
#[test]
fn boxes_that_differ_only_in_their_limits_find_their_places() {
    let mut boxes = Vec::new();
    for (stack, base) in [[50, 40], [50, 40], [30, 40], [30, 40], [40, 40], [40, 40]].into_iter().enumerate() {
        let mut above = 0;
        for level in 0..4 + stack as u32 % 2 {
            let (height, weight) = [(20, 9), (25, 2), (15, 5)][(level as usize + stack) % 3];
            boxes.push(carton([base[0], base[1], height], 1, weight).max_load(above));
            above += weight;
        }
    }
    let spec = Spec::from_toml("format = 1\n[packer]\nkind = 'search'\nstrategies = ['overloads']");
    boxes.iter_mut().for_each(|kind| kind.max_load = kind.max_load.map(|most| most * 3 / 2));
    let (spec, pallet) = (spec.unwrap(), load([160, 100, 180], &boxes));
    let solutions = [0, 100].map(|effort| solve(&spec, &pallet, &Limits::new().effort(effort)).unwrap());
    verify(&pallet, &solutions[1]).unwrap();
    assert_eq!(solutions.map(|solution| solution.summary.bins), [2, 1]);
}

/// They make two layers of 100, one of 200 and one more of 100.
#[test]
fn a_short_list_under_an_open_ceiling_is_about_as_low_as_it_can_be() {
    let cartons = [carton([400, 300, 100], 8, 1), carton([590, 390, 200], 2, 1), carton([390, 200, 100], 6, 1)];
    let mut stack = load([800, 600, 0], &cartons);
    stack.stock[0].open.push(2);
    assert_eq!(by("offline", &stack).layouts[0].size[2], 500);
}

#[test]
fn a_heavy_part_load_is_one_layer_in_the_middle_of_a_container() {
    let layout = &by("truck", &load([12_000, 2340, 2380], &[carton([1100, 1100, 900], 14, 1700)])).layouts[0];
    assert_eq!(layout.centre_of_gravity, [6000.0, 1170.0, 450.0, 0.0]);
}

#[test]
fn an_order_takes_the_fewest_parcels_then_the_smallest_with_even_weights() {
    let order = |count: u64| {
        let cartons = [[11; 3], [90, 90, 90], [42, 32, 27]].map(|size| Stock::new(&size).max_weight(100));
        let mut order = Problem::new().items([ItemKind::new(Item::new([10; 3])).count(count).weight(4)]);
        order.stock = cartons.into();
        let solution = solve(&Spec::from_name("parcel").unwrap(), &order, &Limits::new().effort(30)).unwrap();
        Vec::from_iter(solution.layouts.iter().map(|layout| (layout.stock, layout.repeats, layout.weight)))
    };
    assert_eq!(order(20), [(2, 1, 80)]);
    assert_eq!(order(30), [(2, 2, 60)]);
}

#[test]
fn few_bins_mix_products_of_one_size() {
    let plates = [13, 14, 13].map(|count| ItemKind::new(Item::new([10])).count(count));
    let solution = solved(&Problem::new().stock(Stock::new(&[100])).items(plates));
    assert_eq!(
        solution.layouts.iter().filter(|it| it.items.iter().any(|item| item.kind != it.items[0].kind)).count(),
        1
    );
}
