//! The product combinator for the commonest case, with few branches that depend on the input.
//!
//! It gives the placements of [`Tower`](super::tower::Tower) for two axes, when A has no red items, all
//! bins have one size, and nobody asks which have closed. Whether an item starts a slice, and whether
//! that slice starts a bin, are close to coin tosses; so both outcomes are computed and one is kept.

mod axis;
mod classify;
mod shelves;

use std::hint::select_unpredictable as select;

use axis::Axis;
use classify::{Classifier, Job, NewClass, area, grown};
use shelves::{Colours, Shelf};

use super::books::Site;
use super::layout::Layout;
use crate::frame::Frame;
use crate::item::{Item, Placement};
use crate::online::{Batch, Ledger};

/// How x and y get their roles. These are numbers because each has its own copy of the loop.
const PLAIN: u8 = 0;
const TRANSPOSED: u8 = 1;
const BALANCED: u8 = 2;

/// How many items are classified before they are placed. With the look-ups out of the way, the processor
/// knows early where each placement reads and writes, and overlaps many.
const BLOCK: usize = 64;
/// Each class seen gets a slice of every type. Where a lane could need more than this many, the tower,
/// which keeps only those in use, takes over.
const MOST_SLICES: usize = 1 << 22;

pub(super) struct Plane {
    axes: [Axis; 2],
    /// As in [`Balance`](super::balance::Balance).
    lead: Vec<i64>,
    roles: u8,
    /// Whether both axes have a table entry for every size.
    direct: bool,
    /// For each class that has been seen, a row with the open slice of each type. Entry 0 is unused.
    slices: Vec<Slice>,
    row_length: usize,
    shelves: Vec<Shelf>,
    colours: Colours,
}

#[derive(Clone, Copy)]
struct Slice {
    bin: u64,
    across: u32,
    /// Where its next item goes.
    along: u32,
}

impl Slice {
    const FULL: Self = Self { bin: 0, across: 0, along: u32::MAX };
}

/// Calls a method that is generic in the roles and in whether look-ups are direct.
macro_rules! specialised {
    ($plane:ident.$method:ident $arguments:tt) => {
        match ($plane.roles, $plane.direct) {
            (PLAIN, true) => $plane.$method::<PLAIN, true> $arguments,
            (PLAIN, false) => $plane.$method::<PLAIN, false> $arguments,
            (TRANSPOSED, _) => $plane.$method::<TRANSPOSED, false> $arguments,
            (_, true) => $plane.$method::<BALANCED, true> $arguments,
            (_, false) => $plane.$method::<BALANCED, false> $arguments,
        }
    };
}

impl Plane {
    pub(super) fn suits(layout: &Layout, frame: &Frame) -> bool {
        frame.dimensions == 2
            && frame.short_bin.is_none()
            && layout.lanes.iter().all(|lane| !lane.rulers[1].has_red_items())
            && layout
                .lanes
                .iter()
                .all(|lane| lane.rulers[0].classes().ends().len() * lane.rulers[1].kinds.len() <= MOST_SLICES)
            && layout.balance.as_ref().is_none_or(|balance| i64::try_from(balance.largest_amount()).is_ok())
    }

    pub(super) fn new(layout: &Layout) -> Self {
        let axes: [Axis; 2] = [0, 1].map(|axis| Axis::new(layout, axis));
        let mut colours: Colours = Colours::new(&layout.lanes);
        Self {
            direct: axes.iter().all(|axis| axis.steps.is_direct()),
            axes,
            lead: vec![0; layout.balance.as_ref().map_or(0, |balance| balance.cells())],
            roles: if layout.balance.is_some() { BALANCED } else { layout.lanes[0].transposed.into() },
            slices: vec![Slice::FULL],
            row_length: layout.lanes.iter().map(|lane| lane.rulers[1].kinds.len()).max().unwrap_or(0),
            shelves: colours.restart(),
            colours,
        }
    }

    /// The bin and the position of a rectangle. `bins` counts the bins opened.
    pub(super) fn place(&mut self, size: [u32; 2], bins: &mut u64) -> (u64, [u32; 2]) {
        loop {
            match specialised!(self.try_place(size, bins)) {
                Ok(place) => return place,
                Err(NewClass(axis)) => self.add_row(axis, size[axis]),
            }
        }
    }

