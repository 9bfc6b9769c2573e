//! A loading order in steps, each a block or a layer of one product.

use std::ops::Range;

use crate::model::item::Sides;
use crate::{Placed, Rules};

/// Items that follow each other in the loading order.
pub(super) struct Step {
    pub(super) items: Range<usize>,
    /// The corner of all of them that is nearest to the origin.
    pub(super) corner: Sides,
    /// How many lie along each axis, if they are a whole block. Otherwise they stand on one level.
    pub(super) block: Option<Sides>,
}

pub(super) fn steps(items: &[Placed], rules: &Rules) -> Vec<Step> {
    let (mut steps, mut start, up) = (Vec::new(), 0, rules.up_axis);
    while let Some(first) = items.get(start) {
        let (rest, level) = (&items[start..], |item: &Placed| (item.kind, item.position[up], item.size[up]));
        let (in_block, block) = longest_block(rest, rules);
        let count = rest.iter().take_while(|item| level(item) == level(first)).count().max(in_block);
        let corner = std::array::from_fn(|axis| rest[..count].iter().map(|it| it.position[axis]).min().unwrap_or(0));
        steps.push(Step { items: start..start + count, corner, block: (count == in_block).then_some(block) });
        start += count;
    }
    steps
}

/// The most items from the first on that fill a grid without gaps, and how many of them lie along each axis.
fn longest_block(items: &[Placed], rules: &Rules) -> (usize, Sides) {
    let first = &items[0];
    let pitch: Sides = std::array::from_fn(|axis| first.size[axis].saturating_add(rules.padding_on(axis)).max(1));
    let is_in_grid = |item: &&Placed| {
        let is_in_line = |axis: usize| item.position[axis].abs_diff(first.position[axis]).is_multiple_of(pitch[axis]);
        (item.kind, item.size) == (first.kind, first.size) && (0..pitch.len()).all(is_in_line)
    };
    let (mut low, mut high, mut longest) = (first.position, first.position, (0, Sides::default()));
    for (count, item) in (1..).zip(items.iter().take_while(is_in_grid)) {
        let block: Sides = std::array::from_fn(|axis| {
            (low[axis], high[axis]) = (low[axis].min(item.position[axis]), high[axis].max(item.position[axis]));
            (high[axis] - low[axis]) / pitch[axis] + 1
        });
        if block.iter().map(|&along| u128::from(along)).product::<u128>() == count as u128 {
            longest = (count, block);
        }
    }
    longest
}
