//! The guard: best fit may open a bin only while its pieces' weights pay for it.
//!
//! Invariant: best fit's bins ≤ budget + allowance. Every other piece goes to the guaranteed packer,
//! whose cost is bounded by the same weightings.

use std::sync::Arc;

use super::budget::Budget;
use super::tariff::tariff;
use super::{Engine, Fitter, Ledger};
use crate::frame::{Frame, Piece, Spot};
use crate::online::product::ProductEngine;
use crate::options::Options;
use crate::spec::Product;
use crate::spec::free_space::{Guard, Tariff};

pub(super) struct Guarded<F, const D: usize> {
    fitter: F,
    /// How many bins best fit has opened since the last flush.
    fitter_bins: u64,
    budget: Budget<D>,
    allowance: u64,
    /// Made for the first piece that needs it, which ordinary input never brings.
    guaranteed: Option<ProductEngine>,
    recipe: (Arc<Product>, Frame, Options),
}

impl<F: Fitter, const D: usize> Guarded<F, D> {
    pub(super) fn new(fitter: F, spec: &Guard, frame: &Frame, options: &Options) -> Self {
        let listed: Option<&Arc<Product>> = spec.guaranteed.iter().find(|product| product.axes.len() == D);
        let product: &Arc<Product> = listed.expect("the frame has checked the dimensions");
        let tariff: &Arc<Tariff> = spec.tariffs[D - 1].get_or_init(|| Arc::new(tariff(product)));
        Self {
            fitter,
            fitter_bins: 0,
            budget: Budget::new(tariff.clone(), &frame.capacity),
            allowance: spec.allowance,
            guaranteed: None,
            recipe: (product.clone(), frame.clone(), options.clone()),
        }
    }
}

impl<F: Fitter, const D: usize> Engine for Guarded<F, D> {
    fn place(&mut self, piece: &Piece, ledger: &mut Ledger) -> Spot {
        // A piece is weighed as it was admitted, however it then stands: the bound is against
        // packings that turn nothing which fits as given.
        if let Some(spot) = self.fitter.place_in_open_bin(piece, ledger) {
            self.budget.add(&piece.size);
            return spot;
        }
        if self.budget.add_if_it_covers(&piece.size, (self.fitter_bins + 1).saturating_sub(self.allowance)) {
            self.fitter_bins += 1;
            return self.fitter.place_in_new_bin(piece, ledger);
        }
        let (product, frame, options): &(Arc<Product>, Frame, Options) = &self.recipe;
        self.guaranteed.get_or_insert_with(|| ProductEngine::new(product, frame, options)).place(piece, ledger)
    }

    fn flush(&mut self, ledger: &mut Ledger) {
        self.fitter.close_all(ledger);
        self.fitter_bins = 0;
        self.budget.clear();
        if let Some(guaranteed) = &mut self.guaranteed {
            guaranteed.flush(ledger);
        }
    }
}
