//! Compares bins by the preferences, as their layouts will come out.

use std::cmp::Ordering;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::error::Result;
use crate::offline::budget::Budget;
use crate::offline::finish::preview;
use crate::offline::plan::{Pattern, Plan, Repeated};
use crate::offline::translation::Translation;
use crate::prefer::Aid;
use crate::prefer::Over;
use crate::ranking::{rising, sort_by};
use crate::rules::Balance;
use crate::rules::Container;
use crate::spec::steering::Wish;

/// A bin with more items is left as it is.
pub(super) const MAX_ITEMS: u64 = 50_000;
/// The work of one item in one layout, and for each preference.
const ITEM_STEPS: usize = 150;
/// Scores are whole multiples of one over this, so that equal ones are equal however they were added up.
const FINENESS: f64 = 1e9;

/// A pattern's score by each preference. It holds the pattern, so that no other gets its address.
struct Rating<const D: usize> {
    pattern: Arc<Pattern<D>>,
    scores: Vec<u128>,
}

pub(super) struct Judge<'a, const D: usize> {
    pub(super) translation: &'a Translation<'a, D>,
    known: FxHashMap<*const Pattern<D>, Rating<D>>,
    /// When it knows more than this, it forgets the patterns that are in no plan any more.
    most_known: usize,
}

impl<'a, const D: usize> Judge<'a, D> {
    pub(super) fn new(translation: &'a Translation<'a, D>) -> Self {
        Self { translation, known: FxHashMap::default(), most_known: 0 }
    }

    /// `Less` if `new` is better than `old`. Both have as many bins, and the plan's emptiest among them.
    pub(super) fn compare(
        &mut self,
        new: &[Repeated<D>],
        old: &[Repeated<D>],
        budget: &mut Budget,
    ) -> Result<Ordering> {
        if self.known.len() > self.most_known {
            self.known.retain(|_, rating| Arc::strong_count(&rating.pattern) > 1);
            self.most_known = 2 * self.known.len() + 64;
        }
        for place in 0..self.translation.wishes.len() {
            let order = self.total(place, new, budget)?.cmp(&self.total(place, old, budget)?);
            if order.is_ne() {
                return Ok(order);
            }
        }
        Ok(Ordering::Equal)
    }

    /// Puts `new` in the places of those entries, the rest of it at the end, unless that is worse. Says how it compares.
    pub(super) fn offer(
        &mut self,
        plan: &mut Plan<D>,
        places: &[usize],
        mut new: Plan<D>,
        budget: &mut Budget,
    ) -> Result<Ordering> {
        new.iter_mut().for_each(|entry| self.centre(entry));
        let others = plan.iter().enumerate().filter(|(place, _)| !places.contains(place)).map(|(_, entry)| entry);
        let has_last = self.translation.wishes.iter().any(|wish| wish.preference.over == Over::LastBin);
        // Those of the others that may stand for the whole plan.
        let mut rivals: Plan<D> = has_last.then(|| emptiest(others.clone()).cloned()).flatten().into_iter().collect();
        budget.spend(usize::from(has_last) * 40 * plan.len());
        for (place, wish) in self.translation.wishes.iter().enumerate() {
            if wish.preference.over == Over::BestBin {
                rivals.extend(self.best(place, others.clone(), budget)?.map(|(_, entry)| entry.clone()));
            }
        }
        let old: Plan<D> = places.iter().map(|&place| plan[place].clone()).collect();
        let order = self.compare(&[&rivals[..], &new].concat(), &[rivals, old].concat(), budget)?;
        if order.is_le() {
            let mut new = new.into_iter();
            places.iter().zip(&mut new).for_each(|(&place, entry)| plan[place] = entry);
            plan.extend(new);
        }
        Ok(order)
    }

    /// Offers each bin in its own place, which centres it.
    pub(super) fn offer_each(&mut self, mut plan: Plan<D>, budget: &mut Budget) -> Result<Plan<D>> {
        for place in 0..plan.len() {
            let entry = vec![plan[place].clone()];
            self.offer(&mut plan, &[place], entry, budget)?;
        }
        Ok(plan)
    }

