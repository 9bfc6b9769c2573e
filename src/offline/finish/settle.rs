//! Lets the items of a layout fall, and finds the order in which they can be loaded.

use crate::geometry::grid::Grid;
use crate::ranking::{along, sort_by};

/// The most rounds of pushing along each axis in turn.
const MAX_ROUNDS: usize = 4;

/// The items seen so far, by the cells of a coarse grid across one axis.
struct Below<const D: usize> {
    axis: usize,
    /// Along each other axis.
    cells: u64,
    extent: [u32; D],
    /// Each cell's items, with the highest top among each and those before it.
    lists: Vec<Vec<(u32, usize)>>,
}

impl<const D: usize> Below<D> {
    fn new(items: &[Grid<D>], axis: usize) -> Self {
        let cells = (1_u64..).find(|cells| cells.pow(D as u32) * 16 >= items.len() as u64).unwrap_or(1);
        let extent = std::array::from_fn(|axis| items.iter().map(|item| item.cuboid().high[axis]).max().unwrap_or(1));
        Self { axis, cells, extent, lists: vec![Vec::new(); cells.pow(D as u32 - 1) as usize] }
    }

    fn cells_of(&self, item: &Grid<D>) -> impl Iterator<Item = usize> + use<D> {
        let cell = |axis: usize, at: u32| (u64::from(at) * self.cells / u64::from(self.extent[axis])) as usize;
        let mut spans = (0..D)
            .filter(|&axis| axis != self.axis)
            .map(|axis| cell(axis, item.low[axis])..=cell(axis, item.cuboid().high[axis] - 1));
        let (columns, rows, width) =
            (spans.next().unwrap_or(0..=0), spans.next().unwrap_or(0..=0), self.cells as usize);
        rows.flat_map(move |row| columns.clone().map(move |column| row * width + column))
    }

    /// The highest top under an item among those seen, and `visit`s at least each item whose top that is.
    fn highest(&self, items: &[Grid<D>], item: &Grid<D>, mut visit: impl FnMut(usize)) -> u32 {
        let (mut highest, mut shadow) = (0, item.cuboid());
        shadow.low[self.axis] = 0;
        for cell in self.cells_of(item) {
            for &(reach, other) in self.lists[cell].iter().rev() {
                if reach < highest {
                    break;
                }
                if items[other].cuboid().overlaps(&shadow) {
                    highest = highest.max(items[other].cuboid().high[self.axis]);
                    visit(other);
                }
            }
        }
        highest
    }

    fn add(&mut self, item: &Grid<D>, index: usize) {
        for cell in self.cells_of(item) {
            let reach = self.lists[cell].last().map_or(0, |last| last.0).max(item.cuboid().high[self.axis]);
            self.lists[cell].push((reach, index));
        }
    }
}

/// Where the stock itself stops an item that slides along an axis.
type Buffer<'a, const D: usize> = &'a dyn Fn(&Grid<D>, usize) -> u32;

/// Moves each item along `axis` towards the origin until it meets the stock or another. Says whether any moved.
pub(super) fn push<const D: usize>(items: &mut [Grid<D>], axis: usize, stop: Buffer<D>) -> bool {
    sort_by(items, |item| along(&item.low, axis));
    let (mut below, mut has_moved) = (Below::new(items, axis), false);
    for index in 0..items.len() {
        let rest = below.highest(items, &items[index], |_| ()).max(stop(&items[index], axis));
        has_moved |= std::mem::replace(&mut items[index].low[axis], rest) != rest;
        below.add(&items[index], index);
    }
    has_moved
}

/// Pushes the items into the corner at the origin, last along `up`, so that each rests on something.
pub(super) fn into_corner<const D: usize>(items: &mut [Grid<D>], up: usize, stop: Buffer<D>) {
    for _ in 0..if D < 3 { 1 } else { MAX_ROUNDS } {
        if (1..=D).filter(|turn| push(items, (up + turn) % D, stop)).count() == 0 {
            break;
        }
    }
}

/// Sorts the items for loading: along an axis from the origin on, but each after those that carry it, and equal ones together.
pub(super) fn sort_for_loading<const D: usize>(items: &mut Vec<Grid<D>>, up: usize, lengthwise: usize) {
    sort_by(items, |item| along(&item.low, up));
    let mut below = Below::new(items, up);
    let mut turns: Vec<(u32, usize)> = Vec::with_capacity(items.len());
    for (index, item) in items.iter().enumerate() {
        let mut turn = item.low[lengthwise];
        below.highest(items, item, |other| turn = turn.max(turns[other].0));
        turns.push((turn, index));
        below.add(item, index);
    }
    turns.sort_unstable_by_key(|&(turn, index)| (turn, items[index].low[up], items[index].shape, index));
    *items = turns.into_iter().map(|(_, index)| items[index]).collect();
}
