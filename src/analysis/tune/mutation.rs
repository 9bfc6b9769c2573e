//! Random changes to a partition.

use num_traits::One;
use rand::RngExt;
use rand::seq::IndexedRandom;
use rand_xoshiro::SplitMix64;

use super::partition::{Band, Partition, count_in};
use crate::spec::{Rational, ratio};

/// New red spaces are multiples of one over this.
const GRAIN: u32 = 10_000;
/// Likewise in a fine partition, where a type is too narrow for that.
const FINE_GRAIN: u32 = 1_000_000;

/// A type is small if this many go to a bin.
const SMALL: u32 = 8;

#[derive(Clone, Copy)]
enum Mutation {
    AddSpace,
    ReplaceSpace,
    RemoveSpace,
    MoveSpace,
    Split,
    Merge,
    Regroup,
    RegroupSmaller,
    MoveSand,
}

/// How often each is tried.
const MUTATIONS: [(Mutation, usize); 9] = [
    (Mutation::AddSpace, 5),
    (Mutation::ReplaceSpace, 2),
    (Mutation::RemoveSpace, 1),
    (Mutation::MoveSpace, 6),
    (Mutation::Split, 6),
    (Mutation::Merge, 1),
    (Mutation::Regroup, 4),
    (Mutation::RegroupSmaller, 1),
    (Mutation::MoveSand, 1),
];

impl Partition {
    /// A nearby partition. `focus` is a type in one of the bins that decide the bound.
    pub(super) fn changed(&self, random: &mut SplitMix64, focus: usize, most_spaces: usize) -> Self {
        let mut next = self.clone();
        let spaces = self.red_spaces.len();
        let weighted: Vec<Mutation> = MUTATIONS.iter().flat_map(|&(mutation, times)| vec![mutation; times]).collect();
        // A small type gains most from a cut at which its red items just fill a red space that there already is.
        let is_small = self.is_fine && self.bands[focus].upper <= ratio(1, SMALL) && random.random_ratio(3, 4);
        match if is_small { Some(&Mutation::Split) } else { weighted.choose(random) }.filter(|_| spaces > 0) {
            None => next.split_with_space(random, focus),
            Some(Mutation::AddSpace) if spaces < most_spaces => next.split_with_space(random, focus),
            Some(Mutation::AddSpace | Mutation::ReplaceSpace) => {
                next.split_with_space(random, focus);
                next.remove_space(random.random_range(..spaces));
            }
            Some(Mutation::RemoveSpace) => next.remove_space(random.random_range(..spaces)),
            Some(Mutation::MoveSpace) => next.move_space(random),
            Some(Mutation::Split) => next.split_to_fit(random, focus),
            Some(Mutation::Merge) => next.merge(random.random_range(1..=self.bands.len())),
            Some(Mutation::Regroup) => next.regroup(focus, low(random, spaces), false),
            Some(Mutation::RegroupSmaller) => next.regroup(focus, low(random, spaces), true),
            Some(Mutation::MoveSand) => next.sand.space = self.red_spaces[low(random, spaces)].clone(),
        }
        next.tidy();
        next
    }

    fn lower(&self, index: usize) -> &Rational {
        self.bands.get(index + 1).map_or(&self.epsilon, |band| &band.upper)
    }

    /// Splits a type at random, and adds a red space that the smaller part just fills or just leaves.
    fn split_with_space(&mut self, random: &mut SplitMix64, index: usize) {
        let (lower, band) = (self.lower(index), &self.bands[index]);
        let size: Rational = (&band.upper - lower) * ratio(5 + low(random, 96), 100) + lower;
        let grain: u32 = if self.is_fine && &band.upper - lower < ratio(20, GRAIN) { FINE_GRAIN } else { GRAIN };
        let on_grain = |value: &Rational| on_grain(value, grain);
        let most: u32 = count_in(&ratio(1, 2), &size);
        let space = if most == 0 || random.random_ratio(1, 3) {
            let per_bin = ratio(count_in(&Rational::one(), &size), 1);
            let space = on_grain(&(Rational::one() - size * &per_bin));
            self.cut((Rational::one() - &space) / per_bin);
            space
        } else {
            let per_bin = random.random_range(1..=most);
            let space = on_grain(&(size * ratio(per_bin, 1)));
            if let Some(band) = self.cut(&space / ratio(per_bin, 1)) {
                band.red_per_bin = per_bin;
            }
            space
        };
        self.cut(Rational::one() - &space);
        if space > ratio(1, 3) {
            self.cut(space.clone());
        } else if random.random() {
            self.cut((Rational::one() - &space) / ratio(2, 1));
        }
        self.red_spaces.push(space);
    }

    /// Moves a red space, and with it the thresholds that just leave or just fill it.
    fn move_space(&mut self, random: &mut SplitMix64) {
        let index = random.random_range(..self.red_spaces.len());
        let grain: u32 = if self.is_fine && random.random() { FINE_GRAIN } else { GRAIN };
        let distance = ratio((1 + low(random, 16)).pow(2), grain);
        let old = self.red_spaces[index].clone();
        let new = on_grain(&if random.random() { &old + distance } else { &old - distance }, grain);
        for index in 1..self.bands.len() {
            if let Some(rate) = self.tie(index, &old) {
                self.bands[index].upper += rate * (&new - &old);
            }
        }
        if self.sand.space == old {
            self.sand.space = new.clone();
        }
        self.red_spaces[index] = new;
    }

    /// Splits a type where a group of it just fills, or just leaves, one of the red spaces.
    fn split_to_fit(&mut self, random: &mut SplitMix64, index: usize) {
        let mut options: Vec<(Rational, Option<u32>)> = Vec::new();
        for space in &self.red_spaces {
            for (room, is_red) in [(space.clone(), true), (Rational::one() - space, false)] {
                let count = count_in(&room, &self.bands[index].upper) + 1;
                options.push((room / ratio(count, 1), is_red.then_some(count)));
            }
        }
        options.retain(|(size, _)| size > self.lower(index));
        // Most red spaces of a fine partition crowd above 1/3, and the smaller ones matter more.
        let is_biased = self.is_fine && !options.is_empty();
        let chosen = if is_biased { options.get(low(random, options.len())) } else { options.choose(random) };
        if let Some((size, count)) = chosen
            && let (Some(band), Some(count)) = (self.cut(size.clone()), *count)
        {
            band.red_per_bin = count;
        }
    }

    /// The type that ends at `upper`, split off if need be.
    fn cut(&mut self, upper: Rational) -> Option<&mut Band> {
        let index = self.bands.partition_point(|band| band.upper > upper);
        if upper <= self.epsilon || index == 0 {
            return None;
        }
        if self.bands.get(index).is_none_or(|band| band.upper != upper) {
            self.bands.insert(index, Band { upper, ..self.bands[index - 1].clone() });
        }
        Some(&mut self.bands[index])
    }
}

/// A number below `limit`, and most often a low one.
fn low(random: &mut SplitMix64, limit: usize) -> usize {
    let most = random.random_range(..limit);
    random.random_range(..=most)
}

fn on_grain(value: &Rational, grain: u32) -> Rational {
    (value * ratio(grain, 1)).round() / ratio(grain, 1)
}
