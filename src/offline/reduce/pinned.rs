//! Pinned items. Each bin that has some becomes a kind of stock that is paid for, with blocked boxes in their places.

use super::assembly::{assembled, is_short_of_room, refit, relaxed};
use super::{Solver, clash, refuse_loads};
use crate::error::{Error, ErrorKind, Result};
use crate::model::pin::Pin;
use crate::model::problem::Problem;
use crate::model::solution::{Layout, Placed, Reason, Region, Solution};
use crate::model::stock::Stock;
use crate::verify::{Plain, Wording, verify_bins};

const WHAT: &str = "pinned items";

pub(super) fn solve(problem: &Problem, share: f64, solve: &mut Solver) -> Result<Solution> {
    let (stock, rules) = (&problem.stock[0], &problem.rules);
    refuse_loads(problem, WHAT)?;
    if rules.is_guillotine() && stock.size.len() > 1 {
        return Err(clash(WHAT, "guillotine cuts"));
    }
    let mut layouts = pinned_layouts(problem, &Plain)?;
    let pinned = layouts.len();
    let unpinned = relaxed(Problem { pins: Vec::new(), ..problem.clone() }, solve)?;

    let mut inner = Problem {
        stock: Vec::new(),
        items: problem.items.clone(),
        pins: Vec::new(),
        rules: rules.clone().skip_unfit(true),
    };
    problem.pins.iter().for_each(|pin| inner.items[pin.kind].count = 0);
    inner.stock.extend(layouts.iter().map(|layout| around(layout, problem)));
    let count = stock.count.map(|count| count - pinned as u64);
    if stock.open.is_empty() && count != Some(0) {
        inner.stock.push(Stock { count, cost: Some(1.0), ..stock.clone() });
    }
    let mut solution = solve(&inner, share)?;

    for layout in std::mem::take(&mut solution.layouts) {
        match layouts[..pinned].get_mut(layout.stock) {
            Some(own) => own.items.extend(layout.items),
            None => layouts.push(Layout { stock: 0, ..layout }),
        }
    }
    layouts[..pinned].iter_mut().for_each(|layout| refit(layout, problem));
    // What finds no room beside the pins may well fit an empty bin.
    for entry in &mut solution.left_out {
        let alone = unpinned.left_out.binary_search_by_key(&entry.kind, |other| other.kind);
        entry.reason = alone.map_or(Reason::NoRoom, |place| unpinned.left_out[place].reason);
    }
    // The search's own bound is for the bins after the pinned ones, or for an open bin with the pins in it.
    let own = solution.summary.lower_bound.unwrap_or(0.0);
    let bound = if stock.open.is_empty() { (pinned as f64 + own) * stock.cost.unwrap_or(1.0) } else { own };
    let free = unpinned.summary.lower_bound.filter(|_| !is_short_of_room(&solution)).unwrap_or(0.0);
    Ok(assembled(Solution { layouts, ..solution }, problem, bound.max(free)))
}

/// The bins with nothing but their pinned items, which must keep the rules by themselves.
pub(crate) fn pinned_layouts(problem: &Problem, words: &dyn Wording) -> Result<Vec<Layout>> {
    let empty = Layout { size: problem.stock[0].largest(&problem.rules), repeats: 1, ..Layout::default() };
    let mut layouts = vec![empty; problem.pins.iter().map(|pin| pin.bin as usize + 1).max().unwrap_or(0)];
    for &Pin { kind, bin, position } in &problem.pins {
        layouts[bin as usize].items.push(Placed {
            kind,
            position,
            size: problem.items[kind].item.size,
            rotated: false,
        });
    }
    verify_bins(problem, &layouts, words).map_err(|fault| {
        let first = problem.pins[0].kind;
        Error::new(ErrorKind::InvalidItem, format!("is pinned where it cannot lie: {}", fault.message()))
            .at_item(fault.item().unwrap_or(first))
    })?;
    Ok(layouts)
}

/// The stock with a layout's items in it. Other items may touch a blocked box, so each has the padding around it.
fn around(layout: &Layout, problem: &Problem) -> Stock {
    let (mut stock, rules) = (problem.stock[0].clone(), &problem.rules);
    for item in &layout.items {
        let mut region = Region::default();
        for axis in 0..stock.size.len() {
            let end = item.position[axis] + item.size[axis];
            region.position[axis] = item.position[axis].saturating_sub(rules.padding);
            region.size[axis] = end.saturating_add(rules.padding).min(layout.size[axis]) - region.position[axis];
            stock.least[axis] = stock.least[axis].max(end + stock.border(rules, axis)[1]);
        }
        stock.blocked.push(region);
        stock.tare += problem.items[item.kind].weight;
    }
    let cost = if stock.open.is_empty() { Some(0.0) } else { stock.cost };
    Stock { count: Some(1), cost, ..stock }
}
