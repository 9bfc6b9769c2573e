//! Along which side a part's grain runs.

use std::cell::OnceCell;

use anyhow::Result;

use super::name::side_of;
use super::vocabulary::{answer, key_of, words};
use super::{Axes, Role, Table, is};

/// Whether a side is called as in `Length (with grain)`.
pub(super) fn names_grain(table: &Table) -> bool {
    let mut names = table.sides.columns().iter().filter_map(|&column| table.header.get(column));
    let has = |text: &str, class: &str| words(class).any(|word| text.contains(word));
    let has_grain = |text: String| has(&text, "grain-in-name") && !has(&text, "no-grain-in-name");
    table.reading.dimensions == 2 && !table.reading.plain && names.any(|it| has_grain(key_of(&it.text)))
}

/// Whether a cell gives its part a grain.
pub(super) fn has_grain(cell: &str) -> bool {
    !is("no-grain", &key_of(cell)) && answer(cell) != Some(false)
}

/// Which way a grain runs. All but an axis are settled by the items' file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    Axis(usize),
    Along,
    Across,
    Horizontal,
}

impl Direction {
    /// What a cell's word says in a file with these axes.
    fn of(word: &str, axes: &Axes) -> Option<Self> {
        let own = |side: Role| axes.axis_of(side).map(Self::Axis);
        let other = |side: Role| axes.axis_of(side).map(|axis| Self::Axis(usize::from(axis == 0)));
        let along = own(Role::Length).unwrap_or(Self::Along);
        Some(match word {
            _ if is("vertical", word) => own(Role::Height).unwrap_or(along),
            _ if is("horizontal", word) => other(Role::Height).unwrap_or(Self::Horizontal),
            _ if is("across", word) => other(Role::Length).unwrap_or(Self::Across),
            _ if is_along(word) => along,
            _ => own(side_of(word)?).unwrap_or(along),
        })
    }

    /// That of the current row of a stock file.
    pub(super) fn of_stock(table: &Table) -> Option<Self> {
        let column = table.filled(Role::Grain).filter(|_| has_grain(table.get(Role::Grain)))?;
        let direction = Self::of(&key_of(table.get(Role::Grain)), &table.sides.axes);
        direction
            .is_none()
            .then(|| table.decide(column, Role::Grain, "{name} {cell} is no direction, and is not used"));
        direction
    }

    /// Its axis, given those of a grain that is called `along` and `horizontal`.
    pub(crate) fn axis(self, [along, horizontal]: [usize; 2]) -> usize {
        match self {
            Self::Axis(axis) => axis,
            Self::Along => along,
            Self::Across => usize::from(along == 0),
            Self::Horizontal => horizontal,
        }
    }
}

fn is_along(word: &str) -> bool {
    is("along", word) || answer(word).is_some()
}

#[derive(Default)]
pub(super) struct Grain {
    /// The axis of the bin's grain, unless that states its own, and that of a grain that is called horizontal.
    pub(super) axis: usize,
    pub(super) horizontal: usize,
    /// The first word that lays a part as it is listed.
    along: OnceCell<String>,
}

impl Grain {
    /// `longest` is the axis of the bin's longest side.
    pub(super) fn new(table: &mut Table, longest: Option<usize>) -> Result<Self> {
        let axis = table.sides.axes.axis_of(Role::Length).or(longest).unwrap_or(0);
        let height = table.sides.axes.axis_of(Role::Height);
        // Without a height, either word may stand for the length. A file that has both means right angles.
        let cells = table.column(Role::Grain).filter(|_| height.is_none()).map(|it| table.sample(it)).transpose()?;
        let is_alone = cells.is_some_and(|cells| !cells.iter().any(|cell| is("vertical", &key_of(cell))));
        let horizontal = if is_alone { axis } else { usize::from(height.unwrap_or(axis) == 0) };
        Ok(Self { axis, horizontal, along: OnceCell::new() })
    }

    /// The axis along which the current row's grain runs as it is listed, if it has any.
    pub(super) fn of(&self, table: &Table, column: usize) -> Option<usize> {
        let (word, axes) = (Some(table.cells.get(column)).filter(|it| has_grain(it)).map(key_of)?, &table.sides.axes);
        let Some(direction) = Direction::of(&word, axes) else {
            table.decide(column, Role::Grain, "{name} {cell} is no direction, so such parts lie as they are listed");
            return Some(self.axis);
        };
        if is_along(&word) && !axes.has(Role::Length) {
            let text = "{name} {cell} is taken as a grain along the {role}; if it is not, write the side there";
            table.decide(column, axes.0[self.axis], text);
        }
        let axis = direction.axis([self.axis, self.horizontal]);
        let word = if answer(&word).is_some() { "yes" } else { &word };
        if axis == self.axis && self.along.get_or_init(|| word.into()) != word {
            let text = "{name} {cell} lays a part as another word above does; if it should not, write along or across";
            table.decide(column, Role::Grain, text);
        }
        Some(axis)
    }
}
