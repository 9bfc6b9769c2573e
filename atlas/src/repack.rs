//! Packing an atlas's items afresh, from large to small.

use alloc::vec::Vec;

use crate::answers::AtlasMove;
use crate::entry::Entry;
use crate::error::Error;
use crate::frame::{Frame, Piece};
use crate::handle::Atlas;
use crate::item::Item;
use crate::order::{order, sorted};
use crate::pages::Pages;
use crate::slot::{Slot, area};

/// What to sort by, given a width and a height.
pub(crate) type Order = fn(u32, u32) -> (u64, u32);

pub(crate) const BY_AREA: Order = |width, height| (area([width, height]), height);
pub(crate) const ORDERS: [Order; 4] = [
    |width, height| (height.into(), width),
    BY_AREA,
    |width, height| (width.max(height).into(), width.min(height)),
    |width, height| (width.into(), height),
];

/// What an atlas could become.
pub(crate) struct Repacking {
    pub(crate) pages: Pages,
    /// The entries that may differ.
    pub(crate) entries: Vec<Entry>,
}

impl Pages {
    /// [`Self::insert`], compiled once for all repacking.
    #[inline(never)]
    pub(crate) fn place(&mut self, piece: &Piece, limit: u32) -> Option<Slot> {
        self.insert(piece, limit)
    }

    /// A clone, likewise.
    #[inline(never)]
    pub(crate) fn draft(&self) -> Self {
        self.clone()
    }

    /// Places all pieces, from large to small, and returns a slot for each.
    pub(crate) fn place_all(&mut self, pieces: &[Piece], by: Order, limit: u32) -> Option<Vec<Slot>> {
        let key = |piece: &Piece| -> u128 {
            let (first, second) = by(piece.size[0], piece.size[1]);
            u128::from(!first) << 32 | u128::from(!second)
        };
        let mut slots: Vec<Option<Slot>> = alloc::vec![None; pieces.len()];
        for index in order(pieces.iter().map(key)) {
            slots[index] = Some(self.place(&pieces[index], limit)?);
        }
        slots.into_iter().collect()
    }
}

impl Atlas {
    /// Packs the items afresh, into as few of the present pages as it can, and returns those that moved. With an
    /// item in `room_for`, it leaves room there for that one too, so that inserting it next succeeds. It returns
    /// `None` if it finds no such packing. Reserved rectangles stay.
    ///
    /// It places every item four times. [`Self::repack_within`] takes a limit.
    pub fn repack(&mut self, room_for: Option<Item>) -> Result<Option<Vec<AtlasMove>>, Error> {
        let wanted = room_for.map_or(Ok(None), |item| self.pages.frame.admit(item))?;
        if self.pages.empty.count() == self.page_count() {
            return Ok(Some(Vec::new()));
        }
        let found = self.afresh(self.pages.frame, &|entry| entry.is_reserved, wanted, &ORDERS);
        Ok(found.map(|repacking| self.adopt(repacking)))
    }

    /// Packs into the present number of pages of this frame, around the entries that stay. Of the orders that succeed,
    /// it keeps the one with the fewest pages, and then with the least extent on the last.
    pub(crate) fn afresh(
        &self,
        frame: Frame,
        stays: &dyn Fn(&Entry) -> bool,
        wanted: Option<Piece>,
        orders: &[Order],
    ) -> Option<Repacking> {
        let (mut entries, moving): (Vec<Entry>, Vec<Entry>) = self.placed_entries().into_iter().partition(stays);
        let mut fixed: Vec<Slot> = entries.iter().map(|entry| entry.slot).collect();
        let start = Pages::holding(frame, &mut fixed)?;
        entries.iter_mut().zip(fixed).for_each(|(entry, slot)| entry.slot = slot);
        let mut pieces: Vec<Piece> = moving.iter().map(|entry| entry.piece(&frame)).collect::<Option<_>>()?;
        pieces.extend(wanted);

        let attempt = |&by: &Order| -> Option<(Pages, Vec<Slot>)> {
            let mut pages = start.draft();
            pages.place_all(&pieces, by, self.page_count()).map(|slots| (pages, slots))
        };
        let cost = |(pages, _): &(Pages, Vec<Slot>)| {
            (pages.count() - pages.empty.count(), pages.pages.last().map(|page| area(page.reach())))
        };
        let (mut pages, slots) =
            if pieces.is_empty() { (start, Vec::new()) } else { orders.iter().filter_map(attempt).min_by_key(cost)? };
        if let Some(kept_free) = slots.get(moving.len()) {
            pages.remove(kept_free);
        }
        pages.succeed(&self.pages);
        entries.extend(moving.iter().zip(slots).map(|(entry, slot)| entry.moved(slot, &frame)));
        Some(Repacking { pages, entries })
    }

    /// Returns the moves, from the oldest item.
    pub(crate) fn adopt(&mut self, Repacking { pages, entries }: Repacking) -> Vec<AtlasMove> {
        self.pages = pages;
        let mut moves: Vec<AtlasMove> = Vec::new();
        for new in sorted(&entries, |entry| entry.id.0.into()) {
            let old = self.entries.replace(new);
            let (from, to) = (old.placement(&self.pages.frame), new.placement(&self.pages.frame));
            moves.extend((from != to).then_some(AtlasMove { id: new.id, from, to }));
        }
        self.entries.resize(self.entries.len());
        moves
    }
}
