//! What every search has in common, and how several take turns.

use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::SeedableRng;

use crate::offline::budget::Budget;
use crate::offline::instance::Instance;
use crate::offline::plan::Incumbent;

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

/// Chooses the strategies for an instance. Those that solve smaller instances are given one of these.
pub(super) type Chooser<const D: usize> = fn(&Instance<D>, &Incumbent<D>, LaneRole) -> Lane<D>;

/// Strategies that share one thread, each with its part of the work.
#[derive(Default)]
pub(super) struct Lane<const D: usize> {
    /// Each with its parts and the steps that it has spent.
    members: Vec<(Box<dyn Strategy<D>>, u64, u64)>,
}

impl<const D: usize> Lane<D> {
    pub(super) fn add(&mut self, parts: u64, strategy: impl Strategy<D> + 'static) {
        self.members.push((Box::new(strategy), parts, 0));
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
            let due = |&index: &usize| self.members[index].2 / self.members[index].1;
            let Some(next) = (0..self.members.len()).min_by_key(due) else { return };
            let (before, (strategy, _, spent)) = (budget.spent(), &mut self.members[next]);
            let has_more = strategy.step(instance, incumbent, budget);
            budget.spend(20);
            *spent += budget.spent() - before;
            if !has_more {
                self.members.remove(next);
            }
        }
    }
}
