//! Rectangles that may turn: each pair of types shares its items out by width and by colour.

use rustc_hash::FxHashMap;

use super::harmonic::{Pool, TypeState};
use super::ref_counts::{BinRefCounts, Holds, Site, close_all};
use super::ruler::{Kind, Ruler};
use super::steps::Steps;
use crate::frame::{Frame, Piece, Spot};
use crate::online::counter::BinCounter;
use crate::online::engine::Engine;
use crate::spec::ratio;
use crate::spec::rotating::Rotating;

/// A pair of types, and the four ways in which its items can go.
struct Cell {
    shares: [u32; 4],
    /// How far each way is behind its share, times the sum of the shares.
    due: [i128; 4],
}

impl Cell {
    /// The way that is furthest behind, counting this item. So none is ever ahead by a whole item.
    fn choose(&mut self, amount: u64) -> usize {
        let earned: [i128; 4] = self.shares.map(|share| i128::from(share) * i128::from(amount));
        self.due.iter_mut().zip(earned).for_each(|(due, earned)| *due += earned);
        let way: usize = (1..4).fold(0, |best, way| if self.due[way] > self.due[best] { way } else { best });
        self.due[way] -= earned.iter().sum::<i128>();
        way
    }
}

pub(in crate::online) struct RotatingPacker {
    ruler: Ruler,
    classes: Steps,
    /// For each of the ruler's kinds, its type in the spec.
    types: Vec<usize>,
    /// As the spec's shares.
    cells: Vec<Vec<Cell>>,
    /// By the rounded width, the kind of the height, and whether the slice is red.
    slices: FxHashMap<(u32, u32, bool), TypeState>,
    /// The groups of slices, by the kind of their width.
    groups: Vec<TypeState>,
    pool: Pool,
    holds: Option<Holds>,
}

impl RotatingPacker {
    pub(in crate::online) fn new(spec: &Rotating, frame: &Frame, track_closed_bins: bool) -> Self {
        let ruler = Ruler::new(&spec.algorithm, &spec.class_step, &frame.exact_capacity[0], None);
        let type_of = |kind: &Kind| -> usize {
            let size = ratio(kind.step, frame.capacity[0]);
            spec.algorithm.types.partition_point(|size_type| size_type.lower >= size)
        };
        let cell = |&shares: &[u32; 4]| -> Cell { Cell { shares, due: [0; 4] } };
        Self {
            classes: Steps::new(ruler.classes().to_vec()),
            types: ruler.kinds.iter().map(type_of).collect(),
            cells: spec.shares.iter().map(|row| row.iter().map(cell).collect()).collect(),
            slices: FxHashMap::default(),
            groups: vec![TypeState::default(); ruler.kinds.len()],
            pool: Pool::default(),
            holds: track_closed_bins.then(Holds::default),
            ruler,
        }
    }
}

impl Engine for RotatingPacker {
    fn place(&mut self, piece: &Piece, counter: &mut BinCounter) -> Spot {
        let Self { ruler, groups, pool, .. } = self;
        let sides: [u32; 2] = [piece.size[0].max(piece.size[1]), piece.size[0].min(piece.size[1])];
        let kinds: [usize; 2] = sides.map(|side| ruler.types.index(side));
        // Within a cell, weight is constant in a large side and proportional to a small one.
        let amount: u64 = (0..2).map(|at| if kinds[at] == 0 { u64::from(sides[at]) } else { 1 }).product();
        let [first, second] = kinds.map(|kind| self.types[kind]);
        let way = self.cells[first][second - first].choose(amount);
        let (across, along, is_red) = (way / 2, 1 - way / 2, way % 2 == 1);

        let width = self.classes.round_up(sides[across]);
        let open_slice = |ref_counts: &mut BinRefCounts| -> Site {
            let (group, kind) = (&mut groups[kinds[across]], &ruler.kinds[kinds[across]]);
            group.place_as(is_red, kind, (0, width), ref_counts, || pool, |ref_counts| ref_counts.open(false))
        };
        let mut ref_counts = BinRefCounts { counter, holds: self.holds.as_mut() };
        let slice = self.slices.entry((width, kinds[along] as u32, is_red)).or_default();
        let unshared = Kind { leaves: 0, ..ruler.kinds[kinds[along]] };
        let no_pool = || -> &mut Pool { unreachable!("a group that leaves nothing never waits") };
        let Site { bin, position, .. } =
            slice.place_as(false, &unshared, (1, sides[along]), &mut ref_counts, no_pool, open_slice);
        ref_counts.release(bin);
        Spot { bin, position, size: [sides[across], sides[along], 1, 1], short_bin: false }
    }

    fn flush(&mut self, counter: &mut BinCounter) {
        self.cells.iter_mut().flatten().for_each(|cell| cell.due = [0; 4]);
        self.groups.fill(TypeState::default());
        (self.slices, self.pool) = Default::default();
        close_all(&mut self.holds, counter);
    }
}
