//! The targets of `offline`. After the data folder, names choose some of them; without names all run.

mod derived;
mod effort;
mod generated;
mod jobs;
mod memory;
mod pairs;
mod sets;
mod small;
#[path = "../support/mod.rs"]
mod support;

use std::path::Path;

const GENERATED: [(&str, fn()); 7] = [
    ("memory", memory::run),
    ("time-limit", generated::time_limit),
    ("threads", generated::threads),
    ("cartons", generated::cartons),
    ("glyphs", small::glyphs),
    ("parcels", small::parcels),
    ("pairs", pairs::run),
];
type OnData = fn(&Path);
const DERIVED: [(&str, OnData); 5] = [
    ("pages", derived::pages),
    ("hundredfold", derived::hundredfold),
    ("support", derived::support),
    ("scale", derived::scale),
    ("effort", effort::run),
];

fn main() {
    let names: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).skip(1).collect();
    let is_wanted = |name: &str| names.is_empty() || names.iter().any(|wanted| wanted == name);
    GENERATED.iter().filter(|entry| is_wanted(entry.0)).for_each(|entry| entry.1());
    let Some(folder) = support::data_folder() else {
        return println!("problems: no data folder, so no public instances");
    };
    DERIVED.iter().filter(|entry| is_wanted(entry.0)).for_each(|entry| entry.1(&folder));
    sets::SETS.iter().chain(&sets::FURTHER_SETS).filter(|set| is_wanted(set.name)).for_each(|set| set.run(&folder));
}
