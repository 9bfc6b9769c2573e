//! Equal items lie together.

use std::collections::BTreeMap;

use super::preference::{Aid, Over, Preference, filled, looseness};
use crate::model::item::Sides;
use crate::model::problem::Problem;
use crate::model::solution::{Layout, Placed};

pub(super) const PREFERENCE: Preference =
    Preference { name: "together", score, over: Over::AllBins, aids: &[Aid::Rebuild], rank: None, reads_weights: true };

/// The share of the box around each product that other items or air take, weighed by the products' volumes. A product
/// is the items of one size and weight.
fn score(layout: &Layout, problem: &Problem) -> f64 {
    let mut products: BTreeMap<(Sides, u64), Vec<Placed>> = BTreeMap::new();
    for &item in &layout.items {
        let mut sides = item.size;
        sides.sort_unstable();
        products.entry((sides, problem.items[item.kind].weight)).or_default().push(item);
    }
    let spread = |items: &Vec<Placed>| filled(items) * looseness(items);
    products.values().map(spread).sum::<f64>() / filled(&layout.items)
}
