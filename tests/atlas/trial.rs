//! An atlas under random operations, beside a pixel map.

use std::collections::{BTreeMap, BTreeSet};

use packing::{Atlas, AtlasId, AtlasMove, Item, Options, Placement};
use rand_xoshiro::SplitMix64;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

use crate::atlas;
use crate::pixel_map::PixelMap;

pub struct Trial {
    random: SplitMix64,
    pub atlas: Atlas,
    is_exact: bool,
    max_pages: u64,
    longest: u32,
    pub map: PixelMap,
    pub live: BTreeMap<AtlasId, (Item, Placement)>,
    stale: Vec<AtlasId>,
    reserved: BTreeSet<AtlasId>,
    /// The pages that have had an item since they were last reported as emptied.
    unreported: BTreeSet<usize>,
}

impl Trial {
    pub fn new(name: &str, seed: u64) -> Self {
        let mut random = SplitMix64::seed_from_u64(seed);
        let mut below = |end: u32| random.next_u32() % end;
        let (size, padding, margin) = ([7 + below(40), 7 + below(40)], below(5) / 2, below(5) / 2);
        let (max_pages, longest) = (below(4).into(), [3, 6, 12, 40][below(4) as usize]);
        let align = [1, 1, 1, 2, 3, 4][below(6) as usize];
        Self {
            random,
            atlas: atlas(name, size, max_pages, &Options::new().padding(padding).margin(margin).align(align)),
            is_exact: name == "atlas",
            max_pages,
            longest,
            map: PixelMap { size, padding, margin, align, pages: Vec::new() },
            live: BTreeMap::new(),
            stale: vec![AtlasId(0), AtlasId(u64::MAX)],
            reserved: BTreeSet::new(),
            unreported: BTreeSet::new(),
        }
    }

    fn below(&mut self, end: usize) -> usize {
        self.random.next_u32() as usize % end
    }

    fn item(&mut self) -> Item {
        let room = self.map.room().map(|side| self.longest.min(side));
        let size = room.map(|side| if self.below(60) == 0 { 0 } else { 1 + self.below(side as usize) as u32 });
        Item::new(size).rotate(self.below(3) == 0)
    }

    fn insert(&mut self, item: Item) -> bool {
        let [width, height, ..] = item.size();
        let has_room = |map: &PixelMap, page| {
            map.has_room(page, [width, height]) || item.may_rotate() && map.has_room(page, [height, width])
        };
        let inserted = self.atlas.insert(item).unwrap();
        self.map.pages.resize(self.atlas.page_count() as usize, [0; 64]);
        if width * height > 0 && inserted.is_none_or(|(_, placement)| self.map.is_empty(placement.bin as usize)) {
            let mut used = (0..self.map.pages.len()).filter(|&page| !self.map.is_empty(page));
            assert!(!self.is_exact || !used.any(|page| has_room(&self.map, page)), "{item:?} had room");
            let first_empty = (0..self.map.pages.len() as u64).find(|&page| self.map.is_empty(page as usize));
            assert_eq!(inserted.map(|(_, placement)| placement.bin), first_empty);
        }
        let Some((id, placement)) = inserted else {
            assert!(self.atlas.page_count() == self.max_pages && self.max_pages > 0 && width * height > 0);
            return false;
        };
        assert!(!self.stale.contains(&id) && !self.live.contains_key(&id));
        self.record(id, item, placement);
        true
    }

    fn record(&mut self, id: AtlasId, item: Item, placement: Placement) {
        let [width, height, ..] = item.size();
        assert_eq!(placement.size, if placement.rotated { [height, width, 0, 0] } else { item.size() });
        assert!(item.may_rotate() || !placement.rotated);
        self.map.draw(&placement);
        self.live.insert(id, (item, placement));
        self.unreported.extend((width * height > 0).then_some(placement.bin as usize));
    }

    fn forget(&mut self, id: AtlasId) -> Placement {
        let (_, placement) = self.live.remove(&id).unwrap();
        self.map.flip(&placement);
        self.stale.push(id);
        placement
    }

    pub fn remove_any(&mut self) {
        let index = self.below(self.live.len().max(1));
        if let Some(&id) = self.live.keys().nth(index) {
            assert_eq!(self.atlas.remove(id).unwrap(), self.forget(id));
        }
    }

    fn apply(&mut self, moves: &[AtlasMove], size: [u32; 2]) {
        assert!(moves.is_sorted_by(|a, b| a.id < b.id));
        for moved in moves {
            assert!(
                moved.from == self.live[&moved.id].1 && moved.from != moved.to && !self.reserved.contains(&moved.id)
            );
            self.map.flip(&moved.from);
        }
        self.map.size = size;
        moves.iter().for_each(|moved| self.record(moved.id, self.live[&moved.id].0, moved.to));
    }

