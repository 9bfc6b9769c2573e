//! Stock files.

use anyhow::{Result, ensure};
use num_traits::CheckedAdd;

use super::material::material_columns;
use super::outer::Outer;
use super::rows::{applying, is_unlimited};
use super::sides::named_sides;
use super::vocabulary::{answer, words};
use super::{Axes, Converter, Direction, Lengths, Mapping, Material, Reading, Role, Rows, SideReader, Source, Table};
use crate::MAX_DIMENSIONS;
use crate::job::finish::Edges;
use crate::job::text::{flawed, quoted};
use crate::units::{DecimalMark, Flaw, Fraction, Length, Measure, Notation, Unit, split_sides};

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
    /// The empty bin's weight, in the unit of `max_weight`.
    pub(crate) tare: Option<Fraction>,
    /// Its sides as seen from outside, or none if they are not given.
    pub(crate) outer: Vec<Length>,
    pub(crate) material: Material,
    pub(crate) blocked: Vec<Blocked>,
    /// Once the items are known, it is an axis.
    pub(crate) grain: Option<Direction>,
    /// In place of the rules' trims and margin.
    pub(crate) trim: Edges<Option<Length>>,
    /// Its material with the columns that may only describe it. See [`super::ItemReader::complete`].
    pub(crate) variety: Option<Material>,
}

impl Supply {
    /// Gives each axis what the one at its place in `order` has.
    pub(crate) fn reorder(&mut self, order: &[usize]) {
        let boxes = self.blocked.iter_mut().flat_map(|it| [&mut it.size, &mut it.position]);
        let all = boxes.chain([&mut self.sides, &mut self.outer]).filter(|lengths| !lengths.is_empty());
        all.for_each(|lengths| *lengths = order.iter().map(|&axis| lengths[axis]).collect());
        if order == [1, 0] {
            self.trim.rotate_left(2);
            self.grain = self.grain_axis().map(|axis| Direction::Axis(1 - axis)).or(self.grain);
        }
    }

    /// Gives a sheet a quarter turn.
    pub(crate) fn turn(&mut self) {
        self.reorder(&[1, 0]);
        self.trim.swap(0, 1);
        for Blocked { size, position } in &mut self.blocked {
            let rest = Fraction::from(self.sides[0]) - Fraction::from(position[0]) - Fraction::from(size[0]);
            position[0] = rest.try_into().expect("the scale holds it");
        }
    }

    pub(crate) fn grain_axis(&self) -> Option<usize> {
        if let Some(Direction::Axis(axis)) = self.grain { Some(axis) } else { None }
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
        let read = |text: &str| {
            let blame = |fault: &str| format!("blocked {} {fault}", quoted(text));
            let (size, position) = text.split_once('@').unwrap_or((text, ""));
            let has_commas = dimensions > 1 && split_sides(position).count() == 1;
            let corner = split_sides(position).flat_map(|part| part.split(move |c| has_commas && c == ','));
            let parts: Vec<&str> = split_sides(size).chain(corner).filter(|_| !position.is_empty()).collect();
            if (split_sides(size).count(), parts.len()) != (dimensions, 2 * dimensions) {
                return Err(blame(&format!("is not a {dimensions}D size and position, as 100x80@500,300 is in 2D")));
            }
            let measure = |part: &str| Measure::parse(part, notation).map_err(|flaw| flawed("blocked", part, flaw));
            let unit = parts.iter().rev().find_map(|part| measure(part).ok()?.unit).or(unit);
            let all = parts.into_iter().map(|part| lengths.length("blocked", part, measure(part)?, unit));
            let mut size: Vec<Length> = all.collect::<Result<_, String>>()?;
            let position = size.split_off(dimensions);
            (!size.contains(&Length::ZERO))
                .then_some(Self { size, position })
                .ok_or_else(|| blame("has a side of zero"))
        };
        let lists = text.split([';', '\n']).map(|list| (list, list.matches('@').count() > 1));
        let boxes = lists.flat_map(|(list, has_many)| list.split(move |c: char| has_many && c.is_whitespace()));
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
        let is_named =
            table.sides.together.is_none_or(|it| table.header.get(it).is_some_and(|it| !it.order.is_empty()));
        Ok(Self {
            stock,
            axes: is_named.then_some(table.sides.axes),
            lengths: rows.sides.lengths,
            weights: rows.weights,
        })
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
    let boxes = Some(table.get(Role::Blocked)).filter(|cell| answer(cell) != Some(false)).unwrap_or_default();
    let (max_weight, tare) = limit_and_tare(table, &mut rows.weights)?;
    Ok(Some(Supply {
        origin: format!("{} {}:", table.lines.place(), table.line),
        id: table.get(Role::Id).into(),
        sides: sides[..dimensions].to_vec(),
        open: Vec::new(),
        count: (!is_unlimited(table, Role::Count)).then_some(count),
        cost: table.amount("cost", table.get(Role::Cost))?,
        max_weight,
        tare,
        outer: outer.read(table, &mut rows.sides, &sides[..dimensions])?,
        material: Material::read(&table.materials, table),
        blocked: Blocked::parse(boxes, dimensions, table.notation, &mut rows.sides.lengths, unit)?,
        grain: Direction::of_stock(table),
        trim: trim(table, &mut rows.sides)?,
        variety: (varieties != table.materials).then(|| Material::read(varieties, table)),
    }))
}

/// That of each side of the current row. A `Trim` may also be a moulding, so words there are no error.
fn trim(table: &Table, reader: &mut SideReader) -> Result<Edges<Option<Length>>, String> {
    let mut trim = Edges::default();
    for (edge, role) in Role::TRIMS.into_iter().enumerate().take(2 * table.reading.dimensions) {
        let Some(column) = applying(table, role).or(applying(table, Role::Trim)) else { continue };
        let cell = table.cells.get(column);
        if table.parse(cell) == Err(Flaw::NotANumber) {
            table.decide(column, Role::Trim, "{name} {cell} is no length, and is not used");
        } else {
            trim[edge] = Some(reader.length(table, edge / 2, column, cell)?);
        }
    }
    Ok(trim)
}

/// The most that the current row's bin may weigh with its tare, and that tare.
fn limit_and_tare(table: &Table, weights: &mut Converter) -> Result<(Option<Fraction>, Option<Fraction>), String> {
    let read = |role: Role, weights: &mut Converter| {
        applying(table, role).map(|column| table.weight(role.name(), column, weights)).transpose()
    };
    let limit = read(Role::MaxWeight, weights)?;
    let mut after = *weights;
    let tare = read(Role::Tare, &mut after)?;
    let name = table.column(Role::MaxWeight).map(|column| (column, &table.header[column]));
    // A limit without a unit is in that of the items, which is not known yet.
    if let Some((column, _)) = name.filter(|it| it.1.unit.is_none() && weights.unit() != after.unit()) {
        table.decide(column, Role::MaxWeight, "{name} has no unit and the tare has one, so the tare is not counted");
        return Ok((limit, None));
    }
    *weights = after;
    let is_net = name.is_some_and(|(_, name)| words("payload").any(|word| name.key.contains(word)));
    let gross = |limit: Fraction| limit.checked_add(&tare.filter(|_| is_net).unwrap_or_default());
    let limit = limit.map(|limit| gross(limit).ok_or("the payload and the tare have too many digits")).transpose()?;
    Ok((limit, tare))
}
