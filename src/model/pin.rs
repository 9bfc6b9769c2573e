//! An item that keeps a given place.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::item::{Item, MAX_DIMENSIONS};
use super::kind::ItemKind;
use super::stock::{MAX_BLOCKED, Stock};
use crate::error::{Error, ErrorKind, Result};

/// The place of a kind of item that has one copy. It lies there as its sides are given.
///
/// The bins that have pins come first, so their numbers must run from 0 without a gap.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
#[must_use]
pub struct Pin {
    /// The index of the kind.
    pub kind: usize,
    /// The number of its bin.
    #[serde(default)]
    pub bin: u64,
    /// Its corner nearest to the bin's origin.
    pub position: [u32; MAX_DIMENSIONS],
}

impl Pin {
    /// Pins a kind to this corner in the first bin.
    pub const fn new<const N: usize>(kind: usize, position: [u32; N]) -> Self {
        Self { kind, bin: 0, position: Item::new(position).size }
    }

    /// Sets the number of its bin.
    pub const fn bin(self, bin: u64) -> Self {
        Self { bin, ..self }
    }
}

/// Fails with what makes no sense in them. Whether their places keep the rules is not checked here.
pub(super) fn check(pins: &[Pin], items: &[ItemKind], stock: &[Stock]) -> Result<()> {
    let invalid = |message: String| Err(Error::new(ErrorKind::InvalidArgument, message));
    if pins.is_empty() {
        return Ok(());
    } else if stock.len() > 1 {
        return invalid(format!("pinned items need one kind of stock, and there are {}", stock.len()));
    }
    let (mut bins, mut counts) = (BTreeMap::<usize, u64>::new(), BTreeMap::<u64, usize>::new());
    pins.iter().for_each(|pin| *counts.entry(pin.bin).or_insert(stock[0].blocked.len()) += 1);
    let most = stock[0].max_pages.or(stock[0].count).unwrap_or(if stock[0].open.is_empty() { u64::MAX } else { 1 });
    for &Pin { kind, bin, .. } in pins {
        let Some(ItemKind { count, .. }) = items.get(kind) else {
            return invalid(format!("item {kind} is pinned, but does not exist"));
        };
        let flaw = match () {
            () if bins.insert(kind, bin).is_some() => "is pinned twice".into(),
            () if *count != 1 => format!("is pinned, so its count must be 1, not {count}"),
            () if bin >= most => format!("is pinned to bin {bin}, but there may be only {most}, and they count from 0"),
            () if bin > 0 && !counts.contains_key(&(bin - 1)) => {
                format!("is pinned to bin {bin}, but nothing is pinned to bin {}", bin - 1)
            }
            () if counts[&bin] > MAX_BLOCKED => {
                format!("is pinned to bin {bin}, which is limited to {MAX_BLOCKED} pinned items and blocked boxes")
            }
            () => continue,
        };
        return Err(Error::new(ErrorKind::InvalidItem, flaw).at_item(kind));
    }
    let homes: BTreeMap<u32, u64> = bins.iter().filter_map(|(&kind, &bin)| Some((items[kind].set?, bin))).collect();
    let is_astray = |&(index, kind): &(usize, &ItemKind)| {
        kind.count > 0 && kind.set.and_then(|set| homes.get(&set)).is_some_and(|home| bins.get(&index) != Some(home))
    };
    items.iter().enumerate().find(is_astray).map_or(Ok(()), |(index, _)| {
        let flaw = "is in a set that has pinned items, so all its items must be pinned, and to one bin";
        Err(Error::new(ErrorKind::InvalidItem, flaw).at_item(index))
    })
}
