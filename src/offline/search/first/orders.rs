//! The orders in which best fit is given the items.

use super::complements;
use crate::error::{Result, with_room_for};
use crate::offline::budget::{Budget, sort};
use crate::offline::instance::Instance;

/// All but `Complements` run from large to small.
#[derive(Clone, Copy, Debug)]
pub(super) enum SortOrder {
    Volume,
    Side(usize),
    LongestSide,
    ShortestSide,
    SumOfSides,
    /// For one dimension.
    Complements,
}

impl SortOrder {
    /// The orders to try after `Volume`, the most promising first.
    pub(super) fn others(dimensions: usize) -> impl Iterator<Item = Self> {
        let sides = (0..dimensions).rev().map(Self::Side);
        let by_shape = sides.chain([Self::LongestSide, Self::SumOfSides, Self::ShortestSide]);
        by_shape.filter(move |_| dimensions > 1).chain((dimensions == 1).then_some(Self::Complements))
    }

    /// The shape of each item in this order. Ties go by volume.
    pub(super) fn arrange<const D: usize>(self, instance: &Instance<D>, budget: &mut Budget) -> Result<Vec<u32>> {
        let capacity = instance.containers[0].capacity;
        let mut ranked: Vec<(u32, u32)> = with_room_for(instance.shapes.len())?;
        for (shape, index) in instance.shapes.iter().zip(0..) {
            let shares = (0..D).map(|axis| shape.size[axis] as f32 / capacity[axis] as f32);
            let rank = match self {
                Self::Volume => 0.0,
                Self::Complements => return complements::arrange(instance, budget),
                Self::Side(axis) => shape.size[axis] as f32,
                Self::LongestSide => shares.fold(0.0, f32::max),
                Self::ShortestSide => shares.fold(1.0, f32::min),
                Self::SumOfSides => shares.sum(),
            };
            // Floats that are not negative are ordered as their bits are.
            ranked.push((!rank.to_bits(), index));
        }
        sort(&mut ranked, budget)?;
        let mut items: Vec<u32> = with_room_for(instance.items as usize)?;
        for (_, shape) in ranked {
            items.extend(std::iter::repeat_n(shape, instance.shapes[shape as usize].count as usize));
        }
        Ok(items)
    }
}
