//! The weights that a guard grants, as tables in fixed point. Every rounding is downwards.
//!
//! A piece is weighed as if it were cut into smaller ones along a grid. Those fit wherever the piece
//! does, so their weights still sum to at most the ratio over any bin; and they are often heavier,
//! because a weighting charges the smallest size of a type as much as the largest. Each side is cut
//! into the smallest sizes of some types, and the rest into sand: parts small enough to weigh in
//! proportion to their length. The cuts are the same under every weighting.

use num_traits::ToPrimitive;

use crate::analysis::product_weights::ProductWeights;
use crate::analysis::weighting::Weighting;
use crate::spec::free_space::{SideWeights, Tariff, TariffTerm};
use crate::spec::{Product, Rational, ratio};

/// Lengths, as fractions of the bin's side, and weights have this many binary places.
pub(super) const PLACES: u32 = 28;
/// The tables have a row for every multiple of 2^this units of length.
const ROW_SHIFT: u32 = PLACES - 10;

pub(super) fn tariff(product: &Product) -> Tariff {
    let weights: ProductWeights = ProductWeights::new(product);
    let mut columns: Vec<Vec<&Weighting>> = vec![Vec::new(); product.axes.len()];
    let mut terms: Vec<TariffTerm> = Vec::new();
    for term in &weights.terms {
        let first_columns: Vec<usize> = columns.iter().map(Vec::len).collect();
        columns[term.case_axis].extend(&term.cases);
        term.factors.iter().for_each(|(axis, weighting)| columns[*axis].push(weighting));
        terms.push(TariffTerm { case_axis: term.case_axis, cases: term.cases.len(), first_columns });
    }
    let axes: Vec<SideWeights> = columns.iter().map(|weightings| tabulate(weightings)).collect();
    Tariff { scale: fixed(&weights.scale), terms, axes }
}

fn fixed(value: &Rational) -> u32 {
    ((value.numer() << PLACES) / value.denom()).to_u32().unwrap_or(u32::MAX)
}

/// Finds, for each length in rising order, the cuts under which its least weight is greatest.
fn tabulate(weightings: &[&Weighting]) -> SideWeights {
    let steps = weightings.iter().flat_map(|weighting| &weighting.steps);
    let mut lengths: Vec<u32> = steps.map(|step| fixed(&step.lower) + 1).collect();
    lengths.sort_unstable();
    lengths.dedup_by_key(|length| *length >> ROW_SHIFT);
    let weigh = |&length: &u32| -> Vec<u32> {
        let size: Rational = ratio(length, 1 << PLACES);
        weightings.iter().map(|weighting| fixed(&weighting.at(&size))).collect()
    };
    let parts: Vec<Vec<u32>> = lengths.iter().map(weigh).collect();

    let slopes: Vec<u32> = weightings.iter().map(|weighting| fixed(&weighting.slope)).collect();
    let mut table: SideWeights = SideWeights { rows: vec![0; slopes.len()], slopes };
    for length in (1..=1 << (PLACES - ROW_SHIFT)).map(|row: u32| row << ROW_SHIFT) {
        let columns = || 0..weightings.len();
        let with_part = |part: usize, column: usize| -> u32 {
            parts[part][column].saturating_add(table.at(length - lengths[part], column))
        };
        let fitting: usize = lengths.partition_point(|&part| part <= length);
        let best: Option<usize> = (0..fitting).max_by_key(|&part| columns().map(|at| with_part(part, at)).min());
        let cut: Vec<u32> = best.iter().flat_map(|&part| columns().map(move |at| with_part(part, at))).collect();
        let sand: Vec<u32> = columns().map(|column| table.at(length - 1, column)).collect();
        table.rows.extend(if cut.iter().min() > sand.iter().min() { cut } else { sand });
    }
    table
}

impl SideWeights {
    /// The weight of a side of this length under one weighting: its row's, and sand for the rest.
    #[inline]
    pub(super) fn at(&self, length: u32, column: usize) -> u32 {
        let sand: u64 = (u64::from(length % (1 << ROW_SHIFT)) * u64::from(self.slopes[column])) >> PLACES;
        self.rows[(length >> ROW_SHIFT) as usize * self.slopes.len() + column].saturating_add(sand as u32)
    }
}
