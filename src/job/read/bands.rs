//! A part's edge bands, and its finished size.

use super::name::words_of;
use super::rows::{affirmed, applying};
use super::vocabulary::{answer, marked};
use super::{Batch, Fit, Lengths, Name, Role, SideReader, Table, is};
use crate::job::finish::{Band, Finish, turned};
use crate::units::{Length, split_sides};

/// What a band is called if its cell only says yes.
const NAMELESS: &str = "band";

#[derive(Default)]
pub(super) struct Bands {
    /// Whether the edges L1 and L2 run along y.
    is_turned: bool,
    /// If the sides that are taken are the cut size, the column of each finished one.
    finished: Vec<usize>,
    /// The column that says whether a row's sides include its bands.
    includes: Option<usize>,
}

impl Bands {
    /// `None` if the table says nothing of these.
    pub(super) fn new(table: &Table) -> Result<Option<Self>, String> {
        let Table { header, sides, reading, .. } = table;
        let says = |name: &Name, class: &str| words_of(&name.text).iter().any(|word| is(class, word));
        let is_cut = |name: &Name| says(name, "cut") || name.has("cut");
        let cut = Vec::from_iter(sides.roles().into_iter().filter(|it| header.get(it.0).is_some_and(is_cut)));
        let is_finished = |name: &Name| (name.fit > Fit::Weak || says(name, "finished")) && !name.has("holder");
        let other =
            |it: &(usize, Role)| header.iter().position(|own| own.role == it.1 && is_finished(own) && !is_cut(own));
        let finished = Vec::from_iter(cut.iter().filter_map(other).filter(|_| !reading.plain));
        let is_mixed = !finished.is_empty() && finished.len() < reading.dimensions;
        let finished = if is_mixed { Vec::new() } else { finished };
        let is_confirmed = cut.iter().any(|it| header[it.0].fit == Fit::Stated);
        for &(column, role) in cut.iter().filter(|_| reading.deducts_bands || reading.has_oversize) {
            if !finished.is_empty() {
                table.decide(column, role, "{name} is the cut size already, so nothing is taken off it or added");
            } else if is_mixed {
                return Err(table.say(
                    column,
                    role,
                    "{name} is a cut size, and another side is not; choose with --column",
                ));
            } else if reading.deducts_bands && table.has_bands() && !is_confirmed {
                let fault = "{name} may have its bands taken off already; if not, say so with {take}";
                return Err(table.say(column, role, fault));
            }
        }
        let includes = header.iter().position(|name| includes_bands(name, table));
        let is_used = table.has_bands() || table.has(&[Role::Oversize]) || !finished.is_empty();
        Ok(is_used.then_some(Self { is_turned: is_turned(table), finished, includes }))
    }

    /// That of the current row, whose sides are these. Only an oversize that cannot be read is an error, since files
    /// were packed before the rest had a meaning. The batch gets any band that is new.
    pub(super) fn read(
        &self,
        table: &Table,
        reader: &mut SideReader,
        sides: Lengths,
        batch: &mut Batch,
    ) -> Result<Finish, String> {
        let mut names = counted(table).map(|is_banded| is_banded.then_some(NAMELESS));
        for (name, role) in names.iter_mut().zip(Role::BANDS) {
            let cell = affirmed(table, role).map(|column| table.cells.get(column));
            *name = cell.map(|it| if it != "1" && marked(it).is_some() { NAMELESS } else { it }).or(*name);
        }
        let band = |name: &str| Band { name: name.into(), thickness: thickness_in(name, table, reader) };
        let bands = names.map(|name| name.map(|name| batch.band(name, || band(name))));
        let mut size = sides;
        for (axis, &column) in self.finished.iter().enumerate() {
            size[axis] = reader.clone().length(table, axis, column, table.cells.get(column)).unwrap_or(sides[axis]);
        }
        let is_cut = self.includes.filter(|&column| answer(table.cells.get(column)) == Some(false));
        let text = "where {name} is {cell}, the sides are the cut size, so nothing is taken off them or added";
        is_cut.inspect(|&column| table.decide(column, Role::Banding, text));
        let is_given = !self.finished.is_empty() || is_cut.is_some();
        let oversize = applying(table, Role::Oversize).map(|column| oversize(table, reader, column));
        let bands = if self.is_turned { turned(bands) } else { bands };
        Ok(Finish { bands, oversize: oversize.transpose()?, size: is_given.then_some(size), is_given })
    }
}

