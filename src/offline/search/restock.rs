//! Searches of the same items in other stock. They keep a job from coming out worse than one with less stock, which a
//! search that is far from its end otherwise often does.

use super::crew::Crew;
use super::window::renamed;
use crate::error::Result;
use crate::offline::budget::Budget;
use crate::offline::incumbent::Incumbent;
use crate::offline::instance::Instance;
use crate::offline::plan::most_valuable;
use crate::rules::{Container, UNLIMITED};

/// A shorter list is searched to about its end, and a longer one hardly at all.
const LONG_LIST: std::ops::RangeInclusive<u64> = 500..=200_000;
/// With fewer bins, which ones they are matters more than how they are filled.
const MIN_BINS: u64 = 4;
/// One part in this many of the work is kept for the last search: with a bin too few, or with all kinds of stock.
const LAST_SHARE: u64 = 4;
/// Stock may be enough if the first plan takes no more than one part in this many too much.
const WITHIN_REACH: u64 = 7;
/// How many kinds of stock are tried alone.
const KINDS_TRIED: usize = 2;

pub(super) struct Restocker<'a, const D: usize> {
    pub(super) crew: &'a Crew<D>,
    /// Makes the first plan of an instance, with its bounds.
    pub(super) start: &'a dyn Fn(&Instance<D>, &mut Budget) -> Result<Incumbent<D>>,
    /// Whether the items have values of their own.
    pub(super) has_values: bool,
}

impl<const D: usize> Restocker<'_, D> {
    /// Spends the steps on the instance, or on its items in other stock. The time is `likely` to allow so many.
    pub(super) fn improve(
        &self,
        instance: &Instance<D>,
        incumbent: &mut Incumbent<D>,
        mut steps: u64,
        likely: u64,
        budget: &mut Budget,
    ) -> Result<()> {
        let (before, likely) = (budget.spent(), likely.min(steps));
        let is_worthwhile = likely > 0 && !incumbent.is_settled() && budget.interruption().is_none();
        if is_worthwhile && instance.opening.is_none() && incumbent.objective.bins >= MIN_BINS {
            if instance.containers.len() > 1 {
                let share = likely - likely / LAST_SHARE;
                self.best_kind_alone(instance, incumbent, share, budget)?;
                steps -= share.min(budget.spent() - before);
            } else if LONG_LIST.contains(&instance.items) && self.one_kind(instance, incumbent, likely, budget)? {
                steps -= likely;
            }
        }
        self.crew.improve(instance, incumbent, steps, budget);
        Ok(())
    }

    /// Searches as if the stock had no end, and then for the most that one bin less takes, which keeps each small gain.
    /// So the search is the same for every count near the one that it needs. It does nothing for others, and says so.
    fn one_kind(
        &self,
        instance: &Instance<D>,
        incumbent: &mut Incumbent<D>,
        steps: u64,
        budget: &mut Budget,
    ) -> Result<bool> {
        let (count, endless) = (instance.containers[0].count, restocked(instance, 0, UNLIMITED));
        if incumbent.least_value_left > 0 {
            return Ok(false);
        }
        let mut all = if count == UNLIMITED { incumbent.clone() } else { (self.start)(&endless, budget)? };
        if all.objective.bins.saturating_sub(count) > 1 + count / WITHIN_REACH {
            return Ok(false);
        }
        self.crew.improve(&endless, &mut all, steps - steps / LAST_SHARE, budget);
        let (bins, is_settled) = (all.objective.bins, all.is_settled());
        incumbent.offer(instance, most_valuable(&all.plan, count));
        if bins <= count {
            (incumbent.least_cost, incumbent.is_abandoned) =
                (all.least_cost.max(incumbent.least_cost), all.is_abandoned);
        }
        if (bins > count || !is_settled) && bins > 1 && budget.interruption().is_none() {
            let mut short = restocked(instance, 0, count.min(bins - 1));
            if bins <= count || !self.has_values {
                short = short.valued_by_volume();
            }
            let plan = most_valuable(&renamed(&short, &all.plan, |shape| shape, |_| 0), short.containers[0].count);
            let mut most = Incumbent { least_cost: all.least_cost, ..Incumbent::new(&short, plan) };
            self.crew.improve(&short, &mut most, steps / LAST_SHARE, budget);
            incumbent.offer(instance, renamed(instance, &most.plan, |shape| shape, |_| 0));
        }
        Ok(true)
    }

    /// Some first plans and strategies need one kind of stock. Where one alone starts about as well as the mix, it gets
    /// these steps.
    fn best_kind_alone(
        &self,
        instance: &Instance<D>,
        incumbent: &mut Incumbent<D>,
        steps: u64,
        budget: &mut Budget,
    ) -> Result<()> {
        let takes_all = |&kind: &usize| {
            instance.containers[kind].count >= instance.items
                && instance.shapes.iter().all(|it| instance.takes(kind, it))
        };
        let (mixed, mut tried) = (incumbent.objective.cost, Vec::new());
        for kind in
            instance.by_rate().into_iter().filter(takes_all).take(KINDS_TRIED).filter(|_| instance.rules.sets.is_none())
        {
            let alone = restocked(instance, kind, UNLIMITED);
            tried.push(((self.start)(&alone, budget)?, alone, kind));
        }
        if let Some((mut best, alone, kind)) = tried.into_iter().min_by_key(|(best, ..)| best.objective) {
            if best.objective.cost <= mixed + mixed / 100 {
                self.improve(&alone, &mut best, steps, steps, budget)?;
            }
            incumbent.offer(instance, renamed(instance, &best.plan, |shape| shape, |_| kind));
        }
        Ok(())
    }
}

/// The same items, and so many bins of one container.
pub(super) fn restocked<const D: usize>(instance: &Instance<D>, container: usize, count: u64) -> Instance<D> {
    Instance { containers: vec![Container { count, ..instance.containers[container] }], ..instance.clone() }
}
