//! In a debug build, the verifier checks each plan that a method offers, so that a fault shows where it is made.

use std::collections::{BTreeMap, HashSet};
use std::sync::Arc;

use super::instance::Instance;
use super::plan::{Pattern, Plan, left_by, placed, real_size};
use crate::geometry::cuboid::fits;
use crate::geometry::grid::Grid;
use crate::model::kind::ItemKind;
use crate::model::problem::Problem;
use crate::model::solution::{Layout, Placed};
use crate::model::stock::Stock;
use crate::rules::Shape;
use crate::verify::{Plain, verify_bins};

/// A problem with more kinds is not copied, and a pattern with more items is not listed.
const MAX_AUDITED: usize = 100_000;

pub(super) fn subject(problem: &Problem) -> Option<Arc<Problem>> {
    (cfg!(debug_assertions) && problem.items.len() <= MAX_AUDITED).then(|| Arc::new(problem.clone()))
}

/// Panics at a fault. The patterns of `checked` have passed before.
pub(super) fn check<const D: usize>(instance: &Instance<D>, plan: &Plan<D>, checked: &Plan<D>) {
    let Some(problem) = instance.audited.as_ref().filter(|_| cfg!(debug_assertions)) else { return };
    // This overflows if the plan takes more copies or bins than there are.
    left_by(instance, plan);
    let mut seen: HashSet<*const Pattern<D>> = checked.iter().map(|entry| Arc::as_ptr(&entry.pattern)).collect();
    for pattern in plan.iter().map(|entry| &entry.pattern) {
        if seen.insert(Arc::as_ptr(pattern)) && pattern.items <= MAX_AUDITED as u64 {
            check_pattern(instance, problem, pattern);
        }
    }
}

fn check_pattern<const D: usize>(instance: &Instance<D>, whole: &Problem, pattern: &Pattern<D>) {
    let rebuilt = Pattern::new(instance, pattern.container, pattern.grids.clone());
    assert!(
        (rebuilt.items, rebuilt.value) == (pattern.items, pattern.value) && fits(&pattern.extent(), &pattern.capacity)
    );

    // The problem of this bin alone has the shapes in it, and all members of their sets.
    let mut counts: BTreeMap<u32, u64> = pattern.counts().into_iter().collect();
    let firsts: BTreeMap<Option<u32>, u32> = counts.keys().map(|&it| (instance.shapes[it as usize].set, it)).collect();
    counts.extend(firsts.into_values().filter_map(|shape| instance.set_of(shape)).flat_map(|set| set.members.clone()));
    let kind = |(&shape, &count): (&u32, &u64)| {
        let Shape { kind, weight, .. } = instance.shapes[shape as usize];
        let kind = whole.items[kind as usize];
        ItemKind { count, weight, set: instance.set_of(shape).and(kind.set), ..kind }
    };
    let container = &instance.containers[pattern.container];
    let stock = whole.stock[container.stock as usize].clone();
    let size = real_size(&container.capacity, &stock, &whole.rules);
    let door = stock.door_axis(whole.rules.up_axis);
    // A trial's size need not be one that open sides may have.
    let mut stock = Stock { size: size[..D].to_vec(), power_of_two: false, max_aspect: Some(f64::INFINITY), ..stock };
    // The door stays where it is in a trial whose longest side is another.
    if instance.rules.stop.is_some() && stock.door_axis(whole.rules.up_axis) != door {
        stock.open.push(door);
    }
    let mut rules = whole.rules.clone();
    rules.balance = rules.balance.filter(|_| instance.rules.balance.is_some());
    let problem = Problem { stock: vec![stock], items: counts.iter().map(kind).collect(), rules, pins: Vec::new() };

    let shapes: Vec<u32> = counts.into_keys().collect();
    let item = |item: Grid<D>| {
        let (kind, placed) =
            (shapes.partition_point(|&shape| shape < item.shape), placed(&item, &problem.stock[0], &whole.rules));
        Placed { kind, rotated: placed.size != problem.items[kind].item.size, ..placed }
    };
    let layout = Layout { size, repeats: 1, items: pattern.singles().map(item).collect(), ..Layout::default() };
    if let Err(fault) = verify_bins(&problem, &[layout], &Plain) {
        panic!("the search made a faulty pattern: {fault}\n{problem:?}\n{pattern:?}");
    }
}
