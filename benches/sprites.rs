//! The targets of sprite sheets.

#[cfg(feature = "cli")]
#[path = "sprites/images.rs"]
mod images;
#[path = "support/mod.rs"]
mod support;

use packing::Job;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::SplitMix64;
use serde_json::{Value, json};
use support::{at_most, cpu_timed};

const PAGE: u32 = 2048;

fn main() {
    #[cfg(feature = "cli")]
    images::run(&sizes(2000));
    pages();
}

/// Most are about 33 pixels across and a few are hundreds: the logarithms of the scale and of each side are normal.
fn sizes(count: usize) -> Vec<[u32; 2]> {
    let mut random = SplitMix64::seed_from_u64(1);
    let mut log_normal = |mean: f64, deviation: f64| -> f64 {
        let (radius, angle) = ((-2.0 * (1.0 - random.random::<f64>()).ln()).sqrt(), random.random::<f64>());
        (mean + deviation * radius * (angle * std::f64::consts::TAU).cos()).exp()
    };
    let size = |_| {
        let scale = log_normal(3.5, 0.7).min(400.0);
        [(); 2].map(|()| ((scale * log_normal(0.0, 0.3)) as u32).max(1))
    };
    (0..count).map(size).collect()
}

fn pages() {
    let sizes = sizes(10_000);
    let stock = json!({"size": ["auto", "auto"], "max_side": PAGE, "power_of_two": true, "max_pages": "any"});
    let items: Value = sizes.iter().map(|size| json!({"size": size})).collect();
    let job = json!({"format": 1, "spec": "sprites", "stock": [stock], "items": items});
    let job = Job::from_json(&job.to_string()).expect("the job is sound");
    let (plan, seconds) = cpu_timed(|| job.solve().expect("it has a plan"));
    job.read_plan(&plan.text(packing::Format::Json).expect("it can be written")).expect("the plan is valid");
    assert_eq!(plan.left_out_copies(), 0);
    let area: f64 = sizes.iter().map(|[width, height]| f64::from(width * height) / f64::from(PAGE * PAGE)).sum();
    let summary = plan.summary();
    println!(
        "10,000 sprites with the area of {area:.2} pages: {:.1}% full, {seconds:.2} s",
        100.0 * summary.utilisation
    );
    at_most("pages of powers of two up to 2048", summary.bins as f64, 8.0);
}
