//! Best fit in two and three dimensions.
//!
//! A bin's free space is split into disjoint regions, and each region is a list of maximal boxes,
//! which may overlap. A piece normally cuts only itself out of its region. In a crowded region it
//! cuts out the whole box that it chose, and that box becomes a new region: so no list grows long.
//! Guillotine layouts do that every time. The boxes beside and above a piece then overlap until one
//! of them is used, which puts off the choice of the first cut for as long as possible.

use super::cuboid::{Carver, Cuboid, Space, narrow, volume};
use super::fit::{for_each_pose, opening_pose};
use super::index::{Match, SizeIndex};
use super::{Fitter, Ledger};
use crate::frame::{Piece, Spot};
use crate::item::Sides;
use crate::spec::free_space::{BestFit, Splits};

/// A region with this many boxes is crowded.
const CROWD: usize = 64;
/// A region forgets its smallest boxes beyond this many.
const REGION_LIMIT: usize = 4 * CROWD;
/// At a limit, one in this many bins or regions goes, so that the cost of ranking them is shared.
const EVICTION_SHARE: usize = 8;

#[derive(Debug)]
struct Region<const D: usize> {
    /// Each tagged with its entry in the index. Never empty between two pieces.
    spaces: Vec<Space<D, u32>>,
    /// The place of its bin in `Boxes::bins`.
    bin: u32,
    /// The clock when it last took a piece.
    used: u64,
}

#[derive(Clone, Copy, Debug)]
struct OpenBin {
    number: u64,
    /// The bin closes when this falls to 0.
    regions: u32,
}

#[derive(Debug)]
pub(super) struct Boxes<const D: usize> {
    spec: BestFit,
    capacity: [u32; D],
    index: SizeIndex<D>,
    regions: Vec<Region<D>>,
    bins: Vec<OpenBin>,
    /// The places in `bins` of those that have closed.
    vacant: Vec<u32>,
    /// How many pieces are placed.
    clock: u64,
    carver: Carver<D>,
}

impl<const D: usize> Boxes<D> {
    pub(super) fn new(spec: &BestFit, capacity: &Sides) -> Self {
        let capacity: [u32; D] = narrow(capacity);
        Self {
            spec: *spec,
            capacity,
            index: SizeIndex::new(&capacity),
            regions: Vec::new(),
            bins: Vec::new(),
            vacant: Vec::new(),
            clock: 0,
            carver: Carver::default(),
        }
    }

    /// Makes a region of `room`, with a piece of this size in its corner.
    fn start_region(&mut self, bin: u32, room: &Cuboid<D>, size: [u32; D]) {
        let mut spaces: Vec<Space<D, u32>> = Vec::with_capacity(4);
        for (axis, side) in size.into_iter().enumerate() {
            let mut cuboid: Cuboid<D> = *room;
            cuboid.low[axis] += side;
            if cuboid.low[axis] < cuboid.high[axis] {
                spaces.push(Space { cuboid, tag: self.index.insert(cuboid.size(), self.regions.len()) });
            }
        }
        if !spaces.is_empty() {
            self.bins[bin as usize].regions += 1;
            self.regions.push(Region { spaces, bin, used: self.clock });
        }
    }

    fn cut(&mut self, place: usize, hole: &Cuboid<D>) {
        let spaces: &mut Vec<Space<D, u32>> = &mut self.regions[place].spaces;
        for &cuboid in self.carver.carve(spaces, hole, |entry| self.index.remove(entry)) {
            spaces.push(Space { cuboid, tag: self.index.insert(cuboid.size(), place) });
        }
        if spaces.len() > REGION_LIMIT {
            spaces.sort_by(|a, b| volume(&b.cuboid.size()).total_cmp(&volume(&a.cuboid.size())));
            spaces.drain(REGION_LIMIT - CROWD..).for_each(|space| self.index.remove(space.tag));
        }
    }

    /// Forgets a region. The last one takes its place.
    fn remove_region(&mut self, place: usize, ledger: &mut Ledger) {
        let region: Region<D> = self.regions.swap_remove(place);
        region.spaces.iter().for_each(|space| self.index.remove(space.tag));
        if let Some(moved) = self.regions.get(place) {
            moved.spaces.iter().for_each(|space| self.index.set_owner(space.tag, place));
        }
        self.bins[region.bin as usize].regions -= 1;
        self.close_if_spent(region.bin, ledger);
    }

