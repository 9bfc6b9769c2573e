//! One entry of the section `stock` of a job, or one `--bin`: as it is read, brought to steps, and written.

use anyhow::{Result, bail, ensure};
use serde_json::Value;

use super::numbers::{Numbers, Size};
use super::rules::put_trims;
use crate::job::document::{Field, Fields, Record, length_value, lengths_value, weight_value};
use crate::job::read::{Blocked, Direction, Material, Supply};
use crate::job::text::POSITION_NAMES;
use crate::units::{Fraction, Length, Notation, Scale, WeightScale, join_sides, to_f64};
use crate::{Region, Stock};

/// A kind of stock in the user's units.
#[derive(Clone, Debug, Default)]
pub(crate) struct Kind {
    /// What a table can say of it too.
    pub(crate) supply: Supply,
    pub(crate) power_of_two: bool,
    max_aspect: Option<f64>,
    max_pages: Option<u64>,
}

impl std::ops::Deref for Kind {
    type Target = Supply;

    fn deref(&self) -> &Supply {
        &self.supply
    }
}

impl From<Supply> for Kind {
    fn from(supply: Supply) -> Self {
        Self { supply, ..Self::default() }
    }
}

impl Kind {
    /// `size` has been taken from the `fields`.
    pub(super) fn read(origin: String, size: &Size, mut fields: Fields, numbers: &mut Numbers) -> Result<Self> {
        let (given, mark) = (numbers.open_lengths(size)?, numbers.mark);
        let mut supply = Supply {
            origin,
            id: fields.read("id", Field::text)?.unwrap_or_default(),
            sides: given.iter().map(|side| side.unwrap_or(Length::ZERO)).collect(),
            open: (0..given.len()).filter(|&axis| given[axis].is_none()).collect(),
            count: fields.read("count", |it| it.whole(mark))?,
            cost: fields.read("cost", |it| it.amount(mark))?,
            max_weight: fields.read("max_weight", |it| numbers.weight(it))?,
            tare: fields.read("tare", |it| numbers.weight(it))?,
            outer: fields.read("outer", |it| numbers.lengths(&Size::of(it, mark)?))?.unwrap_or_default(),
            material: take_material(&mut fields)?.unwrap_or_default(),
            grain: fields.read("grain", |it| read_grain(it, given.len()))?.flatten(),
            trim: numbers.trims(&mut fields, given.len())?,
            ..Supply::default()
        };
        if let Some(field) = fields.take("trim") {
            let all = numbers.length(&field)?;
            ensure!(given.len() <= 2, "{} is for sheets, and the bin is {}D", field.name, given.len());
            supply.trim.iter_mut().take(2 * given.len()).for_each(|own| *own = own.or(Some(all)));
        }
        let blocked =
            fields.read("blocked", |it| if it.is_string() { it.entries() } else { it.list() })?.unwrap_or_default();
        let [max_side, power_of_two, max_aspect, max_pages] =
            ["max_side", "power_of_two", "max_aspect", "max_pages"].map(|it| fields.take(it));
        fields.finish()?;
        ensure!(!given.is_empty(), "it needs a size");

        let power_of_two = power_of_two.filter(|it| it.truth().ok() != Some(false));
        if let Some(field) = [&max_side, &power_of_two, &max_aspect, &max_pages].into_iter().flatten().next() {
            ensure!(!supply.open.is_empty(), "{} needs a bin with an open side, such as autoxauto", field.name);
        }
        if let Some(field) = &max_side {
            let limits = numbers.each_axis(field, given.len())?;
            ensure!(!limits.contains(&Some(Length::ZERO)), "{} must be more than zero", field.name);
            supply.open.iter().for_each(|&axis| supply.sides[axis] = limits[axis].unwrap_or(Length::ZERO));
        }
        let pages = |field: Field| {
            let limit = field.name.replace("pages", "side");
            let most = if field.is("any") { u64::MAX } else { field.whole(mark)? };
            ensure!(most > 0, field.mistake("at least 1, or any"));
            let is_limited = supply.open.iter().all(|&axis| supply.sides[axis] > Length::ZERO);
            ensure!(is_limited, "{} needs a {limit} for each auto side, which is that of a full page", field.name);
            Ok(most)
        };
        let max_pages = max_pages.map(pages).transpose()?;
        for field in &blocked {
            supply.blocked.extend(read_blocked(field, given.len(), numbers)?);
        }
        Ok(Self {
            power_of_two: power_of_two.map_or(Ok(false), |it| it.truth())?,
            max_aspect: max_aspect
                .map(|it| if it.is("any") { Ok(f64::INFINITY) } else { it.amount(mark) })
                .transpose()?,
            max_pages,
            supply,
        })
    }

