//! Deepest-bottom-left fill (Karabulut and İnceoğlu, 2004) under a local search of its order.
//!
//! It loads one box after another as a loader does, the last stop first and the strongest boxes first, into one bin less
//! than the incumbent has. That suits the rules under which a box's place depends on what comes after it.

use rand::RngExt;

use super::filling::Filling;
use super::strategy::{Entrant, LaneRole, Random, Situation, Strategy, USUAL};
use crate::geometry::cuboid::{Cuboid, fits};
use crate::geometry::free_space::Carver;
use crate::geometry::grid::{Grid, volume};
use crate::offline::budget::Budget;
use crate::offline::incumbent::{Incumbent, Objective};
use crate::offline::instance::Instance;
use crate::offline::plan::{Pattern, Plan};
use crate::ranking::{falling, sort_by};
use crate::rules::{RuleSet, UNLIMITED};

const MAX_ITEMS: u64 = 1500;
/// It starts afresh after this many changes without a gain, for each item.
const PATIENCE: usize = 6;
/// What it counts against a plan that a box ends as far as it can from where loading starts, next to leaving it out.
const DEPTH_PENALTY: f64 = 0.3;

pub(super) fn entrant<const D: usize>() -> Entrant<D> {
    const ORDERLESS: RuleSet = RuleSet::WEIGHT.and(RuleSet::SUPPORT).and(RuleSet::FRAGILE).and(RuleSet::BLOCKED);
    let suits = |it: &Situation<D>| {
        (!it.instance.rules.are_among(ORDERLESS) && it.instance.items <= MAX_ITEMS).then_some(USUAL)
    };
    let start = |it: &Situation<D>| -> Option<Box<dyn Strategy<D>>> {
        if const { D == 1 } { None } else { Some(Box::new(DeepestFirst::new(it.instance, it.role))) }
    };
    Entrant { keeps: ORDERLESS.and(RuleSet::MAX_LOAD).and(RuleSet::STOP).and(RuleSet::BALANCE), suits, start }
}

/// One copy's turn: the orientation and the bin that it tries first.
#[derive(Clone, Copy)]
struct Gene {
    shape: u32,
    orientation: u8,
    bin: u16,
}

/// How the bins are loaded.
#[derive(Clone, Default)]
struct Order {
    genes: Vec<Gene>,
    /// Whether the floor is covered first, and not the far wall.
    is_layered: bool,
    /// The share of the length that stays free at the far wall, for the balance.
    setback: f64,
    /// The share of what a box may carry that those under it should be able to carry too.
    reserve: f64,
}

struct DeepestFirst<const D: usize> {
    random: Random,
    orientations: Vec<Vec<[u32; D]>>,
    least: [u32; D],
    carver: Carver<D>,
    /// The incumbent's objective that it set out to beat, and the containers with which it would.
    rival: Option<Objective>,
    containers: Vec<usize>,
    order: Order,
    penalty: f64,
    /// The turns of that order's copies that have no place, and the changes since its last gain.
    missed: Vec<usize>,
    idle: usize,
}

impl<const D: usize> DeepestFirst<D> {
    fn new(instance: &Instance<D>, role: LaneRole) -> Self {
        let orientations: Vec<Vec<[u32; D]>> =
            instance.shapes.iter().map(|it| it.orientations(&[u32::MAX; D])).collect();
        let least = std::array::from_fn(|axis| orientations.iter().flatten().map(|unit| unit[axis]).min().unwrap_or(1));
        let (carver, rival, containers, order, missed) = Default::default();
        Self {
            random: role.random(),
            orientations,
            least,
            carver,
            rival,
            containers,
            order,
            penalty: 0.0,
            missed,
            idle: 0,
        }
    }

