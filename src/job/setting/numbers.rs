//! The lengths and weights of a job's fields and of flags, brought to one unit each.

use anyhow::{Result, bail, ensure};

use crate::MAX_DIMENSIONS;
use crate::job::document::{Field, Fields};
use crate::job::finish::{Edges, TRIM_FIELDS};
use crate::job::read::{Converter, Lengths, NoteKind, Notes};
use crate::units::{DecimalMark, Fraction, Length, Measure, Quantity, Unit, split_sides, to_f64};

/// The fields that give one side each, in the order of their axes.
const NAMED_SIDES: [&str; 5] = ["length", "width", "height", "depth", "duration"];

#[derive(Clone)]
pub(crate) struct Numbers {
    pub(crate) mark: Option<DecimalMark>,
    pub(crate) lengths: Converter,
    pub(crate) weights: Converter,
    pub(crate) notes: Notes,
    /// Whether the user has been told of noise that was rounded off.
    pub(super) has_rounded: bool,
    /// Whether a weight has had no unit. That matters only where the job states none.
    pub(super) has_bare_weight: bool,
}

/// The sides of a bin or an item, as they are written.
#[derive(Default)]
pub(crate) struct Size {
    sides: Vec<Field>,
    /// That of the sides without one, if it is not the job's.
    pub(super) unit: Option<Unit>,
    /// The fields that gave them, unless that was `size`.
    pub(crate) names: Vec<&'static str>,
}

impl Size {
    /// An array, one number, or a string such as `96x48in`, whose last unit is that of the sides without one.
    pub(crate) fn of(field: &Field, mark: Option<DecimalMark>) -> Result<Self> {
        let mut size = Self::default();
        if field.is_string() {
            let text = field.text()?;
            let sides = || split_sides(&text).take(MAX_DIMENSIONS + 1);
            if sides().count() == 1 && text.contains(',') && mark.is_none() {
                bail!("the comma in {} is ambiguous; write sides as 600x400, and decimals as 12.5", field.quoted());
            }
            size.sides = sides().map(|side| Field::new(&field.name, side)).collect();
            size.unit = size.stated_unit(mark);
        } else {
            size.sides = field.entries()?;
        }
        let count = size.sides.len();
        ensure!((1..=MAX_DIMENSIONS).contains(&count), "{} must have 1 to {MAX_DIMENSIONS} sides", field.name);
        Ok(size)
    }

    /// Takes `size`, or the fields that name the sides. It has no sides if there are none.
    pub(crate) fn take(fields: &mut Fields, mark: Option<DecimalMark>) -> Result<Self> {
        let together = fields.read("size", |size| Self::of(size, mark))?;
        let (names, sides) = NAMED_SIDES.into_iter().filter_map(|name| Some((name, fields.take(name)?))).unzip();
        let apart = Self { sides, unit: None, names };
        ensure!(apart.sides.len() <= MAX_DIMENSIONS, "it has more than {MAX_DIMENSIONS} sides");
        ensure!(together.is_none() || apart.sides.is_empty(), "it has both a size and a {}", apart.names[0]);
        Ok(together.unwrap_or(apart))
    }

    /// The last unit among the sides.
    pub(crate) fn stated_unit(&self, mark: Option<DecimalMark>) -> Option<Unit> {
        self.sides.iter().rev().find_map(|side| open_side(side).unwrap_or_else(|| side.measure(mark).ok()?.unit))
    }
}

impl Numbers {
    /// A length in the job's unit.
    pub(crate) fn length(&mut self, field: &Field) -> Result<Length> {
        self.length_in(field, None)
    }

    pub(crate) fn lengths(&mut self, size: &Size) -> Result<Vec<Length>> {
        size.sides.iter().map(|side| self.length_in(side, size.unit)).collect()
    }

    /// The same, with `None` for a side that is `auto`.
    pub(crate) fn open_lengths(&mut self, size: &Size) -> Result<Vec<Option<Length>>> {
        let side = |side| open_side(side).map_or_else(|| self.length_in(side, size.unit).map(Some), |_| Ok(None));
        size.sides.iter().map(side).collect()
    }

    /// A length for each of so many axes, where one stands for all.
    pub(crate) fn each_axis(&mut self, field: &Field, dimensions: usize) -> Result<Vec<Option<Length>>> {
        // One length may have a decimal comma, which among sides would be ambiguous.
        let alone = self.length(field).map(|length| vec![Some(length)]);
        match alone.or_else(|_| self.open_lengths(&Size::of(field, self.mark)?))? {
            sides if sides.len() == 1 => Ok(vec![sides[0]; dimensions]),
            sides if sides.len() == dimensions => Ok(sides),
            _ => bail!("{} needs one length, or one for each of the bin's sides", field.name),
        }
    }

