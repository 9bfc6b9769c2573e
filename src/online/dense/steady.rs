//! Choosing a bin in one dimension when the lengths come from a steady source.
//!
//! It follows Sum of Squares (Csirik and others), which keeps a few bins open with each amount of room, so that most
//! pieces can fill one exactly. Here each room has a cost: what such a bin is likely to waste, going by the lengths so
//! far, plus a term that rises with the number of bins like it. A piece goes where the total cost rises least.

/// Rooms and lengths are rounded to at most this many steps, and a `u128` has a bit for each.
const STEPS: usize = 128;
/// A shorter list says too little of its source, and goes by Best Fit.
const FIRST_STUDY: u64 = 24;
/// A piece of fewer steps goes by Best Fit. It hardly moves a bin away from those like it, so crowding would make a
/// new bin look cheap each time.
const TINY: f32 = 2.0;

// These, and the exponents below, were fitted to seeded streams of many shapes, lengths and capacities.

/// A bin is taken to wait for a good piece this many times as long as the stream has lasted.
const PATIENCE: f32 = 110.0;
/// Until about this many pieces have come it waits far less, since a short list cannot repay a stock of open bins.
const EARLY: f32 = 1000.0;
/// The scale of the cost of crowding.
const CROWDING: f32 = 0.0045;
/// What a bin counts as at the next step, and what every step counts as having.
const NEIGHBOUR: f32 = 0.03;
const BASE_CROWD: f32 = 0.85;
/// The scale of the cost of a new bin, which rises with the square of the usable room in all others.
const OPENING: f32 = 0.007;

/// What is known of one step of length.
#[derive(Clone, Copy, Debug, Default)]
struct Step {
    /// The pieces of this length so far.
    pieces: u64,
    /// The open bins with this room, and the least room among them.
    bins: u32,
    tightest: u32,
    /// The share of this room that is likely to be wasted, and the cost of crowding it.
    waste: f32,
    crowding: f32,
}

#[derive(Debug)]
pub(super) struct Steady {
    capacity: u32,
    /// The step of the capacity, and the steps in a unit of length.
    last: usize,
    scale: f32,
    /// With one more at each end, which stay empty.
    steps: [Step; STEPS + 2],
    /// The steps that have bins.
    occupied: u128,
    pieces: u64,
    next_study: u64,
    /// In all open bins, in steps.
    usable_room: f32,
    opening: f32,
}

impl Steady {
    pub(super) fn new(capacity: u32) -> Self {
        let last: usize = (STEPS - 1).min(capacity as usize);
        let (scale, steps) = (last as f32 / capacity as f32, [Step::default(); STEPS + 2]);
        Self {
            capacity,
            last,
            scale,
            steps,
            occupied: 0,
            pieces: 0,
            next_study: FIRST_STUDY,
            usable_room: 0.0,
            opening: 0.0,
        }
    }

    #[inline]
    fn step_of(&self, length: u32) -> usize {
        (length as f32 * self.scale + 0.5) as usize % STEPS
    }

    pub(super) fn add_bin(&mut self, room: u32) {
        let at = self.step_of(room);
        let step: &mut Step = &mut self.steps[at + 1];
        step.tightest = if step.bins == 0 { room } else { step.tightest.min(room) };
        step.bins += 1;
        self.usable_room += at as f32 * (1.0 - step.waste);
        self.occupied |= 1 << at;
    }

    /// `next_room` gives the least room of any other bin that has at least as much.
    pub(super) fn remove_bin(&mut self, room: u32, next_room: impl FnOnce() -> u32) {
        let at = self.step_of(room);
        let step: &mut Step = &mut self.steps[at + 1];
        step.bins -= 1;
        if step.bins > 0 && step.tightest == room {
            step.tightest = next_room();
        }
        self.usable_room -= at as f32 * (1.0 - step.waste);
        self.occupied ^= u128::from(step.bins == 0) << at;
    }

