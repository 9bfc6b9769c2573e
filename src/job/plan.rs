//! A task, solved.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::sync::Arc;

use anyhow::Result;

use super::memory::{collect, push};
use super::read::Material;
use super::summary::{Totals, filled};
use super::task::{Group, Task};
use crate::model::item::{Sides, volume};
use crate::{Layout, LeftOut, Reason, Score, Solution, Stop, Summary};

/// What came of a [`Job`](crate::Job), in the job's own names and units.
///
/// It never changes, may be shared between threads, and may outlive its job. It displays as its summary.
#[derive(Clone)]
pub struct Plan {
    pub(crate) task: Arc<Task>,
    /// One for each group, in steps. Bins are numbered through all of them.
    pub(crate) solutions: Vec<Solution>,
    /// Of all groups together. The values are in the user's unit.
    pub(crate) value: f64,
    pub(crate) value_bound: Option<f64>,
    pub(crate) stop: Stop,
    pub(crate) scores: Vec<Score>,
}

/// A layout, and the number of its first bin.
#[derive(Clone, Copy)]
pub(crate) struct Sheet<'a> {
    pub(crate) group: &'a Group,
    pub(crate) layout: &'a Layout,
    pub(crate) first_bin: u64,
}

/// The bins that one material takes of one kind of stock, in one size.
pub(crate) struct Purchase<'a> {
    pub(crate) group: &'a Group,
    /// Its place in the setting.
    pub(crate) stock: usize,
    pub(crate) size: Sides,
    pub(crate) count: u64,
    /// Of one, in the user's unit.
    pub(crate) cost: f64,
}

/// Offcuts of one material, size, grain and stock's name.
pub(crate) struct Offcuts<'a> {
    /// The name of the stock that they are left of.
    pub(crate) stock: &'a str,
    pub(crate) material: Material,
    /// The axis of its grain, if that stock states one.
    pub(crate) grain: Option<usize>,
    pub(crate) size: Sides,
    pub(crate) count: u64,
}

impl Plan {
    pub(super) fn new(task: Arc<Task>, solutions: Vec<Solution>) -> Self {
        let sum = |of: fn(&Solution) -> f64| task.value(solutions.iter().map(of).sum());
        let (value, value_bound) = (sum(|it| it.value), Some(sum(|it| it.value_bound)));
        // The reason that cut some search shortest.
        let stops = [Stop::Cancelled, Stop::Time, Stop::Effort, Stop::Finished];
        let stop = stops.into_iter().find(|&stop| solutions.iter().any(|it| it.stop == stop)).unwrap_or(Stop::Optimal);
        Self { scores: mean_scores(&solutions), task, solutions, value, value_bound, stop }
    }

    /// The totals.
    pub fn summary(&self) -> Summary {
        self.totals().summary
    }

    /// Whether the value and the cost are both proved to be the best.
    pub fn is_optimal(&self) -> bool {
        self.totals().is_optimal
    }

    /// How many copies are in no bin.
    pub fn left_out_copies(&self) -> u64 {
        self.totals().left_out
    }

    /// Why the search stopped.
    pub fn stop(&self) -> Stop {
        self.stop
    }

    /// How it does by each preference of the spec. With several materials, these are means over the bins.
    pub fn scores(&self) -> &[Score] {
        &self.scores
    }

    pub(crate) fn groups(&self) -> impl Iterator<Item = (&Group, &Solution)> {
        self.task.groups.iter().zip(&self.solutions)
    }

