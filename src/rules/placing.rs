//! What follows from the rules' answers together: where a grid can go, and whether a whole layout is right.

use super::balance::Balance;
use super::rule::Rule;
use super::rule::{Carried, Contents, Ledger};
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

    /// The vertical axis, if nothing can overhang, so that all the room above a grid is free.
    #[inline]
    pub(crate) fn terraces(&self) -> Option<usize> {
        self.up.filter(|_| self.blocked.is_none() && self.support.as_ref().is_some_and(|rule| rule.percent == 100))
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
    /// space in one piece; under rules for stacking it is a corner of the box's floor, or of what carries the grid,
    /// and along the axis `lean` as near to the origin as it can be.
    #[inline(always)]
    pub(crate) fn locate(
        &self,
        bin: Contents<D>,
        space: &Cuboid<D>,
        grid: &Grid<D>,
        lean: Option<usize>,
    ) -> Option<[u32; D]> {
        const NEED_NO_ASKING: RuleSet =
            RuleSet::WEIGHT.and(RuleSet::BLOCKED).and(RuleSet::SETS).and(RuleSet::GUILLOTINE);
        if !self.are_among(NEED_NO_ASKING) {
            return self.locate_by_asking(bin, space, grid, lean);
        }
        let (size, is_far) = (grid.size(), nearer_high(bin, space));
        Some(std::array::from_fn(|axis| if is_far[axis] { space.high[axis] - size[axis] } else { space.low[axis] }))
    }

    #[inline(never)]
    fn locate_by_asking(
        &self,
        bin: Contents<D>,
        space: &Cuboid<D>,
        grid: &Grid<D>,
        lean: Option<usize>,
    ) -> Option<[u32; D]> {
        let (size, mut is_far) = (grid.size(), nearer_high(bin, space));
        lean.into_iter().for_each(|axis| is_far[axis] = false);
        let aligned = |with: &Cuboid<D>, flips: usize| {
            let mut low = space.low;
            for axis in (0..D).filter(|&axis| self.up != Some(axis)) {
                let is_high = is_far[axis] ^ (flips >> axis & 1 == 1);
                let wanted = if is_high { with.high[axis].saturating_sub(size[axis]) } else { with.low[axis] };
                low[axis] = wanted.min(space.high[axis] - size[axis]).max(space.low[axis]);
            }
            Grid { low, ..*grid }
        };
        let corners = (0..1 << D).filter(|flips| self.up.is_none_or(|up| flips >> up & 1 == 0));
        let admitted = match self.support.as_ref().filter(|_| self.up.is_some_and(|up| space.low[up] > 0)) {
            Some(support) => {
                let mut carriers: Vec<Cuboid<D>> = support.carriers(bin, space).collect();
                lean.into_iter().for_each(|axis| carriers.sort_by_key(|top| top.low[axis]));
                let mut places = corners.flat_map(|flips| carriers.iter().map(move |top| aligned(top, flips)));
                places.find(|grid| support.may_carry(&carriers, grid) && self.admits(bin, grid))
            }
            None => corners.map(|flips| aligned(space, flips)).find(|grid| self.admits(bin, grid)),
        };
        admitted.map(|grid| grid.low)
    }

    /// Whether an empty bin takes a copy of the shape.
    pub(crate) fn takes(&self, container: &Container<D>, shape: &Shape<D>) -> bool {
        self.alone(container, shape).is_some()
    }

    /// A place for one copy in an empty bin, as a grid of shape 0.
    pub(crate) fn alone(&self, container: &Container<D>, shape: &Shape<D>) -> Option<Grid<D>> {
        let (bin, mut found) =
            (Contents { container, grids: &[], shapes: std::slice::from_ref(shape), ledger: None }, None);
        shape.for_each_orientation(|unit| {
            let place = |part: Cuboid<D>| {
                let grid = fits(&unit, &part.size()).then(|| Grid::single(0, part.low, unit))?;
                let grid = Grid { low: self.locate(bin, &part, &grid, None)?, ..grid };
                if self.balance.is_none() {
                    Some(grid)
                } else {
                    self.balanced(Contents { grids: &[grid], ..bin })?.pop()
                }
            };
            found =
                found.or_else(|| self.clear_parts(container, Cuboid::at_origin(container.capacity)).find_map(place));
        });
        found.filter(|_| self.allowance(container, Carried::default(), shape) > 0)
    }

    /// The load moved as a whole towards a balance, if the stock lets it be moved so.
    pub(crate) fn moved(&self, bin: Contents<D>, balance: &Balance<D>) -> Option<Vec<Grid<D>>> {
        let grids = balance.moved(bin);
        (self.blocked.is_none() || grids == bin.grids || self.admit_all(Contents { grids: &grids, ..bin }))
            .then_some(grids)
    }

    /// The load moved as far as the rule of balance needs, if there is one and that can be done.
    pub(crate) fn balanced(&self, bin: Contents<D>) -> Option<Vec<Grid<D>>> {
        let balance = self.balance.as_ref()?;
        self.moved(bin, balance).filter(|grids| balance.accepts(Contents { grids, ..bin }))
    }

    /// Whether a bin is finished rightly, once it is [`Self::balanced`], if its free boxes were divided by cuts where
    /// there must be any.
    #[inline]
    pub(crate) fn accepts_built(&self, bin: Contents<D>) -> bool {
        self.accept(bin, RuleSet::GUILLOTINE.and(RuleSet::BALANCE))
            && (self.balance.is_none() || self.balanced(bin).is_some())
    }

    /// Whether single items that lie in their bin, and do not overlap, keep every rule.
    pub(crate) fn hold(&self, bin: Contents<D>) -> bool {
        self.admit_all(bin) && self.accept(bin, RuleSet::NONE)
    }

    /// Whether the grids could join an empty bin one by one, from the floor up.
    fn admit_all(&self, bin: Contents<D>) -> bool {
        let (mut grids, mut carried, mut ledger) = (bin.grids.to_vec(), Carried::default(), Ledger::default());
        sort_by(&mut grids, |grid| grid.low[self.up.unwrap_or(0)].into());
        grids.iter().enumerate().all(|(count, grid)| {
            let before = Contents { grids: &grids[..count], ledger: None, ..bin };
            let joins = self.allowance(bin.container, carried, bin.shape(grid)) >= grid.copies()
                && self.admits(Contents { ledger: Some(&ledger), ..before }, grid);
            carried.add(bin.shape(grid), grid.copies());
            self.record(before, grid, &mut ledger);
            joins
        })
    }
}

/// For each axis, whether a free box lies nearer to the bin's far wall than to its near one.
#[inline]
fn nearer_high<const D: usize>(bin: Contents<D>, space: &Cuboid<D>) -> [bool; D] {
    std::array::from_fn(|axis| bin.container.capacity[axis] - space.high[axis] < space.low[axis])
}
