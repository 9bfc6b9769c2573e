//! A problem as the search sees it: in working coordinates, with equal items merged and whole costs and values.
//!
//! Each item has grown by the padding, and each bin has lost two margins and gained one padding.

use std::sync::Arc;

use super::ranking::{rising, sort_by};
use crate::geometry::cuboid::fits;
use crate::geometry::orientation::Turns;

/// A count or a weight that sets no limit.
pub(super) const UNLIMITED: u64 = u64::MAX;
/// Volumes that stand for values are scaled down to this, so that their sums stay within 64 bits.
const MAX_VOLUME_VALUE: f64 = 1e12;
/// The most containers that are tried for one bin, in the order of [`Instance::by_rate`].
pub(super) const MAX_CONTAINERS_TRIED: usize = 12;

/// Items that the search cannot tell apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Shape<const D: usize> {
    /// With the padding on every side.
    pub(super) size: [u32; D],
    /// The padding that an axis does without, however the item is turned.
    pub(super) unpadded: [u32; D],
    pub(super) turns: Turns,
    pub(super) fragile: bool,
    pub(super) weight: u64,
    pub(super) value: u64,
    pub(super) count: u64,
}

impl<const D: usize> Shape<D> {
    /// Calls `visit` with the working sides of each way in which it may stand.
    #[inline]
    pub(super) fn for_each_orientation(&self, mut visit: impl FnMut([u32; D])) {
        self.turns.for_each(self.size, |size| visit(std::array::from_fn(|axis| size[axis] - self.unpadded[axis])));
    }

    /// The ways in which it may stand inside `capacity`.
    pub(super) fn orientations(&self, capacity: &[u32; D]) -> Vec<[u32; D]> {
        let mut sizes = Vec::new();
        self.for_each_orientation(|size| sizes.extend(fits(&size, capacity).then_some(size)));
        sizes
    }

    /// The least that it takes, however it stands.
    pub(super) fn least_volume(&self) -> u128 {
        let mut least = u128::MAX;
        self.for_each_orientation(|size| least = least.min(exact_volume(&size)));
        least
    }
}

/// A kind of stock of which there is some.
#[derive(Clone, Copy, Debug)]
pub(super) struct Container<const D: usize> {
    pub(super) capacity: [u32; D],
    pub(super) count: u64,
    pub(super) cost: u64,
    pub(super) max_weight: u64,
}

impl<const D: usize> Container<D> {
    /// Whether an empty one takes a copy of the shape.
    pub(super) fn takes(&self, shape: &Shape<D>) -> bool {
        let mut does_fit = false;
        shape.for_each_orientation(|size| does_fit |= fits(&size, &self.capacity));
        does_fit && shape.weight <= self.max_weight
    }
}

/// The rule that cuts run from edge to edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Guillotine {
    /// The most stages, which are limited only in two dimensions.
    pub(super) stages: u32,
    pub(super) first_axis: Option<usize>,
}

impl Guillotine {
    pub(super) const ANY: Self = Self { stages: u32::MAX, first_axis: None };

    pub(super) fn is_staged(&self) -> bool {
        self.stages < Self::ANY.stages
    }

    /// The axes that a layout's first stage can usefully divide, the usual one first.
    pub(super) fn first_axes(&self, dimensions: usize) -> impl Iterator<Item = usize> + use<> {
        let first = self.first_axis.unwrap_or(dimensions - 1);
        std::iter::once(first).chain((self.is_staged() && self.first_axis.is_none()).then_some(0))
    }
}

/// The rules for what rests on what.
#[derive(Clone, Copy, Debug)]
pub(super) struct Stacking {
    pub(super) up: usize,
    /// The percentage of each base that must rest on something.
    pub(super) support: u32,
    /// What each side of a base has grown by.
    pub(super) padding: u32,
}

/// The sizes that a bin with open sides can have. The only container is the largest of them.
#[derive(Clone, Copy, Debug)]
pub(super) struct Opening<const D: usize> {
    pub(super) is_open: [bool; D],
    /// A real side less its working length.
    pub(super) border: [i64; D],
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
    /// In one dimension every layout keeps this rule, so it is always there.
    pub(super) guillotine: Option<Guillotine>,
    /// Only if support is demanded or an item is fragile.
    pub(super) stacking: Option<Stacking>,
    pub(super) opening: Option<Opening<D>>,
    /// The copies of all shapes, and their value.
    pub(super) items: u64,
    pub(super) value: u128,
}

impl<const D: usize> Instance<D> {
    /// The same rules for other items.
    pub(super) fn with_shapes(&self, shapes: Vec<Shape<D>>) -> Self {
        let items = shapes.iter().map(|shape| shape.count).sum();
        let value = shapes.iter().map(|shape| u128::from(shape.value) * u128::from(shape.count)).sum();
        Self { shapes: Arc::new(shapes), items, value, ..self.clone() }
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
        matches!(self.containers[..], [Container { count: UNLIMITED, max_weight: UNLIMITED, .. }])
            && self.stacking.is_none()
            && !self.guillotine.is_some_and(|rule| rule.is_staged())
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

/// Rounded: good for ranking only.
#[inline]
pub(super) fn volume<const D: usize>(size: &[u32; D]) -> f64 {
    size.iter().copied().map(f64::from).product()
}

#[inline]
pub(super) fn exact_volume(size: &[u32]) -> u128 {
    size.iter().copied().map(u128::from).product()
}
