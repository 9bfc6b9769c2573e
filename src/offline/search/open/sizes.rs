//! The sizes that a bin with open sides may have.

use num_integer::Integer;

use crate::geometry::cuboid::fits;
use crate::geometry::grid::{exact_volume, volume};
use crate::offline::budget::Budget;
use crate::offline::instance::{Instance, Opening};
use crate::offline::plan::Pattern;
use crate::offline::search::bounds::least_bins;
use crate::offline::search::split::Splitter;
use crate::ranking::sort_by;

/// The most sizes that the lower bound goes through one by one.
const MAX_LISTED: u64 = 1 << 16;

/// The arithmetic of one instance's open sides. Sizes are in working coordinates, unless they are called real.
#[derive(Clone, Copy)]
pub(in crate::offline::search) struct Sizes<const D: usize> {
    pub(in crate::offline::search) opening: Opening<D>,
    largest: [u32; D],
    /// No bin that takes every item is shorter.
    shortest: [u32; D],
    /// Divides every item's side that can lie along each axis.
    grain: [u32; D],
    /// The items' volume.
    volume: u128,
}

impl<const D: usize> Sizes<D> {
    pub(in crate::offline::search) fn new(instance: &Instance<D>, opening: Opening<D>) -> Self {
        let largest = instance.containers[0].capacity;
        let mut sizes =
            Self { opening, largest, shortest: opening.least.map(|side| side.max(1)), grain: [0; D], volume: 0 };
        for shape in instance.shapes.iter() {
            let mut least = largest;
            shape.for_each_orientation(|size| {
                for axis in (0..D).filter(|_| fits(&size, &largest)) {
                    (least[axis], sizes.grain[axis]) =
                        (least[axis].min(size[axis]), sizes.grain[axis].gcd(&size[axis]));
                }
            });
            sizes.shortest = std::array::from_fn(|axis| sizes.shortest[axis].max(least[axis]));
            sizes.volume = sizes.volume.saturating_add(shape.least_volume().saturating_mul(shape.count.into()));
        }
        // Under any other rule, the best length need not be a sum of the items' sides.
        if !instance.rules.are_among(Splitter::KEEPS) {
            sizes.grain = [1; D];
        }
        sizes
    }

    /// The working length of the shortest allowed side that is at least this long, or of the longest.
    fn at_least(&self, axis: usize, real: u64) -> u32 {
        let real = if self.opening.power_of_two { real.min(1 << 32).next_power_of_two() } else { real.min(1 << 32) };
        (real as i64 - self.opening.border[axis]).clamp(1, self.largest[axis].into()) as u32
    }

    /// The smallest size that holds `extent`, where one item takes up to `longest`.
    fn enclose(&self, extent: [u32; D], longest: [u32; D]) -> [u32; D] {
        let opening = &self.opening;
        let fitted = |lengths: [u32; D], axis: usize| {
            self.at_least(axis, opening.real(axis, lengths[axis].max(opening.least[axis])))
        };
        let mut size = self.largest;
        opening.axes().for_each(|axis| size[axis] = fitted(extent, axis));
        let binding = opening.axes().filter(|&axis| opening.is_strict || size[axis] > fitted(longest, axis));
        let long = binding.map(|axis| opening.real(axis, size[axis])).max().unwrap_or(0) as f64;
        let mut short = (long / opening.aspect) as u64;
        short += u64::from(short > 0 && opening.aspect * (short as f64) < long || short == 0);
        opening.axes().for_each(|axis| size[axis] = size[axis].max(self.at_least(axis, short)));
        size
    }

    /// The pattern in the smallest bin that holds it.
    pub(in crate::offline::search) fn around(&self, pattern: &Pattern<D>) -> Pattern<D> {
        let longest = std::array::from_fn(|axis| pattern.grids.iter().map(|grid| grid.unit[axis]).max().unwrap_or(1));
        Pattern { capacity: self.enclose(pattern.extent(), longest), ..pattern.clone() }
    }

    /// If the aspect makes a bin around `extent` wider than that, an endless one for the same volume in which it may not.
    pub(in crate::offline::search) fn widened(&self, extent: [u32; D]) -> Option<[u32; D]> {
        let (mut size, last) = (self.enclose(extent, [1; D]), self.opening.axes().next_back()?);
        let gain = Some(volume(&size) / volume(&extent)).filter(|&gain| gain > 1.001 && !self.opening.power_of_two)?;
        let shrinking = root(gain, self.opening.axes().count());
        for axis in self.opening.axes() {
            size[axis] = ((f64::from(size[axis]) / shrinking).ceil() as u32).max(self.shortest[axis]);
        }
        size[last] = self.largest[last];
        Some(size)
    }

    /// The cost that the items' volume alone would have.
    pub(in crate::offline::search) fn ideal_cost(&self) -> u128 {
        let closed: Vec<u32> =
            (0..D).filter(|&axis| !self.opening.is_open[axis]).map(|axis| self.largest[axis]).collect();
        self.volume.div_ceil(exact_volume(&closed))
    }

