//! Equal parts come from one bin, and lie side by side in it.

use rustc_hash::FxHashSet;

use super::preference::{Aid, Over, Preference};
use crate::model::item::Sides;
use crate::model::problem::Problem;
use crate::model::solution::{Layout, Placed};

pub(super) const PREFERENCE: Preference = Preference {
    name: "side-by-side",
    score,
    over: Over::AllItems,
    aids: &[Aid::Recut],
    rank: None,
    reads_weights: false,
};

/// The mean of two shares of the items: the first of each size, and those that do not follow their like on any axis.
fn score(layout: &Layout, problem: &Problem) -> f64 {
    let places: FxHashSet<(Sides, Sides)> = layout.items.iter().map(|item| (item.position, item.size)).collect();
    let follows = |item: &Placed, axis: usize| {
        let mut before = item.position;
        before[axis] = before[axis].wrapping_sub(item.size[axis] + problem.rules.padding_on(axis));
        before[axis] < item.position[axis] && places.contains(&(before, item.size))
    };
    let leads = |item: &&Placed| !(0..problem.stock[0].size.len()).any(|axis| follows(item, axis));
    let sorted = |&Placed { mut size, .. }: &Placed| {
        size.sort_unstable();
        size
    };
    let sizes: FxHashSet<Sides> = layout.items.iter().map(sorted).collect();
    (sizes.len() + layout.items.iter().filter(leads).count()) as f64 / (2 * layout.items.len()) as f64
}
