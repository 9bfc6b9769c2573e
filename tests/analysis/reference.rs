//! The published ratios come out of their specs.

use crate::support::{assert_digits, edited, json, list, shipped};

fn pseudo_weights(analysis: &packing::Analysis) -> Vec<Option<f64>> {
    list(&json(analysis)["pairs"]).iter().map(|pair| pair["pseudo_weights"].as_f64()).collect()
}

#[test]
fn harmonic() {
    for (n, ratio) in [(4, "7/4"), (5, "31/18"), (6, "41/24"), (7, "17/10"), (39, "438/259"), (44, "2983/1764")] {
        assert_eq!(edited("harmonic_1d", &[("n = 39", &format!("n = {n}"))]).base_ratio_exact(), Some(ratio));
    }
}

#[test]
fn exact_ratios() {
    for (name, ratio) in [
        ("next_fit_1d", "2/1"),
        ("refined_harmonic_1d", "373/228"),
        ("modified_harmonic_1d", "538/333"),
        ("harmonic", "191844/67081"),
        ("modified_harmonic", "78548/28749"),
    ] {
        assert_eq!(shipped(name).base_ratio_exact(), Some(ratio), "{name}");
    }
    for weighting in list(&json(&shipped("modified_harmonic_1d"))["weightings"]) {
        assert_eq!(weighting["max_weight_exact"], "538/333");
    }
}

#[test]
fn strange_harmonic() {
    let alone = json(&edited("strange_harmonic", &[("n = 40", "n = 39")]));
    assert_digits(alone["weightings"][0]["max_weight"].as_f64(), "1.625555177");
    assert_digits(alone["weightings"][1]["max_weight"].as_f64(), "1.665394667");
    assert_digits(alone["base_ratio"].as_f64(), "2.660184");

    for name in ["strange_harmonic", "strange_harmonic_random"] {
        let analysis = shipped(name);
        assert_digits(analysis.base_ratio(), "2.660129");
        assert_digits(json(&analysis)["weightings"][3]["max_weight"].as_f64(), "1.63099020");
        let pairs = pseudo_weights(&analysis);
        assert_eq!(pairs.len(), 4);
        pairs.into_iter().zip(["2.660129", "2.614350", "2.615905", "2.660059"]).for_each(|(a, b)| assert_digits(a, b));
    }
    assert_digits(shipped("strange_harmonic_random").single_run_ratio().map(|ratio| ratio * 0.999), "2.81635");
    assert_eq!(shipped("strange_harmonic").single_run_ratio(), None);
}

#[test]
fn the_smaller_of_the_two_methods_counts() {
    let analysis = edited("modified_harmonic", &[("class_step", "symmetry = 'balanced'\nclass_step")]);
    assert_digits(pseudo_weights(&analysis).into_iter().flatten().reduce(f64::max), "2.733625");
    assert_eq!(analysis.base_ratio_exact(), Some("78548/28749"));
}

#[test]
fn boxes_round_two_sides() {
    let analysis = shipped("modified_harmonic_3d");
    assert_digits(analysis.base_ratio(), "4.620476");
    assert_digits(analysis.ratio().map(|ratio| ratio * 0.999 * 0.999), "4.620476");
    assert_digits(shipped("strange_harmonic_3d").base_ratio().map(|ratio| ratio / (2699.0 / 1596.0)), "2.660129");
}

#[test]
fn other_bins() {
    let two_sized = shipped("two_sized");
    assert_digits(two_sized.base_ratio(), "2.325709");
    assert_digits(json(&two_sized)["weightings"][2]["max_weight"].as_f64(), "1.6910355");
    for (z, ratio) in [("6/5", "2.025628"), ("3/2", "1.418726"), ("2", "0.477623")] {
        assert_digits(edited("augmented", &[("z = \"3/2\"", &format!("z = '{z}'"))]).base_ratio(), ratio);
    }
}

#[test]
fn squares_only_under_the_theorems_conditions() {
    let squares = |n: &str, step: &str| edited("harmonic", &[("n = 39", n), ("1/1000", step)]).squares_ratio();
    // With n = 7 sand expands by 36/25 / (1 − δ), which reaches 25/16 at δ = 49/625.
    for ratio in [squares("n = 39", "1/1000"), squares("n = 7", "49/625")] {
        assert_digits(ratio.map(|ratio| ratio * 162.0 / 395.0), "1.000000000000");
    }
    assert_eq!([squares("n = 7", "50/625"), squares("n = 6", "1/1000")], [None; 2]);
    for name in ["modified_harmonic", "augmented", "two_sized", "harmonic_1d"] {
        assert_eq!(shipped(name).squares_ratio(), None, "{name}");
    }
}

#[test]
fn super_harmonic() {
    assert_digits(shipped("super_harmonic").base_ratio(), "2.554491");
}
