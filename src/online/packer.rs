//! The online packer that callers hold.

use std::fmt;
use std::mem::MaybeUninit;

use super::counter::BinCounter;
use super::engine::{Engine, Totals};
use super::select::engine;
use super::shape::Shape;
use crate::bound::LowerBound;
use crate::error::{Error, ErrorKind, Result};
use crate::frame::Frame;
use crate::model::item::{Item, Placement};
use crate::model::options::Options;
use crate::model::summary::Summary;
use crate::spec::Spec;
use crate::tally::Tally;

/// Places items one after another, and never moves one.
///
/// A packer keeps no record of past items. A refused item leaves it unchanged.
pub struct Packer {
    frame: Frame,
    shape: Shape,
    engine: Box<dyn Engine>,
    totals: Totals,
    lower_bound: Option<LowerBound>,
}

impl Packer {
    /// A packer for bins with these sides. The spec must be online.
    pub fn new(spec: &Spec, bin: &[u32], options: &Options) -> Result<Self> {
        let frame = Frame::new(spec, bin, options)?;
        Ok(Self {
            shape: Shape::new(spec.method(), bin)?,
            engine: engine(spec.method(), &frame, options)?,
            totals: Totals { counter: BinCounter::new(options.track_closed_bins), tally: Tally::default() },
            lower_bound: options.track_lower_bound.then(|| LowerBound::new(&frame)),
            frame,
        })
    }

    /// Places one item.
    #[inline]
    pub fn place(&mut self, item: Item) -> Result<Placement> {
        let mut placement: MaybeUninit<Placement> = MaybeUninit::uninit();
        self.place_one_into(&item, &mut placement)?;
        // SAFETY: it has been written, since the call succeeded.
        Ok(unsafe { placement.assume_init() })
    }

    /// Places items in order, and appends their placements.
    ///
    /// It stops at the first item that it refuses. [`Error::item`] is then that item's index, and the
    /// items before it are placed and appended.
    pub fn place_many(&mut self, items: &[Item], placements: &mut Vec<Placement>) -> Result<()> {
        placements.try_reserve(items.len()).map_err(Error::out_of_memory)?;
        let (placed, outcome) = self.place_into(items, placements.spare_capacity_mut());
        // SAFETY: `place_into` has written the first `placed` spare elements. Filling them beforehand
        // would cost as much as the fastest specs take to pack.
        unsafe { placements.set_len(placements.len() + placed) };
        outcome
    }

    /// Writes `placement` unless it fails.
    #[inline]
    pub(crate) fn place_one_into(&mut self, item: &Item, placement: &mut MaybeUninit<Placement>) -> Result<()> {
        if self.lower_bound.is_none() && self.engine.place_one(item, placement, &mut self.totals) {
            return Ok(());
        }
        self.place_any(item, placement)
    }

    /// Writes the placements of the items up to the first refused one, and returns how many those are.
    pub(crate) fn place_into(
        &mut self,
        items: &[Item],
        placements: &mut [MaybeUninit<Placement>],
    ) -> (usize, Result<()>) {
        let mut placed: usize = 0;
        loop {
            placed += self.place_run(&items[placed..], &mut placements[placed..]);
            let Some(item) = items.get(placed) else { return (placed, Ok(())) };
            if let Err(error) = self.place_any(item, &mut placements[placed]) {
                return (placed, Err(error.at_item(placed)));
            }
            placed += 1;
        }
    }

    /// As many leading items as the engine has a shortcut for.
    #[inline(always)]
    fn place_run(&mut self, items: &[Item], placements: &mut [MaybeUninit<Placement>]) -> usize {
        let placed = self.engine.place_run(items, placements, &mut self.totals);
        if let Some(lower_bound) = &mut self.lower_bound {
            items[..placed].iter().flat_map(|item| self.frame.admit(item)).for_each(|piece| lower_bound.add(&piece));
        }
        placed
    }

    #[inline(never)]
    fn place_any(&mut self, item: &Item, placement: &mut MaybeUninit<Placement>) -> Result<()> {
        let piece = self.frame.admit(item)?;
        self.shape.check(item, &piece, self.frame.dimensions)?;
        if let Some(lower_bound) = &mut self.lower_bound {
            lower_bound.add(&piece);
        }
        self.totals.tally.add(&item.size);
        placement.write(self.frame.placement(item, &self.engine.place(&piece, &mut self.totals.counter)));
        Ok(())
    }

    /// The bins that have closed for good since the last call. Needs [`Options::track_closed_bins`].
    pub fn take_closed_bins(&mut self) -> Result<Vec<u64>> {
        self.totals.counter.closed.as_mut().map(std::mem::take).ok_or_else(|| {
            Error::new(ErrorKind::InvalidArgument, "the packer was made without the option track_closed_bins")
        })
    }

    /// Closes every open bin. Later items go into new bins, and the guarantee then holds for each
    /// stretch between flushes.
    pub fn flush(&mut self) {
        self.engine.flush(&mut self.totals.counter);
    }

    /// The totals so far.
    pub fn summary(&self) -> Summary {
        let lower_bound: Option<f64> = self.lower_bound.as_ref().map(LowerBound::value);
        self.totals.tally.summary(&self.frame, self.totals.counter.bins, self.totals.counter.short_bins, lower_bound)
    }

    /// The sides of a bin, given [`Placement::short_bin`]. They are those given to [`Packer::new`]
    /// unless the spec has augmented or two-sized bins.
    pub fn bin_size(&self, short_bin: bool) -> &[u32] {
        self.frame.bin_size(short_bin)
    }
}

impl fmt::Debug for Packer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("Packer");
        fields.field("bin_size", &self.bin_size(false)).field("bins", &self.totals.counter.bins).finish_non_exhaustive()
    }
}
