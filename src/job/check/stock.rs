//! Which kind of stock each bin of a packing is.

use std::sync::Arc;

use anyhow::{Context, Result, ensure};
use num_traits::ToPrimitive;

use crate::job::listing::{BinClaim, Document};
use crate::job::task::{Group, Task};
use crate::model::item::Sides;
use crate::model::stock::closed_costs;
use crate::spec::{Bins, ratio};
use crate::units::join_sides;
use crate::{Placed, Stock};

/// Gives every group the spec's two-sized or augmented bins, if it has such.
pub(super) fn scale_bins(task: &mut Arc<Task>, document: &Document) -> Result<bool> {
    let Some(spec) = task.setting.spec.clone() else { return Ok(false) };
    let (scale, dimensions) = (task.scale, task.setting.dimensions());
    let (factor, axes) = match spec.bins() {
        Bins::Uniform => return Ok(false),
        Bins::Augmented { scale } => (scale, 0..dimensions),
        Bins::TwoSized { axis, scale } => (scale, *axis..axis + 1),
    };
    ensure!(
        task.setting.stock.len() == 1 && task.setting.stock[0].open.is_empty(),
        "two-sized and augmented specs take one size of bin"
    );
    let given = task.groups[0].problem.stock.first().context("no stock is of the items' material")?.clone();
    let mut scaled = given.size.clone();
    for side in &mut scaled[axes.clone()] {
        *side = (factor * ratio(*side, 1)).to_integer().to_u32().context("the bin is past the limit of 32 bits")?;
    }
    // A packer rounds a scaled side down to its own step, which is at most one unit.
    let is_scaled = |claim: &Sides| {
        let slack = |axis: usize| if axes.contains(&axis) { scaled[axis] % scale.steps() } else { 0 };
        (0..dimensions).all(|axis| ((scaled[axis] - slack(axis)).max(1)..=scaled[axis]).contains(&claim[axis]))
    };
    let claims = document.placements.iter().flat_map(|listing| &listing.bins);
    let claimed = claims.filter_map(|claim| scale.all_to_steps(claim.size.as_ref()?)).find(is_scaled);
    let other = Stock { size: claimed.map_or(scaled, |sides| sides[..dimensions].to_vec()), ..given.clone() };
    let margin = u64::from(task.groups[0].problem.rules.margin);
    let stock = match spec.bins() {
        Bins::Augmented { .. } => vec![other],
        _ if other.size.iter().any(|&side| u64::from(side) <= 2 * margin) => vec![given],
        _ => vec![given.cost(1.0), other.cost(factor.to_f64().unwrap_or(1.0))],
    };
    for group in &mut Arc::make_mut(task).groups {
        (group.stock, group.problem.stock) = (vec![0; stock.len()], stock.clone());
    }
    Ok(true)
}

