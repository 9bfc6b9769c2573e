//! A skyline heuristic with a local search over its order (after Wei, Oon, Zhu and Lim, 2011). Each valley takes the part
//! that matches it in the most ways, and of those the first in the order. Each change that packs no less is kept.

use rand::RngExt;

use super::outline::{Outline, Valley};
use super::parts::{Facing, Part, suits};
use crate::offline::budget::Budget;
use crate::offline::incumbent::Incumbent;
use crate::offline::instance::Instance;
use crate::offline::search::strategy::{Entrant, LaneRole, Random, Strategy};
use crate::ranking::sort_by;
use crate::rules::RuleSet;

/// What to sort by, given a width and a height.
type SortKey = fn(u64, u64) -> (u64, u64);

/// The orders that it starts from, each from the largest down, in each of the two views.
const FIRST_ORDERS: [SortKey; 5] = [
    |width, height| (height, width),
    |width, height| (width + height, width),
    |width, height| (width, height),
    |width, height| (width * height, height),
    |width, height| (width.max(height), width + height),
];
/// It starts again after this many changes without a gain, times the square of the number of parts.
const PATIENCE: usize = 4;

pub(in crate::offline::search) fn entrant<const D: usize>() -> Entrant<D> {
    Entrant {
        keeps: RuleSet::NONE,
        suits,
        start: |it| if const { D == 2 } { Some(Box::new(Swaps::new(it.role))) } else { None },
    }
}

struct Swaps {
    random: Random,
    /// How many first orders it has tried.
    tried: usize,
    /// The best order so far, its view, and the value that it packs.
    best: Vec<Part>,
    view: Facing,
    value: u128,
    /// The changes since the last gain.
    idle: usize,
    order: Vec<Part>,
    outline: Outline,
    /// The parts of which there are copies left, in order, and those copies.
    waiting: Vec<Part>,
    left: Vec<u64>,
    placed: Vec<(Part, [u32; 2])>,
}

impl Swaps {
    fn new(role: LaneRole) -> Self {
        let (best, order, waiting, left, placed) = Default::default();
        Self {
            random: role.random(),
            tried: 0,
            best,
            view: Facing { up: 1 },
            value: 0,
            idle: 0,
            order,
            outline: Outline::default(),
            waiting,
            left,
            placed,
        }
    }

    /// Packs `order`, and returns the value. It gives up once it has wasted more than `slack`.
    fn pack<const D: usize>(
        &mut self,
        instance: &Instance<D>,
        view: Facing,
        mut slack: u64,
        budget: &mut Budget,
    ) -> u128 {
        self.outline.reset(view.sheet(instance));
        self.waiting.clone_from(&self.order);
        self.left.clear();
        self.left.extend(instance.shapes.iter().map(|shape| shape.count));
        self.placed.clear();
        let least = |parts: &[Part]| {
            parts.iter().fold([u32::MAX; 2], |least, part| [least[0].min(part.size[0]), least[1].min(part.size[1])])
        };
        let (mut value, mut thinnest) = (0, least(&self.waiting));
        while let Some(valley) = self.outline.lowest().filter(|_| !self.waiting.is_empty()) {
            let can_take = valley.width >= thinnest[0] && valley.room >= thinnest[1];
            if !budget.spend(60 + 2 * self.outline.ledges() + 5 * usize::from(can_take) * self.waiting.len() / 2) {
                break;
            }
            let Some(part) = can_take.then(|| choose(&self.waiting, &valley, thinnest)).flatten() else {
                let Some(rest) = slack.checked_sub(self.outline.give_up(&valley)) else { break };
                slack = rest;
                continue;
            };
            let is_right = valley.leans_right(part.size[1]);
            self.placed.push((part, [self.outline.put(&valley, part.size, is_right), valley.level]));
            value += u128::from(instance.shapes[part.shape as usize].value);
            self.left[part.shape as usize] -= 1;
            if self.left[part.shape as usize] == 0 {
                self.waiting.retain(|other| other.shape != part.shape);
                if part.size.iter().any(|side| thinnest.contains(side)) {
                    thinnest = least(&self.waiting);
                }
            }
        }
        value
    }

