//! Where the items of a tree lie.

use super::{CutTree, Node};
use crate::geometry::cuboid::{Cuboid, fits};
use crate::geometry::grid::Grid;

/// How many places for a piece are tried in one bin with defects, for each of its nodes.
const TRIES_A_NODE: usize = 16;

impl<const D: usize> CutTree<D> {
    /// Each piece follows the last of its row.
    pub(in crate::offline::search) fn grids(&self) -> Vec<Grid<D>> {
        // Where each row's next piece goes.
        let mut next = vec![[0; D]; self.nodes.len()];
        let mut grids = Vec::new();
        for (index, node) in self.nodes.iter().enumerate().skip(1) {
            let (row, axis) = (node.parent as usize, self.nodes[node.parent as usize].axis);
            next[index] = next[row];
            next[row][axis] += node.size[axis];
            grids.extend(node.shape().map(|shape| Grid::single(shape, next[index], node.size)));
        }
        grids
    }

    /// Each piece slides along its row until every item in it lies in one of the `clear` boxes. `None` if one finds no
    /// place. It recurses, so the tree must be small.
    pub(in crate::offline::search) fn grids_within(
        &self,
        clear: &[Cuboid<D>],
        steps: &mut usize,
    ) -> Option<Vec<Grid<D>>> {
        let most = TRIES_A_NODE * self.nodes.len();
        let mut slider = Slider { nodes: &self.nodes, clear, grids: Vec::new(), tries: most };
        let is_laid = slider.lay(0, Cuboid::at_origin(self.capacity));
        *steps += (most - slider.tries) * (20 + 8 * clear.len() + self.nodes.len() / 2);
        is_laid.then_some(slider.grids)
    }
}

struct Slider<'a, const D: usize> {
    nodes: &'a [Node<D>],
    clear: &'a [Cuboid<D>],
    grids: Vec<Grid<D>>,
    /// How many are left.
    tries: usize,
}

impl<const D: usize> Slider<'_, D> {
    fn lay(&mut self, place: usize, mut piece: Cuboid<D>) -> bool {
        let (nodes, clear, node) = (self.nodes, self.clear, &self.nodes[place]);
        let Some(tries) = self.tries.checked_sub(1) else { return false };
        self.tries = tries;
        if let Some(shape) = node.shape() {
            let parts = clear.iter().filter_map(|clear| clear.common(&piece));
            let low = parts.filter(|part| fits(&node.size, &part.size())).map(|part| part.low).min();
            self.grids.extend(low.map(|low| Grid::single(shape, low, node.size)));
            return low.is_some();
        }
        let (axis, end) = (node.axis, piece.high[node.axis]);
        for (index, inner) in nodes.iter().enumerate().skip(place + 1).filter(|(_, it)| it.parent as usize == place) {
            let laid = self.grids.len();
            loop {
                if inner.size[axis] > end - piece.low[axis] {
                    return false;
                }
                piece.high[axis] = piece.low[axis] + inner.size[axis];
                if self.lay(index, piece) {
                    break;
                }
                self.grids.truncate(laid);
                let starts = clear.iter().map(|clear| clear.low[axis]);
                piece.low[axis] = starts.filter(|&start| start > piece.low[axis]).fold(end, u32::min);
            }
            piece.low[axis] = piece.high[axis];
        }
        true
    }
}
