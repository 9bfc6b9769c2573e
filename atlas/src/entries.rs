//! The live items, by id.
//!
//! Ids are given out in order, and multiplying by the golden ratio spreads such a run evenly. So a chain seldom has a
//! second entry, and since the newest comes first, one that has lived long delays no other.

use alloc::vec::Vec;

use crate::answers::AtlasId;
use crate::entry::Entry;

/// The end of a chain. It lies past all places.
const END: u32 = u32::MAX;
/// The id in a place that holds no entry.
const VACANT: AtlasId = AtlasId(0);
/// There are so many chains for each place.
const SPREAD: usize = 2;
const LEAST_PLACES: usize = 16;

#[derive(Clone)]
pub(crate) struct Entries {
    places: Vec<Entry>,
    /// The first place of each chain; the others follow by `next`.
    chains: Vec<u32>,
    /// The chain of vacant places.
    vacant: u32,
    count: usize,
}

impl Entries {
    pub(crate) fn new() -> Self {
        Self { places: Vec::new(), chains: Vec::new(), vacant: END, count: 0 }
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.count
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &Entry> {
        self.places.iter().filter(|entry| entry.id != VACANT)
    }

    #[inline]
    fn chain(&self, AtlasId(id): AtlasId) -> usize {
        ((u128::from(id.wrapping_mul(0x9e37_79b9_7f4a_7c15)) * self.chains.len() as u128) >> u64::BITS) as usize
    }

    /// No other may have its id.
    #[inline(always)]
    pub(crate) fn insert(&mut self, entry: Entry) {
        if self.vacant == END {
            self.resize((2 * self.count).max(LEAST_PLACES));
        }
        let (chain, place) = (self.chain(entry.id), self.vacant);
        let next = core::mem::replace(&mut self.chains[chain], place);
        self.vacant = core::mem::replace(&mut self.places[place as usize], Entry { next, ..entry }).next;
        self.count += 1;
    }

    /// The place of an entry, and the one before it in its chain.
    #[inline(always)]
    fn find(&self, id: AtlasId) -> Option<(u32, u32)> {
        let (mut place, mut before) = (*self.chains.get(self.chain(id))?, END);
        loop {
            let entry = self.places.get(place as usize)?;
            if entry.id == id {
                return Some((place, before));
            }
            (place, before) = (entry.next, place);
        }
    }

    #[inline]
    pub(crate) fn get(&self, id: AtlasId) -> Option<&Entry> {
        self.find(id).map(|(place, _)| &self.places[place as usize])
    }

    /// Puts an entry in the place of the live one with its id, and returns that.
    pub(crate) fn replace(&mut self, entry: Entry) -> Entry {
        let (place, _) = self.find(entry.id).expect("the item is live");
        let old = &mut self.places[place as usize];
        core::mem::replace(old, Entry { next: old.next, ..entry })
    }

    /// What it returns has lost its id.
    #[inline(always)]
    pub(crate) fn remove(&mut self, id: AtlasId) -> Option<&Entry> {
        let ((place, before), chain) = (self.find(id)?, self.chain(id));
        let entry = &mut self.places[place as usize];
        let next = core::mem::replace(&mut entry.next, self.vacant);
        (entry.id, self.vacant, self.count) = (VACANT, place, self.count - 1);
        *self.places.get_mut(before as usize).map_or(&mut self.chains[chain], |before| &mut before.next) = next;
        Some(&self.places[place as usize])
    }

    /// Keeps this many places, which must be enough.
    #[cold]
    pub(crate) fn resize(&mut self, places: usize) {
        assert!(places < END as usize, "memory runs out before the places do");
        self.places.retain(|entry| entry.id != VACANT);
        self.places.reserve_exact(places - self.count);
        self.places.resize(places, Entry::empty(VACANT, [0; 2].into()));
        self.places.shrink_to_fit();
        (self.chains, self.vacant) = (alloc::vec![END; places * SPREAD], END);
        for place in (0..places).rev() {
            let (id, chain) = (self.places[place].id, self.chain(self.places[place].id));
            let first = if id == VACANT { &mut self.vacant } else { &mut self.chains[chain] };
            self.places[place].next = core::mem::replace(first, place as u32);
        }
    }
}
