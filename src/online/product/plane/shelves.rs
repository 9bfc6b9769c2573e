//! The algorithm B of a plane, which sets slices side by side in bins.
//!
//! A blue group that leaves room for a red one starts to wait, unless a red one is waiting for it. While none is, its
//! shelf runs *ahead*: it opens bins as plain Harmonic does, and they join their queue before anything looks at that.

use super::site::Site;
use crate::online::counter::BinCounter;
use crate::online::product::blueprint::Lane;
use crate::online::product::harmonic::{Pool, TypeState};
use crate::online::product::ref_counts::BinRefCounts;
use crate::online::product::ruler::Kind;

/// Fewer bins than this may open before the queues [catch up](Colours::catch_up).
pub(super) const NOTES: usize = 256;

/// The open blue group of one type. Most slices need nothing else.
#[derive(Clone, Copy)]
pub(super) struct Shelf {
    /// Where its next slice goes.
    pub(super) next: Site,
    /// How many more slices are sure to be blue, and to start no group that must look at the queues.
    pub(super) plain: i32,
    /// 0, unless it runs ahead: then twice the red space that it leaves, plus its lane.
    pub(super) queue: u8,
}

/// The rest of B's state, for the slices that are not plain.
pub(super) struct Colours {
    types: Vec<Colour>,
    /// One for each lane.
    pools: [Pool; 2],
    /// For each lane, the shelves that run ahead.
    ahead: [Vec<usize>; 2],
    /// The `queue` of the shelf that opened each of the latest bins, by the bin's number.
    notes: [u8; NOTES],
    /// The first of those bins.
    pub(super) noted_from: u64,
}

struct Colour {
    kind: Kind,
    lane: usize,
    /// Up to date but for the plain slices taken since `granted` of them were allowed.
    state: TypeState,
    granted: u64,
}

impl Colours {
    pub(super) fn new(lanes: &[Lane]) -> Self {
        let mut types: Vec<Colour> = Vec::new();
        for (lane, Lane { rulers, .. }) in lanes.iter().enumerate() {
            types.extend(rulers[0].kinds.iter().map(|&kind| Colour {
                kind,
                lane,
                state: TypeState::default(),
                granted: 0,
            }));
        }
        Self { types, pools: Default::default(), ahead: Default::default(), notes: [0; NOTES], noted_from: 0 }
    }

    /// Forgets every open bin, and gives an empty shelf for each type.
    pub(super) fn restart(&mut self) -> Vec<Shelf> {
        (self.pools, self.ahead) = Default::default();
        let restart = |colour: &mut Colour| -> Shelf {
            colour.state = TypeState::default();
            colour.grant(false)
        };
        self.types.iter_mut().map(restart).collect()
    }

    /// Notes who opens this bin, unless another is noted before it opens.
    #[inline(always)]
    pub(super) fn note(&mut self, bin: u64, shelf: &Shelf) {
        self.notes[bin as usize % NOTES] = shelf.queue;
    }

    /// Lets the noted bins wait, which end before `bins`.
    #[inline(never)]
    pub(super) fn catch_up(&mut self, bins: u64) {
        let first: u64 = std::mem::replace(&mut self.noted_from, bins);
        if self.ahead.iter().all(Vec::is_empty) {
            return;
        }
        let queue = |offset: u8| self.notes[(first + u64::from(offset)) as usize % NOTES];
        let (mut offsets, mut count): ([u8; NOTES], u8) = ([0; NOTES], 0);
        for offset in 0..(bins - first) as u8 {
            offsets[usize::from(count)] = offset;
            count += u8::from(queue(offset) != 0);
        }
        for &offset in &offsets[..count.into()] {
            self.pools[usize::from(queue(offset) % 2)].let_blue_wait(queue(offset) / 2, first + u64::from(offset));
        }
    }

    /// Takes a slice by the full algorithm, once the plain ones are used up. It sets `slice` to its start, and returns
    /// the count of bins.
    #[cold]
    #[inline(never)]
    pub(super) fn take(
        &mut self,
        index: usize,
        shelves: &mut [Shelf],
        breadth: u32,
        bins: u64,
        slice: &mut Site,
    ) -> u64 {
        self.catch_up(bins);
        let colour: &mut Colour = &mut self.types[index];
        let (pool, ahead): (&mut Pool, &mut Vec<usize>) = (&mut self.pools[colour.lane], &mut self.ahead[colour.lane]);
        colour.settle(&Shelf { plain: 0, ..shelves[index] });

        let mut counter = BinCounter { bins, ..BinCounter::default() };
        let mut ref_counts: BinRefCounts = BinRefCounts { counter: &mut counter, holds: None };
        let open = |ref_counts: &mut BinRefCounts| ref_counts.open(false);
        let site = colour.state.place(&colour.kind, (0, breadth), &mut ref_counts, || &mut *pool, open);
        (*slice, self.noted_from) = (Site::new(site.bin, site.position[0], 0), counter.bins);

        let (leaves, needs, was_ahead) = (colour.kind.leaves, colour.kind.needs, shelves[index].queue != 0);
        let runs_ahead: bool = leaves > 0 && !pool.has_red_for(leaves);
        shelves[index] = colour.grant(runs_ahead);
        if runs_ahead && !was_ahead {
            ahead.push(index);
        }
        if pool.has_red_for(needs) && counter.bins > bins {
            ahead.retain(|&index| {
                let (colour, shelf) = (&mut self.types[index], &mut shelves[index]);
                let stops: bool = pool.has_red_for(colour.kind.leaves);
                if stops {
                    colour.settle(shelf);
                    *shelf = colour.grant(false);
                }
                !stops
            });
        }
        counter.bins
    }
}

impl Colour {
    /// Brings the state up to date with the shelf.
    #[inline(always)]
    fn settle(&mut self, shelf: &Shelf) {
        let (state, (bin, [next, _])) = (&mut self.state, shelf.next.position(0));
        state.red_due += (self.granted - shelf.plain as u64) * self.kind.red_share;
        (state.blue.next.bin, state.blue.next.position[0], state.blue.room) = (bin, next, self.kind.blue_room - next);
    }

    #[inline(always)]
    fn grant(&mut self, runs_ahead: bool) -> Shelf {
        let (kind, state): (&Kind, &TypeState) = (&self.kind, &self.state);
        let until_red: u64 = match kind.red_share {
            // However little is due, a narrow enough slice of red sand is red.
            0 if kind.has_red_sand() => 0,
            0 => u64::MAX,
            share => (kind.red_period - 1 - state.red_due) / share,
        };
        let stops_with_group: bool = kind.leaves > 0 && !runs_ahead;
        self.granted = if stops_with_group { until_red.min((state.blue.room / kind.step).into()) } else { until_red }
            .min(i32::MAX as u64);
        Shelf {
            next: Site::new(state.blue.next.bin, kind.blue_room - state.blue.room, 0),
            plain: self.granted as i32,
            queue: if runs_ahead { 2 * kind.leaves + self.lane as u8 } else { 0 },
        }
    }
}
