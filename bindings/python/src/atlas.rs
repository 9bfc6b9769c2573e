//! Pages in which items come and go.

use std::sync::{Mutex, MutexGuard};

use packing::{AtlasId, AtlasMove};
use pyo3::prelude::*;
use pyo3::sync::MutexExt;

use crate::error::{raise, unbroken};
use crate::item::{RawItem, RawPlacement, Setting, item, raw_placement};
use crate::spec::Spec;

/// The id, and the placements before and after.
type RawMove = (u64, RawPlacement, RawPlacement);

#[pyclass(frozen)]
pub struct Atlas(Mutex<packing::Atlas>);

impl Atlas {
    fn lock(&self, py: Python<'_>) -> PyResult<MutexGuard<'_, packing::Atlas>> {
        unbroken(self.0.lock_py_attached(py))
    }

    /// Runs a call that moves items, while other Python threads run.
    fn rearrange(
        &self,
        py: Python<'_>,
        call: impl FnOnce(&mut packing::Atlas) -> packing::Result<Option<Vec<AtlasMove>>> + Send,
    ) -> PyResult<Option<Vec<RawMove>>> {
        let outcome = py.detach(|| unbroken(self.0.lock()).map(|mut atlas| call(&mut atlas)))?;
        let raw = |moved: AtlasMove| (moved.id.0, raw_placement(moved.from), raw_placement(moved.to));
        Ok(outcome.map_err(raise)?.map(|moves| moves.into_iter().map(raw).collect()))
    }
}

#[pymethods]
impl Atlas {
    #[new]
    fn new(spec: &Spec, page: [u32; 2], max_pages: u64, setting: Setting) -> PyResult<Self> {
        packing::Atlas::new(&spec.0, page, max_pages, &setting.options()).map(Mutex::new).map(Self).map_err(raise)
    }

    fn insert(&self, py: Python<'_>, raw: RawItem) -> PyResult<Option<(u64, RawPlacement)>> {
        let outcome = self.lock(py)?.insert(item(raw));
        Ok(outcome.map_err(raise)?.map(|(id, at)| (id.0, raw_placement(at))))
    }

    fn remove(&self, py: Python<'_>, id: u64) -> PyResult<RawPlacement> {
        let outcome = self.lock(py)?.remove(AtlasId(id));
        outcome.map(raw_placement).map_err(raise)
    }

    fn placement(&self, py: Python<'_>, id: u64) -> PyResult<RawPlacement> {
        let outcome = self.lock(py)?.placement(AtlasId(id));
        outcome.map(raw_placement).map_err(raise)
    }

    fn items(&self, py: Python<'_>) -> PyResult<Vec<(u64, RawPlacement)>> {
        Ok(self.lock(py)?.items().into_iter().map(|(id, at)| (id.0, raw_placement(at))).collect())
    }

    fn item_count(&self, py: Python<'_>) -> PyResult<u64> {
        Ok(self.lock(py)?.item_count())
    }

    fn clear(&self, py: Python<'_>) -> PyResult<()> {
        self.lock(py).map(|mut atlas| atlas.clear())
    }

    fn grow(&self, py: Python<'_>, page: [u32; 2]) -> PyResult<()> {
        let outcome = self.lock(py)?.grow(page);
        outcome.map_err(raise)
    }

    fn page_size(&self, py: Python<'_>) -> PyResult<(u32, u32)> {
        Ok(self.lock(py)?.page_size().into())
    }

    fn page_count(&self, py: Python<'_>) -> PyResult<u64> {
        Ok(self.lock(py)?.page_count())
    }

    fn page(&self, py: Python<'_>, index: u64) -> PyResult<(u64, f64, (u32, u32))> {
        let outcome = self.lock(py)?.page(index);
        outcome.map(|page| (page.items, page.fill, page.extent.into())).map_err(raise)
    }

    fn take_emptied_pages(&self, py: Python<'_>) -> PyResult<Vec<u64>> {
        let mut atlas = self.lock(py)?;
        Ok(std::iter::from_fn(|| atlas.take_emptied_page()).collect())
    }

    fn reserve(&self, py: Python<'_>, page: u64, position: [u32; 2], size: [u32; 2]) -> PyResult<Option<u64>> {
        let outcome = self.lock(py)?.reserve(page, position, size);
        Ok(outcome.map_err(raise)?.map(|id| id.0))
    }

    fn repack(&self, py: Python<'_>, room_for: Option<RawItem>, limit: Option<u64>) -> PyResult<Option<Vec<RawMove>>> {
        self.rearrange(py, |atlas| match limit {
            Some(limit) => atlas.repack_within(room_for.map(item), limit),
            None => atlas.repack(room_for.map(item)),
        })
    }

    fn shrink(&self, py: Python<'_>, page: [u32; 2]) -> PyResult<Option<Vec<RawMove>>> {
        self.rearrange(py, |atlas| atlas.shrink(page))
    }

    fn copy(&self, py: Python<'_>) -> PyResult<Self> {
        Ok(Self(Mutex::new(self.lock(py)?.clone())))
    }

    fn save(&self, py: Python<'_>) -> PyResult<Vec<u8>> {
        Ok(self.lock(py)?.save())
    }

    #[staticmethod]
    fn restore(py: Python<'_>, data: &[u8]) -> PyResult<Self> {
        py.detach(|| packing::Atlas::restore(data)).map(Mutex::new).map(Self).map_err(raise)
    }
}
