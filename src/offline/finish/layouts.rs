//! Patterns as layouts: tidied, in the caller's coordinates, and with the caller's kinds in the places of shapes.

use rustc_hash::FxHashMap;

use super::cuts::Cutter;
use super::settle;
use crate::error::{Error, ErrorKind, Result, with_room_for};
use crate::geometry::cuboid::{narrow, widen};
use crate::model::item::Sides;
use crate::model::rules::Rules;
use crate::model::solution::{Layout, LeftOut, Placed, Reason};
use crate::offline::budget::Budget;
use crate::offline::instance::{Guillotine, exact_volume, volume};
use crate::offline::list_packer::MAX_ITEMS;
use crate::offline::plan::{Grid, Pattern, Plan};
use crate::offline::ranking::{along, falling, sort_by};
use crate::offline::slicing::{best_first_axis, stages};
use crate::offline::translation::Translation;

const ITEM_STEPS: usize = 200;

/// How much of a layout the caller will read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::offline) enum LayoutDetail {
    Placements,
    Everything,
}

/// The layouts, the emptiest last and without their costs and weights, and what they leave out.
pub(in crate::offline) fn layouts<const D: usize>(
    translation: &Translation<D>,
    plan: &Plan<D>,
    detail: LayoutDetail,
    budget: &mut Budget,
) -> Result<(Vec<Layout>, Vec<LeftOut>)> {
    let patterns = distinct(plan)?;
    if patterns.iter().map(|entry| entry.0.items).sum::<u64>() > MAX_ITEMS as u64 {
        return Err(Error::new(
            ErrorKind::Limit,
            format!("the layouts of a solution are limited to {MAX_ITEMS} items, not counting repeats"),
        ));
    }
    let mut dealer = Dealer::new(translation);
    let mut layouts: Vec<Layout> = with_room_for(patterns.len())?;
    for (pattern, repeats) in patterns {
        let (layout, shapes) = lay_out(translation, pattern, detail)?;
        dealer.deal(layout, &shapes, &pattern.counts(), repeats, &mut layouts)?;
        budget.spend(ITEM_STEPS * shapes.len());
        budget.check()?;
    }
    let mut left_out = translation.unfit.clone();
    let waiting = translation.kinds.iter().zip(dealer.left).filter(|(_, count)| *count > 0);
    left_out.extend(waiting.map(|(&kind, count)| LeftOut { kind: kind as usize, count, reason: Reason::NoRoom }));
    sort_by(&mut left_out, |entry| entry.kind as u128);
    Ok((layouts, left_out))
}

/// One pattern for each container and set of items, from the fullest down.
fn distinct<const D: usize>(plan: &Plan<D>) -> Result<Vec<(&Pattern<D>, u64)>> {
    let mut patterns: Vec<(u128, &Pattern<D>, u64)> = with_room_for(plan.len())?;
    // The last pattern stands for its equals, since the search for a good leftover puts its own there.
    patterns.extend(plan.iter().rev().map(|(pattern, repeats)| {
        let filled: u128 = pattern.grids.iter().map(|grid| exact_volume(&grid.size())).sum();
        (falling(filled as f64 / volume(&pattern.capacity)), &**pattern, *repeats)
    }));
    sort_by(&mut patterns, |entry| entry.0);
    let mut distinct: Vec<(&Pattern<D>, u64)> = with_room_for(patterns.len())?;
    let mut places: FxHashMap<(usize, Vec<(u32, u64)>), usize> = FxHashMap::default();
    for equally_full in patterns.chunk_by(|a, b| a.0 == b.0) {
        places = if places.is_empty() { places } else { FxHashMap::default() };
        for &(_, pattern, repeats) in equally_full {
            let place = match equally_full.len() {
                1 => distinct.len(),
                _ => *places.entry((pattern.container, pattern.counts())).or_insert(distinct.len()),
            };
            distinct.resize(distinct.len().max(place + 1), (pattern, 0));
            distinct[place].1 += repeats;
        }
    }
    Ok(distinct)
}

/// The layout without kinds, and the shape of each of its items.
fn lay_out<const D: usize>(
    translation: &Translation<D>,
    pattern: &Pattern<D>,
    detail: LayoutDetail,
) -> Result<(Layout, Vec<u32>)> {
    let (instance, rules) = (&translation.instance, &translation.problem.rules);
    let up = rules.up_axis % D;
    let mut items: Vec<Grid<D>> = with_room_for(pattern.items as usize)?;
    items.extend(pattern.singles());
    let first_axis =
        |items: &mut [Grid<D>]| first_axis(items, &pattern.capacity, instance.guillotine.unwrap_or(Guillotine::ANY));
    let mut axis = None;
    match (instance.guillotine, instance.stacking) {
        (Some(_), Some(_)) => {}
        (None, None) => settle::into_corner(&mut items, up),
        (None, Some(stacking)) => _ = stacking.support == 0 && settle::push(&mut items, up),
        (Some(_), None) => {
            let first = *axis.insert(first_axis(&mut items));
            Cutter::run(&mut items, pattern.capacity, first, rules, true);
            let mut fallen = if D == 3 { items.clone() } else { Vec::new() };
            if settle::push(&mut fallen, up) && stages(&mut fallen, first).is_some() {
                items = fallen;
            }
        }
    }

    let size =
        std::array::from_fn::<u32, D, _>(|axis| pattern.capacity[axis] + 2 * rules.margin - rules.padding_on(axis));
    let mut layout = Layout { stock: translation.stock[pattern.container], size: widen(size, 0), ..Layout::default() };
    if detail == LayoutDetail::Everything && (instance.guillotine.is_some() || rules.min_offcut.is_some()) {
        let axis = axis.unwrap_or_else(|| first_axis(&mut items));
        let cutter = Cutter::run(&mut items, pattern.capacity, axis, rules, false);
        (layout.cuts, layout.offcuts) =
            (if instance.guillotine.is_some() { cutter.cuts } else { Vec::new() }, cutter.offcuts);
    }
    if D == 3 || instance.stacking.is_some() {
        let lengthwise = (0..D).filter(|&axis| axis != up).max_by_key(|&axis| pattern.capacity[axis]);
        settle::sort_for_loading(&mut items, up, lengthwise.unwrap_or(0));
    } else {
        sort_by(&mut items, |item| along(&item.low, D - 1));
    }
    layout.items = with_room_for(items.len())?;
    layout.items.extend(items.iter().map(|item| Placed {
        position: widen(item.low.map(|low| low + rules.margin), 0),
        size: widen::<D>(std::array::from_fn(|axis| item.unit[axis] - rules.padding_on(axis)), 0),
        ..Placed::default()
    }));
    Ok((layout, items.iter().map(|item| item.shape).collect()))
}

