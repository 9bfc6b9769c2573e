//! Which column of a file holds what.

use super::bands::includes_bands;
use super::pairing::material_columns;
use super::turning::orient;
use super::{Fit, Name, NoteKind, Role, Sides, Table};
use crate::job::text::SIDE_NAMES;
use crate::units::{Quantity, Unit};

impl Table {
    /// Chooses the columns, and tells the user how. The error is about the header's line.
    pub(super) fn choose_columns(&mut self) -> Result<(), String> {
        let (dimensions, is_of_stock) = (self.reading.dimensions, self.reading.mapping.is_of_stock);
        if self.sides.places.is_empty() {
            let cure = if is_of_stock { "" } else { "; name them with --column" };
            return Err(format!("the header needs {}{cure}", SIDE_NAMES[..dimensions].join(",")));
        }
        orient(self)?;
        self.materials = material_columns(self, self.reading.is_sawn)?;
        self.taken = [self.sides.roles(), self.materials.clone()].concat();
        for role in Role::all(is_of_stock).filter(|&role| role >= Role::Id && role != Role::Ignore) {
            let has_twins = matches!(role, Role::Count | Role::Rotate);
            let best = if has_twins { self.header.only(role)? } else { self.header.best(role) };
            self.columns[role as usize] = best.filter(|&column| self.applies(column, role));
            self.taken.extend(self.column(role).map(|column| (column, role)));
        }
        self.taken.retain(|taken| taken.0 < self.header.len());
        self.taken.sort_unstable();
        let is_pinned = self.reading.columns.contains(&"bin") || self.has(&Role::POSITIONS) || self.has(&[Role::Bin]);
        if let Some(role) = Role::POSITIONS[..dimensions].iter().find(|&&role| is_pinned && !self.has(&[role])) {
            return Err(format!("pinned items need a column {role}; name it with --column"));
        }
        self.tell_of_columns();
        self.check_weights()
    }

    fn applies(&self, column: usize, role: Role) -> bool {
        let (reading, fit) = (&self.reading, self.header[column].fit);
        match role {
            _ if self.sides.columns().contains(&column) => false,
            Role::Weight => !reading.plain || fit == Fit::Stated,
            Role::Rotate => reading.dimensions > 1 || fit >= Fit::Exact,
            Role::Grain if reading.mapping.is_of_stock => reading.dimensions == 2,
            Role::Grain | Role::Oriented => reading.dimensions > 1,
            Role::TrimTop | Role::TrimBottom => reading.dimensions == 2,
            Role::Trim | Role::TrimLeft | Role::TrimRight => reading.dimensions <= 2,
            _ if role.is_band() => reading.dimensions == 2 && (!reading.plain || fit == Fit::Stated),
            Role::Upright => reading.is_load || reading.dimensions == 2 && self.sides.axes.has(Role::Height),
            Role::Fragile | Role::Stackable | Role::MaxLoad => reading.is_load,
            _ => true,
        }
    }

    /// The columns with a name that are left out, though no flag says so.
    pub(super) fn unused(&self) -> Vec<usize> {
        let mut all =
            self.header.all(|name| !name.key.is_empty() && !name.is(Role::Ignore) && !includes_bands(name, self));
        all.retain(|column| self.taken.binary_search_by_key(column, |taken| taken.0).is_err());
        all
    }

    /// The column of weights, if it stands for the one side of the items.
    pub(super) fn weight_as_size(&self) -> Option<usize> {
        self.sides.together.filter(|&column| self.header.get(column).is_some_and(|name| name.role == Role::Weight))
    }

    pub(super) fn has_bands(&self) -> bool {
        self.taken.iter().any(|taken| taken.1.is_band())
    }

    /// Whether the items are surely cut from their bins.
    pub(super) fn is_sawn(&self) -> bool {
        self.reading.is_sawn || self.reading.dimensions == 1 && self.sides.axes.has(Role::Length)
    }

