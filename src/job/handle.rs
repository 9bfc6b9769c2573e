//! A job, as callers hold it.

use std::fmt;
use std::io::Write;
use std::ops::ControlFlow;
use std::sync::Arc;

use anyhow::anyhow;

use super::check::{check, check_read};
use super::document::{self, Document, FORMAT, Field, Record, Syntax, length_value};
use super::entries;
use super::failure::{failure, failure_or};
use super::format::Buffer;
use super::listing;
use super::plan::Plan;
use super::read::{Notes, Source};
use super::setting::{Setting, Tables, band_record, limits_record, spec_value};
use super::solve::solve;
use super::summary::decisions;
use super::task::Task;
use crate::Limits;
use crate::error::{ErrorKind, Result};

/// A whole job in the user's own names and units: its items, its stock, its rules and its spec.
///
/// It is read from a document in JSON or TOML, which [`Job::SCHEMA`] describes. It never changes, clones cheaply, and
/// may be shared between threads.
///
/// ```
/// use packing::{Format, Job};
///
/// let job = Job::from_json(
///     r#"{"format": 1, "unit": "mm", "stock": [{"id": "board", "size": [2440, 1220], "cost": 45}],
///         "items": [{"id": "door", "size": [600, 400.5], "count": 2}], "rules": {"padding": 3.2, "stages": 3}}"#,
/// )?;
/// let plan = job.solve()?;
/// assert!(plan.summary().cost == 45.0 && plan.text(Format::Html)?.contains("door"));
/// job.read_plan(&plan.text(Format::Json)?)?;
/// # Ok::<(), packing::Error>(())
/// ```
#[derive(Clone)]
pub struct Job(pub(crate) Arc<Task>);

impl Job {
    /// The JSON Schema of the document.
    pub const SCHEMA: &str = include_str!("schema.json");

    /// Reads and checks a job. An error names the field, and [`Error::item`](crate::Error::item) is the index of the
    /// item at fault, if one is.
    pub fn from_json(text: &str) -> Result<Self> {
        Self::from_text(text, Syntax::Json).map_err(failure)
    }

    /// The same for TOML.
    pub fn from_toml(text: &str) -> Result<Self> {
        Self::from_text(text, Syntax::Toml).map_err(failure)
    }

    fn from_text(text: &str, syntax: Syntax) -> anyhow::Result<Self> {
        let mut document = Document::parse(text, syntax)?;
        let items = document.items.take();
        Self::of_document(Setting::new(document, Tables::default(), &Notes::default())?, items)
    }

    /// `items` is the field of the document that gave the setting.
    pub(crate) fn of_document(mut setting: Setting, items: Option<Field>) -> anyhow::Result<Self> {
        let items = entries::read(&items.ok_or_else(|| anyhow!("the job needs the field `items`"))?, &mut setting)?;
        Ok(Self(Arc::new(Task::new(setting, items)?)))
    }

    /// The document in its plainest form, with every length and weight in the job's units. It gives the same plan.
    pub fn to_json(&self) -> Result<String> {
        self.to_text(Syntax::Json)
    }

    /// The same in TOML.
    pub fn to_toml(&self) -> Result<String> {
        self.to_text(Syntax::Toml)
    }

    fn to_text(&self, syntax: Syntax) -> Result<String> {
        let mut buffer = Buffer::default();
        self.write(syntax, &mut buffer).and_then(|()| Ok(String::from_utf8(buffer.0)?)).map_err(failure)
    }

    pub(crate) fn write(&self, syntax: Syntax, output: &mut dyn Write) -> anyhow::Result<()> {
        let Task { setting, items, notes, .. } = &*self.0;
        let (spec, notes, mut head) = (setting.spec()?, decisions(notes).collect::<Vec<&str>>(), Record::default());
        head.put("format", Some(FORMAT))
            .put("spec", Some(spec_value(&spec)))
            .put("unit", items.unit.map(|unit| unit.to_string()))
            .put("weight_unit", items.weight_unit.map(|unit| unit.to_string()))
            .put("resolution", setting.resolution.map(|scale| length_value(scale.to_length(1))))
            .put_record("rules", setting.demands.record(&spec.default_rules(), setting.dimensions()))
            .put_records("bands", items.bands.iter().map(band_record).collect())
            .put_record("limits", limits_record(&setting.limits))
            .put("notes", Some(notes).filter(|notes| !notes.is_empty()));
        let has_weights = self.0.has_weights();
        let mut stock = setting.stock.iter().map(|kind| kind.record());
        let mut rows = (0..items.rows.len()).map(|row| entries::record(items, row, has_weights, setting));
        Ok(document::write(head, &mut [("stock", &mut stock), ("items", &mut rows)], syntax, output)?)
    }

    /// The job's own limits.
    pub fn limits(&self) -> &Limits {
        &self.0.setting.limits
    }

    /// What was decided or rounded while it was read, in sentences.
    pub fn notes(&self) -> impl Iterator<Item = &str> {
        self.0.notes.iter().map(|note| note.text.as_str())
    }

    /// Finds a plan within the job's own limits. It also succeeds if the stock runs out: see [`Plan::left_out_copies`].
    pub fn solve(&self) -> Result<Plan> {
        self.solve_with_progress(&Limits::new(), |_| ControlFlow::Continue(()))
    }

    /// The same within `limits`, where what they leave at its default is the job's own. It calls `progress` on this thread now and then with the share of the work
    /// done, from 0 to 1. If that breaks, it is not called again, and the best plan so far is returned.
    pub fn solve_with_progress(
        &self,
        limits: &Limits,
        mut progress: impl FnMut(f64) -> ControlFlow<()>,
    ) -> Result<Plan> {
        let own = self.limits();
        let limits = Limits {
            effort: limits.effort.or(own.effort),
            seconds: limits.seconds.or(own.seconds),
            threads: if limits.threads > 0 { limits.threads } else { own.threads },
            seed: if limits.seed > 0 { limits.seed } else { own.seed },
        };
        solve(&self.0, &limits, &mut progress).map_err(failure)
    }

    /// Reads a plan in JSON or CSV, this library's or another tool's, and verifies it against the job. A fault is an
    /// [`ErrorKind::InvalidPacking`]. CSV has no cuts or bounds, and neither has the plan that is read from it.
    pub fn read_plan(&self, text: &str) -> Result<Plan> {
        let checked = check(&self.0, &mut Source::bytes("the plan", text.as_bytes(), true), "the job");
        checked.map(|checked| checked.plan).map_err(|error| failure_or(ErrorKind::InvalidPacking, error))
    }

    /// The same for JSON alone, for the WebAssembly module, which has no room for the reader of tables.
    #[doc(hidden)]
    pub fn read_json_plan(&self, text: &str) -> Result<Plan> {
        let document = listing::json::read("the plan", text, self.0.setting.dimensions());
        let checked = document.and_then(|document| check_read(&self.0, &document, "the job"));
        checked.map(|checked| checked.plan).map_err(|error| failure_or(ErrorKind::InvalidPacking, error))
    }
}

impl fmt::Debug for Job {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (stock, items) = (self.0.setting.stock.len(), self.0.items.rows.len());
        formatter.debug_struct("Job").field("stock", &stock).field("items", &items).finish_non_exhaustive()
    }
}
