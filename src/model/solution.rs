//! What comes of a problem. Positions and sizes hold 0 on the axes that the bins do not have.

use serde::{Deserialize, Serialize};

use super::item::{Item, MAX_DIMENSIONS, Placement};
use super::summary::{SchemeReport, Summary};
use crate::error::{Error, Result, with_room_for};

/// The answer to a [`Problem`](crate::Problem). Every copy of every item is in a layout, or is left out.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Solution {
    /// The bins, numbered from 0 through the layouts and their repeats. From a search, equal bins are one
    /// layout, and the emptiest comes last. Other specs list each bin in the order in which they opened it.
    pub layouts: Vec<Layout>,
    /// What is in no bin, in the order of the problem's kinds.
    pub left_out: Vec<LeftOut>,
    /// The totals. The lower bound is always there: no solution packs the same items for less.
    pub summary: Summary,
    /// The value of the items that are packed.
    pub value: f64,
    /// No solution packs more value.
    pub value_bound: f64,
    /// Whether the value and the cost are both proved to meet their bounds.
    pub optimal: bool,
    /// Why the search stopped.
    pub stop: Stop,
    /// What the Square Scheme chose and showed; `None` for other specs.
    pub scheme: Option<SchemeReport>,
    /// How it does by each preference of the spec, in the spec's order.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub scores: Vec<Score>,
}

/// How a solution does by one preference.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Score {
    /// The preference, as the spec names it.
    pub name: String,
    /// From 0 to 1, without a unit. Less is better.
    pub value: f64,
}

/// Why a search stopped.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Stop {
    /// The solution is proved optimal.
    Optimal,
    /// The spec had nothing more to try.
    #[default]
    Finished,
    /// The effort was spent.
    Effort,
    /// The time was up.
    Time,
    /// The caller asked for it.
    Cancelled,
}

impl Stop {
    /// The word for it in JSON, such as `"effort"`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Optimal => "optimal",
            Self::Finished => "finished",
            Self::Effort => "effort",
            Self::Time => "time",
            Self::Cancelled => "cancelled",
        }
    }
}

/// The contents of one bin, and how many bins have them.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Layout {
    /// The index of its kind of stock.
    pub stock: usize,
    /// The bin's sides, with open ones as they came out.
    pub size: [u32; MAX_DIMENSIONS],
    /// How many bins are packed so.
    pub repeats: u64,
    /// What one of them costs.
    pub cost: f64,
    /// The items, in an order in which they can be loaded: each comes after those that carry it.
    pub items: Vec<Placed>,
    /// The weight of the items of one bin.
    pub weight: u64,
    /// Their centre of gravity, each item's being its middle. If none has a weight, their volumes stand in.
    pub centre_of_gravity: [f64; MAX_DIMENSIONS],
    /// The cuts that take the bin apart, in an order in which they can be made. They are listed for guillotine layouts,
    /// and always in one dimension.
    pub cuts: Vec<Cut>,
    /// The empty pieces that edge-to-edge cuts leave, if they are at least [`Rules::min_offcut`](crate::Rules). No cut
    /// trims them, so each is listed without the margin that is still on it.
    pub offcuts: Vec<Region>,
}

/// One item in a layout.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Placed {
    /// The index of its kind.
    pub kind: usize,
    /// Its corner nearest to the bin's origin.
    pub position: [u32; MAX_DIMENSIONS],
    /// Its sides as placed.
    pub size: [u32; MAX_DIMENSIONS],
    /// Whether `size` differs from the item's own order of sides.
    pub rotated: bool,
}

/// A part of a bin.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Region {
    /// Its corner nearest to the bin's origin.
    pub position: [u32; MAX_DIMENSIONS],
    /// Its sides.
    pub size: [u32; MAX_DIMENSIONS],
}

impl Region {
    /// The part with this corner and these sides.
    pub const fn new<const N: usize>(position: [u32; N], size: [u32; N]) -> Self {
        Self { position: Item::new(position).size, size: Item::new(size).size }
    }

    /// What lies of it between two places on an axis.
    pub(crate) fn between(mut self, axis: usize, from: u32, to: u32) -> Self {
        let end = (self.position[axis] + self.size[axis]).min(to);
        self.position[axis] = self.position[axis].max(from).min(end);
        self.size[axis] = end - self.position[axis];
        self
    }
}

