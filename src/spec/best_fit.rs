//! The tables of kind `best-fit` and `atlas`.

use super::document::Table;
use crate::error::Result;

/// The most open bins, and the most free boxes, that a spec may ask for.
const MAX_KEPT: u64 = 1 << 26;

/// Best fit over the free space of the open bins. It has no guarantee of its own.
#[derive(Clone, Copy, Debug)]
pub(crate) struct BestFit {
    pub(crate) splits: Splits,
    /// Whether, in one dimension, it chooses a bin by what the lengths so far can fill, and not the tightest.
    pub(crate) is_steady: bool,
    pub(crate) open_bins: usize,
    /// How many free boxes it remembers, in all open bins together.
    pub(crate) free_boxes: usize,
}

/// What becomes of the free space around a new item.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Splits {
    /// Every largest free box is kept, overlapping or not.
    Maximal,
    /// It is divided by edge-to-edge cuts.
    Guillotine,
}

impl BestFit {
    /// With the default limits.
    pub(crate) fn with_splits(splits: Splits) -> Self {
        Self { splits, is_steady: false, open_bins: 4096, free_boxes: 65_536 }
    }

    pub(super) fn read(table: &Table) -> Result<Self> {
        table.allow(&["kind", "splits", "segments", "open_bins", "free_boxes"])?;
        let limit = |key: &str, default: usize| -> Result<usize> {
            table.get(key).map_or(Ok(default), |value| Ok(value.integer(1..=MAX_KEPT)? as usize))
        };
        let rules = [("tightest", false), ("steady", true)];
        let is_steady: bool = table.get("segments").map_or(Ok(false), |rule| rule.choice(&rules))?;
        let Self { splits, open_bins, free_boxes, .. } = Self::with_splits(read_splits(table)?);
        Ok(Self {
            splits,
            is_steady,
            open_bins: limit("open_bins", open_bins)?,
            free_boxes: limit("free_boxes", free_boxes)?,
        })
    }

    pub(super) fn dimensions(&self) -> Vec<usize> {
        vec![1, 2, 3]
    }
}

pub(super) fn read_atlas(table: &Table) -> Result<Splits> {
    table.allow(&["kind", "splits"])?;
    read_splits(table)
}

fn read_splits(table: &Table) -> Result<Splits> {
    let splits = [("maximal", Splits::Maximal), ("guillotine", Splits::Guillotine)];
    table.get("splits").map_or(Ok(Splits::Maximal), |value| value.choice(&splits))
}
