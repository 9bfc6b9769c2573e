//! The public instances of `jobs/`, one a line, as problems.

use std::path::Path;

use packing::{Item, ItemKind, Problem, Stock};
use serde_json::Value;

pub struct Job {
    pub name: String,
    pub problem: Problem,
    /// The published values, by name.
    pub best: Value,
}

/// An item that lists the sides that may point up turns that way. The vertical axis of those sets is the third.
/// Where all items are upright, it is the second.
pub fn read(folder: &Path, set: &str) -> Vec<Job> {
    let path = folder.join(format!("jobs/{set}.jsonl"));
    let text = std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    text.lines().map(|line| job(&serde_json::from_str(line).expect("a line is JSON"))).collect()
}

fn job(record: &Value) -> Job {
    let list = |value: &Value| value.as_array().cloned().unwrap_or_default();
    let sides = |entry: &Value| -> Vec<u32> {
        list(&entry["size"]).iter().map(|side| side.as_u64().unwrap_or(0) as u32).collect()
    };
    let mut problem = Problem::new();
    for bin in list(&record["bins"]) {
        let mut stock = Stock::new(&sides(&bin));
        stock.open = (0..stock.size.len()).filter(|&axis| stock.size[axis] == 0).collect();
        (stock.count, stock.cost) = (bin["count"].as_u64(), bin["cost"].as_f64());
        problem.rules.up_axis = stock.size.len().max(2) - 1;
        problem.stock.push(stock);
    }
    let rules = &record["rules"];
    let is_upright = rules["upright"] == true;
    (problem.rules.guillotine, problem.rules.stages) =
        (rules["guillotine"] == true, rules["stages"].as_u64().map(|it| it as u32));
    problem.rules.first_cut = rules["first_cut"].as_str().map(|way| usize::from(way == "horizontal"));
    problem.rules.support = rules["support"].as_u64().unwrap_or(0) as u32;
    problem.rules.up_axis = if is_upright { 1 } else { problem.rules.up_axis };
    for entry in list(&record["items"]) {
        let given = sides(&entry);
        let item = Item::new::<3>(std::array::from_fn(|axis| given.get(axis).copied().unwrap_or(0)));
        let item = list(&entry["upright"])
            .iter()
            .filter_map(Value::as_u64)
            .fold(item, |item, side| item.point_up(side as usize));
        let mut kind =
            ItemKind::new(if is_upright { item.point_up(1) } else { item }).count(entry["count"].as_u64().unwrap_or(1));
        kind.value = entry["value"].as_f64();
        problem.items.push(kind);
    }
    Job { name: record["name"].as_str().unwrap_or_default().into(), problem, best: record["best"].clone() }
}
