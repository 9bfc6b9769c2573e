//! An order of segments that fills one bin after another, each as exactly as one or two more can.
//!
//! Best fit needs no more bins for a list than Next Fit does, so it can only improve on this plan.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use crate::error::{Result, with_room_for};
use crate::offline::budget::Budget;
use crate::offline::instance::Instance;

/// About how many lengths are tried as the first of a pair in all, and the fewest for one choice.
const TRIES: u64 = 1 << 24;
const LEAST_TRIES: u64 = 8;
/// The work of choosing one segment.
const CHOICE_STEPS: usize = 200;

/// For each length that is left, its shape and its copies.
type LengthsLeft = BTreeMap<u32, (u32, u64)>;

/// The shape of each item of a plain instance, in which no two shapes have one length.
pub(super) fn arrange<const D: usize>(instance: &Instance<D>, budget: &mut Budget) -> Result<Vec<u32>> {
    let mut left: LengthsLeft =
        instance.shapes.iter().zip(0..).map(|(shape, index)| (shape.size[0], (index, shape.count))).collect();
    let mut arranged: Vec<u32> = with_room_for(instance.items as usize)?;
    let (mut room, tries): (u32, u64) = (0, (TRIES / instance.items.max(1)).max(LEAST_TRIES));
    while let Some((&longest, _)) = left.last_key_value() {
        let usual = (instance.items - arranged.len() as u64) / left.len() as u64;
        let length = choose(&left, room, longest, usual, tries, budget).unwrap_or_else(|| {
            room = instance.containers[0].capacity[0];
            longest
        });
        room -= length;
        let (shape, copies) = left.get_mut(&length).expect("it was chosen from those left");
        arranged.push(*shape);
        *copies -= 1;
        if *copies == 0 {
            left.remove(&length);
        }
        budget.spend(CHOICE_STEPS);
        budget.check()?;
    }
    Ok(arranged)
}

/// The next length for a bin with this much room: the longest that fits, unless a pair of shorter
/// ones leaves less. Of equal pairs it takes one with many copies left, at best the `usual`, so that no length runs out early.
fn choose(left: &LengthsLeft, room: u32, longest: u32, usual: u64, tries: u64, budget: &mut Budget) -> Option<u32> {
    let up_to = |length: u32| left.range(..=length).rev();
    let single = *up_to(room).next()?.0;
    if room / 2 >= longest {
        return Some(single);
    }
    // Pairs of like lengths come first: they spare the short segments, which fit anywhere.
    let mut best = (room - single, Reverse(u64::MAX), single);
    let (mut longer, mut second) = (left.range(room / 2 + 1..).peekable(), up_to(room / 2).next());
    for (&first, &(_, copies)) in up_to(room / 2).take(tries as usize) {
        if best.0 == 0 && best.1.0 >= usual {
            break;
        }
        second = std::iter::from_fn(|| longer.next_if(|(length, _)| **length <= room - first)).last().or(second);
        if let Some((length, &(_, others))) = second.filter(|(length, _)| **length != first || copies > 1) {
            let (slack, scarcity) = (room - first - length, Reverse(copies.min(others)));
            best = if (slack, scarcity) < (best.0, best.1) { (slack, scarcity, first) } else { best };
        }
        budget.spend(10);
    }
    Some(best.2)
}
