//! From a problem to the instance that the search works on, with what it takes to go back.

use std::cmp::Reverse;
use std::sync::Arc;

use super::amounts::{Amount, Quantum, Rounding};
use super::budget::{Budget, sort};
use super::instance::{Container, Guillotine, Instance, Opening, Shape, Stacking, UNLIMITED, exact_volume};
use crate::error::{Error, ErrorKind, Result, with_room_for};
use crate::geometry::cuboid::{narrow, widen};
use crate::geometry::orientation::Turns;
use crate::model::kind::ItemKind;
use crate::model::problem::Problem;
use crate::model::rules::Rules;
use crate::model::solution::{LeftOut, Reason};
use crate::model::stock::Stock;

const DEFAULT_ASPECT: f64 = 2.0;

pub(super) struct Translation<'a, const D: usize> {
    pub(super) problem: &'a Problem,
    pub(super) instance: Instance<D>,
    /// For each container, the index of its stock.
    pub(super) stock: Vec<usize>,
    /// The kinds that can be packed, by shape and then in their own order.
    pub(super) kinds: Vec<u32>,
    /// For each shape, where its kinds start.
    pub(super) first_kinds: Vec<u32>,
    pub(super) unfit: Vec<LeftOut>,
    pub(super) cost_unit: Quantum,
    /// `None` where no stock can run out, so that values do not matter.
    pub(super) value_unit: Option<Quantum>,
}

impl<'a, const D: usize> Translation<'a, D> {
    /// The problem is checked. `needs_cuts` is whether the spec demands edge-to-edge cuts of its own accord.
    pub(super) fn new(problem: &'a Problem, needs_cuts: bool, budget: &mut Budget) -> Result<Self> {
        let rules = &problem.rules;
        let stock: Vec<usize> =
            (0..problem.stock.len()).filter(|&index| problem.stock[index].count != Some(0)).collect();
        let (cost_unit, costs) = costs(problem);
        let mut containers: Vec<Container<D>> =
            stock.iter().map(|&index| container(&problem.stock[index], costs[index], rules)).collect();
        let weight: u128 = problem.items.iter().map(|kind| u128::from(kind.weight) * u128::from(kind.count)).sum();
        for container in containers.iter_mut().filter(|container| weight <= container.max_weight.into()) {
            container.max_weight = UNLIMITED;
        }
        let has_weights = containers.iter().any(|container| container.max_weight < UNLIMITED);
        let can_run_out = containers.iter().any(|container| container.count < UNLIMITED);
        let (value_unit, values) = can_run_out.then(|| values::<D>(problem)).unzip();

        let mut keyed: Vec<(Reverse<u64>, Shape<D>, u32)> = with_room_for(problem.items.len())?;
        let mut unfit = Vec::new();
        for (index, kind) in problem.items.iter().enumerate().filter(|(_, kind)| kind.count > 0) {
            match admit(kind, rules, &containers) {
                Ok(shape) => {
                    let (weight, value) =
                        (u64::from(has_weights) * kind.weight, values.as_ref().map_or(1, |all| all[index]));
                    let volume = (exact_volume(&shape.size) as f64).to_bits();
                    keyed.push((Reverse(volume), Shape { weight, value, ..shape }, index as u32));
                }
                Err(reason) if rules.skip_unfit => unfit.push(LeftOut { kind: index, count: kind.count, reason }),
                Err(reason) => return Err(refusal(kind, reason, problem, &containers).at_item(index)),
            }
        }
        sort(&mut keyed, budget)?;
        let runs = || keyed.chunk_by(|a, b| a.1 == b.1);
        let (mut shapes, mut first_kinds) = (with_room_for(runs().count())?, with_room_for(runs().count())?);
        let mut kinds: Vec<u32> = with_room_for(keyed.len())?;
        for run in runs() {
            first_kinds.push(kinds.len() as u32);
            kinds.extend(run.iter().map(|entry| entry.2));
            shapes
                .push(Shape { count: run.iter().map(|entry| problem.items[entry.2 as usize].count).sum(), ..run[0].1 });
        }

        let stages = rules.stages.filter(|_| D == 2).unwrap_or(Guillotine::ANY.stages);
        let is_stacked = rules.support > 0 || shapes.iter().any(|shape| shape.fragile);
        let rules_alone = Instance {
            shapes: Arc::default(),
            containers,
            guillotine: (needs_cuts || rules.is_guillotine() || D == 1)
                .then_some(Guillotine { stages, first_axis: rules.first_cut }),
            stacking: is_stacked.then_some(Stacking {
                up: rules.up_axis,
                support: rules.support,
                padding: rules.padding,
            }),
            opening: opening(&problem.stock[0], rules),
            items: 0,
            value: 0,
        };
        let instance = rules_alone.with_shapes(shapes);
        Ok(Self { problem, instance, stock, kinds, first_kinds, unfit, cost_unit, value_unit })
    }

    /// Each kind that can be packed, and its shape.
    pub(super) fn members(&self) -> impl Iterator<Item = (u32, u32)> {
        let ends = self.first_kinds.iter().skip(1).map(|&end| end as usize).chain([self.kinds.len()]);
        let shapes = self.first_kinds.iter().zip(ends).zip(0..);
        shapes.flat_map(|((&start, end), shape)| self.kinds[start as usize..end].iter().map(move |&kind| (kind, shape)))
    }
}

