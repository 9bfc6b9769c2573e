//! The flags that describe a problem, which `pack` and `verify` share.

use std::path::PathBuf;

use crate::units::{DecimalMark, Quantity, Unit};

#[derive(clap::Args)]
#[group(id = "setting")]
pub(crate) struct Arguments {
    /// A kind of bin, such as 150, 96x48in, 1024xauto or 2440x1220:count=3:cost=50:max-weight=30. Repeat it for more
    #[arg(long, value_name = "SIDES", required_unless_present = "stock", help_heading = "Stock")]
    pub(crate) bin: Vec<String>,
    /// A table of kinds of bin: their sides, and perhaps count, cost, max-weight, material and thickness
    #[arg(long, value_name = "FILE", help_heading = "Stock")]
    pub(crate) stock: Option<PathBuf>,
    /// The worksheet of --stock [default: the first]
    #[arg(long, value_name = "NAME", requires = "stock", help_heading = "Stock")]
    pub(crate) stock_worksheet: Option<String>,
    /// The most that an auto side may be
    #[arg(long, value_name = "N", allow_negative_numbers = true, help_heading = "Stock")]
    pub(crate) max_side: Option<String>,
    /// Make auto sides powers of two
    #[arg(long, help_heading = "Stock")]
    pub(crate) power_of_two: bool,
    /// The most that one auto side may be times another, or "any" [default: 2, unless the items force more]
    #[arg(long, value_name = "RATIO", value_parser = aspect, help_heading = "Stock")]
    pub(crate) max_aspect: Option<f64>,

    /// Let items turn by 90°, except where their `rotate` or `grain` column says no
    #[arg(long, help_heading = "Rules")]
    pub(crate) rotate: bool,
    /// Let items turn about the vertical axis only, except where their `upright` column says otherwise
    #[arg(long, help_heading = "Rules")]
    pub(crate) upright: bool,
    /// The least gap between two items, such as a saw's kerf
    #[arg(long, value_name = "N", default_value = "0", allow_negative_numbers = true, help_heading = "Rules")]
    pub(crate) padding: String,
    /// The least gap between an item and the bin's border
    #[arg(long, value_name = "N", default_value = "0", allow_negative_numbers = true, help_heading = "Rules")]
    pub(crate) margin: String,
    /// Demand that edge-to-edge cuts, as wide as the padding, can take every bin apart
    #[arg(long, help_heading = "Rules")]
    pub(crate) guillotine: bool,
    /// Demand that in at most this many stages of cuts and a trim: 2, 3, or "any"
    #[arg(long, value_name = "N", value_parser = stages, help_heading = "Rules")]
    pub(crate) stages: Option<Stages>,
    /// Demand that with a first stage of cuts that run this way
    #[arg(long, value_enum, value_name = "DIRECTION", help_heading = "Rules")]
    pub(crate) first_cut: Option<Direction>,
    /// List the offcuts that are at least this large, such as 300x100
    #[arg(long, value_name = "SIDES", help_heading = "Rules")]
    pub(crate) min_offcut: Option<String>,
    /// So much of each item's base must rest on the floor or on other items
    #[arg(long, value_name = "PERCENT", allow_negative_numbers = true, help_heading = "Rules")]
    pub(crate) support: Option<String>,
    /// Leave out the items that are empty, or that no bin can take
    #[arg(long, help_heading = "Rules")]
    pub(crate) skip_unfit: bool,

    /// Give a column, by its name or its number from 1, a role such as count, length, material or ignore
    #[arg(long, value_name = "COLUMN=ROLE", help_heading = "Item file")]
    pub(crate) column: Vec<String>,
    /// The columns in which parts must agree to share a bin, or "none" [default: material, thickness and profile]
    #[arg(long, value_name = "COLUMNS", value_delimiter = ',', help_heading = "Item file")]
    pub(crate) group_by: Vec<String>,
    /// Read only the sides, id, count and rotate, under the names that version 1.0.0 knew
    #[arg(long, help_heading = "Item file")]
    pub(crate) plain: bool,
    /// The unit of a file's lengths that name none, such as mm or in [default: the bin's]
    #[arg(long, value_name = "UNIT", value_parser = unit, help_heading = "Item file")]
    pub(crate) unit: Option<Unit>,
    /// The mark before decimals, which settles numbers such as 1,200
    #[arg(long, value_enum, value_name = "MARK", help_heading = "Item file")]
    pub(crate) decimal_mark: Option<DecimalMark>,
    /// The worksheet of an .xlsx or .ods file [default: the first]
    #[arg(long, value_name = "NAME", help_heading = "Item file")]
    pub(crate) worksheet: Option<String>,
}

/// `None` is any number.
#[derive(Clone, Copy)]
pub(crate) struct Stages(pub(crate) Option<u32>);

#[derive(Clone, Copy, clap::ValueEnum)]
pub(crate) enum Direction {
    /// Along x, the bin's first side
    Horizontal,
    /// Along y, its second side
    Vertical,
}

fn stages(text: &str) -> Result<Stages, &'static str> {
    if text == "any" {
        Ok(Stages(None))
    } else {
        text.parse().map(|it| Stages(Some(it))).or(Err("write a whole number, or any"))
    }
}

fn aspect(text: &str) -> Result<f64, &'static str> {
    if text == "any" { Ok(f64::INFINITY) } else { text.parse().or(Err("write a number such as 1.5, or any")) }
}

fn unit(text: &str) -> Result<Unit, &'static str> {
    let is_length = |unit: &Unit| unit.quantity() != Quantity::Weight;
    Unit::from_name(text).filter(is_length).ok_or("the units are µm, mm, cm, dm, m, in, ft, yd, pt and px")
}
