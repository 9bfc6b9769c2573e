//! What a packer's table can refer to.

use std::collections::HashMap;
use std::sync::Arc;

use super::document::Value;
use super::model::{Algorithm, Bins, ratio};
use crate::error::Result;

pub(super) struct Context<'a> {
    pub(super) bins: Bins,
    /// Each with whether it is Variable Harmonic.
    pub(super) algorithms: HashMap<&'a str, (Arc<Algorithm>, bool)>,
}

impl Context<'_> {
    /// The algorithm that `name` names, and whether it is Variable Harmonic.
    pub(super) fn algorithm(&self, name: &Value) -> Result<(Arc<Algorithm>, bool)> {
        let text = name.string()?;
        self.algorithms.get(text).cloned().ok_or_else(|| name.error(format!("there is no table [algorithms.{text}]")))
    }

    /// The algorithm that `name` names, for a packer that needs from 1 to `most` types, and one size of bin.
    pub(super) fn with_types(&self, name: &Value, most: usize) -> Result<Arc<Algorithm>> {
        let (algorithm, is_variable) = self.algorithm(name)?;
        if is_variable || algorithm.epsilon > ratio(1, 2) || algorithm.types.len() > most {
            let rule = format!("it needs an epsilon of at most 1/2, at most {most} types, and one size of bin");
            return Err(name.error(rule));
        }
        Ok(algorithm)
    }
}
