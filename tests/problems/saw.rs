//! Plans for a saw: the offcut, the cuts, and equal parts.

use packing::{Limits, Problem, Region, Rules, Solution, Spec, Stock, Stop, solve, verify};

use crate::random::Random;
use crate::{kinds, problem, solved_within};

fn by(spec: &Spec, problem: &Problem, limits: &Limits) -> Solution {
    let solution = solve(spec, problem, limits).unwrap_or_else(|error| panic!("{error}\n{problem:?}"));
    verify(problem, &solution).unwrap_or_else(|error| panic!("{error}\n{problem:?}\n{limits:?}"));
    solution
}

fn sawn(problem: &Problem, effort: u64) -> Solution {
    by(&Spec::from_name("panel_saw").unwrap(), problem, &Limits::new().effort(effort))
}

fn search(keys: &str) -> Spec {
    Spec::from_toml(&format!("format = 1\n[packer]\nkind = 'search'\n{keys}")).unwrap()
}

fn saw() -> Rules {
    Rules::new().stages(3).padding(4).min_offcut(&[150, 150])
}

fn largest_offcut(solution: &Solution) -> [u32; 2] {
    let offcuts = solution.layouts.iter().flat_map(|layout| &layout.offcuts);
    offcuts.map(|offcut| [offcut.size[0], offcut.size[1]]).max_by_key(|sides| sides[0] * sides[1].max(1)).unwrap()
}

fn cuts(solution: &Solution) -> u64 {
    solution.layouts.iter().map(|layout| layout.repeats * layout.cut_totals().cuts).sum()
}

fn bins_with(solution: &Solution, kind: usize) -> u64 {
    let layouts = solution.layouts.iter().filter(|layout| layout.items.iter().any(|item| item.kind == kind));
    layouts.map(|layout| layout.repeats).sum()
}

#[test]
fn the_offcut_stays_whole_along_the_first_cut() {
    let shelves = problem([2500, 1250], &[([450, 230], 5)], false).rules(saw().first_cut(1));
    let lids = problem([2600, 2100], &[([520, 400], 27)], false).rules(saw().first_cut(0).margin(12));
    // One strip is as wide as the sheet, so the offcut is its end.
    let post = problem([2500, 1250], &[([100, 1250], 1), ([300, 200], 6)], false).rules(saw().first_cut(1));
    for solve in [|it: &Problem| solved_within(it, &Limits::new().effort(20)), |it: &Problem| sawn(it, 50)] {
        assert_eq!((largest_offcut(&solve(&shelves)), cuts(&solve(&shelves))), ([2500, 1016], 6));
        assert_eq!(largest_offcut(&solve(&lids)), [2576 - 2 * 524, 2076]);
        assert_eq!(largest_offcut(&solve(&post)), [2500 - 104 - 304, 1250]);
    }
}

#[test]
fn the_scores_are_those_of_the_plan() {
    let solution = sawn(&problem([1000, 500], &[([250, 100], 4)], false).rules(saw().padding(0)), 20);
    let scores: Vec<_> = solution.scores.iter().map(|score| (score.name.as_str(), score.value)).collect();
    // A rip, a turn and three cuts across; one size in one row.
    assert_eq!(scores, [("large-offcut", 0.2), ("few-cuts", 5.0 / 64.0), ("side-by-side", 0.25)]);
}

#[test]
fn cabinets_take_fewer_cuts_or_leave_more_if_that_is_preferred() {
    let parts = [([700, 540], 6), ([468, 540], 3), ([468, 90], 6), ([640, 300], 4), ([568, 300], 4), ([566, 270], 4)];
    let cabinets = problem([2500, 1250], &parts, true).rules(saw().margin(10));
    let [plain, quick] = ["[]", "['few-cuts']"].map(|prefer| {
        by(&search(&format!("prefer = {prefer}\nprefer_share = 50")), &cabinets, &Limits::new().effort(20))
    });
    assert!(cuts(&quick) < cuts(&plain));
    let area = |solution: &Solution| largest_offcut(solution).into_iter().product::<u32>();
    // The spec gives up some of the offcut for fewer cuts.
    let chosen = sawn(&cabinets, 200);
    assert!(2 * area(&chosen) > 3 * area(&plain) && cuts(&chosen) < cuts(&plain));
}

#[test]
fn equal_parts_come_from_as_few_boards_as_the_cuts_allow() {
    // Six parts fill a board in two strips, whichever they are.
    let parts = [([800, 600], 6), ([790, 600], 6), ([780, 600], 6)];
    let sides = problem([2440, 1204], &parts, false).rules(saw());
    let solution = sawn(&sides, 100);
    assert_eq!([0, 1, 2].map(|kind| bins_with(&solution, kind)), [1; 3]);
}

#[test]
fn bars_leave_one_long_rest_and_keep_equal_lengths_together() {
    let bars = problem([3000], &[([950], 3), ([940], 3), ([700], 4), ([650], 1)], false);
    let solution = sawn(&bars.rules(Rules::new().stages(3).min_offcut(&[300])), 100);
    assert_eq!((solution.summary.bins, largest_offcut(&solution)[0]), (4, 2350));
    assert_eq!([0, 1, 2, 3].map(|kind| bins_with(&solution, kind)), [1; 4]);
}

