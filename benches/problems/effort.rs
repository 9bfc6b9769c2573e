//! How long a unit of effort takes, past the first plan, where the search runs until its effort ends.

use std::path::Path;

use packing::{Limits, Problem, Stop};

use crate::jobs;
use crate::sets::{FURTHER_SETS, SETS, solved_by};
use crate::small::orders;
use crate::support::{at_most, shipped, stride};

const EFFORT: u64 = 200;
/// The most problems of a set that are tried.
const SAMPLE: usize = 24;

pub fn run(folder: &Path) {
    let read = |file: &str, change: fn(&mut Problem)| -> Vec<Problem> {
        let mut problems: Vec<Problem> = jobs::read(folder, file).into_iter().map(|job| job.problem).collect();
        problems.iter_mut().for_each(change);
        problems
    };
    let public = SETS.iter().chain(&FURTHER_SETS).map(|set| (set.name, "offline", read(set.file, set.change)));
    let others = [("scale", "offline", read("scale", |_| ())), ("parcels", "parcel", orders())];
    let (mut least, mut most, mut longest) = (f64::INFINITY, 0.0_f64, 0.0_f64);
    for (name, spec, problems) in public.chain(others) {
        let (spec, mut times, mut first_unit) = (shipped(spec), Vec::new(), 0.0_f64);
        for problem in problems.iter().rev().step_by(problems.len().div_ceil(SAMPLE / stride())) {
            let [none, one, all] = [0, 1, EFFORT].map(|it| solved_by(&spec, problem, &Limits::new().effort(it)));
            times.extend((all.0.stop == Stop::Effort).then_some(1e3 * (all.1 - none.1) / EFFORT as f64));
            first_unit = first_unit.max(1e3 * (one.1 - none.1));
        }
        longest = longest.max(first_unit);
        if !times.is_empty() {
            let unit = times.iter().sum::<f64>() / times.len() as f64;
            println!(
                "  {name}: {unit:.2} ms a unit on {} problems, and at most {first_unit:.1} for the first",
                times.len()
            );
            (least, most) = (least.min(unit), most.max(unit));
        }
    }
    println!("  effort 1 takes at most {longest:.1} ms longer than effort 0");
    at_most(
        &format!("the time of a unit ({least:.2} to {most:.2} ms), the slowest set over the fastest"),
        most / least,
        2.0,
    );
}
