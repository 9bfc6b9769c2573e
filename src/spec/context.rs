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
        if is_variable {
            return Err(name.error("it needs an algorithm for one size of bin"));
        }
        if algorithm.epsilon > ratio(1, 2) {
            return Err(name.error("it needs an epsilon of at most 1/2"));
        }
        if algorithm.types.len() > most {
            return Err(name.error(format!("it needs at most {most} types, and has {}", algorithm.types.len())));
        }
        Ok(algorithm)
    }
}
