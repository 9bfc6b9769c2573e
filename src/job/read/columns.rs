//! Which column of an item file holds what.

use super::header::Header;
use super::material::material_columns;
use super::name::{Fit, Name};
use super::reading::Reading;
use super::sides::Sides;
use super::vocabulary::Role;
use crate::job::text::SIDE_NAMES;
use crate::units::{Quantity, Unit};

pub(super) struct Columns {
    pub(super) sides: Sides,
    pub(super) id: Option<usize>,
    pub(super) count: Option<usize>,
    pub(super) unit: Option<usize>,
    pub(super) weight: Option<usize>,
    pub(super) value: Option<usize>,
    pub(super) rotate: Option<usize>,
    pub(super) grain: Option<usize>,
    pub(super) upright: Option<usize>,
    pub(super) fragile: Option<usize>,
    pub(super) stackable: Option<usize>,
    pub(super) enabled: Option<usize>,
    pub(super) disabled: Option<usize>,
    pub(super) materials: Vec<(usize, Role)>,
}

impl Columns {
    /// The error is about the header's line.
    pub(super) fn new(header: &Header, reading: &Reading) -> Result<Self, String> {
        let dimensions = reading.dimensions;
        let sides = match Sides::find(header, dimensions)? {
            Some(sides) => sides,
            None if header.len() == 0 => Sides::unnamed(0, dimensions),
            None => {
                return Err(format!(
                    "the header needs {}; name them with --column",
                    SIDE_NAMES[..dimensions].join(",")
                ));
            }
        };
        let best =
            |role: Role, applies: bool| header.best(role).filter(|column| applies && !sides.columns().contains(column));
        let columns = Self {
            id: best(Role::Id, true),
            count: header.only(Role::Count)?,
            unit: best(Role::Unit, true),
            weight: best(Role::Weight, true),
            value: best(Role::Value, true),
            rotate: header.only(Role::Rotate)?,
            grain: best(Role::Grain, dimensions > 1),
            upright: best(Role::Upright, reading.is_load || dimensions == 2 && sides.axes.0.contains(&Role::Height)),
            fragile: best(Role::Fragile, reading.is_load),
            stackable: best(Role::Stackable, reading.is_load),
            enabled: best(Role::Enabled, true),
            disabled: best(Role::Disabled, true),
            materials: material_columns(header, &sides, &reading.mapping, reading.is_cut)?,
            sides,
        };
        let all = || 0..header.len();
        if reading.needs_weights
            && columns.weight.is_none()
            && let Some(column) = all().find(|&it| columns.is_unused(header, it) && may_be_weight(header, it))
        {
            let (name, take, leave) =
                (header.name(column), header.flag(column, Role::Weight), header.flag(column, Role::Ignore));
            return Err(format!(
                "{name} may be the weight of one item; say so with {take}, or leave it out with {leave}"
            ));
        }
        if let Some(column) = columns.weight_as_size(header).filter(|_| reading.lengths.unit().is_some()) {
            return Err(format!(
                "the bin is a length, and only {} could be the size; name one with --column",
                header.name(column)
            ));
        }
        Ok(columns)
    }

    /// The column of weights, if it stands for the one side of the items.
    pub(super) fn weight_as_size(&self, header: &Header) -> Option<usize> {
        self.sides.together.filter(|&column| header.0.get(column).is_some_and(|name| name.role == Role::Weight))
    }

    /// Each column that is used, with its role.
    pub(super) fn roles(&self) -> Vec<(usize, Role)> {
        let mut roles = self.sides.roles();
        let others = [
            (self.id, Role::Id),
            (self.count, Role::Count),
            (self.unit, Role::Unit),
            (self.weight, Role::Weight),
            (self.value, Role::Value),
            (self.rotate, Role::Rotate),
            (self.grain, Role::Grain),
            (self.upright, Role::Upright),
            (self.fragile, Role::Fragile),
            (self.stackable, Role::Stackable),
            (self.enabled, Role::Enabled),
            (self.disabled, Role::Disabled),
        ];
        roles.extend(others.into_iter().filter_map(|(column, role)| Some((column?, role))));
        roles.extend(&self.materials);
        roles.sort_by_key(|role| role.0);
        roles
    }

    /// Whether the column is left out, though no flag says so.
    pub(super) fn is_unused(&self, header: &Header, column: usize) -> bool {
        let is_ignored = header.0[column].fit == Fit::Stated && header.0[column].role == Role::Ignore;
        !is_ignored && self.roles().iter().all(|role| role.0 != column)
    }

    /// What to tell the user of how the columns are taken.
    pub(super) fn remarks(&self, header: &Header, reading: &Reading) -> Vec<String> {
        let mut remarks = remarks_on(header, &self.roles());
        remarks.extend(self.sides.remark(header));
        if !self.sides.across.is_empty() {
            let what = if reading.dimensions == 1 { "profile" } else { "thickness" };
            let (names, dimensions) = (header.list(&self.sides.across), reading.dimensions);
            remarks.push(format!("the bin is {dimensions}D, so {names} is taken as the {what}"));
        }
        if reading.needs_weights && self.weight.is_none() {
            remarks.push("the bins have a max-weight, but no column is the weight, so the items weigh nothing".into());
        }
        remarks
    }
}

fn may_be_weight(header: &Header, column: usize) -> bool {
    let name = &header.0[column];
    let unit = name.unit.or(Unit::from_name(&name.key));
    name.role == Role::Weight || unit.is_some_and(|unit| unit.quantity() == Quantity::Weight)
}

/// Which columns are taken as what, if any name is not exact, and which are left out.
pub(super) fn remarks_on(header: &Header, roles: &[(usize, Role)]) -> Vec<String> {
    let roles: Vec<(usize, Role)> = roles.iter().copied().filter(|role| role.0 < header.len()).collect();
    let mut remarks = Vec::new();
    let is_exact = |name: &Name, role: Role| {
        (name.fit, name.role, name.unit) == (Fit::Exact, role, None) && !name.text.contains(['(', '['])
    };
    if !roles.iter().all(|&(column, role)| is_exact(&header.0[column], role)) {
        let taken = roles.iter().map(|&(column, role)| match &header.0[column].order[..] {
            [] => format!("{} as {role}", header.name(column)),
            order => format!(
                "{} as {}",
                header.name(column),
                order.iter().map(|side| side.name()).collect::<Vec<&str>>().join(" x ")
            ),
        });
        remarks.push(format!("the columns are taken so: {}", taken.collect::<Vec<String>>().join(", ")));
    }
    let is_other = |&column: &usize| {
        let name = &header.0[column];
        !name.key.is_empty()
            && (name.role, name.fit) != (Role::Ignore, Fit::Stated)
            && roles.iter().all(|role| role.0 != column)
    };
    let others: Vec<usize> = (0..header.len()).filter(is_other).collect();
    if !others.is_empty() {
        remarks.push(format!("these columns are not used: {}", header.list(&others)));
    }
    remarks
}
