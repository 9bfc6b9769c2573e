//! A number with its unit, such as `600 mm` or `2' 6"`.

use num_traits::CheckedAdd;

use super::length::Length;
use super::number::{Flaw, Fraction, Notation, is_grouped, parse_number, unprinted, without_noise};
use super::unit::Unit;

/// The most bytes that are searched for units.
const MAX_BYTES: usize = 200;

/// A length or a weight as it is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Measure {
    pub value: Fraction,
    pub unit: Option<Unit>,
    /// Whether the noise of floating point was taken off, as in `564.0000000000001`. A number of up to nine digits
    /// is never rounded.
    pub is_rounded: bool,
}

impl Measure {
    /// Reads a number, with or without a unit. Feet with inches give inches.
    pub fn parse(text: &str, notation: Notation) -> Result<Self, Flaw> {
        // Drawing programs mark so what they have rounded themselves.
        let text = text.trim().trim_start_matches(['~', '≈']);
        let (value, unit) = match parse_number(text, notation) {
            Err(Flaw::NotANumber) if text.len() <= MAX_BYTES => with_unit(text, notation)?,
            number => (number?, None),
        };
        let short = (Length::try_from(value) == Err(Flaw::TooPrecise)).then(|| without_noise(value)).flatten();
        let short = short.or_else(|| unprinted(value));
        Ok(Self { value: short.unwrap_or(value), unit, is_rounded: short.is_some() })
    }
}

/// The sides of `600x400`, `600 × 400 mm` or `16px*16px`.
pub fn split_sides(text: &str) -> impl Iterator<Item = &str> {
    let mut previous = ' ';
    text.split(move |character: char| {
        let is_pixels = matches!(std::mem::replace(&mut previous, character), 'p' | 'P');
        matches!(character, '×' | '*') || matches!(character, 'x' | 'X') && !is_pixels
    })
}

fn is_of_unit(character: char) -> bool {
    character.is_alphabetic() || "\"'″′”“’".contains(character)
}

fn with_unit(text: &str, notation: Notation) -> Result<(Fraction, Option<Unit>), Flaw> {
    let text = text.trim_end_matches('.');
    let number = text.trim_end_matches(is_of_unit);
    let (number, name) = (number.trim(), &text[number.len()..]);
    let unit = Unit::from_name(name);
    if (name.is_empty() || unit == Some(Unit::INCH))
        && let Some((feet, inches)) = split_feet(number)
    {
        let feet = Unit::FOOT.convert(parse_number(feet, notation)?, Unit::INCH).ok_or(Flaw::TooLarge)?;
        let sum = feet.checked_add(&parse_number(inches, notation)?).ok_or(Flaw::TooLarge)?;
        return Ok((sum, Some(Unit::INCH)));
    }
    // Before a unit, or in a file with decimal commas, a plain space can only group thousands.
    let spaced = number.replace(' ', "\u{a0}");
    let is_spaced = (unit.is_some() || notation != Notation::Usual) && spaced.split([',', '.']).take(1).all(is_grouped);
    if unit.is_none() && !(name.is_empty() && is_spaced) {
        return Err(Flaw::NotANumber);
    }
    Ok((parse_number(if is_spaced { &spaced } else { number }, notation)?, unit))
}

/// The two numbers of `2' 6`, `2'-6 1/2` or `2 ft 6`.
fn split_feet(text: &str) -> Option<(&str, &str)> {
    let (feet, rest) = text.split_at(text.find(is_of_unit)?);
    let inches = rest.trim_start_matches(is_of_unit);
    let is_feet = Unit::from_name(&rest[..rest.len() - inches.len()]) == Some(Unit::FOOT);
    // `1'200` has a mark between its thousands.
    let is_thousands = text.split(['.', ',']).take(1).all(is_grouped);
    (is_feet && !is_thousands).then(|| (feet, inches.trim_start_matches([' ', '-'])))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn measures_are_read_exactly() {
        for (text, value, unit) in [
            ("600 mm", (600, 1), "mm"),
            ("~ 412,5 MM", (825, 2), "mm"),
            ("1 200 mm", (1200, 1), "mm"),
            ("1'200 mm", (1200, 1), "mm"),
            ("1'200", (1200, 1), ""),
            ("1.2e3mm", (1200, 1), "mm"),
            ("23½", (47, 2), ""),
            ("¾ in.", (3, 4), "in"),
            ("11 1/4\"", (45, 4), "in"),
            ("2' 6\"", (30, 1), "in"),
            ("2'-6 1/2''", (61, 2), "in"),
            ("5 ft 10 inches", (70, 1), "in"),
            ("5'10", (70, 1), "in"),
            ("8'", (8, 1), "ft"),
            ("12 lbs", (12, 1), "lb"),
        ] {
            let measure = Measure::parse(text, Notation::Usual).unwrap();
            let symbol = measure.unit.map(|unit| unit.to_string()).unwrap_or_default();
            assert_eq!((measure.value, symbol.as_str(), measure.is_rounded), (value.into(), unit, false), "{text}");
        }
        for text in ["mm", "6 400", "6 parsecs", "2' 6 mm", "1m 20", "5 ms", "1.5½", "'", "2'\""] {
            assert_eq!(Measure::parse(text, Notation::Usual), Err(Flaw::NotANumber), "{text}");
        }
    }

    #[test]
    fn only_noise_is_rounded() {
        for (text, short) in [
            ("564.0000000000001", Some((564, 1))),
            ("0.30000000000000004", Some((3, 10))),
            ("599.9999999999999 mm", Some((600, 1))),
            ("333.3333333333333", Some((1000, 3))),
            ("600.0000238418579", Some((600, 1))),
            ("850.2000122070312", Some((4251, 5))),
            ("12000.2998046875", Some((120_003, 10))),
            ("1200.300049", Some((12_003, 10))),
            ("666.6666667", Some((2000, 3))),
            ("1333.333333", Some((4000, 3))),
            ("23.62204724", Some((3000, 127))),
            ("564.000001", None),
            ("1564.000001", None),
            ("0.666666667", None),
            ("100.0078125", None),
            ("0.500244140625", None),
            ("141.4213562", None),
            ("3.141592653589793", None),
        ] {
            let measure = Measure::parse(text, Notation::Usual).unwrap();
            assert_eq!(measure.is_rounded.then_some(measure.value), short.map(Fraction::from), "{text}");
        }
    }
}
