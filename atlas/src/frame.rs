//! The caller's page and items, and the working coordinates in which they are packed.
//!
//! Each item grows by the padding, and the page loses its margins and gains one padding, so that a plain packing of the
//! grown items is a padded packing of the real ones. With an alignment, an item also *claims* the rest of the blocks that
//! it reaches into, as far as the page goes. Every free rectangle then starts on a block, and none is lost.

use crate::error::Error;
use crate::geometry::fits;
use crate::item::{Item, Rotation};
use crate::options::Options;
use crate::slot::{Rectangle, by_axis};

/// An accepted item in working coordinates. It fits a page as it stands.
#[derive(Clone, Copy)]
pub(crate) struct Piece {
    pub(crate) size: [u32; 2],
    pub(crate) may_turn: bool,
}

impl Piece {
    /// Its other way to lie, if it has one.
    #[inline]
    pub(crate) fn turned(&self) -> Option<[u32; 2]> {
        (self.may_turn && self.size[0] != self.size[1]).then_some([self.size[1], self.size[0]])
    }
}

/// A validated page with its options.
#[derive(Clone, Copy)]
pub(crate) struct Frame {
    pub(crate) page: [u32; 2],
    pub(crate) options: Options,
    /// The page's working sides.
    pub(crate) capacity: [u32; 2],
    /// The longest real sides that an item may have.
    longest: [u32; 2],
    /// Where working coordinates start: the margin, rounded up to a block.
    pub(crate) origin: u32,
    /// The side of a block, at least 1.
    pub(crate) align: u32,
}

impl Frame {
    pub(crate) fn new(page: [u32; 2], options: Options) -> Result<Self, Error> {
        let align: u32 = options.align.max(1);
        let origin: u64 = u64::from(options.margin).next_multiple_of(align.into());
        let borders: u64 = origin + u64::from(options.margin);
        if u64::from(page[0].min(page[1])) <= borders {
            return Err(Error::PageTooSmall(page));
        }
        page[0].max(page[1]).checked_add(options.padding).ok_or(Error::PageTooLarge(page))?;
        let longest = by_axis(|axis| page[axis] - borders as u32);
        let capacity = by_axis(|axis| longest[axis] + options.padding);
        Ok(Self { page, options, capacity, longest, origin: origin as u32, align })
    }

    /// Checks an item, and turns it only if it must. `None` for an empty one.
    #[inline]
    pub(crate) fn admit(&self, item: Item) -> Result<Option<Piece>, Error> {
        let [width, height] = item.size;
        if width.wrapping_sub(1) < self.longest[0]
            && height.wrapping_sub(1) < self.longest[1]
            && item.rotation != Rotation::Always
        {
            return Ok(Some(self.piece(item.size, item.rotation)));
        }
        self.admit_unusual(width, height, item.rotation)
    }

    #[inline(never)]
    fn admit_unusual(&self, width: u32, height: u32, rotation: Rotation) -> Result<Option<Piece>, Error> {
        if width == 0 || height == 0 {
            Ok(None)
        } else if rotation != Rotation::Never && fits(&[height, width], &self.longest) {
            Ok(Some(self.piece([height, width], rotation)))
        } else {
            Err(Error::ItemTooLarge { size: [width, height], page: self.page, longest: self.longest })
        }
    }

    #[inline]
    fn piece(&self, [width, height]: [u32; 2], rotation: Rotation) -> Piece {
        let padding: u32 = self.options.padding;
        Piece { size: [width + padding, height + padding], may_turn: rotation == Rotation::Allowed }
    }

    /// A real rectangle in working coordinates, or why no item could lie there.
    pub(crate) fn locate(&self, position: [u32; 2], size: [u32; 2]) -> Result<Rectangle, &'static str> {
        let is_inside = |axis: usize| -> bool {
            let end: u64 = u64::from(position[axis]) + u64::from(size[axis]);
            position[axis] >= self.origin && end <= u64::from(self.origin + self.longest[axis])
        };
        if size.contains(&0) {
            Err("it has a side of zero")
        } else if position.iter().any(|at| !at.is_multiple_of(self.align)) {
            Err("its position is no multiple of the alignment")
        } else if !is_inside(0) || !is_inside(1) {
            Err("it reaches into the margin, or past the page")
        } else {
            Ok(Rectangle::at(by_axis(|axis| position[axis] - self.origin), self.piece(size, Rotation::Never).size))
        }
    }

    pub(crate) fn round_up(&self, coordinate: u32) -> u32 {
        coordinate.checked_next_multiple_of(self.align).unwrap_or(u32::MAX)
    }

    /// What an item takes of the free space.
    pub(crate) fn claimed(&self, area: &Rectangle) -> Rectangle {
        Rectangle { low: area.low, high: by_axis(|axis| self.round_up(area.high[axis]).min(self.capacity[axis])) }
    }

    /// How the first piece of a page lies: so that the page would hold the most copies of it.
    pub(crate) fn opening_size(&self, piece: &Piece) -> [u32; 2] {
        let copies = |size: [u32; 2]| -> u64 {
            let along = |axis: usize| {
                self.capacity[axis].checked_sub(size[axis]).map(|rest| 1 + rest / self.round_up(size[axis]))
            };
            u64::from(along(0).unwrap_or(0)) * u64::from(along(1).unwrap_or(0))
        };
        piece.turned().filter(|&turned| copies(turned) > copies(piece.size)).unwrap_or(piece.size)
    }
}
