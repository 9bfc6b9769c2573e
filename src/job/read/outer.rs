//! The outer sides in a list of cartons that also has the inner ones.

use super::{Fit, Name, Role, SideReader, Table};
use crate::job::text::quoted;
use crate::units::{Length, split_sides};

/// Each column of outer sides, and the side that it holds, or the size.
pub(super) struct Outer(Vec<(usize, Role)>);

impl Outer {
    /// Takes these columns out of the header. A bare `Length` is the opposite of the one beside it.
    pub(super) fn take(table: &mut Table) -> Self {
        let header = &mut table.header;
        let is_size = |name: &Name| (name.role.is_side() || name.role == Role::Size) && name.fit > Fit::Weak;
        let level = |column: usize| i8::from(header[column].has("outer")) - i8::from(header[column].has("inner"));
        let all = header.all(is_size);
        let is_outer = |&column: &usize| {
            let is_same = |other: usize| header[other].role == header[column].role;
            all.iter().any(|&other| is_same(other) && level(other) < level(column))
        };
        let mut found = Vec::from_iter(all.iter().copied().filter(is_outer).map(|it| (it, header[it].role)));
        found.sort_by_key(|it| -level(it.0));
        found.iter().for_each(|&(column, _)| header.assign(column, Role::Ignore, Fit::Stated));
        Self(found)
    }

    /// Those of the current row, or none if it states none. A side that it leaves out is the `inner` one.
    pub(super) fn read(&self, table: &Table, reader: &mut SideReader, inner: &[Length]) -> Result<Vec<Length>, String> {
        let mut outer = Vec::new();
        for (axis, &side) in table.sides.axes.0.iter().enumerate() {
            let wanted = if table.sides.together.is_some() { Role::Size } else { side };
            let Some(&(column, _)) = self.0.iter().find(|it| it.1 == wanted && !table.cells.get(it.0).is_empty())
            else {
                continue;
            };
            let (name, cell, what) = (&table.header[column], table.cells.get(column), format!("outer {side}"));
            let parts: Vec<&str> = if wanted == side { vec![cell] } else { split_sides(cell).collect() };
            let place = name.order.iter().position(|&role| role == side).unwrap_or(table.sides.places[axis]);
            let text =
                if wanted == side { Some(&cell) } else { parts.get(place).filter(|_| parts.len() == inner.len()) };
            let text = text.ok_or_else(|| format!("the outer size {} is not {}D", quoted(cell), inner.len()))?;
            let unit = parts.last().and_then(|last| table.parse(last).ok()?.unit).or(name.unit);
            let unit = unit.or(reader.unit(table, axis));
            let length = reader.lengths.length(&what, text, table.measure(&what, text)?, unit)?;
            if length < inner[axis] {
                return Err(format!("{what} {} is less than the inner one", quoted(text)));
            }
            outer.extend_from_slice(&inner[outer.len()..]);
            outer[axis] = length;
        }
        Ok(outer)
    }
}