/// The kind of stock and the size of a bin with these items. Where the packing leaves the kind open, it is the cheapest
/// that can take them, of those that are not `used` up. The error is worded to follow an item's name.
pub(super) fn choose(
    task: &Task,
    group: &Group,
    claim: &BinClaim,
    items: &[Placed],
    used: &[u64],
    is_scaled: bool,
    is_last: bool,
) -> Result<(usize, Sides), String> {
    let (problem, dimensions) = (&group.problem, task.setting.dimensions());
    let end =
        |axis: usize| items.iter().map(|item| item.position[axis].saturating_add(item.size[axis])).max().unwrap_or(0);
    let needed = |stock: &Stock| -> Sides {
        std::array::from_fn(|axis| {
            if axis < dimensions { end(axis).saturating_add(stock.border(&problem.rules, axis)[1]) } else { 0 }
        })
    };
    let size = claim.size.map(|size| task.scale.all_to_steps(&size).unwrap_or_default());
    let is_claimed = |&kind: &usize| {
        let stock = &problem.stock[kind];
        let has_size = |size: Sides| (0..dimensions).all(|axis| stock.is_open(axis) || stock.size[axis] == size[axis]);
        let is_named =
            claim.stock.filter(|_| task.setting.stock.len() > 1).is_none_or(|named| named == group.stock[kind]);
        // With a two-sized spec, a bin without a size is a full one.
        is_named && size.map_or(!is_scaled || kind == 0, has_size)
    };
    let weight = items.iter().fold(0, |sum: u64, item| sum.saturating_add(problem.items[item.kind].weight));
    let costs = if problem.stock.len() > 1 { closed_costs(&problem.stock) } else { Vec::new() };
    let rank = |kind: usize| {
        let (stock, needed) = (&problem.stock[kind], needed(&problem.stock[kind]));
        let is_small = (0..dimensions).any(|axis| stock.size[axis] < needed[axis])
            || stock.payload().is_some_and(|most| weight > most);
        (is_small, stock.count.is_some_and(|count| used[kind] >= count), costs.get(kind).map(|cost| cost.to_bits()))
    };
    let Some(kind) = (0..problem.stock.len()).filter(is_claimed).min_by_key(|&kind| rank(kind)) else {
        return Err(mismatch(task, group, claim, is_scaled));
    };
    let stock = &problem.stock[kind];
    let usual = || match stock.max_pages {
        Some(_) if !is_last => stock.largest(&problem.rules),
        // The last of several pages may be as narrow as it likes.
        Some(_) if used[kind] > 0 => smallest(stock, needed(stock), f64::INFINITY, problem.rules.align),
        _ => smallest(stock, needed(stock), 2.0, problem.rules.align),
    };
    Ok((kind, size.unwrap_or_else(usual)))
}

/// The least size of this stock that has the `needed` sides where it is open.
fn smallest(stock: &Stock, needed: Sides, default_aspect: f64, align: u32) -> Sides {
    let longest = stock.open.iter().map(|&axis| needed[axis]).max().unwrap_or(0);
    let least = (f64::from(longest) / stock.max_aspect.unwrap_or(default_aspect)).ceil() as u32;
    std::array::from_fn(|axis| match stock.size.get(axis) {
        Some(&limit) if stock.is_open(axis) => {
            let side = needed[axis].max(if limit == 0 { least } else { least.min(limit) });
            let side = side.checked_next_multiple_of(align).unwrap_or(side);
            if stock.power_of_two { side.checked_next_power_of_two().unwrap_or(side) } else { side }
        }
        side => side.copied().unwrap_or(0),
    })
}

fn mismatch(task: &Task, group: &Group, claim: &BinClaim, is_scaled: bool) -> String {
    let side = |stock: &Stock, axis: usize| {
        if stock.is_open(axis) { "auto".into() } else { task.scale.text(stock.size[axis]) }
    };
    let name = |stock: &Stock| (0..stock.size.len()).map(|axis| side(stock, axis)).collect::<Vec<String>>().join("x");
    let sizes: Vec<String> = group.problem.stock.iter().take(8).map(name).collect();
    let more = if group.problem.stock.len() > sizes.len() { " or others" } else { "" };
    let hint = if is_scaled || task.setting.is_problem || !task.setting.is_of_command {
        ""
    } else {
        "; two-sized and augmented bins need --spec"
    };
    let size = claim.size.map(|size| join_sides(&size[..task.setting.dimensions()]));
    match (size, claim.stock.filter(|_| task.setting.stock.len() > 1)) {
        _ if sizes.is_empty() => "is placed, but no stock is of its material".into(),
        (Some(size), Some(kind)) if sizes.contains(&size) => {
            format!("has a bin size of {size}, which is not that of its stock {kind}")
        }
        (Some(size), _) => format!("has a bin size of {size}, but the bins are {}{more}{hint}", sizes.join(" or ")),
        (None, _) => "is in a kind of stock that its material does not have".into(),
    }
}
