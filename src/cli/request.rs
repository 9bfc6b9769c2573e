//! From the flags and any `--job` to the job layer's document.

use std::fs::File;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use serde::Serialize;
use serde_json::Value;

use super::arguments::load_spec;
use super::flags::JobFlags;
use super::output::{note, remark};
use crate::job::document::{Document, Field, Fields, MAX_JSON_BYTES, Syntax};
use crate::job::memory::read_rest;
use crate::job::read::{Mapping, Notes, Source};
use crate::job::setting::{Setting, Tables, keep_units, spec_value};
use crate::job::text::quoted;

/// What may follow the sides of a `--bin`. Each is the field of a job's stock, with `-` for `_`.
const BIN_OPTIONS: &str =
    "count, cost, max-weight, blocked, id, tare, outer, grain, trim, trim-left, trim-right, trim-top, trim-bottom";

/// A job as the flags give it, before it is read.
pub(super) struct Request<'a> {
    flags: &'a JobFlags,
    pub(super) document: Document,
    /// The file that the spec was read from.
    pub(super) spec_file: Option<PathBuf>,
    /// A job with its own items is advised in the same words as in every language.
    is_whole: bool,
}

impl<'a> Request<'a> {
    pub(super) fn new(flags: &'a JobFlags, spec: Option<&Path>) -> Result<Self> {
        let read = |path: &Path| read_job(path).with_context(|| name_of(path));
        let mut document = flags.job.as_deref().map_or_else(|| Ok(Document::default()), read)?;
        keep_units(&mut document, flags.decimal_mark);
        flags.check_use(&document)?;
        if flags.has_stock() {
            document.stock = flags.bin.iter().map(|text| bin(text)).collect::<Result<_>>()?;
        }
        let mut open = Fields::default();
        overlay(&mut open, &flags.open)?;
        ensure!(
            !document.stock.is_empty() || open.finish().is_ok(),
            "--max-side, --max-pages, --power-of-two and --max-aspect need a bin with an open side, such as autoxauto"
        );
        document.stock.iter_mut().try_for_each(|(_, fields)| overlay(fields, &flags.open))?;
        for key in flags.rules.voided() {
            document.rules.set(key, Field::new(key, Value::Null));
        }
        overlay(&mut document.rules, &flags.rules)?;
        document.bands.extend(flags.band.iter().map(|text| band(text)).collect::<Result<Vec<_>>>()?);

        // Only the command reads the file that a job names as its spec, which is then found beside the job.
        let named = document.head.get("spec").and_then(|it| it.text().ok()).filter(|name| name.ends_with(".toml"));
        let beside = flags.job.as_deref().and_then(Path::parent).zip(named).map(|(folder, name)| folder.join(name));
        let mut spec_file = None;
        if let Some(path) = spec.or(beside.as_deref()) {
            let spec = load_spec(path)?;
            document.head.set("spec", Field::new("--spec", spec_value(&spec)));
            spec_file = spec.name().is_none().then(|| path.into());
        }
        Ok(Self { flags, is_whole: document.items.is_some(), document, spec_file })
    }

    /// Reads all but the items.
    pub(super) fn setting(self) -> Result<Setting> {
        let JobFlags { stock, stock_worksheet, column, group_by, .. } = self.flags;
        ensure!(
            stock_worksheet.len() <= 1 || stock_worksheet.len() == stock.len(),
            "give --stock-worksheet once, or once for each --stock"
        );
        let worksheet = |index: usize| stock_worksheet.get(index).or(stock_worksheet.first()).map(String::as_str);
        let tables = Tables {
            stock: (0..).zip(stock).map(|(index, path)| open(Some(path), worksheet(index))).collect::<Result<_>>()?,
            mapping: Mapping::new(column, group_by)?,
            unit: self.flags.unit,
            decimal_mark: self.flags.decimal_mark,
            plain: self.flags.plain,
            is_pinned: self.flags.pinned,
            is_of_command: !self.is_whole,
        };
        let notes = Notes::default();
        notes.listen(|note| remark(&note.text));
        Setting::new(self.document, tables, &notes)
    }
}

impl JobFlags {
    fn has_stock(&self) -> bool {
        !self.bin.is_empty() || !self.stock.is_empty()
    }

