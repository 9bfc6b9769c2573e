//! The bound of a product: cost ≤ ratio · OPT + additive.

use std::collections::BTreeMap;
use std::sync::Arc;

use num_traits::One;

use super::additive::additive;
use super::grid::{Case, Grid};
use super::heaviest::Heaviest;
use super::knapsack::Work;
use super::numbers::{decimal, minimize};
use super::pairs::{self, Pair, PairBounds, default_mix};
use super::product_weights::{rounding_factor, sharing};
use super::square_items::squares_ratio;
use super::weighting::{Weighting, cases};
use crate::spec::{Algorithm, Bins, Product, Rational, Symmetry};

/// The search steps of one analysis: a second or two.
pub(super) const STEPS: u64 = 300_000_000;

#[derive(Clone, Debug, Default)]
pub(super) struct Proof {
    /// The most that one bin of cost 1 weighs.
    pub(super) base_ratio: Rational,
    /// What δ multiplies it by.
    pub(super) rounding: Rational,
    pub(super) additive: Rational,
    /// For a coin, `base_ratio` of either outcome alone.
    pub(super) single_run: Option<Rational>,
    pub(super) squares: Option<Rational>,
    /// Each case of the first algorithm, each further axis, and the deciding pseudo-weights.
    pub(super) weightings: Vec<Heaviest>,
    pub(super) pairs: Vec<Pair>,
    pub(super) sums: Vec<Sum>,
    pub(super) cut_short: bool,
}

/// A case that is bounded by a sum of terms, and so has no heaviest bin.
#[derive(Clone, Debug)]
pub(super) struct Sum {
    pub(super) case: usize,
    pub(super) mix: Rational,
    pub(super) terms: usize,
    /// What the terms leave uncovered. `bound` is this and their weights.
    pub(super) rest: Rational,
    pub(super) bound: Rational,
}

impl Proof {
    pub(super) fn new(product: &Product, steps: u64) -> Self {
        let mut work = Work::new(steps);
        let capacity = capacity(&product.bins);
        let as_shared = sharing(product);

        let stack = |(index, axis): (usize, &Arc<Algorithm>)| -> Heaviest {
            let own = Weighting::unshared(axis);
            let weighting = if index == 1 { as_shared(&own) } else { own };
            Heaviest::find(format!("algorithm {}", index + 1), weighting, &capacity, &mut work)
        };
        let stacked: Vec<Heaviest> = product.axes.iter().enumerate().skip(1).map(stack).collect();
        let second = stacked.first().map_or_else(Rational::one, |found| found.weight.clone());
        let further: Rational = stacked.iter().skip(1).map(|found| &found.weight).product();

        let first: &Algorithm = &product.axes[0];
        let grid = Grid::new(first, Weighting::unshared(first), &capacity);
        let mut weightings: Vec<Heaviest> = Vec::new();
        let mut separate: BTreeMap<usize, Rational> = BTreeMap::new();
        for case in cases(first) {
            let mix = choose_mix(product, &grid, case, &mut work);
            let weighting = as_shared(&Weighting::of_case(first, &product.bins, case, &mix));
            let full = Heaviest::find(case_name(case, &mix), weighting, &capacity, &mut work);
            let mut per_cost = full.weight.clone();
            let mut short: Option<Heaviest> = None;
            if let Bins::TwoSized { scale, .. } = &product.bins {
                let found =
                    Heaviest::find(format!("{}, short bin", full.name), full.weighting.clone(), scale, &mut work);
                per_cost = per_cost.max(&short.insert(found).weight / scale);
            }
            separate.insert(case, per_cost * &second);
            weightings.extend([full].into_iter().chain(short));
        }
        weightings.extend(stacked);

        let one_way = separate.values().max().expect("there is always case 0").clone();
        let PairBounds { pairs, weight, deciding } = match product.symmetry {
            Symmetry::None | Symmetry::Transposed => {
                PairBounds { pairs: Vec::new(), weight: one_way.clone(), deciding: Vec::new() }
            }
            Symmetry::Random | Symmetry::Balanced => pairs::bound(product, &separate, &capacity, &mut work),
        };
        weightings.extend(deciding);
        Self {
            base_ratio: weight * &further,
            rounding: rounding_factor(product),
            additive: additive(product),
            single_run: (product.symmetry == Symmetry::Random).then(|| one_way * further),
            squares: squares_ratio(product),
            weightings,
            pairs,
            sums: Vec::new(),
            cut_short: work.cut_short,
        }
    }

    pub(super) fn ratio(&self) -> Rational {
        &self.base_ratio * &self.rounding
    }
}

pub(super) fn case_name(case: usize, mix: &Rational) -> String {
    match case {
        0 => "algorithm 1, case 0".to_owned(),
        _ => format!("algorithm 1, case {case}, y = {}", decimal(mix, 18)),
    }
}

/// The side of the optimum's bin, as a fraction of the packer's.
pub(super) fn capacity(bins: &Bins) -> Rational {
    match bins {
        Bins::Augmented { scale } => scale.recip(),
        _ => Rational::one(),
    }
}

/// The hinted y, or else the one with the least P, which is convex in y.
pub(super) fn choose_mix(product: &Product, grid: &Grid, case: usize, work: &mut Work) -> Rational {
    let default = default_mix(product, case);
    match product.hints.mixes.get(&case) {
        Some(hint) => hint.clone(),
        None if default.is_one() || !work.afford(1) => default,
        None => minimize(|mix| grid.solve(&grid.weights(Case::new(case, mix)), work).bound),
    }
}
