//! The price of each online spec for rectangles, in bins and time.

use std::path::Path;

use packing::{Item, Options, Packer, Spec};

use crate::instances::all_online;
use crate::streams::LONG;
use crate::support::WORKLOADS;
use crate::support::data::read_classes;
use crate::{area_bound, online, shipped};

/// Whether the spec packs any rectangles online without turning them, into bins of the given size only.
fn is_comparable(spec: &Spec) -> bool {
    let bin: [u32; 2] = [1000; 2];
    let packer: Option<Packer> = Packer::new(spec, &bin, &Options::new()).ok();
    packer.is_some_and(|mut packer| {
        packer.bin_size(false) == bin && packer.bin_size(true) == bin && packer.place(Item::new([1, 2])).is_ok()
    })
}

pub fn print(folder: Option<&Path>) {
    let streams = WORKLOADS.map(|workload| workload.items(LONG));
    let instances = folder.map(read_classes);
    println!("\nBins over the area bound at 1,000,000 items (for class, all bins), then nanoseconds an item:\n");
    println!("| Spec | {} | class |", WORKLOADS.map(|workload| workload.name).join(" | "));
    println!("{}|", "|---".repeat(WORKLOADS.len() + 2));
    for (name, spec) in Spec::names().map(|name| (name, shipped(name))).filter(|(_, spec)| is_comparable(spec)) {
        print!("| `{name}` |");
        for (workload, items) in WORKLOADS.iter().zip(&streams) {
            let run = online(&spec, &workload.bin(), items, 2);
            print!(" {:.3} / {:.0} |", run.bins / area_bound(&workload.bin(), items), run.nanoseconds_an_item(LONG));
        }
        match &instances {
            Some(instances) => {
                let run = all_online(&spec, instances);
                let items: usize = instances.iter().map(|instance| instance.items.len()).sum();
                println!(" {} / {:.0} |", run.bins, run.nanoseconds_an_item(items));
            }
            None => println!(" skipped |"),
        }
    }
}
