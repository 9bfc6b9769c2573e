//! Items and placements in whole numbers, read and made without running any Python code.

use packing::{Item, Placement};
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyInt, PyList, PyString, PyTuple, PyType};
use pyo3::{ffi, intern};

use crate::item::{Sides, item};

/// What is needed of a `Setting` whose lengths are the library's own.
pub struct Plain {
    pub dimensions: usize,
    pub turns: u8,
    /// The dataclass `Placement`.
    pub placement: Py<PyType>,
}

impl Plain {
    /// `None` unless it is a tuple or a list with an `int` of 32 bits for each side.
    pub fn item(&self, given: &Bound<'_, PyAny>) -> Option<Item> {
        if let Ok(list) = given.cast_exact::<PyList>() {
            return self.item(&list.to_tuple());
        }
        let given = given.cast_exact::<PyTuple>().ok().filter(|given| given.len() == self.dimensions)?;
        let mut sides = Sides::default();
        for (side, given) in sides.iter_mut().zip(given.iter_borrowed()) {
            *side = given.cast_exact::<PyInt>().ok()?.extract().ok()?;
        }
        Some(item((sides, self.turns)))
    }

    /// The placement of what [`Self::item`] has read. It is made as `object` would, since the class's own
    /// `__init__` takes ten times as long as placing.
    pub fn placement<'py>(&self, given: &Bound<'py, PyAny>, at: &Placement) -> PyResult<Bound<'py, PyAny>> {
        let py: Python<'py> = given.py();
        // SAFETY: it is a class, and the call returns a new reference or null.
        let made =
            unsafe { Bound::from_owned_ptr_or_err(py, ffi::PyType_GenericAlloc(self.placement.as_ptr().cast(), 0)) }?;
        let set = |name: &Bound<'py, PyString>, value: &Bound<'py, PyAny>| -> PyResult<()> {
            // SAFETY: all three are live objects.
            let status = unsafe { ffi::PyObject_GenericSetAttr(made.as_ptr(), name.as_ptr(), value.as_ptr()) };
            if status == 0 { Ok(()) } else { Err(PyErr::fetch(py)) }
        };
        let tuple = |sides: &Sides| PyTuple::new(py, &sides[..self.dimensions]).map(Bound::into_any);
        let is_as_given: bool = !at.rotated && given.is_exact_instance_of::<PyTuple>();
        set(intern!(py, "bin"), at.bin.into_pyobject(py)?.as_any())?;
        set(intern!(py, "position"), &tuple(&at.position)?)?;
        set(intern!(py, "size"), &if is_as_given { given.clone() } else { tuple(&at.size)? })?;
        set(intern!(py, "rotated"), PyBool::new(py, at.rotated).as_any())?;
        set(intern!(py, "short_bin"), PyBool::new(py, at.short_bin).as_any())?;
        Ok(made)
    }
}