/// The axis of the first stage: one that keeps to the stages, and of those the one whose cuts leave the largest piece.
fn first_axis<const D: usize>(items: &mut [Grid<D>], capacity: &[u32; D], rule: Guillotine) -> usize {
    if D == 1 || rule.first_axis.is_some() {
        return rule.first_axis.unwrap_or(0);
    }
    let used = |axis: usize| {
        f64::from(items.iter().map(|item| item.cuboid().high[axis]).max().unwrap_or(0)) / f64::from(capacity[axis])
    };
    let mut axes: Vec<(u64, usize)> = (0..D).map(|axis| (used(axis).to_bits(), axis)).collect();
    axes.sort_unstable();
    // With much of the bin free, the offcut matters more than a stage of one cut.
    let is_roomy = f64::from_bits(axes[0].0) < 0.9;
    if is_roomy && stages(items, axes[0].1).is_none_or(|stages| stages <= rule.stages) {
        return axes[0].1;
    }
    best_first_axis(items, axes.into_iter().map(|entry| entry.1))
}

/// Gives each place of a shape to the next copy of its kinds, in their order.
struct Dealer<'a, const D: usize> {
    translation: &'a Translation<'a, D>,
    /// For each shape, the place of its next kind among the translation's kinds.
    next: Vec<u32>,
    /// The copies left of each of those.
    left: Vec<u64>,
}

impl<'a, const D: usize> Dealer<'a, D> {
    fn new(translation: &'a Translation<'a, D>) -> Self {
        let left = translation.kinds.iter().map(|&kind| translation.problem.items[kind as usize].count).collect();
        Self { translation, next: translation.first_kinds.clone(), left }
    }

    /// Adds the layout, once for each run of its repeats that have the same kinds.
    fn deal(
        &mut self,
        mut layout: Layout,
        shapes: &[u32],
        counts: &[(u32, u64)],
        mut repeats: u64,
        layouts: &mut Vec<Layout>,
    ) -> Result<()> {
        loop {
            let alike =
                counts.iter().map(|&(shape, copies)| self.left[self.next[shape as usize] as usize] / copies).min();
            layout.repeats = alike.unwrap_or(0).clamp(1, repeats);
            for (item, &shape) in layout.items.iter_mut().zip(shapes) {
                let place = &mut self.next[shape as usize];
                item.kind = self.translation.kinds[*place as usize] as usize;
                item.rotated = item.size != self.translation.problem.items[item.kind].item.size;
                self.left[*place as usize] -= layout.repeats;
                *place += u32::from(self.left[*place as usize] == 0);
            }
            repeats -= layout.repeats;
            layouts.try_reserve(1).map_err(Error::out_of_memory)?;
            if repeats == 0 {
                layouts.push(layout);
                return Ok(());
            }
            layouts.push(layout.clone());
        }
    }
}

/// Lists the cuts and offcuts of a layout whose items must stay where they are, as far as the rules ask for them.
pub(in crate::offline) fn add_cuts(layout: &mut Layout, rules: &Rules, dimensions: usize) {
    fn add<const D: usize>(layout: &mut Layout, rules: &Rules) {
        let grown =
            |sides: &Sides, less: u32| -> [u32; D] { std::array::from_fn(|axis| sides[axis] - less + rules.padding) };
        let single =
            |item: &Placed| Grid::single(0, narrow(&item.position).map(|at| at - rules.margin), grown(&item.size, 0));
        let (mut items, capacity): (Vec<Grid<D>>, _) =
            (layout.items.iter().map(single).collect(), grown(&layout.size, 2 * rules.margin));
        let axis = first_axis(&mut items, &capacity, Guillotine { first_axis: rules.first_cut, ..Guillotine::ANY });
        let cutter = Cutter::run(&mut items, capacity, axis, rules, false);
        (layout.cuts, layout.offcuts) =
            (if rules.is_guillotine() || D == 1 { cutter.cuts } else { Vec::new() }, cutter.offcuts);
    }
    if dimensions == 1 || rules.is_guillotine() || rules.min_offcut.is_some() {
        [add::<1>, add::<2>, add::<3>][dimensions - 1](layout, rules);
    }
}
