//! A second proof of the record, from the spec file alone. It shares no code with the library: it reads
//! the numbers itself, weighs in whole numbers that round up, and has its own search. See docs/record.md.

use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational as Q;
use num_traits::{One, ToPrimitive, Zero};
use toml::de::{DeTable, DeValue};

/// A weight of 1.
const UNIT: i128 = 1_000_000_000_000;

fn whole(value: impl Into<BigInt>) -> Q {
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

fn number(value: &DeValue, i: usize) -> Q {
    let text = value.as_str().or(value.as_float().map(|float| float.as_str()));
    evaluate(text.unwrap_or_else(|| value.as_integer().unwrap().as_str()), i)
}

fn get<'a>(value: &'a DeValue<'a>, path: &str) -> Option<&'a DeValue<'a>> {
    path.split('.').try_fold(value, |value, key| Some(value.as_table()?.get(key)?.get_ref()))
}

fn array<'a>(value: Option<&'a DeValue<'a>>) -> Vec<&'a DeValue<'a>> {
    value.into_iter().flat_map(|value| value.as_array().unwrap().iter()).map(|value| value.get_ref()).collect()
}

fn numbers(value: Option<&DeValue>) -> Vec<Q> {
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

struct Type {
    upper: Q,
    blue: Q,
    red: Q,
    leaves: usize,
    needs: usize,
}

fn types(algorithm: &DeValue) -> Vec<Type> {
    assert_eq!(get(algorithm, "kind").unwrap().as_str(), Some("super-harmonic"));
    let spaces = numbers(get(algorithm, "red_spaces"));
    let [thresholds, alphas, gammas] = ["thresholds", "alpha", "gamma"].map(|key| by_type(get(algorithm, key)));
    let read = |(i, upper): (usize, Q)| {
        let (alpha, beta) = (alphas.get(&i).cloned().unwrap_or_default(), upper.recip().floor());
        let usual = spaces.first().map_or(Q::one(), |space| (space / &upper).floor().max(Q::one()));
        let gamma = gammas.get(&i).unwrap_or(&usual);
        let leaves = spaces.iter().filter(|&space| space + &beta * &upper <= Q::one()).count();
        let needs =
            if alpha.is_zero() { 0 } else { 1 + spaces.iter().position(|space| gamma * &upper <= *space).unwrap() };
        Type { blue: (Q::one() - &alpha) / beta, red: alpha / gamma, upper, leaves, needs }
    };
    thresholds.into_iter().map(read).collect()
}

/// The most that items (size, gain), in falling order of gain for size, can add in strictly less than `room`.
fn search(items: &[(BigInt, BigInt)], room: &BigInt, gained: &BigInt, best: &mut BigInt) {
    *best = gained.max(best).clone();
    for (index, (size, gain)) in items.iter().enumerate().filter(|(_, (size, _))| size < room) {
        if room * gain <= (&*best - gained) * size {
            return;
        }
        search(&items[index..], &(room - size), &(gained + gain), best);
    }
}

/// P, for a weight above each of the `sizes` out of `side`, and last the slope of sand.
fn heaviest(sizes: &[BigInt], side: &BigInt, weights: &[i128]) -> Q {
    let slope = weights[sizes.len()];
    let mut items: Vec<_> =
        sizes.iter().zip(weights).map(|(size, &weight)| (size.clone(), side * weight - size * slope)).collect();
    items.retain(|(_, gain)| *gain > BigInt::zero());
    items.sort_by(|(size, gain), (other_size, other_gain)| (other_gain * size).cmp(&(gain * other_size)));
    let mut best = BigInt::zero();
    search(&items, side, &BigInt::zero(), &mut best);
    (Q::new(best, side.clone()) + whole(slope)) / whole(UNIT)
}

fn bound(text: &str) -> Q {
    let spec = DeValue::Table(DeTable::parse(text).unwrap().into_inner());
    assert_eq!(get(&spec, "packer.symmetry").unwrap().as_str(), Some("balanced"));
    let axes =
        array(get(&spec, "packer.axes")).into_iter().map(|name| format!("algorithms.{}", name.as_str().unwrap()));
    let [across, along] = axes.map(|path| get(&spec, &path).unwrap()).collect::<Vec<_>>()[..] else {
        panic!("two axes")
    };
    let [epsilon, other_epsilon] = [across, along].map(|algorithm| number(get(algorithm, "epsilon").unwrap(), 0));
    let (across, along) = (types(across), types(along));
    assert!(epsilon == other_epsilon && along.iter().all(|kind| kind.red.is_zero()) && get(&spec, "bins").is_none());

    // The steps of every weighting are the types of both algorithms, smallest first.
    let uppers: BTreeSet<&Q> = across.iter().chain(&along).map(|kind| &kind.upper).collect();
    let lowers: Vec<&Q> = [&epsilon].into_iter().chain(uppers.iter().copied()).take(uppers.len()).collect();
    let side = lowers.iter().fold(BigInt::one(), |side, lower| side.lcm(lower.denom()));
    let sizes: Vec<BigInt> = lowers.iter().map(|&lower| (lower * &side).to_integer()).collect();
    let up = |weight: Q| (weight * whole(UNIT)).ceil().to_integer().to_i128().unwrap();
    let weights = |types: &[Type], case: usize, y: &Q| -> Vec<i128> {
        let weight = |&upper: &&Q| {
            let Type { blue, red, leaves, needs, .. } = &types[types.partition_point(|kind| kind.upper >= *upper) - 1];
            let by_blue = if *needs >= case { blue + red } else { blue.clone() };
            let by_red = if *leaves < case { red + blue } else { red.clone() };
            if case == 0 { blue.clone() } else { (Q::one() - y) * by_blue + y * by_red }
        };
        uppers.iter().map(weight).chain([(Q::one() - &epsilon).recip()]).map(up).collect()
    };

    let h = weights(&along, 0, &Q::one());
    let cases: BTreeSet<usize> = across.iter().map(|kind| kind.needs).chain([0]).collect();
    let hints = array(get(&spec, "packer.hints.pairs"));
    let half = Q::new(1.into(), 2.into());
    let pair = |cases_of: [usize; 2]| {
        let hint = hints.iter().find(|hint| numbers(get(hint, "cases")) == cases_of.map(whole));
        let hinted = |key: &str| get(hint?, key);
        let usual = |case| if cases.iter().nth(1) == Some(&case) { Q::one() } else { half.clone() };
        let y = hinted("y").map_or(cases_of.map(usual).to_vec(), |y| numbers(Some(y)));
        let lambda = hinted("lambda").map_or(half.clone(), |lambda| number(lambda, 0));
        let listed = hinted("f").map(|f| array(Some(f)).into_iter().map(|term| numbers(Some(term))).collect());
        let terms: Vec<Vec<Q>> = listed.unwrap_or(vec![vec![lambda.clone(), Q::one() - lambda]]);
        let terms: Vec<[i128; 2]> = terms.iter().map(|term| [0, 1].map(|at| up(term[at].clone()))).collect();

        // Any f above 0 will do, since g is made so that f(x) · g(y) ≥ (u(x) · h(y) + h(x) · v(y)) / 2.
        let [u, v] = [0, 1].map(|at| weights(&across, cases_of[at], &y[at]));
        let f: Vec<i128> = h
            .iter()
            .zip(&u)
            .map(|(h, u)| terms.iter().map(|[a, b]| 1 + (a * h + b * u) / UNIT).max().unwrap())
            .collect();
        let partner = |y: usize| (0..h.len()).map(|x| 1 + (u[x] * h[y] + h[x] * v[y]) / (2 * f[x])).max().unwrap();
        heaviest(&sizes, &side, &f) * heaviest(&sizes, &side, &(0..h.len()).map(partner).collect::<Vec<_>>())
    };
    cases.iter().flat_map(|&first| cases.range(first..).map(move |&second| [first, second])).map(pair).max().unwrap()
}

#[test]
fn the_record_follows_from_its_spec_file() {
    let derived = bound(include_str!("../../specs/tuned_harmonic.toml"));
    println!("second checker: base ratio at most {:.9}", derived.to_f64().unwrap());
    assert!(derived < Q::new(253.into(), 100.into()));

    let claimed: Q = crate::support::shipped("tuned_harmonic").base_ratio_exact().unwrap().parse().unwrap();
    assert!(claimed <= derived && derived < claimed + Q::new(1.into(), 100_000_000.into()));
}
