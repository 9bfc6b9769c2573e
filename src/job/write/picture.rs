//! A plan as one SVG picture.

use std::io::Write;

use anyhow::Result;

use crate::job::plan::Plan;
use crate::picture::Picture;

/// Returns what the picture leaves out.
pub(crate) fn write_picture(plan: &Plan, output: &mut dyn Write) -> Result<Vec<String>> {
    let (task, totals, mut picture) = (&plan.task, plan.totals(), Picture::new(plan.task.view()));
    for (group, solution) in plan.groups() {
        let bin = |stock: usize| {
            let parts = [task.setting.stock[group.stock[stock]].id.clone(), group.material.to_string()];
            parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<String>>().join(" · ")
        };
        picture.add_solution(&group.problem, solution, &bin, &|kind| task.caption(group, kind));
    }
    output.write_all(picture.to_svg(&totals.summary, totals.is_optimal).as_bytes())?;
    Ok(picture.omission(&totals.summary).into_iter().collect())
}
