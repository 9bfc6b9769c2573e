//! The blocked boxes of a bin's stock against what lies in it.

use super::layout::Bin;
use super::placement::describe;
use super::wording::fault;
use crate::error::Result;
use crate::model::item::Sides;
use crate::model::solution::{Placed, Region};

/// Whether a box enters a blocked one. It may touch it.
fn enters(position: &Sides, size: &Sides, blocked: &Region, dimensions: usize) -> bool {
    (0..dimensions).all(|axis| {
        let starts_before =
            |start: u32, other: u32, length: u32| u64::from(start) < u64::from(other) + u64::from(length);
        starts_before(position[axis], blocked.position[axis], blocked.size[axis])
            && starts_before(blocked.position[axis], position[axis], size[axis])
    })
}

/// No item enters a blocked box, and no offcut has one in it.
pub(super) fn check(bin: &Bin, blocked: &[Region], offcuts: &[Region]) -> Result<()> {
    let dimensions = bin.size.len();
    for region in blocked {
        let name = || {
            describe(
                &Placed { position: region.position, size: region.size, ..Placed::default() },
                dimensions,
                bin.words,
            )
        };
        if let Some(item) = bin.items.iter().find(|item| enters(&item.position, &item.size, region, dimensions)) {
            let message = format!("{} enters the blocked box {} of bin {}", bin.describe(item), name(), bin.number);
            return Err(fault(message).at_item(item.kind));
        }
        if let Some(index) =
            offcuts.iter().position(|offcut| enters(&offcut.position, &offcut.size, region, dimensions))
        {
            return Err(fault(format!("offcut {index} of bin {} has the blocked box {} in it", bin.number, name())));
        }
    }
    Ok(())
}

/// Whether a box of these sides has a place between `low` and `high` that enters no blocked box.
///
/// If it has, it has one where it cannot slide back: on each axis at `low`, or just past a blocked box.
pub(super) fn has_place(size: &[u32], low: &[u32], high: &[u32], blocked: &[&Region]) -> bool {
    let Some((&length, rest)) = size.split_last() else { return blocked.is_empty() };
    let (axis, length) = (rest.len(), u64::from(length));
    let end = |region: &Region| u64::from(region.position[axis]) + u64::from(region.size[axis]);
    let starts =
        blocked.iter().map(|region| end(region)).filter(|&start| start > low[axis].into()).chain([low[axis].into()]);
    let starts: std::collections::BTreeSet<u64> = starts.filter(|start| start + length <= high[axis].into()).collect();
    starts.into_iter().any(|start| {
        let is_in_the_way = |region: &&Region| start < end(region) && u64::from(region.position[axis]) < start + length;
        has_place(rest, low, high, &blocked.iter().copied().filter(is_in_the_way).collect::<Vec<&Region>>())
    })
}

/// How much of an item's base lies on the tops of blocked boxes, which may overlap each other.
pub(super) fn area_under(item: &Placed, blocked: &[Region], up: usize, sideways: &[usize]) -> u128 {
    let is_level = |region: &&Region| region.position[up] + region.size[up] == item.position[up];
    covered(item, &blocked.iter().filter(is_level).collect::<Vec<&Region>>(), sideways)
}

/// Cuts the item at every edge along the first of `axes`, so that each top covers all of a slice's length or none.
fn covered(item: &Placed, tops: &[&Region], axes: &[usize]) -> u128 {
    let Some((&axis, rest)) = axes.split_first().filter(|_| !tops.is_empty()) else {
        return u128::from(!tops.is_empty());
    };
    let span = |top: &Region| top.position[axis]..top.position[axis] + top.size[axis];
    let within = |edge: u32| edge.clamp(item.position[axis], item.position[axis] + item.size[axis]);
    let mut edges: Vec<u32> = tops.iter().flat_map(|top| [span(top).start, span(top).end]).map(within).collect();
    edges.sort_unstable();
    edges.dedup();
    let slice = |ends: &[u32]| {
        let across: Vec<&Region> = tops.iter().copied().filter(|top| span(top).contains(&ends[0])).collect();
        u128::from(ends[1] - ends[0]) * covered(item, &across, rest)
    };
    edges.windows(2).map(slice).sum()
}
