//! What a workshop needs of a plan beyond its placements: letters, bands, grain, and what the cuts come to.
//!
//! The fields that JSON has for these are made here, both to write a plan and to check one that is read back.

use std::collections::BTreeMap;

use serde_json::Value;

use super::document::{length_value, lengths_value};
use super::finish::{Band, Edges, turned};
use super::plan::{Plan, Sheet};
use super::read::Lengths;
use super::summary::number;
use super::task::{Group, Task};
use crate::picture::{Finish, counted};
use crate::units::{Fraction, Length, Unit, to_f64};
use crate::{Layout, Placed, Solution};

/// I and O would pass for digits.
const LETTERS: &[u8] = b"ABCDEFGHJKLMNPQRSTUVWXYZ";

/// As a picture shows them.
pub(crate) const EDGE_NAMES: Edges<&str> = ["left", "right", "top", "bottom"];

/// Fields of an object in JSON, in their order.
pub(crate) type Fields = Vec<(&'static str, Value)>;

/// The totals of some bins' cuts.
#[derive(Default)]
pub(crate) struct Sawing {
    cuts: f64,
    /// In the user's unit.
    length: f64,
    turns: f64,
}

/// What the placed parts take of one kind of band. Lengths are in the user's unit.
pub(crate) struct Banding<'a> {
    pub(crate) band: &'a Band,
    pub(crate) edges: u64,
    pub(crate) finished_length: f64,
    /// With the allowance.
    pub(crate) length: f64,
}

impl Sawing {
    /// Of so many bins of each layout. `None` unless they are cut up, and list their cuts.
    pub(crate) fn of<'a>(task: &Task, layouts: impl Iterator<Item = (&'a Layout, u64)>) -> Option<Self> {
        let mut sum = Self::default();
        for (layout, bins) in layouts {
            if layout.cuts.is_empty() && layout.items.iter().any(|item| item.size != layout.size) {
                return None;
            }
            let (one, bins) = (layout.cut_totals(), bins as f64);
            sum.cuts += one.cuts as f64 * bins;
            sum.length += one.length as f64 * bins;
            sum.turns += one.turns as f64 * bins;
        }
        let is_sawn = sum.cuts > 0.0 || task.setting.rules().guillotine || task.setting.dimensions() == 1;
        is_sawn.then(|| Self { length: task.scale.in_unit(sum.length, 1), ..sum })
    }

    /// Such as `57 cuts, 84.2 m long, with 12 turns`.
    pub(crate) fn describe(&self, task: &Task) -> String {
        let (cuts, turns) = (counted(self.cuts as u64, "cut"), counted(self.turns as u64, "turn"));
        if self.length > 0.0 {
            format!("{cuts}, {} long, with {turns}", running_length(task, self.length))
        } else {
            cuts
        }
    }

    fn fields(self) -> Fields {
        vec![("cuts", number(self.cuts)), ("cut_length", number(self.length)), ("turns", number(self.turns))]
    }
}

impl Banding<'_> {
    pub(crate) fn fields(&self) -> Fields {
        let mut fields = vec![("id", self.band.name.as_str().into())];
        fields.extend(self.band.thickness.map(|it| ("thickness", length_value(it))));
        fields.extend([("edges", self.edges.into()), ("finished_length", number(self.finished_length))]);
        fields.push(("length", number(self.length)));
        fields
    }
}

impl Plan {
    /// Of all materials, or of some.
    pub(crate) fn sawing(&self, solutions: &[Solution]) -> Option<Sawing> {
        Sawing::of(&self.task, solutions.iter().flat_map(|it| &it.layouts).map(|layout| (layout, layout.repeats)))
    }

    pub(crate) fn sawing_fields(&self, solutions: &[Solution]) -> Fields {
        self.sawing(solutions).map(Sawing::fields).unwrap_or_default()
    }

    /// One for each of the job's kinds of band.
    pub(crate) fn banding(&self) -> Vec<Banding<'_>> {
        let (items, allowance) = (&self.task.items, self.task.setting.demands.band_allowance.to_f64());
        let mut sums: Vec<(u64, f64)> = vec![(0, 0.0); items.bands.len()];
        for Sheet { group, layout, .. } in self.sheets().filter(|_| !items.bands.is_empty()) {
            for row in layout.items.iter().map(|item| group.rows[item.kind]) {
                for (edge, band) in items.edges(row).into_iter().enumerate().filter_map(|(edge, it)| Some((edge, it?)))
                {
                    sums[band].0 += layout.repeats;
                    sums[band].1 += layout.repeats as f64 * items.finished(row)[1 - edge / 2].to_f64();
                }
            }
        }
        let clean = |length: f64| (length * 1e6).round() / 1e6;
        let total = |(band, (edges, length)): (_, (u64, f64))| Banding {
            band,
            edges,
            finished_length: clean(length),
            length: clean(length + allowance * edges as f64),
        };
        items.bands.iter().zip(sums).map(total).collect()
    }
}

