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

use books::{Books, Holds, Site};
use layout::Layout;
use plane::Plane;
use tower::Tower;

use super::{Engine, Ledger};
use crate::frame::{Frame, Piece, Spot};
use crate::options::Options;
use crate::spec::Product;

/// `options` give the coin's seed, and whether to tell the ledger of closed bins.
pub(super) fn engine(product: &Product, frame: &Frame, options: &Options) -> Box<dyn Engine> {
    let layout: Layout = Layout::new(product, frame, options.seed);
    if !options.track_closed_bins && Plane::suits(&layout, frame) {
        Box::new(Plane::new(&layout, frame))
    } else {
        Box::new(General { tower: Tower::new(layout), holds: options.track_closed_bins.then(Holds::default) })
    }
}

struct General {
    tower: Tower,
    holds: Option<Holds>,
}

impl Engine for General {
    fn place(&mut self, piece: &Piece, ledger: &mut Ledger) -> Spot {
        let mut books: Books = Books { ledger, holds: self.holds.as_mut() };
        let Site { bin, position, short_bin } = self.tower.place(piece.size, &mut books);
        books.release(bin);
        Spot { bin, position, size: piece.size, short_bin }
    }

    fn flush(&mut self, ledger: &mut Ledger) {
        self.tower.clear();
        let mut open: Vec<u64> = self.holds.iter_mut().flat_map(|holds| std::mem::take(holds).into_keys()).collect();
        open.sort_unstable();
        open.into_iter().for_each(|bin| ledger.close(bin));
    }
}
