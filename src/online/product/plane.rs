//! The product combinator for the commonest case, without a branch that depends on the input.
//!
//! It gives the placements of [`Tower`](super::tower::Tower) for two axes, when A has no red items, all
//! bins have one size, and nobody asks which have closed. Whether an item starts a slice, and whether
//! that slice starts a bin, are close to coin tosses; so both outcomes are computed and one is kept.

use std::hint::select_unpredictable as select;
use std::sync::Arc;

use super::balance::Balance;
use super::books::{Books, Site};
use super::harmonic::{Group, Pool, TypeState};
use super::layout::{Lane, Layout};
use super::ruler::{Kind, Ruler};
use super::steps::Steps;
use crate::frame::Frame;
use crate::item::Placement;
use crate::online::{Batch, Ledger};

pub(super) struct Plane {
    lanes: Vec<Slicer>,
    balance: Option<Balance>,
}

/// A×B in its own coordinates: slices stand side by side *across* the bin, and fill *along* it.
struct Slicer {
    transposed: bool,
    across: Arc<Ruler>,
    along: Arc<Ruler>,
    /// For each class across, 1 + where its slices start; 0 until the class is first seen.
    rows: Vec<u32>,
    /// For each class that has been seen, the open slice of each type along.
    slices: Vec<Slice>,
    states: Vec<TypeState>,
    pool: Pool,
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

impl Plane {
    pub(super) fn suits(layout: &Layout, frame: &Frame) -> bool {
        frame.dimensions == 2
            && frame.short_bin.is_none()
            && layout.lanes.iter().all(|lane| !lane.rulers[1].has_red_items())
    }

    pub(super) fn new(layout: Layout) -> Self {
        Self { lanes: layout.lanes.iter().map(Slicer::new).collect(), balance: layout.balance }
    }

    /// The bin and the position of a rectangle. `bins` counts the bins opened.
    #[inline(always)]
    pub(super) fn place(&mut self, size: [u32; 2], bins: &mut u64) -> (u64, [u32; 2]) {
        let lane: bool = self.balance.as_mut().is_some_and(|balance| balance.transposes(size[0], size[1]));
        self.lanes[usize::from(lane)].place_turned(size, bins)
    }

    pub(super) fn place_run(&mut self, batch: Batch, ledger: &mut Ledger) -> usize {
        match &mut self.lanes[..] {
            [lane] if !lane.transposed => run(batch, ledger, |size, bins| lane.place(size, bins)),
            [lane] => run(batch, ledger, |size, bins| lane.place_turned(size, bins)),
            _ => run(batch, ledger, |size, bins| self.place(size, bins)),
        }
    }

    pub(super) fn clear(&mut self) {
        self.balance.iter_mut().for_each(Balance::clear);
        for lane in &mut self.lanes {
            lane.rows.fill(0);
            lane.slices.clear();
            lane.states.fill(TypeState::default());
            lane.pool = Pool::default();
        }
    }
}

/// Places the leading items that fit as given.
#[inline(never)]
fn run(batch: Batch, ledger: &mut Ledger, mut place: impl FnMut([u32; 2], &mut u64) -> (u64, [u32; 2])) -> usize {
    let Frame { longest, padding, margin, .. } = *batch.frame;
    let (mut bins, mut area, mut placed): (u64, u128, usize) = (ledger.bins, 0, 0);
    for (item, placement) in batch.items.iter().zip(batch.placements) {
        let [width, height, depth, fourth]: [u32; 4] = item.size;
        if width.wrapping_sub(1) >= longest[0]
            || height.wrapping_sub(1) >= longest[1]
            || depth | fourth != 0
            || item.rotate > 1
        {
            break;
        }
        let (bin, [x, y]): (u64, [u32; 2]) = place([width + padding, height + padding], &mut bins);
        placement.write(Placement {
            bin,
            position: [x + margin, y + margin, 0, 0],
            size: item.size,
            ..Placement::default()
        });
        area += u128::from(u64::from(width) * u64::from(height));
        placed += 1;
    }
    ledger.bins = bins;
    batch.tally.add_many(placed as u64, area);
    placed
}

impl Slicer {
    fn new(lane: &Lane) -> Self {
        let across: Arc<Ruler> = Arc::clone(&lane.rulers[0]);
        Self {
            transposed: lane.transposed,
            rows: vec![0; across.classes().ends().len()],
            slices: Vec::new(),
            states: vec![TypeState::default(); across.kinds.len()],
            pool: Pool::default(),
            along: Arc::clone(&lane.rulers[1]),
            across,
        }
    }

