//! A strip or a stack that moves from tree to tree as it is.

use super::{CutTree, NONE, Node, Note, Slot};
use crate::rules::Guillotine;

/// A row, and then all that lies in it.
pub(in crate::offline::search) struct Branch<const D: usize>(Vec<Node<D>>);

impl<const D: usize> Branch<D> {
    pub(in crate::offline::search) fn size(&self) -> [u32; D] {
        self.0[0].size
    }

    /// The shape and the sides of each item.
    pub(in crate::offline::search) fn items(&self) -> impl Iterator<Item = (u32, [u32; D])> {
        self.0.iter().filter_map(|node| Some((node.shape()?, node.size)))
    }

    /// Reverses the order of the axes.
    pub(in crate::offline::search) fn turn(&mut self) {
        for node in &mut self.0 {
            node.size.reverse();
            node.axis = if node.shape == NONE { D - 1 - node.axis } else { D };
        }
    }
}

impl<const D: usize> CutTree<D> {
    /// Like [`Self::struck`], but a row for which `stays_whole` says so goes to `branches`, and not its shapes to `loose`.
    pub(in crate::offline::search) fn take_struck(
        &self,
        notes: &mut [Note],
        mut stays_whole: impl FnMut() -> bool,
        branches: &mut Vec<Branch<D>>,
        loose: &mut Vec<u32>,
    ) {
        // From here on, a struck node's note has the number of its branch for its pieces, and its place in that.
        for (index, &node) in self.nodes.iter().enumerate() {
            if !notes[index].is_struck {
                continue;
            }
            let row = notes[node.parent as usize];
            (notes[index].pieces, notes[index].place) = if row.is_struck && row.pieces != NONE {
                let Branch(nodes) = &mut branches[row.pieces as usize];
                nodes.push(Node { parent: row.place, ..node });
                (row.pieces, nodes.len() as u32 - 1)
            } else if node.shape == NONE && stays_whole() {
                branches.push(Branch(vec![node]));
                (branches.len() as u32 - 1, 0)
            } else {
                loose.extend(node.shape());
                (NONE, 0)
            };
        }
    }

    /// Like [`Self::slots`], for those in which the branch keeps to the stages.
    pub(in crate::offline::search) fn slots_for(
        &self,
        branch: &Branch<D>,
        rule: Guillotine,
    ) -> impl Iterator<Item = (f32, Slot<D>)> {
        let (top, rows) = (branch.0[0], branch.0.iter().filter(|node| node.shape == NONE));
        let depth = rows.map(|row| row.stage - top.stage).max().unwrap_or(0);
        self.slots(branch.size()).filter(move |(_, slot)| {
            self.nodes[slot.node as usize].stage + u32::from(slot.axis as usize != top.axis) + depth <= rule.stages
        })
    }

    /// It is yet to be measured.
    pub(in crate::offline::search) fn graft(&mut self, Branch(nodes): &Branch<D>, slot: Slot<D>) {
        self.open(slot);
        // A row that goes into one of its own axis joins that.
        let (joins, first) = (nodes[0].axis == slot.axis as usize, self.nodes.len() as u32);
        self.nodes.extend((!joins).then_some(Node { parent: slot.node, ..nodes[0] }));
        let place = |inner: u32| if joins && inner == 0 { slot.node } else { first + inner - u32::from(joins) };
        self.nodes.extend(nodes[1..].iter().map(|node| Node { parent: place(node.parent), ..*node }));
    }
}
