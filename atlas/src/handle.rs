//! The atlas that callers hold.

use std::fmt;

use rustc_hash::FxHashMap;

use super::answers::{AtlasId, AtlasMove, AtlasPage};
use super::entry::Entry;
use super::pages::Pages;
use super::repack::{Repacking, repack};
use crate::error::{Error, ErrorKind, Result};
use crate::frame::{Frame, Piece};
use crate::geometry::cuboid::narrow;
use crate::geometry::orientation::Turns;
use crate::model::item::{Flaw, Item, Placement, format_sides};
use crate::model::options::Options;
use crate::spec::{Method, Spec};

/// An atlas that has taken more items than this since it was cleared gives its memory back when the last one goes.
const FEW_ITEMS: u64 = 256;

/// Pages on which rectangles come and go, as in a glyph cache. A placement's `bin` is its page.
///
/// An atlas has no worst-case ratio. A call that fails, or finds the atlas full, changes nothing.
///
/// ```
/// use packing::{Atlas, Item, Options, Spec};
///
/// let mut atlas = Atlas::new(&Spec::from_name("atlas")?, [64, 64], 1, &Options::new())?;
/// let (id, _) = atlas.insert(Item::new([64, 40]))?.expect("an empty page has room");
/// assert!(atlas.insert(Item::new([30, 30]))?.is_none());
/// atlas.remove(id)?;
/// assert!(atlas.insert(Item::new([30, 30]))?.is_some());
/// # Ok::<(), packing::Error>(())
/// ```
pub struct Atlas {
    spec: Spec,
    options: Options,
    frame: Frame,
    max_pages: u64,
    pages: Pages,
    entries: FxHashMap<AtlasId, Entry>,
    last_id: u64,
    /// What `last_id` was when it was last cleared.
    cleared_at: u64,
}

impl Atlas {
    /// An atlas of up to `max_pages` pages of this size; 0 is no limit. The spec must be of kind `atlas`, as `"atlas"`
    /// and `"atlas_fast"` are. Of the options, padding, margin and the vertical axis count.
    pub fn new(spec: &Spec, page: [u32; 2], max_pages: u64, options: &Options) -> Result<Self> {
        let Method::Atlas(splits) = *spec.method() else {
            let message = "the spec cannot remove items; an atlas needs one of kind \"atlas\": atlas or atlas_fast";
            return Err(Error::new(ErrorKind::Unsupported, message));
        };
        let frame = Frame::new(spec, &page, options)?;
        Ok(Self {
            spec: spec.clone(),
            options: options.clone(),
            max_pages: if max_pages == 0 { u64::MAX } else { max_pages },
            pages: Pages::new(splits, narrow(&frame.capacity), frame.padding),
            frame,
            entries: FxHashMap::default(),
            last_id: 0,
            cleared_at: 0,
        })
    }

    /// Places an item, or returns `None` if the atlas is full. An item that no empty page could hold is an error.
    ///
    /// An item with a side of 0 always succeeds. It is on no page, and its placement has page 0 and position 0.
    pub fn insert(&mut self, item: Item) -> Result<Option<(AtlasId, Placement)>> {
        let entry = match self.admit(&item)?.map(|piece| self.pages.insert(&piece, self.max_pages)) {
            Some(Some(slot)) => Entry::placed(&item, slot, &self.frame),
            Some(None) => return Ok(None),
            None => Entry::empty(&item),
        };
        self.last_id += 1;
        self.entries.insert(AtlasId(self.last_id), entry);
        Ok(Some((AtlasId(self.last_id), entry.placement(&self.frame))))
    }

    /// Takes an item out, and returns where it was. An id that is not that of a live item is an error.
    pub fn remove(&mut self, id: AtlasId) -> Result<Placement> {
        let entry = self.entries.remove(&id).ok_or_else(|| self.unknown(id))?;
        if let Some(slot) = entry.slot() {
            self.pages.remove(slot);
        }
        if self.entries.is_empty() && self.last_id - self.cleared_at > FEW_ITEMS {
            self.clear();
        }
        Ok(entry.placement(&self.frame))
    }

    /// Takes every item out. Their ids become stale.
    pub fn clear(&mut self) {
        (self.entries, self.cleared_at) = (FxHashMap::default(), self.last_id);
        self.pages.replace_with(self.pages.blank());
    }

    /// Enlarges every page. Each item stays where it is. A shorter side than before is an error.
    pub fn grow(&mut self, page: [u32; 2]) -> Result<()> {
        let old = self.page_size();
        if page[0] < old[0] || page[1] < old[1] {
            let message = format!("a page of {} cannot shrink to {}", format_sides(&old), format_sides(&page));
            return Err(Error::new(ErrorKind::InvalidArgument, message));
        }
        self.frame = Frame::new(&self.spec, &page, &self.options)?;
        self.pages.grow(narrow(&self.frame.capacity));
        Ok(())
    }

