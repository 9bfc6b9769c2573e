//! Finds the edge-to-edge cuts of a layout.

use super::grid::Grid;
use crate::ranking::{along, sort_by};

/// Sorts the grids along `axis`, and returns the runs that cuts across that axis part from one another.
pub(crate) fn slices<const D: usize>(grids: &mut [Grid<D>], axis: usize) -> Vec<&mut [Grid<D>]> {
    sort_by(grids, |grid| along(&grid.low, axis));
    let mut slices = Vec::new();
    let mut rest = grids;
    while let Some(first) = rest.first() {
        let (mut count, mut reach) = (1, first.cuboid().high[axis]);
        while let Some(next) = rest.get(count).filter(|next| next.low[axis] < reach) {
            (count, reach) = (count + 1, reach.max(next.cuboid().high[axis]));
        }
        let (slice, after) = rest.split_at_mut(count);
        slices.push(slice);
        rest = after;
    }
    slices
}

/// How many stages take the grids apart, if the first divides `axis` and each divides the next axis in turn.
/// `None` if no cuts do.
pub(crate) fn stages<const D: usize>(grids: &mut [Grid<D>], axis: usize) -> Option<u32> {
    let mut most = 0;
    // Each piece with its stage, and how many stages in a row have not cut it.
    let mut pieces = vec![(grids, 1, 0)];
    while let Some((piece, stage, idle)) = pieces.pop() {
        if piece.len() > 1 {
            let parts = slices(piece, (axis + stage as usize - 1) % D);
            let idle = if parts.len() > 1 { 0 } else { idle + 1 };
            if idle == D {
                return None;
            }
            most = most.max(stage);
            pieces.extend(parts.into_iter().map(|part| (part, stage + 1, idle)));
        }
    }
    Some(most)
}

/// Of `axes`, the one for the first stage that needs the fewest stages. The first wins a tie.
pub(crate) fn best_first_axis<const D: usize>(grids: &mut [Grid<D>], axes: impl Iterator<Item = usize>) -> usize {
    match axes.collect::<Vec<usize>>()[..] {
        [only] => only,
        ref axes => axes.iter().copied().min_by_key(|&axis| stages(grids, axis).unwrap_or(u32::MAX)).unwrap_or(0),
    }
}
