//! From a spec's method to its engine.

use super::aligned::Aligned;
use super::engine::Engine;
use super::product::{CubePacker, RotatingPacker};
use super::{dense, product};
use crate::cells::Cells;
use crate::error::{Error, ErrorKind, Result};
use crate::frame::Frame;
use crate::model::options::Options;
use crate::spec::Method;
use crate::spec::free_space::BestFit;

/// The engine for an online method that packs in the frame's dimensions.
pub(crate) fn engine(method: &Method, frame: &Frame, options: &Options) -> Result<Box<dyn Engine>> {
    if let Some(cells) = Cells::new(frame) {
        let inner = engine(method, &Frame::plain(&cells.bin()), options)?;
        return Ok(Box::new(Aligned { cells, inner }));
    }
    let tracks: bool = options.track_closed_bins;
    match method {
        Method::Product(product) => Ok(product::engine(product, frame, options)),
        Method::Cubes(cubes) if cubes.dimensions == 2 => Ok(Box::new(CubePacker::<2>::new(cubes, frame, tracks))),
        Method::Cubes(cubes) => Ok(Box::new(CubePacker::<3>::new(cubes, frame, tracks))),
        Method::Rotating(rotating) => Ok(Box::new(RotatingPacker::new(rotating, frame, tracks))),
        Method::BestFit(best_fit) => Ok(dense::best_fit_engine(best_fit, frame)),
        // Nothing is removed from a stream, and an atlas is then best fit.
        Method::Atlas(splits) => Ok(dense::best_fit_engine(&BestFit::with_splits(*splits), frame)),
        Method::Guard(guard) => Ok(dense::guard_engine(guard, frame, options)),
        Method::Search(_) | Method::SquareScheme(_) => Err(Error::new(
            ErrorKind::Unsupported,
            "the spec is offline: it needs all items in one `pack` call, and has no online packer",
        )),
    }
}
