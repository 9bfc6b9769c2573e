//! An atlas's pages as pixels, for pages of up to 64 by 64.

use packing::{AtlasPage, Placement};

pub struct PixelMap {
    pub size: [u32; 2],
    pub padding: u32,
    pub margin: u32,
    pub align: u32,
    /// A bit for each pixel that an item covers.
    pub pages: Vec<[u64; 64]>,
}

fn bits(from: u32, to: u32) -> u64 {
    ((1_u128 << to.min(64)) - (1 << from)) as u64
}

impl PixelMap {
    /// The longest sides that an item may have.
    pub fn room(&self) -> [u32; 2] {
        self.size.map(|side| side - self.margin - self.margin.next_multiple_of(self.align))
    }

    pub fn allows(&self, position: [u32; 2], size: [u32; 2]) -> bool {
        let inside = |low: u32, length: u32, side: u32| low >= self.margin && low + length + self.margin <= side;
        (0..2).all(|axis| {
            position[axis].is_multiple_of(self.align) && inside(position[axis], size[axis], self.size[axis])
        })
    }

    pub fn is_free(&self, page: usize, [x, y]: [u32; 2], [width, height]: [u32; 2]) -> bool {
        let mut rows = y.saturating_sub(self.padding)..(y + height + self.padding).min(64);
        self.allows([x, y], [width, height]) && {
            let columns = bits(x.saturating_sub(self.padding), x + width + self.padding);
            rows.all(|row| self.pages[page][row as usize] & columns == 0)
        }
    }

    pub fn has_room(&self, page: usize, size: [u32; 2]) -> bool {
        (0..self.size[0]).any(|x| (0..self.size[1]).any(|y| self.is_free(page, [x, y], size)))
    }

    pub fn draw(&mut self, placement: &Placement) {
        let ([x, y, ..], [width, height, ..]) = (placement.position, placement.size);
        assert!(width * height == 0 || self.is_free(placement.bin as usize, [x, y], [width, height]), "{placement:?}");
        self.flip(placement);
    }

    pub fn flip(&mut self, placement: &Placement) {
        let ([x, y, ..], [width, height, ..]) = (placement.position, placement.size);
        if width > 0 {
            (y..y + height).for_each(|row| self.pages[placement.bin as usize][row as usize] ^= bits(x, x + width));
        }
    }

    pub fn is_empty(&self, page: usize) -> bool {
        self.pages[page] == [0; 64]
    }

    pub fn check(&self, page: usize, report: &AtlasPage) {
        let rows = &self.pages[page];
        let pixels: u32 = rows.iter().map(|row| row.count_ones()).sum();
        assert_eq!(report.fill, f64::from(pixels) / f64::from(self.size[0] * self.size[1]));
        let width = 64 - rows.iter().fold(0, |all, row| all | row).leading_zeros();
        let extent = rows.iter().rposition(|&row| row != 0).map(|last| [width, last as u32 + 1]);
        assert_eq!(report.extent, extent.map_or([0; 2], |extent| extent.map(|side| side + self.margin)));
    }
}
