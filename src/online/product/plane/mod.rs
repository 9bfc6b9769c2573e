//! The product combinator for the commonest case, with few branches that depend on the input.
//!
//! It gives the placements of [`SlicePacker`](super::slice_packer::SlicePacker) for two axes, when A has no red items, all
//! bins have one size, and nobody asks which have closed. Whether an item starts a slice, and whether
//! that slice starts a bin, are close to coin tosses; so both outcomes are computed and one is kept.

mod axis;
mod classify;
mod roles;
mod shelves;
mod site;
mod slices;

use std::mem::MaybeUninit;

use axis::{Axis, NONE};
use classify::{Border, Classifier, Job, Obstacle};
use roles::{BALANCED, PLAIN, TRANSPOSED};
use shelves::{Colours, NOTES, Shelf};
use site::Site;
use slices::Slices;

use super::blueprint::Blueprint;
use crate::frame::{Frame, Piece, Spot};
use crate::model::item::{Item, Placement};
use crate::online::counter::BinCounter;
use crate::online::engine::{Engine, Totals};

/// Up to this side, the tables have a mark for every size.
const DIRECT_LIMIT: u32 = 4096;
/// Past that, this many items are classified before they are placed. With the longer look-ups out of the
/// way, the processor knows early where each placement reads and writes, and overlaps many.
const BLOCK: usize = 60;
/// The most items that are placed before the queues catch up.
const RUN: usize = (NOTES - 1) / BLOCK * BLOCK;
/// How many items and placements ahead to start fetching. The hardware's own guess stops at every page.
pub(super) const AHEAD: usize = 96;
/// Each class seen gets a slice of every type. Where a lane could need more than this many, the slice packer,
/// which keeps only those in use, takes over.
const MOST_SLICES: usize = 1 << 22;

pub(super) struct Plane {
    axes: [Axis; 2],
    border: Border,
    /// As in [`Balance`](super::balance::Balance).
    lead: Vec<i64>,
    roles: u8,
    direct: bool,
    /// For each class that has been seen, a row with the open slice of each type.
    slices: Vec<Site>,
    row_length: usize,
    shelves: Vec<Shelf>,
    colours: Colours,
}

/// Calls a method that is generic in the roles and in whether the tables are direct.
macro_rules! specialised {
    ($plane:ident.$method:ident $arguments:tt) => {
        match ($plane.direct, $plane.roles) {
            (true, PLAIN) => $plane.$method::<PLAIN, true> $arguments,
            (true, TRANSPOSED) => $plane.$method::<TRANSPOSED, true> $arguments,
            (true, _) => $plane.$method::<BALANCED, true> $arguments,
            (false, PLAIN) => $plane.$method::<PLAIN, false> $arguments,
            (false, TRANSPOSED) => $plane.$method::<TRANSPOSED, false> $arguments,
            (false, _) => $plane.$method::<BALANCED, false> $arguments,
        }
    };
}

impl Plane {
    pub(super) fn suits(blueprint: &Blueprint, frame: &Frame) -> bool {
        frame.dimensions == 2
            && frame.short_bin.is_none()
            && blueprint.lanes.iter().all(|lane| !lane.rulers[1].has_red_items())
            && blueprint
                .lanes
                .iter()
                .all(|lane| lane.rulers[0].classes().len() * lane.rulers[1].kinds.len() <= MOST_SLICES)
            && blueprint.balance.as_ref().is_none_or(|balance| i64::try_from(balance.largest_amount()).is_ok())
    }

    pub(super) fn new(blueprint: &Blueprint, frame: &Frame) -> Self {
        let border = Border { padding: frame.padding, margin: frame.margin };
        let direct = frame.longest.iter().all(|&side| side <= DIRECT_LIMIT);
        let mut colours = Colours::new(&blueprint.lanes);
        Self {
            axes: [0, 1].map(|axis| Axis::new(blueprint, axis, frame, direct)),
            border,
            lead: vec![0; blueprint.balance.as_ref().map_or(0, |balance| balance.cells())],
            roles: if blueprint.balance.is_some() { BALANCED } else { blueprint.lanes[0].transposed.into() },
            direct,
            slices: Vec::new(),
            row_length: blueprint.lanes.iter().map(|lane| lane.rulers[1].kinds.len()).max().unwrap_or(0),
            shelves: colours.restart(),
            colours,
        }
    }

    #[inline(always)]
    fn halves(&mut self, bins: u64) -> (Classifier<'_>, Slices<'_>) {
        let Self { axes, border, lead, slices: open, shelves, colours, .. } = self;
        colours.noted_from = bins;
        let slices = Slices { open, shelves, colours, fresh: Site::new(bins, 0, 0), margin: border.margin };
        (Classifier::new(axes, lead, *border), slices)
    }

    #[inline(always)]
    fn try_place<const ROLES: u8, const DIRECT: bool>(
        &mut self,
        item: &Item,
        bins: &mut u64,
    ) -> Result<(u64, [u32; 2]), Obstacle> {
        let (mut classifier, mut slices) = self.halves(*bins);
        let job = classifier.classify::<ROLES, DIRECT>(item, slices.open.len())?;
        let place = slices.place::<ROLES>(&job);
        *bins = slices.fresh.bin();
        if (slices.shelves[job.shelf as usize].queue != 0) & (*bins != slices.colours.noted_from) {
            slices.colours.catch_up(*bins);
        }
        Ok(place)
    }

