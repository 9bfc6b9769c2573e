//! Alignment. Each item with its padding grows to whole steps, after which rounding all positions down parts no two.

use super::assembly::{assembled, is_short_of_room, of_packed, refit, relaxed};
use super::{Solver, refuse_loads};
use crate::error::Result;
use crate::geometry::cuboid::fits;
use crate::geometry::orientation::Turns;
use crate::model::item::{Item, Sides, volume};
use crate::model::problem::Problem;
use crate::model::rules::Rules;
use crate::model::solution::{LeftOut, Reason, Solution};
use crate::model::stock::Stock;

pub(super) fn solve(problem: &Problem, share: f64, solve: &mut Solver) -> Result<Solution> {
    refuse_loads(problem, "an alignment")?;
    let (rules, dimensions) = (&problem.rules, problem.stock[0].size.len());
    let stock: Vec<Stock> = problem.stock.iter().map(|stock| in_steps(stock, rules)).collect();
    let mut inner = Problem { stock, rules: Rules { align: 1, clearance: 0, ..rules.clone() }, ..problem.clone() };
    let room = |stock: &Stock| -> Sides {
        let mut room = stock.largest(&inner.rules);
        (0..dimensions)
            .for_each(|axis| room[axis] = room[axis].saturating_sub(stock.border(&inner.rules, axis).iter().sum()));
        room
    };
    let rooms: Vec<Sides> = inner.stock.iter().filter(|stock| stock.count != Some(0)).map(room).collect();
    for kind in &mut inner.items {
        kind.value = kind.value.or(Some(volume(&kind.item.size)));
        kind.item = grown(&kind.item, &rooms, rules, dimensions);
    }
    inner.check()?;
    let mut solution = solve(&inner, share)?;

    for layout in &mut solution.layouts {
        for placed in &mut layout.items {
            let item = &problem.items[placed.kind].item;
            let size = orientations(item, rules, dimensions).into_iter().find(|size| fits(size, &placed.size));
            placed.size = size.unwrap_or(item.size);
            placed.rotated = placed.size != item.size;
            placed.position = placed.position.map(|at| at - at % rules.align);
        }
        refit(layout, problem);
    }
    // Otherwise an item at the far end may do with less than its whole steps, which the search has not tried.
    let is_whole = |length: &u32| length.is_multiple_of(rules.align);
    let is_exact = is_whole(&rules.padding)
        && rooms.iter().flatten().all(is_whole)
        && problem.stock.iter().all(|stock| stock.blocked.is_empty() && stock.open.len() < 2);
    let mut bound = solution.summary.lower_bound;
    if !is_exact {
        pack_rest(problem, &mut solution, solve)?;
        let free = Problem { rules: rules.clone().align(1), ..of_packed(problem, &solution) };
        bound = relaxed(free, solve)?.summary.lower_bound;
    }
    Ok(assembled(solution, problem, bound.unwrap_or(0.0)))
}

/// What has found no room may still fit the stock that is left, by the partial step at its end.
fn pack_rest(problem: &Problem, solution: &mut Solution, solve: &mut Solver) -> Result<()> {
    let mut rest = Problem { rules: problem.rules.clone().skip_unfit(true), ..problem.clone() };
    for layout in &solution.layouts {
        rest.stock[layout.stock].count.iter_mut().for_each(|count| *count -= layout.repeats);
    }
    let has_stock = rest.stock.len() > 1 && rest.stock.iter().any(|stock| stock.count != Some(0));
    if !has_stock || solution.layouts.is_empty() || !is_short_of_room(solution) {
        return Ok(());
    }
    rest.items.iter_mut().for_each(|kind| kind.count = 0);
    let mut waiting: Vec<&mut LeftOut> =
        solution.left_out.iter_mut().filter(|it| it.reason == Reason::NoRoom).collect();
    waiting.iter().for_each(|entry| rest.items[entry.kind].count = entry.count);
    let more = solve(&rest, 0.0)?;
    for entry in &mut waiting {
        let place = more.left_out.binary_search_by_key(&entry.kind, |other| other.kind);
        entry.count = place.map_or(0, |place| more.left_out[place].count);
    }
    solution.left_out.retain(|entry| entry.count > 0);
    solution.layouts.extend(more.layouts);
    Ok(())
}

fn up(length: u32, rules: &Rules) -> u32 {
    length.checked_next_multiple_of(rules.align).unwrap_or(u32::MAX)
}

fn orientations(item: &Item, rules: &Rules, dimensions: usize) -> Vec<Sides> {
    Turns::of(item, item.size, rules.up_axis).list(item.size, dimensions)
}

/// The stock with its near borders, the far faces of its blocked boxes and the limits of its open sides on whole steps.
fn in_steps(stock: &Stock, rules: &Rules) -> Stock {
    let (mut inner, largest) = (stock.clone(), stock.largest(rules));
    inner.trim =
        (0..stock.size.len()).map(|axis| stock.border(rules, axis)).map(|[near, far]| [up(near, rules), far]).collect();
    for (axis, side) in inner.size.iter_mut().enumerate() {
        *side = if *side == 0 { 0 } else { largest[axis] };
        for region in &mut inner.blocked {
            let end = up(region.position[axis] + region.size[axis], rules).min(largest[axis]);
            region.size[axis] = end.saturating_sub(region.position[axis]);
        }
    }
    inner.blocked.retain(|region| !region.size[..stock.size.len()].contains(&0));
    inner
}

/// The item that stands for one. If that fits no bin though the item does, it is held as it fits, and ends at the border.
/// No whole step is left beside it there.
fn grown(item: &Item, rooms: &[Sides], rules: &Rules, dimensions: usize) -> Item {
    let grow = |size: Sides| {
        size.map(|side| {
            if side == 0 { 0 } else { up(side.saturating_add(rules.padding), rules) - rules.padding }.max(side)
        })
    };
    let ways = orientations(item, rules, dimensions);
    let fitting =
        ways.iter().flat_map(|size| rooms.iter().filter(|room| fits(size, room)).map(|room| (grow(*size), room)));
    let too_long = |(size, room): &(Sides, &Sides)| (0..dimensions).filter(|&axis| size[axis] > room[axis]).count();
    match fitting.min_by_key(too_long) {
        None => *item,
        Some(way) if too_long(&way) == 0 => Item { size: grow(item.size), ..*item },
        Some((size, room)) => Item::new(std::array::from_fn::<u32, 4, _>(|axis| size[axis].min(room[axis]))),
    }
}
