//! An engine that packs cells, so that its positions are aligned. It takes no shortcuts.

use super::counter::BinCounter;
use super::engine::Engine;
use crate::cells::Cells;
use crate::frame::{Piece, Spot};

pub(super) struct Aligned {
    pub(super) cells: Cells,
    pub(super) inner: Box<dyn Engine>,
}

impl Engine for Aligned {
    fn place(&mut self, piece: &Piece, counter: &mut BinCounter) -> Spot {
        self.cells.spot(piece, &self.inner.place(&self.cells.piece(piece), counter))
    }

    fn flush(&mut self, counter: &mut BinCounter) {
        self.inner.flush(counter);
    }
}
