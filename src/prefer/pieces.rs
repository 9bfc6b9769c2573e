//! What is left of a bin when its items are cut out.

use rustc_hash::FxHashSet;

use crate::model::item::volume;
use crate::model::problem::Problem;
use crate::model::solution::{Cut, Layout, Region};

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
        let starts_before =
            |a: &Region, b: &Region| axes.clone().all(|it| a.position[it] < b.position[it] + b.size[it]);
        sorted(&piece.size[axes.clone()]).iter().zip(&least).all(|(side, least)| side >= least)
            && !stock.blocked.iter().any(|blocked| starts_before(blocked, piece) && starts_before(piece, blocked))
    };
    empty_pieces(layout, problem).filter(is_usable).map(|piece| volume(&piece.size)).fold(0.0, f64::max)
}

/// The empty pieces that its cuts leave, without the margin and in no order. A layout without cuts has its free ends.
fn empty_pieces(layout: &Layout, problem: &Problem) -> impl Iterator<Item = Region> {
    let (stock, rules) = (&problem.stock[layout.stock], &problem.rules);
    let (mut pieces, dimensions) = (FxHashSet::<Region>::default(), stock.size.len());
    for &Cut { region, axis, position, kerf, .. } in &layout.cuts {
        pieces.remove(&region);
        pieces.extend([between(region, axis, 0, position), between(region, axis, position + kerf, u32::MAX)]);
    }
    for item in &layout.items {
        pieces.remove(&Region { position: item.position, size: item.size });
    }
    for axis in (0..dimensions).filter(|_| layout.cuts.is_empty()) {
        let end = layout.items.iter().map(|item| item.position[axis] + item.size[axis]).max().unwrap_or(0);
        let whole = Region { size: layout.size, ..Region::default() };
        pieces.insert(between(whole, axis, end.saturating_add(rules.padding_on(axis)), u32::MAX));
    }
    let inside = move |piece: Region, axis: usize| {
        let [near, far] = stock.border(rules, axis);
        between(piece, axis, near, layout.size[axis] - far)
    };
    let pieces = pieces.into_iter().map(move |piece| (0..dimensions).fold(piece, inside));
    pieces.filter(move |piece| !piece.size[..dimensions].contains(&0))
}

/// What lies of a piece between two places on an axis.
fn between(mut piece: Region, axis: usize, from: u32, to: u32) -> Region {
    let end = (piece.position[axis] + piece.size[axis]).min(to);
    piece.position[axis] = piece.position[axis].max(from).min(end);
    piece.size[axis] = end - piece.position[axis];
    piece
}
