//! Stock files.

use anyhow::{Result, ensure};
use num_traits::CheckedAdd;

use super::material::Trait;
use super::outer::Outer;
use super::pairing::material_columns;
use super::rows::{affirmed, applying, is_unlimited};
use super::sides::named_sides;
use super::vocabulary::{answer, words};
use super::{
    Axes, Blocked, Converter, Direction, Lengths, Mapping, Material, Reading, Role, Rows, SideReader, Source, Supply,
    Table,
};
use crate::MAX_DIMENSIONS;
use crate::job::finish::Edges;
use crate::units::{DecimalMark, Flaw, Length, split_sides};

/// As many as a problem can have.
const MAX_KINDS: usize = 10_000;

pub(crate) struct StockFile {
    pub(crate) stock: Vec<Supply>,
    /// `None` if the file has all sides in one cell, and does not name them.
    pub(crate) axes: Option<Axes>,
    pub(crate) lengths: Converter,
    pub(crate) weights: Converter,
}

impl StockFile {
    /// `dimensions` are those of the other stock, if there is any.
    pub(crate) fn read(
        source: &mut Source,
        dimensions: Option<usize>,
        mark: Option<DecimalMark>,
        lengths: Converter,
        weights: Converter,
    ) -> Result<Self> {
        let mapping = Mapping { is_of_stock: true, ..source.mapping.clone() };
        let reading = Reading { decimal_mark: mark, mapping, lengths, weights, is_cut: true, ..Reading::default() };
        let mut table = Table::open(source.table(mark)?, Reading { dimensions: dimensions.unwrap_or(1), ..reading })?;
        let has_header = table.dialect.line <= table.dialect.skip;
        ensure!(has_header, table.fault("a stock file needs a header, such as width,height,count,cost"));
        let outer = Outer::take(&mut table);
        let named = named_sides(&table.header, None).map_err(|fault| table.fault(fault))?.len();
        let sizes = table.header.best(Role::Size).filter(|_| named == 0).map(|it| table.sample(it)).transpose()?;
        let own = sizes.iter().flatten().next().map_or(named, |size| split_sides(size).count());
        table.reading.dimensions = dimensions.unwrap_or(own.clamp(1, MAX_DIMENSIONS));
        let (mut rows, mut stock) = (Rows::new(&mut table)?, Vec::new());
        let varieties = material_columns(&table, true).unwrap_or_default();
        while table.next_row()? {
            stock.extend(
                supply(&table, &mut rows, &outer, &varieties).map_err(|fault| table.fault(table.explain(fault)))?,
            );
            ensure!(stock.len() <= MAX_KINDS, table.fault(format!("the kinds of stock pass the limit of {MAX_KINDS}")));
        }
        rows.finish(&table);
        let axes = table.sides.are_named(&table.header).then_some(table.sides.axes);
        Ok(Self { stock, axes, lengths: rows.sides.lengths, weights: rows.weights })
    }
}

/// The current row, unless it is skipped.
fn supply(
    table: &Table,
    rows: &mut Rows,
    outer: &Outer,
    varieties: &[(usize, Role)],
) -> Result<Option<Supply>, String> {
    let mut sides = Lengths::default();
    let Some(count) = rows.read(table, &mut sides)? else { return Ok(None) };
    let (dimensions, unit) = (table.reading.dimensions, rows.sides.unit(table, 0));
    // A `Blocked` may also say whether the stock may be used.
    let is_boxes = |cell: &str| cell.contains(|c: char| c.is_ascii_digit()) && answer(cell).is_none();
    let boxes = Some(table.get(Role::Blocked)).filter(|cell| is_boxes(cell)).unwrap_or_default();
    if let Some(column) = affirmed(table, Role::Blocked).filter(|_| boxes.is_empty()) {
        table.decide(column, Role::Blocked, "{name} {cell} is no box such as 100x80@500,300, and has no effect");
    }
    Ok(Some(Supply {
        origin: format!("{} {}:", table.lines.place(), table.line),
        id: table.get(Role::Id).into(),
        sides: sides[..dimensions].to_vec(),
        count: (!is_unlimited(table, Role::Count)).then_some(count),
        cost: table.amount("cost", table.get(Role::Cost))?,
        outer: outer.read(table, &mut rows.sides, &sides[..dimensions])?,
        material: Material::read(table),
        blocked: Blocked::parse(boxes, dimensions, table.notation, &mut rows.sides.lengths, unit)?,
        grain: Direction::of_stock(table),
        trim: trim(table, &mut rows.sides)?,
        traits: Trait::all(varieties, table),
        ..weighed(table, &mut rows.weights)?
    }))
}

/// That of each side of the current row. A `Trim` may also be a moulding, so words there are no error.
fn trim(table: &Table, reader: &mut SideReader) -> Result<Edges<Option<Length>>, String> {
    let mut trim = Edges::default();
    for (edge, role) in Role::TRIMS.into_iter().enumerate().take(2 * table.reading.dimensions) {
        let Some(column) = applying(table, role).or(applying(table, Role::Trim)) else { continue };
        let cell = table.cells.get(column);
        if table.column(role) != Some(column) && table.parse(cell) == Err(Flaw::NotANumber) {
            table.decide(column, Role::Trim, "{name} {cell} is no length, and is not used");
        } else {
            trim[edge] = Some(reader.length(table, edge / 2, column, cell)?);
        }
    }
    Ok(trim)
}

/// Stock with only the current row's tare, and the most that it may weigh with that. A tare lends its unit to nothing.
fn weighed(table: &Table, weights: &mut Converter) -> Result<Supply, String> {
    let max_weight = applying(table, Role::MaxWeight).map(|_| table.weight(Role::MaxWeight, weights)).transpose()?;
    let odd_unit = max_weight.and(table.odd_unit.get().cloned());
    let (bare, mut after) = (Supply { max_weight, odd_unit, ..Supply::default() }, *weights);
    let Some(column) = applying(table, Role::Tare) else { return Ok(bare) };
    let name = table.column(Role::MaxWeight).filter(|_| max_weight.is_some()).map(|it| (it, &table.header[it]));
    match (table.weight(Role::Tare, &mut after), name, after.unit().filter(|_| weights.unit().is_none())) {
        (Err(_), None, _) => table.decide(column, Role::Tare, "{name} {cell} cannot be read, and is not counted"),
        (tare, None, Some(unit)) => return Ok(Supply { pending_tare: Some((tare?, unit)), ..bare }),
        // A limit without a unit is in that of the items, which is not known yet.
        (Ok(_), Some((column, _)), Some(_)) => {
            table.decide(
                column,
                Role::MaxWeight,
                "{name} has no unit and the tare has one, so the tare is not counted",
            );
        }
        (tare, ..) => {
            let (tare, is_net) = (tare?, name.is_some_and(|it| words("payload").any(|word| it.1.key.contains(word))));
            let gross = max_weight.filter(|_| is_net).map(|limit| limit.checked_add(&tare));
            let gross = gross.map(|it| it.ok_or("the payload and the tare have too many digits")).transpose()?;
            *weights = after;
            return Ok(Supply { max_weight: gross.or(max_weight), tare: Some(tare), ..bare });
        }
    }
    Ok(bare)
}
