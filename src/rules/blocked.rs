//! No item enters a blocked box of its stock. Items may touch it and rest on it, and cuts may cross it.

use std::sync::Arc;

use super::rule::{Contents, Rule};
use super::shape::Container;
use crate::error::{Error, ErrorKind, Result};
use crate::geometry::cuboid::Cuboid;
use crate::geometry::free_space::{Carver, Space};
use crate::geometry::grid::{Grid, exact_volume};
use crate::model::problem::Problem;
use crate::model::rules::Rules;
use crate::model::stock::Stock;

pub(super) const WORDS: &str = "blocked boxes";
/// The most pieces that the blocked boxes of one kind of stock may break it, or each other, into.
const MAX_PIECES: usize = 100_000;

pub(super) fn is_stated(problem: &Problem) -> bool {
    problem.stock.iter().any(|stock| !stock.blocked.is_empty())
}

#[derive(Debug)]
struct Obstacles<const D: usize> {
    /// What a piece may not overlap. A piece's padding may enter a blocked box, so each starts that much later, and one
    /// that is thinner than the padding starts after it ends.
    boxes: Vec<Cuboid<D>>,
    /// Every largest box that overlaps none of them.
    free: Vec<Cuboid<D>>,
    /// Boxes that no piece enters, and that do not overlap each other.
    lost: Vec<Cuboid<D>>,
}

/// For each kind of stock.
#[derive(Clone, Debug)]
pub(crate) struct Blocked<const D: usize>(Arc<Vec<Obstacles<D>>>);

impl<const D: usize> Blocked<D> {
    fn of(&self, container: &Container<D>) -> &Obstacles<D> {
        &self.0[container.stock as usize]
    }

    pub(super) fn free(&self, container: &Container<D>) -> &[Cuboid<D>] {
        &self.of(container).free
    }

    pub(super) fn lost_volume(&self, container: &Container<D>) -> u128 {
        let bin = Cuboid::at_origin(container.capacity);
        self.of(container).lost.iter().filter_map(|lost| lost.common(&bin)).map(|lost| exact_volume(&lost.size())).sum()
    }

    pub(super) fn stop(&self, container: &Container<D>, mut path: Cuboid<D>, axis: usize) -> u32 {
        path.low[axis] = 0;
        self.of(container).boxes.iter().filter(|it| it.overlaps(&path)).map(|it| it.high[axis]).max().unwrap_or(0)
    }
}

impl<const D: usize> Rule<D> for Blocked<D> {
    fn new(problem: &Problem) -> Result<Option<Self>> {
        let rules = &problem.rules;
        let later = |real: Cuboid<D>| Cuboid {
            low: std::array::from_fn(|axis| real.low[axis] + rules.padding_on(axis)),
            ..real
        };
        let obstacles = |stock: &Stock| {
            let boxes: Vec<Cuboid<D>> = inside_margin(stock, rules).map(later).collect();
            let mut spaces = vec![Space { cuboid: Cuboid::at_origin([u32::MAX; D]), tag: () }];
            let mut carver = Carver::default();
            for hole in &boxes {
                let parts = carver.carve(&mut spaces, hole, |()| ());
                spaces.extend(parts.iter().map(|&cuboid| Space { cuboid, tag: () }));
                check_pieces(spaces.len(), stock)?;
            }
            let lost =
                disjoint(boxes.iter().copied().filter(|it| (0..D).all(|axis| it.low[axis] < it.high[axis])), stock)?;
            Ok(Obstacles { boxes, free: spaces.into_iter().map(|space| space.cuboid).collect(), lost })
        };
        Ok(Some(Self(Arc::new(problem.stock.iter().map(obstacles).collect::<Result<_>>()?))))
    }

    fn admits(&self, bin: Contents<D>, grid: &Grid<D>) -> bool {
        !self.of(bin.container).boxes.iter().any(|blocked| blocked.overlaps(&grid.cuboid()))
    }
}

/// For each kind of stock, its blocked boxes as items that carry others.
/// They do not overlap, so that no part of a top counts twice.
pub(super) fn platforms<const D: usize>(problem: &Problem) -> Result<Arc<Vec<Vec<Grid<D>>>>> {
    let rules = &problem.rules;
    let side = |it: Cuboid<D>, axis: usize| it.size()[axis] + if axis == rules.up_axis { 0 } else { rules.padding };
    let grown = |it: Cuboid<D>| Grid::single(0, it.low, std::array::from_fn(|axis| side(it, axis)));
    let up = rules.up_axis;
    let top = |mut cuboid: Cuboid<D>| {
        cuboid.low[up] = cuboid.high[up] - 1;
        cuboid
    };
    let of =
        |stock: &Stock| Ok(disjoint(inside_margin(stock, rules).map(top), stock)?.into_iter().map(grown).collect());
    problem.stock.iter().map(of).collect::<Result<_>>().map(Arc::new)
}

/// What lies of each blocked box inside the margin, placed from there.
fn inside_margin<const D: usize>(stock: &Stock, rules: &Rules) -> impl Iterator<Item = Cuboid<D>> {
    let shifted = move |axis: usize, at: u32| {
        let [near, far] = stock.border(rules, axis);
        at.min(stock.longest(axis, rules.padding) - far).saturating_sub(near)
    };
    let boxes = stock.blocked.iter().map(move |region| Cuboid {
        low: std::array::from_fn(|axis| shifted(axis, region.position[axis])),
        high: std::array::from_fn(|axis| shifted(axis, region.position[axis] + region.size[axis])),
    });
    boxes.filter(|cuboid| !cuboid.size().contains(&0))
}

/// The same room in boxes that do not overlap.
fn disjoint<const D: usize>(boxes: impl Iterator<Item = Cuboid<D>>, stock: &Stock) -> Result<Vec<Cuboid<D>>> {
    let mut pieces: Vec<Cuboid<D>> = Vec::new();
    for new in boxes {
        for mut old in pieces.extract_if(.., |old| old.overlaps(&new)).collect::<Vec<Cuboid<D>>>() {
            for axis in 0..D {
                let (mut before, mut after) = (old, old);
                (before.high[axis], after.low[axis]) = (new.low[axis], new.high[axis]);
                pieces.extend([before, after].into_iter().filter(|part| part.low[axis] < part.high[axis]));
                (old.low[axis], old.high[axis]) =
                    (old.low[axis].max(new.low[axis]), old.high[axis].min(new.high[axis]));
            }
        }
        pieces.push(new);
        check_pieces(pieces.len(), stock)?;
    }
    Ok(pieces)
}

fn check_pieces(count: usize, stock: &Stock) -> Result<()> {
    if count > MAX_PIECES {
        let message =
            format!("bin {}: its blocked boxes break it into more than {MAX_PIECES} pieces", stock.describe());
        return Err(Error::new(ErrorKind::Limit, message));
    }
    Ok(())
}
