//! A product's `hints` table: choices that help the analyser, and never change the packing.

use std::sync::Arc;

use super::document::Table;
use super::model::Algorithm;
use crate::error::Result;

#[derive(Clone, Debug, Default)]
pub(crate) struct Hints {}

impl Hints {
    pub(super) fn read(table: &Table, _axes: &[Arc<Algorithm>]) -> Result<Self> {
        table.allow(&[])?;
        Ok(Self {})
    }
}
