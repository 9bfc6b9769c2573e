//! What a valid layout costs and weighs, by the verifier's own reckoning.

use super::stock::{self, volume};
use crate::model::item::MAX_DIMENSIONS;
use crate::model::kind::ItemKind;
use crate::model::problem::Problem;
use crate::model::solution::{Layout, Placed};

/// Those of one bin.
pub(crate) struct Figures {
    pub(crate) cost: f64,
    pub(crate) weight: u64,
    pub(crate) value: f64,
    pub(crate) centre_of_gravity: [f64; MAX_DIMENSIONS],
}

/// Reads only the layout's stock, size and items. `largest` is the problem's [`largest_volume`].
pub(crate) fn figures(problem: &Problem, layout: &Layout, largest: f64) -> Figures {
    let stock = &problem.stock[layout.stock];
    let kinds = layout.items.iter().map(|item| &problem.items[item.kind]);
    Figures {
        cost: stock::cost(layout, stock, largest),
        weight: weight(layout, problem),
        value: kinds.map(|kind| kind.value.unwrap_or(volume(&kind.item.size[..stock.size.len()]))).sum(),
        centre_of_gravity: centre_of_gravity(&layout.items, &problem.items, stock.size.len()),
    }
}

/// Where no item has a weight, volumes stand in.
pub(super) fn centre_of_gravity(items: &[Placed], kinds: &[ItemKind], dimensions: usize) -> [f64; MAX_DIMENSIONS] {
    let has_weight = items.iter().any(|item| kinds[item.kind].weight > 0);
    let mass = |item: &Placed| {
        let kind = &kinds[item.kind];
        if has_weight { kind.weight as f64 } else { volume(&kind.item.size[..dimensions]) }
    };
    let total: f64 = items.iter().map(mass).sum();
    std::array::from_fn(|axis| {
        let moment = |item: &Placed| mass(item) * (f64::from(item.position[axis]) + f64::from(item.size[axis]) / 2.0);
        items.iter().map(moment).sum::<f64>() / total
    })
}

pub(crate) fn largest_volume(problem: &Problem) -> f64 {
    problem.stock.iter().map(|stock| volume(&stock.size)).fold(0.0, f64::max)
}

pub(super) fn weight(layout: &Layout, problem: &Problem) -> u64 {
    layout.items.iter().fold(0, |sum, item| sum.saturating_add(problem.items[item.kind].weight))
}
