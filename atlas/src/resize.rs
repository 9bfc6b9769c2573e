//! Changing the size of the pages.

use alloc::vec::Vec;

use crate::answers::AtlasMove;
use crate::entry::Entry;
use crate::error::Error;
use crate::frame::Frame;
use crate::geometry::fits;
use crate::handle::Atlas;
use crate::options::Splits;
use crate::pages::Pages;
use crate::repack::ORDERS;
use crate::slot::{Slot, by_axis};

impl Atlas {
    /// Enlarges every page. Each item stays where it is. A shorter side than before is an error.
    pub fn grow(&mut self, page: [u32; 2]) -> Result<(), Error> {
        let old: Frame = self.pages.frame;
        if !fits(&old.page, &page) {
            return Err(Error::WrongWay { old: old.page, new: page, is_growing: true });
        }
        let new = Frame::new(page, old.options)?;
        // The new room must start on a block. Where the page ends inside one, what items claim of it changes.
        let mut between: Frame = new;
        between.capacity = by_axis(|axis| old.round_up(old.capacity[axis]).min(new.capacity[axis]));
        if between.capacity != old.capacity {
            self.pages = self.rebuilt(between);
        }
        self.pages.frame = new;
        self.pages.free_space.grow(new.capacity);
        if new.options.splits == Splits::Guillotine && page != old.page {
            let claims: Vec<Slot> = self.placed_entries().iter().map(|entry| self.pages.claim(&entry.slot)).collect();
            self.pages.bridges.span(old.capacity, new.capacity, &claims);
        }
        Ok(())
    }

    /// Makes every page smaller, and returns the items that had to move. A longer side than before is an error.
    ///
    /// None moves if every page's [extent](crate::AtlasPage::extent) fits. Otherwise those that would be cut off go
    /// elsewhere on the present pages, and failing that all are packed afresh. If they do not fit even then, or a
    /// reserved rectangle would be cut off, it returns `None`.
    pub fn shrink(&mut self, page: [u32; 2]) -> Result<Option<Vec<AtlasMove>>, Error> {
        if !fits(&page, &self.page_size()) {
            return Err(Error::WrongWay { old: self.page_size(), new: page, is_growing: false });
        }
        let frame = Frame::new(page, self.options())?;
        let is_inside = |entry: &Entry| fits(&entry.slot.area.high, &frame.capacity);
        if self.entries.iter().any(|entry| entry.is_reserved && !is_inside(entry)) {
            return Ok(None);
        }
        let afresh = |stays: &dyn Fn(&Entry) -> bool| self.afresh(frame, stays, None, &ORDERS);
        let found = afresh(&is_inside).or_else(|| afresh(&|entry| entry.is_reserved));
        Ok(found.map(|repacking| self.adopt(repacking)))
    }

    /// The same pages in a frame that holds every item. The entries get their new nodes.
    fn rebuilt(&mut self, frame: Frame) -> Pages {
        let entries = self.placed_entries();
        let mut slots: Vec<Slot> = entries.iter().map(|entry| entry.slot).collect();
        let mut pages = Pages::holding(frame, &mut slots).expect("items do not overlap");
        pages.succeed(&self.pages);
        entries.iter().zip(slots).for_each(|(&entry, slot)| _ = self.entries.replace(Entry { slot, ..entry }));
        pages
    }
}