    /// Whether the items' weights can change the plan.
    pub(super) fn needs_weights(&self) -> bool {
        self.reading.needs_weights || self.has(&[Role::MaxLoad])
    }

    fn check_weights(&self) -> Result<(), String> {
        let unit = |name: &Name| name.unit.or(Unit::from_name(&name.key)).map(Unit::quantity);
        let may_be_weight = |name: &Name| name.role == Role::Weight || unit(name) == Some(Quantity::Weight);
        if self.needs_weights() && self.column(Role::Weight).is_none() {
            if let Some(column) = self.unused().into_iter().find(|&column| may_be_weight(&self.header[column])) {
                return Err(self.say(column, Role::Weight, "{name} may be the weight of one item; {either}"));
            }
            let text = "weights matter here, but no column is the weight, so the items weigh nothing";
            self.note(NoteKind::Decision, text);
        }
        let fault = "the bin is a length, and only {name} could be the size; name one with --column";
        let column = self.weight_as_size().filter(|_| self.reading.lengths.unit().is_some());
        column.map_or(Ok(()), |column| Err(self.say(column, Role::Size, fault)))
    }

    fn tell_of_columns(&self) {
        let (header, reading, unused) = (&self.header, &self.reading, self.unused());
        let is_exact = |&(column, role): &(usize, Role)| {
            let name = &header[column];
            (name.fit, name.role, name.unit) == (Fit::Exact, role, None) && !name.text.contains(['(', '['])
        };
        let taken = |&(column, role): &(usize, Role)| match &header[column].order[..] {
            [] if header[column].role == Role::Variety => self.say(column, role, "{name} as material"),
            [] => self.say(column, role, "{name} as {role}"),
            order => {
                self.say(column, role, "{name} as ") + &Vec::from_iter(order.iter().map(|it| it.name())).join(" x ")
            }
        };
        if !self.taken.iter().all(is_exact) {
            let all: Vec<String> = self.taken.iter().map(taken).collect();
            self.note(NoteKind::Remark, format!("the columns are taken so: {}", all.join(", ")));
        }
        if !unused.is_empty() {
            self.note(NoteKind::Remark, format!("these columns are not used: {}", header.list(&unused)));
        }
        for &column in &self.sides.across {
            let text = "the bin has fewer sides, so {name} is taken as the {role}";
            self.decide(column, Sides::role_across(reading), text);
        }
        if reading.mapping.is_of_stock || reading.plain {
            return;
        }
        if let Some(column) = self.column(Role::Count).filter(|&column| header[column].fit == Fit::Weak) {
            self.decide(column, Role::Count, "{name} is taken as the count; if it is none, say so with {leave}");
        }
        // A name may come near a role that no other column has, and that would matter.
        for (column, name) in unused.into_iter().map(|column| (column, &header[column])) {
            let is_rival = self.has_bands() && name.role.is_band() && name.fit > Fit::Doubtful;
            if is_rival || reading.deducts_bands && !self.has_bands() && name.has("band") {
                self.decide(
                    column,
                    Role::BandL1,
                    "{name} gives no edge a band; if it should, name the edge as with {take}",
                );
            }
            let role = if name.role == Role::Variety { Role::Material } else { name.role };
            let matters = match role {
                _ if (name.role, name.fit) == (Role::Variety, Fit::Doubtful) && !self.is_sawn() => false,
                Role::Material | Role::Thickness => reading.is_cut && reading.mapping.group_by.is_none(),
                Role::Rotate | Role::Oriented | Role::Grain => reading.rotate,
                Role::Upright | Role::Fragile | Role::Stackable | Role::MaxLoad => reading.is_load,
                _ => matches!(role, Role::Enabled | Role::Disabled),
            };
            let is_of_other = name.has("other") && name.words.len() > 1;
            if matters && !is_of_other && self.taken.iter().all(|taken| taken.1 != name.role) {
                self.decide(column, role, "{name} has no effect on the plan; if it should, say so with {take}");
            }
        }
    }
}
