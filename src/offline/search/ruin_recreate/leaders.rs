//! While it is in no bin, a whole set stands as one entry: its first shape, the leader. Any other entry is one copy.

use crate::offline::instance::Instance;

/// The sum over the shapes that an entry stands for, each with its copies.
pub(super) fn total<const D: usize, T: std::iter::Sum>(
    instance: &Instance<D>,
    entry: u32,
    of: impl Fn(usize, u64) -> T,
) -> T {
    match instance.set_of(entry) {
        Some(set) => set.members.iter().map(|&(shape, copies)| of(shape as usize, copies)).sum(),
        None => of(entry as usize, 1),
    }
}

/// `None` for a shape that is in no set.
pub(super) fn leader<const D: usize>(instance: &Instance<D>, shape: u32) -> Option<u32> {
    instance.set_of(shape)?.members.first().map(|&(leader, _)| leader)
}

/// Turns copies into entries. They hold each set whole, if at all.
pub(super) fn fold<const D: usize>(instance: &Instance<D>, copies: &mut Vec<u32>) {
    if instance.rules.sets.is_some() {
        let members = copies.extract_if(.., |shape| instance.set_of(*shape).is_some());
        let leaders: std::collections::BTreeSet<u32> = members.filter_map(|shape| leader(instance, shape)).collect();
        copies.extend(leaders);
    }
}
