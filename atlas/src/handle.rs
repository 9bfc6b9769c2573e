//! The atlas that callers hold, and the calls that move no item.

use alloc::vec::Vec;
use core::fmt;
use core::sync::atomic::Ordering::Relaxed;

use crate::answers::{AtlasId, AtlasPage, Placement};
use crate::entries::Entries;
use crate::entry::Entry;
use crate::error::Error;
use crate::frame::Frame;
use crate::item::Item;
use crate::options::Options;
use crate::order::sorted;
use crate::pages::{Pages, UNKNOWN};
use crate::slot::{area, by_axis};

/// An atlas that has taken more items than this since it was cleared gives its memory back when the last one goes.
const FEW_ITEMS: u64 = 256;
/// The most pages that one reservation opens, so that a wild number takes no memory.
const MAX_NEW_PAGES: u32 = 4096;

/// Equal pages on which rectangles come and go.
///
/// A call that fails, or finds the atlas full, changes nothing. A clone gives the same answers as its original to the
/// same calls.
#[derive(Clone)]
pub struct Atlas {
    pub(crate) pages: Pages,
    pub(crate) entries: Entries,
    pub(crate) last_id: u64,
    /// What `last_id` was when it was last cleared.
    cleared_at: u64,
    /// The most pages.
    limit: u32,
}

impl Atlas {
    /// An empty atlas, whose pages have this width and height.
    pub fn new(page: [u32; 2], options: Options) -> Result<Self, Error> {
        let (pages, limit) =
            (Pages::new(Frame::new(page, options)?), options.max_pages.wrapping_sub(1).saturating_add(1));
        Ok(Self { pages, entries: Entries::new(), last_id: 0, cleared_at: 0, limit })
    }

    /// Places an item, or returns `None` if the atlas is full. An item that no empty page could hold is an error.
    ///
    /// An item with a side of 0 always succeeds. It is on no page, and its placement has page 0 and position 0.
    #[inline]
    pub fn insert(&mut self, item: impl Into<Item>) -> Result<Option<(AtlasId, Placement)>, Error> {
        let (item, id): (Item, AtlasId) = (item.into(), AtlasId(self.last_id + 1));
        let entry = match self.pages.frame.admit(item)? {
            None => Entry::empty(id, item),
            Some(piece) => match self.pages.insert(&piece, self.limit) {
                Some(slot) => Entry::placed(id, item, slot, &self.pages.frame),
                None => return Ok(None),
            },
        };
        self.add(entry);
        Ok(Some((id, entry.placement(&self.pages.frame))))
    }

    /// Takes the given rectangle, or returns `None` if an item lies in it or within the padding of it. It becomes an
    /// item that nothing moves, until it is removed.
    ///
    /// The pages up to `page` are opened if need be. A rectangle that is empty, not aligned, or not inside the margin is
    /// an error.
    pub fn reserve(&mut self, page: u32, position: [u32; 2], size: [u32; 2]) -> Result<Option<AtlasId>, Error> {
        let area = self.pages.frame.locate(position, size).map_err(Error::CannotReserve)?;
        if page >= self.limit {
            return Err(Error::CannotReserve("its page is past the limit on pages"));
        }
        if page.saturating_sub(self.page_count()) >= MAX_NEW_PAGES {
            return Err(Error::CannotReserve("its page is more than 4096 past the last"));
        }
        Ok(self.pages.insert_at(page, area).map(|slot| {
            let mut entry = Entry::placed(AtlasId(self.last_id + 1), size.into(), slot, &self.pages.frame);
            entry.is_reserved = true;
            self.add(entry);
            entry.id
        }))
    }

    /// Its id must be the highest so far.
    #[inline(always)]
    pub(crate) fn add(&mut self, entry: Entry) {
        self.last_id = entry.id.0;
        self.entries.insert(entry);
    }

