//! On each level axis, a bin's centre of gravity is near its middle. A load may be moved as a whole to get it there.

use super::rule::{Carried, Contents, Rule};
use crate::error::Result;
use crate::geometry::cuboid::Cuboid;
use crate::geometry::grid::Grid;
use crate::model::problem::Problem;
use crate::model::rules::Rules;

pub(super) const WORDS: &str = "a balance";

pub(super) fn is_stated(problem: &Problem) -> bool {
    problem.rules.balance.is_some()
}

#[derive(Clone, Debug)]
pub(crate) struct Balance<const D: usize> {
    up: usize,
    /// The share of a side by which the centre of gravity may be off.
    share: f64,
    padding: [u32; D],
    /// A real side less its working length.
    border: [f64; D],
}

impl<const D: usize> Balance<D> {
    pub(crate) fn within(percent: u32, rules: &Rules) -> Self {
        let padding: [u32; D] = std::array::from_fn(|axis| rules.padding_on(axis));
        let border = std::array::from_fn(|axis| 2.0 * f64::from(rules.margin_on(axis)) - f64::from(padding[axis]));
        Self { up: rules.up_axis, share: f64::from(percent) / 100.0, padding, border }
    }

    /// On each axis, how far the load must move for its centre of gravity to be near enough.
    fn wanted(&self, bin: Contents<D>) -> [f64; D] {
        let (has_weight, mut mass, mut moments) = (Carried::of(bin).weight > 0, 0.0, [0.0; D]);
        for grid in bin.grids {
            let real = || (0..D).map(|axis| f64::from(grid.unit[axis] - self.padding[axis])).product();
            let own = grid.copies() as f64 * if has_weight { bin.shape(grid).weight as f64 } else { real() };
            mass += own;
            (0..D).for_each(|axis| {
                moments[axis] += own * (f64::from(grid.low[axis]) + f64::from(grid.size()[axis]) / 2.0)
            });
        }
        std::array::from_fn(|axis| {
            let length = f64::from(bin.container.capacity[axis]);
            let (off, allowed) =
                (length / 2.0 - moments[axis] / mass, (self.share + 1e-12) * (length + self.border[axis]));
            if axis == self.up || bin.grids.is_empty() { 0.0 } else { off - off.clamp(-allowed, allowed) }
        })
    }

    /// The grids moved by as much as is wanted, or as far as the walls allow.
    pub(super) fn moved(&self, bin: Contents<D>) -> Vec<Grid<D>> {
        let (wanted, mut grids) = (self.wanted(bin), bin.grids.to_vec());
        let Some(load) = grids.iter().map(Grid::cuboid).reduce(Cuboid::hull) else { return grids };
        for (axis, wanted) in wanted.into_iter().enumerate() {
            let whole = (wanted.abs().ceil() * wanted.signum()) as i64;
            let shift =
                whole.clamp(-i64::from(load.low[axis]), (bin.container.capacity[axis] - load.high[axis]).into());
            grids.iter_mut().for_each(|grid| grid.low[axis] = (i64::from(grid.low[axis]) + shift) as u32);
        }
        grids
    }
}

impl<const D: usize> Rule<D> for Balance<D> {
    const IS_ABOUT_STACKING: bool = true;
    const READS_WEIGHTS: bool = true;

    fn new(problem: &Problem) -> Result<Option<Self>> {
        Ok(problem.rules.balance.filter(|&percent| percent < 50).map(|percent| Self::within(percent, &problem.rules)))
    }

    fn accepts(&self, bin: Contents<D>) -> bool {
        self.wanted(bin) == [0.0; D]
    }
}
