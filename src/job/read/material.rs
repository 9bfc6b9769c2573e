//! What parts are made of. Parts of different materials never share a bin.

use std::collections::HashMap;
use std::fmt;

use super::cells::Cells;
use super::header::Header;
use super::mapping::Mapping;
use super::name::Fit;
use super::sides::Sides;
use super::vocabulary::Role;
use crate::job::text::unescaped;
use crate::units::{Fraction, Length, Measure, Notation, Unit};

const MAX_MATERIALS: usize = 1000;
/// The most bytes in the cells that tell one material, and the most ways to write them that are remembered.
const MAX_BYTES: usize = 1000;
const MAX_SPELLINGS: usize = 4 * MAX_MATERIALS;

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
    /// Whether a part of this material can be cut from that stock: what both state, they state alike.
    pub(crate) fn suits(&self, stock: &Self) -> bool {
        self.parts()
            .into_iter()
            .zip(stock.parts())
            .zip(self.agreement(stock))
            .all(|((a, b), agrees)| agrees || a.is_empty() || b.is_empty())
    }

    /// This material, with what only `other` states.
    pub(crate) fn or(&self, other: &Self) -> Self {
        let [name, profile, thickness] =
            [0, 1, 2].map(|part| [self, other][usize::from(self.parts()[part].is_empty())].parts()[part].into());
        Self { name, thickness, profile, measure: self.measure.or(other.measure) }
    }

    /// The name, the profile and the thickness.
    pub(crate) fn parts(&self) -> [&str; 3] {
        [&self.name, &self.profile, &self.thickness]
    }

    /// For each of the parts, whether it is the same but for case and for the way a number is written.
    fn agreement(&self, other: &Self) -> [bool; 3] {
        let alike = |a: &str, b: &str| {
            let letters = |text| str::chars(text).filter(|letter| !letter.is_whitespace()).flat_map(char::to_lowercase);
            letters(a).eq(letters(b))
        };
        let is_as_thick = match (self.measure, other.measure) {
            (Some((a, Some(from))), Some((b, Some(to)))) => from.convert(a, to) == Some(b),
            (Some((a, _)), Some((b, _))) => a == b,
            _ => alike(&self.thickness, &other.thickness),
        };
        [alike(&self.name, &other.name), alike(&self.profile, &other.profile), is_as_thick]
    }
}

impl fmt::Display for Material {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parts: Vec<&str> = self.parts().into_iter().filter(|part| !part.is_empty()).collect();
        formatter.write_str(&parts.join(", "))
    }
}

/// The columns that tell materials apart, each as the material, the thickness or the profile.
pub(super) fn material_columns(
    header: &Header,
    sides: &Sides,
    mapping: &Mapping,
    is_cut: bool,
) -> Result<Vec<(usize, Role)>, String> {
    let is_bar = sides.places.len() == 1;
    let mut columns: Vec<(usize, Role)> =
        header.candidates(Role::Material).into_iter().map(|it| (it, Role::Material)).collect();
    columns.sort_by_key(|column| column.0);
    // A lone `T` is a thickness beside a length, and may be a time elsewhere.
    let is_sure = |&column: &usize| header.0[column].fit > Fit::Weak || sides.axes.0.contains(&Role::Length);
    let thickness = header.best(Role::Thickness).filter(is_sure);
    columns.extend(thickness.map(|column| (column, Role::Thickness)));
    let across = if is_bar || thickness.is_some() { Role::Profile } else { Role::Thickness };
    columns.extend(sides.across.iter().map(|&column| (column, across)));
    // Beside a bar's length, its `size` or `section` is its profile.
    let section =
        (0..header.len()).find(|&column| header.0[column].key == "section" && header.0[column].fit != Fit::Stated);
    let profile = header.best(Role::Profile).or(header.best(Role::Size).or(section).filter(|_| is_bar));
    columns.extend(profile.map(|column| (column, Role::Profile)));
    columns.retain(|(column, _)| !sides.columns().contains(column));

    let Some(names) = &mapping.group_by else {
        columns.retain(|&(column, _)| is_cut || header.0[column].fit == Fit::Stated);
        return Ok(columns);
    };
    let chosen = |name: &String| {
        let column = header.named_by("--group-by", name)?;
        Ok(columns.iter().copied().find(|known| known.0 == column).unwrap_or((column, Role::Material)))
    };
    names.iter().map(chosen).collect()
}

/// The material of one row.
pub(super) fn read_material(columns: &[(usize, Role)], header: &Header, cells: &Cells, notation: Notation) -> Material {
    let texts = |role: Role| {
        let own = columns.iter().filter(move |column| column.1 == role);
        own.map(|&(column, _)| (unescaped(cells.get(column)), header.0[column].unit)).filter(|cell| !cell.0.is_empty())
    };
    let measured = |(text, unit): (&str, Option<Unit>)| -> Option<(Length, Measure)> {
        let measure = Measure::parse(text, notation).ok()?;
        Some((measure.value.try_into().ok()?, Measure { unit: measure.unit.or(unit), ..measure }))
    };
    let spelled = |cell: (&str, Option<Unit>)| match measured(cell) {
        Some((length, Measure { unit: Some(unit), .. })) => format!("{length} {unit}"),
        Some((length, _)) => length.to_string(),
        None => cell.0.into(),
    };
    Material {
        name: texts(Role::Material).map(|cell| cell.0).collect::<Vec<&str>>().join(" "),
        thickness: texts(Role::Thickness).map(spelled).collect::<Vec<String>>().join(" "),
        profile: texts(Role::Profile).map(spelled).collect::<Vec<String>>().join(" x "),
        measure: texts(Role::Thickness).next().and_then(measured).map(|(_, measure)| (measure.value, measure.unit)),
    }
}

/// Numbers a file's materials as they appear.
#[derive(Default)]
pub(super) struct Materials {
    known: Vec<Material>,
    spellings: HashMap<String, u16>,
    spelling: String,
}

impl Materials {
    /// The number of a row's material, and the material if it is new. `read` is called only for cells not seen before.
    pub(super) fn number<'a>(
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
        let known = self.known.iter().position(|known| known.agreement(&material) == [true; 3]);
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
