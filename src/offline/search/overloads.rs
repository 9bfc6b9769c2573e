//! For limits on what boxes carry: lays the boxes without them, and anneals the overload away (Kirkpatrick, Gelatt and
//! Vecchi, 1983). Boxes that differ only in their limit count as one product, whose strongest get the most loaded places.

use rand::RngExt;

use super::first;
use super::mason::Mason;
use super::strategy::{Chooser, Entrant, Lane, LaneRole, Random, Situation, Strategy, USUAL};
use crate::geometry::grid::Grid;
use crate::offline::budget::{Budget, MILLION_STEPS};
use crate::offline::incumbent::{Incumbent, Objective};
use crate::offline::instance::Instance;
use crate::offline::plan::{Pattern, Plan};
use crate::ranking::{falling, sort_by};
use crate::rules::{RuleSet, Shape};

const MAX_ITEMS: u64 = 300;
const MOVES_A_STEP: usize = 8;
/// An overloaded box counts this much, and the share of its load that is too much. A move may add up to the next.
const FAULT: f64 = 0.1;
const HEAT: f64 = 1.5;

pub(super) fn entrant<const D: usize>() -> Entrant<D> {
    let suits = |it: &Situation<D>| {
        let has_aim = it.instance.rules.max_load.is_some() && (it.bins() > 1 || !it.incumbent.is_complete());
        (has_aim && it.instance.items <= MAX_ITEMS && it.incumbent.least_value_left == 0).then_some(USUAL)
    };
    let start = |&Situation { chooser, role, .. }: &Situation<D>| -> Option<Box<dyn Strategy<D>>> {
        if const { D == 1 } {
            None
        } else {
            Some(Box::new(Overloads { chooser, role, random: role.random(), work: None }))
        }
    };
    let keeps = RuleSet::WEIGHT.and(RuleSet::SUPPORT).and(RuleSet::FRAGILE).and(RuleSet::BLOCKED);
    Entrant { keeps: keeps.and(RuleSet::STOP).and(RuleSet::MAX_LOAD), suits, start }
}

struct Overloads<const D: usize> {
    chooser: Chooser<D>,
    role: LaneRole,
    random: Random,
    work: Option<Relaxation<D>>,
}

/// The problem without the limits, in the bins that would beat a rival.
struct Relaxation<const D: usize> {
    rival: Objective,
    instance: Instance<D>,
    /// For each product, the shape of each copy, from the strongest down.
    copies: Vec<Vec<u32>>,
    /// The search for a first layout, and then the bins with their overload.
    lane: Lane<D>,
    first: Incumbent<D>,
    bins: Vec<Pattern<D>>,
    overload: f64,
}

impl<const D: usize> Relaxation<D> {
    fn new(
        whole: &Instance<D>,
        incumbent: &Incumbent<D>,
        chooser: Chooser<D>,
        role: LaneRole,
        budget: &mut Budget,
    ) -> Option<Self> {
        let total: u64 = whole.shapes.iter().map(|shape| shape.weight * shape.count).sum();
        let (mut products, mut copies): (Vec<Shape<D>>, Vec<Vec<u32>>) = Default::default();
        for (shape, index) in whole.shapes.iter().zip(0..) {
            let like = |it: &Shape<D>| Shape { max_load: it.max_load, count: it.count, kind: it.kind, ..*shape } == *it;
            let product = products.iter().position(like).unwrap_or_else(|| {
                products.push(Shape { max_load: total, count: 0, ..*shape });
                copies.push(Vec::new());
                copies.len() - 1
            });
            products[product].count += shape.count;
            copies[product].extend(std::iter::repeat_n(index, shape.count as usize));
        }
        copies.iter_mut().for_each(|copies| sort_by(copies, |&shape| (!whole.shapes[shape as usize].max_load).into()));
        let mut instance = Instance { audited: None, ..whole.with_shapes(products) };
        instance.rules.drop(RuleSet::MAX_LOAD);
        if incumbent.is_complete() {
            instance.containers.iter_mut().for_each(|container| container.count = 0);
            incumbent.plan.iter().for_each(|entry| instance.containers[entry.pattern.container].count += entry.repeats);
            let emptiest = incumbent.plan.iter().max_by_key(|entry| falling(entry.pattern.fill()))?;
            instance.containers[emptiest.pattern.container].count -= 1;
        }
        let first = first::for_short_stock(&instance, budget).ok().filter(|it| it.least_value_left == 0)?;
        let lane = chooser.lane(&instance, &first, LaneRole { needs_all: true, ..role });
        Some(Self {
            rival: incumbent.objective,
            instance,
            copies,
            lane,
            first,
            bins: Vec::new(),
            overload: f64::INFINITY,
        })
    }

