//! Item files, stock files and packings, read as people and other tools save them.

mod above;
mod axes;
mod batch;
mod cells;
mod columns;
mod dialect;
mod doubts;
mod grain;
mod header;
mod items;
pub(crate) mod json;
mod json_items;
mod layout;
mod lines;
mod mapping;
mod material;
mod measures;
mod name;
mod notes;
mod outer;
mod packing;
mod preamble;
mod rows;
mod side_reader;
mod sides;
mod skips;
mod source;
mod stock;
mod table;
mod turning;
mod unused;
mod values;
mod vocabulary;
#[cfg(feature = "cli")]
mod workbook;

use cells::{Cells, Delimiter};
use dialect::Dialect;
use header::Header;
use lines::{Lines, Origin};
use name::Name;
use rows::Rows;
use side_reader::SideReader;
use sides::Sides;
use table::Table;
use vocabulary::{Fit, Role, is};

pub(crate) use axes::Axes;
pub(crate) use batch::{Batch, Detail, Row};
pub(crate) use items::ItemReader;
pub(crate) use mapping::{Mapping, Reading};
pub(crate) use material::{Material, Materials};
pub(crate) use measures::{Converter, Lengths};
pub(crate) use notes::{Fault, Note, NoteKind, Notes};
pub(crate) use packing::read_packing;
pub(crate) use source::Source;
pub(crate) use stock::{Blocked, StockFile, Supply};
