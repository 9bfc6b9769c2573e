//! The local search. It takes a bin away, and shuffles items between the other bins and a pool until the pool is empty.

mod arrangement;
mod cut_tree;
mod free;
mod moves;
mod state;

use super::filling::Filling;
use super::strategy::{Lane, LaneRole};
use crate::offline::instance::Instance;
use cut_tree::CutTree;
use moves::RuinRecreate;

/// Adds the search to a lane, unless the instance has both edge-to-edge cuts and rules for stacking: a tree's pieces move.
pub(super) fn add_to<const D: usize>(lane: &mut Lane<D>, parts: u64, instance: &Instance<D>, role: LaneRole) {
    match (instance.guillotine, instance.stacking) {
        (None, _) if const { D > 1 } => lane.add(parts, RuinRecreate::<D, Filling<D>>::new(instance, role)),
        (_, None) => lane.add(parts, RuinRecreate::<D, CutTree<D>>::new(instance, role)),
        (_, Some(_)) => {}
    }
}
