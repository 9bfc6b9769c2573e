//! The flags that describe a job, which `pack` and `verify` share.

use std::path::PathBuf;

use serde::Serialize;

use crate::units::{DecimalMark, Quantity, Unit};

#[derive(clap::Args)]
pub(super) struct JobFlags {
    /// A whole job in JSON or TOML. Other flags go before its fields, and add a table of items if it has none
    #[arg(long, value_name = "FILE")]
    pub(super) job: Option<PathBuf>,

    /// A kind of bin, such as 150, 96x48in, 1024xauto or 2440x1220:count=3:cost=50:max-weight=30:blocked=100x80@500,300.
    /// Other options are id, tare, outer, grain, trim, and trim-left and the like. Repeat it for more
    #[arg(long, value_name = "SIDES", required_unless_present_any = ["stock", "job"], help_heading = "Stock")]
    pub(super) bin: Vec<String>,
    /// A table of kinds of bin: their sides, and perhaps id, count, cost, max-weight, material and thickness. Repeat it
    /// for more
    #[arg(long, value_name = "FILE", help_heading = "Stock")]
    pub(super) stock: Vec<PathBuf>,
    /// The worksheet of --stock, once for all or once for each [default: the first]
    #[arg(long, value_name = "NAME", requires = "stock", help_heading = "Stock")]
    pub(super) stock_worksheet: Vec<String>,
    #[command(flatten)]
    pub(super) open: OpenFlags,
    #[command(flatten)]
    pub(super) rules: RuleFlags,
    /// The thickness of one kind of edge band, such as "ABS white=0.8". Repeat it for more
    #[arg(long, value_name = "NAME=THICKNESS", help_heading = "Edge bands")]
    pub(super) band: Vec<String>,

    /// Give a column, by its name or its number from 1, a role such as count, length, material, set, stop or ignore
    #[arg(long, value_name = "COLUMN=ROLE", help_heading = "Item file")]
    pub(super) column: Vec<String>,
    /// The columns in which parts must agree to share a bin, or "none" [default: material, thickness and profile]
    #[arg(long, value_name = "COLUMNS", value_delimiter = ',', help_heading = "Item file")]
    pub(super) group_by: Vec<String>,
    /// The unit of a file's lengths that name none, such as mm or in [default: the bin's]
    #[arg(long, value_name = "UNIT", value_parser = unit, help_heading = "Item file")]
    pub(super) unit: Option<Unit>,
    /// The mark before decimals, which settles numbers such as 1,200
    #[arg(long, value_enum, value_name = "MARK", help_heading = "Item file")]
    pub(super) decimal_mark: Option<DecimalMark>,
    /// The worksheet of an .xlsx or .ods file [default: the first]
    #[arg(long, value_name = "NAME", help_heading = "Item file")]
    pub(super) worksheet: Option<String>,
    /// Read only the sides, id, count and rotate, under the names that version 1.0.0 knew
    #[arg(long, help_heading = "Item file")]
    pub(super) plain: bool,
    /// Keep each item that has an x and a y at that place, in the bin that its column bin names
    #[arg(long, help_heading = "Item file")]
    pub(super) pinned: bool,
}

/// Each is the field of that name in a job's stock.
#[derive(clap::Args, Serialize)]
#[command(next_help_heading = "Stock")]
pub(super) struct OpenFlags {
    /// The most that an auto side may be
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    max_side: Option<String>,
    /// Make auto sides powers of two
    #[arg(long)]
    power_of_two: bool,
    /// The most that one auto side may be times another, or "any" [default: 2, unless the items force more]
    #[arg(long, value_name = "RATIO", value_parser = aspect)]
    max_aspect: Option<String>,
    /// The most bins with auto sides, or "any": all but the last have the full --max-side [default: 1]
    #[arg(long, value_name = "N", value_parser = whole_or_any)]
    max_pages: Option<String>,
}

