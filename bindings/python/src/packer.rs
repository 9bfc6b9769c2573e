//! The online packer.

use std::mem::MaybeUninit;
use std::sync::{Mutex, MutexGuard};

use packing::Placement;
use pyo3::buffer::PyBuffer;
use pyo3::prelude::*;
use pyo3::sync::MutexExt;
use pyo3::types::PyType;

use crate::batch::{Table, place_table};
use crate::error::{exception, raise, unbroken};
use crate::item::{RawItem, RawPlacement, Setting, item, raw_placement};
use crate::plain::Plain;
use crate::spec::Spec;

#[pyclass(frozen)]
pub struct Packer(Mutex<packing::Packer>, Option<Plain>);

impl Packer {
    fn lock(&self, py: Python<'_>) -> PyResult<MutexGuard<'_, packing::Packer>> {
        unbroken(self.0.lock_py_attached(py))
    }
}

#[pymethods]
impl Packer {
    /// `plain` has the turns of an item and the class of a placement, if the caller's lengths need no scaling.
    #[new]
    fn new(
        spec: &Spec,
        setting: Setting,
        seed: u64,
        closed_bins: bool,
        lower_bound: bool,
        plain: Option<(u8, Py<PyType>)>,
    ) -> PyResult<Self> {
        let options = setting.options().seed(seed).track_closed_bins(closed_bins).track_lower_bound(lower_bound);
        let packer = packing::Packer::new(&spec.0, &setting.bin, &options).map_err(raise)?;
        let plain = plain.map(|(turns, placement)| Plain { dimensions: setting.bin.len(), turns, placement });
        Ok(Self(Mutex::new(packer), plain))
    }

    /// Places an item that is only its sides, in whole numbers. For any other it does nothing, and returns `None`.
    #[pyo3(signature = (given, /))]
    fn place_plain<'py>(&self, given: &Bound<'py, PyAny>) -> PyResult<Option<Bound<'py, PyAny>>> {
        let Some(plain) = &self.1 else { return Ok(None) };
        let Some(item) = plain.item(given) else { return Ok(None) };
        let outcome = self.lock(given.py())?.place(item);
        plain.placement(given, &outcome.map_err(raise)?).map(Some)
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
