//! A problem as the search sees it: in working coordinates, with equal items merged and whole costs and values.

use std::sync::Arc;

use crate::geometry::grid::{Grid, volume};
use crate::model::problem::Problem;
use crate::ranking::{rising, sort_by};
use crate::rules::{Container, Contents, RuleSet, Rulebook, Set, Shape, UNLIMITED};

/// Volumes that stand for values are scaled down to this, so that their sums stay within 64 bits.
const MAX_VOLUME_VALUE: f64 = 1e12;
/// The most containers that are tried for one bin, in the order of [`Instance::by_rate`].
pub(super) const MAX_CONTAINERS_TRIED: usize = 12;

/// The sizes that a bin with open sides can have. The only container is the largest of them.
#[derive(Clone, Copy, Debug)]
pub(super) struct Opening<const D: usize> {
    pub(super) is_open: [bool; D],
    /// A real side less its working length.
    pub(super) border: [i64; D],
    /// The working lengths that the open sides must reach.
    pub(super) least: [u32; D],
    pub(super) power_of_two: bool,
    pub(super) aspect: f64,
    /// Whether the aspect holds even against an item's length or a side's limit.
    pub(super) is_strict: bool,
}

impl<const D: usize> Opening<D> {
    pub(super) fn axes(&self) -> impl DoubleEndedIterator<Item = usize> + Clone + use<D> {
        let is_open = self.is_open;
        (0..D).filter(move |&axis| is_open[axis])
    }

    pub(super) fn real(&self, axis: usize, length: u32) -> u64 {
        (i64::from(length) + self.border[axis]).max(1) as u64
    }

    /// The product of the real open sides.
    pub(super) fn cost(&self, capacity: &[u32; D]) -> u128 {
        self.axes().map(|axis| u128::from(self.real(axis, capacity[axis]))).product()
    }
}

#[derive(Clone, Debug)]
pub(super) struct Instance<const D: usize> {
    /// From the largest volume down.
    pub(super) shapes: Arc<Vec<Shape<D>>>,
    pub(super) containers: Vec<Container<D>>,
    pub(super) rules: Rulebook<D>,
    pub(super) opening: Option<Opening<D>>,
    /// The copies of all shapes, and their value.
    pub(super) items: u64,
    pub(super) value: u128,
    /// In a debug build, the problem that each plan is verified against.
    pub(super) audited: Option<Arc<Problem>>,
}

impl<const D: usize> Instance<D> {
    /// The same rules for other items.
    pub(super) fn with_shapes(&self, shapes: Vec<Shape<D>>) -> Self {
        let items = shapes.iter().map(|shape| shape.count).sum();
        let value = shapes.iter().map(|shape| u128::from(shape.value) * u128::from(shape.count)).sum();
        let mut rules = self.rules.clone();
        rules.sets = rules.sets.map(|sets| sets.among(&shapes));
        Self { shapes: Arc::new(shapes), rules, items, value, ..self.clone() }
    }

    /// The same for a search that is of use only if it puts everything into one bin, which keeps any set.
    pub(super) fn without_sets(mut self) -> Self {
        self.rules.drop(RuleSet::SETS);
        self
    }

    #[inline]
    pub(super) fn set_of(&self, shape: u32) -> Option<&Set> {
        self.rules.sets.as_ref()?.of(&self.shapes[shape as usize])
    }

    #[inline]
    pub(super) fn contents<'a>(&'a self, container: &'a Container<D>, grids: &'a [Grid<D>]) -> Contents<'a, D> {
        Contents { container, grids, shapes: &self.shapes, ledger: None }
    }

    /// Whether an empty bin of the container takes a copy of the shape.
    pub(super) fn takes(&self, container: usize, shape: &Shape<D>) -> bool {
        self.rules.takes(&self.containers[container], shape)
    }

    /// The same rules for so many copies of some of the shapes, and the index that each of those has here.
    pub(super) fn with_counts(&self, counts: impl IntoIterator<Item = (u32, u64)>) -> (Self, Vec<u32>) {
        let wanted = counts.into_iter().filter(|&(_, count)| count > 0);
        let (shapes, indices) =
            wanted.map(|(index, count)| (Shape { count, ..self.shapes[index as usize] }, index)).unzip();
        (self.with_shapes(shapes), indices)
    }

    /// The same, with volumes for values.
    pub(super) fn valued_by_volume(&self) -> Self {
        let largest = self.shapes.iter().map(|shape| volume(&shape.size)).fold(0.0, f64::max);
        let scale = (MAX_VOLUME_VALUE / largest).min(1.0);
        let valued = |shape: &Shape<D>| Shape { value: (volume(&shape.size) * scale).ceil() as u64, ..*shape };
        self.with_shapes(self.shapes.iter().map(valued).collect())
    }

    /// The same items and rules, and one closed bin.
    pub(super) fn in_one_bin(&self, container: usize, capacity: [u32; D]) -> Self {
        let container = Container { capacity, count: 1, cost: 1, ..self.containers[container] };
        Self { containers: vec![container], opening: None, ..self.clone() }
    }

    pub(super) fn demand(&self) -> Vec<u64> {
        self.shapes.iter().map(|shape| shape.count).collect()
    }

    pub(super) fn supply(&self) -> Vec<u64> {
        self.containers.iter().map(|container| container.count).collect()
    }

    pub(super) fn is_one_bin(&self) -> bool {
        matches!(self.containers[..], [Container { count: 1, .. }])
    }

    /// Whether an online engine can pack it: equal bins without end, and no rule but perhaps edge-to-edge cuts.
    pub(super) fn is_plain(&self) -> bool {
        matches!(self.containers[..], [Container { count: UNLIMITED, .. }])
            && self.rules.are_among(RuleSet::GUILLOTINE)
            && !self.rules.cuts().is_staged()
    }

    /// What a search for the best stock takes a container to cost. Where stock is free, less of it is still better.
    pub(super) fn prices(&self) -> Vec<f64> {
        let dearest = self.containers.iter().map(|container| container.cost).max().unwrap_or(0).max(1) as f64;
        let largest = self.containers.iter().map(|container| volume(&container.capacity)).fold(0.0, f64::max);
        let price = |it: &Container<D>| (it.cost as f64 / dearest).max(1e-6 * volume(&it.capacity) / largest);
        self.containers.iter().map(price).collect()
    }

    /// The containers from the cheapest for its size up. Among equals the small ones come first, so that offcuts are used up.
    pub(super) fn by_rate(&self) -> Vec<usize> {
        let (prices, mut order) = (self.prices(), Vec::from_iter(0..self.containers.len()));
        sort_by(&mut order, |&container| {
            let size = volume(&self.containers[container].capacity);
            rising(((prices[container] / size) as f32).into()) << 64 | rising(size)
        });
        order
    }

    /// How much of the largest bin each shape takes: of its volume, or of the weight that it may carry if that is more.
    pub(super) fn shares(&self) -> Vec<f64> {
        let largest = self.containers.iter().map(|container| volume(&container.capacity)).fold(0.0, f64::max);
        let strongest = self.containers.iter().map(|container| container.max_weight).max().unwrap_or(0).max(1) as f64;
        self.shapes.iter().map(|shape| (volume(&shape.size) / largest).max(shape.weight as f64 / strongest)).collect()
    }
}
