//! Which strategies search an instance, and what part of the work each gets.

use std::sync::mpsc::channel;

use super::column_generation::{self, ColumnGeneration, SharedPatterns};
use super::exhaustive::Exhaustive;
use super::kits::Kits;
use super::open::{Shrink, Sizes};
use super::ruin_recreate;
use super::skyline::{Backtrack, Swaps};
use super::strategy::{Lane, LaneRole};
use super::value_correction::ValueCorrection;
use super::window::{self, Windows, most_layouts};
use crate::offline::instance::{Instance, UNLIMITED};
use crate::offline::plan::Incumbent;

/// The parts of a lane's work for a strategy that seldom wins, for one that often does, and for the one to trust.
const LITTLE: u64 = 1;
const SOME: u64 = 12;
const MOST: u64 = 48;
/// Up to this many shapes a beam gets wide, and with more than the next it takes too long even to fill the bins once.
const FEW_SHAPES: usize = 150;
const MAX_SEQUENCE_SHAPES: usize = 1500;
const MAX_SKYLINE_ITEMS: u64 = 100_000;
/// Up to this many items, the exhaustive search is likely to get through.
const FEW_ITEMS: u64 = 14;
/// A bin with this many items is better filled by a beam than by moves of single items.
const CROWD: u64 = 12;

/// A lane for the caller's own instance, whose counts may be those of kits.
pub(super) fn outermost_lane<const D: usize>(
    instance: &Instance<D>,
    incumbent: &Incumbent<D>,
    role: LaneRole,
) -> Lane<D> {
    let (finds, shared) = channel();
    let mut lane = compose(instance, incumbent, role, Some(shared));
    if incumbent.objective.bins > 1
        && let Some(kits) = Kits::new(instance, self::lane, role, finds)
    {
        lane.add(SOME, kits);
    }
    lane
}

/// The strategies of one lane. Even and odd lanes differ, and two lanes together have all that suit the instance.
pub(super) fn lane<const D: usize>(instance: &Instance<D>, incumbent: &Incumbent<D>, role: LaneRole) -> Lane<D> {
    compose(instance, incumbent, role, None)
}

fn compose<const D: usize>(
    instance: &Instance<D>,
    incumbent: &Incumbent<D>,
    role: LaneRole,
    shared: Option<SharedPatterns<D>>,
) -> Lane<D> {
    let mut lane = Lane::default();
    if let Some(opening) = instance.opening {
        lane.add(MOST, Shrink::new(instance, Sizes::new(instance, opening), self::lane, role));
        return lane;
    }
    let (shapes, packed) = (instance.shapes.len(), instance.items - incumbent.objective.items_left);
    let (bins, is_one_bin) = (incumbent.objective.bins.max(1), instance.is_one_bin());
    let is_even = role.lane.is_multiple_of(2);
    let has_copies = instance.items >= 3 * shapes as u64;
    let is_crowded = packed >= CROWD * bins;
    let is_free_sheet = D == 2 && instance.guillotine.is_none() && instance.stacking.is_none();

    if const { D == 2 }
        && is_free_sheet
        && is_one_bin
        && instance.containers[0].max_weight == UNLIMITED
        && packed <= MAX_SKYLINE_ITEMS
    {
        lane.add(MOST, Swaps::new(role));
        if let Some(backtrack) = Backtrack::new(instance, role) {
            lane.add(2 * MOST, backtrack);
        }
    }
    if shapes <= MAX_SEQUENCE_SHAPES && (is_even || is_one_bin || is_crowded) {
        let is_trusted = is_one_bin && (has_copies || shapes <= FEW_SHAPES);
        let parts = if is_trusted {
            MOST
        } else if is_one_bin || is_crowded {
            SOME
        } else {
            LITTLE
        };
        lane.add(parts, ValueCorrection::new(instance, role));
    }
    let rows = shapes + instance.containers.iter().filter(|container| container.count < instance.items).count();
    if bins > 1 && rows <= column_generation::MAX_ROWS {
        if D == 1 || (has_copies && bins >= 8) {
            lane.add(MOST, ColumnGeneration::new(role, shared));
        } else if instance.containers.len() > 1 && is_even && !is_crowded {
            lane.add(SOME, ColumnGeneration::new(role, shared));
        }
    }

    // Moves of single items would take repeated layouts apart.
    let has_repeats = bins > most_layouts(instance).max(incumbent.plan.len() as u64);
    let parts = if is_one_bin && has_copies { LITTLE } else { SOME };
    if packed <= window::MAX_ITEMS && bins <= window::MAX_BINS && !has_repeats {
        ruin_recreate::add_to(&mut lane, parts, instance, role);
    } else if bins > 1 {
        lane.add(parts, Windows::new(self::lane, role));
    }
    if let Some(exact) = Exhaustive::new(instance, role).filter(|_| !is_even || role.needs_all) {
        lane.add(if instance.items <= FEW_ITEMS || (bins <= 2 && !is_free_sheet) { MOST } else { SOME / 3 }, exact);
    }
    lane
}
