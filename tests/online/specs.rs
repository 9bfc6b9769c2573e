//! Reading specs, and refusing bad ones.

use std::fs;

use packing::{ErrorKind, Item, Options, Packer, Placement, Spec};

const GOOD: &str = r#"format = 1
description = "café"
[packer]
kind = "product"
axes = ["a"]
[algorithms.a]
kind = "improved-harmonic"
n = 10
delta = "3/8"
[algorithms.a.alpha]
4 = "1/25"
"6..8" = "1 / i"
"#;

const SUPER: &str = r#"format = 1
[packer]
kind = "product"
axes = ["a"]
[algorithms.a]
kind = "super-harmonic"
epsilon = "1/9"
red_spaces = [0.375]
thresholds = { 1 = 1, 2 = "5/8", 3 = 0.5, 4 = 0.375, "5..10" = "1 / (i - 2)" }
alpha = { 4 = 0.04, "6..8" = "1 / i" }
"#;

fn packing(spec: &Spec) -> Vec<Placement> {
    let mut packer = Packer::new(spec, &[1000], &Options::new()).unwrap();
    (0..5000).map(|k| packer.place(Item::new([k * 7919 % 1000 + 1])).unwrap()).collect()
}

pub fn assert_refused(base: &str, cases: &[(&str, &str, usize, &str)]) {
    for (from, to, line, words) in cases {
        assert!(base.contains(from));
        let error = Spec::from_toml(&base.replacen(from, to, 1)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::InvalidSpec);
        assert!(error.message().starts_with(&format!("spec, line {line}: ")), "{error}");
        assert!(error.message().contains(words), "{error}");
    }
}

#[test]
fn every_shipped_spec_loads_by_name_and_by_path() {
    assert_eq!(Spec::names().count(), fs::read_dir("specs").unwrap().count());
    for name in Spec::names() {
        let by_path = Spec::from_file(format!("specs/{name}.toml")).unwrap();
        assert!(!by_path.description().is_empty(), "{name}");
        assert_eq!(Spec::from_name(name).unwrap().description(), by_path.description());
    }
    assert!(Spec::from_name("harmonica").unwrap_err().message().contains("the names are atlas, "));
    assert_eq!(Spec::from_file("specs/none.toml").unwrap_err().kind(), ErrorKind::Io);
}

#[test]
fn every_spelling_of_a_number_means_exactly_that() {
    let expected = packing(&Spec::from_toml(GOOD).unwrap());
    for spelling in ["0.04", "'0.04'", "4e-2", "+0.0_4", "'4E-2'", "' (1 + 1) / (i * 12.5) '", "'-.04 * -1'"] {
        assert_eq!(packing(&Spec::from_toml(&GOOD.replace("\"1/25\"", spelling)).unwrap()), expected, "{spelling}");
    }
    // The nearest double is the same as that of 0.04.
    assert_ne!(packing(&Spec::from_toml(&GOOD.replace("\"1/25\"", "0.039999999999999999")).unwrap()), expected);
}

#[test]
fn improved_harmonic_is_shorthand_for_super_harmonic() {
    assert_eq!(packing(&Spec::from_toml(SUPER).unwrap()), packing(&Spec::from_toml(GOOD).unwrap()));
}

#[test]
fn encodings_and_line_ends_do_not_matter() {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    let marked = format!("\u{feff}{GOOD}");
    let folder = tempfile::tempdir().unwrap();
    for bytes in [
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(GOOD, u16::to_le_bytes),
        utf16(GOOD, u16::to_be_bytes),
        GOOD.chars().map(|c| c as u8).collect(),
        GOOD.replace('\n', "\r\n").into_bytes(),
        GOOD.replace('\n', "\r").into_bytes(),
        GOOD.replace(' ', "\u{a0}").into_bytes(),
    ] {
        fs::write(folder.path().join("spec"), bytes).unwrap();
        let spec = Spec::from_file(folder.path().join("spec")).unwrap();
        assert_eq!(spec.description(), "café");
        assert_eq!(packing(&spec), packing(&Spec::from_toml(GOOD).unwrap()));
    }
    fs::write(folder.path().join("spec"), b"description = \"\x95\x5c\"").unwrap();
    assert!(Spec::from_file(folder.path().join("spec")).unwrap_err().message().ends_with("read as Windows-1252)"));
}

