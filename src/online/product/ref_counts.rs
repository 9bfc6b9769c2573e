//! Opening bins, and noticing when one can never be reached again.

use rustc_hash::FxHashMap;

use crate::model::item::Sides;
use crate::online::counter::BinCounter;

/// A corner in a bin: of a slice, or of an item. It carries one hold on its bin, which whoever has the
/// site must keep, pass on or release.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Site {
    pub(super) bin: u64,
    pub(super) position: Sides,
    pub(super) short_bin: bool,
}

/// For each open bin, how many unfinished groups and waiting spaces lie in it.
pub(super) type Holds = FxHashMap<u64, usize>;

pub(super) struct BinRefCounts<'a> {
    pub(super) counter: &'a mut BinCounter,
    /// `None` unless the caller wants to know of closed bins.
    pub(super) holds: Option<&'a mut Holds>,
}

impl BinRefCounts<'_> {
    #[inline]
    pub(super) fn open(&mut self, short_bin: bool) -> Site {
        let bin = self.counter.open();
        self.counter.short_bins += u64::from(short_bin);
        self.hold(bin);
        Site { bin, position: Sides::default(), short_bin }
    }

    #[inline]
    pub(super) fn hold(&mut self, bin: u64) {
        self.hold_times(bin, 1);
    }

    /// With 0 times, the bin must be held already.
    #[inline]
    pub(super) fn hold_times(&mut self, bin: u64, times: usize) {
        if let Some(holds) = &mut self.holds {
            *holds.entry(bin).or_default() += times;
        }
    }

    #[inline]
    pub(super) fn release(&mut self, bin: u64) {
        if let Some(holds) = &mut self.holds {
            let count = holds.get_mut(&bin).expect("only a held bin is released");
            *count -= 1;
            if *count == 0 {
                holds.remove(&bin);
                self.counter.close(bin);
            }
        }
    }
}

/// Closes every bin that is held, in order.
pub(super) fn close_all(holds: &mut Option<Holds>, counter: &mut BinCounter) {
    let mut open: Vec<u64> = holds.iter_mut().flat_map(|holds| std::mem::take(holds).into_keys()).collect();
    open.sort_unstable();
    open.into_iter().for_each(|bin| counter.close(bin));
}
