//! How many bins the pieces that best fit has taken pay for: min_j Σ λ_j, rounded down.

use std::sync::Arc;

use super::tariff::PLACES;
use crate::item::Sides;
use crate::spec::free_space::Tariff;

/// The binary places of a side's reciprocal.
const RECIPROCAL_PLACES: u32 = 63;

#[derive(Debug)]
pub(super) struct Budget<const D: usize> {
    tariff: Arc<Tariff>,
    reciprocals: [u64; D],
    /// For each case of each term in turn, the sum of the weights, with twice [`PLACES`].
    sums: Vec<u128>,
    /// Room to try a piece out.
    trial: Vec<u128>,
}

impl<const D: usize> Budget<D> {
    pub(super) fn new(tariff: Arc<Tariff>, capacity: &Sides) -> Self {
        let sums: Vec<u128> = vec![0; tariff.terms.iter().map(|term| term.cases).sum()];
        let reciprocals: [u64; D] = std::array::from_fn(|axis| (1 << RECIPROCAL_PLACES) / u64::from(capacity[axis]));
        Self { tariff, reciprocals, trial: sums.clone(), sums }
    }

    pub(super) fn clear(&mut self) {
        self.sums.fill(0);
    }

    #[inline]
    pub(super) fn add(&mut self, size: &Sides) {
        let lengths: [u32; D] = std::array::from_fn(|axis| {
            ((u64::from(size[axis]) * self.reciprocals[axis]) >> (RECIPROCAL_PLACES - PLACES)) as u32
        });
        let Tariff { scale, terms, axes } = &*self.tariff;
        let mut sums = self.sums.iter_mut();
        for term in terms {
            let weight = |axis: usize, case: usize| -> u64 {
                axes[axis].at(lengths[axis], term.first_columns[axis] + case).into()
            };
            let times =
                |factor: u64, axis: usize| -> u64 { ((factor * weight(axis, 0)) >> PLACES).min(u32::MAX.into()) };
            let factor: u64 = (0..D).filter(|&axis| axis != term.case_axis).fold((*scale).into(), times);
            for (case, sum) in (0..term.cases).zip(&mut sums) {
                *sum += u128::from(factor * weight(term.case_axis, case));
            }
        }
    }

    /// Adds the piece if the budget then covers `bins`, and says whether it did.
    pub(super) fn add_if_it_covers(&mut self, size: &Sides, bins: u64) -> bool {
        self.trial.copy_from_slice(&self.sums);
        self.add(size);
        let covered: bool = self.bins() >= bins;
        if !covered {
            std::mem::swap(&mut self.sums, &mut self.trial);
        }
        covered
    }

    pub(super) fn bins(&self) -> u64 {
        let mut sums = self.sums.iter();
        let least = self.tariff.terms.iter().filter_map(|term| sums.by_ref().take(term.cases).min());
        (least.sum::<u128>() >> (2 * PLACES)) as u64
    }
}
