//! The step in which a job's lengths are counted.

use anyhow::{Result, bail, ensure};

use super::{Kind, Setting};
use crate::error::{Error, ErrorKind};
use crate::job::document::Field;
use crate::job::read::{Batch, Lengths};
use crate::units::{Fraction, Length, Scale};

/// A row that no scale holds, and why.
pub(crate) type Unscalable = (usize, Error);

impl Setting {
    /// Finds the scale, and checks that every bin has room in it.
    pub(super) fn with_scale(mut self, resolution: Option<Field>) -> Result<Self> {
        let padding = self.demands.padding;
        for kind in &self.stock {
            // Which sides a trim is on is known only with the items.
            self.trim(kind).is_none().then(|| self.check_room(kind, Length::ZERO)).transpose()?;
            let sides = || kind.sides.iter().filter(|&&side| side > Length::ZERO);
            let fits = sides().all(|&side| Scale::WHOLE.has_room_for(side, padding));
            let fault =
                format!("{} a side plus the padding of {padding} is past the limit of {}", kind.origin, u32::MAX);
            ensure!(fits, Error::new(ErrorKind::Limit, fault));
        }
        let lengths: Vec<Length> =
            self.stock.iter().flat_map(|it| it.lengths()).chain(self.demands.lengths()).collect();
        self.scale = self.refine(Scale::WHOLE, &lengths)?;
        self.resolution = resolution.map(|field| self.read_resolution(&field)).transpose()?;
        Ok(self)
    }

    /// Checks that every bin has room inside its trim and between its walls, once it is known which way it lies.
    pub(crate) fn check_borders(&self) -> Result<()> {
        self.stock.iter().try_for_each(|kind| self.check_room(kind, self.demands.clearance))
    }

    fn check_room(&self, kind: &Kind, clearance: Length) -> Result<()> {
        let (origin, margin, trim) = (&kind.origin, self.demands.margin, self.trim(kind));
        for (axis, &side) in kind.sides.iter().enumerate().filter(|(_, side)| **side > Length::ZERO) {
            let [near, far] = trim.map_or([margin; 2], |trim| [trim[2 * axis], trim[2 * axis + 1]]);
            let taken = Fraction::from(near) + Fraction::from(far);
            let gap = match trim {
                Some(_) if taken >= side.into() => format!("a trim of {near} and {far}"),
                None if taken >= side.into() => format!("a margin of {margin}"),
                _ if axis != self.rules().up_axis && taken + Fraction::from(clearance) * 2 >= side.into() => {
                    format!("a clearance of {clearance}")
                }
                _ => continue,
            };
            bail!("{origin} a side of {side} leaves no room inside {gap}");
        }
        Ok(())
    }

    fn read_resolution(&self, field: &Field) -> Result<Scale> {
        let (name, step) = (&field.name, self.numbers.clone().length(field)?);
        ensure!(step.numerator == 1, "{name} {step} must be 1 divided by a whole number, such as 1, 0.01 or 1/16");
        let scale = Scale::new(step.denominator);
        ensure!(scale == Scale::WHOLE || !self.stock[0].power_of_two, "powers of two need a {name} of 1");
        ensure!(
            scale.steps().is_multiple_of(self.scale.steps()),
            "the bin, the padding and the margin must be multiples of {name} {step}"
        );
        ensure!(self.has_room_in(scale), "at {name} {step} the bin is past the limit of {} steps", u32::MAX);
        Ok(scale)
    }

    /// The scale that holds no more than the setting.
    pub(crate) fn first_scale(&self) -> Scale {
        self.resolution.unwrap_or(self.scale)
    }

    /// Refines `scale` until it holds the batch, or up to the row that it cannot.
    pub(crate) fn survey(&self, scale: &mut Scale, batch: &Batch) -> Result<(), Unscalable> {
        let pins = batch.pins.iter().map(|pin| (pin.row, &pin.position));
        for (index, lengths) in batch.rows.iter().map(|row| &row.sides).enumerate().chain(pins) {
            if lengths.iter().all(|&side| scale.holds(side)) {
                continue;
            }
            if self.resolution.is_some() {
                return Err((index, self.too_fine(*scale, lengths)));
            }
            *scale = self.refine(*scale, lengths).map_err(|fault| (index, fault))?;
        }
        Ok(())
    }

    /// The scale to pack in, given the coarsest that holds the input.
    ///
    /// Whole decimal places are what a caller of the library would choose, and leave room for later
    /// rows of a pipe. Rows that the result holds would not have changed it, so a pipe that ends
    /// without an error gives the same packing as a file.
    pub(crate) fn settle(&self, coarsest: Scale, is_usable: impl Fn(Scale) -> bool) -> Scale {
        let is_better = |&scale: &Scale| scale != coarsest && self.has_room_in(scale) && is_usable(scale);
        self.resolution.or_else(|| coarsest.in_decimal_places().filter(is_better)).unwrap_or(coarsest)
    }

    /// The error for lengths that the scale in use does not hold.
    #[cold]
    pub(crate) fn too_fine(&self, scale: Scale, sides: &Lengths) -> Error {
        let side = sides.iter().copied().find(|&side| !scale.holds(side)).unwrap_or(sides[0]);
        let (step, option) = (scale.text(1), self.option("resolution"));
        let message = match self.refine(scale, sides) {
            _ if self.resolution.is_some() => format!("{side} is not a multiple of {option} {step}"),
            Ok(finer) => format!(
                "{side} is not a multiple of {step}, the step that the first rows of this stream set; \
                 give the input as a file, or state the step with {option} {}",
                self.settle(finer, |_| true).text(1)
            ),
            Err(fault) => return fault,
        };
        Error::new(ErrorKind::InvalidItem, message)
    }

    /// The coarsest scale that holds `lengths` and all that `scale` holds, if the bins have room for it.
    #[inline]
    pub(crate) fn refine(&self, scale: Scale, lengths: &[Length]) -> Result<Scale, Error> {
        lengths
            .iter()
            .try_fold(scale, |scale, &length| if scale.holds(length) { Ok(scale) } else { self.finer(scale, length) })
    }

    #[cold]
    fn finer(&self, scale: Scale, length: Length) -> Result<Scale, Error> {
        if self.stock[0].power_of_two {
            let message = format!("powers of two need whole lengths, and {length} is none");
            return Err(Error::new(ErrorKind::InvalidArgument, message));
        }
        scale.refined_for(length).filter(|&finer| self.has_room_in(finer)).ok_or_else(|| {
            let others = if scale == Scale::WHOLE { "" } else { " along with the other lengths" };
            let message = format!(
                "to hold {length} exactly{others}, a side of {} would pass the limit of {} steps, or 32 bits; round it",
                self.longest().max(length),
                u32::MAX
            );
            Error::new(ErrorKind::Limit, message)
        })
    }

    /// Whether the longest side of any bin, with the padding, is within 32 bits.
    fn has_room_in(&self, scale: Scale) -> bool {
        scale.has_room_for(self.longest(), self.demands.padding)
    }

    fn longest(&self) -> Length {
        self.stock.iter().flat_map(|kind| kind.lengths()).max().unwrap_or(Length::ZERO)
    }
}
