//! Finds patterns that are worth more than they cost at the prices of the linear program.

use crate::bound::cost::Need;
use crate::offline::amounts::Rounding;
use crate::offline::budget::Budget;
use crate::offline::instance::Instance;
use crate::offline::plan::Pattern;
use crate::offline::search::bounds::cheapest_stock;
use crate::offline::search::fill::beam::Beam;
use crate::offline::search::fill::knapsack::{BoundedKnapsack, EXACT_BELOW};
use crate::offline::search::fill::{Goal, Style, stages, strips};
use crate::ranking::{falling, sort_by};
use crate::rules::{Carried, Guillotine};

/// The price of the dearest bin, in whole numbers.
const WHOLE: f64 = (1 << 22) as f64;
/// No sheet has more than 2³² items, so the sum of worths below this has 64 bits.
const MAX_WORTH: f32 = (1_u64 << 30) as f32;
/// A pattern must be worth this share more than it costs.
const MARGIN: f64 = 2e-6;
/// The work of counting and clipping a grid of a pattern.
const GRID_STEPS: usize = 40;
/// How many patterns a knapsack's table gives besides its best.
const RUNNERS_UP: usize = 12;

/// The prices of one solution of the program.
pub(super) struct Prices<'a> {
    pub(super) demand: &'a [u64],
    pub(super) of_shapes: Vec<f64>,
    /// Each container in stock, with what a pattern must be worth in it.
    pub(super) of_containers: Vec<(usize, f64)>,
}

impl Prices<'_> {
    fn whole(&self) -> Vec<f32> {
        let scale = WHOLE / self.of_containers.iter().map(|&(_, cost)| cost).fold(1e-9, f64::max);
        self.of_shapes.iter().map(|price| (price * scale).min(1e30).floor() as f32).collect()
    }

    /// The pattern within the demand, if it is worth more than it costs.
    fn gainful<const D: usize>(&self, instance: &Instance<D>, pattern: Pattern<D>, cost: f64) -> Option<Pattern<D>> {
        Some(clipped(instance, pattern, self.demand))
            .filter(|it| it.worth(&self.of_shapes) > cost * (1.0 + MARGIN) + 1e-9)
    }

    /// For sheets that are cut from edge to edge, the best patterns that gain, and what they prove of the whole instance.
    /// All containers must be in stock. `None` if that takes more than the budget.
    pub(super) fn settle<const D: usize>(
        &self,
        instance: &Instance<D>,
        budget: &mut Budget,
    ) -> Option<(Vec<Pattern<D>>, u128)> {
        let cuts = instance.rules.guillotine.filter(|_| instance.rules.are_among(strips::KEEPS))?;
        let whole = Some(self.whole()).filter(|whole| whole.iter().all(|&worth| worth < MAX_WORTH))?;
        let (mut found, mut per_bin) = (Vec::new(), vec![0; instance.containers.len()]);
        for (&(container, cost), axis) in
            self.of_containers.iter().flat_map(|it| cuts.first_axes(D).map(move |axis| (it, axis)))
        {
            let (pattern, worth) = stages::best(instance, container, axis, &whole, budget)?;
            per_bin[container] = per_bin[container].max(worth);
            found.extend(self.gainful(instance, pattern, cost));
        }
        Some((found, proved(instance, &whole, per_bin, budget)?))
    }
}

/// Each bin holds at most its worth, and the bins must hold the worth of all items.
fn proved<const D: usize>(
    instance: &Instance<D>,
    whole: &[f32],
    per_bin: Vec<u64>,
    budget: &mut Budget,
) -> Option<u128> {
    let worth = instance.shapes.iter().zip(whole).map(|(shape, &whole)| u128::from(shape.count) * whole as u128);
    cheapest_stock(instance, &[Need { amount: worth.sum(), per_bin }], budget)
}

#[derive(Default)]
pub(super) struct Pricer {
    knapsack: BoundedKnapsack,
    /// The last prices as whole numbers, if the knapsack could take them.
    solved: Option<Vec<f32>>,
    calls: usize,
}

