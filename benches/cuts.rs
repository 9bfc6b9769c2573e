//! `panel_saw` on seeded kitchens, against `offline` of version 1.1.0 in three stages at effort 1000.
//!
//! That version is built from the project's history, unless `PACKING_PREVIOUS` names its command. `PACKING_KITCHENS=100..108`
//! takes other seeds.

#[path = "support/mod.rs"]
mod support;

use std::ops::Range;
use std::process::Command;

use packing::{Item, ItemKind, Layout, Limits, Problem, Rules, Stock, solve, verify};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::SplitMix64;
use serde_json::{Value, json};
use support::{at_least, at_most, cpu_timed, shipped};

const RELEASE: &str = "acabe91";
const FOLDER: &str = "target/previous/cuts";
const MIN_OFFCUT: u32 = 100;

#[derive(Debug, Default)]
struct Figures {
    sheets: f64,
    cuts: f64,
    turns: f64,
    /// The largest, in square metres.
    offcut: f64,
}

impl Figures {
    fn of(layouts: &[Layout]) -> Self {
        let mut figures = Self::default();
        for layout in layouts {
            let (totals, repeats) = (layout.cut_totals(), layout.repeats as f64);
            figures.sheets += repeats;
            figures.cuts += repeats * totals.cuts as f64;
            figures.turns += repeats * totals.turns as f64;
            let areas = layout.offcuts.iter().map(|offcut| f64::from(offcut.size[0] * offcut.size[1]) / 1e6);
            figures.offcut = areas.fold(figures.offcut, f64::max);
        }
        figures
    }
}

fn main() {
    let (command, mut seconds) = (std::env::var("PACKING_PREVIOUS").unwrap_or_else(|_| build_previous()), 0.0);
    let compare = |seed: u64| {
        let problem = kitchen(seed);
        let (solution, taken) = cpu_timed(|| solve(&shipped("panel_saw"), &problem, &Limits::new()));
        let solution = solution.expect("the problem is sound");
        verify(&problem, &solution).expect("the solution is valid");
        seconds += taken;
        let pair = [Figures::of(&previous(&command, &problem)), Figures::of(&solution.layouts)];
        println!("  {seed}: {} parts in {taken:.1} s, {pair:.2?}", solution.summary.items);
        pair
    };
    let pairs: Vec<[Figures; 2]> = seeds().map(compare).collect();
    let change = |figure: fn(&Figures) -> f64, counts: fn(&[Figures; 2]) -> bool| {
        let total = |side: usize| pairs.iter().filter(|it| counts(it)).map(|it| figure(&it[side])).sum::<f64>();
        100.0 * (total(1) / total(0) - 1.0)
    };
    let worse = pairs.iter().filter(|[old, new]| new.sheets > old.sheets).count();
    at_most(&format!("kitchens with more sheets than in 1.1.0, of {}", pairs.len()), worse as f64, 0.0);
    at_least("kitchens, percent fewer cuts", -change(|it| it.cuts, |_| true), 15.0);
    at_least("kitchens, percent fewer turns", -change(|it| it.turns, |_| true), 0.0);
    let offcut = change(|it| it.offcut, |[old, new]| old.sheets == new.sheets);
    at_least("kitchens, percent more area in the largest offcut, at equal sheets", offcut, 10.0);
    at_most("seconds a kitchen", seconds / pairs.len() as f64, 3.0);
}

fn seeds() -> Range<u64> {
    let read = |text: String| text.split_once("..").and_then(|(from, to)| Some(from.parse().ok()?..to.parse().ok()?));
    std::env::var("PACKING_KITCHENS").map_or(0..30, |text| read(text).expect("it is a range, such as 100..108"))
}

