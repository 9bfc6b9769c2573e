//! From a candidate in doubles to short exact numbers: its α, and the hints that its bound needs.

use super::candidate::Candidate;
use super::scenario::Scenario;
use crate::analysis::grid::Case;
use crate::analysis::knapsack::Work;
use crate::analysis::numbers::nearest;
use crate::analysis::pairs::{default_mix, estimate};
use crate::analysis::proof::{STEPS, choose_mix};
use crate::analysis::weighting::cases;
use crate::spec::hints::{Hints, PairHint};
use crate::spec::{Product, Rational, Symmetry, ratio};

/// The most decimals that an α keeps.
const PLACES: u32 = 5;

fn rounded(value: f64, places: u32) -> Rational {
    let scale = 10_u32.pow(places);
    ratio((value * f64::from(scale)).round() as i64, scale)
}

/// Rounds each α to its neighbour's or to as few decimals as leave the bound alone, and returns them.
pub(super) fn round_alphas(candidate: &mut Candidate, mut advance: impl FnMut(f64)) -> Vec<Rational> {
    let mut limit = candidate.weight() + 2e-6;
    let mut alphas: Vec<Rational> = Vec::new();
    for types in candidate.sharing() {
        advance(types.start as f64 / candidate.partition.bands.len() as f64);
        let alpha = candidate.partition.red_fractions()[types.start];
        let neighbour = alphas.last().filter(|_| alpha > 0.0).cloned();
        let mut chosen = Rational::default();
        for option in neighbour.into_iter().chain((1..=PLACES).map(|places| rounded(alpha, places))) {
            candidate.partition.colour(types.clone(), nearest(&option));
            candidate.measure();
            chosen = option;
            if candidate.weight() <= limit {
                break;
            }
        }
        limit = limit.max(candidate.weight());
        alphas.resize(types.end, chosen);
    }
    alphas
}

/// Each α to as many decimals as a linear program is good for.
pub(super) fn fine_alphas(candidate: &mut Candidate) -> Vec<Rational> {
    let alphas: Vec<Rational> = candidate.partition.red_fractions().iter().map(|&alpha| rounded(alpha, 7)).collect();
    alphas.iter().enumerate().for_each(|(index, alpha)| candidate.partition.colour(index..index + 1, nearest(alpha)));
    candidate.measure();
    alphas
}

/// All that a checker needs to reach the bound without a search. `product` is the candidate with its α rounded.
pub(super) fn hints(candidate: &Candidate, product: &Product) -> Hints {
    if matches!(product.symmetry, Symmetry::Random | Symmetry::Balanced) {
        return pair_hints(candidate, product);
    }
    if candidate.partition.is_fine {
        let fitted = candidate.scenarios.iter().map(|scenario| scenario.sides[0].case).filter(|case| case.number > 0);
        return Hints { mixes: fitted.map(|case| (case.number, rounded(case.mix, 7))).collect(), ..Hints::default() };
    }
    let mut work = Work::new(STEPS);
    let chosen =
        cases(&product.axes[0]).into_iter().map(|case| (case, choose_mix(product, &candidate.grid, case, &mut work)));
    Hints { mixes: chosen.filter(|(case, mix)| *mix != default_mix(product, *case)).collect(), ..Hints::default() }
}

/// Hints for the pairs whose default y and λ would raise the bound, each with no term of f that it can spare.
fn pair_hints(candidate: &Candidate, product: &Product) -> Hints {
    let weigh = |cases: [usize; 2], mixes: &[Rational; 2], terms: &[[Rational; 2]]| -> f64 {
        let [u, v]: [Vec<f64>; 2] = [0, 1].map(|side| candidate.grid.weights(Case::exact(cases[side], &mixes[side])));
        let terms: Vec<[f64; 2]> = terms.iter().map(|term| term.each_ref().map(nearest)).collect();
        estimate(&candidate.grid, [&u, &v], &terms, &mut Work::new(STEPS)).unwrap_or(f64::INFINITY)
    };
    let places: u32 = if candidate.partition.is_fine { PLACES + 1 } else { PLACES };
    type Choice = ([usize; 2], [Rational; 2], Vec<[Rational; 2]>);
    let possible: Vec<usize> = cases(&product.axes[0]);
    let choice = |scenario: &Scenario| -> Option<Choice> {
        let [first, second] = [scenario.sides.first()?.case, scenario.sides.get(1)?.case];
        let terms = scenario.shape.f_terms().into_iter().map(|term| term.map(|factor| rounded(factor, places)));
        let numbers = [first.number, second.number];
        numbers
            .iter()
            .all(|case| possible.contains(case))
            .then(|| (numbers, [first, second].map(|case| rounded(case.mix, places - 1)), terms.collect()))
    };
    let choices: Vec<Choice> = candidate.scenarios.iter().filter_map(choice).collect();
    let bound: f64 = choices.iter().map(|(cases, mixes, terms)| weigh(*cases, mixes, terms)).fold(0.0, f64::max);

    let mut hints = Hints::default();
    for (cases, mixes, mut terms) in choices {
        if weigh(cases, &cases.map(|case| default_mix(product, case)), &PairHint::terms_of(ratio(1, 2))) < bound - 1e-6
        {
            continue;
        }
        for index in (0..terms.len()).rev() {
            let term = terms.remove(index);
            if terms.is_empty() || weigh(cases, &mixes, &terms) > bound {
                terms.insert(index, term);
            }
        }
        let shortened = |places: u32| -> PairHint {
            let short = |value: &Rational| -> Rational { rounded(nearest(value), places) };
            let terms: Vec<[Rational; 2]> = match &terms[..] {
                // Scaling f changes nothing, so one term is a λ.
                [[a, b]] => PairHint::terms_of(short(&(a / (a + b)))),
                _ => terms.iter().map(|term| term.each_ref().map(short)).collect(),
            };
            PairHint { mixes: Some(mixes.each_ref().map(short)), terms: Some(terms) }
        };
        let holds = |hint: &PairHint| -> bool {
            hint.mixes.iter().zip(&hint.terms).all(|(mixes, terms)| weigh(cases, mixes, terms) <= bound)
        };
        hints.pairs.insert(cases, (2..places).map(shortened).find(holds).unwrap_or_else(|| shortened(places + 1)));
    }
    hints
}
