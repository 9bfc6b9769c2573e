//! The patterns that are known, and the linear program over them for what a dive has left.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::pricing::Prices;
use crate::offline::budget::Budget;
use crate::offline::incumbent::{Incumbent, Objective};
use crate::offline::instance::Instance;
use crate::offline::plan::{Pattern, Plan, left_by};
use crate::offline::simplex::Simplex;
use crate::ranking::sort_by;
use crate::rules::Counts;

/// What the program pays for leaving out an item that must be packed, in bins.
const PENALTY: f64 = 8.0;
/// Where stock is short, what the dearest bin counts for against the most valuable item.
const COST_AGAINST_VALUE: f64 = 1e-4;
/// The most patterns of the pool that a program starts with, for each of its rows.
const COLUMNS_A_ROW: usize = 12;

struct PooledPattern<const D: usize> {
    pattern: Arc<Pattern<D>>,
    counts: Counts,
    /// The pool's clock when it was found, or last used.
    used: u64,
}

#[derive(Default)]
pub(super) struct PatternPool<const D: usize> {
    columns: Vec<PooledPattern<D>>,
    /// The place of each container and counts.
    places: FxHashMap<(usize, Counts), usize>,
    clock: u64,
}

impl<const D: usize> PatternPool<D> {
    /// The place of the pattern, unless it has been offered since the last program was solved.
    pub(super) fn insert(&mut self, pattern: Arc<Pattern<D>>) -> Option<usize> {
        let counts = pattern.counts();
        let place = *self.places.entry((pattern.container, counts.clone())).or_insert(self.columns.len());
        if place < self.columns.len() {
            return (std::mem::replace(&mut self.columns[place].used, self.clock) < self.clock).then_some(place);
        }
        self.columns.push(PooledPattern { pattern, counts, used: self.clock });
        Some(place)
    }

    pub(super) fn pattern(&self, column: usize) -> &Arc<Pattern<D>> {
        &self.columns[column].pattern
    }

    pub(super) fn note_uses(&mut self, program: &Program) {
        self.clock += 2;
        program.uses().for_each(|(column, _)| self.columns[column].used = self.clock - 1);
    }
}

pub(super) struct Program {
    pub(super) demand: Vec<u64>,
    pub(super) supply: Vec<u64>,
    /// Whether it minimises the cost of packing everything. If not, it minimises the value that is left out.
    packs_all: bool,
    /// What the program counts as 1: the dearest bin's cost, or the most valuable item's value.
    unit: f64,
    costs: Vec<f64>,
    /// The row of each shape that is wanted, and of each container that may run out.
    shape_rows: Vec<Option<usize>>,
    container_rows: Vec<Option<usize>>,
    simplex: Simplex,
    /// For each of the simplex's columns, its place in the pool.
    members: Vec<usize>,
}

