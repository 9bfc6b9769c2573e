//! The items of a set share a bin.

use std::collections::BTreeMap;

use super::layout::Bin;
use super::wording::fault;
use crate::error::Result;
use crate::model::kind::ItemKind;
use crate::model::problem::Problem;

/// The copies in each set. An empty item is never packed, and does not count.
pub(super) type SetSizes = BTreeMap<u32, u64>;

pub(super) fn sizes(problem: &Problem) -> SetSizes {
    let (mut sizes, dimensions) = (SetSizes::new(), problem.stock[0].size.len());
    for kind in problem.items.iter().filter(|kind| !kind.item.size[..dimensions].contains(&0)) {
        kind.set.into_iter().for_each(|set| *sizes.entry(set).or_default() += kind.count);
    }
    sizes
}

pub(super) fn check(bin: &Bin, kinds: &[ItemKind], sizes: &SetSizes) -> Result<()> {
    let mut here = SetSizes::new();
    let members = || bin.items.iter().filter_map(|item| Some((kinds[item.kind].set?, item.kind)));
    members().for_each(|(set, _)| *here.entry(set).or_default() += 1);
    let Some((set, kind)) = members().find(|(set, _)| here[set] != sizes[set]) else { return Ok(()) };
    Err(fault(format!("is in a set of {} items, of which bin {} has {}", sizes[&set], bin.number, here[&set]))
        .at_item(kind))
}
