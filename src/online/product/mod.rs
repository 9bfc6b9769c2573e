//! Products of Harmonic algorithms: Next Fit, Geometric Next Fit, A×B, A⊗B and their kin. Squares and
//! cubes, and rectangles that may turn, are packed from the same parts.

mod balance;
mod blueprint;
mod cubes;
mod grid;
mod harmonic;
mod plane;
mod ref_counts;
mod rotating;
mod ruler;
mod slice_packer;
mod steps;
mod waiting;

use blueprint::Blueprint;
pub(super) use cubes::CubePacker;
use plane::Plane;
use ref_counts::{BinRefCounts, Holds, Site, close_all};
pub(super) use rotating::RotatingPacker;
use slice_packer::SlicePacker;

use super::counter::BinCounter;
use super::engine::Engine;
use crate::frame::{Frame, Piece, Spot};
use crate::model::options::Options;
use crate::spec::Product;

/// `options` give the coin's seed, and whether to tell the counter of closed bins.
pub(super) fn engine(product: &Product, frame: &Frame, options: &Options) -> Box<dyn Engine> {
    let blueprint = Blueprint::new(product, frame, options.seed);
    if !options.track_closed_bins && Plane::suits(&blueprint, frame) {
        Box::new(Plane::new(&blueprint, frame))
    } else {
        Box::new(General {
            slice_packer: SlicePacker::new(blueprint),
            holds: options.track_closed_bins.then(Holds::default),
        })
    }
}

struct General {
    slice_packer: SlicePacker,
    holds: Option<Holds>,
}

impl Engine for General {
    fn place(&mut self, piece: &Piece, counter: &mut BinCounter) -> Spot {
        let mut ref_counts: BinRefCounts = BinRefCounts { counter, holds: self.holds.as_mut() };
        let Site { bin, position, short_bin } = self.slice_packer.place(piece.size, &mut ref_counts);
        ref_counts.release(bin);
        Spot { bin, position, size: piece.size, short_bin }
    }

    fn flush(&mut self, counter: &mut BinCounter) {
        self.slice_packer.clear();
        close_all(&mut self.holds, counter);
    }
}
