//! Small specs, and an analysis read back from its JSON.

use num_rational::BigRational;
use num_traits::ToPrimitive;
use packing::{Analysis, Item, Options, Packer, Placement, Spec, analyze};
use serde_json::Value;

pub fn shipped(name: &str) -> Analysis {
    analyze(&Spec::from_name(name).unwrap(), None).unwrap()
}

pub fn of_text(text: &str) -> Analysis {
    analyze(&Spec::from_toml(text).unwrap(), None).unwrap()
}

pub fn text_of(name: &str) -> String {
    std::fs::read_to_string(format!("{}/specs/{name}.toml", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// A shipped spec with each first text replaced by the second.
pub fn edited(name: &str, edits: &[(&str, &str)]) -> Analysis {
    of_text(&edits.iter().fold(text_of(name), |text, (from, to)| {
        assert!(text.contains(from), "{name} lacks {from}");
        text.replace(from, to)
    }))
}

pub fn json(analysis: &Analysis) -> Value {
    serde_json::from_str(&analysis.to_json()).unwrap()
}

pub fn exact(value: &Value) -> BigRational {
    value.as_str().unwrap().parse().unwrap()
}

pub fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

/// Asserts that `value` rounds to the digits of `expected`.
#[track_caller]
pub fn assert_digits(value: Option<f64>, expected: &str) {
    assert_eq!(format!("{:.*}", expected.len() - 2, value.unwrap()), expected);
}

pub fn pack(spec: &Spec, bin: &[u32], seed: u64, items: &[Item]) -> (Vec<Placement>, f64) {
    let mut packer = Packer::new(spec, bin, &Options::new().seed(seed)).unwrap();
    let mut placements = Vec::new();
    packer.place_many(items, &mut placements).unwrap();
    (placements, packer.summary().cost)
}

/// A weighting on one side of a bin.
struct Scale {
    /// The longest size below each step, and the step's weight.
    steps: Vec<(u32, f64)>,
    per_unit: f64,
}

impl Scale {
    fn new(weighting: &Value, side: u32, rounding: f64) -> Self {
        let length = BigRational::from_integer(side.into()) / exact(&weighting["capacity"]);
        let step = |step: &Value| {
            ((exact(&step["above"]) * &length).to_integer().to_u32().unwrap(), exact(&step["weight"]).to_f64().unwrap())
        };
        let per_unit = (exact(&weighting["slope"]) / &length).to_f64().unwrap() * rounding;
        Self { steps: list(&weighting["steps"]).iter().map(step).collect(), per_unit }
    }

    fn weigh(&self, size: u32) -> f64 {
        let step = self.steps.get(self.steps.partition_point(|&(above, _)| above >= size));
        step.map_or(self.per_unit * f64::from(size), |&(_, weight)| weight)
    }
}

/// The items' largest total weight, over the cases, if the first algorithm runs on `first_axis`.
/// Only a small side is charged for rounding, by the factor given for its axis.
pub fn total_weight(report: &Value, bin: &[u32], first_axis: usize, rounding: &[f64], items: &[(Item, usize)]) -> f64 {
    let named = |prefix: String| {
        list(&report["weightings"]).iter().filter(move |weighting| {
            let name = weighting["name"].as_str().unwrap();
            name.starts_with(&prefix) && !name.ends_with("short bin")
        })
    };
    let scale = |weighting: &Value, axis: usize| (axis, Scale::new(weighting, bin[axis], rounding[axis]));
    let stacked = (0..bin.len()).filter(|&axis| axis != first_axis).zip(2..);
    let others: Vec<_> =
        stacked.map(|(axis, number)| scale(named(format!("algorithm {number}")).next().unwrap(), axis)).collect();
    let total = |case: &Value| {
        let first = scale(case, first_axis);
        let weigh = |item: &Item| {
            others.iter().chain([&first]).map(|(axis, scale)| scale.weigh(item.size()[*axis])).product::<f64>()
        };
        items.iter().map(|(item, copies)| weigh(item) * *copies as f64).sum::<f64>()
    };
    named("algorithm 1".into()).map(total).fold(0.0, f64::max)
}

/// Each item as often as it says, one kind after another.
pub fn repeated(items: &[(Item, usize)]) -> Vec<Item> {
    items.iter().flat_map(|&(item, copies)| std::iter::repeat_n(item, copies)).collect()
}
