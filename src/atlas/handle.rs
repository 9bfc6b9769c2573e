//! The atlas that callers hold.

use std::fmt;

use packing_atlas::{AtlasId, AtlasPage};

use super::convert::{self, AtlasMove, error, moves, placement};
use crate::error::{Error, ErrorKind, Result};
use crate::model::item::{Item, Placement};
use crate::model::options::Options;
use crate::spec::Spec;
use crate::spec::free_space::Splits;

/// Pages on which rectangles come and go, as in a glyph cache. A placement's `bin` is its page.
///
/// An atlas has no worst-case ratio. A call that fails, or finds the atlas full, changes nothing. A clone gives the same
/// answers as its original to the same calls. The crate `packing-atlas` is the same atlas without the rest of the library.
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
#[derive(Clone)]
pub struct Atlas(packing_atlas::Atlas);

impl Atlas {
    /// An atlas of up to `max_pages` pages of this size; 0 is no limit. The spec must be of kind `atlas`, as `"atlas"`
    /// and `"atlas_fast"` are. Of the options, padding, margin, alignment and the vertical axis count.
    pub fn new(spec: &Spec, page: [u32; 2], max_pages: u64, options: &Options) -> Result<Self> {
        Self::with_splits(spec.method().atlas_splits(), page, max_pages, options)
    }

    /// The same, given all that it needs of the spec.
    pub(crate) fn with_splits(
        splits: Option<Splits>,
        page: [u32; 2],
        max_pages: u64,
        options: &Options,
    ) -> Result<Self> {
        let splits = match splits {
            Some(Splits::Maximal) => packing_atlas::Splits::Maximal,
            Some(Splits::Guillotine) => packing_atlas::Splits::Guillotine,
            None => {
                let message = "the spec cannot remove items; an atlas needs one of kind \"atlas\": atlas or atlas_fast";
                return Err(Error::new(ErrorKind::Unsupported, message));
            }
        };
        let mut own = packing_atlas::Options::new().splits(splits).max_pages(max_pages.try_into().unwrap_or(0));
        own = own.padding(options.padding).margin(options.margin).align(options.align);
        own.is_x_up = options.checked_up_axis(2)? == 0;
        packing_atlas::Atlas::new(page, own).map(Self).map_err(error)
    }

    /// The atlas that [`Self::save`] gave these bytes for, with the same ids, placements and next id. Damaged bytes are
    /// an error.
    ///
    /// The free space is worked out anew, so later items may get other places than they would in the original.
    pub fn restore(bytes: &[u8]) -> Result<Self> {
        packing_atlas::Atlas::restore(bytes).map(Self).map_err(error)
    }

    /// The options, pages and items as bytes, which are the same on every machine. Every later version restores them.
    pub fn save(&self) -> Vec<u8> {
        self.0.save()
    }

    /// The length of what [`Self::save`] returns.
    pub fn saved_size(&self) -> usize {
        self.0.saved_size()
    }

    /// Places an item, or returns `None` if the atlas is full. An item that no empty page could hold is an error.
    ///
    /// An item with a side of 0 always succeeds. It is on no page, and its placement has page 0 and position 0.
    #[inline]
    pub fn insert(&mut self, item: Item) -> Result<Option<(AtlasId, Placement)>> {
        let inserted = self.0.insert(convert::item(&item, convert::rotation(&item, &self.0)?)).map_err(error)?;
        Ok(inserted.map(|(id, at)| (id, placement(at))))
    }

    /// Takes the given rectangle, or returns `None` if an item lies in it or within the padding of it. It becomes an
    /// item that nothing moves, until it is removed.
    ///
    /// The pages up to `page` are opened if need be. A rectangle that is empty, not aligned, or not inside the margin is
    /// an error.
    pub fn reserve(&mut self, page: u64, position: [u32; 2], size: [u32; 2]) -> Result<Option<AtlasId>> {
        self.0.reserve(page.try_into().unwrap_or(u32::MAX), position, size).map_err(error)
    }

