//! Each stop's boxes can be taken out without moving those of a later one.

use super::layout::Bin;
use super::load::{end, shared_area};
use super::wording::fault;
use crate::error::Result;
use crate::model::kind::ItemKind;
use crate::model::solution::Placed;

/// If `is_ordered`, the items must come in a loading order, which has the last stop first.
pub(super) fn check(bin: &Bin, kinds: &[ItemKind], door: usize, is_ordered: bool) -> Result<()> {
    if bin.items.iter().all(|item| kinds[item.kind].stop.is_none()) {
        return Ok(());
    }
    let stops: Vec<(&Placed, u32)> = bin.items.iter().map(|it| (it, kinds[it.kind].stop.unwrap_or(u32::MAX))).collect();
    let Some(last) = stops.iter().map(|it| it.1).max() else { return Ok(()) };
    let blame = |late: &Placed, flaw: &str, early: &Placed| {
        let (this, name) = (bin.describe(late), bin.words.item(early.kind));
        Err(fault(format!("{this} in bin {} {flaw} {name}, which is unloaded before it", bin.number))
            .at_item(late.kind))
    };
    for (axis, flaw) in [(bin.rules.up_axis, "lies above"), (door, "bars the door to")] {
        let across: Vec<usize> = (0..bin.size.len()).filter(|&other| other != axis).collect();
        for &(early, stop) in stops.iter().filter(|it| it.1 < last) {
            let is_in_the_way = |&&(late, own): &&(&Placed, u32)| {
                own > stop && late.position[axis] >= end(early, axis) && shared_area(early, late, &across) > 0
            };
            stops.iter().find(is_in_the_way).map_or(Ok(()), |late| blame(late.0, flaw, early))?;
        }
    }
    let misplaced = stops.windows(2).find(|pair| is_ordered && pair[0].1 < pair[1].1);
    misplaced.map_or(Ok(()), |pair| blame(pair[1].0, "is loaded after", pair[0].0))
}
