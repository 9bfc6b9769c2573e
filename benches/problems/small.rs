//! Jobs that a level loader or a checkout asks for thousands of times.

use std::process::Command;

use packing::{Item, ItemKind, Limits, Problem, Stock};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::SplitMix64;

use crate::sets::{EFFORT, solved_by};
use crate::support::{WORKLOADS, at_least, at_most, shipped, stride};

/// Each list is packed once, since a processor learns the branches of one that is repeated.
const LISTS: usize = 100;
const ORDERS: usize = 400;
/// So many glyphs, rectpack2D's fill of its smallest page in percent, and its time over that of stb at one width. No
/// registry has rectpack2D, so stb stands in for it in the run.
const RECTPACK2D: [(usize, f64, f64); 2] = [(100, 88.0, 5.0), (1000, 91.9, 7.8)];

/// Lists of so many glyphs: the mean fill in percent, the milliseconds of one, and that over stb_rect_pack's time on
/// pages as wide. `None` if its header is not installed.
fn against_stb(count: usize, page: &Stock, limits: &Limits) -> Option<[f64; 3]> {
    let (spec, folder) = (shipped("offline"), tempfile::tempdir().expect("a temporary folder"));
    let (mut fill, mut seconds, mut lists) = (0.0, 0.0, String::new());
    for items in WORKLOADS[3].items(LISTS * count).chunks(count) {
        let (solution, time) = solved_by(&spec, &Problem::new().stock(page.clone()).items(items.to_vec()), limits);
        (fill, seconds) = (fill + solution.summary.utilisation, seconds + time);
        lists += &format!("\n{count} {} 4096", solution.layouts[0].size[0]);
        lists.extend(items.iter().map(|item| format!(" {} {}", item.size()[0], item.size()[1])));
    }
    std::fs::write(folder.path().join("lists"), lists).expect("the lists are written");
    let script = ["-ec", "cc -O2 \"$0/benches/problems/stb.c\" && ./a.out <lists", env!("CARGO_MANIFEST_DIR")];
    let output = Command::new("sh").args(script).current_dir(&folder).output().ok()?;
    let peer: f64 = String::from_utf8(output.stdout).ok()?.parse().ok()?;
    Some([100.0 * fill / LISTS as f64, 1e3 * seconds / LISTS as f64, seconds / peer])
}

pub fn glyphs() {
    let Some([_, time, ratio]) = against_stb(100, &Stock::new(&[512, 512]), &Limits::new()) else {
        return println!("skipped small pages: install libstb-dev");
    };
    at_most(&format!("100 glyphs on a page ({time:.2} ms), over stb's time"), ratio, 20.0);
    for (count, their_fill, their_ratio) in RECTPACK2D {
        let page = Stock::new(&[0, 0]).open(0).open(1);
        let [fill, time, ratio] = against_stb(count, &page, &Limits::new().effort(0)).expect("it ran before");
        let name = format!("the smallest page for {count} glyphs at effort 0");
        at_least(&format!("{name}, fill in percent"), fill, their_fill);
        at_most(&format!("{name} ({time:.2} ms), over stb's time"), ratio, their_ratio);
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
        let [quick, slow] = [Limits::new(), Limits::new().effort(EFFORT)].map(|it| solved_by(&spec, &problem, &it));
        seconds.push(quick.1);
        costs = [costs[0] + quick.0.summary.cost, costs[1] + slow.0.summary.cost];
    }
    seconds.sort_by(f64::total_cmp);
    let [median, slow] = [50, 99].map(|percent| 1e3 * seconds[seconds.len() * percent / 100]);
    at_most(&format!("parcels, the 99th percentile over the median ({median:.1} ms)"), slow / median, 10.0);
    at_most("parcels, percent dearer than at effort 1000", 100.0 * (costs[0] / costs[1] - 1.0), 0.5);
}