    #[inline(never)]
    fn run_one<const ROLES: u8, const DIRECT: bool>(
        &mut self,
        item: &Item,
        slot: &mut MaybeUninit<Placement>,
        totals: &mut Totals,
    ) -> bool {
        let Ok(place) = self.try_place::<ROLES, DIRECT>(item, &mut totals.counter.bins) else { return false };
        slot.write(placement(item, place));
        totals.tally.add_many(1, area(item).into());
        true
    }

    #[inline(never)]
    fn run<const ROLES: u8, const DIRECT: bool>(
        &mut self,
        items: &[Item],
        placements: &mut [MaybeUninit<Placement>],
        totals: &mut Totals,
    ) -> usize {
        let (mut classifier, mut slices) = self.halves(totals.counter.bins);
        let (mut placed, open): (usize, usize) = (0, slices.open.len());
        let total: u128 = if DIRECT {
            // No memory holds enough of these small areas to overflow the sum.
            let mut total: u64 = 0;
            for (item, slot) in items.iter().zip(placements) {
                let Ok(job) = classifier.classify::<ROLES, DIRECT>(item, open) else { break };
                total += area(item);
                prefetch(item, AHEAD);
                prefetch(slot, AHEAD);
                slot.write(placement(item, slices.place::<ROLES>(&job)));
                placed += 1;
            }
            total.into()
        } else {
            let (mut jobs, mut total): ([Job; BLOCK], u128) = ([Job::default(); BLOCK], 0);
            for (items, placements) in items.chunks(BLOCK).zip(placements.chunks_mut(BLOCK)) {
                let mut count: usize = 0;
                for (item, slot) in items.iter().zip(&mut jobs) {
                    let Ok(job) = classifier.classify::<ROLES, DIRECT>(item, open) else { break };
                    // Large bins have more open slices than the nearer caches hold.
                    prefetch(&slices.open[job.slice as usize], 0);
                    (*slot, total, count) = (job, total + u128::from(area(item)), count + 1);
                }
                for ((job, item), slot) in jobs[..count].iter().zip(items).zip(placements) {
                    prefetch(item, AHEAD);
                    prefetch(slot, AHEAD);
                    slot.write(placement(item, slices.place::<ROLES>(job)));
                }
                placed += count;
                if count < BLOCK {
                    break;
                }
            }
            total
        };
        totals.counter.bins = slices.fresh.bin();
        slices.colours.catch_up(totals.counter.bins);
        totals.tally.add_many(placed as u64, total);
        placed
    }
}

impl Engine for Plane {
    fn place(&mut self, piece: &Piece, counter: &mut BinCounter) -> Spot {
        let Border { padding, margin } = self.border;
        let item = Item::new([piece.size[0] - padding, piece.size[1] - padding]);
        loop {
            match specialised!(self.try_place(&item, &mut counter.bins)) {
                Ok((bin, [x, y])) => {
                    return Spot { bin, position: [x - margin, y - margin, 0, 0], size: piece.size, short_bin: false };
                }
                Err(Obstacle::NewClass { axis, breadth }) => {
                    self.axes[axis].set_row(breadth, self.slices.len() as u32);
                    self.slices.resize(self.slices.len() + self.row_length, Site::new(0, 0, u32::MAX));
                }
                Err(Obstacle::Item) => unreachable!("the frame admits only pieces that fit"),
            }
        }
    }

    /// Places the item if it fits as given, and its class has been seen.
    fn place_one(&mut self, item: &Item, placement: &mut MaybeUninit<Placement>, totals: &mut Totals) -> bool {
        specialised!(self.run_one(item, placement, totals))
    }

    /// Places the leading items that fit as given, and whose classes have been seen.
    fn place_run(&mut self, items: &[Item], placements: &mut [MaybeUninit<Placement>], totals: &mut Totals) -> usize {
        let mut placed: usize = 0;
        for (items, placements) in items.chunks(RUN).zip(placements.chunks_mut(RUN)) {
            let count: usize = specialised!(self.run(items, placements, totals));
            placed += count;
            if count < RUN {
                break;
            }
        }
        placed
    }

    fn flush(&mut self, _counter: &mut BinCounter) {
        self.axes.iter_mut().flat_map(|axis| &mut axis.marks).for_each(|mark| mark.row = NONE);
        self.slices.clear();
        self.shelves = self.colours.restart();
        self.lead.fill(0);
    }
}

/// Starts to fetch the element that lies `ahead` places after this one.
#[inline(always)]
pub(super) fn prefetch<T>(element: &T, ahead: usize) {
    let _address: *const T = std::ptr::from_ref(element).wrapping_add(ahead);
    // SAFETY: a prefetch of any address changes nothing, and every x86-64 processor has it.
    #[cfg(target_arch = "x86_64")]
    unsafe {
        std::arch::x86_64::_mm_prefetch(_address.cast(), std::arch::x86_64::_MM_HINT_T0)
    };
}

#[inline(always)]
fn area(item: &Item) -> u64 {
    u64::from(item.size[0]) * u64::from(item.size[1])
}

#[inline(always)]
fn placement(item: &Item, (bin, [x, y]): (u64, [u32; 2])) -> Placement {
    Placement { bin, position: [x, y, 0, 0], size: item.size, ..Placement::default() }
}
