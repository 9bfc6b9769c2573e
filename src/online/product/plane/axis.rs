//! Everything that placing a rectangle needs to know of one of its sides, behind one look-up.

use std::iter::once;

use super::site::ordered;
use crate::frame::Frame;
use crate::online::product::blueprint::{Blueprint, Lane};
use crate::online::product::ruler::{Kind, Ruler};
use crate::online::product::steps::{Steps, refine};

/// A row or a slice that lies past the end of all slices, so that the usual check of bounds finds it.
pub(super) const NONE: u32 = 1 << 30;

/// The sizes from one step to the next. A side is *across* when it gives a slice its breadth, and *along*
/// when items are stacked in its direction; a balanced pair uses each side both ways.
#[derive(Clone, Copy, Default)]
pub(super) struct Mark {
    /// Across: where the open slices of this class start; [`NONE`] until the class is first seen.
    pub(super) row: u32,
    /// Across: the side rounded up to its class, and the furthest that such a slice may start, [`ordered`].
    pub(super) breadth: u32,
    pub(super) furthest: i32,
    /// Across: the shelf that takes slices of this class.
    pub(super) shelf: u32,
    /// Along: the type, which picks a slice from the row.
    pub(super) slice: u32,
    /// Along: the room that an item takes (0 if it is small), and the furthest that it may start, [`ordered`].
    pub(super) step: u32,
    pub(super) latest: i32,
    /// Balance: this side's share of the cell's index, which is 0 if it is small.
    pub(super) cell: u32,
}

impl Mark {
    /// The mark of exactly this working size. `latest` means nothing on an axis that is never along.
    fn for_size(&self, size: u32) -> Self {
        let step = self.step.max(size);
        Self { step, latest: self.latest.wrapping_sub_unsigned(step - self.step), ..*self }
    }
}

pub(super) struct Axis {
    /// In real sizes, without the padding.
    pub(super) steps: Steps,
    /// One for each step or, in a direct table, for each real size from 0, with its step worked out.
    pub(super) marks: Vec<Mark>,
}

impl Axis {
    /// The table of the caller's x (0) or y (1). Shelves are numbered by type, one lane after the other.
    pub(super) fn new(blueprint: &Blueprint, axis: usize, frame: &Frame, direct: bool) -> Self {
        let is_across = |lane: &Lane| -> bool { usize::from(lane.transposed) == axis };
        let across = blueprint.lanes.iter().enumerate().find(|(_, lane)| is_across(lane));
        let along = blueprint.lanes.iter().find(|lane| !is_across(lane)).map(|lane| &*lane.rulers[1]);
        let first_shelf: usize = across.map_or(0, |(index, _)| index * blueprint.lanes[0].rulers[0].kinds.len());
        let across = across.map(|(_, lane)| &*lane.rulers[0]);
        let all = refine(across.map_or(&[], Ruler::classes), along.map_or(&[], |ruler| ruler.types.ends()));
        // No item is shorter than the padding, or as long as an augmented bin.
        let (padding, longest) = (frame.padding, frame.longest[axis]);
        let ends: &[u32] =
            &all[all.partition_point(|&end| end <= padding)..=all.partition_point(|&end| end < longest + padding)];

        let mark_of = |end: u32| -> Mark {
            let mut mark = Mark { row: NONE, ..Mark::default() };
            if let Some(ruler) = across {
                mark.breadth = ruler.classes()[ruler.classes().partition_point(|&class| class < end)];
                let index = ruler.types.index(end);
                (mark.shelf, mark.furthest) =
                    ((first_shelf + index) as u32, ordered(ruler.kinds[index].blue_room - mark.breadth));
            }
            if let Some(ruler) = along {
                let index = ruler.types.index(end);
                let Kind { step, blue_room, .. } = ruler.kinds[index];
                (mark.slice, mark.step, mark.latest) = (index as u32, step, ordered(blue_room - step));
            }
            if let Some(balance) = &blueprint.balance {
                mark.cell = balance.cell_part(axis, end).0;
            }
            mark
        };
        // The many steps that are small in every role differ in their breadth alone.
        let small_end: u32 = [across, along].iter().flatten().map(|ruler| ruler.types.ends()[0]).min().unwrap_or(0);
        let (small, rest) = ends.split_at(ends.partition_point(|&end| end < small_end));
        let first = mark_of(ends[0]);
        let small_mark = |&breadth: &u32| -> Mark {
            Mark { breadth, furthest: first.furthest.wrapping_sub_unsigned(breadth - first.breadth), ..first }
        };
        let by_step = small.iter().map(small_mark).chain(rest.iter().map(|&end| mark_of(end)));

        // A side of 0 has a step of its own, which leads to no slice.
        let steps: Steps = Steps::new(once(0).chain(ends.iter().map(|end| longest.min(end - padding))).collect());
        let mut marks: Vec<Mark> = vec![Mark { row: NONE, slice: NONE, ..Mark::default() }];
        if direct {
            for (span, mark) in steps.ends().windows(2).zip(by_step) {
                marks.extend((span[0] + 1..=span[1]).map(|size| mark.for_size(size + padding)));
            }
        } else {
            marks.extend(by_step);
        }
        Self { steps, marks }
    }

    /// Gives `row` to every mark of this breadth.
    pub(super) fn set_row(&mut self, breadth: u32, row: u32) {
        let first = self.marks.partition_point(|mark| mark.breadth < breadth);
        self.marks[first..].iter_mut().take_while(|mark| mark.breadth == breadth).for_each(|mark| mark.row = row);
    }
}
