//! Numbers as people write them, read exactly.

use num_rational::Ratio;

/// The most characters in a number.
const MAX_CHARACTERS: usize = 100;
/// Marks that only ever group thousands.
const GROUPERS: [char; 5] = ['\'', '’', '\u{a0}', '\u{202f}', '\u{2009}'];
/// Fractions that are one character.
const VULGAR: [(char, &str); 9] = [
    ('½', "1/2"),
    ('⅓', "1/3"),
    ('⅔', "2/3"),
    ('¼', "1/4"),
    ('¾', "3/4"),
    ('⅛', "1/8"),
    ('⅜', "3/8"),
    ('⅝', "5/8"),
    ('⅞', "7/8"),
];

/// An exact number, 0 or more.
pub type Fraction = Ratio<u128>;

/// The mark before the decimals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum DecimalMark {
    /// 1,200.5
    Point,
    /// 1.200,5
    Comma,
}

/// What is known of the way in which a text writes its numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Notation {
    Stated(DecimalMark),
    /// `1.200` is a decimal, and `1,200` is ambiguous.
    #[default]
    Usual,
    /// Both are ambiguous, as in a file with semicolons.
    Continental,
}

/// Why a text is no number, or no length. It reads on from the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Flaw {
    #[error("is not a number")]
    NotANumber,
    #[error("is negative")]
    Negative,
    #[error("divides by zero")]
    ZeroDenominator,
    #[error("is ambiguous: the mark may group thousands or start decimals; say which with --decimal-mark")]
    Ambiguous,
    #[error("has another decimal mark than the one that --decimal-mark states")]
    OtherMark,
    #[error("is past the limit of {}", u32::MAX)]
    TooLarge,
    #[error("has too many digits to be exact in 32 bits; round it, or write a fraction such as 1/3")]
    TooPrecise,
    #[error("is longer than the limit of {MAX_CHARACTERS} characters")]
    TooLong,
}

/// Reads `12`, `12.5`, `12,5`, `1.2e3`, `1,200.5`, `3/8`, `1 3/8` or `1⅜`.
pub fn parse_number(text: &str, notation: Notation) -> Result<Fraction, Flaw> {
    let text = text.trim();
    if text.len() > MAX_CHARACTERS {
        return Err(if is_digits(&text.replace(['.', ','], "")) { Flaw::TooLong } else { Flaw::NotANumber });
    }
    let negated = text.strip_prefix(['-', '−']);
    let text = negated.or(text.strip_prefix('+')).unwrap_or(text);
    let spelled = VULGAR.iter().find_map(|&(sign, plain)| {
        let whole = text.strip_suffix(sign)?.trim_end_matches([' ', '-']);
        Some(if whole.is_empty() { plain.into() } else { format!("{whole} {plain}") })
    });
    let value = match spelled.as_deref().unwrap_or(text).split_once(['/', '⁄']) {
        Some((above, below)) => fraction(above.trim_end(), below.trim_start())?,
        None => scientific(text, notation)?,
    };
    if negated.is_some() && *value.numer() > 0 { Err(Flaw::Negative) } else { Ok(value) }
}

/// The nearest float, or one beside it.
pub fn to_f64(value: Fraction) -> f64 {
    *value.numer() as f64 / *value.denom() as f64
}

/// The short number that floating point has blurred into this one, as 564 into 564.0000000000001.
pub(super) fn without_noise(value: Fraction) -> Option<Fraction> {
    /// How far a sum of doubles, and a single float, may be off, as a share of the number.
    const DOUBLE: f64 = 1e-13;
    const SINGLE: f64 = 1.2e-7;
    let blurred = to_f64(value);
    let is_near = |short: &Fraction, share: f64| (to_f64(*short) - blurred).abs() <= share * blurred;
    let decimal = |digits: usize, share: f64| {
        let rounded = format!("{blurred:.0$e}", digits - 1);
        scientific(&rounded, Notation::Stated(DecimalMark::Point)).ok().filter(|short| is_near(short, share))
    };
    let mut fractions = (3..=100).map(|below| Fraction::new((blurred * below as f64).round() as u128, below));
    decimal(9, DOUBLE).or_else(|| fractions.find(|short| is_near(short, DOUBLE))).or_else(|| decimal(5, SINGLE))
}

