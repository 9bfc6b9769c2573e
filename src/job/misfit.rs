//! Why no bin takes an item, in the user's units. Whether one does is for the library to say.

use super::read::Row;
use super::setting::{Kind, Setting};
use super::task::{Group, Task};
use crate::units::{Length, join_sides};
use crate::{Item, Reason, Stock};

/// The `row` is the `item` in steps, and is kept out of these kinds of `stock` for a `reason` that is not its weight.
/// `fits` asks the library about a weightless item.
pub(crate) fn misfit(
    setting: &Setting,
    stock: &[usize],
    (row, item): (&Row, Item),
    reason: Reason,
    fits: impl Fn(Item) -> bool,
) -> String {
    let size = join_sides(&row.sides[..setting.dimensions()]);
    let usable: Vec<&Kind> = stock.iter().map(|&it| &setting.stock[it]).filter(|it| it.count != Some(0)).collect();
    if reason == Reason::Empty {
        return with_cure(setting, &format!("{size} has a side of zero"));
    }
    let bin = if let [only] = usable[..] { only.name() } else { "any bin".into() };
    let gaps = match [setting.demands.margin, setting.demands.clearance].map(|gap| gap > Length::ZERO) {
        _ if usable.iter().any(|kind| setting.trim(kind).is_some()) => " inside its trim",
        [false, false] => "",
        [true, false] => " inside its margin",
        [false, true] => " inside its clearance",
        [true, true] => " inside its margin and clearance",
    };
    let blocked = if usable.iter().all(|it| it.blocked.is_empty()) { "" } else { " beside what is blocked" };
    let hint = match setting.dimensions() > 1 && fits(item.rotate(true)) {
        false => "",
        true if row.up == 0 => "; it would if it were allowed to rotate",
        true => "; it would if it were allowed to tip over",
    };
    with_cure(setting, &format!("{size} does not fit in {bin}{gaps}{blocked}{hint}"))
}

/// Why no bin of the group takes this `weight`.
pub(super) fn too_heavy(task: &Task, group: &Group, weight: u64) -> String {
    let usable: Vec<&Stock> = group.problem.stock.iter().filter(|stock| stock.count != Some(0)).collect();
    let text = |weight: u64| task.weight_text(weight, 9);
    let limit = match usable[..] {
        [only] => format!("may carry more than {}", text(only.payload().unwrap_or(0))),
        _ => "that it fits may carry that".into(),
    };
    let tare = if usable.iter().any(|stock| stock.tare > 0) { " beside its tare" } else { "" };
    with_cure(&task.setting, &format!("it weighs {}, and no bin {limit}{tare}", text(weight)))
}

/// For an item that a bin would take, but for a balance of so many `percent`.
pub(super) fn unbalanced(setting: &Setting, percent: u32) -> String {
    let option = setting.option("balance");
    with_cure(setting, &format!("it fits, but cannot stand within {percent}% of the middle of a bin, as {option} asks"))
}

fn with_cure(setting: &Setting, fault: &str) -> String {
    format!("{fault}; {} leaves such items out", setting.option("skip_unfit"))
}
