//! The flags of `sprites`.

use std::ops::RangeInclusive;
use std::path::PathBuf;

use clap::value_parser;
use serde::Serialize;

/// The longest side of a page, which is that of the largest texture of most graphics cards.
const MAX_SIDE: u32 = 16_384;
pub(super) const MAX_PAGES: u32 = 1000;
const SIDES: RangeInclusive<i64> = 1..=MAX_SIDE as i64;
const GAPS: RangeInclusive<i64> = 0..=MAX_SIDE as i64;

/// Make sprite sheets from a folder of PNG files
///
/// The pages are written beside the data file, as NAME.png, NAME-1.png and so on. Equal images are stored once. A
/// sprite's name is its path within the folder, and numbered files such as walk_1.png are an animation.
#[derive(clap::Args)]
pub(in crate::cli) struct Arguments {
    /// The folder, which is read with its subfolders
    pub(super) folder: PathBuf,
    /// The data file: NAME.json is TexturePacker's JSON hash, and NAME.atlas is libGDX's format
    #[arg(short, long, value_name = "FILE")]
    pub(super) output: PathBuf,

    /// Leave out transparent borders. The data file says where they were
    #[arg(long, help_heading = "Sprites")]
    pub(super) trim: bool,
    /// Repeat each sprite's edge so many pixels outwards, so that filtering shows no seams
    #[arg(long, value_name = "N", default_value_t = 0, value_parser = value_parser!(u32).range(GAPS), help_heading = "Sprites")]
    pub(super) extrude: u32,
    #[command(flatten)]
    pub(super) rules: RuleFlags,
    /// Keep all frames of each animation on one page
    #[arg(long, help_heading = "Sprites")]
    pub(super) whole_animations: bool,
    /// Leave each sprite where the data file has it now, unless its size has changed
    #[arg(long, help_heading = "Sprites")]
    pub(super) keep_places: bool,

    /// Give every page this size, such as 1024x512 [default: as small as it can be]
    #[arg(long, value_name = "SIDES", value_parser = sides, help_heading = "Pages")]
    #[arg(conflicts_with_all = ["max_side", "power_of_two", "max_aspect"])]
    pub(super) page_size: Option<[u32; 2]>,
    #[command(flatten)]
    pub(super) open: OpenFlags,
    /// The most pages, or "any"
    #[arg(long, value_name = "N", default_value = "any", value_parser = pages, help_heading = "Pages")]
    pub(super) max_pages: u32,

    /// The algorithm: a name from `packing specs`, or a TOML file
    #[arg(long, value_name = "NAME|FILE", default_value = "sprites", help_heading = "Search")]
    pub(super) spec: PathBuf,
    #[command(flatten)]
    pub(super) limits: LimitFlags,
}

/// Each is the field of that name in a job's rules.
#[derive(clap::Args, Serialize)]
#[command(next_help_heading = "Sprites")]
pub(super) struct RuleFlags {
    /// Let sprites turn by 90°
    #[arg(long)]
    pub(super) rotate: bool,
    /// The least gap between two sprites, outside any extrusion
    #[arg(long, value_name = "N", default_value_t = 2, value_parser = value_parser!(u32).range(GAPS))]
    padding: u32,
    /// The least gap between a sprite and the page's border
    #[arg(long, value_name = "N", default_value_t = 0, value_parser = value_parser!(u32).range(GAPS))]
    pub(super) margin: u32,
    /// Start each sprite, with its extrusion, at multiples of N, such as 4 for compressed textures
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(SIDES))]
    align: Option<u32>,
}

/// Each is the field of that name in a job's stock.
#[derive(clap::Args, Serialize)]
#[command(next_help_heading = "Pages")]
pub(super) struct OpenFlags {
    /// The most that a page's side may be
    #[arg(long, value_name = "N", default_value_t = 4096, value_parser = value_parser!(u32).range(SIDES))]
    max_side: u32,
    /// Make the sides powers of two
    #[arg(long)]
    power_of_two: bool,
    /// The most that one side may be times the other, or "any" [default: 2 for a single page, unless the sprites force more]
    #[arg(long, value_name = "RATIO")]
    max_aspect: Option<String>,
}

/// Each is the field of that name in a job's limits. There is none on time, which would make runs differ.
#[derive(clap::Args, Serialize)]
#[command(next_help_heading = "Search")]
pub(super) struct LimitFlags {
    /// The work to spend on packing: 1000 is about a second of one core [default: the spec's]
    #[arg(long, value_name = "N")]
    effort: Option<u64>,
    /// The most threads to search on, which does not change the result [default: 1]
    #[arg(long, value_name = "N")]
    threads: Option<usize>,
    /// The seed of the search [default: 0]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
}

impl Arguments {
    /// The sides of a page at its largest.
    pub(super) fn largest_page(&self) -> [u32; 2] {
        let most = if self.open.power_of_two { 1 << self.open.max_side.ilog2() } else { self.open.max_side };
        let align = self.rules.align.filter(|&align| align <= most).unwrap_or(1);
        self.page_size.unwrap_or([most - most % align; 2])
    }

    /// The flag that sets those.
    pub(super) fn size_flag(&self) -> &'static str {
        if self.page_size.is_some() { "--page-size" } else { "--max-side" }
    }
}

fn sides(text: &str) -> Result<[u32; 2], String> {
    let side = |text: &str| text.parse::<u32>().ok().filter(|side| (1..=MAX_SIDE).contains(side));
    let (width, height) = text.split_once('x').unwrap_or((text, text));
    let sides = side(width).zip(side(height)).map(<[u32; 2]>::from);
    sides.ok_or_else(|| format!("write sides from 1 to {MAX_SIDE}, such as 1024x512"))
}

fn pages(text: &str) -> Result<u32, String> {
    let count = if text == "any" { Some(MAX_PAGES) } else { text.parse().ok() };
    count.filter(|count| (1..=MAX_PAGES).contains(count)).ok_or_else(|| format!("write 1 to {MAX_PAGES}, or any"))
}
