//! The items of a job, from its document or from a table.

use anyhow::Result;

use super::finish::{Edges, Finish};
use super::read::{Batch, ItemReader, Lengths};
use super::text::quoted;
use crate::error::{Error, ErrorKind};
use crate::units::{Fraction, Unit};

pub(crate) struct Items {
    pub(crate) batch: Batch,
    /// For each row, its index in the document's list, which also has the items that are not packed. `None` for a table.
    pub(crate) entries: Option<Vec<usize>>,
    pub(crate) has_ids: bool,
    pub(crate) unit: Option<Unit>,
    pub(crate) weight_unit: Option<Unit>,
    /// The unit in which they gave their weights, if that is another. Words and reports use it.
    pub(crate) own_weight_unit: Option<Unit>,
}

impl std::ops::Deref for Items {
    type Target = Batch;

    fn deref(&self) -> &Batch {
        &self.batch
    }
}

impl Items {
    /// All rows of a table. `check` sees them after each part, with that part's first row.
    pub(crate) fn of_table(mut reader: ItemReader, check: impl FnMut(&Batch, usize) -> Result<()>) -> Result<Self> {
        let batch = reader.read_all(check)?;
        let (unit, weight_unit) = reader.units();
        let (has_ids, own_weight_unit) = (reader.has_ids(), reader.own_weight_unit());
        Ok(Self { batch, entries: None, has_ids, unit, weight_unit, own_weight_unit })
    }

    /// A weight in the items' own unit, if they have one.
    pub(crate) fn in_own_unit(&self, weight: Fraction) -> Option<(Fraction, Unit)> {
        let own = self.own_weight_unit?;
        Some((self.weight_unit?.convert(weight, own)?, own))
    }

    pub(crate) fn has_weights(&self) -> bool {
        self.details.iter().any(|detail| detail.weight > Fraction::ZERO)
    }

    pub(crate) fn has_max_loads(&self) -> bool {
        self.details.iter().any(|detail| detail.max_load.is_some())
    }

    /// When a row is unloaded, if it says.
    pub(crate) fn stop(&self, row: usize) -> Option<u32> {
        self.details.get(row)?.stop
    }

    pub(crate) fn finish(&self, row: usize) -> Finish {
        self.finishes.get(row).copied().unwrap_or_default()
    }

    /// The index into [`Batch::bands`] of the band on each edge of a row.
    pub(crate) fn edges(&self, row: usize) -> Edges<Option<usize>> {
        self.finish(row).bands
    }

    /// A row's size once it is banded and planed. Its own sides are the size that is cut.
    pub(crate) fn finished(&self, row: usize) -> Lengths {
        self.finish(row).size.unwrap_or(self.rows[row].sides)
    }

    /// Such as `item "door" (items[2])`, or `item "door" (parts.csv, line 4)`.
    pub(crate) fn name(&self, row: usize) -> String {
        match &self.entries {
            Some(entries) => format!("item {} (items[{}])", quoted(self.ids.get(row)), entries[row]),
            None => self.batch.name(row),
        }
    }

    /// What [`Error::item`] is for a row: its index in the document, or among the lines of its table.
    pub(crate) fn index(&self, row: usize) -> usize {
        self.entries.as_ref().map_or((self.rows[row].line as usize).saturating_sub(1), |entries| entries[row])
    }

    /// An error about one row.
    #[cold]
    pub(crate) fn fault(&self, row: usize, kind: ErrorKind, message: &str) -> Error {
        let message = match &self.entries {
            Some(entries) => about_entry(entries[row], self.ids.get(row), message),
            None => self.batch.fault(row, message).to_string(),
        };
        Error::new(kind, message).naming_item(self.index(row))
    }

    /// The description beside a row's id, if it has one.
    pub(crate) fn label(&self, row: usize) -> Option<&str> {
        Some(self.labels.as_ref()?.get(row)).filter(|label| !label.is_empty())
    }

    /// The name of a row's set, if it is in one.
    pub(crate) fn set(&self, row: usize) -> Option<&str> {
        Some(&self.sets[self.details.get(row)?.set? as usize])
    }
}

/// Such as `items[2] ("door"): it is too heavy`. An id that is the index says nothing.
pub(super) fn about_entry(index: usize, id: &str, message: &str) -> String {
    if id == index.to_string() {
        format!("items[{index}]: {message}")
    } else {
        format!("items[{index}] ({}): {message}", quoted(id))
    }
}
