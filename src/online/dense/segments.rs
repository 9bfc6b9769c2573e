//! Best Fit in one dimension: each piece goes into the fullest open bin that has room for it, or into the one
//! that the steady rule chooses.

use std::collections::BTreeSet;

use super::fitter::{Fit, Fitter};
use super::steady::Steady;
use crate::frame::Piece;
use crate::geometry::cuboid::Cuboid;
use crate::model::item::Sides;
use crate::online::counter::BinCounter;
use crate::spec::free_space::BestFit;

#[derive(Debug)]
pub(super) struct Segments {
    capacity: u32,
    limit: usize,
    /// The room and the number of each open bin.
    open: BTreeSet<(u32, u64)>,
    steady: Option<Box<Steady>>,
}

impl Segments {
    pub(super) fn new(spec: &BestFit, capacity: &Sides) -> Self {
        let steady = spec.is_steady.then(|| Box::new(Steady::new(capacity[0])));
        // A bin has one free box.
        Self { capacity: capacity[0], limit: spec.open_bins.min(spec.free_boxes), open: BTreeSet::new(), steady }
    }

    /// The oldest of the fullest bins that have this much room.
    fn tightest(&self, room: u32) -> Option<(u32, u64)> {
        self.open.range((room, 0)..).next().copied()
    }

    fn remove(&mut self, room: u32, bin: u64) {
        self.open.remove(&(room, bin));
        if let Some(steady) = &mut self.steady {
            steady.remove_bin(room, || self.open.range((room, 0)..).next().map_or(room, |&(next, _)| next));
        }
    }

    fn fill(&mut self, room: u32, bin: u64, length: u32, counter: &mut BinCounter) -> Fit<1> {
        if room == length {
            counter.close(bin);
        } else {
            self.open.insert((room - length, bin));
            self.steady.iter_mut().for_each(|steady| steady.add_bin(room - length));
        }
        Fit { bin, taken: Cuboid::at([self.capacity - room], [length]) }
    }
}

impl Fitter<1> for Segments {
    fn place_in_open_bin(&mut self, piece: &Piece, counter: &mut BinCounter) -> Option<Fit<1>> {
        let mut found = self.tightest(piece.size[0]);
        if let Some(steady) = &mut self.steady {
            let room = steady.choose(piece.size[0], found.map(|(room, _)| room))?;
            found = found.filter(|&(own, _)| own == room).or_else(|| self.tightest(room));
        }
        let (room, bin) = found?;
        self.remove(room, bin);
        Some(self.fill(room, bin, piece.size[0], counter))
    }

    fn place_in_new_bin(&mut self, piece: &Piece, counter: &mut BinCounter) -> Fit<1> {
        if self.open.len() >= self.limit
            && let Some(&(room, fullest)) = self.open.first()
        {
            self.remove(room, fullest);
            counter.close(fullest);
        }
        self.fill(self.capacity, counter.open(), piece.size[0], counter)
    }

    fn close_all(&mut self, counter: &mut BinCounter) {
        std::mem::take(&mut self.open).into_iter().for_each(|(_, bin)| counter.close(bin));
        self.steady.iter_mut().for_each(|steady| **steady = Steady::new(self.capacity));
    }
}
