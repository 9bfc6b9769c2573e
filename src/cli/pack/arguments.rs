//! The flags of `pack`.

use std::path::PathBuf;

use crate::job::setting;
use crate::job::write::PackingFormat;

/// Pack the items of a table, a spreadsheet or a JSON file into bins
///
/// The columns are width, height and depth (as many as the bin has sides), and optionally id, count, rotate, material,
/// weight, value, upright and fragile. Placements go to standard output in input order, and a summary to standard
/// error. The exit code is 3 if some items are left out.
#[derive(clap::Args)]
pub(in crate::cli) struct Arguments {
    /// The items [default: standard input]
    pub(super) file: Option<PathBuf>,
    #[command(flatten)]
    pub(super) setting: setting::Arguments,
    /// The step, such as 0.01 or 1/16, of which all lengths are multiples [default: found from the input]
    #[arg(long, value_name = "STEP", help_heading = "Item file")]
    pub(super) resolution: Option<String>,

    /// The algorithm: a name from `packing specs`, or a TOML file [default: dense, or offline if the whole list is needed]
    #[arg(long, value_name = "NAME|FILE", help_heading = "Search")]
    pub(super) spec: Option<PathBuf>,
    /// The work to spend on each material: 1000 is about a second of one core [default: the spec's, or no limit with --time]
    #[arg(long, value_name = "N", help_heading = "Search")]
    pub(super) effort: Option<u64>,
    /// Stop the search after this long, as the first Ctrl-C does, and write the best packing found
    #[arg(long, value_name = "SECONDS", allow_negative_numbers = true, help_heading = "Search")]
    pub(super) time: Option<f64>,
    /// The most threads to search on [default: 1]
    #[arg(long, value_name = "N", help_heading = "Search")]
    pub(super) threads: Option<usize>,
    /// The seed of a randomised or an offline spec
    #[arg(long, value_name = "N", default_value_t = 0, help_heading = "Search")]
    pub(super) seed: u64,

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
    /// Write the offcuts to this file, as stock for the next job
    #[arg(long, value_name = "FILE", requires = "min_offcut", help_heading = "Output")]
    pub(super) offcuts: Option<PathBuf>,
}
