//! Exact scaling, for packers. Numbers come as text.

use packing::ErrorKind;
use packing::units::{Flaw, Length, Measure, Notation, Scale};
use pyo3::prelude::*;

use crate::error::exception;

fn read(text: &str) -> Result<Measure, Flaw> {
    Measure::parse(text, Notation::Usual)
}

fn length(text: &str) -> Result<(Length, bool), Flaw> {
    read(text).and_then(|measure| Ok((measure.value.try_into()?, measure.is_rounded)))
}

fn refuse(text: &str, flaw: Flaw) -> PyErr {
    exception(ErrorKind::InvalidArgument, &format!("{text} {flaw}"), None)
}

/// The numerator and the denominator, and whether the noise of floating point was taken off.
#[pyfunction]
pub fn read_length(text: &str) -> PyResult<(u32, u32, bool)> {
    let (length, is_rounded) = length(text).map_err(|flaw| refuse(text, flaw))?;
    Ok((length.numerator, length.denominator, is_rounded))
}

/// The steps to the unit, if 32 bits hold these lengths. It passes over what `read_length` refuses.
#[pyfunction]
pub fn choose_steps(lengths: Vec<String>, padding: &str) -> Option<u32> {
    let known = |text: &str| length(text).map_or(Length::ZERO, |(length, _)| length);
    Scale::for_lengths(lengths.iter().map(|text| known(text)), known(padding)).map(Scale::steps)
}
