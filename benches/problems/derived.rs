//! The targets that take public instances in another form, or compare two runs on them.

use std::path::Path;

use packing::{Item, Limits, Problem, Solution, Stock};

use crate::jobs::Job;
use crate::sets::{plain, sawn, solve_all, solved, supported};
use crate::support::{at_least, at_most};

type Results = [(Job, Solution, f64)];

fn bins(results: &Results) -> f64 {
    results.iter().map(|result| result.1.summary.bins as f64).sum()
}

fn seconds(results: &Results) -> f64 {
    results.iter().map(|result| result.2).sum()
}

/// The smallest page for each list of sprites and icons, and for Latin text, at the default effort.
pub fn pages(folder: &Path) {
    let files = std::fs::read_dir(folder.join("atlas")).expect("the folder has the atlas lists").flatten();
    let mut names: Vec<String> = files.map(|file| file.file_name().to_string_lossy().into()).collect();
    names.retain(|name| ["sprites-", "icons-", "glyphs-latin-text"].iter().any(|start| name.starts_with(start)));
    names.sort();
    let mut total = 0.0;
    for name in &names {
        let text = std::fs::read_to_string(folder.join("atlas").join(name)).expect("the list is text");
        let sizes = text
            .lines()
            .filter_map(|line| line.split_once(',').and_then(|(a, b)| a.parse().ok().zip(b.trim().parse().ok())));
        let items = sizes.map(|(width, height)| Item::new([width, height]));
        let (solution, seconds) =
            solved(&Problem::new().stock(Stock::new(&[0, 0]).open(0).open(1)).items(items), &Limits::new());
        let ([width, height, ..], fill) = (solution.layouts[0].size, 100.0 * solution.summary.utilisation);
        println!("  {name}: {width}x{height}, {fill:.2}% in {seconds:.3} s");
        total += fill;
    }
    at_least(
        &format!("the smallest page of {} lists, mean fill in percent", names.len()),
        total / names.len() as f64,
        98.5,
    );
}

/// Cintra's instances with 100 times the counts.
pub fn hundredfold(folder: &Path) {
    let small = solve_all(folder, "2d-cutstock-cintra", sawn::<false>);
    let large = solve_all(folder, "2d-cutstock-cintra", |problem| {
        sawn::<false>(problem);
        problem.items.iter_mut().for_each(|kind| kind.count *= 100);
    });
    let over = |(job, solution, _): &(Job, Solution, f64)| {
        solution.summary.bins as f64 / job.best["3stage_homogeneous_any_oriented"].as_f64().unwrap_or(f64::NAN) - 100.0
    };
    at_most(
        "cintra x 100, worst percent over 100 times the best",
        large.iter().map(over).fold(f64::MIN, f64::max),
        0.5,
    );
    at_most("cintra x 100, time over that of the plain counts", seconds(&large) / seconds(&small), 2.0);
    let layouts = large.iter().map(|(job, solution, _)| solution.layouts.len() as f64 / job.problem.items.len() as f64);
    at_most("cintra x 100, most layouts for each size", layouts.fold(0.0, f64::max), 2.0);
}

/// Ivancic's instances with 75% support, against none.
pub fn support(folder: &Path) {
    let [free, held] = [plain, supported::<75>].map(|change| bins(&solve_all(folder, "3d-ivancic", change)));
    at_most(
        &format!("ivancic with 75% support, percent more bins ({held} against {free})"),
        100.0 * (held / free - 1.0),
        2.0,
    );
}

/// Two lists of 10,000 items that all differ.
pub fn scale(folder: &Path) {
    for ((job, solution, _), target) in solve_all(folder, "scale", plain).into_iter().zip([3334.0, 90.0]) {
        at_most(&format!("{}, bins", job.name), solution.summary.bins as f64, target);
    }
}
