//! Axis-parallel boxes, and what is left of a list of free ones when a hole is cut out.

use crate::frame::Spot;
use crate::item::{MAX_DIMENSIONS, Sides};

/// The points from `low` up to, and not including, `high`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Cuboid<const D: usize> {
    pub(crate) low: [u32; D],
    pub(crate) high: [u32; D],
}

impl<const D: usize> Cuboid<D> {
    /// The box of this size at the origin.
    pub(crate) fn at_origin(size: [u32; D]) -> Self {
        Self { low: [0; D], high: size }
    }

    #[inline]
    pub(crate) fn at(low: [u32; D], size: [u32; D]) -> Self {
        Self { low, high: std::array::from_fn(|axis| low[axis] + size[axis]) }
    }

    #[inline]
    pub(crate) fn size(&self) -> [u32; D] {
        std::array::from_fn(|axis| self.high[axis] - self.low[axis])
    }

    #[inline]
    pub(crate) fn spot(&self, bin: u64) -> Spot {
        let widen = |values: [u32; D], unused: u32| -> Sides {
            let mut sides: Sides = [unused; MAX_DIMENSIONS];
            sides[..D].copy_from_slice(&values);
            sides
        };
        Spot { bin, position: widen(self.low, 0), size: widen(self.size(), 1), short_bin: false }
    }

    #[inline]
    pub(crate) fn overlaps(&self, other: &Self) -> bool {
        every::<D>(|axis| (self.low[axis] < other.high[axis]) & (other.low[axis] < self.high[axis]))
    }

    #[inline]
    fn meets(&self, other: &Self) -> bool {
        every::<D>(|axis| (self.low[axis] <= other.high[axis]) & (other.low[axis] <= self.high[axis]))
    }

    #[inline]
    fn contains(&self, other: &Self) -> bool {
        every::<D>(|axis| (self.low[axis] <= other.low[axis]) & (other.high[axis] <= self.high[axis]))
    }
}

/// `all` without an early exit: these tests are cheap, and their outcomes cannot be predicted.
#[inline]
fn every<const D: usize>(test: impl Fn(usize) -> bool) -> bool {
    (0..D).fold(true, |all, axis| all & test(axis))
}

#[inline]
pub(crate) fn fits<const D: usize>(size: &[u32; D], room: &[u32; D]) -> bool {
    every::<D>(|axis| size[axis] <= room[axis])
}

/// The sides that are in use.
#[inline]
pub(crate) fn narrow<const D: usize>(sides: &Sides) -> [u32; D] {
    std::array::from_fn(|axis| sides[axis])
}

/// The volume, rounded: good for ranking only.
#[inline]
pub(crate) fn volume<const D: usize>(size: &[u32; D]) -> f32 {
    size.iter().map(|&side| side as f32).product()
}

/// A free box, and whatever its owner keeps with it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Space<const D: usize, T> {
    pub(crate) cuboid: Cuboid<D>,
    pub(crate) tag: T,
}

/// Cuts holes out of lists of maximal free boxes. It only holds buffers.
#[derive(Debug, Default)]
pub(crate) struct Carver<const D: usize> {
    struck: Vec<Cuboid<D>>,
    neighbours: Vec<Cuboid<D>>,
    parts: Vec<Cuboid<D>>,
}

impl<const D: usize> Carver<D> {
    /// Takes the spaces that overlap `hole` out of the list, and tells `removed` of each. Returns
    /// the maximal boxes that are left of them, for the caller to add.
    #[inline]
    pub(crate) fn carve<T: Copy>(
        &mut self,
        spaces: &mut Vec<Space<D, T>>,
        hole: &Cuboid<D>,
        mut removed: impl FnMut(T),
    ) -> &[Cuboid<D>] {
        self.struck.clear();
        self.neighbours.clear();
        self.parts.clear();
        for index in (0..spaces.len()).rev() {
            let cuboid: Cuboid<D> = spaces[index].cuboid;
            if cuboid.meets(hole) {
                if cuboid.overlaps(hole) {
                    self.struck.push(cuboid);
                    removed(spaces.swap_remove(index).tag);
                } else {
                    self.neighbours.push(cuboid);
                }
            }
        }
        for axis in 0..D {
            self.add_parts(axis, |part| part.low[axis] = hole.high[axis]);
            self.add_parts(axis, |part| part.high[axis] = hole.low[axis]);
        }
        &self.parts
    }

    /// Adds the parts beyond one face of the hole. Each touches that face, so only another of them
    /// or a neighbour of the hole can contain it.
    #[inline]
    fn add_parts(&mut self, axis: usize, clip: impl Fn(&mut Cuboid<D>)) {
        let first: usize = self.parts.len();
        for mut part in self.struck.iter().copied() {
            clip(&mut part);
            let covers = |others: &[Cuboid<D>]| -> bool { others.iter().any(|other| other.contains(&part)) };
            if part.low[axis] >= part.high[axis] || covers(&self.parts[first..]) || covers(&self.neighbours) {
                continue;
            }
            for index in (first..self.parts.len()).rev() {
                if part.contains(&self.parts[index]) {
                    self.parts.swap_remove(index);
                }
            }
            self.parts.push(part);
        }
    }
}
