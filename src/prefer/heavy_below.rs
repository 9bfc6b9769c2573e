//! No box stands on lighter ones.

use super::contacts::contacts;
use super::preference::{Aid, Over, Preference};
use crate::model::problem::Problem;
use crate::model::solution::Layout;

pub(super) const PREFERENCE: Preference = Preference {
    name: "heavy-below",
    score,
    over: Over::AllBins,
    aids: &[Aid::Rebuild],
    rank: Some(|kind| kind.weight as f64),
    reads_weights: true,
};

/// For each box, the share of its weight that the boxes under it lack on average. The score is the mean of their fourth
/// powers, so that one crate on crisps counts for more than many slight cases.
fn score(layout: &Layout, problem: &Problem) -> f64 {
    let weight = |item: usize| problem.items[layout.items[item].kind].weight as f64;
    let mut below: Vec<[f64; 2]> = vec![[0.0; 2]; layout.items.len()];
    contacts(layout, problem, |lower, upper, area| {
        let [areas, weights] = &mut below[upper];
        (*areas, *weights) = (*areas + area, *weights + area * weight(lower));
    });
    let lack = |(item, [area, weights]): (usize, [f64; 2])| {
        if area > 0.0 && weight(item) > 0.0 { (1.0 - weights / area / weight(item)).max(0.0) } else { 0.0 }
    };
    below.into_iter().enumerate().map(lack).map(|lack| lack * lack * lack * lack).sum::<f64>()
        / layout.items.len() as f64
}
