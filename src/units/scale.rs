//! Between the user's unit and the library's whole numbers, exactly and in both directions.

use num_integer::Integer;

use super::length::{Length, without_tens, write_ratio, write_whole};
use crate::MAX_DIMENSIONS;

/// How many of the library's steps make one of the user's units.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scale {
    steps: u32,
    /// `steps` without its factors 2 and 5. The multiples of this have a finite decimal form.
    recurring: u32,
}

impl Scale {
    pub const WHOLE: Self = Self { steps: 1, recurring: 1 };

    /// `steps` is at least 1.
    pub fn new(steps: u32) -> Self {
        Self { steps, recurring: without_tens(steps) }
    }

    /// The scale to count these lengths in: the coarsest that holds them, with its decimal places filled up if there
    /// is room. `None` if the longest plus the padding would pass 32 bits.
    pub fn for_lengths(lengths: impl IntoIterator<Item = Length>, padding: Length) -> Option<Self> {
        let (mut scale, mut longest) = (Self::WHOLE.refined_for(padding)?, Length::ZERO);
        for length in lengths {
            scale = if scale.holds(length) { scale } else { scale.refined_for(length)? };
            longest = longest.max(length);
        }
        let has_room = |scale: &Self| scale.has_room_for(longest, padding);
        scale.in_decimal_places().filter(has_room).or(Some(scale).filter(has_room))
    }

    /// Whether the two lengths together are within 32 bits of steps.
    pub fn has_room_for(self, side: Length, padding: Length) -> bool {
        let steps =
            |length: Length| u64::from(length.numerator) * u64::from(self.steps) / u64::from(length.denominator);
        steps(side).saturating_add(steps(padding)) <= u32::MAX.into()
    }

    /// A length (`power` 1), an area (2) or a volume in steps, in the user's unit.
    pub fn in_unit(self, steps: f64, power: usize) -> f64 {
        steps / f64::from(self.steps).powi(power as i32)
    }

    pub fn steps(self) -> u32 {
        self.steps
    }

    /// Whether the length is a whole number of steps.
    #[inline]
    pub fn holds(self, length: Length) -> bool {
        length.denominator == 1 || self.steps.is_multiple_of(length.denominator)
    }

    /// The coarsest scale that holds `length` and all that this one holds.
    pub fn refined_for(self, length: Length) -> Option<Self> {
        u32::try_from(u64::from(self.steps).lcm(&length.denominator.into())).ok().map(Self::new)
    }

    /// The same with its decimal places filled up: tenths for halves, hundredths for quarters.
    pub fn in_decimal_places(self) -> Option<Self> {
        let finite = self.steps / self.recurring;
        let power = (0..=9).map(|places| 10u32.pow(places)).find(|&power| power.is_multiple_of(finite))?;
        power.checked_mul(self.recurring).map(Self::new)
    }

    /// `None` if the length is no whole number of steps, or too many for 32 bits.
    #[inline]
    pub fn to_steps(self, length: Length) -> Option<u32> {
        let factor = if length.denominator == 1 { self.steps } else { self.steps / length.denominator };
        length.numerator.checked_mul(factor).filter(|_| factor * length.denominator == self.steps)
    }

    #[inline]
    pub fn all_to_steps(self, lengths: &[Length; MAX_DIMENSIONS]) -> Option<[u32; MAX_DIMENSIONS]> {
        let mut steps: [u32; MAX_DIMENSIONS] = [0; MAX_DIMENSIONS];
        for (slot, &length) in steps.iter_mut().zip(lengths) {
            *slot = self.to_steps(length)?;
        }
        Some(steps)
    }

    pub fn to_length(self, steps: u32) -> Length {
        let common = steps.gcd(&self.steps);
        Length { numerator: steps / common, denominator: self.steps / common }
    }

    /// A message of the library's, which counts in steps. If its only figure is a size, that is put in the user's unit.
    pub fn explain(self, message: &str) -> String {
        let in_unit = |size: &str| -> Option<String> {
            let sides = size.split('x').map(|side| side.parse().ok().map(|steps| self.text(steps)));
            Some(message.replacen(size, &sides.collect::<Option<Vec<String>>>()?.join("x"), 1))
        };
        let figures: Vec<&str> =
            message.split([' ', ':']).filter(|word| word.starts_with(|first: char| first.is_ascii_digit())).collect();
        let own: Option<String> = match figures[..] {
            _ if self == Self::WHOLE => Some(message.into()),
            [size] if size.contains('x') => in_unit(size),
            _ => None,
        };
        own.unwrap_or_else(|| format!("{message} (lengths in steps of {})", self.text(1)))
    }

    /// Appends so many steps in the user's unit: a decimal where that is exact, and otherwise a
    /// fraction between two copies of `quote`.
    #[inline]
    pub fn write(self, steps: u32, quote: &[u8], text: &mut Vec<u8>) {
        if self.steps == 1 { write_whole(steps, text) } else { self.write_part(steps, quote, text) }
    }

    fn write_part(self, steps: u32, quote: &[u8], text: &mut Vec<u8>) {
        write_ratio(steps, self.steps, steps.is_multiple_of(self.recurring), quote, text);
    }

    /// For the eye: `≈23.622` where the exact form is a fraction such as `3000/127`.
    pub fn label(self, steps: u32) -> String {
        if steps.is_multiple_of(self.recurring) {
            return self.text(steps);
        }
        let length = self.in_unit(steps.into(), 1);
        format!("≈{length:.0$}", (4.0 - length.log10().floor()).max(1.0) as usize)
    }

    /// Such as `600 × 12.5`, or with another `separator`.
    pub fn labels(self, lengths: &[u32], separator: &str) -> String {
        lengths.iter().map(|&length| self.label(length)).collect::<Vec<String>>().join(separator)
    }

    pub fn text(self, steps: u32) -> String {
        let mut text: Vec<u8> = Vec::new();
        self.write(steps, b"", &mut text);
        text.into_iter().map(char::from).collect()
    }

    /// Such as `600x12.5`.
    pub fn sides_text(self, sides: &[u32]) -> String {
        sides.iter().map(|&side| self.text(side)).collect::<Vec<String>>().join("x")
    }
}
