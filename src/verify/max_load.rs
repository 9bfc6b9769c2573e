//! What each box carries, against what it may.

use super::blocked::area_under;
use super::layout::Bin;
use super::load::{for_each_neighbour_above, shared_area};
use super::wording::fault;
use crate::error::Result;
use crate::model::kind::ItemKind;
use crate::model::solution::Region;

/// The share by which a load, which is a sum of rounded parts, may pass its limit.
const TOLERANCE: f64 = 1e-9;

pub(super) fn check(bin: &Bin, kinds: &[ItemKind], blocked: &[Region]) -> Result<()> {
    let (up, items, kind) = (bin.rules.up_axis, bin.items, |item: usize| &kinds[bin.items[item].kind]);
    let total: u128 = (0..items.len()).map(|item| u128::from(kind(item).weight)).sum();
    if (0..items.len()).map(kind).all(|it| it.max_load.is_none_or(|most| total - u128::from(it.weight) <= most.into()))
    {
        return Ok(());
    }
    let sideways: Vec<usize> = (0..bin.size.len()).filter(|&axis| axis != up).collect();
    let mut carriers: Vec<Vec<(usize, f64)>> = vec![Vec::new(); items.len()];
    for_each_neighbour_above(items, up, bin.rules.padding_on(up), sideways[0], |lower, upper| {
        carriers[upper].push((lower, shared_area(&items[lower], &items[upper], &sideways) as f64));
        Ok(())
    })?;
    let (mut order, mut loads) = (Vec::from_iter(0..items.len()), vec![0.0; items.len()]);
    order.sort_by_key(|&item| std::cmp::Reverse(items[item].position[up]));
    for item in order {
        let blame = |flaw: String| {
            Err(fault(format!("{} in bin {} {flaw}", bin.describe(&items[item]), bin.number)).at_item(items[item].kind))
        };
        if let Some(most) = kind(item).max_load.filter(|&most| loads[item] > most as f64 * (1.0 + TOLERANCE)) {
            return blame(format!(
                "carries {}, but may carry only {}",
                bin.words.weight(loads[item].ceil() as u64),
                bin.words.weight(most)
            ));
        }
        if items[item].position[up] > bin.margins[up][0] {
            let fixed = area_under(&items[item], blocked, up, &sideways) as f64;
            let area = fixed + carriers[item].iter().map(|&(_, area)| area).sum::<f64>();
            if area == 0.0 {
                return blame("hangs in the air, so what carries it cannot be told".into());
            }
            let passed = loads[item] + kind(item).weight as f64;
            carriers[item].iter().for_each(|&(lower, shared)| loads[lower] += passed * shared / area);
        }
    }
    Ok(())
}
