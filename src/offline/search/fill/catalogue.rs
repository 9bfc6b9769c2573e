//! The shapes that are left, in a tree that finds the best one for a free box without looking at each.

use crate::geometry::cuboid::fits;
use crate::rules::Shape;

/// A shape standing one way. A higher rank is placed first; 0 means that none is left.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::offline::search) struct Stance<const D: usize> {
    pub(in crate::offline::search) shape: u32,
    pub(in crate::offline::search) size: [u32; D],
    weight: u64,
    pub(in crate::offline::search) rank: f32,
}

/// A k-d tree, stored with each node in the middle of its range.
pub(in crate::offline::search) struct Catalogue<const D: usize> {
    entries: Vec<Stance<D>>,
    /// For each node, the least sides and weight and the highest rank among the entries in its range that are left.
    summaries: Vec<Stance<D>>,
    is_left: Vec<bool>,
    /// The places of the entries, by shape.
    places: Vec<(u32, u32)>,
    /// The nodes visited since the caller last took this.
    pub(in crate::offline::search) visits: usize,
}

impl<const D: usize> Catalogue<D> {
    const NOTHING: Stance<D> = Stance { shape: 0, size: [u32::MAX; D], weight: u64::MAX, rank: 0.0 };

    pub(in crate::offline::search) fn new(
        shapes: &[Shape<D>],
        demand: &[u64],
        rank: &dyn Fn(usize, &[u32; D]) -> f64,
    ) -> Self {
        let mut entries = Vec::new();
        for (index, shape) in shapes.iter().enumerate().filter(|(index, _)| demand[*index] > 0) {
            shape.for_each_orientation(|size| {
                let rank = (rank(index, &size) as f32).max(f32::MIN_POSITIVE);
                entries.push(Stance { shape: index as u32, size, weight: shape.weight, rank });
            });
        }
        let (summaries, is_left) = (entries.clone(), vec![true; shapes.len()]);
        let mut catalogue = Self { entries, summaries, is_left, places: Vec::new(), visits: 0 };
        catalogue.build(0, catalogue.entries.len(), 0);
        catalogue.places = catalogue.entries.iter().map(|entry| entry.shape).zip(0..).collect();
        catalogue.places.sort_unstable();
        catalogue
    }

    fn build(&mut self, start: usize, end: usize, depth: usize) {
        if start < end {
            let middle = start.midpoint(end);
            // No two entries have one key, so the tree is the same however the selection goes about it.
            let key = |entry: &Stance<D>| (u64::from(entry.size[depth % D]) << 32 | u64::from(entry.shape), entry.size);
            self.entries[start..end].select_nth_unstable_by_key(middle - start, key);
            self.visits += 2 * (end - start);
            self.build(start, middle, depth + 1);
            self.build(middle + 1, end, depth + 1);
            self.summarise(start, end);
        }
    }

    fn summary(&self, start: usize, end: usize) -> &Stance<D> {
        if start < end { &self.summaries[start.midpoint(end)] } else { &Self::NOTHING }
    }

    fn summarise(&mut self, start: usize, end: usize) {
        let middle = start.midpoint(end);
        let own = Some(self.entries[middle]).filter(|entry| self.is_left[entry.shape as usize]);
        let join = |a: Stance<D>, b: &Stance<D>| Stance {
            size: std::array::from_fn(|axis| a.size[axis].min(b.size[axis])),
            weight: a.weight.min(b.weight),
            rank: a.rank.max(b.rank),
            ..a
        };
        self.summaries[middle] = [self.summary(start, middle), self.summary(middle + 1, end)]
            .into_iter()
            .fold(own.unwrap_or(Self::NOTHING), join);
    }

    pub(in crate::offline::search) fn set_left(&mut self, shape: u32, is_left: bool) {
        if std::mem::replace(&mut self.is_left[shape as usize], is_left) != is_left {
            let first = self.places.partition_point(|place| place.0 < shape);
            for index in first..first + self.places[first..].partition_point(|place| place.0 == shape) {
                self.refresh(0, self.entries.len(), self.places[index].1 as usize);
            }
        }
    }

    /// Says whether the summary of the range has changed.
    fn refresh(&mut self, start: usize, end: usize, place: usize) -> bool {
        let middle = start.midpoint(end);
        let is_stale = match place.cmp(&middle) {
            std::cmp::Ordering::Less => self.refresh(start, middle, place),
            std::cmp::Ordering::Greater => self.refresh(middle + 1, end, place),
            std::cmp::Ordering::Equal => true,
        };
        self.visits += 1;
        is_stale && {
            let before = self.summaries[middle];
            self.summarise(start, end);
            self.summaries[middle] != before
        }
    }

    /// The entry of the highest rank that fits this room and weight.
    pub(in crate::offline::search) fn best(&mut self, room: &[u32; D], weight: u64) -> Option<Stance<D>> {
        let mut best = Self::NOTHING;
        self.search(0, self.entries.len(), &Stance { size: *room, weight, ..best }, &mut best);
        (best.rank > 0.0).then_some(best)
    }

    fn search(&mut self, start: usize, end: usize, limit: &Stance<D>, best: &mut Stance<D>) {
        let beats = |entry: &Stance<D>, rank: f32| {
            entry.rank > rank && fits(&entry.size, &limit.size) && entry.weight <= limit.weight
        };
        self.visits += 1;
        if beats(self.summary(start, end), best.rank) {
            let middle = start.midpoint(end);
            if beats(&self.entries[middle], best.rank) && self.is_left[self.entries[middle].shape as usize] {
                *best = self.entries[middle];
            }
            self.search(middle + 1, end, limit, best);
            self.search(start, middle, limit, best);
        }
    }
}
