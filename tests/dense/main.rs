//! Best fit, the guard and the offline search.

mod adversaries;
mod cases;
mod guards;
mod offline;
mod specs;
mod steady;
mod streams;

use packing::{Item, Options, Packing, Spec, Verifier, pack};
use rand_xoshiro::SplitMix64;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

fn shipped(name: &str) -> Spec {
    Spec::from_name(name).unwrap()
}

/// Unguarded best fit, with these lines in its table.
fn best_fit(lines: &str) -> Spec {
    Spec::from_toml(&format!("format = 1\n[packer]\nkind = 'best-fit'\n{lines}")).unwrap()
}

fn search(splits: &str, effort: u32) -> Spec {
    let baseline = if splits == "guillotine" { "dense_guillotine" } else { "dense" };
    Spec::from_toml(&format!(
        "format = 1\npacker = {{ kind = 'search', baseline = 'a', dense = 'b', effort = {effort} }}\n\
         [packers]\na = {{ kind = 'shipped', name = '{baseline}' }}\nb = {{ kind = 'best-fit', splits = '{splits}' }}"
    ))
    .unwrap()
}

fn verified(spec: &Spec, bin: &[u32], items: &[Item]) -> Packing {
    let packing = pack(spec, bin, items, &Options::new()).unwrap();
    Verifier::new(bin).verify(items, &packing.placements).unwrap();
    packing
}

fn bins(spec: &Spec, bin: &[u32], items: &[Item]) -> u64 {
    verified(spec, bin, items).summary.bins
}

struct Random(SplitMix64);

impl Random {
    fn new(seed: u64) -> Self {
        Self(SplitMix64::seed_from_u64(seed))
    }

    fn between(&mut self, low: u32, high: u32) -> u32 {
        low + (self.0.next_u64() % (u64::from(high - low) + 1)) as u32
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.between(0, choices.len() as u32 - 1) as usize]
    }

    fn bin(&mut self) -> Vec<u32> {
        let sides = [1, 2, 10, 64, 97, 1000, 1026, 65_537, 2_000_000_000, u32::MAX - 8];
        (0..self.between(1, 3)).map(|_| self.pick(&sides)).collect()
    }

    /// An item that fits `room`, with sides of at most about one part in `divisor` of its sides.
    fn item(&mut self, room: &[u32], divisor: u32) -> Item {
        let mut size = [0; 4];
        for (side, &longest) in size.iter_mut().zip(room) {
            let longest = longest.div_ceil(divisor);
            let any = self.between(1, longest);
            *side = self.pick(&[any, any, any, any, longest, longest.div_ceil(2), longest / 2 + 1, 1]);
        }
        Item::new(size).rotate(room.len() > 1 && self.between(0, 2) == 0)
    }

    fn items<const D: usize>(&mut self, count: usize, low: u32, high: u32) -> Vec<Item> {
        (0..count).map(|_| Item::new([(); D].map(|()| self.between(low, high)))).collect()
    }
}
