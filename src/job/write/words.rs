//! A plan in a few lines.

use std::io::Write;

use anyhow::Result;

use crate::Stop;
use crate::job::advice::{Footing, advice, imbalance, more_effort, more_pages};
use crate::job::plan::{Plan, Purchase, why};
use crate::job::shop::{Banding, running_length};
use crate::job::summary::{Totals, describe_decisions, describe_materials, first_lines};
use crate::job::task::Group;
use crate::job::text::quoted;
use crate::picture::{counted, rounded};

/// The totals, and then a line for each material, kind of stock, band, left-out item and decision.
pub(crate) fn write_summary(plan: &Plan, output: &mut dyn Write) -> Result<()> {
    let (task, setting, view) = (&plan.task, &plan.task.setting, plan.task.view());
    let of = |group: &Group| {
        if task.groups.len() > 1 { format!(" of {}", quoted(&group.material.to_string())) } else { String::new() }
    };
    let parts: Vec<Totals> = plan.solutions.iter().map(|solution| plan.totals_of(solution)).collect();
    let totals = Totals::sum(&parts);
    let mut text = totals.describe() + &describe_materials(&task.items.materials, &parts);
    if setting.stock.len() > 1 || !setting.stock[0].open.is_empty() || !setting.stock[0].id.is_empty() {
        let line = |&Purchase { group, stock, size, count, cost }: &Purchase| {
            let (size, id) =
                (view.with_unit(task.scale.labels(&size[..setting.dimensions()], "x")), &setting.stock[stock].id);
            let name = if id.is_empty() { String::new() } else { format!(" ({})", quoted(id)) };
            format!("{} {size}{name}{}, cost {}", counted(count, "bin"), of(group), rounded(cost * count as f64))
        };
        text += &first_lines(plan.purchases().iter().map(line));
    }
    text.extend(plan.sawing(&plan.solutions).map(|sawing| format!("\n  {}", sawing.describe(task))));
    text += &first_lines(plan.banding().iter().map(|Banding { band, edges, length, .. }| {
        format!("{} of the band {}, on {}", running_length(task, *length), quoted(&band.name), counted(*edges, "edge"))
    }));
    text += &first_lines(plan.left_out().map(|(group, entry)| {
        let row = group.rows[entry.kind];
        let set = task.items.set(row).map(|set| format!(", in the set {}", quoted(set))).unwrap_or_default();
        format!("left out: {} of {}{set}: {}", entry.count, task.items.name(row), why(group, entry.reason))
    }));
    text.extend(imbalance(plan).map(|remark| format!("\n  note: {remark}")));
    text += &describe_decisions(&task.notes);
    text += match plan.stop {
        Stop::Time => "\nthe time was up; this is the best packing found",
        Stop::Cancelled => "\nthe search was interrupted; this is the best packing found",
        _ => "",
    };
    text.extend(more_pages(plan).into_iter().chain(more_effort(plan)).map(|remark| format!("\n{remark}")));
    if let Some(spec) = setting.spec.as_ref().filter(|spec| !spec.is_offline()) {
        let mut footing = Footing::new(&task.groups[0].problem.rules, setting.dimensions());
        for (bin, sheet) in (0..).zip(plan.sheets()) {
            sheet.layout.items.iter().for_each(|item| footing.add(bin, item.position, item.size));
        }
        text += &advice(setting, spec, &totals, &footing);
    }
    Ok(writeln!(output, "{text}")?)
}
