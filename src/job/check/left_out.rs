//! The copies that a packing does not place, against those that it lists as left out.

use std::collections::HashMap;

use anyhow::{Result, bail};

use super::matching::Matching;
use crate::error::Error;
use crate::job::listing::Unplaced;
use crate::job::memory::{collect, push};
use crate::job::setting::Kind;
use crate::job::task::Task;
use crate::job::text::quoted;
use crate::units::Length;
use crate::{LeftOut, Reason};

/// What is left out, with rows for kinds. Only a form that cannot list them may pass over items in silence.
pub(super) fn find(task: &Task, matching: &Matching, listed: Option<&[Unplaced]>) -> Result<Vec<LeftOut>> {
    let (batch, setting) = (&task.items, &task.setting);
    // An open side without a limit takes any number of items, unless their weight is limited.
    let can_run_out = |kind: &Kind| match kind.open[..] {
        [] => kind.count.is_some(),
        _ => kind.max_weight.is_some() || !kind.sides.contains(&Length::ZERO),
    };
    let may_leave_out = setting.rules().skip_unfit || setting.stock.iter().any(can_run_out);
    let mut counts: HashMap<&str, u64> = HashMap::new();
    let mut reasons: HashMap<(&str, u64), Reason> = HashMap::new();
    for Unplaced { id, count, line, reason } in listed.unwrap_or_default() {
        counts.try_reserve(1).and(reasons.try_reserve(1)).map_err(Error::out_of_memory)?;
        counts.entry(id).and_modify(|sum| *sum = sum.saturating_add(*count)).or_insert(*count);
        reasons.extend(line.zip(*reason).map(|(line, reason)| ((id.as_str(), line), reason)));
    }
    let set_of = |row: usize| Some(batch.details.get(row)?.set? as usize);
    let mut set_sizes: Vec<u64> = collect(batch.sets.iter().map(|_| 0))?;
    for (index, row) in batch.rows.iter().enumerate() {
        set_of(index).into_iter().for_each(|set| set_sizes[set] = set_sizes[set].saturating_add(row.count));
    }
    let mut left_out = Vec::new();
    for (index, (row, &left)) in batch.rows.iter().zip(&matching.left).enumerate().filter(|(_, (_, left))| **left > 0) {
        let id = matching.names.ids.get(index);
        match counts.get_mut(id) {
            Some(count) if *count >= left => *count -= left,
            _ if listed.is_none() && may_leave_out => {}
            _ => {
                let copies =
                    if row.count > 1 { format!(" for {left} of its {} copies", row.count) } else { String::new() };
                let hint = if may_leave_out { ", and is not listed so in `unplaced`" } else { "" };
                bail!("invalid packing: {} is missing a placement{copies}{hint}", batch.name(index));
            }
        }
        // Where the packing gives no reason, it may be that no bin takes the whole set.
        let is_unfit_set = setting.rules().skip_unfit && set_of(index).is_some_and(|set| set_sizes[set] > 1);
        let usual = if is_unfit_set && !row.sides[..setting.dimensions()].contains(&Length::ZERO) {
            Reason::TooLarge
        } else {
            Reason::NoRoom
        };
        let reason = reasons.get(&(id, row.line)).copied().unwrap_or(usual);
        push(&mut left_out, LeftOut { kind: index, count: left, reason })?;
    }
    match listed.unwrap_or_default().iter().find(|entry| counts[entry.id.as_str()] > 0) {
        Some(entry) => {
            bail!("invalid packing: `unplaced` lists more copies of {} than are left out", quoted(&entry.id))
        }
        None => Ok(left_out),
    }
}
