//! The `square-scheme` packer's table.

use super::document::Table;
use crate::error::Result;

#[derive(Clone, Debug)]
pub(crate) struct SquareScheme {}

impl SquareScheme {
    pub(super) fn read(table: &Table) -> Result<Self> {
        table.allow(&["kind"])?;
        Ok(Self {})
    }
}
