//! The verifier's messages, in the user's names and units.

use super::{Group, Task};
use crate::verify::Wording;

pub(crate) struct Words<'a> {
    pub(crate) task: &'a Task,
    pub(crate) group: &'a Group,
}

impl Wording for Words<'_> {
    fn item(&self, kind: usize) -> String {
        self.task.items.name(self.group.rows[kind])
    }

    fn length(&self, length: u32) -> String {
        self.task.scale.text(length)
    }

    fn weight(&self, weight: u64) -> String {
        self.task.weight_text(weight, 9)
    }
}
