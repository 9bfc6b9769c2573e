//! What is left of a bin when its items are cut out.

use rustc_hash::FxHashSet;

use crate::model::item::volume;
use crate::model::problem::Problem;
use crate::model::solution::{Layout, Region};

/// The volume of its largest empty piece. One that is less than `min_offcut`, or has a blocked box in it, does not count.
pub(super) fn largest_offcut(layout: &Layout, problem: &Problem) -> f64 {
    let stock = &problem.stock[layout.stock];
    let sorted = |sides: &[u32]| {
        let mut sides = sides.to_vec();
        sides.sort_unstable();
        sides
    };
    let (axes, least) = (0..stock.size.len(), sorted(problem.rules.min_offcut.as_deref().unwrap_or_default()));
    let is_usable = |piece: &Region| {
        sorted(&piece.size[axes.clone()]).iter().zip(&least).all(|(side, least)| side >= least) && !stock.blocks(piece)
    };
    empty_pieces(layout, problem).filter(is_usable).map(|piece| volume(&piece.size)).fold(0.0, f64::max)
}

/// The empty pieces that its cuts leave, without the margin and in no order. A layout without cuts has its free ends.
fn empty_pieces(layout: &Layout, problem: &Problem) -> impl Iterator<Item = Region> {
    let (stock, rules) = (&problem.stock[layout.stock], &problem.rules);
    let (mut pieces, dimensions) = (FxHashSet::<Region>::default(), stock.size.len());
    for cut in &layout.cuts {
        pieces.remove(&cut.region);
        pieces.extend(cut.halves());
    }
    for item in &layout.items {
        pieces.remove(&Region { position: item.position, size: item.size });
    }
    for axis in (0..dimensions).filter(|_| layout.cuts.is_empty()) {
        let end = layout.items.iter().map(|item| item.position[axis] + item.size[axis]).max().unwrap_or(0);
        let whole = Region { size: layout.size, ..Region::default() };
        pieces.insert(whole.between(axis, end.saturating_add(rules.padding_on(axis)), u32::MAX));
    }
    let inside = move |piece: Region, axis: usize| {
        let [near, far] = stock.border(rules, axis);
        piece.between(axis, near, layout.size[axis] - far)
    };
    let pieces = pieces.into_iter().map(move |piece| (0..dimensions).fold(piece, inside));
    pieces.filter(move |piece| !piece.size[..dimensions].contains(&0))
}
