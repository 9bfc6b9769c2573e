//! Lengths and weights in cells and flags, brought to one unit.

use crate::MAX_DIMENSIONS;
use crate::job::text::{flawed, quoted};
use crate::units::{Fraction, Length, Measure, Quantity, Unit};

/// One length an axis; zero on the axes that the bin does not have.
pub(crate) type Lengths = [Length; MAX_DIMENSIONS];

/// Converts to the bin's unit, and refuses a number whose unit would be a guess.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Converter {
    is_of_weights: bool,
    /// The unit of the output. If the bin states none, it is the first that anything else does.
    unit: Option<Unit>,
    is_stated: bool,
    /// The unit of a file's numbers that have none.
    default: Option<Unit>,
    /// Whether the file has had a number without any unit, and one in another unit than the bin's.
    has_bare: bool,
    other: Option<Unit>,
}

impl Converter {
    /// `unit` is the bin's.
    pub(crate) fn of_lengths(unit: Option<Unit>) -> Self {
        Self { unit, is_stated: unit.is_some(), ..Self::default() }
    }

    pub(crate) fn of_weights(unit: Option<Unit>) -> Self {
        Self { is_of_weights: true, ..Self::of_lengths(unit) }
    }

    /// The same for the next file or flag, whose numbers without a unit are in `default`, or else in the bin's.
    pub(crate) fn for_next(self, default: Option<Unit>) -> Self {
        Self { default, has_bare: false, other: None, ..self }
    }

    /// Says whether its unit, or the first that follows, is the bin's own, as that of a stock file is.
    pub(crate) fn stating(self, is_stated: bool) -> Self {
        Self { is_stated, ..self }
    }

    pub(crate) fn unit(&self) -> Option<Unit> {
        self.unit
    }

    /// The unit of a number that has none.
    pub(super) fn assumed(&self) -> Option<Unit> {
        self.default.or(self.unit)
    }

    /// Whether `--unit` says so.
    pub(super) fn has_default(&self) -> bool {
        self.default.is_some()
    }

    /// A unit of the file that is not the bin's.
    pub(super) fn own(&self) -> Option<Unit> {
        self.other
    }

    /// The unit that the bin is taken to be in, for want of its own.
    pub(crate) fn implied(&self) -> Option<Unit> {
        self.unit.filter(|_| !self.is_stated)
    }

    /// Whether a number without a unit, in a column with this one, can stand as it is, after one such has been converted.
    pub(super) fn keeps(&self, column: Option<Unit>) -> bool {
        match column.or(self.default) {
            None => self.has_bare && self.other.is_none(),
            unit => unit == self.unit,
        }
    }

    /// Whether the unit measures what this converts.
    pub(super) fn takes(&self, unit: Unit) -> bool {
        (unit.quantity() == Quantity::Weight) == self.is_of_weights
    }

    /// `text` was read as `measure`, in a column with the unit `column`. The error calls it `what`.
    pub(crate) fn convert(
        &mut self,
        what: &str,
        text: &str,
        measure: Measure,
        column: Option<Unit>,
    ) -> Result<Fraction, String> {
        let blame = |fault: String| format!("{what} {} {fault}", quoted(text));
        let cure = if self.is_of_weights { "in the header, as in \"weight (kg)\"" } else { "with --unit" };
        let Some(unit) = measure.unit.or(column).or(self.default) else {
            self.has_bare |= measure.value != Fraction::ZERO;
            return match self.other.filter(|_| self.has_bare) {
                Some(other) => {
                    Err(blame(format!("has no unit, and other numbers are in {other:#}; name the unit {cure}")))
                }
                None => Ok(measure.value),
            };
        };
        if !self.takes(unit) {
            let quantity = if self.is_of_weights { "weight" } else { "length" };
            return Err(blame(format!("is in {unit:#}, and so no {quantity}")));
        }
        let target = *self.unit.get_or_insert(unit);
        if unit == target {
            return Ok(measure.value);
        }
        if !self.is_stated {
            let example = if self.is_of_weights { ":max-weight=30kg" } else { "--bin 2440x1220mm" };
            return Err(blame(format!(
                "is in {unit:#}, and other numbers are in {target:#}; different units need a unit on the bin, as in {example}"
            )));
        }
        if self.has_bare {
            return Err(blame(format!("is in {unit:#}, and other numbers have no unit; name the unit {cure}")));
        }
        self.other = Some(unit);
        unit.convert(measure.value, target)
            .ok_or_else(|| blame(format!("cannot be converted from {unit:#} to {target:#}")))
    }

    pub(crate) fn length(
        &mut self,
        what: &str,
        text: &str,
        measure: Measure,
        column: Option<Unit>,
    ) -> Result<Length, String> {
        self.convert(what, text, measure, column)?.try_into().map_err(|flaw| flawed(what, text, flaw))
    }
}
