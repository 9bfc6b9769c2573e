//! Costs and values as whole numbers of one unit, so that bounds on them are exact.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use crate::spec::{Rational, ratio};

/// The most units in one amount, so that two amounts multiply, and any count of them adds up, in 128 bits.
const MAX_UNITS: u64 = 1 << 62;
/// The units in the largest of amounts that have to be rounded.
const ROUNDED_UNITS: f64 = (1_u64 << 40) as f64;

/// A whole factor times a number, which is read as the decimal that it prints as: three of 0.1 are 0.3.
pub(super) type Amount = (u128, f64);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Rounding {
    Down,
    Up,
}

/// What one unit is worth.
#[derive(Clone, Debug)]
pub(super) struct Quantum {
    size: Rational,
    /// Whether every amount is a whole number of units.
    pub(super) is_exact: bool,
}

impl Quantum {
    /// The unit of `amounts`, each over `divisor`, and how many each has. They are rounded only if they lie too far apart.
    pub(super) fn of(amounts: &[Amount], divisor: u128, rounding: Rounding) -> (Self, Vec<u64>) {
        if let Some((size, units)) = exactly(amounts) {
            return (Self { size: size / BigInt::from(divisor), is_exact: true }, units);
        }
        let rough = |&(factor, number): &Amount| factor as f64 * number;
        let size = amounts.iter().map(rough).fold(0.0, f64::max) / ROUNDED_UNITS;
        // A whole unit more or less outweighs the rounding of the floats.
        let round = |units: u64| if rounding == Rounding::Up { units + 2 } else { units.saturating_sub(1) };
        let units = amounts.iter().map(|amount| round((rough(amount) / size) as u64)).collect();
        (Self { size: Rational::from_float(size).unwrap_or_default() / BigInt::from(divisor), is_exact: false }, units)
    }

    /// The unit of what costs nothing.
    pub(super) fn free() -> Self {
        Self { size: Rational::default(), is_exact: true }
    }

    /// What so many units come to.
    pub(super) fn times(&self, units: u128) -> f64 {
        (&self.size * BigInt::from(units)).to_f64().unwrap_or(f64::INFINITY)
    }
}

fn exactly(amounts: &[Amount]) -> Option<(Rational, Vec<u64>)> {
    let decimals = || amounts.iter().map(|&(factor, number)| (factor, decimal(number)));
    let finest = decimals().filter(|(_, (digits, _))| *digits > 0).map(|(_, (_, power))| power).min().unwrap_or(0);
    let whole = |(factor, (digits, power)): (u128, (u128, i32))| match digits {
        0 => Some(0),
        _ => factor.checked_mul(digits)?.checked_mul(10_u128.checked_pow(power.abs_diff(finest))?),
    };
    let scaled: Vec<u128> = decimals().map(whole).collect::<Option<_>>()?;
    let common = scaled.iter().fold(0, |common: u128, next| if common == 1 { 1 } else { common.gcd(next) }).max(1);
    let units = scaled.iter().map(|whole| u64::try_from(whole / common).ok().filter(|&units| units <= MAX_UNITS));
    Some((ratio(common, 1) * ratio(10, 1).pow(finest), units.collect::<Option<_>>()?))
}

/// The digits and the power of ten of the shortest decimal that is this number.
fn decimal(number: f64) -> (u128, i32) {
    if number.fract() == 0.0 && number < 1e15 {
        return (number as u128, 0);
    }
    let text = format!("{number:e}");
    let (mantissa, power) = text.split_once('e').unwrap_or((&text, "0"));
    let digits = mantissa.replace('.', "");
    (digits.parse().unwrap_or(0), power.parse().unwrap_or(0) + 1 - digits.len() as i32)
}
