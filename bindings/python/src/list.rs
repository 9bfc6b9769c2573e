//! Calls on a list of items in one size of bin.

use packing::Verifier;
use pyo3::prelude::*;

use crate::error::raise;
use crate::item::{RawItem, RawPlacement, Setting, item, placement};
use crate::spec::Spec;

#[pyfunction]
pub fn lower_bound(py: Python<'_>, spec: &Spec, setting: Setting, items: Vec<RawItem>) -> PyResult<f64> {
    let items: Vec<_> = items.into_iter().map(item).collect();
    py.detach(|| packing::lower_bound(&spec.0, &setting.bin, &items, &setting.options())).map_err(raise)
}

#[pyfunction]
pub fn verify_placements(
    py: Python<'_>,
    setting: Setting,
    short_bin: Option<Vec<u32>>,
    guillotine: bool,
    items: Vec<RawItem>,
    placements: Vec<RawPlacement>,
) -> PyResult<()> {
    let Setting { bin, padding, margin, align, up_axis } = setting;
    let mut verifier = Verifier::new(&bin).padding(padding).margin(margin).align(align);
    verifier = verifier.up_axis(up_axis).guillotine(guillotine);
    if let Some(sides) = short_bin {
        verifier = verifier.short_bin(&sides);
    }
    let items: Vec<_> = items.into_iter().map(item).collect();
    let placements: Vec<_> = placements.into_iter().map(placement).collect();
    py.detach(|| verifier.verify(&items, &placements)).map_err(raise)
}
