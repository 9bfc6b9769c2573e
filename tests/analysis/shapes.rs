//! The bounds for squares and cubes, and for rectangles that may turn.

use num_traits::ToPrimitive;
use packing::{Item, Spec};
use rand_xoshiro::SplitMix64;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

use crate::support::{assert_digits, exact, json, list, of_text, pack, shipped, text_of};

fn plain(packer: &str, n: u32) -> String {
    format!("format = 1\n[packer]\nalgorithm = 'h'\n{packer}\n[algorithms.h]\nkind = 'improved-harmonic'\nn = {n}")
}

#[test]
fn plain_harmonic_has_the_ratios_that_are_known() {
    // With ε = 1/3, the two types are split: the heavier for its area weighs 1 at a side of 1/2.
    assert_eq!(of_text(&plain("kind = 'cubes'\ndimensions = 2", 4)).base_ratio_exact(), Some("4/1"));
    // Between Theorem 7.2's lower bound for bounded space and Theorem 8.1's 395/162.
    let squares = of_text(&plain("kind = 'cubes'\ndimensions = 2", 25)).ratio().unwrap();
    assert!((2.2822..2.3766).contains(&squares), "{squares}");
    assert_digits(of_text(&plain("kind = 'rotating'", 39)).base_ratio(), "2.859886");
}

#[test]
fn hints_only_save_time_for_cubes_and_wrong_ones_only_loosen_the_bound() {
    let (text, hinted) = (text_of("tuned_squares"), shipped("tuned_squares").ratio().unwrap());
    assert!(of_text(&text.replace("y.12 = 0.", "y.12 = 0.0")).ratio().unwrap() > hinted + 1e-3);
    let unhinted = of_text(&text.replace("y.12 = ", "# "));
    assert!(!unhinted.is_cut_short() && (unhinted.ratio().unwrap() - hinted).abs() < 1e-5);

    let (text, hinted) = (text_of("tuned_rotating"), shipped("tuned_rotating").ratio().unwrap());
    assert!(of_text(&text.replacen("[0, ", "[1, ", 1)).ratio().unwrap() > hinted + 0.1);
}

#[test]
fn the_report_for_turning_gives_each_case_apart_from_the_bins() {
    let analysis = of_text(&plain(
        "kind = 'rotating'\nhints = { terms = [[0, 0.25, 1, 1]], functions = [[1, 1, 1, 1, 1, 1]] }",
        7,
    ));
    let report = json(&analysis);
    let cases = list(&report["cases"]);
    let figure = |case: &serde_json::Value, key: &str| case[key].as_f64().unwrap();
    assert_eq!(cases.iter().map(|case| figure(case, "bound")).reduce(f64::max), analysis.base_ratio());
    assert!(cases[0]["case"] == 0 && cases[0]["y"].is_null() && cases[0]["terms"] == 1, "{report}");
    assert!((figure(&cases[0], "bound") - figure(&cases[0], "rest") - 0.25).abs() < 1e-12);
    assert_eq!(analysis.worst_bins().len(), list(&report["weightings"]).len());
    assert!(analysis.to_string().contains("in each case\n  algorithm 1, case 0: at most"), "{analysis}");
}

#[test]
fn cubes_stay_within_their_weight() {
    const SIDE: u32 = 1_000_003;
    let mut dice = SplitMix64::seed_from_u64(7);
    for (name, dimensions) in [("tuned_squares", 2), ("tuned_cubes", 3)] {
        let (spec, report) = (Spec::from_name(name).unwrap(), json(&shipped(name)));
        let steps = |case: &serde_json::Value| -> Vec<[f64; 2]> {
            let read = |step: &serde_json::Value| ["above", "weight"].map(|key| exact(&step[key]).to_f64().unwrap());
            list(&case["steps"]).iter().map(read).collect()
        };
        let cases: Vec<Vec<[f64; 2]>> = list(&report["weightings"]).iter().map(steps).collect();
        let weigh = |steps: &[[f64; 2]], side: u32| -> f64 {
            let doubled = |times: i32| {
                let step = steps.iter().find(|[above, _]| f64::from(side << times) > above * f64::from(SIDE))?;
                Some(step[1] / 2_f64.powi(times * dimensions))
            };
            (0..).find_map(doubled).unwrap()
        };
        // A few sizes at a time leave a different colour and red space waiting in each run.
        for _ in 0..12 {
            let sides: Vec<u32> =
                (0..4).map(|octave| 1 + ((dice.next_u32() % (SIDE * 4 / 5)) >> (octave / 2 * (octave - 1)))).collect();
            let cube = |side: u32| Item::new([0, 1, 2, 3].map(|axis| if axis < dimensions { side } else { 0 }));
            let items: Vec<Item> = (0..40_000).map(|at| cube(sides[at % 4])).collect();
            let (_, cost) = pack(&spec, &vec![SIDE; dimensions as usize], 0, &items);
            let total = |steps: &Vec<[f64; 2]>| sides.iter().map(|&side| 10_000.0 * weigh(steps, side)).sum();
            let weight = cases.iter().map(total).fold(0.0, f64::max);
            assert!(cost <= weight + report["additive"].as_f64().unwrap(), "{name}, {sides:?}: {cost} for {weight}");
        }
    }
}
