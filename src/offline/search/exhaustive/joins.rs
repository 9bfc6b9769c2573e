//! Whether a few items fit one bin with edge-to-edge cuts, by building from the bottom up (Wang, 1983).
//!
//! Any such layout is two smaller ones side by side. So the search joins pieces two at a time, from single items up,
//! and drops those that waste more than the bin can spare. It first joins only pieces that waste little for their size.

use rustc_hash::FxHashMap;

use super::answer::Answer;
use super::multiset::{Fields, Multiset};
use crate::geometry::cuboid::fits;
use crate::geometry::grid::{Grid, volume};
use crate::offline::budget::Budget;
use crate::offline::instance::Instance;
use crate::rules::Guillotine;

/// The shares of its own volume that a piece may waste, in one pass after another. The last pass misses nothing.
const WASTE_SHARES: [f64; 9] = [0.0, 0.02, 0.04, 0.06, 0.085, 0.12, 0.18, 0.3, 1.0];
/// The most pieces, which bounds the memory.
const MAX_PIECES: usize = 1 << 18;
/// Covers the rounding of volumes, so that no piece is dropped wrongly.
const ROUNDING: f64 = 1e-12;

#[derive(Clone, Copy)]
enum Making {
    Item(u32),
    Join { axis: usize, parts: [u32; 2] },
}

#[derive(Clone, Copy)]
struct Assembly<const D: usize> {
    items: Multiset,
    size: [u32; D],
    /// The stages that it needs if the first divides each axis. All 0 where stages are not limited.
    stages: [u8; D],
    /// Of its items.
    volume: f64,
    origin: Making,
}

struct Joins<'a, const D: usize> {
    fields: &'a Fields,
    rule: Guillotine,
    all: Multiset,
    capacity: [u32; D],
    /// No item is shorter.
    least: [u32; D],
    /// The most volume that can be wasted.
    slack: f64,
    pieces: Vec<Assembly<D>>,
    /// The places of the pieces with the same items.
    rivals: FxHashMap<Multiset, Vec<u32>>,
}

/// A layout of the items of `all`.
pub(super) fn search<const D: usize>(
    instance: &Instance<D>,
    fields: &Fields,
    all: Multiset,
    capacity: [u32; D],
    budget: &mut Budget,
) -> Answer<D> {
    let (mut singles, mut slack) = (Vec::new(), volume(&capacity) * (1.0 + ROUNDING));
    for (index, count) in fields.counts(all) {
        let shape = &instance.shapes[index];
        slack -= shape.least_volume() as f64 * count as f64;
        let single = |size| Assembly {
            items: fields.one(index),
            size,
            stages: [0; D],
            volume: volume(&size),
            origin: Making::Item(index as u32),
        };
        singles.extend(shape.orientations(&capacity).into_iter().map(single));
    }
    let least = std::array::from_fn(|axis| singles.iter().map(|piece| piece.size[axis]).min().unwrap_or(0));
    let rule = instance.rules.cuts();
    for share in WASTE_SHARES {
        let mut joins =
            Joins { fields, rule, all, capacity, least, slack, pieces: singles.clone(), rivals: FxHashMap::default() };
        match joins.close(share, budget) {
            Answer::Impossible => {}
            answer => return answer,
        }
    }
    Answer::Impossible
}

impl<const D: usize> Joins<'_, D> {
    /// Joins each piece with those before it, until one has all items.
    fn close(&mut self, share: f64, budget: &mut Budget) -> Answer<D> {
        let mut sets: Vec<Multiset> = Vec::new();
        while let Some(&piece) = self.pieces.get(sets.len()) {
            let (place, rest) = (sets.len(), self.all - piece.items);
            if rest == 0 {
                return self.answer(place);
            }
            sets.push(piece.items);
            let mut steps = 20 + sets.len();
            for other in (0..sets.len()).filter(|&other| self.fields.contains(rest, sets[other])) {
                steps += 5 * D;
                for axis in 0..D {
                    if let Some(joined) = self.join([place, other], axis, share) {
                        steps += 50;
                        if self.add(joined) && joined.items == self.all {
                            return self.answer(self.pieces.len() - 1);
                        }
                    }
                }
            }
            if !budget.spend(steps) || self.pieces.len() >= MAX_PIECES {
                return Answer::Unsettled;
            }
        }
        Answer::Impossible
    }

    fn answer(&self, whole: usize) -> Answer<D> {
        let mut grids = Vec::new();
        self.lay_out(whole, [0; D], &mut grids);
        Answer::Layout(grids)
    }

    #[inline]
    fn join(&self, parts: [usize; 2], along: usize, share: f64) -> Option<Assembly<D>> {
        let [a, b] = parts.map(|part| &self.pieces[part]);
        (b.size[along] <= self.capacity[along] - a.size[along]).then_some(())?;
        let size = std::array::from_fn(|axis| {
            if axis == along { a.size[axis] + b.size[axis] } else { a.size[axis].max(b.size[axis]) }
        });
        let (items, filled) = (a.items + b.items, a.volume + b.volume);
        (items == self.all || filled * (1.0 + ROUNDING) >= (1.0 - share) * volume(&size)).then_some(())?;
        // What is left of the bin beside it is wasted too, if no item is that thin.
        let claimed: [u32; D] = std::array::from_fn(|axis| {
            if self.capacity[axis] - size[axis] < self.least[axis] { self.capacity[axis] } else { size[axis] }
        });
        (volume(&claimed) - filled <= self.slack).then_some(())?;
        let mut stages = [0; D];
        if self.rule.is_staged() {
            let own = a.stages[along].max(b.stages[along]).max(1);
            stages = std::array::from_fn(|axis| own + u8::from(axis != along));
            (u32::from(self.rule.first_axis.map_or(own, |axis| stages[axis])) <= self.rule.stages).then_some(())?;
        }
        Some(Assembly {
            items,
            size,
            stages,
            volume: filled,
            origin: Making::Join { axis: along, parts: parts.map(|part| part as u32) },
        })
    }

    /// Keeps a piece, unless one with the same items is no larger and needs no more stages.
    fn add(&mut self, piece: Assembly<D>) -> bool {
        let rivals = self.rivals.entry(piece.items).or_default();
        let is_as_good = |rival: &Assembly<D>| {
            fits(&rival.size, &piece.size) && (0..D).all(|axis| rival.stages[axis] <= piece.stages[axis])
        };
        let is_new = !rivals.iter().any(|&rival| is_as_good(&self.pieces[rival as usize]));
        if is_new {
            rivals.push(self.pieces.len() as u32);
            self.pieces.push(piece);
        }
        is_new
    }

    fn lay_out(&self, place: usize, mut low: [u32; D], grids: &mut Vec<Grid<D>>) {
        match self.pieces[place].origin {
            Making::Item(shape) => grids.push(Grid::single(shape, low, self.pieces[place].size)),
            Making::Join { axis, parts } => {
                for part in parts.map(|part| part as usize) {
                    self.lay_out(part, low, grids);
                    low[axis] += self.pieces[part].size[axis];
                }
            }
        }
    }
}