/// Each is the field of that name in a job's rules, which gives it its meaning. `no_` sets one to false.
#[derive(clap::Args, Serialize)]
#[command(next_help_heading = "Rules")]
pub(super) struct RuleFlags {
    /// Let items turn by 90°, except where their `rotate` or `grain` column says no
    #[arg(long)]
    rotate: bool,
    /// Switch that off, where the spec or the job has it
    #[arg(long, conflicts_with = "rotate")]
    no_rotate: bool,
    /// Let items turn about the vertical axis only, except where their `upright` column says otherwise
    #[arg(long)]
    upright: bool,
    /// Switch that off, where the spec or the job has it
    #[arg(long, conflicts_with = "upright")]
    no_upright: bool,
    /// The least gap between two items, such as a saw's kerf [default: 0]
    #[arg(long, visible_alias = "kerf", value_name = "N", allow_negative_numbers = true)]
    padding: Option<String>,
    /// The least gap between an item and the bin's border [default: 0]
    #[arg(long, visible_alias = "trim", value_name = "N", allow_negative_numbers = true)]
    margin: Option<String>,
    /// That gap where x starts, on a sheet or a bar [default: the margin]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    trim_left: Option<String>,
    /// Where x ends [default: the margin]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    trim_right: Option<String>,
    /// Where y starts [default: the margin]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    trim_top: Option<String>,
    /// Where y ends [default: the margin]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    trim_bottom: Option<String>,
    /// Make positions and auto sides multiples of this
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    align: Option<String>,
    /// Demand that edge-to-edge cuts, as wide as the padding, can take every bin apart
    #[arg(long)]
    guillotine: bool,
    /// Switch that off, where the spec or the job has it
    #[arg(long, conflicts_with = "guillotine")]
    no_guillotine: bool,
    /// Demand that in at most this many stages of cuts and a trim: 2, 3, or "any"
    #[arg(long, value_name = "N", value_parser = whole_or_any)]
    stages: Option<String>,
    /// Demand that with a first stage of cuts that run this way: horizontal is along x, the bin's first side
    #[arg(long, value_name = "DIRECTION", value_parser = ["horizontal", "vertical", "any"])]
    first_cut: Option<String>,
    /// List the offcuts that are at least this large, such as 300x100
    #[arg(long, value_name = "SIDES")]
    min_offcut: Option<String>,
    /// So much of each item's base must rest on the floor or on other items
    #[arg(long, value_name = "PERCENT", allow_negative_numbers = true)]
    support: Option<String>,
    /// On each level axis, a bin's centre of gravity is within so much of the side from the middle: 1 to 50, or "any"
    #[arg(long, value_name = "PERCENT", allow_negative_numbers = true)]
    balance: Option<String>,
    /// The least gap between an item and the walls, on top of the margin. It does not lift the floor [default: 0]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    clearance: Option<String>,
    /// Leave out the items that are empty, or that no bin can take
    #[arg(long)]
    skip_unfit: bool,
    /// Switch that off, where the spec or the job has it
    #[arg(long, conflicts_with = "skip_unfit")]
    no_skip_unfit: bool,
    /// Cut each part so much larger in all than its finished size, such as 10 or 10x5 [default: 0]
    #[arg(long, value_name = "SIDES", allow_negative_numbers = true)]
    oversize: Option<String>,
    /// Cut each part smaller by the thickness of its edge bands
    #[arg(long, help_heading = "Edge bands")]
    deduct_bands: bool,
    /// Switch that off, where the job has it
    #[arg(long, conflicts_with = "deduct_bands", help_heading = "Edge bands")]
    no_deduct_bands: bool,
    /// The thickness of every band that has none of its own
    #[arg(long, value_name = "N", allow_negative_numbers = true, help_heading = "Edge bands")]
    band_thickness: Option<String>,
    /// What each banded edge takes beyond its length, in the totals [default: 0]
    #[arg(long, value_name = "N", allow_negative_numbers = true, help_heading = "Edge bands")]
    band_allowance: Option<String>,
}

impl RuleFlags {
    /// The fields of a job that would contradict these, and so give way.
    pub(super) fn voided(&self) -> impl Iterator<Item = &'static str> {
        let asks_for_cuts = self.stages.iter().chain(&self.first_cut).any(|value| value != "any");
        let all = [
            ("stages", self.no_guillotine),
            ("first_cut", self.no_guillotine),
            ("guillotine", asks_for_cuts),
            ("kerf", self.padding.is_some()),
            ("trim", self.margin.is_some()),
        ];
        all.into_iter().filter_map(|(key, gives_way)| gives_way.then_some(key))
    }
}

fn whole_or_any(text: &str) -> Result<String, &'static str> {
    if text == "any" || text.parse::<u32>().is_ok() { Ok(text.into()) } else { Err("write a whole number, or any") }
}

fn aspect(text: &str) -> Result<String, &'static str> {
    match text.parse::<f64>() {
        Ok(f64::INFINITY) => Ok("any".into()),
        Err(_) if text != "any" => Err("write a number such as 1.5, or any"),
        _ => Ok(text.into()),
    }
}

fn unit(text: &str) -> Result<Unit, &'static str> {
    let is_length = |unit: &Unit| unit.quantity() != Quantity::Weight;
    Unit::from_name(text).filter(is_length).ok_or("the units are µm, mm, cm, dm, m, in, ft, yd, pt and px")
}
