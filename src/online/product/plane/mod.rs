//! The product combinator for the commonest case, with few branches that depend on the input.
//!
//! It gives the placements of [`Tower`](super::tower::Tower) for two axes, when A has no red items, all
//! bins have one size, and nobody asks which have closed. Whether an item starts a slice, and whether
//! that slice starts a bin, are close to coin tosses; so both outcomes are computed and one is kept.

mod axis;
mod shelves;

use std::hint::select_unpredictable as select;

use axis::{Axis, Mark};
use shelves::{Colours, Shelf};

use super::books::Site;
use super::layout::Layout;
use super::steps::Lookup;
use crate::frame::Frame;
use crate::item::Placement;
use crate::online::{Batch, Ledger};

/// How x and y get their roles. These are numbers because each has its own copy of the loop.
const PLAIN: u8 = 0;
const TRANSPOSED: u8 = 1;
const BALANCED: u8 = 2;

pub(super) struct Plane {
    axes: [Axis; 2],
    /// For each class that has been seen, a row with the open slice of each type. Entry 0 is unused.
    slices: Vec<Slice>,
    row_length: usize,
    shelves: Vec<Shelf>,
    colours: Colours,
    /// As in [`Balance`](super::balance::Balance).
    lead: Vec<i64>,
    roles: u8,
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

/// A plane's tables, borrowed for as long as none has to grow.
struct Tables<'a> {
    lookups: [Lookup<'a>; 2],
    marks: [&'a [Mark]; 2],
    slices: &'a mut [Slice],
    shelves: &'a mut [Shelf],
    colours: &'a mut Colours,
    lead: &'a mut [i64],
}

/// The axis on which a rectangle is the first of its class, which so has no row yet.
struct NewClass(usize);

impl Plane {
    pub(super) fn suits(layout: &Layout, frame: &Frame) -> bool {
        frame.dimensions == 2
            && frame.short_bin.is_none()
            && layout.lanes.iter().all(|lane| !lane.rulers[1].has_red_items())
            && layout.balance.as_ref().is_none_or(|balance| i64::try_from(balance.largest_amount()).is_ok())
    }

    pub(super) fn new(layout: &Layout) -> Self {
        let mut colours: Colours = Colours::new(&layout.lanes);
        Self {
            axes: [0, 1].map(|axis| Axis::new(layout, axis)),
            slices: vec![Slice::FULL],
            row_length: layout.lanes.iter().map(|lane| lane.rulers[1].kinds.len()).max().unwrap_or(0),
            shelves: colours.restart(),
            colours,
            lead: vec![0; layout.balance.as_ref().map_or(0, |balance| balance.cells())],
            roles: if layout.balance.is_some() { BALANCED } else { layout.lanes[0].transposed.into() },
        }
    }

    /// The bin and the position of a rectangle. `bins` counts the bins opened.
    pub(super) fn place(&mut self, size: [u32; 2], bins: &mut u64) -> (u64, [u32; 2]) {
        loop {
            let outcome: Result<(u64, [u32; 2]), NewClass> = match self.roles {
                PLAIN => self.tables().place::<PLAIN, false>(size, bins),
                TRANSPOSED => self.tables().place::<TRANSPOSED, false>(size, bins),
                _ => self.tables().place::<BALANCED, false>(size, bins),
            };
            match outcome {
                Ok(place) => return place,
                Err(NewClass(axis)) => self.add_row(axis, size[axis]),
            }
        }
    }

    /// Places the leading items that fit as given, and whose classes have been seen.
    #[inline]
    pub(super) fn place_run(&mut self, batch: Batch, ledger: &mut Ledger) -> usize {
        match (self.roles, self.axes.iter().all(|axis| axis.steps.is_direct())) {
            (PLAIN, true) => self.run::<PLAIN, true>(batch, ledger),
            (PLAIN, false) => self.run::<PLAIN, false>(batch, ledger),
            (TRANSPOSED, true) => self.run::<TRANSPOSED, true>(batch, ledger),
            (TRANSPOSED, false) => self.run::<TRANSPOSED, false>(batch, ledger),
            (_, true) => self.run::<BALANCED, true>(batch, ledger),
            (_, false) => self.run::<BALANCED, false>(batch, ledger),
        }
    }

    pub(super) fn clear(&mut self) {
        self.axes.iter_mut().flat_map(|axis| &mut axis.marks).for_each(|mark| mark.row = 0);
        self.slices.truncate(1);
        self.shelves = self.colours.restart();
        self.lead.fill(0);
    }

    #[inline(never)]
    fn run<const ROLES: u8, const DIRECT: bool>(&mut self, batch: Batch, ledger: &mut Ledger) -> usize {
        let Frame { longest, padding, margin, .. } = *batch.frame;
        let mut tables: Tables = self.tables();
        let (mut bins, mut area, mut placed): (u64, u128, usize) = (ledger.bins, 0, 0);
        for (item, placement) in batch.items.iter().zip(batch.placements) {
            let [width, height, depth, fourth]: [u32; 4] = item.size;
            if width.wrapping_sub(1) >= longest[0] || height.wrapping_sub(1) >= longest[1] {
                break;
            }
            if depth | fourth | u32::from(item.rotate >> 1) != 0 {
                break;
            }
            let Ok((bin, [x, y])) = tables.place::<ROLES, DIRECT>([width + padding, height + padding], &mut bins)
            else {
                break;
            };
            placement.write(Placement {
                bin,
                position: [x + margin, y + margin, 0, 0],
                size: [width, height, 0, 0],
                ..Placement::default()
            });
            area += u128::from(u64::from(width) * u64::from(height));
            placed += 1;
        }
        ledger.bins = bins;
        batch.tally.add_many(placed as u64, area);
        placed
    }

    #[inline(always)]
    fn tables(&mut self) -> Tables<'_> {
        let Self { axes: [x, y], slices, shelves, colours, lead, .. } = self;
        Tables {
            lookups: [x.steps.lookup(), y.steps.lookup()],
            marks: [&x.marks, &y.marks],
            slices,
            shelves,
            colours,
            lead,
        }
    }

    #[cold]
    fn add_row(&mut self, axis: usize, size: u32) {
        let row: u32 = u32::try_from(self.slices.len()).expect("memory runs out before 2³² slices");
        self.slices.resize(self.slices.len() + self.row_length, Slice::FULL);
        self.axes[axis].set_row(size, row);
    }
}

impl Tables<'_> {
    /// Changes nothing if it fails. `DIRECT` promises that both look-ups are direct.
    #[inline(always)]
    fn place<const ROLES: u8, const DIRECT: bool>(
        &mut self,
        [width, height]: [u32; 2],
        bins: &mut u64,
    ) -> Result<(u64, [u32; 2]), NewClass> {
        let x: &Mark = &self.marks[0][self.lookups[0].index::<DIRECT>(width)];
        let y: &Mark = &self.marks[1][self.lookups[1].index::<DIRECT>(height)];
        if ROLES != TRANSPOSED && x.row == 0 {
            return Err(NewClass(0));
        }
        if ROLES != PLAIN && y.row == 0 {
            return Err(NewClass(1));
        }
        let mut transposed: bool = ROLES == TRANSPOSED;
        if ROLES == BALANCED {
            let amount: i64 = i64::from(width.min(x.counts_as)) * i64::from(height.min(y.counts_as));
            let lead: &mut i64 = &mut self.lead[(x.cell + y.cell) as usize];
            transposed = *lead > 0;
            *lead += select(transposed, -amount, amount);
        }
        let (across, along): (&Mark, &Mark) = (select(transposed, y, x), select(transposed, x, y));

        let slice: &mut Slice = &mut self.slices[(across.row + along.slice) as usize];
        let step: u32 = along.step.max(select(transposed, width, height));
        let new_slice: bool = slice.along > along.room - step;
        let shelf: &mut Shelf = &mut self.shelves[across.shelf as usize];
        shelf.plain -= i64::from(new_slice);
        let (bin, first): (u64, u32) = if shelf.plain < 0 {
            let (site, opened): (Site, u64) = self.colours.take(across.shelf as usize, shelf, across.breadth, *bins);
            *bins = opened;
            (site.bin, site.position[0])
        } else {
            let (bin, first): (u64, u32) = shelf.take(select(new_slice, across.breadth.into(), 0), bins);
            (select(new_slice, bin, slice.bin), select(new_slice, first, slice.across))
        };
        let second: u32 = select(new_slice, 0, slice.along);
        *slice = Slice { bin, across: first, along: second + step };
        Ok((bin, [select(transposed, second, first), select(transposed, first, second)]))
    }
}
