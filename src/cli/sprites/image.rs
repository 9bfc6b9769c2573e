//! Pixels, and how they are cut, turned and drawn.

use anyhow::Result;

use crate::error::Error;

/// The bytes of a pixel: red, green, blue, and an alpha that they are not multiplied by.
pub(super) const PIXEL: usize = 4;

/// Rows from the top. No side is zero.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct Image {
    pub(super) size: [u32; 2],
    pub(super) bytes: Vec<u8>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Turn {
    Clockwise,
    CounterClockwise,
}

impl Image {
    pub(super) fn transparent(size: [u32; 2]) -> Result<Self> {
        let (length, mut bytes) = (size[0] as usize * size[1] as usize * PIXEL, Vec::new());
        bytes.try_reserve_exact(length).map_err(Error::out_of_memory)?;
        bytes.resize(length, 0);
        Ok(Self { size, bytes })
    }

    fn row(&self, y: u32) -> &[[u8; PIXEL]] {
        &self.bytes.as_chunks().0[y as usize * self.size[0] as usize..][..self.size[0] as usize]
    }

    fn row_mut(&mut self, y: u32) -> &mut [[u8; PIXEL]] {
        &mut self.bytes.as_chunks_mut().0[y as usize * self.size[0] as usize..][..self.size[0] as usize]
    }

    pub(super) fn is_blank(&self) -> bool {
        !self.bytes.as_chunks().0.iter().any(is_visible)
    }

    /// What is inside its transparent border, and where that starts. Of a blank image one pixel is left.
    pub(super) fn trimmed(&self) -> Result<(Self, [u32; 2])> {
        let shows = |&y: &u32| self.row(y).iter().any(is_visible);
        let Some((top, bottom)) = (0..self.size[1]).find(shows).zip((0..self.size[1]).rfind(shows)) else {
            return Ok((Self::transparent([1, 1])?, [0, 0]));
        };
        let rows = || (top..=bottom).map(|y| self.row(y));
        let left = rows().filter_map(|row| row.iter().position(is_visible)).min().unwrap_or(0);
        let right = rows().filter_map(|row| row.iter().rposition(is_visible)).max().unwrap_or(0);
        let mut inner = Self::transparent([(right - left + 1) as u32, bottom - top + 1])?;
        for (y, row) in (0..).zip(rows()) {
            inner.row_mut(y).copy_from_slice(&row[left..=right]);
        }
        Ok((inner, [left as u32, top]))
    }

    pub(super) fn turned(&self, turn: Turn) -> Result<Self> {
        let [width, height] = self.size;
        let mut turned = Self::transparent([height, width])?;
        for y in 0..height {
            for (x, &pixel) in (0..).zip(self.row(y)) {
                let (column, row) = if turn == Turn::Clockwise { (height - 1 - y, x) } else { (y, width - 1 - x) };
                turned.row_mut(row)[column as usize] = pixel;
            }
        }
        Ok(turned)
    }

    /// Copies `sprite` to this corner, and repeats its edge for `extrude` pixels around it.
    pub(super) fn draw(&mut self, sprite: &Self, [x, y]: [u32; 2], extrude: u32) {
        let (x, width, border) = (x as usize, sprite.size[0] as usize, extrude as usize);
        for row in y - extrude..y + sprite.size[1] + extrude {
            let (from, to) = (sprite.row(row.saturating_sub(y).min(sprite.size[1] - 1)), self.row_mut(row));
            to[x - border..x].fill(from[0]);
            to[x..x + width].copy_from_slice(from);
            to[x + width..x + width + border].fill(from[width - 1]);
        }
    }
}

fn is_visible(pixel: &[u8; PIXEL]) -> bool {
    pixel[3] > 0
}
