//! The discrete choices of a Super Harmonic algorithm, with its α in doubles.

use std::ops::Range;

use num_traits::{One, Signed, ToPrimitive};

use crate::analysis::numbers::nearest;
use crate::spec::{Algorithm, Rational, SizeType, ratio};

/// Types that go this many to a bin or more fill the red space of the sand, and share one α with the rest of
/// their octave. Freeing them gains next to nothing, and makes the descent noisy and the spec long.
pub(super) const TINY: u32 = 32;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Partition {
    /// From the largest sizes down.
    pub(super) bands: Vec<Band>,
    pub(super) epsilon: Rational,
    pub(super) red_spaces: Vec<Rational>,
    pub(super) sand: Sand,
    /// Whether linear programs fit it. Tiny types are then as free as any, and thresholds may have more digits.
    pub(super) is_fine: bool,
    /// Cubes have none.
    pub(super) has_sand: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Sand {
    /// The red space that it fills; 0 if it has none.
    pub(super) space: Rational,
    pub(super) red_fraction: f64,
}

/// A type.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Band {
    pub(super) upper: Rational,
    /// γ; 0 if no red space holds an item.
    pub(super) red_per_bin: u32,
    pub(super) red_fraction: f64,
}

impl Partition {
    /// Where the search starts.
    pub(super) fn of(algorithm: &Algorithm, is_fine: bool, has_sand: bool) -> Self {
        let mut partition = Self { is_fine, has_sand, ..Self::as_given(algorithm) };
        partition.tidy();
        partition
    }

    pub(super) fn as_given(algorithm: &Algorithm) -> Self {
        let band = |size_type: &SizeType| -> Band {
            Band {
                upper: size_type.upper.clone(),
                red_per_bin: size_type.red_per_bin,
                red_fraction: nearest(&size_type.red_fraction),
            }
        };
        Self {
            bands: algorithm.types.iter().map(band).collect(),
            epsilon: algorithm.epsilon.clone(),
            red_spaces: algorithm.red_spaces.clone(),
            is_fine: false,
            has_sand: true,
            sand: Sand {
                space: algorithm.sand_space().cloned().unwrap_or_default(),
                red_fraction: nearest(&algorithm.red_sand.red_fraction),
            },
        }
    }

    /// α of each type, and then of sand.
    pub(super) fn red_fractions(&self) -> Vec<f64> {
        self.bands.iter().map(|band| band.red_fraction).chain([self.sand.red_fraction]).collect()
    }

    /// Sets α for a run of those.
    pub(super) fn colour(&mut self, types: Range<usize>, red_fraction: f64) {
        for index in types {
            *self.bands.get_mut(index).map_or(&mut self.sand.red_fraction, |band| &mut band.red_fraction) =
                red_fraction;
        }
    }

    /// Removes a red space, and the thresholds that serve no other.
    pub(super) fn remove_space(&mut self, index: usize) {
        let Some(space) = (index < self.red_spaces.len()).then(|| self.red_spaces.remove(index)) else { return };
        for index in (1..self.bands.len()).rev() {
            if self.tie(index, &space).is_some()
                && !self.red_spaces.iter().any(|other| self.tie(index, other).is_some())
            {
                self.merge(index);
            }
        }
    }

    /// How fast a threshold must move with `space` to go on just filling or just leaving it, if it does.
    /// The thresholds 1/k never move, because β changes there.
    pub(super) fn tie(&self, index: usize, space: &Rational) -> Option<Rational> {
        let upper: &Rational = &self.bands[index].upper;
        let (filling, leaving) = (space / upper, (Rational::one() - space) / upper);
        if upper.numer().is_one() || !space.is_positive() {
            None
        } else if filling.is_integer() {
            Some(filling.recip())
        } else {
            leaving.is_integer().then(|| -leaving.recip())
        }
    }

    /// Joins a type to the one above it.
    pub(super) fn merge(&mut self, index: usize) {
        if self.bands.get(index).is_some_and(|band| !band.upper.numer().is_one()) {
            self.bands.remove(index);
        }
    }

    /// Makes the red groups of a type, and perhaps of all smaller ones, fill another red space.
    pub(super) fn regroup(&mut self, index: usize, space: usize, with_smaller: bool) {
        let Some(space) = self.red_spaces.get(space) else { return };
        for band in self.bands.iter_mut().skip(index).take(if with_smaller { usize::MAX } else { 1 }) {
            band.red_per_bin = count_in(space, &band.upper);
        }
    }

    /// Restores order, and lets every type that can have red items do so.
    pub(super) fn tidy(&mut self) {
        self.red_spaces.retain(|space| space.is_positive() && *space <= ratio(1, 2));
        self.red_spaces.sort();
        self.red_spaces.dedup();
        self.bands.retain(|band| band.upper > self.epsilon && band.upper <= Rational::one());
        self.bands.sort_by(|a, b| b.upper.cmp(&a.upper));
        self.bands.dedup_by(|a, b| a.upper == b.upper);
        // A group may as well fill the red space that it needs.
        let space_for =
            |needed: &Rational| self.red_spaces.iter().find(|space| *space >= needed).or(self.red_spaces.last());
        // Next Fit may waste ε of a red space, so a smaller one than this is of no use to sand.
        let least = &self.epsilon * ratio(2, 1);
        self.sand = match space_for((&self.sand.space).max(&least)).filter(|space| self.has_sand && **space >= least) {
            Some(space) => Sand { space: space.clone(), ..self.sand },
            None => Sand { space: Rational::default(), red_fraction: 0.0 },
        };
        for band in &mut self.bands {
            let is_tiny = !self.is_fine && band.upper <= ratio(1, TINY);
            let needed =
                if is_tiny { self.sand.space.clone() } else { &band.upper * ratio(band.red_per_bin.max(1), 1) };
            band.red_per_bin = space_for(&needed).map_or(0, |space| count_in(space, &band.upper));
            band.red_fraction *= f64::from(band.red_per_bin.min(1));
        }
    }
}

pub(super) fn count_in(space: &Rational, size: &Rational) -> u32 {
    (space / size).to_integer().to_u32().unwrap_or(0)
}
