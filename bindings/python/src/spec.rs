//! Specs, and what is proved of them.

use std::path::PathBuf;

use pyo3::prelude::*;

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

    /// The JSON, the report and the worst bins.
    fn analyze(&self, py: Python<'_>, dimensions: Option<usize>) -> PyResult<(String, String, Vec<String>)> {
        let analysis = py.detach(|| packing::analyze(&self.0, dimensions)).map_err(raise)?;
        Ok((analysis.to_json(), analysis.to_string(), analysis.worst_bins().to_vec()))
    }
}

#[pyfunction]
pub fn online_bounds(py: Python<'_>, dimensions: usize, phases: usize) -> PyResult<(f64, f64, String, String)> {
    let bounds = py.detach(|| packing::online_bounds(dimensions, phases)).map_err(raise)?;
    Ok((bounds.bounded_space, bounds.unbounded_space, bounds.bounded_space_exact, bounds.unbounded_space_exact))
}
