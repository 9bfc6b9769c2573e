//! Plans from an online engine, which is given the items in some order. They serve plain instances of any length.

use std::sync::Arc;

use crate::error::{Error, Result, with_room_for};
use crate::frame::{Frame, Piece};
use crate::geometry::cuboid::narrow;
use crate::geometry::grid::{Grid, volume};
use crate::model::options::Options;
use crate::offline::budget::Budget;
use crate::offline::incumbent::Incumbent;
use crate::offline::instance::Instance;
use crate::offline::plan::{Pattern, Plan};
use crate::online::{BinCounter, engine};
use crate::spec::Method;

/// The work of placing one piece.
pub(super) const PIECE_STEPS: usize = 600;
/// Stands for the loss of a sum of floats, so that a run is given up only if it is sure to lose.
const ROUNDING: f64 = 1.0 - 1e-6;

/// An engine, and the bin that it is given.
pub(super) struct Online<'a> {
    pub(super) method: &'a Method,
    pub(super) frame: &'a Frame,
    pub(super) seed: u64,
}

/// The items as an engine has placed them. A plan of a long list takes three times the memory.
pub(super) struct Placings<const D: usize> {
    items: Vec<Placing<D>>,
    bins: Vec<Load>,
}

struct Placing<const D: usize> {
    bin: u32,
    shape: u32,
    low: [u32; D],
    unit: [u32; D],
}

#[derive(Clone, Copy, Default)]
struct Load {
    items: usize,
    volume: f64,
}

impl<const D: usize> Placings<D> {
    pub(super) fn plan(self, instance: &Instance<D>) -> Result<Plan<D>> {
        let mut bins: Vec<Vec<Grid<D>>> =
            self.bins.into_iter().map(|bin| with_room_for(bin.items)).collect::<Result<_>>()?;
        self.items.into_iter().for_each(|it| bins[it.bin as usize].push(Grid::single(it.shape, it.low, it.unit)));
        Ok(bins.into_iter().map(|grids| Pattern::new(instance, 0, grids).times(1)).collect())
    }

    /// They have fewer bins than the incumbent, whose plan goes first to make room.
    pub(super) fn replace(self, instance: &Instance<D>, incumbent: &mut Incumbent<D>) -> Result<()> {
        incumbent.plan = Arc::default();
        assert!(incumbent.offer(instance, self.plan(instance)?), "fewer bins of one kind are better");
        Ok(())
    }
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
    ) -> Result<Option<Placings<D>>> {
        let options = Options::new().seed(self.seed).track_closed_bins(true);
        let mut engine = engine(self.method, self.frame, &options)?;
        let mut counter = BinCounter::new(true);
        let capacity = volume(&instance.containers[0].capacity);
        // The items and the waste of the closed bins, in bins.
        let mut needed: f64 =
            instance.shapes.iter().map(|it| volume(&it.size) * it.count as f64).sum::<f64>() / capacity;
        let mut placed = Placings { items: with_room_for(instance.items as usize)?, bins: Vec::new() };
        for (shape, piece) in pieces {
            let spot = engine.place(&piece, &mut counter);
            placed.bins.try_reserve(1).map_err(Error::out_of_memory)?;
            placed.bins.resize(counter.bins as usize, Load::default());
            let (load, unit) = (&mut placed.bins[spot.bin as usize], narrow(&spot.size));
            (load.items, load.volume) = (load.items + 1, load.volume + volume(&unit));
            placed.items.push(Placing { bin: spot.bin as u32, shape, low: narrow(&spot.position), unit });
            for closed in counter.closed.iter_mut().flat_map(|closed| closed.drain(..)) {
                needed += 1.0 - placed.bins[closed as usize].volume / capacity;
            }
            budget.spend(PIECE_STEPS);
            budget.check()?;
            let loses = |rival: u64| counter.bins >= rival || needed * ROUNDING > (rival - 1) as f64;
            if rival.is_some_and(|rival| loses(rival) || budget.interruption().is_some()) {
                return Ok(None);
            }
        }
        Ok(Some(placed))
    }
}
