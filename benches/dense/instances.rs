//! The public instances, in two dimensions and in one.

use std::path::Path;

use packing::{Item, Options, Spec, Verifier, pack};
use serde_json::Value;

use crate::support::data::{Instance, read, read_classes};
use crate::support::{at_most, timed};
use crate::{Run, online, shipped};

pub fn rectangles(folder: &Path) {
    let mut instances = read_classes(folder);
    at_most("dense, class, bins", all_online(&shipped("dense"), &instances).bins, 7850.0);
    for (variant, may_rotate, target) in [("class", false, 7250.0), ("class with rotation", true, 7020.0)] {
        instances.iter_mut().flat_map(|instance| &mut instance.items).for_each(|item| *item = item.rotate(may_rotate));
        let total = all_offline(variant, &instances);
        at_most(&format!("offline, {variant}, bins"), total.bins, target);
        at_most(&format!("offline, {variant}, mean seconds an instance"), total.seconds / instances.len() as f64, 0.1);
    }
}

pub fn segments(folder: &Path) {
    let against_best_fit = |name: &str, instances: &[Instance]| {
        let peer: usize = instances.iter().map(plain_best_fit).sum();
        at_most(
            &format!("dense, {name}, bins against Best Fit's"),
            all_online(&shipped("dense"), instances).bins,
            peer as f64,
        );
    };
    for set in 1..=4 {
        let (name, (instances, best_known)) = (format!("Falkenauer {set}"), read_falkenauer(folder, set));
        against_best_fit(&name, &instances);
        let excess = all_offline(&name, &instances).bins / f64::from(best_known);
        at_most(&format!("offline, {name}, bins over the best known"), excess, 1.005);
    }
    against_best_fit("Weibull", &read_weibull(folder));
}

pub fn all_online(spec: &Spec, instances: &[Instance]) -> Run {
    instances.iter().map(|instance| online(spec, &instance.bin, &instance.items, 2)).sum()
}

fn all_offline(name: &str, instances: &[Instance]) -> Run {
    let spec = shipped("offline");
    let (mut optimal, mut longest): (usize, f64) = (0, 0.0);
    let run = |Instance { bin, items, .. }: &Instance| -> Run {
        let (packing, seconds) = timed(|| pack(&spec, bin, items, &Options::new()).expect("valid items"));
        optimal += usize::from(packing.optimal);
        longest = longest.max(seconds);
        Run::verified(&Verifier::new(bin), items, &packing.placements, seconds)
    };
    let total: Run = instances.iter().map(run).sum();
    println!("offline, {name}: {optimal} of {} proven optimal; the longest took {longest:.3} s", instances.len());
    total
}

/// The textbook algorithm, which looks at every bin for every item.
fn plain_best_fit(instance: &Instance) -> usize {
    let mut rooms: Vec<u32> = Vec::new();
    for length in instance.items.iter().map(|item| item.size()[0]) {
        match rooms.iter_mut().filter(|room| **room >= length).min() {
            Some(room) => *room -= length,
            None => rooms.push(instance.bin[0] - length),
        }
    }
    rooms.len()
}

/// The instances of one file, and the sum of their best known values.
pub fn read_falkenauer(folder: &Path, set: u32) -> (Vec<Instance>, u32) {
    let text = read(folder, &format!("falkenauer/binpack{set}.txt"));
    let mut numbers = text.split_whitespace().skip(1).filter_map(|word| word.parse::<u32>().ok());
    let (mut instances, mut best_known): (Vec<Instance>, u32) = (Vec::new(), 0);
    while let (Some(capacity), Some(count), Some(best)) = (numbers.next(), numbers.next(), numbers.next()) {
        let items: Vec<Item> = numbers.by_ref().take(count as usize).map(|length| Item::new([length])).collect();
        instances.push(Instance { name: format!("{set}.{}", instances.len()), bin: vec![capacity], items });
        best_known += best;
    }
    (instances, best_known)
}

pub fn read_weibull(folder: &Path) -> Vec<Instance> {
    let file: Value = serde_json::from_str(&read(folder, "weibull/weibull_5k.json")).expect("JSON");
    let length = |value: &Value| -> u32 { value.as_u64().expect("a whole number") as u32 };
    let instance = |(name, entry): (&String, &Value)| -> Instance {
        let lengths = entry["items"].as_array().expect("a list of items").iter().map(length);
        Instance {
            name: name.clone(),
            bin: vec![length(&entry["capacity"])],
            items: lengths.map(|length| Item::new([length])).collect(),
        }
    };
    file.as_object().expect("instances by name").iter().map(instance).collect()
}
