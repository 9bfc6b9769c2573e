//! An order of segments that fills one bin after another, each as exactly as one or two more can.
//!
//! Best fit needs no more bins for a list than Next Fit does, so it can only improve on this plan.

use std::collections::BTreeMap;

use crate::error::{Result, with_room_for};
use crate::offline::budget::Budget;
use crate::offline::instance::Instance;

/// How many lengths are tried as the first of a pair.
const TRIES: usize = 8;
/// The work of choosing one segment.
const CHOICE_STEPS: usize = 200;

/// For each length that is left, its shape and its copies.
type LengthsLeft = BTreeMap<u32, (u32, u64)>;

/// The shape of each item of a plain instance, in which no two shapes have one length.
pub(super) fn arrange<const D: usize>(instance: &Instance<D>, budget: &mut Budget) -> Result<Vec<u32>> {
    let mut left: LengthsLeft =
        instance.shapes.iter().zip(0..).map(|(shape, index)| (shape.size[0], (index, shape.count))).collect();
    let mut arranged: Vec<u32> = with_room_for(instance.items as usize)?;
    let mut room: u32 = 0;
    while let Some((&longest, _)) = left.last_key_value() {
        let length = choose(&left, room, longest).unwrap_or_else(|| {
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
/// ones leaves less.
fn choose(left: &LengthsLeft, room: u32, longest: u32) -> Option<u32> {
    let up_to = |length: u32| left.range(..=length).rev();
    let single = *up_to(room).next()?.0;
    if room / 2 >= longest {
        return Some(single);
    }
    // Pairs of like lengths come first: they spare the short segments, which fit anywhere.
    let mut best = (room - single, single);
    for (&first, _) in up_to(room.div_ceil(2)).take(TRIES) {
        if best.0 == 0 {
            break;
        }
        let second = up_to(room - first).find(|(length, (_, copies))| **length != first || *copies > 1);
        if let Some(slack) = second.map(|(length, _)| room - first - length).filter(|&slack| slack < best.0) {
            best = (slack, first);
        }
    }
    Some(best.1)
}
