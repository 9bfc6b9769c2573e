//! Compares bins by the preferences, as their layouts will come out.

use std::cmp::Ordering;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::error::Result;
use crate::offline::budget::Budget;
use crate::offline::finish::preview;
use crate::offline::plan::{Pattern, Plan, Repeated};
use crate::offline::translation::Translation;
use crate::prefer::Over;
use crate::ranking::rising;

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
        for place in 0..self.translation.preferences.len() {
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
        new: Plan<D>,
        budget: &mut Budget,
    ) -> Result<Ordering> {
        let others = plan.iter().enumerate().filter(|(place, _)| !places.contains(place)).map(|(_, entry)| entry);
        let has_last = self.translation.preferences.iter().any(|preference| preference.over == Over::LastBin);
        let last: Plan<D> = has_last.then(|| emptiest(others).cloned()).flatten().into_iter().collect();
        budget.spend(usize::from(has_last) * 40 * plan.len());
        let old: Plan<D> = places.iter().map(|&place| plan[place].clone()).collect();
        let order = self.compare(&[&last[..], &new].concat(), &[last, old].concat(), budget)?;
        if order.is_le() {
            let mut new = new.into_iter();
            places.iter().zip(&mut new).for_each(|(&place, entry)| plan[place] = entry);
            plan.extend(new);
        }
        Ok(order)
    }

    fn total(&mut self, place: usize, bins: &[Repeated<D>], budget: &mut Budget) -> Result<u128> {
        if self.translation.preferences[place].over == Over::LastBin {
            return emptiest(bins.iter()).map_or(Ok(0), |last| self.score(place, &last.pattern, budget));
        }
        bins.iter().map(|entry| Ok(self.score(place, &entry.pattern, budget)? * u128::from(entry.repeats))).sum()
    }

    fn score(&mut self, place: usize, pattern: &Arc<Pattern<D>>, budget: &mut Budget) -> Result<u128> {
        if pattern.items > MAX_ITEMS {
            return Ok(0);
        }
        if let Some(rating) = self.known.get(&Arc::as_ptr(pattern)) {
            return Ok(rating.scores[place]);
        }
        let (layout, Translation { preferences, problem, .. }) =
            (preview(self.translation, pattern)?, self.translation);
        let scores: Vec<u128> =
            preferences.iter().map(|it| ((it.score)(&layout, problem) * FINENESS).round() as u128).collect();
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
