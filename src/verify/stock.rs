//! A bin against its kind of stock.

use super::margins::margins;
use super::pins::Pins;
use super::wording::{AXES, Wording, fault};
use crate::model::item::MAX_DIMENSIONS;

use crate::model::problem::Problem;
use crate::model::solution::{Layout, Placed};
use crate::model::stock::Stock;

/// The limit on the aspect of stock that gives none.
const DEFAULT_ASPECT: f64 = 2.0;

/// The error is the fault, worded to follow the bin's name.
pub(super) fn check_size(
    layout: &Layout,
    number: u64,
    problem: &Problem,
    pins: &Pins,
    words: &dyn Wording,
) -> Result<(), String> {
    let stock =
        problem.stock.get(layout.stock).ok_or_else(|| format!("is of stock {}, which does not exist", layout.stock))?;
    let size = words.lengths(&layout.size[..stock.size.len()], "x");
    let (align, longest) = (problem.rules.align, |axis: usize| longest(stock, axis, problem));
    for (axis, side) in layout.size.into_iter().enumerate() {
        let (expected, name) = (stock.size.get(axis).copied().unwrap_or(0), AXES[axis]);
        if !stock.is_open(axis) && side != expected {
            return Err(format!("is {size}, but its stock is {} along {name}", words.length(expected)));
        }
        if stock.is_open(axis) && stock.power_of_two && !side.is_power_of_two() {
            return Err(format!("is {size}, and its side along {name} is not a power of two"));
        }
        if stock.is_open(axis) && side % align != 0 {
            return Err(format!("is {size}, and its side along {name} is not a multiple of {}", words.length(align)));
        }
        if stock.is_open(axis) && side > longest(axis) {
            return Err(format!("is {size}, but may be at most {} along {name}", words.length(longest(axis))));
        }
    }

    let aspect = stock.max_aspect.unwrap_or(if number > 0 { f64::INFINITY } else { DEFAULT_ASPECT });
    let forced = |axis: usize| -> u64 {
        let [near, far] = margins(&stock.trim, &problem.rules)[axis].map(u64::from);
        let earliest = |item: &Placed| match pins.get(&item.kind) {
            Some(pin) => pin.position[axis].into(),
            None => near.next_multiple_of(align.into()),
        };
        let end = layout.items.iter().map(|item| earliest(item) + u64::from(item.size[axis])).max().unwrap_or(0);
        let side = (end + far).next_multiple_of(align.into());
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

/// Of stock with open sides, every bin but the last is as large as it may be. The layouts' stock exists.
pub(super) fn check_pages(layouts: &[Layout], problem: &Problem, words: &dyn Wording) -> crate::error::Result<()> {
    let (stock, mut number) = (&problem.stock[0], 0);
    for (index, layout) in layouts.iter().enumerate().filter(|_| stock.max_pages.is_some()) {
        let (full, own) = (largest(stock, problem), &layout.size[..stock.size.len()]);
        if own != full && (index + 1 < layouts.len() || layout.repeats > 1) {
            let [own, full] = [own, &full].map(|sides| words.lengths(sides, "x"));
            return Err(fault(format!("bin {number} is {own}, but every page before the last must be {full}")));
        }
        number += layout.repeats;
    }
    Ok(())
}

fn longest(stock: &Stock, axis: usize, problem: &Problem) -> u32 {
    let step = if stock.is_open(axis) { problem.rules.align } else { 1 };
    stock.longest(axis, problem.rules.padding) / step * step
}

pub(super) fn largest(stock: &Stock, problem: &Problem) -> Vec<u32> {
    let mut sides: Vec<u32> = (0..stock.size.len()).map(|axis| longest(stock, axis, problem)).collect();
    if let Some(aspect) = stock.max_aspect {
        let most = aspect * f64::from(stock.open.iter().map(|&axis| sides[axis]).min().unwrap_or(0));
        let most = if stock.power_of_two { 1 << (most as u32).ilog2() } else { most as u32 };
        stock
            .open
            .iter()
            .for_each(|&axis| sides[axis] = sides[axis].min(most / problem.rules.align * problem.rules.align));
    }
    sides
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
    stock.max_pages.or(stock.count).unwrap_or(if stock.open.is_empty() { u64::MAX } else { 1 })
}