/// The short number that a program has printed as this one, with ten digits or more and six of them decimals: 1200.3 as
/// the single float 1200.300049, or 1000/3 as 333.3333333.
pub(super) fn unprinted(value: Fraction) -> Option<Fraction> {
    let decimals =
        (*value.denom() >= 64).then(|| (0..=24).find(|&it| 10u128.pow(it).is_multiple_of(*value.denom())))??;
    let (printed, digit) = (to_f64(value), 0.1_f64.powi(decimals as i32));
    // A sum of a few halves, such as 2049/4096, is meant as it is.
    if decimals < 6 || printed < 1e9 * digit || value.denom().is_power_of_two() && *value.numer() < 1 << 17 {
        return None;
    }
    let is_near = |number: f64| (number - printed).abs() < (0.7 * digit).max(1e-15 * printed);
    let single = format!("{:e}", printed as f32);
    if single.find('e')? <= "1.23456".len() && is_near((printed as f32).into()) {
        return scientific(&single, Notation::Stated(DecimalMark::Point)).ok();
    }
    // With these denominators, one number in 10,000 is so near by chance. Millimetres in inches need 127.
    let denominators = (3..=127_u32).take_while(|&below| f64::from(below * below) * digit < 2e-4);
    let mut fractions =
        denominators.map(|below| Fraction::new((printed * f64::from(below)).round() as u128, below.into()));
    fractions.find(|short| !10u128.pow(6).is_multiple_of(*short.denom()) && is_near(to_f64(*short)))
}

#[inline]
pub(super) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn integer(text: &str) -> Result<u128, Flaw> {
    if is_digits(text) {
        text.parse::<u64>().map(u128::from).map_err(|_| Flaw::TooLarge)
    } else {
        Err(Flaw::NotANumber)
    }
}

/// `3/8`, `1 3/8` or `1-3/8`.
fn fraction(above: &str, below: &str) -> Result<Fraction, Flaw> {
    let (whole, above) = above.split_once([' ', '-']).unwrap_or(("0", above));
    let (whole, above, below) = (integer(whole)?, integer(above.trim_start())?, integer(below)?);
    match below {
        0 => Err(Flaw::ZeroDenominator),
        // `1 200/3` is no mixed number.
        _ if whole > 0 && above >= below => Err(Flaw::NotANumber),
        _ => Ok(Fraction::new(whole * below + above, below)),
    }
}

fn scientific(text: &str, notation: Notation) -> Result<Fraction, Flaw> {
    let (mantissa, exponent): (&str, i16) = match text.split_once(['e', 'E']) {
        Some((mantissa, exponent)) => (mantissa, exponent.parse().map_err(|_| Flaw::NotANumber)?),
        None => (text, 0),
    };
    let mark = decimal_mark(mantissa, notation)?;
    let (whole, decimals) = mantissa.split_once(mark).unwrap_or((mantissa, ""));
    let is_valid = (is_digits(whole) || is_grouped(whole) || whole.is_empty() && !decimals.is_empty())
        && (is_digits(decimals) || decimals.is_empty());
    if !is_valid {
        let stated = matches!(notation, Notation::Stated(_));
        return Err(if stated && scientific(text, Notation::Usual).is_ok() {
            Flaw::OtherMark
        } else {
            Flaw::NotANumber
        });
    }
    let decimals = decimals.trim_end_matches('0');
    let shift = i32::from(exponent) - decimals.len() as i32;
    let overflow = if shift < 0 { Flaw::TooPrecise } else { Flaw::TooLarge };
    let mut digits = whole.bytes().chain(decimals.bytes()).filter(u8::is_ascii_digit);
    let value: u128 = digits
        .try_fold(0, |value: u128, digit| value.checked_mul(10)?.checked_add((digit - b'0').into()))
        .ok_or(overflow)?;
    let power = 10u128.checked_pow(shift.unsigned_abs()).ok_or(overflow)?;
    Ok(if shift < 0 { Fraction::new(value, power) } else { value.checked_mul(power).ok_or(overflow)?.into() })
}

fn decimal_mark(text: &str, notation: Notation) -> Result<char, Flaw> {
    let last: char = match notation {
        Notation::Stated(DecimalMark::Point) => return Ok('.'),
        Notation::Stated(DecimalMark::Comma) => return Ok(','),
        _ => text.chars().rfind(|mark| matches!(mark, '.' | ',')).unwrap_or('.'),
    };
    if text.matches(last).count() > 1 {
        Ok(if last == '.' { ',' } else { '.' })
    } else if (last == ',' || notation == Notation::Continental) && text.contains(last) && is_grouped(text) {
        Err(Flaw::Ambiguous)
    } else {
        Ok(last)
    }
}

/// Whether the text is a whole number with one kind of mark between its thousands.
pub fn is_grouped(text: &str) -> bool {
    let Some(mark) = text.chars().find(|mark| !mark.is_ascii_digit()) else { return false };
    let mut groups = text.split(mark);
    (matches!(mark, '.' | ',') || GROUPERS.contains(&mark))
        && groups.next().is_some_and(|first| first.len() <= 3 && is_digits(first) && !first.starts_with('0'))
        && groups.all(|group| group.len() == 3 && is_digits(group))
}
