//! The targets of `pallet` and `truck`, at effort 1000. After the data folder, names choose some of them.

#[path = "support/mod.rs"]
mod support;

use packing::{Item, ItemKind, Layout, Limits, Placed, Problem, Rules, Solution, Spec, Stock, solve, verify};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::SplitMix64;
use serde_json::Value;
use support::{at_least, at_most, shipped, stride};

const PALLET: [u32; 3] = [1200, 800, 1800];
const CONTAINER: [u32; 3] = [12_030, 2350, 2390];
const LOADS: u64 = 20;
const UP: usize = 2;

fn main() {
    let names: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).skip(1).collect();
    let targets: [(&str, fn()); 6] = [
        ("tours", tours),
        ("grids", grids),
        ("mixed", mixed),
        ("containers", containers),
        ("planted", planted),
        ("heights", heights),
    ];
    targets
        .into_iter()
        .filter(|(name, _)| names.is_empty() || names.iter().any(|it| it == name))
        .for_each(|(_, run)| run());
}

fn solved(spec: &Spec, problem: &Problem) -> Solution {
    let solution = solve(spec, problem, &Limits::new().effort(1000)).expect("the problem is sound");
    verify(problem, &solution).expect("the solution is valid");
    solution
}

fn load(bin: [u32; 3], items: Vec<ItemKind>) -> Problem {
    Problem::new().stock(Stock::new(&bin)).items(items).rules(Rules::new().up_axis(UP).support(75))
}

fn volume(sides: &[u32]) -> f64 {
    sides[..3].iter().copied().map(f64::from).product()
}

fn height(layout: &Layout) -> u32 {
    layout.items.iter().map(|item| item.position[UP] + item.size[UP]).max().unwrap_or(0)
}

/// Three to eight products whose sides are up to `longest`, and that fill 30% to `percent` of the bin. Their densities
/// run from crisps to drinks.
fn products(seed: u64, bin: [u32; 3], longest: [u32; 3], percent: u32) -> Problem {
    let mut random = SplitMix64::seed_from_u64(seed);
    let product = |_| {
        let size = longest.map(|side| random.random_range(side / 30..=side / 10) * 10);
        let grams = volume(&size) * 1e-3 * [0.03, 0.06, 0.12, 0.25, 0.5, 0.9][random.random_range(0..6_u32) as usize];
        ItemKind::new(Item::new(size).point_up(UP)).count(0).weight(grams as u64)
    };
    let mut kinds: Vec<ItemKind> = (0..3 + seed % 6).map(product).collect();
    let mut room = volume(&bin) * f64::from(random.random_range(30..=percent)) / 100.0;
    loop {
        let next = random.random_range(0..kinds.len() as u32) as usize;
        room -= volume(&kinds[next].item.size());
        if room < 0.0 {
            return load(bin, kinds);
        }
        kinds[next].count += 1;
    }
}

fn mixed_pallet(seed: u64) -> Problem {
    products(seed, PALLET, [600, 400, 360], 70)
}

/// The items directly under one, each with the area that touches.
fn carriers(layout: &Layout, upper: &Placed) -> Vec<(usize, f64)> {
    let end = |item: &Placed, axis: usize| item.position[axis] + item.size[axis];
    let area = |lower: &Placed| -> f64 {
        let shared = |axis: usize| {
            end(lower, axis).min(end(upper, axis)).saturating_sub(lower.position[axis].max(upper.position[axis]))
        };
        if end(lower, UP) == upper.position[UP] { f64::from(shared(0)) * f64::from(shared(1)) } else { 0.0 }
    };
    layout.items.iter().map(area).enumerate().filter(|&(_, area)| area > 0.0).collect()
}

/// The bins that a spec takes over those that `offline` takes, which has the same search with a moment for preferences.
fn extra_bins(problems: &[Problem], solutions: &[Solution]) -> f64 {
    let plain = problems.iter().map(|problem| solved(&shipped("offline"), problem).summary.bins as f64);
    solutions.iter().map(|solution| solution.summary.bins as f64).sum::<f64>() - plain.sum::<f64>()
}

fn tours() {
    let Some(folder) = support::data_folder() else { return };
    let text = std::fs::read_to_string(folder.join("jobs/3d-van-tours.jsonl")).expect("the folder has the tours");
    let number = |value: &Value| value.as_u64().expect("it is whole") as u32;
    let sides = |entry: &Value| [0, 1, 2].map(|axis| number(&entry["size"][axis]));
    let kind = |it: &Value| {
        ItemKind::new(Item::new(sides(it)).point_up(UP)).count(number(&it["count"]).into()).stop(number(&it["stop"]))
    };
    let is_one_van = |line: &&str| {
        let tour: Value = line.parse().expect("a line is JSON");
        let items = tour["items"].as_array().expect("it has items").iter().map(kind).collect();
        solved(&shipped("truck"), &load(sides(&tour["bins"][0]), items)).summary.bins == 1
    };

    let tours: Vec<&str> = text.lines().step_by(stride()).collect();
    let name = format!("tours in one van, of {}", tours.len());
    at_least(&name, tours.iter().copied().filter(is_one_van).count() as f64, 0.97 * tours.len() as f64);
}

