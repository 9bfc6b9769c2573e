//! The optimum of a tiny problem, from every position of every item.

use std::collections::HashMap;

use packing::{ItemKind, Problem, Region, Rules, Stock};

#[derive(Clone, Copy)]
struct Put {
    low: [u32; 3],
    high: [u32; 3],
    fragile: bool,
}

fn points(limits: [u32; 3]) -> impl Iterator<Item = [u32; 3]> {
    (0..=limits[2]).flat_map(move |z| (0..=limits[1]).flat_map(move |y| (0..=limits[0]).map(move |x| [x, y, z])))
}

fn orientations(kind: &ItemKind, dimensions: usize, up: usize) -> Vec<[u32; 3]> {
    let orders = [[0, 1, 2], [1, 0, 2], [0, 2, 1], [2, 0, 1], [1, 2, 0], [2, 1, 0]];
    let allowed = orders.into_iter().take([1, 2, 6][dimensions - 1]).filter(|order| match kind.item.may_rotate() {
        true => kind.item.may_point_up(order[up]),
        false => *order == [0, 1, 2],
    });
    let mut sizes: Vec<_> = allowed.map(|order| order.map(|side| kind.item.size()[side].max(1))).collect();
    sizes.sort_unstable();
    sizes.dedup();
    sizes
}

fn gap(rules: &Rules, axis: usize) -> u32 {
    if rules.support > 0 && axis == rules.up_axis { 0 } else { rules.padding }
}

/// Whether so many stages, the first across `axis`, part the items.
fn can_cut(puts: &[Put], rules: &Rules, dimensions: usize, axis: usize, stages: u32) -> bool {
    let cut_at = |at: u32| {
        let (near, far): (Vec<Put>, Vec<Put>) = puts.iter().partition(|put| put.high[axis] <= at);
        (!far.is_empty() && far.iter().all(|put| put.low[axis] >= at + gap(rules, axis))).then_some([near, far])
    };
    match puts.iter().find_map(|put| cut_at(put.high[axis])) {
        _ if puts.len() < 2 || stages == 0 => puts.len() < 2,
        Some(parts) => parts.iter().all(|part| can_cut(part, rules, dimensions, axis, stages)),
        None => can_cut(puts, rules, dimensions, (axis + 1) % dimensions, stages - 1),
    }
}

/// Whether a cell, counted from the margin, is blocked.
fn is_blocked(cell: [u32; 3], stock: &Stock, rules: &Rules) -> bool {
    let spans = |region: &Region, axis: usize| region.position[axis]..region.position[axis] + region.size[axis];
    stock
        .blocked
        .iter()
        .any(|it| (0..stock.size.len()).all(|axis| spans(it, axis).contains(&(cell[axis] + rules.margin))))
}

fn cells(put: &Put) -> impl Iterator<Item = [u32; 3]> {
    let last = std::array::from_fn(|axis| put.high[axis] - put.low[axis] - 1);
    points(last).map(|cell| std::array::from_fn(|axis| put.low[axis] + cell[axis]))
}

fn keeps_rules(puts: &[Put], stock: &Stock, rules: &Rules) -> bool {
    let dimensions = stock.size.len();
    let up = rules.up_axis;
    let contact = |upper: &Put, lower: &Put| -> u32 {
        let shared =
            |axis: usize| upper.high[axis].min(lower.high[axis]).saturating_sub(upper.low[axis].max(lower.low[axis]));
        (0..3).filter(|&axis| axis != up).map(shared).product()
    };
    let stands = |put: &Put| {
        let below = || puts.iter().filter(|other| other.high[up] == put.low[up]);
        let is_on_a_box = |mut cell: [u32; 3]| {
            cell[up] == put.low[up] && cell[up] > 0 && {
                cell[up] -= 1;
                is_blocked(cell, stock, rules)
            }
        };
        let fixed =
            if stock.blocked.is_empty() { 0 } else { cells(put).filter(|&cell| is_on_a_box(cell)).count() as u32 };
        let is_carried =
            100 * (fixed + below().map(|other| contact(put, other)).sum::<u32>()) >= rules.support * contact(put, put);
        (put.low[up] == 0 || is_carried) && below().all(|other| !other.fragile || contact(put, other) == 0)
    };
    let needs_cuts = rules.guillotine || rules.stages.is_some() || rules.first_cut.is_some();
    let mut first_axes = (0..dimensions).filter(|&axis| rules.first_cut.is_none_or(|first| first == axis));
    puts.iter().all(stands)
        && (!needs_cuts || first_axes.any(|axis| can_cut(puts, rules, dimensions, axis, rules.stages.unwrap_or(20))))
}

