//! A kind of item: one shape in many copies.

use serde::{Deserialize, Serialize};

use super::item::{Item, MAX_DIMENSIONS};

/// Equal items of a [`Problem`](crate::Problem).
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(into = "Record", try_from = "Record")]
#[non_exhaustive]
#[must_use]
pub struct ItemKind {
    /// Its size, and how it may turn.
    pub item: Item,
    /// How many copies there are.
    pub count: u64,
    /// The weight of one copy, in the unit of [`Stock::max_weight`](crate::Stock::max_weight).
    pub weight: u64,
    /// What packing one copy is worth, which decides what is left out when stock is short. `None` is its volume.
    pub value: Option<f64>,
    /// Whether nothing may rest on it.
    pub fragile: bool,
    /// All copies of the kinds with one number here share a bin, or are left out together. Other items may join them.
    pub set: Option<u32>,
    /// The most weight that may rest on a copy. A box passes its own weight and its load to the boxes under it, in
    /// proportion to the areas that touch.
    pub max_load: Option<u64>,
    /// When it is unloaded, from 1. No item of a later stop lies above it, or between it and the door. `None` is last.
    pub stop: Option<u32>,
}

impl ItemKind {
    /// One weightless copy of `item`.
    pub const fn new(item: Item) -> Self {
        Self { item, count: 1, weight: 0, value: None, fragile: false, set: None, max_load: None, stop: None }
    }

    /// Sets the number of copies.
    pub const fn count(mut self, count: u64) -> Self {
        self.count = count;
        self
    }

    /// Sets the weight of one copy.
    pub const fn weight(mut self, weight: u64) -> Self {
        self.weight = weight;
        self
    }

    /// Sets the value of one copy.
    pub const fn value(mut self, value: f64) -> Self {
        self.value = Some(value);
        self
    }

    /// Forbids or allows other items to rest on it.
    pub const fn fragile(mut self, fragile: bool) -> Self {
        self.fragile = fragile;
        self
    }

    /// Sets the most weight that may rest on a copy.
    pub const fn max_load(mut self, weight: u64) -> Self {
        self.max_load = Some(weight);
        self
    }

    /// Sets when it is unloaded.
    pub const fn stop(mut self, stop: u32) -> Self {
        self.stop = Some(stop);
        self
    }

    /// Puts its copies into the set with this number.
    pub const fn set(mut self, set: u32) -> Self {
        self.set = Some(set);
        self
    }
}

impl From<Item> for ItemKind {
    fn from(item: Item) -> Self {
        Self::new(item)
    }
}

/// A kind as it is stored.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Record {
    size: Vec<u32>,
    count: Option<u64>,
    #[serde(default)]
    rotate: bool,
    /// The sides that may point up; empty if the item does not say.
    #[serde(default)]
    up: Vec<usize>,
    #[serde(default)]
    weight: u64,
    value: Option<f64>,
    #[serde(default)]
    fragile: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    set: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    max_load: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    stop: Option<u32>,
}

impl From<ItemKind> for Record {
    fn from(ItemKind { item, count, weight, value, fragile, set, max_load, stop }: ItemKind) -> Self {
        let size = item.size[..item.sides()].to_vec();
        let up = (0..3).filter(|&side| item.is_upright() && item.may_point_up(side)).collect();
        Self { size, count: Some(count), rotate: item.may_rotate(), up, weight, value, fragile, set, max_load, stop }
    }
}

impl TryFrom<Record> for ItemKind {
    type Error = String;

    fn try_from(
        Record { size, count, rotate, up, weight, value, fragile, set, max_load, stop }: Record,
    ) -> Result<Self, String> {
        let mut sides = [0; MAX_DIMENSIONS];
        let too_many = || format!("an item has at most {MAX_DIMENSIONS} sides, not {}", size.len());
        sides.get_mut(..size.len()).ok_or_else(too_many)?.copy_from_slice(&size);
        let item = up.into_iter().fold(Item::new(sides).rotate(rotate), Item::point_up);
        Ok(Self { item, count: count.unwrap_or(1), weight, value, fragile, set, max_load, stop })
    }
}
