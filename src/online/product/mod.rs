//! Products of Harmonic algorithms: Next Fit, Geometric Next Fit, A×B, A⊗B and their kin.

mod balance;
mod books;
mod harmonic;
mod layout;
mod plane;
mod ruler;
mod steps;
mod tower;
mod waiting;

use std::mem::MaybeUninit;

use books::{Books, Holds, Site};
use layout::Layout;
use plane::Plane;
use tower::Tower;

use super::{Engine, Ledger, Totals};
use crate::frame::{Frame, Piece, Spot};
use crate::item::{Item, Placement};
use crate::options::Options;
use crate::spec::Product;

pub(crate) struct ProductEngine(Core);

enum Core {
    Plane(Plane),
    Tower(Tower, Option<Holds>),
}

impl ProductEngine {
    /// `options` give the coin's seed, and whether to tell the ledger of closed bins.
    pub(crate) fn new(product: &Product, frame: &Frame, options: &Options) -> Self {
        let layout: Layout = Layout::new(product, frame, options.seed);
        Self(if Plane::suits(&layout, frame) && !options.track_closed_bins {
            Core::Plane(Plane::new(&layout, frame))
        } else {
            Core::Tower(Tower::new(layout), options.track_closed_bins.then(Holds::default))
        })
    }
}

impl Engine for ProductEngine {
    fn place(&mut self, piece: &Piece, ledger: &mut Ledger) -> Spot {
        match &mut self.0 {
            Core::Plane(plane) => {
                let (bin, [x, y]): (u64, [u32; 2]) = plane.place([piece.size[0], piece.size[1]], &mut ledger.bins);
                Spot { bin, position: [x, y, 0, 0], size: piece.size, short_bin: false }
            }
            Core::Tower(tower, holds) => {
                let mut books: Books = Books { ledger, holds: holds.as_mut() };
                let Site { bin, position, short_bin } = tower.place(piece.size, &mut books);
                books.release(bin);
                Spot { bin, position, size: piece.size, short_bin }
            }
        }
    }

    fn flush(&mut self, ledger: &mut Ledger) {
        match &mut self.0 {
            Core::Plane(plane) => plane.clear(),
            Core::Tower(tower, holds) => {
                tower.clear();
                let mut open: Vec<u64> = holds.iter_mut().flat_map(|holds| std::mem::take(holds).into_keys()).collect();
                open.sort_unstable();
                open.into_iter().for_each(|bin| ledger.close(bin));
            }
        }
    }

    fn place_run(&mut self, items: &[Item], placements: &mut [MaybeUninit<Placement>], totals: &mut Totals) -> usize {
        match &mut self.0 {
            Core::Plane(plane) => plane.place_run(items, placements, totals),
            Core::Tower(..) => 0,
        }
    }

    fn place_one(&mut self, item: &Item, placement: &mut MaybeUninit<Placement>, totals: &mut Totals) -> bool {
        match &mut self.0 {
            Core::Plane(plane) => plane.place_one(item, placement, totals),
            Core::Tower(..) => false,
        }
    }
}
