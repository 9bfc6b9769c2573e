//! The table of kind `cubes`: squares or cubes in a bin of the same shape.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::context::Context;
use super::document::Table;
use super::hints::read_mixes;
use super::model::{Algorithm, Rational, ratio};
use crate::error::Result;

/// The analyser's linear programs have a variable for each type.
pub(crate) const MAX_TYPES: usize = 250;
/// The smallest ε is one over this, so that the cells of a bin can be numbered in 31 bits.
pub(crate) const MAX_PER_SIDE: u32 = 1000;

/// Super Harmonic with grids for groups. Blue items fill a grid from the near corner, and red ones the γ layers of a
/// grid that lie along the far walls. An item up to ε takes a part of the cell that it would take if it were doubled
/// until it passed ε.
#[derive(Clone, Debug)]
pub(crate) struct Cubes {
    /// 2 or 3.
    pub(crate) dimensions: usize,
    /// It has no red sand, and ε is at most 1/2.
    pub(crate) algorithm: Arc<Algorithm>,
    /// The analyser's y, by case.
    pub(crate) mixes: BTreeMap<usize, Rational>,
}

impl Cubes {
    pub(super) fn read(table: &Table, context: &Context) -> Result<Self> {
        table.allow(&["kind", "dimensions", "algorithm", "hints"])?;
        let dimensions = table.require("dimensions")?.integer(2..=3)? as usize;
        let name = table.require("algorithm")?;
        let algorithm = context.with_types(&name, MAX_TYPES)?;
        if algorithm.epsilon < ratio(1, MAX_PER_SIDE) {
            return Err(name.error(format!("its epsilon must be at least 1/{MAX_PER_SIDE}")));
        }
        if algorithm.sand_space().is_some() {
            return Err(name.error("it must have no red_sand: a small item has the colour of the cell that it shares"));
        }
        let mut mixes: BTreeMap<usize, Rational> = BTreeMap::new();
        if let Some(hints) = table.get("hints").map(|hints| hints.table()).transpose()? {
            hints.allow(&["y"])?;
            mixes = read_mixes(&hints, &algorithm)?;
        }
        Ok(Self { dimensions, algorithm, mixes })
    }
}

/// The cells of a blue group and of a red one, for β items to a side and γ red layers.
pub(crate) fn cells_per_group(per_side: u32, red_layers: u32, dimensions: usize) -> [u32; 2] {
    let [all, inner] = [per_side, per_side - red_layers].map(|side| side.pow(dimensions as u32));
    [all, all - inner]
}
