//! Bins (or slices) that hold one colour and wait for the other: the groups (2, ?) and (?, i).

use std::collections::VecDeque;

use super::ref_counts::Site;

/// The waiting places of one colour, by red space. The oldest leaves first, so that bins close early.
#[derive(Debug, Default)]
pub(super) struct Waiting {
    /// Bit k is set when queue k is not empty.
    occupied: u64,
    /// Each site as two words for its bin, then its coordinates before the axis being packed. A waiting
    /// bin so takes 8 bytes, and at most 4 more of spare capacity.
    queues: Vec<VecDeque<u32>>,
}

impl Waiting {
    #[inline(always)]
    pub(super) fn push(&mut self, space: u8, site: &Site, axis: usize) {
        if self.queues.len() <= space.into() {
            self.queues.resize_with(usize::from(space) + 1, VecDeque::new);
        }
        let queue: &mut VecDeque<u32> = &mut self.queues[usize::from(space)];
        if queue.capacity() - queue.len() < 2 + axis {
            queue.reserve_exact(queue.len() / 2 + 2 + axis);
        }
        let bin = site.bin << 1 | u64::from(site.short_bin);
        queue.push_back(bin as u32);
        queue.push_back((bin >> 32) as u32);
        site.position[..axis].iter().for_each(|&coordinate| queue.push_back(coordinate));
        self.occupied |= 1 << space;
    }

    /// Takes a site from the smallest occupied space that is at least `space`.
    #[inline(always)]
    pub(super) fn pop_at_least(&mut self, space: u8, axis: usize) -> Option<Site> {
        let candidates = self.occupied & (u64::MAX << space);
        if candidates == 0 { None } else { self.pop(candidates.trailing_zeros(), axis) }
    }

    /// Takes a site from the largest occupied space that is at most `space`.
    #[inline(always)]
    pub(super) fn pop_at_most(&mut self, space: u8, axis: usize) -> Option<Site> {
        self.pop(self.at_most(space).checked_ilog2()?, axis)
    }

    /// A bit for each occupied space up to `space`.
    #[inline(always)]
    pub(super) fn at_most(&self, space: u8) -> u64 {
        self.occupied & (u64::MAX >> (63 - space))
    }

    #[inline(always)]
    fn pop(&mut self, space: u32, axis: usize) -> Option<Site> {
        let queue: &mut VecDeque<u32> = &mut self.queues[space as usize];
        let bin = u64::from(queue.pop_front()?) | u64::from(queue.pop_front()?) << 32;
        let mut site = Site { bin: bin >> 1, short_bin: bin & 1 == 1, ..Site::default() };
        for coordinate in &mut site.position[..axis] {
            *coordinate = queue.pop_front()?;
        }
        self.occupied ^= u64::from(queue.is_empty()) << space;
        Some(site)
    }
}