    pub(crate) fn sheets(&self) -> impl Iterator<Item = Sheet<'_>> {
        let layouts =
            self.groups().flat_map(|(group, solution)| solution.layouts.iter().map(move |layout| (group, layout)));
        layouts.scan(0, |bins, (group, layout)| {
            Some(Sheet { group, layout, first_bin: std::mem::replace(bins, *bins + layout.repeats) })
        })
    }

    pub(crate) fn left_out(&self) -> impl Iterator<Item = (&Group, &LeftOut)> {
        self.groups().flat_map(|(group, solution)| solution.left_out.iter().map(move |entry| (group, entry)))
    }

    /// What to buy, by material and then in the order of the stock.
    pub(crate) fn purchases(&self) -> Vec<Purchase<'_>> {
        let mut purchases = Vec::new();
        for (group, solution) in self.groups() {
            let mut own: BTreeMap<(usize, Reverse<Sides>), Purchase> = BTreeMap::new();
            for layout in &solution.layouts {
                let (stock, cost) = (group.stock[layout.stock], self.task.cost(layout.cost));
                own.entry((stock, Reverse(layout.size)))
                    .or_insert(Purchase { group, stock, size: layout.size, count: 0, cost })
                    .count += layout.repeats;
            }
            purchases.extend(own.into_values());
        }
        purchases
    }

    /// By material, and then the largest first.
    pub(crate) fn offcuts(&self) -> Result<Vec<Offcuts<'_>>> {
        let mut offcuts = Vec::new();
        for (group, solution) in self.groups() {
            let each = solution
                .layouts
                .iter()
                .flat_map(|layout| layout.offcuts.iter().map(move |offcut| (offcut.size, layout)));
            let mut own: Vec<(Sides, &Layout)> = collect(each)?;
            let name = |layout: &Layout| self.task.setting.stock[group.stock[layout.stock]].id.as_str();
            let grain = |layout: &Layout| {
                let stock = group.stock[layout.stock];
                self.task.grain(group, stock).filter(|_| self.task.setting.stock[stock].grain.is_some())
            };
            let key = |&(size, layout): &(Sides, &Layout)| (size, name(layout), grain(layout));
            own.sort_unstable_by(|a, b| volume(&b.0).total_cmp(&volume(&a.0)).then(key(a).cmp(&key(b))));
            for same in own.chunk_by(|a, b| key(a) == key(b)) {
                let (material, count) =
                    (self.material(group, group.stock[same[0].1.stock]), same.iter().map(|it| it.1.repeats).sum());
                let (size, stock, grain) = key(&same[0]);
                push(&mut offcuts, Offcuts { stock, material, grain, size, count })?;
            }
        }
        Ok(offcuts)
    }

    /// What a group's bins of one kind of stock are made of, as far as the items or the stock say.
    pub(crate) fn material(&self, group: &Group, stock: usize) -> Material {
        group.material.or(&self.task.setting.stock[stock].material)
    }

    /// One group's totals, in the user's unit.
    pub(crate) fn totals_of(&self, solution: &Solution) -> Totals {
        let (cost, bound) = (self.task.cost(solution.summary.cost), solution.summary.lower_bound);
        Totals {
            summary: Summary { cost, lower_bound: bound.map(|bound| self.task.cost(bound)), ..solution.summary },
            is_optimal: solution.optimal,
            filled: filled(&solution.layouts),
            left_out: solution.left_out.iter().map(|entry| entry.count).sum(),
            scheme: solution.scheme,
        }
    }

    pub(crate) fn totals(&self) -> Totals {
        Totals::sum(&self.solutions.iter().map(|solution| self.totals_of(solution)).collect::<Vec<Totals>>())
    }
}

/// Why an item is left out, in words.
pub(crate) fn why(group: &Group, reason: Reason) -> &'static str {
    match reason {
        _ if !group.has_stock() => "no stock is of its material",
        Reason::NoRoom => "the stock ran out",
        Reason::TooLarge if group.problem.rules.balance.is_some() => "it fits no bin, or none in balance",
        Reason::TooLarge => "it fits no bin",
        Reason::TooHeavy => "it is too heavy for any bin that it fits",
        Reason::Empty => "it has a side of zero",
    }
}

fn mean_scores(solutions: &[Solution]) -> Vec<Score> {
    let scored = || solutions.iter().filter(|solution| !solution.scores.is_empty());
    let bins: u64 = scored().map(|solution| solution.summary.bins).sum();
    let mut means = scored().next().map(|first| first.scores.clone()).unwrap_or_default();
    for mean in means.iter_mut().filter(|_| scored().count() > 1 && bins > 0) {
        let of =
            |solution: &Solution| solution.scores.iter().find(|it| it.name == mean.name).map_or(0.0, |it| it.value);
        mean.value = scored().map(|it| of(it) * it.summary.bins as f64).sum::<f64>() / bins as f64;
    }
    means
}
