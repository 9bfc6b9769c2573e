//! `packing generate worst`: its packing is optimal, and the spec comes close to its ratio but never passes its bound.

use std::fs;
use std::path::Path;
use std::process::Command;

use packing::{Item, Spec, analyze};
use proptest::prelude::*;

use crate::random;
use crate::support::{pack, repeated, text_of};

/// Standard error.
fn packing(folder: &Path, line: &str) -> String {
    let output =
        Command::new(env!("CARGO_BIN_EXE_packing")).current_dir(folder).args(line.split(' ')).output().unwrap();
    let notes = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.success(), "{line}: {notes}");
    notes
}

struct Worst {
    bin: Vec<u32>,
    items: Vec<Item>,
    /// The volume of the items, in bins.
    volume: f64,
    /// The ratio that the command says the input forces.
    forced: f64,
}

fn between<'a>(text: &'a str, before: &str, after: char) -> &'a str {
    text.split_once(before).unwrap().1.split(after).next().unwrap()
}

/// With `verify`, this also checks the optimal packing.
fn worst(spec: &str, bins: usize, verify: bool) -> Worst {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path();
    fs::write(path.join("spec.toml"), spec).unwrap();
    let optimal = if verify { " --optimal optimal.csv" } else { "" };
    let notes = packing(path, &format!("generate worst spec.toml --bins {bins} -o items.csv{optimal}"));
    let sides = between(&notes, "--bin ", ',');
    if verify {
        let bins_of = if notes.contains("short bin") { " --spec spec.toml" } else { "" };
        packing(path, &format!("verify --bin {sides}{bins_of} items.csv optimal.csv"));
        let rows = fs::read_to_string(path.join("optimal.csv")).unwrap();
        assert_eq!(rows.lines().last().unwrap().split(',').nth(1).unwrap(), (bins - 1).to_string());
    }

    let bin: Vec<u32> = sides.split('x').map(|side| side.parse().unwrap()).collect();
    let row = |line: &str| {
        let mut numbers: Vec<u32> = line.split(',').map(|cell| cell.parse().unwrap()).collect();
        let count = numbers.pop().unwrap() as usize;
        numbers.resize(4, 0);
        (Item::new::<4>(numbers.try_into().unwrap()).rotate(notes.contains("--rotate")), count)
    };
    let kinds: Vec<_> = fs::read_to_string(path.join("items.csv")).unwrap().lines().skip(1).map(row).collect();
    let share = |item: &Item| -> f64 {
        bin.iter().zip(item.size()).map(|(&of, side)| f64::from(side) / f64::from(of)).product()
    };
    let volume = kinds.iter().map(|(item, count)| share(item) * *count as f64).sum();
    Worst { items: repeated(&kinds), volume, forced: between(&notes, "at least ", ' ').parse().unwrap(), bin }
}

/// What the spec spends, which must be within its bound.
fn cost(text: &str, input: &Worst, seed: u64) -> f64 {
    let spec = Spec::from_toml(text).unwrap();
    let (analysis, (_, cost)) = (analyze(&spec, None).unwrap(), pack(&spec, &input.bin, seed, &input.items));
    assert!(cost <= analysis.ratio().unwrap() * input.volume + analysis.additive().unwrap() + 1e-6, "{cost} bins");
    cost
}

/// The difference between two lengths of input leaves out the unfinished bins, which would flatter a short one.
#[test]
fn every_shipped_product_comes_within_a_hundredth_of_its_ratio() {
    let products: Vec<_> =
        Spec::names().filter(|name| text_of(name).contains("[packer]\nkind = \"product\"")).collect();
    assert!(products.len() >= 16);
    for name in products {
        let (text, spec) = (text_of(name), Spec::from_name(name).unwrap());
        let ratio = analyze(&spec, None).unwrap().ratio().unwrap();
        assert!(worst(&text, 3, true).volume > 2.0, "{name}");

        let bins = if spec.dimensions() == [3] { 1500 } else { 5000 };
        let [short, long] = [bins, 2 * bins].map(|bins| worst(&text, bins, false));
        // These seeds give both sides of the coin.
        for seed in if name.ends_with("random") { 0..4 } else { 0..1 } {
            let measured = (cost(&text, &long, seed) - cost(&text, &short, seed)) / (long.volume - short.volume);
            println!("{name}: {measured:.4} measured, {} forced, ratio {ratio:.4}", long.forced);
            assert!((0.99 * ratio..1.002 * ratio).contains(&measured), "{name}: {measured} of {ratio}");
            assert!((0.99 * ratio..=ratio).contains(&long.forced) && long.forced < 1.002 * measured, "{name}");
        }
    }
}

