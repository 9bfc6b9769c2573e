//! Each packer's own calls, made again and timed, so that a cache's bookkeeping is not.

use std::hint::black_box;

use packing::{Item, Placement, Verifier};

use crate::allocators::Allocator;
use crate::support::cpu_timed;

const ROUNDS: usize = 7;
/// Each packer's calls are timed in so many parts.
const PARTS: usize = 20;

#[derive(Clone, Copy)]
enum Call {
    /// Of the item of a row.
    Insert(u32),
    Remove(u32),
    /// Starts again, on an empty page.
    Renew([u16; 2]),
}

/// An allocator whose items are the rows of a list, and which notes its calls.
pub struct Recorder<'a, A: Allocator> {
    name: &'static str,
    sizes: &'a [[u32; 2]],
    page: [u32; 2],
    allocator: A,
    live: Vec<Option<(A::Id, [u32; 2])>>,
    calls: Vec<Call>,
}

pub struct Replay<'a> {
    pub calls: usize,
    /// Makes one part of the calls, and returns the seconds that this takes. Part 0 starts afresh.
    part: Box<dyn FnMut(usize) -> f64 + 'a>,
}

impl<'a, A: Allocator + 'a> Recorder<'a, A> {
    pub fn new(name: &'static str, sizes: &'a [[u32; 2]], page: [u32; 2]) -> Self {
        let calls = vec![Call::Renew(page.map(|side| side as u16))];
        Self { name, sizes, page, allocator: A::new(name, page), live: vec![None; sizes.len()], calls }
    }

    pub fn holds(&self, row: usize) -> bool {
        self.live[row].is_some()
    }

    /// Whether it had room.
    pub fn insert(&mut self, row: usize) -> bool {
        self.record(Call::Insert(row as u32));
        self.holds(row)
    }

    pub fn remove(&mut self, row: usize) {
        self.record(Call::Remove(row as u32));
        self.live[row] = None;
    }

    pub fn renew(&mut self, page: [u32; 2]) {
        self.record(Call::Renew(page.map(|side| side as u16)));
        self.page = page;
        self.live.fill(None);
    }

    fn record(&mut self, call: Call) {
        self.calls.push(call);
        self.make(call);
    }

    #[inline(always)]
    fn make(&mut self, call: Call) {
        match call {
            Call::Insert(row) => self.live[row as usize] = self.allocator.insert(self.sizes[row as usize]),
            Call::Remove(row) => self.allocator.remove(self.live[row as usize].expect("a live item").0),
            Call::Renew(page) => self.allocator = A::new(self.name, page.map(u32::from)),
        }
    }

    /// Checks the positions and sizes of the live items too.
    pub fn finish(mut self) -> Replay<'a> {
        let place = |row: usize| {
            let (item, mut placement, [x, y]) = (Item::new(self.sizes[row]), Placement::default(), self.live[row]?.1);
            (placement.position, placement.size) = ([x, y, 0, 0], item.size());
            Some((item, placement))
        };
        let (items, placements): (Vec<Item>, Vec<Placement>) = (0..self.sizes.len()).filter_map(place).unzip();
        Verifier::new(&self.page).verify(&items, &placements).expect("a valid page");
        let calls: Vec<Call> = std::mem::take(&mut self.calls);
        let count: usize = calls.len();
        let part = move |part: usize| -> f64 {
            let calls: &[Call] = &calls[count * part / PARTS..count * (part + 1) / PARTS];
            let ((), seconds) = cpu_timed(|| calls.iter().for_each(|&call| self.make(call)));
            black_box(&self.live);
            seconds
        };
        Replay { calls: count, part: Box::new(part) }
    }
}

/// The seconds of each: the sum of its parts' best times. They take turns part by part, so that all meet the same noise.
pub fn race(replays: &mut [Replay; 2]) -> [f64; 2] {
    let mut best: [[f64; PARTS]; 2] = [[f64::INFINITY; PARTS]; 2];
    for part in (0..ROUNDS).flat_map(|_| 0..PARTS) {
        for (replay, best) in replays.iter_mut().zip(&mut best) {
            best[part] = best[part].min((replay.part)(part));
        }
    }
    best.map(|parts| parts.iter().sum())
}
