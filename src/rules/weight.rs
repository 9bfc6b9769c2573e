//! The items of a bin weigh no more than it may carry.

use super::rule::{Carried, Rule};
use super::shape::{Container, Shape, UNLIMITED};
use crate::error::Result;
use crate::model::problem::Problem;
use crate::model::stock::Stock;

pub(super) const WORDS: &str = "a weight limit";

pub(super) fn is_stated(problem: &Problem) -> bool {
    problem.stock.iter().any(|stock| stock.max_weight.is_some())
}

/// Of all copies of all items.
pub(super) fn total(problem: &Problem) -> u128 {
    problem.items.iter().map(|kind| u128::from(kind.weight) * u128::from(kind.count)).sum()
}

#[derive(Clone, Debug)]
pub(crate) struct Weight {
    /// Of all items.
    total: u128,
}

impl Weight {
    /// The most that a bin of this stock may carry, if that can bind.
    pub(crate) fn limit(&self, stock: &Stock) -> Option<u64> {
        stock.payload().filter(|&most| stock.count != Some(0) && self.total > most.into())
    }
}

impl<const D: usize> Rule<D> for Weight {
    const READS_WEIGHTS: bool = true;

    fn new(problem: &Problem) -> Result<Option<Self>> {
        Ok(Some(Self { total: total(problem) })
            .filter(|rule| problem.stock.iter().any(|stock| rule.limit(stock).is_some())))
    }

    #[inline]
    fn allowance(&self, container: &Container<D>, carried: Carried, shape: &Shape<D>) -> u64 {
        match container.max_weight {
            UNLIMITED => UNLIMITED,
            most => most.saturating_sub(carried.weight).checked_div(shape.weight).unwrap_or(UNLIMITED),
        }
    }
}
