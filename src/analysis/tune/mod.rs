//! The search behind `packing tune`, for a first algorithm with a lower ratio.
//!
//! An outer loop changes the thresholds, the red spaces and γ at random. After each change a gradient
//! descent fits α, and every pair's y and f, against the heaviest bins found so far. A second stage does the
//! same with linear programs. All of that is in doubles and proves nothing: the ratio reported is the analyser's, for the text that is written.

mod bins;
mod candidate;
mod certificate;
mod extension;
mod mutation;
mod partition;
mod program;
mod refinement;
mod scenario;
mod shape;
mod smooth;
mod writer;

use std::sync::Arc;

use candidate::{Candidate, Schedule};
use partition::Partition;
use rand::SeedableRng;
use rand::seq::IndexedRandom;
use rand_xoshiro::SplitMix64;
use writer::{Template, alphas_of};

use super::heaviest::Heaviest;
use super::knapsack::Work;
use super::numbers::{decimal, nearest};
use super::proof::{STEPS, capacity};
use super::report::analyze;
use super::weighting::Weighting;
use crate::error::{Error, ErrorKind, Result};
use crate::spec::cubes::{MAX_PER_SIDE, MAX_TYPES};
use crate::spec::hints::Hints;
use crate::spec::{Algorithm, Bins, Product, Rational, Spec, Symmetry};

const SOFTNESS: f64 = 3e-4;
const FIRST_FIT: Schedule = Schedule { steps: 1500, stride: 3e-3, cooling: 5.0, softness: SOFTNESS };
const REFIT: Schedule = Schedule { steps: 200, stride: 1.5e-3, cooling: 4.0, softness: SOFTNESS };
const POLISH: Schedule = Schedule { steps: 8000, stride: 1e-3, cooling: 7.0, softness: 4e-6 };
/// What one more type or red space must gain to be worth having.
const PRICE: f64 = 1e-5;
/// Each refused change lets the next be worse by this much, so that the search never sticks.
const PATIENCE: f64 = 5e-6;
/// About how much two descents on one partition can differ.
const NOISE: f64 = 3e-5;
/// The shares of the work, roughly, that are done when the search and the pruning end.
const STAGES: [f64; 2] = [0.85, 0.95];

pub(crate) struct Settings {
    pub(crate) seed: u64,
    /// How many changes of partition to try.
    pub(crate) rounds: u32,
    /// How many more to try after those, with linear programs in place of the descent.
    pub(crate) lp_rounds: Option<u32>,
    /// The most red spaces that changes may lead to.
    pub(crate) red_spaces: usize,
    /// One over a smaller ε to start from.
    pub(crate) epsilon_denominator: Option<u32>,
}

pub(crate) struct Tuned {
    pub(crate) text: String,
    /// The exact base ratios of the given spec and of `text`. The second is never the larger.
    pub(crate) base_ratios: [Rational; 2],
}

impl Tuned {
    /// The base ratios, rounded up.
    pub(crate) fn figures(&self) -> [String; 2] {
        self.base_ratios.each_ref().map(|ratio| decimal(ratio, 6))
    }
}

/// `progress` gets the share of the work done, and an estimate of the base ratio reached.
pub(crate) fn tune(spec: &Spec, settings: &Settings, progress: &mut dyn FnMut(f64, f64)) -> Result<Tuned> {
    let given = tunable(spec)?;
    let denominator: u32 = settings.epsilon_denominator.unwrap_or(1);
    let start = extension::extended(&given.product, denominator);
    if given.cubes.is_some() {
        check_epsilon_of_cubes(denominator, start.axes[0].types.len())?;
    }
    let template = Template { product: start, ..given };
    let start: &Product = &template.product;
    // A candidate's weight leaves out the axes that only multiply it.
    let paired = matches!(start.symmetry, Symmetry::Random | Symmetry::Balanced);
    let factor = |axis: &Arc<Algorithm>| -> f64 {
        nearest(
            &Heaviest::find(String::new(), Weighting::unshared(axis), &capacity(&start.bins), &mut Work::new(STEPS))
                .weight,
        )
    };
    let others: f64 = start.axes.iter().skip(1 + usize::from(paired)).map(factor).product();

    // The search for a heavy bin of cubes is too slow for a descent. Only a descent can find a pair's f from nothing.
    let lp_rounds: Option<u32> = settings.lp_rounds.or(template.cubes.map(|_| settings.rounds));
    let descends = template.cubes.is_none() && (lp_rounds.is_none() || settings.rounds > 0 || paired);
    let first_share: f64 = if lp_rounds.is_none() { 1.0 } else { f64::from(u8::from(descends)) / 4.0 };
    let mut best = Candidate::new(&template, Partition::of(&start.axes[0], !descends, template.cubes.is_none()), None)?;
    let mut alphas: Vec<Rational> = Vec::new();
    if descends {
        let progress = &mut |share: f64, weight: f64| progress(first_share * share, weight * others);
        best = search(&template, best, settings, progress);
        if settings.rounds > 0 {
            best = prune(&template, best, progress);
        }
        best.descend(POLISH);
        let weight = best.weight();
        alphas = certificate::round_alphas(&mut best, |share| progress(STAGES[1] + (1.0 - STAGES[1]) * share, weight));
    }
    if let Some(rounds) = lp_rounds {
        let progress =
            &mut |share: f64, weight: f64| progress(first_share + (1.0 - first_share) * share, weight * others);
        best = refinement::refine(&template, best, rounds, settings.seed, settings.red_spaces, progress);
        alphas = certificate::fine_alphas(&mut best);
    }
    let hints = certificate::hints(&best, &template.product(&best.partition, &alphas)?);

    let write = |template: &Template, partition: &Partition, alphas: &[Rational], hints: &Hints| -> Result<_> {
        let ratio = base_ratio(&Spec::from_toml(&template.text("", partition, alphas, hints))?)?;
        let items: String = match template.cubes {
            Some(dimensions) => if dimensions == 2 { " squares" } else { " cubes" }.to_owned(),
            None => format!(", {}D", start.axes.len()),
        };
        let description = format!("Tuned Harmonic: online{items}, base ratio {}", decimal(&ratio, 6));
        Ok((template.text(&description, partition, alphas, hints), ratio))
    };
    let before = base_ratio(spec)?;
    let (mut text, mut after) = write(&template, &best.partition, &alphas, &hints)?;
    if after >= before {
        let Product { axes, hints, .. } = &given.product;
        (text, after) = write(&given, &Partition::as_given(&axes[0]), &alphas_of(&axes[0]), hints)?;
    }
    Ok(Tuned { text, base_ratios: [before, after] })
}

