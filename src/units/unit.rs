//! Units of length and of weight.

use std::fmt;

use num_traits::CheckedMul;

use super::number::Fraction;

/// What a unit measures. Only units of one quantity convert.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantity {
    Length,
    Pixels,
    Weight,
}

#[derive(Debug, PartialEq, Eq)]
struct Definition {
    /// Its symbol, then its other names, which may also end in `s`.
    names: &'static str,
    quantity: Quantity,
    /// In millimetres, pixels or grams, as a numerator and a denominator.
    size: (u128, u128),
}

const fn define(names: &'static str, quantity: Quantity, above: u128, below: u128) -> Definition {
    Definition { names, quantity, size: (above, below) }
}

const INCH: Definition =
    define("in inch inche \" ″ ” “ '' zoll pouce pulgada pollici дюйм 英寸", Quantity::Length, 127, 5);
const FOOT: Definition = define("ft foot feet ' ′ ’", Quantity::Length, 1524, 5);
static UNITS: [Definition; 15] = [
    define("µm um μm micron micrometre micrometer", Quantity::Length, 1, 1000),
    define("mm millimetre millimeter millimètre milimetro milímetro millimetri мм 毫米", Quantity::Length, 1, 1),
    define(
        "cm centimetre centimeter centimètre zentimeter centimetro centímetro centimetri см 厘米 公分",
        Quantity::Length,
        10,
        1,
    ),
    define("dm decimetre decimeter", Quantity::Length, 100, 1),
    define("m metre meter mètre metro metri м 米", Quantity::Length, 1000, 1),
    define("pt point", Quantity::Length, 127, 360),
    INCH,
    FOOT,
    define("yd yard", Quantity::Length, 4572, 5),
    define("px pixel", Quantity::Pixels, 1, 1),
    define("g gram gramm gramme г 克", Quantity::Weight, 1, 1),
    define("kg kilo kilogram kilogramm kilogramme кг 千克 公斤", Quantity::Weight, 1000, 1),
    define("t tonne tonnen т 吨", Quantity::Weight, 1_000_000, 1),
    define("oz ounce", Quantity::Weight, 45_359_237, 1_600_000),
    define("lb pound", Quantity::Weight, 45_359_237, 100_000),
];

/// A unit, which displays as its symbol. For a sentence, `{:#}` spells out inches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Unit(&'static Definition);

impl Unit {
    pub(super) const INCH: Self = Self(&INCH);
    pub(super) const FOOT: Self = Self(&FOOT);

    /// The unit with this symbol or name, in any case.
    pub fn from_name(name: &str) -> Option<Self> {
        let name = name.trim().trim_end_matches('.').to_lowercase();
        // `ms` is no plural of metres.
        let singular = name.strip_suffix('s').filter(|rest| rest.len() > 1);
        let is_named = |unit: &&Definition| unit.names.split(' ').any(|known| known == name || Some(known) == singular);
        UNITS.iter().find(is_named).map(Self)
    }

    pub fn quantity(self) -> Quantity {
        self.0.quantity
    }

    /// `value` of this unit in another. `None` if that measures something else, or the terms pass 128 bits.
    pub fn convert(self, value: Fraction, to: Self) -> Option<Fraction> {
        let factor = Fraction::from(self.0.size) / Fraction::from(to.0.size);
        value.checked_mul(&factor).filter(|_| self.quantity() == to.quantity())
    }
}

impl fmt::Display for Unit {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if formatter.alternate() && *self == Self::INCH {
            return formatter.write_str("inches");
        }
        formatter.write_str(self.0.names.split(' ').next().unwrap_or_default())
    }
}
