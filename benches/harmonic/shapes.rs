//! The packers for one shape of item.

use packing::{Item, Options, Packer, Verifier};

use crate::support::{WORKLOADS, Workload, at_least, cpu_timed, shipped};
use crate::{ITEMS, RUNS, enlarged};

/// Squares and cubes against the tuned products on the same items, and the price of turning rectangles.
pub fn speed() {
    let small = Workload { name: "small squares", widths: (1, 100), ..WORKLOADS[2] };
    for workload in [WORKLOADS[2], small, enlarged(WORKLOADS[2])] {
        let squares = workload.items(ITEMS);
        let cubes: Vec<Item> = squares.iter().map(|item| Item::new([item.size()[0]; 3])).collect();
        for (names, items, bin) in [
            (["tuned_squares", "tuned_harmonic"], squares, &[workload.side; 2][..]),
            (["tuned_cubes", "tuned_harmonic_3d"], cubes, &[workload.side; 3]),
        ] {
            let [own, peer] = nanoseconds(names, bin, &items);
            let label = format!("{}, {}, side {}, {own:.1} ns an item", names[0], workload.name, workload.side);
            at_least(&format!("{label}, speed over {}'s", names[1]), peer / own, 1.0);
        }
    }
    let turning: Vec<Item> = WORKLOADS[0].items(ITEMS).iter().map(|item| item.rotate(true)).collect();
    let [own, peer] = nanoseconds(["tuned_rotating", "tuned_harmonic"], &WORKLOADS[0].bin(), &turning);
    println!("tuned_rotating, uniform: {own:.1} ns an item, where tuned_harmonic takes {peer:.1}");
}

/// The processor time an item of two specs, which take turns.
fn nanoseconds(names: [&str; 2], bin: &[u32], items: &[Item]) -> [f64; 2] {
    let (mut best, mut placements) = ([f64::INFINITY; 2], Vec::with_capacity(items.len()));
    for round in 0..RUNS {
        for (spec, best) in names.map(shipped).iter().zip(&mut best) {
            placements.clear();
            let run = || Packer::new(spec, bin, &Options::new()).unwrap().place_many(items, &mut placements).unwrap();
            *best = best.min(cpu_timed(run).1 * 1e9 / items.len() as f64);
            if round == 0 {
                Verifier::new(bin).verify(items, &placements).unwrap();
            }
        }
    }
    best
}