#[test]
fn many_equal_sheets_stay_one_layout() {
    let solution = sawn(&problem([2000, 1000], &[([660, 490], 603)], false).rules(saw()), 50);
    assert_eq!(solution.layouts.iter().map(|layout| layout.repeats).collect::<Vec<u64>>(), [100, 1]);
}

#[test]
fn strips_pass_a_knot_and_leave_a_clear_offcut() {
    let sheet = Stock::new(&[2500, 1250]).blocked(Region::new([700, 100], [60, 60]));
    let shelves = Problem::new().stock(sheet).items(kinds(&[([550, 300], 8)], false)).rules(saw());
    assert_eq!(largest_offcut(&sawn(&shelves, 100)), [2500, 1250 - 2 * 304]);
}

#[test]
fn parts_that_all_but_fill_three_sheets_and_a_knotty_offcut_take_no_fourth() {
    // Three sheets and an offcut, each ripped into strips, and those cut across into two sizes.
    let strips = [
        (2500, 560, [720, 3]),
        (2500, 370, [470, 4]),
        (2500, 320, [720, 2]),
        (2500, 720, [560, 3]),
        (2500, 530, [770, 2]),
        (2500, 560, [570, 3]),
        (2500, 590, [400, 5]),
        (2500, 100, [570, 3]),
        (1100, 560, [720, 1]),
    ];
    let parts = strips
        .map(|(length, width, [part, count])| [([part, width], u64::from(count)), ([length - part * count, width], 1)]);
    let mut job = problem([2500, 1250], parts.as_flattened(), true).rules(Rules::new().stages(3));
    job.stock = vec![Stock::new(&[2510, 1255]).cost(50.0), Stock::new(&[1100, 600]).count(1).cost(0.0)];
    assert!(solved_within(&job, &Limits::new().effort(0)).summary.cost > 150.0);
    job.stock[1].blocked.push(Region::new([500, 570], [30, 30]));
    assert_eq!(sawn(&job, 150).summary.cost, 150.0);
}

#[test]
fn a_lead_in_gives_what_the_usual_strategies_find() {
    let tight = crate::problem([100], &[([26], 9), ([37], 4), ([48], 3), ([11], 1), ([52], 1)], false);
    let mut tight = tight.stock(Stock::new(&[70]).cost(0.72));
    tight.stock[0].count = Some(12);
    let cost = |keys: &str| solve(&search(keys), &tight, &Limits::new()).unwrap().summary.cost;
    let usual = cost("effort = 20\nprefer = []");
    assert_eq!(cost("effort = 20\nprefer = []\nstrategies = []\nlead_in = 20"), usual);
    assert!(cost("effort = 20\nprefer = []\nstrategies = []") > usual);
}

#[test]
fn patience_ends_a_hopeless_search_unless_the_caller_sets_a_limit() {
    // The bound takes no heed of the stages, and in two of them the parts need a sheet more.
    let parts = [([610, 700], 3), ([390, 360], 3), ([380, 330], 3), ([500, 290], 6)];
    let stubborn = problem([1000, 1000], &parts, false).rules(Rules::new().stages(2));
    let spec = search("effort = 1000000\npatience = 2\nprefer = []\nstrategies = ['ruin-recreate']");
    let work = |limits: Limits| {
        let mut reports = 0;
        let count = |_| {
            reports += 1;
            std::ops::ControlFlow::Continue(())
        };
        assert_eq!(packing::solve_with_progress(&spec, &stubborn, &limits, count).unwrap().stop, Stop::Effort);
        reports
    };
    assert!(work(Limits::new()) + 10 < work(Limits::new().effort(12)));
}

#[test]
fn its_preferences_mix_with_every_option() {
    let orders =
        ["'large-offcut', 'few-cuts', 'side-by-side'", "'side-by-side', 'few-cuts', 'large-offcut'", "'few-cuts'"];
    let specs =
        orders.map(|order| search(&format!("prefer = [{order}]\nprefer_share = 70\nstrategies = ['annealing']")));
    let limits = Limits::new().effort(1);
    for seed in crate::properties::seeds(150) {
        let mut random = Random::new(seed);
        let (dimensions, side) = (random.pick(&[1, 2, 2, 2, 2, 3]), random.pick(&[30, 1000, 1000, 2_000_000_000]));
        let (kinds, copies) = random.pick(&[(4, 3), (4, 60), (12, 4)]);
        let mut problem = random.problem(dimensions, side, kinds, copies);
        problem.rules.guillotine = !random.one_in(5);
        if random.one_in(2) {
            random.entangle(&mut problem, side);
        }
        let solution = by(&specs[seed as usize % 3], &problem, &limits);
        assert!(solution.scores.iter().all(|score| (0.0..=1.0).contains(&score.value)), "seed {seed}");
    }
}
