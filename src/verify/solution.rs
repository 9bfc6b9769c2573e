//! A whole solution against its problem.

use super::figures::{figures, largest_volume, weight};
use super::layout::Bin;
use super::margins::margins;
use super::pins::{self, Pins};
use super::placement::{check_position, check_shape};
use super::sets::{self, SetSizes};
use super::stock::{self, supply, volume};
use super::wording::{Plain, Wording, fault};
use super::{balance, blocked, cuts, left_out, load, max_load, stops};
use crate::error::Result;
use crate::model::problem::Problem;
use crate::model::solution::{Layout, Solution};

use crate::model::summary::Summary;

/// The share by which a total in floating point may differ from the verifier's own.
const TOLERANCE: f64 = 1e-8;

/// Checks that `solution` solves `problem`, and that its totals are true. It shares no code with the packers.
///
/// The error names the first fault, and [`Error::item`](crate::Error::item) is the kind at fault, if one is. Of the
/// bounds it checks only that the solution itself does not contradict them.
pub fn verify(problem: &Problem, solution: &Solution) -> Result<()> {
    let truth = verify_layouts(problem, solution, true, &Plain)?;
    let largest = largest_volume(problem);
    let (mut value, mut number) = (0.0, 0);
    for layout in &solution.layouts {
        let own = figures(problem, layout, largest);
        value += layout.repeats as f64 * own.value;
        agree(&format!("the cost of bin {number}"), layout.cost, own.cost)?;
        agree(&format!("the weight of bin {number}"), layout.weight as f64, own.weight as f64)?;
        for (claimed, truth) in layout.centre_of_gravity.into_iter().zip(own.centre_of_gravity) {
            agree(&format!("the centre of gravity of bin {number}"), claimed, truth)?;
        }
        number += layout.repeats;
    }
    let claimed = &solution.summary;
    agree("the number of items", claimed.items as f64, truth.items as f64)?;
    agree("the number of bins", claimed.bins as f64, truth.bins as f64)?;
    agree("the cost", claimed.cost, truth.cost)?;
    agree("the utilisation", claimed.utilisation, truth.utilisation)?;
    agree("the value", solution.value, value)?;
    let bound = claimed.lower_bound.unwrap_or(0.0);
    if bound > claimed.cost || solution.value_bound < solution.value {
        return Err(fault("the solution is better than its own bound".into()));
    }
    if solution.optimal && (bound < claimed.cost || solution.value_bound > solution.value) {
        return Err(fault("the solution is called optimal, but does not meet its bounds".into()));
    }
    Ok(())
}

/// Checks every rule, and returns the true totals. Of a layout it reads only the stock, size, repeats and items, and the
/// cuts and offcuts if it has any. If `is_ordered`, the items must come in a loading order.
pub(crate) fn verify_layouts(
    problem: &Problem,
    solution: &Solution,
    is_ordered: bool,
    words: &dyn Wording,
) -> Result<Summary> {
    let dimensions = problem.check()?;
    let largest = largest_volume(problem);
    let mut copies: Vec<u64> = vec![0; problem.items.len()];
    let mut used: Vec<u64> = vec![0; problem.stock.len()];
    let (mut totals, mut filled, mut available) = (Summary::default(), 0.0, 0.0);
    let (sets, pins) = (sets::sizes(problem), pins::of(problem));
    for layout in &solution.layouts {
        check_layout(problem, layout, totals.bins, is_ordered, &sets, &pins, words)?;
        let (stock, repeats) = (&problem.stock[layout.stock], layout.repeats);
        used[layout.stock] = used[layout.stock].saturating_add(repeats);
        if used[layout.stock] > supply(stock) {
            let (size, most) = (words.lengths(&layout.size[..dimensions], "x"), supply(stock));
            return Err(fault(format!("more bins of {size} are used than the {most} in stock")));
        }
        layout.items.iter().for_each(|item| copies[item.kind] = copies[item.kind].saturating_add(repeats));
        totals.items = totals.items.saturating_add(repeats.saturating_mul(layout.items.len() as u64));
        totals.bins = totals.bins.saturating_add(repeats);
        totals.cost += repeats as f64 * stock::cost(layout, stock, largest);
        filled += repeats as f64 * layout.items.iter().map(|item| volume(&item.size[..dimensions])).sum::<f64>();
        available += repeats as f64 * volume(&layout.size[..dimensions]);
    }
    stock::check_pages(&solution.layouts, problem, words)?;
    totals.utilisation = if totals.bins == 0 { 0.0 } else { (filled / available).min(1.0) };

    let mut listed: Vec<u64> = vec![0; problem.items.len()];
    for entry in &solution.left_out {
        let slot = listed
            .get_mut(entry.kind)
            .ok_or_else(|| fault(format!("item {} is left out, but does not exist", entry.kind)))?;
        *slot = slot.saturating_add(entry.count);
    }
    pins::check_left_out(&solution.left_out, &pins)?;
    left_out::check(problem, &solution.left_out, &used, &sets)?;
    for (index, (kind, (placed, listed))) in problem.items.iter().zip(copies.into_iter().zip(listed)).enumerate() {
        if placed.saturating_add(listed) != kind.count {
            let message = format!("has a count of {}, but {placed} are placed and {listed} left out", kind.count);
            return Err(fault(message).at_item(index));
        }
    }
    Ok(totals)
}

