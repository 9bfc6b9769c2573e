//! Alignment. A packing whose positions are multiples of N is a plain packing of cells, N long on every axis.
//!
//! A piece rounds up to whole cells, and the bin down. A piece that fits only thanks to the bin's last, partial cell
//! takes all of that axis.

use crate::frame::{Frame, Piece, Spot};
use crate::geometry::cuboid::fits;
use crate::geometry::orientation::Turns;
use crate::model::item::Sides;

/// Converts between a frame's working coordinates and cells.
pub(crate) struct Cells {
    frame: Frame,
    /// How many whole cells the bin has, which may be none; unused axes hold 1.
    whole: Sides,
    /// Whether its sides are equal, so that a piece that takes all of one axis may still turn.
    is_cube: bool,
}

impl Cells {
    /// `None` if nothing is aligned.
    pub(crate) fn new(frame: &Frame) -> Option<Self> {
        let used: &[u32] = &frame.capacity[..frame.dimensions];
        (frame.align > 1).then(|| Self {
            frame: frame.clone(),
            whole: std::array::from_fn(|axis| used.get(axis).map_or(1, |side| side / frame.align)),
            is_cube: used.iter().all(|&side| side == used[0]),
        })
    }

    /// The bin's sides, in cells.
    pub(crate) fn bin(&self) -> Vec<u32> {
        self.whole[..self.frame.dimensions].iter().map(|&cells| cells.max(1)).collect()
    }

    fn rounded(&self, size: Sides) -> Sides {
        let longest: u32 = if self.is_cube { self.whole[0].max(1) } else { u32::MAX };
        size.map(|side| side.div_ceil(self.frame.align).min(longest))
    }

    pub(crate) fn piece(&self, piece: &Piece) -> Piece {
        let size = self.rounded(piece.size);
        if self.is_cube || fits(&size, &self.whole) {
            return Piece { size, turns: piece.turns };
        }
        Piece { size: std::array::from_fn(|axis| size[axis].min(self.whole[axis].max(1))), turns: Turns::NONE }
    }

    /// Where `piece` lies in working coordinates, given its spot in cells.
    pub(crate) fn spot(&self, piece: &Piece, spot: &Spot) -> Spot {
        let size = if spot.size == self.piece(piece).size {
            piece.size
        } else {
            let mut ways = piece.turns.list(piece.size, self.frame.dimensions).into_iter();
            ways.find(|&size| self.rounded(size) == spot.size).expect("it was turned in a way that it allows")
        };
        Spot { position: spot.position.map(|cells| cells * self.frame.align), size, ..*spot }
    }
}
