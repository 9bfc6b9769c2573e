//! The product combinator.

use super::{Engine, Ledger};
use crate::frame::{Frame, Piece, Spot};
use crate::options::Options;
use crate::spec::Product;

pub(crate) struct ProductEngine {}

impl ProductEngine {
    /// `options` give the coin's seed, and whether to tell the ledger of closed bins.
    pub(crate) fn new(_product: &Product, _frame: &Frame, _options: &Options) -> Self {
        Self {}
    }
}

impl Engine for ProductEngine {
    fn place(&mut self, _piece: &Piece, _ledger: &mut Ledger) -> Spot {
        todo!()
    }

    fn flush(&mut self, _ledger: &mut Ledger) {}
}
