//! Stock files.

use anyhow::{Result, ensure};

use super::columns::remarks_on;
use super::doubts::doubts;
use super::mapping::Mapping;
use super::material::{Material, material_columns, read_material};
use super::measures::Converter;
use super::side_reader::SideReader;
use super::sides::{Axes, Sides, named_sides};
use super::skips::is_total;
use super::source::Source;
use super::table::Table;
use super::vocabulary::Role;
use crate::MAX_DIMENSIONS;
use crate::job::text::quoted;
use crate::units::{DecimalMark, Fraction, Length, split_sides};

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
        mut weights: Converter,
    ) -> Result<Self> {
        let mapping = Mapping { is_of_stock: true, ..Mapping::default() };
        let mut table = Table::open(source.table(mark)?, dimensions.unwrap_or(1), mark, &mapping)?;
        if !table.next_row()? {
            return Ok(Self { stock: Vec::new(), axes: None, lengths, weights });
        }
        let header = &table.header;
        let blame = |fault: String| table.lines.fault(table.header_line, fault);
        ensure!(table.has_header, blame("a stock file needs a header, such as width,height,count,cost".into()));
        let dimensions = match (dimensions, named_sides(header, 1).map_err(blame)?.len()) {
            (Some(dimensions), _) => dimensions,
            (None, 0) => split_sides(table.cell(header.best(Role::Size))).count().min(MAX_DIMENSIONS),
            (None, named) => named,
        };
        let is_of_lengths = |sides: &Sides| sides.columns().iter().all(|&column| header.0[column].role != Role::Weight);
        let sides = Sides::find(header, dimensions).map_err(blame)?.filter(is_of_lengths);
        let sides = sides.ok_or_else(|| blame("the header needs the stock's sides, such as width,height".into()))?;
        let materials = material_columns(header, &sides, &mapping, true).map_err(blame)?;
        let single = [Role::Id, Role::Count, Role::Cost, Role::MaxWeight, Role::Unit, Role::Enabled];
        let [id, count, cost, max_weight, unit, enabled] = single.map(|role| header.best(role));

        let mut roles = sides.roles();
        roles.extend(
            single.into_iter().filter_map(|role| Some((header.best(role)?, role))).chain(materials.iter().copied()),
        );
        roles.sort_by_key(|role| role.0);
        remarks_on(header, &roles).into_iter().for_each(|remark| table.lines.remark(table.header_line, remark));
        let mut doubts = doubts(header, &roles, false);
        let is_named = sides.together.is_none_or(|column| !header.0[column].order.is_empty());
        let mut reader = SideReader::new(&table, &sides, unit, lengths)?;
        table.size_columns = sides.columns().to_vec();

        let (mut stock, mut is_first) = (Vec::new(), true);
        while std::mem::take(&mut is_first) || table.next_row()? {
            if table.cells.iter().any(is_total)
                || table.truth("enabled", enabled).map_err(|fault| table.fault(fault))? == Some(false)
            {
                table.remark("this row is a total or is disabled, and is skipped");
                continue;
            }
            if reader.takes_units(&table) {
                continue;
            }
            ensure!(
                stock.len() < MAX_KINDS,
                table.fault(format!("this passes the limit of {MAX_KINDS} kinds of stock"))
            );
            let filled = |column: Option<usize>| column.filter(|&column| !table.cells.get(column).is_empty());
            let is_unlimited = matches!(table.cell(count).to_lowercase().as_str(), "unlimited" | "any" | "inf" | "∞");
            let mut read = || -> Result<Supply, String> {
                Ok(Supply {
                    origin: format!("{} {}:", table.lines.place(), table.line),
                    id: table.cell(id).into(),
                    sides: reader.read(&table)?[..dimensions].to_vec(),
                    open: Vec::new(),
                    count: filled(count)
                        .filter(|_| !is_unlimited)
                        .map(|it| table.count(it).map(u64::from))
                        .transpose()?,
                    cost: cost.map_or(Ok(None), |column| table.amount("cost", column))?,
                    max_weight: filled(max_weight)
                        .map(|it| table.weight("max-weight", it, &mut weights))
                        .transpose()?,
                    material: read_material(&materials, &table.header, &table.cells, table.notation),
                })
            };
            let supply = read().map_err(|fault| table.fault(fault))?;
            for doubt in &mut doubts {
                if let Some(column) = doubt.raised_by_stock(&table, &supply.sides, &reader.lengths) {
                    let name = quoted(&table.header.0[column].text);
                    return Err(table.fault(format!("{name} may be a side or the count; rename or remove the column")));
                }
            }
            stock.push(supply);
        }
        Ok(Self { stock, axes: is_named.then_some(sides.axes), lengths: reader.lengths, weights })
    }
}
