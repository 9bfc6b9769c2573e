//! `packing pack`.

mod arguments;
mod destinations;
mod feed;
mod packers;
mod results;
mod stream;
mod whole;

use std::path::Path;

use anyhow::{Result, ensure};

pub(super) use self::arguments::Arguments;
pub(super) use self::destinations::{Destinations, Outcome};
pub(super) use self::whole::solve;
use super::output::note;
use super::request::{Request, check_standard_input, open, overlay};
use crate::job::document::Field;
use crate::job::read::Source;
use crate::job::setting::Setting;
use crate::spec::Bins;
use crate::{Job, Spec};

/// Returns how many items are left out.
pub(super) fn run(arguments: &Arguments) -> Result<u64> {
    let Arguments { file, flags, .. } = arguments;
    let mut request = request(arguments)?;
    let (listed, spec_file) = (request.document.items.take(), request.spec_file.take());
    ensure!(listed.is_none() || file.is_none(), "the job has its own items, and so takes no file of them");
    let table = listed.is_none().then(|| file.as_deref().unwrap_or(Path::new("-")));
    check_standard_input(flags.inputs().chain(table))?;
    let setting = request.setting()?;
    ensure!(
        arguments.offcuts.is_none() || setting.demands.lists_offcuts(),
        "--offcuts needs --min-offcut, or a job with that rule"
    );

    ensure!(
        arguments.write_job.is_none() || setting.spec.as_ref().is_none_or(|spec| *spec.bins() == Bins::Uniform),
        "--write-job needs a spec without bins of its own, as no other can pack a job"
    );

    let source = table.map(|path| open(Some(path), flags.worksheet.as_deref())).transpose()?;
    let inputs = flags.inputs().chain(table).chain(spec_file.as_deref());
    let destinations = Destinations::open(arguments, setting.dimensions(), inputs)?;
    let is_alone = destinations.plan.len() == 1 && destinations.job.is_none();
    let Outcome { summary, left_out, failures } = match source {
        Some(source) => pack(arguments, setting, source, destinations)?,
        None => whole::run(&Job::of_document(setting, listed)?, destinations)?,
    };
    // A reader that has seen enough, as `head` does, has no use for the summary either.
    if !(is_alone && failures.is_only_closed() && left_out == 0) {
        note(summary.trim_end());
    }
    failures.check().map(|()| left_out)
}

pub(super) fn request(arguments: &Arguments) -> Result<Request<'_>> {
    let mut request = Request::new(&arguments.flags, arguments.spec.as_deref())?;
    overlay(&mut request.document.limits, &arguments.limits)?;
    if let Some(step) = arguments.resolution.as_deref() {
        request.document.head.set("resolution", Field::new("--resolution", step));
    }
    Ok(request)
}

/// Packs a table as a stream if it can, and otherwise as a whole list.
pub(super) fn pack(
    arguments: &Arguments,
    mut setting: Setting,
    mut source: Source,
    destinations: Destinations,
) -> Result<Outcome> {
    let reader = setting.open(&mut source)?;
    let needs_list =
        setting.is_problem || arguments.needs_list() || reader.needs_list() || arguments.flags.job.is_some();
    // That `--write-job` needs the list does not change the spec.
    if setting.spec.is_none() && !needs_list && !reader.has_materials() {
        setting.spec = Some(Spec::default());
    }
    let spec = setting.spec()?;
    spec.check_dimensions(setting.dimensions())?;
    if needs_list || spec.is_offline() || !destinations.suit_a_stream() {
        whole::run(&whole::read(setting, reader, !arguments.layouts_only)?, destinations)
    } else {
        stream::run(setting, &spec, source, reader, destinations)
    }
}
