//! A lower bound on the cost of packing given items: the best of volume and products of dual feasible functions.
//!
//! A dual feasible function maps lengths so that whatever fits side by side still does. By Lemma 4.1, one
//! such function an axis turns any packing into a packing of the mapped items, whose volume is then a bound.

pub(crate) mod cost;
mod function;
mod histogram;
mod product;
mod two_sized;
pub(crate) mod value;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use crate::error::Result;
use crate::frame::{Frame, Piece};
use crate::model::item::{Item, Sides};
use crate::model::options::Options;
use crate::spec::Spec;
use histogram::SizeHistogram;
use product::Kind;

/// No packing of `items` into the spec's bins costs less than this.
///
/// It respects each item's freedom to rotate, the padding, the margin and the alignment. It is a whole number of bins
/// unless the spec has two sizes of bin. For a spec with augmented bins it counts the enlarged bins.
pub fn lower_bound(spec: &Spec, bin: &[u32], items: &[Item], options: &Options) -> Result<f64> {
    let frame = Frame::new(spec, bin, options)?;
    let mut bound = LowerBound::new(&frame);
    for (index, item) in items.iter().enumerate() {
        bound.add(&frame.admit(item).map_err(|error| error.at_item(index))?);
    }
    Ok(bound.value())
}

/// The bound of a stream, in memory that does not grow with it.
pub(crate) struct LowerBound {
    frame: Frame,
    /// The side of the cells that it counts in. A partial cell of the bin counts whole, since an item may end in it.
    align: u32,
    volume: WideSum,
    histogram: SizeHistogram,
}

impl LowerBound {
    pub(crate) fn new(frame: &Frame) -> Self {
        let align: u32 = frame.align;
        let cells: Sides = frame.capacity.map(|side| side.div_ceil(align));
        let frame = if align > 1 { Frame::plain(&cells[..frame.dimensions]) } else { frame.clone() };
        Self { align, volume: WideSum::default(), histogram: SizeHistogram::new(&frame), frame }
    }

    #[inline]
    pub(crate) fn add(&mut self, piece: &Piece) {
        if self.align > 1 {
            return self.add_copies(piece, 1);
        }
        self.volume.add(volume_of(&piece.size));
        self.histogram.add(piece, 1);
    }

    pub(crate) fn add_copies(&mut self, piece: &Piece, copies: u64) {
        let piece = &Piece { size: piece.size.map(|side| side.div_ceil(self.align)), ..*piece };
        self.volume.add_copies(volume_of(&piece.size), copies);
        self.histogram.add(piece, copies);
    }

    /// The bound by the number of full bins.
    pub(crate) fn bins(&self) -> u64 {
        self.bins_for(&self.kinds())
    }

    fn kinds(&self) -> Vec<Kind> {
        let kind = |(piece, copies): (Piece, u64)| Kind { orientations: self.frame.orientations(&piece), copies };
        self.histogram.cells().into_iter().map(kind).collect()
    }

    fn bins_for(&self, kinds: &[Kind]) -> u64 {
        self.volume.bins(volume_of(&self.frame.capacity)).max(product::bins(&self.frame, kinds))
    }

    /// A whole number, unless there are two sizes of bin.
    pub(crate) fn value(&self) -> f64 {
        let kinds = self.kinds();
        let bins = self.bins_for(&kinds);
        match &self.frame.short_bin {
            None => bins as f64,
            Some(short) => two_sized::cost(&self.frame, short, kinds, bins, &self.volume.total()),
        }
    }
}

#[inline]
fn volume_of(size: &Sides) -> u128 {
    let face = |a: u32, b: u32| -> u128 { (u64::from(a) * u64::from(b)).into() };
    face(size[0], size[1]) * face(size[2], size[3])
}

/// An exact sum of volumes, each of which may need all of 128 bits.
#[derive(Default)]
struct WideSum {
    low: u128,
    /// What did not fit in `low`.
    spilled: BigInt,
}

impl WideSum {
    #[inline]
    fn add(&mut self, volume: u128) {
        match self.low.checked_add(volume) {
            Some(sum) => self.low = sum,
            None => self.spilled += std::mem::replace(&mut self.low, volume),
        }
    }

    fn add_copies(&mut self, volume: u128, copies: u64) {
        match volume.checked_mul(copies.into()) {
            Some(product) => self.add(product),
            None => self.spilled += BigInt::from(volume) * copies,
        }
    }

    fn total(&self) -> BigInt {
        &self.spilled + self.low
    }

    /// How many bins of this volume it takes. No term exceeds a bin, so that is at most their number.
    fn bins(&self, bin_volume: u128) -> u64 {
        ((self.total() + (bin_volume - 1)) / bin_volume).to_u64().unwrap_or(u64::MAX)
    }
}