    /// Takes an item out, and returns where it was. An id that is not that of a live item is an error.
    #[inline]
    pub fn remove(&mut self, id: AtlasId) -> Result<Placement, Error> {
        let Some(entry) = self.entries.remove(id) else { return Err(self.unknown(id)) };
        let placement = entry.placement(&self.pages.frame);
        if entry.is_placed() {
            self.pages.remove(&entry.slot);
        }
        if self.entries.len() == 0 && self.last_id - self.cleared_at > FEW_ITEMS {
            self.clear();
        }
        Ok(placement)
    }

    /// Takes every item out, reserved ones too. Their ids become stale.
    pub fn clear(&mut self) {
        let mut pages = Pages::new(self.pages.frame);
        pages.succeed(&self.pages);
        (self.pages, self.entries, self.cleared_at) = (pages, Entries::new(), self.last_id);
    }

    /// Where a live item lies.
    #[inline]
    pub fn placement(&self, id: AtlasId) -> Result<Placement, Error> {
        self.entries.get(id).map(|entry| entry.placement(&self.pages.frame)).ok_or_else(|| self.unknown(id))
    }

    /// The live items, from the oldest.
    pub fn items(&self) -> impl ExactSizeIterator<Item = (AtlasId, Placement)> + use<> {
        let frame: Frame = self.pages.frame;
        self.sorted_entries().into_iter().map(move |entry| (entry.id, entry.placement(&frame)))
    }

    /// How many items are live, empty ones included.
    pub fn item_count(&self) -> usize {
        self.entries.len()
    }

    /// The options that it was made with.
    #[inline]
    pub fn options(&self) -> Options {
        self.pages.frame.options
    }

    /// The size of every page.
    pub fn page_size(&self) -> [u32; 2] {
        self.pages.frame.page
    }

    /// How many pages have been opened, which are numbered from 0. A page that has become empty still counts.
    pub fn page_count(&self) -> u32 {
        self.pages.count()
    }

    /// How much of a page is in use, if it has been opened. After an item at the edge of the extent is removed, the
    /// first call looks at every item.
    pub fn page(&self, number: u32) -> Option<AtlasPage> {
        let (page, frame) = (self.pages.pages.get(number as usize)?, &self.pages.frame);
        if page.items == 0 {
            return Some(AtlasPage::default());
        }
        let mut reach = page.reach();
        if reach.contains(&UNKNOWN) {
            let slots = self.entries.iter().map(|entry| &entry.slot).filter(|slot| slot.page == number);
            reach = slots.fold([0; 2], |reach, slot| by_axis(|axis| reach[axis].max(slot.area.high[axis])));
            page.reach.iter().zip(reach).for_each(|(known, reach)| known.store(reach, Relaxed));
        }
        Some(AtlasPage {
            items: page.items,
            fill: page.filled as f64 / area(frame.page) as f64,
            extent: by_axis(|axis| reach[axis] - frame.options.padding + frame.origin + frame.options.margin),
        })
    }

    /// A page that has lost its last item, and has had none since. Each is returned once, from the lowest.
    pub fn take_emptied_page(&mut self) -> Option<u32> {
        self.pages.emptied.pop_first()
    }

    pub(crate) fn sorted_entries(&self) -> Vec<Entry> {
        sorted(&self.entries.iter().copied().collect::<Vec<Entry>>(), |entry| entry.id.0.into())
    }

    /// Those that take room, from the oldest.
    pub(crate) fn placed_entries(&self) -> Vec<Entry> {
        let mut entries = self.sorted_entries();
        entries.retain(Entry::is_placed);
        entries
    }

    #[cold]
    fn unknown(&self, id: AtlasId) -> Error {
        if (1..=self.last_id).contains(&id.0) { Error::Removed(id) } else { Error::NeverGiven(id) }
    }
}

impl fmt::Debug for Atlas {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("Atlas");
        fields.field("page_size", &self.page_size()).field("pages", &self.page_count());
        fields.field("items", &self.item_count()).finish_non_exhaustive()
    }
}
