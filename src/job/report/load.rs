//! What a loader needs of one layout: its weights, its views, a legend by product, and its steps.

use super::html::{Table, facts};
use super::steps::{Step, steps};
use crate::job::plan::Sheet;
use crate::job::task::Task;
use crate::picture::{Palette, Scene, elevations, figure, step_from_above};
use crate::spec::steering::Loading;

/// Pixels across and down: of the solid view, of the two square ones together, and of a step's. A long bin's views
/// stand above each other, and those of any other side by side.
const LONG_VIEWS: [(f64, f64); 3] = [(660.0, 240.0), (660.0, 250.0), (180.0, 48.0)];
const SHORT_VIEWS: [(f64, f64); 3] = [(320.0, 330.0), (290.0, 300.0), (110.0, 48.0)];
/// The views of a plan's steps show about so many earlier boxes in all.
const MAX_EARLIER: u64 = 1_000_000;

/// `scene` has the first `most` items, and the plan has `copies` in all its layouts.
pub(super) fn body(
    task: &Task,
    sheet: Sheet,
    (mut scene, most): (Scene, usize),
    copies: u64,
    palette: &mut Palette,
) -> String {
    let (Sheet { group, layout, .. }, view) = (sheet, task.view());
    let (rules, is_solid) = (&group.problem.rules, task.setting.dimensions() == 3);
    let (up, along) = (rules.up_axis, group.problem.stock[layout.stock].door_axis(rules.up_axis));
    let axes = [along, 3 - along - up, up];
    let in_order = |sides: &[u32]| axes.map(|axis| sides[axis]).into_iter().filter(|&it| it > 0).collect::<Vec<u32>>();
    let steps = steps(&layout.items[..most], rules);
    let letter = |item: usize| sheet.letter(layout.items[item].kind);
    scene.tag(
        steps.iter().enumerate().flat_map(|(number, step)| step.items.clone().map(move |it| (letter(it), number))),
    );
    scene.door = has_door(task, sheet).then_some(along);

    let is_long = u64::from(layout.size[along]) * 2 > 5 * u64::from(layout.size[axes[1]].max(layout.size[up]));
    let [solid, square, small] = if is_long || !is_solid { LONG_VIEWS } else { SHORT_VIEWS };
    let solid = if is_solid || rules.guillotine { figure(&scene, &view, 0, solid) } else { String::new() };
    let square = elevations(&scene, axes, &layout.centre_of_gravity, square);
    let mut html = figures(task, sheet, axes);
    html += &format!("<figure class=\"views\">{solid}<div>{square}</div></figure>\n");
    html += &format!(
        "<div class=\"steps\" hidden><button class=\"back\">Back</button>\
         <input type=\"range\" min=\"0\" max=\"{0}\" value=\"{0}\" aria-label=\"Steps done\">\
         <button class=\"next\">Next</button><output></output></div>\n",
        steps.len()
    );
    let order = if is_solid { "along × across × up" } else { "along × up" };
    html += &format!(
        "<p class=\"remark\">The red cross is the centre of gravity, and the dotted line the middle. Steps are measured \
         from the corner marked 0{}. Their blocks and sizes are {order}.</p>\n",
        if is_solid { ", which is the far one in the solid view" } else { "" }
    );
    html += &legend(task, sheet, palette);

    let row = |(number, Step { items, corner, block }): (usize, &Step)| {
        let (first, count) = (&layout.items[items.start], items.len());
        let form = match block {
            _ if count == 1 => String::new(),
            Some(block) => {
                let counts = axes.iter().filter(|&&axis| layout.size[axis] > 0).map(|&axis| block[axis].to_string());
                format!(", {}", counts.collect::<Vec<String>>().join(" × "))
            }
            None => ", in one layer".into(),
        };
        let is_alike = layout.items[items.clone()].iter().all(|item| item.size == first.size);
        let size = if is_alike { view.lengths(&in_order(&first.size), " × ") } else { "turned as drawn".into() };
        let at = |axis: usize| if layout.size[axis] > 0 { view.length(corner[axis]) } else { String::new() };
        let earlier = (MAX_EARLIER / copies.max(1)) as usize;
        let place = if is_solid { step_from_above(&scene, axes, earlier, items.clone(), small) } else { String::new() };
        let load = format!("{count} of {}{form}", letter(items.start));
        vec![number.to_string(), load, task.caption(group, first.kind), size, at(along), at(axes[1]), at(up), place]
    };
    let names = [">Step", "Load", "Name", "Each as placed", ">Along", ">Across", ">Up", "<From above"];
    html + &Table::new("order", "Loading order", &names, (1..).zip(&steps).map(row)).html()
}

/// A pallet or a carton, which is filled from above, has none. Neither has a block that is cut up.
fn has_door(task: &Task, Sheet { group, layout, .. }: Sheet) -> bool {
    let is_from_above = task.setting.spec.as_ref().is_some_and(|spec| spec.loading() == Loading::Layers);
    let has_stops = layout.items.iter().any(|item| group.problem.items[item.kind].stop.is_some());
    has_stops || !is_from_above && !group.problem.rules.guillotine
}

/// The weights, the height and the centre of gravity.
fn figures(task: &Task, Sheet { group, layout, .. }: Sheet, axes: [usize; 3]) -> String {
    let (stock, up, weight) = (&group.problem.stock[layout.stock], axes[2], |steps: u64| task.weight_text(steps, 3));
    let top = layout.items.iter().map(|item| item.position[up] + item.size[up]).max().unwrap_or(0);
    let share = |(&axis, way): (&usize, &str)| {
        let side = Some(f64::from(layout.size[axis])).filter(|&side| side > 0.0)?;
        Some(format!("{:.0}% {way}", 100.0 * layout.centre_of_gravity[axis] / side))
    };
    let centre: Vec<String> = axes.iter().zip(["along", "across", "up"]).filter_map(share).collect();
    let by = if layout.weight == 0 { " by volume" } else { "" };
    facts([
        task.has_weights().then(|| format!("load {}", weight(layout.weight))),
        (stock.tare > 0).then(|| format!("gross {}", weight(layout.weight.saturating_add(stock.tare)))),
        stock.max_weight.map(|most| format!("limit {}", weight(most))),
        Some(format!("{} high", task.view().size(&[top]))),
        Some(format!("centre of gravity{by} {}", centre.join(", "))),
    ])
}

fn legend(task: &Task, sheet @ Sheet { group, .. }: Sheet, palette: &mut Palette) -> String {
    let row = |(index, count): (usize, u64)| {
        let (kind, name, weight) =
            (&group.problem.items[index], task.caption(group, index), |it| task.weight_text(it, 3));
        let key =
            format!("<b class=\"key\" style=\"background: {}\">{}</b>", palette.colour(&name), sheet.letter(index));
        vec![
            key,
            name,
            task.view().size(&kind.item.size()[..task.setting.dimensions()]),
            count.to_string(),
            if kind.weight > 0 { weight(kind.weight) } else { String::new() },
            if kind.fragile { "nothing".into() } else { kind.max_load.map(weight).unwrap_or_default() },
            kind.stop.map(|stop| stop.to_string()).unwrap_or_default(),
            task.items.set(group.rows[index]).unwrap_or_default().into(),
        ]
    };
    let names = ["<", "Name", "Size", ">Count", ">Weight each", ">May carry", ">Stop", "Set"];
    Table::new("legend", "Products", &names, sheet.counts().into_iter().map(row)).html()
}
