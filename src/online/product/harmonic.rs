//! One step of Super Harmonic along one axis: Figure 1 of the paper, with several red spaces.

use super::ref_counts::{BinRefCounts, Site};
use super::ruler::Kind;
use super::waiting::Waiting;

/// The unfinished group of one colour and type. It holds its bin while it has room.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Group {
    /// Where its next item goes.
    pub(super) next: Site,
    pub(super) room: u32,
}

/// What one copy of the algorithm remembers of one type.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct TypeState {
    pub(super) blue: Group,
    /// α·s less the red items among s, in units of one over α's denominator. Small items count by their size.
    pub(super) red_due: u64,
    red: Group,
}

/// What one copy of the algorithm shares between its types.
#[derive(Debug, Default)]
pub(super) struct Pool {
    blue: Waiting,
    red: Waiting,
}

impl TypeState {
    /// Places an item of this type and length. `pool` is fetched only if a group starts that can share a
    /// bin, and `open` gives a new bin or slice.
    #[inline(always)]
    pub(super) fn place<'a>(
        &mut self,
        kind: &Kind,
        (axis, length): (usize, u32),
        ref_counts: &mut BinRefCounts,
        pool: impl FnOnce() -> &'a mut Pool,
        open: impl FnOnce(&mut BinRefCounts) -> Site,
    ) -> Site {
        self.red_due += kind.red_share;
        let is_red = self.red_due >= kind.red_period && self.take_red(kind, length);
        self.place_as(is_red, kind, (axis, length), ref_counts, pool, open)
    }

    /// Likewise, for an item whose colour is given.
    #[inline(always)]
    pub(super) fn place_as<'a>(
        &mut self,
        is_red: bool,
        kind: &Kind,
        (axis, length): (usize, u32),
        ref_counts: &mut BinRefCounts,
        pool: impl FnOnce() -> &'a mut Pool,
        open: impl FnOnce(&mut BinRefCounts) -> Site,
    ) -> Site {
        let (group, space) = if is_red { (&mut self.red, kind.needs) } else { (&mut self.blue, kind.leaves) };

        let step = kind.step.max(length);
        if group.room < step {
            if group.room > 0 {
                ref_counts.release(group.next.bin);
            }
            group.next =
                if space == 0 { open(ref_counts) } else { pool().join_or_wait(is_red, space, axis, ref_counts, open) };
            (group.next.position[axis], group.room) =
                if is_red { (kind.red_start, kind.red_room) } else { (0, kind.blue_room) };
        }
        let site = group.next;
        group.next.position[axis] += step;
        group.room -= step;
        if group.room > 0 {
            ref_counts.hold(site.bin);
        }
        site
    }

    /// Whether an item that passes the count is red. All red sand passes it, and is then weighed by its length.
    #[inline(always)]
    fn take_red(&mut self, kind: &Kind, length: u32) -> bool {
        if kind.has_red_sand() {
            return self.take_red_sand(kind, length);
        }
        self.red_due -= kind.red_period;
        true
    }

    /// A grain is red whenever that keeps the red sand within its share.
    #[cold]
    fn take_red_sand(&mut self, kind: &Kind, length: u32) -> bool {
        let [share, period] = [kind.sand_share, kind.sand_period].map(|part| u64::from(part) * u64::from(length));
        self.red_due += share;
        let is_red = self.red_due >= period;
        self.red_due -= if is_red { period } else { 0 };
        is_red
    }
}

impl Pool {
    /// Whether a red group waits that this red space would hold.
    #[inline(always)]
    pub(super) fn has_red_for(&self, space: u8) -> bool {
        self.red.at_most(space) != 0
    }

    /// Lets a bin wait that a blue group has opened, when [no red one](Self::has_red_for) was there to join.
    #[inline(always)]
    pub(super) fn let_blue_wait(&mut self, space: u8, bin: u64) {
        self.blue.push(space, &Site { bin, ..Site::default() }, 0);
    }

    /// The tightest waiting place of the other colour, or else a new one that starts to wait.
    #[inline(always)]
    pub(super) fn join_or_wait(
        &mut self,
        is_red: bool,
        space: u8,
        axis: usize,
        ref_counts: &mut BinRefCounts,
        open: impl FnOnce(&mut BinRefCounts) -> Site,
    ) -> Site {
        let (partner, own) = if is_red {
            (self.blue.pop_at_least(space, axis), &mut self.red)
        } else {
            (self.red.pop_at_most(space, axis), &mut self.blue)
        };
        partner.unwrap_or_else(|| {
            let site = open(ref_counts);
            ref_counts.hold(site.bin);
            own.push(space, &site, axis);
            site
        })
    }
}
