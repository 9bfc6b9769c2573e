//! Best fit as a guard sees it, and on its own.

use crate::frame::{Piece, Spot};
use crate::geometry::cuboid::Cuboid;
use crate::online::counter::BinCounter;
use crate::online::engine::Engine;

/// Where best fit has put a piece.
pub(super) struct Fit<const D: usize> {
    pub(super) bin: u64,
    pub(super) taken: Cuboid<D>,
}

impl<const D: usize> Fit<D> {
    #[inline(always)]
    pub(super) fn spot(&self) -> Spot {
        Spot::of(&self.taken, self.bin)
    }
}

/// Best fit, in the two steps between which a guard has its say.
pub(super) trait Fitter<const D: usize>: Send + Sync {
    /// Places the piece if it finds room for it in an open bin.
    fn place_in_open_bin(&mut self, piece: &Piece, counter: &mut BinCounter) -> Option<Fit<D>>;

    fn place_in_new_bin(&mut self, piece: &Piece, counter: &mut BinCounter) -> Fit<D>;

    fn close_all(&mut self, counter: &mut BinCounter);
}

pub(super) struct Unguarded<F, const D: usize>(pub(super) F);

impl<F: Fitter<D>, const D: usize> Engine for Unguarded<F, D> {
    fn place(&mut self, piece: &Piece, counter: &mut BinCounter) -> Spot {
        self.0.place_in_open_bin(piece, counter).unwrap_or_else(|| self.0.place_in_new_bin(piece, counter)).spot()
    }

    fn flush(&mut self, counter: &mut BinCounter) {
        self.0.close_all(counter);
    }
}
