//! How items lie in their bin and how they may turn, by the flags and by their cells.

use anyhow::Result;

use super::grain::{Grain, has_grain, names_grain};
use super::name::{side_of, words_of};
use super::vocabulary::{answer, marked};
use super::{Fit, NoteKind, Role, Row, Table};
use crate::job::text::{POSITION_NAMES, quoted};
use crate::units::{Length, join_sides};

/// The axis of the bin's longest side, if it has one. An open side is the longest.
fn longest(bin: &[Length]) -> Option<usize> {
    let size = |axis: usize| (bin[axis] == Length::ZERO, bin[axis]);
    (0..bin.len()).find(|&axis| (0..bin.len()).all(|other| other == axis || size(axis) > size(other)))
}

/// With a length and a width, the sides follow the order of their columns. This mends or refuses an order that cannot
/// be meant, and tells of any other.
pub(super) fn orient(table: &mut Table) -> Result<(), String> {
    let length = table.sides.axes.axis_of(Role::Length).filter(|_| table.sides.axes.has(Role::Width));
    let column = table.header.best(Role::Grain).filter(|_| length.is_some() && table.reading.bin.len() == 2);
    let cells = column.map(|column| table.sample(column)).transpose().map_err(|fault| fault.to_string())?;
    let is_grained = names_grain(table) || cells.iter().flatten().any(|cell| has_grain(cell));
    let Table { header, reading, sides, .. } = &*table;
    // A stock file that names its sides is matched to the items by those names.
    let is_matched = reading.bin_axes.as_ref().is_some_and(|axes| axes.0.len() == 3 || axes.has(Role::Length));
    let bin: &[Length] = if is_matched { &[] } else { &reading.bin };
    let has_grain = bin.len() == 2 && is_grained;
    let stands = bin.len() == 3 && (reading.upright || reading.is_stacked || header.best(Role::Upright).is_some());
    let (first, order, long) = (sides.columns()[0], sides.axes.names().join(" x "), longest(bin));
    let Some(length) = length else {
        let text = || format!("the bin {} is read as {order}, not in the order of the columns", join_sides(bin));
        (stands && !sides.places.is_sorted()).then(|| table.note(NoteKind::Decision, text()));
        return Ok(());
    };
    let is_on_end =
        sides.axes.up() == 0 && long == Some(0) && bin[0] != Length::ZERO && header[first].fit != Fit::Stated;
    let bin = join_sides(bin);
    let text = if has_grain && (length, long) == (1, Some(0)) {
        table.sides.axes.0.reverse();
        table.sides.places.reverse();
        format!("the length has the grain, and so runs along the longer side of the bin {bin}")
    } else if has_grain && (length, long) == (0, Some(1)) && !reading.has_bin_grain {
        format!("the length and the grain run along the shorter side of the bin {bin}; if not, swap the bin's sides")
    } else if stands && is_on_end {
        let cure = table.say(first, header[first].role, "or confirm with {take}");
        return Err(format!("the height comes first, so the bin {bin} would stand on end; give it as {order}, {cure}"));
    } else if stands && sides.axes.up() < 2 {
        format!("the bin {bin} is read as {order}, in the order of the columns")
    } else {
        let kind = if length > 0 && !is_matched { NoteKind::Decision } else { NoteKind::Remark };
        let (names, axes) = (header.list(sides.columns()), POSITION_NAMES[..reading.dimensions].join(", "));
        sides
            .together
            .is_none()
            .then(|| table.note(kind, format!("{names} run along {axes}, in the order of the columns")));
        return Ok(());
    };
    table.note(NoteKind::Decision, text);
    Ok(())
}

#[derive(Default)]
pub(super) struct Turning {
    pub(super) grain: Grain,
    /// Whether the name of a side gives all parts a grain.
    is_grained: bool,
    /// Whether no cell and no flag but `--rotate` has a say.
    is_uniform: bool,
}

