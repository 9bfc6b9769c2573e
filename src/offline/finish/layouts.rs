//! Patterns as layouts: tidied, in the caller's coordinates, and with the caller's kinds in the places of shapes.

use super::cuts::Cutter;
use super::dealer::Dealer;
use super::settle;
use super::totals::describe;
use crate::error::{Error, ErrorKind, Result, with_room_for};
use crate::geometry::cuboid::narrow;
use crate::geometry::grid::Grid;
use crate::geometry::slicing::{best_first_axis, stages};
use crate::model::rules::Rules;
use crate::model::solution::{Layout, LeftOut, Placed, Reason};
use crate::model::stock::Stock;
use crate::offline::budget::Budget;
use crate::offline::list_packer::MAX_ITEMS;
use crate::offline::plan::{Pattern, Plan, Repeated, placed, real_size, working_size};
use crate::offline::translation::Translation;
use crate::ranking::{along, rising, sort_by};
use crate::rules::{Guillotine, RuleSet};
use crate::spec::steering::Loading;

const ITEM_STEPS: usize = 200;

/// How much of a layout the caller will read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::offline) enum LayoutDetail {
    Placements,
    Everything,
}

/// The layouts of distinct patterns, without their costs and weights, and what they leave out.
pub(super) fn of_plan<const D: usize>(
    translation: &Translation<D>,
    patterns: Plan<D>,
    detail: LayoutDetail,
    budget: &mut Budget,
) -> Result<(Vec<Layout>, Vec<LeftOut>)> {
    if patterns.iter().map(|entry| entry.pattern.items).sum::<u64>() > MAX_ITEMS as u64 {
        return Err(Error::new(
            ErrorKind::Limit,
            format!("the layouts of a solution are limited to {MAX_ITEMS} items, not counting repeats"),
        ));
    }
    let mut dealer = Dealer::new(translation);
    let mut layouts: Vec<Layout> = with_room_for(patterns.len())?;
    for Repeated { pattern, repeats } in patterns {
        let (layout, shapes) = lay_out(translation, &pattern, detail)?;
        dealer.deal(layout, &shapes, &pattern.counts(), repeats, &mut layouts)?;
        budget.spend(ITEM_STEPS * shapes.len());
        budget.check()?;
    }
    let mut left_out = translation.unfit.clone();
    left_out.extend(dealer.waiting().map(|(kind, count)| LeftOut {
        kind: kind as usize,
        count,
        reason: Reason::NoRoom,
    }));
    sort_by(&mut left_out, |entry| entry.kind as u128);
    Ok((layouts, left_out))
}

/// The layout without kinds, and the shape of each of its items.
fn lay_out<const D: usize>(
    translation: &Translation<D>,
    pattern: &Pattern<D>,
    detail: LayoutDetail,
) -> Result<(Layout, Vec<u32>)> {
    let (instance, rules) = (&translation.instance, &translation.problem.rules);
    let (mut layout, mut items) = arrange(translation, pattern, detail)?;
    let up = rules.up_axis % D;
    if rules.is_load(D) || instance.rules.up.is_some() {
        let lengthwise = translation.problem.stock[layout.stock].door_axis(up);
        let along = if translation.loading == Loading::Layers { up } else { lengthwise };
        settle::sort_for_loading(&mut items, up, along);
        // No box lies above one of an earlier stop, so each still comes after those that carry it.
        sort_by(&mut items, |item| (!instance.shapes[item.shape as usize].stop).into());
    } else {
        sort_by(&mut items, |item| along(&item.low, D - 1));
    }
    layout.items = with_room_for(items.len())?;
    layout.items.extend(items.iter().map(|item| placed(item, &translation.problem.stock[layout.stock], rules)));
    Ok((layout, items.iter().map(|item| item.shape).collect()))
}

/// The layout that a pattern will become, but in no order, and with the first kind of each shape for all.
pub(in crate::offline) fn preview<const D: usize>(
    translation: &Translation<D>,
    pattern: &Pattern<D>,
) -> Result<Layout> {
    let is_sawn = translation.instance.rules.guillotine.is_some();
    let detail = if is_sawn { LayoutDetail::Everything } else { LayoutDetail::Placements };
    let (mut layout, items) = arrange(translation, pattern, detail)?;
    let kind = |item: &Grid<D>| translation.instance.shapes[item.shape as usize].kind as usize;
    let (stock, rules) = (&translation.problem.stock[layout.stock], &translation.problem.rules);
    layout.items = items.iter().map(|item| Placed { kind: kind(item), ..placed(item, stock, rules) }).collect();
    describe(&mut layout, translation.problem);
    Ok(layout)
}

