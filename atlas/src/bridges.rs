//! Free rectangles that lie across the cuts of a tree, where it cannot find them.
//!
//! When a page grows, its old edges become *seams*, and every largest free rectangle across a seam is a *bridge*. Items
//! wear the bridges down, and a removal does not renew them. So they cost nothing once the new room has filled.

use alloc::vec::Vec;

use crate::frame::Piece;
use crate::geometry::{Carver, Space, fits};
use crate::slot::{Rectangle, Slot, area};

/// How many of a page's former sizes stay seams.
const MAX_SEAMS: usize = 8;

#[derive(Clone, Default)]
pub(crate) struct Bridges {
    seams: Vec<[u32; 2]>,
    /// For each page, up to the last that has a bridge.
    pages: Vec<Vec<Space<2, ()>>>,
    carver: Carver<2>,
}

impl Bridges {
    #[inline]
    pub(crate) fn is_empty(&self) -> bool {
        self.pages.is_empty()
    }

    /// Finds the bridges of pages that have grown from `old` to `new`, given what their items claim.
    pub(crate) fn span(&mut self, old: [u32; 2], new: [u32; 2], claims: &[Slot]) {
        if self.seams.len() == MAX_SEAMS {
            self.seams.remove(0);
        }
        self.seams.push(old);
        self.pages.clear();
        for claim in claims {
            if self.pages.get(claim.page as usize).is_none_or(Vec::is_empty) {
                self.add(claim.page, Rectangle::at_origin(new));
            }
        }
        claims.iter().for_each(|claim| self.cover(claim.page, &claim.area));
    }

    /// Notes a free rectangle.
    pub(crate) fn add(&mut self, page: u32, cuboid: Rectangle) {
        self.pages.resize_with(self.pages.len().max(page as usize + 1), Vec::new);
        self.pages[page as usize].push(Space { cuboid, tag: () });
    }

    /// Notes that an area is free no more.
    pub(crate) fn cover(&mut self, page: u32, taken: &Rectangle) {
        let Some(bridges) = self.pages.get_mut(page as usize) else { return };
        for &cuboid in self.carver.carve(bridges, taken, |()| ()) {
            let crosses =
                |seam: &[u32; 2]| (0..2).any(|axis| cuboid.low[axis] < seam[axis] && seam[axis] < cuboid.high[axis]);
            if self.seams.iter().any(crosses) {
                bridges.push(Space { cuboid, tag: () });
            }
        }
        while self.pages.last().is_some_and(Vec::is_empty) {
            self.pages.pop();
        }
    }

    /// The page and the area that a piece would take in the smallest bridge that holds it.
    pub(crate) fn search(&self, piece: &Piece) -> Option<(u32, Rectangle)> {
        let (mut least, mut best) = (u64::MAX, None);
        for (bridges, page) in self.pages.iter().zip(0..) {
            for Space { cuboid, .. } in bridges.iter() {
                let size =
                    [Some(piece.size), piece.turned()].into_iter().flatten().find(|size| fits(size, &cuboid.size()));
                if let Some(size) = size.filter(|_| area(cuboid.size()) < least) {
                    (least, best) = (area(cuboid.size()), Some((page, Rectangle::at(cuboid.low, size))));
                }
            }
        }
        best
    }
}
