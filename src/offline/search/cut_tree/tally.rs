//! What a tree asks of a sawyer, and what it leaves.

use super::{CutTree, NONE};

#[derive(Clone, Copy, Debug, Default)]
pub(in crate::offline::search) struct Tally {
    /// Its cuts and turns, without those for the margin.
    pub(in crate::offline::search) handling: u32,
    /// Its different shapes. Among more than 128, some may count as one.
    pub(in crate::offline::search) shapes: u32,
    /// What its best empty piece is worth.
    pub(in crate::offline::search) offcut: f64,
}

impl<const D: usize> CutTree<D> {
    /// For a bin of these sides. `worth` values an empty piece by its sides, and `pieces` is a buffer.
    pub(in crate::offline::search) fn tally(
        &self,
        capacity: [u32; D],
        worth: impl Fn([u32; D]) -> f64,
        pieces: &mut Vec<[u32; D]>,
    ) -> Tally {
        let (mut tally, mut seen) = (Tally::default(), 0_u128);
        pieces.clear();
        for (index, node) in self.nodes.iter().enumerate() {
            let mut piece = capacity;
            if index > 0 {
                let across = self.nodes[node.parent as usize].axis;
                piece = pieces[node.parent as usize];
                piece[across] = node.size[across];
                // A row takes one turn, and one cut less than it has pieces.
                tally.handling += 1;
            }
            pieces.push(piece);
            let is_item = node.shape != NONE;
            seen |= u128::from(is_item) << (node.shape % u128::BITS);
            for axis in (0..D).filter(|&axis| (is_item || axis == node.axis) && node.size[axis] < piece[axis]) {
                let mut rest = piece;
                rest[axis] -= node.size[axis];
                tally.handling += 1 + u32::from(is_item);
                tally.offcut = tally.offcut.max(worth(rest));
            }
        }
        Tally { shapes: seen.count_ones(), ..tally }
    }
}