    /// Chooses the bins and a first order. Says whether there is any bin to load.
    fn restart(&mut self, instance: &Instance<D>, incumbent: &Incumbent<D>) -> bool {
        let random = &mut self.random;
        let mut bins =
            Vec::from_iter(incumbent.plan.iter().flat_map(|it| std::iter::repeat_n(&it.pattern, it.repeats as usize)));
        sort_by(&mut bins, |pattern| falling(pattern.fill()));
        self.containers = bins.iter().map(|pattern| pattern.container).collect();
        if incumbent.is_complete() {
            // A bad first plan may have many bins too many, so it also tries far fewer.
            let least = (incumbent.least_cost * bins.len() as u128 / incumbent.objective.cost.max(1)) as usize;
            let most = bins.len() - 1;
            self.containers.truncate(if random.random_ratio(1, 2) {
                most
            } else {
                least.max(1).midpoint(most).min(most)
            });
        }
        let (style, noise) = (random.random_range(0..3_u32), random.random::<f64>() * random.random::<f64>());
        let mut shapes = Vec::from_iter(instance.shapes.iter().zip(0..));
        sort_by(&mut shapes, |(shape, _)| {
            // By itself, for its own weight, or for its base.
            let base = volume(&shape.size) / f64::from(shape.size[instance.rules.up.unwrap_or(0)]);
            let unit = [1.0, shape.weight as f64 + 1.0, base][style as usize];
            let strength = ((shape.max_load as f64).min(1e12) + shape.weight as f64 + 1.0) / unit;
            let size =
                if style == 0 { shape.size.into_iter().max().map_or(0.0, f64::from) } else { volume(&shape.size) };
            let rank = if instance.rules.max_load.is_some() { strength } else { size };
            u128::from(!shape.stop) << 65
                | u128::from(shape.fragile) << 64
                | falling(rank * (1.0 + noise * random.random::<f64>()))
        });
        let (count, spreads) = (self.containers.len().max(1) as u16, instance.rules.max_load.is_some());
        self.order.genes.clear();
        for (shape, index) in shapes {
            let orientation = if random.random_ratio(1, 3) { random.random() } else { 0 };
            let gene =
                |_| Gene { shape: index, orientation, bin: if spreads { random.random_range(0..count) } else { 0 } };
            self.order.genes.extend((0..shape.count).map(gene));
        }
        self.order.is_layered = instance.rules.stop.is_none() && random.random_ratio(3, 4);
        self.order.reserve =
            if spreads && random.random_ratio(3, 4) { 0.6 + 0.4 * random.random::<f64>() } else { 0.0 };
        self.order.setback = if instance.rules.balance.is_some() && random.random_ratio(1, 2) {
            random.random::<f64>() / 2.0
        } else {
            0.0
        };
        (self.rival, self.penalty, self.idle) = (Some(incumbent.objective), f64::INFINITY, 0);
        self.missed.clear();
        !self.containers.is_empty()
    }

    /// The order with a small change, which leaves the stops in their turn.
    fn changed(&mut self, instance: &Instance<D>) -> Order {
        let (mut order, random) = (self.order.clone(), &mut self.random);
        let mut draw = |count: usize| random.random_range(0..count as u32) as usize;
        let genes = &mut order.genes[..];
        for _ in 0..1 + draw(3) / 2 {
            let turn = if self.missed.is_empty() || draw(4) > 0 {
                draw(genes.len())
            } else {
                self.missed[draw(self.missed.len())]
            };
            let later = |gene: &Gene| {
                instance.shapes[gene.shape as usize].stop.cmp(&instance.shapes[genes[turn].shape as usize].stop)
            };
            let (first, end) =
                (genes.partition_point(|it| later(it).is_gt()), genes.partition_point(|it| later(it).is_ge()));
            let reach = if draw(2) == 0 { 6 } else { genes.len() };
            let (first, end) = (first.max(turn.saturating_sub(reach)), end.min(turn + reach));
            let (other, Gene { shape, orientation, .. }) = (first + draw(end - first), genes[turn]);
            match draw(if self.containers.len() > 1 { 7 } else { 5 }) {
                0 => genes.swap(turn, other),
                1 if other < turn => genes[other..=turn].rotate_right(1),
                1 | 2 => genes[turn.min(other)..=turn.max(other)].rotate_left(1),
                3 => genes[turn].orientation = orientation.wrapping_add(1),
                4 => genes[turn.min(other)..=turn.max(other)]
                    .iter_mut()
                    .filter(|it| it.shape == shape)
                    .for_each(|it| it.orientation = orientation.wrapping_add(1)),
                _ => genes[turn].bin = draw(self.containers.len()) as u16,
            }
        }
        if order.setback > 0.0 && draw(4) == 0 {
            order.setback = (order.setback * (0.7 + 0.6 * self.random.random::<f64>())).min(0.5);
        }
        order
    }

