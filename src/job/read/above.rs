//! What the lines above a header say about it.

use super::name::{lone_unit, words_of};
use super::{Cells, Dialect, Fit, Header, Name, Reading, Role, is};
use crate::units::{Quantity, Unit};

/// The header of two rows that these lines are, if the upper one has a name or a unit that the lower one lacks.
pub(super) fn stacked(upper: &str, lower: &str, number: u64, reading: &Reading) -> Option<Dialect> {
    let below = Dialect::of_header(lower, number, reading).filter(|it| it.has_mark() && !reading.plain)?;
    let mut cells = Cells::default();
    cells.split(upper, below.delimiter?);
    let sides = below.header.all(|name| name.role.is_side() && name.fit > Fit::Weak);
    // One name spans the sides, where a title such as `Job,Smith,Material,oak` has one cell after another.
    let is_title = sides.get(1).is_some_and(|&second| !cells.get(second).is_empty());
    if is_title || cells.len() > super::dialect::MAX_COLUMNS {
        return None;
    }
    let own = |column: usize| below.header.get(column).map(|name| name.text.as_str()).filter(|text| !text.is_empty());
    let names = (0..cells.len().max(below.header.len())).map(|column| own(column).unwrap_or(cells.get(column)));
    let mut header = Header::new(names, reading);
    let is_new = |column: usize| own(column).is_none() && !header[column].text.ends_with(':');
    let (mut is_changed, mut unit) = (header.all(|name| name.fit > Fit::Doubtful).into_iter().any(is_new), None);
    for &column in &sides {
        let text = cells.get(column);
        if !text.is_empty() || !sides.contains(&column.wrapping_sub(1)) {
            unit = unit_of_sides(text, reading).filter(|_| !reading.lengths.has_default());
        }
        if header[column].unit.is_none() && unit.is_some() {
            (header.0[column].unit, is_changed) = (unit, true);
        }
    }
    for column in header.all(|name| name.unit.is_none() && [Role::Weight, Role::MaxLoad].contains(&name.role)) {
        let unit = Name::new(cells.get(column), reading).unit.filter(|unit| unit.quantity() == Quantity::Weight);
        (header.0[column].unit, is_changed) = (unit, is_changed || unit.is_some());
    }
    is_changed.then_some(Dialect { header, ..below })
}

/// The unit that a cell gives the sides below it. `Sizes in cm` has one, and neither `Built-in` nor `Kerf in mm` has.
fn unit_of_sides(text: &str, reading: &Reading) -> Option<Unit> {
    let name = Name::new(text, reading);
    let is_named = (name.role.is_side() || name.role == Role::Size) && name.fit > Fit::Doubtful;
    let is_of_other = name.role == Role::Thickness || name.has("other") && !reading.mapping.is_of_stock;
    let is_meant = is_named || !is_of_other && (text.contains(['(', '[']) || unit_in(text).is_some());
    let unit = lone_unit(text).or(name.unit.filter(|_| is_meant));
    unit.filter(|unit| unit.quantity() == Quantity::Length && !text.contains(char::is_numeric))
}

/// The unit that a title such as `All dimensions in cm` gives. That of `18 mm oak` is only its own number's.
pub(super) fn unit_in(title: &str) -> Option<Unit> {
    let words = words_of(title);
    let named = |(index, word): (usize, &String)| {
        let before = index.checked_sub(1).map_or("", |index| words[index].as_str());
        let is_word = is("also-no-unit", word) && !is("before-unit", before);
        let unit = Unit::from_name(word).filter(|unit| unit.quantity() == Quantity::Length);
        unit.filter(|_| !is_word && !before.ends_with(char::is_numeric))
    };
    words.iter().enumerate().find_map(named)
}
