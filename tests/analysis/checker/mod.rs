//! A second proof of the records, from the spec files alone. It shares no code with the library: it reads the
//! numbers itself, has its own search, and never rounds. See docs/record.md.

mod cubes;
mod knapsack;
mod read;
mod rotating;

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_rational::BigRational as Q;
use num_traits::{One, ToPrimitive, Zero};
use toml::de::{DeTable, DeValue};

use crate::support::{of_text, text_of};
use knapsack::{heaviest, in_common};
use read::{Type, array, get, number, numbers, types, whole};

/// A spec with one axis, or a balanced one in which only the first algorithm has red items.
struct Product<'a> {
    spec: &'a DeValue<'a>,
    axes: Vec<Vec<Type>>,
    /// The ends of the types of all algorithms, falling from 1 to their one ε.
    ends: Vec<Q>,
    cases: BTreeSet<usize>,
}

impl<'a> Product<'a> {
    fn new(spec: &'a DeValue<'a>) -> Self {
        let algorithm = |name: &DeValue| types(get(spec, &format!("algorithms.{}", name.as_str().unwrap())).unwrap());
        let axes: Vec<_> = array(get(spec, "packer.axes")).into_iter().map(algorithm).collect();
        let ends: BTreeSet<Q> = axes.iter().flatten().map(|kind| kind.upper.clone()).collect();
        assert!(axes.iter().all(|types| types.last().map(|sand| &sand.upper) == ends.first()));
        assert!(axes[1..].iter().flatten().all(|kind| kind.red.is_zero()) && get(spec, "bins").is_none());
        assert!(
            axes.len() == 1 || axes.len() <= 3 && get(spec, "packer.symmetry").unwrap().as_str() == Some("balanced")
        );
        let cases = axes[0].iter().map(|kind| kind.needs).chain([0]).collect();
        Self { spec, axes, ends: ends.into_iter().rev().collect(), cases }
    }

    /// The weight below each end. The last is the slope of sand.
    fn weights(&self, axis: usize, weight: impl Fn(&Type) -> Q) -> Vec<Q> {
        let types = &self.axes[axis];
        self.ends.iter().map(|end| weight(&types[types.partition_point(|kind| kind.upper >= *end) - 1])).collect()
    }

    fn of_case(&self, case: usize, y: Option<&Q>) -> Vec<Q> {
        let usual = if self.cases.iter().nth(1) == Some(&case) { Q::one() } else { whole(2).recip() };
        let y = y.unwrap_or(&usual);
        self.weights(0, |kind| kind.weight(case, y))
    }

    fn unshared(&self, axis: usize) -> Vec<Q> {
        self.weights(axis, |kind| &kind.blue + &kind.red)
    }

    fn heaviest(&self, weights: &[Q]) -> Q {
        heaviest(&self.ends[1..], weights)
    }

    /// P(f) · P(g). Any f above 0 will do, since g is made so that f(a) · g(b) ≥ (u(a) · h(b) + h(a) · v(b)) / 2.
    fn pair(&self, cases: [usize; 2]) -> Q {
        let hints = array(get(self.spec, "packer.hints.pairs"));
        let hint = hints.iter().find(|hint| numbers(get(hint, "cases")) == cases.map(whole));
        let hinted = |key: &str| get(hint?, key);
        let lambda = hinted("lambda").map_or(whole(2).recip(), |lambda| number(lambda, 0));
        let listed = hinted("f").map(|f| array(Some(f)).into_iter().map(|term| numbers(Some(term))).collect());
        let terms: Vec<Vec<Q>> = listed.unwrap_or(vec![vec![lambda.clone(), Q::one() - lambda]]);

        let (y, h) = (numbers(hinted("y")), self.unshared(1));
        let [u, v] = [0, 1].map(|at| self.of_case(cases[at], y.get(at)));
        let f: Vec<Q> =
            h.iter().zip(&u).map(|(h, u)| terms.iter().map(|t| &t[0] * h + &t[1] * u).max().unwrap()).collect();
        assert!(f.iter().all(|weight| *weight > Q::zero()));

        // Each pair of factors is put over one denominator, since comparing is far quicker than reducing.
        let by_width: Vec<_> = (0..h.len()).map(|a| in_common(&[&u[a] / &f[a], &h[a] / &f[a]])).collect();
        let partner = |b: usize| {
            let (own, unit) = in_common(&[h[b].clone(), v[b].clone()]);
            let sums = by_width.iter().map(|(other, unit)| (&other[0] * &own[0] + &other[1] * &own[1], unit));
            let (most, other_unit): (BigInt, _) = sums.max_by(|(p, q), (r, s)| (p * *s).cmp(&(r * *q))).unwrap();
            Q::new(most, other_unit * unit * 2)
        };
        self.heaviest(&f) * self.heaviest(&(0..h.len()).map(partner).collect::<Vec<_>>())
    }

