//! The order in which the copies are loaded, and its changes.

use rand::RngExt;

use crate::geometry::grid::volume;
use crate::offline::instance::Instance;
use crate::offline::search::strategy::Random;
use crate::ranking::{falling, sort_by};

/// One copy's turn: the orientation and the bin that it tries first.
#[derive(Clone, Copy)]
pub(super) struct Gene {
    pub(super) shape: u32,
    pub(super) orientation: u8,
    pub(super) bin: u16,
}

/// How the bins are loaded.
#[derive(Clone, Default)]
pub(super) struct Order {
    pub(super) genes: Vec<Gene>,
    /// Whether the floor is covered first, and not the far wall.
    pub(super) is_layered: bool,
    /// The share of the length that stays free at the far wall, for the balance.
    pub(super) setback: f64,
    /// The share of what a box may carry that those under it should be able to carry too.
    pub(super) reserve: f64,
}

impl Order {
    /// The last stop first, and then the strongest or the largest, in one of several senses.
    pub(super) fn new<const D: usize>(instance: &Instance<D>, bins: usize, random: &mut Random) -> Self {
        let (style, noise) = (random.random_range(0..3_u32), random.random::<f64>() * random.random::<f64>());
        let mut shapes = Vec::from_iter(instance.shapes.iter().zip(0..));
        sort_by(&mut shapes, |(shape, _)| {
            // By itself, for its own weight, or for its base.
            let base = volume(&shape.size) / f64::from(shape.size[instance.rules.up.unwrap_or(0)]);
            let unit = [1.0, shape.weight as f64 + 1.0, base][style as usize];
            let strength = ((shape.max_load as f64).min(1e12) + shape.weight as f64 + 1.0) / unit;
            let size =
                if style == 0 { shape.size.into_iter().max().map_or(0.0, f64::from) } else { volume(&shape.size) };
            let rank = if instance.rules.max_load.is_some() { strength } else { size };
            u128::from(!shape.stop) << 65
                | u128::from(shape.fragile) << 64
                | falling(rank * (1.0 + noise * random.random::<f64>()))
        });
        let (count, spreads) = (bins.max(1) as u16, instance.rules.max_load.is_some());
        let mut order = Self::default();
        for (shape, index) in shapes {
            let orientation = if random.random_ratio(1, 3) { random.random() } else { 0 };
            let gene =
                |_| Gene { shape: index, orientation, bin: if spreads { random.random_range(0..count) } else { 0 } };
            order.genes.extend((0..shape.count).map(gene));
        }
        order.is_layered = instance.rules.stop.is_none() && random.random_ratio(3, 4);
        order.reserve = if spreads && random.random_ratio(3, 4) { 0.6 + 0.4 * random.random::<f64>() } else { 0.0 };
        order.setback = if instance.rules.balance.is_some() && random.random_ratio(1, 2) {
            random.random::<f64>() / 2.0
        } else {
            0.0
        };
        order
    }

    /// The order with a small change, which leaves the stops in their turn. `missed` are the turns that found no place.
    pub(super) fn changed<const D: usize>(
        &self,
        instance: &Instance<D>,
        bins: usize,
        missed: &[usize],
        random: &mut Random,
    ) -> Self {
        let mut order = self.clone();
        let mut draw = |count: usize| random.random_range(0..count as u32) as usize;
        let genes = &mut order.genes[..];
        for _ in 0..1 + draw(3) / 2 {
            let turn = if missed.is_empty() || draw(4) > 0 { draw(genes.len()) } else { missed[draw(missed.len())] };
            let later = |gene: &Gene| {
                instance.shapes[gene.shape as usize].stop.cmp(&instance.shapes[genes[turn].shape as usize].stop)
            };
            let (first, end) =
                (genes.partition_point(|it| later(it).is_gt()), genes.partition_point(|it| later(it).is_ge()));
            let reach = if draw(2) == 0 { 6 } else { genes.len() };
            let (first, end) = (first.max(turn.saturating_sub(reach)), end.min(turn + reach));
            let (other, Gene { shape, orientation, .. }) = (first + draw(end - first), genes[turn]);
            match draw(if bins > 1 { 7 } else { 5 }) {
                0 => genes.swap(turn, other),
                1 if other < turn => genes[other..=turn].rotate_right(1),
                1 | 2 => genes[turn.min(other)..=turn.max(other)].rotate_left(1),
                3 => genes[turn].orientation = orientation.wrapping_add(1),
                4 => genes[turn.min(other)..=turn.max(other)]
                    .iter_mut()
                    .filter(|it| it.shape == shape)
                    .for_each(|it| it.orientation = orientation.wrapping_add(1)),
                _ => genes[turn].bin = draw(bins) as u16,
            }
        }
        if order.setback > 0.0 && draw(4) == 0 {
            order.setback = (order.setback * (0.7 + 0.6 * random.random::<f64>())).min(0.5);
        }
        order
    }
}