    /// What [`Self::read`] reads as the same.
    pub(crate) fn record(&self) -> Record {
        let side = |axis: usize, is_shown: bool| if is_shown { length_value(self.sides[axis]) } else { "auto".into() };
        let is_limited = |axis: usize| self.open.contains(&axis) && self.sides[axis] > Length::ZERO;
        let each = |is_shown: &dyn Fn(usize) -> bool| -> Value {
            (0..self.sides.len()).map(|axis| side(axis, is_shown(axis))).collect()
        };
        let block = |block: &Blocked| {
            let mut record = Record::default();
            record.put("size", Some(lengths_value(&block.size))).put("position", Some(lengths_value(&block.position)));
            record
        };
        let mut record = Record::default();
        record
            .put("id", Some(self.id.as_str()).filter(|id| !id.is_empty()))
            .put("size", Some(each(&|axis| !self.open.contains(&axis))));
        put_material(&mut record, &self.material);
        put_trims(&mut record, self.trim);
        record
            .put("grain", self.grain_axis().map(|axis| POSITION_NAMES[axis]))
            .put("count", self.count)
            .put("cost", self.cost)
            .put("max_weight", self.max_weight.map(weight_value))
            .put("tare", self.tare.map(weight_value))
            .put("outer", (!self.outer.is_empty()).then(|| lengths_value(&self.outer)))
            .put_records("blocked", self.blocked.iter().map(block).collect())
            .put("max_side", self.open.iter().any(|&axis| is_limited(axis)).then(|| each(&is_limited)))
            .put("max_pages", self.max_pages.map(|it| if it < u64::MAX { Value::from(it) } else { "any".into() }))
            .put("power_of_two", self.power_of_two.then_some(true))
            .put("max_aspect", self.max_aspect.map(|it| if it.is_finite() { Value::from(it) } else { "any".into() }));
        record
    }

    /// Such as `the bin 600x12.5`.
    pub(crate) fn name(&self) -> String {
        if self.open.is_empty() {
            format!("the bin {}", join_sides(&self.sides))
        } else {
            "the bin at its largest".into()
        }
    }

    /// Whether it has a limit on weight, or a tare.
    pub(crate) fn has_weights(&self) -> bool {
        self.max_weight.or(self.tare).is_some()
    }

    /// The error is worded to follow its origin.
    pub(super) fn check(&self) -> Result<()> {
        let most = self.max_weight.unwrap_or(WeightScale::MAX_STEPS.into());
        if let Some(tare) = self.tare.filter(|&tare| tare > most) {
            bail!("its tare is {}, but it may weigh only {}", to_f64(tare), to_f64(most));
        }
        let (outer, inner) = (&self.outer, &self.sides);
        let is_around = outer.len() == inner.len() && outer.iter().zip(inner).all(|(outer, inner)| outer >= inner);
        ensure!(outer.is_empty() || self.open.is_empty(), "a bin with an open side has no outer size");
        ensure!(
            outer.is_empty() || is_around,
            "its outer size {} does not hold {}",
            join_sides(outer),
            join_sides(inner)
        );
        for Blocked { size, position } in &self.blocked {
            let name = format!("the blocked box {} at {}", join_sides(size), join_sides(position).replace('x', ","));
            let dimensions = self.sides.len();
            ensure!(size.len() == dimensions && position.len() == dimensions, "{name} is not {dimensions}D");
            ensure!(!size.contains(&Length::ZERO), "{name} has a side of zero");
            for (axis, &side) in self.sides.iter().enumerate().filter(|(_, side)| **side > Length::ZERO) {
                if Fraction::from(position[axis]) + Fraction::from(size[axis]) > side.into() {
                    bail!("{name} lies outside the bin, which ends at {side} along {}", POSITION_NAMES[axis]);
                }
            }
        }
        Ok(())
    }

