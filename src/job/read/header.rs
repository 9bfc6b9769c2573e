//! The names of a table's columns, and the best column for each role.

use std::cmp::Reverse;
use std::ops::Deref;

use super::name::{side_of, words_of};
use super::{Fit, Name, Reading, Role, is};
use crate::job::text::{listed, quoted};

/// Errors are messages about the header's line.
#[derive(Default)]
pub(super) struct Header(pub(super) Vec<Name>);

impl Deref for Header {
    type Target = [Name];

    fn deref(&self) -> &[Name] {
        &self.0
    }
}

impl Header {
    /// The flags count here only where they give a column by its name.
    pub(super) fn new(names: impl Iterator<Item = impl AsRef<str>>, reading: &Reading) -> Self {
        let mut header = Self(names.map(|name| Name::new(name.as_ref(), reading)).collect());
        header.read_together();
        for role in reading
            .columns
            .iter()
            .filter_map(|name| Role::named(name))
            .filter(|&role| !reading.plain || role >= Role::X)
        {
            let is_idle = |word: &&String| is("number", word);
            let named = header.all(|name| name.words.iter().filter(|word| !is_idle(word)).eq([role.name()]));
            named.into_iter().for_each(|column| header.assign(column, role, Fit::Exact));
        }
        // A plan that is fed back says more of each item than its place.
        for column in header.all(|name| reading.columns.contains(&"bin") && is("of-plan", &name.key)) {
            header.assign(column, Role::Ignore, Fit::Stated);
        }
        for (column, role) in &reading.mapping.roles {
            if let Some(column) = header.named(column).filter(|_| column.parse::<usize>().is_err()) {
                header.assign(column, *role, Fit::Stated);
            }
        }
        header
    }

    pub(super) fn assign(&mut self, column: usize, role: Role, fit: Fit) {
        (self.0[column].role, self.0[column].fit) = (role, fit);
    }

    /// The first column that a flag's text names: to the letter, or but for case and punctuation, or but for its unit.
    fn named(&self, text: &str) -> Option<usize> {
        let key = Some(words_of(text).concat()).filter(|key| !key.is_empty());
        (self.iter().position(|name| name.text == text))
            .or_else(|| self.iter().position(|name| Some(words_of(&name.text).concat()) == key))
            .or_else(|| self.iter().position(|name| Some(&name.key) == key.as_ref()))
    }

    /// The same, or else the column with that number.
    pub(super) fn named_by(&self, flag: &str, text: &str) -> Result<usize, String> {
        let numbered = || text.parse::<usize>().ok()?.checked_sub(1).filter(|&column| column < self.len());
        let all = || self.list(&self.all(|_| true));
        let missing = || format!("{flag} names {}, but the columns are {}", quoted(text), all());
        self.named(text).or_else(numbered).ok_or_else(missing)
    }

    /// Settles the names that only their neighbours explain.
    fn read_together(&mut self) {
        let (is_french, has_y) = (self.iter().any(|it| it.has("french-side")), self.iter().any(|it| it.key == "y"));
        let has_weight = self.iter().any(|name| matches!(name.role, Role::Weight | Role::MaxWeight | Role::Tare));
        let has_front = self.iter().any(|name| name.role.is_band() && (name.has("front") || name.has("back")));
        let edges = ["w1", "w2", "l1", "l2"].map(|key| self.iter().position(|name| name.key == key));
        for (column, role) in edges.into_iter().flatten().zip(Role::BANDS).filter(|_| !edges.contains(&None)) {
            self.assign(column, role, Fit::Known);
        }
        for name in &mut self.0 {
            match (name.key.as_str(), name.role) {
                (key, Role::Id) if is_french && is("french-count", key) => name.role = Role::Count,
                // `Weight/unit` is a weight itself.
                (key, Role::WeightUnit) if is("weight-per-unit", key) && (!has_weight || name.text.contains('/')) => {
                    (name.role, name.fit) = (Role::Weight, Fit::Qualified);
                }
                // Beside a front edge, the left and the right one are the short ones.
                (_, Role::BandL2) if has_front && name.has("left") => name.role = Role::BandW1,
                (_, Role::BandL1) if has_front && name.has("right") => name.role = Role::BandW2,
                // Beside a `y`, an `x` is a position, and no number of times.
                ("x", _) if has_y => name.role = Role::Ignore,
                _ => {}
            }
        }
        // `Glass width` and `Glass height` are the sides if nothing else is.
        let rest = |column: usize| self[column].words.iter().filter(|word| side_of(word).is_none());
        let sides = self.all(|name| name.role.is_side() && !name.has("other"));
        let is_alike = |&column: &usize| self[column].fit == Fit::Doubtful && rest(column).eq(rest(sides[0]));
        if sides.len() > 1 && sides.iter().all(is_alike) && self.best(Role::Size).is_none() {
            sides.into_iter().for_each(|column| self.0[column].fit = Fit::Qualified);
        }
    }

