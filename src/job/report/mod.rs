//! A plan as one HTML page that needs no other file, and prints a layout a sheet.

mod cutting;
mod html;
mod labels;
mod layout;
mod load;
mod overview;
mod paging;
mod steps;

use std::io::Write;

use anyhow::Result;

pub(crate) use self::labels::write_labels;
use super::plan::Plan;
use crate::picture::{Palette, counted};

/// The most layouts, and the most items in all of them and in one.
const MAX_LAYOUTS: usize = 1000;
const MAX_ITEMS: usize = 50_000;
const MAX_ITEMS_OF_LAYOUT: usize = 4000;

/// Returns what the page warns of, beyond the job's own notes.
pub(crate) fn write_report(plan: &Plan, output: &mut dyn Write) -> Result<Vec<String>> {
    let (task, layouts) = (&plan.task, plan.sheets().count());
    let (mut body, mut palette) = (String::new(), Palette::default());
    let (mut shown, mut items, mut is_whole) = (0, 0, true);
    let longest = plan.sheets().map(|sheet| sheet.layout.size[0]).max().filter(|_| task.setting.dimensions() == 1);
    let copies = plan.sheets().map(|sheet| sheet.layout.items.len() as u64).sum();
    for sheet in plan.sheets().take(MAX_LAYOUTS) {
        let most = sheet.layout.items.len().min(MAX_ITEMS_OF_LAYOUT);
        if items + most > MAX_ITEMS {
            break;
        }
        (shown, items, is_whole) = (shown + 1, items + most, is_whole && most == sheet.layout.items.len());
        body += &layout::section(
            plan,
            sheet,
            &format!("Layout {shown} of {layouts}"),
            (most, copies),
            longest,
            &mut palette,
        );
    }

    let mut warnings = Vec::new();
    if shown < layouts {
        warnings.push(format!(
            "the report shows only the first {shown} of {}; JSON has all",
            counted(layouts as u64, "layout")
        ));
    }
    if !is_whole {
        warnings.push(format!("the report shows only the first {MAX_ITEMS_OF_LAYOUT} items of a layout; JSON has all"));
    }
    let is_sawn = task.setting.rules().guillotine || plan.sheets().any(|sheet| !sheet.layout.cuts.is_empty());
    if task.setting.dimensions() == 2 && !task.setting.is_load() && !is_sawn && layouts > 0 {
        let cure = "--guillotine, or that rule in a job, gives layouts that it can";
        warnings.push(format!("the report lists no cuts, and a saw may not be able to make them; {cure}"));
    }

    let title =
        if task.setting.is_load() && !task.setting.rules().guillotine { "Loading plan" } else { "Cutting plan" };
    let (overview, style) = (overview::section(plan, title, &warnings)?, include_str!("style.css"));
    let script =
        if task.setting.is_load() { concat!("<script>\n", include_str!("steps.js"), "</script>\n") } else { "" };
    html::write_page(title, style, &(overview + &body + script), output)?;
    Ok(warnings)
}