    /// The room of the bin for this piece, given the least room that takes it. `None` asks for a new bin.
    pub(super) fn choose(&mut self, length: u32, tightest: Option<u32>) -> Option<u32> {
        self.steps[self.step_of(length).max(1) + 1].pieces += 1;
        self.pieces += 1;
        if self.pieces > self.next_study {
            self.study();
        }
        let tightest = tightest?;
        let is_tiny: bool = (length as f32 * self.scale) < TINY;
        // The costs cannot tell a rest of under half a step from none.
        if self.step_of(tightest - length) == 0 || is_tiny || self.pieces <= FIRST_STUDY {
            return Some(tightest);
        }
        let rise = |room: u32| -> f32 { self.cost(room - length, 0.0) - self.cost(room, 1.0) };
        let mut best: (f32, u32) = (rise(tightest), tightest);
        let mut roomier: u128 = self.occupied & (u128::MAX << 1 << self.step_of(tightest));
        while roomier != 0 {
            let room = self.steps[roomier.trailing_zeros() as usize + 1].tightest;
            let own = rise(room);
            best = if own < best.0 { (own, room) } else { best };
            roomier &= roomier - 1;
        }
        let new_bin = self.cost(self.capacity - length, 0.0) + self.opening * self.usable_room * self.usable_room;
        (best.0 < new_bin).then_some(best.1)
    }

    /// Of a bin with this room, in steps. `counted` is 1 if it is among the open bins.
    #[inline(always)]
    fn cost(&self, room: u32, counted: f32) -> f32 {
        let (at, room) = (self.step_of(room), room as f32 * self.scale);
        let [below, step, above]: [&Step; 3] = [&self.steps[at], &self.steps[at + 1], &self.steps[at + 2]];
        let crowd = step.bins as f32 - counted + NEIGHBOUR * (below.bins + above.bins) as f32 + BASE_CROWD;
        room.min(room * step.waste + step.crowding * crowd * (crowd + 3.0))
    }

    /// Works out each step's costs from the lengths so far.
    #[cold]
    fn study(&mut self) {
        self.next_study = self.pieces + self.pieces / 2 - 1;
        let (pieces, last) = (self.pieces as f32, self.last as f32);
        let seen = (1..=self.last).map(|at| (at, self.steps[at + 1].pieces as f32));
        let lengths: Vec<(usize, f32)> = seen.filter(|&(_, count)| count > 0.0).collect();
        let crowding = CROWDING * last / eighths(pieces, 2);
        // The end of the stream counts as this many pieces, each of which wastes all of the room.
        let early: f32 = EARLY / pieces;
        let ends: f32 = pieces.min((1.0 + early * early * early) / PATIENCE);

        let mut wasted: [f32; STEPS] = [0.0; STEPS];
        let mut fitting: f32 = 0.0;
        (self.steps[1].waste, self.usable_room) = (1.0, 0.0);
        for at in 1..=self.last {
            let room = at as f32;
            // A bin takes the first piece that leaves it better off than waiting would.
            wasted[at] = (0..2).fold(room.min(wasted[at - 1] + 1.0), |waiting, _| {
                let after = lengths.iter().map_while(|&(length, count)| Some((wasted[at.checked_sub(length)?], count)));
                let better = after.filter(|&(left, _)| left < waiting);
                let (sum, total) =
                    better.fold((ends * room, ends), |(sum, total), (left, count)| (sum + left * count, total + count));
                sum / total
            });
            let step: &mut Step = &mut self.steps[at + 1];
            fitting += step.pieces as f32;
            step.waste = wasted[at] / room;
            // A room that few pieces fit takes long to clear, and a large one is useful in many ways.
            let slowness = eighths((pieces + 1.0) / (fitting + 1.0), 1) * eighths(last / (2.0 * room), 3);
            step.crowding = crowding * (1.0 - step.waste) * slowness;
            self.usable_room += step.bins as f32 * (room - wasted[at]);
        }
        self.opening = OPENING / (last * pieces);
    }
}

/// `base` to the power of so many eighths, by operations that are the same on every machine.
fn eighths(base: f32, count: u32) -> f32 {
    let root = base.sqrt().sqrt().sqrt();
    (0..count).fold(1.0, |power, _| power * root)
}
