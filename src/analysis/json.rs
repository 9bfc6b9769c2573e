//! An analysis as JSON. The library has no JSON dependency, and this needs only strings, numbers and lists.

use super::heaviest::Heaviest;
use super::numbers::{fraction, rounded_up};
use super::pairs::Pair;
use super::proof::{Proof, Sum};
use super::report::Analysis;
use super::weighting::Step;
use crate::spec::Rational;

impl Analysis {
    /// The whole analysis as one JSON object, as `packing analyze --format json` prints it.
    pub fn to_json(&self) -> String {
        let proof: Option<&Proof> = self.proof.as_ref();
        object(&[
            ("description", string(&self.description)),
            ("dimensions", self.dimensions().to_string()),
            ("base_ratio", number(self.base_ratio())),
            ("base_ratio_exact", self.base_ratio_exact().map_or_else(|| "null".to_owned(), string)),
            ("ratio", number(self.ratio())),
            ("additive", number(self.additive())),
            ("squares_ratio", number(self.squares_ratio())),
            ("single_run_ratio", number(self.single_run_ratio())),
            ("cut_short", self.is_cut_short().to_string()),
            ("conditions", list(self.conditions().iter().map(|condition| string(condition)))),
            ("weightings", list(proof.iter().flat_map(|proof| &proof.weightings).map(weighting))),
            ("pairs", list(proof.iter().flat_map(|proof| &proof.pairs).map(pair))),
            ("cases", list(proof.iter().flat_map(|proof| &proof.sums).map(case))),
        ])
    }
}

fn weighting(found: &Heaviest) -> String {
    let steps: &[Step] = &found.weighting.steps;
    let item = |&(step, count): &(usize, u32)| -> String {
        object(&[("above", exact(&steps[step].lower)), ("count", count.to_string())])
    };
    object(&[
        ("name", string(&found.name)),
        (
            "steps",
            list(steps.iter().map(|step| object(&[("above", exact(&step.lower)), ("weight", exact(&step.weight))]))),
        ),
        ("slope", exact(&found.weighting.slope)),
        ("capacity", exact(&found.capacity)),
        ("max_weight", number(Some(rounded_up(&found.weight)))),
        ("max_weight_exact", exact(&found.weight)),
        ("worst_bin", object(&[("items", list(found.pattern.iter().map(item))), ("sand", exact(&found.sand))])),
    ])
}

fn pair(pair: &Pair) -> String {
    object(&[
        ("cases", list(pair.cases.iter().map(usize::to_string))),
        ("each_alone", number(Some(rounded_up(&pair.separate)))),
        ("pseudo_weights", number(pair.pseudo.as_ref().map(rounded_up))),
    ])
}

fn case(sum: &Sum) -> String {
    object(&[
        ("case", sum.case.to_string()),
        ("y", if sum.case == 0 { "null".to_owned() } else { exact(&sum.mix) }),
        ("terms", sum.terms.to_string()),
        ("rest", number(Some(rounded_up(&sum.rest)))),
        ("bound", number(Some(rounded_up(&sum.bound)))),
    ])
}

fn object(fields: &[(&str, String)]) -> String {
    let fields: Vec<String> = fields.iter().map(|(key, value)| format!("\"{key}\": {value}")).collect();
    format!("{{{}}}", fields.join(", "))
}

fn list(values: impl Iterator<Item = String>) -> String {
    format!("[{}]", values.collect::<Vec<String>>().join(", "))
}

fn number(value: Option<f64>) -> String {
    value.map_or_else(|| "null".to_owned(), |value| format!("{value:?}"))
}

fn exact(value: &Rational) -> String {
    string(&fraction(value))
}

/// Quotes `text`. The result is a basic string of TOML as well.
pub(super) fn string(text: &str) -> String {
    let mut quoted = String::from('"');
    for next in text.chars() {
        match next {
            '"' | '\\' => quoted.extend(['\\', next]),
            _ if next.is_control() => quoted += &format!("\\u{:04x}", u32::from(next)),
            _ => quoted.push(next),
        }
    }
    quoted + "\""
}
