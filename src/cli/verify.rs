//! `packing verify`.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result, ensure};

use super::arguments::ReportFormat;
use super::flags::JobFlags;
use super::output::{print, print_json};
use super::request::{Request, check_standard_input, open};
use crate::Job;
use crate::job::check::{Checked, check};
use crate::job::items::Items;
use crate::job::read::Source;
use crate::job::setting::Setting;
use crate::job::task::Task;
use crate::picture::counted;

/// Check a packing against its items or its job, and name any fault
///
/// The packing may be CSV or JSON, from any tool and in any order. Give the flags or the job that it was packed with:
/// what it says of its own bins, cuts and totals is checked, not trusted.
#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The items, as `pack` reads them; - for standard input. Leave this out if --job has them
    #[arg(required_unless_present = "job")]
    items: Option<PathBuf>,
    /// The packing [default: standard input]
    packing: Option<PathBuf>,
    /// The spec, if it has default rules, or two-sized or augmented bins
    #[arg(long, value_name = "NAME|FILE")]
    spec: Option<PathBuf>,
    /// How to print the totals of a valid packing
    #[arg(long, value_enum, default_value = "text")]
    format: ReportFormat,
    #[command(flatten)]
    flags: JobFlags,
}

pub(super) fn run(arguments: &Arguments) -> Result<()> {
    let Arguments { items, packing, spec, flags, .. } = arguments;
    let mut request = Request::new(flags, spec.as_deref())?;
    let listed = request.document.items.take();
    ensure!(listed.is_none() || packing.is_none(), "the job has its own items; give only the packing");
    let (items, packing) = if listed.is_some() { (&None, items) } else { (items, packing) };
    let packing = packing.as_deref().unwrap_or(Path::new("-"));
    check_standard_input(flags.inputs().chain(items.as_deref()).chain([packing]))?;

    let (setting, packing) = (request.setting()?, open(Some(packing), None)?);
    let Checked { plan, totals } = if listed.is_some() {
        check(&Job::of_document(setting, listed)?.0, &mut { packing }, "the job")?
    } else {
        let items = items.as_deref().context("the job has no items; name a file of them")?;
        check_table(setting, open(Some(items), flags.worksheet.as_deref())?, packing)?
    };
    match (arguments.format, plan.sheets().map(|sheet| sheet.layout.cuts.len() as u64).sum()) {
        (ReportFormat::Text, 0) => print(&format!("valid: {}\n", totals.describe())),
        (ReportFormat::Text, cuts) => {
            print(&format!("valid: {}; {} replayed\n", totals.describe(), counted(cuts, "cut")))
        }
        (ReportFormat::Json, _) => {
            let mut fields = totals.fields();
            fields.extend((totals.left_out > 0).then(|| ("left_out", totals.left_out.into())));
            print_json(&fields.into_iter().collect())
        }
    }
}

pub(super) fn check_table(mut setting: Setting, mut items: Source, mut packing: Source) -> Result<Checked> {
    let rows = Items::of_table(setting.open(&mut items)?, |_, _| Ok(()))?;
    check(&Arc::new(Task::new(setting, rows)?), &mut packing, items.name())
}
