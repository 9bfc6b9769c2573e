//! Puts whole sets into a bin, the largest first, before any other items go in.

use std::collections::{BTreeMap, BTreeSet};

use super::pile::Pile;
use crate::error::Result;
use crate::geometry::grid::volume;
use crate::offline::budget::Budget;
use crate::offline::instance::Instance;
use crate::offline::search::filling::Filling;
use crate::ranking::sort_by;

/// After a set that does not fit, the next that is tried has at most this share of its volume.
const DESCENT: f64 = 0.9;
const SET_STEPS: usize = 500;

/// For each container that has been asked for, the sets that may still go into it: the bits of the volume, and the number.
#[derive(Default)]
pub(in crate::offline::search) struct Seating(BTreeMap<u32, BTreeSet<(u64, u32)>>);

impl Seating {
    /// Seats sets for which there is `demand` in an empty bin that has a splitter, and `first` before the others.
    pub(in crate::offline::search) fn seat<const D: usize>(
        &mut self,
        instance: &Instance<D>,
        filling: &mut Filling<D>,
        demand: &[u64],
        first: Option<u32>,
        budget: &mut Budget,
    ) -> Result<()> {
        let Some(sets) = &instance.rules.sets else { return Ok(()) };
        let all = || sets.all.iter().map(|(&number, set)| (set.volume.to_bits(), number)).collect();
        let waiting = self.0.entry(filling.container.stock).or_insert_with(all);
        let mut free = volume(&filling.container.capacity) * (1.0 + 1e-9);
        if let Some(first) = first
            && add(instance, filling, first, budget)?
        {
            free -= sets.all[&first].volume;
        }
        let mut below = (free.max(0.0).to_bits(), u32::MAX);
        while let Some(&(bits, number)) = waiting.range(..below).next_back() {
            let (set, was_empty) = (&sets.all[&number], filling.grids.is_empty());
            let is_wanted = set.members.iter().all(|&(shape, _)| demand[shape as usize] > 0);
            below = (bits, number);
            if first == Some(number) {
                continue;
            }
            if is_wanted && add(instance, filling, number, budget)? {
                free -= set.volume;
                below = below.min((free.max(0.0).to_bits(), u32::MAX));
            } else if !is_wanted || was_empty {
                waiting.remove(&below);
            } else {
                below = ((DESCENT * set.volume).to_bits(), 0);
            }
        }
        Ok(())
    }
}

/// Adds the whole set or nothing, and says which.
fn add<const D: usize>(
    instance: &Instance<D>,
    filling: &mut Filling<D>,
    number: u32,
    budget: &mut Budget,
) -> Result<bool> {
    let Some(sets) = &instance.rules.sets else { return Ok(false) };
    let (mut pile, mut trial) = (Pile::of_set(instance, &sets.all[&number]), filling.clone());
    budget.spend(SET_STEPS + 4 * filling.grids.len());
    pile.pour(instance, &mut trial, budget)?;
    if pile.demand.iter().all(|&left| left == 0)
        && (instance.rules.balance.is_none() || instance.rules.accepts_built(trial.contents(instance)))
    {
        *filling = trial;
    } else if let Some(mut grids) =
        sets.witness(number, &filling.container, &instance.shapes).filter(|_| filling.grids.is_empty())
    {
        filling.spaces.clear();

        sort_by(&mut grids, |grid| grid.low[instance.rules.up.unwrap_or(0)].into());
        grids.into_iter().for_each(|grid| filling.add(instance, grid));
    } else {
        return Ok(false);
    }
    Ok(true)
}
