//! The same batch from C, C++, Go and Python, each on the copy that `make bench` installs; and Python against rectpack.

#[path = "../support/mod.rs"]
mod support;

use std::path::Path;
use std::process::Command;

use support::data::read_classes;
use support::{WORKLOADS, at_most, data_folder};
use tempfile::TempDir;

const ROUNDS: usize = 15;

/// The standard output of a script, run in `folder`.
fn shell(script: &str, folder: &TempDir, prefix: &str) -> String {
    let output = Command::new("sh")
        .args(["-ec", script])
        .current_dir(folder.path())
        .env("SOURCE", concat!(env!("CARGO_MANIFEST_DIR"), "/benches/languages"))
        .env("PKG_CONFIG_PATH", format!("{prefix}/lib/pkgconfig"))
        .env("LD_LIBRARY_PATH", format!("{prefix}/lib"))
        .output()
        .unwrap();
    assert!(output.status.success(), "{script}\n{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn main() {
    let Ok(prefix) = std::env::var("PACKING_PREFIX") else {
        return println!("skipped C, C++, Go and Python: run `make bench`, which installs the library for them");
    };
    let folder = tempfile::tempdir().unwrap();
    let run = |script: &str| -> String { shell(script, &folder, &prefix) };
    run("cc -O2 \"$SOURCE/batch.c\" -o C $(pkg-config --cflags --libs packing)");
    run("c++ -std=c++17 -O2 \"$SOURCE/batch.cpp\" -o C++ $(pkg-config --cflags --libs packing)");
    let mut languages: Vec<&str> = vec!["C", "C++"];
    if run("command -v go || true").is_empty() {
        println!("skipped Go: it is not installed");
    } else {
        run(
            "cp -R \"$SOURCE/../../bindings/go\" module && mkdir module/bench && cp \"$SOURCE/go/main.go\" module/bench
             go vet -C module ./bench && go build -C module -o ../Go ./bench",
        );
        languages.push("Go");
    }
    run("printf '#!/bin/sh\\nexec \"$PACKING_PYTHON\" \"$SOURCE/batch.py\" \"$@\"' >NumPy && chmod +x NumPy");
    languages.push("NumPy");
    let sizes: String =
        WORKLOADS[0].stream().take(1_000_000).map(|item| format!("{} {}\n", item.size()[0], item.size()[1])).collect();
    std::fs::write(folder.path().join("sizes"), sizes).unwrap();

    // Each program prints its best nanoseconds an item, in a batch and singly. Python adds a batch into new memory.
    let mut best: Vec<[f64; 3]> = vec![[f64::INFINITY; 3]; languages.len()];
    for _ in 0..ROUNDS {
        for (language, best) in languages.iter().zip(&mut best) {
            let output = run(&format!("./{language} modified_harmonic < sizes"));
            best.iter_mut()
                .zip(output.split_whitespace())
                .for_each(|(best, time)| *best = best.min(time.parse().unwrap()));
        }
    }
    println!("modified_harmonic on uniform, nanoseconds an item    batch   single");
    for (language, [batch, single, _]) in languages.iter().zip(&best) {
        println!("{language:49}{batch:9.1}{single:9.1}");
    }
    println!("{:49}{:9.1}", "NumPy, without `out`", best[best.len() - 1][2]);
    for (&language, [batch, ..]) in languages.iter().zip(&best).skip(1) {
        let target = if language == "NumPy" { 1.25 } else { 1.15 };
        at_most(&format!("batch call from {language}, time over C's"), batch / best[0][0], target);
    }
    if let [.., go, python] = best[2..] {
        at_most("one call an item from Python, time over Go's", python[1] / go[1], 8.0);
    }
    match data_folder() {
        Some(data) => against_rectpack(&data, &folder, run),
        None => println!("skipped Python against rectpack: it needs the data folder"),
    }
}

fn against_rectpack(data: &Path, folder: &TempDir, run: impl Fn(&str) -> String) {
    let mut lines = String::new();
    for instance in read_classes(data) {
        let sizes = instance.items.iter().map(|item| format!(" {} {}", item.size()[0], item.size()[1]));
        lines += &format!("{} {}{}\n", instance.bin[0], instance.bin[1], sizes.collect::<String>());
    }
    std::fs::write(folder.path().join("classes"), lines).unwrap();
    for (variant, may_rotate) in [("class", false), ("class with rotation", true)] {
        let output = run(&format!("\"$PACKING_PYTHON\" \"$SOURCE/classes.py\" {may_rotate} < classes"));
        let figures: Vec<f64> = output.split_whitespace().map(|word| word.parse().unwrap()).collect();
        let [bins, seconds, peer_bins, peer_seconds] = figures[..] else { panic!("{output}") };
        println!("{variant}: Python {bins} bins in {seconds:.2} s, rectpack {peer_bins} in {peer_seconds:.2} s");
        at_most(&format!("Python at effort 1, {variant}, bins against rectpack's less one"), bins, peer_bins - 1.0);
        at_most(&format!("Python at effort 1, {variant}, time over rectpack's"), seconds / peer_seconds, 1.0);
    }
}
