//! The flags of `pack`.

use std::path::PathBuf;

use serde::Serialize;

use crate::cli::flags::JobFlags;
use crate::job::write::PackingFormat;

/// Pack the items of a table, a spreadsheet, a JSON file or a job into bins
///
/// The columns are width, height and depth (as many as the bin has sides), and optionally id, count, rotate, material,
/// weight, value, upright, fragile and max_load. Placements go to standard output in input order, and a summary to standard
/// error. The exit code is 3 if some items are left out.
#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("listed").args(["min_offcut", "job"]).multiple(true))]
pub(in crate::cli) struct Arguments {
    /// The items [default: standard input]
    pub(super) file: Option<PathBuf>,
    #[command(flatten)]
    pub(super) flags: JobFlags,
    /// The step, such as 0.01 or 1/16, of which all lengths are multiples [default: found from the input]
    #[arg(long, value_name = "STEP", help_heading = "Item file")]
    pub(super) resolution: Option<String>,

    /// The algorithm: a name from `packing specs`, or a TOML file [default: dense, or offline if the whole list is needed]
    #[arg(long, value_name = "NAME|FILE", help_heading = "Search")]
    pub(super) spec: Option<PathBuf>,
    #[command(flatten)]
    pub(super) limits: LimitFlags,

    /// Write the packing to this file [default: standard output]
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    pub(super) output: Option<PathBuf>,
    /// How to write the packing [default: json if the file ends in .json, and otherwise csv]
    #[arg(long, value_enum, help_heading = "Output")]
    pub(super) format: Option<PackingFormat>,
    /// Write JSON with each layout once, and no placement for each copy
    #[arg(long, help_heading = "Output")]
    pub(super) layouts_only: bool,
    /// Draw the first bins in this file
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    pub(super) svg: Option<PathBuf>,
    /// Write a plan to print, with its cuts or its loading order, to this HTML file
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    pub(super) report: Option<PathBuf>,
    /// Write a label for each part, to print, to this HTML file
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    pub(super) labels: Option<PathBuf>,
    /// Draw the layouts of sheets in this DXF file, for CAD
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    pub(super) dxf: Option<PathBuf>,
    /// Write the offcuts to this file, as stock for the next job. It needs --min-offcut
    #[arg(long, value_name = "FILE", requires = "listed", help_heading = "Output")]
    pub(super) offcuts: Option<PathBuf>,
    /// Write the job that the flags and the tables come to: TOML if the file ends in .toml, and otherwise JSON
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    pub(super) write_job: Option<PathBuf>,
}

/// Each is the field of that name in a job's limits.
#[derive(clap::Args, Serialize)]
#[command(next_help_heading = "Search")]
pub(super) struct LimitFlags {
    /// The work to spend on each material: 1000 is about a second of one core [default: the spec's, or no limit with --time]
    #[arg(long, value_name = "N")]
    effort: Option<u64>,
    /// Stop the search after this long, as the first Ctrl-C does, and write the best packing found
    #[arg(long, value_name = "SECONDS", allow_negative_numbers = true, value_parser = seconds)]
    time: Option<String>,
    /// The most threads to search on [default: 1]
    #[arg(long, value_name = "N")]
    threads: Option<usize>,
    /// The seed of a randomised or an offline spec [default: 0]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
}

impl Arguments {
    /// Whether a flag asks for what only a search of the whole list can give.
    pub(super) fn needs_list(&self) -> bool {
        let LimitFlags { effort, time, threads, .. } = &self.limits;
        let is_plan = [&self.report, &self.labels, &self.dxf].iter().any(|path| path.is_some());
        self.layouts_only || is_plan || effort.is_some() || time.is_some() || threads.is_some()
    }
}

/// It stays text, because JSON has no number for `inf`.
fn seconds(text: &str) -> Result<String, std::num::ParseFloatError> {
    text.parse::<f64>().map(|_| text.into())
}