    /// Loads the bins, and takes the order as its own unless that is worse. It then gives them, if they are right.
    fn load(&mut self, instance: &Instance<D>, order: Order, budget: &mut Budget) -> Option<Plan<D>> {
        let (rules, up) = (&instance.rules, instance.rules.up?);
        let empty = |&container: &usize| {
            let mut bin = Filling::new(instance, instance.containers[container], None, 0);
            let mut free = Cuboid::at_origin(bin.container.capacity);
            let door = *bin
                .lean
                .get_or_insert((0..D).filter(|&axis| axis != up).max_by_key(|&axis| free.high[axis]).unwrap_or(0));
            free.low[door] = (order.setback * f64::from(free.high[door])) as u32;
            bin.empty(instance, free, 0);
            (bin, 0)
        };
        // Each with how many of its grids are of stops that are all loaded.
        let mut bins: Vec<(Filling<D>, usize)> = self.containers.iter().map(empty).collect();
        let (mut penalty, mut missed, mut steps, count) = (0.0, Vec::new(), 0, bins.len());
        for (turn, &gene) in order.genes.iter().enumerate() {
            let size = volume(&instance.shapes[gene.shape as usize].size);
            let mut places = (0..count).map(|offset| (offset + usize::from(gene.bin)) % count);
            let depth = places.find_map(|place| {
                let (bin, sealed) = &mut bins[place];
                self.put(instance, bin, sealed, gene, &order, &mut steps)
            });
            missed.extend(depth.is_none().then_some(turn));
            penalty += size * depth.map_or(1.0, |depth| DEPTH_PENALTY * depth);
            if !budget.spend(std::mem::take(&mut steps)) || penalty > self.penalty {
                return None;
            }
        }
        let wrong = bins.iter().map(|(bin, _)| bin).filter(|bin| !rules.accepts_built(bin.contents(instance)));
        let spoilt: f64 = wrong.map(|bin| bin.grids.iter().map(|grid| volume(&grid.unit)).sum::<f64>() / 2.0).sum();
        (penalty + spoilt <= self.penalty).then_some(())?;
        self.idle = if penalty + spoilt < self.penalty * (1.0 - 1e-4) { 0 } else { self.idle };
        (self.order, self.penalty, self.missed) = (order, penalty + spoilt, missed);
        let loaded = bins.into_iter().zip(&self.containers).filter(|((bin, _), _)| !bin.grids.is_empty());
        (spoilt == 0.0).then(|| {
            loaded.map(|((bin, _), &container)| Pattern::new(instance, container, bin.grids).times(1)).collect()
        })
    }

