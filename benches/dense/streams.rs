//! The four workloads, short and long.

use binpack2d::Dimension;
use binpack2d::maxrects::{Heuristic, MaxRectsBin};
use packing::{Item, Placement, Verifier};

use crate::support::{WORKLOADS, Workload, at_least, at_most, cpu_timed};
use crate::{Run, area_bound, online, shipped};

pub const SHORT: usize = 10_000;
pub const LONG: usize = 1_000_000;
const ROUNDS: usize = 5;
/// MaxRects is timed in so many parts.
const PARTS: usize = 25;
/// The most bins for a long run, over the area bound, in the order of `WORKLOADS`.
const LONG_TARGETS: [f64; 4] = [1.04, 1.06, 1.505, 1.05];

pub fn against_maxrects() {
    let dense = shipped("dense");
    for (workload, target) in WORKLOADS.into_iter().zip(LONG_TARGETS) {
        let (name, bin, items) = (workload.name, workload.bin(), workload.items(LONG));
        let rules = [Heuristic::BestShortSideFit, Heuristic::ContactPointRule];
        let races = rules.map(|rule| race(workload, &items[..SHORT], rule));
        // The better peer has fewer bins, or as many in less time.
        let peers: [Run; 2] = races.map(|[peer, _]| peer);
        let [peer, short] = races[usize::from((peers[1].bins, peers[1].seconds) < (peers[0].bins, peers[0].seconds))];
        let long: Run = online(&dense, &bin, &items, ROUNDS);
        for (packer, run) in
            [("MaxRects, short side", peers[0]), ("MaxRects, contact point", peers[1]), ("dense", short)]
        {
            println!(
                "{name}, 10,000 items, {packer}: {} bins, {:.0} ns an item",
                run.bins,
                run.nanoseconds_an_item(SHORT)
            );
        }
        println!(
            "{name}, 1,000,000 items, dense: {} bins, {:.0} ns an item",
            long.bins,
            long.nanoseconds_an_item(LONG)
        );

        at_most(&format!("dense, {name}, 10,000 items, bins over MaxRects'"), short.bins / peer.bins, 1.003);
        at_least(&format!("dense, {name}, 10,000 items, speed over MaxRects'"), peer.seconds / short.seconds, 65.0);
        let (excess, slowdown) =
            (long.bins / area_bound(&bin, &items), long.nanoseconds_an_item(LONG) / short.nanoseconds_an_item(SHORT));
        at_most(&format!("dense, {name}, 1,000,000 items, bins over the area bound"), excess, target);
        at_most(&format!("dense, {name}, time an item at 1,000,000 over that at 10,000"), slowdown, 2.0);
    }
    let [.., glyphs]: [Workload; 4] = WORKLOADS;
    at_most("dense, 100 glyphs, bins", online(&dense, &glyphs.bin(), &glyphs.items(100), 1).bins, 1.0);
}

/// MaxRects and `dense`, which packs the whole list after each part of MaxRects' run, so that both meet the same noise.
/// Each of those turns counts with its best time.
fn race(workload: Workload, items: &[Item], rule: Heuristic) -> [Run; 2] {
    let (dense, mut own, mut best) = (shipped("dense"), Run::default(), [[f64::INFINITY; 2]; PARTS]);
    let (mut placements, part): (Vec<Placement>, usize) =
        (vec![Placement::default(); items.len()], items.len() / PARTS);
    for _ in 0..ROUNDS {
        let mut bins: Vec<MaxRectsBin> = Vec::new();
        for ((items_of_part, placements), best) in items.chunks(part).zip(placements.chunks_mut(part)).zip(&mut best) {
            let ((), seconds) = cpu_timed(|| maxrects(&mut bins, workload.side, rule, items_of_part, placements));
            own = online(&dense, &workload.bin(), items, 1);
            *best = [best[0].min(seconds), best[1].min(own.seconds)];
        }
    }
    let [theirs, ours]: [f64; 2] = [0, 1].map(|packer| best.iter().map(|turn| turn[packer]).sum());
    let peer = Run::verified(&Verifier::new(&workload.bin()), items, &placements, theirs);
    [peer, Run { seconds: ours / PARTS as f64, ..own }]
}

/// binpack2d packs one bin, so it is driven by first fit over all bins.
fn maxrects(bins: &mut Vec<MaxRectsBin>, side: u32, rule: Heuristic, items: &[Item], placements: &mut [Placement]) {
    for (item, placement) in items.iter().zip(placements) {
        let size = Dimension::with_id(0, item.size()[0] as i32, item.size()[1] as i32, 0);
        let found = bins.iter_mut().enumerate().find_map(|(number, bin)| Some((number, bin.insert(&size, rule)?)));
        let (number, at) = found.unwrap_or_else(|| {
            let mut bin = MaxRectsBin::new(side as i32, side as i32);
            let at = bin.insert(&size, rule).expect("an item fits an empty bin");
            bins.push(bin);
            (bins.len() - 1, at)
        });
        placement.bin = number as u64;
        placement.position = [at.x() as u32, at.y() as u32, 0, 0];
        placement.size = item.size();
    }
}
