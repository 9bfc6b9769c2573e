//! `packing bounds` and `packing generate`, and the packers on what that writes.

use std::process::{Command, Output};

use packing::{Item, Options, Packer, Spec, lower_bound, online_bounds, pack};

fn run(folder: &std::path::Path, line: &str) -> Output {
    Command::new(env!("CARGO_BIN_EXE_packing")).current_dir(folder).args(line.split_whitespace()).output().unwrap()
}

/// Standard output and standard error.
fn succeed(folder: &std::path::Path, line: &str) -> (String, String) {
    let output = run(folder, line);
    let [out, error] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert!(output.status.success(), "{line}: {error}");
    (out, error)
}

/// The value of `--bin` that the user is told to use.
fn advised_bin(note: &str) -> &str {
    note.split_once("--bin ").unwrap().1.split([',', '\n']).next().unwrap()
}

fn generate(arguments: &str) -> (Vec<u32>, Vec<Item>) {
    let (file, note) = succeed(".".as_ref(), &format!("generate {arguments}"));
    let row = |line: &str| {
        let mut numbers: Vec<u32> = line.split(',').map(|cell| cell.parse().unwrap()).collect();
        let count = numbers.pop().unwrap();
        numbers.resize(4, 0);
        std::iter::repeat_n(Item::new::<4>(numbers.try_into().unwrap()), count as usize)
    };
    (
        advised_bin(&note).split('x').map(|side| side.parse().unwrap()).collect(),
        file.lines().skip(1).flat_map(row).collect(),
    )
}

/// The bins that an online spec takes, over the optimum.
fn ratio(spec: &str, adversary: &str, optimum: u32) -> f64 {
    let (bin, items) = generate(&format!("{adversary} --bins {optimum}"));
    let mut packer = Packer::new(&Spec::from_name(spec).unwrap(), &bin, &Options::new()).unwrap();
    for item in items {
        packer.place(item).unwrap();
    }
    packer.summary().cost / f64::from(optimum)
}

#[test]
fn bounds_prints_numbers_as_json_and_never_rounds_up_as_text() {
    let (json, _) = succeed(".".as_ref(), "bounds --dims 1 --phases 3 --format json");
    let report: serde_json::Value = serde_json::from_str(&json).unwrap();
    assert_eq!((report["bounded_space"].as_f64(), report["unbounded_space"].as_f64()), (Some(5.0 / 3.0), Some(1.5)));
    assert!(succeed(".".as_ref(), "bounds --dims 1 --phases 3").0.contains("1.6666666\n"));
}

#[test]
fn every_optimal_packing_verifies_and_meets_the_lower_bound() {
    let folder = tempfile::tempdir().unwrap();
    let mut inputs =
        vec![("staircase".to_owned(), 2), ("grid --bins 7".to_owned(), 7), ("grid --bins 0".to_owned(), 0)];
    inputs.extend((2..=4).map(|dims| (format!("slabs --dims {dims} --per-bin 9 --bins 7"), 7)));
    let cubes = [(1, 5), (2, 1), (2, 5), (3, 4), (4, 3)];
    inputs.extend(cubes.map(|(dims, phases)| (format!("liang --dims {dims} --phases {phases} --bins 2"), 2)));
    for (input, optimum) in inputs {
        let (_, note) = succeed(folder.path(), &format!("generate {input} -o items.csv --optimal optimal.csv"));
        assert!(note.ends_with(&format!("optimum {optimum} bins\n")), "{note}");
        succeed(folder.path(), &format!("verify --bin {} items.csv optimal.csv", advised_bin(&note)));
        let packing = std::fs::read_to_string(folder.path().join("optimal.csv")).unwrap();
        let bin_of = |line: &str| line.split(',').nth(1).unwrap().parse::<u32>().unwrap();
        assert_eq!(packing.lines().skip(1).map(|line| bin_of(line) + 1).max().unwrap_or(0), optimum, "{input}");

        let (bin, items) = generate(&input);
        let bound = lower_bound(&crate::of_items::spec(bin.len()), &bin, &items, &Options::new()).unwrap();
        assert_eq!(bound, f64::from(optimum), "{input}");
    }
}

#[test]
fn harmonic_reaches_table_1_on_liangs_squares_and_stays_under_theorem_8_1() {
    for (phases, optimum) in [(1, 100), (2, 1000), (3, 1200), (4, 4000), (5, 200)] {
        let measured = ratio("harmonic", &format!("liang --phases {phases}"), optimum);
        let table = online_bounds(2, phases).unwrap().bounded_space;
        // Each phase may leave one bin partly filled, and the two smallest may share one.
        let rounding = phases as f64 / f64::from(optimum);
        assert!((measured - table).abs() <= rounding && measured < 395.0 / 162.0, "{phases} phases: {measured}");
    }
}

#[test]
fn theorem_4_1_makes_modified_harmonic_use_2_730_times_the_optimum() {
    let measured = ratio("modified_harmonic", "grid", 100_000);
    assert!((2.7300..2.7302).contains(&measured), "{measured}");
}

#[test]
fn slabs_take_turns_and_cost_a_bin_each_with_one_bin_open() {
    let (bin, items) = generate("slabs --per-bin 50 --bins 4");
    assert_eq!(items, [Item::new([1, 50]), Item::new([50, 1])].repeat(100));
    let spec = Spec::from_name("harmonic").unwrap();
    assert!(items.windows(2).all(|pair| lower_bound(&spec, &bin, pair, &Options::new()).unwrap() == 2.0));
    assert!(pack(&spec, &bin, &items, &Options::new()).unwrap().summary.bins <= 6);
}

#[test]
fn the_workloads_have_their_published_first_items_and_areas() {
    for (name, first, area_bound) in [
        ("uniform", [466, 520], 2466),
        ("medium", [82, 264], 506),
        ("squares", [466, 466], 3282),
        ("glyphs", [31, 20], 6),
        ("staircase", [4006, 1], 2),
    ] {
        let (bin, items) = generate(name);
        let area: u64 = items.iter().map(|item| u64::from(item.size()[0] * item.size()[1])).sum();
        assert_eq!((items[0], area.div_ceil(u64::from(bin[0] * bin[1]))), (Item::new(first), area_bound), "{name}");
    }
    assert_ne!(generate("glyphs --items 5 --seed 2"), generate("glyphs --items 5"));
}

#[test]
fn what_cannot_be_generated_is_refused_before_any_output() {
    let folder = tempfile::tempdir().unwrap();
    for (line, cause) in [
        ("generate liang --dims 4 --phases 5", "limited to"),
        ("generate grid --bins 18446744073709551615", "limited to"),
        ("generate liang --phases 6", "--phases"),
        ("generate uniform --optimal x", "--optimal"),
        ("generate grid --optimal -", "a file each"),
        ("generate grid -o x --optimal x", "a file each"),
        ("generate grid --optimal missing/x", "missing/x"),
        ("bounds --phases 9", "from 1 to 8"),
    ] {
        let output = run(folder.path(), line);
        assert!(!output.status.success() && output.stdout.is_empty(), "{line}");
        assert!(String::from_utf8_lossy(&output.stderr).contains(cause), "{line}: {output:?}");
    }
}