/// Whether a column says if a row's sides include its bands, and that matters.
pub(super) fn includes_bands(name: &Name, table: &Table) -> bool {
    table.reading.deducts_bands && table.has_bands() && is("includes-bands", &name.key) && name.fit != Fit::Stated
}

/// Whether the edges L1 and L2 run along y. Tells where a name such as `Top band` may mean another edge.
fn is_turned(table: &Table) -> bool {
    let (header, axes) = (&table.header, &table.sides.axes);
    let named = |places: [&str; 2]| {
        let mut columns = Role::BANDS.iter().filter_map(|&role| table.column(role));
        columns.find(|&it| header[it].fit != Fit::Stated && places.iter().any(|place| header[it].has(place)))
    };
    let [top, left, front] = [["top", "bottom"], ["left", "right"], ["front", "back"]].map(named);
    let has_both = axes.has(Role::Length) && axes.has(Role::Width);
    if let Some(column) = top.filter(|_| has_both || front.is_some() && axes.has(Role::Length)) {
        let text = "{name} is taken to run along the width; if not, give each band its role, as with {take}";
        table.decide(column, Role::BandL1, text);
    } else if let Some(column) = left.filter(|_| has_both && front.is_none()) {
        let text = "{name} is taken to run along the length; if not, give each band its role, as with {take}";
        table.decide(column, Role::BandW1, text);
    }
    match axes.0[..] {
        [Role::Width, Role::Length] => true,
        [Role::Length, Role::Width] | [Role::Height, _] => false,
        [Role::Width, Role::Height] if table.sides.are_named(header) => true,
        // The first side is level, so the top runs along it.
        _ => front.is_none() && top.or(left).is_some(),
    }
}

/// One length for all sides, or one for each.
fn oversize(table: &Table, reader: &mut SideReader, column: usize) -> Result<Lengths, String> {
    let (parts, mut sides) = (Vec::from_iter(split_sides(table.cells.get(column))), Lengths::default());
    if ![1, table.reading.dimensions].contains(&parts.len()) {
        return Err(table.say(column, Role::Oversize, "{role} {cell} needs one length, or one for each side"));
    }
    for (axis, part) in parts.iter().cycle().enumerate().take(table.reading.dimensions) {
        sides[axis] = reader.length(table, axis, column, part)?;
    }
    Ok(sides)
}

/// The edges in a cell that counts them, as `1W-2L` does, or names them, as `L1 W2` does.
fn counted(table: &Table) -> [bool; 4] {
    let Some(column) = affirmed(table, Role::Banding) else { return [false; 4] };
    let code = words_of(table.cells.get(column)).concat();
    let mut edges = [is("all-edges", &code); 4];
    for pair in code.as_bytes().chunks(2).filter(|_| !is("all-edges", &code)) {
        let first = if pair.contains(&b'l') { 2 } else { 0 };
        match *pair {
            [count @ b'0'..=b'2', b'l' | b'w' | b's'] => edges[first..][..usize::from(count - b'0')].fill(true),
            [b'l' | b'w', edge @ b'1'..=b'2'] => edges[first + usize::from(edge - b'1')] = true,
            _ => {
                table.decide(column, Role::Banding, "{name} {cell} names no edges, as 2L-1W does, and is not used");
                return [false; 4];
            }
        }
    }
    edges
}

/// The thickness of a band that is called `0.8 mm`, or `oak (1 mm x 22 mm)`.
fn thickness_in(name: &str, table: &Table, reader: &SideReader) -> Option<Length> {
    let inside = name.strip_suffix(')').and_then(|it| it.rsplit_once('(')).map(|it| it.1);
    let sides: Vec<_> = split_sides(inside.unwrap_or(name)).map(|it| table.parse(it).ok()).collect::<Option<_>>()?;
    let unit = sides.iter().find_map(|it| it.unit).filter(|_| sides.len() == 1 + usize::from(inside.is_some()))?;
    let each = sides.iter().map(|it| it.unit.unwrap_or(unit).convert(it.value, reader.lengths.unit()?));
    each.min()??.try_into().ok()
}
