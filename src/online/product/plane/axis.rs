//! Everything that placing a rectangle needs to know of one of its sides, behind one look-up.

use std::sync::Arc;

use crate::online::product::layout::{Lane, Layout};
use crate::online::product::ruler::{Kind, Ruler};
use crate::online::product::steps::Steps;

/// A row or a slice that lies past the end of all slices, so that the usual check of bounds finds it.
pub(super) const NONE: u32 = 1 << 30;

/// The sizes from one step to the next. A side is *across* when it gives a slice its breadth, and *along*
/// when items are stacked in its direction; a balanced pair uses each side both ways.
#[derive(Clone, Copy, Default)]
pub(super) struct Mark {
    /// Across: where the open slices of this class start; [`NONE`] until the class is first seen.
    pub(super) row: u32,
    /// Across: the side rounded up to its class.
    pub(super) breadth: u32,
    /// Across: the shelf that takes slices of this class.
    pub(super) shelf: u32,
    /// Along: the type, which picks a slice from the row.
    pub(super) slice: u32,
    /// Along: the room that an item takes (0 if it is small), and the furthest along that it may start.
    pub(super) step: u32,
    pub(super) latest: u32,
    /// Balance: this side's share of the cell's index.
    pub(super) cell: u32,
    /// Balance: the side counts as the smaller of itself and this, which is 1 unless it is small.
    pub(super) counts_as: u32,
}

pub(super) struct Axis {
    pub(super) steps: Arc<Steps>,
    /// One for each step or, in a direct table, for each real size from 0.
    pub(super) marks: Vec<Mark>,
}

impl Axis {
    /// The table of the caller's x (0) or y (1). Shelves are numbered by type, one lane after the other.
    pub(super) fn new(layout: &Layout, axis: usize, margin: u32) -> Self {
        let is_across = |lane: &Lane| -> bool { usize::from(lane.transposed) == axis };
        let across: Option<(usize, &Lane)> = layout.lanes.iter().enumerate().find(|(_, lane)| is_across(lane));
        let along: Option<&Ruler> = layout.lanes.iter().find(|lane| !is_across(lane)).map(|lane| &*lane.rulers[1]);
        let first_shelf: usize = across.map_or(0, |(index, _)| index * layout.lanes[0].rulers[0].kinds.len());
        let across: Option<&Ruler> = across.map(|(_, lane)| &*lane.rulers[0]);
        let steps: Arc<Steps> = match (across, along) {
            (Some(across), Some(along)) => Arc::new(Steps::refine(across.classes().ends(), along.types.ends())),
            (Some(across), None) => Arc::clone(across.classes()),
            (None, _) => Arc::clone(&layout.lanes[0].rulers[1].types),
        };

        let mark_of = |end: u32| -> Mark {
            let mut mark: Mark = Mark { row: NONE, ..Mark::default() };
            if let Some(ruler) = across {
                mark.breadth = ruler.classes().round_up(end.max(1));
                mark.shelf = (first_shelf + ruler.types.index(end)) as u32;
            }
            if let Some(ruler) = along {
                let index: usize = ruler.types.index(end);
                let Kind { step, blue_room, .. } = ruler.kinds[index];
                (mark.slice, mark.step, mark.latest) = (index as u32, step, margin + blue_room - step);
            }
            if let Some(balance) = &layout.balance {
                (mark.cell, mark.counts_as) = balance.cell_part(axis, end);
            }
            mark
        };
        // The many steps that are small in every role differ in their breadth alone.
        let small_end: u32 = [across, along].iter().flatten().map(|ruler| ruler.types.ends()[0]).min().unwrap_or(0);
        let (small, rest): (&[u32], &[u32]) =
            steps.ends().split_at(steps.ends().partition_point(|&end| end < small_end));
        let first: Mark = mark_of(steps.ends()[0]);
        let marks: Vec<Mark> = small
            .iter()
            .map(|&breadth| Mark { breadth, ..first })
            .chain(rest.iter().map(|&end| mark_of(end)))
            .collect();
        Self { steps, marks }
    }

    /// Gives each real size up to `longest` a mark of its own, with its step and its count worked out.
    pub(super) fn make_direct(&mut self, longest: u32, padding: u32) {
        let mark_of = |size: u32| -> Mark {
            let mark: Mark = self.marks[self.steps.index(size)];
            let step: u32 = mark.step.max(size);
            Mark { step, latest: mark.latest - (step - mark.step), counts_as: mark.counts_as.min(size), ..mark }
        };
        let empty: Mark = Mark { row: NONE, slice: NONE, ..Mark::default() };
        self.marks = std::iter::once(empty).chain((1..=longest).map(|size| mark_of(size + padding))).collect();
    }

    /// Gives `row` to every mark of this breadth.
    pub(super) fn set_row(&mut self, breadth: u32, row: u32) {
        let first: usize = self.marks.partition_point(|mark| mark.breadth < breadth);
        self.marks[first..].iter_mut().take_while(|mark| mark.breadth == breadth).for_each(|mark| mark.row = row);
    }
}
