//! A bin's centre of gravity against its middle.

use super::figures::centre_of_gravity;
use super::layout::Bin;
use super::wording::{AXES, fault};
use crate::error::Result;
use crate::model::kind::ItemKind;

pub(super) fn check(bin: &Bin, kinds: &[ItemKind]) -> Result<()> {
    let Some(allowed) = bin.rules.balance else { return Ok(()) };
    let centre = centre_of_gravity(bin.items, kinds, bin.size.len());
    for (axis, &side) in bin.size.iter().enumerate().filter(|&(axis, _)| axis != bin.rules.up_axis) {
        let percent = 100.0 * (centre[axis] / f64::from(side) - 0.5).abs();
        if percent > f64::from(allowed) + 1e-7 {
            let (number, axis) = (bin.number, AXES[axis]);
            return Err(fault(format!(
                "the centre of gravity of bin {number} is {percent:.1}% from the middle along {axis}, but may be only {allowed}%"
            )));
        }
    }
    Ok(())
}
