//! What every search has in common, and how several take turns.

use std::sync::{Arc, Mutex};

use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::SeedableRng;

use crate::offline::budget::Budget;
use crate::offline::incumbent::Incumbent;
use crate::offline::instance::Instance;
use crate::offline::plan::Pattern;
use crate::rules::RuleSet;
use crate::spec::steering::Shares;

pub(super) type Random = Xoshiro256PlusPlus;

/// A search that can pause. It is always given the same instance, and the best plan that any search has found.
pub(super) trait Strategy<const D: usize>: Send {
    /// Does a little work, offers what it finds to the incumbent, and says whether it has more to do.
    fn step(&mut self, instance: &Instance<D>, incumbent: &mut Incumbent<D>, budget: &mut Budget) -> bool;
}

/// What sets a lane apart from the others.
#[derive(Clone, Copy, Debug)]
pub(super) struct LaneRole {
    /// The lane's number, from 0.
    pub(super) lane: usize,
    pub(super) seed: u64,
    /// The steps that it can expect in all.
    pub(super) horizon: u64,
    /// Whether only a plan that packs everything is any use.
    pub(super) needs_all: bool,
}

impl LaneRole {
    pub(super) fn random(&self) -> Random {
        Random::seed_from_u64(self.seed.wrapping_mul(1 << 16).wrapping_add(self.lane as u64) ^ self.seed >> 48)
    }
}

/// Patterns that one strategy of a lane has found, and another may take.
pub(super) type SharedPatterns<const D: usize> = Arc<Mutex<Vec<Arc<Pattern<D>>>>>;

/// What a strategy is told when a lane is made.
pub(super) struct Situation<'a, const D: usize> {
    pub(super) instance: &'a Instance<D>,
    pub(super) incumbent: &'a Incumbent<D>,
    pub(super) role: LaneRole,
    pub(super) chooser: Chooser<D>,
    /// Only for the caller's own instance, and not for a part of it.
    pub(super) shared: Option<SharedPatterns<D>>,
}

impl<const D: usize> Situation<'_, D> {
    /// Of the incumbent.
    pub(super) fn packed(&self) -> u64 {
        self.instance.items - self.incumbent.objective.items_left
    }

    pub(super) fn bins(&self) -> u64 {
        self.incumbent.objective.bins.max(1)
    }

    /// Even and odd lanes differ, and two together have all strategies that suit the instance.
    pub(super) fn is_even_lane(&self) -> bool {
        self.role.lane.is_multiple_of(2)
    }

    pub(super) fn has_copies(&self) -> bool {
        self.instance.items >= 3 * self.instance.shapes.len() as u64
    }

    /// Whether a short list must all be stacked into one bin, which small moves and changes of the order do best.
    pub(super) fn is_tight_stack(&self) -> bool {
        self.role.needs_all && self.instance.rules.up.is_some() && self.instance.items <= 40
    }

    /// Whether a bin has so many items that a beam fills it better than moves of single ones.
    pub(super) fn is_crowded(&self) -> bool {
        self.packed() >= 12 * self.bins()
    }
}

/// The suitability at which a strategy has just its share. It can be any multiple or part of this.
pub(super) const USUAL: u64 = 12;
/// The suitability of a strategy that could work on the instance, but only in a lane that has no other.
pub(super) const STAND_IN: u64 = 0;

/// What a strategy's file declares.
pub(super) struct Entrant<const D: usize> {
    /// It is never chosen for a problem with another rule.
    pub(super) keeps: RuleSet,
    pub(super) suits: fn(&Situation<D>) -> Option<u64>,
    pub(super) start: fn(&Situation<D>) -> Option<Box<dyn Strategy<D>>>,
}

/// Makes lanes of the spec's strategies. Those that solve smaller instances keep one.
#[derive(Clone, Copy)]
pub(super) struct Chooser<const D: usize> {
    pub(super) shares: Shares,
    pub(super) compose: fn(&Situation<D>) -> Lane<D>,
}

impl<const D: usize> Chooser<D> {
    pub(super) fn lane(self, instance: &Instance<D>, incumbent: &Incumbent<D>, role: LaneRole) -> Lane<D> {
        (self.compose)(&Situation { instance, incumbent, role, chooser: self, shared: None })
    }

    pub(super) fn outermost_lane(self, instance: &Instance<D>, incumbent: &Incumbent<D>, role: LaneRole) -> Lane<D> {
        (self.compose)(&Situation { instance, incumbent, role, chooser: self, shared: Some(Arc::default()) })
    }
}

struct Member<const D: usize> {
    strategy: Box<dyn Strategy<D>>,
    /// Its share times its suitability.
    parts: u64,
    spent: u64,
}

/// Strategies that share one thread, each with its part of the work.
#[derive(Default)]
pub(super) struct Lane<const D: usize> {
    members: Vec<Member<D>>,
}

impl<const D: usize> Lane<D> {
    pub(super) fn add(&mut self, parts: u64, strategy: Box<dyn Strategy<D>>) {
        self.members.push(Member { strategy, parts, spent: 0 });
    }

    pub(super) fn is_finished(&self) -> bool {
        self.members.is_empty()
    }

    /// Works until it has spent about `steps`, or the incumbent is settled.
    pub(super) fn run(
        &mut self,
        instance: &Instance<D>,
        incumbent: &mut Incumbent<D>,
        steps: u64,
        budget: &mut Budget,
    ) {
        let end = budget.spent().saturating_add(steps);
        while budget.spent() < end && budget.left() > 0 && !incumbent.is_settled() {
            let due = |&index: &usize| self.members[index].spent * USUAL / self.members[index].parts;
            let Some(next) = (0..self.members.len()).min_by_key(due) else { return };
            let (before, Member { strategy, spent, .. }) = (budget.spent(), &mut self.members[next]);
            let has_more = strategy.step(instance, incumbent, budget);
            budget.spend(20);
            *spent += budget.spent() - before;
            if !has_more {
                self.members.remove(next);
            }
        }
    }
}
