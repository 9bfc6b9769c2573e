//! Where `pack` writes. Every destination is checked before any work, and one that fails does not stop the others.

use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, bail, ensure};

use super::arguments::Arguments;
use crate::Format;
use crate::cli::identity::Identity;
use crate::cli::output::{Output, is_closed_pipe, remark};
use crate::job::document::Syntax;
use crate::job::write::PackingFormat;

/// The endings that no other format opens under, and what to do instead.
const REFUSED: [(&str, &str); 2] = [
    ("pdf", "write --report NAME.html, and print that to PDF from a browser"),
    ("xlsx", "write NAME.csv, which every spreadsheet opens"),
];
/// The endings that promise a format.
const KNOWN: &str = "csv json svg html toml pdf xlsx xlsm xls ods png jpg jpeg gif webp dxf doc docx odt";

pub(in crate::cli) struct Destinations {
    /// The packing, and then the other forms of the plan.
    pub(in crate::cli) plan: Vec<(Format, Output)>,
    pub(in crate::cli) job: Option<(Syntax, Output)>,
}

impl Destinations {
    /// None of them may be another, or one of the `inputs`.
    pub(super) fn open<'a>(
        arguments: &Arguments,
        dimensions: usize,
        inputs: impl Iterator<Item = &'a Path>,
    ) -> Result<Self> {
        let Arguments { output, svg, report, labels, dxf, offcuts, write_job, layouts_only, format, .. } = arguments;
        let has_ending = |path: &Option<PathBuf>, own: &str| path.as_deref().is_some_and(|path| ending(path) == own);
        let packing = match (format, layouts_only) {
            (Some(PackingFormat::Csv), true) => bail!("--layouts-only is a form of JSON"),
            (_, true) => (Format::Layouts, "json"),
            (Some(PackingFormat::Json), _) => (Format::Json, "json"),
            (None, _) if has_ending(output, "json") => (Format::Json, "json"),
            _ => (Format::Csv, "csv"),
        };
        let forms = [
            ("--output", &Some(output.clone().unwrap_or_else(|| "-".into())), packing),
            ("--svg", svg, (Format::Svg, "svg")),
            ("--report", report, (Format::Html, "html")),
            ("--labels", labels, (Format::Labels, "html")),
            ("--dxf", dxf, (Format::Dxf, "dxf")),
            ("--offcuts", offcuts, (Format::Offcuts, "csv")),
        ];

        let mut taken: Vec<Identity> = inputs.filter_map(Identity::of_input).collect();
        let mut open = |flag: &str, path: &Path, own: &str, is_stated: bool| -> Result<Output> {
            check_ending(flag, path, own, is_stated)?;
            if let Some(identity) = Identity::of_output(path) {
                let name = if path == Path::new("-") { "standard output".into() } else { path.display().to_string() };
                ensure!(!taken.contains(&identity), "{name} is named twice, and would be overwritten");
                taken.push(identity);
            }
            Ok(Output::open(Some(path))?)
        };
        let mut plan = Vec::new();
        for (flag, path, (form, own)) in forms {
            let Some(path) = path else { continue };
            if let Some(bins) = form.draws_only(dimensions) {
                bail!("{flag} draws {bins} only");
            }
            plan.push((form, open(flag, path, own, plan.is_empty() && format.is_some())?));
        }
        let (syntax, own) = if has_ending(write_job, "toml") { (Syntax::Toml, "toml") } else { (Syntax::Json, "json") };
        let job = write_job.as_deref().map(|path| open("--write-job", path, own, false)).transpose()?;
        Ok(Self { plan, job: job.map(|output| (syntax, output)) })
    }

    /// Whether a stream can give all of them.
    pub(super) fn suit_a_stream(&self) -> bool {
        self.job.is_none() && self.plan.iter().all(|(form, _)| matches!(form, Format::Csv | Format::Json | Format::Svg))
    }
}

fn ending(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// Tells of a name that promises another format than the `own`, or refuses it, unless a flag `is_stated` that.
fn check_ending(flag: &str, path: &Path, own: &str, is_stated: bool) -> Result<()> {
    let (ending, name, form) = (ending(path), path.display(), own.to_uppercase());
    match REFUSED.iter().find(|(known, _)| *known == ending) {
        Some((_, cure)) if !is_stated => bail!("{flag} writes {form}, and {name} would not open as .{ending}; {cure}"),
        _ if ending != own && KNOWN.split(' ').any(|known| known == ending) => {
            let cure = if ending == "dxf" { "; --dxf writes that" } else { "" };
            remark(format!("{flag} writes {form}, though {name} ends in .{ending}{cure}"))
        }
        _ => {}
    }
    Ok(())
}

/// What has gone wrong with the outputs so far.
#[derive(Default)]
pub(in crate::cli) struct Failures {
    errors: Vec<anyhow::Error>,
    /// The error of a pipe whose reader has seen enough.
    closed: Option<anyhow::Error>,
}

impl Failures {
    /// Writes one whole output, and tells the user what `write` returns.
    pub(super) fn write(&mut self, mut output: Output, write: impl FnOnce(&mut dyn Write) -> Result<Vec<String>>) {
        match write(&mut output).and_then(|remarks| Ok(output.finish().map(|()| remarks)?)) {
            Ok(remarks) => remarks.into_iter().for_each(remark),
            Err(error) => self.add(error),
        }
    }

    pub(super) fn add(&mut self, error: anyhow::Error) {
        if is_closed_pipe(&error) { self.closed = Some(error) } else { self.errors.push(error) }
    }

    /// Whether a reader closed its pipe, and nothing else went wrong.
    pub(super) fn is_only_closed(&self) -> bool {
        self.closed.is_some() && self.errors.is_empty()
    }

    /// One error for all of them.
    pub(in crate::cli) fn check(mut self) -> Result<()> {
        let lines: Vec<String> = self.errors.iter().map(|error| format!("{error:#}")).collect();
        if lines.len() > 1 { Err(anyhow!(lines.join("\npacking: "))) } else { self.errors.pop().map_or(Ok(()), Err) }
    }
}

pub(in crate::cli) struct Outcome {
    pub(in crate::cli) summary: String,
    /// How many items are in no bin.
    pub(in crate::cli) left_out: u64,
    pub(in crate::cli) failures: Failures,
}
