//! Whole problems: stock, rules, limits, and what the search makes of them.

mod brute_force;
mod by_hand;
mod cliffs;
mod cuts;
mod faults;
mod limits;
mod loads;
mod pages;
mod properties;
mod random;
mod rules;
mod saw;
mod shipping;
mod steering;
mod stock;

use packing::{Item, ItemKind, Limits, Problem, Solution, Spec, Stock, solve, verify};

fn offline() -> Spec {
    Spec::from_name("offline").unwrap()
}

/// A solution that the verifier accepts.
fn solved_within(problem: &Problem, limits: &Limits) -> Solution {
    let solution = solve(&offline(), problem, limits).unwrap_or_else(|error| panic!("{error}\n{problem:?}"));
    verify(problem, &solution).unwrap_or_else(|error| panic!("{error}\n{problem:?}\n{limits:?}"));
    solution
}

fn solved(problem: &Problem) -> Solution {
    solved_within(problem, &Limits::new())
}

/// Kinds from their sides and counts.
fn kinds<const D: usize>(list: &[([u32; D], u64)], rotate: bool) -> Vec<ItemKind> {
    list.iter().map(|&(size, count)| ItemKind::new(Item::new(size).rotate(rotate)).count(count)).collect()
}

fn problem<const D: usize>(bin: [u32; D], list: &[([u32; D], u64)], rotate: bool) -> Problem {
    Problem::new().stock(Stock::new(&bin)).items(kinds(list, rotate))
}
