//! Repacking within a limit on the work, by moving a few items.

use alloc::vec::Vec;

use crate::answers::{AtlasId, AtlasMove};
use crate::entry::Entry;
use crate::error::Error;
use crate::frame::Piece;
use crate::handle::Atlas;
use crate::item::Item;
use crate::options::Splits;
use crate::order::lowest;
use crate::repack::{BY_AREA, ORDERS, Repacking};
use crate::slot::{Rectangle, Slot, by_axis};

/// How many times as many items each attempt to make room lifts as the one before.
const WIDENING: usize = 3;
/// How many places are tried for an item that is to move inwards.
const TRIES: usize = 3;

impl Atlas {
    /// Like [`Self::repack`], but it places an item at most `limit` times in all, and so moves no more than that many.
    /// Besides, it takes a few passes over the items and the free rectangles.
    ///
    /// With an item in `room_for`, it tries to move few others, and moves none if the item has room. `None` means that
    /// it found no way within the limit. Without one it moves the outermost items of the last pages into gaps further
    /// in, and never returns `None`: call it again while it moves any.
    pub fn repack_within(&mut self, room_for: Option<Item>, limit: u64) -> Result<Option<Vec<AtlasMove>>, Error> {
        let limit: usize = limit.try_into().unwrap_or(usize::MAX);
        let found = match room_for.map(|item| self.pages.frame.admit(item)).transpose()? {
            None => self.draw_in(limit),
            Some(Some(piece)) if self.page_count() > 0 && !self.pages.has_room(&piece) => {
                return Ok(self.make_room(piece, limit).map(|repacking| self.adopt(repacking)));
            }
            Some(_) => None,
        };
        Ok(Some(found.map_or(Vec::new(), |repacking| self.adopt(repacking))))
    }

    /// Up to `count` of the entries that may move, from the lowest rank. Those without a rank are left out.
    fn ranked(&self, count: usize, rank: &dyn Fn(&Slot) -> Option<u64>) -> Vec<Entry> {
        let key = |entry: &Entry| Some(u128::from(rank(&entry.slot)?) << 64 | u128::from(entry.id.0));
        let keys = self.entries.iter().filter(|entry| entry.may_move()).filter_map(key);
        lowest(keys, count).into_iter().filter_map(|key| self.entries.get(AtlasId(key as u64)).copied()).collect()
    }

    /// Clears a window where the piece most nearly fits. Failing that it packs afresh, in as many orders as it can afford.
    fn make_room(&self, piece: Piece, mut left: usize) -> Option<Repacking> {
        let frame = &self.pages.frame;
        let (room, page) = self.pages.free_space.nearest_fit(piece.size)?;
        let low = by_axis(|axis| room.low[axis].min(frame.capacity[axis] - piece.size[axis]));
        let window = Rectangle::at(by_axis(|axis| low[axis] - low[axis] % frame.align), piece.size);
        let distance = |Slot { area, page: its_page, .. }: &Slot| -> Option<u64> {
            let gap = |axis: usize| {
                let (low, high) = (area.low[axis].max(window.low[axis]), area.high[axis].min(window.high[axis]));
                (u64::from(low) + 1).saturating_sub(high.into())
            };
            (*its_page == page).then(|| gap(0).max(gap(1)))
        };

        let whole: usize = 1 + self.entries.iter().filter(|entry| entry.may_move()).count();
        let kept_back: usize = if left / 2 >= whole { whole } else { 0 };
        let near = self.ranked(left, &distance);
        let mut count: usize = near.partition_point(|entry| entry.slot.area.overlaps(&window));
        while count < left - kept_back {
            left -= count + 1;
            if let Some(repacking) = self.clear_window(page, window, &near[..count]) {
                return Some(repacking);
            }
            let wider: usize = (count * WIDENING + 1).min(near.len()).min((left - kept_back).saturating_sub(1));
            if wider <= count {
                break;
            }
            count = wider;
        }
        let orders = ORDERS.get(..left / whole).unwrap_or(&ORDERS);
        orders.first().and_then(|_| self.afresh(*frame, &|entry| entry.is_reserved, Some(piece), orders))
    }

    /// Lifts these items, and puts them back anywhere but in the window.
    fn clear_window(&self, page: u32, window: Rectangle, lifted: &[Entry]) -> Option<Repacking> {
        let (mut pages, frame) = (self.pages.draft(), &self.pages.frame);
        lifted.iter().for_each(|entry| pages.remove(&entry.slot));
        // A reserved rectangle may lie in the window, and another place must then do.
        let elsewhere = Piece { size: window.size(), may_turn: false };
        let kept_free = pages.insert_at(page, window).or_else(|| pages.place(&elsewhere, self.page_count()))?;
        let pieces: Vec<Piece> = lifted.iter().filter_map(|entry| entry.piece(frame)).collect();
        let slots = pages.place_all(&pieces, BY_AREA, self.page_count())?;
        pages.remove(&kept_free);
        if frame.options.splits == Splits::Guillotine && !pages.empty.contains(kept_free.page) {
            pages.bridges.add(kept_free.page, frame.claimed(&kept_free.area));
        }
        Some(Repacking {
            pages,
            entries: lifted.iter().zip(slots).map(|(entry, slot)| entry.moved(slot, frame)).collect(),
        })
    }

    /// Moves the outermost items to earlier pages, or nearer to the origin. `None` if none moves.
    fn draw_in(&self, mut left: usize) -> Option<Repacking> {
        let (mut pages, frame) = (self.pages.draft(), &self.pages.frame);
        let scale: [u64; 2] = by_axis(|axis| u64::MAX / u64::from(frame.capacity[axis]));
        let outness = |slot: &Slot| -> u64 {
            let share = |axis: usize| (u64::from(slot.area.high[axis]) * scale[axis]) >> 32;
            u64::from(slot.page) << 32 | share(0).max(share(1))
        };
        // What is vacated or turned down stays taken until the end, or best fit would offer it again.
        let (mut entries, mut blocked): (Vec<Entry>, Vec<Slot>) = (Vec::new(), Vec::new());
        for entry in self.ranked(left, &|slot| Some(!outness(slot))) {
            let piece = entry.piece(frame)?;
            for _ in 0..TRIES.min(left) {
                left -= 1;
                let Some(slot) = pages.place(&piece, 0) else { break };
                if outness(&slot) < outness(&entry.slot) {
                    blocked.push(entry.slot);
                    entries.push(entry.moved(slot, frame));
                    break;
                }
                blocked.push(slot);
            }
        }
        blocked.iter().for_each(|slot| pages.remove(slot));
        (!entries.is_empty()).then_some(Repacking { pages, entries })
    }
}
