//! A packing, ours or another tool's, just as it is written.

mod forms;
pub(crate) mod json;
mod totals;

use std::collections::HashMap;

use anyhow::Result;
use serde_json::Value;
use serde_json::value::RawValue;

use crate::error::Error;
use crate::job::memory::{Texts, push};
use crate::job::read::Lengths;
use crate::job::text::{length, quoted};
use crate::units::{Length, Notation};
use crate::{SchemeReport, Score, Stop};

/// One placement. What is `None`, the packing does not say.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub(crate) bin: u64,
    pub(crate) position: Lengths,
    pub(crate) size: Option<Lengths>,
    pub(crate) rotated: Option<bool>,
    /// An index into [`Listing::bins`].
    pub(crate) claim: u32,
    /// The item's line in its file, and its turn in the loading order.
    pub(crate) line: Option<u32>,
    pub(crate) order: Option<u32>,
}

/// What a placement says of its bin.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct BinClaim {
    pub(crate) size: Option<Lengths>,
    pub(crate) stock: Option<usize>,
    pub(crate) material: Option<String>,
}

/// What a packing says of itself, or of one material.
#[derive(Default)]
pub(crate) struct Totals {
    pub(crate) items: Option<f64>,
    pub(crate) bins: Option<f64>,
    pub(crate) cost: Option<f64>,
    pub(crate) utilisation: Option<f64>,
    pub(crate) lower_bound: Option<f64>,
    pub(crate) optimal: bool,
    pub(crate) value: Option<f64>,
    pub(crate) value_bound: Option<f64>,
    pub(crate) stop: Stop,
    pub(crate) scores: Vec<Score>,
    pub(crate) scheme: Option<SchemeReport>,
    pub(crate) material: String,
    pub(crate) shop: Claims,
}

/// The fields that an object has of those for a workshop, as they are written.
pub(crate) type Claims = Vec<(&'static str, Value)>;

fn claims<const N: usize>(fields: [(&'static str, Option<&RawValue>); N]) -> Claims {
    fields.into_iter().filter_map(|(key, raw)| Some((key, serde_json::from_str(raw?.get()).ok()?))).collect()
}

/// A position and a size.
pub(crate) type ListedRegion = (Lengths, Lengths);

pub(crate) struct ListedCut {
    pub(crate) piece: ListedRegion,
    pub(crate) axis: usize,
    pub(crate) position: Length,
    pub(crate) kerf: Length,
    pub(crate) stage: u32,
}

/// What a layout has besides its items.
pub(crate) struct ListedLayout {
    pub(crate) first_bin: u64,
    pub(crate) repeats: u64,
    pub(crate) cost: Option<f64>,
    pub(crate) weight: Option<f64>,
    pub(crate) gross_weight: Option<f64>,
    pub(crate) centre_of_gravity: Option<Vec<f64>>,
    pub(crate) cuts: Vec<ListedCut>,
    pub(crate) offcuts: Vec<ListedRegion>,
    /// Its own, and those of the items that have any, after their place in it.
    pub(crate) shop: Claims,
    pub(crate) item_shop: Vec<(usize, Claims)>,
}

/// Copies of an item that are said to be left out.
pub(crate) struct Unplaced {
    pub(crate) id: String,
    pub(crate) count: u64,
    pub(crate) line: Option<u64>,
    pub(crate) reason: Option<crate::Reason>,
}

/// Placements: those of a whole packing, or the items of all its layouts, with a layout's index as their bin.
#[derive(Default)]
pub(crate) struct Listing {
    pub(crate) entries: Vec<Entry>,
    /// One for each entry; empty where it has none.
    pub(crate) ids: Texts,
    /// Whether the ids may carry the apostrophe that keeps a spreadsheet from running them.
    pub(crate) is_csv: bool,
    /// The different things that the entries say of their bins.
    pub(crate) bins: Vec<BinClaim>,
    indices: HashMap<BinClaim, u32>,
    /// Empty unless the entries are the items of layouts.
    pub(crate) layouts: Vec<ListedLayout>,
}

/// All that a file says. It has placements, or layouts, or both.
#[derive(Default)]
pub(crate) struct Document {
    pub(crate) placements: Option<Listing>,
    pub(crate) layouts: Option<Listing>,
    /// `None` if the form has no way to list them.
    pub(crate) unplaced: Option<Vec<Unplaced>>,
    pub(crate) totals: Totals,
    pub(crate) materials: Vec<Totals>,
}

impl Listing {
    pub(crate) fn push(&mut self, id: &str, entry: Entry) -> Result<()> {
        self.ids.push(id)?;
        push(&mut self.entries, entry)
    }

    pub(crate) fn index_of(&mut self, claim: BinClaim) -> Result<u32> {
        let last = self.entries.last().map(|entry| entry.claim).filter(|&last| self.bins[last as usize] == claim);
        if let Some(index) = last.or_else(|| self.indices.get(&claim).copied()) {
            return Ok(index);
        }
        let index = self.bins.len().try_into()?;
        self.indices.try_reserve(1).map_err(Error::out_of_memory)?;
        self.indices.insert(claim.clone(), index);
        push(&mut self.bins, claim)?;
        Ok(index)
    }

    pub(crate) fn claim(&self, entry: usize) -> &BinClaim {
        &self.bins[self.entries[entry].claim as usize]
    }

    /// How many copies an entry places.
    pub(crate) fn copies(&self, entry: usize) -> u64 {
        self.layouts.get(self.entries[entry].bin as usize).map_or(1, |layout| layout.repeats)
    }
}

/// A fault, with the id of its placement if there is one.
pub(crate) fn about(id: &str, fault: String) -> String {
    if id.is_empty() { fault } else { format!("item {}: {fault}", quoted(id)) }
}

pub(crate) fn bin_number(text: &str, notation: Notation) -> Result<u64, String> {
    text.parse().or_else(|_| match length("bin", text, notation)? {
        Length { numerator, denominator: 1 } => Ok(numerator.into()),
        _ => Err(format!("bin {} is not whole", quoted(text))),
    })
}
