//! A plan as one SVG picture.

use std::io::Write;

use anyhow::Result;

use crate::job::plan::{Plan, Sheet};
use crate::job::task::Task;
use crate::picture::{Palette, Picture, Scene};

/// Returns what the picture leaves out.
pub(crate) fn write_picture(plan: &Plan, output: &mut dyn Write) -> Result<Vec<String>> {
    let (task, totals, mut picture) = (&plan.task, plan.totals(), Picture::new(plan.task.view()));
    let dimensions = task.setting.dimensions();
    for sheet @ Sheet { group, layout, first_bin } in plan.sheets() {
        let parts = [task.setting.stock[group.stock[layout.stock]].id.clone(), group.material.to_string()];
        let name = parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<String>>().join(" · ");
        picture.add_layout((first_bin, layout.repeats), dimensions, &name, |most, it| scene(task, sheet, most, it));
    }
    task.items.bands.iter().for_each(|band| picture.add_band(&band.name));
    for (group, entry) in plan.left_out() {
        let sides = &group.problem.items[entry.kind].item.size[..dimensions];
        picture.add_left_out(&task.caption(group, entry.kind), sides, entry);
    }
    Ok(picture.save(&totals.summary, totals.is_optimal, output)?)
}

/// What there is to draw of a layout's first `most` items.
pub(crate) fn scene(task: &Task, Sheet { group, layout, .. }: Sheet, most: usize, palette: &mut Palette) -> Scene {
    let mut scene = Scene::new(&group.problem, layout, most, &|kind| task.caption(group, kind), palette);
    scene.finish(layout.items.iter().map(|item| task.finish(group, item)));
    scene.grain = task.grain(group, group.stock[layout.stock]);
    scene
}