    /// How many of the names are known; 0 unless one of them names a size or a coordinate.
    pub(super) fn likeness(&self) -> usize {
        let is_of_size = |role: Role| role.is_side() || matches!(role, Role::Size | Role::Weight);
        let is_other = |name: &Name| name.fit > Fit::Weak && matches!(name.role, Role::Id | Role::Count | Role::Rotate);
        match self.all(|name| name.fit > Fit::Weak && is_of_size(name.role) || name.key == "x").len() {
            0 => 0,
            count => count + self.all(is_other).len(),
        }
    }

    /// The columns with such a name.
    pub(super) fn all(&self, is_wanted: impl Fn(&Name) -> bool) -> Vec<usize> {
        (0..self.len()).filter(|&column| is_wanted(&self.0[column])).collect()
    }

    /// The columns that may be taken for a role, the best first. One that a flag states has no rivals.
    pub(super) fn candidates(&self, role: Role) -> Vec<usize> {
        let mut found = self.all(|name| name.is(role));
        found.sort_by_key(|&column| (Reverse(self.0[column].fit), self.0[column].rank));
        if let Some(&best) = found.first() {
            let least = if self[best].fit == Fit::Stated { Fit::Stated } else { Fit::Qualified };
            // Beside a `Length`, the `Bar Length` is that of the stock.
            let is_of_bin = |name: &Name| self[best].fit == Fit::Exact && name.has("holder");
            found.retain(|&column| column == best || self[column].fit >= least && !is_of_bin(&self.0[column]));
        }
        found
    }

    pub(super) fn best(&self, role: Role) -> Option<usize> {
        self.candidates(role).first().copied()
    }

    /// The best column for a role, unless two have the role's own names.
    pub(super) fn only(&self, role: Role) -> Result<Option<usize>, String> {
        let mut found = self.candidates(role);
        found.truncate(if found.get(1).is_some_and(|&second| self[second].fit >= Fit::Exact) { 2 } else { 1 });
        self.single(found)
    }

    /// The one of these columns, if there is any.
    pub(super) fn single(&self, mut found: Vec<usize>) -> Result<Option<usize>, String> {
        let Some(&second) = found.get(1) else { return Ok(found.pop()) };
        found.sort_unstable();
        let (all, flag) = (self.list(&found), self.flag(second, Role::Ignore));
        Err(format!("the columns {all} mean the same; rename one, or leave it out as with {flag}"))
    }

    /// The flag that gives a column this role.
    pub(super) fn flag(&self, column: usize, role: Role) -> String {
        let text = &self[column].text;
        let is_plain = text.len() <= 50 && !text.contains(|c: char| c.is_control() || "\"\\$`!".contains(c));
        match is_plain && self.named(text) == Some(column) {
            true => format!("--column \"{text}={role}\""),
            false => format!("--column {}={role}", column + 1),
        }
    }

    pub(super) fn list(&self, columns: &[usize]) -> String {
        listed(&columns.iter().map(|&column| &self[column].text).collect::<Vec<&String>>())
    }
}