impl Task {
    /// What one of its bins is called.
    pub(crate) fn bin_noun(&self) -> &'static str {
        match self.setting.dimensions() {
            1 => "bar",
            2 if !self.setting.is_load() => "sheet",
            _ => "bin",
        }
    }

    /// A row's finished sides, if it is cut to others.
    pub(crate) fn finished(&self, row: usize) -> Option<Lengths> {
        Some(self.items.finished(row)).filter(|sides| *sides != self.items.rows[row].sides)
    }

    /// The bands and the grain of an item, as it lies.
    pub(crate) fn finish(&self, group: &Group, item: &Placed) -> Finish {
        let row = group.rows[item.kind];
        let (edges, grain) = (self.items.edges(row), self.items.rows[row].grain.map(usize::from));
        if item.rotated {
            Finish { bands: turned(edges), grain: grain.map(|axis| 1 - axis) }
        } else {
            Finish { bands: edges, grain }
        }
    }

    /// Each band of a row with the edges that it covers, such as `ABS: 2 × 720 + 560`.
    pub(crate) fn describe_bands(&self, row: usize) -> String {
        let (edges, sides, view) = (self.items.edges(row), self.items.finished(row), self.view());
        self.list_bands(edges, |band| {
            let along = |axis: usize| match edges[2 - 2 * axis..][..2].iter().filter(|&&it| it == Some(band)).count() {
                0 => None,
                count => Some(format!("{}{}", if count == 2 { "2 × " } else { "" }, view.exact(sides[axis]))),
            };
            let lengths: Vec<String> = (0..2).filter_map(along).collect();
            if edges == [Some(band); 4] { "all round".into() } else { lengths.join(" + ") }
        })
    }

    /// Each kind of band on these edges, with where it is.
    pub(crate) fn list_bands(&self, edges: Edges<Option<usize>>, place: impl Fn(usize) -> String) -> String {
        let kinds = (0..4).filter_map(|edge| edges[edge].filter(|_| !edges[..edge].contains(&edges[edge])));
        let entries = kinds.map(|band| format!("{}: {}", self.items.bands[band].name, place(band)));
        entries.collect::<Vec<String>>().join("; ")
    }

    pub(crate) fn item_fields(&self, group: &Group, item: &Placed) -> Fields {
        let (Finish { bands, grain }, mut fields) = (self.finish(group, item), Fields::new());
        if let Some(mut sides) = self.finished(group.rows[item.kind]) {
            // The sides are in the order in which the cut ones lie.
            let mut own = group.problem.items[item.kind].item.size;
            for axis in 0..self.setting.dimensions() {
                let from = (axis..own.len()).find(|&from| own[from] == item.size[axis]).unwrap_or(axis);
                own.swap(axis, from);
                sides.swap(axis, from);
            }
            fields.push(("finished_size", lengths_value(&sides[..self.setting.dimensions()])));
        }
        if bands != [None; 4] {
            let name = |band: Option<usize>| Value::from(band.map(|band| self.items.bands[band].name.as_str()));
            fields.push(("bands", bands.into_iter().map(name).collect()));
        }
        fields.extend(grain.map(|axis| ("grain", axis.into())));
        fields
    }

    pub(crate) fn layout_fields(&self, group: &Group, layout: &Layout) -> Fields {
        let mut fields = Sawing::of(self, [(layout, 1)].into_iter()).map(Sawing::fields).unwrap_or_default();
        // A layout's `cuts` are the cuts themselves.
        fields.retain(|field| field.0 != "cuts");
        fields.extend(self.grain(group, group.stock[layout.stock]).map(|axis| ("grain", axis.into())));
        let trim = group.problem.stock[layout.stock].trim.iter().flatten().map(|&steps| self.scale.to_length(steps));
        let trim: Vec<Length> = trim.collect();
        fields.extend((!trim.is_empty()).then(|| ("trim", lengths_value(&trim))));
        fields
    }
}

impl Sheet<'_> {
    /// How many it has of each kind of item, in the order of their letters.
    pub(crate) fn counts(&self) -> BTreeMap<usize, u64> {
        let mut counts = BTreeMap::new();
        self.layout.items.iter().for_each(|item| *counts.entry(item.kind).or_insert(0) += 1);
        counts
    }

    /// That of a kind of item in every layout and every format: A to Z, then AA and on, in the order of the items.
    pub(crate) fn letter(&self, kind: usize) -> String {
        let places = std::iter::successors(Some(self.group.rows[kind]), |rest| (rest / LETTERS.len()).checked_sub(1));
        places.fold(String::new(), |after, rest| format!("{}{after}", char::from(LETTERS[rest % LETTERS.len()])))
    }
}

/// A total such as `84.21 m`, in metres or in feet where its unit is a small one. It is rounded up.
pub(crate) fn running_length(task: &Task, length: f64) -> String {
    let in_larger = |unit: Unit| {
        let larger = Unit::from_name(if task.view().is_in_inches() || unit.to_string() == "ft" { "ft" } else { "m" })?;
        Some((to_f64(unit.convert(Fraction::ONE, larger)?), Some(larger)))
    };
    let (factor, unit) = task.items.unit.and_then(in_larger).unwrap_or((1.0, task.items.unit));
    let length = (length * factor * 100.0 - 1e-6).ceil().abs() / 100.0;
    unit.map_or_else(|| length.to_string(), |unit| format!("{length} {unit}"))
}
