//! Inputs made for one spec, on which it comes close to its ratio.

use std::io;

use anyhow::bail;

use super::input::{Adversary, Input, Place, on_axes};
use crate::Item;
use crate::analysis::worst::{Block, WorstBin};
use crate::cli::write::ItemWriter;
use crate::spec::{Bins, Method, Spec, Symmetry};

/// An input with an optimum of so many bins, and the least multiple of its cost that the spec spends in the long run.
pub(super) fn against(spec: &Spec, bins: u64) -> anyhow::Result<(Box<dyn Adversary>, f64)> {
    if let Method::Product(product) = spec.method()
        && matches!(&product.axes[..], [only] if only.types.is_empty())
        && product.bins == Bins::Uniform
    {
        return Ok((Box::new(Alternation { bins }), 2.0));
    }
    let Some(worst) = WorstBin::find(spec.method()) else {
        bail!(
            "a worst case needs weights, and the spec's [packer] is not of kind \"product\", \"cubes\" or \"rotating\""
        );
    };
    let mut layouts = vec![worst.blocks.clone()];
    if matches!(spec.method(), Method::Product(product) if product.symmetry == Symmetry::Random) {
        layouts.push(worst.blocks.iter().copied().map(Block::transposed).collect());
    }
    let forced_ratio = worst.forced_ratio;
    Ok((Box::new(Copies { worst, layouts, bins }), forced_ratio))
}

/// Bins that take their layouts in turn. The item file has a row for each block of each layout in use.
struct Copies {
    worst: WorstBin,
    layouts: Vec<Vec<Block>>,
    bins: u64,
}

impl Input for Copies {
    fn bin(&self) -> Vec<u32> {
        self.worst.sides.clone()
    }

    fn count(&self) -> u64 {
        self.bins.saturating_mul(self.worst.items())
    }

    fn write_items(&self, items: &mut ItemWriter) -> io::Result<()> {
        for (layout, first_bin) in self.layouts.iter().zip(0..self.bins) {
            let copies = (self.bins - first_bin).div_ceil(self.layouts.len() as u64);
            layout.iter().try_for_each(|block| items.item(&Item::new(block.size), block.items() * copies))?;
        }
        Ok(())
    }
}

impl Adversary for Copies {
    fn optimum(&self) -> u64 {
        self.bins
    }

    fn short_bin(&self) -> Option<&[u32]> {
        self.worst.short_sides.as_deref()
    }

    fn fill(&self, bin: u64, place: &mut Place) -> io::Result<()> {
        let layout = bin % self.layouts.len() as u64;
        for (block, row) in self.layouts[layout as usize].iter().zip(layout * self.worst.blocks.len() as u64..) {
            for number in 0..block.items() as u32 {
                let index = |axis: usize| number / block.counts[..axis].iter().product::<u32>() % block.counts[axis];
                let corner =
                    on_axes(self.worst.sides.len(), |axis| block.corner[axis] + index(axis) * block.size[axis]);
                place(row, corner, block.size)?;
            }
        }
        Ok(())
    }
}

/// For Next Fit, whose cost depends on the order alone: a whole bin's length between any two specks.
struct Alternation {
    bins: u64,
}

impl Alternation {
    /// It holds a speck for each bin of the longest input.
    const SIDE: u32 = 1_000_000_000;
}

impl Input for Alternation {
    fn bin(&self) -> Vec<u32> {
        vec![Self::SIDE]
    }

    fn count(&self) -> u64 {
        self.bins.saturating_mul(2).saturating_sub(1)
    }

    fn write_items(&self, items: &mut ItemWriter) -> io::Result<()> {
        (0..self.count()).try_for_each(|row| items.item(&Item::new([if row % 2 == 0 { 1 } else { Self::SIDE }]), 1))
    }
}

impl Adversary for Alternation {
    fn optimum(&self) -> u64 {
        self.bins
    }

    /// Bin 0 has the specks.
    fn fill(&self, bin: u64, place: &mut Place) -> io::Result<()> {
        match bin {
            0 => (0..self.bins).try_for_each(|speck| place(2 * speck, [speck as u32, 0, 0, 0], [1, 0, 0, 0])),
            _ => place(2 * bin - 1, [0; 4], [Self::SIDE, 0, 0, 0]),
        }
    }
}