fn grids() {
    let mut random = SplitMix64::seed_from_u64(1);
    let is_low = |_: &u64| {
        let [a, b, high] = [600, 400, 360].map(|side: u32| random.random_range(side / 30..=side / 10) * 10);
        let layer = ((PALLET[0] / a) * (PALLET[1] / b)).max((PALLET[0] / b) * (PALLET[1] / a));
        let count = random.random_range(1..=layer * (PALLET[UP] / high));
        let cartons = ItemKind::new(Item::new([a, b, high]).point_up(UP)).count(count.into()).weight(5);
        let layouts = solved(&shipped("pallet"), &load(PALLET, vec![cartons])).layouts;
        layouts.len() == 1 && height(&layouts[0]) <= count.div_ceil(layer) * high
    };
    at_least("part pallets no higher than the best grid, of 60", (0..60).filter(is_low).count() as f64, 60.0);
}

fn mixed() {
    let problems: Vec<Problem> = (0..2 * LOADS).map(mixed_pallet).collect();
    let solutions: Vec<Solution> = problems.iter().map(|problem| solved(&shipped("pallet"), problem)).collect();
    let crushes = |(problem, solution): &(&Problem, &Solution)| {
        solution.layouts.iter().any(|layout| {
            let weight = |item: &Placed| problem.items[item.kind].weight;
            let heaviest =
                |item: &Placed| carriers(layout, item).iter().map(|&(lower, _)| weight(&layout.items[lower])).max();
            layout.items.iter().any(|item| heaviest(item).is_some_and(|below| 3 * below < weight(item)))
        })
    };
    let percent = 100.0 * problems.iter().zip(&solutions).filter(crushes).count() as f64 / problems.len() as f64;
    at_most("mixed pallets with a box on boxes of under a third of its weight, in percent", percent, 10.0);
    at_most("mixed pallets, bins more than without preferences", extra_bins(&problems, &solutions), 0.0);
}

fn containers() {
    let problems: Vec<Problem> = (0..LOADS).map(|seed| products(seed, CONTAINER, [1500, 1100, 1100], 70)).collect();
    let solutions: Vec<Solution> = problems.iter().map(|problem| solved(&shipped("truck"), problem)).collect();
    let is_near = |layout: &Layout| {
        (0..2).all(|axis| (layout.centre_of_gravity[axis] / f64::from(CONTAINER[axis]) - 0.5).abs() <= 0.1)
    };
    let centred = solutions.iter().filter(|solution| solution.layouts.iter().all(is_near)).count();
    at_least(
        &format!("containers with their weight within 10% of the middle, of {LOADS}"),
        centred as f64,
        LOADS as f64,
    );
    at_most("containers, bins more than without preferences", extra_bins(&problems, &solutions), 0.0);
}

/// Mixed pallets as `offline` packs them, after which each box may carry half as much again as it does there.
fn planted() {
    let is_found = |&seed: &u64| {
        let problem = mixed_pallet(100 + seed);
        let plant = solve(&shipped("offline"), &problem, &Limits::new().effort(20)).expect("the problem is sound");
        let mut kinds: Vec<ItemKind> = Vec::new();
        for layout in &plant.layouts {
            let mut loads = vec![0.0; layout.items.len()];
            for (index, item) in layout.items.iter().enumerate().rev() {
                let (kind, below) = (problem.items[item.kind], carriers(layout, item));
                let each = (loads[index] + kind.weight as f64) / below.iter().map(|&(_, area)| area).sum::<f64>();
                below.into_iter().for_each(|(lower, area)| loads[lower] += each * area);
                kinds.push(kind.count(layout.repeats).max_load((1.5 * loads[index]).ceil() as u64));
            }
        }
        solved(&shipped("pallet"), &load(PALLET, kinds)).summary.bins <= plant.summary.bins
    };
    let seeds = || (0..2 * LOADS).step_by(stride());
    let percent = 100.0 * seeds().filter(is_found).count() as f64 / seeds().count() as f64;
    at_least("planted loads with limits in the planted number of bins, in percent", percent, 90.0);
}

/// The least fixed height is found by going down from the open one until a search fails.
fn heights() {
    let over = |seed: u64| {
        let mut problem = products(200 + seed, PALLET, [600, 400, 360], 50);
        problem.stock = vec![Stock::new(&[PALLET[0], PALLET[1], 0]).open(UP)];
        let open = height(&solved(&shipped("offline"), &problem).layouts[0]);
        let mut least = open;
        loop {
            problem.stock = vec![Stock::new(&[PALLET[0], PALLET[1], least - 10]).count(1)];
            match solve(&shipped("offline"), &problem, &Limits::new().effort(1000)) {
                Ok(solution) if solution.left_out.is_empty() => least = height(&solution.layouts[0]),
                _ => return 100.0 * (f64::from(open) / f64::from(least) - 1.0),
            }
        }
    };
    let percents: Vec<f64> = (0..LOADS / 2).map(over).collect();
    println!("  {percents:.1?}");
    at_most(
        "an open height over the least fixed one, mean in percent",
        percents.iter().sum::<f64>() / percents.len() as f64,
        2.0,
    );
}
