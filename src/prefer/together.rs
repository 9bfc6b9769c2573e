//! Equal items lie together.

use std::collections::BTreeMap;

use super::preference::{Aid, Over, Preference};
use crate::model::item::{Sides, volume};
use crate::model::problem::Problem;
use crate::model::solution::Layout;

pub(super) const PREFERENCE: Preference =
    Preference { name: "together", score, over: Over::AllBins, aids: &[Aid::Rebuild], rank: None, reads_weights: true };

/// Items of one size and weight, and the smallest box around them.
struct Product {
    low: Sides,
    high: Sides,
    volume: f64,
}

/// The share of the box around each product that other items or air take, weighed by the products' volumes.
fn score(layout: &Layout, problem: &Problem) -> f64 {
    let mut products: BTreeMap<(Sides, u64), Product> = BTreeMap::new();
    for item in &layout.items {
        let mut sides = item.size;
        sides.sort_unstable();
        let empty = Product { low: item.position, high: item.position, volume: 0.0 };
        let product = products.entry((sides, problem.items[item.kind].weight)).or_insert(empty);
        for axis in 0..sides.len() {
            product.low[axis] = product.low[axis].min(item.position[axis]);
            product.high[axis] = product.high[axis].max(item.position[axis] + item.size[axis]);
        }
        product.volume += volume(&item.size);
    }
    let spread = |Product { low, high, volume: own }: &Product| {
        let around: Sides = std::array::from_fn(|axis| high[axis] - low[axis]);
        own * (1.0 - own / volume(&around)).max(0.0)
    };
    products.values().map(spread).sum::<f64>() / products.values().map(|product| product.volume).sum::<f64>()
}