    /// The same, where none may be `auto`.
    pub(crate) fn each_side(&mut self, field: &Field, dimensions: usize) -> Result<Lengths> {
        let mut sides = Lengths::default();
        for (side, length) in sides.iter_mut().zip(self.each_axis(field, dimensions)?) {
            *side = length.ok_or_else(|| field.mistake("lengths"))?;
        }
        Ok(sides)
    }

    /// One length for each of so many axes.
    pub(crate) fn exactly(&mut self, field: &Field, dimensions: usize) -> Result<Lengths> {
        let given = self.lengths(&Size::of(field, self.mark)?)?;
        ensure!(given.len() == dimensions, "{} is {}D, but the bin is {dimensions}D", field.name, given.len());
        Ok(std::array::from_fn(|axis| given.get(axis).copied().unwrap_or_default()))
    }

    /// Takes the fields of the trim of each side. A bar has only a left and a right one.
    pub(super) fn trims(&mut self, fields: &mut Fields, dimensions: usize) -> Result<Edges<Option<Length>>> {
        let mut trims = Edges::default();
        for (edge, key) in TRIM_FIELDS.into_iter().enumerate() {
            let Some(field) = fields.take(key) else { continue };
            trims[edge] = Some(self.length(&field)?);
            ensure!(
                edge < 2 * dimensions && dimensions <= 2,
                "{} is for sheets, and the bin is {dimensions}D",
                field.name
            );
        }
        Ok(trims)
    }

    /// A weight in the job's unit.
    pub(crate) fn weight(&mut self, field: &Field) -> Result<Fraction> {
        let measure = field.measure(self.mark)?;
        check_unit(field, measure.unit, &self.weights)?;
        self.weights = self.weights.for_next(None);
        let weight = self.weights.convert(&field.name, &field.text()?, measure, None).map_err(anyhow::Error::msg)?;
        self.has_bare_weight |= measure.unit.is_none() && weight > Fraction::ZERO;
        if let Some(unit) = self.weights.implied().filter(|_| self.has_bare_weight) {
            let (name, text) = (&field.name, field.quoted());
            bail!(
                "{name} is {text}, and some weights or limits are in {unit:#} while others have no unit; give the job a `weight_unit`"
            );
        }
        Ok(weight)
    }

    fn length_in(&mut self, field: &Field, unit: Option<Unit>) -> Result<Length> {
        let measure: Measure = field.measure(self.mark)?;
        if measure.is_rounded && !std::mem::replace(&mut self.has_rounded, true) {
            self.notes.add(
                NoteKind::Rounding,
                format!(
                    "{} {} is taken as {}, and any like it are rounded too",
                    field.name,
                    field.quoted(),
                    to_f64(measure.value)
                ),
            );
        }
        check_unit(field, measure.unit.or(unit), &self.lengths)?;
        self.lengths = self.lengths.for_next(None);
        self.lengths.length(&field.name, &field.text()?, measure, unit).map_err(anyhow::Error::msg)
    }
}

/// A unit of length or of pixels, or else one of weight.
pub(crate) fn unit(field: &Field, is_of_weights: bool) -> Result<Unit> {
    let units = if is_of_weights { "g, kg, t, oz or lb" } else { "µm, mm, cm, dm, m, in, ft, yd, pt or px" };
    let unit = Unit::from_name(&field.text()?).filter(|unit| (unit.quantity() == Quantity::Weight) == is_of_weights);
    unit.ok_or_else(|| field.mistake(units))
}

/// Where the stock has no unit, the numbers that have one must agree.
fn check_unit(field: &Field, unit: Option<Unit>, converter: &Converter) -> Result<()> {
    match unit.zip(converter.implied()) {
        Some((own, other)) if own != other && own.quantity() == other.quantity() => bail!(
            "{} {} is in {own:#}, and other numbers are in {other:#}; different units need a unit on the bin",
            field.name,
            field.quoted()
        ),
        _ => Ok(()),
    }
}

/// `Some` for `auto`, with any unit that follows it.
fn open_side(side: &Field) -> Option<Option<Unit>> {
    match side.text().ok()?.trim().to_lowercase().strip_prefix("auto")? {
        "" => Some(None),
        unit => Unit::from_name(unit).map(Some),
    }
}
