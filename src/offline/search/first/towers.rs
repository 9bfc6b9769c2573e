//! Towers (Gehring and Bortfeldt, 1997): stacks of boxes with nearly one base that reach the ceiling, set out on the floors
//! as rectangles. It suits a long list of boxes that must be carried.

use super::orders::SortOrder;
use super::{complete, sorted};
use crate::error::Result;
use crate::geometry::grid::{Grid, volume};
use crate::geometry::orientation::Turns;
use crate::model::item::Item;
use crate::offline::budget::Budget;
use crate::offline::instance::Instance;
use crate::offline::plan::{Pattern, Plan};
use crate::offline::search::fill::Catalogue;
use crate::ranking::{falling, sort_by};
use crate::rules::{RuleSet, Shape, UNLIMITED};
use crate::spec::free_space::BestFit;

const ITEMS: std::ops::RangeInclusive<u64> = 500..=200_000;
/// A box ends a tower if it fills this share of the room that is left.
const LAST_FILL: f64 = 0.85;

/// `None` where the instance does not suit it.
pub(in crate::offline::search) fn towers<const D: usize>(
    instance: &Instance<D>,
    fit: BestFit,
    budget: &mut Budget,
) -> Result<Option<Plan<D>>> {
    let (&[container], Some(up)) = (&instance.containers[..], instance.rules.up) else { return Ok(None) };
    let is_apt = container.count == UNLIMITED && ITEMS.contains(&instance.items);
    if !is_apt || !instance.rules.are_among(RuleSet::SUPPORT.and(RuleSet::WEIGHT)) {
        return Ok(None);
    }
    let mut towers = stack(instance, up, budget);
    let outline = |tower: &Vec<Grid<D>>| {
        let (shapes, mut size) = (|| tower.iter().map(|item| &instance.shapes[item.shape as usize]), tower[0].unit);
        size[up] = container.capacity[up];
        let may_turn = tower
            .iter()
            .zip(shapes())
            .all(|(item, it)| it.orientations(&[u32::MAX; D]).contains(&turned(item.unit, up)));
        let upright = Item::new([1, 2, 3]).point_up(up);
        let turns = if may_turn { Turns::of(&upright, upright.size, up) } else { Turns::NONE };
        Shape {
            size,
            unpadded: [0; D],
            turns,
            weight: shapes().map(|it| it.weight).sum(),
            count: 1,
            ..instance.shapes[0]
        }
    };
    sort_by(&mut towers, |tower| falling(base(&tower[0].unit, up)));
    let floors = Instance { audited: None, ..instance.with_shapes(towers.iter().map(outline).collect()) };
    let plan = match instance.rules.weight {
        None => {
            sorted(&floors, fit, SortOrder::Volume, None, budget)?.map_or(Ok(Plan::new()), |it| it.plan(&floors))?
        }
        Some(_) => complete(&floors, Plan::new(), budget)?,
    };
    let items = |place: &Grid<D>| {
        let (tower, place) = (&towers[place.shape as usize], *place);
        tower.iter().map(move |item| Grid {
            low: std::array::from_fn(|axis| place.low[axis] + item.low[axis]),
            unit: if place.unit[(up + 1) % D] == tower[0].unit[(up + 1) % D] {
                item.unit
            } else {
                turned(item.unit, up)
            },
            ..*item
        })
    };
    Ok(Some(
        plan.iter()
            .map(|it| Pattern::new(instance, 0, it.pattern.grids.iter().flat_map(items).collect()).times(1))
            .collect(),
    ))
}

fn base<const D: usize>(size: &[u32; D], up: usize) -> f64 {
    volume(size) / f64::from(size[up])
}

/// By a quarter, about the vertical axis.
fn turned<const D: usize>(mut size: [u32; D], up: usize) -> [u32; D] {
    size.swap((up + 1) % D, (up + 2) % D);
    size
}

/// Each tower starts with the largest base that is left, and each box stands wholly on the one below.
fn stack<const D: usize>(instance: &Instance<D>, up: usize, budget: &mut Budget) -> Vec<Vec<Grid<D>>> {
    let (container, mut demand, mut towers) = (instance.containers[0], instance.demand(), Vec::new());
    let mut widest = Catalogue::new(&instance.shapes, &demand, &|_, size| base(size, up));
    let mut largest = Catalogue::new(&instance.shapes, &demand, &|_, size| volume(size));
    let mut lowest = u32::MAX;
    instance.shapes.iter().for_each(|shape| shape.for_each_orientation(|size| lowest = lowest.min(size[up])));
    loop {
        let (mut tower, mut room, mut low, mut weight) = (Vec::new(), container.capacity, [0; D], container.max_weight);
        while let Some(last) = largest.best(&room, weight) {
            // Any other leaves room for one more.
            let mut lower = room;
            lower[up] = room[up].saturating_sub(lowest);
            let is_last = volume(&last.size) >= LAST_FILL * volume(&room);
            let next = if is_last { last } else { widest.best(&lower, weight).unwrap_or(last) };
            tower.push(Grid::single(next.shape, low, next.size));
            (low[up], weight) = (low[up] + next.size[up], weight - instance.shapes[next.shape as usize].weight);
            room = next.size;
            room[up] = container.capacity[up] - low[up];
            demand[next.shape as usize] -= 1;
            for catalogue in [&mut widest, &mut largest] {
                catalogue.set_left(next.shape, demand[next.shape as usize] > 0);
                budget.spend(50 + 8 * std::mem::take(&mut catalogue.visits));
            }
        }
        if tower.is_empty() {
            return towers;
        }
        towers.push(tower);
    }
}