    /// Refuses a flag for a table of items, where the job has its own.
    fn check_use(&self, job: &Document) -> Result<()> {
        let given = [
            ("--column", !self.column.is_empty()),
            ("--group-by", !self.group_by.is_empty() && self.group_by != ["none"]),
            ("--worksheet", self.worksheet.is_some()),
            ("--plain", self.plain),
            ("--pinned", self.pinned),
            ("--unit", self.unit.is_some() && !self.has_stock() && job.head.get("unit").is_some()),
        ];
        match given.iter().find(|(_, is_given)| *is_given && job.items.is_some()) {
            Some((flag, _)) => bail!("{flag} is for a table of items, and the job has its own"),
            None => Ok(()),
        }
    }

    /// The files that they name.
    pub(super) fn inputs(&self) -> impl Iterator<Item = &Path> {
        self.job.iter().chain(&self.stock).map(PathBuf::as_path)
    }
}

/// A file, or standard input, whose notes are printed as they are made.
pub(super) fn open(path: Option<&Path>, worksheet: Option<&str>) -> Result<Source> {
    let source = Source::open(path)?.worksheet(worksheet);
    if source.is_terminal() {
        note(&format!("packing: reading {}; end with Ctrl-D", source.name()));
    }
    source.notes().listen(|note| remark(&note.text));
    Ok(source)
}

pub(super) fn check_standard_input<'a>(inputs: impl Iterator<Item = &'a Path>) -> Result<()> {
    let count = inputs.filter(|&path| path == Path::new("-")).count();
    ensure!(count <= 1, "two files cannot both come from standard input");
    Ok(())
}

/// Gives `fields` each of the flags that is there, under its name.
pub(super) fn overlay(fields: &mut Fields, flags: &impl Serialize) -> Result<()> {
    let Value::Object(flags) = serde_json::to_value(flags)? else { return Ok(()) };
    for (key, value) in flags.into_iter().filter(|(_, value)| !value.is_null() && *value != false) {
        let name = format!("--{}", key.replace('_', "-"));
        match key.strip_prefix("no_") {
            Some(key) => fields.set(key, Field::new(name, false)),
            None => fields.set(&key, Field::new(name, value)),
        }
    }
    Ok(())
}

fn name_of(path: &Path) -> String {
    if path == Path::new("-") { "standard input".into() } else { path.display().to_string() }
}

fn read_job(path: &Path) -> Result<Document> {
    let mut bytes = Vec::new();
    if path == Path::new("-") {
        read_rest(std::io::stdin(), &mut bytes, MAX_JSON_BYTES)?;
    } else {
        read_rest(File::open(path).context("cannot read it")?, &mut bytes, MAX_JSON_BYTES).context("cannot read it")?;
    }
    // A byte-order mark may say that it is UTF-16, as some shells save it.
    let (text, _, is_faulty) = encoding_rs::UTF_8.decode(&bytes);
    ensure!(!is_faulty, "a job must be UTF-8");
    let is_json = text.trim_start().starts_with(['{']) || path.extension().is_some_and(|it| it == "json");
    Document::parse(&text, if is_json { Syntax::Json } else { Syntax::Toml })
}

/// A `--band` as an entry of a job's bands, after what an error calls it.
fn band(text: &str) -> Result<(String, Fields)> {
    let (origin, mut fields) = (format!("--band {}", quoted(text)), Fields::default());
    let (name, thickness) = text.rsplit_once('=').with_context(|| format!("{origin}: write NAME=THICKNESS"))?;
    fields.set("id", Field::new("the name", name));
    fields.set("thickness", Field::new("the thickness", thickness));
    Ok((origin, fields))
}

/// A `--bin` as an entry of a job's stock, after what an error calls it.
fn bin(text: &str) -> Result<(String, Fields)> {
    let (origin, mut parts) = (format!("--bin {}", quoted(text)), text.split(':'));
    let (mut fields, mut blocked) = (Fields::default(), Vec::new());
    fields.set("size", Field::new("the side", parts.next().unwrap_or_default()));
    for (option, value) in parts.map(|part| part.split_once('=').unwrap_or((part, ""))) {
        let key = option.replace('-', "_");
        if !BIN_OPTIONS.split(", ").any(|known| known == option) {
            bail!("{origin}: {} is no option; those are {BIN_OPTIONS}", quoted(option));
        } else if option == "blocked" {
            blocked.push(value);
        } else {
            ensure!(fields.get(&key).is_none(), "{origin}: the {option} is given twice");
            fields.set(&key, Field::new(format!("the {option}"), value));
        }
    }
    fields.set("blocked", Field::new("blocked", blocked));
    Ok((origin, fields))
}
