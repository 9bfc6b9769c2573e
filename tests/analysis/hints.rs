//! Hints steer the analyser, and can do no harm.

use packing::{Item, Spec};

use crate::support::{assert_digits, edited, of_text, pack, shipped, text_of};

const MIXES: &str = "y = { 1 = 1, \"2..6\" = \"1/2\" }";

#[test]
fn a_wrong_hint_loosens_the_bound_and_leaves_the_packing() {
    let best = shipped("super_harmonic").base_ratio().unwrap();
    let items: Vec<Item> = (0..2000).map(|k| Item::new([1 + k * 37 % 700, 1 + k * 91 % 600])).collect();
    let packing = |text: &str| pack(&Spec::from_toml(text).unwrap(), &[1000, 1000], 0, &items);
    for hint in [
        "y = { '1..6' = 0 }",
        "pairs = [{ cases = [0, 0], lambda = 1 }]",
        "pairs = [{ cases = [0, 2], y = [1, 1] }]",
        "pairs = [{ cases = [1, 0], lambda = 0 }]",
        "pairs = [{ cases = [0, 2], f = [[0, 0]] }]",
        "pairs = [{ cases = [0, 2], f = [[1e-18, 1e18], [1e18, 0]] }]",
    ] {
        let text = text_of("super_harmonic").replace(MIXES, hint);
        assert!(of_text(&text).base_ratio().unwrap() > best, "{hint}");
        assert_eq!(packing(&text), packing(&text_of("super_harmonic")));
    }
}

#[test]
fn the_defaults_are_the_published_choices() {
    assert_digits(edited("super_harmonic", &[(MIXES, "")]).base_ratio(), "2.554491");
}

#[test]
fn one_dimension_finds_its_own_y() {
    let alone = [("[\"super\", \"harmonic\"]", "['super']"), ("symmetry = \"balanced\"", "")];
    let weights = |hint: &str| {
        let report = crate::support::json(&edited("super_harmonic", &[alone[0], alone[1], (MIXES, hint)]));
        (0..7).map(|case| report["weightings"][case]["max_weight"].as_f64().unwrap()).collect::<Vec<_>>()
    };
    let found = weights("");
    for tenths in 0..=10 {
        let hinted = weights(&format!("y = {{ '1..6' = '{tenths}/10' }}"));
        assert!(found.iter().zip(&hinted).all(|(found, hinted)| *found <= hinted + 1e-12) && found != hinted);
    }
}

#[test]
fn a_malformed_hint_names_its_rule() {
    for (hint, rule) in [
        ("y = [2]", "y must be from 0 to 1"),
        ("y = { 7 = 1 }", "within 1..6"),
        ("pairs = [{ cases = [0, 7] }]", "from 0 to 6"),
        ("pairs = [{ cases = [0] }]", "expected two values"),
        ("pairs = [{ cases = [0, 1] }, { cases = [0, 1] }]", "already have a hint"),
        ("pairs = [{ cases = [0, 1], lambda = -1 }]", "lambda must be from 0 to 1"),
        ("pairs = [{ cases = [0, 1], lambda = 1, f = [[1, 1]] }]", "not both"),
        ("pairs = [{ cases = [0, 1], f = [] }]", "1 to 16 terms"),
        ("pairs = [{ cases = [0, 1], f = [[1, -1]] }]", "must not be negative"),
        ("mix = 1", "unknown key `mix`"),
    ] {
        let error = Spec::from_toml(&text_of("super_harmonic").replace(MIXES, hint)).unwrap_err();
        assert!(error.message().contains(rule), "{error}");
    }
}