    /// Takes one of the first orders, and returns its view.
    fn start<const D: usize>(&mut self, instance: &Instance<D>, number: usize, budget: &mut Budget) -> Facing {
        let view = Facing { up: 1 - number % 2 };
        self.order = view.parts(instance);
        sort_by(&mut self.order, |part| {
            let (first, second) = FIRST_ORDERS[number / 2](part.size[0].into(), part.size[1].into());
            !(u128::from(first) << 64 | u128::from(second))
        });
        budget.spend(100 * self.order.len());
        view
    }

    fn change(&mut self) {
        self.order.clone_from(&self.best);
        let count = self.order.len() as u32;
        let [a, b] = [(); 2].map(|()| self.random.random_range(0..count) as usize);
        match self.random.random_ratio(1, 3) {
            true => self.order[a.min(b)..=a.max(b)].rotate_right(1),
            false => self.order.swap(a, b),
        }
    }
}

/// A side that meets a neighbour or the top exactly counts for a part, and a strip that no part could use against it.
#[inline]
fn choose(parts: &[Part], valley: &Valley, thinnest: [u32; 2]) -> Option<Part> {
    let (mut best, mut most) = (None, 0);
    let [left, right] = valley.rises;
    for &part in parts {
        let [width, height] = part.size;
        // Once a part wastes nothing, only one that matches something can beat it.
        if (most > 2) & (width != valley.width) & (height != left) & (height != right) & (height != valley.room) {
            continue;
        }
        let (beside, above) = (valley.width.wrapping_sub(width), valley.room.wrapping_sub(height));
        let is_wall_to_wall = beside == 0;
        let level = match is_wall_to_wall {
            true => u32::from(height == left) + u32::from(height == right),
            false => u32::from((height == left) | (height == right)),
        };
        let is_clean =
            u32::from(is_wall_to_wall | (beside >= thinnest[0])) + u32::from((above == 0) | (above >= thinnest[1]));
        let score = 1 + 2 * (level + u32::from(above == 0)) + 3 * u32::from(is_wall_to_wall) + is_clean;
        if (width <= valley.width) & (height <= valley.room) & (score > most) {
            (best, most) = (Some(part), score);
        }
    }
    best
}

impl<const D: usize> Strategy<D> for Swaps {
    fn step(&mut self, instance: &Instance<D>, incumbent: &mut Incumbent<D>, budget: &mut Budget) -> bool {
        let mut view = self.view;
        let is_starting = self.tried < 2 * FIRST_ORDERS.len();
        if is_starting {
            view = self.start(instance, self.tried, budget);
            self.tried += 1;
        } else if self.best.is_empty() {
            return false;
        } else if self.idle > PATIENCE * self.order.len().pow(2) {
            // It is stuck, so it starts again from any of the first orders.
            (self.idle, self.value) = (0, 0);
            let number = self.random.random_range(0..2 * FIRST_ORDERS.len() as u32);
            view = self.start(instance, number as usize, budget);
        } else {
            self.change();
        }
        let [width, height] = view.sheet(instance).map(u64::from);
        let is_by_area = instance.shapes.first().is_some_and(|shape| u128::from(shape.value) == shape.least_volume());
        let slack =
            if is_by_area && !is_starting { (width * height).saturating_sub(self.value as u64) } else { u64::MAX };
        let value = self.pack(instance, view, slack, budget);
        self.idle = if value > self.value { 0 } else { self.idle + 1 };
        if value >= self.value && !self.placed.is_empty() {
            self.best.clone_from(&self.order);
            (self.view, self.value) = (view, value);
            if instance.value - value < incumbent.objective.value_left
                || (self.waiting.is_empty() && !incumbent.is_complete())
            {
                budget.spend(20 * self.placed.len());
                incumbent.offer(instance, view.plan(instance, self.placed.iter().copied()));
            }
        }
        true
    }
}
