//! The online packer.

use std::mem::MaybeUninit;
use std::sync::{Mutex, MutexGuard};

use packing::Placement;
use pyo3::buffer::PyBuffer;
use pyo3::prelude::*;
use pyo3::sync::MutexExt;

use crate::batch::{Table, place_table};
use crate::error::{exception, raise, unbroken};
use crate::item::{RawItem, RawPlacement, Setting, item, raw_placement};
use crate::spec::Spec;

#[pyclass(frozen)]
pub struct Packer(Mutex<packing::Packer>);

impl Packer {
    fn lock(&self, py: Python<'_>) -> PyResult<MutexGuard<'_, packing::Packer>> {
        unbroken(self.0.lock_py_attached(py))
    }
}

#[pymethods]
impl Packer {
    #[new]
    fn new(spec: &Spec, setting: Setting, seed: u64, closed_bins: bool, lower_bound: bool) -> PyResult<Self> {
        let options = setting.options().seed(seed).track_closed_bins(closed_bins).track_lower_bound(lower_bound);
        packing::Packer::new(&spec.0, &setting.bin, &options).map(Mutex::new).map(Self).map_err(raise)
    }

    fn place(&self, py: Python<'_>, raw: RawItem) -> PyResult<RawPlacement> {
        let outcome = self.lock(py)?.place(item(raw));
        outcome.map(raw_placement).map_err(raise)
    }

    /// Writes a `packing_placement` for each row to `output`. The error's `item` is how many were placed.
    fn place_many(&self, py: Python<'_>, table: Table, output: PyBuffer<u8>) -> PyResult<()> {
        let (slots, rows) = (output.buf_ptr().cast::<MaybeUninit<Placement>>(), table.rows());
        if rows == 0 {
            return Ok(());
        }
        assert!(!output.readonly() && output.is_c_contiguous() && slots.is_aligned());
        assert!(rows <= output.len_bytes() / size_of::<Placement>());
        // SAFETY: the buffer is held until the call returns, and has just been checked.
        let slots = unsafe { std::slice::from_raw_parts_mut(slots, rows) };
        let outcome =
            py.detach(|| unbroken(self.0.lock()).map(|mut packer| place_table(&mut packer, &table, slots)))?;
        outcome.map_err(|refusal| exception(refusal.kind, &refusal.message, Some(refusal.row)))
    }

    fn take_closed_bins(&self, py: Python<'_>) -> PyResult<Vec<u64>> {
        let outcome = self.lock(py)?.take_closed_bins();
        outcome.map_err(raise)
    }

    fn flush(&self, py: Python<'_>) -> PyResult<()> {
        self.lock(py).map(|mut packer| packer.flush())
    }

    /// The items, the bins, the cost, the utilisation and the lower bound.
    fn summary(&self, py: Python<'_>) -> PyResult<(u64, u64, f64, f64, Option<f64>)> {
        let summary = py.detach(|| unbroken(self.0.lock()).map(|packer| packer.summary()))?;
        let packing::Summary { items, bins, cost, utilisation, lower_bound, .. } = summary;
        Ok((items, bins, cost, utilisation, lower_bound))
    }

    fn bin_size(&self, py: Python<'_>, short_bin: bool) -> PyResult<Vec<u32>> {
        Ok(self.lock(py)?.bin_size(short_bin).to_vec())
    }
}
