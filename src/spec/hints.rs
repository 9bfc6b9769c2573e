//! Reading a packer's `hints` table.

use std::collections::BTreeMap;
use std::sync::Arc;

use num_traits::{One, Signed, Zero};

use super::document::{Table, Value};
use super::model::{Algorithm, Rational, ratio};
pub(crate) use super::model::{Hints, PairHint};
use crate::error::Result;

/// The most terms in one pair's `f`.
const MAX_TERMS: usize = 16;

impl Hints {
    pub(super) fn read(table: &Table, axes: &[Arc<Algorithm>]) -> Result<Self> {
        table.allow(&["y", "pairs"])?;
        let last_case: usize = axes[0].red_spaces.len();
        let mut hints = Self { mixes: read_mixes(table, &axes[0])?, ..Self::default() };
        for entry in table.get("pairs").map_or(Ok(Vec::new()), |pairs| pairs.array())? {
            let pair = entry.table()?;
            pair.allow(&["cases", "y", "lambda", "f"])?;
            let listed = pair.require("cases")?;
            let [first, second]: [usize; 2] = both(&listed, |case| Ok(case.integer(0..=last_case as u64)? as usize))?;
            if hints.pairs.insert([first, second], PairHint::read(&pair)?).is_some() {
                return Err(listed.error("these cases already have a hint"));
            }
        }
        Ok(hints)
    }
}

impl PairHint {
    fn read(table: &Table) -> Result<Self> {
        let terms: Option<Vec<[Rational; 2]>> = match (table.get("lambda"), table.get("f")) {
            (Some(lambda), Some(_)) => return Err(lambda.error("give either lambda or f, not both")),
            (Some(lambda), None) => Some(Self::terms_of(share(&lambda, "lambda")?)),
            (None, Some(listed)) => Some(read_terms(&listed)?),
            (None, None) => None,
        };
        Ok(Self { mixes: table.get("y").map(|mixes| both(&mixes, |mix| share(mix, "y"))).transpose()?, terms })
    }

    /// The one term that λ stands for.
    pub(crate) fn terms_of(lambda: Rational) -> Vec<[Rational; 2]> {
        vec![[lambda.clone(), Rational::one() - lambda]]
    }
}

/// The key `y`, by case.
pub(super) fn read_mixes(table: &Table, algorithm: &Algorithm) -> Result<BTreeMap<usize, Rational>> {
    let mixes = table.get("y").map_or(Ok(Vec::new()), |mixes| mixes.by_number(algorithm.red_spaces.len()))?;
    let given = mixes.iter().zip(1..).filter_map(|(mix, case)| Some((mix.as_ref()?, case)));
    given.map(|(mix, case)| Ok((case, share(mix, "y")?))).collect()
}

fn read_terms(listed: &Value) -> Result<Vec<[Rational; 2]>> {
    let terms = listed.array()?;
    if !(1..=MAX_TERMS).contains(&terms.len()) {
        return Err(listed.error(format!("f has 1 to {MAX_TERMS} terms")));
    }
    let factor =
        |value: &Value| value.number_where("a factor of f must not be negative", |factor| !factor.is_negative());
    terms.iter().map(|term| both(term, factor)).collect()
}

fn share(value: &Value, name: &str) -> Result<Rational> {
    value.number_where(&format!("{name} must be from 0 to 1"), |share| (Rational::zero()..=ratio(1, 1)).contains(share))
}

fn both<T>(listed: &Value, read: impl Fn(&Value) -> Result<T>) -> Result<[T; 2]> {
    match listed.array()?.as_slice() {
        [first, second] => Ok([read(first)?, read(second)?]),
        _ => Err(listed.error("expected two values")),
    }
}
