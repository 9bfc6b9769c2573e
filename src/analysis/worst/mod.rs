//! A full bin whose copies force a packer to spend nearly what its ratio allows.
//!
//! The search is in doubles, and proves nothing. Except for cubes, the bin is cut in whole numbers with no room
//! left over, so its volume shows that no packing of its copies costs less.

mod blocks;
mod columns;
mod cubes;
mod forced;
mod rotating;
mod rows;

use num_traits::{One, ToPrimitive};

use super::numbers::nearest;
use super::proof::capacity;
use crate::spec::{Bins, Method, Product, Rational, Symmetry, ratio};
use blocks::SIDE;
pub(crate) use blocks::{Block, WorstBin};
use columns::{Columns, heaviest_row};
use forced::{Scale, whole};
use rows::{Cutter, Row};

/// How finely to cut, in grains to a side. Finer cuts force a little more with many more items.
const GRAINS: [u32; 5] = [8, 24, 64, 256, 1024];
/// The share of the weight that a finer cut must gain.
const WORTHWHILE: f64 = 5e-4;
/// A finer cut may have this many items in the bin.
const MOST_ITEMS: u64 = 5000;

impl WorstBin {
    /// `None` for a kind of packer that has no weights of its own.
    pub(crate) fn find(method: &Method) -> Option<Self> {
        match method {
            Method::Product(product) => Some(Self::of_product(product)),
            Method::Cubes(spec) if spec.dimensions == 2 => Some(cubes::find::<2>(spec)),
            Method::Cubes(spec) => Some(cubes::find::<3>(spec)),
            Method::Rotating(spec) => Some(rotating::find(spec)),
            _ => None,
        }
    }

    fn of_product(product: &Product) -> Self {
        let stretch = capacity(&product.bins).recip();
        let (side, short_side) = match &product.bins {
            // Volume shows that short bins are optimal only if they are exactly z times as long.
            Bins::TwoSized { scale, .. } if *scale.denom() <= SIDE.into() => {
                let side = SIDE - SIDE % scale.denom().to_u32().expect("it is at most the side");
                (side, Some(whole(&(scale * ratio(side, 1))) as u32))
            }
            _ => (whole(&(ratio(SIDE, 1) / &stretch)) as u32, None),
        };
        let packed_side: Rational = &stretch * ratio(side, 1);
        let scales: Vec<Scale> =
            product.axes.iter().map(|axis| Scale::new(axis, &product.bins, &packed_side)).collect();

        let mut best: Option<Self> = None;
        for grains in GRAINS {
            let cutter = Cutter::new(&scales, side, whole(&stretch), grains);
            for width in [Some(side), short_side].into_iter().flatten() {
                let next = Self::cut(product, &scales, &cutter, [width, side]);
                let is_better = |best: &Self| next.forced_ratio > best.forced_ratio * (1.0 + WORTHWHILE);
                if best.as_ref().is_none_or(|best| is_better(best) && next.items() <= MOST_ITEMS) {
                    best = Some(next);
                }
            }
        }
        best.expect("the coarsest cut is always kept")
    }

    pub(crate) fn items(&self) -> u64 {
        self.blocks.iter().map(Block::items).sum()
    }

    /// The bin is `width` long where the first algorithm runs, and `side` long on the other axes.
    fn cut(product: &Product, scales: &[Scale], cutter: &Cutter, [width, side]: [u32; 2]) -> Self {
        let paired = matches!(product.symmetry, Symmetry::Random | Symmetry::Balanced);
        let (mut blocks, mut weight): (Vec<Block>, f64) = if paired {
            let Columns { widths, heights, weight } =
                columns::heaviest(cutter, [&scales[0], &scales[1]], side, product.symmetry);
            let columns = Block::default().cut(0, &widths).zip(&heights);
            (columns.flat_map(|(column, heights)| column.cut(1, heights)).collect(), weight)
        } else {
            (vec![Block::default()], 1.0)
        };
        for (axis, scale) in scales.iter().enumerate().skip(if paired { 2 } else { 0 }) {
            let (row, factor, _): (Row, f64, usize) = heaviest_row(cutter, scale, if axis == 0 { width } else { side });
            blocks = blocks.iter().flat_map(|block| block.cut(axis, &row)).collect();
            weight *= factor;
        }

        let sides = vec![side; scales.len()];
        let mut own_sides = sides.clone();
        own_sides[usize::from(product.symmetry == Symmetry::Transposed)] = width;
        if product.symmetry == Symmetry::Transposed {
            blocks = blocks.into_iter().map(Block::transposed).collect();
        }
        let cost = ratio(width, side);
        Self {
            sides,
            short_sides: (!cost.is_one()).then_some(own_sides),
            blocks,
            forced_ratio: weight / nearest(&cost),
        }
    }
}
