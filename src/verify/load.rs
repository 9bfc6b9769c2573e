//! What rests on what: support, fragile items and the loading order.

use std::collections::BTreeMap;

use super::blocked::area_under;
use super::layout::Bin;
use super::wording::fault;
use crate::error::Result;
use crate::model::kind::ItemKind;
use crate::model::solution::{Placed, Region};

/// The bin's items are known not to overlap. If `is_ordered`, they must come in a loading order.
pub(super) fn check(bin: &Bin, kinds: &[ItemKind], blocked: &[Region], is_ordered: bool) -> Result<()> {
    let (up, items) = (bin.rules.up_axis, bin.items);
    let is_ordered = is_ordered && bin.rules.is_load(bin.size.len());
    if !is_ordered && bin.rules.support == 0 && !items.iter().any(|item| kinds[item.kind].fragile) {
        return Ok(());
    }
    let sideways: Vec<usize> = (0..bin.size.len()).filter(|&axis| axis != up).collect();
    let shared_area = |a: &Placed, b: &Placed| shared_area(a, b, &sideways);

    let mut supported: Vec<u128> = vec![0; items.len()];
    let blame = |lower: usize, upper: usize, flaw: &str| {
        let (this, name) = (bin.describe(&items[upper]), bin.words.item(items[lower].kind));
        Err(fault(format!("{this} in bin {} rests on {name}, {flaw}", bin.number)).at_item(items[upper].kind))
    };
    for_each_neighbour_above(items, up, bin.rules.padding_on(up), sideways[0], |lower, upper| {
        let area = shared_area(&items[lower], &items[upper]);
        supported[upper] += area;
        match area {
            1.. if kinds[items[lower].kind].fragile => blame(lower, upper, "which is fragile"),
            1.. if is_ordered && upper < lower => blame(lower, upper, "which is loaded after it"),
            _ => Ok(()),
        }
    })?;
    if bin.rules.support == 0 {
        // An item may hang in the air, and then rests on the first thing that it would fall on.
        let fixed = blocked.iter().map(|&Region { position, size }| Placed { position, size, ..Placed::default() });
        let all: Vec<Placed> = items.iter().copied().chain(fixed).collect();
        let is_over =
            |upper: &Placed, lower: &Placed| upper.position[up] >= end(lower, up) && shared_area(upper, lower) > 0;
        let is_caught =
            |upper: &Placed, lower: &Placed| all.iter().any(|it| end(it, up) > end(lower, up) && is_over(upper, it));
        let mut order: Vec<usize> = (0..items.len()).collect();
        order.sort_unstable_by_key(|&index| items[index].position[sideways[0]]);
        let longest = items.iter().map(|item| item.size[sideways[0]]).max().unwrap_or(0);
        for (index, lower) in items.iter().enumerate().filter(|(_, item)| kinds[item.kind].fragile) {
            let from = |start: u32| order.partition_point(|&other| items[other].position[sideways[0]] < start);
            let near = &order[from(lower.position[sideways[0]].saturating_sub(longest))..from(end(lower, sideways[0]))];
            if let Some(&upper) = near.iter().find(|&&it| is_over(&items[it], lower) && !is_caught(&items[it], lower)) {
                return blame(index, upper, "which is fragile");
            }
        }
        return Ok(());
    }
    for (item, area) in items.iter().zip(supported).filter(|(item, _)| item.position[up] > bin.margins[up][0]) {
        let percent = 100 * (area + area_under(item, blocked, up, &sideways)) / shared_area(item, item);
        if percent < bin.rules.support.into() {
            let (this, number, least) = (bin.describe(item), bin.number, bin.rules.support);
            let message = format!("{this} in bin {number} has {percent}% of its base supported, and needs {least}%");
            return Err(fault(message).at_item(item.kind));
        }
    }
    Ok(())
}

/// What two items share when they are seen along the axis that is not among `axes`.
pub(super) fn shared_area(a: &Placed, b: &Placed, axes: &[usize]) -> u128 {
    let shared = |&axis: &usize| end(a, axis).min(end(b, axis)).saturating_sub(a.position[axis].max(b.position[axis]));
    axes.iter().map(shared).map(u128::from).product()
}

pub(super) fn end(item: &Placed, axis: usize) -> u32 {
    item.position[axis] + item.size[axis]
}

/// Visits each lower and upper item whose top and base are `gap` apart, and overlap along the axis `sweep`.
pub(super) fn for_each_neighbour_above(
    items: &[Placed],
    up: usize,
    gap: u32,
    sweep: usize,
    mut visit: impl FnMut(usize, usize) -> Result<()>,
) -> Result<()> {
    // For each level, the faces there: where each starts, whether it is a base, and its item.
    let mut levels: BTreeMap<u32, Vec<(u32, bool, usize)>> = BTreeMap::new();
    for (index, item) in items.iter().enumerate() {
        levels.entry(item.position[up]).or_default().push((item.position[sweep], true, index));
        levels.entry(end(item, up).saturating_add(gap)).or_default().push((item.position[sweep], false, index));
    }
    for mut faces in levels.into_values() {
        faces.sort_unstable();
        let (mut tops, mut bases): (Vec<usize>, Vec<usize>) = (Vec::new(), Vec::new());
        for (start, is_base, index) in faces {
            let (same, facing) = if is_base { (&mut bases, &mut tops) } else { (&mut tops, &mut bases) };
            facing.retain(|&other| end(&items[other], sweep) > start);
            facing.iter().try_for_each(|&other| if is_base { visit(other, index) } else { visit(index, other) })?;
            same.push(index);
        }
    }
    Ok(())
}
