//! Plans from an online engine, which is given the items in some order. They serve plain instances of any length.

use crate::error::{Error, Result};
use crate::frame::{Frame, Piece};
use crate::geometry::cuboid::narrow;
use crate::geometry::grid::{Grid, volume};
use crate::model::options::Options;
use crate::offline::budget::Budget;
use crate::offline::instance::Instance;
use crate::offline::plan::{Pattern, Plan};
use crate::online::{BinCounter, engine};
use crate::spec::Method;

/// The work of placing one piece.
pub(super) const PIECE_STEPS: usize = 500;
/// Stands for the loss of a sum of floats, so that a run is given up only if it is sure to lose.
const ROUNDING: f64 = 1.0 - 1e-6;

/// An engine, and the bin that it is given.
pub(super) struct Online<'a> {
    pub(super) method: &'a Method,
    pub(super) frame: &'a Frame,
    pub(super) seed: u64,
}

impl Online<'_> {
    /// Places the pieces, each with its shape. Gives up if it cannot use fewer bins than `rival`, or if the run is
    /// interrupted and there is a rival.
    pub(super) fn pack<const D: usize>(
        &self,
        instance: &Instance<D>,
        pieces: impl Iterator<Item = (u32, Piece)>,
        rival: Option<u64>,
        budget: &mut Budget,
    ) -> Result<Option<Plan<D>>> {
        let options = Options::new().seed(self.seed).track_closed_bins(true);
        let mut engine = engine(self.method, self.frame, &options)?;
        let mut counter = BinCounter::new(true);
        let capacity = volume(&instance.containers[0].capacity);
        // The items and the waste of the closed bins, in bins.
        let mut needed: f64 =
            instance.shapes.iter().map(|it| volume(&it.size) * it.count as f64).sum::<f64>() / capacity;
        let mut bins: Vec<Vec<Grid<D>>> = Vec::new();
        for (shape, piece) in pieces {
            let spot = engine.place(&piece, &mut counter);
            bins.try_reserve(1).map_err(Error::out_of_memory)?;
            bins.resize_with(counter.bins as usize, Vec::new);
            let grids = &mut bins[spot.bin as usize];
            grids.try_reserve(1).map_err(Error::out_of_memory)?;
            grids.push(Grid::single(shape, narrow(&spot.position), narrow(&spot.size)));
            for closed in counter.closed.iter_mut().flat_map(|closed| closed.drain(..)) {
                needed += 1.0 - bins[closed as usize].iter().map(|grid| volume(&grid.unit)).sum::<f64>() / capacity;
            }
            budget.spend(PIECE_STEPS);
            budget.check()?;
            let loses = |rival: u64| counter.bins >= rival || needed * ROUNDING > (rival - 1) as f64;
            if rival.is_some_and(|rival| loses(rival) || budget.interruption().is_some()) {
                return Ok(None);
            }
        }
        Ok(Some(bins.into_iter().map(|grids| Pattern::new(instance, 0, grids).times(1)).collect()))
    }
}
