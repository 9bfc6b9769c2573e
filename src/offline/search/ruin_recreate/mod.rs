//! Ruin and recreate (Schrimpf et al., 2000), driven by a goal (Gardeyn and Wauters, 2022): it takes a bin away, and
//! moves items between the other bins and a pool until the pool is empty.

mod arrangement;
mod free;
mod leaders;
mod moves;
mod refill;
mod sawn;
mod state;

use super::cut_tree::{self, CutTree};
use super::filling::Filling;
use super::strategy::{Entrant, STAND_IN, Situation, Strategy, USUAL};
use super::window::{has_repeats, is_large};
use crate::rules::RuleSet;
use moves::RuinRecreate;

/// Under rules for stacking a move builds its whole bins again, which with more items in each takes seconds.
const MAX_STACKED: u64 = 1000;

pub(super) fn entrant<const D: usize>() -> Entrant<D> {
    let suits = |it: &Situation<D>| {
        let is_slow = it.instance.rules.up.is_some() && it.packed() > MAX_STACKED * it.bins();
        (!is_large(it) && !is_slow).then_some(match () {
            () if has_repeats(it) => STAND_IN,
            () if it.is_tight_stack() => 12 * USUAL,
            () if it.instance.is_one_bin() && it.has_copies() => USUAL / 12,
            () => USUAL,
        })
    };
    let start = |&Situation { instance, role, .. }: &Situation<D>| -> Option<Box<dyn Strategy<D>>> {
        Some(if instance.rules.guillotine.is_some() && instance.rules.are_among(cut_tree::KEEPS) {
            Box::new(RuinRecreate::<D, CutTree<D>>::new(instance, role))
        } else {
            Box::new(RuinRecreate::<D, Filling<D>>::new(instance, role))
        })
    };
    Entrant { keeps: RuleSet::ALL, suits, start }
}
