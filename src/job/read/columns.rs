//! Which column of a file holds what.

use std::ops::Index;

use super::header::Header;
use super::mapping::Reading;
use super::material::material_columns;
use super::name::Name;
use super::notes::NoteKind::{Decision, Remark};
use super::sides::Sides;
use super::table::Table;
use super::turning::orient;
use super::vocabulary::{Fit, Role};
use crate::job::text::SIDE_NAMES;
use crate::units::{Quantity, Unit};

/// Indexed by a role, it gives the role's column.
pub(super) struct Columns {
    pub(super) sides: Sides,
    pub(super) materials: Vec<(usize, Role)>,
    by_role: [Option<usize>; Role::COUNT],
    /// Each column that is used, with its role, in their order.
    pub(super) taken: Vec<(usize, Role)>,
    /// Those with a name that are not, though no flag says so.
    pub(super) unused: Vec<usize>,
}

impl Index<Role> for Columns {
    type Output = Option<usize>;

    #[inline]
    fn index(&self, role: Role) -> &Option<usize> {
        &self.by_role[role as usize]
    }
}

impl Columns {
    /// Chooses the columns, and tells the user how. The error is about the header's line.
    pub(super) fn new(table: &Table, reading: &Reading) -> Result<Self, String> {
        let (header, dimensions) = (&table.header, reading.dimensions);
        let mut sides = match Sides::find(header, reading)? {
            Some(sides) => sides,
            None if header.len() == 0 => Sides::unnamed(0, dimensions),
            None => {
                let cure = if reading.mapping.is_of_stock { "" } else { "; name them with --column" };
                return Err(format!("the header needs {}{cure}", SIDE_NAMES[..dimensions].join(",")));
            }
        };
        let (materials, mut by_role) = (material_columns(header, &sides, reading)?, [None; Role::COUNT]);
        for role in Role::all(reading.mapping.is_of_stock).filter(|&role| role >= Role::Id && role != Role::Ignore) {
            let column =
                if matches!(role, Role::Count | Role::Rotate) { header.only(role)? } else { header.best(role) };
            by_role[role as usize] = column.filter(|&column| match role {
                _ if sides.columns().contains(&column) => false,
                Role::Weight => !reading.plain || header.0[column].fit == Fit::Stated,
                Role::Grain | Role::Oriented => dimensions > 1,
                Role::Upright => reading.is_load || dimensions == 2 && sides.axes.axis_of(Role::Height).is_some(),
                Role::Fragile | Role::Stackable => reading.is_load,
                _ => true,
            });
        }
        orient(&mut sides, table, reading)?;
        let others = Role::all(false).chain(Role::all(true)).filter_map(|role| Some((by_role[role as usize]?, role)));
        let mut taken: Vec<(usize, Role)> = others.chain(sides.roles()).chain(materials.iter().copied()).collect();
        taken.retain(|it| it.0 < header.len());
        taken.sort_unstable();
        taken.dedup();
        let mut unused =
            header.all(|name| !name.key.is_empty() && (name.role, name.fit) != (Role::Ignore, Fit::Stated));
        unused.retain(|column| taken.binary_search_by_key(column, |it| it.0).is_err());
        let columns = Self { sides, materials, by_role, taken, unused };
        columns.tell(table, reading);
        columns.check_weights(table, reading).map(|()| columns)
    }

    /// The column of weights, if it stands for the one side of the items.
    pub(super) fn weight_as_size(&self, header: &Header) -> Option<usize> {
        self.sides.together.filter(|&column| header.0.get(column).is_some_and(|name| name.role == Role::Weight))
    }

    fn check_weights(&self, table: &Table, reading: &Reading) -> Result<(), String> {
        let header = &table.header;
        if reading.needs_weights && self[Role::Weight].is_none() {
            let has_unit = |name: &Name| {
                name.unit.or(Unit::from_name(&name.key)).is_some_and(|it| it.quantity() == Quantity::Weight)
            };
            if let Some(&column) =
                self.unused.iter().find(|&&it| header.0[it].role == Role::Weight || has_unit(&header.0[it]))
            {
                return Err(format!(
                    "{} may be the weight of one item; {}",
                    header.name(column),
                    header.either(column, Role::Weight)
                ));
            }
            table.note(Decision, "the bins have a max-weight, but no column is the weight, so the items weigh nothing");
        }
        let name = self.weight_as_size(header).filter(|_| reading.lengths.unit().is_some()).map(|it| header.name(it));
        name.map_or(Ok(()), |name| {
            Err(format!("the bin is a length, and only {name} could be the size; name one with --column"))
        })
    }

    fn tell(&self, table: &Table, reading: &Reading) {
        let (header, is_of_stock) = (&table.header, reading.mapping.is_of_stock);
        let is_exact = |name: &Name, role: Role| {
            (name.fit, name.role, name.unit) == (Fit::Exact, role, None) && !name.text.contains(['(', '['])
        };
        if !self.taken.iter().all(|&(column, role)| is_exact(&header.0[column], role)) {
            let taken = self.taken.iter().map(|&(column, role)| {
                let (name, order) = (&header.0[column], header.0[column].order.iter().map(|side| side.name()));
                let role = if name.role == Role::Variety { Role::Material } else { role };
                format!(
                    "{} as {}",
                    header.name(column),
                    if name.order.is_empty() { role.to_string() } else { Vec::from_iter(order).join(" x ") }
                )
            });
            table.note(Remark, format!("the columns are taken so: {}", Vec::from_iter(taken).join(", ")));
        }
        if !self.unused.is_empty() {
            table.note(Remark, format!("these columns are not used: {}", header.list(&self.unused)));
        }
        if !self.sides.across.is_empty() {
            let (names, what) =
                (header.list(&self.sides.across), if reading.dimensions == 1 { "profile" } else { "thickness" });
            table.note(Decision, format!("the bin is {}D, so {names} is taken as the {what}", reading.dimensions));
        }
        if let Some(column) = self[Role::Count].filter(|&column| header.0[column].fit == Fit::Weak && !is_of_stock) {
            let (name, flag) = (header.name(column), header.flag(column, Role::Ignore));
            table.note(Decision, format!("{name} is taken as the count; if it is none, say so with {flag} or --plain"));
        }
        // A column that is left out, though its name comes near a role that no other has and that would matter.
        for &column in self.unused.iter().filter(|_| !is_of_stock && !reading.plain) {
            let role = if header.0[column].role == Role::Variety { Role::Material } else { header.0[column].role };
            let matters = match role {
                Role::Material | Role::Thickness => reading.is_cut && reading.mapping.group_by.is_none(),
                Role::Rotate | Role::Oriented | Role::Grain => reading.rotate,
                Role::Enabled | Role::Disabled => true,
                Role::Upright | Role::Fragile | Role::Stackable => reading.is_load,
                _ => false,
            };
            let is_free = header.0[column].role == Role::Variety || self.taken.iter().all(|it| it.1 != role);
            if matters && is_free && !header.0[column].has("other") {
                let (name, flag) = (header.name(column), header.flag(column, role));
                table.note_once(Decision, role.name(), || {
                    format!("{name} has no effect on the plan; if it should, say so with {flag}")
                });
            }
        }
    }
}
