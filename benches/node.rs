//! The npm package in Node: its size, its time over this process's for the same work, and its JavaScript peers.

mod support;

use std::collections::VecDeque;
use std::io::Write;
use std::process::{Command, Stdio};

use packing::{Atlas, Format, Item, Job, Options};
use serde_json::{Value, json};
use support::{WORKLOADS, Workload, at_least, at_most, cpu_timed, shipped};

const ROUNDS: usize = 5;
const MEDIUM: Workload = WORKLOADS[1];
const GLYPHS: Workload = WORKLOADS[3];

/// What the function of this name in `bindings/js/measure.js` returns for `input`.
fn node(function: &str, input: &Value) -> Value {
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/bindings/js/measure.js");
    let mut node = Command::new("node");
    let mut child = node.args([script, function]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.to_string().as_bytes()).unwrap();
    serde_json::from_slice(&child.wait_with_output().unwrap().stdout).expect("an answer from Node")
}

fn numbers<const N: usize>(answer: &Value, names: [&str; N]) -> [f64; N] {
    names.map(|name| answer[name].as_f64().expect(name))
}

/// What `work` gives, and its least processor time.
fn best<T>(mut work: impl FnMut() -> T) -> (T, f64) {
    (0..ROUNDS).map(|_| cpu_timed(&mut work)).min_by(|a, b| a.1.total_cmp(&b.1)).unwrap()
}

fn sizes(workload: Workload, count: usize) -> Vec<[u32; 2]> {
    workload.stream().take(count).map(|item| [item.size()[0], item.size()[1]]).collect()
}

fn main() {
    if std::env::var_os("PACKING_PACKAGE").is_none() {
        return println!("skipped Node: run `make bench`, which builds the package for it");
    }
    let [library, atlas] = numbers(&node("sizes", &Value::Null), ["library", "atlas"]);
    at_most("the module, gzipped, KB", library / 1000.0, 900.0);
    at_most("the module of the atlas alone, gzipped, KB", atlas / 1000.0, 60.0);
    search();
    ["atlas", "atlas_fast"].into_iter().for_each(cache);
    pages();
    [300, 3000].into_iter().for_each(smallest_page);
}

fn search() {
    let sides: Vec<u32> = sizes(MEDIUM, 200).concat();
    let items = |count: usize, dimensions: usize, copies: usize| -> Value {
        let item = |(index, size): (usize, &[u32])| match dimensions {
            3 => json!({"size": size, "count": copies, "weight": 1 + index % 9, "stop": 1 + index % 3}),
            _ => json!({"size": size, "count": copies}),
        };
        sides.chunks(dimensions).take(count).enumerate().map(item).collect()
    };
    for (name, spec, stock, items) in [
        ("bars", "offline", json!([{"size": [700], "cost": 7}, {"size": [530], "cost": 5.5}]), items(200, 1, 3)),
        ("sheets", "offline", json!([{"size": [700, 600]}]), items(150, 2, 1)),
        ("a panel saw", "panel_saw", json!([{"size": [900, 600]}]), items(40, 2, 4)),
        ("pallets", "pallet", json!([{"size": [1200, 900, 800]}]), items(12, 3, 20)),
        ("trucks", "truck", json!([{"size": [1600, 700, 700]}]), items(40, 3, 4)),
    ] {
        let job =
            json!({"format": 1, "spec": spec, "stock": stock, "items": items, "limits": {"effort": 300, "threads": 1}});
        let (plan, native) = best(|| Job::from_json(&job.to_string())?.solve()?.text(Format::Layouts));
        let answer = node("search", &job);
        assert_eq!(answer["plan"], plan.unwrap());
        let [first, seconds] = numbers(&answer, ["first", "seconds"]);
        println!(
            "{name}: {native:.3} s native, {seconds:.3} s in Node, and {first:.3} s the first time, with compiling"
        );
        at_most(&format!("the search for {name} in Node, time over native"), seconds / native, 1.6);
    }
}

/// A glyph cache on one page, which evicts its oldest item while an insertion fails.
fn cache(spec: &str) {
    let glyphs = sizes(GLYPHS, 200_000);
    let (sum, native) = best(|| {
        let mut atlas = Atlas::new(&shipped(spec), GLYPHS.bin(), 1, &Options::new()).unwrap();
        let (mut live, mut sum) = (VecDeque::new(), 0);
        for &size in &glyphs {
            let (id, at) = loop {
                match atlas.insert(Item::new(size)).unwrap() {
                    Some(inserted) => break inserted,
                    None => atlas.remove(live.pop_front().unwrap()).unwrap(),
                };
            };
            live.push_back(id);
            sum += u64::from(at.position[0] + 2 * at.position[1]);
        }
        sum
    });
    let answer = node("cache", &json!({"spec": spec, "page": GLYPHS.bin(), "sizes": glyphs}));
    let [own_sum, seconds] = numbers(&answer, ["sum", "seconds"]);
    assert_eq!(own_sum, sum as f64);
    println!("{spec}: {native:.3} s native, and {seconds:.3} s in Node");
    at_most(&format!("{spec} in Node, time over native"), seconds / native, 2.0);
}

fn pages() {
    let answer = node("pages", &json!({"side": 1024, "sizes": sizes(MEDIUM, 5000)}));
    let [pages, seconds, peer_pages, peer_seconds] = numbers(&answer, ["pages", "seconds", "peerPages", "peerSeconds"]);
    println!("5,000 sprites: {pages} pages in {seconds:.3} s, and maxrects-packer {peer_pages} in {peer_seconds:.3} s");
    at_most("5,000 sprites, pages against maxrects-packer's less one", pages, peer_pages - 1.0);
    at_least("5,000 sprites, speed over maxrects-packer's", peer_seconds / seconds, 10.0);
}

fn smallest_page(count: usize) {
    for (name, workload, max_side) in [("glyphs", GLYPHS, 2048), ("medium sprites", MEDIUM, 16_384)] {
        let answer = node("smallestPage", &json!({"maxSide": max_side, "sizes": sizes(workload, count)}));
        let [least, peer] = numbers(&answer, ["least", "peer"]);
        println!("{count} {name}, fill in percent: potpack {peer:.2}; {}", answer["fills"].as_str().unwrap());
        at_least(&format!("{count} {name}, the least fill of any effort less potpack's"), least - peer, 0.01);
    }
}
