//! A plan's offcuts, as a stock file for the next job.

use std::io::Write;

use anyhow::Result;

use super::packing::{PackingFormat, write_lengths};
use crate::job::plan::Plan;
use crate::job::text::write_cell;
use crate::units::write_whole;

pub(crate) fn write_offcuts(plan: &Plan, output: &mut dyn Write) -> Result<()> {
    let (task, offcuts) = (&plan.task, plan.offcuts()?);
    let unit = task.items.unit.map(|unit| format!(" ({unit})")).unwrap_or_default();
    let names = ["material", "profile", "thickness"];
    let stated: Vec<usize> =
        (0..names.len()).filter(|&part| offcuts.iter().any(|it| !it.material.parts()[part].is_empty())).collect();
    let sides = task.setting.side_names.iter().map(|name| format!("{name}{unit}"));
    let has_names = offcuts.iter().any(|offcut| !offcut.stock.is_empty());
    let more = ["count"].into_iter().chain(stated.iter().map(|&part| names[part])).chain(has_names.then_some("id"));
    let has_grain = offcuts.iter().any(|offcut| offcut.grain.is_some());
    let header: Vec<String> = sides.chain(more.chain(has_grain.then_some("grain")).map(String::from)).collect();
    writeln!(output, "{}", header.join(","))?;
    for offcut in offcuts {
        let mut row = Vec::new();
        write_lengths(&offcut.size[..task.setting.dimensions()], PackingFormat::Csv, task.scale, &mut row);
        row.push(b',');
        write_whole(offcut.count, &mut row);
        for &part in &stated {
            row.push(b',');
            write_cell(offcut.material.parts()[part], &mut row);
        }
        if has_names {
            row.push(b',');
            write_cell(format!("{} offcut", offcut.stock.trim_end_matches("offcut").trim_end()).trim_start(), &mut row);
        }
        if has_grain {
            write!(row, ",{}", offcut.grain.map_or("", |axis| task.setting.side_names[axis]))?;
        }
        row.push(b'\n');
        output.write_all(&row)?;
    }
    Ok(())
}
