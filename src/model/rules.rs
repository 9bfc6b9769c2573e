//! What every layout of a solution must keep to.

use serde::{Deserialize, Serialize};

use super::options::{DEFAULT_UP_AXIS, Options};

/// The rules of a [`Problem`](crate::Problem). By default there are none.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
#[must_use]
pub struct Rules {
    /// The least distance between two items, such as a saw's kerf. Items may still touch the border.
    pub padding: u32,
    /// The least distance between an item and the border. The floor of a load lies inside it.
    pub margin: u32,
    /// Whether edge-to-edge cuts must take every bin apart. `stages` and `first_cut` imply it.
    pub guillotine: bool,
    /// The most stages of cuts, from 2, in one or two dimensions. The cuts of a stage are parallel, and the next stage
    /// cuts the other way. After the last, each piece holds at most one item, which may still be trimmed.
    pub stages: Option<u32>,
    /// The axis that the cuts of the first stage divide: 1 rips a sheet into strips that run along x. `None` leaves it
    /// to each layout.
    pub first_cut: Option<usize>,
    /// The percentage of each item's base that must rest on the floor or on other items. Above 0, the padding
    /// separates items only sideways.
    pub support: u32,
    /// The vertical axis: 0 for x, 1 for y, which is the default, or 2 for z.
    pub up_axis: usize,
    /// Whether an item that is empty, or too large or heavy for all stock, is left out. Otherwise it is an error.
    pub skip_unfit: bool,
    /// The sides of the smallest offcut to list, in any order. `None` lists none.
    pub min_offcut: Option<Vec<u32>>,
    /// On each level axis, a bin's centre of gravity is within this percentage of the side from the middle, from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub balance: Option<u32>,
    /// The distance that items keep from the walls on top of the margin, but not from the floor or the ceiling.
    #[serde(skip_serializing_if = "num_traits::Zero::is_zero")]
    pub clearance: u32,
    /// Every position, and every open side, is a multiple of this.
    #[serde(skip_serializing_if = "num_traits::One::is_one")]
    pub align: u32,
}

impl Default for Rules {
    fn default() -> Self {
        Self {
            padding: 0,
            margin: 0,
            guillotine: false,
            stages: None,
            first_cut: None,
            support: 0,
            up_axis: DEFAULT_UP_AXIS,
            skip_unfit: false,
            min_offcut: None,
            balance: None,
            clearance: 0,
            align: 1,
        }
    }
}

impl Rules {
    /// No rules.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the least distance between two items.
    pub fn padding(self, padding: u32) -> Self {
        Self { padding, ..self }
    }

    /// Sets the least distance to the border.
    pub fn margin(self, margin: u32) -> Self {
        Self { margin, ..self }
    }

    /// Demands edge-to-edge cuts.
    pub fn guillotine(self, guillotine: bool) -> Self {
        Self { guillotine, ..self }
    }

    /// Demands edge-to-edge cuts in at most this many stages.
    pub fn stages(self, stages: u32) -> Self {
        Self { stages: Some(stages), ..self }
    }

    /// Demands edge-to-edge cuts whose first stage divides this axis.
    pub fn first_cut(self, axis: usize) -> Self {
        Self { first_cut: Some(axis), ..self }
    }

    /// Demands that this percentage of each base be supported.
    pub fn support(self, percent: u32) -> Self {
        Self { support: percent, ..self }
    }

    /// Sets the vertical axis.
    pub fn up_axis(self, up_axis: usize) -> Self {
        Self { up_axis, ..self }
    }

    /// Leaves out the items that no stock can take.
    pub fn skip_unfit(self, skip_unfit: bool) -> Self {
        Self { skip_unfit, ..self }
    }

    /// Lists the offcuts that are at least this large.
    pub fn min_offcut(self, sides: &[u32]) -> Self {
        Self { min_offcut: Some(sides.to_vec()), ..self }
    }

    /// Demands that each bin's centre of gravity be within this percentage of a level side from the middle.
    pub fn balance(self, percent: u32) -> Self {
        Self { balance: Some(percent), ..self }
    }

    /// Sets the distance from the walls.
    pub fn clearance(self, clearance: u32) -> Self {
        Self { clearance, ..self }
    }

    /// Demands that positions and open sides be multiples of this.
    pub fn align(self, align: u32) -> Self {
        Self { align, ..self }
    }

    /// Those of them that a packer of a plain list takes.
    pub(crate) fn options(&self) -> Options {
        Options::new().padding(self.padding).margin(self.margin).align(self.align).up_axis(self.up_axis)
    }

    /// The distance from the border along one axis, for stock without a trim.
    pub(crate) fn margin_on(&self, axis: usize) -> u32 {
        self.margin.saturating_add(self.clearance_on(axis))
    }

    pub(crate) fn clearance_on(&self, axis: usize) -> u32 {
        if axis == self.up_axis { 0 } else { self.clearance }
    }

    pub(crate) fn is_guillotine(&self) -> bool {
        self.guillotine || self.stages.is_some() || self.first_cut.is_some()
    }

    /// Whether items stand on each other in so many dimensions, and so have a loading order.
    pub(crate) fn is_load(&self, dimensions: usize) -> bool {
        dimensions == 3 || self.support > 0
    }

    /// The padding along one axis.
    pub(crate) fn padding_on(&self, axis: usize) -> u32 {
        if self.support > 0 && axis == self.up_axis { 0 } else { self.padding }
    }

    /// Fails with what makes no sense in so many dimensions.
    pub(crate) fn validate(&self, dimensions: usize) -> Result<(), String> {
        Err(if let Some(stages) = self.stages.filter(|&stages| stages < 2) {
            format!("the limit on stages is {stages}, but must be at least 2")
        } else if self.stages.is_some() && dimensions > 2 {
            format!("a limit on stages is for one or two dimensions, not {dimensions}")
        } else if let Some(axis) = self.first_cut.filter(|&axis| axis >= dimensions) {
            format!("the first cut divides axis {axis}, but the axes are 0 to {}", dimensions - 1)
        } else if self.align == 0 {
            "the alignment is 0, but must be at least 1".into()
        } else if self.support > 100 {
            format!("the support is {}%, but can be at most 100%", self.support)
        } else if self.support > 0 && !(2..=3).contains(&dimensions) {
            format!("support is for two or three dimensions, not {dimensions}")
        } else if let Some(percent) = self.balance.filter(|percent| !(1..=50).contains(percent)) {
            format!("the balance is {percent}%, but must be from 1% to 50%")
        } else if (self.balance.is_some() || self.clearance > 0) && !(2..=3).contains(&dimensions) {
            format!("a balance and a clearance are for two or three dimensions, not {dimensions}")
        } else if let Some(sides) = self.min_offcut.as_ref().map(Vec::len).filter(|&sides| sides != dimensions) {
            format!("the smallest offcut has {sides} sides, but the stock has {dimensions}")
        } else {
            return Ok(());
        })
    }
}
