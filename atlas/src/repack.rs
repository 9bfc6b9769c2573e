//! Packing an atlas's items afresh, from large to small.

use std::cmp::Reverse;

use super::free_space::Slot;
use super::pages::Pages;
use crate::frame::Piece;

/// What to sort by, given a width and a height.
type Order = fn(u64, u64) -> (u64, u64);

const ORDERS: [Order; 4] = [
    |width, height| (height, width),
    |width, height| (width * height, height),
    |width, height| (width.max(height), width.min(height)),
    |width, height| (width, height),
];

pub(super) struct Repacking {
    pub(super) pages: Pages,
    /// One for each piece.
    pub(super) slots: Vec<Slot>,
}

/// Packs into at most `limit` pages like those of `model`. Of the orders that succeed, it keeps the one with the
/// fewest pages, and then with the least extent on the last.
pub(super) fn repack(model: &Pages, pieces: &[Piece], limit: u64) -> Option<Repacking> {
    let attempt = |key: Order| -> Option<Repacking> {
        let mut order: Vec<(usize, &Piece)> = pieces.iter().enumerate().collect();
        order.sort_by_key(|(_, piece)| Reverse(key(piece.size[0].into(), piece.size[1].into())));
        let mut pages = model.blank();
        let placed = order.into_iter().map(|(index, piece)| Some((index, pages.insert(piece, limit)?)));
        let mut slots: Vec<(usize, Slot)> = placed.collect::<Option<_>>()?;
        slots.sort_unstable_by_key(|&(index, _)| index);
        Some(Repacking { pages, slots: slots.into_iter().map(|(_, slot)| slot).collect() })
    };
    ORDERS.into_iter().filter_map(attempt).min_by_key(|Repacking { pages: Pages { pages, .. }, .. }| {
        let reach = pages.last().and_then(|page| page.reach.get());
        (pages.len(), reach.map(|&[x, y]| u64::from(x) * u64::from(y)))
    })
}
