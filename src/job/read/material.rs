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

    /// That of the table's current row.
    pub(super) fn read(columns: &[(usize, Role)], table: &Table) -> Self {
        let spelled = |&(column, role): &(usize, Role)| {
            let text = unescaped(table.cells.get(column));
            let measure = table.measure(role.name(), if role == Role::Material { "" } else { text }).ok();
            let length = measure.and_then(|measure| Length::try_from(measure.value).ok());
            let unit = measure.and_then(|it| it.unit.or(table.header[column].unit)).map(|unit| format!(" {unit}"));
            length.map_or(text.into(), |length| format!("{length}{}", unit.unwrap_or_default()))
        };
        let part = |role: Role, joint: &str| {
            let texts = columns.iter().filter(|column| column.1 == role).map(spelled);
            texts.filter(|text| !text.is_empty()).collect::<Vec<String>>().join(joint)
        };
        let names = [part(Role::Material, " "), part(Role::Variety, " ")];
        let name = if names.iter().any(String::is_empty) { names.concat() } else { names.join(JOINT) };
        Self::new(&name, &part(Role::Profile, " x "), &part(Role::Thickness, " "))
    }

    /// Whether a part of this material can be cut from that stock: what both state, they state alike.
    pub(crate) fn suits(&self, stock: &Self) -> bool {
        let (own, other, agreement) = (self.traits(), stock.traits(), self.agreement(stock));
        (0..4).all(|part| agreement[part] || own[part].is_empty() || other[part].is_empty())
    }

    /// This material, with what only `other` states.
    pub(crate) fn or(&self, other: &Self) -> Self {
        let [name, profile, thickness] =
            [0, 1, 2].map(|part| [self, other][usize::from(self.parts()[part].is_empty())].parts()[part].into());
        let name = if self.has_variety() || !other.has_variety() { name } else { other.name.clone() };
        Self { name, thickness, profile, measure: self.measure.or(other.measure) }
    }

    /// The name, the profile and the thickness.
    pub(crate) fn parts(&self) -> [&str; 3] {
        [&self.name, &self.profile, &self.thickness]
    }

    pub(super) fn has_variety(&self) -> bool {
        self.name.contains(JOINT)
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

impl fmt::Display for Material {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parts: Vec<&str> = self.parts().into_iter().filter(|part| !part.is_empty()).collect();
        formatter.write_str(&parts.join(", "))
    }
}

/// The columns that tell materials apart, each as the material, its variety, the thickness or the profile.
pub(super) fn material_columns(table: &Table, is_sawn: bool) -> Result<Vec<(usize, Role)>, String> {
    let Table { header, sides, reading, .. } = table;
    let (is_bar, has_length) = (reading.dimensions == 1, sides.axes.has(Role::Length));
    let mut columns: Vec<(usize, Role)> = Vec::new();
    let mut add = |found: &[usize], role: Role| columns.extend(found.iter().map(|&column| (column, role)));
    let mut names = header.candidates(Role::Material);
    names.sort_unstable();
    add(&names, Role::Material);
    // A sprite has a colour too, and a first column `Board` may name the part.
    let is_sawn = is_sawn || table.is_sawn();
    // The `Board type` in a list of cartons is nothing that the items are cut from.
    let is_of_cartons = reading.mapping.is_of_stock && reading.dimensions > 2;
    let mut varieties =
        header.all(|name| name.is(Role::Variety) && (name.fit > Fit::Weak && !is_of_cartons || is_sawn));
    varieties.retain(|&column| column > 0 || !header[column].has("thing") || header.best(Role::Id).is_some());
    // Beside a material it is a part of its own, which the stock need not state.
    add(&varieties, if names.is_empty() { Role::Material } else { Role::Variety });
    // A lone `T` is a thickness beside a length, and may be a time elsewhere.
    let thickness = header.best(Role::Thickness).filter(|&column| header[column].fit > Fit::Weak || has_length);
    add(thickness.as_slice(), Role::Thickness);
    add(&sides.across, if is_bar || thickness.is_some() { Role::Profile } else { Role::Thickness });
    // Beside a bar's length, its `size`, `section` or `diameter` is its profile.
    let is_shape = |name: &Name| is("shape", &name.key) && !reading.plain;
    let section = header.iter().position(|name| name.key == "section" && name.fit != Fit::Stated && !reading.plain);
    let size = header.best(Role::Size).filter(|_| !reading.plain);
    let profile = header.best(Role::Profile).or(size.or(section).filter(|_| is_bar));
    add(profile.as_slice(), Role::Profile);
    if is_bar && has_length && profile.is_none() && sides.across.is_empty() {
        add(&header.all(|name| name.role == Role::Ignore && name.fit != Fit::Stated && is_shape(name)), Role::Profile);
    }
    columns.retain(|(column, _)| !sides.columns().contains(column));

    let Some(names) = &reading.mapping.group_by else {
        columns.retain(|&(column, _)| reading.is_cut || header[column].fit == Fit::Stated);
        return Ok(columns);
    };
    let known = |column| columns.iter().copied().find(|known| known.0 == column).unwrap_or((column, Role::Material));
    names.iter().map(|name| header.named_by("--group-by", name).map(known)).collect()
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
            let part =
                [Role::Material, Role::Profile, Role::Thickness].iter().position(|&own| own == role).unwrap_or(3);
            if self.known[0].traits()[part].is_empty() != new.traits()[part].is_empty() {
                table.decide(column, role, "{name} is empty in some rows, which are packed apart from the others");
            } else if (table.header[column].fit < Fit::Exact || role == Role::Profile)
                && !self.known[0].agreement(new)[part]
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
