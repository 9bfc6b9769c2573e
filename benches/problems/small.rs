//! Jobs that a level loader or a checkout asks for thousands of times.

use std::process::Command;

use packing::{Item, ItemKind, Limits, Problem, Solution, Spec, Stock, solve, verify};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::SplitMix64;

use crate::sets::EFFORT;
use crate::support::{WORKLOADS, at_least, at_most, cpu_timed, shipped, stride};

const TURNS: usize = 20;
const ORDERS: usize = 400;
/// So many glyphs, rectpack2D's fill of its smallest page in percent, and its time over that of stb at one width. No
/// registry has rectpack2D, so stb stands in for it in the run.
const RECTPACK2D: [(usize, f64, f64); 2] = [(100, 88.0, 5.0), (1000, 91.9, 7.8)];

/// A solution that the verifier accepts, and the least processor time of so many turns.
pub fn quickest(spec: &Spec, problem: &Problem, limits: &Limits, turns: usize) -> (Solution, f64) {
    let runs = (0..turns).map(|_| cpu_timed(|| solve(spec, problem, limits).expect("the problem is sound")));
    let best = runs.min_by(|a, b| a.1.total_cmp(&b.1)).expect("there is a turn");
    verify(problem, &best.0).expect("the solution is valid");
    best
}

/// stb_rect_pack's seconds, if its header is installed.
fn stb([width, height]: [u32; 2], items: &[Item]) -> Option<f64> {
    let folder = tempfile::tempdir().expect("a temporary folder");
    let sizes: String = items.iter().map(|item| format!(" {} {}", item.size[0], item.size[1])).collect();
    let script = format!("cc -O2 \"$0/benches/problems/stb.c\" && echo {width} {height}{sizes} | ./a.out");
    let output = Command::new("sh").args(["-ec", &script, env!("CARGO_MANIFEST_DIR")]).current_dir(&folder).output();
    String::from_utf8(output.ok()?.stdout).ok()?.parse().ok()
}

pub fn glyphs() {
    let (spec, items) = (shipped("offline"), WORKLOADS[3].items(100));
    let Some(peer) = stb([512, 512], &items) else { return println!("skipped small pages: install libstb-dev") };
    let (_, seconds) =
        quickest(&spec, &Problem::new().stock(Stock::new(&[512, 512])).items(items), &Limits::new(), TURNS);
    at_most(&format!("100 glyphs on a page ({:.2} ms), over stb's time", 1e3 * seconds), seconds / peer, 20.0);

    for (count, fill, times) in RECTPACK2D {
        let items = WORKLOADS[3].items(count);
        let problem = Problem::new().stock(Stock::new(&[0, 0]).open(0).open(1)).items(items.clone());
        let mut runs = (0..10).map(|effort| (effort, quickest(&spec, &problem, &Limits::new().effort(effort), TURNS)));
        let (effort, (solution, seconds)) =
            runs.find(|(effort, run)| 100.0 * run.0.summary.utilisation > fill || *effort == 9).expect("9 ends it");
        let name = format!("the smallest page for {count} glyphs at effort {effort}");
        at_least(&format!("{name}, fill in percent"), 100.0 * solution.summary.utilisation, fill);
        let peer = stb([solution.layouts[0].size[0], 1 << 15], &items).expect("it ran before");
        at_most(&format!("{name} ({:.2} ms), over stb's time", 1e3 * seconds), seconds / peer, times);
    }
}

/// Orders of 1 to 40 items for 40 cartons in even inches, each priced by the parcel and by its volume.
pub fn orders() -> Vec<Problem> {
    let mut random = SplitMix64::seed_from_u64(4);
    let carton = |random: &mut SplitMix64| {
        let size = [3..=12, 3..=9, 2..=7].map(|inches| 2 * random.random_range::<u32, _>(inches));
        Stock::new(&size).cost(f64::from(700 + size.iter().product::<u32>() * 3 / 7) / 100.0).max_weight(500)
    };
    let mut cartons: Vec<Stock> = (1..40).map(|_| carton(&mut random)).collect();
    cartons.push(Stock::new(&[20, 18, 16]).cost(31.68).max_weight(500));
    let order = |_| {
        let (mut problem, mut left) = (Problem::new(), random.random_range(1..=40_u64));
        problem.stock.clone_from(&cartons);
        while left > 0 {
            let (size, most) =
                ([3..=11, 2..=7, 1..=5].map(|inches| random.random_range(inches)), random.random_range(1..=12));
            let count = random.random_range(1..=left.min(most));
            problem
                .items
                .push(ItemKind::new(Item::new(size).rotate(true)).count(count).weight(random.random_range(2..=25)));
            left -= count;
        }
        problem
    };
    (0..ORDERS).map(order).step_by(stride()).collect()
}

pub fn parcels() {
    let (spec, mut seconds, mut costs) = (shipped("parcel"), Vec::new(), [0.0; 2]);
    for problem in orders() {
        let [quick, slow] = [Limits::new(), Limits::new().effort(EFFORT)].map(|it| quickest(&spec, &problem, &it, 1));
        seconds.push(quick.1);
        costs = [costs[0] + quick.0.summary.cost, costs[1] + slow.0.summary.cost];
    }
    seconds.sort_by(f64::total_cmp);
    let [median, slow] = [50, 99].map(|percent| 1e3 * seconds[seconds.len() * percent / 100]);
    at_most(&format!("parcels, the 99th percentile over the median ({median:.1} ms)"), slow / median, 10.0);
    at_most("parcels, percent dearer than at effort 1000", 100.0 * (costs[0] / costs[1] - 1.0), 0.5);
}
