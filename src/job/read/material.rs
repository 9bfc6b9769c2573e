//! What parts are made of. Parts of different materials never share a bin.

use std::fmt;

use rustc_hash::FxHashMap;

use super::{Fit, Name, Role, Table, is};
use crate::job::text::unescaped;
use crate::units::{Fraction, Length, Measure, Notation, Unit};

const MAX_MATERIALS: usize = 1000;
/// The most bytes in the cells that tell one material, and the most ways to write them that are remembered.
const MAX_BYTES: usize = 1000;
const MAX_SPELLINGS: usize = 4 * MAX_MATERIALS;

/// What stands between a material's name and its variety, such as its colour or its alloy.
const JOINT: &str = " · ";

/// A material, a thickness and a profile. Each is empty if the file does not give it.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Material {
    name: String,
    /// Such as `18`, `0.75 in` or `16 ga`.
    thickness: String,
    profile: String,
    /// The thickness, if it is a number.
    measure: Option<(Fraction, Option<Unit>)>,
}

impl Material {
    /// The inverse of [`Self::parts`].
    pub(crate) fn new(name: &str, profile: &str, thickness: &str) -> Self {
        let measure = Measure::parse(thickness, Notation::Usual).ok().map(|it| (it.value, it.unit));
        Self { name: name.into(), thickness: thickness.into(), profile: profile.into(), measure }
    }

    /// That of these cells, each in the role beside it.
    pub(super) fn of<'a>(traits: impl Iterator<Item = (Role, &'a Trait)> + Clone) -> Self {
        let part = |role: Role, joint: &str| {
            let own = traits.clone().filter(|it| it.0 == role && !it.1.text.is_empty());
            Vec::from_iter(own.map(|it| it.1.text.as_str())).join(joint)
        };
        let names = [part(Role::Material, " "), part(Role::Variety, " ")];
        // Stock may state a variety alone.
        let is_one = names[1].is_empty() || names[0].is_empty() && traits.clone().any(|it| it.0 == Role::Material);
        let name = if is_one { names.concat() } else { names.join(JOINT) };
        Self::new(&name, &part(Role::Profile, " x "), &part(Role::Thickness, " "))
    }

    /// That of the table's current row.
    pub(super) fn read(table: &Table) -> Self {
        Self::of(Trait::all(&table.materials, table).iter().map(|it| (it.role, it)))
    }

    /// Whether a part of this material can be cut from that stock: what both state, they state alike.
    pub(crate) fn suits(&self, stock: &Self) -> bool {
        let (own, other, agreement) = (self.traits(), stock.traits(), self.agreement(stock));
        (0..4).all(|part| agreement[part] || own[part].is_empty() || other[part].is_empty())
    }

    /// This material, with what only `other` states.
    pub(crate) fn or(&self, other: &Self) -> Self {
        let [name, profile, thickness, variety] =
            [0, 1, 2, 3].map(|part| [self, other][usize::from(self.traits()[part].is_empty())].traits()[part]);
        let name = [name, variety].join(if name.is_empty() || variety.is_empty() { "" } else { JOINT });
        Self { name, thickness: thickness.into(), profile: profile.into(), measure: self.measure.or(other.measure) }
    }

    /// The name, the profile and the thickness.
    pub(crate) fn parts(&self) -> [&str; 3] {
        [&self.name, &self.profile, &self.thickness]
    }

    /// What it says for a column with this role.
    pub(super) fn part(&self, role: Role) -> &str {
        self.traits()[place_of(role)]
    }

    /// The parts, with the variety taken off the name and put last.
    fn traits(&self) -> [&str; 4] {
        let (name, variety) = self.name.split_once(JOINT).unwrap_or((&self.name, ""));
        [name, &self.profile, &self.thickness, variety]
    }

    /// For each of the traits, whether it is the same but for case and for the way a number is written.
    fn agreement(&self, other: &Self) -> [bool; 4] {
        let alike = |a: &str, b: &str| {
            let letters = |text| str::chars(text).filter(|letter| !letter.is_whitespace()).flat_map(char::to_lowercase);
            letters(a).eq(letters(b))
        };
        let is_as_thick = match (self.measure, other.measure) {
            (Some((a, Some(from))), Some((b, Some(to)))) => from.convert(a, to) == Some(b),
            (Some((a, _)), Some((b, _))) => a == b,
            _ => alike(&self.thickness, &other.thickness),
        };
        let (own, other) = (self.traits(), other.traits());
        [alike(own[0], other[0]), alike(own[1], other[1]), is_as_thick, alike(own[3], other[3])]
    }
}

