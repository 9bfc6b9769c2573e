//! Pairs of jobs of which one is looser, at the default effort: how often that one comes out worse, and by how much.

use packing::{Item, ItemKind, Limits, Problem, Solution, Stock};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::SplitMix64;

use crate::sets;
use crate::support::{at_most, stride};

const SEEDS: u64 = 90;
const SIDE: u32 = 1000;

/// From a list in unlimited stock, the looser and the tighter solution.
type Pair = fn(Problem, &mut SplitMix64) -> [Solution; 2];
const PAIRS: [(&str, Pair); 7] = [
    ("a limit that does not bind", limit),
    ("more bins in stock", more_bins),
    ("another kind of stock", more_kinds),
    ("turning", turning),
    ("more on offer", more_on_offer),
    ("an open side for a list that is too heavy", overweight),
    ("ten times the effort", effort),
];

pub fn run() {
    let (mut pairs, mut worse, mut steep) = (0.0, 0.0, 0.0);
    for ((name, pair), number) in PAIRS.into_iter().zip(0..) {
        for seed in (0..SEEDS).step_by(stride()) {
            let mut random = SplitMix64::seed_from_u64(1000 * number + seed);
            let problem = list(seed as usize % 3 + 1, &mut random);
            let items: u64 = problem.items.iter().map(|kind| kind.count).sum();
            let [looser, tighter] = pair(problem, &mut random);
            let lost = 1.0 - looser.value / tighter.value;
            let dearer = if lost.abs() < 1e-9 { looser.summary.cost / tighter.summary.cost - 1.0 } else { 0.0 };
            let dearest_bin = looser.layouts.iter().map(|layout| layout.cost).fold(0.0, f64::max);
            let is_one_bin = looser.summary.bins > 1 && dearer * tighter.summary.cost <= dearest_bin * (1.0 + 1e-9);
            pairs += 1.0;
            if lost.max(dearer) > 1e-9 {
                println!(
                    "  {name}, seed {seed}, {items} items: {:.2}% less packed, {:.2}% dearer",
                    100.0 * lost,
                    100.0 * dearer
                );
                worse += 1.0;
                steep += f64::from(lost > 0.01 || (dearer > 0.01 && !is_one_bin));
            }
        }
    }
    at_most(&format!("looser jobs that come out worse, in percent of {pairs}"), 100.0 * worse / pairs, 0.5);
    at_most("of those, by more than a bin and 1%", steep, 0.0);
}

fn solved(problem: &Problem) -> Solution {
    sets::solved(problem, &Limits::new()).0
}

/// 10 to 100,000 items in few or many shapes, for a few bins or for many, and under some rule or none.
fn list(dimensions: usize, random: &mut SplitMix64) -> Problem {
    let items = 10_f64.powf(random.random_range(1.0..=5.0)) as u64;
    let shapes = (items as f64).powf(random.random_range(0.2..=1.2_f64).min(1.0)) as u64;
    let a_bin = (items as f64).powf(random.random_range(0.15..=1.0)).max(2.5);
    let side = if dimensions == 1 { 6 * SIDE + 20 * a_bin as u32 } else { 4 * SIDE };
    let mean = f64::from(side) / a_bin.powf(1.0 / dimensions as f64);
    let mut problem = Problem::new().stock(Stock::new(&[side, side * 3 / 4, side / 2][..dimensions]));
    for _ in 0..shapes {
        let mut length =
            |share: f64| (mean * share * random.random_range(0.4..1.3)).ceil().min(share * f64::from(side)) as u32;
        let size: [u32; 3] =
            std::array::from_fn(|axis| if axis < dimensions { length([1.0, 0.75, 0.5][axis]) } else { 0 });
        problem.items.push(ItemKind::new(Item::new(size)).count(random.random_range(1..2 * (items / shapes))));
    }
    match (dimensions, random.random_range(0..4_u32)) {
        (2, 0) => problem.rules.guillotine = true,
        (2, 1) => problem.rules.stages = Some(3),
        (3, 0 | 1) => problem.rules.support = 75,
        _ => {}
    }
    problem
}

fn opened(mut problem: Problem, random: &mut SplitMix64) -> Problem {
    let stock = &mut problem.stock[0];
    stock.open = (0..stock.size.len()).filter(|&axis| axis == 0 || (axis == 1 && random.random())).collect();
    stock.open.iter().for_each(|&axis| stock.size[axis] = 0);
    problem
}

/// With a limit is the looser here, since the two must not differ.
fn limit(problem: Problem, random: &mut SplitMix64) -> [Solution; 2] {
    let mut problem = opened(problem, random);
    let (free, stock) = (solved(&problem), &mut problem.stock[0]);
    stock.open.iter().for_each(|&axis| stock.size[axis] = free.layouts[0].size[axis] + random.random_range(0..SIDE));
    [solved(&problem), free]
}

fn more_bins(mut problem: Problem, _: &mut SplitMix64) -> [Solution; 2] {
    let any = solved(&problem);
    problem.stock[0].count = Some((any.summary.bins - 1).max(1));
    [any, solved(&problem)]
}

fn more_kinds(mut problem: Problem, random: &mut SplitMix64) -> [Solution; 2] {
    problem.stock[0].cost = Some(100.0);
    let (one, share) = (solved(&problem), random.random_range(0.3..1.5));
    let mut size = problem.stock[0].size.clone();
    size[0] = (f64::from(size[0]) * share) as u32;
    [solved(&problem.stock(Stock::new(&size).cost((100.0 * share * random.random_range(0.9..1.2)).round()))), one]
}

fn turning(mut problem: Problem, random: &mut SplitMix64) -> [Solution; 2] {
    let (plain, may_turn) = (solved(&problem), problem.stock[0].size.len() > 1);
    problem.stock[0].count = random.random::<bool>().then_some(plain.summary.bins);
    let plain = if problem.stock[0].count.is_some() { solved(&problem) } else { plain };
    problem.items.iter_mut().for_each(|kind| kind.item = kind.item.rotate(may_turn));
    [solved(&problem), plain]
}

fn more_on_offer(mut problem: Problem, random: &mut SplitMix64) -> [Solution; 2] {
    let (all, more) = (solved(&problem), random.random_range(0.02..0.5));
    problem.stock[0].count = Some(all.summary.bins);
    for kind in &mut problem.items {
        kind.count += (kind.count as f64 * more + random.random::<f64>()) as u64;
    }
    [solved(&problem), all]
}

fn overweight(problem: Problem, random: &mut SplitMix64) -> [Solution; 2] {
    let mut problem = opened(problem, random);
    problem.items.iter_mut().for_each(|kind| kind.weight = random.random_range(1..=20));
    let total: u64 = problem.items.iter().map(|kind| kind.weight * kind.count).sum();
    problem.stock[0].max_weight = Some((total / 2).max(20));
    let heavy = solved(&problem);
    heavy.left_out.iter().for_each(|entry| problem.items[entry.kind].count -= entry.count);
    [heavy, solved(&problem)]
}

fn effort(mut problem: Problem, random: &mut SplitMix64) -> [Solution; 2] {
    problem.stock[0].count = random.random::<bool>().then_some(1);
    [solved(&problem), sets::solved(&problem, &Limits::new().effort(10)).0]
}
