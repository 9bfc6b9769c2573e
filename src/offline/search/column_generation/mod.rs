//! Column generation (Gilmore and Gomory, 1961) with diving. It works on kinds and counts, so that
//! many copies cost no more than few.
//!
//! A linear program chooses how often to use each pattern, in fractions, and its prices lead to new patterns. Then the
//! search dives: it fixes whole bins of the most used patterns, and solves the program again for what is left. A dive
//! that cannot beat the incumbent takes back some of its bins, and goes on with other choices.

mod pricing;
mod program;

use std::sync::Arc;

use pricing::{Pricer, clipped};
use program::{PatternPool, Program};
use rand::RngExt;

use super::first;
use super::strategy::{Entrant, LaneRole, Random, STAND_IN, SharedPatterns, Situation, Strategy, USUAL};
use crate::offline::budget::{Budget, MILLION_STEPS};
use crate::offline::incumbent::Incumbent;
use crate::offline::instance::Instance;
use crate::offline::plan::{Pattern, Plan, Repeated};
use crate::ranking::{falling, sort_by};
use crate::rules::RuleSet;

/// The most shapes and limited containers together, which are the rows of the program.
pub(super) const MAX_ROWS: usize = 400;
/// How far below a whole number the program may report it.
const TOLERANCE: f64 = 1e-3;
/// After the first dive, a pattern's use counts for up to this share less when the next to fix is chosen.
const NOISE: f64 = 0.6;
/// The widest beam that looks for a pattern, at the top of a dive and further down. The first can grow to the third.
const TOP_WIDTH: usize = 4;
const DIVE_WIDTH: usize = 2;
const MAX_WIDTH: usize = 256;
/// It stops growing once a look takes these steps, because a look cannot pause, and other lanes would wait for it.
const LONG_LOOK: u64 = 3 * MILLION_STEPS;
/// The exact search for sheets may take as long as this many.
const SETTLING_LOOKS: u64 = 10;

pub(super) fn entrant<const D: usize>() -> Entrant<D> {
    let suits = |it: &Situation<D>| {
        let Instance { shapes, containers, items, .. } = it.instance;
        let rows = shapes.len() + containers.iter().filter(|container| container.count < *items).count();
        (it.bins() > 1 && rows <= MAX_ROWS).then_some(match () {
            () if D == 1 || (it.has_copies() && it.bins() >= 8) => USUAL,
            () if containers.len() > 1 && it.is_even_lane() && !it.is_crowded() => USUAL / 4,
            () => STAND_IN,
        })
    };
    let keeps =
        RuleSet::WEIGHT.and(RuleSet::GUILLOTINE).and(RuleSet::SUPPORT).and(RuleSet::FRAGILE).and(RuleSet::BLOCKED);
    Entrant { keeps, suits, start: |it| Some(Box::new(ColumnGeneration::new(it.role, it.shared.clone()))) }
}

struct ColumnGeneration<const D: usize> {
    random: Random,
    /// The steps that it can expect in all, and those that it has spent.
    horizon: u64,
    spent: u64,
    pool: PatternPool<D>,
    shared: Option<SharedPatterns<D>>,
    pricing: Pricer,
    /// The widest beam at the top of a dive.
    widest: usize,
    /// Whether the exact search for a sheet has not yet proved too long.
    can_settle: bool,
    fixed: Plan<D>,
    /// For what `fixed` leaves, and the steps that it may still take.
    program: Option<(Program, u64)>,
    dives: u32,
}

impl<const D: usize> ColumnGeneration<D> {
    fn new(role: LaneRole, shared: Option<SharedPatterns<D>>) -> Self {
        let (random, pool, pricing) = (role.random(), PatternPool::default(), Pricer::default());
        Self {
            random,
            horizon: role.horizon,
            spent: 0,
            pool,
            shared,
            pricing,
            widest: TOP_WIDTH,
            can_settle: true,
            fixed: Plan::new(),
            program: None,
            dives: role.lane as u32 % 2,
        }
    }