impl Turning {
    pub(super) fn new(table: &mut Table) -> Result<Self> {
        let is_grained = names_grain(table) && !table.has(&[Role::Grain, Role::Oriented]);
        if is_grained && table.reading.rotate {
            let text = "the names of the sides give the parts a grain, so only a rotate column lets them turn";
            table.note(NoteKind::Decision, text);
        }
        let grain = Grain::new(table, longest(&table.reading.bin))?;
        let has_say = table.has(&[Role::Rotate, Role::Oriented, Role::Grain, Role::Upright]);
        Ok(Self { grain, is_grained, is_uniform: !has_say && !is_grained && !table.reading.upright })
    }

    /// Whether the current row may turn, and one bit for each side that may then point up, or 0 if any may. The `row`
    /// gets its grain.
    #[inline]
    pub(super) fn read(&self, table: &Table, row: &mut Row) -> Result<(bool, u8), String> {
        let reading = &table.reading;
        if self.is_uniform {
            return Ok((reading.rotate, 0));
        }
        let is_strict = reading.plain || table.column(Role::Rotate).is_some_and(|it| table.header[it].key == "rotate");
        let rotate =
            if is_strict { table.truth("rotate", table.get(Role::Rotate))? } else { allows(table, Role::Rotate) };
        let mut stated =
            rotate.or(allows(table, Role::Oriented).filter(|allows| !allows)).or(self.is_grained.then_some(false));
        row.grain = self.is_grained.then_some(self.grain.axis as u8);
        if let Some((column, axis)) = table.filled(Role::Grain).and_then(|it| Some((it, self.grain.of(table, it)?))) {
            row.grain = (reading.dimensions == 2).then_some(axis as u8);
            if *stated.get_or_insert(false) {
                table.decide(column, Role::Grain, "parts that are allowed to rotate do so, whatever {name} says");
            } else if axis != self.grain.axis && reading.dimensions == 2 && !reading.has_stock_grain {
                table.decide(column, Role::Grain, "parts with {name} {cell} are turned, to follow the bin's grain");
            }
        }
        let (up, vertical) = (sides_up(table)?, 1 << table.sides.axes.up());
        let fault = match stated {
            Some(false) if up == 0 || up & vertical != 0 => return Ok((false, 0)),
            Some(false) => {
                format!("upright {} needs a turn, which the item may not make", quoted(table.get(Role::Upright)))
            }
            Some(true) if reading.dimensions == 1 => {
                "it is allowed to rotate, which has no meaning in one dimension".into()
            }
            _ => return Ok((stated.is_some() || up != 0 || reading.rotate || reading.upright, up)),
        };
        Err(fault)
    }
}

/// Whether a cell allows turning, in a column where programs also write angles and codes of their own.
fn allows(table: &Table, role: Role) -> Option<bool> {
    let (column, said) = (table.filled(role)?, answer(table.get(role)));
    if said.is_none() {
        table.decide(column, role, "{name} {cell} is neither yes nor no, so such items are not turned");
    }
    Some(said == Some(role == Role::Rotate))
}

/// A bit for each side that may point up, by a yes or a cell such as `height depth`.
fn sides_up(table: &Table) -> Result<u8, String> {
    let (cell, axes) = (table.get(Role::Upright), &table.sides.axes);
    let said = if cell.is_empty() { Some(table.reading.upright) } else { marked(cell) };
    if let Some(is_upright) = said {
        return Ok(u8::from(is_upright) << axes.up());
    }
    let axis = |role: Role| axes.axis_of(role).or((role == Role::Height).then(|| axes.up()));
    let bits = words_of(cell).iter().try_fold(0, |bits, word| Some(bits | 1 << axis(side_of(word)?)?));
    let fault = || format!("upright {} is not yes, no, or some of the sides {}", quoted(cell), axes.names().join(", "));
    bits.filter(|&bits| bits != 0).ok_or_else(fault)
}