impl Pricer {
    /// Looks with beams up to this wide. No pattern has more copies than the demand.
    pub(super) fn find<const D: usize>(
        &mut self,
        instance: &Instance<D>,
        prices: &Prices,
        widest: usize,
        budget: &mut Budget,
    ) -> Vec<Pattern<D>> {
        let (whole, mut found) = (prices.whole(), Vec::new());
        let offer = |pattern: Pattern<D>, cost: f64, found: &mut Vec<Pattern<D>>, budget: &mut Budget| {
            budget.spend(GRID_STEPS * pattern.grids.len());
            found.extend(prices.gainful(instance, pattern, cost))
        };
        self.calls += 1;
        self.solved = None;
        if const { D == 1 } && self.knapsack.solve(instance, prices.demand, &whole, Some(Rounding::Up), budget) {
            for &(container, cost) in &prices.of_containers {
                for first in self.openings(instance, container, &whole) {
                    offer(self.knapsack.pattern(instance, container, first), cost, &mut found, budget);
                    budget.spend(200 + 3 * instance.shapes.len());
                }
            }
            self.solved = Some(whole.clone());
            if self.is_exact() {
                return found;
            }
        }
        if const { D == 2 } && instance.rules.are_among(strips::KEEPS) {
            for &(container, cost) in &prices.of_containers {
                for axis in instance
                    .rules
                    .guillotine
                    .filter(|rule| rule.is_staged())
                    .unwrap_or(Guillotine { stages: 3, first_axis: None })
                    .first_axes(D)
                {
                    offer(
                        strips::pattern(instance, container, axis, prices.demand, &whole, budget),
                        cost,
                        &mut found,
                        budget,
                    );
                }
            }
        }
        let mut width = 1;
        while found.is_empty() && width <= widest && budget.left() > 0 {
            for &(container, cost) in &prices.of_containers {
                let goal = Goal { container, demand: prices.demand, worth: &prices.of_shapes };
                let mut beam = Beam::new(instance, goal, Style::numbered(self.calls + width), budget);
                beam.run(instance, width, budget);
                beam.patterns(instance).for_each(|pattern| offer(pattern, cost, &mut found, budget));
            }
            width += 1 + width / 2;
        }
        found
    }

    /// Whether the last search has missed no pattern.
    pub(super) fn is_exact(&self) -> bool {
        self.solved.is_some() && !self.knapsack.is_rounded
    }

    /// No first shape, which gives the best pattern, and then the most promising first shapes.
    fn openings<const D: usize>(&self, instance: &Instance<D>, container: usize, whole: &[f32]) -> Vec<Option<u32>> {
        let capacity = instance.containers[container].capacity[0];
        let promise = |shape: usize| {
            Some((
                whole[shape] + self.knapsack.best(capacity.checked_sub(instance.shapes[shape].size[0])?),
                shape as u32,
            ))
        };
        let mut ranked: Vec<(f32, u32)> =
            (0..whole.len()).filter(|&shape| whole[shape] > 0.0).filter_map(promise).collect();
        sort_by(&mut ranked, |&(promise, _)| falling(promise.into()));
        ranked.dedup_by_key(|&mut (promise, _)| promise);
        std::iter::once(None).chain(ranked.into_iter().take(RUNNERS_UP).map(|(_, shape)| Some(shape))).collect()
    }

    /// What the last prices prove of the whole instance, by the knapsack.
    pub(super) fn least_cost<const D: usize>(&mut self, instance: &Instance<D>, budget: &mut Budget) -> Option<u128> {
        let whole = self.solved.as_ref()?;
        // The table at hand may be for less demand, or rounded the other way.
        self.knapsack.solve(instance, &instance.demand(), whole, Some(Rounding::Down), budget).then_some(())?;
        let most = instance
            .containers
            .iter()
            .map(|it| Some(self.knapsack.best(it.capacity[0])).filter(|&most| most < EXACT_BELOW));
        proved(instance, whole, most.map(|most| most.map(|most| most as u64)).collect::<Option<Vec<u64>>>()?, budget)
    }
}

/// The pattern without the copies that pass the demand or the weight limit. Taking items out keeps every rule but support.
pub(super) fn clipped<const D: usize>(instance: &Instance<D>, pattern: Pattern<D>, demand: &[u64]) -> Pattern<D> {
    let container = &instance.containers[pattern.container];
    let is_light = Carried::of(instance.contents(container, &pattern.grids)).weight <= container.max_weight;
    if is_light && pattern.most_repeats(demand) > 0 {
        return pattern;
    }
    let (mut left, mut carried, mut grids) = (demand.to_vec(), Carried::default(), Vec::new());
    for grid in &pattern.grids {
        let (shape, left) = (&instance.shapes[grid.shape as usize], &mut left[grid.shape as usize]);
        let kept = grid.copies().min(*left).min(instance.rules.allowance(container, carried, shape));
        *left -= kept;
        carried.add(shape, kept);
        grids.extend(grid.first(kept));
    }
    Pattern::new(instance, pattern.container, grids)
}