    /// Places a rectangle given in the caller's coordinates.
    #[inline(always)]
    fn place_turned(&mut self, size: [u32; 2], bins: &mut u64) -> (u64, [u32; 2]) {
        let transposed: bool = self.transposed;
        let turn = |[a, b]: [u32; 2]| -> [u32; 2] { [select(transposed, b, a), select(transposed, a, b)] };
        let (bin, position): (u64, [u32; 2]) = self.place(turn(size), bins);
        (bin, turn(position))
    }

    #[inline(always)]
    fn place(&mut self, [breadth, length]: [u32; 2], bins: &mut u64) -> (u64, [u32; 2]) {
        let classes: &Steps = self.across.classes();
        let class: usize = classes.index(breadth);
        let breadth: u32 = classes.ends()[class];
        // The large types are the last classes, and all classes before them are small.
        let across_type: usize = (class + self.states.len()).saturating_sub(self.rows.len());
        let along_type: usize = self.along.types.index(length);
        if self.rows[class] == 0 {
            self.rows[class] = add_row(&mut self.slices, self.along.kinds.len());
        }
        let slice: &mut Slice = &mut self.slices[self.rows[class] as usize - 1 + along_type];
        let along: &Kind = &self.along.kinds[along_type];
        let step: u32 = along.step.max(length);
        let new_slice: bool = slice.along > along.blue_room - step;

        let (kind, state): (&Kind, &mut TypeState) = (&self.across.kinds[across_type], &mut self.states[across_type]);
        let red_due: u64 = state.red_due + select(new_slice, kind.red_share, 0);
        let taken: u32 = select(new_slice, breadth, 0);
        let new_bin: bool = state.blue.room < taken;
        let (bin, across): (u64, u32) = if (red_due >= kind.red_period) | (new_bin & (kind.leaves != 0)) {
            let (site, opened): (Site, u64) = place_shared(state, kind, breadth, &mut self.pool, *bins);
            *bins = opened;
            (site.bin, site.position[0])
        } else {
            let Group { next, room }: &mut Group = &mut state.blue;
            let (bin, across): (u64, u32) = (select(new_bin, *bins, next.bin), select(new_bin, 0, next.position[0]));
            (next.bin, next.position[0]) = (bin, across + taken);
            *room = select(new_bin, kind.blue_room, *room) - taken;
            state.red_due = red_due;
            *bins += u64::from(new_bin);
            (select(new_slice, bin, slice.bin), select(new_slice, across, slice.across))
        };
        let along: u32 = select(new_slice, 0, slice.along);
        *slice = Slice { bin, across, along: along + step };
        (bin, [across, along])
    }
}

#[cold]
fn add_row(slices: &mut Vec<Slice>, types: usize) -> u32 {
    let start: u32 = u32::try_from(slices.len() + 1).expect("memory runs out before 2³² slices");
    slices.resize(slices.len() + types, Slice::FULL);
    start
}

/// The full algorithm, for a slice that is red or starts a group that red ones may join. Returns the
/// count of bins too, so that the caller's own can stay in a register.
#[inline(never)]
fn place_shared(state: &mut TypeState, kind: &Kind, breadth: u32, pool: &mut Pool, bins: u64) -> (Site, u64) {
    let mut ledger: Ledger = Ledger { bins, ..Ledger::default() };
    let mut books: Books = Books { ledger: &mut ledger, holds: None };
    let site: Site = state.place(kind, (0, breadth), &mut books, || pool, |books| books.open(false));
    (site, ledger.bins)
}
