//! Each stop's boxes can be taken out without moving those of a later one.

use super::layout::Bin;
use super::load::{end, shared_area};
use super::wording::fault;
use crate::error::Result;
use crate::model::kind::ItemKind;
use crate::model::solution::Placed;

/// If `is_ordered`, the items must come in a loading order, which has the last stop first.
pub(super) fn check(bin: &Bin, kinds: &[ItemKind], door: usize, is_ordered: bool) -> Result<()> {
    let stop = |item: &Placed| kinds[item.kind].stop.unwrap_or(u32::MAX);
    let Some(last) = bin.items.iter().map(stop).max() else { return Ok(()) };
    let blame = |late: &Placed, flaw: &str, early: &Placed| {
        let (this, name) = (bin.describe(late), bin.words.item(early.kind));
        Err(fault(format!("{this} in bin {} {flaw} {name}, which is unloaded before it", bin.number))
            .at_item(late.kind))
    };
    for (axis, flaw) in [(bin.rules.up_axis, "lies above"), (door, "bars the door to")] {
        let across: Vec<usize> = (0..bin.size.len()).filter(|&other| other != axis).collect();
        for early in bin.items.iter().filter(|item| stop(item) < last) {
            let is_in_the_way = |late: &&Placed| {
                stop(late) > stop(early)
                    && late.position[axis] >= end(early, axis)
                    && shared_area(early, late, &across) > 0
            };
            bin.items.iter().find(is_in_the_way).map_or(Ok(()), |late| blame(late, flaw, early))?;
        }
    }
    let misplaced = bin.items.windows(2).find(|pair| is_ordered && stop(&pair[0]) < stop(&pair[1]));
    misplaced.map_or(Ok(()), |pair| blame(&pair[1], "is loaded after", &pair[0]))
}