    fn close_if_spent(&mut self, bin: u32, ledger: &mut Ledger) {
        if let OpenBin { number, regions: 0 } = self.bins[bin as usize] {
            ledger.close(number);
            self.vacant.push(bin);
        }
    }

    /// How much a region promises: more for a large box, and less the longer no piece has wanted it.
    fn worth(&self, region: &Region<D>) -> f32 {
        let largest: f32 = region.spaces.iter().map(|space| volume(&space.cuboid.size())).fold(0.0, f32::max);
        largest / (self.clock - region.used + 1) as f32
    }

    #[cold]
    fn evict_bins(&mut self, ledger: &mut Ledger) {
        // The limit is reached, so no place is vacant.
        let mut worths: Vec<f32> = vec![0.0; self.bins.len()];
        for region in &self.regions {
            worths[region.bin as usize] = worths[region.bin as usize].max(self.worth(region));
        }
        let doomed: Vec<bool> = least_worthy(&worths);
        for place in (0..self.regions.len()).rev() {
            if doomed[self.regions[place].bin as usize] {
                self.remove_region(place, ledger);
            }
        }
    }

    #[inline]
    fn limit_spaces(&mut self, ledger: &mut Ledger) {
        while self.index.len() > self.spec.free_boxes {
            let worths: Vec<f32> = self.regions.iter().map(|region| self.worth(region)).collect();
            for (place, _) in least_worthy(&worths).iter().enumerate().rev().filter(|(_, doomed)| **doomed) {
                self.remove_region(place, ledger);
            }
        }
    }
}

/// Marks the share of `worths` that is to go, which is at least one.
fn least_worthy(worths: &[f32]) -> Vec<bool> {
    // Floats that are not negative are ordered as their bits are.
    let mut ranked: Vec<u64> =
        worths.iter().zip(0..).map(|(worth, place)| u64::from(worth.to_bits()) << 32 | place).collect();
    let count: usize = worths.len().div_ceil(EVICTION_SHARE);
    ranked.select_nth_unstable(count - 1);
    let mut doomed: Vec<bool> = vec![false; worths.len()];
    ranked[..count].iter().for_each(|&key| doomed[key as u32 as usize] = true);
    doomed
}

impl<const D: usize> Fitter for Boxes<D> {
    fn place_in_open_bin(&mut self, piece: &Piece, ledger: &mut Ledger) -> Option<Spot> {
        let mut best: Match<D> = Match::NONE;
        for_each_pose(narrow(&piece.size), piece.may_rotate, |pose| self.index.search(&pose, &mut best));
        if best.misfit.is_infinite() {
            return None;
        }
        self.clock += 1;
        let place: usize = self.index.owner(best.entry);
        let region: &mut Region<D> = &mut self.regions[place];
        region.used = self.clock;
        let bin: u32 = region.bin;
        let chosen: Option<&Space<D, u32>> = region.spaces.iter().find(|space| space.tag == best.entry);
        let room: Cuboid<D> = chosen.expect("an entry is in its owner's list").cuboid;
        let taken: Cuboid<D> = Cuboid::at(room.low, best.size);
        if self.spec.splits == Splits::Guillotine || region.spaces.len() >= CROWD {
            self.cut(place, &room);
            self.start_region(bin, &room, best.size);
        } else {
            self.cut(place, &taken);
        }
        let spot: Spot = taken.spot(self.bins[bin as usize].number);
        if self.regions[place].spaces.is_empty() {
            self.remove_region(place, ledger);
        }
        self.limit_spaces(ledger);
        Some(spot)
    }

    fn place_in_new_bin(&mut self, piece: &Piece, ledger: &mut Ledger) -> Spot {
        self.clock += 1;
        if self.bins.len() - self.vacant.len() >= self.spec.open_bins {
            self.evict_bins(ledger);
        }
        let opened: OpenBin = OpenBin { number: ledger.open(), regions: 0 };
        let bin: u32 = self.vacant.pop().unwrap_or_else(|| {
            self.bins.push(opened);
            self.bins.len() as u32 - 1
        });
        self.bins[bin as usize] = opened;
        let size: [u32; D] = opening_pose(narrow(&piece.size), piece.may_rotate, &self.capacity);
        self.start_region(bin, &Cuboid::at_origin(self.capacity), size);
        self.close_if_spent(bin, ledger);
        self.limit_spaces(ledger);
        Cuboid::at_origin(size).spot(opened.number)
    }

    fn close_all(&mut self, ledger: &mut Ledger) {
        for place in (0..self.regions.len()).rev() {
            self.remove_region(place, ledger);
        }
    }
}
