//! A bin's centre of gravity against its middle.

use super::layout::Bin;
use super::stock::volume;
use super::wording::{AXES, fault};
use crate::error::Result;
use crate::model::kind::ItemKind;
use crate::model::solution::Placed;

pub(super) fn check(bin: &Bin, kinds: &[ItemKind]) -> Result<()> {
    let Some(allowed) = bin.rules.balance else { return Ok(()) };
    let has_weight = bin.items.iter().any(|item| kinds[item.kind].weight > 0);
    let mass =
        |item: &Placed| if has_weight { kinds[item.kind].weight as f64 } else { volume(&item.size[..bin.size.len()]) };
    for (axis, &side) in bin.size.iter().enumerate().filter(|&(axis, _)| axis != bin.rules.up_axis) {
        let moment = |item: &Placed| mass(item) * (f64::from(item.position[axis]) + f64::from(item.size[axis]) / 2.0);
        let centre = bin.items.iter().map(moment).sum::<f64>() / bin.items.iter().map(mass).sum::<f64>();
        let percent = 100.0 * (centre / f64::from(side) - 0.5).abs();
        if percent > f64::from(allowed) + 1e-7 {
            let (number, axis) = (bin.number, AXES[axis]);
            return Err(fault(format!(
                "the centre of gravity of bin {number} is {percent:.1}% from the middle along {axis}, but may be only {allowed}%"
            )));
        }
    }
    Ok(())
}
