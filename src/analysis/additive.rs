//! The additive constant of a product: what its unfinished groups, slices and bins can cost.

use num_traits::{One, Zero};

use super::product_weights::sharing;
use super::weighting::Weighting;
use crate::spec::{Algorithm, Product, Rational, Symmetry, ratio};

/// A whole C with cost ≤ max_j Σ λ_j + C, for the weightings of `ProductWeights`.
///
/// Each cross-section has its own copy of the next axis's algorithm, which may use [`slack`] slices
/// beyond the weight of its items. Each such slice weighs what its cross-section does.
pub(super) fn additive(product: &Product) -> Rational {
    let step: &Rational = &product.class_step;
    let weightings: Vec<Weighting> = product.axes.iter().map(|axis| Weighting::unshared(axis)).collect();
    let mut total = slack(&product.axes[0]);
    if product.axes.len() == 1 {
        return total.ceil();
    }
    let mut classes: Vec<Rational> = weightings.iter().map(|weighting| class_weights(weighting, step)).collect();
    total += slack(&product.axes[1]) * &classes[0];
    if product.symmetry == Symmetry::Balanced {
        let shared = [&weightings[0], &weightings[1]].map(sharing(product));
        // Each half may be ahead by half an item in every cell.
        let cells: Rational = shared.iter().map(|side| step_weights(side) + &side.slope * &side.epsilon).product();
        total = total * ratio(2, 1) + cells / (Rational::one() - step);
        // Further axes round both sides among the classes of both algorithms.
        let larger: &Rational = (&weightings[0].epsilon).max(&weightings[1].epsilon);
        classes.splice(..2, shared.iter().map(|side| shared_class_weights(side, larger, step)));
    }
    for (axis, algorithm) in product.axes.iter().enumerate().skip(2) {
        total += slack(algorithm) * classes[..axis].iter().product::<Rational>();
    }
    total.ceil()
}

/// By how much one copy's bins can exceed its items' weight, in any case.
pub(super) fn slack(algorithm: &Algorithm) -> Rational {
    let unfinished = |per_bin: u32| -> Rational { ratio(per_bin - 1, per_bin) };
    let groups = algorithm.types.iter().map(|size_type| match size_type.red_per_bin {
        0 => unfinished(size_type.blue_per_bin),
        // Rounding the reds down leaves up to one more blue item.
        red_per_bin => Rational::one() + unfinished(red_per_bin),
    });
    // Red sand has an open group too, and falls short of its share by less than ε, which is then blue.
    let red_sand = algorithm.sand_space().map(|_| (Rational::one() - &algorithm.epsilon).recip());
    Rational::one() + sum_up(groups.chain(red_sand))
}

pub(super) fn step_weights(weighting: &Weighting) -> Rational {
    sum_up(weighting.steps.iter().map(|step| step.weight.clone()))
}

/// The total weight of one side from each class. The geometric classes' ends sum to ε/δ.
pub(super) fn class_weights(weighting: &Weighting, class_step: &Rational) -> Rational {
    step_weights(weighting) + &weighting.slope * &weighting.epsilon / class_step
}

/// Likewise where the geometric classes that start at `larger`, the other ε, cut the sides too.
fn shared_class_weights(weighting: &Weighting, larger: &Rational, class_step: &Rational) -> Rational {
    let own = class_weights(weighting, class_step);
    if *larger == weighting.epsilon {
        return own;
    }
    let densities = weighting.steps.iter().filter(|step| step.upper <= *larger).map(|step| &step.weight / &step.lower);
    (own + densities.fold(weighting.slope.clone(), Ord::max) * larger / class_step) / (Rational::one() - class_step)
}

/// A sum with each term rounded up to a millionth. An exact one could have a thousand different denominators.
fn sum_up(terms: impl Iterator<Item = Rational>) -> Rational {
    let million = ratio(1_000_000, 1);
    terms.fold(Rational::zero(), |sum, term| sum + (term * &million).ceil()) / million
}
