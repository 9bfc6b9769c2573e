//! What a spec says of its search: preferences, strategies and default rules.

use packing::{Item, ItemKind, Limits, Problem, Rules, Solution, Spec, Stock, Stop, solve, verify};

use crate::random::Random;
use crate::{problem, solved};

fn read(keys: &str) -> packing::Result<Spec> {
    Spec::from_toml(&format!("format = 1\n[packer]\nkind = \"search\"\n{keys}"))
}

fn by(keys: &str, problem: &Problem) -> Solution {
    let solution = solve(&read(keys).unwrap(), problem, &Limits::new().effort(10)).unwrap();
    verify(problem, &solution).unwrap();
    solution
}

fn scores(solution: &Solution) -> Vec<(&str, f64)> {
    solution.scores.iter().map(|score| (score.name.as_str(), score.value)).collect()
}

fn pallet(items: impl IntoIterator<Item = ItemKind>) -> Problem {
    Problem::new().stock(Stock::new(&[1200, 800, 2000])).items(items).rules(Rules::new().up_axis(2).support(100))
}

fn carton(count: u64, weight: u64) -> ItemKind {
    ItemKind::new(Item::new([400, 300, 200]).point_up(2)).count(count).weight(weight)
}

#[test]
fn a_part_pallet_is_low_if_the_spec_prefers_that() {
    let cartons = pallet([carton(12, 5)]);
    assert_eq!(scores(&by("prefer = ['low']", &cartons)), [("low", 0.2)]);
    assert_eq!(scores(&solved(&cartons))[0], ("low", 0.2));
    assert_eq!(scores(&by("prefer = []", &cartons)), []);
    // `offline` prefers it only with support.
    assert_eq!(scores(&solved(&problem([10, 10], &[([10, 4], 1)], false))), [("short-last-bin", 0.4)]);
}

#[test]
fn later_preferences_settle_what_earlier_ones_leave_open() {
    let mixed = pallet([carton(8, 1), carton(8, 30), carton(8, 9)]);
    let solution = by("prefer = ['low', 'heavy-below', 'together']\nprefer_share = 50", &mixed);
    assert_eq!(scores(&solution), [("low", 0.3), ("heavy-below", 0.0), ("together", 0.0)]);
}

#[test]
fn items_move_between_bins_for_a_preference() {
    let mut cartons = pallet([carton(12, 1), carton(4, 2)]);
    cartons.stock[0].max_weight = Some(14);
    // Two layers and one would do, but one and one is lower.
    assert_eq!(scores(&by("prefer = ['low']\nprefer_share = 50", &cartons)), [("low", 0.1)]);
}

#[test]
fn preferences_never_cost_a_bin() {
    for seed in 0..45 {
        let problem = Random::new(seed).problem(seed as usize % 3 + 1, 1000, 12, 6);
        let [plain, fussy] = ["prefer = []\nstrategies = []", "prefer = ['low', 'short-last-bin']\nstrategies = []"]
            .map(|keys| by(keys, &problem));
        assert!(fussy.summary.cost <= plain.summary.cost && fussy.left_out == plain.left_out, "seed {seed}");
    }
}

#[test]
fn each_strategy_can_be_the_only_one() {
    // The first plan puts the two 4s together, and needs a third bar.
    let mut counted = problem([10], &[([4], 2), ([3], 4)], false);
    counted.stock[0].count = Some(9);
    let with = |list: &str| by(&format!("prefer = []\nstrategies = [{list}]"), &counted);
    assert_eq!((with("").summary.bins, with("").stop), (3, Stop::Finished));
    assert_eq!(with("'skyline', { name = 'ruin-recreate', share = 0 }").summary.bins, 3);
    for name in ["value-correction", "column-generation", "ruin-recreate", "exhaustive"] {
        assert_eq!(with(&format!("{{ name = '{name}', share = 1 }}")).summary.bins, 2, "{name}");
    }
}

#[test]
fn a_strategy_is_not_chosen_for_a_rule_that_it_does_not_keep() {
    let mut bars = problem([10], &[([4], 2), ([3], 4), ([10], 1)], false);
    bars.items[2].set = Some(1);
    let bins = |name: &str| by(&format!("prefer = []\nstrategies = ['{name}']"), &bars).summary.bins;
    assert_eq!([bins("column-generation"), bins("value-correction")], [4, 3]);
}

#[test]
fn a_spec_that_lists_nothing_searches_as_offline_does() {
    for seed in 0..12 {
        let mut problem = Random::new(seed).problem(seed as usize % 3 + 1, 1000, 40, 4);
        problem.rules.support = 0;
        assert_eq!(by("", &problem), crate::solved_within(&problem, &Limits::new().effort(10)), "seed {seed}");
    }
}

#[test]
fn default_rules_hold_where_the_problem_has_none() {
    let crossed = problem([100, 20, 100], &[([100, 10, 80], 1), ([80, 10, 100], 1)], false);
    assert_eq!(by("rules = { support = 90 }", &crossed).summary.bins, 2);
    assert_eq!(by("rules = { support = 90 }", &crossed.rules(Rules::new().support(50))).summary.bins, 1);
    let error =
        solve(&read("rules = { support = 90 }").unwrap(), &problem([5], &[], false), &Limits::new()).unwrap_err();
    assert_eq!(error.message(), "the spec packs in 2D or 3D, not in 1D");
}

#[test]
fn an_unknown_name_has_its_line_and_the_known_names() {
    for (keys, words) in [
        ("prefer = [\n'low',\n'tidy']", "line 6: packer.prefer = 'tidy': expected one of \"short-last-bin\", \"low\""),
        ("strategies = [{ name = 'beam' }]", "line 4: packer.strategies.name = 'beam': expected one of \"skyline\""),
        ("prefer = [{ name = 'low', when = 'wet' }]", "expected one of \"weight\", \"guillotine\", \"support\""),
        ("prefer = [{ name = 'low', step = 2 }]", "a step is above 0, and at most 1"),
        ("strategies = [{ name = 'kits', weight = 2 }]", "the keys are name, share"),
        ("strategies = ['kits', 'kits']", "listed twice"),
        ("prefer = ['low', 'low']", "listed twice"),
        ("prefer_share = 100", "from 0 to 90"),
        (
            "[packer.rules]\npadding = 3",
            "line 5: unknown key `padding` in [packer.rules]; the keys are rotate, upright",
        ),
        ("rules = { upright = 1 }", "expected true or false"),
    ] {
        let error = read(keys).unwrap_err().to_string();
        assert!(error.contains(words), "{error}");
    }
}
