//! What holds of every problem.

use packing::{Limits, Problem, Solution, Spec, Stop, solve, verify};

use crate::brute_force::BruteForce;
use crate::random::Random;
use crate::{offline, solved_within};

/// The seeds of a test. `PACKING_SEEDS` multiplies their number, for a longer hunt.
pub fn seeds(count: u64) -> std::ops::Range<u64> {
    0..count * std::env::var("PACKING_SEEDS").map_or(1, |factor| factor.parse().unwrap())
}

fn floating(problem: &Problem, solution: &Solution) -> usize {
    let up = problem.rules.up_axis;
    let floats = |layout: &packing::Layout, item: &packing::Placed| {
        let carries = |other: &packing::Placed| {
            let meets = |axis: usize| {
                other.position[axis] < item.position[axis] + item.size[axis]
                    && item.position[axis] < other.position[axis] + other.size[axis]
            };
            other.position[up] + other.size[up] == item.position[up] && (0..3).all(|axis| axis == up || meets(axis))
        };
        item.position[up] > problem.rules.margin && !layout.items.iter().any(carries)
    };
    solution.layouts.iter().map(|layout| layout.items.iter().filter(|item| floats(layout, item)).count()).sum()
}

#[test]
fn every_mix_of_options_gives_a_solution_that_verifies() {
    // The last has the exhaustive search try an item in an open bin of a kind too small for it.
    for seed in seeds(900).chain([3170]) {
        let mut random = Random::new(seed);
        let (dimensions, side) = (seed as usize % 3 + 1, random.pick(&[6, 30, 1000, 1000, 2_000_000_000]));
        let (kinds, copies) = random.pick(&[(4, 3), (4, 300), (12, 4), (12, 40), (60, 2)]);
        let problem = random.problem(dimensions, side, kinds, copies);
        let solution = solved_within(&problem, &Limits::new().effort(random.pick(&[0, 1, 2, 4])).seed(seed));
        assert_eq!(solution.stop == Stop::Optimal, solution.optimal, "seed {seed}");
        assert_eq!(solution.assignments().unwrap().len() as u64, solution.summary.items, "seed {seed}");
        let rules = &problem.rules;
        let is_sawn = rules.guillotine || rules.stages.is_some() || rules.first_cut.is_some();
        if dimensions == 3 && (rules.support > 0 || (rules.padding == 0 && !is_sawn)) {
            assert_eq!(floating(&problem, &solution), 0, "seed {seed}");
        }
    }
}

#[test]
fn blocked_boxes_and_sets_mix_with_every_option_and_preference() {
    let fussy = "format = 1\n[packer]\nkind = 'search'\nprefer = ['together', 'heavy-below', 'low']\nprefer_share = 50";
    let specs = [offline(), Spec::from_toml(fussy).unwrap()];
    for seed in seeds(400) {
        let mut random = Random::new(seed);
        let side = random.pick(&[6, 30, 1000, 1000, 2_000_000_000]);
        let (kinds, copies) = random.pick(&[(4, 3), (4, 300), (12, 4), (12, 40), (60, 2)]);
        let mut problem = random.problem(seed as usize % 3 + 1, side, kinds, copies);
        random.entangle(&mut problem, side);
        let limits = Limits::new().effort(random.pick(&[0, 1, 2, 4])).seed(seed);
        let solution = solve(&specs[seed as usize % 2], &problem, &limits).unwrap();
        verify(&problem, &solution).unwrap_or_else(|error| panic!("seed {seed}: {error}\n{problem:?}"));
        assert!(solution.scores.iter().all(|score| (0.0..=1.0).contains(&score.value)), "seed {seed}");
    }
}

#[test]
fn the_rules_of_loads_mix_with_every_option_and_spec() {
    let specs = ["offline", "pallet", "truck", "parcel"].map(|name| Spec::from_name(name).unwrap());
    for seed in seeds(300) {
        let mut random = Random::new(seed);
        let side = random.pick(&[6, 30, 1000, 1000, 1_000_000_000]);
        let (kinds, copies) = random.pick(&[(4, 3), (4, 60), (12, 4), (12, 10), (40, 2)]);
        let mut problem = random.problem(seed as usize % 2 + 2, side, kinds, copies);
        if random.one_in(3) {
            random.entangle(&mut problem, side);
        }
        random.ship(&mut problem);
        // What the specs would fill in.
        let spec = random.between(0, 3) as usize;
        problem.rules.support = problem.rules.support.max(u32::from(spec == 1 || spec == 2));
        problem.stock[0].cost.get_or_insert(1.0);
        let solution = solve(&specs[spec], &problem, &Limits::new().effort(random.pick(&[0, 1, 2, 4])).seed(seed));
        let verdict = solution.and_then(|solution| verify(&problem, &solution));
        verdict.unwrap_or_else(|error| panic!("seed {seed}: {error}\n{problem:?}"));
    }
}

