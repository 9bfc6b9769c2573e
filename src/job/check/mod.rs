//! `packing verify`.

mod bins;
mod claims;
mod left_out;
mod matching;
mod stock;

use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, ensure};

use self::bins::Bins;
use self::matching::{Matching, names_rows};
use super::setting::{self, Setting};
use super::summary::Totals;
use super::task::Task;
use crate::cli::arguments::{ReportFormat, load_spec};
use crate::cli::output::{print, print_json};
use crate::job::listing::{Document, Listing};
use crate::job::memory::Texts;
use crate::job::read::{Batch, Source, read_packing};
use crate::picture::counted;
use crate::units::{Length, Scale};

/// Check a packing against its items, and name any fault
///
/// The packing may be CSV or JSON, from any tool and in any order. Give the flags that it was packed with:
/// what it says of its own bins, cuts and totals is checked, not trusted.
#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The items, as `pack` reads them; - for standard input
    items: PathBuf,
    /// The packing [default: standard input]
    packing: Option<PathBuf>,
    /// The spec, if it has two-sized or augmented bins
    #[arg(long, value_name = "NAME|FILE")]
    spec: Option<PathBuf>,
    /// How to print the totals of a valid packing
    #[arg(long, value_enum, default_value = "text")]
    format: ReportFormat,
    #[command(flatten)]
    setting: setting::Arguments,
}

pub(crate) fn run(arguments: &Arguments) -> Result<()> {
    let packing = arguments.packing.as_deref().unwrap_or(Path::new("-"));
    let inputs = [Some(arguments.items.as_path()), Some(packing), arguments.setting.stock.as_deref()];
    ensure!(
        inputs.iter().filter(|&&path| path == Some(Path::new("-"))).count() <= 1,
        "of the items, the packing and the stock, two cannot both come from standard input"
    );
    let items = crate::cli::output::input(Some(&arguments.items))?.worksheet(arguments.setting.worksheet.as_deref());
    let (totals, cuts) = check(arguments, items, crate::cli::output::input(Some(packing))?)?;
    match arguments.format {
        ReportFormat::Text if cuts > 0 => {
            print(&format!("valid: {}; {} replayed\n", totals.describe(), counted(cuts, "cut")))
        }
        ReportFormat::Text => print(&format!("valid: {}\n", totals.describe())),
        ReportFormat::Json => {
            let mut fields = totals.fields();
            fields.extend((totals.left_out > 0).then(|| ("left_out".into(), totals.left_out.into())));
            print_json(&fields.into())
        }
    }
}

/// The true totals of a valid packing, and how many cuts its layouts list.
pub(crate) fn check(arguments: &Arguments, mut items: Source, mut packing: Source) -> Result<(Totals, u64)> {
    let spec = arguments.spec.as_deref().map(load_spec).transpose()?;
    let mut setting = Setting::new(&arguments.setting)?;
    spec.iter().try_for_each(|spec| spec.check_dimensions(setting.dimensions()))?;
    let mut reader = setting.open(&mut items)?;
    let batch = reader.read_all(|_, _| Ok(()))?;
    let document = read_packing(&mut packing, setting.dimensions(), setting.reading.decimal_mark)?;
    let scale = find_scale(&setting, &batch, &document)?;
    let mut task = Task::new(setting, &reader, batch, scale)?;
    let is_scaled = spec.map_or(Ok(false), |spec| stock::scale_bins(&mut task, &spec, &document))?;

    let mut outcome = check_document(&task, reader.has_ids(), &document, is_scaled, items.name());
    if outcome.is_err() && !task.batch.numbers.is_empty() {
        // A version that did not know the name of the id column numbered the rows.
        task.batch.ids = Texts::default();
        task.batch.numbers.iter().try_for_each(|number| task.batch.ids.push(&number.to_string()))?;
        if let Some(placements) = &document.placements
            && names_rows(&task.batch, placements)?
        {
            outcome = check_document(&task, false, &document, is_scaled, items.name());
        }
    }
    let cuts =
        document.layouts.iter().flat_map(|listing| &listing.layouts).map(|layout| layout.cuts.len() as u64).sum();
    Ok((outcome?, cuts))
}

fn check_document(task: &Task, has_ids: bool, document: &Document, is_scaled: bool, source: &str) -> Result<Totals> {
    let check = |listing: &Listing| -> Result<Bins> {
        let matching = Matching::new(&task.batch, has_ids, listing, source)?;
        let left_out = left_out::find(task, &matching, document.unplaced.as_deref())?;
        Bins::checked(task, &matching, left_out, is_scaled)
    };
    let placements = document.placements.as_ref().map(check).transpose()?;
    let layouts = document.layouts.as_ref().map(check).transpose()?;
    if let (Some(layouts), Some(listing)) = (&layouts, &document.layouts) {
        claims::check_layouts(task, listing, layouts, placements.as_ref())?;
    }
    let totals = placements.or(layouts).map(|bins| bins.totals).unwrap_or_default();
    claims::check_totals(&document.totals, &totals.summary)?;
    Ok(totals)
}

/// The coarsest scale that holds every length.
fn find_scale(setting: &Setting, batch: &Batch, document: &Document) -> Result<Scale> {
    let mut scale = setting.scale;
    for (index, row) in batch.rows.iter().enumerate() {
        scale = setting.refine(scale, &row.sides).map_err(|fault| batch.fault(index, &fault))?;
    }
    let mut refine = |lengths: &[Length]| {
        setting.refine(scale, lengths).map(|finer| scale = finer).map_err(|fault| anyhow!("the packing: {fault}"))
    };
    for listing in document.placements.iter().chain(&document.layouts) {
        listing
            .entries
            .iter()
            .flat_map(|entry| entry.size.iter().chain([&entry.position]))
            .try_for_each(|it| refine(it))?;
        listing.bins.iter().flat_map(|claim| &claim.size).try_for_each(|it| refine(it))?;
        for layout in &listing.layouts {
            let regions = layout.cuts.iter().map(|cut| &cut.piece).chain(&layout.offcuts);
            regions.flat_map(|region| [&region.0, &region.1]).try_for_each(|it| refine(it))?;
            layout.cuts.iter().try_for_each(|cut| refine(&[cut.position, cut.kerf]))?;
        }
    }
    Ok(scale)
}
