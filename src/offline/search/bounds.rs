//! What is proved of an instance before any search: the least cost, and the least value that must be left out.

use crate::bound::LowerBound;
use crate::bound::cost::{Need, Offer, least_cost};
use crate::bound::value::{Goods, most_value};
use crate::frame::{Frame, Piece};
use crate::geometry::cuboid::{fits, widen};
use crate::geometry::grid::exact_volume;
use crate::geometry::orientation::Turns;
use crate::offline::budget::Budget;
use crate::offline::incumbent::Incumbent;
use crate::offline::instance::Instance;
use crate::rules::{Container, Shape, UNLIMITED};

/// The most sets of containers whose own items are bounded by themselves.
const MAX_GROUPS: usize = 8;
/// The most shapes that are tried against every container.
const MAX_SORTED_SHAPES: usize = 10_000;
/// The work of adding one shape to a bound, and of searching the functions for it, up to a ceiling.
const ADDING_STEPS: usize = 50;
const SEARCH_STEPS: usize = 4000;
const MAX_SEARCH_STEPS: usize = 1_000_000;
/// The least and the most work for the search of whole counts of bins.
const COUNTING_STEPS: std::ops::RangeInclusive<u64> = 100_000..=4_000_000;

/// Gives the incumbent of an instance with closed bins its bounds.
pub(super) fn prove<const D: usize>(instance: &Instance<D>, incumbent: &mut Incumbent<D>, budget: &mut Budget) {
    let least = cost(instance, if incumbent.is_complete() { incumbent.objective.cost } else { u128::MAX }, budget);
    incumbent.least_cost = least.unwrap_or(0);
    incumbent.least_value_left = if incumbent.is_complete() { 0 } else { value_left(instance, least.is_none()) };
}

/// No fewer bins of this capacity hold the shapes, each of which fits.
pub(super) fn least_bins<'a, const D: usize>(
    shapes: impl Iterator<Item = &'a Shape<D>>,
    capacity: &[u32; D],
    budget: &mut Budget,
) -> u64 {
    let mut shapes = shapes.peekable();
    // Padding on some axes only does not turn with an item, so this bound does without any.
    let unpadded = shapes.peek().map_or([0; D], |shape| shape.unpadded);
    let padding = unpadded.into_iter().max().unwrap_or(0);
    let bare: [u32; D] = std::array::from_fn(|axis| capacity[axis] + unpadded[axis] - padding);
    let (mut bound, mut kinds) = (LowerBound::new(&Frame::plain(&bare)), 0);
    for shape in shapes {
        bound.add_copies(
            &Piece { size: widen(shape.size.map(|side| side - padding), 1), turns: shape.turns },
            shape.count,
        );
        budget.spend(ADDING_STEPS);
        kinds += 1;
    }
    budget.spend((SEARCH_STEPS * kinds).min(if D == 3 { 4 } else { 1 } * MAX_SEARCH_STEPS));
    bound.bins()
}

/// No plan that packs everything in closed bins costs less. `None` if the stock is too little. It does no more than it
/// needs to reach `enough`.
pub(in crate::offline) fn cost<const D: usize>(
    instance: &Instance<D>,
    enough: u128,
    budget: &mut Budget,
) -> Option<u128> {
    let groups = groups(instance);
    let mut needs: Vec<Need> = groups.iter().flat_map(|group| volume_and_weight(instance, group)).collect();
    needs.extend(by_sets(instance));
    let rough = cheapest_stock(instance, &needs, budget)?;
    if rough >= enough {
        return Some(rough);
    }
    for group in groups.iter().take(if budget.interruption().is_some() { 1 } else { MAX_GROUPS }) {
        let members = || instance.containers.iter().zip(group).filter(|(_, is_in)| **is_in).map(|(member, _)| member);
        let hull = std::array::from_fn(|axis| members().map(|it| it.capacity[axis]).max().unwrap_or(1));
        let amount = least_bins(confined(instance, group), &hull, budget).into();
        needs.push(Need { amount, per_bin: group.iter().map(|&is_in| is_in.into()).collect() });
        let strongest = members().map(|it| it.max_weight).max().unwrap_or(UNLIMITED);
        if let Ok(strongest @ 1..) = u32::try_from(strongest) {
            let mut by_weight = LowerBound::new(&Frame::plain(&[strongest]));
            for shape in confined(instance, group).filter(|shape| shape.weight > 0) {
                by_weight.add_copies(&Piece { size: [shape.weight as u32, 1, 1, 1], turns: shape.turns }, shape.count);
            }
            needs.push(Need {
                amount: by_weight.bins().into(),
                per_bin: group.iter().map(|&is_in| is_in.into()).collect(),
            });
        }
    }
    Some(rough.max(cheapest_stock(instance, &needs, budget)?))
}

/// What the bins cost at least that meet these needs, as far as a quarter of the budget shows it.
pub(super) fn cheapest_stock<const D: usize>(
    instance: &Instance<D>,
    needs: &[Need],
    budget: &mut Budget,
) -> Option<u128> {
    let granted = (budget.left() / 4).clamp(*COUNTING_STEPS.start(), *COUNTING_STEPS.end());
    let mut steps = granted;
    let least = least_cost(&offers(instance), needs, &mut steps);
    budget.spend((granted - steps) as usize + 20 * needs.len() * instance.containers.len());
    least
}

fn offers<const D: usize>(instance: &Instance<D>) -> Vec<Offer> {
    instance.containers.iter().map(|it| Offer { cost: it.cost, count: it.count.min(instance.items) }).collect()
}

