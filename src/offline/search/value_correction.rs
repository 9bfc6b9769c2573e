//! Sequential value correction (Belov and Scheithauer, 2007): fills one bin after another as well as it can, again and
//! again. A shape that ends in a poorly filled bin is worth more in the next pass, and so is placed sooner. Each pass
//! searches wider.

use super::fill::beam::Beam;
use super::fill::knapsack::BoundedKnapsack;
use super::fill::{Goal, Style};
use super::strategy::{Entrant, LaneRole, STAND_IN, Situation, Strategy, USUAL};
use crate::offline::budget::Budget;
use crate::offline::incumbent::{Incumbent, Objective};
use crate::offline::instance::{Instance, MAX_CONTAINERS_TRIED};
use crate::offline::plan::{Pattern, Plan};
use crate::rules::RuleSet;

/// The widest beam, which bounds its memory.
const MAX_WIDTH: usize = 2048;
/// From this width on, it has blocks of two grids.
const PAIRS_WIDTH: usize = 3;
/// The share of a shape's worth that one pass can change.
const CORRECTION: f64 = 0.3;
/// The worth of the most valuable shape in a knapsack's whole numbers.
const KNAPSACK_SCALE: f64 = (1 << 20) as f64;

/// Up to this many shapes a beam gets wide, and with more than the next it takes too long even to fill the bins once.
const FEW_SHAPES: usize = 150;
const MAX_SHAPES: usize = 1500;
/// With so many boxes in one bin, no other strategy comes near it.
const MANY_BOXES: u64 = 50;

pub(super) fn entrant<const D: usize>() -> Entrant<D> {
    let suits = |it: &Situation<D>| {
        let (shapes, is_one_bin) = (it.instance.shapes.len(), it.instance.is_one_bin());
        let is_plain_load = D == 3 && it.instance.rules.are_among(RuleSet::WEIGHT.and(RuleSet::SUPPORT));
        (shapes <= MAX_SHAPES).then_some(match () {
            // A beam takes no heed of the order of the stops.
            () if it.instance.rules.stop.is_some() => STAND_IN,
            () if is_one_bin && is_plain_load && it.packed() >= MANY_BOXES && shapes <= FEW_SHAPES => 24 * USUAL,
            () if is_one_bin && (it.has_copies() || shapes <= FEW_SHAPES) => 4 * USUAL,
            () if is_one_bin || it.is_crowded() => USUAL,
            () if it.is_even_lane() => USUAL / 12,
            () => STAND_IN,
        })
    };
    Entrant { keeps: RuleSet::ALL, suits, start: |it| Some(Box::new(ValueCorrection::new(it.instance, it.role))) }
}

struct ValueCorrection<const D: usize> {
    role: LaneRole,
    passes: usize,
    width: usize,
    shares: Vec<f64>,
    prices: Vec<f64>,
    by_rate: Vec<usize>,
    /// As corrected so far.
    corrected: Vec<f64>,
    /// In this pass.
    worth: Vec<f64>,
    plan: Plan<D>,
    demand: Vec<u64>,
    supply: Vec<u64>,
    /// The containers that are yet to be tried for the next bin, the beam of the last, and the best so far.
    untried: Vec<usize>,
    beam: Option<Beam<D>>,
    best: Option<(f64, Pattern<D>)>,
    knapsack: BoundedKnapsack,
}

impl<const D: usize> ValueCorrection<D> {
    fn new(instance: &Instance<D>, role: LaneRole) -> Self {
        let shares = instance.shares();
        Self {
            role,
            passes: 0,
            width: 0,
            corrected: shares.iter().map(|&share| favour_large(share)).collect(),
            shares,
            prices: instance.prices(),
            by_rate: instance.by_rate(),
            worth: Vec::new(),
            plan: Plan::new(),
            demand: Vec::new(),
            supply: Vec::new(),
            untried: Vec::new(),
            beam: None,
            best: None,
            knapsack: BoundedKnapsack::default(),
        }
    }

    fn start_pass(&mut self, instance: &Instance<D>, incumbent: &Incumbent<D>) {
        let is_one_bin = instance.is_one_bin();
        self.width = match () {
            () if is_one_bin => self.width + 1 + self.width / 3,
            () => 1 + self.passes / 3,
        }
        .min(MAX_WIDTH);
        self.passes += 1;
        let seeks_value =
            !incumbent.is_complete() && (is_one_bin || incumbent.least_value_left > 0 || self.passes.is_multiple_of(2));
        self.worth.clone_from(&self.corrected);
        if seeks_value {
            let most = instance.shapes.iter().map(|shape| shape.value).max().unwrap_or(0).max(1) as f64;
            // What has no value is still packed where there is room.
            let worth = instance
                .shapes
                .iter()
                .zip(&self.shares)
                .map(|(shape, share)| shape.value as f64 / most + 1e-12 * share);
            self.worth = worth.collect();
        }
        (self.plan, self.demand, self.supply) = (Plan::new(), instance.demand(), instance.supply());
        self.list_containers(instance);
    }