#[test]
fn kits_under_any_options_verify_whatever_the_threads() {
    for seed in seeds(60) {
        let mut random = Random::new(seed);
        let side = random.pick(&[30, 1000, 2_000_000_000]);
        let (mut problem, times) = (random.problem(seed as usize % 3 + 1, side, 10, 3), random.pick(&[2, 7, 40]));
        problem.items.iter_mut().for_each(|kind| kind.count *= times);
        for stock in problem.stock.iter_mut().filter(|stock| stock.open.is_empty()) {
            stock.count = stock.count.map(|count| count * times);
        }
        let [one, two] = [1, 2].map(|threads| solved_within(&problem, &Limits::new().effort(6).threads(threads)));
        assert_eq!(one, two, "seed {seed}");
    }
}

#[test]
fn no_bound_passes_the_optimum_and_short_lists_reach_it() {
    let (mut tried, mut proved, mut missed) = (0, 0, 0);
    for seed in seeds(900) {
        let (mut random, dimensions) = (Random::new(seed), seed as usize % 3 + 1);
        let mut problem = random.problem(dimensions, [20, 5, 3][dimensions - 1], 5, 2);
        let stock = &mut problem.stock[0];
        for &axis in &stock.open {
            stock.size[axis] = [40, 6, 3][dimensions - 1] + 2 * problem.rules.margin;
        }
        stock.max_aspect = (stock.open.len() > 1).then_some(stock.max_aspect.unwrap_or(2.0));
        if seed % 4 == 3 {
            random.entangle(&mut problem, 3);
        }
        let mut brute = BruteForce::new(&problem);
        if brute.copies.len() > [7, 5, 4][dimensions - 1] {
            continue;
        }
        let solution = solved_within(&problem, &Limits::new().effort(5));
        let mut packed = 0_u32;
        for assignment in solution.assignments().unwrap() {
            packed |=
                1 << (0..).find(|&copy| brute.copies[copy] == assignment.kind && packed >> copy & 1 == 0).unwrap();
        }
        let sets: Vec<u32> = (0..1 << brute.copies.len()).filter(|&set| brute.cost(set).is_some()).collect();
        let (value, cost) = (sets.iter().map(|&set| brute.value(set)).fold(0.0, f64::max), brute.cost(packed).unwrap());
        assert!(solution.summary.lower_bound.unwrap() <= cost + 1e-9, "seed {seed}: {cost}\n{problem:?}\n{solution:?}");
        assert!(solution.value_bound >= value - 1e-9, "seed {seed}: {value}\n{problem:?}\n{solution:?}");
        tried += 1;
        proved += u32::from(solution.optimal);
        missed += u32::from(solution.summary.cost > cost + 1e-9 || solution.value < value - 1e-9);
    }
    assert!(
        tried > 500 && proved * 10 >= tried * 9 && missed * 100 <= tried,
        "{tried} tried, {proved} proved, {missed} missed"
    );
}

#[test]
fn threads_change_nothing() {
    for seed in seeds(12) {
        let problem = Random::new(seed).problem(seed as usize % 3 + 1, 1000, 50, 4);
        let [one, two] = [1, 2].map(|threads| solved_within(&problem, &Limits::new().effort(12).threads(threads)));
        assert_eq!(one, two, "seed {seed}");
    }
}

#[test]
fn problems_and_solutions_survive_json() {
    for seed in seeds(30) {
        let mut problem = Random::new(seed).problem(seed as usize % 3 + 1, 100, 6, 3);
        let solution = solved_within(&problem, &Limits::new().effort(0));
        let stored: Problem = serde_json::from_str(&serde_json::to_string(&problem).unwrap()).unwrap();
        let answer: Solution = serde_json::from_value(serde_json::to_value(&solution).unwrap()).unwrap();
        problem.stock[0].max_aspect = problem.stock[0].max_aspect.map(|aspect| aspect.min(f64::MAX));
        assert_eq!((stored, answer), (problem, solution));
    }
}
