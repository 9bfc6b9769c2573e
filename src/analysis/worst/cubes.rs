//! A heavy bin of squares or cubes, by a local search over the order in which types are placed.
//!
//! It starts with as many cubes of one size as any bin can hold, so no packing of its copies costs less.

use rand::{RngExt, SeedableRng};
use rand_xoshiro::SplitMix64;

use super::blocks::{Block, SIDE, WorstBin};
use super::forced::Scale;
use crate::analysis::cubes::counted;
use crate::geometry::cuboid::{Cuboid, widen};
use crate::geometry::free_space::{Carver, Space};
use crate::spec::cubes::Cubes;
use crate::spec::{Bins, ratio};

/// How many changes of order to try for each first size: in every case, and then again in the best one.
const ROUNDS: [usize; 2] = [300, 6000];
/// The smallest cubes of a type go this many to a side, at most, while the search runs.
const SEARCHED_PER_SIDE: u32 = 9;
/// The most items in the bin, after which no smaller ones are added.
const MOST_ITEMS: u64 = 5000;

/// A side, and what a cube of it forces.
type Size = (u32, f64);
/// Each turn places up to so many blocks of a size.
type Order = Vec<(Size, usize)>;

pub(super) fn find<const D: usize>(cubes: &Cubes) -> WorstBin {
    let algorithm = counted(&cubes.algorithm, D);
    let scale = Scale::new(&algorithm, &Bins::Uniform, &ratio(SIDE, 1));
    let sides: Vec<u32> = scale.shortest_sizes(0, 1).map(|side| side as u32).collect();
    let smallest = sides[sides.len() - 1];
    let in_case = |case: usize, rounds: usize| -> WorstBin {
        let sizes: Vec<Size> = sides.iter().map(|&side| (side, scale.at(side).weight(case))).collect();
        // A small cube forces its share of the cell that it would take if it were doubled.
        let halved = |&(side, weight): &Size| -> Size { (side.div_ceil(2), weight / f64::from(1 << D)) };
        let small: Vec<Size> = sizes.iter().filter(|(side, _)| *side < 2 * smallest - 2).map(halved).collect();
        let (order, fill) = search::<D>(&[sizes, small].concat(), rounds);
        let (blocks, forced_ratio, _) = lay_out::<D>(order.into_iter().chain(fill));
        WorstBin { sides: vec![SIDE; D], short_sides: None, blocks, forced_ratio }
    };
    let found = scale.cases.iter().map(|&case| (case, in_case(case, ROUNDS[0])));
    let (case, first) =
        found.max_by(|a, b| a.1.forced_ratio.total_cmp(&b.1.forced_ratio)).expect("there is always case 0");
    std::cmp::max_by(first, in_case(case, ROUNDS[1]), |a, b| a.forced_ratio.total_cmp(&b.forced_ratio))
}

/// An order of the larger sizes, and one of the smaller to fill what it leaves.
fn search<const D: usize>(sizes: &[Size], rounds: usize) -> (Order, Order) {
    let density = |&(side, weight): &Size| -> f64 { weight / (0..D).fold(1.0, |all, _| all * share(side)) };
    let (mut large, mut small): (Vec<Size>, Vec<Size>) =
        sizes.iter().partition(|size| size.0 > SIDE / SEARCHED_PER_SIDE);
    small.sort_by(|a, b| density(b).total_cmp(&density(a)));
    // Small cubes fill about three quarters of the room that is left.
    let sand: f64 = small.first().map_or(0.0, density) * 0.75;
    // A size is of no use if a smaller one forces as much.
    large.retain(|size| sizes.iter().all(|other| other.0 >= size.0 || other.1 < size.1));
    let firsts: Vec<Size> = large.iter().copied().chain(sizes.iter().copied().max_by_key(|size| size.0)).collect();
    large.retain(|size| size.0 <= SIDE / 2 && density(size) > sand);
    let weigh = |order: &Order| -> f64 {
        let (_, weight, volume) = lay_out::<D>(order.iter().copied());
        weight + sand * (1.0 - volume)
    };

    let mut random = SplitMix64::seed_from_u64(0);
    let improve = |&first: &Size| -> (Order, f64) {
        let mut order: Order = vec![(first, 1)];
        let mut heaviest = weigh(&order);
        for _ in 0..if large.is_empty() { 0 } else { rounds } {
            let mut next = order.clone();
            while next.len() > 1 && random.random() {
                next.remove(random.random_range(1..next.len()));
            }
            while random.random_ratio(3, 5) {
                let turn = (large[random.random_range(..large.len())], 1 << random.random_range(0..5));
                next.insert(random.random_range(1..=next.len()), turn);
            }
            let weight = weigh(&next);
            if weight > heaviest || (weight == heaviest && next.len() <= order.len()) {
                (order, heaviest) = (next, weight);
            }
        }
        (order, heaviest)
    };
    let (order, _) = firsts.iter().map(improve).max_by(|a, b| a.1.total_cmp(&b.1)).expect("there is a largest size");
    (order, small.into_iter().map(|size| (size, usize::MAX)).collect())
}

fn share(side: u32) -> f64 {
    f64::from(side) / f64::from(SIDE)
}

/// The blocks, with their weight and volume. Each is the largest grid in the first free box that takes a cube.
fn lay_out<const D: usize>(order: impl Iterator<Item = (Size, usize)>) -> (Vec<Block>, f64, f64) {
    let mut free: Vec<Space<D, ()>> = vec![Space { cuboid: Cuboid::at_origin([SIDE; D]), tag: () }];
    let (mut carver, mut blocks) = (Carver::<D>::default(), Vec::new());
    let (mut items, mut weight, mut volume): (u64, f64, f64) = Default::default();
    for ((side, own), most) in order {
        for _ in 0..most {
            let fitting = free.iter().map(|space| space.cuboid).filter(|room| room.size().iter().all(|&of| of >= side));
            let Some(room) = fitting.min_by_key(|room| (room.low, room.high)).filter(|_| items < MOST_ITEMS) else {
                break;
            };
            let counts: [u32; D] = room.size().map(|length| length / side);
            let parts = carver.carve(&mut free, &Cuboid::at(room.low, counts.map(|count| count * side)), |()| ());
            free.extend(parts.iter().map(|&cuboid| Space { cuboid, tag: () }));
            let block = Block { corner: widen(room.low, 0), size: widen([side; D], 0), counts: widen(counts, 0) };
            items += block.items();
            weight += own * block.items() as f64;
            volume += counts.iter().map(|&count| share(count * side)).product::<f64>();
            blocks.push(block);
        }
    }
    (blocks, weight, volume)
}
