//! How items lie in their bin and how they may turn, by the flags and by their cells.

use anyhow::Result;

use super::mapping::Reading;
use super::measures::Lengths;
use super::name::{side_of, words_of};
use super::notes::NoteKind::{Decision, Remark};
use super::rows::Rows;
use super::sides::{Axes, Sides};
use super::table::Table;
use super::vocabulary::{Fit, Role, answer, is, key_of};
use crate::job::text::{POSITION_NAMES, quoted};
use crate::units::{Length, join_sides};

/// The axis of the bin's longest side, if it has one. An open side is the longest.
fn longest(bin: &[Length]) -> Option<usize> {
    let size = |axis: usize| (bin[axis] == Length::ZERO, bin[axis]);
    (0..bin.len()).find(|&axis| (0..bin.len()).all(|other| other == axis || size(axis) > size(other)))
}

/// With a length and a width, the sides follow the order of their columns. This mends or refuses an order that cannot
/// be meant, and tells of any other.
pub(super) fn orient(sides: &mut Sides, table: &Table, reading: &Reading) -> Result<(), String> {
    let (header, bin) = (&table.header, join_sides(&reading.bin));
    let (Some(length), Some(_)) = (sides.axes.axis_of(Role::Length), sides.axes.axis_of(Role::Width)) else {
        return Ok(());
    };
    let (first, up) = (sides.columns()[0], sides.axes.up());
    // A stock file that names its sides is matched to the items by those names.
    let is_matched = reading.bin_axes.as_ref().is_some_and(|it| it.0.len() == 3 || it.axis_of(Role::Length).is_some());
    let (is_open, long) = (!is_matched && !reading.bin.is_empty(), longest(&reading.bin));
    let names_grain = sides.columns().iter().any(|&it| words_of(&header.0[it].text).iter().any(|word| word == "grain"));
    let has_grain =
        is_open && reading.dimensions == 2 && !reading.plain && (header.best(Role::Grain).is_some() || names_grain);
    let stands = is_open
        && reading.dimensions == 3
        && (reading.upright || reading.is_stacked || header.best(Role::Upright).is_some());
    if has_grain && length == 1 && long == Some(0) {
        sides.axes.0.reverse();
        sides.places.reverse();
        table.note(Decision, format!("the length has the grain, and so runs along the longer side of the bin {bin}"));
    } else if has_grain && length == 0 && long == Some(1) {
        table.note(Decision, format!("the length and the grain run along the shorter side of the bin {bin}; if not, give its longer side first"));
    } else if stands
        && up == 0
        && long == Some(0)
        && reading.bin[0] != Length::ZERO
        && header.0[first].fit != Fit::Stated
    {
        let (flag, own) = (header.flag(first, header.0[first].role), sides.axes.names().join(" x "));
        return Err(format!(
            "the height comes first, so the bin {bin} would stand on end; give it as {own}, or confirm with {flag}"
        ));
    } else if stands && up < 2 {
        table.note(
            Decision,
            format!("the bin {bin} is read as {}, in the order of the columns", sides.axes.names().join(" x ")),
        );
    } else if sides.together.is_none() {
        let (names, axes) = (header.list(&sides.places), POSITION_NAMES[..reading.dimensions].join(", "));
        let kind = if is_open && length > 0 && !reading.rotate { Decision } else { Remark };
        table.note(kind, format!("{names} run along {axes}, in the order of the columns"));
    }
    Ok(())
}

pub(super) struct Turning {
    /// The axis of the bin's grain, and that of a part whose grain is called vertical or horizontal.
    grain: usize,
    vertical: usize,
    horizontal: usize,
    /// Whether no cell and no flag but `--rotate` has a say.
    is_uniform: bool,
}

impl Turning {
    pub(super) fn new(rows: &mut Rows) -> Result<Self> {
        let Rows { table, columns, reading, .. } = rows;
        let axes = &columns.sides.axes;
        let grain = axes.axis_of(Role::Length).or(longest(&reading.bin)).unwrap_or(0);
        let vertical = axes.axis_of(Role::Height).unwrap_or(grain);
        // Without a height, either word may stand for the length. A file that has both means right angles.
        let is_alone = match columns[Role::Grain].filter(|_| axes.axis_of(Role::Height).is_none()) {
            Some(column) => !table.sample(column)?.iter().any(|cell| is("vertical", &key_of(cell))),
            None => false,
        };
        let has_say =
            [Role::Rotate, Role::Oriented, Role::Grain, Role::Upright].iter().any(|&role| columns[role].is_some());
        let horizontal = if is_alone { grain } else { usize::from(vertical == 0) };
        Ok(Self { grain, vertical, horizontal, is_uniform: !has_say && !reading.upright })
    }

