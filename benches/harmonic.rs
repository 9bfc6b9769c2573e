//! The product packers through the C ABI, against etagere in the same run.

#[path = "harmonic/shapes.rs"]
mod shapes;
mod support;

use std::ffi::{CString, c_char, c_void};
use std::hint::black_box;
use std::ptr::{null, null_mut};

use etagere::{AtlasAllocator, size2};
use packing::{Item, Options, Packer, Placement, Spec, Verifier};
use support::heap::{self, CountingAllocator};
use support::{WORKLOADS, Workload, at_least, at_most, cpu_timed, fastest};

#[global_allocator]
static ALLOCATOR: CountingAllocator = CountingAllocator;

const ITEMS: usize = 1_000_000;
const RUNS: usize = 15;

type Handle = *mut c_void;

#[allow(improper_ctypes, reason = "Placement is non-exhaustive, but the library pins its layout")]
unsafe extern "C" {
    fn packing_spec_new_from_name(name: *const c_char, spec: *mut Handle, error: *mut Handle) -> i32;
    fn packing_spec_free(spec: Handle);
    fn packing_packer_new(
        spec: Handle,
        bin: *const u32,
        dimensions: usize,
        options: *const c_void,
        packer: *mut Handle,
        error: *mut Handle,
    ) -> i32;
    fn packing_packer_place(packer: Handle, item: *const Item, placement: *mut Placement, error: *mut Handle) -> i32;
    fn packing_packer_place_many(
        packer: Handle,
        items: *const Item,
        count: usize,
        placements: *mut Placement,
        placed: *mut usize,
        error: *mut Handle,
    ) -> i32;
    fn packing_packer_free(packer: Handle);
}

