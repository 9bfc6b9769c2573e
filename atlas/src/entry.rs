//! What an atlas keeps of an item. It is small, because removal waits for it to come from memory.

use super::free_space::Slot;
use super::rooms::Rectangle;
use crate::frame::Frame;
use crate::geometry::cuboid::{narrow, widen};
use crate::model::item::{Item, Placement};

/// The page of an empty item.
const NOWHERE: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub(super) struct Entry {
    /// For an empty item, its own size at the origin.
    slot: Slot,
    /// As in [`Item`].
    rotate: u8,
    rotated: bool,
}

impl Entry {
    #[inline]
    pub(super) fn placed(item: &Item, slot: Slot, frame: &Frame) -> Self {
        Self { slot, rotate: item.rotate, rotated: slot.area.size()[0] - frame.padding != item.size[0] }
    }

    pub(super) fn empty(item: &Item) -> Self {
        let slot = Slot { area: Rectangle::at_origin(narrow(&item.size)), page: NOWHERE, node: 0 };
        Self { slot, rotate: item.rotate, rotated: false }
    }

    /// `None` for an empty item.
    #[inline]
    pub(super) fn slot(&self) -> Option<&Slot> {
        (self.slot.page != NOWHERE).then_some(&self.slot)
    }

    #[inline]
    pub(super) fn placement(&self, frame: &Frame) -> Placement {
        let Some(Slot { area, page, .. }) = self.slot() else {
            return Placement { size: widen(self.slot.area.high, 0), ..Placement::default() };
        };
        let ([x, y], [width, height]) = (area.low, area.size());
        Placement {
            bin: (*page).into(),
            position: [x + frame.margin, y + frame.margin, 0, 0],
            size: [width - frame.padding, height - frame.padding, 0, 0],
            rotated: self.rotated,
            ..Placement::default()
        }
    }

    /// The item as it was given.
    pub(super) fn item(&self, frame: &Frame) -> Item {
        let mut size = self.placement(frame).size;
        size.swap(0, usize::from(self.rotated));
        Item { size, rotate: self.rotate }
    }
}