/// The 40 to 120 parts of base, drawer, wall and tall cabinets, in one board. Every third kitchen has a grain, and
/// then its doors are of that board too.
fn kitchen(seed: u64) -> Problem {
    let mut random = SplitMix64::seed_from_u64(seed);
    let wanted: u64 = random.random_range(40..=108);
    let mut pick = |choices: &[u32]| choices[random.random_range(0..choices.len() as u32) as usize];
    let (board, height, depth) = (pick(&[16, 18, 19]), pick(&[720, 720, 780]), pick(&[560, 560, 580]));
    let (wall_height, wall_depth, tall) = (pick(&[600, 720, 900]), pick(&[300, 320, 350]), pick(&[1970, 2100, 2250]));
    let (has_grain, mut items): (bool, Vec<ItemKind>) = (seed.is_multiple_of(3), Vec::new());
    while items.iter().map(|kind| kind.count).sum::<u64>() < wanted {
        let width = pick(&[300, 400, 450, 500, 600, 600, 600, 800, 900, 1000]);
        let (inner, doors) = (width - 2 * board, if width > 600 { 2 } else { 1 });
        let carcass = |high: u32, deep: u32, decks: u64| vec![([high, deep], 2), ([inner, deep], decks)];
        let shelves = |deep: u32, count: u64| ([inner - 2, deep - 30], count);
        let fronts = |high: u32| ([high - 4, width / doors - 4], u64::from(has_grain) * u64::from(doors));
        let parts = match pick(&[0, 0, 0, 0, 1, 2, 2, 2, 2, 3]) {
            0 => [carcass(height, depth, 1), vec![([inner, 100], 2), shelves(depth, 1), fronts(height)]],
            1 => [carcass(height, depth, 1), vec![([inner, 100], 2), ([500, 140], 4), ([inner - 58, 140], 4)]],
            2 => [carcass(wall_height, wall_depth, 2), vec![shelves(wall_depth, 2), fronts(wall_height)]],
            _ => [carcass(tall, depth, 3), vec![shelves(depth, 3), fronts(tall)]],
        };
        let kind = |(size, count): ([u32; 2], u64)| ItemKind::new(Item::new(size).rotate(!has_grain)).count(count);
        items.extend(parts.concat().into_iter().filter(|&(_, count)| count > 0).map(kind));
    }
    let sheet = if pick(&[0, 1]) == 0 { [2800, 2070] } else { [2440, 1220] };
    let rules = Rules::new().stages(3).padding(pick(&[3, 4])).margin(pick(&[10, 15])).min_offcut(&[MIN_OFFCUT; 2]);
    Problem::new().stock(Stock::new(&sheet)).items(items).rules(rules)
}

/// The cuts and offcuts that the command of 1.1.0 gives.
fn previous(command: &str, problem: &Problem) -> Vec<Layout> {
    let row = |ItemKind { item, count, .. }: &ItemKind| {
        format!("{},{},{count},{}\n", item.size()[0], item.size()[1], item.may_rotate())
    };
    let (rows, Rules { padding, margin, .. }) = (problem.items.iter().map(row).collect::<String>(), &problem.rules);
    let [length, width] = [0, 1].map(|axis| problem.stock[0].size[axis]);
    let plan = shell(&format!(
        "printf 'width,height,count,rotate\n{rows}' | '{command}' pack - --spec offline --effort 1000 --format json \
         --bin {length}x{width} --stages 3 --padding {padding} --margin {margin} --min-offcut {MIN_OFFCUT}"
    ));
    let plan: Value = plan.parse().expect("the plan is JSON");
    let each = |list: &Value, map: &dyn Fn(&Value) -> Value| -> Value {
        list.as_array().into_iter().flatten().map(map).collect()
    };
    let sides = |list: &Value| json!([list[0], list[1], 0, 0]);
    let region = |it: &Value| json!({"position": sides(&it["position"]), "size": sides(&it["size"])});
    let cut = |it: &Value| {
        let mut cut = it.clone();
        cut["region"] = region(&it["piece"]);
        cut
    };
    let layout = |it: &Value| json!({"repeats": it["repeats"], "cuts": each(&it["cuts"], &cut), "offcuts": each(&it["offcuts"], &region)});
    serde_json::from_value(each(&plan["layouts"], &layout)).expect("it has layouts")
}

fn build_previous() -> String {
    shell(&format!(
        "mkdir -p {FOLDER} && git archive {RELEASE} | tar -xf - -C {FOLDER} && cd {FOLDER} && \
         cargo build --quiet --release --locked --target-dir target"
    ));
    format!("{FOLDER}/target/release/packing")
}

fn shell(script: &str) -> String {
    let output = Command::new("sh").args(["-ec", script]).output().expect("there is a shell");
    assert!(output.status.success(), "{script}\n{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8_lossy(&output.stdout).into()
}
