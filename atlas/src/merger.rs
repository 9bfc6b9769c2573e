//! The maximal free rectangles that freeing a rectangle makes.
//!
//! Take one that overlaps the freed area. Its part beyond an edge of that area, if it has one, lay inside an old maximal
//! rectangle that shares a stretch of the edge. So they are found by *joining* the freed area to the neighbours at one
//! edge, the results to those at the next, and so on. Two rectangles on either side of an edge join to one that is as
//! long as both, and as wide as the stretch that they share. That is maximal unless another at the edge is as wide, and
//! reaches further.

use alloc::vec::Vec;

use crate::geometry::{Cuboid, Space};
use crate::lanes::{below, greater};
use crate::slot::Rectangle;

/// It only holds buffers.
#[derive(Clone, Default)]
pub(crate) struct Merger {
    /// The neighbours on the left and on the right, those below and above, and those at a corner.
    sides: [Vec<Rectangle>; 5],
    made: Vec<Rectangle>,
}

impl Merger {
    /// The new maximal rectangles. `near` has the old ones that touch `freed`.
    #[inline]
    pub(crate) fn merge(&mut self, near: &[Space<2, u32>], freed: &Rectangle) -> &[Rectangle] {
        let (Self { sides, made }, freed) = (self, &{ *freed });
        sides.iter_mut().for_each(Vec::clear);
        for Space { cuboid, .. } in near {
            // A neighbour has points on the inner side of each of the freed area's edges, but for its own.
            const SIDES: [u8; 16] = [4, 4, 4, 4, 4, 4, 4, 2, 4, 4, 4, 0, 4, 3, 1, 4];
            let inside: u64 = cuboid.passes(&Cuboid { low: freed.high, high: freed.low });
            sides[usize::from(SIDES[inside as usize % 16])].push(*cuboid);
        }
        made.clear();
        made.push(*freed);
        let [left, right, lower, upper, _] = sides;
        join::<0>(made, left, |_| true);
        join::<0>(made, right, |_| true);
        join::<1>(made, lower, |area| area.low[1] == freed.low[1]);
        join::<1>(made, upper, |area| area.high[1] == freed.high[1]);
        made
    }
}

/// Joins those of `made` that are at an edge to the neighbours beyond it, along `AXIS`.
#[inline(always)]
fn join<const AXIS: usize>(
    made: &mut Vec<Rectangle>,
    at_edge: &mut Vec<Rectangle>,
    is_at_edge: impl Fn(&Rectangle) -> bool,
) {
    let neighbours: usize = at_edge.len();
    if neighbours == 0 {
        return;
    }
    let mut kept: usize = 0;
    for index in 0..made.len() {
        let area = made[index];
        push_if(at_edge, area, is_at_edge(&area));
        made[kept] = area;
        kept += usize::from(!is_at_edge(&area));
    }
    made.truncate(kept);
    // So flipped, a face is greater if it reaches further along the axis, or less far across it.
    let flip: [u32; 4] = if AXIS == 0 { [!0, 0, 0, !0] } else { [0, !0, !0, 0] };
    let outcome = |area: &Rectangle, rival: &Rectangle| -> u32 { 1 << below(area.faces(), rival.faces(), flip) };
    // The outcomes in which the rival is as wide, and reaches further at one end.
    let beaten: u32 = 1 << (1 << AXIS) | 1 << (4 << AXIS);
    let (neighbours, own) = at_edge.split_at(neighbours);
    for area in own {
        let mut seen: u32 = 0;
        for neighbour in neighbours {
            let [left, bottom, right, top] = greater(area.faces(), neighbour.faces(), flip);
            let joined = Rectangle { low: [left, bottom], high: [right, top] };
            let outcomes: u32 = at_edge.iter().fold(0, |seen, rival| seen | outcome(&joined, rival));
            push_if(made, joined, (joined.low[1 - AXIS] < joined.high[1 - AXIS]) & (outcomes & beaten == 0));
            seen |= outcome(area, neighbour);
        }
        push_if(made, *area, seen & beaten == 0);
    }
}

/// Without a branch on `condition`, which could not be predicted.
#[inline(always)]
fn push_if<T: Copy>(list: &mut Vec<T>, value: T, condition: bool) {
    list.push(value);
    // SAFETY: the list keeps its length or loses its last element, which needs no drop.
    unsafe { list.set_len(list.len() - usize::from(!condition)) };
}
