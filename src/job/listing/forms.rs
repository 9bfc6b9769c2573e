//! The objects of a packing in JSON.

use serde::Deserialize;
use serde_json::value::RawValue;

use crate::job::read::json::List;

/// Another tool may use the names of the raw fields for something else, which then claims nothing.
#[derive(Deserialize)]
pub(super) struct Whole<'a> {
    #[serde(borrow)]
    pub(super) placements: Option<List<'a>>,
    pub(super) layouts: Option<&'a RawValue>,
    pub(super) unplaced: Option<&'a RawValue>,
    pub(super) materials: Option<&'a RawValue>,
}

#[derive(Deserialize)]
#[serde(expecting = "a placement")]
pub(super) struct Placement<'a> {
    #[serde(borrow)]
    pub(super) id: Option<&'a RawValue>,
    pub(super) bin: Option<&'a RawValue>,
    pub(super) position: List<'a>,
    pub(super) size: Option<List<'a>>,
    pub(super) bin_size: Option<List<'a>>,
    pub(super) rotated: Option<bool>,
    pub(super) stock: Option<&'a RawValue>,
    pub(super) material: Option<&'a RawValue>,
    pub(super) line: Option<&'a RawValue>,
    pub(super) order: Option<&'a RawValue>,
    pub(super) finished_size: Option<&'a RawValue>,
    pub(super) bands: Option<&'a RawValue>,
    pub(super) grain: Option<&'a RawValue>,
}

#[derive(Deserialize)]
#[serde(expecting = "a layout")]
pub(super) struct Layout<'a> {
    pub(super) first_bin: u64,
    pub(super) repeats: u64,
    #[serde(borrow)]
    pub(super) bin_size: Option<List<'a>>,
    pub(super) stock: Option<usize>,
    pub(super) material: Option<String>,
    pub(super) cost: Option<f64>,
    pub(super) weight: Option<f64>,
    pub(super) gross_weight: Option<f64>,
    pub(super) centre_of_gravity: Option<Vec<f64>>,
    pub(super) items: List<'a>,
    pub(super) cuts: Option<List<'a>>,
    pub(super) offcuts: Option<List<'a>>,
    pub(super) cut_length: Option<&'a RawValue>,
    pub(super) turns: Option<&'a RawValue>,
    pub(super) grain: Option<&'a RawValue>,
    pub(super) trim: Option<&'a RawValue>,
}

#[derive(Deserialize)]
#[serde(expecting = "a cut")]
pub(super) struct Cut<'a> {
    #[serde(borrow)]
    pub(super) piece: Region<'a>,
    pub(super) axis: usize,
    pub(super) position: &'a RawValue,
    pub(super) kerf: &'a RawValue,
    pub(super) stage: u32,
}

#[derive(Deserialize)]
#[serde(expecting = "a position and a size")]
pub(super) struct Region<'a> {
    #[serde(borrow)]
    pub(super) position: List<'a>,
    pub(super) size: List<'a>,
}

#[derive(Deserialize)]
pub(super) struct LeftOut<'a> {
    #[serde(borrow)]
    pub(super) id: &'a RawValue,
    pub(super) count: Option<u64>,
    pub(super) line: Option<u64>,
    pub(super) reason: Option<&'a RawValue>,
}
