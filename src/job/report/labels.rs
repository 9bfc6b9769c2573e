//! A label for each part, in the order of the sheets.

use std::io::Write;

use anyhow::Result;

use super::html::{clipped, write_page};
use crate::Placed;
use crate::job::plan::{Plan, Sheet};
use crate::picture::{Finish, Text};

const MAX_LABELS: usize = 20_000;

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
    let dimensions = task.setting.dimensions();
    let size = view.size(&group.problem.items[item.kind].item.size()[..dimensions]);
    let finished = task.finished(row).map(|sides| format!("Finished {}", view.exact_size(&sides[..dimensions])));
    let lines = [
        ("name", task.caption(group, item.kind)),
        ("size", if finished.is_some() { format!("Cut {size}") } else { size }),
        ("finished", finished.unwrap_or_default()),
        ("material", plan.material(group, group.stock[layout.stock]).to_string()),
        ("bands", task.describe_bands(row)),
        ("set", task.items.set(row).unwrap_or_default().into()),
    ];
    let line = |(class, text): &(&str, String)| format!("<p class=\"{class}\">{}</p>", Text(clipped(text)));
    let lines: String = lines.iter().filter(|line| !line.1.is_empty()).map(line).collect();

    // A sketch of the part as it lies on its sheet.
    let Finish { bands, grain } = task.finish(group, item);
    let sides =
        bands.iter().zip([" left", " right", " top", " bottom"]).filter_map(|(band, side)| band.and(Some(side)));
    let classes: String = sides.chain((dimensions == 2 && item.size[1] > item.size[0]).then_some(" tall")).collect();
    let (letter, arrow) = (sheet.letter(item.kind), grain.map_or("", |axis| ["<i>↔</i>", "<i>↕</i>"][axis]));
    format!(
        "<section><div>{lines}</div><aside><b class=\"part{classes}\">{letter}{arrow}</b>{place}</aside></section>\n"
    )
}
