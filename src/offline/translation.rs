//! From a problem to the instance that the search works on, with what it takes to go back.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::sync::Arc;

use super::amounts::{Amount, Quantum, Rounding};
use super::audit;
use super::budget::{Budget, sort};
use super::instance::{Instance, Opening};
use super::plan::working_size;
use crate::error::{Error, ErrorKind, Result, with_room_for};
use crate::geometry::cuboid::{narrow, widen};
use crate::geometry::grid::exact_volume;
use crate::geometry::orientation::Turns;
use crate::model::kind::ItemKind;
use crate::model::problem::Problem;
use crate::model::rules::Rules;
use crate::model::solution::{LeftOut, Reason};
use crate::model::stock::{DEFAULT_ASPECT, Stock};
use crate::prefer::Aid;
use crate::rules::RuleSet;

use crate::rules::{Container, Rulebook, Shape, UNLIMITED};
use crate::spec::steering::{Loading, Steering, Wish};

pub(super) struct Translation<'a, const D: usize> {
    pub(super) problem: &'a Problem,
    pub(super) instance: Instance<D>,
    /// Those of the spec that apply, in its order.
    pub(super) wishes: Vec<Wish>,
    pub(super) loading: Loading,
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
    /// The problem is checked. `unfit_sets` are left out.
    pub(super) fn new(
        problem: &'a Problem,
        steering: &Steering,
        mut unfit_sets: BTreeMap<u32, Reason>,
        budget: &mut Budget,
    ) -> Result<Self> {
        let rules = Rulebook::new(problem)?;
        let applies = |wish: &Wish| wish.when.is_none_or(|rule| rules.has(rule));
        let (wishes, loading): (Vec<Wish>, _) =
            (steering.prefer.iter().copied().filter(applies).collect(), steering.loading);
        let has_weights = rules.reads_weights() || wishes.iter().any(|wish| wish.preference.reads_weights);
        let (cost_unit, costs) = costs(problem);
        let in_stock = (0..problem.stock.len()).filter(|&stock| problem.stock[stock].count != Some(0));
        let containers: Vec<Container<D>> =
            in_stock.map(|stock| container(problem, stock, costs[stock], &rules)).collect();
        let can_run_out = containers.iter().any(|container| container.count < UNLIMITED);
        let (value_unit, values) = can_run_out.then(|| values::<D>(problem)).unzip();
        let (opening, audited) = (opening(&problem.stock[0], &problem.rules), audit::subject(problem));
        let bare = Instance { shapes: Arc::default(), containers, rules, opening, items: 0, value: 0, audited };

        let mut keyed: Vec<(Reverse<u64>, Shape<D>)> = with_room_for(problem.items.len())?;
        let mut unfit = Vec::new();
        for (index, kind) in problem.items.iter().enumerate().filter(|(_, kind)| kind.count > 0) {
            match admit(kind, &problem.rules, &bare) {
                Ok(shape) => {
                    let (weight, value) =
                        (u64::from(has_weights) * kind.weight, values.as_ref().map_or(1, |all| all[index]));
                    let volume = (exact_volume(&shape.size) as f64).to_bits();
                    keyed.push((Reverse(volume), Shape { weight, value, kind: index as u32, ..shape }));
                }
                Err(reason) if problem.rules.skip_unfit => {
                    unfit.push(LeftOut { kind: index, count: kind.count, reason });
                    unfit_sets.extend(kind.set.filter(|_| reason != Reason::Empty).map(|set| (set, reason)));
                }
                Err(reason) => return Err(refusal(kind, reason, problem, &bare).at_item(index)),
            }
        }
        keyed.retain(|(_, Shape { set, kind, .. })| {
            let (kind, reason) = (*kind as usize, set.and_then(|set| unfit_sets.get(&set)));
            unfit.extend(reason.map(|&reason| LeftOut { kind, count: problem.items[kind].count, reason }));
            reason.is_none()
        });
        sort(&mut keyed, budget)?;

        let runs = || keyed.chunk_by(|(_, a), (_, b)| Shape { kind: b.kind, ..*a } == *b);
        let (mut shapes, mut first_kinds) = (with_room_for(runs().count())?, with_room_for(runs().count())?);
        let mut kinds: Vec<u32> = with_room_for(keyed.len())?;
        for run in runs() {
            let ((_, first), members) = (run[0], run.iter().map(|(_, shape)| shape.kind));
            first_kinds.push(kinds.len() as u32);
            kinds.extend(members.clone());
            shapes.push(Shape { count: members.map(|kind| problem.items[kind as usize].count).sum(), ..first });
        }
        let instance = bare.with_shapes(shapes);
        Ok(Self { problem, instance, wishes, loading, kinds, first_kinds, unfit, cost_unit, value_unit })
    }

    pub(super) fn has_aid(&self, aid: Aid) -> bool {
        self.wishes.iter().any(|wish| wish.preference.aids.contains(&aid))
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
    if amounts.iter().any(|&(_, cost)| cost > 0.0) {
        return (unit, costs);
    }
    // Where all stock is free, the search still uses as little as it can.
    let by_volume: Vec<Amount> = problem.stock.iter().map(|stock| (volume(stock), 1.0)).collect();
    let (_, costs) = Quantum::of(&by_volume, largest, Rounding::Down);
    (Quantum::free(), costs)
}

