//! The maximal free rectangles that freeing a rectangle makes.
//!
//! Take one that overlaps the freed area. Its part to the left of that area, if it has one, lay inside an old maximal
//! rectangle that shares a stretch of the area's left edge; and so on each side. So it lies in a *lane* from a left
//! neighbour to a right one, and in a lane from a lower neighbour to an upper one. Conversely, the crossing of any two
//! such lanes is free. The new rectangles are therefore the crossings that lie in no other.
//!
//! A lane that is nowhere wider than the freed area is free as a whole, and stands for all of its crossings.

use alloc::vec::Vec;

use crate::geometry::Space;
use crate::slot::Rectangle;

/// Of this many wide lanes, those inside another are dropped before they are crossed.
const MANY_LANES: usize = 6;

/// It only holds buffers.
#[derive(Clone, Default)]
pub(crate) struct Merger {
    neighbours: Vec<Space<2, u32>>,
    /// The neighbours on the left and on the right, then those below and above.
    sides: [Vec<Rectangle>; 4],
    wide_lanes: [Vec<Rectangle>; 2],
    made: Vec<Rectangle>,
}

impl Merger {
    /// `near` has every maximal free rectangle that touches `freed`. Tells `removed` of those that are maximal no
    /// more, and returns the new ones.
    #[inline]
    pub(crate) fn merge(
        &mut self,
        near: &[Space<2, u32>],
        freed: &Rectangle,
        mut removed: impl FnMut(u32),
    ) -> &[Rectangle] {
        self.find_neighbours(near, freed);
        self.made.clear();
        self.find_lanes::<0>(freed);
        self.find_lanes::<1>(freed);
        for across in &self.wide_lanes[0] {
            for along in &self.wide_lanes[1] {
                push_if(&mut self.made, across.intersection(along), across.overlaps(along));
            }
        }
        keep_maximal(&mut self.made);
        for neighbour in &self.neighbours {
            if self.made.iter().fold(false, |covered, area| covered | area.contains(&neighbour.cuboid)) {
                removed(neighbour.tag);
            }
        }
        &self.made
    }

    #[inline]
    fn find_neighbours(&mut self, near: &[Space<2, u32>], freed: &Rectangle) {
        self.neighbours.clear();
        self.sides.iter_mut().for_each(Vec::clear);
        for side in 0..4 {
            // A lane may also end at the freed area's own edge, and nothing then bounds it across.
            let (mut edge, axis) = (Rectangle::at_origin([u32::MAX; 2]), side / 2);
            (edge.low[axis], edge.high[axis]) = (freed.low[axis], freed.high[axis]);
            self.sides[side].push(edge);
        }
        for space in near {
            let Rectangle { low, high } = space.cuboid;
            let shares = |axis: usize| (low[axis] < freed.high[axis]) & (freed.low[axis] < high[axis]);
            let is_neighbour = (shares(0) != shares(1)) & space.cuboid.meets(freed);
            let side = 2 * usize::from(shares(0)) + usize::from((low[0] == freed.high[0]) | (low[1] == freed.high[1]));
            push_if(&mut self.sides[side], space.cuboid, is_neighbour);
            push_if(&mut self.neighbours, *space, is_neighbour);
        }
    }

    #[inline]
    fn find_lanes<const AXIS: usize>(&mut self, freed: &Rectangle) {
        let (across, wide_lanes) = (1 - AXIS, &mut self.wide_lanes[AXIS]);
        wide_lanes.clear();
        for first in &self.sides[2 * AXIS] {
            for second in &self.sides[2 * AXIS + 1] {
                let mut lane = first.intersection(second);
                (lane.low[AXIS], lane.high[AXIS]) = (first.low[AXIS], second.high[AXIS]);
                let exists = lane.low[across] < lane.high[across];
                let is_wide = (lane.low[across] < freed.low[across]) | (lane.high[across] > freed.high[across]);
                push_if(wide_lanes, lane, exists & is_wide);
                push_if(&mut self.made, lane, exists & !is_wide);
            }
        }
        if wide_lanes.len() >= MANY_LANES {
            keep_maximal(wide_lanes);
        }
    }
}

/// Without a branch on `condition`, which could not be predicted.
#[inline(always)]
fn push_if<T: Copy>(list: &mut Vec<T>, value: T, condition: bool) {
    list.push(value);
    // SAFETY: the list keeps its length or loses its last element, which needs no drop.
    unsafe { list.set_len(list.len() - usize::from(!condition)) };
}

/// Drops the rectangles that lie inside another. The one with the longest sides never does.
#[inline]
fn keep_maximal(list: &mut Vec<Rectangle>) {
    let (mut kept, mut end) = (0, list.len());
    let key = |area: &Rectangle, index: usize| -> u64 {
        let [width, height] = area.size();
        (u64::from(width) + u64::from(height)) << 31 | index as u64
    };
    let mut longest = list.iter().enumerate().fold(0, |longest, (index, area)| key(area, index).max(longest));
    while kept < end {
        list.swap(kept, (longest % (1 << 31)) as usize);
        let (maximal, rest) = (list[kept], kept + 1..end);
        (kept, end, longest) = (kept + 1, kept + 1, 0);
        for index in rest {
            let area = list[index];
            let stays = !maximal.contains(&area);
            list[end] = area;
            longest = longest.max(key(&area, end) * u64::from(stays));
            end += usize::from(stays);
        }
    }
    list.truncate(kept);
}
