//! `offline` against version 1.1.0, which is built from the project's history: the time of a release build, and each
//! public set's result and time. `PACKING_EVERY=N` takes every Nth instance.
//!
//! This program is copied into both versions, where `--measure` solves one set.

#[path = "problems/jobs.rs"]
mod jobs;
#[path = "problems/sets.rs"]
#[allow(dead_code, reason = "it has its own way to run a set")]
mod sets;
#[path = "support/mod.rs"]
mod support;

use std::path::Path;
use std::process::Command;

use packing::Limits;
use sets::{EFFORT, Measure, SETS, Set};
use support::{at_most, shipped, timed};

const RELEASE: &str = "acabe91";

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    if let [flag, folder, name] = &arguments[..]
        && flag == "--measure"
    {
        return SETS.iter().filter(|set| set.name == name).for_each(|set| measure(set, Path::new(folder)));
    }
    let exports = [format!("git archive {RELEASE}"), "git ls-files -z | tar --null -T - -cf -".into()];
    let [old, new] = [("old", &exports[0]), ("new", &exports[1])].map(|(version, export)| build(version, export));
    at_most(&format!("a release build of {new:.0} s, over 1.1.0's"), new / old, 1.0);
    let Some(folder) = support::data_folder() else { return };
    for Set { name, measure, .. } in SETS {
        let [[old, old_seconds], [new, new_seconds]] = ["old", "new"].map(|version| {
            let figures = shell(&format!("target/previous/{version}-measure --measure '{}' {name}", folder.display()));
            let mut figures =
                figures.split_whitespace().map(|figure| figure.parse::<f64>().expect("it prints numbers"));
            [(); 2].map(|()| figures.next().expect("it prints two"))
        });
        let loss = if matches!(measure, Measure::Utilisation) { old / new } else { new / old };
        at_most(&format!("{name}, percent worse than 1.1.0 ({new:.2} against {old:.2})"), 100.0 * (loss - 1.0), 0.05);
        at_most(&format!("{name}, time over 1.1.0's {old_seconds:.1} s"), new_seconds / old_seconds, 1.1);
    }
}

/// Prints the set's total and its seconds.
fn measure(set: &Set, folder: &Path) {
    let (mut total, mut seconds) = (0.0, 0.0);
    for mut job in jobs::read(folder, set.file).into_iter().step_by(support::stride()) {
        (set.change)(&mut job.problem);
        let (solution, taken) = sets::solved_by(&shipped("offline"), &job.problem, &Limits::new().effort(EFFORT));
        // For a strip, the height counts, and not only what is over the optimum.
        total += set.measure.of(&job, &solution)
            + if matches!(set.measure, Measure::HeightOverOptimum) { 100.0 } else { 0.0 };
        seconds += taken;
    }
    println!("{total} {seconds}");
}

/// Builds a version with this program in it, and gives the seconds that its own crate takes.
fn build(version: &str, export: &str) -> f64 {
    let (tree, cargo) =
        (format!("target/previous/{version}"), "cargo build --quiet --release --locked --target-dir ../build");
    shell(&format!("rm -rf {tree} && mkdir -p {tree} && {export} | tar -xmf - -C {tree}"));
    // The first build makes the dependencies, around a crate that is empty.
    shell(&format!(
        "cd {tree} && mv src whole && mkdir src && : >src/lib.rs && echo 'fn main() {{}}' >src/main.rs && {cargo} && rm -r src && mv whole src && touch src/*.rs"
    ));
    let (_, seconds) = timed(|| shell(&format!("cd {tree} && {cargo}")));
    shell(&format!(
        "mkdir -p {tree}/src/bin/measure && cp -R benches/problems benches/support {tree}/src/bin/measure && \
         cp benches/previous.rs {tree}/src/bin/measure/main.rs && cd {tree} && {cargo} --bin measure && \
         cp ../build/release/measure ../{version}-measure"
    ));
    seconds
}

fn shell(script: &str) -> String {
    let output = Command::new("sh").args(["-ec", script]).output().expect("there is a shell");
    assert!(output.status.success(), "{script}\n{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8_lossy(&output.stdout).into()
}
