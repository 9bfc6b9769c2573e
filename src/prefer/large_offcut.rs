//! Some bin leaves a large piece that can go back into stock.

use super::pieces::empty_pieces;
use super::preference::{Aid, Over, Preference};
use crate::model::item::volume;
use crate::model::problem::Problem;
use crate::model::solution::{Layout, Region};

pub(super) const PREFERENCE: Preference = Preference {
    name: "large-offcut",
    score,
    over: Over::BestBin,
    aids: &[Aid::Gather, Aid::Reserve],
    rank: None,
    reads_weights: false,
};

/// What the largest empty piece lacks of the largest kind of stock. One that is less than `min_offcut`, or has a blocked
/// box in it, does not count.
fn score(layout: &Layout, problem: &Problem) -> f64 {
    let stock = &problem.stock[layout.stock];
    let sorted = |sides: &[u32]| {
        let mut sides = sides.to_vec();
        sides.sort_unstable();
        sides
    };
    let (axes, least) = (0..stock.size.len(), sorted(problem.rules.min_offcut.as_deref().unwrap_or_default()));
    let is_usable = |piece: &Region| {
        let starts_before =
            |a: &Region, b: &Region| axes.clone().all(|it| a.position[it] < b.position[it] + b.size[it]);
        sorted(&piece.size[axes.clone()]).iter().zip(&least).all(|(side, least)| side >= least)
            && !stock.blocked.iter().any(|blocked| starts_before(blocked, piece) && starts_before(piece, blocked))
    };
    let best = empty_pieces(layout, problem).filter(is_usable).map(|piece| volume(&piece.size)).fold(0.0, f64::max);
    let closed = problem.stock.iter().filter(|stock| stock.open.is_empty());
    1.0 - best / closed.map(|stock| volume(&stock.size)).fold(volume(&layout.size), f64::max)
}