    fn repack(&mut self, limit: Option<u64>) {
        let (wanted, pages) = ((self.below(3) > 0).then(|| self.item()), self.atlas.page_count());
        let outcome = match limit {
            Some(limit) => self.atlas.repack_within(wanted, limit),
            None => self.atlas.repack(wanted),
        };
        let Some(moves) = outcome.unwrap() else { return assert!(limit.is_none() || wanted.is_some()) };
        assert!(limit.is_none_or(|limit| moves.len() as u64 <= limit));
        self.apply(&moves, self.map.size);
        assert!(wanted.is_none_or(|item| self.insert(item)));
        assert!(pages == 0 || self.atlas.page_count() == pages);
    }

    /// Even `atlas_fast` then takes an item whose room reaches into the new space.
    fn grow(&mut self) {
        let (old, origin) = (self.map.room(), self.map.margin.next_multiple_of(self.map.align));
        self.map.size = self.map.size.map(|side| (side + self.below(2) as u32 * self.below(9) as u32).min(64));
        self.atlas.grow(self.map.size).unwrap();
        let item = self.item();
        let [width, height, ..] = item.size();
        let new = old.map(|side| origin + side);
        let [wide, high] = self.map.size;
        let mut places =
            (0..self.map.pages.len()).flat_map(|page| (0..wide * high).map(move |at| (page, [at % wide, at / wide])));
        let has_room = places.any(|(page, [x, y])| {
            (x + width > new[0] || y + height > new[1]) && self.map.is_free(page, [x, y], [width, height])
        });
        let pages = self.atlas.page_count();
        assert!(self.insert(item) && self.atlas.page_count() == pages || !has_room);
    }

    fn shrink(&mut self) {
        let size = self.map.size.map(|side| (side - self.below(2) as u32 * self.below(7) as u32).max(side.min(12)));
        let extents = (0..self.atlas.page_count()).map(|page| self.atlas.page(page).unwrap().extent);
        let all_fit = extents.fold(true, |all, extent| all && extent[0] <= size[0] && extent[1] <= size[1]);
        let moves = self.atlas.shrink(size).unwrap();
        assert_eq!(moves.as_ref().is_some_and(Vec::is_empty), all_fit);
        moves.inspect(|moves| self.apply(moves, size));
    }

    fn reserve(&mut self) {
        let (page, [width, height, ..]) = (self.below(self.map.pages.len() + 2).min(4), self.item().size());
        let step = if self.below(9) == 0 { 1 } else { self.map.align };
        let position = self.map.size.map(|side| self.below(side as usize) as u32 / step * step);
        let is_valid = width * height > 0 && self.map.allows(position, [width, height]);
        let outcome = self.atlas.reserve(page as u64, position, [width, height]);
        assert_eq!(outcome.is_ok(), is_valid && (self.max_pages == 0 || (page as u64) < self.max_pages));
        self.map.pages.resize(self.atlas.page_count() as usize, [0; 64]);
        let Ok(id) = outcome else { return };
        assert_eq!(id.is_some(), self.map.is_free(page, position, [width, height]));
        if let Some(id) = id {
            let at = self.atlas.placement(id).unwrap();
            assert_eq!((at.bin, &at.position[..2]), (page as u64, &position[..]));
            self.record(id, Item::new([width, height]), at);
            self.reserved.insert(id);
        }
    }

    fn restore(&mut self) {
        let saved = self.atlas.save();
        self.atlas = Atlas::restore(&saved).unwrap();
        assert!(self.atlas.save() == saved && self.atlas.saved_size() == saved.len());
    }

    pub fn check(&mut self) {
        assert!(self.atlas.items().into_iter().eq(self.live.iter().map(|(&id, &(_, placement))| (id, placement))));
        assert!(self.max_pages == 0 || self.atlas.page_count() <= self.max_pages);
        assert_eq!(self.atlas.page_size(), self.map.size);
        for page in 0..self.map.pages.len() {
            let report = self.atlas.page(page as u64).unwrap();
            self.map.check(page, &report);
            let is_here = |(_, at): &&(Item, Placement)| at.bin == page as u64 && at.size[0] * at.size[1] > 0;
            assert_eq!(report.items, self.live.values().filter(is_here).count() as u64);
        }
        if self.below(4) == 0 {
            let emptied: Vec<usize> = self.unreported.iter().copied().filter(|&page| self.map.is_empty(page)).collect();
            assert!(std::iter::from_fn(|| self.atlas.take_emptied_page()).eq(emptied.iter().map(|&page| page as u64)));
            self.unreported.retain(|page| !emptied.contains(page));
        }
    }

    pub fn step(&mut self, removals: usize) {
        match self.below(1000) {
            0 => {
                self.atlas.clear();
                while let Some(&id) = self.live.keys().next() {
                    self.forget(id);
                }
            }
            1..8 => self.grow(),
            8..16 => self.repack(None),
            16..36 => {
                let limit = [0, 1, 3, 10, 40, u64::MAX][self.below(6)];
                self.repack(Some(limit));
            }
            36..42 => self.shrink(),
            42..62 => self.reserve(),
            62..66 => self.restore(),
            66..68 => self.atlas = self.atlas.clone(),
            68..80 => {
                let index = self.below(self.stale.len());
                self.atlas.remove(self.stale[index]).unwrap_err();
            }
            draw if draw < 80 + removals => self.remove_any(),
            _ => {
                let item = self.item();
                self.insert(item);
            }
        }
    }
}