    /// A size that costs at most `cost`, if the items leave one. `leanings`, from 0 to 1, choose its proportions: each
    /// open side but the last goes from its shortest to its longest. With `is_endless`, the last side is the longest.
    pub(in crate::offline::search) fn within(
        &self,
        cost: u128,
        leanings: [f64; D],
        is_endless: bool,
    ) -> Option<[u32; D]> {
        let (opening, mut size, mut left) = (&self.opening, self.largest, cost);
        let mut axes: Vec<usize> = opening.axes().collect();
        // A side that an item makes long comes first, since it has the least choice.
        sort_by(&mut axes, |&axis| if is_endless { 0 } else { (!self.shortest[axis]).into() });
        for (place, &axis) in axes.iter().enumerate() {
            let (later, shortest) = (&axes[place + 1..], opening.real(axis, self.shortest[axis]));
            let room_of = |lengths: &[u32; D]| {
                later.iter().map(|&other| opening.real(other, lengths[other]) as f64).product::<f64>()
            };
            let mut real = left.min(1 << 32) as u64;
            if !later.is_empty() {
                let even = root(left as f64, later.len() + 1);
                let spread = opening.aspect.min(4.0).sqrt();
                let wanted = even * (1.0 / spread + leanings[axis] * (spread - 1.0 / spread));
                real = (wanted.min(left as f64 / room_of(&self.shortest)).max(left as f64 / room_of(&self.largest))
                    as u64)
                    .max(shortest);
            }
            let mut length = self.at_least(axis, real);
            if opening.real(axis, length) > real && (later.is_empty() || (leanings[axis] * 64.0).fract() < 0.5) {
                length = self.at_least(axis, real / 2 + 1).max(if later.is_empty() {
                    0
                } else {
                    self.at_least(axis, shortest)
                });
            }
            if !opening.power_of_two {
                length -= length % self.grain[axis].max(1);
            }
            size[axis] = if is_endless && later.is_empty() { self.largest[axis] } else { length.max(1) };
            left /= u128::from(opening.real(axis, size[axis]));
        }
        let is_allowed =
            || opening.cost(&self.enclose(size, self.shortest)) <= cost && exact_volume(&size) >= self.volume;
        (fits(&self.shortest, &size) && (is_endless || is_allowed())).then_some(size)
    }

    /// No bin that takes every item costs less. It does no more than it needs to reach `enough`.
    pub(in crate::offline::search) fn least_cost(
        &self,
        instance: &Instance<D>,
        enough: u128,
        budget: &mut Budget,
    ) -> u128 {
        let axes: Vec<usize> = self.opening.axes().collect();
        let mut size = self.largest;
        axes.iter().for_each(|&axis| size[axis] = self.at_least(axis, self.opening.real(axis, self.shortest[axis])));
        let (least, mut steps) = (self.opening.cost(&size), 0);
        let by_volume = self.least_by_volume(&axes, size, enough, &mut steps);
        budget.spend(20 * steps as usize);
        let [axis] = axes[..] else {
            // A working side is longer than the real one by no more than a share of the shortest.
            let real =
                |axis: usize| self.opening.real(axis, size[axis]).min(size[axis].into()) as f64 / f64::from(size[axis]);
            let share: f64 = axes.iter().map(|&axis| real(axis)).product();
            let by_share = if share < 1.0 {
                (self.ideal_cost().saturating_sub(1) as f64 * share * (1.0 - 1e-12)) as u128
            } else {
                self.ideal_cost()
            };
            return by_volume.unwrap_or(least.max(by_share)).min(enough);
        };
        // A strip is too short if its items need two bins of that length.
        let grain = self.grain[axis].max(1);
        let cells = |cost: u128| {
            (cost.min(1 << 33) as i64 - self.opening.border[axis]).clamp(1, self.largest[axis].into()) as u32
        };
        let (mut low, mut high) = (
            cells(self.ideal_cost().saturating_add_signed(self.opening.border[axis].into()))
                .max(self.shortest[axis])
                .div_ceil(grain),
            cells(enough) / grain,
        );
        let mut probe = low;
        while low < high && budget.left() > 0 {
            size[axis] = probe * grain;
            (low, high) =
                if least_bins(instance.shapes.iter(), &size, budget) > 1 { (probe + 1, high) } else { (low, probe) };
            probe = low.midpoint(high);
        }
        size[axis] = self.at_least(axis, self.opening.real(axis, low.saturating_mul(grain)));
        self.opening.cost(&size).min(enough)
    }

    /// The least cost below `enough` of a size with room for the volume, by going through the lengths of all but the
    /// last of `axes`. `None` if they are too many.
    fn least_by_volume(&self, axes: &[usize], mut size: [u32; D], mut enough: u128, steps: &mut u64) -> Option<u128> {
        let (axis, opening) = (axes[0], &self.opening);
        if axes.len() == 1 {
            let mut face = size;
            face[axis] = 1;
            let length = self.volume.div_ceil(exact_volume(&face)).max(size[axis].into());
            *steps += 1;
            size[axis] = self.at_least(axis, opening.real(axis, length.min(u32::MAX.into()) as u32));
            let longest = if opening.is_strict { [1; D] } else { size };
            let is_hopeless = length > size[axis].into() || opening.cost(&size) >= enough;
            let cost = if is_hopeless { enough } else { opening.cost(&self.enclose(size, longest)) };
            return (*steps < MAX_LISTED).then_some(cost.min(enough));
        }
        while opening.cost(&size) < enough {
            enough = self.least_by_volume(&axes[1..], size, enough, steps)?;
            let next = self.at_least(axis, opening.real(axis, size[axis]) + 1);
            if std::mem::replace(&mut size[axis], next) == next {
                break;
            }
        }
        Some(enough)
    }
}

/// The square or the cube root, by operations that round alike on every machine.
fn root(number: f64, degree: usize) -> f64 {
    match degree {
        2 => number.sqrt(),
        _ => (0..30).fold(number, |root, _| (number * root).sqrt().sqrt()),
    }
}
