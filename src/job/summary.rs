//! A packing's totals: added up, in words, and in JSON.

use serde_json::Value;

use crate::job::read::{Material, Note, NoteKind};
use crate::job::text::quoted;
use crate::model::item::volume;
use crate::picture::{counted, describe, rounded};
use crate::{SchemeMethod, SchemeReport, Summary};

/// How many lines the summary gives to each of its lists.
const LISTED_LINES: usize = 12;

/// The totals of a packing, or of one material's part of it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Totals {
    pub(crate) summary: Summary,
    pub(crate) is_optimal: bool,
    /// The volume of the items, in steps.
    pub(crate) filled: f64,
    pub(crate) left_out: u64,
    pub(crate) scheme: Option<SchemeReport>,
}

impl Totals {
    /// Those of a packing that leaves nothing out.
    pub(crate) fn new(summary: Summary, filled: f64) -> Self {
        Self { summary, is_optimal: summary.lower_bound == Some(summary.cost), filled, ..Self::default() }
    }

    pub(crate) fn sum(parts: &[Self]) -> Self {
        if let [only] = parts {
            return *only;
        }
        let add = |of: fn(&Self) -> f64| parts.iter().map(of).fold(0.0, |sum, part| sum + part);
        let filled = add(|part| part.filled);
        let available = add(|part| if part.filled > 0.0 { part.filled / part.summary.utilisation } else { 0.0 });
        let summary = Summary {
            items: parts.iter().map(|part| part.summary.items).sum(),
            bins: parts.iter().map(|part| part.summary.bins).sum(),
            cost: add(|part| part.summary.cost),
            utilisation: if filled > 0.0 { (filled / available).min(1.0) } else { 0.0 },
            lower_bound: parts.iter().try_fold(0.0, |sum, part| Some(sum + part.summary.lower_bound?)),
        };
        let (is_optimal, left_out) =
            (parts.iter().all(|part| part.is_optimal), parts.iter().map(|part| part.left_out).sum());
        Self { summary, is_optimal, filled, left_out, scheme: None }
    }

    /// Such as `12 items in 2 bins, utilisation 81.5%, lower bound 2, optimal`.
    pub(crate) fn describe(&self) -> String {
        let mut text = describe(&self.summary, self.is_optimal);
        if self.left_out > 0 {
            text += &format!("; {} left out", counted(self.left_out, "item"));
        }
        if let Some(SchemeReport { epsilon, delta, groups, certified, method }) = self.scheme {
            text += &format!("\n{} at epsilon {epsilon}, ", if certified { "certified" } else { "not certified" });
            let rounding = format!("with delta {} and {}", rounded(delta), counted(groups, "group"));
            text += &match method {
                SchemeMethod::GapFilling => "by gap filling".into(),
                SchemeMethod::BestFitPatterns => rounding + ", by best-fit patterns",
                SchemeMethod::IntegerProgram => rounding + ", by the integer program",
            };
        }
        text
    }

    /// The fields of a packing's JSON that follow its placements.
    pub(crate) fn fields(&self) -> Vec<(&'static str, Value)> {
        let summary = &self.summary;
        let mut fields: Vec<(&str, Value)> = vec![("bins", summary.bins.into()), ("cost", summary.cost.into())];
        if let Some(bound) = summary.lower_bound {
            fields.extend([("lower_bound", number(bound)), ("optimal", self.is_optimal.into())]);
        }
        fields.extend([("items", summary.items.into()), ("utilisation", summary.utilisation.into())]);
        if let Some(scheme) = self.scheme {
            fields.extend([("certified", scheme.certified.into()), ("epsilon", scheme.epsilon.into())]);
            fields.extend([("delta", scheme.delta.into()), ("groups", scheme.groups.into())]);
            fields.push(("method", scheme.method.name().into()));
        }
        fields
    }
}

/// A line for each of several materials, whose totals are the `parts`.
pub(crate) fn describe_materials(materials: &[Material], parts: &[Totals]) -> String {
    let line =
        |(material, totals): (&Material, &Totals)| format!("{}: {}", quoted(&material.to_string()), totals.describe());
    first_lines(materials.iter().zip(parts).filter(|_| materials.len() > 1).map(line))
}

/// The notes that could change a plan, and so stand beside its summary too.
pub(crate) fn decisions(notes: &[Note]) -> impl Iterator<Item = &str> {
    notes.iter().filter(|note| note.kind == NoteKind::Decision).map(|note| note.text.as_str())
}

/// A line for each of them.
pub(crate) fn describe_decisions(notes: &[Note]) -> String {
    decisions(notes).map(|text| format!("\n  note: {text}")).collect()
}

/// The start of a list below the totals, with a line break before each entry.
pub(crate) fn first_lines(lines: impl Iterator<Item = String>) -> String {
    let shown = |(index, line): (usize, String)| {
        format!("\n  {}", if index < LISTED_LINES { &line } else { "and more, which JSON lists" })
    };
    lines.take(LISTED_LINES + 1).enumerate().map(shown).collect()
}

/// An integer when it is whole.
pub(crate) fn number(value: f64) -> Value {
    if value == value as u64 as f64 { (value as u64).into() } else { value.into() }
}

pub(crate) fn filled(layouts: &[crate::Layout]) -> f64 {
    layouts
        .iter()
        .map(|layout| layout.repeats as f64 * layout.items.iter().map(|item| volume(&item.size)).sum::<f64>())
        .sum()
}