/// For open stock, the unit is the cost of a unit of length or area.
fn costs(problem: &Problem) -> (Quantum, Vec<u64>) {
    let volume = |stock: &Stock| if stock.open.is_empty() { exact_volume(&stock.size) } else { 1 };
    let largest = problem.stock.iter().map(volume).max().unwrap_or(1);
    let amount = |stock: &Stock| stock.cost.map_or((volume(stock), 1.0), |cost| (largest, cost));
    let amounts: Vec<Amount> = problem.stock.iter().map(amount).collect();
    let (unit, costs) = Quantum::of(&amounts, largest, Rounding::Down);
    if amounts.iter().any(|amount| amount.1 > 0.0) {
        return (unit, costs);
    }
    // Where all stock is free, the search still uses as little as it can.
    let by_volume: Vec<Amount> = problem.stock.iter().map(|stock| (volume(stock), 1.0)).collect();
    (Quantum::free(), Quantum::of(&by_volume, largest, Rounding::Down).1)
}

fn values<const D: usize>(problem: &Problem) -> (Quantum, Vec<u64>) {
    let amount = |kind: &ItemKind| kind.value.map_or((exact_volume(&kind.item.size[..D]), 1.0), |value| (1, value));
    Quantum::of(&problem.items.iter().map(amount).collect::<Vec<Amount>>(), 1, Rounding::Up)
}

fn container<const D: usize>(stock: &Stock, cost: u64, rules: &Rules) -> Container<D> {
    let mut sides: [u32; D] = std::array::from_fn(|axis| stock.longest(axis, rules.padding));
    if let (Some(aspect), Some(shortest)) = (stock.max_aspect, stock.open.iter().map(|&axis| sides[axis]).min()) {
        let most = (aspect * f64::from(shortest)) as u32;
        let most = if stock.power_of_two { 1 << most.ilog2() } else { most };
        stock.open.iter().for_each(|&axis| sides[axis] = sides[axis].min(most));
    }
    Container {
        capacity: std::array::from_fn(|axis| sides[axis] - 2 * rules.margin + rules.padding_on(axis)),
        count: stock.count.unwrap_or(if stock.open.is_empty() { UNLIMITED } else { 1 }),
        cost,
        max_weight: stock.max_weight.unwrap_or(UNLIMITED),
    }
}

fn opening<const D: usize>(stock: &Stock, rules: &Rules) -> Option<Opening<D>> {
    (!stock.open.is_empty()).then(|| Opening {
        is_open: std::array::from_fn(|axis| stock.is_open(axis)),
        border: std::array::from_fn(|axis| 2 * i64::from(rules.margin) - i64::from(rules.padding_on(axis))),
        power_of_two: stock.power_of_two,
        aspect: stock.max_aspect.unwrap_or(DEFAULT_ASPECT),
        is_strict: stock.max_aspect.is_some(),
    })
}

/// The shape of a kind that some container takes, without a value or a count.
fn admit<const D: usize>(
    kind: &ItemKind,
    rules: &Rules,
    containers: &[Container<D>],
) -> std::result::Result<Shape<D>, Reason> {
    let given: [u32; D] = narrow(&kind.item.size);
    if given.contains(&0) {
        return Err(Reason::Empty);
    }
    // One order of the sides stands for all that the item may take, so that equal items merge however they are given.
    let mut size = None;
    Turns::of(&kind.item, kind.item.size, rules.up_axis).for_each(given, |turned| size = size.max(Some(turned)));
    let size = size.unwrap_or(given);
    let turns = Turns::of(&kind.item, widen(size, 0), rules.up_axis);
    let shape = Shape { size, unpadded: [0; D], turns, fragile: kind.fragile, weight: kind.weight, value: 0, count: 0 };
    // The bin is measured against the real item here, since growing an item that does not fit could overflow.
    let takes = |container: &Container<D>, max_weight: u64| {
        let capacity = std::array::from_fn(|axis| container.capacity[axis] - rules.padding_on(axis));
        Container { capacity, max_weight, ..*container }.takes(&shape)
    };
    if containers.iter().any(|container| takes(container, container.max_weight)) {
        let unpadded = std::array::from_fn(|axis| rules.padding - rules.padding_on(axis));
        return Ok(Shape { size: size.map(|side| side + rules.padding), unpadded, ..shape });
    }
    Err(if containers.iter().any(|container| takes(container, UNLIMITED)) {
        Reason::TooHeavy
    } else {
        Reason::TooLarge
    })
}

fn refusal<const D: usize>(kind: &ItemKind, reason: Reason, problem: &Problem, containers: &[Container<D>]) -> Error {
    let bin = match &problem.stock[..] {
        [stock] => format!("the bin {}", stock.describe()),
        _ => "any bin in stock".into(),
    };
    let flaw = match reason {
        Reason::Empty => "has a side of zero".into(),
        Reason::TooHeavy => format!("weighs {}, which is too much for {bin}", kind.weight),
        _ => {
            let margin = if problem.rules.margin > 0 { " inside its margin" } else { "" };
            let hint = match admit(&ItemKind::new(kind.item.rotate(true)), &problem.rules, containers) {
                Err(_) => "",
                Ok(_) if kind.item.may_rotate() => "; it would if another side were allowed to point up",
                Ok(_) => "; it would if it were allowed to rotate",
            };
            format!("does not fit in {bin}{margin}{hint}")
        }
    };
    Error::new(ErrorKind::InvalidItem, format!("{} {flaw}", kind.item.describe(D)))
}
