//! Puts loose items into the bins of a move.

use rand::RngExt;

use super::arrangement::{Arrangement, Workbench};
use super::state::{Volumes, WorkBin};
use crate::offline::search::window::MAX_ITEMS;
use crate::rules::{RuleSet, Set};

/// Puts one copy where it fits best, and says whether there was such a place.
#[inline(always)]
pub(super) fn put_copy<const D: usize, S: Arrangement<D>>(
    bins: &mut [WorkBin<S>],
    shape: u32,
    volumes: &Volumes,
    bench: &mut Workbench<D, S::Tools>,
) -> bool {
    let (instance, mut least, mut best) = (bench.instance, f32::INFINITY, None);
    let (copy, is_free) = (&instance.shapes[shape as usize], instance.rules.are_among(RuleSet::GUILLOTINE));
    for (place, bin) in bins.iter().enumerate() {
        if is_free || instance.rules.allowance(&instance.containers[bin.container], bin.carried, copy) > 0 {
            best = bin.arrangement.find(shape, &mut least, bench).map(|slot| (place, slot)).or(best);
        }
    }
    let Some((place, slot)) = best else { return false };
    let bin = &mut bins[place];
    bin.arrangement.put(shape, slot, bench);
    bin.carried.add(copy, 1);
    (bin.free, bin.items) = (bin.free - volumes.of_shapes[shape as usize], bin.items + 1);
    true
}

/// Puts a whole set into one of the bins, or changes nothing.
#[inline(never)]
pub(super) fn put_set<const D: usize, S: Arrangement<D>>(
    bins: &mut [WorkBin<S>],
    set: &Set,
    volumes: &Volumes,
    bench: &mut Workbench<D, S::Tools>,
) -> bool {
    let volume: f32 =
        set.members.iter().map(|&(shape, copies)| volumes.of_shapes[shape as usize] * copies as f32).sum();
    let first = bench.random.random_range(0..bins.len().max(1) as u32) as usize;
    for place in (first..bins.len()).chain(0..first) {
        if set.items <= MAX_ITEMS && volume <= bins[place].free + 1e-4 {
            let mut trial = [bins[place].clone()];
            bench.steps += 100 + 10 * trial[0].items;
            let mut copies =
                set.members.iter().flat_map(|&(shape, copies)| std::iter::repeat_n(shape, copies as usize));
            if copies.all(|shape| put_copy(&mut trial, shape, volumes, bench)) {
                [bins[place]] = trial;
                return true;
            }
        }
    }
    false
}
