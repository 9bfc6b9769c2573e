//! Which row of the items each entry of a packing places.

use std::collections::HashMap;

use anyhow::{Result, bail};

use crate::error::{Error, ErrorKind};
use crate::job::items::Items;
use crate::job::listing::{Entry, Listing};
use crate::job::memory::Texts;
use crate::job::read::{Lengths, Row};
use crate::job::text::{quoted, unescaped};
use crate::picture::counted;
use crate::verify::collect;

/// Stands for no row.
const NONE: usize = usize::MAX;

/// Rows can share an id, or have none, so their sizes choose among them. The rules apply in this order,
/// which leaves the rows that may turn for the entries that need them.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Rule {
    /// An entry that is not rotated takes a row of its size that may not turn,
    Fixed,
    /// or one that may.
    Unturned,
    /// Any entry takes a row that can turn into its size,
    Turned,
    /// or else some row with its id, so that the verifier can say what is wrong with it.
    Any,
}

impl Rule {
    fn key(self, mut sides: Lengths) -> Option<Lengths> {
        if self == Self::Turned {
            sides.sort_unstable();
        }
        (self != Self::Any).then_some(sides)
    }

    fn takes_row(self, row: &Row) -> bool {
        self == Self::Any || row.rotate != (self == Self::Fixed)
    }

    fn takes_entry(self, entry: &Entry) -> bool {
        self == Self::Any || entry.size.is_some() && (self == Self::Turned || entry.rotated != Some(true))
    }
}

/// How the rows are known to the packing.
#[derive(Clone, Copy)]
pub(super) struct Names<'a> {
    pub(super) ids: &'a Texts,
    /// Whether the items have ids of their own, and not only their numbers.
    pub(super) are_given: bool,
    /// What an error calls all the items.
    pub(super) source: &'a str,
}

pub(super) struct Matching<'a> {
    pub(super) items: &'a Items,
    pub(super) names: Names<'a>,
    pub(super) listing: &'a Listing,
    /// Ids count only if both files have them, or the packing's are the numbers of rows.
    by_id: bool,
    /// For each entry.
    pub(super) rows: Vec<usize>,
    /// For each row, how many copies are still unplaced.
    pub(super) left: Vec<u64>,
}

/// Whether every id of the packing is one that a row without an id gets. Another tool may count otherwise.
pub(super) fn names_rows(ids: &Texts, rows: usize, listing: &Listing) -> Result<bool> {
    let number = |id: &str| -> Option<u64> { id.parse().ok().filter(|_| id == "0" || !id.starts_with(['0', '+'])) };
    // Rows with a count of 0 leave gaps in the numbers.
    let numbers: Vec<Option<u64>> = collect((0..rows).map(|row| number(ids.get(row))))?;
    Ok((0..listing.entries.len()).all(|entry| numbers.binary_search(&number(listing.ids.get(entry))).is_ok()))
}

impl<'a> Matching<'a> {
    /// Finds the row of each entry. No row has more entries than copies.
    pub(super) fn new(batch: &'a Items, names: Names<'a>, listing: &'a Listing) -> Result<Self> {
        let by_id = listing.ids.bytes() > 0 && (names.are_given || names_rows(names.ids, batch.rows.len(), listing)?);
        let rows = collect(listing.entries.iter().map(|_| NONE))?;
        let mut matching =
            Self { items: batch, names, listing, by_id, rows, left: collect(batch.rows.iter().map(|_| 0))? };
        if !matching.follow_lines()? && !matching.follow_order() {
            matching.forget();
            // Another tool writes an apostrophe only where the id has one.
            for (by_material, unescape) in [(true, true), (false, true), (false, false)] {
                for rule in [Rule::Fixed, Rule::Unturned, Rule::Turned, Rule::Any] {
                    matching.apply(rule, by_material, unescape)?;
                }
            }
        }
        let Some(entry) = matching.rows.iter().position(|&row| row == NONE) else { return Ok(matching) };
        let id = matching.entry_id(entry, true);
        match (0..batch.rows.len()).find(|&row| matching.row_id(row) == id) {
            _ if !by_id => {
                let items = counted(batch.rows.iter().map(|row| row.count).sum(), "item");
                bail!("invalid packing: it has {} for {items}", counted(matching.rows.len() as u64, "placement"))
            }
            Some(row) => bail!("invalid packing: {} is placed more often than its count", batch.name(row)),
            None => bail!("invalid packing: it places {}, which is no item of {}", quoted(id), names.source),
        }
    }

    /// An error about one entry.
    pub(super) fn fault(&self, entry: usize, message: &str) -> anyhow::Error {
        let message = format!("invalid packing: {}: {message}", self.items.name(self.rows[entry]));
        Error::new(ErrorKind::InvalidPacking, message).naming_item(self.items.index(self.rows[entry])).into()
    }

