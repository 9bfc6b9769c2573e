//! Packings in CSV.

use anyhow::Result;

use super::{Delimiter, Fit, Header, Lengths, Reading, Role, SideReader, Sides, Source, Table};

use crate::MAX_DIMENSIONS;
use crate::job::listing::{self, BinClaim, Document, Entry, Listing, about, bin_number};
use crate::job::text::{POSITION_NAMES, SIDE_NAMES, length, unescaped};
use crate::units::{DecimalMark, Length, Notation};

/// Reads CSV or JSON, whichever it is.
pub(crate) fn read_packing(source: &mut Source, dimensions: usize, mark: Option<DecimalMark>) -> Result<Document> {
    // `pack` writes decimal points, whatever mark the items have.
    let mut lines = source.lines(None)?;
    if lines.is_json()? {
        return listing::json::read(source.name(), &lines.into_text(usize::MAX)?, dimensions);
    }
    let mut table = Table::open(lines, Reading { dimensions, decimal_mark: mark, ..Reading::default() })?;
    if table.delimiter == Delimiter::COMMA {
        table.notation = Notation::Usual;
    }
    let mut listing = Listing::default();
    listing.is_csv = true;
    if !table.header.is_empty() {
        for name in &mut table.header.0 {
            // Its lengths are in the bin's unit, as its positions are, and no name only suggests a role.
            let is_sure = name.fit == Fit::Exact || !name.order.is_empty();
            (name.unit, name.role) = (None, if is_sure { name.role } else { Role::Ignore });
        }
        table.sides = Sides::find(&table.header, &table.reading).map_err(|fault| table.fault(fault))?;
        let columns = Columns::new(&table.header, dimensions).map_err(|fault| table.fault(fault))?;
        let mut sides = (!table.sides.places.is_empty()).then(|| SideReader::new(&table)).transpose()?;
        while table.next_row()? {
            let id = cell(&table, columns.id);
            let blame = |fault: String| table.fault(about(id, fault));
            let claim = listing.index_of(columns.claim(&table).map_err(blame)?)?;
            listing.push(id, columns.entry(&table, sides.as_mut(), claim).map_err(blame)?)?;
        }
    }
    Ok(Document { placements: Some(listing), ..Document::default() })
}

struct Columns {
    id: Option<usize>,
    bin: usize,
    position: Vec<usize>,
    rotated: Option<usize>,
    bin_size: Option<Vec<usize>>,
    stock: Option<usize>,
    material: Option<usize>,
    line: Option<usize>,
    order: Option<usize>,
}

impl Columns {
    fn new(header: &Header, dimensions: usize) -> Result<Self, String> {
        let find = |keys: &[&str]| header.single(header.all(|name| keys.contains(&name.key.as_str())));
        let each = |prefix: &str, names: &[&str]| -> Result<Option<Vec<usize>>, String> {
            names[..dimensions].iter().map(|name| find(&[&format!("{prefix}{name}")])).collect()
        };
        let (Some(bin), Some(position)) =
            (find(&["bin", "binid", "binindex", "sheet", "page"])?, each("", &POSITION_NAMES)?)
        else {
            return Err(format!(
                "a packing needs a header with the columns bin,{}",
                POSITION_NAMES[..dimensions].join(",")
            ));
        };
        let [stock, material, line, order] =
            ["stock", "material", "line", "order"].map(|key| find(&[key]).ok().flatten());
        let (id, rotated, bin_size) = (header.best(Role::Id), find(&["rotated"])?, each("bin", &SIDE_NAMES)?);
        Ok(Self { id, bin, position, rotated, bin_size, stock, material, line, order })
    }

    fn claim(&self, table: &Table) -> Result<BinClaim, String> {
        let size = self.bin_size.as_ref().map(|columns| lengths(table, columns, &SIDE_NAMES)).transpose();
        Ok(BinClaim {
            size: size.map_err(|fault| format!("the bin's {fault}"))?,
            stock: cell(table, self.stock).parse().ok(),
            material: self.material.map(|column| unescaped(table.cells.get(column)).into()),
        })
    }

    fn entry(&self, table: &Table, sides: Option<&mut SideReader>, claim: u32) -> Result<Entry, String> {
        let mut size = Lengths::default();
        Ok(Entry {
            bin: bin_number(table.cells.get(self.bin), table.notation)?,
            position: lengths(table, &self.position, &POSITION_NAMES)?,
            size: sides.map(|sides| sides.read(table, &mut size).map(|()| size)).transpose()?,
            rotated: table.truth("rotated", cell(table, self.rotated))?,
            claim,
            line: cell(table, self.line).parse().ok(),
            order: cell(table, self.order).parse().ok(),
        })
    }
}

fn cell(table: &Table, column: Option<usize>) -> &str {
    column.map_or("", |column| table.cells.get(column))
}

/// The current row's lengths in these columns, whose names in an error are `names`.
fn lengths(table: &Table, columns: &[usize], names: &[&str]) -> Result<Lengths, String> {
    let mut lengths = [Length::ZERO; MAX_DIMENSIONS];
    for (axis, &column) in columns.iter().enumerate() {
        lengths[axis] = length(names[axis], table.cells.get(column), table.notation)?;
    }
    Ok(lengths)
}
