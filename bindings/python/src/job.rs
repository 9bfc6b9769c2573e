//! Jobs and plans, which cross as their documents.

use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use packing::Limits;
use packing::rows::{Rows, Table, notes};
use pyo3::exceptions::PyBaseException;
use pyo3::prelude::*;

use crate::error::raise;

/// How often a search takes the GIL just to look for signals.
const SIGNAL_INTERVAL: Duration = Duration::from_millis(50);

#[pyclass(frozen)]
pub struct Job(packing::Job);

#[pyclass(frozen)]
pub struct Plan(packing::Plan);

#[pymethods]
impl Job {
    #[new]
    fn new(
        py: Python<'_>,
        json: &str,
        items: Option<Table>,
        stock: Option<Table>,
        columns: Vec<String>,
        group_by: Vec<String>,
    ) -> PyResult<Self> {
        py.detach(|| Rows { items, stock, columns, group_by }.job(json)).map(Self).map_err(raise)
    }

    #[staticmethod]
    fn from_toml(py: Python<'_>, text: &str) -> PyResult<Self> {
        py.detach(|| packing::Job::from_toml(text)).map(Self).map_err(raise)
    }

    #[staticmethod]
    fn schema() -> &'static str {
        packing::Job::SCHEMA
    }

    fn to_json(&self, py: Python<'_>) -> PyResult<String> {
        py.detach(|| self.0.to_json()).map_err(raise)
    }

    fn to_toml(&self, py: Python<'_>) -> PyResult<String> {
        py.detach(|| self.0.to_toml()).map_err(raise)
    }

    fn notes(&self) -> Vec<(&'static str, &str)> {
        notes(&self.0)
    }

    /// The plan, and the exception that stopped its search, if one did.
    fn solve(
        &self,
        py: Python<'_>,
        limits: (Option<u64>, Option<f64>, usize, u64),
        progress: Option<Py<PyAny>>,
    ) -> PyResult<(Plan, Option<Py<PyBaseException>>)> {
        let mut known = Limits::new();
        (known.effort, known.seconds, known.threads, known.seed) = limits;
        let (mut raised, mut asked) = (None, Instant::now());
        let report = |done: f64| {
            if progress.is_none() && asked.elapsed() < SIGNAL_INTERVAL {
                return ControlFlow::Continue(());
            }
            // There is no interpreter to attach to if a daemon thread outlives it.
            let answer = Python::try_attach(|py| ask(py, progress.as_ref(), done)).unwrap_or(Ok(false));
            asked = Instant::now();
            match answer.map_err(|error| raised = Some(error)) {
                Ok(true) => ControlFlow::Continue(()),
                _ => ControlFlow::Break(()),
            }
        };
        match py.detach(|| self.0.solve_with_progress(&known, report)) {
            Ok(plan) => Ok((Plan(plan), raised.map(|error| error.into_value(py)))),
            Err(error) => Err(raised.unwrap_or_else(|| raise(error))),
        }
    }

    fn read_plan(&self, py: Python<'_>, text: &str) -> PyResult<Plan> {
        py.detach(|| self.0.read_plan(text)).map(Plan).map_err(raise)
    }
}

#[pymethods]
impl Plan {
    fn text(&self, py: Python<'_>, format: &str) -> PyResult<String> {
        py.detach(|| self.0.text(format.parse()?)).map_err(raise)
    }
}

#[pyfunction]
pub fn role(name: &str) -> (&'static str, &'static str) {
    packing::rows::role(name)
}

/// Runs the signal handlers and the callback, and says whether to go on.
fn ask(py: Python<'_>, progress: Option<&Py<PyAny>>, done: f64) -> PyResult<bool> {
    py.check_signals()?;
    let Some(progress) = progress else { return Ok(true) };
    let answer = progress.bind(py).call1((done,))?;
    Ok(answer.is_none() || answer.is_truthy()?)
}
