//! A heavy bin for a packer that turns rectangles: columns, each cut in the way that suits its width.

use super::blocks::{Block, SIDE, WorstBin};
use super::forced::Scale;
use super::rows::{Cutter, Row};
use crate::analysis::rotating::colours;
use crate::analysis::weighting::cases;
use crate::spec::rotating::Rotating;
use crate::spec::{Bins, ratio};

/// How many grains go to a side.
const GRAINS: u32 = 48;

pub(super) fn find(spec: &Rotating) -> WorstBin {
    let colours = colours(&spec.algorithm);
    let scales = colours.each_ref().map(|algorithm| Scale::new(algorithm, &Bins::Uniform, &ratio(SIDE, 1)));
    let cutter = Cutter::new(&scales[..1], SIDE, 1, GRAINS);
    let in_case = |case: usize| -> WorstBin {
        let forced = |width: u32, height: u32| -> f64 {
            let sides: [u32; 2] = [width.max(height), width.min(height)];
            let [first, second] = sides.map(|side| scales[0].type_of(side));
            let shares: [f64; 4] = spec.shares[first][second - first].map(f64::from);
            let of_way = |way: usize| -> f64 {
                let stacked = scales[0].at(sides[1 - way / 2]).weight(0);
                shares[way] * scales[way % 2].at(sides[way / 2]).weight(case) * stacked
            };
            (0..4).map(of_way).sum::<f64>() / shares.iter().sum::<f64>()
        };
        let column = |width: u32| cutter.heaviest(SIDE, cutter.lengths().map(|height| forced(width, height)));
        let (widths, _): (Row, f64) = cutter.heaviest(SIDE, cutter.lengths().map(|width| column(width).1));
        let columns = Block::default().cut(0, &widths);
        let blocks: Vec<Block> =
            columns.flat_map(|own| own.cut(1, &column(own.size[0]).0).collect::<Vec<Block>>()).collect();
        let forced_ratio = blocks.iter().map(|block| block.items() as f64 * forced(block.size[0], block.size[1])).sum();
        WorstBin { sides: vec![SIDE; 2], short_sides: None, blocks, forced_ratio }
    };
    let found = cases(&spec.algorithm).into_iter().map(in_case);
    found.max_by(|a, b| a.forced_ratio.total_cmp(&b.forced_ratio)).expect("there is always case 0")
}
