//! One layout of a report: its picture, its parts, and its cuts or its loading order.

use std::collections::HashMap;

use super::html::{facts, table};
use crate::job::plan::{Plan, Sheet};
use crate::job::task::{Group, Task};
use crate::job::text::POSITION_NAMES;
use crate::model::item::volume;
use crate::picture::{Palette, Scene, bin_numbers, counted, figure};
use crate::{Cut, Placed};

/// The most pixels across and down a picture, which leaves room on a printed page for its lists.
const FIGURE: (f64, f64) = (700.0, 460.0);
/// A longer list of cuts is set in two columns.
const CUTS_IN_A_COLUMN: usize = 12;
/// The most blocked boxes that are listed for one bin.
const MAX_BLOCKED: usize = 100;

/// Shows the first `most` items. `longest` is the longest bar of the plan, if it is one of bars.
pub(super) fn section(
    plan: &Plan,
    sheet: Sheet,
    title: &str,
    most: usize,
    longest: Option<u32>,
    palette: &mut Palette,
) -> String {
    let (task, Sheet { group, layout, first_bin }) = (&plan.task, sheet);
    let (view, dimensions, items) = (task.view(), task.setting.dimensions(), &layout.items[..most]);
    // Each kind of part, with its count, in the order in which they first come.
    let (mut parts, mut places): (Vec<(usize, u64)>, HashMap<usize, usize>) = Default::default();
    for item in &layout.items {
        let place = *places.entry(item.kind).or_insert(parts.len());
        parts.resize(parts.len().max(place + 1), (item.kind, 0));
        parts[place].1 += 1;
    }
    let mut scene = Scene::new(&group.problem, layout, most, &|kind| task.caption(group, kind), palette);
    let tag = |(order, item): (usize, &Placed)| {
        if task.setting.is_load() { (order + 1).to_string() } else { letters(places[&item.kind]) }
    };
    scene.tag(items.iter().enumerate().map(tag));

    let (stock, filled) = (group.stock[layout.stock], layout.items.iter().map(|item| volume(&item.size)).sum::<f64>());
    let class = if longest.is_some() { "layout bar" } else { "layout" };
    let mut html =
        format!("<section class=\"{class}\"><h2>{title} <span class=\"repeats\">× {}</span></h2>\n", layout.repeats);
    let centre = layout.centre_of_gravity[..dimensions].iter().map(|&steps| significant(task.scale.in_unit(steps, 1)));
    html += &facts([
        Some(scene.describe(&view)),
        Some(task.setting.stock[stock].id.clone()),
        Some(plan.material(group, stock).to_string()),
        Some(counted(layout.items.len() as u64, "item")),
        Some(format!("{:.1}% used", 100.0 * filled / volume(&layout.size))),
        task.has_weights().then(|| format!("weight {}", task.weight_text(layout.weight))),
        task.setting
            .is_load()
            .then(|| format!("centre of gravity at ({})", centre.collect::<Vec<String>>().join(", "))),
        Some(bin_numbers(first_bin, layout.repeats)),
    ]);
    html += &format!("<figure>{}</figure>\n", figure(&scene, &view, longest.unwrap_or(0), FIGURE));
    if task.setting.is_load() {
        html += &steps(task, sheet, items);
    }
    html += "<div class=\"lists\">\n";
    if !task.setting.is_load() {
        let part = |(place, &(kind, count)): (usize, &(usize, u64))| {
            let size = view.size(&group.problem.items[kind].item.size()[..dimensions]);
            vec![letters(place), task.caption(group, kind), size, count.to_string(), set_of(task, group, kind)]
        };
        html += &table(
            "parts",
            "Parts",
            &["", "Name", "Size", ">Count", "Set"],
            parts.iter().take(most).enumerate().map(part),
        );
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

/// The controls that step through a load, and its list.
fn steps(task: &Task, Sheet { group, .. }: Sheet, items: &[Placed]) -> String {
    let (view, dimensions, count) = (task.view(), task.setting.dimensions(), items.len());
    let row = |(number, item): (usize, &Placed)| {
        let kind = &group.problem.items[item.kind];
        let weight = if kind.weight > 0 { task.weight_text(kind.weight) } else { String::new() };
        let position = task.scale.labels(&item.position[..dimensions], ", ");
        let remark = if kind.fragile { "nothing on top" } else { "" };
        vec![
            number.to_string(),
            task.caption(group, item.kind),
            view.size(&item.size[..dimensions]),
            position,
            weight,
            set_of(task, group, item.kind),
            remark.into(),
        ]
    };
    let position = format!("At {}", POSITION_NAMES[..dimensions].join(", "));
    let list = table(
        "order",
        "Loading order",
        &[">No.", "Name", "Size as placed", &position, ">Weight", "Set", ""],
        (1..).zip(items).map(row),
    );
    format!(
        "<div class=\"steps\" hidden><button class=\"back\">Back</button>\
         <input type=\"range\" min=\"0\" max=\"{count}\" value=\"{count}\" aria-label=\"Items loaded\">\
         <button class=\"next\">Next</button><output></output></div>\n{list}"
    )
}

fn set_of(task: &Task, group: &Group, kind: usize) -> String {
    task.items.set(group.rows[kind]).unwrap_or_default().into()
}

/// To four digits, or whole.
fn significant(value: f64) -> String {
    format!("{value:.0$}", (3.0 - value.log10().floor()).clamp(0.0, 6.0) as usize)
}

/// A to Z, then AA and on.
fn letters(index: usize) -> String {
    let last = char::from(b'A' + (index % 26) as u8);
    if index < 26 { last.into() } else { format!("{}{last}", letters(index / 26 - 1)) }
}