    /// Puts a copy into the first place that takes it, and says how far from the start it ends, from 0 to 1.
    fn put(
        &mut self,
        instance: &Instance<D>,
        bin: &mut Filling<D>,
        sealed: &mut usize,
        gene: Gene,
        order: &Order,
        steps: &mut usize,
    ) -> Option<f64> {
        let (up, door, stop) = (instance.rules.up?, bin.lean?, |shape: u32| instance.shapes[shape as usize].stop);
        // Nothing more can go under or behind the boxes of a later stop.
        while let Some(grid) = bin.grids.get(*sealed).copied().filter(|grid| stop(grid.shape) > stop(gene.shape)) {
            for axis in [up, door].into_iter().filter(|&axis| grid.low[axis] > 0) {
                let mut shadow = grid.cuboid();
                shadow.low[axis] = 0;
                *steps += bin.exclude(&shadow, &self.least, &mut self.carver);
            }
            *sealed += 1;
        }
        *steps += 50 + 12 * bin.spaces.len();
        (bin.allowance(instance, gene.shape) > 0).then_some(())?;
        let [first, second] = if order.is_layered { [up, door] } else { [door, up] };
        let key = |low: &[u32; D]| {
            (low[first], low[second], low[(0..D).find(|&axis| axis != up && axis != door).unwrap_or(up)])
        };
        bin.spaces.sort_by_key(|space| key(&space.cuboid.low));
        let units = &self.orientations[gene.shape as usize];
        let units = || (0..units.len()).map(|turn| units[(turn + usize::from(gene.orientation)) % units.len()]);
        let shape = &instance.shapes[gene.shape as usize];
        let reserve = if shape.max_load < UNLIMITED { order.reserve * shape.max_load as f64 } else { 0.0 };
        let is_strong = |grid: &Grid<D>, reserve: f64| {
            reserve == 0.0
                || instance.rules.max_load.as_ref().is_none_or(|it| it.bears(bin.contents(instance), grid, reserve))
        };
        // Where strength is short, it is best spent on a box with the same base.
        let on = |below: &Grid<D>| {
            let unit = units().find(|unit| (0..D).all(|axis| axis == up || unit[axis] == below.unit[axis]))?;
            let mut grid = Grid::single(gene.shape, below.low, unit);
            grid.low[up] += below.unit[up];
            (unit[up] <= bin.container.capacity[up] - grid.low[up]).then_some(())?;
            bin.spaces.iter().any(|space| space.cuboid.contains(&grid.cuboid())).then_some(())?;
            *steps += bin.locating_steps(instance, 12);
            (is_strong(&grid, reserve) && instance.rules.admits(bin.contents(instance), &grid)).then_some(grid)
        };
        let stacked = bin.grids.iter().filter(|_| order.reserve > 0.0).find_map(on);
        let mut first_place = |unit: [u32; D], reserve: f64| {
            let mut best: Option<Grid<D>> = None;
            for space in bin.spaces.iter().map(|space| &space.cuboid).filter(|space| fits(&unit, &space.size())) {
                if best.is_some_and(|best| key(&best.low) <= key(&space.low)) {
                    break;
                }
                *steps += 30 + bin.locating_steps(instance, 8);
                let grid = Grid::single(gene.shape, space.low, unit);
                let found = bin.locate(instance, space, &grid).map(|low| Grid { low, ..grid });
                best =
                    best.into_iter().chain(found.filter(|grid| is_strong(grid, reserve))).min_by_key(|it| key(&it.low));
            }
            best
        };
        let mut reserves = [reserve].into_iter().chain((reserve > 0.0).then_some(0.0));
        let grid =
            stacked.or_else(|| reserves.find_map(|reserve| units().find_map(|unit| first_place(unit, reserve))))?;
        *steps += bin.carve(instance, grid, &self.least, &mut self.carver);
        Some(f64::from(grid.cuboid().high[first]) / f64::from(bin.container.capacity[first]))
    }
}

impl<const D: usize> Strategy<D> for DeepestFirst<D> {
    fn step(&mut self, instance: &Instance<D>, incumbent: &mut Incumbent<D>, budget: &mut Budget) -> bool {
        let is_current = self.rival == Some(incumbent.objective) && self.idle <= PATIENCE * self.order.genes.len();
        if !is_current && !self.restart(instance, incumbent) {
            return false;
        }
        self.idle += 1;
        let order = if is_current { self.changed(instance) } else { self.order.clone() };
        budget.spend(500 + 4 * order.genes.len());
        if let Some(plan) =
            self.load(instance, order, budget).filter(|plan| Objective::of(instance, plan) < incumbent.objective)
        {
            incumbent.offer(instance, plan);
            // With the same bins, it goes on from here.
            self.rival = Some(incumbent.objective).filter(|_| !incumbent.is_complete());
        }
        true
    }
}