#[derive(Clone, Copy, PartialEq)]
enum Runner {
    Floor,
    Etagere,
    Batch(&'static str),
    Single(&'static str),
    /// A batch of the [`enlarged`] workload.
    Large(&'static str),
    /// A batch of the very same items, in a unit a million times smaller.
    Scaled(&'static str),
}

impl Runner {
    fn label(self) -> String {
        match self {
            Self::Floor => "floor: read sizes, write placements".into(),
            Self::Etagere => "etagere, newest bin".into(),
            Self::Batch(spec) => format!("{spec}, batch"),
            Self::Large(spec) => format!("{spec}, batch, side 10^9"),
            Self::Scaled(spec) => format!("{spec}, batch, all times 10^6"),
            Self::Single(spec) => format!("{spec}, one call an item"),
        }
    }

    /// Everything that a caller does, from making the packer to freeing it.
    fn run(self, bin: [u32; 2], items: &[Item], placements: &mut [Placement]) {
        match self {
            Self::Floor => items.iter().zip(placements).for_each(|(item, slot)| *slot = placement(0, [0, 0], item)),
            Self::Etagere => etagere(bin, items, placements),
            Self::Batch(name) | Self::Large(name) | Self::Scaled(name) | Self::Single(name) => unsafe {
                let name = CString::new(name).unwrap();
                let (mut spec, mut packer): (Handle, Handle) = (null_mut(), null_mut());
                assert_eq!(packing_spec_new_from_name(name.as_ptr(), &mut spec, null_mut()), 0);
                assert_eq!(packing_packer_new(spec, bin.as_ptr(), 2, null(), &mut packer, null_mut()), 0);
                if !matches!(self, Self::Single(_)) {
                    let output: *mut Placement = placements.as_mut_ptr();
                    assert_eq!(
                        packing_packer_place_many(packer, items.as_ptr(), items.len(), output, null_mut(), null_mut()),
                        0
                    );
                } else {
                    // Through a pointer, as from a shared library, so that the call cannot be inlined.
                    let place: unsafe extern "C" fn(_, _, _, _) -> i32 = black_box(packing_packer_place);
                    for (item, slot) in items.iter().zip(placements) {
                        assert_eq!(place(packer, item, slot, null_mut()), 0);
                    }
                }
                packing_packer_free(packer);
                packing_spec_free(spec);
            },
        }
    }
}

fn placement(bin: u64, [x, y]: [u32; 2], item: &Item) -> Placement {
    let mut placement = Placement::default();
    (placement.bin, placement.position, placement.size) = (bin, [x, y, 0, 0], item.size());
    placement
}

fn etagere(bin: [u32; 2], items: &[Item], placements: &mut [Placement]) {
    let mut atlas = AtlasAllocator::new(size2(bin[0] as i32, bin[1] as i32));
    let mut number: u64 = 0;
    for (item, slot) in items.iter().zip(placements) {
        let size = size2(item.size()[0] as i32, item.size()[1] as i32);
        let allocation = atlas.allocate(size).unwrap_or_else(|| {
            // Clearing is etagere's cheapest way to a new bin.
            atlas.clear();
            number += 1;
            atlas.allocate(size).unwrap()
        });
        *slot = placement(number, [allocation.rectangle.min.x as u32, allocation.rectangle.min.y as u32], item);
    }
}

/// Nanoseconds an item of each runner. They take turns, so that all meet the same noise.
fn race(runners: &[Runner], workload: Workload) -> Vec<f64> {
    let (large, items) = (enlarged(workload), workload.items(ITEMS));
    let scaled: Vec<Item> = items.iter().map(|item| Item::new(item.size().map(|side| side * 1_000_000))).collect();
    let inputs = [(workload, items), (large, large.items(ITEMS)), (large, scaled)];
    let mut placements: Vec<Placement> = vec![Placement::default(); ITEMS];
    let mut best: Vec<f64> = vec![f64::INFINITY; runners.len()];
    for round in 0..RUNS {
        for (runner, best) in runners.iter().zip(&mut best) {
            let (workload, items): &(Workload, Vec<Item>) = match runner {
                Runner::Large(_) => &inputs[1],
                Runner::Scaled(_) => &inputs[2],
                _ => &inputs[0],
            };
            let seconds = cpu_timed(|| runner.run(workload.bin(), black_box(items), black_box(&mut placements))).1;
            *best = best.min(seconds * 1e9 / ITEMS as f64);
            if round == 0 && matches!(runner, Runner::Batch(_) | Runner::Large(_)) {
                Verifier::new(&workload.bin()).verify(items, &placements).unwrap();
            }
        }
    }
    best
}

/// The same shapes in a bin of side about 10⁹, with sizes drawn at that resolution.
fn enlarged(workload: Workload) -> Workload {
    let scale = |(low, high): (u32, u32)| -> (u32, u32) { ((low - 1) * 1_000_000 + 1, high * 1_000_000) };
    Workload {
        side: workload.side * 1_000_000,
        widths: scale(workload.widths),
        heights: workload.heights.map(scale),
        ..workload
    }
}

fn speed() {
    use Runner::{Batch, Etagere, Floor, Large, Scaled, Single};
    let (modified, strange) = ("modified_harmonic", "strange_harmonic");
    let mut runners: Vec<Runner> = vec![Floor, Etagere];
    runners.extend(["harmonic", modified, strange, "super_harmonic", "tuned_harmonic"].map(Batch));
    runners.extend([
        Large(modified),
        Large(strange),
        Scaled(modified),
        Scaled(strange),
        Single(modified),
        Single(strange),
    ]);
    let table = WORKLOADS.map(|workload| race(&runners, workload));
    let times = |runner: Runner| -> [f64; 4] {
        let row = runners.iter().position(|&other| other == runner).unwrap();
        table.each_ref().map(|column| column[row])
    };
    let print_row =
        |label: String, cells: [f64; 4]| println!("{label:44}{}", cells.map(|cell| format!("{cell:9.1}")).concat());
    println!("{:44}{}", "nanoseconds an item", WORKLOADS.map(|workload| format!("{:>9}", workload.name)).concat());
    runners.iter().for_each(|&runner| print_row(runner.label(), times(runner)));

    let ratios = |a: [f64; 4], b: [f64; 4]| -> [f64; 4] { std::array::from_fn(|column| a[column] / b[column]) };
    let mean = |ratios: [f64; 4]| -> f64 { ratios.iter().product::<f64>().powf(0.25) };
    let least = |ratios: [f64; 4]| -> f64 { ratios.into_iter().fold(f64::INFINITY, f64::min) };
    for (runner, target) in [(Batch(strange), 3.0), (Single(modified), 2.0), (Single(strange), 2.0)] {
        at_least(
            &format!("{}, times etagere, geometric mean", runner.label()),
            mean(ratios(times(Etagere), times(runner))),
            target,
        );
    }
    for (workload, speed) in WORKLOADS.iter().zip(ratios(times(Etagere), times(Batch(modified)))) {
        at_least(&format!("{modified}, batch, {}, times etagere", workload.name), speed, 8.0);
    }
    for name in ["super_harmonic", "tuned_harmonic"] {
        at_least(
            &format!("{name}, speed over strange_harmonic's, worst workload"),
            least(ratios(times(Batch(strange)), times(Batch(name)))),
            0.5,
        );
    }
    for (name, most) in [(modified, 1.6), (strange, 2.0)] {
        for (workload, slowdown) in WORKLOADS.iter().zip(ratios(times(Large(name)), times(Batch(name)))) {
            at_most(&format!("{name}, {}, time at side 10^9 over side 1000", workload.name), slowdown, most);
        }
        for side in [1000, 1_000_000_000] {
            let making: f64 = fastest(200, || Batch(name).run([side; 2], &[], &mut []));
            at_most(
                &format!("{name}, making a packer of side {side}, in uniform items"),
                making * 1e9 / times(Batch(name))[0],
                20_000.0,
            );
        }
    }
}

/// The most heap that a packer holds while it places `count` items, which come in small batches.
fn peak_heap(name: &str, bin: [u32; 2], mut stream: impl Iterator<Item = Item>, count: usize) -> f64 {
    let spec = Spec::from_name(name).unwrap();
    let (mut items, mut placements): (Vec<Item>, Vec<Placement>) = (Vec::with_capacity(1000), Vec::with_capacity(1000));
    heap::peak(|| {
        let mut packer = Packer::new(&spec, &bin, &Options::new()).unwrap();
        for _ in 0..count / 1000 {
            items.clear();
            placements.clear();
            items.extend(stream.by_ref().take(1000));
            packer.place_many(&items, &mut placements).unwrap();
        }
    }) as f64
}

fn memory() {
    let uniform = WORKLOADS[0];
    let [few, many] = [ITEMS, 100 * ITEMS].map(|count| peak_heap("harmonic", uniform.bin(), uniform.stream(), count));
    println!("harmonic holds {few} bytes at 10^6 uniform items");
    at_most("harmonic, memory at 10^8 items over 10^6", many / few, 1.0);
    for name in ["modified_harmonic", "strange_harmonic"] {
        // Each of these opens a bin that waits for red items, and none come.
        let peak =
            |count: usize| -> f64 { peak_heap(name, [1000; 2], std::iter::repeat(Item::new([510, 510])), count) };
        let each =
            (10..=20).map(|tenths| tenths * ITEMS / 10).map(|count| (peak(count + 1000) - peak(1000)) / count as f64);
        at_most(&format!("{name}, bytes a waiting bin"), each.fold(0.0, f64::max), 16.0);
    }
}

fn main() {
    shapes::speed();
    speed();
    memory();
}
