//! What follows from the rules' answers together: where a grid can go, and whether a whole layout is right.

use super::rule::{Carried, Contents};
use super::shape::{Container, Shape};
use super::{Guillotine, RuleSet, Rulebook};
use crate::geometry::cuboid::{Cuboid, fits};
use crate::geometry::grid::{Grid, exact_volume};
use crate::ranking::sort_by;

impl<const D: usize> Rulebook<D> {
    /// The rule for cuts, or one that allows any.
    pub(crate) fn cuts(&self) -> Guillotine {
        self.guillotine.unwrap_or(Guillotine::ANY)
    }

    /// The largest boxes within `space` that the stock itself leaves to items.
    #[inline]
    pub(crate) fn clear_parts(&self, container: &Container<D>, space: Cuboid<D>) -> impl Iterator<Item = Cuboid<D>> {
        let free = self.blocked.as_ref().map(|rule| rule.free(container));
        let parts = free.unwrap_or_default().iter().filter_map(move |free| free.common(&space));
        free.is_none().then_some(space).into_iter().chain(parts)
    }

    /// How many boxes the stock itself gives the rules to look at.
    #[inline]
    pub(crate) fn fixtures(&self, container: &Container<D>) -> usize {
        self.blocked.as_ref().map_or(0, |rule| rule.free(container).len())
    }

    /// No items of a bin have more volume.
    pub(crate) fn clear_volume(&self, container: &Container<D>) -> u128 {
        exact_volume(&container.capacity) - self.blocked.as_ref().map_or(0, |rule| rule.lost_volume(container))
    }

    /// Where the stock itself stops an item that slides along `axis` towards the origin.
    pub(crate) fn stop(&self, container: &Container<D>, item: &Grid<D>, axis: usize) -> u32 {
        self.blocked.as_ref().map_or(0, |rule| rule.stop(container, item.cuboid(), axis))
    }

    /// Where in a clear and free box a grid that fits it can go. The corner nearest to the bin's walls leaves the free
    /// space in one piece; under rules for stacking it is a corner of the box's floor, or of what carries the grid.
    #[inline(always)]
    pub(crate) fn locate(&self, bin: Contents<D>, space: &Cuboid<D>, grid: &Grid<D>) -> Option<[u32; D]> {
        const NEED_NO_ASKING: RuleSet =
            RuleSet::WEIGHT.and(RuleSet::BLOCKED).and(RuleSet::SETS).and(RuleSet::GUILLOTINE);
        if !self.are_among(NEED_NO_ASKING) {
            return self.locate_by_asking(bin, space, grid);
        }
        let (size, is_far) = (grid.size(), nearer_high(bin, space));
        Some(std::array::from_fn(|axis| if is_far[axis] { space.high[axis] - size[axis] } else { space.low[axis] }))
    }

    #[inline(never)]
    fn locate_by_asking(&self, bin: Contents<D>, space: &Cuboid<D>, grid: &Grid<D>) -> Option<[u32; D]> {
        let (size, is_far) = (grid.size(), nearer_high(bin, space));
        let admitted = |with: &Cuboid<D>, flips: usize| {
            let mut low = space.low;
            for axis in (0..D).filter(|&axis| self.up != Some(axis)) {
                let is_high = is_far[axis] ^ (flips >> axis & 1 == 1);
                let wanted = if is_high { with.high[axis].saturating_sub(size[axis]) } else { with.low[axis] };
                low[axis] = wanted.min(space.high[axis] - size[axis]).max(space.low[axis]);
            }
            self.admits(bin, &Grid { low, ..*grid }).then_some(low)
        };
        let mut corners = (0..1 << D).filter(|flips| self.up.is_none_or(|up| flips >> up & 1 == 0));
        match self.support.as_ref().filter(|_| self.up.is_some_and(|up| space.low[up] > 0)) {
            Some(support) => {
                let carriers: Vec<Cuboid<D>> = support.carriers(bin, space).collect();
                corners.find_map(|flips| carriers.iter().find_map(|top| admitted(top, flips)))
            }
            None => corners.find_map(|flips| admitted(space, flips)),
        }
    }

    /// Whether an empty bin takes a copy of the shape.
    pub(crate) fn takes(&self, container: &Container<D>, shape: &Shape<D>) -> bool {
        let bin = Contents { container, grids: &[], shapes: std::slice::from_ref(shape) };
        let mut has_place = false;
        shape.for_each_orientation(|unit| {
            let has_room = |part: Cuboid<D>| {
                fits(&unit, &part.size()) && self.locate(bin, &part, &Grid::single(0, part.low, unit)).is_some()
            };
            has_place = has_place || self.clear_parts(container, Cuboid::at_origin(container.capacity)).any(has_room);
        });
        has_place && self.allowance(container, Carried::default(), shape) > 0
    }

    /// Whether a bin is finished rightly, if its free boxes were divided by cuts where there must be any.
    #[inline]
    pub(crate) fn accepts_built(&self, bin: Contents<D>) -> bool {
        self.accept(bin, RuleSet::GUILLOTINE)
    }

    /// Whether single items that lie in their bin, and do not overlap, keep every rule.
    pub(crate) fn hold(&self, bin: Contents<D>) -> bool {
        let (mut items, mut carried) = (bin.grids.to_vec(), Carried::default());
        sort_by(&mut items, |item| item.low[self.up.unwrap_or(0)].into());
        let joins = |(count, item): (usize, &Grid<D>)| {
            let has_room = self.allowance(bin.container, carried, bin.shape(item)) > 0;
            carried.add(bin.shape(item), 1);
            has_room && self.admits(Contents { grids: &items[..count], ..bin }, item)
        };
        items.iter().enumerate().all(joins) && self.accept(bin, RuleSet::NONE)
    }
}

/// For each axis, whether a free box lies nearer to the bin's far wall than to its near one.
#[inline]
fn nearer_high<const D: usize>(bin: Contents<D>, space: &Cuboid<D>) -> [bool; D] {
    std::array::from_fn(|axis| bin.container.capacity[axis] - space.high[axis] < space.low[axis])
}
