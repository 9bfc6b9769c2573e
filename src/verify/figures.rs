//! What a valid layout costs and weighs, by the verifier's own reckoning.

use super::stock::{self, volume};
use crate::model::item::MAX_DIMENSIONS;
use crate::model::problem::Problem;
use crate::model::solution::Layout;

/// Those of one bin.
pub(crate) struct Figures {
    pub(crate) cost: f64,
    pub(crate) weight: u64,
    pub(crate) value: f64,
    pub(crate) centre_of_gravity: [f64; MAX_DIMENSIONS],
}

/// Reads only the layout's stock, size and items. `largest` is the problem's [`largest_volume`].
pub(crate) fn figures(problem: &Problem, layout: &Layout, largest: f64) -> Figures {
    let (stock, weight) = (&problem.stock[layout.stock], weight(layout, problem));
    let kinds = || layout.items.iter().map(|item| &problem.items[item.kind]);
    let volumes = || kinds().map(|kind| (kind, volume(&kind.item.size[..stock.size.len()])));
    let masses = || volumes().map(|(kind, volume)| if weight > 0 { kind.weight as f64 } else { volume });
    let centre = |axis: usize| {
        let middles = layout.items.iter().map(|at| f64::from(at.position[axis]) + f64::from(at.size[axis]) / 2.0);
        middles.zip(masses()).map(|(middle, mass)| middle * mass).sum::<f64>() / masses().sum::<f64>()
    };
    Figures {
        cost: stock::cost(layout, stock, largest),
        weight,
        value: volumes().map(|(kind, volume)| kind.value.unwrap_or(volume)).sum(),
        centre_of_gravity: std::array::from_fn(centre),
    }
}

pub(crate) fn largest_volume(problem: &Problem) -> f64 {
    problem.stock.iter().map(|stock| volume(&stock.size)).fold(0.0, f64::max)
}

pub(super) fn weight(layout: &Layout, problem: &Problem) -> u64 {
    layout.items.iter().fold(0, |sum, item| sum.saturating_add(problem.items[item.kind].weight))
}