    fn base_ratio(&self) -> Q {
        if self.axes.len() == 1 {
            let y = |case: usize| get(self.spec, &format!("packer.hints.y.{case}")).map(|y| number(y, 0));
            return self.cases.iter().map(|&case| self.heaviest(&self.of_case(case, y(case).as_ref()))).max().unwrap();
        }
        let pairs = self.cases.iter().flat_map(|&first| self.cases.range(first..).map(move |&second| [first, second]));
        let depth: Q = (2..self.axes.len()).map(|axis| self.heaviest(&self.unshared(axis))).product();
        pairs.map(|cases| self.pair(cases)).max().unwrap() * depth
    }

    fn additive(&self) -> Q {
        let slack = |axis: usize| -> Q { self.axes[axis].iter().map(|kind| &kind.slack).sum() };
        if self.axes.len() == 1 {
            return slack(0);
        }
        let (delta, epsilon) = (number(get(self.spec, "packer.class_step").unwrap(), 0), self.ends.last().unwrap());
        // One side of each type, and so much sand.
        let total = |weights: &[Q], sand: &Q| -> Q {
            let (slope, steps) = weights.split_last().unwrap();
            steps.iter().sum::<Q>() + slope * sand
        };
        let both = |sand: &Q| total(&self.unshared(0), sand) * total(&self.unshared(1), sand);
        let own: Vec<Q> = self.axes[0].iter().map(|kind| &kind.blue + &kind.red).collect();
        let orientation = slack(0) + slack(1) * total(&own, &(epsilon / &delta));
        let columns: Q = (2..self.axes.len()).map(|axis| slack(axis) * both(&(epsilon / &delta))).sum();
        orientation * whole(2) + both(epsilon) / (Q::one() - delta) + columns
    }
}

/// Derives a spec's bound, asserts that the analyser has the same, and returns the base ratio.
pub fn agreed_ratio(text: &str) -> Q {
    let spec = DeValue::Table(DeTable::parse(text).unwrap().into_inner());
    let (product, analysis) = (Product::new(&spec), of_text(text));
    let (ratio, additive) = (product.base_ratio(), product.additive().ceil().to_f64().unwrap());
    println!(
        "second checker, {}D: base ratio {ratio} = {}, additive {additive}",
        product.axes.len(),
        ratio.to_f64().unwrap()
    );
    assert_eq!(analysis.base_ratio_exact().unwrap().parse(), Ok(ratio.clone()));
    // The analyser rounds each term of the constant up.
    assert!((additive..=additive * 1.00001 + 1.0).contains(&analysis.additive().unwrap()));
    ratio
}

fn decimal(ten_thousandths: u32) -> Q {
    whole(ten_thousandths) / whole(10_000)
}

#[test]
fn segments() {
    assert!(agreed_ratio(&text_of("tuned_harmonic_1d")) < whole(1_578_166) / whole(1_000_000));
}

#[test]
fn rectangles() {
    assert!(agreed_ratio(&text_of("tuned_harmonic")) < decimal(25_227));
}

#[test]
fn boxes() {
    assert!(agreed_ratio(&text_of("tuned_harmonic_3d")) < decimal(42_779));
}

/// Asserts that the checker proves the analyser's ratio, rounded up to six places, and not 2 · 10⁻⁶ less.
pub fn agreed_cubes(text: &str) -> Q {
    let spec = DeValue::Table(DeTable::parse(text).unwrap().into_inner());
    let (cubes, analysis) = (cubes::Cubes::new(&spec), of_text(text));
    let millionths = (analysis.base_ratio_exact().unwrap().parse::<Q>().unwrap() * whole(1_000_000)).ceil();
    let [ratio, less] = [0, 2].map(|less| (&millionths - whole(less)) / whole(1_000_000));
    assert!(cubes.proves(&ratio) && !cubes.proves(&less));
    assert_eq!(cubes.additive().ceil().to_f64(), analysis.additive());
    println!("second checker, cubes: ratio {}, additive {}", ratio.to_f64().unwrap(), cubes.additive().ceil());
    ratio
}

#[test]
fn squares() {
    assert!(agreed_cubes(&text_of("tuned_squares")) < decimal(20_603));
}

#[test]
fn cubes() {
    assert!(agreed_cubes(&text_of("tuned_cubes")) < decimal(25_125));
}

#[test]
fn rectangles_that_may_turn() {
    let text = text_of("tuned_rotating");
    let (ratio, additive) = rotating::bound(&DeValue::Table(DeTable::parse(&text).unwrap().into_inner()));
    println!("second checker, rotating: base ratio {ratio}, additive {}", additive.ceil());
    let analysis = of_text(&text);
    assert_eq!(analysis.base_ratio_exact().unwrap().parse(), Ok(ratio.clone()));
    assert!(ratio < decimal(24_416) && additive.ceil().to_f64() == analysis.additive());
}

#[test]
fn a_stored_spec_without_red_sand_keeps_its_ratio() {
    let ratio = agreed_ratio(include_str!("../../corpus/specs/tuned_harmonic.toml"));
    assert_eq!(ratio.to_string(), "1960565927735223831805866785521/775093075633800000000000000000");
}
