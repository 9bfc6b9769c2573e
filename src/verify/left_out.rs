//! Whether what a solution leaves out may be left out, and for the reason that it gives.

use super::blocked::has_place;
use super::margins::margins;
use super::sets::SetSizes;
use super::stock::{largest, supply};
use super::wording::fault;
use crate::error::Result;
use crate::model::kind::ItemKind;
use crate::model::problem::Problem;
use crate::model::solution::{LeftOut, Reason, Region};
use crate::model::stock::Stock;

/// What an empty bin at its largest does with one item.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Welcome {
    Takes,
    /// It has room for the item, but blocked boxes may not carry it there, or it may be out of balance or off the
    /// steps of the alignment.
    Perhaps,
    Refuses(Reason),
}

/// `used` has the bins of each kind of stock. The entries' kinds exist.
pub(super) fn check(problem: &Problem, left_out: &[LeftOut], used: &[u64], sets: &SetSizes) -> Result<()> {
    let in_stock = || problem.stock.iter().zip(used).filter(|(stock, _)| supply(stock) > 0);
    let needs_footing = problem.needs_footing();
    let has_row = !left_out.is_empty() && holds_all_in_a_row(problem);
    for &LeftOut { kind: index, reason, .. } in left_out {
        let kind = &problem.items[index];
        // Each kind of stock, and whether any of it is left.
        let welcomes: Vec<(Welcome, bool)> = in_stock()
            .map(|(stock, &used)| (welcome(kind, stock, problem, needs_footing), has_row || used < supply(stock)))
            .collect();
        let any = |wanted: Welcome| welcomes.iter().any(|&(welcome, _)| welcome == wanted);
        // Whether a whole set fits a bin cannot be checked, so only the stock's running out can.
        let is_in_set = reason != Reason::Empty && kind.set.is_some_and(|set| sets.get(&set) > Some(&1));
        let has_room = match is_in_set {
            true => welcomes.iter().all(|&(_, is_left)| is_left) && (reason == Reason::NoRoom || has_row),
            false => welcomes.contains(&(Welcome::Takes, true)),
        };
        let is_unfit =
            if is_in_set { reason != Reason::NoRoom } else { !any(Welcome::Takes) && !any(Welcome::Perhaps) };
        let is_true = is_in_set || reason == Reason::NoRoom || {
            !any(Welcome::Takes)
                && (any(Welcome::Refuses(reason)) || (any(Welcome::Perhaps) && reason != Reason::Empty))
        };
        let flaw = if has_room && has_row {
            "is left out, though the open side has room for every item"
        } else if has_room {
            "is left out, though a bin that could take it is still in stock"
        } else if (is_unfit || (is_true && reason != Reason::NoRoom)) && !problem.rules.skip_unfit {
            "is left out as unfit for all stock, which the rules do not allow"
        } else if !is_true {
            "is left out for a reason that is not true"
        } else {
            continue;
        };
        return Err(fault(flaw.into()).at_item(index));
    }
    Ok(())
}

/// Whether an open side is so long that all items that fit at all can stand in one row along it, past any blocked box.
fn holds_all_in_a_row(problem: &Problem) -> bool {
    let (stock, rules) = (&problem.stock[0], &problem.rules);
    let has_order = problem.items.iter().any(|kind| kind.max_load.is_some() || kind.stop.is_some());
    if stock.open.is_empty() || has_order || rules.balance.is_some() || rules.align > 1 || !problem.pins.is_empty() {
        return false;
    }
    let (mut length, mut weight) = (0_u128, 0_u128);
    for kind in problem.items.iter().filter(|kind| kind.count > 0) {
        if welcome(kind, stock, problem, rules.support > 0) == Welcome::Takes {
            let longest = kind.item.size.into_iter().max().unwrap_or(0);
            length += u128::from(kind.count) * (u128::from(longest) + u128::from(rules.padding));
            weight += u128::from(kind.count) * u128::from(kind.weight);
        } else if kind.set.is_some() || !stock.blocked.is_empty() {
            return false;
        }
    }
    let is_stacked = rules.support > 0 || problem.items.iter().any(|kind| kind.fragile);
    let is_long_enough = |&axis: &usize| {
        let start = stock.blocked.iter().map(|region| region.position[axis] + region.size[axis]).max().unwrap_or(0);
        let [near, far] = margins(&stock.trim, rules)[axis];
        let end = u128::from(start.max(near)) + length + u128::from(far);
        !(is_stacked && axis == rules.up_axis) && end <= largest(stock, problem)[axis].into()
    };
    stock.max_weight.is_none_or(|most| weight + u128::from(stock.tare) <= most.into())
        && stock.open.iter().any(is_long_enough)
}

fn welcome(kind: &ItemKind, stock: &Stock, problem: &Problem, needs_footing: bool) -> Welcome {
    let (item, rules, dimensions) = (&kind.item, &problem.rules, stock.size.len());
    let sides = largest(stock, problem).into_iter().zip(margins(&stock.trim, rules));
    let (near, far): (Vec<u32>, Vec<u32>) =
        sides.map(|(side, [near, far])| (near.next_multiple_of(rules.align), side.saturating_sub(far))).unzip();
    // Each order of the sides, as the side that lies along each axis.
    let mut orders: Vec<Vec<usize>> = vec![Vec::new()];
    for axis in 0..dimensions {
        let may_follow = |order: &[usize], side: usize| {
            let may_stand = axis != rules.up_axis || !item.is_upright() || item.may_point_up(side);
            !order.contains(&side) && may_stand && (item.may_rotate() || side == axis)
        };
        let longer = |order: &Vec<usize>| {
            Vec::from_iter((0..dimensions).filter(|&it| may_follow(order, it)).map(|it| [&order[..], &[it]].concat()))
        };
        orders = orders.iter().flat_map(longer).collect();
    }
    let blocked: Vec<&Region> = stock.blocked.iter().collect();
    let fits = |on_the_floor: bool| {
        orders.iter().any(|order| {
            let (size, mut far): (Vec<u32>, _) = (order.iter().map(|&side| item.size[side]).collect(), far.clone());
            if on_the_floor {
                far[rules.up_axis] = far[rules.up_axis].min(near[rules.up_axis].saturating_add(size[rules.up_axis]));
            }
            has_place(&size, &near, &far, &blocked)
        })
    };
    // An item can be put within half a step of the middle, unless something is in the way.
    let may_be_off = |percent: u32| {
        !blocked.is_empty()
            || (0..dimensions)
                .any(|axis| axis != rules.up_axis && u64::from(percent) * u64::from(stock.size[axis]) < 50)
    };
    match () {
        () if item.size[..dimensions].contains(&0) => Welcome::Refuses(Reason::Empty),
        () if !fits(false) => Welcome::Refuses(Reason::TooLarge),
        () if (needs_footing && !fits(true))
            || rules.balance.is_some_and(may_be_off)
            || (rules.align > 1 && !blocked.is_empty()) =>
        {
            Welcome::Perhaps
        }
        () if stock.max_weight.is_some_and(|most| kind.weight > most - stock.tare) => {
            Welcome::Refuses(Reason::TooHeavy)
        }
        () => Welcome::Takes,
    }
}
