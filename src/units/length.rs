//! A length in the user's unit.

use std::cmp::Ordering;
use std::fmt;

use num_integer::Integer;

use super::number::{Flaw, Fraction, Notation, is_digits, parse_number};

/// A length in the user's unit, in lowest terms. One with larger terms would fit no scale.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Length {
    pub numerator: u32,
    pub denominator: u32,
}

impl Length {
    pub const ZERO: Self = Self::whole(0);

    pub const fn whole(value: u32) -> Self {
        Self { numerator: value, denominator: 1 }
    }

    /// Reads a number without a unit, and rounds nothing.
    #[inline]
    pub fn parse(text: &str, notation: Notation) -> Result<Self, Flaw> {
        Self::parse_short(text, notation).map_or_else(|| parse_number(text, notation)?.try_into(), Ok)
    }

    /// The commonest numbers, without the cost of looking for every other form.
    #[inline]
    pub fn parse_short(text: &str, notation: Notation) -> Option<Self> {
        let digit = |value: u32, byte: u8| byte.is_ascii_digit().then(|| value * 10 + u32::from(byte - b'0'));
        let whole = (1..=9).contains(&text.len()).then(|| text.bytes().try_fold(0, digit)).flatten();
        whole.map(Self::whole).or_else(|| Self::parse_short_decimal(text, notation))
    }

    #[inline(never)]
    fn parse_short_decimal(text: &str, notation: Notation) -> Option<Self> {
        let (whole, decimals) = text.split_at(text.bytes().position(|byte| byte == b'.')?);
        let decimals = &decimals[1..];
        (notation == Notation::Usual && text.len() <= 10 && is_digits(whole) && is_digits(decimals)).then(|| {
            let power = 10u32.pow(decimals.len() as u32);
            let value = short_integer(whole) * power + short_integer(decimals);
            let common = value.gcd(&power);
            Self { numerator: value / common, denominator: power / common }
        })
    }

    #[inline]
    pub fn to_f64(self) -> f64 {
        f64::from(self.numerator) / f64::from(self.denominator)
    }
}

impl Default for Length {
    fn default() -> Self {
        Self::ZERO
    }
}

impl TryFrom<Fraction> for Length {
    type Error = Flaw;

    fn try_from(value: Fraction) -> Result<Self, Flaw> {
        match (u32::try_from(*value.numer()), u32::try_from(*value.denom())) {
            (Ok(numerator), Ok(denominator)) => Ok(Self { numerator, denominator }),
            _ if value.to_integer() > u32::MAX.into() => Err(Flaw::TooLarge),
            _ => Err(Flaw::TooPrecise),
        }
    }
}

impl From<Length> for Fraction {
    fn from(length: Length) -> Self {
        Self::new_raw(length.numerator.into(), length.denominator.into())
    }
}

impl Ord for Length {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        let cross = |a: &Self, b: &Self| u64::from(a.numerator) * u64::from(b.denominator);
        cross(self, other).cmp(&cross(other, self))
    }
}

impl PartialOrd for Length {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Length {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = Vec::new();
        write_ratio(self.numerator, self.denominator, without_tens(self.denominator) == 1, b"", &mut text);
        formatter.write_str(&String::from_utf8_lossy(&text))
    }
}

/// Sides as people write them: `600x12.5`.
pub fn join_sides(sides: &[Length]) -> String {
    sides.iter().map(Length::to_string).collect::<Vec<String>>().join("x")
}

#[inline]
pub fn write_whole(value: impl itoa::Integer, text: &mut Vec<u8>) {
    text.extend_from_slice(itoa::Buffer::new().format(value).as_bytes());
}

/// Appends a decimal if the ratio `is_finite` as one, and otherwise a fraction between two copies of `quote`.
#[inline]
pub(super) fn write_ratio(above: u32, below: u32, is_finite: bool, quote: &[u8], text: &mut Vec<u8>) {
    if !is_finite {
        let common = above.gcd(&below);
        text.extend_from_slice(quote);
        write_whole(above / common, text);
        text.push(b'/');
        write_whole(below / common, text);
        return text.extend_from_slice(quote);
    }
    write_whole(above / below, text);
    let mut rest = u64::from(above % below);
    if rest > 0 {
        text.push(b'.');
    }
    while rest > 0 {
        text.push(b'0' + (rest * 10 / u64::from(below)) as u8);
        rest = rest * 10 % u64::from(below);
    }
}

/// A number, at least 1, without its factors 2 and 5.
pub(super) fn without_tens(number: u32) -> u32 {
    let mut rest = number >> number.trailing_zeros();
    while rest.is_multiple_of(5) {
        rest /= 5;
    }
    rest
}

/// Reads at most nine digits.
#[inline]
fn short_integer(digits: &str) -> u32 {
    digits.bytes().fold(0, |value, digit| value * 10 + u32::from(digit - b'0'))
}
