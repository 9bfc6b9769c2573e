//! Packings in CSV.

use anyhow::Result;

use super::{Delimiter, Fit, Lengths, Reading, Role, SideReader, Sides, Source, Table, is};
use crate::job::listing::{self, BinClaim, Document, Entry, Listing, about, bin_number};
use crate::job::text::{POSITION_NAMES, SIDE_NAMES, length, unescaped};
use crate::units::{DecimalMark, Notation};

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
        read_rows(&mut table, &mut listing)?;
    }
    Ok(Document { placements: Some(listing), ..Document::default() })
}

fn read_rows(table: &mut Table, listing: &mut Listing) -> Result<()> {
    for name in &mut table.header.0 {
        // Its lengths are in the bin's unit, as its positions are, and no name only suggests a role.
        let is_sure = name.fit == Fit::Exact || !name.order.is_empty();
        (name.unit, name.role) = (None, if is_sure { name.role } else { Role::Ignore });
    }
    table.sides = Sides::find(&table.header, &table.reading).map_err(|fault| table.fault(fault))?;
    let (header, dimensions) = (&table.header, table.reading.dimensions);
    let single = |columns: Vec<usize>| header.single(columns).map_err(|fault| table.fault(fault));
    let find = |key: &str| single(header.all(|name| name.key == key));
    let each = |prefix: &str, names: &[&str]| -> Result<Option<Vec<usize>>> {
        names[..dimensions].iter().map(|name| find(&format!("{prefix}{name}"))).collect()
    };
    let found = single(header.all(|name| is("bin-of-packing", &name.key)))?.zip(each("", &POSITION_NAMES)?);
    let needed = POSITION_NAMES[..dimensions].join(",");
    let (bin, position) =
        found.ok_or_else(|| table.fault(format!("a packing needs a header with the columns bin,{needed}")))?;
    let [stock, material, line, order] = ["stock", "material", "line", "order"].map(|key| find(key).ok().flatten());
    let (id, rotated, bin_size) = (header.best(Role::Id), find("rotated")?, each("bin", &SIDE_NAMES)?);
    let mut sides = (!table.sides.places.is_empty()).then(|| SideReader::new(table)).transpose()?;
    while table.next_row()? {
        let cell = |column: Option<usize>| column.map_or("", |column| table.cells.get(column));
        let blame = |fault: String| table.fault(about(cell(id), fault));
        let size = bin_size.as_ref().map(|columns| lengths(table, columns, &SIDE_NAMES)).transpose();
        let claim = listing.index_of(BinClaim {
            size: size.map_err(|fault| blame(format!("the bin's {fault}")))?,
            stock: cell(stock).parse().ok(),
            material: material.map(|_| unescaped(cell(material)).into()),
        })?;
        let mut size = Lengths::default();
        let entry = Entry {
            bin: bin_number(table.cells.get(bin), table.notation).map_err(blame)?,
            position: lengths(table, &position, &POSITION_NAMES).map_err(blame)?,
            size: sides.as_mut().map(|it| it.read(table, &mut size).map(|()| size)).transpose().map_err(blame)?,
            rotated: table.truth("rotated", cell(rotated)).map_err(blame)?,
            claim,
            line: cell(line).parse().ok(),
            order: cell(order).parse().ok(),
        };
        listing.push(cell(id), entry)?;
    }
    Ok(())
}

/// The current row's lengths in these columns, whose names in an error are `names`.
fn lengths(table: &Table, columns: &[usize], names: &[&str]) -> Result<Lengths, String> {
    let mut lengths = Lengths::default();
    for (axis, &column) in columns.iter().enumerate() {
        lengths[axis] = length(names[axis], table.cells.get(column), table.notation)?;
    }
    Ok(lengths)
}