fn fits(items: &[ItemKind], size: &[u32], stock: &Stock, rules: &Rules, puts: &mut Vec<Put>) -> bool {
    let Some((kind, rest)) = items.split_first() else { return keeps_rules(puts, stock, rules) };
    let room: [u32; 3] =
        std::array::from_fn(|axis| size.get(axis).map_or(1, |side| side.saturating_sub(2 * rules.margin)));
    let sizes = orientations(kind, size.len(), rules.up_axis);
    sizes.into_iter().filter(|sides| (0..3).all(|axis| sides[axis] <= room[axis])).any(|sides| {
        points(std::array::from_fn(|axis| room[axis] - sides[axis])).any(|low| {
            let put = Put { low, high: std::array::from_fn(|axis| low[axis] + sides[axis]), fragile: kind.fragile };
            let is_before =
                |a: &Put, b: &Put| (0..size.len()).any(|axis| a.high[axis] + gap(rules, axis) <= b.low[axis]);
            if !puts.iter().all(|other| is_before(other, &put) || is_before(&put, other)) {
                return false;
            }
            if !stock.blocked.is_empty() && cells(&put).any(|cell| is_blocked(cell, stock, rules)) {
                return false;
            }
            puts.push(put);
            let does_fit = fits(rest, size, stock, rules, puts);
            puts.pop();
            does_fit
        })
    })
}

/// The sizes of a stock with their costs, the cheapest first. An open side must have a limit, and its aspect none.
fn sizes(stock: &Stock, problem: &Problem) -> Vec<(Vec<u32>, f64)> {
    let volume = |sides: &[u32]| sides.iter().copied().map(f64::from).product::<f64>();
    if stock.open.is_empty() {
        let largest = problem.stock.iter().map(|stock| volume(&stock.size)).fold(0.0, f64::max);
        return vec![(stock.size.clone(), stock.cost.unwrap_or(volume(&stock.size) / largest))];
    }
    let is_allowed = |size: &Vec<u32>| {
        let is_right = |axis: usize| match stock.open.contains(&axis) {
            true => size[axis] > 0 && (!stock.power_of_two || size[axis].is_power_of_two()),
            false => size[axis] == stock.size[axis],
        };
        let is_squat = |&a: &usize| {
            stock.open.iter().all(|&b| f64::from(size[a]) <= stock.max_aspect.unwrap_or(1e9) * f64::from(size[b]))
        };
        (0..size.len()).all(is_right) && stock.open.iter().all(is_squat)
    };
    let all = points(std::array::from_fn(|axis| stock.size.get(axis).copied().unwrap_or(0)))
        .map(|size| size[..stock.size.len()].to_vec());
    let cost = |size: &[u32]| {
        stock.cost.unwrap_or(1.0) * stock.open.iter().map(|&axis| f64::from(size[axis])).product::<f64>()
    };
    let mut sizes: Vec<_> = all.filter(is_allowed).map(|size| (size.clone(), cost(&size))).collect();
    sizes.sort_by(|a, b| a.1.total_cmp(&b.1));
    sizes
}

pub struct BruteForce<'a> {
    problem: &'a Problem,
    /// The kind of each copy.
    pub copies: Vec<usize>,
    known: HashMap<(usize, u32), Option<f64>>,
}

impl<'a> BruteForce<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let is_solid = |kind: &ItemKind| !kind.item.size()[..problem.stock[0].size.len()].contains(&0);
        let kinds = problem.items.iter().enumerate().filter(|(_, kind)| is_solid(kind));
        Self {
            problem,
            copies: kinds.flat_map(|(index, kind)| vec![index; kind.count as usize]).collect(),
            known: HashMap::new(),
        }
    }

    fn members(&self, set: u32) -> Vec<ItemKind> {
        (0..self.copies.len())
            .filter(|copy| set >> copy & 1 == 1)
            .map(|copy| self.problem.items[self.copies[copy]])
            .collect()
    }

    pub fn value(&self, set: u32) -> f64 {
        let volume = |kind: &ItemKind| kind.item.size().iter().map(|&side| f64::from(side.max(1))).product();
        self.members(set).iter().map(|kind| kind.value.unwrap_or_else(|| volume(kind))).sum()
    }

    fn one_bin(&mut self, stock: usize, set: u32) -> Option<f64> {
        let (problem, items) = (self.problem, self.members(set));
        let others = self.members(!set);
        if items.iter().any(|kind| kind.set.is_some() && others.iter().any(|other| other.set == kind.set)) {
            return None;
        }
        *self.known.entry((stock, set)).or_insert_with(|| {
            let stock = &problem.stock[stock];
            (items.iter().map(|kind| kind.weight).sum::<u64>() <= stock.max_weight.unwrap_or(u64::MAX)).then_some(())?;
            sizes(stock, problem)
                .into_iter()
                .find(|(size, _)| fits(&items, size, stock, &problem.rules, &mut Vec::new()))
                .map(|size| size.1)
        })
    }

    /// The least cost of packing exactly these copies.
    pub fn cost(&mut self, set: u32) -> Option<f64> {
        let supply =
            self.problem.stock.iter().map(|stock| stock.count.unwrap_or(if stock.open.is_empty() { 99 } else { 1 }));
        self.cost_from(set, &mut supply.collect::<Vec<_>>())
    }

    fn cost_from(&mut self, set: u32, supply: &mut [u64]) -> Option<f64> {
        let mut best = (set == 0).then_some(0.0);
        for part in (1..=set).filter(|part| part & !set == 0 && part.trailing_zeros() == set.trailing_zeros()) {
            for stock in 0..supply.len() {
                if let Some(first) = self.one_bin(stock, part).filter(|_| supply[stock] > 0) {
                    supply[stock] -= 1;
                    best = best
                        .into_iter()
                        .chain(self.cost_from(set - part, supply).map(|rest| first + rest))
                        .reduce(f64::min);
                    supply[stock] += 1;
                }
            }
        }
        best
    }
}
