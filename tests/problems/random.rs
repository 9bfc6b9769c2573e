//! Random problems under every mix of options.

use packing::{Item, ItemKind, Problem, Region, Stock};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::SplitMix64;

pub struct Random(SplitMix64);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(SplitMix64::seed_from_u64(seed))
    }

    pub fn between(&mut self, low: u32, high: u32) -> u32 {
        self.0.random_range(low..=high)
    }

    pub fn one_in(&mut self, odds: u32) -> bool {
        self.0.random_ratio(1, odds)
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.between(0, choices.len() as u32 - 1) as usize]
    }

    pub fn shuffle<T>(&mut self, values: &mut [T]) {
        rand::seq::SliceRandom::shuffle(values, &mut self.0);
    }

    /// Bins have sides of up to about `side`, and there are up to `kinds` kinds in up to `copies` copies.
    pub fn problem(&mut self, dimensions: usize, side: u32, kinds: u32, copies: u32) -> Problem {
        let mut problem = Problem::new();
        let (rules, is_solid) = (&mut problem.rules, dimensions > 1);
        (rules.padding, rules.margin) = (self.pick(&[0, 0, 1, side / 20]), self.pick(&[0, 0, 0, 1, side / 30]));
        rules.guillotine = self.one_in(3);
        rules.stages = (dimensions < 3 && self.one_in(4)).then(|| self.between(2, 4));
        rules.first_cut = self.one_in(8).then(|| self.between(0, dimensions as u32 - 1) as usize);
        rules.support = if is_solid && self.one_in(4) { self.pick(&[1, 50, 75, 100]) } else { 0 };
        rules.up_axis = self.between(0, dimensions as u32 - 1) as usize;
        rules.skip_unfit = true;
        rules.min_offcut = self.one_in(3).then(|| (0..dimensions).map(|_| self.between(0, side / 4)).collect());

        let (is_open, has_weights, has_costs) = (self.one_in(4), self.one_in(3), self.one_in(2));
        for _ in 0..if is_open { 1 } else { self.pick(&[1, 1, 2, 4]) } {
            let size: Vec<u32> =
                (0..dimensions).map(|_| self.between(side / 2, side) + 2 * problem.rules.margin).collect();
            let mut stock = Stock::new(&size);
            stock.cost = (has_costs && !self.one_in(5)).then(|| self.pick(&[0.0, 0.1, 1.0, 2.5, 3.0, 7.0]));
            stock.max_weight = (has_weights && !self.one_in(5)).then(|| self.between(5, 60).into());
            if is_open {
                self.open(&mut stock);
            } else if self.one_in(3) {
                stock.count = Some(self.between(u32::from(problem.stock.is_empty()), 3).into());
            }
            problem.stock.push(stock);
        }

        let (divisor, has_values, is_delicate) =
            (self.pick(&[1, 2, 2, 3, 6]), self.one_in(3), is_solid && self.one_in(5));
        for _ in 0..self.between(1, kinds) {
            let least = u32::from(!self.one_in(40));
            let size = std::array::from_fn::<u32, 3, _>(|axis| {
                if axis < dimensions { self.between(least, (side / divisor).max(2)) } else { 0 }
            });
            let mut item = Item::new(size).rotate(is_solid && self.one_in(2));
            while is_solid && self.one_in(4) {
                item = item.point_up(self.between(0, dimensions as u32 - 1) as usize);
            }
            let count = if self.one_in(2) { 1 } else { self.between(0, copies) };
            let mut kind = ItemKind::new(item).count(count.into()).weight(self.between(0, 12).into());
            kind.value = (has_values && !self.one_in(6)).then(|| self.pick(&[0.0, 0.5, 1.0, 3.0, 40.0]));
            problem.items.push(kind.fragile(is_delicate && self.one_in(3)));
        }
        problem
    }

    /// Adds blocked boxes, sets, or both.
    pub fn entangle(&mut self, problem: &mut Problem, side: u32) {
        let (has_boxes, has_sets) = self.pick(&[(true, false), (false, true), (true, true)]);
        for stock in problem.stock.iter_mut().filter(|_| has_boxes) {
            for _ in 0..self.between(0, 4) {
                let mut region = Region::default();
                for (axis, &limit) in stock.size.iter().enumerate() {
                    let limit = if limit == 0 { side } else { limit };
                    let longest = self.pick(&[1, limit / 8, limit / 3, limit]).max(1);
                    region.size[axis] = self.between(longest.div_ceil(2), longest);
                    region.position[axis] = if self.one_in(3) { 0 } else { self.between(0, limit - region.size[axis]) };
                }
                stock.blocked.push(region);
            }
        }
        let sets = (problem.items.len() as u32 / 2).max(1);
        for kind in problem.items.iter_mut().filter(|_| has_sets) {
            kind.set = (kind.count < 5 || self.one_in(8)).then(|| self.between(0, sets)).filter(|&set| set > 0);
        }
    }

    /// Adds some of the rules of loads, in two or three dimensions.
    pub fn ship(&mut self, problem: &mut Problem) {
        let (has_loads, has_stops, up) = (self.one_in(2), self.one_in(2), problem.rules.up_axis);
        let has_floor = problem.stock[0].open.iter().all(|&axis| axis == up);
        problem.rules.balance = (has_floor && self.one_in(2)).then(|| self.pick(&[1, 5, 20]));
        problem.rules.clearance = self.pick(&[0, 0, 1]);
        for stock in &mut problem.stock {
            stock.tare = self.between(0, 3).into();
            stock.size.iter_mut().filter(|side| **side > 0).for_each(|side| *side = side.saturating_add(4));
        }
        for kind in &mut problem.items {
            kind.max_load = (has_loads && !self.one_in(4)).then(|| self.between(0, 30).into());
            kind.stop = (has_stops && !self.one_in(6)).then(|| self.between(1, 4));
        }
    }

    fn open(&mut self, stock: &mut Stock) {
        let dimensions = stock.size.len();
        let sure = self.between(0, dimensions as u32 - 1) as usize;
        stock.open = (0..dimensions).filter(|&axis| axis == sure || self.one_in(2)).collect();
        stock.power_of_two = self.one_in(4);
        for axis in stock.open.clone() {
            stock.size[axis] = self.pick(&[0, 0, stock.size[axis].saturating_mul(2)]);
        }
        if stock.open.len() > 1 && self.one_in(2) {
            stock.max_aspect = Some(self.pick(&[1.0, 1.5, 4.0, f64::INFINITY]));
        }
    }
}
