//! Pinned items lie where they are pinned, and all items on the steps of the alignment.

use std::collections::HashMap;

use super::layout::Bin;
use super::wording::fault;
use crate::error::Result;
use crate::model::pin::Pin;
use crate::model::problem::Problem;
use crate::model::solution::LeftOut;

/// By kind.
pub(super) type Pins = HashMap<usize, Pin>;

pub(super) fn of(problem: &Problem) -> Pins {
    problem.pins.iter().map(|&pin| (pin.kind, pin)).collect()
}

pub(super) fn check(bin: &Bin, pins: &Pins) -> Result<()> {
    for item in bin.items.iter().filter(|_| bin.rules.align > 1 || !pins.is_empty()) {
        let flaw = match pins.get(&item.kind) {
            _ if item.position.iter().any(|at| at % bin.rules.align != 0) => {
                format!("does not lie on multiples of {}", bin.words.length(bin.rules.align))
            }
            Some(pin) if pin.bin != bin.number || pin.position != item.position || item.rotated => {
                let corner = bin.words.lengths(&pin.position[..bin.size.len()], ", ");
                format!("is pinned, unturned, at ({corner}) in bin {}", pin.bin)
            }
            _ => continue,
        };
        return Err(fault(format!("{} in bin {} {flaw}", bin.describe(item), bin.number)).at_item(item.kind));
    }
    Ok(())
}

pub(super) fn check_left_out(left_out: &[LeftOut], pins: &Pins) -> Result<()> {
    match left_out.iter().find(|entry| pins.contains_key(&entry.kind)) {
        Some(entry) => Err(fault("is pinned, but left out".into()).at_item(entry.kind)),
        None => Ok(()),
    }
}