/// One edge-to-edge cut.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Cut {
    /// The piece that it divides: the whole bin, or one that earlier cuts made.
    pub region: Region,
    /// The axis that it divides. A cut of axis 0 runs along y.
    pub axis: usize,
    /// Where on that axis the blade starts, from the bin's origin.
    pub position: u32,
    /// How much it takes from there on: the padding, or less where the blade runs over the piece's edge.
    pub kerf: u32,
    /// Its stage, from 1. Cuts that take off the margin have 0, and trims can be one past the limit on stages.
    pub stage: u32,
}

impl Cut {
    /// What lies before the blade, and beyond it.
    pub(crate) fn halves(&self) -> [Region; 2] {
        let Self { region, axis, position, kerf, .. } = *self;
        [region.between(axis, 0, position), region.between(axis, position + kerf, u32::MAX)]
    }
}

/// Copies of one kind that are in no bin.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct LeftOut {
    /// The index of the kind.
    pub kind: usize,
    /// How many copies.
    pub count: u64,
    /// Why.
    pub reason: Reason,
}

/// Why an item is left out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Reason {
    /// The stock ran out.
    #[default]
    NoRoom,
    /// It fits no kind of stock.
    TooLarge,
    /// It weighs more than any stock that it fits may carry.
    TooHeavy,
    /// It has a side of zero.
    Empty,
}

impl Reason {
    /// The word for it in JSON, such as `"no_room"`.
    pub fn name(self) -> &'static str {
        match self {
            Self::NoRoom => "no_room",
            Self::TooLarge => "too_large",
            Self::TooHeavy => "too_heavy",
            Self::Empty => "empty",
        }
    }
}

/// One copy of an item, and where it went.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Assignment {
    /// The index of its kind.
    pub kind: usize,
    /// The index of its bin's layout.
    pub layout: usize,
    /// Its index in that layout's items, which is its turn in the loading order.
    pub order: usize,
    /// Its bin, position and size.
    pub placement: Placement,
}

impl Solution {
    /// Every packed copy, in the order of the problem's kinds and then of the bins. It fails only for want of memory.
    pub fn assignments(&self) -> Result<Vec<Assignment>> {
        let mut assignments = Vec::new();
        self.collect_in_input_order(&mut assignments, |assignment| assignment)?;
        Ok(assignments)
    }

    /// The same, with each copy mapped as it is stored.
    pub(crate) fn collect_in_input_order<T: Clone + Default>(
        &self,
        output: &mut Vec<T>,
        map: impl Fn(Assignment) -> T,
    ) -> Result<()> {
        let placed =
            || self.layouts.iter().flat_map(|layout| layout.items.iter().map(|item| (item.kind, layout.repeats)));
        let kinds = placed().map(|(kind, _)| kind.saturating_add(1)).max().unwrap_or(0);
        // First how many copies each kind has, and then where its next one goes.
        let mut next: Vec<usize> = with_room_for(kinds)?;
        next.resize(kinds, 0);
        placed().for_each(|(kind, repeats)| next[kind] = next[kind].saturating_add(repeats as usize));
        let total =
            next.iter_mut().fold(0_usize, |before, slot| before.saturating_add(std::mem::replace(slot, before)));
        output.try_reserve_exact(total).map_err(Error::out_of_memory)?;
        output.resize(total, T::default());

        let mut first_bin: u64 = 0;
        for (layout, Layout { items, repeats, .. }) in self.layouts.iter().enumerate() {
            // Only the repeats of a layout with items are bounded by the memory.
            for bin in (0..*repeats).take_while(|_| !items.is_empty()).map(|repeat| first_bin.saturating_add(repeat)) {
                for (order, &Placed { kind, position, size, rotated }) in items.iter().enumerate() {
                    let placement = Placement { bin, position, size, rotated, ..Placement::default() };
                    output[next[kind]] = map(Assignment { kind, layout, order, placement });
                    next[kind] += 1;
                }
            }
            first_bin = first_bin.saturating_add(*repeats);
        }
        Ok(())
    }
}
