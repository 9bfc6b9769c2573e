//! The items that keep a given place.

use anyhow::{Result, bail};

use super::words::Words;
use super::{Group, Task};
use crate::Pin;
use crate::error::{Error, ErrorKind};
use crate::offline::pinned_layouts;

impl Task {
    /// Gives the problem its pins, and checks that they keep the rules by themselves.
    pub(super) fn pin(&self, groups: &mut [Group]) -> Result<()> {
        let Some(first) = self.items.pins.first() else { return Ok(()) };
        let refusal = |message: &str| self.items.fault(first.row, ErrorKind::InvalidItem, message);
        let [group] = groups else { bail!(refusal("it is pinned, which needs all items to be of one material")) };
        if !group.has_stock() {
            bail!(refusal("it is pinned, but no stock is of its material"));
        }
        for pinned in &self.items.pins {
            let position = self.scale.all_to_steps(&pinned.position);
            let outside = || self.items.fault(pinned.row, ErrorKind::InvalidItem, "it is pinned outside the bin");
            group.problem.pins.push(Pin::new(pinned.row, position.ok_or_else(outside)?).bin(pinned.bin));
        }
        let blame = |error: Error| match error.item() {
            Some(row) if error.message().starts_with("is ") => {
                self.items.fault(row, error.kind(), &format!("it {}", error.message()))
            }
            _ => self.explain(group, error),
        };
        group.problem.check().map_err(blame)?;
        pinned_layouts(&group.problem, &Words { task: self, group }).map_err(blame)?;
        Ok(())
    }
}
