//! What a packing says of its layouts and its totals, against what is true.

use anyhow::{Result, ensure};

use super::bins::Bins;
use crate::job::listing::{Listing, Totals};
use crate::job::memory::collect;
use crate::job::task::{Group, Task};
use crate::model::item::Sides;
use crate::model::item::volume;
use crate::{Layout, Summary};

/// Another tool may have rounded what is no count by this much.
const ROUNDING: f64 = 0.005;

fn agree(what: &str, claim: Option<f64>, truth: f64, tolerance: f64) -> Result<()> {
    let claim = claim.unwrap_or(truth);
    let slack = if tolerance == 0.0 { 0.0 } else { tolerance.max(1e-9 * truth) };
    ensure!(
        (claim - truth).abs() <= slack,
        "invalid packing: it gives {what} as {claim}, and its placements make {truth}"
    );
    Ok(())
}

pub(super) fn check_totals(claims: &Totals, truth: &Summary) -> Result<()> {
    agree("items", claims.items, truth.items as f64, 0.0)?;
    agree("bins", claims.bins, truth.bins as f64, 0.0)?;
    agree("cost", claims.cost, truth.cost, ROUNDING)?;
    agree("utilisation", claims.utilisation, truth.utilisation, ROUNDING)?;
    let (bound, cost) = (claims.lower_bound.unwrap_or(0.0), truth.cost);
    ensure!(
        bound <= cost + ROUNDING.max(1e-9 * cost),
        "invalid packing: its lower_bound of {bound} is above its own cost of {cost}"
    );
    Ok(())
}

/// The valid `layouts` of a listing have its numbers, costs and loads, and are the bins of any `placements`.
pub(super) fn check_layouts(task: &Task, listing: &Listing, layouts: &Bins, placements: Option<&Bins>) -> Result<()> {
    let mut bins = 0;
    for (index, (listed, (group, layout))) in
        listing.layouts.iter().zip((0..).map_while(|index| layouts.get(index))).enumerate()
    {
        let (group, what) = (&task.groups[group], |field: &str| format!("the {field} of layout {index}"));
        agree(&what("first_bin"), Some(listed.first_bin as f64), bins as f64, 0.0)?;
        agree(&what("cost"), listed.cost, task.cost(cost(group, layout)), ROUNDING)?;
        let weight =
            layout.items.iter().fold(0, |sum: u64, item| sum.saturating_add(group.problem.items[item.kind].weight));
        agree(&what("weight"), listed.weight, task.weights.in_unit(weight), ROUNDING)?;
        if let Some(centre) = &listed.centre_of_gravity {
            ensure!(
                centre.len() == task.setting.dimensions(),
                "invalid packing: {} has {} lengths",
                what("centre_of_gravity"),
                centre.len()
            );
            for (axis, &claim) in centre.iter().enumerate() {
                let truth = task.scale.in_unit(centre_of_gravity(group, layout, axis, weight > 0), 1);
                agree(&what("centre_of_gravity"), Some(claim), truth, ROUNDING)?;
            }
        }
        if let Some(placements) = placements {
            let own = contents(task, group, layout)?;
            for bin in bins..bins + layout.repeats {
                let other = placements.get(bin as usize).filter(|other| other.1.size == layout.size);
                let other = other.map(|(group, layout)| contents(task, &task.groups[group], layout)).transpose()?;
                ensure!(
                    other.as_ref() == Some(&own),
                    "invalid packing: the placements of bin {bin} are not those of its layout"
                );
            }
        }
        bins += layout.repeats;
    }
    Ok(())
}

fn contents<'a>(task: &'a Task, group: &Group, layout: &Layout) -> Result<Vec<(Sides, Sides, &'a str)>> {
    let mut contents = collect(layout.items.iter().map(|item| (item.position, item.size, task.id(group, item.kind))))?;
    contents.sort_unstable();
    Ok(contents)
}

fn cost(group: &Group, layout: &Layout) -> f64 {
    let stock = &group.problem.stock[layout.stock];
    if stock.open.is_empty() {
        return group.cost_of(stock);
    }
    stock.cost.unwrap_or(1.0) * stock.open.iter().map(|&axis| f64::from(layout.size[axis])).product::<f64>()
}

/// Without weights, the volumes stand in.
fn centre_of_gravity(group: &Group, layout: &Layout, axis: usize, has_weights: bool) -> f64 {
    let (mut moment, mut total) = (0.0, 0.0);
    for item in &layout.items {
        let mass = if has_weights { group.problem.items[item.kind].weight as f64 } else { volume(&item.size) };
        moment += mass * (f64::from(item.position[axis]) + f64::from(item.size[axis]) / 2.0);
        total += mass;
    }
    moment / total
}
