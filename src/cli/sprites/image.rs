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

    /// Its sides when it lies so.
    pub(super) fn size_after(&self, turn: Option<Turn>) -> [u32; 2] {
        if turn.is_some() { [self.size[1], self.size[0]] } else { self.size }
    }

    /// Copies the row `y` of it, as it lies, to the middle of `to`, and repeats its ends for `extrude` pixels.
    pub(super) fn draw_row(&self, turn: Option<Turn>, y: u32, extrude: usize, to: &mut [[u8; PIXEL]]) {
        let (before, rest) = to.split_at_mut(extrude);
        let (middle, after) = rest.split_at_mut(self.size_after(turn)[0] as usize);
        let column = |x: u32| (0..self.size[1]).map(move |row| self.row(row)[x as usize]);
        match turn {
            None => middle.copy_from_slice(self.row(y)),
            Some(Turn::Clockwise) => middle.iter_mut().rev().zip(column(y)).for_each(|(to, from)| *to = from),
            Some(Turn::CounterClockwise) => {
                middle.iter_mut().zip(column(self.size[0] - 1 - y)).for_each(|(to, from)| *to = from)
            }
        }
        before.fill(middle[0]);
        after[..extrude].fill(middle[middle.len() - 1]);
    }
}

fn is_visible(pixel: &[u8; PIXEL]) -> bool {
    pixel[3] > 0
}
