//! What the spec and the caller say of a search.

use crate::model::limits::Limits;
use crate::offline::finish::LayoutDetail;
use crate::spec::Spec;
use crate::spec::free_space::Search;

/// The steps in one unit of effort, which take about a millisecond.
pub(super) const STEPS_A_UNIT: u64 = 1_300_000;

pub(in crate::offline) struct SearchSettings<'a> {
    pub(in crate::offline) spec: &'a Spec,
    pub(in crate::offline) search: &'a Search,
    pub(in crate::offline) limits: &'a Limits,
    pub(in crate::offline) detail: LayoutDetail,
}
