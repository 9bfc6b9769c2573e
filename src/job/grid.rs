//! A job from grids of cells, for a program that shows them and lets its user edit them. It is not part of the
//! library's API.

use std::sync::Arc;

use anyhow::ensure;
use serde::{Deserialize, Serialize};

use super::document::{Document, Syntax};
use super::failure::failure;
use super::handle::Job;
use super::items::Items;
use super::read::{Columns, Grid, Note, NoteKind, Notes, Reading, Source};
use super::setting::{Setting, Tables};
use super::task::Task;
use crate::MAX_DIMENSIONS;
use crate::error::Result;
use crate::units::{DecimalMark, Unit};

/// What messages call the two tables.
const NAMES: [&str; 2] = ["stock", "items"];

/// A table that has been pasted or opened.
#[derive(Serialize)]
pub struct Pasted {
    grid: Grid,
    has_header: bool,
    /// What the grid no longer shows, such as that there are more worksheets.
    notes: Vec<String>,
}

/// Reads a table in any form that the command takes. A block without a header is cells between tabs.
pub fn split(name: &str, bytes: &[u8], dimensions: usize, is_block: bool) -> Result<Pasted> {
    let mut source = Source::bytes(name, bytes, true);
    let (grid, has_header) = Grid::split(&mut source, &bare(dimensions, None), is_block).map_err(failure)?;
    Ok(Pasted { grid, has_header, notes: source.notes().take().into_iter().map(|note| note.text).collect() })
}

/// A job as its user has it on the screen.
#[derive(Deserialize)]
pub struct Form {
    /// The document in JSON, without stock and items. Its unit is that of every length that names none.
    head: String,
    stock: Grid,
    items: Grid,
    /// How many sides to look for while the stock cannot be read.
    dimensions: usize,
    has_decimal_comma: Option<bool>,
}

/// A note or an error, and what it is about. Rows and columns count from 0.
#[derive(Serialize)]
pub struct Message {
    text: String,
    table: Option<&'static str>,
    row: Option<usize>,
    column: Option<usize>,
}

/// What the reader made of a [`Form`]: the job's document and the decisions in it, or an error.
#[derive(Serialize)]
pub struct Outcome {
    stock: Columns,
    items: Columns,
    job: Option<String>,
    notes: Vec<Message>,
    error: Option<Message>,
}

impl Form {
    /// Reads it as the command would read the two tables.
    pub fn read(&self) -> Outcome {
        let mark = self.has_decimal_comma.map(|comma| if comma { DecimalMark::Comma } else { DecimalMark::Point });
        let mut reading = bare(self.dimensions, mark);
        let job = self.job(&mut reading);
        let columns = [self.stock.columns(&bare(reading.dimensions, mark), true), self.items.columns(&reading, false)];
        let message = |text: &str| self.locate(text, &columns);
        let is_told = |note: &&Note| note.kind != NoteKind::Remark;
        let notes = job.iter().flat_map(|job| &job.0.notes).filter(is_told).map(|note| message(&note.text)).collect();
        let document = job.map_err(failure).and_then(|job| job.to_json());
        let error = document.as_ref().err().map(|error| message(error.message()));
        let [stock, items] = columns;
        Outcome { stock, items, job: document.ok(), notes, error }
    }

    /// Leaves in `reading` how the items are read, once that is known.
    fn job(&self, reading: &mut Reading) -> anyhow::Result<Job> {
        let (stock, mut items) = (self.stock.source(NAMES[0], true), self.items.source(NAMES[1], false));
        let (mapping, decimal_mark) = (items.mapping.clone(), reading.decimal_mark);
        let document = Document::parse(&self.head, Syntax::Json)?;
        let unit = document.head.get("unit").and_then(|unit| Unit::from_name(&unit.text().ok()?));
        let tables = Tables { stock: vec![stock], mapping, unit, decimal_mark, ..Tables::default() };
        let mut setting = Setting::new(document, tables, &Notes::default())?;
        reading.clone_from(&setting.reading);
        let items = Items::of_table(setting.open(&mut items)?, |_, _| Ok(()))?;
        ensure!(!items.rows.is_empty(), "{}: there is nothing to pack yet", NAMES[1]);
        Ok(Job(Arc::new(Task::new(setting, items)?)))
    }

    /// Takes a place such as `items, line 4: ` off the front of a message.
    fn locate(&self, text: &str, columns: &[Columns; 2]) -> Message {
        let placed = |(name, (grid, columns)): (&'static str, (&Grid, &Columns))| {
            let (place, rest) = text.strip_prefix(name)?.split_once(": ")?;
            let line = place.strip_prefix(", line ").and_then(|line| line.parse::<usize>().ok());
            let row = line.and_then(|line| line.checked_sub(1));
            let column = row.and_then(|row| grid.blamed(columns, row, rest));
            (place.is_empty() || row.is_some()).then(|| Message { text: rest.into(), table: Some(name), row, column })
        };
        let found = NAMES.into_iter().zip([&self.stock, &self.items].into_iter().zip(columns)).find_map(placed);
        found.unwrap_or_else(|| Message { text: text.into(), table: None, row: None, column: None })
    }
}

/// How a table is read before anything else is known.
fn bare(dimensions: usize, decimal_mark: Option<DecimalMark>) -> Reading {
    Reading { dimensions: dimensions.clamp(1, MAX_DIMENSIONS), decimal_mark, is_cut: true, ..Reading::default() }
}
