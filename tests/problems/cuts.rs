//! Trims, the list of cuts, and its totals.

use packing::{Limits, Problem, Region, Rules, Solution, Spec, Stock, solve, verify};

use crate::random::Random;
use crate::{kinds, offline, problem, solved, solved_within};

fn totals(solution: &Solution) -> [u64; 3] {
    let totals = solution.layouts[0].cut_totals();
    [totals.cuts, totals.length, totals.turns]
}

fn trimmed(trim: &[[u32; 2]], list: &[([u32; 2], u64)]) -> Problem {
    let rules = Rules::new().stages(3).padding(4).margin(50);
    Problem::new().stock(Stock::new(&[1000, 600]).trim(trim)).items(kinds(list, false)).rules(rules)
}

#[test]
fn a_trim_takes_the_place_of_the_margin_on_each_side() {
    let mut exact = trimmed(&[[20, 0], [5, 15]], &[([488, 580], 2)]);
    let solution = solved(&exact);
    let corners: Vec<_> = solution.layouts[0].items.iter().map(|item| item.position).collect();
    assert_eq!((corners, solution.optimal), (vec![[20, 5, 0, 0], [512, 5, 0, 0]], true));
    assert_eq!(totals(&solution)[0], 4);
    for trim in [[[21, 0], [5, 15]], [[20, 1], [5, 15]], [[20, 0], [15, 5]], [[20, 0], [5, 16]]] {
        exact.stock[0].trim = trim.to_vec();
        assert!(verify(&exact, &solution).unwrap_err().message().contains("enters the margin"), "{trim:?}");
    }
    let wider = solved(&trimmed(&[[20, 1], [5, 15]], &[([488, 580], 2)]));
    assert_eq!((wider.summary.bins, wider.summary.lower_bound), (2, Some(2.0)));
}

#[test]
fn a_trim_that_makes_no_sense_is_refused() {
    let refusal = |spec: &Spec, problem: &Problem| solve(spec, problem, &Limits::new()).unwrap_err().to_string();
    let part = [([900, 100], 1)];
    for (trim, words) in [
        (&[[0, 0]][..], "it has 2 axes, but a trim for 1"),
        (&[[0, 0], [400, 200]], "a side of 600 leaves no room between trims of 400 and 200"),
        (&[[u32::MAX, 9], [0, 0]], "leaves no room"),
        (&[[101, 0], [0, 0]], "inside its trim"),
    ] {
        assert!(refusal(&offline(), &trimmed(trim, &part)).contains(words), "{words}");
    }
    let plain = trimmed(&[[1, 2], [3, 4]], &part).rules(Rules::new());
    assert!(refusal(&Spec::from_name("dense").unwrap(), &plain).contains("a trim for each side"));
    assert!(refusal(&offline(), &plain.rules(Rules::new().balance(10))).contains("a balance needs a margin"));
}

#[test]
fn a_trim_is_stored_only_where_there_is_one() {
    assert!(!serde_json::to_string(&Stock::new(&[9])).unwrap().contains("trim"));
    let stock = Stock::new(&[9]).trim(&[[1, 2]]);
    assert_eq!(serde_json::from_str::<Stock>(&serde_json::to_string(&stock).unwrap()).unwrap(), stock);
}

#[test]
fn no_cut_only_trims_waste() {
    let board = |part: [u32; 2]| {
        let rules = Rules::new().first_cut(1).padding(4).margin(15).min_offcut(&[50, 50]);
        solved(&problem([1000, 700], &[(part, 1)], false).rules(rules))
    };
    let solution = board([800, 500]);
    assert_eq!(totals(&solution), [4, 700 + 985 + 985 + 500, 2]);
    // The offcuts are what can be used of the pieces.
    let offcuts = [Region::new([15, 519], [970, 166]), Region::new([819, 15], [166, 500])];
    assert_eq!(solution.layouts[0].offcuts, offcuts);
    assert_eq!([board([970, 500]), board([970, 670]), board([969, 669])].map(|it| totals(&it)[0]), [4; 3]);
    let bar = solved(&problem([3000], &[([700], 3)], false).rules(Rules::new().padding(3).margin(10)));
    assert_eq!(totals(&bar), [4, 0, 0]);
}

#[test]
fn each_strip_that_is_cut_across_is_turned_once() {
    let grid = problem([900, 600], &[([300, 200], 9)], false).rules(Rules::new().stages(2).first_cut(1));
    assert_eq!(totals(&solved(&grid)), [2 + 6, 2 * 900 + 6 * 200, 3]);
}

#[test]
fn trims_go_with_every_other_rule_and_each_cut_makes_a_side_of_an_item() {
    for seed in 0..150 {
        let mut random = Random::new(seed);
        let (dimensions, side) = (seed as usize % 3 + 1, random.pick(&[30, 1000]));
        let mut problem = random.problem(dimensions, side, 6, 5);
        for stock in problem.stock.iter_mut().filter(|stock| !stock.power_of_two) {
            stock.trim = (0..dimensions).map(|_| [(); 2].map(|()| random.pick(&[0, 1, side / 10]))).collect();
        }
        if random.one_in(3) {
            random.entangle(&mut problem, side);
        }
        for layout in solved_within(&problem, &Limits::new().effort(1)).layouts {
            for cut in &layout.cuts {
                let (axis, corner, sides) = (cut.axis, cut.region.position, cut.region.size);
                let is_its_side = |item: &packing::Placed| {
                    (0..dimensions).all(|it| (corner[it]..corner[it] + sides[it]).contains(&item.position[it]))
                        && (item.position[axis] == cut.position + cut.kerf
                            || item.position[axis] + item.size[axis] == cut.position)
                };
                assert!(layout.items.iter().any(is_its_side), "seed {seed}: {cut:?}");
            }
        }
    }
}
