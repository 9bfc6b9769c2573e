//! A sheet and its shapes as the searches over outlines see them: upright, or mirrored in the diagonal.

use crate::geometry::grid::Grid;
use crate::offline::instance::Instance;
use crate::offline::plan::{Pattern, Plan};
use crate::offline::search::strategy::{Situation, USUAL};

const MAX_ITEMS: u64 = 100_000;

pub(super) fn suits<const D: usize>(it: &Situation<D>) -> Option<u64> {
    (D == 2 && it.instance.is_one_bin() && it.packed() <= MAX_ITEMS).then_some(USUAL)
}

/// A shape standing one way.
#[derive(Clone, Copy, Debug)]
pub(super) struct Part {
    pub(super) size: [u32; 2],
    pub(super) shape: u32,
}

/// Which axis of the instance is the outline's upward one.
#[derive(Clone, Copy, Debug)]
pub(super) struct Facing {
    pub(super) up: usize,
}

impl Facing {
    pub(super) fn real<const D: usize>(self, seen: [u32; 2]) -> [u32; D] {
        std::array::from_fn(|axis| seen[usize::from(axis == self.up)])
    }

    pub(super) fn seen<const D: usize>(self, sides: &[u32; D]) -> [u32; 2] {
        [sides[(1 - self.up) % D], sides[self.up % D]]
    }

    pub(super) fn sheet<const D: usize>(self, instance: &Instance<D>) -> [u32; 2] {
        self.seen(&instance.containers[0].capacity)
    }

    /// From the largest down.
    pub(super) fn parts<const D: usize>(self, instance: &Instance<D>) -> Vec<Part> {
        let mut parts = Vec::new();
        for (it, shape) in instance.shapes.iter().zip(0..) {
            parts.extend(
                it.orientations(&instance.containers[0].capacity)
                    .iter()
                    .map(|size| Part { size: self.seen(size), shape }),
            );
        }
        parts
    }

    /// From each part with its corner.
    pub(super) fn plan<const D: usize>(
        self,
        instance: &Instance<D>,
        placed: impl Iterator<Item = (Part, [u32; 2])>,
    ) -> Plan<D> {
        let grids = placed.map(|(part, low)| Grid::single(part.shape, self.real(low), self.real(part.size))).collect();
        vec![Pattern::new(instance, 0, grids).times(1)]
    }
}
