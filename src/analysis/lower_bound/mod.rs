//! A lower bound on the cost of packing given items.

use crate::error::Result;
use crate::frame::{Frame, Piece};
use crate::item::Item;
use crate::options::Options;
use crate::spec::Spec;

/// No packing of `items` into the spec's bins costs less than this.
pub fn lower_bound(spec: &Spec, bin: &[u32], items: &[Item], options: &Options) -> Result<f64> {
    let frame: Frame = Frame::new(spec, bin, options)?;
    let mut bound: LowerBound = LowerBound::new(&frame);
    for (index, item) in items.iter().enumerate() {
        bound.add(&frame.admit(item).map_err(|error| error.at_item(index))?);
    }
    Ok(bound.value())
}

/// The bound of a stream, in memory that does not grow with it.
pub(crate) struct LowerBound {
    capacity: f64,
    volume: f64,
}

impl LowerBound {
    pub(crate) fn new(frame: &Frame) -> Self {
        Self { capacity: frame.capacity.iter().copied().map(f64::from).product(), volume: 0.0 }
    }

    pub(crate) fn add(&mut self, piece: &Piece) {
        self.volume += piece.size.iter().copied().map(f64::from).product::<f64>();
    }

    /// A whole number, unless there are two sizes of bin.
    pub(crate) fn value(&self) -> f64 {
        (self.volume / self.capacity).floor()
    }
}
