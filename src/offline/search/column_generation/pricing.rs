//! Finds patterns that are worth more than they cost at the prices of the linear program.

use crate::bound::cost::{Need, least_cost};
use crate::offline::amounts::Rounding;
use crate::offline::budget::Budget;
use crate::offline::instance::Instance;
use crate::offline::plan::Pattern;
use crate::offline::search::bounds::offers;
use crate::offline::search::fill::beam::Beam;
use crate::offline::search::fill::knapsack::{BoundedKnapsack, EXACT_BELOW};
use crate::offline::search::fill::{Goal, Style, strips};
use crate::ranking::{falling, sort_by};
use crate::rules::{Carried, Guillotine};

/// The price of the dearest bin, in whole numbers.
const WHOLE: f64 = (1 << 22) as f64;
/// A pattern must be worth this share more than it costs.
const MARGIN: f64 = 2e-6;
/// How many patterns a knapsack's table gives besides its best.
const RUNNERS_UP: usize = 12;

/// The prices of one solution of the program.
pub(super) struct Prices<'a> {
    pub(super) demand: &'a [u64],
    pub(super) of_shapes: Vec<f64>,
    /// Each container in stock, with what a pattern must be worth in it.
    pub(super) of_containers: Vec<(usize, f64)>,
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
        let scale = WHOLE / prices.of_containers.iter().map(|&(_, cost)| cost).fold(1e-9, f64::max);
        let whole: Vec<f32> = prices.of_shapes.iter().map(|price| (price * scale).min(1e30).floor() as f32).collect();
        let mut found: Vec<Pattern<D>> = Vec::new();
        let offer = |pattern: Pattern<D>, cost: f64, found: &mut Vec<Pattern<D>>| {
            let pattern = clipped(instance, pattern, prices.demand);
            let worth = pattern.worth(&prices.of_shapes);
            found.extend((worth > cost * (1.0 + MARGIN) + 1e-9).then_some(pattern));
        };
        self.calls += 1;
        self.solved = None;
        if const { D == 1 } && self.knapsack.solve(instance, prices.demand, &whole, Some(Rounding::Up), budget) {
            for &(container, cost) in &prices.of_containers {
                for first in self.openings(instance, container, &whole) {
                    offer(self.knapsack.pattern(instance, container, first), cost, &mut found);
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
                    offer(strips::pattern(instance, container, axis, prices.demand, &whole, budget), cost, &mut found);
                }
            }
        }
        let mut width = 1;
        while found.is_empty() && width <= widest && budget.left() > 0 {
            for &(container, cost) in &prices.of_containers {
                let goal = Goal { container, demand: prices.demand, worth: &prices.of_shapes };
                let mut beam = Beam::new(instance, goal, Style::numbered(self.calls + width), budget);
                beam.run(instance, width, budget);
                beam.patterns(instance).for_each(|pattern| offer(pattern, cost, &mut found));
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

    /// What the last prices prove of the whole instance: each bin holds at most the knapsack's worth, and the bins must
    /// hold the worth of all items.
    pub(super) fn least_cost<const D: usize>(&mut self, instance: &Instance<D>, budget: &mut Budget) -> Option<u128> {
        let whole = self.solved.as_ref()?;
        // The table at hand may be for less demand, or rounded the other way.
        self.knapsack.solve(instance, &instance.demand(), whole, Some(Rounding::Down), budget).then_some(())?;
        let worth = instance.shapes.iter().zip(whole).map(|(shape, &whole)| u128::from(shape.count) * whole as u128);
        let most = instance
            .containers
            .iter()
            .map(|it| Some(self.knapsack.best(it.capacity[0])).filter(|&most| most < EXACT_BELOW));
        let per_bin = most.map(|most| most.map(|most| most as u64)).collect::<Option<Vec<u64>>>()?;
        least_cost(&offers(instance), &[Need { amount: worth.sum(), per_bin }])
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
