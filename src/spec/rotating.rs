//! The table of kind `rotating`: rectangles that may turn, in a square bin.

use std::collections::BTreeMap;
use std::sync::Arc;

use num_traits::{Signed, ToPrimitive};

use super::context::Context;
use super::document::{Table, Value};
use super::hints::read_mixes;
use super::model::{Algorithm, Rational, ratio};
use super::product::read_class_step;
use crate::error::Result;

/// The analyser checks every pair of types against every term.
const MAX_TYPES: usize = 100;
const MAX_TERMS: usize = 1000;
/// The largest share, and the largest value of a term's function.
const MAX_PARTS: u32 = 1_000_000;
const MAX_TERM_WEIGHT: u32 = 100;

/// One orientation of a product, which chooses for each item which side is its width, and its slice's colour.
///
/// Types are counted from 0 here, and sand is the last.
#[derive(Clone, Debug)]
pub(crate) struct Rotating {
    /// It sets slices side by side. Items are stacked in a slice by the same types, all blue.
    pub(crate) algorithm: Arc<Algorithm>,
    /// δ.
    pub(crate) class_step: Rational,
    /// For each pair of types i ≤ j, as `shares[i][j - i]`, the proportions in which its items go: the side of type i
    /// across in a blue slice, the same in a red one, and then likewise the other side. Not all are 0.
    pub(crate) shares: Vec<Vec<[u32; 4]>>,
    /// The analyser's y, by case.
    pub(crate) mixes: BTreeMap<usize, Rational>,
    pub(crate) terms: Vec<Term>,
}

/// For the analyser: f(a)·g(b) + f(b)·g(a), scaled so that it sums to at most `weight` over a bin.
#[derive(Clone, Debug)]
pub(crate) struct Term {
    pub(crate) case: usize,
    pub(crate) weight: Rational,
    /// f and g, each by type and then as the slope of sand. Neither is 0 throughout.
    pub(crate) functions: [Vec<u32>; 2],
}

impl Rotating {
    pub(super) fn read(table: &Table, context: &Context) -> Result<Self> {
        table.allow(&["kind", "algorithm", "class_step", "shares", "hints"])?;
        let algorithm = context.with_types(&table.require("algorithm")?, MAX_TYPES)?;
        let (mut mixes, mut terms) = (BTreeMap::new(), Vec::new());
        if let Some(hints) = table.get("hints").map(|hints| hints.table()).transpose()? {
            hints.allow(&["y", "functions", "terms"])?;
            (mixes, terms) = (read_mixes(&hints, &algorithm)?, read_terms(&hints, &algorithm)?);
        }
        Ok(Self {
            class_step: read_class_step(table)?,
            shares: read_shares(table, &algorithm)?,
            algorithm,
            mixes,
            terms,
        })
    }
}

fn read_shares(table: &Table, algorithm: &Algorithm) -> Result<Vec<Vec<[u32; 4]>>> {
    let alphas = algorithm.types.iter().map(|size_type| &size_type.red_fraction);
    let red_parts = |alpha: &Rational| (alpha * ratio(MAX_PARTS, 1)).ceil().to_u32().expect("α is at most 1");
    let reds: Vec<u32> = alphas.chain([&algorithm.red_sand.red_fraction]).map(red_parts).collect();
    let rows = table.get("shares").map_or(Ok(Vec::new()), |rows| rows.by_number(reds.len()))?;
    let read_row = |first: usize| -> Result<Vec<[u32; 4]>> {
        let pairs = reds[first..].iter().map(|&second| [reds[first], second]);
        let Some(Some(row)) = rows.get(first) else {
            return Ok(pairs.map(|[a, b]| [MAX_PARTS - a, a, MAX_PARTS - b, b]).collect());
        };
        let cells = row.array()?;
        if cells.len() != pairs.len() {
            return Err(
                row.error(format!("expected {} entries: for this type, each smaller one and sand", pairs.len()))
            );
        }
        let read_cell = |(cell, [a, b]): (&Value, [u32; 2])| -> Result<[u32; 4]> {
            let parts = whole_numbers(cell, 4)?;
            if (parts[1] > 0 && a == 0) || (parts[3] > 0 && b == 0) {
                return Err(cell.error("a slice can be red only if the type of its width has an alpha above 0"));
            }
            Ok(std::array::from_fn(|way| parts[way]))
        };
        cells.iter().zip(pairs).map(read_cell).collect()
    };
    (0..reds.len()).map(read_row).collect()
}

fn read_terms(hints: &Table, algorithm: &Algorithm) -> Result<Vec<Term>> {
    let list = |key: &str| -> Result<Vec<Value>> {
        let values = hints.get(key).map_or(Ok(Vec::new()), |values| values.array())?;
        values.get(MAX_TERMS).map_or(Ok(()), |extra| Err(extra.error(format!("there may be {MAX_TERMS} at most"))))?;
        Ok(values)
    };
    let read_function = |values: &Value| whole_numbers(values, algorithm.types.len() + 1);
    let functions: Vec<Vec<u32>> = list("functions")?.iter().map(read_function).collect::<Result<_>>()?;
    let function = |number: &Value| -> Result<Vec<u32>> {
        if functions.is_empty() {
            return Err(number.error("a term names two of the `functions`, and the hints have none"));
        }
        Ok(functions[number.integer(1..=functions.len() as u64)? as usize - 1].clone())
    };
    let read_term = |term: &Value| -> Result<Term> {
        let [case, weight, f, g] = &term.array()?[..] else { return Err(term.error("expected [case, weight, f, g]")) };
        let in_range = |weight: &Rational| -> bool { !weight.is_negative() && *weight <= ratio(MAX_TERM_WEIGHT, 1) };
        Ok(Term {
            case: case.integer(0..=algorithm.red_spaces.len() as u64)? as usize,
            weight: weight.number_where(&format!("a weight must be from 0 to {MAX_TERM_WEIGHT}"), in_range)?,
            functions: [function(f)?, function(g)?],
        })
    };
    list("terms")?.iter().map(read_term).collect()
}

fn whole_numbers(list: &Value, count: usize) -> Result<Vec<u32>> {
    let read = |value: &Value| -> Result<u32> { Ok(value.integer(0..=MAX_PARTS.into())? as u32) };
    let numbers: Vec<u32> = list.array()?.iter().map(read).collect::<Result<_>>()?;
    if numbers.len() != count || numbers.iter().all(|&number| number == 0) {
        return Err(list.error(format!("expected {count} whole numbers, not all 0")));
    }
    Ok(numbers)
}
