//! The rows of an item file.

use rustc_hash::FxHashMap;

use super::{Lengths, Material};
use crate::Item;
use crate::job::finish::{Band, Finish, band_key};
use crate::job::memory::{Texts, push};
use crate::job::text::quoted;
use crate::model::item::Sides;
use crate::units::{Fraction, Scale};

/// One row of an item file: `count` equal items.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Row {
    pub(crate) line: u64,
    pub(crate) sides: Lengths,
    /// At least 1.
    pub(crate) count: u64,
    pub(crate) rotate: bool,
    /// One bit for each side that may point up; 0 if any may.
    pub(crate) up: u8,
    /// The axis of its grain, in two dimensions.
    pub(crate) grain: Option<u8>,
    /// Materials are numbered as they first appear. In a file without any, this is 0.
    pub(crate) material: u16,
}

impl Row {
    /// `None` if a side is no whole number of steps, or too many of them.
    #[inline]
    pub(crate) fn item(&self, scale: Scale) -> Option<Item> {
        scale.all_to_steps(&self.sides).map(|size| self.item_of(size))
    }

    /// An item of this size that may turn as the row's may.
    #[inline]
    pub(crate) fn item_of(&self, size: Sides) -> Item {
        let item = Item::new(size).rotate(self.rotate);
        if self.up == 0 { item } else { (0..3).filter(|side| self.up >> side & 1 == 1).fold(item, Item::point_up) }
    }
}

/// What only a whole problem asks of a row.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Detail {
    pub(crate) weight: Fraction,
    pub(crate) value: Option<f64>,
    pub(crate) fragile: bool,
    /// The most weight that may rest on a copy, in the unit of `weight`.
    pub(crate) max_load: Option<Fraction>,
    /// When it is unloaded, from 1.
    pub(crate) stop: Option<u32>,
    /// An index into [`Batch::sets`].
    pub(crate) set: Option<u32>,
}

/// The place that a row keeps.
#[derive(Clone, Copy)]
pub(crate) struct Pinned {
    pub(crate) row: usize,
    pub(crate) bin: u64,
    pub(crate) position: Lengths,
}

/// Rows that follow each other, with an id for each.
#[derive(Default)]
pub(crate) struct Batch {
    /// What an error puts before a row's line, such as `parts.csv, line`.
    pub(crate) place: String,
    pub(crate) rows: Vec<Row>,
    pub(crate) ids: Texts,
    /// What each row is called beside its id, if the file says so and all rows are read at once.
    pub(crate) labels: Option<Texts>,
    /// The names of the sets.
    pub(crate) sets: Vec<String>,
    /// One for each row, or none if the file has no such columns or they are not asked for.
    pub(crate) details: Vec<Detail>,
    /// The id that each row would have without an id column, or none if that column has an exact name.
    pub(crate) numbers: Vec<u64>,
    /// The materials that first appear in these rows.
    pub(crate) materials: Vec<Material>,
    /// One for each row up to the last that has any, if all rows are read at once.
    pub(crate) finishes: Vec<Finish>,
    /// In the order of their rows.
    pub(crate) pins: Vec<Pinned>,
    /// The kinds of edge band, as they first appear.
    pub(crate) bands: Vec<Band>,
    band_numbers: FxHashMap<String, usize>,
    set_numbers: FxHashMap<String, u32>,
}

impl Batch {
    /// The number of the band with this name. `new` gives it, if it is the first of its kind.
    pub(crate) fn band(&mut self, name: &str, new: impl FnOnce() -> Band) -> usize {
        *self.band_numbers.entry(band_key(name)).or_insert_with(|| {
            self.bands.push(new());
            self.bands.len() - 1
        })
    }

    /// The number of the set with this name.
    pub(crate) fn set_number(&mut self, name: &str) -> u32 {
        *self.set_numbers.entry(name.into()).or_insert_with(|| {
            self.sets.push(name.into());
            self.sets.len() as u32 - 1
        })
    }

    pub(crate) fn set_finish(&mut self, row: usize, finish: Finish) -> anyhow::Result<()> {
        while self.finishes.len() <= row && finish != Finish::default() {
            push(&mut self.finishes, Finish::default())?;
        }
        self.finishes.get_mut(row).into_iter().for_each(|own| *own = finish);
        Ok(())
    }

    /// An error about one row.
    #[cold]
    pub(crate) fn fault(&self, row: usize, message: &str) -> anyhow::Error {
        anyhow::anyhow!("{} {}: item {}: {message}", self.place, self.rows[row].line, quoted(self.ids.get(row)))
    }

    /// Such as `item "door" (parts.csv, line 2)`.
    pub(crate) fn name(&self, row: usize) -> String {
        format!("item {} ({} {})", quoted(self.ids.get(row)), self.place, self.rows[row].line)
    }
}
