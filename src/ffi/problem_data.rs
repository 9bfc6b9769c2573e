//! The structs that state a problem.

use super::axis::{axis_index, packing_axis};
use super::boundary::invalid;
use super::data::{PACKING_MAX_DIMENSIONS, packing_item};
use super::given::{
    Given, PACKING_GIVEN_COST, PACKING_GIVEN_COUNT, PACKING_GIVEN_MAX_WEIGHT, PACKING_GIVEN_VALUE, nonzero,
};
use super::growable::{first_released_up_to, too_new};
use crate::error::Result;
use crate::model::item::Sides;
use crate::{Item, ItemKind, Rules, Stock};

/// Equal bins that a problem may use: sheets, bars, cartons, offcuts.
///
/// Stock with open sides is one bin, which is made as small as it can be: a strip if one side is open, and
/// otherwise the smallest page or carton. It must be the problem's only stock.
#[repr(C)]
#[derive(Default)]
pub struct packing_stock {
    /// sizeof(packing_stock).
    pub struct_size: u32,
    /// PACKING_GIVEN_COUNT, _COST and _MAX_WEIGHT, joined by |, for the fields whose 0 is not the default.
    pub given: u32,
    /// Its sides, and 0 for the rest. For an open side this is the most that it may be, or 0 for no limit.
    pub size: [u32; PACKING_MAX_DIMENSIONS],
    /// How many there are. The default is as many as it takes.
    pub count: u64,
    /// What one bin costs. The default is its volume over that of the largest kind. An open bin costs this,
    /// or 1, times the product of its open sides.
    pub cost: f64,
    /// The most that one bin may weigh: its items, and its tare. The default is no limit.
    pub max_weight: u64,
    /// The PACKING_AXIS_ numbers of the open sides, joined by |.
    pub open: u32,
    /// Not 0: each open side must be a power of two.
    pub power_of_two: u32,
    /// No open side is more than this many times another. The default is 2, unless an item or a side's limit
    /// forces more. INFINITY is no limit.
    pub max_aspect: f64,
    /// The weight of an empty bin, which counts towards `max_weight`.
    pub tare: u64,
}

/// A box in a kind of stock that no item may enter: a knot, a wheel arch, a reserved pixel. Items may touch it
/// and rest on it, and cuts may cross it.
#[repr(C)]
#[derive(Default)]
pub struct packing_blocked {
    /// sizeof(packing_blocked).
    pub struct_size: u32,
    /// Its corner nearest to the bin's origin.
    pub position: [u32; PACKING_MAX_DIMENSIONS],
    /// Its sides, and 0 for the rest.
    pub size: [u32; PACKING_MAX_DIMENSIONS],
}

/// Equal items of a problem.
#[repr(C)]
#[derive(Default)]
pub struct packing_item_kind {
    /// sizeof(packing_item_kind).
    pub struct_size: u32,
    /// PACKING_GIVEN_COUNT and _VALUE, joined by |, for the fields whose 0 is not the default.
    pub given: u32,
    /// Its size, and how it may turn.
    pub item: packing_item,
    /// Not 0: nothing may rest on it.
    pub fragile: u32,
    /// How many copies there are. The default is 1.
    pub count: u64,
    /// The weight of one copy, in the unit of the stock's `max_weight`.
    pub weight: u64,
    /// What packing one copy is worth, which decides what is left out when stock is short. The default is its
    /// volume.
    pub value: f64,
}

