//! What an atlas keeps of an item. It is small, because removal waits for it to come from memory.

use crate::answers::{AtlasId, Placement};
use crate::frame::{Frame, Piece};
use crate::item::{Item, Rotation};
use crate::slot::{Rectangle, Slot};

/// The page of an empty item.
const NOWHERE: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub(crate) id: AtlasId,
    /// For an empty item, its own size at the origin.
    pub(crate) slot: Slot,
    pub(crate) rotation: Rotation,
    pub(crate) rotated: bool,
    /// Whether it must stay where it is.
    pub(crate) is_reserved: bool,
    /// Its link among the [`Entries`](crate::entries::Entries).
    pub(crate) next: u32,
}

impl Entry {
    #[inline]
    pub(crate) fn placed(id: AtlasId, item: Item, slot: Slot, frame: &Frame) -> Self {
        let rotated: bool = slot.area.size()[0] - frame.options.padding != item.size[0];
        Self { id, slot, rotation: item.rotation, rotated, is_reserved: false, next: 0 }
    }

    #[inline]
    pub(crate) fn empty(id: AtlasId, item: Item) -> Self {
        let slot = Slot { area: Rectangle::at_origin(item.size), page: NOWHERE, node: 0 };
        Self { id, slot, rotation: item.rotation, rotated: false, is_reserved: false, next: 0 }
    }

    /// The same item in another slot.
    pub(crate) fn moved(&self, slot: Slot, frame: &Frame) -> Self {
        Self::placed(self.id, self.item(frame), slot, frame)
    }

    /// False for an empty item.
    #[inline]
    pub(crate) fn is_placed(&self) -> bool {
        self.slot.page != NOWHERE
    }

    pub(crate) fn may_move(&self) -> bool {
        self.is_placed() && !self.is_reserved
    }

    #[inline]
    pub(crate) fn placement(&self, frame: &Frame) -> Placement {
        let Slot { area, page, .. } = self.slot;
        if !self.is_placed() {
            return Placement { size: area.high, ..Placement::default() };
        }
        let ([x, y], [width, height], padding) = (area.low, area.size(), frame.options.padding);
        let (position, size) = ([x + frame.origin, y + frame.origin], [width - padding, height - padding]);
        Placement { bin: page, position, size, rotated: self.rotated }
    }

    /// `None` if the item is empty, or too large for the frame.
    pub(crate) fn piece(&self, frame: &Frame) -> Option<Piece> {
        frame.admit(self.item(frame)).ok().flatten()
    }

    /// The item as it was given.
    fn item(&self, frame: &Frame) -> Item {
        let mut size = self.placement(frame).size;
        size.swap(0, usize::from(self.rotated));
        Item { size, rotation: self.rotation }
    }
}
