//! `packing pack`.

mod arguments;
mod feed;
mod job;
mod packers;
mod results;
mod stream;
mod whole;

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

pub(super) use self::arguments::Arguments;
pub(super) use self::job::Job;
pub(super) use self::results::{Destinations, Outcome};
use super::output::{Output, note};
use crate::job::read::Source;
use crate::job::write::PackingFormat;
use crate::{Spec, picture};

pub(super) fn run(arguments: &Arguments) -> Result<Outcome> {
    let Arguments { file, output, svg, report, offcuts, layouts_only, .. } = arguments;
    let is_input = |path: &PathBuf| path == Path::new("-");
    ensure!(
        !(file.as_ref().is_none_or(is_input) && arguments.setting.stock.as_ref().is_some_and(is_input)),
        "the items and the stock cannot both come from standard input"
    );
    let job = Job::new(arguments)?;
    for (flag, path) in [("--svg", svg), ("--report", report)] {
        ensure!(
            path.is_none() || job.setting.dimensions() <= picture::MAX_DIMENSIONS,
            "{flag} draws 1D to 3D bins only"
        );
    }
    let is_json = |path: &PathBuf| path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("json"));
    let usual =
        if *layouts_only || output.as_ref().is_some_and(is_json) { PackingFormat::Json } else { PackingFormat::Csv };
    let format = arguments.format.unwrap_or(usual);
    ensure!(!layouts_only || format == PackingFormat::Json, "--layouts-only is a form of JSON");

    let source = crate::cli::output::input(file.as_deref())?.worksheet(arguments.setting.worksheet.as_deref());
    let files = [output, svg, report, offcuts, file, &arguments.spec, &arguments.setting.stock];
    for (index, path) in files[..4].iter().enumerate().filter_map(|(index, path)| Some((index, path.as_ref()?))) {
        let is_shared = files[index + 1..].iter().copied().flatten().any(|other| is_same_file(path, other));
        ensure!(!is_shared, "{} is named twice, and would be overwritten", path.display());
    }
    let open = |path: &Option<PathBuf>| path.as_deref().map(|path| Output::open(Some(path))).transpose();
    let packing = Output::open(output.as_deref())?;
    let outcome = pack(
        job,
        source,
        Destinations { packing, format, picture: open(svg)?, report: open(report)?, offcuts: open(offcuts)? },
    )?;
    note(&outcome.summary);
    Ok(outcome)
}

/// Packs a stream if it can, and otherwise the whole list.
pub(super) fn pack(mut job: Job, mut source: Source, destinations: Destinations) -> Result<Outcome> {
    let reader = job.setting.open(&mut source)?;
    let needs_list = job.needs_list || reader.has_fragile() || destinations.report.is_some();
    let spec = match job.spec.clone() {
        Some(spec) => spec,
        None if needs_list || reader.has_materials() => Spec::from_name("offline")?,
        None => Spec::default(),
    };
    spec.check_dimensions(job.setting.dimensions())?;
    if needs_list || spec.is_offline() {
        whole::run(job, &spec, reader, destinations)
    } else {
        stream::run(job, &spec, source, reader, destinations)
    }
}

fn is_same_file(a: &Path, b: &Path) -> bool {
    match (a.canonicalize(), b.canonicalize()) {
        (Ok(a), Ok(b)) => a == b && a.is_file(),
        _ => a == b && a != Path::new("-") && !a.exists(),
    }
}
