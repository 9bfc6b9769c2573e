//! `packing analyze` and `packing tune`.

use std::process::Command;

use crate::support::{of_text, shipped};

/// Whether it succeeded, its standard output and its standard error.
fn packing(arguments: &str) -> (bool, String, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_packing")).args(arguments.split(' ')).output().unwrap();
    (output.status.success(), String::from_utf8(output.stdout).unwrap(), String::from_utf8(output.stderr).unwrap())
}

#[test]
fn analyze_prints_the_librarys_reports() {
    let analysis = shipped("modified_harmonic");
    assert_eq!(packing("analyze modified_harmonic").1, format!("{analysis}\n"));
    assert_eq!(packing("analyze modified_harmonic --full").1, format!("{analysis:#}\n"));
    assert_eq!(packing("analyze modified_harmonic --format json").1, analysis.to_json() + "\n");
    assert!(packing("analyze dense --dims 3").1.contains("In 3D, cost ≤"));
}

#[test]
fn tune_lowers_the_ratio_and_reports_the_analysers_figure() {
    for (name, options, target) in [
        ("super_harmonic", "--rounds 0", 2.5520),
        ("harmonic_1d", "--rounds 40", 1.65),
        ("strange_harmonic_3d", "--rounds 3 --epsilon 1/70", 4.49),
        ("augmented", "--rounds 20", 1.418),
    ] {
        let (succeeded, text, summary) = packing(&format!("tune {name} {options}"));
        assert!(succeeded, "{summary}");
        let ratio = of_text(&text).base_ratio().unwrap();
        assert!(ratio < target, "{name}: {ratio}");
        assert!(summary.starts_with(&format!("base ratio {}, down from", (ratio * 1e6).ceil() / 1e6)), "{summary}");
    }
}

#[test]
fn tune_colours_sand_red_and_writes_all_that_the_second_checker_needs() {
    let (_, text, _) = packing("tune modified_harmonic_1d --rounds 300");
    assert!(text.contains("red_sand = "), "{text}");
    // No Super Harmonic algorithm is below 19/12 without red sand.
    assert!(crate::checker::agreed_ratio(&text) < "19/12".parse().unwrap());
}

#[test]
fn linear_programs_go_further_than_the_descent() {
    let (_, descended, _) = packing("tune refined_harmonic_1d --rounds 10");
    let (_, refined, _) = packing("tune refined_harmonic_1d --rounds 10 --lp-rounds 15");
    assert!(crate::checker::agreed_ratio(&refined) < crate::checker::agreed_ratio(&descended));
    let ratio = |options: &str| of_text(&packing(&format!("tune super_harmonic --rounds 0{options}")).1).ratio();
    assert!(ratio(" --lp-rounds 0") < ratio(""));
}

#[test]
fn tune_gives_plain_squares_red_items() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("plain.toml");
    let algorithm = "[algorithms.h]\nkind = 'improved-harmonic'\nn = 13\ndelta = 0.35";
    std::fs::write(
        &path,
        format!("format = 1\n[packer]\nkind = 'cubes'\ndimensions = 2\nalgorithm = 'h'\n{algorithm}"),
    )
    .unwrap();
    let (_, text, summary) = packing(&format!("tune {} --rounds 5", path.display()));
    assert!(crate::checker::agreed_cubes(&text) < "9/4".parse().unwrap(), "{summary}");
}

#[test]
fn tune_repeats_for_a_seed() {
    let tuned = |seed: u32| {
        packing(&format!("tune refined_harmonic_1d --rounds 30 --seed {seed}"))
            .1
            .split_once("\n\n")
            .unwrap()
            .1
            .to_owned()
    };
    assert_eq!(tuned(5), tuned(5));
    assert_ne!(tuned(5), tuned(6));
}

#[test]
fn tune_never_writes_a_worse_spec() {
    let (_, text, summary) = packing("tune harmonic --rounds 0");
    assert!(summary.contains("nothing better"), "{summary}");
    assert_eq!(of_text(&text).base_ratio_exact(), shipped("harmonic").base_ratio_exact());
}

#[test]
fn refusals_name_the_cause() {
    for (arguments, cause) in [
        ("tune dense", "not of kind \"product\""),
        ("tune next_fit_1d", "Next Fit"),
        ("tune two_sized", "Variable Harmonic"),
        ("tune harmonic --epsilon 0.01", "expected 1/N"),
        ("tune tuned_squares --epsilon 1/1500", "--epsilon 1/1500 is too small for squares and cubes: it must be"),
        ("tune tuned_cubes --epsilon 1/900", "types, and there may be 250 at most"),
        ("generate worst dense", "not of kind \"product\""),
        ("generate worst harmonic --bins 1000000000", "limited to 1000000000 items"),
        ("analyze harmonic --dims 1", "not in 1D"),
    ] {
        let (succeeded, output, error) = packing(arguments);
        assert!(!succeeded && output.is_empty() && error.contains(cause), "{arguments}: {error}");
    }
}