    /// Those in stock that take something, the cheapest for its size last.
    fn list_containers(&mut self, instance: &Instance<D>) {
        let wanted = || instance.shapes.iter().zip(&self.demand).filter(|(_, count)| **count > 0).rev();
        let stocked = self.by_rate.iter().copied().filter(|&container| self.supply[container] > 0);
        let takes_any = |&container: &usize| wanted().any(|(shape, _)| instance.takes(container, shape));
        self.untried = stocked.filter(takes_any).take(MAX_CONTAINERS_TRIED).collect();
        self.untried.reverse();
    }

    fn try_container(&mut self, instance: &Instance<D>, container: usize, budget: &mut Budget) {
        if const { D == 1 } {
            budget.spend(20 * instance.shapes.len());
            let most = self
                .worth
                .iter()
                .zip(&self.demand)
                .filter(|(_, count)| **count > 0)
                .fold(0.0, |most, (worth, _)| worth.max(most));
            let whole: Vec<f32> =
                self.worth.iter().map(|worth| (worth / most * KNAPSACK_SCALE).ceil() as f32).collect();
            if self.knapsack.solve(instance, &self.demand, &whole, None, budget) {
                for container in std::mem::take(&mut self.untried).into_iter().chain([container]) {
                    self.consider(self.knapsack.pattern(instance, container, None));
                }
                return;
            }
        }
        let goal = Goal { container, demand: &self.demand, worth: &self.worth };
        let number =
            if instance.is_one_bin() && self.width > 3 { self.role.lane } else { self.role.lane + self.passes - 1 };
        let style = Style { has_pairs: self.width >= PAIRS_WIDTH, ..Style::numbered(number) };
        self.beam.insert(Beam::new(instance, goal, style, budget)).start(self.width);
    }

    fn consider(&mut self, pattern: Pattern<D>) {
        let merit = pattern.worth(&self.worth) / self.prices[pattern.container];
        if merit > self.best.as_ref().map_or(0.0, |&(most, _)| most) {
            self.best = Some((merit, pattern));
        }
    }

    /// Adds as many bins of the pattern as there is demand for.
    fn commit(&mut self, instance: &Instance<D>, pattern: Pattern<D>) {
        let repeats = pattern.most_repeats(&self.demand).min(self.supply[pattern.container]);
        let counts = pattern.counts();
        let fill: f64 = counts.iter().map(|&(shape, copies)| self.shares[shape as usize] * copies as f64).sum();
        let dearness = self.prices[pattern.container] / fill;
        for (shape, copies) in counts.into_iter().map(|(shape, copies)| (shape as usize, copies)) {
            let change = CORRECTION * (copies * repeats) as f64 / instance.shapes[shape].count as f64;
            self.corrected[shape] +=
                change * (favour_large(self.shares[shape]) * dearness.min(2.0) - self.corrected[shape]);
        }
        pattern.take_from(&mut self.demand, repeats);
        self.supply[pattern.container] -= repeats;
        self.plan.push(pattern.times(repeats));
        self.list_containers(instance);
    }
}

/// A share to the power of 17/16, since the small shapes fit anywhere and are best saved for last.
fn favour_large(share: f64) -> f64 {
    share * share.sqrt().sqrt().sqrt().sqrt()
}

impl<const D: usize> Strategy<D> for ValueCorrection<D> {
    fn step(&mut self, instance: &Instance<D>, incumbent: &mut Incumbent<D>, budget: &mut Budget) -> bool {
        if let Some(mut beam) = self.beam.take() {
            let before = beam.worth();
            let has_more = beam.step(instance, budget);
            if instance.is_one_bin() && beam.worth() > before {
                incumbent.offer(instance, beam.patterns(instance).take(1).map(|found| found.times(1)).collect());
            }
            if has_more {
                self.beam = Some(beam);
            } else if let Some(pattern) = beam.patterns(instance).next() {
                self.consider(pattern);
            }
        } else if let Some(container) = self.untried.pop() {
            self.try_container(instance, container, budget);
        } else if let Some((_, pattern)) = self.best.take() {
            self.commit(instance, pattern);
            budget.spend(300 + 10 * instance.containers.len() + instance.shapes.len());
        } else {
            if self.passes > 0 && Objective::of(instance, &self.plan) < incumbent.objective {
                incumbent.offer(instance, std::mem::take(&mut self.plan));
            }
            budget.spend(200 + 10 * instance.shapes.len());
            self.start_pass(instance, incumbent);
        }
        true
    }
}
