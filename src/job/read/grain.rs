//! Along which side a part's grain runs.

use std::cell::OnceCell;

use anyhow::Result;

use super::name::side_of;
use super::vocabulary::{answer, key_of};
use super::{Role, Table, is};

/// Whether a side is called as in `Length (with grain)`.
pub(super) fn names_grain(table: &Table) -> bool {
    let mut names = table.sides.columns().iter().filter_map(|&column| table.header.get(column));
    let has_grain = |text: String| text.contains("grain") && !text.contains("no grain");
    table.reading.dimensions == 2 && !table.reading.plain && names.any(|it| has_grain(it.text.to_lowercase()))
}

/// Whether a cell gives its part a grain.
pub(super) fn has_grain(cell: &str) -> bool {
    !is("no-grain", &key_of(cell)) && answer(cell) != Some(false)
}

#[derive(Default)]
pub(super) struct Grain {
    /// The axis of the bin's grain, and that of a part whose grain is called vertical or horizontal.
    pub(super) axis: usize,
    vertical: usize,
    horizontal: usize,
    /// The first word that lays a part as it is listed.
    along: OnceCell<String>,
}

impl Grain {
    /// `longest` is the axis of the bin's longest side.
    pub(super) fn new(table: &mut Table, longest: Option<usize>) -> Result<Self> {
        let axis = table.sides.axes.axis_of(Role::Length).or(longest).unwrap_or(0);
        let height = table.sides.axes.axis_of(Role::Height);
        let vertical = height.unwrap_or(axis);
        // Without a height, either word may stand for the length. A file that has both means right angles.
        let cells = table.column(Role::Grain).filter(|_| height.is_none()).map(|it| table.sample(it)).transpose()?;
        let is_alone = cells.is_some_and(|cells| !cells.iter().any(|cell| is("vertical", &key_of(cell))));
        let horizontal = if is_alone { axis } else { usize::from(vertical == 0) };
        Ok(Self { axis, vertical, horizontal, along: OnceCell::new() })
    }

    /// The axis along which the current row's grain runs as it is listed, if it has any.
    pub(super) fn of(&self, table: &Table, column: usize) -> Option<usize> {
        let (word, axes) = (Some(table.cells.get(column)).filter(|it| has_grain(it)).map(key_of)?, &table.sides.axes);
        let axis = match side_of(&word) {
            _ if is("vertical", &word) => self.vertical,
            _ if is("horizontal", &word) => self.horizontal,
            _ if is("across", &word) => usize::from(self.axis == 0),
            _ if is("along", &word) || answer(&word).is_some() => {
                let text = "{name} {cell} is taken as a grain along the {role}; if it is not, write the side there";
                (!axes.has(Role::Length)).then(|| table.decide(column, axes.0[self.axis], text));
                self.axis
            }
            Some(side) => axes.axis_of(side).unwrap_or(self.axis),
            None => {
                table.decide(
                    column,
                    Role::Grain,
                    "{name} {cell} is no direction, so such parts lie as they are listed",
                );
                return Some(self.axis);
            }
        };
        let word = if answer(&word).is_some() { "yes" } else { &word };
        if axis == self.axis && self.along.get_or_init(|| word.into()) != word {
            let text = "{name} {cell} lays a part as another word above does; if it should not, write along or across";
            table.decide(column, Role::Grain, text);
        }
        Some(axis)
    }
}
