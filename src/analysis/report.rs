//! The guarantee of a spec.

use super::heaviest::describe_bin;
use super::numbers::{PLACES, decimal, fraction, rounded_up};
use super::proof::{Proof, STEPS};
use super::{conditions, cubes, rotating};
use crate::error::Result;
use crate::spec::guard::{Guard, Level};
use crate::spec::{Method, Spec, ratio};

/// What a spec guarantees: `cost ≤ ratio · OPT + additive` on every input, under its [conditions](Self::conditions).
///
/// The figures are `None` where no bound is proved. They are exact rationals, rounded up to doubles.
/// `Display` gives a report in words, and `{:#}` adds the table of each weighting.
#[derive(Clone, Debug)]
pub struct Analysis {
    pub(super) description: String,
    pub(super) proof: Option<Proof>,
    dimensions: usize,
    base_ratio_exact: Option<String>,
    conditions: Vec<String>,
    worst_bins: Vec<String>,
}

/// Proves a spec's guarantee. `dimensions` picks among those that the spec packs in; `None` means the
/// only one, or 2 where there are several.
///
/// The work is bounded, and the result is the same on every machine.
pub fn analyze(spec: &Spec, dimensions: Option<usize>) -> Result<Analysis> {
    let dimensions: usize = match (dimensions, spec.dimensions()) {
        (Some(chosen), _) | (None, &[chosen]) => chosen,
        (None, _) => 2,
    };
    spec.check_dimensions(dimensions)?;
    let mut conditions: Vec<String> = Vec::new();
    let proof = prove(spec.method(), dimensions, &mut conditions);
    conditions.extend(proof.iter().filter(|proof| proof.cut_short).map(|_| conditions::CUT_SHORT.to_owned()));
    Ok(Analysis {
        description: spec.description().to_owned(),
        dimensions,
        base_ratio_exact: proof.as_ref().map(|proof| fraction(&proof.base_ratio)),
        worst_bins: proof.iter().flat_map(|proof| proof.weightings.iter().map(describe_bin)).collect(),
        conditions,
        proof,
    })
}

fn prove(method: &Method, dimensions: usize, conditions: &mut Vec<String>) -> Option<Proof> {
    match method {
        Method::Product(product) => {
            conditions.extend(conditions::of_product(product));
            Some(Proof::new(product, STEPS))
        }
        Method::Cubes(spec) => {
            conditions.extend(conditions::CUBES.map(str::to_owned));
            Some(cubes::prove(spec, STEPS))
        }
        Method::Rotating(spec) => {
            conditions.extend(conditions::ROTATING.map(str::to_owned));
            Some(rotating::prove(spec, STEPS))
        }
        Method::Guard(guard) => Some(prove_guard(guard, dimensions, conditions)),
        Method::Search(search) if !search.defaults.leave_it_plain() => {
            conditions.push(conditions::SEARCH_WITH_RULES.to_owned());
            None
        }
        Method::Search(search) => {
            conditions.push(conditions::SEARCH.to_owned());
            prove(&search.baseline, dimensions, conditions)
        }
        Method::BestFit(_) => {
            conditions.push(conditions::BEST_FIT.to_owned());
            None
        }
        Method::Atlas(_) => {
            conditions.push(conditions::ATLAS.to_owned());
            None
        }
        Method::SquareScheme(_) => {
            conditions.push(conditions::SQUARE_SCHEME.to_owned());
            None
        }
    }
}

/// The bound of the outermost guard. Those of the guards inside it hold only for a time, and become conditions.
fn prove_guard(guard: &Guard, dimensions: usize, conditions: &mut Vec<String>) -> Proof {
    let prove_level = |level: &Level| -> Proof {
        let proof = Proof::new(&level.guaranteed_in(dimensions).product(), STEPS);
        // Best fit may spend up to the general ratio on squares too.
        Proof { additive: &proof.additive + ratio(level.allowance, 1), squares: None, ..proof }
    };
    let outermost = &guard.levels[0];
    conditions.push(conditions::of_guard(outermost.allowance));
    let mut undisturbed = outermost.advance();
    for level in &guard.levels[1..] {
        let proof = prove_level(level);
        conditions.push(conditions::of_inner_guard(&decimal(&proof.ratio(), PLACES), &proof.additive, undisturbed));
        undisturbed = undisturbed.min(level.advance());
    }
    conditions.extend(conditions::of_product(&outermost.guaranteed_in(dimensions).product()));
    prove_level(outermost)
}

impl Analysis {
    /// The number of dimensions that the analysis is for.
    pub fn dimensions(&self) -> usize {
        self.dimensions
    }

    /// The ratio before small sides are rounded up: the limit of [`ratio`](Self::ratio) as δ goes to 0.
    pub fn base_ratio(&self) -> Option<f64> {
        self.proof.as_ref().map(|proof| rounded_up(&proof.base_ratio))
    }

    /// [`base_ratio`](Self::base_ratio) as `"p/q"`, in lowest terms.
    pub fn base_ratio_exact(&self) -> Option<&str> {
        self.base_ratio_exact.as_deref()
    }

    /// The ratio of the guarantee, with the spec's δ.
    pub fn ratio(&self) -> Option<f64> {
        self.proof.as_ref().map(|proof| rounded_up(&proof.ratio()))
    }

    /// The additive constant of the guarantee, in bins. It goes with each of the ratios that include δ.
    pub fn additive(&self) -> Option<f64> {
        self.proof.as_ref().map(|proof| rounded_up(&proof.additive))
    }

    /// A better ratio for square items in a square bin, with δ, where one is proved.
    pub fn squares_ratio(&self) -> Option<f64> {
        self.proof.as_ref()?.squares.as_ref().map(rounded_up)
    }

    /// For a spec that tosses a coin, the ratio that holds whatever the seed, with δ. Exactly when this
    /// is given, [`ratio`](Self::ratio) holds only in expectation.
    pub fn single_run_ratio(&self) -> Option<f64> {
        let proof: &Proof = self.proof.as_ref()?;
        Some(rounded_up(&(proof.single_run.as_ref()? * &proof.rounding)))
    }

    /// Whether a search ran out of work. The bound is then valid, but may be loose.
    pub fn is_cut_short(&self) -> bool {
        self.proof.as_ref().is_some_and(|proof| proof.cut_short)
    }

    /// What holds and when, or why nothing does, in sentences.
    pub fn conditions(&self) -> &[String] {
        &self.conditions
    }

    /// One line for each weighting of the proof, with the heaviest bin under it.
    pub fn worst_bins(&self) -> &[String] {
        &self.worst_bins
    }
}
