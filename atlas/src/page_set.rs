//! A set of page numbers.

use alloc::vec::Vec;

#[derive(Clone, Default)]
pub(crate) struct PageSet {
    words: Vec<u64>,
    /// No word before this one has a bit.
    start: usize,
    count: u32,
}

impl PageSet {
    #[inline]
    pub(crate) fn count(&self) -> u32 {
        self.count
    }

    pub(crate) fn contains(&self, page: u32) -> bool {
        self.words.get(page as usize / 64).is_some_and(|word| word >> (page % 64) & 1 == 1)
    }

    pub(crate) fn insert(&mut self, page: u32) {
        let index = page as usize / 64;
        self.count += u32::from(!self.contains(page));
        self.words.resize(self.words.len().max(index + 1), 0);
        self.words[index] |= 1 << (page % 64);
        self.start = self.start.min(index);
    }

    pub(crate) fn remove(&mut self, page: u32) {
        if self.contains(page) {
            self.words[page as usize / 64] &= !(1 << (page % 64));
            self.count -= 1;
        }
    }

    pub(crate) fn pop_first(&mut self) -> Option<u32> {
        if self.count == 0 {
            return None;
        }
        while self.words[self.start] == 0 {
            self.start += 1;
        }
        let page = self.start as u32 * 64 + self.words[self.start].trailing_zeros();
        self.remove(page);
        Some(page)
    }
}
