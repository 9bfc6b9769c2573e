//! Why no bin takes an item, in the user's units. Whether one does is for the library to say.

use super::read::Row;
use super::setting::{Kind, Setting};
use crate::units::{Length, join_sides, to_f64};
use crate::{Item, Reason};

/// The `row` is the `item` in steps, and is kept out of these kinds of `stock` for a `reason`. `weight` is its own,
/// in words, and `fits` asks the library about a weightless item.
pub(crate) fn misfit(
    setting: &Setting,
    stock: &[usize],
    (row, item, weight): (&Row, Item, &str),
    reason: Reason,
    fits: impl Fn(Item) -> bool,
) -> String {
    let size = join_sides(&row.sides[..setting.dimensions()]);
    let usable: Vec<&Kind> = stock.iter().map(|&it| &setting.stock[it]).filter(|it| it.count != Some(0)).collect();
    let fault = match (reason, &usable[..]) {
        (Reason::Empty, _) => format!("{size} has a side of zero"),
        (Reason::TooHeavy, [only]) => {
            format!("it weighs {weight}, and no bin may carry more than {}", only.max_weight.map_or(0.0, to_f64))
        }
        (Reason::TooHeavy, _) => format!("it weighs {weight}, and no bin that it fits may carry that"),
        _ => {
            let bin = if let [only] = usable[..] { only.name() } else { "any bin".into() };
            let margin = if setting.demands.margin == Length::ZERO { "" } else { " inside its margin" };
            let blocked = if usable.iter().all(|it| it.blocked.is_empty()) { "" } else { " beside what is blocked" };
            let hint = match setting.dimensions() > 1 && fits(item.rotate(true)) {
                false => "",
                true if row.up == 0 => "; it would if it were allowed to rotate",
                true => "; it would if it were allowed to tip over",
            };
            format!("{size} does not fit in {bin}{margin}{blocked}{hint}")
        }
    };
    format!("{fault}; {} leaves such items out", setting.option("skip_unfit"))
}
