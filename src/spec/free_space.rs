//! The tables of the packers around best fit: `guard` and `search`.

use std::sync::Arc;

use super::Spec;
pub(crate) use super::best_fit::{BestFit, Splits};
use super::default_rules::DefaultRules;
use super::document::{Table, Value};
use super::guard::{Guaranteed, Guard, Level};
use super::method::Method;
pub(crate) use super::method::Search;
use super::model::{Bins, Symmetry};
use super::steering::Steering;
use crate::error::Result;

const MAX_EFFORT: u64 = 1_000_000_000;
const DEFAULT_EFFORT: u64 = 100;
/// Sorted items have the small ones last, so bins stay open for them.
const SORTED_BEST_FIT: BestFit =
    BestFit { splits: Splits::Maximal, is_steady: false, open_bins: 1 << 22, free_boxes: 1 << 23 };

/// Gives the packer of the `[packers.NAME]` table that a value names.
type Lookup<'a> = &'a dyn Fn(&Value) -> Result<Method>;

pub(super) fn read_guard(table: &Table, packer: Lookup) -> Result<Guard> {
    table.allow(&["kind", "dense", "guaranteed", "allowance"])?;
    let name = table.require("dense")?;
    let (mut guard, dimensions) = match packer(&name)? {
        Method::BestFit(dense) => (Guard { dense, levels: Vec::new() }, dense.dimensions()),
        Method::Guard(inner) => (inner.clone(), inner.dimensions()),
        _ => return Err(name.error("the dense packer must be of kind \"best-fit\" or \"guard\"")),
    };
    let listed = table.require("guaranteed")?;
    let mut guaranteed: Vec<Arc<Guaranteed>> = Vec::new();
    for name in listed.array()? {
        let Method::Product(product) = packer(&name)? else {
            return Err(name.error("a guaranteed packer must be of kind \"product\""));
        };
        let axes = product.axes.len();
        if product.bins != Bins::Uniform || product.symmetry == Symmetry::Random {
            return Err(name.error("a guaranteed packer must have one size of bin and no coin"));
        }
        if !dimensions.contains(&axes) {
            let dense = if guard.levels.is_empty() { "best fit" } else { "the inner guard" };
            return Err(name.error(format!("{dense} does not pack in {axes}D")));
        }
        if guaranteed.iter().any(|other| other.dimensions == axes) {
            return Err(name.error(format!("there is already a guaranteed packer for {axes}D")));
        }
        guaranteed.push(Guaranteed::new(product));
    }
    if guaranteed.is_empty() {
        return Err(listed.error("name at least one packer"));
    }
    guaranteed.sort_by_key(|guaranteed| guaranteed.dimensions);
    guard.levels.insert(0, Level { guaranteed, allowance: table.require("allowance")?.integer(0..=u32::MAX.into())? });
    Ok(guard)
}

pub(super) fn read_search(table: &Table, packer: Lookup) -> Result<Search> {
    table.allow(&[
        "kind",
        "baseline",
        "dense",
        "effort",
        "strategies",
        "patience",
        "lead_in",
        "prefer",
        "prefer_share",
        "loading",
        "rules",
    ])?;
    let dense = match table.get("dense").map(|name| (packer(&name), name)) {
        None => SORTED_BEST_FIT,
        Some((Ok(Method::BestFit(dense)), _)) => dense,
        Some((other, name)) => return other.and(Err(name.error("the dense packer must be of kind \"best-fit\""))),
    };
    let baseline = match table.get("baseline") {
        Some(name) => read_baseline(&name, packer, dense.splits)?,
        None if dense.splits == Splits::Guillotine => Spec::default().method().with_guillotine_splits(),
        None => Spec::default().method().clone(),
    };
    let effort = table.get("effort").map_or(Ok(DEFAULT_EFFORT), |value| value.integer(0..=MAX_EFFORT))?;
    let defaults =
        table.get("rules").map_or(Ok(DefaultRules::default()), |value| DefaultRules::read(&value.table()?))?;
    if baseline.dimensions().into_iter().all(|count| defaults.rules.validate(count).is_err()) {
        return Err(table.error("the default rules do not hold together in any dimension of the baseline"));
    }
    Ok(Search { baseline: Box::new(baseline), dense, effort, steering: Steering::read(table)?, defaults })
}

fn read_baseline(name: &Value, packer: Lookup, splits: Splits) -> Result<Method> {
    let baseline = packer(name)?;
    let is_unsuited = match &baseline {
        Method::Product(product) => product.bins != Bins::Uniform || product.axes.len() > 3,
        Method::Cubes(_) | Method::Rotating(_) => true,
        other => other.is_offline(),
    };
    if is_unsuited {
        return Err(name.error(
            "the baseline must be online, for items of any shape, in 1 to 3 dimensions, with bins of the given size",
        ));
    }
    if splits == Splits::Guillotine && !baseline.is_guillotine() {
        return Err(name.error("a search with guillotine splits needs a baseline with guillotine splits"));
    }
    Ok(baseline)
}
