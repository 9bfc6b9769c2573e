//! Specs, and what is proved of them.

use std::path::PathBuf;

use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::error::raise;

#[pyclass(frozen)]
pub struct Spec(pub packing::Spec);

#[pymethods]
impl Spec {
    #[staticmethod]
    fn names() -> Vec<&'static str> {
        packing::Spec::names().collect()
    }

    #[staticmethod]
    fn from_name(name: &str) -> PyResult<Self> {
        packing::Spec::from_name(name).map(Self).map_err(raise)
    }

    #[staticmethod]
    fn from_file(py: Python<'_>, path: PathBuf) -> PyResult<Self> {
        py.detach(|| packing::Spec::from_file(path)).map(Self).map_err(raise)
    }

    #[staticmethod]
    fn from_toml(text: &str) -> PyResult<Self> {
        packing::Spec::from_toml(text).map(Self).map_err(raise)
    }

    fn name(&self) -> Option<&'static str> {
        self.0.name()
    }

    fn to_toml(&self) -> &str {
        self.0.to_toml()
    }

    fn description(&self) -> &str {
        self.0.description()
    }

    fn dimensions(&self) -> &[usize] {
        self.0.dimensions()
    }

    fn is_offline(&self) -> bool {
        self.0.is_offline()
    }

    fn analyze<'py>(&self, py: Python<'py>, dimensions: Option<usize>) -> PyResult<Bound<'py, PyDict>> {
        let analysis = py.detach(|| packing::analyze(&self.0, dimensions)).map_err(raise)?;
        let fields = PyDict::new(py);
        fields.set_item("dimensions", analysis.dimensions())?;
        fields.set_item("ratio", analysis.ratio())?;
        fields.set_item("additive", analysis.additive())?;
        fields.set_item("base_ratio", analysis.base_ratio())?;
        fields.set_item("base_ratio_exact", analysis.base_ratio_exact())?;
        fields.set_item("squares_ratio", analysis.squares_ratio())?;
        fields.set_item("single_run_ratio", analysis.single_run_ratio())?;
        fields.set_item("cut_short", analysis.is_cut_short())?;
        fields.set_item("conditions", analysis.conditions())?;
        fields.set_item("worst_bins", analysis.worst_bins())?;
        fields.set_item("text", analysis.to_string())?;
        fields.set_item("json", analysis.to_json())?;
        Ok(fields)
    }
}

#[pyfunction]
pub fn online_bounds(py: Python<'_>, dimensions: usize, phases: usize) -> PyResult<(f64, f64, String, String)> {
    let bounds = py.detach(|| packing::online_bounds(dimensions, phases)).map_err(raise)?;
    Ok((bounds.bounded_space, bounds.unbounded_space, bounds.bounded_space_exact, bounds.unbounded_space_exact))
}