/// The place of a column's role among a material's traits.
fn place_of(role: Role) -> usize {
    [Role::Material, Role::Profile, Role::Thickness].iter().position(|&own| own == role).unwrap_or(3)
}

/// One cell of a material.
#[derive(Clone, Debug)]
pub(crate) struct Trait {
    pub(super) role: Role,
    /// The key of its column's name, and whether that may only describe what is cut.
    pub(super) name: String,
    pub(super) is_loose: bool,
    pub(super) text: String,
}

impl Trait {
    pub(super) fn is_loose(name: &Name) -> bool {
        name.role == Role::Variety || is_shape(name)
    }

    /// Those of the table's current row.
    pub(super) fn all(columns: &[(usize, Role)], table: &Table) -> Vec<Self> {
        let read = |&(column, role): &(usize, Role)| {
            let (name, text) = (&table.header[column], unescaped(table.cells.get(column)));
            let measure = table.measure(role.name(), if role == Role::Material { "" } else { text }).ok();
            let length = measure.and_then(|measure| Length::try_from(measure.value).ok());
            let unit = measure.and_then(|it| it.unit.or(name.unit)).map(|unit| format!(" {unit}"));
            let text = length.map_or(text.into(), |length| format!("{length}{}", unit.unwrap_or_default()));
            Self { role, name: name.key.clone(), is_loose: Self::is_loose(name), text }
        };
        columns.iter().map(read).collect()
    }
}

pub(super) fn is_shape(name: &Name) -> bool {
    name.role == Role::Ignore && name.fit != Fit::Stated && is("shape", &name.key)
}

impl fmt::Display for Material {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parts: Vec<&str> = self.parts().into_iter().filter(|part| !part.is_empty()).collect();
        formatter.write_str(parts.join(", ").trim_start_matches(JOINT))
    }
}

/// Numbers a file's materials as they appear.
#[derive(Default)]
pub(crate) struct Materials {
    known: Vec<Material>,
    spellings: FxHashMap<String, u16>,
    spelling: String,
}

impl Materials {
    /// Tells why a `new` material is packed apart from the first, unless the names of the columns make that evident.
    pub(super) fn tell_of(&self, new: &Material, table: &Table) {
        for &(column, role) in table.materials.iter().filter(|_| self.known.len() > 1) {
            if self.known[0].part(role).is_empty() != new.part(role).is_empty() {
                table.decide(column, role, "{name} is empty in some rows, which are packed apart from the others");
            } else if (table.header[column].fit < Fit::Exact || role == Role::Profile)
                && !self.known[0].agreement(new)[place_of(role)]
            {
                table.decide(column, role, "items that differ in {name} never share a bin; --group-by none mixes them");
            }
        }
    }

    /// The number of a row's material, and the material if it is new. `read` is called only for cells not seen before.
    pub(crate) fn number<'a>(
        &mut self,
        cells: impl Iterator<Item = &'a str>,
        read: impl FnOnce() -> Material,
    ) -> Result<(u16, Option<Material>), String> {
        self.spelling.clear();
        cells.for_each(|cell| self.spelling.extend([cell, "\0"]));
        if let Some(&number) = self.spellings.get(&self.spelling) {
            return Ok((number, None));
        }
        let cure = "choose its columns, or none, with --group-by";
        if self.spelling.len() > MAX_BYTES {
            return Err(format!("its material is longer than the limit of {MAX_BYTES} bytes; {cure}"));
        }
        let material = read();
        let known = self.known.iter().position(|known| known.agreement(&material) == [true; 4]);
        let number = known.unwrap_or(self.known.len());
        if number == MAX_MATERIALS {
            return Err(format!("its material passes the limit of {MAX_MATERIALS}; {cure}"));
        }
        if self.spellings.len() < MAX_SPELLINGS {
            self.spellings.insert(self.spelling.clone(), number as u16);
        }
        let new = known.is_none().then_some(material);
        self.known.extend(new.clone());
        Ok((number as u16, new))
    }
}
