//! Seeded families of squares.

use rand_xoshiro::SplitMix64;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

pub struct Random(SplitMix64);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(SplitMix64::seed_from_u64(seed))
    }

    /// Both ends are included.
    pub fn between(&mut self, low: u32, high: u32) -> u32 {
        low + (self.0.next_u64() % (u64::from(high - low) + 1)) as u32
    }

    pub fn many(&mut self, count: usize, low: u32, high: u32) -> Vec<u32> {
        (0..count).map(|_| self.between(low, high)).collect()
    }

    fn shuffled(&mut self, mut sides: Vec<u32>) -> Vec<u32> {
        for last in 1..sides.len() {
            sides.swap(last, self.between(0, last as u32) as usize);
        }
        sides
    }
}

pub struct Instance {
    pub name: &'static str,
    pub bin: u32,
    pub sides: Vec<u32>,
}

/// One instance of each family but the cut bins, with about `count` squares.
pub fn families(random: &mut Random, count: usize) -> Vec<Instance> {
    const LARGE: u32 = 1_000_000_000;
    let liang =
        [(2, 1), (3, 3), (7, 15), (43, 195)].map(|(share, each)| vec![LARGE / share + 1; each * count.div_ceil(214)]);
    let thirds = [random.many(count / 50 * 4, 334, 340), random.many(count, 1, 200)].concat();
    let sizes = random.many(5, 60, 700);
    let few = (0..count).map(|_| sizes[random.between(0, 4) as usize]).collect();
    [
        ("uniform", 1000, random.many(count, 1, 1000)),
        ("uniform, all distinct", u32::MAX, random.many(count, 1, u32::MAX)),
        ("up to a half", LARGE, random.many(count, 1, LARGE / 2)),
        ("middling", 1000, random.many(count, 150, 600)),
        ("Liang's", LARGE, liang.concat()),
        ("thirds with sand", 1000, thirds),
        ("few sizes", 1000, few),
        ("all tiny", 1000, random.many(count, 1, 30)),
    ]
    .into_iter()
    .map(|(name, bin, sides)| Instance { name, bin, sides: random.shuffled(sides) })
    .collect()
}

/// `bins` bins cut into squares in each of three ways.
pub fn cut_bins(random: &mut Random, bins: usize) -> Vec<Instance> {
    type Cutter = fn(&mut Random, u32, &mut Vec<u32>);
    let cutters: [(&str, u32, Cutter); 3] = [
        ("cut into grids", 5040, |random, bin, sides| cut_grid(random, bin, 3, sides)),
        ("cut from the corner", 1000, |random, bin, sides| cut_corner(random, (bin, bin), 4, sides)),
        ("cut along a skyline", 120, cut_skyline),
    ];
    let instance = |(name, bin, cut): (&'static str, u32, Cutter)| {
        let mut sides = Vec::new();
        (0..bins).for_each(|_| cut(random, bin, &mut sides));
        Instance { name, bin, sides: random.shuffled(sides) }
    };
    cutters.map(instance).into()
}

/// A grid of 2 to 5 cells a side, with a block of them joined; some cells are cut again.
fn cut_grid(random: &mut Random, side: u32, depth: u32, sides: &mut Vec<u32>) {
    let cells = random.between(2, 5);
    if depth == 0 || !side.is_multiple_of(cells) || (depth < 3 && random.between(0, 3) > 0) {
        return sides.push(side);
    }
    let joined = random.between(1, cells - 1);
    sides.push(side / cells * joined);
    (joined * joined..cells * cells).for_each(|_| cut_grid(random, side / cells, depth - 1, sides));
}

/// A random square from the corner, `depth` times over; then the largest squares, as in Euclid's algorithm.
fn cut_corner(random: &mut Random, (width, height): (u32, u32), depth: u32, sides: &mut Vec<u32>) {
    let (long, short) = (width.max(height), width.min(height));
    if short > 0 {
        let side = if depth == 0 || short < 100 { short } else { random.between(short / 3, short) };
        sides.push(side);
        cut_corner(random, (long - side, short), depth.saturating_sub(1), sides);
        cut_corner(random, (side, short - side), depth.saturating_sub(1), sides);
    }
}

/// A random square into the lowest valley until the bin is full. Straight cuts seldom take the result apart.
fn cut_skyline(random: &mut Random, bin: u32, sides: &mut Vec<u32>) {
    let mut heights = vec![0; bin as usize];
    while let Some((x, &low)) =
        heights.iter().enumerate().min_by_key(|(_, height)| **height).filter(|(_, low)| **low < bin)
    {
        let room = (heights[x..].iter().take_while(|&&height| height == low).count() as u32).min(bin - low);
        let side = if room < bin / 3 { room } else { random.between(room / 4, room * 3 / 4) };
        heights[x..][..side as usize].fill(low + side);
        sides.push(side);
    }
}
