//! An order for many of one product has counts that are multiples of one number. This packs the parts of one product, or
//! of a few, as a short list, where the search is at its strongest, and repeats those bins.

use num_integer::Integer;

use super::first;
use super::strategy::{Chooser, Entrant, LaneRole, SharedPatterns, Situation, Strategy, USUAL};
use super::window::{Subproblem, Window};
use crate::geometry::grid::volume;
use crate::offline::budget::{Budget, MILLION_STEPS};
use crate::offline::incumbent::{Incumbent, Objective};
use crate::offline::instance::Instance;
use crate::offline::plan::{Plan, Repeated};
use crate::ranking::{falling, sort_by};
use crate::rules::{Counts, RuleSet, UNLIMITED};

/// The most kits that are tried, the most of one that are packed together, and the most items in those.
const MAX_KITS: usize = 5;
const MAX_TOGETHER: u64 = 6;
const MAX_ITEMS: u64 = 1000;
/// A count may miss a multiple by one part in this many, as it does with a few spares.
const SPARES: u64 = 16;
/// Below these, it is likely to be chance: the shapes of a kit, and its orders and its share of the volume unless it has all.
const MIN_SHAPES: usize = 3;
const MIN_ORDERS: u64 = 4;
const MIN_SHARE: f64 = 0.15;
const STEPS_A_TURN: u64 = MILLION_STEPS / 4;

pub(super) fn entrant<const D: usize>() -> Entrant<D> {
    let keeps =
        RuleSet::WEIGHT.and(RuleSet::GUILLOTINE).and(RuleSet::SUPPORT).and(RuleSet::FRAGILE).and(RuleSet::BLOCKED);
    let suits = |it: &Situation<D>| (it.bins() > 1 && it.instance.shapes.len() as u64 <= MAX_ITEMS).then_some(USUAL);
    Entrant {
        keeps,
        suits,
        start: |it| Some(Box::new(Kits::new(it.instance, it.chooser, it.role, it.shared.clone()?)?)),
    }
}

fn volume_of<const D: usize>(instance: &Instance<D>, counts: &Counts) -> f64 {
    counts.iter().map(|&(shape, copies)| volume(&instance.shapes[shape as usize].size) * copies as f64).sum()
}

fn items_of(counts: &Counts) -> u64 {
    counts.iter().map(|&(_, copies)| copies).sum()
}

/// The kits that the counts suggest, those that make up most of the whole first.
fn likely_kits<const D: usize>(instance: &Instance<D>, whole: &Counts) -> Vec<Counts> {
    let common = whole.iter().fold(0, |common: u64, (_, count)| common.gcd(count));
    let mut orders: Vec<u64> = whole.iter().map(|&(_, count)| count).filter(|&count| count >= MIN_ORDERS).collect();
    orders.extend((common > 1).then_some(common));
    orders.sort_unstable();
    orders.dedup();
    let least = MIN_SHARE * volume_of(instance, whole);
    let mut kits: Vec<(f64, Counts)> = Vec::new();
    for times in orders {
        let part = |&(shape, count): &(u32, u64)| {
            let copies = (count + times / 2) / times;
            (count.abs_diff(copies * times) <= count / SPARES).then_some((shape, copies))
        };
        let kit: Counts = whole.iter().filter_map(part).collect();
        let covered = volume_of(instance, &kit) * times as f64;
        let is_likely = kit.len() >= MIN_SHAPES && items_of(&kit) <= MAX_ITEMS && covered >= least;
        if is_likely && kits.iter().all(|(_, known)| *known != kit) {
            kits.push((covered, kit));
        }
    }
    sort_by(&mut kits, |&(covered, _)| falling(covered));
    kits.into_iter().take(MAX_KITS).map(|(_, kit)| kit).collect()
}

/// Some of one kit, which the instance has `repeats` times.
struct KitTrial<const D: usize> {
    counts: Counts,
    repeats: u64,
    spent: u64,
    /// From its first turn on, with the objective of the plan that was last passed on.
    work: Option<(Subproblem<D>, Option<Objective>)>,
}

