//! Divides the steps of a search among its lanes.

use super::rounds;
use super::settings::STEPS_A_UNIT;
use super::strategy::{Chooser, Lane, LaneRole};
use crate::model::limits::Limits;
use crate::offline::budget::Budget;
use crate::offline::incumbent::Incumbent;
use crate::offline::instance::Instance;

/// The effort that each lane before it has spent when a lane joins. So a run begins as one of less effort does, and
/// cannot end worse for its lanes. The threads only share them out.
const JOINS: [u64; 8] = [0, 0, 1000, 1000, 2500, 2500, 2500, 2500];

#[derive(Clone)]
pub(super) struct Crew<const D: usize> {
    pub(super) chooser: Chooser<D>,
    /// In steps, for each lane.
    joins: Vec<u64>,
    /// The most steps that the time is likely to allow a lane.
    horizon: u64,
    /// The steps without a gain after which they give up.
    pub(super) patience: u64,
    seed: u64,
    threads: usize,
}

impl<const D: usize> Crew<D> {
    /// The run has `steps`, if it has an effort, and the time is likely to allow `expected`.
    pub(super) fn new(
        chooser: Chooser<D>,
        limits: &Limits,
        steps: Option<u64>,
        expected: u64,
        patience: Option<u64>,
    ) -> Self {
        let Limits { seconds, threads, seed, .. } = *limits;
        let joins = steps.map_or_else(|| vec![0; threads.max(2)], |_| JOINS.map(|effort| effort * STEPS_A_UNIT).into());
        let patience = patience.map_or(u64::MAX, |effort| effort.saturating_mul(STEPS_A_UNIT));
        let crew = Self { chooser, joins, horizon: u64::MAX, patience, seed, threads };
        let turns = crew.divide(steps.unwrap_or(expected)).0.div_ceil(threads.max(1)) as u64;
        Self { horizon: seconds.map_or(u64::MAX, |_| expected / turns), ..crew }
    }

    /// How many lanes so many steps reach, and how far those go.
    fn divide(&self, steps: u64) -> (usize, u64) {
        let joins = &self.joins;
        let until = |lanes: usize| (steps + joins[..lanes].iter().sum::<u64>()) / lanes as u64;
        let lanes = (2..joins.len()).find(|&lanes| until(lanes) <= joins[lanes]).unwrap_or(joins.len());
        (lanes, until(lanes))
    }

    /// How many lanes work at once on so many steps.
    pub(super) fn abreast(&self, steps: u64) -> u64 {
        self.threads.clamp(1, self.divide(steps).0) as u64
    }

    pub(super) fn role(&self, lane: usize, steps: u64) -> LaneRole {
        LaneRole { lane, seed: self.seed, horizon: self.horizon.min(steps), needs_all: false }
    }

    pub(super) fn improve(
        &self,
        instance: &Instance<D>,
        incumbent: &mut Incumbent<D>,
        steps: u64,
        budget: &mut Budget,
    ) {
        let (joins, (lanes, allowance)) = (&self.joins, self.divide(steps));
        if !incumbent.is_settled() && allowance > 0 && budget.interruption().is_none() {
            let lane =
                |it: usize| self.chooser.outermost_lane(instance, incumbent, self.role(it, allowance - joins[it]));
            // Rounding can leave the last ones nothing to spend.
            let numbers = (0..lanes).filter(|&number| joins[number] < allowance);
            let lanes: Vec<(Lane<D>, u64)> = numbers.map(|number| (lane(number), joins[number])).collect();
            incumbent.is_abandoned = lanes.iter().all(|(lane, _)| lane.is_finished());
            rounds::run(instance, incumbent, lanes, allowance, self.patience, self.threads, budget);
        }
    }
}
