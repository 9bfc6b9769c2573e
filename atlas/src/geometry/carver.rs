//! What is left of a list of free boxes when a hole is cut out.

use alloc::vec::Vec;

use super::cuboid::Cuboid;

/// A free box, and whatever its owner keeps with it.
#[derive(Clone, Copy, Debug)]
pub struct Space<const D: usize, T> {
    pub cuboid: Cuboid<D>,
    pub tag: T,
}

/// Cuts holes out of lists of free boxes, none of which lies inside another. It only holds buffers.
///
/// Outcomes are gathered as bits, because a branch on any of them could not be predicted.
#[derive(Clone, Debug, Default)]
pub struct Carver<const D: usize> {
    /// The boxes that touch the hole or overlap it.
    near: Vec<Space<D, ()>>,
    parts: Vec<Cuboid<D>>,
}

impl<const D: usize> Carver<D> {
    /// Takes the spaces that overlap `hole` out of the list, and tells `removed` of each. Returns
    /// the maximal boxes that are left of them, for the caller to add.
    #[inline(always)]
    pub fn carve<T: Copy>(
        &mut self,
        spaces: &mut Vec<Space<D, T>>,
        hole: &Cuboid<D>,
        mut removed: impl FnMut(T),
    ) -> &[Cuboid<D>] {
        self.near.clear();
        // A copy can stay in a register.
        let hole = &{ *hole };
        let mut end = spaces.len();
        while end > 0 {
            let start: usize = end.saturating_sub(64);
            let meets = |bits: u64, space: &Space<D, T>| -> u64 { bits << 1 | u64::from(space.cuboid.meets(hole)) };
            // From the back, so that a removal moves only a box that has been seen.
            for index in ones(spaces[start..end].iter().fold(0, meets)).map(|bit| end - 1 - bit) {
                let cuboid = spaces[index].cuboid;
                self.near.push(Space { cuboid, tag: () });
                if cuboid.overlaps(hole) {
                    removed(spaces.swap_remove(index).tag);
                }
            }
            end = start;
        }
        split(&self.near, hole, &mut self.parts);
        &self.parts
    }

    /// What [`Self::carve`] returns, given just the boxes that touch the hole or overlap it.
    #[inline(always)]
    pub(crate) fn parts<T>(&mut self, near: &[Space<D, T>], hole: &Cuboid<D>) -> &[Cuboid<D>] {
        split(near, &{ *hole }, &mut self.parts);
        &self.parts
    }
}

/// Fills `parts` with the maximal boxes that the hole leaves of those that it overlaps.
#[inline(always)]
fn split<const D: usize, T>(near: &[Space<D, T>], hole: &Cuboid<D>, parts: &mut Vec<Cuboid<D>>) {
    /// A set of faces itself if it has only one, and else none.
    static ALONE: [u8; 256] = {
        let (mut table, mut face): ([u8; 256], usize) = ([0; 256], 0);
        while face < 8 {
            table[1 << face] = 1 << face;
            face += 1;
        }
        table
    };
    parts.clear();
    for some in near.chunks(u64::BITS as usize / (2 * D)) {
        // A bit for each face of each box.
        let mut kept: u64 = 0;
        for (index, Space { cuboid, .. }) in some.iter().enumerate().filter(|(_, it)| it.cuboid.overlaps(hole)) {
            // Its part beyond one face of the hole lies inside another box if that one is near the
            // hole, and is passed by this one only towards the hole and beyond.
            let covered =
                near.iter().fold(0, |covered, other| covered | ALONE[cuboid.passes(&other.cuboid) as usize % 256]);
            let opposite = |faces: u64| -> u64 { (faces >> D | faces << D) & ((1 << (2 * D)) - 1) };
            kept |= (opposite(cuboid.passes(hole)) & !u64::from(covered)) << (2 * D * index);
        }
        ones(kept).for_each(|bit| parts.push(some[bit / (2 * D)].cuboid.clipped(hole, bit % (2 * D))));
    }
}

/// The places of the bits that are set, from the lowest.
#[inline]
pub fn ones(mut bits: u64) -> impl Iterator<Item = usize> {
    core::iter::from_fn(move || {
        let place = (bits != 0).then(|| bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        place
    })
}
