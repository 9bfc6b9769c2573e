//! What an analysis says, for every kind of packer.

use num_rational::BigRational;
use packing::{Analysis, ErrorKind, Spec, analyze};

use crate::support::{edited, json, of_text, shipped};

fn says(analysis: &Analysis, words: &str) -> bool {
    analysis.conditions().iter().any(|condition| condition.contains(words))
}

#[test]
fn every_shipped_spec_is_analysed_in_full_and_rounds_up() {
    for name in Spec::names() {
        let spec = Spec::from_name(name).unwrap();
        for &dimensions in spec.dimensions() {
            let analysis = analyze(&spec, Some(dimensions)).unwrap();
            assert!(!analysis.is_cut_short(), "{name}");
            assert_eq!(json(&analysis)["base_ratio_exact"].as_str(), analysis.base_ratio_exact());
            assert!(format!("{analysis:#}").contains(&analysis.conditions()[0]));
            if let Some(exact) = analysis.base_ratio_exact() {
                let (exact, double): (BigRational, f64) = (exact.parse().unwrap(), analysis.base_ratio().unwrap());
                let [below, at] = [double.next_down(), double].map(|value| BigRational::from_float(value).unwrap());
                assert!(below < exact && exact <= at, "{name}");
            }
        }
    }
}

#[test]
fn conditions_are_in_words() {
    assert!(says(&shipped("strange_harmonic_random"), "in expectation only"));
    assert!(!says(&shipped("strange_harmonic"), "expectation"));
    assert!(says(&shipped("harmonic"), "unrotated packings only"));
    assert!(says(&shipped("pallet"), "No ratio is claimed") && shipped("pallet").ratio().is_none());
    assert!(says(&shipped("two_sized"), "no padding"));
    assert!(says(
        &edited("modified_harmonic", &[("\"harmonic\"]", "\"modified\"]")]),
        "other than the first has red items"
    ));
}

#[test]
fn a_guard_adds_its_allowance_and_a_search_inherits_it() {
    let packers = "[packers.fit]\nkind = 'best-fit'\n[packers.safe]\nkind = 'shipped'\nname = 'harmonic'";
    let guard = of_text(&format!(
        "format = 1\n[packer]\nkind = 'guard'\ndense = 'fit'\nguaranteed = ['safe']\nallowance = 7\n{packers}"
    ));
    let plain = shipped("harmonic");
    assert_eq!((guard.ratio(), guard.squares_ratio()), (plain.ratio(), None));
    assert_eq!(guard.additive(), plain.additive().map(|additive| additive + 7.0));

    let (offline, dense) = (shipped("offline"), shipped("dense"));
    assert_eq!((offline.dimensions(), offline.ratio(), offline.additive()), (2, dense.ratio(), dense.additive()));
    assert!(dense.ratio().unwrap() <= shipped("strange_harmonic").ratio().unwrap());
}

#[test]
fn no_bound_is_claimed_without_a_proof() {
    for (analysis, words) in
        [(of_text("format = 1\n[packer]\nkind = 'best-fit'"), "No bound"), (shipped("square_scheme"), "certified")]
    {
        assert_eq!([analysis.base_ratio(), analysis.ratio(), analysis.additive()], [None; 3]);
        assert!(says(&analysis, words) && json(&analysis)["ratio"].is_null());
    }
}

#[test]
fn other_dimensions_are_refused() {
    let error = analyze(&Spec::from_name("harmonic").unwrap(), Some(3)).unwrap_err();
    assert_eq!((error.kind(), error.message()), (ErrorKind::Unsupported, "the spec packs in 2D, not in 3D"));
}

#[test]
fn any_description_stays_text() {
    let analysis = edited("harmonic_1d", &[("Harmonic: online", r#"\"a\\\n\u0000\u001b"#)]);
    assert!(json(&analysis)["description"].as_str().unwrap().starts_with("\"a\\\n\0\u{1b}"));
    assert!(!analysis.to_string().contains(['\0', '\u{1b}']));
}

#[test]
fn a_hard_search_stops_with_a_looser_bound() {
    // In case 0 types 4 to 100 all weigh 1.008 times their lower ends, so P is a subset-sum problem.
    let analysis = of_text(
        "format = 1\n[packer]\nkind = 'product'\naxes = ['a']\n[bins]\nkind = 'augmented'\nz = 2\n\
         [algorithms.a]\nkind = 'improved-harmonic'\nn = 200\ndelta = '1/2'\n\
         alpha = { '4..100' = '1 - 1.008 * (i - 2) / (i - 1)', '101..200' = 0.5 }",
    );
    assert!(analysis.is_cut_short() && says(&analysis, "cut short") && json(&analysis)["cut_short"] == true);
    let bound = json(&analysis)["weightings"][0]["max_weight"].as_f64().unwrap();
    assert!((0.504..0.5041).contains(&bound), "{bound}");
}