/// Sets of containers: all, and then those that alone take one of the largest shapes.
fn groups<const D: usize>(instance: &Instance<D>) -> Vec<Vec<bool>> {
    let mut groups = vec![vec![true; instance.containers.len()]];
    let affordable = instance.shapes.len() * instance.containers.len() <= 100 * MAX_SORTED_SHAPES;
    for shape in instance.shapes.iter().take(MAX_SORTED_SHAPES * usize::from(affordable)) {
        let group: Vec<bool> =
            (0..instance.containers.len()).map(|container| instance.takes(container, shape)).collect();
        if groups.len() < MAX_GROUPS && !groups.contains(&group) {
            groups.push(group);
        }
    }
    groups
}

/// The shapes that no container outside the group takes.
fn confined<'a, const D: usize>(instance: &'a Instance<D>, group: &'a [bool]) -> impl Iterator<Item = &'a Shape<D>> {
    let others: Vec<usize> = (0..group.len()).filter(|&container| !group[container]).collect();
    instance.shapes.iter().filter(move |shape| !others.iter().any(|&container| instance.takes(container, shape)))
}

/// The bins that hold the sets, if each set were one item with their volume.
fn by_sets<const D: usize>(instance: &Instance<D>) -> Option<Need> {
    let (sets, largest) =
        (instance.rules.sets.as_ref()?, instance.containers.iter().map(|it| instance.rules.clear_volume(it)).max()?);
    let shift = largest.checked_ilog2()?.saturating_sub(30);
    let mut bound = LowerBound::new(&Frame::plain(&[(largest >> shift) as u32]));
    for set in sets.all.values() {
        let volumes = set
            .members
            .iter()
            .map(|&(shape, count)| instance.shapes[shape as usize].least_volume() * u128::from(count));
        let length = (volumes.sum::<u128>().min(largest) >> shift) as u32;
        bound.add_copies(&Piece { size: [length.max(1), 1, 1, 1], turns: Turns::NONE }, (length > 0).into());
    }
    Some(Need { amount: bound.bins().into(), per_bin: vec![1; instance.containers.len()] })
}

fn volume_and_weight<const D: usize>(instance: &Instance<D>, group: &[bool]) -> [Need; 2] {
    let shift = volume_shift(instance);
    let need = |of_shape: &dyn Fn(&Shape<D>) -> u128, of_bin: &dyn Fn(&Container<D>) -> u64| Need {
        amount: confined(instance, group).map(|shape| of_shape(shape) * u128::from(shape.count)).sum(),
        per_bin: instance.containers.iter().zip(group).map(|(it, &is_in)| if is_in { of_bin(it) } else { 0 }).collect(),
    };
    let mut weight = need(&|shape| shape.weight.into(), &|it| it.max_weight);
    // The weight is no need if one bin can carry all of it.
    weight.amount *= u128::from(!weight.per_bin.contains(&UNLIMITED));
    [need(&|shape| shape.least_volume() >> shift, &|it| (instance.rules.clear_volume(it) >> shift) as u64), weight]
}

/// How many bits volumes lose to stay below 2⁶². What fits before rounding down still does.
fn volume_shift<const D: usize>(instance: &Instance<D>) -> u32 {
    instance.containers.iter().map(|it| exact_volume(&it.capacity).ilog2().saturating_sub(61)).max().unwrap_or(0)
}

/// No plan leaves out less value. `is_short` is whether some item is known to be left out.
pub(in crate::offline) fn value_left<const D: usize>(instance: &Instance<D>, is_short: bool) -> u128 {
    let shift = volume_shift(instance);
    let offers = offers(instance);
    let stock = || instance.containers.iter().zip(offers.iter().map(|offer| u128::from(offer.count)));
    let is_cheap = instance.shapes.len() * instance.containers.len() <= 100 * MAX_SORTED_SHAPES;
    let counts: Vec<u64> = instance
        .shapes
        .iter()
        .map(|shape| {
            let places = || {
                stock().fold(0_u128, |sum, (it, count)| sum.saturating_add(count * u128::from(most_copies(shape, it))))
            };
            if is_cheap { places().min(shape.count.into()) as u64 } else { shape.count }
        })
        .collect();
    let within = |size: &dyn Fn(&Shape<D>) -> u64, of_bin: &dyn Fn(&Container<D>) -> u128| {
        let goods =
            instance.shapes.iter().zip(&counts).map(|(it, &count)| Goods { value: it.value, size: size(it), count });
        most_value(goods.collect(), stock().map(|(it, count)| count * of_bin(it)).sum())
    };
    let mut most =
        within(&|shape| (shape.least_volume() >> shift) as u64, &|it| instance.rules.clear_volume(it) >> shift);
    if instance.containers.iter().all(|it| it.max_weight < UNLIMITED) {
        most = most.min(within(&|shape| shape.weight, &|it| it.max_weight.into()));
    }
    let cheapest = instance.shapes.iter().map(|shape| shape.value).min().filter(|_| is_short);
    (instance.value - most).max(cheapest.unwrap_or(0).into())
}

/// No bin of the container holds more copies: no more than a grid of the shortest sides that lie along each axis.
fn most_copies<const D: usize>(shape: &Shape<D>, container: &Container<D>) -> u64 {
    let mut shortest = [u32::MAX; D];
    shape.for_each_orientation(|size| {
        if fits(&size, &container.capacity) {
            shortest = std::array::from_fn(|axis| shortest[axis].min(size[axis]));
        }
    });
    let in_grid: u128 = (0..D).map(|axis| u128::from(container.capacity[axis] / shortest[axis])).product();
    let by_volume = exact_volume(&container.capacity) / shape.least_volume();
    let by_weight = container.max_weight.checked_div(shape.weight).unwrap_or(UNLIMITED);
    in_grid.min(by_volume).min(by_weight.min(shape.count).into()) as u64
}
