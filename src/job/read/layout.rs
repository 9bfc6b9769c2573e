//! What the text of a worksheet's cells does not tell.

use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Default)]
pub(super) struct Layout {
    /// For each row that shares merged cells with one above, a bit for each column that it fills itself.
    pub(super) unmerged: FxHashMap<u64, u64>,
    /// For each row with cells that are merged into one on their left, a bit for each of those.
    pub(super) covered: FxHashMap<u64, u64>,
    /// The cells such as `1.205` that are text, and so may have a point between their thousands.
    pub(super) texts: FxHashSet<String>,
}

impl Layout {
    /// Whether no cells are merged.
    pub(super) fn is_plain(&self) -> bool {
        self.unmerged.is_empty() && self.covered.is_empty()
    }
}
