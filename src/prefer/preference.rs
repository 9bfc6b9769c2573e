//! What a preference's file declares.

use crate::model::item::{MAX_DIMENSIONS, volume};
use crate::model::kind::ItemKind;
use crate::model::problem::Problem;
use crate::model::solution::{Layout, Placed, Score};

pub(crate) struct Preference {
    /// In a spec and in a plan.
    pub(crate) name: &'static str,
    /// From 0 to 1, and less is better. It may not depend on the order of the layout's items.
    pub(crate) score: fn(&Layout, &Problem) -> f64,
    pub(crate) over: Over,
    /// What the search can try for it.
    pub(crate) aids: &'static [Aid],
    /// Where bins are rebuilt for it, items of a higher rank go in first.
    pub(crate) rank: Option<fn(&ItemKind) -> f64>,
    /// Whether items that differ in weight must be told apart.
    pub(crate) reads_weights: bool,
}

/// The bins whose scores make up a plan's.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Over {
    /// The mean of all.
    AllBins,
    /// The mean of all, each counted as often as it has items.
    AllItems,
    /// The emptiest alone.
    LastBin,
    /// The best alone.
    BestBin,
}

/// A way to change a plan at no cost. They are tried in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Aid {
    /// Looks for smaller bins.
    Downsize,
    /// Moves each load, and each that is tried later, as a whole to the middle of its floor.
    Centre,
    /// Packs each bin again, as low as it can.
    Flatten,
    /// Fills other bins from the last, and packs that as short as it can.
    Gather,
    /// Keeps an ever longer end of the emptiest sawn bin free, and finds its items places in all bins.
    Reserve,
    /// Moves items and whole strips among sawn bins, for fewer cuts and fewer sizes a bin.
    Recut,
    /// Takes a part of one or two bins apart, and builds it again.
    Rebuild,
}

impl Preference {
    /// How many times the score of one bin counts.
    pub(crate) fn weight(&self, layout: &Layout) -> f64 {
        if self.over == Over::AllItems { layout.items.len() as f64 } else { 1.0 }
    }

    /// The score of layouts that run from the fullest to the emptiest.
    pub(crate) fn report(&self, layouts: &[Layout], problem: &Problem) -> Score {
        let counted = if self.over == Over::LastBin { &layouts[layouts.len().saturating_sub(1)..] } else { layouts };
        let weight = |layout: &Layout| layout.repeats as f64 * self.weight(layout);
        let scores = counted.iter().map(|layout| (weight(layout), (self.score)(layout, problem)));
        let score = match self.over {
            Over::BestBin => scores.fold(1.0, |least, (_, score)| score.min(least)),
            _ => scores.map(|(weight, score)| weight * score).sum::<f64>() / counted.iter().map(weight).sum::<f64>(),
        };
        // To six places, so that it prints short and survives any reader of JSON.
        let value = if counted.is_empty() { 0.0 } else { (score * 1e6).round() / 1e6 };
        Score { name: self.name.into(), value }
    }
}

impl std::fmt::Debug for Preference {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str(self.name)
    }
}

/// The share of a bin's side that its items reach along an axis; 0 if it has no such axis.
pub(super) fn reach(layout: &Layout, axis: usize) -> f64 {
    let end = layout.items.iter().map(|item| item.position[axis] + item.size[axis]).max().unwrap_or(0);
    f64::from(end) / f64::from(layout.size[axis].max(1))
}

pub(super) fn filled(items: &[Placed]) -> f64 {
    items.iter().map(|item| volume(&item.size)).sum()
}

/// The share of the smallest box around the items that they do not fill.
pub(super) fn looseness(items: &[Placed]) -> f64 {
    let side = |axis: usize| {
        let ends = items.iter().map(|item| item.position[axis] + item.size[axis]);
        ends.max().unwrap_or(0) - items.iter().map(|item| item.position[axis]).min().unwrap_or(0)
    };
    (1.0 - filled(items) / volume(&std::array::from_fn::<u32, MAX_DIMENSIONS, _>(side))).max(0.0)
}