    /// Whether the current row may turn, and one bit for each side that may then point up, or 0 if any may. A part
    /// whose grain runs across the bin's has its sides swapped.
    #[inline]
    pub(super) fn read(&self, rows: &Rows, sides: &mut Lengths) -> Result<(bool, u8), String> {
        let Rows { table, columns, reading, .. } = rows;
        if self.is_uniform {
            return Ok((reading.rotate, 0));
        }
        let mut stated = match columns[Role::Rotate] {
            Some(column) if table.header.0[column].key != "rotate" && !table.is_plain => lenient(table, column, false),
            column => table.truth("rotate", column)?,
        };
        stated = stated.or(columns[Role::Oriented].and_then(|column| lenient(table, column, true)?.then_some(false)));
        match columns[Role::Grain].and_then(|column| Some((column, self.grain_of(table, column, &columns.sides.axes)?)))
        {
            Some(_) if stated == Some(true) => table.note_once(Decision, "grain and rotate", || {
                "parts that are allowed to rotate do so, though they have a grain".into()
            }),
            Some((column, axis)) => {
                stated = Some(false);
                if axis != self.grain && reading.dimensions == 2 {
                    table.note_once(Decision, "across", || {
                        format!(
                            "parts with {} are turned, so that their grain runs along the bin's",
                            table.holds(column)
                        )
                    });
                    sides.swap(0, 1);
                }
            }
            None => {}
        }
        let (cell, vertical) = (table.cell(columns[Role::Upright]), 1 << columns.sides.axes.up());
        let is_upright = if cell.is_empty() {
            Some(reading.upright)
        } else {
            answer(cell).or(cell.eq_ignore_ascii_case("x").then_some(true))
        };
        let up = is_upright.map_or_else(|| sides_up(cell, &columns.sides.axes), |it| Ok(u8::from(it) * vertical))?;
        match stated {
            Some(false) if up != 0 && up & vertical == 0 => {
                Err(format!("upright {} needs a turn, which the item may not make", quoted(cell)))
            }
            Some(false) => Ok((false, 0)),
            Some(true) if reading.dimensions == 1 => {
                Err("it is allowed to rotate, which has no meaning in one dimension".into())
            }
            _ => Ok((stated.is_some() || up != 0 || reading.rotate || reading.upright, up)),
        }
    }

    /// The axis along which the current row's grain runs as it is listed, if it has any.
    fn grain_of(&self, table: &Table, column: usize, axes: &Axes) -> Option<usize> {
        let word = Some(key_of(table.cells.get(column))).filter(|word| !word.is_empty() && !is("no-grain", word))?;
        let side = side_of(&word).filter(|side| side.is_side());
        match answer(&word) {
            Some(has_grain) => has_grain.then_some(self.grain),
            None if is("vertical", &word) => Some(self.vertical),
            None if is("horizontal", &word) => Some(self.horizontal),
            None if is("across", &word) => Some(usize::from(self.grain == 0)),
            None if is("along", &word) || side.is_some() => {
                side.and_then(|side| axes.axis_of(side)).or(Some(self.grain))
            }
            None => {
                table.note_once(Decision, "direction", || {
                    format!("{} names no direction, so such parts lie as they are listed", table.holds(column))
                });
                Some(self.grain)
            }
        }
    }
}

/// A yes or no in a column where programs write angles and codes of their own. Those get the answer that `forbids`.
fn lenient(table: &Table, column: usize, forbids: bool) -> Option<bool> {
    let cell = Some(table.cells.get(column)).filter(|cell| !cell.is_empty())?;
    answer(cell).or_else(|| {
        table.note_once(Decision, "rotation", || {
            format!("{} is neither yes nor no, so such items are not turned", table.holds(column))
        });
        Some(forbids)
    })
}

/// The sides that a cell such as `height depth` names.
fn sides_up(cell: &str, axes: &Axes) -> Result<u8, String> {
    let axis = |role: Role| axes.axis_of(role).or((role == Role::Height).then(|| axes.up()));
    let bits = words_of(cell).iter().try_fold(0, |bits, word| Some(bits | 1 << axis(side_of(word)?)?));
    let fault = || format!("upright {} is not yes, no, or some of the sides {}", quoted(cell), axes.names().join(", "));
    bits.filter(|&bits| bits != 0).ok_or_else(fault)
}
