//! The one sort, so that it is compiled once.

use alloc::collections::BinaryHeap;
use alloc::vec::Vec;

/// The indices of `keys`, by rising key and then by index. Only the lowest 96 bits of a key count.
pub(crate) fn order(keys: impl Iterator<Item = u128>) -> impl Iterator<Item = usize> {
    let mut keys: Vec<u128> = keys.zip(0..).map(|(key, index)| key << 32 | index).collect();
    sort(&mut keys);
    keys.into_iter().map(|key| key as u32 as usize)
}

/// A copy of `values`, by rising key of 96 bits.
pub(crate) fn sorted<T: Copy>(values: &[T], key: impl Fn(&T) -> u128) -> Vec<T> {
    order(values.iter().map(key)).map(|index| values[index]).collect()
}

/// The lowest `count` keys, in rising order.
pub(crate) fn lowest(keys: impl Iterator<Item = u128>, count: usize) -> Vec<u128> {
    let mut kept: BinaryHeap<u128> = BinaryHeap::new();
    for key in keys {
        if kept.len() < count {
            kept.push(key);
        } else if let Some(mut highest) = kept.peek_mut().filter(|highest| key < **highest) {
            *highest = key;
        }
    }
    let mut keys = kept.into_vec();
    sort(&mut keys);
    keys
}

#[inline(never)]
fn sort(keys: &mut [u128]) {
    keys.sort_unstable();
}
