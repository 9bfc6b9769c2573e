//! Searches of the same items in other stock. They keep a job from coming out worse than one with less stock, which a
//! search that is far from its end otherwise often does.

use super::column_generation::MAX_ROWS;
use super::crew::Crew;
use super::first;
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
/// The search of endless stock ends once one part in this many has brought no gain.
const PATIENCE_SHARE: u64 = 8;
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
        // It takes further first plans, which nothing interrupts.
        let is_affordable = instance.items <= *LONG_LIST.end() && first::steps(instance) / 2 < likely;
        let is_wanted = !incumbent.is_settled() && budget.interruption().is_none();
        if is_affordable && is_wanted && instance.opening.is_none() && incumbent.objective.bins >= MIN_BINS {
            let most = likely - likely / LAST_SHARE;
            steps -= if instance.containers.len() > 1 {
                self.best_kind_alone(instance, incumbent, most, budget)?;
                most.min(budget.spent() - before)
            } else {
                self.one_kind(instance, incumbent, most, likely, budget)?
            };
        }
        self.crew.improve(instance, incumbent, steps, budget);
        Ok(())
    }

    /// Searches as if the stock had no end, for up to `most` steps, and then for the most that one bin less takes, which
    /// keeps each small gain. So the search is the same for every count that is nearly enough. Returns the steps that it used.
    fn one_kind(
        &self,
        instance: &Instance<D>,
        incumbent: &mut Incumbent<D>,
        most: u64,
        steps: u64,
        budget: &mut Budget,
    ) -> Result<u64> {
        // The linear program for bars and sheets comes near their best in any stock, and loses its patterns at a break.
        let is_programmed =
            D < 3 && instance.shapes.len() <= MAX_ROWS && instance.items >= 3 * instance.shapes.len() as u64;
        if is_programmed || incumbent.least_value_left > 0 || !LONG_LIST.contains(&instance.items) {
            return Ok(0);
        }
        let (count, endless) = (instance.containers[0].count, restocked(instance, 0, UNLIMITED));
        let mut all = if count == UNLIMITED { incumbent.clone() } else { (self.start)(&endless, budget)? };
        if all.objective.bins.saturating_sub(count) > 1 + count / WITHIN_REACH {
            return Ok(0);
        }
        let (before, mut hasty) = (budget.spent(), self.crew.clone());
        hasty.patience = hasty.patience.min(steps / PATIENCE_SHARE);
        hasty.improve(&endless, &mut all, most, budget);
        let (bins, spent) = (all.objective.bins, most.min(budget.spent() - before));
        incumbent.offer(instance, most_valuable(&all.plan, count));
        if bins <= count {
            incumbent.least_cost = incumbent.least_cost.max(all.least_cost);
        }
        let is_near = bins <= count || (bins - 1 == count && !self.has_values);
        if !is_near || bins < 2 || all.is_settled() || all.is_abandoned || budget.interruption().is_some() {
            return Ok(spent);
        }
        let short = restocked(instance, 0, bins - 1).valued_by_volume();
        let plan = most_valuable(&renamed(&short, &all.plan, |shape| shape, |_| 0), bins - 1);
        let mut fullest = Incumbent { least_cost: all.least_cost, ..Incumbent::new(&short, plan) };
        self.crew.improve(&short, &mut fullest, steps - spent, budget);
        incumbent.offer(instance, renamed(instance, &fullest.plan, |shape| shape, |_| 0));
        Ok(steps)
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
            if budget.interruption().is_some() {
                break;
            }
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
