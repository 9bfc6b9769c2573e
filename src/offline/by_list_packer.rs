//! A problem solved by a spec that packs a plain list. It refuses whatever such a spec cannot keep to.

use super::budget::Budget;
use super::finish;
use super::list_packer::{self, check_count};
use crate::error::{Error, ErrorKind, Result, with_room_for};
use crate::frame::Frame;
use crate::model::item::{Flaw, Item};
use crate::model::limits::Limits;
use crate::model::problem::Problem;
use crate::model::solution::{Layout, LeftOut, Placed, Reason, Solution, Stop};
use crate::ranking::sort_by;
use crate::rules::RuleSet;
use crate::spec::{Bins, Spec};

pub(super) fn solve(spec: &Spec, problem: &Problem, limits: &Limits, budget: &mut Budget) -> Result<Solution> {
    if let Some(rule) = unkept_rule(spec, problem) {
        return Err(Error::new(
            ErrorKind::Unsupported,
            format!("the spec cannot keep to {rule}; use the spec `offline`"),
        ));
    }
    let (stock, rules) = (&problem.stock[0], &problem.rules);
    let options = rules.options().seed(limits.seed);
    let frame = Frame::new(spec, &stock.size, &options)?;
    let mut solution = Solution::default();
    let copies: u64 = problem.items.iter().map(|kind| kind.count).sum();
    check_count(copies)?;
    let (mut items, mut kinds): (Vec<Item>, Vec<usize>) =
        (with_room_for(copies as usize)?, with_room_for(copies as usize)?);
    for (index, kind) in problem.items.iter().enumerate().filter(|(_, kind)| kind.count > 0) {
        if rules.skip_unfit && frame.admit(&kind.item).is_err() {
            let reason =
                if kind.item.flaw(frame.dimensions) == Some(Flaw::Empty) { Reason::Empty } else { Reason::TooLarge };
            solution.left_out.push(LeftOut { kind: index, count: kind.count, reason });
        } else {
            items.resize(items.len() + kind.count as usize, kind.item);
            kinds.resize(items.len(), index);
        }
    }
    let blame = |error: Error| match error.item() {
        Some(item) => error.at_item(kinds[item]),
        None => error,
    };
    let packing = list_packer::pack(spec, &stock.size, &items, &options, limits, budget).map_err(blame)?;

    let (size, cost) =
        (std::array::from_fn(|axis| stock.size.get(axis).copied().unwrap_or(0)), stock.cost.unwrap_or(1.0));
    solution.layouts = with_room_for(packing.summary.bins as usize)?;
    solution.layouts.resize(packing.summary.bins as usize, Layout { size, repeats: 1, cost, ..Layout::default() });
    for (at, &kind) in packing.placements.iter().zip(&kinds) {
        let placed = &mut solution.layouts[at.bin as usize].items;
        placed.try_reserve(1).map_err(Error::out_of_memory)?;
        placed.push(Placed { kind, position: at.position, size: at.size, rotated: at.rotated });
    }
    for layout in &mut solution.layouts {
        sort_by(&mut layout.items, |item| item.position[rules.up_axis].into());
        finish::describe(layout, problem);
        finish::add_cuts(layout, stock, rules);
    }
    finish::total(&mut solution, problem);
    solution.summary.cost = packing.summary.cost * cost;
    solution.summary.lower_bound = packing.summary.lower_bound.map(|bins| bins * cost);
    solution.optimal = solution.summary.lower_bound == Some(solution.summary.cost);
    solution.stop = match budget.interruption().filter(|_| spec.is_offline()) {
        _ if solution.optimal => Stop::Optimal,
        stop => stop.unwrap_or(Stop::Finished),
    };
    solution.scheme = packing.scheme;
    Ok(solution)
}

fn unkept_rule(spec: &Spec, problem: &Problem) -> Option<&'static str> {
    let (stock, rules, dimensions) = (&problem.stock[0], &problem.rules, problem.stock[0].size.len());
    let demands = [
        (problem.stock.len() > 1, "several kinds of stock"),
        (*spec.bins() != Bins::Uniform, "the sizes of the stock, since it has bins of its own"),
        (!stock.open.is_empty(), "an open side"),
        (stock.count.is_some(), "a limited count of stock"),
        (rules.stages.is_some() && dimensions > 1, "a limit on stages"),
        (!problem.pins.is_empty(), "pinned items"),
        (rules.clearance > 0, "a clearance"),
        (!stock.trim.is_empty(), "a trim for each side"),
        (rules.min_offcut.is_some() && dimensions > 3, "a list of offcuts"),
    ];
    let keeps_cuts = dimensions == 1 || (spec.method().is_guillotine() && dimensions < 4);
    let kept = if keeps_cuts { RuleSet::GUILLOTINE } else { RuleSet::NONE };
    demands.into_iter().find_map(|(is_made, words)| is_made.then_some(words)).or(kept.misses(problem))
}