    /// Takes an item out, and returns where it was. An id that is not that of a live item is an error.
    #[inline]
    pub fn remove(&mut self, id: AtlasId) -> Result<Placement> {
        self.0.remove(id).map(placement).map_err(error)
    }

    /// Takes every item out, reserved ones too. Their ids become stale.
    pub fn clear(&mut self) {
        self.0.clear();
    }

    /// Enlarges every page. Each item stays where it is. A shorter side than before is an error.
    pub fn grow(&mut self, page: [u32; 2]) -> Result<()> {
        self.0.grow(page).map_err(error)
    }

    /// Makes every page smaller, and returns the items that had to move. A longer side than before is an error.
    ///
    /// None moves if every page's [extent](AtlasPage::extent) fits. Otherwise those that would be cut off go elsewhere
    /// on the present pages, and failing that all are packed afresh. If they do not fit even then, or a reserved
    /// rectangle would be cut off, it returns `None`.
    pub fn shrink(&mut self, page: [u32; 2]) -> Result<Option<Vec<AtlasMove>>> {
        moves(self.0.shrink(page))
    }

    /// Packs the items afresh, into as few of the present pages as it can, and returns those that moved. With an
    /// item in `room_for`, it leaves room there for that one too, so that inserting it next succeeds. It returns
    /// `None` if it finds no such packing. Reserved rectangles stay.
    ///
    /// The moves happen all at once, and one may end where another starts: copy from the old textures to new ones.
    pub fn repack(&mut self, room_for: Option<Item>) -> Result<Option<Vec<AtlasMove>>> {
        moves(self.0.repack(self.wanted(room_for)?))
    }

    /// Like [`Self::repack`], but it places an item at most `limit` times in all, and so moves no more than that many.
    /// Besides, it takes a few passes over the items and the free rectangles.
    ///
    /// With an item in `room_for`, it tries to move few others, and moves none if the item has room. `None` means that
    /// it found no way within the limit. Without one it moves the outermost items of the last pages into gaps further
    /// in, and never returns `None`: call it again while it moves any.
    pub fn repack_within(&mut self, room_for: Option<Item>, limit: u64) -> Result<Option<Vec<AtlasMove>>> {
        moves(self.0.repack_within(self.wanted(room_for)?, limit))
    }

    /// Where a live item lies.
    pub fn placement(&self, id: AtlasId) -> Result<Placement> {
        self.0.placement(id).map(placement).map_err(error)
    }

    /// The live items, from the oldest.
    pub fn items(&self) -> Vec<(AtlasId, Placement)> {
        self.0.items().map(|(id, at)| (id, placement(at))).collect()
    }

    /// How many items are live, empty ones included.
    pub fn item_count(&self) -> u64 {
        self.0.item_count() as u64
    }

    /// The size of every page.
    pub fn page_size(&self) -> [u32; 2] {
        self.0.page_size()
    }

    /// How many pages have been opened, which are numbered from 0. A page that has become empty still counts.
    pub fn page_count(&self) -> u64 {
        self.0.page_count().into()
    }

    /// How much of a page is in use. After an item at the edge of the extent is removed, the first call looks at
    /// every item.
    pub fn page(&self, page: u64) -> Result<AtlasPage> {
        page.try_into().ok().and_then(|page| self.0.page(page)).ok_or_else(|| {
            let message = format!("there is no page {page}: the atlas has {}, numbered from 0", self.page_count());
            Error::new(ErrorKind::InvalidArgument, message)
        })
    }

    /// A page that has lost its last item, and has had none since. Each is returned once, from the lowest.
    pub fn take_emptied_page(&mut self) -> Option<u64> {
        self.0.take_emptied_page().map(u64::from)
    }

    fn wanted(&self, room_for: Option<Item>) -> Result<Option<packing_atlas::Item>> {
        room_for.map(|item| Ok(convert::item(&item, convert::rotation(&item, &self.0)?))).transpose()
    }
}

impl fmt::Debug for Atlas {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}
