//! What can be proved: the ratio of a spec, and lower bounds for inputs and for all online algorithms.

pub(crate) mod lower_bound;
pub(crate) mod online_bounds;
pub(crate) mod product_weights;
pub(crate) mod report;
pub(crate) mod weighting;
