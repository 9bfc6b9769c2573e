//! The best plan so far, and what makes a plan better.

use std::sync::Arc;

use super::audit;
use super::instance::Instance;
use super::plan::{Plan, Repeated};
use crate::geometry::grid::exact_volume;

/// With no more than this share of a bin still to place, a search is near a gain.
pub(super) const NEAR: f64 = 0.03;

/// How good a plan is. Less is better, and an earlier field outweighs all later ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Objective {
    pub(super) value_left: u128,
    pub(super) items_left: u64,
    pub(super) cost: u128,
    /// Of the bins.
    pub(super) volume: u128,
    pub(super) bins: u64,
}

impl Objective {
    pub(super) fn of<const D: usize>(instance: &Instance<D>, plan: &Plan<D>) -> Self {
        let mut objective =
            Self { value_left: instance.value, items_left: instance.items, cost: 0, volume: 0, bins: 0 };
        for Repeated { pattern, repeats } in plan {
            let fixed_cost = instance.containers[pattern.container].cost.into();
            let times = u128::from(*repeats);
            objective.value_left -= pattern.value * times;
            objective.items_left -= pattern.items * repeats;
            objective.cost += instance.opening.map_or(fixed_cost, |opening| opening.cost(&pattern.capacity)) * times;
            objective.volume = objective.volume.saturating_add(exact_volume(&pattern.capacity).saturating_mul(times));
            objective.bins += repeats;
        }
        objective
    }
}

/// The best plan so far, and what is proved about all plans.
#[derive(Clone, Debug)]
pub(super) struct Incumbent<const D: usize> {
    pub(super) plan: Arc<Plan<D>>,
    pub(super) objective: Objective,
    /// No plan that packs everything costs less.
    pub(super) least_cost: u128,
    /// No plan leaves less.
    pub(super) least_value_left: u128,
    /// Whether an exhaustive search has found nothing better than `plan`.
    pub(super) is_proved: bool,
    /// Whether the spec has no strategy for the instance.
    pub(super) is_abandoned: bool,
    /// Whether a search has all but found a better plan.
    pub(super) is_near_a_gain: bool,
}

impl<const D: usize> Incumbent<D> {
    pub(super) fn new(instance: &Instance<D>, plan: Plan<D>) -> Self {
        audit::check(instance, &plan, &Plan::new());
        let objective = Objective::of(instance, &plan);
        Self {
            plan: Arc::new(plan),
            objective,
            least_cost: 0,
            least_value_left: 0,
            is_proved: false,
            is_abandoned: false,
            is_near_a_gain: false,
        }
    }

    /// Keeps the plan if it is better, and says so.
    pub(super) fn offer(&mut self, instance: &Instance<D>, plan: Plan<D>) -> bool {
        audit::check(instance, &plan, &self.plan);
        let objective = Objective::of(instance, &plan);
        let is_better = objective < self.objective;
        if is_better {
            (self.plan, self.objective, self.is_near_a_gain) = (Arc::new(plan), objective, false);
        }
        is_better
    }

    pub(super) fn merge(&mut self, other: Self) {
        if other.objective < self.objective {
            (self.plan, self.objective, self.is_near_a_gain) = (other.plan, other.objective, false);
        }
        self.is_near_a_gain |= other.is_near_a_gain && other.objective == self.objective;
        self.least_cost = self.least_cost.max(other.least_cost);
        self.least_value_left = self.least_value_left.max(other.least_value_left);
        self.is_proved |= other.is_proved;
    }

    pub(super) fn is_complete(&self) -> bool {
        self.objective.items_left == 0
    }

    /// Whether the plan meets its bound, so that searching on is no use.
    pub(super) fn is_settled(&self) -> bool {
        let is_full = self.least_value_left > 0 && self.objective.value_left <= self.least_value_left;
        self.is_proved || if self.is_complete() { self.objective.cost <= self.least_cost } else { is_full }
    }
}
