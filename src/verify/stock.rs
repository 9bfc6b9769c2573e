//! A bin against its kind of stock.

use super::margins::margins;
use super::wording::{AXES, Wording};
use crate::model::item::MAX_DIMENSIONS;

use crate::model::problem::Problem;
use crate::model::solution::Layout;
use crate::model::stock::Stock;

/// The limit on the aspect of stock that gives none.
const DEFAULT_ASPECT: f64 = 2.0;

/// The error is the fault, worded to follow the bin's name.
pub(super) fn check_size(layout: &Layout, problem: &Problem, words: &dyn Wording) -> Result<(), String> {
    let stock =
        problem.stock.get(layout.stock).ok_or_else(|| format!("is of stock {}, which does not exist", layout.stock))?;
    let size = words.lengths(&layout.size[..stock.size.len()], "x");
    let longest = |axis: usize| stock.longest(axis, problem.rules.padding);
    for (axis, side) in layout.size.into_iter().enumerate() {
        let (expected, name) = (stock.size.get(axis).copied().unwrap_or(0), AXES[axis]);
        if !stock.is_open(axis) && side != expected {
            return Err(format!("is {size}, but its stock is {} along {name}", words.length(expected)));
        }
        if stock.is_open(axis) && stock.power_of_two && !side.is_power_of_two() {
            return Err(format!("is {size}, and its side along {name} is not a power of two"));
        }
        if stock.is_open(axis) && side > longest(axis) {
            return Err(format!("is {size}, but may be at most {} along {name}", words.length(longest(axis))));
        }
    }

    let aspect = stock.max_aspect.unwrap_or(DEFAULT_ASPECT);
    let forced = |axis: usize| -> u64 {
        let longest_item = layout.items.iter().map(|item| u64::from(item.size[axis])).max().unwrap_or(0);
        let side = longest_item + margins(&stock.trim, &problem.rules)[axis].into_iter().map(u64::from).sum::<u64>();
        if stock.power_of_two { side.next_power_of_two() } else { side }
    };
    for (&long, &short) in stock.open.iter().flat_map(|long| stock.open.iter().map(move |short| (long, short))) {
        let is_excused = || u64::from(layout.size[long]) <= forced(long) || layout.size[short] == longest(short);
        let is_oblong = f64::from(layout.size[long]) > aspect * f64::from(layout.size[short]);
        if is_oblong && (stock.max_aspect.is_some() || !is_excused()) {
            return Err(format!("is {size}, which is past the limit of {aspect} on the aspect"));
        }
    }
    Ok(())
}

pub(super) fn volume(sides: &[u32]) -> f64 {
    sides.iter().copied().map(f64::from).product()
}

/// What one bin of the layout costs. `largest` is the volume of the largest stock.
pub(super) fn cost(layout: &Layout, stock: &Stock, largest: f64) -> f64 {
    if stock.open.is_empty() {
        return stock.cost.unwrap_or(volume(&stock.size) / largest);
    }
    let open_sides = (0..MAX_DIMENSIONS).filter(|&axis| stock.is_open(axis)).map(|axis| f64::from(layout.size[axis]));
    stock.cost.unwrap_or(1.0) * open_sides.product::<f64>()
}

pub(super) fn supply(stock: &Stock) -> u64 {
    stock.count.unwrap_or(if stock.open.is_empty() { u64::MAX } else { 1 })
}
