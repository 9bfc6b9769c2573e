//! One layout of a report: its picture, its parts, and its cuts or its loading order.

use super::html::{facts, table};
use super::load;
use super::overview::outer;
use super::parts::Parts;
use crate::Cut;
use crate::job::plan::{Plan, Sheet};
use crate::job::task::Task;
use crate::job::text::POSITION_NAMES;
use crate::model::item::volume;
use crate::picture::{Palette, Scene, bin_numbers, counted, figure};

/// The most pixels across and down a picture, which leaves room on a printed page for its lists.
const FIGURE: (f64, f64) = (700.0, 460.0);
/// A longer list of cuts is set in two columns.
const CUTS_IN_A_COLUMN: usize = 12;
/// The most blocked boxes that are listed for one bin.
const MAX_BLOCKED: usize = 100;

/// Shows the first `most` items, of the `copies` in all layouts. `longest` is the longest bar of the plan, if it is one of bars.
pub(super) fn section(
    plan: &Plan,
    sheet: Sheet,
    title: &str,
    (most, copies): (usize, u64),
    longest: Option<u32>,
    palette: &mut Palette,
) -> String {
    let (task, Sheet { group, layout, first_bin }) = (&plan.task, sheet);
    let (view, dimensions) = (task.view(), task.setting.dimensions());
    let mut scene = Scene::new(&group.problem, layout, most, &|kind| task.caption(group, kind), palette);
    let (stock, filled) = (group.stock[layout.stock], layout.items.iter().map(|item| volume(&item.size)).sum::<f64>());
    let class = if longest.is_some() { "layout bar" } else { "layout" };
    let mut html =
        format!("<section class=\"{class}\"><h2>{title} <span class=\"repeats\">× {}</span></h2>\n", layout.repeats);
    html += &facts([
        Some(scene.describe(&view)),
        outer(task, stock).map(|size| format!("outside {size}")),
        Some(task.setting.stock[stock].id.clone()),
        Some(plan.material(group, stock).to_string()),
        Some(counted(layout.items.len() as u64, "item")),
        Some(format!("{:.1}% used", 100.0 * filled / volume(&layout.size))),
        (task.has_weights() && !task.setting.is_load())
            .then(|| format!("weight {}", task.weight_text(layout.weight, 4))),
        Some(bin_numbers(first_bin, layout.repeats)),
    ]);
    if task.setting.is_load() {
        html += &load::body(task, sheet, (scene, most), copies, palette);
        html += "<div class=\"lists\">\n";
    } else {
        let parts = Parts::of(layout);
        scene.tag(layout.items.iter().map(|item| parts.letter(item.kind)).zip(0..));
        html += &format!("<figure>{}</figure>\n", figure(&scene, &view, longest.unwrap_or(0), FIGURE));
        html += "<div class=\"lists\">\n";
        let part = |&(kind, count): &(usize, u64)| {
            let size = view.size(&group.problem.items[kind].item.size()[..dimensions]);
            let set = task.items.set(group.rows[kind]).unwrap_or_default();
            vec![parts.letter(kind), task.caption(group, kind), size, count.to_string(), set.into()]
        };
        html +=
            &table("parts", "Parts", &["", "Name", "Size", ">Count", "Set"], parts.counts.iter().take(most).map(part));
    }
    let offcuts = layout.offcuts.iter().take(most).map(|offcut| vec![view.size(&offcut.size[..dimensions])]);
    html += &table("offcuts", "Offcuts", &["Size"], offcuts);
    let blocked = group.problem.stock[layout.stock].blocked.iter().take(MAX_BLOCKED).map(|region| {
        vec![view.size(&region.size[..dimensions]), task.scale.labels(&region.position[..dimensions], ", ")]
    });
    html += &table("blocked", "Blocked", &["Size", "At"], blocked);
    if most == layout.items.len() {
        html += &cuts(task, &layout.cuts);
    }
    html + "</div></section>\n"
}

fn cuts(task: &Task, cuts: &[Cut]) -> String {
    let (scale, dimensions) = (task.scale, task.setting.dimensions());
    let row = |(number, cut): (usize, &Cut)| {
        let (stage, direction) = match (dimensions, cut.stage) {
            (1, _) => (String::new(), String::new()),
            (2, stage) if !task.setting.is_load() => (stage.to_string(), ["from left", "from top"][cut.axis].into()),
            (_, stage) => (stage.to_string(), format!("along {}", POSITION_NAMES[cut.axis])),
        };
        let stage = if stage == "0" { "edge".into() } else { stage };
        let distance = scale.label(cut.position - cut.region.position[cut.axis]);
        vec![number.to_string(), stage, scale.labels(&cut.region.size[..dimensions], " × "), distance, direction]
    };
    let rows: Vec<Vec<String>> = (1..).zip(cuts).map(row).collect();
    let columns = rows.chunks(if rows.len() > CUTS_IN_A_COLUMN { rows.len().div_ceil(2) } else { CUTS_IN_A_COLUMN });
    let names = [">No.", ">Stage", "Piece", ">Cut at", ""];
    let column = |(index, rows): (usize, &[Vec<String>])| {
        table("cuts", ["Cuts", "Cuts, continued"][index], &names, rows.iter().cloned())
    };
    let tables: String = columns.enumerate().map(column).collect();
    let remark = "<p class=\"remark\">Each cut is measured on its own piece, and the blade runs beyond the mark.</p>";
    if tables.is_empty() { tables } else { format!("<div class=\"cutting\">{tables}{remark}</div>\n") }
}
