//! The items of a set share a bin, or are left out together.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::rule::{Contents, Rule};
use super::shape::{Container, Shape};
use crate::error::Result;
use crate::geometry::cuboid::fits;
use crate::geometry::grid::Grid;
use crate::model::problem::Problem;

pub(super) const WORDS: &str = "sets";

pub(super) fn is_stated(problem: &Problem) -> bool {
    problem.items.iter().any(|kind| kind.set.is_some())
}

/// Shapes, each with a number of copies.
pub(crate) type Counts = Vec<(u32, u64)>;

/// All copies of some shapes.
#[derive(Debug, Default)]
pub(crate) struct Set {
    /// By rising shape.
    pub(crate) members: Counts,
    pub(crate) items: u64,
    pub(crate) volume: f64,
}

/// A layout of one set alone, with each shape named by its kind.
#[derive(Clone, Debug)]
struct Witness<const D: usize> {
    stock: u32,
    grids: Vec<Grid<D>>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Sets<const D: usize> {
    /// Those of the instance at hand, by their numbers.
    pub(crate) all: Arc<BTreeMap<u32, Set>>,
    /// For the sets that fit a bin only after a search.
    witnesses: Arc<BTreeMap<u32, Witness<D>>>,
}

impl<const D: usize> Sets<D> {
    /// The rule for an instance with these shapes, which has no set in part.
    pub(crate) fn among(&self, shapes: &[Shape<D>]) -> Self {
        let mut all: BTreeMap<u32, Set> = BTreeMap::new();
        for (shape, index) in shapes.iter().zip(0..) {
            if let Some(set) = shape.set.map(|number| all.entry(number).or_default()) {
                set.members.push((index, shape.count));
                set.items += shape.count;
                set.volume += shape.least_volume() as f64 * shape.count as f64;
            }
        }
        Self { all: Arc::new(all), witnesses: self.witnesses.clone() }
    }

    pub(crate) fn of(&self, shape: &Shape<D>) -> Option<&Set> {
        self.all.get(&shape.set?)
    }

    /// Takes the sets that are not whole out of `counts`.
    pub(crate) fn keep_whole(&self, shapes: &[Shape<D>], counts: &mut BTreeMap<u32, u64>) {
        let present = counts.keys().filter_map(|&shape| shapes[shape as usize].set);
        for set in std::collections::BTreeSet::from_iter(present).iter().map(|number| &self.all[number]) {
            if set.members.iter().any(|(shape, copies)| counts.get(shape) != Some(copies)) {
                set.members.iter().for_each(|(shape, _)| _ = counts.remove(shape));
            }
        }
    }

    pub(crate) fn remember(&mut self, number: u32, bin: Contents<D>) {
        let grids = bin.grids.iter().map(|grid| Grid { shape: bin.shape(grid).kind, ..*grid }).collect();
        Arc::make_mut(&mut self.witnesses).insert(number, Witness { stock: bin.container.stock, grids });
    }

    /// A layout of the set alone in this container, if one was remembered.
    pub(crate) fn witness(&self, number: u32, container: &Container<D>, shapes: &[Shape<D>]) -> Option<Vec<Grid<D>>> {
        let witness = self.witnesses.get(&number).filter(|witness| witness.stock == container.stock)?;
        let members = self.all[&number].members.iter();
        let by_kind: BTreeMap<u32, u32> = members.map(|&(shape, _)| (shapes[shape as usize].kind, shape)).collect();
        let named = |grid: &Grid<D>| {
            fits(&grid.cuboid().high, &container.capacity).then(|| Grid { shape: by_kind[&grid.shape], ..*grid })
        };
        witness.grids.iter().map(named).collect()
    }
}

impl<const D: usize> Rule<D> for Sets<D> {
    fn new(_: &Problem) -> Result<Option<Self>> {
        Ok(Some(Self::default()))
    }

    fn accepts(&self, bin: Contents<D>) -> bool {
        let mut copies: BTreeMap<u32, u64> = BTreeMap::new();
        for grid in bin.grids {
            bin.shape(grid).set.into_iter().for_each(|number| *copies.entry(number).or_default() += grid.copies());
        }
        copies.into_iter().all(|(number, copies)| self.all[&number].items == copies)
    }
}
