//! A job whose items or stock are tables in memory, for the bindings. It is not part of the library's API.

use std::sync::Arc;

use anyhow::ensure;

use super::document::{Document, Syntax};
use super::failure::{failure, of_table};
use super::handle::Job;
use super::items::Items;
use super::read::{Mapping, NoteKind, Notes, Source};
use super::setting::{Setting, Tables};
use super::task::Task;
use crate::error::Result;

pub use super::read::lone::role;

/// The names of the columns, and the cells of each row. A number is written with a point, and a blank is empty.
pub type Table = (Vec<String>, Vec<Vec<String>>);

/// Tables that go with a document.
#[derive(Default)]
pub struct Rows {
    /// In place of the document's items.
    pub items: Option<Table>,
    /// After the document's stock.
    pub stock: Option<Table>,
    /// Each as `--column` has it.
    pub columns: Vec<String>,
    /// As `--group-by` has them.
    pub group_by: Vec<String>,
}

impl Rows {
    /// The job of a document in JSON, and of these. The [`Error::item`](crate::Error::item) of a table is its row.
    pub fn job(self, json: &str) -> Result<Job> {
        self.read(json).map_err(failure)
    }

    fn read(self, json: &str) -> anyhow::Result<Job> {
        let source = |name: &str, (header, rows): Table| Source::rows(name, &header, &rows);
        let mut document = Document::parse(json, Syntax::Json)?;
        let (listed, mapping) = (document.items.take(), Mapping::new(&self.columns, &self.group_by)?);
        let stock = self.stock.map(|table| source("stock", table)).into_iter().collect::<anyhow::Result<_>>()?;
        let mut setting = Setting::new(document, Tables { stock, mapping, ..Tables::default() }, &Notes::default())?;
        let Some(table) = self.items else { return Job::of_document(setting, listed) };
        ensure!(listed.is_none(), "the job has its own items, and so takes no table of them");
        let reader = setting.open(&mut source("items", table)?).map_err(of_table)?;
        let items = Items::of_table(reader, |_, _| Ok(())).map_err(of_table)?;
        Ok(Job(Arc::new(Task::new(setting, items)?)))
    }
}

/// Each of a job's notes after its kind: `rounding`, `decision` if it could change the plan, or `remark`.
pub fn notes(job: &Job) -> Vec<(&'static str, &str)> {
    let name = |kind: NoteKind| match kind {
        NoteKind::Remark => "remark",
        NoteKind::Decision => "decision",
        NoteKind::Rounding => "rounding",
    };
    job.0.notes.iter().map(|note| (name(note.kind), note.text.as_str())).collect()
}