    /// Every length, all of which a scale must hold.
    pub(super) fn lengths(&self) -> impl Iterator<Item = Length> {
        let blocked = self.blocked.iter().flat_map(|block| block.size.iter().chain(&block.position));
        self.sides.iter().chain(blocked).chain(self.trim.iter().flatten()).copied()
    }

    /// As the library takes it, without its weights.
    pub(crate) fn in_steps(&self, scale: Scale) -> Stock {
        let steps = |&length: &Length| scale.to_steps(length).unwrap_or(u32::MAX);
        let corner = |lengths: &[Length]| std::array::from_fn(|axis| lengths.get(axis).map_or(0, steps));
        let region = |block: &Blocked| Region { position: corner(&block.position), size: corner(&block.size) };
        Stock {
            size: self.sides.iter().map(steps).collect(),
            count: self.count,
            cost: self.cost,
            open: self.open.clone(),
            power_of_two: self.power_of_two,
            max_aspect: self.max_aspect,
            max_pages: self.max_pages,
            blocked: self.blocked.iter().map(region).collect(),
            ..Stock::default()
        }
    }
}

/// An object with a size and a position, or a string such as `100x80@500,300`.
fn read_blocked(field: &Field, dimensions: usize, numbers: &mut Numbers) -> Result<Vec<Blocked>> {
    if field.is_string() {
        numbers.lengths = numbers.lengths.for_next(None);
        return Blocked::parse(&field.text()?, dimensions, Notation::Usual, &mut numbers.lengths, None)
            .map_err(anyhow::Error::msg);
    }
    let mut fields = Fields::of_optional(Some(field.clone()))?;
    let mut lengths = |key| fields.read(key, |it| numbers.lengths(&Size::of(it, numbers.mark)?));
    let (size, position) = (lengths("size")?, lengths("position")?);
    fields.finish()?;
    let blocked = size.zip(position).map(|(size, position)| vec![Blocked { size, position }]);
    blocked.ok_or_else(|| field.mistake("one with a size and a position"))
}

/// The field `grain` of stock or of an item.
pub(crate) fn read_grain(field: &Field, dimensions: usize) -> Result<Option<Direction>> {
    use Direction::{Across, Along, Axis};
    let named = field.choice(&[("along", Along), ("across", Across), ("x", Axis(0)), ("y", Axis(1))]);
    let direction = field.truth().map(|has_one| has_one.then_some(Along)).or(named.map(Some));
    let direction = direction.map_err(|_| field.mistake("along, across, x or y"))?;
    ensure!(direction.is_none() || dimensions == 2, "{} is for two dimensions, not {dimensions}", field.name);
    Ok(direction)
}

/// The fields that tell a material, in the order of [`Material::parts`].
const MATERIAL_FIELDS: [&str; 3] = ["material", "profile", "thickness"];

/// `None` if none of its fields is there.
pub(crate) fn take_material(fields: &mut Fields) -> Result<Option<Material>> {
    let [name, profile, thickness] = MATERIAL_FIELDS.map(|key| fields.read(key, Field::text));
    let parts = [name?, profile?, thickness?];
    let is_given = parts.iter().any(Option::is_some);
    let [name, profile, thickness] = parts.map(Option::unwrap_or_default);
    Ok(is_given.then(|| Material::new(&name, &profile, &thickness)))
}

pub(crate) fn put_material(record: &mut Record, material: &Material) {
    for (key, part) in MATERIAL_FIELDS.into_iter().zip(material.parts()) {
        record.put(key, Some(part).filter(|part| !part.is_empty()));
    }
}
