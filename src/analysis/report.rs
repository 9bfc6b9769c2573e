//! The guarantee of a spec.

use crate::error::Result;
use crate::spec::Spec;

/// What a spec guarantees.
#[derive(Clone, Debug)]
pub struct Analysis {}

/// Proves a spec's guarantee. `dimensions` picks among those that the spec packs in; `None` means the
/// only one, or 2 where there are several.
pub fn analyze(_spec: &Spec, _dimensions: Option<usize>) -> Result<Analysis> {
    todo!()
}