/// The layout without its items, and those as they lie once they are tidied.
fn arrange<const D: usize>(
    translation: &Translation<D>,
    pattern: &Pattern<D>,
    detail: LayoutDetail,
) -> Result<(Layout, Vec<Grid<D>>)> {
    // The rules that each way of tidying keeps.
    const ANY_MOVE: RuleSet = RuleSet::WEIGHT.and(RuleSet::SETS);
    const SLIDING: RuleSet = ANY_MOVE.and(RuleSet::BLOCKED);
    let (book, rules) = (&translation.instance.rules, &translation.problem.rules);
    let (container, up) = (&translation.instance.containers[pattern.container], rules.up_axis % D);
    let stock = &translation.problem.stock[container.stock as usize];
    let mut items: Vec<Grid<D>> = with_room_for(pattern.items as usize)?;
    items.extend(pattern.singles());
    let first_axis =
        |items: &mut [Grid<D>]| pattern.first_axis.unwrap_or_else(|| first_axis(items, &pattern.capacity, book.cuts()));
    let (stop, mut axis) = (&|item: &Grid<D>, axis: usize| book.stop(container, item, axis), None);
    if book.are_among(SLIDING) {
        settle::into_corner(&mut items, up, stop);
    } else if book.are_among(SLIDING.and(RuleSet::GUILLOTINE)) && stock.blocked.is_empty() {
        let first = *axis.insert(first_axis(&mut items));
        Cutter::run(&mut items, pattern.capacity, first, stock, rules, true);
        let mut fallen = if D == 3 { items.clone() } else { Vec::new() };
        if settle::push(&mut fallen, up, stop) && stages(&mut fallen, first).is_some() {
            items = fallen;
        }
    } else if D == 1 || book.are_among(SLIDING.and(RuleSet::FRAGILE)) {
        settle::push(&mut items, up, stop);
    }

    let mut layout = Layout {
        stock: container.stock as usize,
        size: real_size(&pattern.capacity, stock, rules),
        ..Layout::default()
    };
    if detail == LayoutDetail::Everything && (book.guillotine.is_some() || rules.min_offcut.is_some()) {
        let axis = axis.unwrap_or_else(|| first_axis(&mut items));
        let cutter = Cutter::run(&mut items, pattern.capacity, axis, stock, rules, false);
        (layout.cuts, layout.offcuts) =
            (if book.guillotine.is_some() { cutter.cuts } else { Vec::new() }, cutter.offcuts);
        drop_blocked_offcuts(&mut layout, stock);
    }
    Ok((layout, items))
}

/// An offcut goes back into stock as a plain piece, which one with a blocked box is not.
fn drop_blocked_offcuts(layout: &mut Layout, stock: &Stock) {
    layout.offcuts.retain(|offcut| !stock.blocks(offcut));
}

/// The axis of the first stage: one that keeps to the stages, and of those the one whose cuts leave the largest piece.
pub(in crate::offline) fn first_axis<const D: usize>(
    items: &mut [Grid<D>],
    capacity: &[u32; D],
    rule: Guillotine,
) -> usize {
    if D == 1 || rule.first_axis.is_some() {
        return rule.first_axis.unwrap_or(0);
    }
    let used = |axis: usize| {
        f64::from(items.iter().map(|item| item.cuboid().high[axis]).max().unwrap_or(0)) / f64::from(capacity[axis])
    };
    let mut axes: Vec<usize> = (0..D).collect();
    sort_by(&mut axes, |&axis| rising(used(axis)));
    // With much of the bin free, the offcut matters more than a stage of one cut.
    if used(axes[0]) < 0.9 && stages(items, axes[0]).is_none_or(|stages| stages <= rule.stages) {
        return axes[0];
    }
    best_first_axis(items, axes.into_iter())
}

/// Lists the cuts and offcuts of a layout whose items must stay where they are, as far as the rules ask for them.
pub(in crate::offline) fn add_cuts(layout: &mut Layout, stock: &Stock, rules: &Rules) {
    fn add<const D: usize>(layout: &mut Layout, stock: &Stock, rules: &Rules) {
        let single = |item: &Placed| {
            let low = std::array::from_fn(|axis| item.position[axis] - stock.border(rules, axis)[0]);
            Grid::single(0, low, narrow(&item.size).map(|side| side + rules.padding))
        };
        let mut items: Vec<Grid<D>> = layout.items.iter().map(single).collect();
        let capacity = working_size(&layout.size, stock, rules);
        let rule = Guillotine { first_axis: rules.first_cut, stages: rules.stages.unwrap_or(Guillotine::ANY.stages) };
        let axis = first_axis(&mut items, &capacity, rule);
        let cutter = Cutter::run(&mut items, capacity, axis, stock, rules, false);
        (layout.cuts, layout.offcuts) =
            (if rules.is_guillotine() || D == 1 { cutter.cuts } else { Vec::new() }, cutter.offcuts);
        drop_blocked_offcuts(layout, stock);
    }
    let dimensions = stock.size.len();
    if dimensions == 1 || rules.is_guillotine() || rules.min_offcut.is_some() {
        [add::<1>, add::<2>, add::<3>][dimensions - 1](layout, stock, rules);
    }
}
