//! The kinds of item in a layout, each with a letter.

use std::collections::HashMap;

use crate::Layout;

#[derive(Default)]
pub(super) struct Parts {
    /// Each kind with its count, in the order in which they first come.
    pub(super) counts: Vec<(usize, u64)>,
    places: HashMap<usize, usize>,
}

impl Parts {
    pub(super) fn of(layout: &Layout) -> Self {
        let mut parts = Self::default();
        for item in &layout.items {
            let place = *parts.places.entry(item.kind).or_insert(parts.counts.len());
            parts.counts.resize(parts.counts.len().max(place + 1), (item.kind, 0));
            parts.counts[place].1 += 1;
        }
        parts
    }

    pub(super) fn letter(&self, kind: usize) -> String {
        letters(self.places[&kind])
    }
}

/// A to Z, then AA and on.
fn letters(index: usize) -> String {
    let last = char::from(b'A' + (index % 26) as u8);
    if index < 26 { last.into() } else { format!("{}{last}", letters(index / 26 - 1)) }
}
