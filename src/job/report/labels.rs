//! A label for each part, in the order of the sheets.

use std::io::Write;

use anyhow::Result;

use super::html::{clipped, write_page};
use super::paging::text_width;
use crate::Placed;
use crate::job::finish::Edges;
use crate::job::plan::{Plan, Sheet};
use crate::job::shop::EDGE_NAMES;
use crate::job::task::Task;
use crate::picture::{Finish, Text};

const MAX_LABELS: usize = 20_000;
/// The room for text on a label on A4 and on Letter: its width as [`text_width`] measures, and its lines.
const ROOMS: [(f64, f64); 2] = [(148.0, 8.0), (195.0, 7.0)];
/// In percent of the usual size.
const SMALLEST_TEXT: u32 = 50;

/// Returns what the page leaves out.
pub(crate) fn write_labels(plan: &Plan, output: &mut dyn Write) -> Result<Vec<String>> {
    let labels = plan.sheets().enumerate().flat_map(|(index, sheet @ Sheet { layout, first_bin, .. })| {
        let mut items: Vec<&Placed> = layout.items.iter().take(MAX_LABELS).collect();
        items.sort_by_key(|item| item.kind);
        (first_bin..first_bin + layout.repeats).flat_map(move |bin| {
            let place = match plan.task.bin_noun() {
                "bin" => format!("bin {bin}"),
                noun if bin == index as u64 => format!("{noun} {}", bin + 1),
                noun => format!("{noun} {}<br>layout {}", bin + 1, index + 1),
            };
            items.clone().into_iter().map(move |item| label(plan, sheet, item, &place))
        })
    });
    let mut body = format!("<main>\n{}</main>\n", labels.take(MAX_LABELS).collect::<String>());
    let items = plan.summary().items;
    let warning =
        (items > MAX_LABELS as u64).then(|| format!("only the first {MAX_LABELS} of {items} parts have a label"));
    body.extend(warning.iter().map(|warning| format!("<p class=\"warning\">Note: {warning}.</p>\n")));
    write_page("Labels", include_str!("labels.css"), &body, output)?;
    Ok(warning.into_iter().collect())
}

fn label(plan: &Plan, sheet @ Sheet { group, layout, .. }: Sheet, item: &Placed, place: &str) -> String {
    let (task, row, view) = (&plan.task, group.rows[item.kind], plan.task.view());
    let (dimensions, Finish { bands, grain }) = (task.setting.dimensions(), task.finish(group, item));
    let size = view.size(&group.problem.items[item.kind].item.size()[..dimensions]);
    let finished = task.finished(row).map(|sides| format!("Finished {}", view.exact_size(&sides[..dimensions])));
    let lines = [
        ("name", task.caption(group, item.kind)),
        ("size", if finished.is_some() { format!("Cut {size}") } else { size }),
        ("finished", finished.unwrap_or_default()),
        ("material", plan.material(group, group.stock[layout.stock]).to_string()),
        ("bands", banding(task, row, item, bands)),
        ("set", task.items.set(row).unwrap_or_default().into()),
    ];
    let line = |(class, text): &(&str, String)| format!("<p class=\"{class}\">{}</p>", Text(clipped(text)));
    let percent = (SMALLEST_TEXT..=100).rev().step_by(5).find(|&it| fits(&lines, it)).unwrap_or(SMALLEST_TEXT);
    let lines: String = lines.iter().filter(|line| !line.1.is_empty()).map(line).collect();

    // A sketch of the part as it lies on its sheet.
    let banded = bands.iter().zip(EDGE_NAMES).filter_map(|(band, side)| band.and(Some(side)));
    let shape = (dimensions == 2 && item.size[1] > item.size[0]).then_some("tall");
    let classes = ["part"].into_iter().chain(banded).chain(shape).collect::<Vec<&str>>().join(" ");
    let (letter, arrow) = (sheet.letter(item.kind), grain.map_or("", |axis| ["<i>↔</i>", "<i>↕</i>"][axis]));
    format!(
        "<section><div style=\"font-size: {percent}%\">{lines}</div>\
         <aside><b class=\"{classes}\">{letter}{arrow}</b>{place}</aside></section>\n"
    )
}

/// The sketch draws all bands alike, so where a part has several kinds, each names its edges in that.
fn banding(task: &Task, row: usize, item: &Placed, bands: Edges<Option<usize>>) -> String {
    if bands.iter().flatten().min() == bands.iter().flatten().max() {
        return task.describe_bands(row);
    }
    let length = |edge: usize| task.view().exact(task.items.finished(row)[usize::from((edge < 2) != item.rotated)]);
    task.list_bands(bands, |band| {
        let edges = (0..4).filter(|&edge| bands[edge] == Some(band));
        edges.map(|edge| format!("{} {}", EDGE_NAMES[edge], length(edge))).collect::<Vec<String>>().join(", ")
    })
}

/// Whether these classes of text have room on either paper at this size, with no break within a part's size.
fn fits(lines: &[(&str, String)], percent: u32) -> bool {
    let share = f64::from(percent) / 100.0;
    ROOMS.into_iter().all(|(width, most)| {
        let height = |(class, text): &(&str, String)| {
            let boldness = if ["name", "size"].contains(class) { 1.15 } else { 1.0 };
            let own = wrapped_lines(clipped(text), width / share / boldness);
            if own > 1.0 && ["size", "finished"].contains(class) { f64::INFINITY } else { own }
        };
        share * lines.iter().map(height).sum::<f64>() <= most
    })
}

fn wrapped_lines(text: &str, width: f64) -> f64 {
    let after =
        |end: f64, word: f64| word + if end % width + word > width { (end / width).ceil() * width } else { end };
    (text.split_inclusive(' ').map(text_width).fold(0.0, after) / width).ceil()
}