/// What every layout of a solution must keep to. By default there are no rules.
#[repr(C)]
#[derive(Default)]
pub struct packing_rules {
    /// sizeof(packing_rules).
    pub struct_size: u32,
    /// The least distance between two items (a saw's kerf). Items may still touch the border.
    pub padding: u32,
    /// The least distance between an item and the border. The floor of a load lies inside it.
    pub margin: u32,
    /// Not 0: edge-to-edge cuts must take every bin apart. `stages` and `first_cut` imply it.
    pub guillotine: u32,
    /// The most stages of cuts, from 2, in one or two dimensions; 0 for any number. The cuts of a stage are
    /// parallel, and the next stage cuts the other way. After the last, an item may still be trimmed.
    pub stages: u32,
    /// The axis that the cuts of the first stage divide: PACKING_AXIS_Y rips a sheet into strips that run along
    /// x. 0 leaves it to each layout.
    pub first_cut: packing_axis,
    /// The percentage of each item's base that must rest on the floor or on other items. Above 0, the padding
    /// separates items only sideways.
    pub support: u32,
    /// The vertical axis. The default is PACKING_AXIS_Y.
    pub up_axis: packing_axis,
    /// Not 0: an item that is empty, or too large or heavy for all stock, is left out, and is no error.
    pub skip_unfit: u32,
    /// The sides of the smallest offcut to list, in any order. With all at 0, none is listed.
    pub min_offcut: [u32; PACKING_MAX_DIMENSIONS],
    /// Not 0: on each level axis, a bin's centre of gravity is within this percentage of the side from the middle.
    pub balance: u32,
    /// The distance that items keep from the walls on top of the margin, but not from the floor or the ceiling.
    pub clearance: u32,
    /// Not 0: every position, and every open side, is a multiple of this.
    pub align: u32,
}

first_released_up_to! {
    packing_stock.max_aspect: f64,
    packing_blocked.size: Sides,
    packing_item_kind.value: f64,
    packing_rules.min_offcut: Sides,
}

impl packing_stock {
    pub(super) fn to_stock(&self, dimensions: usize) -> Result<Stock> {
        let given =
            Given::new(self.given, PACKING_GIVEN_COUNT | PACKING_GIVEN_COST | PACKING_GIVEN_MAX_WEIGHT, "stock")?;
        if self.open >> PACKING_MAX_DIMENSIONS != 0 {
            return Err(too_new("stock"));
        }
        Ok(Stock {
            tare: self.tare,
            size: first_sides(self.size, dimensions, "stock.size")?,
            count: given.field(PACKING_GIVEN_COUNT, self.count),
            cost: given.field(PACKING_GIVEN_COST, self.cost),
            max_weight: given.field(PACKING_GIVEN_MAX_WEIGHT, self.max_weight),
            open: (0..PACKING_MAX_DIMENSIONS).filter(|axis| self.open >> axis & 1 != 0).collect(),
            power_of_two: self.power_of_two != 0,
            max_aspect: nonzero(self.max_aspect),
            ..Stock::default()
        })
    }
}

impl packing_item_kind {
    pub(super) fn to_kind(&self) -> Result<ItemKind> {
        let given = Given::new(self.given, PACKING_GIVEN_COUNT | PACKING_GIVEN_VALUE, "kinds")?;
        let mut kind = ItemKind::new(Item { size: self.item.size, rotate: self.item.rotate })
            .count(given.field(PACKING_GIVEN_COUNT, self.count).unwrap_or(1))
            .weight(self.weight)
            .fragile(self.fragile != 0);
        kind.value = given.field(PACKING_GIVEN_VALUE, self.value);
        Ok(kind)
    }
}

impl packing_rules {
    pub(super) fn to_rules(&self, dimensions: usize) -> Result<Rules> {
        let min_offcut = nonzero(self.min_offcut).map(|sides| first_sides(sides, dimensions, "rules.min_offcut"));
        Ok(Rules {
            padding: self.padding,
            margin: self.margin,
            guillotine: self.guillotine != 0,
            stages: nonzero(self.stages),
            first_cut: axis_index(self.first_cut, "rules.first_cut")?,
            support: self.support,
            up_axis: axis_index(self.up_axis, "rules.up_axis")?.unwrap_or(Rules::new().up_axis),
            skip_unfit: self.skip_unfit != 0,
            min_offcut: min_offcut.transpose()?,
            balance: nonzero(self.balance),
            clearance: self.clearance,
            align: self.align.max(1),
        })
    }
}

fn first_sides(sides: Sides, dimensions: usize, name: &str) -> Result<Vec<u32>> {
    if sides[dimensions..].iter().any(|&side| side != 0) {
        return Err(invalid(format!("{name} has more sides than the problem's {dimensions}")));
    }
    Ok(sides[..dimensions].to_vec())
}