#[test]
fn a_bad_spec_is_refused_with_its_line_and_rule() {
    assert_refused(
        GOOD,
        &[
            ("4 = ", "1 = ", 11, "alpha.1 = \"1/25\" at i = 1: alpha must be 0 for types 1 to 3"),
            ("3/8", "0.51", 9, "delta = \"0.51\": delta must be from 1/3 to 1/2"),
            ("delta = \"3/8\"", "", 11, "red items need the key `delta`"),
            ("n = 10", "m = 10", 8, "unknown key `m` in [algorithms.a]"),
            ("n = 10", "", 6, "the key `n` is missing"),
            ("n = 10", "n = 3", 8, "from 4 to 1000"),
            ("n = 10", "n = 'i'", 8, "`i` has a meaning only"),
            ("n = 10", "n = inf", 8, "finite"),
            ("n = 10", "n = ", 8, "not valid TOML"),
            ("1 / i", "1 / (i - 7) / 9", 12, "at i = 6: alpha must be from 0 to 1"),
            ("1 / i", "1 / (7 - i)", 12, "at i = 7: division by zero"),
            ("1 / i", "1 / j", 12, "expected a number, found 'j'"),
            ("6..8", "4..8", 12, "must not overlap, and line 11 already sets 4"),
            ("6..8", "6..11", 12, "within 1..10"),
            ("[\"a\"]", "[\"b\"]", 5, "there is no table [algorithms.b]"),
            ("[\"a\"]", "[]", 5, "1 to 4 axes"),
            ("[\"a\"]", "[\"a\"]\nsymmetry = 'random'", 6, "at least two axes"),
            ("[\"a\"]", "[\"a\"]\nclass_step = 1", 6, "below 1"),
            ("\"product\"", "\"sum\"", 4, "expected one of \"product\""),
            ("format = 1", "novelty = 1\nformat = 2", 2, "newer than the library"),
            ("format = 1", "", 1, "the key `format` is missing"),
            ("[packer]", "[bins]\nkind = 'two-sized'\nz = 0.5\n[packer]", 8, "is variable-harmonic"),
            ("[packer]", "[bins]\nkind = 'augmented'\nz = 0.5\n[packer]", 5, "z must be from 1"),
            ("[packer]", "[packers.g]\nkind = 'guard'\ndense = 'g'\n[packer]", 5, "cannot contain itself"),
        ],
    );
    assert_refused(
        SUPER,
        &[
            ("1 = 1, ", "", 9, "type 1 has no threshold"),
            ("3 = 0.5", "3 = 0.7", 9, "thresholds must fall"),
            ("1/9", "1/8", 7, "below the last threshold, 1/8"),
            ("[0.375]", "[0.375, 0.2]", 8, "red spaces must rise"),
            ("[0.375]", "[0.3]", 10, "need a red space of 3/8"),
            ("alpha =", "gamma = { 6 = 2 }\nalpha =", 10, "need a red space of 1/2"),
        ],
    );
}

#[test]
fn limits_are_refused_by_name() {
    let quoted = |text: String| format!("'{text}'");
    let chain: String = (0..20).map(|k| format!("[packers.p{k}]\nkind = 'guard'\ndense = 'p{}'\n", k + 1)).collect();
    assert_refused(
        GOOD,
        &[
            ("\"1/25\"", &quoted("(".repeat(400)), 11, "32 levels of nesting"),
            ("\"1/25\"", &quoted("0+".repeat(600)), 11, "1000 bytes"),
            ("\"1/25\"", &quoted("1".repeat(41)), 11, "40 digits"),
            ("\"1/25\"", "'1e-999999999'", 11, "exponent"),
            ("\"1/25\"", "1e-19", 11, "2^63"),
            ("\"1/25\"", &"[".repeat(100_000), 11, "not valid TOML"),
            ("[packer]", &format!("{chain}[packer]"), 26, "8 levels of nesting"),
        ],
    );
    assert_eq!(Spec::from_toml(&" ".repeat((1 << 20) + 1)).unwrap_err().kind(), ErrorKind::Limit);
}