fn base_ratio(spec: &Spec) -> Result<Rational> {
    Ok(analyze(spec, None)?.proof.expect("whatever can be tuned has a ratio").base_ratio)
}

fn tunable(spec: &Spec) -> Result<Template> {
    let reason: &str = match Template::of(spec.method()) {
        Some(given) if matches!(given.product.bins, Bins::TwoSized { .. }) => "Variable Harmonic has no red items",
        Some(given) if given.product.axes[0].types.is_empty() => "its first algorithm is Next Fit, which has no types",
        Some(given) => return Ok(given),
        None => "its [packer] is not of kind \"product\" or \"cubes\"",
    };
    Err(Error::new(ErrorKind::Unsupported, format!("the spec has nothing to tune: {reason}")))
}

/// `types` is how many there are with an ε of one over `denominator`.
fn check_epsilon_of_cubes(denominator: u32, types: usize) -> Result<()> {
    let rule: String = if denominator > MAX_PER_SIDE {
        format!("it must be at least 1/{MAX_PER_SIDE}")
    } else if types > MAX_TYPES {
        format!("it makes {types} types, and there may be {MAX_TYPES} at most")
    } else {
        return Ok(());
    };
    let message = format!("--epsilon 1/{denominator} is too small for squares and cubes: {rule}");
    Err(Error::new(ErrorKind::InvalidArgument, message))
}

fn cost(candidate: &Candidate) -> f64 {
    candidate.score(SOFTNESS) + PRICE * (candidate.partition.bands.len() + candidate.partition.red_spaces.len()) as f64
}

/// The parent with another partition, refitted; `None` if that is no change or no valid spec.
fn refit(template: &Template, parent: &Candidate, partition: Partition) -> Option<Candidate> {
    if partition == parent.partition {
        return None;
    }
    let mut child = Candidate::new(template, partition, Some(parent)).ok()?;
    child.descend(REFIT);
    Some(child)
}

fn search(
    template: &Template,
    mut current: Candidate,
    settings: &Settings,
    progress: &mut dyn FnMut(f64, f64),
) -> Candidate {
    let mut random = SplitMix64::seed_from_u64(settings.seed);
    current.descend(FIRST_FIT);
    let mut best = current.clone();
    let mut acceptable = cost(&current);
    for round in 0..settings.rounds {
        progress(STAGES[0] * f64::from(round) / f64::from(settings.rounds), best.weight());
        let heavy = current.heavy_types(SOFTNESS);
        let focus = heavy.choose(&mut random).copied().unwrap_or(0);
        let partition = current.partition.changed(&mut random, focus, settings.red_spaces);
        match refit(template, &current, partition) {
            Some(child) if cost(&child) < acceptable => {
                (acceptable, current) = (cost(&child), child);
                if acceptable < cost(&best) {
                    best = current.clone();
                }
            }
            _ => acceptable += PATIENCE,
        }
    }
    best
}

/// Drops the red spaces, thresholds and unusual γ that are not worth their price.
fn prune(template: &Template, mut best: Candidate, progress: &mut dyn FnMut(f64, f64)) -> Candidate {
    type Change = fn(&mut Partition, usize);
    let (spaces, types) = (best.partition.red_spaces.len(), best.partition.bands.len());
    // Removals run from the end, so that the indices still to come stay valid.
    let passes: [(Vec<usize>, Change); 4] = [
        ((1..types).rev().collect(), Partition::merge),
        ((0..spaces).rev().collect(), Partition::remove_space),
        ((0..types).collect(), |partition, index| partition.regroup(index, 0, true)),
        ((0..types).collect(), |partition, index| partition.regroup(index, 0, false)),
    ];
    for ((indices, change), done) in passes.iter().zip(0..) {
        let share: f64 = STAGES[0] + (STAGES[1] - STAGES[0]) * f64::from(done) / passes.len() as f64;
        // A fair comparison starts from an ordinary descent, and not from the luckiest of many.
        best.descend(REFIT);
        let mut lowest = cost(&best);
        for &index in indices {
            progress(share, best.weight());
            let mut partition = best.partition.clone();
            change(&mut partition, index);
            partition.tidy();
            if let Some(child) = refit(template, &best, partition).filter(|child| cost(child) < lowest + NOISE) {
                (lowest, best) = (lowest.min(cost(&child)), child);
            }
        }
    }
    best
}
