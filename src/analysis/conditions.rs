//! What a guarantee means, and when it holds, in plain words.

use crate::spec::{Bins, Product, Rational, Symmetry};

pub(super) const BEST_FIT: &str =
    "No bound is proved for best fit without a guard. Put it inside a packer of kind \"guard\" to get one.";
pub(super) const ATLAS: &str = "An atlas has no worst-case ratio: removals can leave one small item on every page. \
    On a stream or a whole list, this spec is best fit without a guard, for which no bound is proved either.";
pub(super) const SEARCH: &str = "For equal bins without limits, and with no rule but padding, a margin and \
    edge-to-edge cuts in any number of stages, the search never uses more \
    bins than its baseline does, so it has the baseline's bound. That needs a run that is not interrupted and, from \
    `solve`, no more copies than two million and 16 for each kind.";
pub(super) const SEARCH_WITH_RULES: &str =
    "No ratio is claimed, because the spec has default rules that its baseline does not keep.";
pub(super) const SQUARE_SCHEME: &str = "No ratio is claimed in advance, because the scheme runs with coarser parameters \
    than its theorem needs. Each result carries a proven lower bound, and is marked as certified only if \
    bins ≤ (14/9 + ε) · lower bound + 2.";
pub(super) const CUT_SHORT: &str =
    "The search was cut short. The bound is valid, but may be looser than this method could prove.";

const UNIFORM: &str =
    "Cost is the number of bins, and OPT the fewest that hold the same items, with the same padding and margin.";
const FLUSH: &str = "A flush restarts the packer, so the bound holds for each stretch between flushes on its own.";
pub(super) const CUBES: [&str; 3] = [
    UNIFORM,
    "The bin and every item have equal sides. The heaviest bins are counts that the proof cannot rule out, and need not \
     have a packing.",
    FLUSH,
];
pub(super) const ROTATING: [&str; 3] = [
    UNIFORM,
    "The bin is a square, and every item is a square or may rotate. The bound holds against an OPT that may \
     give any item a quarter turn.",
    FLUSH,
];

pub(super) fn of_guard(allowance: u64) -> String {
    format!(
        "The guard has the ratio of its guaranteed packer. Its allowance of {allowance} bins is part of the additive constant."
    )
}

pub(super) fn of_inner_guard(ratio: &str, additive: &Rational, undisturbed: u64) -> String {
    format!(
        "An inner guard keeps cost ≤ {ratio} · OPT + {additive} as well, until a guard around it steps in. \
         None does before {undisturbed} bins are in use."
    )
}

pub(super) fn of_product(product: &Product) -> Vec<String> {
    let mut conditions: Vec<String> = Vec::new();
    if product.symmetry == Symmetry::Random {
        conditions.push(
            "The ratio holds in expectation only, over the coin, for an input chosen without knowing the seed. \
             One run has only the single-run ratio."
                .into(),
        );
    }
    conditions.push(match &product.bins {
        Bins::Uniform => UNIFORM.into(),
        Bins::TwoSized { scale, .. } => format!(
            "A full bin costs 1 and a short bin {scale}, for the packer and for OPT. The bound is for no padding and no margin."
        ),
        Bins::Augmented { scale } => format!(
            "Cost counts bins {scale} times as long on every side, and OPT counts bins of the given size, which every item \
             must fit. The bound is for no padding and no margin."
        ),
    });
    if product.axes.len() > 1 {
        conditions.push(
            "The bound holds against unrotated packings only: OPT turns no item, except one that does not fit as given, \
             which it turns as the packer does."
                .into(),
        );
    }
    if product.axes.iter().skip(1).any(|axis| axis.has_red_items()) {
        conditions.push(
            "An algorithm other than the first has red items. They are weighed as if they never shared a slice with blue \
             ones, which is valid, and gives no credit for them."
                .into(),
        );
    }
    conditions.push(FLUSH.into());
    conditions
}
