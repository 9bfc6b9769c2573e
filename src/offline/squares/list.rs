//! The input, checked and sorted from the largest square down. A square's rank is its place in that order.

use super::SORTED;
use super::assembly::Place;
use crate::error::{Error, ErrorKind, Result};
use crate::frame::{Frame, Piece, Spot};
use crate::item::{Item, format_sides};
use crate::offline::{Progress, with_room_for};

const ADVICE: &str = "the Square Scheme packs only squares into squares, so use the spec `offline`";

/// The squares of one side, which have the ranks `start..end`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Run {
    pub(super) side: u32,
    pub(super) start: u32,
    pub(super) end: u32,
}

impl Run {
    pub(super) fn count(&self) -> u32 {
        self.end - self.start
    }
}

pub(super) struct List {
    /// The bin's working side.
    pub(super) capacity: u32,
    pub(super) runs: Vec<Run>,
    /// By rank: the complement of the side in the high half, and the item's index in the low one.
    keys: Vec<u64>,
}

impl List {
    pub(super) fn new(frame: &Frame, items: &[Item], progress: &mut Progress) -> Result<Self> {
        let bin: &[u32] = frame.bin_size(false);
        if bin[0] != bin[1] {
            let message: String = format!("the bin {} is not a square; {ADVICE}", format_sides(bin));
            return Err(Error::new(ErrorKind::Unsupported, message));
        }
        let mut keys: Vec<u64> = with_room_for(items.len())?;
        for (index, item) in items.iter().enumerate() {
            let Piece { size, .. } = frame.admit(item).map_err(|error| error.at_item(index))?;
            if size[0] != size[1] {
                let message: String = format!("{} is not a square; {ADVICE}", format_sides(&item.size[..2]));
                return Err(Error::new(ErrorKind::InvalidItem, message).at_item(index));
            }
            keys.push(u64::from(!size[0]) << u32::BITS | index as u64);
        }
        progress.report(SORTED / 4.0)?;
        keys.sort_unstable();
        progress.report(SORTED)?;

        let same_side = |a: &u64, b: &u64| -> bool { side_of(*a) == side_of(*b) };
        let mut runs: Vec<Run> = with_room_for(keys.chunk_by(same_side).count())?;
        for equal in keys.chunk_by(same_side) {
            let start: u32 = runs.last().map_or(0, |run| run.end);
            runs.push(Run { side: side_of(equal[0]), start, end: start + equal.len() as u32 });
        }
        Ok(Self { capacity: frame.capacity[0], runs, keys })
    }

    pub(super) fn count(&self) -> u32 {
        self.keys.len() as u32
    }

    pub(super) fn side(&self, rank: u32) -> u32 {
        side_of(self.keys[rank as usize])
    }

    /// How many squares the first `runs` runs hold.
    pub(super) fn count_in(&self, runs: usize) -> u32 {
        self.runs.get(runs).map_or(self.count(), |run| run.start)
    }

    /// How many runs have a side above `side`.
    pub(super) fn runs_above(&self, side: u32) -> usize {
        self.runs.partition_point(|run| run.side > side)
    }

    /// Places by rank, as spots in input order.
    pub(super) fn spots(&self, places: &[Place]) -> Result<Vec<Spot>> {
        let mut spots: Vec<Spot> = with_room_for(places.len())?;
        spots.resize(places.len(), Spot::default());
        for (&key, place) in self.keys.iter().zip(places) {
            let (position, side): ([u32; 4], u32) = ([place.x, place.y, 0, 0], side_of(key));
            spots[key as u32 as usize] =
                Spot { bin: place.bin.into(), position, size: [side, side, 1, 1], short_bin: false };
        }
        Ok(spots)
    }
}

fn side_of(key: u64) -> u32 {
    !((key >> u32::BITS) as u32)
}
