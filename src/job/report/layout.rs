//! One layout of a report: its picture, its parts, and its cuts or its loading order.

use super::html::{Table, clipped, facts};
use super::overview::outer;
use super::paging::{List, PAGE_HEIGHT, PAGE_WIDTH, Page, paragraph_height};
use super::{cutting, load};
use crate::job::plan::{Plan, Sheet};
use crate::job::shop::{EDGE_NAMES, Sawing};
use crate::job::task::Task;
use crate::job::write::scene;
use crate::model::item::volume;
use crate::picture::{Palette, RIM, Text, band_sample, bin_numbers, counted, figure};

/// In pixels: the least height to which its lists press a picture, the most that it has, and that of a bar's and of a title.
const LOWEST: f64 = 240.0;
const HIGHEST: f64 = 560.0;
const BAR: f64 = 28.0;
const TITLE: f64 = 24.0;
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
    let (view, dimensions, mut scene) = (task.view(), task.setting.dimensions(), scene(task, sheet, most, palette));
    let steps = if most == layout.items.len() { cutting::steps(&layout.cuts) } else { Vec::new() };
    let offcuts = layout.offcuts.iter().take(most).map(|offcut| vec![view.size(&offcut.size[..dimensions])]);
    let blocked =
        group.problem.stock[layout.stock].blocked.iter().take(MAX_BLOCKED).map(|region| {
            vec![view.size(&region.size[..dimensions]), view.lengths(&region.position[..dimensions], ", ")]
        });
    let tables = (!task.setting.is_load()).then(|| parts(task, sheet, most)).into_iter().chain([
        Table::new("offcuts", "Offcuts", &["Size"], offcuts),
        Table::new("blocked", "Blocked", &["Size", "At"], blocked),
        cutting::table(task, sheet, &steps),
    ]);
    let lists: Vec<List> = tables.filter(|table| !table.rows.is_empty()).map(List::new).collect();

    let class = if longest.is_some() { "layout bar" } else { "layout" };
    let (about, key) = (about(plan, sheet, scene.describe(&view)), band_key(task, sheet));
    let bins = match (task.bin_noun(), bin_numbers("bin", first_bin, layout.repeats)) {
        ("bin", bins) => bins,
        (noun, bins) => format!("{} ({bins})", bin_numbers(noun, first_bin + 1, layout.repeats)),
    };
    let heading =
        format!("{title} <span class=\"repeats\">× {}</span> <span class=\"bins\">{bins}</span>", layout.repeats);
    let mut html = format!("<section class=\"{class}\"><h2>{heading}</h2>\n{about}");
    let mut room = PAGE_HEIGHT;
    scene.numbers = cutting::numbers(&steps);
    if task.setting.is_load() {
        html += &load::body(task, sheet, (scene, most), copies, palette);
    } else {
        room -= TITLE + paragraph_height(&about) + paragraph_height(&key) + RIM;
        // If the lists run over whatever is done, the picture need not give way.
        let spare = Some(Page::new(room).with_all(&lists).room).filter(|&spare| spare >= LOWEST);
        let (width, aspect) = (PAGE_WIDTH - RIM, f64::from(layout.size[1]) / f64::from(layout.size[0]));
        let height = if longest.is_some() { BAR } else { spare.unwrap_or(HIGHEST).min(HIGHEST).min(width * aspect) };
        scene.tag(layout.items.iter().map(|item| sheet.letter(item.kind)).zip(0..));
        html += &format!("<figure>{}</figure>\n{key}", figure(&scene, &view, longest.unwrap_or(0), (width, height)));
        room -= height;
    }
    let mut page = Page::new(room);
    lists.iter().for_each(|list| list.write(title, &mut page, &mut html));
    html + "</section>\n"
}

/// The facts under the title, after the bin's `size`.
fn about(plan: &Plan, Sheet { group, layout, .. }: Sheet, size: String) -> String {
    let (task, stock) = (&plan.task, group.stock[layout.stock]);
    let filled: f64 = layout.items.iter().map(|item| volume(&item.size)).sum();
    let trims = group.problem.stock[layout.stock].trim.iter().flatten().zip(EDGE_NAMES);
    let trims: Vec<String> = trims.map(|(&trim, side)| format!("{} {side}", task.view().length(trim))).collect();
    facts([
        Some(size),
        outer(task, stock).map(|size| format!("outside {size}")),
        Some(task.setting.stock[stock].id.clone()),
        Some(plan.material(group, stock).to_string()),
        Some(counted(layout.items.len() as u64, "item")),
        Some(format!("{:.1}% used", 100.0 * filled / volume(&layout.size))),
        (task.has_weights() && !task.setting.is_load())
            .then(|| format!("weight {}", task.weight_text(layout.weight, 4))),
        (!trims.is_empty()).then(|| format!("trim {}", trims.join(", "))),
        Sawing::of(task, [(layout, 1)].into_iter()).map(|sawing| sawing.describe(task)),
    ])
}

fn parts(task: &Task, sheet: Sheet, most: usize) -> Table {
    let (group, counts, view, dimensions) = (sheet.group, sheet.counts(), task.view(), task.setting.dimensions());
    let is_finished = counts.keys().any(|&kind| task.finished(group.rows[kind]).is_some());
    let part = |(kind, count): (usize, u64)| {
        let row = group.rows[kind];
        vec![
            sheet.letter(kind),
            task.caption(group, kind),
            view.size(&group.problem.items[kind].item.size()[..dimensions]),
            if is_finished { view.exact_size(&task.items.finished(row)[..dimensions]) } else { String::new() },
            count.to_string(),
            task.describe_bands(row),
            task.items.set(row).unwrap_or_default().into(),
        ]
    };
    let names = ["", "Name", if is_finished { "Cut size" } else { "Size" }, "Finished", ">Count", "Banding", "Set"];
    Table::new("parts", "Parts", &names, counts.into_iter().take(most).map(part))
}

/// The line of each band that the picture shows.
fn band_key(task: &Task, Sheet { group, layout, .. }: Sheet) -> String {
    let used = layout.items.iter().flat_map(|item| task.items.edges(group.rows[item.kind])).flatten();
    let entry = |band: usize| {
        let (line, name) = (band_sample(band, 0.0, 4.0), Text(clipped(&task.items.bands[band].name)));
        format!(" <svg width=\"24\" height=\"8\">{line}</svg>{name}")
    };
    let entries: String = used.collect::<std::collections::BTreeSet<usize>>().into_iter().map(entry).collect();
    if entries.is_empty() { entries } else { format!("<p class=\"facts band-key\">Banded edges:{entries}</p>\n") }
}
