//! One placement against its item and its bin. An error is the fault, worded to follow the item's name.

use super::margins::Margins;
use super::wording::{AXES, Wording};
use crate::model::item::{Item, Sides};
use crate::model::solution::Placed;

/// It has the item's sides, in an order that the item allows.
pub(super) fn check_shape(
    item: &Item,
    placed: &Placed,
    dimensions: usize,
    up_axis: usize,
    words: &dyn Wording,
) -> Result<(), String> {
    let unused = |lengths: &Sides| lengths[dimensions..].iter().all(|&side| side == 0);
    if !(unused(&item.size) && unused(&placed.size) && unused(&placed.position)) {
        return Err(format!("has a side or a coordinate beyond the bin's {dimensions} dimensions"));
    }
    let own = || words.lengths(&item.size[..dimensions], "x");
    let size = || words.lengths(&placed.size[..dimensions], "x");
    let turned = placed.size != item.size;
    let is_up = |side: usize| item.may_point_up(side) && item.size[side] == placed.size[up_axis];
    Err(if item.size[..dimensions].contains(&0) {
        format!("{} has a side of zero", own())
    } else if turned && sorted(placed.size) != sorted(item.size) {
        format!("is {}, but is placed as {}", own(), size())
    } else if turned && !item.may_rotate() {
        format!("is {} and may not rotate, but is placed as {}", own(), size())
    } else if item.is_upright() && !(0..dimensions).any(is_up) {
        format!("is {}, and is tipped over as {}, with {} vertical", own(), size(), AXES[up_axis])
    } else if turned != placed.rotated {
        format!("is {} and placed as {}, but `rotated` is {}", own(), size(), placed.rotated)
    } else {
        return Ok(());
    })
}

/// It lies inside the margin of the bin with this number and these sides.
pub(super) fn check_position(
    placed: &Placed,
    number: u64,
    bin: &[u32],
    margins: &Margins,
    words: &dyn Wording,
) -> Result<(), String> {
    for (axis, &side) in bin.iter().enumerate() {
        let [near, far] = margins[axis];
        let end = u64::from(placed.position[axis]) + u64::from(placed.size[axis]);
        let breach = if end > side.into() {
            "sticks out of".into()
        } else if placed.position[axis] < near || end + u64::from(far) > side.into() {
            let margin = if placed.position[axis] < near { near } else { far };
            format!("enters the margin of {} of", words.length(margin))
        } else {
            continue;
        };
        let (place, sides) = (describe(placed, bin.len(), words), words.lengths(bin, "x"));
        return Err(format!("{place} {breach} bin {number} ({sides}) along {}", AXES[axis]));
    }
    Ok(())
}

/// Such as `600x400 at (0, 20)`.
pub(super) fn describe(placed: &Placed, dimensions: usize, words: &dyn Wording) -> String {
    let size = words.lengths(&placed.size[..dimensions], "x");
    format!("{size} at ({})", words.lengths(&placed.position[..dimensions], ", "))
}

fn sorted(mut sides: Sides) -> Sides {
    sides.sort_unstable();
    sides
}
