//! A packing, ours or another tool's, just as it is written.

use std::collections::HashMap;

use anyhow::Result;

use super::measures::Lengths;
use crate::cli::memory::{Texts, push};
use crate::cli::text::{length, quoted};
use crate::error::Error;
use crate::units::{Length, Notation};

/// One placement. What is `None`, the packing does not say.
#[derive(Clone, Copy)]
pub(in crate::cli) struct Entry {
    pub(in crate::cli) bin: u64,
    pub(in crate::cli) position: Lengths,
    pub(in crate::cli) size: Option<Lengths>,
    pub(in crate::cli) rotated: Option<bool>,
    /// An index into [`Listing::bins`].
    pub(in crate::cli) claim: u32,
    /// The item's line in its file, and its turn in the loading order.
    pub(in crate::cli) line: Option<u32>,
    pub(in crate::cli) order: Option<u32>,
}

/// What a placement says of its bin.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(in crate::cli) struct BinClaim {
    pub(in crate::cli) size: Option<Lengths>,
    pub(in crate::cli) stock: Option<usize>,
    pub(in crate::cli) material: Option<String>,
}

/// What a packing says of itself.
#[derive(Default)]
pub(in crate::cli) struct Totals {
    pub(in crate::cli) items: Option<f64>,
    pub(in crate::cli) bins: Option<f64>,
    pub(in crate::cli) cost: Option<f64>,
    pub(in crate::cli) utilisation: Option<f64>,
    pub(in crate::cli) lower_bound: Option<f64>,
}

/// A position and a size.
pub(in crate::cli) type ListedRegion = (Lengths, Lengths);

pub(in crate::cli) struct ListedCut {
    pub(in crate::cli) piece: ListedRegion,
    pub(in crate::cli) axis: usize,
    pub(in crate::cli) position: Length,
    pub(in crate::cli) kerf: Length,
    pub(in crate::cli) stage: u32,
}

/// What a layout has besides its items.
pub(in crate::cli) struct ListedLayout {
    pub(in crate::cli) first_bin: u64,
    pub(in crate::cli) repeats: u64,
    pub(in crate::cli) cost: Option<f64>,
    pub(in crate::cli) weight: Option<f64>,
    pub(in crate::cli) centre_of_gravity: Option<Vec<f64>>,
    pub(in crate::cli) cuts: Vec<ListedCut>,
    pub(in crate::cli) offcuts: Vec<ListedRegion>,
}

/// Copies of an item that are said to be left out.
pub(in crate::cli) struct Unplaced {
    pub(in crate::cli) id: String,
    pub(in crate::cli) count: u64,
    pub(in crate::cli) line: Option<u64>,
    pub(in crate::cli) reason: Option<crate::Reason>,
}

/// Placements: those of a whole packing, or the items of all its layouts, with a layout's index as their bin.
#[derive(Default)]
pub(in crate::cli) struct Listing {
    pub(in crate::cli) entries: Vec<Entry>,
    /// One for each entry; empty where it has none.
    pub(in crate::cli) ids: Texts,
    /// Whether the ids may carry the apostrophe that keeps a spreadsheet from running them.
    pub(in crate::cli) is_csv: bool,
    /// The different things that the entries say of their bins.
    pub(in crate::cli) bins: Vec<BinClaim>,
    indices: HashMap<BinClaim, u32>,
    /// Empty unless the entries are the items of layouts.
    pub(in crate::cli) layouts: Vec<ListedLayout>,
}

/// All that a file says. It has placements, or layouts, or both.
#[derive(Default)]
pub(in crate::cli) struct Document {
    pub(in crate::cli) placements: Option<Listing>,
    pub(in crate::cli) layouts: Option<Listing>,
    /// `None` if the form has no way to list them.
    pub(in crate::cli) unplaced: Option<Vec<Unplaced>>,
    pub(in crate::cli) totals: Totals,
}

impl Listing {
    pub(super) fn push(&mut self, id: &str, entry: Entry) -> Result<()> {
        self.ids.push(id)?;
        push(&mut self.entries, entry)
    }

    pub(super) fn index_of(&mut self, claim: BinClaim) -> Result<u32> {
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

    pub(in crate::cli) fn claim(&self, entry: usize) -> &BinClaim {
        &self.bins[self.entries[entry].claim as usize]
    }

    /// How many copies an entry places.
    pub(in crate::cli) fn copies(&self, entry: usize) -> u64 {
        self.layouts.get(self.entries[entry].bin as usize).map_or(1, |layout| layout.repeats)
    }
}

/// A fault, with the id of its placement if there is one.
pub(super) fn about(id: &str, fault: String) -> String {
    if id.is_empty() { fault } else { format!("item {}: {fault}", quoted(id)) }
}

pub(super) fn bin_number(text: &str, notation: Notation) -> Result<u64, String> {
    text.parse().or_else(|_| match length("bin", text, notation)? {
        Length { numerator, denominator: 1 } => Ok(numerator.into()),
        _ => Err(format!("bin {} is not whole", quoted(text))),
    })
}
