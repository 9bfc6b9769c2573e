//! Lengths for the eye.

use crate::units::{Length, Scale, Unit};

/// The finest marks on a rule in inches.
const INCH_PARTS: u32 = 128;

/// How lengths are written, and which way is up.
#[derive(Clone, Copy)]
pub struct View {
    pub scale: Scale,
    pub unit: Option<Unit>,
    /// The vertical axis, if the items are a load: boxes always, and rectangles that need support.
    pub up_axis: Option<usize>,
}

impl View {
    /// Such as `600 × 400 mm`.
    pub fn size(&self, sides: &[u32]) -> String {
        self.with_unit(self.lengths(sides, " × "))
    }

    /// The same for sides that the scale need not hold.
    pub fn exact_size(&self, sides: &[Length]) -> String {
        self.with_unit(sides.iter().map(|&side| self.exact(side)).collect::<Vec<String>>().join(" × "))
    }

    pub fn with_unit(&self, text: String) -> String {
        self.unit.map(|unit| format!("{text} {unit}")).unwrap_or(text)
    }

    /// Such as `600 × 12.5`, or with another `separator`.
    pub fn lengths(&self, lengths: &[u32], separator: &str) -> String {
        lengths.iter().map(|&steps| self.length(steps)).collect::<Vec<String>>().join(separator)
    }

    pub fn length(&self, steps: u32) -> String {
        self.exact(self.scale.to_length(steps))
    }

    /// A decimal; or for inches a fraction such as `22 7/16`, if a rule has that.
    pub fn exact(&self, Length { numerator, denominator }: Length) -> String {
        if denominator == 1 || !INCH_PARTS.is_multiple_of(denominator) || !self.is_in_inches() {
            return Scale::new(denominator).label(numerator);
        }
        match (numerator / denominator, numerator % denominator) {
            (0, rest) => format!("{rest}/{denominator}"),
            (whole, rest) => format!("{whole} {rest}/{denominator}"),
        }
    }

    pub fn is_in_inches(&self) -> bool {
        self.unit.is_some_and(|unit| unit.to_string() == "in")
    }
}
