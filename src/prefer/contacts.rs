//! Which items of a layout stand on which.

use crate::model::problem::Problem;
use crate::model::solution::{Layout, Placed};

/// Visits each lower and upper item that have no more than the padding between them, with the area that they share.
pub(super) fn contacts(layout: &Layout, problem: &Problem, mut visit: impl FnMut(usize, usize, f64)) {
    let (up, dimensions) = (problem.rules.up_axis, problem.stock[0].size.len());
    if dimensions < 2 {
        return;
    }
    let (sweep, end) = (usize::from(up == 0), |item: &Placed, axis: usize| item.position[axis] + item.size[axis]);
    let top = |(index, item): (usize, &Placed)| {
        (end(item, up).saturating_add(problem.rules.padding_on(up)), item.position[sweep], index)
    };
    let mut tops: Vec<(u32, u32, usize)> = layout.items.iter().enumerate().map(top).collect();
    tops.sort_unstable();
    let longest = layout.items.iter().map(|item| item.size[sweep]).max().unwrap_or(0);
    for (upper, item) in layout.items.iter().enumerate() {
        let place = |along: u32| tops.partition_point(|&(level, start, _)| (level, start) < (item.position[up], along));
        for &(_, _, lower) in &tops[place(item.position[sweep].saturating_sub(longest))..place(end(item, sweep))] {
            let other = &layout.items[lower];
            let shared = |axis: usize| {
                end(item, axis).min(end(other, axis)).saturating_sub(item.position[axis].max(other.position[axis]))
            };
            let area: f64 = (0..dimensions).filter(|&axis| axis != up).map(shared).map(f64::from).product();
            if area > 0.0 {
                visit(lower, upper, area);
            }
        }
    }
}
