//! The upper outline of a sheet that is filled from the bottom up.

/// A level stretch. It starts where the one before it ends.
#[derive(Clone, Copy, Debug)]
struct Ledge {
    end: u32,
    level: u32,
}

/// A ledge that is lower than both its neighbours. A wall is as high as the sheet.
#[derive(Clone, Copy, Debug)]
pub(super) struct Valley {
    index: usize,
    pub(super) start: u32,
    pub(super) level: u32,
    pub(super) width: u32,
    /// How far above it the left and the right neighbour are, and the top of the sheet.
    pub(super) rises: [u32; 2],
    pub(super) room: u32,
}

impl Valley {
    /// Whether a part of this height goes to its right: to a neighbour as high, or else to the higher.
    #[inline]
    pub(super) fn leans_right(&self, height: u32) -> bool {
        let [left, right] = self.rises;
        height != left && (height == right || right > left)
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Outline {
    ledges: Vec<Ledge>,
    height: u32,
}

impl Outline {
    pub(super) fn reset(&mut self, [width, height]: [u32; 2]) {
        self.ledges.clear();
        self.ledges.push(Ledge { end: width, level: 0 });
        self.height = height;
    }

    pub(super) fn copy_from(&mut self, other: &Self) {
        self.ledges.clone_from(&other.ledges);
        self.height = other.height;
    }

    pub(super) fn ledges(&self) -> usize {
        self.ledges.len()
    }

    #[inline]
    fn valley_at(&self, index: usize) -> Valley {
        let (Ledge { end, level }, before) = (self.ledges[index], self.ledges.get(index.wrapping_sub(1)));
        let rise = |other: Option<&Ledge>| other.map_or(self.height, |other| other.level).saturating_sub(level);
        let (start, rises) = (before.map_or(0, |before| before.end), [rise(before), rise(self.ledges.get(index + 1))]);
        Valley { index, start, level, width: end - start, rises, room: self.height - level }
    }

    /// `None` once the sheet is full.
    #[inline]
    pub(super) fn lowest(&self) -> Option<Valley> {
        let index = (0..self.ledges.len()).min_by_key(|&index| self.ledges[index].level)?;
        Some(self.valley_at(index)).filter(|valley| valley.room > 0)
    }

    /// The valley with the least choice of items. `None` once the sheet is full.
    #[inline]
    pub(super) fn narrowest(&self) -> Option<Valley> {
        let valleys = (0..self.ledges.len()).map(|index| self.valley_at(index));
        valleys.filter(|valley| valley.rises[0] > 0 && valley.rises[1] > 0).min_by_key(|valley| valley.width)
    }

    /// Puts a rectangle against one side of a valley, and returns where it starts.
    #[inline]
    pub(super) fn put(&mut self, valley: &Valley, [width, height]: [u32; 2], is_right: bool) -> u32 {
        let (mut index, start) = (valley.index, valley.start + if is_right { valley.width - width } else { 0 });
        if width < valley.width {
            self.ledges.insert(index, Ledge { end: if is_right { start } else { start + width }, level: valley.level });
            index += usize::from(is_right);
        }
        let level = valley.level + height;
        self.ledges[index].level = level;
        if self.ledges.get(index + 1).is_some_and(|next| next.level == level) {
            self.ledges.remove(index);
        }
        if index > 0 && self.ledges[index - 1].level == level {
            self.ledges.remove(index - 1);
        }
        start
    }

    /// Gives up a valley as far as its lower neighbour, and returns the area that this wastes.
    #[inline]
    pub(super) fn give_up(&mut self, valley: &Valley) -> u64 {
        let rise = valley.rises[0].min(valley.rises[1]);
        self.put(valley, [valley.width, rise], false);
        u64::from(valley.width) * u64::from(rise)
    }
}