impl<const D: usize> KitTrial<D> {
    /// `None` if the stock does not go round.
    fn start(
        &self,
        instance: &Instance<D>,
        chooser: Chooser<D>,
        role: LaneRole,
        budget: &mut Budget,
    ) -> Option<Subproblem<D>> {
        let share = |count: u64| if count == UNLIMITED { count } else { count / self.repeats };
        let supply: Vec<u64> = instance.supply().into_iter().map(share).collect();
        let window = Window::of_counts(instance, self.counts.iter().copied(), &supply);
        if window.instance.items == 0 {
            return None;
        }
        let incumbent = first::greedy_plan(&window.instance, budget).ok()?;
        Some(Subproblem::new(window, incumbent, chooser, role, budget))
    }
}

struct Kits<const D: usize> {
    chooser: Chooser<D>,
    role: LaneRole,
    /// Of all items.
    volume: f64,
    trials: Vec<KitTrial<D>>,
    /// Takes each pattern that is found, to mix it with others.
    finds: SharedPatterns<D>,
}

impl<const D: usize> Kits<D> {
    /// `None` if the counts suggest no kit.
    fn new(instance: &Instance<D>, chooser: Chooser<D>, role: LaneRole, finds: SharedPatterns<D>) -> Option<Self> {
        let whole: Counts = (0..).zip(instance.demand()).collect();
        let mut trials = Vec::new();
        for kit in likely_kits(instance, &whole) {
            for together in 1..=MAX_TOGETHER.min(MAX_ITEMS / items_of(&kit)) {
                let counts: Counts = kit.iter().map(|&(shape, copies)| (shape, copies * together)).collect();
                let repeats =
                    counts.iter().map(|&(shape, copies)| instance.shapes[shape as usize].count / copies).min()?;
                trials.extend((repeats > 1).then_some(KitTrial { counts, repeats, spent: 0, work: None }));
            }
        }
        (!trials.is_empty()).then(|| Self { chooser, role, volume: volume_of(instance, &whole), trials, finds })
    }

    /// One turn of a trial. Says whether it is worth another.
    fn turn(
        &self,
        trial: &mut KitTrial<D>,
        instance: &Instance<D>,
        incumbent: &mut Incumbent<D>,
        budget: &mut Budget,
    ) -> bool {
        if trial.work.is_none() {
            trial.work = trial.start(instance, self.chooser, self.role, budget).map(|work| (work, None));
        }
        let Some((work, passed_on)) = &mut trial.work else { return false };
        let share = volume_of(instance, &trial.counts) / self.volume;
        if incumbent.is_complete() && work.incumbent.least_cost as f64 >= share * incumbent.objective.cost as f64 {
            return false;
        }
        let has_more = work.run(STEPS_A_TURN, budget);
        if passed_on.replace(work.incumbent.objective) != Some(work.incumbent.objective) {
            let mut plan: Plan<D> = work.window.close(instance, &work.incumbent.plan);
            for Repeated { pattern, repeats } in &mut plan {
                *repeats *= trial.repeats;
                self.finds.lock().iter_mut().for_each(|shared| shared.push(pattern.clone()));
            }
            if let Ok(plan) = first::complete(instance, plan, budget) {
                incumbent.offer(instance, plan);
            }
        }
        has_more
    }
}

impl<const D: usize> Strategy<D> for Kits<D> {
    fn step(&mut self, instance: &Instance<D>, incumbent: &mut Incumbent<D>, budget: &mut Budget) -> bool {
        // The fewer its items, the more work a trial gets.
        let due =
            |trial: &KitTrial<D>| u128::from(trial.spent + STEPS_A_TURN) * u128::from(items_of(&trial.counts).pow(2));
        let Some(next) = (0..self.trials.len()).min_by_key(|&place| due(&self.trials[place])) else { return false };
        let (mut trial, before) = (self.trials.remove(next), budget.spent());
        if self.turn(&mut trial, instance, incumbent, budget) {
            trial.spent += budget.spent() - before;
            self.trials.push(trial);
        }
        !self.trials.is_empty()
    }
}