    /// Packs the items afresh, into as few of the present pages as it can, and returns those that moved. With an
    /// item in `room_for`, it leaves room there for that one too, so that inserting it next succeeds. It returns
    /// `None` if it finds no such packing.
    ///
    /// The moves happen all at once, and one may end where another starts: copy from the old textures to new ones.
    pub fn repack(&mut self, room_for: Option<Item>) -> Result<Option<Vec<AtlasMove>>> {
        let wanted = room_for.map_or(Ok(None), |item| self.admit(&item))?;
        let mut placed = self.sorted_entries();
        placed.retain(|(_, entry)| entry.slot().is_some());
        if placed.is_empty() {
            return Ok(Some(Vec::new()));
        }
        let pieces = placed.iter().map(|(_, entry)| self.frame.admit(&entry.item(&self.frame))).chain(wanted.map(Ok));
        let pieces: Vec<Piece> = pieces.collect::<Result<_>>()?;
        let Some(Repacking { mut pages, slots }) = repack(&self.pages, &pieces, self.page_count()) else {
            return Ok(None);
        };
        if let Some(reserved) = slots.get(placed.len()) {
            pages.remove(reserved);
        }
        self.pages.replace_with(pages);
        let mut moves = Vec::new();
        for ((id, old), slot) in placed.into_iter().zip(slots) {
            let new = Entry::placed(&old.item(&self.frame), slot, &self.frame);
            self.entries.insert(id, new);
            moves.push(AtlasMove { id, from: old.placement(&self.frame), to: new.placement(&self.frame) });
        }
        moves.retain(|moved| moved.from != moved.to);
        self.entries.shrink_to_fit();
        Ok(Some(moves))
    }

    /// Where a live item lies.
    pub fn placement(&self, id: AtlasId) -> Result<Placement> {
        self.entries.get(&id).map(|entry| entry.placement(&self.frame)).ok_or_else(|| self.unknown(id))
    }

    /// The live items, from the oldest.
    pub fn items(&self) -> Vec<(AtlasId, Placement)> {
        self.sorted_entries().iter().map(|(id, entry)| (*id, entry.placement(&self.frame))).collect()
    }

    /// How many items are live, empty ones included.
    pub fn item_count(&self) -> u64 {
        self.entries.len() as u64
    }

    /// The size of every page.
    pub fn page_size(&self) -> [u32; 2] {
        [0, 1].map(|axis| self.frame.bin_size(false)[axis])
    }

    /// How many pages have been opened, which are numbered from 0. A page that has become empty still counts.
    pub fn page_count(&self) -> u64 {
        self.pages.pages.len() as u64
    }

    /// How much of a page is in use. After an item at the edge of the extent is removed, the first call looks at
    /// every item.
    pub fn page(&self, page: u64) -> Result<AtlasPage> {
        let found = usize::try_from(page).ok().and_then(|page| self.pages.pages.get(page)).ok_or_else(|| {
            let message = format!("there is no page {page}: the atlas has {}, numbered from 0", self.page_count());
            Error::new(ErrorKind::InvalidArgument, message)
        })?;
        if found.items == 0 {
            return Ok(AtlasPage::default());
        }
        let reach = found.reach.get_or_init(|| {
            let slots = self.entries.values().filter_map(Entry::slot).filter(|slot| u64::from(slot.page) == page);
            slots.fold([0; 2], |reach, slot| [0, 1].map(|axis| reach[axis].max(slot.area.high[axis])))
        });
        Ok(AtlasPage {
            items: found.items,
            fill: found.filled as f64 / self.page_size().into_iter().map(u64::from).product::<u64>() as f64,
            extent: reach.map(|side| side - self.frame.padding + 2 * self.frame.margin),
        })
    }

    /// A page that has lost its last item, and has had none since. Each is returned once, from the lowest.
    pub fn take_emptied_page(&mut self) -> Option<u64> {
        self.pages.emptied.pop_first().map(u64::from)
    }

    /// `None` for an empty item.
    #[inline]
    fn admit(&self, item: &Item) -> Result<Option<Piece>> {
        // Reading the sides one by one, as the caller wrote them, spares the processor a stall.
        let ([width, height, third, fourth], Frame { longest, padding, .. }) = (item.size, &self.frame);
        if width.wrapping_sub(1) < longest[0]
            && height.wrapping_sub(1) < longest[1]
            && third | fourth == 0
            && item.rotate <= 1
        {
            let size = [width + padding, height + padding, 1, 1];
            return Ok(Some(Piece { size, turns: Turns::any_if(item.may_rotate()) }));
        }
        self.admit_unusual(item)
    }

    #[inline(never)]
    fn admit_unusual(&self, item: &Item) -> Result<Option<Piece>> {
        if item.flaw(2) == Some(Flaw::Empty) {
            return Ok(None);
        }
        self.frame.admit(item).map(Some)
    }

    fn sorted_entries(&self) -> Vec<(AtlasId, Entry)> {
        let mut entries: Vec<(AtlasId, Entry)> = self.entries.iter().map(|(&id, &entry)| (id, entry)).collect();
        entries.sort_unstable_by_key(|&(id, _)| id);
        entries
    }

    #[cold]
    fn unknown(&self, AtlasId(id): AtlasId) -> Error {
        let cause =
            if (1..=self.last_id).contains(&id) { "its item has been removed" } else { "it was never given out" };
        Error::new(ErrorKind::InvalidArgument, format!("the atlas has no item with the id {id}: {cause}"))
    }
}

impl fmt::Debug for Atlas {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("Atlas");
        fields.field("page_size", &self.page_size()).field("pages", &self.page_count());
        fields.field("items", &self.item_count()).finish_non_exhaustive()
    }
}