#[test]
fn squares_cubes_and_turning_rectangles_come_within_two_hundredths_of_their_ratios() {
    for (name, bins) in [("tuned_squares", 2000), ("tuned_cubes", 100), ("tuned_rotating", 3000)] {
        let (text, spec) = (text_of(name), Spec::from_name(name).unwrap());
        let (analysis, input) = (analyze(&spec, None).unwrap(), worst(&text, 1, true));
        let cost = |bins: usize| {
            let items = repeated(&input.items.iter().map(|&item| (item, bins)).collect::<Vec<_>>());
            pack(&spec, &input.bin, 0, &items).1
        };
        let (ratio, [short, long]) = (analysis.ratio().unwrap(), [bins, 5 * bins].map(cost));
        let measured = (long - short) / (4 * bins) as f64;
        println!("{name}: {measured:.4} measured, {} forced, ratio {ratio:.4}", input.forced);
        assert!(long <= ratio * (5 * bins) as f64 + analysis.additive().unwrap());
        assert!((0.98 * ratio..=ratio).contains(&input.forced) && input.forced < 1.005 * measured, "{name}");
        assert!((0.98 * ratio..1.002 * ratio).contains(&measured), "{name}");
    }
}

#[test]
fn short_bins_are_filled_where_they_are_the_heaviest() {
    for symmetry in ["none", "transposed"] {
        let text = format!(
            "format = 1\n[bins]\nkind = 'two-sized'\nz = 0.9\n[packer]\nkind = 'product'\naxes = ['v', 'h']\n\
             symmetry = '{symmetry}'\n[algorithms.v]\nkind = 'variable-harmonic'\nepsilon = '1/50'\n\
             [algorithms.h]\nkind = 'improved-harmonic'\nn = 50"
        );
        assert!((worst(&text, 10, true).volume - 9.0).abs() < 1e-9);
        let (input, ratio) = (worst(&text, 2000, false), crate::support::of_text(&text).ratio().unwrap());
        assert!(cost(&text, &input, 0) > 0.99 * ratio * input.volume && input.forced > 0.99 * ratio);
    }
}

/// Red sand weighs least in case 0, and a guard that paid its weight in another case would overspend.
#[test]
fn a_guard_keeps_the_bound_of_a_product_with_red_sand() {
    for name in ["tuned_harmonic_1d", "tuned_harmonic"] {
        let guard = text_of("dense").replace("\"modified_harmonic_1d\"", "\"tuned_harmonic_1d\"");
        let guard = Spec::from_toml(&guard.replace("\"strange_harmonic\"", "\"tuned_harmonic\"")).unwrap();
        let input = worst(&text_of(name), 3000, false);
        let analysis = analyze(&guard, Some(input.bin.len())).unwrap();
        assert_eq!(analysis.ratio(), crate::support::shipped(name).ratio());
        for items in [input.items.clone(), input.items.iter().rev().copied().collect()] {
            let (placements, cost) = pack(&guard, &input.bin, 0, &items);
            packing::Verifier::new(&input.bin).verify(&items, &placements).unwrap();
            assert!(cost <= analysis.ratio().unwrap() * input.volume + analysis.additive().unwrap());
        }
    }
}

proptest! {
    #![proptest_config(random::config(60))]

    #[test]
    fn any_product_gets_full_bins_that_force_what_is_said(case in random::case()) {
        prop_assert!(worst(&case.toml, 2, true).volume > 1.0);
        let bins = 300_000 / worst(&case.toml, 1, false).items.len().max(100);
        let input = worst(&case.toml, bins, false);
        prop_assert!(input.forced <= crate::support::of_text(&case.toml).ratio().unwrap() + 1e-9);
        prop_assert!(cost(&case.toml, &input, case.seed) >= 0.99 * input.forced * input.volume - 5.0);
    }
}