/// Checks each of the first bins by itself, in any order of its items. The problem is not checked.
pub(crate) fn verify_bins(problem: &Problem, layouts: &[Layout], words: &dyn Wording) -> Result<()> {
    let (sets, pins) = (sets::sizes(problem), pins::of(problem));
    layouts
        .iter()
        .zip(0..)
        .try_for_each(|(layout, number)| check_layout(problem, layout, number, false, &sets, &pins, words))
}

fn check_layout(
    problem: &Problem,
    layout: &Layout,
    number: u64,
    is_ordered: bool,
    sets: &SetSizes,
    pins: &Pins,
    words: &dyn Wording,
) -> Result<()> {
    let blame = |flaw: String| fault(format!("bin {number} {flaw}"));
    stock::check_size(layout, number, problem, pins, words).map_err(blame)?;
    if layout.items.is_empty() || layout.repeats == 0 {
        return Err(blame("is empty, or has no repeats".into()));
    }
    let (stock, rules) = (&problem.stock[layout.stock], &problem.rules);
    let (size, margins) = (&layout.size[..stock.size.len()], margins(&stock.trim, rules));
    for placed in &layout.items {
        let kind = problem
            .items
            .get(placed.kind)
            .ok_or_else(|| blame(format!("holds item {}, which does not exist", placed.kind)))?;
        check_shape(&kind.item, placed, size.len(), rules.up_axis, words)
            .and_then(|()| check_position(placed, number, size, &margins, words))
            .map_err(|flaw| fault(flaw).at_item(placed.kind))?;
    }
    let load = weight(layout, problem).saturating_add(stock.tare);
    if let Some(most) = stock.max_weight.filter(|&most| load > most) {
        return Err(blame(format!("weighs {}, but may carry only {}", words.weight(load), words.weight(most))));
    }
    let bin = Bin { number, size, margins, items: &layout.items, rules, words };
    pins::check(&bin, pins)?;
    bin.check_spacing_and_cuts()?;
    bin.check_offcuts(&layout.offcuts)?;
    blocked::check(&bin, &stock.blocked, &layout.offcuts)?;
    load::check(&bin, &problem.items, &stock.blocked, is_ordered)?;
    max_load::check(&bin, &problem.items, &stock.blocked)?;
    stops::check(&bin, &problem.items, stock.door_axis(rules.up_axis), is_ordered)?;
    balance::check(&bin, &problem.items)?;
    sets::check(&bin, &problem.items, sets)?;
    if layout.cuts.is_empty() { Ok(()) } else { cuts::replay(&bin, &layout.cuts, &layout.offcuts) }
}

fn agree(what: &str, claimed: f64, truth: f64) -> Result<()> {
    if (claimed - truth).abs() <= TOLERANCE * truth.abs() {
        return Ok(());
    }
    Err(fault(format!("{what} is given as {claimed}, but is {truth}")))
}