    /// One round of the program. Says whether the search has more to do.
    fn advance(&mut self, instance: &Instance<D>, incumbent: &mut Incumbent<D>, budget: &mut Budget) -> bool {
        let is_top = self.fixed.is_empty();
        let Some((program, steps)) = &mut self.program else {
            if is_top {
                incumbent.plan.iter().for_each(|entry| _ = self.pool.insert(entry.pattern.clone()));
            }
            for mut shared in self.shared.iter().flat_map(|shared| shared.lock()) {
                shared.drain(..).for_each(|pattern| _ = self.pool.insert(pattern));
            }
            let program = Program::new(instance, &self.fixed, &self.pool, incumbent.is_complete(), budget);
            // It never plans with nothing, so that it goes on if it is given more than it expected.
            let expected = self.horizon.saturating_sub(self.spent).max(self.spent / 4);
            self.program = Some((program, expected / if is_top { 2 } else { 12 }));
            return true;
        };
        program.solve(budget);
        let (mut is_solved, before) = (true, budget.spent());
        if *steps > 0 {
            let (prices, width) = (program.prices(), if is_top { self.widest } else { DIVE_WIDTH });
            let mut found = self.pricing.find(instance, &prices, width, budget);
            if const { D == 2 } && is_top && found.is_empty() && self.can_settle {
                let settled = budget.within(LONG_LOOK * SETTLING_LOOKS, |budget| prices.settle(instance, budget));
                self.can_settle = settled.is_some();
                let (patterns, least) = settled.unwrap_or_default();
                (found, incumbent.least_cost) = (patterns, incumbent.least_cost.max(least));
            }
            let new: Vec<usize> = found.into_iter().filter_map(|pattern| self.pool.insert(Arc::new(pattern))).collect();
            is_solved = new.is_empty();
            new.into_iter().for_each(|column| program.add(&self.pool, column));
        }
        if !is_solved {
            return true;
        }
        if is_top && let Some(least) = self.pricing.least_cost(instance, budget) {
            incumbent.least_cost = incumbent.least_cost.max(least);
        }
        let (is_hopeless, was_cut_short) = (program.is_hopeless(instance, &self.fixed, incumbent), *steps == 0);
        let Some((program, _)) = self.program.take() else { return true };
        self.pool.note_uses(&program);
        if is_hopeless && is_top {
            // A wider beam may find what is missing.
            self.widest *= if was_cut_short { 1 } else { 2 };
            let can_widen = self.widest <= MAX_WIDTH && budget.spent() - before < LONG_LOOK;
            return was_cut_short || (can_widen && !self.pricing.is_exact());
        }
        if is_hopeless || !self.fix(instance, program) {
            self.take_back();
        } else if let Ok(plan) = first::complete(instance, self.fixed.clone(), budget) {
            incumbent.offer(instance, plan);
        }
        true
    }

    /// Fixes the program's whole bins or, if it has none, one bin of a pattern that it uses much. After the first dive,
    /// chance has a say. Says whether there was anything to fix.
    fn fix(&mut self, instance: &Instance<D>, program: Program) -> bool {
        let noise: f64 = if self.dives == 0 { 0.0 } else { NOISE };
        let mut uses: Vec<(f64, usize, f64)> = Vec::new();
        for (column, bins) in program.uses() {
            uses.push((bins.min(2.0) * (1.0 - noise * self.random.random::<f64>()), column, bins));
        }
        sort_by(&mut uses, |&(rank, ..)| falling(rank));
        let (mut demand, mut supply, before) = (program.demand, program.supply, self.fixed.len());
        for (_, column, bins) in uses {
            let held_back = u64::from(self.dives > 0 && self.random.random_ratio(1, 4));
            let wanted = ((bins + TOLERANCE) as u64).saturating_sub(held_back).max((self.fixed.len() == before).into());
            let mut pattern = self.pool.pattern(column).clone();
            if wanted > 0 && pattern.most_repeats(&demand) == 0 && self.fixed.len() == before {
                pattern = Arc::new(clipped(instance, Pattern::clone(&pattern), &demand));
            }
            let repeats = wanted.min(pattern.most_repeats(&demand)).min(supply[pattern.container]);
            if repeats > 0 {
                pattern.take_from(&mut demand, repeats);
                supply[pattern.container] -= repeats;
                self.fixed.push(Repeated { pattern, repeats });
            }
        }
        self.fixed.len() > before
    }

    /// Takes back some of the fixed patterns, and more of them the more dives have failed.
    fn take_back(&mut self) {
        self.dives += 1;
        let most = self.dives.saturating_mul(2).saturating_add(4).min(self.fixed.len() as u32).max(1);
        for _ in 0..self.random.random_range(1..=most) {
            // Half of them are the latest, which had the least choice.
            let count = self.fixed.len() as u32;
            let back = if self.random.random_ratio(1, 2) { self.random.random_range(0..count.max(1)) } else { 0 };
            if count > 0 {
                self.fixed.remove((count - 1 - back) as usize);
            }
        }
    }
}

impl<const D: usize> Strategy<D> for ColumnGeneration<D> {
    fn step(&mut self, instance: &Instance<D>, incumbent: &mut Incumbent<D>, budget: &mut Budget) -> bool {
        let before = budget.spent();
        let has_more = self.advance(instance, incumbent, budget);
        let spent = budget.spent() - before;
        self.spent += spent;
        if let Some((_, steps)) = &mut self.program {
            *steps = steps.saturating_sub(spent);
        }
        has_more
    }
}