fn values<const D: usize>(problem: &Problem) -> (Quantum, Vec<u64>) {
    let amount = |kind: &ItemKind| kind.value.map_or((exact_volume(&kind.item.size[..D]), 1.0), |value| (1, value));
    Quantum::of(&problem.items.iter().map(amount).collect::<Vec<Amount>>(), 1, Rounding::Up)
}

fn container<const D: usize>(problem: &Problem, index: usize, cost: u64, rulebook: &Rulebook<D>) -> Container<D> {
    let (stock, rules) = (&problem.stock[index], &problem.rules);
    Container {
        capacity: working_size(&stock.largest(rules), stock, rules),
        count: stock.count.unwrap_or(if stock.open.is_empty() { UNLIMITED } else { 1 }),
        cost,
        stock: index as u32,
        max_weight: rulebook.weight.as_ref().and_then(|rule| rule.limit(stock)).unwrap_or(UNLIMITED),
    }
}

fn opening<const D: usize>(stock: &Stock, rules: &Rules) -> Option<Opening<D>> {
    (!stock.open.is_empty()).then(|| Opening {
        is_open: std::array::from_fn(|axis| stock.is_open(axis)),
        border: std::array::from_fn(|axis| stock.lost_on(rules, axis)),
        least: std::array::from_fn(|axis| {
            (i64::from(stock.least[axis]) - stock.lost_on(rules, axis)).max(1) as u32 * u32::from(stock.least[axis] > 0)
        }),
        power_of_two: stock.power_of_two,
        aspect: stock.max_aspect.unwrap_or(DEFAULT_ASPECT),
        is_strict: stock.max_aspect.is_some(),
    })
}

/// The shape of a kind that some container takes, without a value or a count.
fn admit<const D: usize>(
    kind: &ItemKind,
    rules: &Rules,
    instance: &Instance<D>,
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
    let ItemKind { fragile, weight, set, .. } = *kind;
    let (max_load, stop) = (kind.max_load.unwrap_or(UNLIMITED), kind.stop.unwrap_or(u32::MAX));
    let real =
        Shape { size, unpadded: [0; D], turns, fragile, weight, value: 0, set, max_load, stop, count: 0, kind: 0 };
    // The bin is measured against the real item first, since growing an item that does not fit could overflow.
    let mut does_fit = false;
    real.for_each_orientation(|size| {
        let is_within = |it: &Container<D>| (0..D).all(|axis| size[axis] <= it.capacity[axis] - rules.padding_on(axis));
        does_fit = does_fit || instance.containers.iter().any(is_within);
    });
    if !does_fit {
        return Err(Reason::TooLarge);
    }
    let unpadded = std::array::from_fn(|axis| rules.padding - rules.padding_on(axis));
    let shape = Shape { size: size.map(|side| side + rules.padding), unpadded, ..real };
    let is_taken = |shape: &Shape<D>| (0..instance.containers.len()).any(|container| instance.takes(container, shape));
    match () {
        () if is_taken(&shape) => Ok(shape),
        () if is_taken(&Shape { weight: 0, ..shape }) => Err(Reason::TooHeavy),
        () => Err(Reason::TooLarge),
    }
}

/// The stock, as an error names it.
pub(super) fn any_bin(problem: &Problem) -> String {
    match &problem.stock[..] {
        [stock] => format!("the bin {}", stock.describe()),
        _ => "any bin in stock".into(),
    }
}

fn refusal<const D: usize>(kind: &ItemKind, reason: Reason, problem: &Problem, instance: &Instance<D>) -> Error {
    let bin = any_bin(problem);
    let mut unbalanced = instance.clone();
    unbalanced.rules.drop(RuleSet::BALANCE);
    let flaw = match reason {
        Reason::Empty => "has a side of zero".into(),
        Reason::TooHeavy => format!("weighs {}, which is too much for {bin}", kind.weight),
        _ if admit(kind, &problem.rules, &unbalanced).is_ok() => {
            format!("cannot stand near enough to the middle of {bin} for the balance")
        }
        _ => {
            let margin = match () {
                () if problem.stock.iter().any(|stock| !stock.trim.is_empty()) => " inside its trim",
                () if problem.rules.margin > 0 || problem.rules.clearance > 0 => " inside its margin",
                () => "",
            };
            let hint = match admit(&ItemKind::new(kind.item.rotate(true)), &problem.rules, instance) {
                Err(_) => "",
                Ok(_) if kind.item.may_rotate() => "; it would if another side were allowed to point up",
                Ok(_) => "; it would if it were allowed to rotate",
            };
            let blocked = if instance.rules.blocked.is_some() { " beside its blocked boxes" } else { "" };
            format!("does not fit in {bin}{margin}{blocked}{hint}")
        }
    };
    Error::new(ErrorKind::InvalidItem, format!("{} {flaw}", kind.item.describe(D)))
}