    /// Moves a load as a whole to the middle of its floor, if a preference asks for that and the rules allow it.
    fn centre(&self, Repeated { pattern, .. }: &mut Repeated<D>) {
        let Translation { instance, problem, .. } = self.translation;
        let container = Container { capacity: pattern.capacity, ..instance.containers[pattern.container] };
        let (rules, bin) = (&instance.rules, instance.contents(&container, &pattern.grids));
        if self.translation.has_aid(Aid::Centre)
            && rules.up.is_some()
            && let Some(grids) = rules.moved(bin, &Balance::within(0, &problem.rules))
            && rules.accepts_built(instance.contents(&container, &grids))
        {
            let grids = rules.balanced(instance.contents(&container, &grids)).unwrap_or(grids);
            *pattern = Arc::new(Pattern { grids, ..**pattern });
        }
    }

    fn total(&mut self, place: usize, bins: &[Repeated<D>], budget: &mut Budget) -> Result<u128> {
        match self.translation.wishes[place].preference.over {
            Over::LastBin => emptiest(bins.iter()).map_or(Ok(0), |last| self.score(place, &last.pattern, budget)),
            Over::BestBin => Ok(self.best(place, bins.iter(), budget)?.map_or(0, |(score, _)| score)),
            Over::AllBins | Over::AllItems => bins
                .iter()
                .map(|entry| Ok(self.score(place, &entry.pattern, budget)? * u128::from(entry.repeats)))
                .sum(),
        }
    }

    /// The least score by one preference, and who has it.
    fn best<'b>(
        &mut self,
        place: usize,
        bins: impl Iterator<Item = &'b Repeated<D>>,
        budget: &mut Budget,
    ) -> Result<Option<(u128, &'b Repeated<D>)>> {
        let mut best: Option<(u128, &Repeated<D>)> = None;
        for entry in bins.filter(|entry| entry.pattern.items <= MAX_ITEMS) {
            let score = self.score(place, &entry.pattern, budget)?;
            best = best.filter(|&(least, _)| least <= score).or(Some((score, entry)));
            budget.spend(20);
        }
        Ok(best)
    }

    /// Puts better bins later, since the last of those with the same items stands for them all.
    pub(super) fn sort(&mut self, plan: &mut Plan<D>, budget: &mut Budget) -> Result<()> {
        for place in (0..self.translation.wishes.len()).rev() {
            let rate = |entry: Repeated<D>| Ok((self.score(place, &entry.pattern, budget)?, entry));
            let mut rated: Vec<(u128, Repeated<D>)> = plan.drain(..).map(rate).collect::<Result<_>>()?;
            sort_by(&mut rated, |&(score, _)| !score);
            plan.extend(rated.into_iter().map(|(_, entry)| entry));
        }
        Ok(())
    }

    fn score(&mut self, place: usize, pattern: &Arc<Pattern<D>>, budget: &mut Budget) -> Result<u128> {
        if pattern.items > MAX_ITEMS {
            return Ok(0);
        }
        if let Some(rating) = self.known.get(&Arc::as_ptr(pattern)) {
            return Ok(rating.scores[place]);
        }
        let (layout, Translation { wishes, problem, .. }) = (preview(self.translation, pattern)?, self.translation);
        let in_steps = |wish: &Wish| {
            let whole = wish.preference.weight(&layout) * FINENESS;
            let step = ((wish.step * whole) as u128).max(1);
            ((wish.preference.score)(&layout, problem) * whole).round() as u128 / step * step
        };
        let scores: Vec<u128> = wishes.iter().map(in_steps).collect();
        budget.spend(ITEM_STEPS * layout.items.len() * (1 + scores.len()));
        let score = scores[place];
        self.known.insert(Arc::as_ptr(pattern), Rating { pattern: pattern.clone(), scores });
        Ok(score)
    }
}

/// Of equals the last, as in a solution.
fn emptiest<'a, const D: usize>(bins: impl DoubleEndedIterator<Item = &'a Repeated<D>>) -> Option<&'a Repeated<D>> {
    bins.rev().min_by_key(|entry| rising(entry.pattern.fill()))
}
