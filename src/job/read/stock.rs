//! Stock files.

use anyhow::{Result, ensure};

use super::mapping::{Mapping, Reading};
use super::material::{Material, material_columns};
use super::measures::Converter;
use super::rows::Rows;
use super::sides::{Axes, named_sides};
use super::source::Source;
use super::table::Table;
use super::vocabulary::{Role, answer};
use crate::MAX_DIMENSIONS;
use crate::job::text::{flawed, quoted};
use crate::units::{DecimalMark, Fraction, Length, Measure, Notation, Unit, split_sides};

/// As many as a problem can have.
const MAX_KINDS: usize = 10_000;

/// One kind of stock, in the user's units.
#[derive(Clone, Debug, Default)]
pub(crate) struct Supply {
    /// What an error calls it: its flag, or its line.
    pub(crate) origin: String,
    pub(crate) id: String,
    /// An open side has its limit here, or zero.
    pub(crate) sides: Vec<Length>,
    pub(crate) open: Vec<usize>,
    pub(crate) count: Option<u64>,
    pub(crate) cost: Option<f64>,
    pub(crate) max_weight: Option<Fraction>,
    pub(crate) material: Material,
    pub(crate) blocked: Vec<Blocked>,
    /// Its material with the columns that may only describe it. See [`super::ItemReader::complete`].
    pub(crate) variety: Option<Material>,
}

impl Supply {
    /// Gives each axis what the one at its place in `order` has.
    pub(crate) fn reorder(&mut self, order: &[usize]) {
        let boxes = self.blocked.iter_mut().flat_map(|it| [&mut it.size, &mut it.position]);
        boxes.chain([&mut self.sides]).for_each(|lengths| *lengths = order.iter().map(|&axis| lengths[axis]).collect());
    }
}

/// A box that no item may enter.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Blocked {
    pub(crate) size: Vec<Length>,
    pub(crate) position: Vec<Length>,
}

impl Blocked {
    /// Reads boxes such as `100x80@500,300`, with spaces or semicolons between them. A number without a unit has the
    /// last in its box, or else `unit`. Beside decimal commas, a position is written `500,5x300`.
    pub(crate) fn parse(
        text: &str,
        dimensions: usize,
        notation: Notation,
        lengths: &mut Converter,
        unit: Option<Unit>,
    ) -> Result<Vec<Self>, String> {
        let boxes = text
            .split([';', '\n'])
            .flat_map(|it| it.split(move |c: char| c.is_whitespace() && it.matches('@').nth(1).is_some()));
        let read = |text: &str| {
            let (size, position) = text.split_once('@').unwrap_or((text, ""));
            let (mut parts, has_commas) =
                (Vec::from_iter(split_sides(size)), dimensions > 1 && split_sides(position).count() == 1);
            let sides = parts.len();
            parts.extend(split_sides(position).flat_map(|part| part.split(move |c| has_commas && c == ',')));
            if (sides, parts.len()) != (dimensions, 2 * dimensions) || position.is_empty() {
                return Err(format!(
                    "blocked {} is not a {dimensions}D size and position, such as 100x80@500,300 in 2D",
                    quoted(text)
                ));
            }
            let unit = parts.iter().rev().find_map(|part| Measure::parse(part, notation).ok()?.unit).or(unit);
            let length = |part: &str| {
                let measure = Measure::parse(part, notation).map_err(|flaw| flawed("blocked", part, flaw))?;
                lengths.length("blocked", part, measure, unit)
            };
            let mut size: Vec<Length> = parts.into_iter().map(length).collect::<Result<_, String>>()?;
            let position = size.split_off(dimensions);
            if size.contains(&Length::ZERO) {
                Err(format!("blocked {} has a side of zero", quoted(text)))
            } else {
                Ok(Self { size, position })
            }
        };
        boxes.map(str::trim).filter(|text| !text.is_empty()).map(read).collect()
    }
}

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
        let mapping = Mapping { is_of_stock: true, ..Mapping::default() };
        let mut table = Table::open(source.table(mark)?, dimensions.unwrap_or(1), mark, &mapping)?;
        ensure!(
            table.dialect.line <= table.dialect.skip,
            table.fault("a stock file needs a header, such as width,height,count,cost")
        );
        let named = named_sides(&table.header, None).map_err(|fault| table.fault(fault))?.len();
        let dimensions = match (dimensions, table.header.best(Role::Size).filter(|_| named == 0)) {
            (None, Some(column)) => {
                table.sample(column)?.first().map_or(1, |it| split_sides(it).count().min(MAX_DIMENSIONS))
            }
            _ => dimensions.unwrap_or(named.max(1)),
        };
        let mut rows =
            Rows::new(table, Reading { dimensions, mapping, lengths, weights, is_cut: true, ..Reading::default() })?;
        let sawn = Reading { is_sawn: true, ..rows.reading.clone() };
        let varieties = material_columns(&rows.table.header, &rows.columns.sides, &sawn).unwrap_or_default();
        let mut stock = Vec::new();
        while rows.table.next_row()? {
            ensure!(
                stock.len() < MAX_KINDS,
                rows.table.fault(format!("this passes the limit of {MAX_KINDS} kinds of stock"))
            );
            stock.extend(supply(&mut rows, &varieties).map_err(|fault| rows.table.fault(rows.explain(fault)))?);
        }
        rows.skips.finish(&rows.table);
        let is_named = rows
            .columns
            .sides
            .together
            .is_none_or(|it| rows.table.header.0.get(it).is_some_and(|name| !name.order.is_empty()));
        Ok(Self {
            stock,
            axes: is_named.then_some(rows.columns.sides.axes),
            lengths: rows.sides.lengths,
            weights: rows.reading.weights,
        })
    }
}

/// The current row, unless it is skipped.
fn supply(rows: &mut Rows, varieties: &[(usize, Role)]) -> Result<Option<Supply>, String> {
    let Some((sides, count)) = rows.read()? else { return Ok(None) };
    let Rows { table, columns, reading, sides: reader, .. } = rows;
    let (unit, filled) =
        (reader.unit(table, 0), |role: Role| columns[role].filter(|&it| !table.cells.get(it).is_empty()));
    let blocked = Some(table.cell(columns[Role::Blocked])).filter(|cell| answer(cell) != Some(false));
    Ok(Some(Supply {
        origin: format!("{} {}:", table.lines.place(), table.line),
        id: table.cell(columns[Role::Id]).into(),
        sides: sides[..reading.dimensions].to_vec(),
        open: Vec::new(),
        count,
        cost: table.amount("cost", columns[Role::Cost])?,
        max_weight: filled(Role::MaxWeight)
            .map(|it| table.weight("max-weight", it, &mut reading.weights))
            .transpose()?,
        material: Material::read(&columns.materials, table),
        blocked: Blocked::parse(
            blocked.unwrap_or_default(),
            reading.dimensions,
            table.notation,
            &mut reader.lengths,
            unit,
        )?,
        variety: (varieties != columns.materials).then(|| Material::read(varieties, table)),
    }))
}
