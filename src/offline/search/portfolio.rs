//! Makes a lane of the spec's strategies: those that keep an instance's rules, and say that they suit it.

use super::open::{Shrink, Sizes};
use super::strategy::{Chooser, Entrant, Lane, STAND_IN, Situation, USUAL};
use super::{
    annealing, bin_by_bin, column_generation, deepest_first, exhaustive, kits, overloads, ruin_recreate, skyline,
    sublists, two_stages, value_correction, window,
};
use crate::spec::steering::{Shares, StrategyName};

fn entrant<const D: usize>(name: StrategyName) -> Entrant<D> {
    match name {
        StrategyName::Skyline => skyline::swaps::entrant(),
        StrategyName::SkylineBacktracking => skyline::backtrack::entrant(),
        StrategyName::ValueCorrection => value_correction::entrant(),
        StrategyName::ColumnGeneration => column_generation::entrant(),
        StrategyName::RuinRecreate => ruin_recreate::entrant(),
        StrategyName::Windows => window::entrant(),
        StrategyName::Exhaustive => exhaustive::entrant(),
        StrategyName::DeepestFirst => deepest_first::entrant(),
        StrategyName::Annealing => annealing::entrant(),
        StrategyName::Kits => kits::entrant(),
        StrategyName::BinByBin => bin_by_bin::entrant(),
        StrategyName::Sublists => sublists::entrant(),
        StrategyName::TwoStages => two_stages::entrant(),
        StrategyName::Overloads => overloads::entrant(),
    }
}

pub(super) fn chooser<const D: usize>(shares: Shares) -> Chooser<D> {
    Chooser { shares, compose }
}

fn compose<const D: usize>(situation: &Situation<D>) -> Lane<D> {
    let (&Situation { instance, role, chooser, .. }, mut lane) = (situation, Lane::default());
    if let Some(opening) = instance.opening {
        // The strategies know only closed bins.
        lane.add(USUAL, Box::new(Shrink::new(instance, Sizes::new(instance, opening), chooser, role)));
        return lane;
    }
    for takes_stand_ins in [false, true] {
        for (name, share) in chooser.shares.listed() {
            let Entrant { keeps, suits, start } = entrant(name);
            let suitability = instance.rules.are_among(keeps).then(|| suits(situation)).flatten();
            if let Some(suitability) = suitability.filter(|&it| (it == STAND_IN) == takes_stand_ins)
                && let Some(strategy) = start(situation)
            {
                lane.add(share * suitability.max(1), strategy);
            }
        }
        if !lane.is_finished() {
            break;
        }
    }
    lane
}