impl Program {
    pub(super) fn new<const D: usize>(
        instance: &Instance<D>,
        fixed: &Plan<D>,
        pool: &PatternPool<D>,
        packs_all: bool,
        budget: &mut Budget,
    ) -> Self {
        let (demand, supply) = left_by(instance, fixed);
        let unit = match packs_all {
            true => instance.containers.iter().map(|container| container.cost).max(),
            false => instance.shapes.iter().map(|shape| shape.value).max(),
        }
        .unwrap_or(0)
        .max(1) as f64;
        let mut amounts: Vec<(f64, f64)> = Vec::new();
        let mut add_row = |amount: f64, penalty: f64| {
            amounts.push((amount, penalty));
            amounts.len() - 1
        };
        let penalty = |shape: usize| if packs_all { PENALTY } else { instance.shapes[shape].value as f64 / unit };
        let shape_rows = demand
            .iter()
            .enumerate()
            .map(|(shape, &count)| (count > 0).then(|| add_row(count as f64, penalty(shape))))
            .collect();
        let container_rows = supply
            .iter()
            .map(|&count| (1..instance.items).contains(&count).then(|| add_row(-(count as f64), 1e9)))
            .collect();
        let costs = instance
            .prices()
            .into_iter()
            .map(|price| price * if packs_all { 1.0 } else { COST_AGAINST_VALUE })
            .collect();
        let simplex = Simplex::new(&amounts);
        let mut program =
            Self { demand, supply, packs_all, unit, costs, shape_rows, container_rows, simplex, members: Vec::new() };

        let mut columns: Vec<usize> =
            (0..pool.columns.len()).filter(|&column| program.can_use(instance, &pool.columns[column])).collect();
        sort_by(&mut columns, |&column| !(u128::from(pool.columns[column].used) << 64 | column as u128));
        columns.truncate(COLUMNS_A_ROW * amounts.len());
        for (place, column) in columns.into_iter().enumerate() {
            program.add(pool, column);
            if pool.columns[column].used + 1 == pool.clock {
                program.simplex.try_column(place, budget);
            }
        }
        budget.spend(1000 + 15 * pool.columns.len() + 100 * program.members.len() + amounts.len().pow(2) / 4);
        program
    }

    /// A pattern with more copies than are left can lose them, unless they carry others.
    fn can_use<const D: usize>(&self, instance: &Instance<D>, column: &PooledPattern<D>) -> bool {
        let surplus = column.counts.iter().filter(|&&(shape, copies)| copies > self.demand[shape as usize]).count();
        let allowed = if instance.rules.up.is_some() || D == 1 { 0 } else { column.counts.len() / 2 };
        self.supply[column.pattern.container] > 0 && surplus <= allowed
    }

    pub(super) fn add<const D: usize>(&mut self, pool: &PatternPool<D>, column: usize) {
        let PooledPattern { pattern, counts, .. } = &pool.columns[column];
        let entry = |&(shape, copies): &(u32, u64)| {
            Some((self.shape_rows[shape as usize]?, copies.min(self.demand[shape as usize]) as f64))
        };
        let entries =
            counts.iter().filter_map(entry).chain(self.container_rows[pattern.container].map(|row| (row, -1.0)));
        self.simplex.add(self.costs[pattern.container], entries.collect());
        self.members.push(column);
    }

    pub(super) fn solve(&mut self, budget: &mut Budget) {
        self.simplex.solve(budget);
    }

    pub(super) fn prices(&self) -> Prices<'_> {
        let price = |row: &Option<usize>| row.map_or(0.0, |row| self.simplex.prices()[row].max(0.0));
        let stocked = (0..self.supply.len()).filter(|&container| self.supply[container] > 0);
        Prices {
            demand: &self.demand,
            of_shapes: self.shape_rows.iter().map(price).map(|price| if price < 1e-9 { 0.0 } else { price }).collect(),
            of_containers: stocked
                .map(|container| (container, self.costs[container] + price(&self.container_rows[container])))
                .collect(),
        }
    }

    /// Each pattern that is used, by its place in the pool, and how many bins have it.
    pub(super) fn uses(&self) -> impl Iterator<Item = (usize, f64)> {
        self.simplex.uses().map(|(column, bins)| (self.members[column], bins))
    }

    /// Whether even in fractions of bins it does not beat the incumbent.
    pub(super) fn is_hopeless<const D: usize>(
        &self,
        instance: &Instance<D>,
        fixed: &Plan<D>,
        incumbent: &Incumbent<D>,
    ) -> bool {
        let (reached, slack) = (self.simplex.cost() * self.unit, 1e-4 * self.unit);
        if self.packs_all {
            return Objective::of(instance, fixed).cost as f64 + reached
                > incumbent.objective.cost as f64 - 1.0 + slack;
        }
        let paid: f64 = self.uses().map(|(_, bins)| bins * COST_AGAINST_VALUE * self.unit).sum();
        reached - paid > incumbent.objective.value_left as f64 - 1.0 + slack
    }
}
