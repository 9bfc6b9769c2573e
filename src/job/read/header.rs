//! The names of a table's columns, and the best column for each role.

use std::cmp::Reverse;

use super::mapping::{Mapping, find_column, find_named};
use super::name::{Fit, Name, side_of};
use super::vocabulary::{HOLDERS, OTHER_THINGS, Role, has};
use crate::job::text::{POSITION_NAMES, listed, quoted};

/// Errors are messages about the header's line.
#[derive(Default)]
pub(super) struct Header(pub(super) Vec<Name>);

impl Header {
    /// The flags count here only where they give a column by its name.
    pub(super) fn new<'a>(names: impl Iterator<Item = &'a str>, mapping: &Mapping) -> Self {
        let mut header = Self(names.map(Name::new).collect());
        if mapping.is_of_stock {
            header.0.iter_mut().filter(|name| name.fit == Fit::Doubtful).for_each(Name::read_as_stock);
        }
        header.read_together();
        for (column, role) in &mapping.roles {
            if let Some(column) = find_named(&header.0, column).filter(|_| column.parse::<usize>().is_err()) {
                (header.0[column].role, header.0[column].fit) = (*role, Fit::Stated);
            }
        }
        header
    }

    /// Gives every column that the flags name its role.
    pub(super) fn apply(&mut self, mapping: &Mapping) -> Result<(), String> {
        for (column, role) in &mapping.roles {
            let column = self.named_by("--column", column)?;
            (self.0[column].role, self.0[column].fit) = (*role, Fit::Stated);
        }
        Ok(())
    }

    pub(super) fn named_by(&self, flag: &str, text: &str) -> Result<usize, String> {
        find_column(&self.0, text).ok_or_else(|| {
            let all: Vec<usize> = (0..self.len()).collect();
            format!("{flag} names {}, but the columns are {}", quoted(text), self.list(&all))
        })
    }

    /// Settles the names that only their neighbours explain.
    fn read_together(&mut self) {
        let names = &mut self.0;
        // `Nombre` is a count in French, and a name in Spanish.
        if names.iter().flat_map(|name| &name.words).any(|word| has("longueur largeur hauteur", word)) {
            names.iter_mut().filter(|name| name.key == "nombre").for_each(|name| name.role = Role::Count);
        }
        // Beside a `y`, an `x` is a position, and no number of times.
        if names.iter().any(|name| name.key == POSITION_NAMES[1]) {
            names.iter_mut().filter(|name| name.key == POSITION_NAMES[0]).for_each(|name| name.role = Role::Ignore);
        }
        // `Glass width` and `Glass height` are the sides if nothing else is.
        let rest =
            |name: &Name| name.words.iter().filter(|word| side_of(word).is_none()).cloned().collect::<Vec<String>>();
        let is_side = |name: &Name| name.role.is_side() && !name.words.iter().any(|word| has(OTHER_THINGS, word));
        let sides: Vec<usize> = (0..names.len()).filter(|&column| is_side(&names[column])).collect();
        let is_alike =
            |&column: &usize| names[column].fit == Fit::Doubtful && rest(&names[column]) == rest(&names[sides[0]]);
        if sides.len() > 1 && sides.iter().all(is_alike) && !names.iter().any(|name| name.is(Role::Size)) {
            sides.into_iter().for_each(|column| names[column].fit = Fit::Qualified);
        }
    }

    /// Forgets the roles that a name only suggests.
    pub(super) fn keep_exact(&mut self) {
        let is_suggested = |name: &&mut Name| name.fit != Fit::Exact && name.order.is_empty();
        self.0.iter_mut().filter(is_suggested).for_each(|name| name.role = Role::Ignore);
    }

    /// How many of the names are known; 0 unless one of them names a size or a coordinate.
    pub(super) fn likeness(&self) -> usize {
        let is_sure = |name: &&Name| name.fit > Fit::Weak;
        let is_of_size = |name: &&Name| name.role.is_side() || matches!(name.role, Role::Size | Role::Weight);
        let of_geometry =
            self.0.iter().filter(|name| is_sure(name) && is_of_size(name) || name.key == POSITION_NAMES[0]);
        let others =
            self.0.iter().filter(is_sure).filter(|name| matches!(name.role, Role::Id | Role::Count | Role::Rotate));
        match of_geometry.count() {
            0 => 0,
            count => count + others.count(),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    /// The columns that may be taken for a role, the best first. One that a flag states has no rivals.
    pub(super) fn candidates(&self, role: Role) -> Vec<usize> {
        let mut found: Vec<usize> = (0..self.len()).filter(|&column| self.0[column].is(role)).collect();
        found.sort_by_key(|&column| (Reverse(self.0[column].fit), self.0[column].rank));
        if let Some(&best) = found.first() {
            let least = if self.0[best].fit == Fit::Stated { Fit::Stated } else { Fit::Qualified };
            // Beside a `Length`, the `Bar Length` is that of the stock.
            let is_of_bin =
                |name: &Name| self.0[best].fit == Fit::Exact && name.words.iter().any(|word| has(HOLDERS, word));
            found.retain(|&column| column == best || self.0[column].fit >= least && !is_of_bin(&self.0[column]));
        }
        found
    }

    pub(super) fn best(&self, role: Role) -> Option<usize> {
        self.candidates(role).first().copied()
    }

    /// The best column for a role, unless two have the role's own names.
    pub(super) fn only(&self, role: Role) -> Result<Option<usize>, String> {
        match self.candidates(role)[..] {
            [first, second, ..] if self.0[second].fit >= Fit::Exact => Err(self.twins(first, second)),
            ref found => Ok(found.first().copied()),
        }
    }

    /// The one column with any of these keys.
    pub(super) fn find(&self, keys: &[&str]) -> Result<Option<usize>, String> {
        let mut found = (0..self.len()).filter(|&column| keys.contains(&self.0[column].key.as_str()));
        match (found.next(), found.next()) {
            (Some(first), Some(second)) => Err(self.twins(first, second)),
            (first, _) => Ok(first),
        }
    }

    fn twins(&self, first: usize, second: usize) -> String {
        let (both, flag) = (self.list(&[first.min(second), first.max(second)]), self.flag(second, Role::Ignore));
        format!("the columns {both} mean the same; rename one, or leave it out as with {flag}")
    }

    /// The flag that gives a column this role.
    pub(super) fn flag(&self, column: usize, role: Role) -> String {
        let text = &self.0[column].text;
        let is_plain = text.len() <= 50 && !text.contains(|c: char| c.is_control() || "\"\\$`!".contains(c));
        if is_plain && find_named(&self.0, text) == Some(column) {
            format!("--column \"{text}={role}\"")
        } else {
            format!("--column {}={role}", column + 1)
        }
    }

    pub(super) fn name(&self, column: usize) -> String {
        quoted(&self.0[column].text)
    }

    pub(super) fn list(&self, columns: &[usize]) -> String {
        listed(&columns.iter().map(|&column| &self.0[column].text).collect::<Vec<&String>>())
    }
}