    /// The bins' single items with the shapes that suit their places best, and how far those are overloaded.
    fn assigned(
        &self,
        whole: &Instance<D>,
        bins: &[Pattern<D>],
        budget: &mut Budget,
    ) -> Option<(Vec<Vec<Grid<D>>>, f64)> {
        let (rule, up) = (whole.rules.max_load.as_ref()?, whole.rules.up?);
        let mut singles: Vec<Vec<Grid<D>>> = bins.iter().map(|bin| bin.singles().collect()).collect();
        let mut places: Vec<(f64, &mut Grid<D>)> = Vec::new();
        for (items, bin) in singles.iter_mut().zip(bins) {
            sort_by(items, |item| item.low[up].into());
            let contents = self.instance.contents(&self.instance.containers[bin.container], items);
            budget.spend(items.len() * (200 + 5 * items.len()));
            places.extend(rule.loads(contents, self.instance.shapes[0].max_load).into_iter().zip(items));
        }
        sort_by(&mut places, |(load, _)| falling(load.max(0.0)));
        let (mut taken, mut overload) = (vec![0; self.copies.len()], 0.0);
        for (load, item) in places {
            let product = item.shape as usize;
            (item.shape, taken[product]) = (self.copies[product][taken[product]], taken[product] + 1);
            let limit = whole.shapes[item.shape as usize].max_load as f64;
            overload += if load > limit + 1e-3 { FAULT + 1.0 - limit / load } else { 0.0 };
        }
        Some((singles, overload))
    }

    /// Rebuilds a part of one or two bins. Gives a plan if nothing is overloaded then.
    fn attempt(&mut self, whole: &Instance<D>, random: &mut Random, budget: &mut Budget) -> Option<Plan<D>> {
        let mut places: Vec<usize> = (0..2).map(|_| random.random_range(0..self.bins.len() as u32) as usize).collect();
        places.dedup();
        // The strongest for their weight go in first.
        let rank = |product: u32| {
            let shapes = self.copies[product as usize].iter().map(|&shape| &whole.shapes[shape as usize]);
            let most = self.instance.shapes[0].max_load;
            shapes.map(|it| (it.max_load.min(most) + it.weight) as f64).sum::<f64>()
                / self.copies[product as usize].len() as f64
        };
        let mut mason = Mason::new(&self.instance, whole.rules.up?, rand::SeedableRng::from_rng(random));
        let rebuilt = mason.attempt(&Vec::from_iter(places.iter().map(|&place| &self.bins[place])), &rank, budget);
        budget.spend(500);
        let mut bins = self.bins.clone();
        places.into_iter().zip(rebuilt?).for_each(|(place, bin)| bins[place] = bin);
        let (singles, overload) = self.assigned(whole, &bins, budget)?;
        (overload <= self.overload + HEAT * random.random::<f64>() * random.random::<f64>() * random.random::<f64>())
            .then_some(())?;
        (self.bins, self.overload) = (bins, overload);
        let right = |(items, bin): (Vec<Grid<D>>, &Pattern<D>)| {
            let holds = whole.rules.hold(whole.contents(&whole.containers[bin.container], &items));
            holds.then(|| Pattern::new(whole, bin.container, items).times(1))
        };
        (overload == 0.0).then(|| singles.into_iter().zip(&self.bins).map(right).collect())?
    }
}

impl<const D: usize> Strategy<D> for Overloads<D> {
    fn step(&mut self, instance: &Instance<D>, incumbent: &mut Incumbent<D>, budget: &mut Budget) -> bool {
        let is_current = |it: &&mut Relaxation<D>| it.rival == incumbent.objective || !incumbent.is_complete();
        let Some(work) = self.work.as_mut().filter(is_current) else {
            self.work = Relaxation::new(instance, incumbent, self.chooser, self.role, budget);
            return self.work.is_some();
        };
        if !work.first.is_complete() {
            work.lane.run(&work.instance, &mut work.first, MILLION_STEPS / 4, budget);
            return !work.lane.is_finished() && (work.first.is_complete() || !work.first.is_settled());
        }
        if work.bins.is_empty() {
            let each = work.first.plan.iter().flat_map(|it| std::iter::repeat_n(&*it.pattern, it.repeats as usize));
            work.bins = each.cloned().collect();
        }
        if let Some(plan) = (0..MOVES_A_STEP).find_map(|_| work.attempt(instance, &mut self.random, budget)) {
            incumbent.offer(instance, plan);
        }
        true
    }
}
