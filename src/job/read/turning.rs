//! How an item may turn, by the flags and by its cells.

use super::columns::Columns;
use super::name::{side_of, words_of};
use super::reading::Reading;
use super::table::{Remark, Table};
use super::vocabulary::{Role, answer, folded, has};
use crate::job::text::quoted;

/// Whether the current row may turn, and one bit for each side that may then point up, or 0 if any may.
#[inline]
pub(super) fn turning(table: &Table, columns: &Columns, reading: &Reading) -> Result<(bool, u8), String> {
    if columns.rotate.is_none() && columns.grain.is_none() && columns.upright.is_none() && !reading.upright {
        return Ok((reading.rotate, 0));
    }
    let stated = if has_grain(table, columns) { Some(false) } else { rotate(table, columns)? };
    let vertical = || 1 << columns.sides.axes.up();
    let up = match table.cell(columns.upright) {
        "" if reading.upright => vertical(),
        "" => 0,
        cell if cell.eq_ignore_ascii_case("x") => vertical(),
        cell => match answer(cell) {
            Some(is_upright) => u8::from(is_upright) * vertical(),
            None => sides_up(cell, columns)?,
        },
    };
    match stated {
        Some(false) if up != 0 && up & vertical() == 0 => {
            Err(format!("upright {} needs a turn, which the item may not make", quoted(table.cell(columns.upright))))
        }
        Some(false) => Ok((false, 0)),
        Some(true) if reading.dimensions == 1 => {
            Err("it is allowed to rotate, which has no meaning in one dimension".into())
        }
        _ => Ok((stated.is_some() || up != 0 || reading.rotate || reading.upright, up)),
    }
}

#[inline]
fn rotate(table: &Table, columns: &Columns) -> Result<Option<bool>, String> {
    match columns.rotate {
        // Under other names, programs write angles and codes of their own.
        Some(column) if table.header.0[column].key != "rotate" => {
            let cell = table.cells.get(column);
            Ok((!cell.is_empty()).then(|| {
                answer(cell).unwrap_or_else(|| {
                    let (name, cell) = (table.header.name(column), quoted(cell));
                    table.remark_once(Remark::Rotation, || {
                        format!("{name} {cell} is neither yes nor no, so such items are not turned")
                    });
                    false
                })
            }))
        }
        column => table.truth("rotate", column),
    }
}

#[inline]
fn has_grain(table: &Table, columns: &Columns) -> bool {
    let cell = table.cell(columns.grain);
    if cell.is_empty() {
        return false;
    }
    let word = folded(cell).replace(' ', "");
    if has("w width cross across crosswise quer", &word) {
        let message =
            || format!("the grain {} keeps a part as it is listed; swap its sides to lay it across", quoted(cell));
        table.remark_once(Remark::Grain, message);
    }
    answer(cell) != Some(false)
        && !has("none nograin any either - – n/a ohne keine sans aucun sin ninguna nessuna", &word)
}

/// The sides that a cell such as `height depth` names.
fn sides_up(cell: &str, columns: &Columns) -> Result<u8, String> {
    let axes = &columns.sides.axes;
    let axis = |word: &String| {
        let role = side_of(word)?;
        axes.axis_of(role).or((role == Role::Height).then(|| axes.up()))
    };
    let bits = words_of(cell).iter().try_fold(0, |bits, word| Some(bits | 1 << axis(word)?));
    bits.filter(|&bits| bits != 0).ok_or_else(|| {
        format!("upright {} is not yes, no, or some of the sides {}", quoted(cell), axes.names().join(", "))
    })
}
