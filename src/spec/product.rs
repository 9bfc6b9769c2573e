//! The `product` packer's table, and `[bins]`.

use std::sync::Arc;

use num_traits::{Signed, Zero};

use super::context::Context;
use super::document::{Table, Value};
use super::hints::Hints;
use super::model::{Algorithm, Bins, Product, Rational, Symmetry, ratio};
use crate::error::Result;
use crate::model::item::MAX_DIMENSIONS;

/// The smallest δ is one over this. A packer's tables grow as 1/δ.
const FINEST_CLASS_STEP: u32 = 1_000_000;

/// Reads `[bins]`. A short bin's axis is 0 until a product says otherwise.
pub(super) fn read_bins(table: &Table) -> Result<Bins> {
    table.allow(&["kind", "z"])?;
    let two_sized = table.require("kind")?.choice(&[("two-sized", true), ("augmented", false)])?;
    let z = table.require("z")?;
    Ok(if two_sized {
        let scale = z.number_where("z must be above 0 and below 1", |z| z.is_positive() && *z < ratio(1, 1))?;
        Bins::TwoSized { axis: 0, scale }
    } else {
        Bins::Augmented {
            scale: z.number_where("z must be from 1 to 1000", |z| (ratio(1, 1)..=ratio(1000, 1)).contains(z))?,
        }
    })
}

pub(super) fn read(table: &Table, context: &Context) -> Result<Product> {
    table.allow(&["kind", "axes", "symmetry", "class_step", "hints"])?;
    let listed = table.require("axes")?;
    let names = listed.array()?;
    if !(1..=MAX_DIMENSIONS).contains(&names.len()) {
        return Err(listed.error(format!("a product has 1 to {MAX_DIMENSIONS} axes")));
    }
    let mut axes: Vec<Arc<Algorithm>> = Vec::new();
    for name in &names {
        let (algorithm, variable) = context.algorithm(name)?;
        if matches!(context.bins, Bins::TwoSized { .. }) && variable != axes.is_empty() {
            return Err(name.error("with two sizes of bin, the first of the axes, and no other, is variable-harmonic"));
        }
        axes.push(algorithm);
    }

    let symmetry: Symmetry = match table.get("symmetry") {
        Some(value) => read_symmetry(&value, axes.len(), &context.bins)?,
        None => Symmetry::None,
    };
    let mut bins = context.bins.clone();
    if let Bins::TwoSized { axis, .. } = &mut bins {
        *axis = usize::from(symmetry == Symmetry::Transposed);
    }

    let given = read_class_step(table)?;
    let class_step: Rational = if axes.len() == 1 { Rational::zero() } else { given };

    let hints: Hints = match table.get("hints") {
        Some(value) => Hints::read(&value.table()?, &axes)?,
        None => Hints::default(),
    };
    Ok(Product { axes, symmetry, class_step, bins, hints })
}

pub(super) fn read_class_step(table: &Table) -> Result<Rational> {
    let rule = format!("class_step must be at least 1/{FINEST_CLASS_STEP} and below 1");
    let in_range = |step: &Rational| -> bool { (ratio(1, FINEST_CLASS_STEP)..ratio(1, 1)).contains(step) };
    table.get("class_step").map_or(Ok(ratio(1, 1000)), |step| step.number_where(&rule, in_range))
}

fn read_symmetry(value: &Value, axes: usize, bins: &Bins) -> Result<Symmetry> {
    let symmetry: Symmetry = value.choice(&[
        ("none", Symmetry::None),
        ("transposed", Symmetry::Transposed),
        ("random", Symmetry::Random),
        ("balanced", Symmetry::Balanced),
    ])?;
    if axes == 1 && symmetry != Symmetry::None {
        return Err(value.error("a symmetry swaps x and y, so it needs at least two axes"));
    }
    if matches!(bins, Bins::TwoSized { .. }) && matches!(symmetry, Symmetry::Random | Symmetry::Balanced) {
        return Err(value.error("a short bin is short on one fixed axis, so use \"none\" or \"transposed\""));
    }
    Ok(symmetry)
}