    fn forget(&mut self) {
        self.rows.fill(NONE);
        self.left.iter_mut().zip(&self.items.rows).for_each(|(left, row)| *left = row.count);
    }

    /// Gives the entry this row, if that has enough copies left.
    fn take(&mut self, entry: usize, row: usize) -> bool {
        let Some(left) = self.left[row].checked_sub(self.listing.copies(entry)) else { return false };
        (self.rows[entry], self.left[row]) = (row, left);
        true
    }

    fn row_id(&self, row: usize) -> &'a str {
        if self.by_id { self.names.ids.get(row) } else { "" }
    }

    fn entry_id(&self, entry: usize, unescape: bool) -> &'a str {
        let id: &str = if self.by_id { self.listing.ids.get(entry) } else { "" };
        if unescape && self.listing.is_csv { unescaped(id) } else { id }
    }

    /// Whether the entry has the row's id, and its size in an order that it allows.
    fn agrees(&self, index: usize, row: usize) -> bool {
        let (entry, Row { sides, rotate, .. }) = (&self.listing.entries[index], self.items.rows[row]);
        let is_size = |size: Lengths| {
            let turned = size != sides;
            entry.rotated.is_none_or(|rotated| rotated == turned)
                && (!turned || rotate && Rule::Turned.key(size) == Rule::Turned.key(sides))
        };
        self.entry_id(index, true) == self.row_id(row) && entry.size.is_none_or(is_size)
    }

    /// Gives each entry the row on its line, and says whether each pair agrees. The file may have been edited since.
    fn follow_lines(&mut self) -> Result<bool> {
        self.forget();
        let (rows, entries) = (&self.items.rows, &self.listing.entries);
        if entries.iter().any(|entry| entry.line.is_none()) {
            return Ok(false);
        }
        // A job may give its items' lines in any order.
        let mut by_line: Vec<usize> = collect(0..rows.len())?;
        by_line.sort_unstable_by_key(|&row| (rows[row].line, row));
        Ok(entries.iter().enumerate().all(|(index, entry)| {
            let place = entry.line.and_then(|it| by_line.binary_search_by_key(&it.into(), |&row| rows[row].line).ok());
            place.map(|place| by_line[place]).is_some_and(|row| self.agrees(index, row) && self.take(index, row))
        }))
    }

    /// Pairs entries with rows in order, and says whether each pair agrees.
    fn follow_order(&mut self) -> bool {
        self.forget();
        let (materials, mut next) = (self.materials(), 0);
        (0..self.rows.len()).all(|index| {
            let is_material =
                |row: &Row| materials[self.listing.entries[index].claim as usize].is_none_or(|own| own == row.material);
            let agrees = self.items.rows.get(next).is_some_and(is_material)
                && self.agrees(index, next)
                && self.take(index, next);
            next += usize::from(agrees && self.left[next] == 0);
            agrees
        })
    }

    /// For each of the packing's claims, the items' material that it names.
    fn materials(&self) -> Vec<Option<u16>> {
        let numbers: HashMap<String, u16> = self.items.materials.iter().map(ToString::to_string).zip(0..).collect();
        self.listing.bins.iter().map(|claim| numbers.get(claim.material.as_ref()?).copied()).collect()
    }

    fn apply(&mut self, rule: Rule, by_material: bool, unescape: bool) -> Result<()> {
        let materials = self.materials();
        if !self.rows.contains(&NONE) || by_material && materials.iter().all(Option::is_none) {
            return Ok(());
        }
        // The first row with each key that has copies left, and for each row the next such one.
        let mut first: HashMap<(&str, Option<u16>, Option<Lengths>), usize> = HashMap::new();
        let mut next: Vec<usize> = collect(self.left.iter().map(|_| NONE))?;
        for (index, row) in self.items.rows.iter().enumerate().rev() {
            if self.left[index] > 0 && rule.takes_row(row) {
                first.try_reserve(1).map_err(Error::out_of_memory)?;
                let key = (self.row_id(index), by_material.then_some(row.material), rule.key(row.sides));
                next[index] = first.insert(key, index).unwrap_or(NONE);
            }
        }
        for (index, entry) in self.listing.entries.iter().enumerate() {
            let material = materials[entry.claim as usize].filter(|_| by_material);
            if self.rows[index] == NONE
                && rule.takes_entry(entry)
                && let Some(row) = first.get_mut(&(
                    self.entry_id(index, unescape),
                    material,
                    entry.size.and_then(|size| rule.key(size)),
                ))
                && *row != NONE
                && self.take(index, *row)
                && self.left[*row] == 0
            {
                *row = next[*row];
            }
        }
        Ok(())
    }
}
