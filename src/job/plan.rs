//! A task, solved.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::time::Instant;

use anyhow::{Result, anyhow, ensure};

use super::summary::{Totals, describe_materials, filled, first_lines};
use super::task::{Group, Task};
use crate::cli::interrupt::Search;
use crate::cli::progress::Bar;
use crate::job::memory::{collect, push};
use crate::job::read::Material;
use crate::job::text::quoted;
use crate::model::item::Sides;
use crate::model::item::volume;
use crate::picture::{counted, rounded};
use crate::{ErrorKind, Layout, LeftOut, Limits, Reason, Solution, Spec, Stop, Summary, solve_with_progress};

pub(crate) struct Plan {
    pub(crate) task: Task,
    /// One for each group, in steps. Bins are numbered through all of them.
    pub(crate) solutions: Vec<Solution>,
}

/// A layout, and the number of its first bin.
#[derive(Clone, Copy)]
pub(crate) struct Sheet<'a> {
    pub(crate) group: &'a Group,
    pub(crate) layout: &'a Layout,
    pub(crate) first_bin: u64,
}

/// The bins that one material takes of one kind of stock.
pub(crate) struct Purchase<'a> {
    pub(crate) group: &'a Group,
    /// Its place in the setting.
    pub(crate) stock: usize,
    pub(crate) size: Sides,
    pub(crate) count: u64,
    /// Of one, in the user's unit.
    pub(crate) cost: f64,
}

/// Offcuts of one material and size.
pub(crate) struct Offcuts {
    pub(crate) material: Material,
    pub(crate) size: Sides,
    pub(crate) count: u64,
}

impl Plan {
    /// The groups share the time, and each has the whole effort. The first Ctrl-C ends the search of all.
    pub(crate) fn solve(task: Task, spec: &Spec, limits: &Limits) -> Result<Self> {
        let (search, bar, start) = (Search::start(), Bar::new("packing"), Instant::now());
        let mut solutions = Vec::new();
        for (done, group) in task.groups.iter().enumerate() {
            let share =
                |seconds: f64| (seconds - start.elapsed().as_secs_f64()).max(0.0) / (task.groups.len() - done) as f64;
            let limits = Limits { seconds: limits.seconds.map(share), ..limits.clone() };
            let progress = |part: f64| {
                bar.set((done as f64 + part) / task.groups.len() as f64);
                if search.is_interrupted() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            };
            let outcome = if group.has_stock() {
                solve_with_progress(spec, &group.problem, &limits, progress)
            } else {
                Ok(without_stock(group)?)
            };
            let solution = outcome.map_err(|error| match error.item() {
                Some(kind) => task.batch.fault(group.rows[kind], &task.scale.explain(error.message())),
                None if matches!(error.kind(), ErrorKind::OutOfMemory | ErrorKind::Unsupported) => error.into(),
                None => anyhow!(task.scale.explain(error.message())),
            })?;
            let is_endless =
                group.problem.stock.iter().any(|stock| stock.size.contains(&0) && stock.max_weight.is_none());
            ensure!(
                !is_endless || solution.left_out.iter().all(|entry| entry.reason != Reason::NoRoom),
                task.scale.explain(&format!("the open side would pass the limit of {}", u32::MAX))
            );
            solutions.push(solution);
        }
        Ok(Self { task, solutions })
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
            let mut own: BTreeMap<usize, Purchase> = BTreeMap::new();
            for layout in &solution.layouts {
                let (stock, cost) = (group.stock[layout.stock], self.task.cost(layout.cost));
                own.entry(stock).or_insert(Purchase { group, stock, size: layout.size, count: 0, cost }).count +=
                    layout.repeats;
            }
            purchases.extend(own.into_values());
        }
        purchases
    }

    /// By material, and then the largest first.
    pub(crate) fn offcuts(&self) -> Result<Vec<Offcuts>> {
        let mut offcuts = Vec::new();
        for (group, solution) in self.groups() {
            let each = solution
                .layouts
                .iter()
                .flat_map(|layout| layout.offcuts.iter().map(move |offcut| (offcut.size, layout)));
            let mut own: Vec<(Sides, &Layout)> = collect(each)?;
            own.sort_unstable_by(|a, b| volume(&b.0).total_cmp(&volume(&a.0)).then(a.0.cmp(&b.0)));
            for same in own.chunk_by(|a, b| a.0 == b.0) {
                let (material, count) =
                    (self.material(group, group.stock[same[0].1.stock]), same.iter().map(|it| it.1.repeats).sum());
                push(&mut offcuts, Offcuts { material, size: same[0].0, count })?;
            }
        }
        Ok(offcuts)
    }

    /// What a group's bins of one kind of stock are made of, as far as the items or the stock say.
    pub(crate) fn material(&self, group: &Group, stock: usize) -> Material {
        let setting = &self.task.setting;
        if setting.reading.mapping.ignores_materials() {
            Material::default()
        } else {
            group.material.or(&setting.stock[stock].material)
        }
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

    /// The reason that cut some search shortest.
    pub(crate) fn stop(&self) -> Stop {
        let stops = [Stop::Cancelled, Stop::Time, Stop::Effort, Stop::Finished];
        stops
            .into_iter()
            .find(|&stop| self.solutions.iter().any(|solution| solution.stop == stop))
            .unwrap_or(Stop::Optimal)
    }

    /// The totals, and then a line for each material, kind of stock and left-out item.
    pub(crate) fn describe(&self) -> String {
        let (task, view) = (&self.task, self.task.view());
        let size = |sides: &Sides| view.size(&sides[..task.setting.dimensions()]).replace(" × ", "x");
        let of = |group: &Group| {
            if task.groups.len() > 1 { format!(" of {}", quoted(&group.material.to_string())) } else { String::new() }
        };
        let parts: Vec<Totals> = self.solutions.iter().map(|solution| self.totals_of(solution)).collect();
        let mut text = Totals::sum(&parts).describe() + &describe_materials(&task.batch.materials, &parts);
        if task.setting.stock.len() > 1 || !task.setting.stock[0].open.is_empty() {
            let line = |it: &Purchase| {
                format!(
                    "{} {}{}, cost {}",
                    counted(it.count, "bin"),
                    size(&it.size),
                    of(it.group),
                    rounded(it.cost * it.count as f64)
                )
            };
            text += &first_lines(self.purchases().iter().map(line));
        }
        text += &first_lines(self.left_out().map(|(group, entry)| {
            format!(
                "left out: {} of {}: {}",
                entry.count,
                task.batch.name(group.rows[entry.kind]),
                why(group, entry.reason)
            )
        }));
        text + match self.stop() {
            Stop::Time => "\nthe time was up; this is the best packing found",
            Stop::Cancelled => "\nthe search was interrupted; this is the best packing found",
            _ => "",
        }
    }
}

/// Why an item is left out, in words.
pub(crate) fn why(group: &Group, reason: Reason) -> &'static str {
    match reason {
        _ if !group.has_stock() => "no stock is of its material",
        Reason::NoRoom => "the stock ran out",
        Reason::TooLarge => "it fits no bin",
        Reason::TooHeavy => "it is too heavy for any bin that it fits",
        Reason::Empty => "it has a side of zero",
    }
}

fn without_stock(group: &Group) -> Result<Solution> {
    let kinds = group.problem.items.iter().enumerate();
    let left_out = collect(kinds.map(|(kind, item)| LeftOut { kind, count: item.count, reason: Reason::NoRoom }))?;
    let summary = Summary { lower_bound: Some(0.0), ..Summary::default() };
    Ok(Solution { left_out, summary, optimal: true, stop: Stop::Optimal, ..Solution::default() })
}
