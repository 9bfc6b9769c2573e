//! Whether a few items fit one bin in any layout at all, by relative positions (Pisinger and Sigurd, 2007).
//!
//! Two items that do not overlap lie one before the other on some axis. So the search puts each item at the origin,
//! and for any two that overlap tries each such relation, which pushes the later one and all that lies after it.

use super::answer::Answer;
use crate::geometry::cuboid::Cuboid;
use crate::geometry::free_space::ones;
use crate::geometry::grid::Grid;
use crate::offline::budget::Budget;
use crate::offline::instance::Instance;

const NODE_STEPS: usize = 30;

#[derive(Clone, Copy)]
struct Related<const D: usize> {
    cuboid: Cuboid<D>,
    /// For each axis, a bit for each item that must lie after it.
    after: [u32; D],
}

struct Relations<'a, 'b, const D: usize> {
    capacity: [u32; D],
    /// The shape and the orientations of each item.
    items: Vec<(u32, Vec<[u32; D]>)>,
    /// The items so far, in one copy for each depth of the search. The last is the present one.
    parts: Vec<Related<D>>,
    budget: &'a mut Budget<'b>,
}

/// A layout of at most 32 items, given by their shapes with equal ones together.
pub(super) fn search<const D: usize>(
    instance: &Instance<D>,
    shapes: &[u32],
    capacity: [u32; D],
    budget: &mut Budget,
) -> Answer<D> {
    let items = shapes.iter().map(|&shape| (shape, instance.shapes[shape as usize].orientations(&capacity))).collect();
    let mut search = Relations { capacity, items, parts: Vec::new(), budget };
    let grid = |(part, &shape): (&Related<D>, &u32)| Grid::single(shape, part.cuboid.low, part.cuboid.size());
    match search.extend(0, 0) {
        Some(true) => {
            Answer::Layout(search.parts[search.parts.len() - shapes.len()..].iter().zip(shapes).map(grid).collect())
        }
        Some(false) => Answer::Impossible,
        None => Answer::Unsettled,
    }
}

impl<const D: usize> Relations<'_, '_, D> {
    /// Whether the `count` items so far lead to a layout. The last stands in the orientation of this index.
    fn extend(&mut self, count: usize, orientation: usize) -> Option<bool> {
        self.budget.spend(NODE_STEPS + count * (count + 4)).then_some(())?;
        let start = self.parts.len() - count;
        let Some((a, b)) = self.tightest_overlap(&self.parts[start..]) else {
            let Some((shape, sizes)) = self.items.get(count) else { return Some(true) };
            // Equal items take their orientations in order.
            let first = if count > 0 && self.items[count - 1].0 == *shape { orientation } else { 0 };
            for index in first..sizes.len() {
                self.parts.push(Related { cuboid: Cuboid::at_origin(self.items[count].1[index]), after: [0; D] });
                if self.extend(count + 1, index)? {
                    return Some(true);
                }
                self.parts.pop();
            }
            return Some(false);
        };
        for (axis, (earlier, later)) in
            [(a, b), (b, a)].into_iter().flat_map(|pair| (0..D).map(move |axis| (axis, pair)))
        {
            // A layout's mirror image is one too, so the first relation on an axis can go one way only.
            if earlier > later && self.parts[start..].iter().all(|part| part.after[axis] == 0) {
                continue;
            }
            self.parts.extend_from_within(start..);
            let parts = &mut self.parts[start + count..];
            parts[earlier].after[axis] |= 1 << later;
            if push(parts, earlier, earlier, axis, self.capacity[axis]) && self.extend(count, orientation)? {
                return Some(true);
            }
            self.parts.truncate(start + count);
        }
        Some(false)
    }

    /// Of the pairs that overlap, the one with the fewest ways to part.
    fn tightest_overlap(&self, parts: &[Related<D>]) -> Option<(usize, usize)> {
        let mut best: Option<(usize, (usize, usize))> = None;
        for (second, Related { cuboid: b, .. }) in parts.iter().enumerate() {
            for (first, Related { cuboid: a, .. }) in
                parts[..second].iter().enumerate().filter(|(_, a)| a.cuboid.overlaps(b))
            {
                let fits_after = |a: &Cuboid<D>, b: &Cuboid<D>, axis: usize| {
                    b.high[axis] - b.low[axis] <= self.capacity[axis] - a.high[axis]
                };
                let ways =
                    (0..D).map(|axis| usize::from(fits_after(a, b, axis)) + usize::from(fits_after(b, a, axis))).sum();
                if best.is_none_or(|(fewest, _)| ways < fewest) {
                    best = Some((ways, (first, second)));
                }
            }
        }
        best.map(|(_, pair)| pair)
    }
}

/// Moves all that lies after `from` out of its way. Fails if something leaves the bin, or the push comes back to `origin`.
fn push<const D: usize>(parts: &mut [Related<D>], from: usize, origin: usize, axis: usize, capacity: u32) -> bool {
    let end = parts[from].cuboid.high[axis];
    ones(parts[from].after[axis].into()).all(|next| {
        let Cuboid { low, high } = &mut parts[next].cuboid;
        let shift = end.saturating_sub(low[axis]);
        if shift == 0 || next == origin || shift > capacity - high[axis] {
            return shift == 0;
        }
        (low[axis], high[axis]) = (end, high[axis] + shift);
        push(parts, next, origin, axis, capacity)
    })
}
