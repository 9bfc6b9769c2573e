//! The numbers of a spec file, and the shares of each type.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_rational::BigRational as Q;
use num_traits::{One, Zero};
use toml::de::DeValue;

pub fn whole(value: impl Into<BigInt>) -> Q {
    Q::from_integer(value.into())
}

/// Reads a decimal, `a/b`, or `1 / (a * i - b)`.
fn evaluate(text: &str, i: usize) -> Q {
    let text = text.trim_matches([' ', '(', ')']);
    let split = ['/', '+', '-', '*'].into_iter().find_map(|sign| Some((sign, text.split_once(sign)?)));
    match split.map(|(sign, (left, right))| (sign, evaluate(left, i), evaluate(right, i))) {
        Some(('/', left, right)) => left / right,
        Some(('+', left, right)) => left + right,
        Some(('-', left, right)) => left - right,
        Some((_, left, right)) => left * right,
        None if text == "i" => whole(i),
        None => {
            text.replace('.', "").parse::<Q>().unwrap()
                / whole(10).pow(text.split_once('.').map_or(0, |(_, places)| places.len() as i32))
        }
    }
}

pub fn number(value: &DeValue, i: usize) -> Q {
    let text = value.as_str().or(value.as_float().map(|float| float.as_str()));
    evaluate(text.unwrap_or_else(|| value.as_integer().unwrap().as_str()), i)
}

fn count(value: &DeValue) -> usize {
    value.as_integer().unwrap().as_str().parse().unwrap()
}

pub fn get<'a>(value: &'a DeValue<'a>, path: &str) -> Option<&'a DeValue<'a>> {
    path.split('.').try_fold(value, |value, key| Some(value.as_table()?.get(key)?.get_ref()))
}

pub fn array<'a>(value: Option<&'a DeValue<'a>>) -> Vec<&'a DeValue<'a>> {
    value.into_iter().flat_map(|value| value.as_array().unwrap().iter()).map(|value| value.get_ref()).collect()
}

pub fn numbers(value: Option<&DeValue>) -> Vec<Q> {
    array(value).into_iter().map(|value| number(value, 0)).collect()
}

fn by_type(table: Option<&DeValue>) -> BTreeMap<usize, Q> {
    let mut values = BTreeMap::new();
    for (key, value) in table.into_iter().flat_map(|table| table.as_table().unwrap()) {
        let ends: Vec<usize> = key.get_ref().split("..").map(|end| end.parse().unwrap()).collect();
        values.extend((ends[0]..=ends[ends.len() - 1]).map(|i| (i, number(value.get_ref(), i))));
    }
    values
}

/// By type, and ε. Of `improved-harmonic` this reads only plain Harmonic.
fn thresholds(algorithm: &DeValue) -> (BTreeMap<usize, Q>, Q) {
    if get(algorithm, "kind").unwrap().as_str() == Some("super-harmonic") {
        return (by_type(get(algorithm, "thresholds")), number(get(algorithm, "epsilon").unwrap(), 0));
    }
    assert_eq!(algorithm.as_table().unwrap().len(), 2, "only `kind` and `n`");
    let last = count(get(algorithm, "n").unwrap()) - 1;
    ((1..last).map(|i| (i, whole(i).recip())).collect(), whole(last).recip())
}

/// A type or, for each unit of its size, sand.
#[derive(Clone)]
pub struct Type {
    pub upper: Q,
    pub alpha: Q,
    /// What a blue group holds at least, and a red one.
    pub beta: Q,
    pub gamma: Q,
    pub blue: Q,
    pub red: Q,
    pub leaves: usize,
    pub needs: usize,
    /// What its unfinished groups can add to the cost.
    pub slack: Q,
}

impl Type {
    pub fn weight(&self, case: usize, y: &Q) -> Q {
        assert!((Q::zero()..=Q::one()).contains(y));
        let Self { blue, red, leaves, needs, .. } = self;
        let by_blue = if *needs >= case { blue + red } else { blue.clone() };
        let by_red = if *leaves < case { red + blue } else { red.clone() };
        if case == 0 { blue.clone() } else { (Q::one() - y) * by_blue + y * by_red }
    }
}

/// From the largest sizes down, and last sand, whose upper end is ε.
pub fn types(algorithm: &DeValue) -> Vec<Type> {
    let spaces = numbers(get(algorithm, "red_spaces"));
    let (thresholds, epsilon) = thresholds(algorithm);
    let [alphas, gammas] = ["alpha", "gamma"].map(|key| by_type(get(algorithm, key)));
    let read = |(i, upper): (usize, Q)| {
        let (alpha, beta) = (alphas.get(&i).cloned().unwrap_or_default(), upper.recip().floor());
        let usual = spaces.first().map_or(Q::one(), |space| (space / &upper).floor().max(Q::one()));
        let gamma = gammas.get(&i).unwrap_or(&usual);
        let leaves = spaces.iter().filter(|&space| space + &beta * &upper <= Q::one()).count();
        let (needs, slack) = if alpha.is_zero() {
            (0, Q::one() - beta.recip())
        } else {
            (1 + spaces.iter().position(|space| gamma * &upper <= *space).unwrap(), whole(2) - gamma.recip())
        };
        let (blue, red) = ((Q::one() - &alpha) / &beta, &alpha / gamma);
        Type { blue, red, upper, alpha, beta, gamma: gamma.clone(), leaves, needs, slack }
    };

    let filled = Q::one() - &epsilon;
    let (alpha, beta, gamma, slack) = (Q::zero(), filled.clone(), Q::one(), Q::one());
    let mut sand =
        Type { upper: epsilon, alpha, beta, gamma, blue: filled.recip(), red: Q::zero(), leaves: 0, needs: 0, slack };
    if let Some(table) = get(algorithm, "red_sand") {
        let alpha = number(get(table, "alpha").unwrap(), 0);
        sand.needs = count(get(table, "needs").unwrap());
        assert!(spaces[sand.needs - 1] > sand.upper);
        sand.blue *= Q::one() - &alpha;
        sand.gamma = &spaces[sand.needs - 1] - &sand.upper;
        sand.red = alpha / &sand.gamma;
        sand.slack += filled.recip();
    }
    thresholds.into_iter().map(read).chain([sand]).collect()
}
