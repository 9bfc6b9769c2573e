//! The keys by which a spec steers its search: `strategies`, `lead_in`, `patience`, `prefer`, `prefer_share` and `loading`.

use num_traits::{One, Signed, ToPrimitive};

use super::document::{Table, Value};
use super::model::Rational;
use crate::error::Result;
use crate::model::limits::MAX_EFFORT;
use crate::prefer::{self, Preference};
use crate::rules::RuleSet;

const MAX_SHARE: u64 = 1000;

/// The strategies that a spec can name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum StrategyName {
    Skyline,
    SkylineBacktracking,
    ValueCorrection,
    ColumnGeneration,
    RuinRecreate,
    Windows,
    Exhaustive,
    DeepestFirst,
    Kits,
    Annealing,
    BinByBin,
    Sublists,
    TwoStages,
    Overloads,
}

/// Each with its name, and its share where a spec gives none.
const STRATEGIES: [(&str, StrategyName, u16); 14] = [
    ("skyline", StrategyName::Skyline, 48),
    ("skyline-backtracking", StrategyName::SkylineBacktracking, 96),
    ("value-correction", StrategyName::ValueCorrection, 12),
    ("column-generation", StrategyName::ColumnGeneration, 48),
    ("ruin-recreate", StrategyName::RuinRecreate, 12),
    ("windows", StrategyName::Windows, 12),
    ("exhaustive", StrategyName::Exhaustive, 4),
    ("deepest-first", StrategyName::DeepestFirst, 48),
    ("kits", StrategyName::Kits, 12),
    ("annealing", StrategyName::Annealing, 48),
    ("bin-by-bin", StrategyName::BinByBin, 96),
    ("sublists", StrategyName::Sublists, 48),
    ("two-stages", StrategyName::TwoStages, 192),
    ("overloads", StrategyName::Overloads, 192),
];

/// The share of each of [`STRATEGIES`], which is 0 for those that a spec leaves out.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shares([u16; STRATEGIES.len()]);

impl Shares {
    /// Those of a spec that lists no strategies.
    pub(crate) fn usual() -> Self {
        Self(STRATEGIES.map(|(_, name, share)| if name == StrategyName::Annealing { 0 } else { share }))
    }

    /// The strategies that have a share. The order in the spec does not matter.
    pub(crate) fn listed(self) -> impl Iterator<Item = (StrategyName, u64)> {
        STRATEGIES.iter().zip(self.0).filter(|&(_, share)| share > 0).map(|(&(_, name, _), share)| (name, share.into()))
    }
}

/// A preference, for the problems that have a rule.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wish {
    pub(crate) preference: &'static Preference,
    pub(crate) when: Option<RuleSet>,
    /// Scores within one multiple of this count as equal. It may be 0.
    pub(crate) step: f64,
}

/// The order in which the items of a load are listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Loading {
    /// From the front wall to the door.
    Lengthwise,
    /// From the floor up.
    Layers,
}

#[derive(Clone, Debug)]
pub(crate) struct Steering {
    pub(crate) shares: Shares,
    /// Where the caller sets no limit, the effort without a gain or a near miss after which the strategies give up.
    pub(crate) patience: Option<u64>,
    /// Where the caller sets no limit, the effort that the usual strategies get before these.
    pub(crate) lead_in: Option<u64>,
    /// The most important first.
    pub(crate) prefer: Vec<Wish>,
    /// The percentage of the effort that is for the preferences. `None` is a moment, however great the effort.
    pub(crate) prefer_share: Option<u64>,
    pub(crate) loading: Loading,
}

impl Steering {
    pub(super) fn read(table: &Table) -> Result<Self> {
        let usual = || Ok(vec![Wish { preference: prefer::DEFAULT, when: None, step: 0.0 }]);
        Ok(Self {
            shares: table.get("strategies").map_or(Ok(Shares::usual()), read_shares)?,
            patience: table.get("patience").map(|value| value.integer(0..=MAX_EFFORT)).transpose()?,
            lead_in: table.get("lead_in").map(|value| value.integer(0..=MAX_EFFORT)).transpose()?,
            prefer: table.get("prefer").map_or_else(usual, read_wishes)?,
            prefer_share: table.get("prefer_share").map(|value| value.integer(0..=90)).transpose()?,
            loading: table.get("loading").map_or(Ok(Loading::Lengthwise), |value| {
                value.choice(&[("lengthwise", Loading::Lengthwise), ("layers", Loading::Layers)])
            })?,
        })
    }
}

/// An entry of a list is a name, or a table of a `name` and perhaps these keys.
fn name_and<'a, const N: usize>(entry: &Value<'a>, keys: [&str; N]) -> Result<(Value<'a>, [Option<Value<'a>>; N])> {
    let Ok(table) = entry.table() else { return Ok((entry.clone(), keys.map(|_| None))) };
    table.allow(&[&["name"], &keys[..]].concat())?;
    Ok((table.require("name")?, keys.map(|key| table.get(key))))
}

fn read_shares(list: Value) -> Result<Shares> {
    let names: Vec<(&str, usize)> = STRATEGIES.iter().map(|&(name, ..)| name).zip(0..).collect();
    let mut shares: [Option<u16>; STRATEGIES.len()] = Default::default();
    for entry in list.array()? {
        let (name, [share]) = name_and(&entry, ["share"])?;
        let place = name.choice(&names)?;
        let (_, _, usual) = STRATEGIES[place];
        let share = share.map_or(Ok(usual), |share| share.integer(0..=MAX_SHARE).map(|share| share as u16))?;
        if shares[place].replace(share).is_some() {
            return Err(name.error("this strategy is listed twice"));
        }
    }
    Ok(Shares(shares.map(Option::unwrap_or_default)))
}

fn read_wishes(list: Value) -> Result<Vec<Wish>> {
    let names = prefer::ALL.map(|preference| (preference.name, preference));
    let mut wishes: Vec<Wish> = Vec::new();
    for entry in list.array()? {
        let (name, [when, step]) = name_and(&entry, ["when", "step"])?;
        let is_share = |step: &Rational| step.is_positive() && *step <= Rational::one();
        let step = step.map(|step| step.number_where("a step is above 0, and at most 1", is_share)).transpose()?;
        let step = step.and_then(|step| step.to_f64()).unwrap_or(0.0);
        let preference = name.choice(&names)?;
        if wishes.iter().any(|wish| wish.preference.name == preference.name && wish.step == step) {
            return Err(name.error("this preference is listed twice"));
        }
        wishes.push(Wish { preference, step, when: when.map(|rule| rule.choice(RuleSet::NAMES)).transpose()? });
    }
    Ok(wishes)
}