    /// Places the leading items that fit as given, and whose classes have been seen.
    #[inline]
    pub(super) fn place_run(&mut self, batch: &mut Batch, ledger: &mut Ledger) -> usize {
        if batch.items.len() == 1 {
            specialised!(self.run_one(batch, ledger))
        } else {
            specialised!(self.run(batch, ledger))
        }
    }

    pub(super) fn clear(&mut self) {
        self.axes.iter_mut().flat_map(|axis| &mut axis.marks).for_each(|mark| mark.row = 0);
        self.slices.truncate(1);
        self.shelves = self.colours.restart();
        self.lead.fill(0);
    }

    #[inline(always)]
    fn try_place<const ROLES: u8, const DIRECT: bool>(
        &mut self,
        size: [u32; 2],
        bins: &mut u64,
    ) -> Result<(u64, [u32; 2]), NewClass> {
        let job: Job = Classifier::new(&self.axes, &mut self.lead).classify::<ROLES, DIRECT>(size)?;
        Ok(job.place::<ROLES>(&mut self.slices, &mut self.shelves, &mut self.colours, bins))
    }

    #[inline(never)]
    fn run_one<const ROLES: u8, const DIRECT: bool>(&mut self, batch: &mut Batch, ledger: &mut Ledger) -> usize {
        let item: &Item = &batch.items[0];
        let Some(size) = grown(item, batch.frame) else { return 0 };
        let Ok(place) = self.try_place::<ROLES, DIRECT>(size, &mut ledger.bins) else { return 0 };
        batch.placements[0].write(placement(item, place, batch.frame.margin));
        batch.tally.add_many(1, area(item));
        1
    }

    #[inline(never)]
    fn run<const ROLES: u8, const DIRECT: bool>(&mut self, batch: &mut Batch, ledger: &mut Ledger) -> usize {
        let mut jobs: [Job; BLOCK] = [Job::default(); BLOCK];
        let mut placed: usize = 0;
        for (items, placements) in batch.items.chunks(BLOCK).zip(batch.placements.chunks_mut(BLOCK)) {
            let count: usize = Classifier::new(&self.axes, &mut self.lead).classify_block::<ROLES, DIRECT>(
                items,
                batch.frame,
                &mut jobs,
                batch.tally,
            );
            let (slices, shelves): (&mut [Slice], &mut [Shelf]) = (&mut self.slices, &mut self.shelves);
            let (mut bins, margin): (u64, u32) = (ledger.bins, batch.frame.margin);
            for ((job, item), slot) in jobs[..count].iter().zip(items).zip(placements) {
                slot.write(placement(item, job.place::<ROLES>(slices, shelves, &mut self.colours, &mut bins), margin));
            }
            ledger.bins = bins;
            placed += count;
            if count < BLOCK {
                break;
            }
        }
        placed
    }

    #[cold]
    fn add_row(&mut self, axis: usize, size: u32) {
        let row: u32 = self.slices.len() as u32;
        self.slices.resize(self.slices.len() + self.row_length, Slice::FULL);
        self.axes[axis].set_row(size, row);
    }
}

#[inline(always)]
fn placement(item: &Item, (bin, [x, y]): (u64, [u32; 2]), margin: u32) -> Placement {
    Placement { bin, position: [x + margin, y + margin, 0, 0], size: item.size, ..Placement::default() }
}

impl Job {
    #[inline(always)]
    fn place<const ROLES: u8>(
        &self,
        slices: &mut [Slice],
        shelves: &mut [Shelf],
        colours: &mut Colours,
        bins: &mut u64,
    ) -> (u64, [u32; 2]) {
        let (slice, shelf): (&mut Slice, &mut Shelf) =
            (&mut slices[self.slice as usize], &mut shelves[self.shelf as usize]);
        let new_slice: bool = slice.along > self.latest;
        shelf.plain -= i64::from(new_slice);
        let (bin, across): (u64, u32) = if shelf.plain < 0 {
            let (site, opened): (Site, u64) = colours.take(self.shelf as usize, shelf, self.breadth, *bins);
            *bins = opened;
            (site.bin, site.position[0])
        } else {
            let (bin, across): (u64, u32) = shelf.take(select(new_slice, self.breadth.into(), 0), bins);
            (select(new_slice, bin, slice.bin), select(new_slice, across, slice.across))
        };
        let along: u32 = select(new_slice, 0, slice.along);
        *slice = Slice { bin, across, along: along + self.step };
        let transposed: bool = if ROLES == BALANCED { self.transposed } else { ROLES == TRANSPOSED };
        (bin, [select(transposed, along, across), select(transposed, across, along)])
    }
}
