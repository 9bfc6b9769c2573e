//! A plan as a packing: its placements in the order of the items, and in JSON also its layouts.

use std::collections::HashSet;
use std::fmt;
use std::io::{self, Write};

use anyhow::Result;
use serde_json::Value;

use super::packing::{Extra, PackingFormat, PackingWriter, material_fields, write_fields, write_lengths};
use crate::error::{Error, ErrorKind};
use crate::job::document::length_value;
use crate::job::memory::collect;
use crate::job::plan::{Plan, Sheet};
use crate::job::read::Detail;
use crate::job::summary::number;
use crate::job::task::{Group, Task};
use crate::model::item::Sides;
use crate::offline::MAX_ITEMS;
use crate::{Cut, Placed, Placement, Region, Score};

/// JSON without the placements, whose size does not grow with the counts.
pub(crate) fn write_layouts(plan: &Plan, output: &mut dyn Write) -> Result<()> {
    output.write_all(b"{")?;
    write_json(plan, output)?;
    Ok(output.write_all(b"}\n")?)
}

pub(crate) fn write_plan(plan: &Plan, format: PackingFormat, output: &mut dyn Write) -> Result<()> {
    if plan.summary().items > MAX_ITEMS as u64 {
        let message = format!("a plan lists at most {MAX_ITEMS} placements; the format `layouts` has no such limit");
        return Err(Error::new(ErrorKind::Limit, message).into());
    }
    let (task, dimensions) = (&plan.task, plan.task.setting.dimensions());
    let mut writer =
        PackingWriter::new(output, format, [&vec![0; dimensions]; 2], task.scale).with_extras(extra_names(plan)?);
    let sheets: Vec<Sheet> = collect(plan.sheets())?;
    let materials: Vec<String> = task.groups.iter().map(|group| group.material.to_string()).collect();
    // Each item of each layout: its row, its layout, and its place in that.
    let mut spots: Vec<(usize, usize, usize)> = collect(sheets.iter().enumerate().flat_map(|(index, sheet)| {
        sheet.layout.items.iter().enumerate().map(move |(order, item)| (sheet.group.rows[item.kind], index, order))
    }))?;
    spots.sort_unstable();
    for run in spots.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
        let (id, row, Sheet { group, layout, first_bin }) =
            (task.items.ids.get(run[0].0), &task.items.rows[run[0].0], sheets[run[0].1]);
        writer.set_bin_size(&layout.size[..dimensions]);
        for (bin, &(.., order)) in
            (first_bin..first_bin + layout.repeats).flat_map(|bin| run.iter().map(move |spot| (bin, spot)))
        {
            writer.set_extras(|name| match name {
                "material" => Extra::Text(&materials[usize::from(row.material)]),
                "stock" => Extra::Number(group.stock[layout.stock] as u64),
                "stock_id" => Extra::Text(&task.setting.stock[group.stock[layout.stock]].id),
                "order" => Extra::Number(order as u64),
                _ => Extra::Number(row.line),
            })?;
            let Placed { position, size, rotated, .. } = layout.items[order];
            writer.placement(id, &Placement { bin, position, size, rotated, ..Placement::default() })?;
        }
    }
    writer.finish(|output| write_json(plan, output))?;
    Ok(())
}

/// The further fields of a placement, each only where it tells something.
fn extra_names(plan: &Plan) -> Result<Vec<&'static str>> {
    let (setting, batch) = (&plan.task.setting, &plan.task.items);
    // Two rows with one id and size can differ in their weights, or in which was left out. Then only the line tells them apart.
    let has_details =
        batch.details.iter().any(|it| *it != Detail::default()) || batch.rows.iter().any(|row| row.up != 0);
    let has_rules = setting.is_problem
        || setting.reading.upright
        || batch.details.iter().any(|detail| detail.fragile || detail.set.or(detail.stop).is_some())
        || batch.has_max_loads();
    let mut needs_line = plan.left_out().next().is_some() || has_rules && has_details;
    if needs_line {
        let mut ids = HashSet::new();
        ids.try_reserve(batch.rows.len()).map_err(Error::out_of_memory)?;
        needs_line = !(0..batch.rows.len()).all(|row| ids.insert(batch.ids.get(row)));
    }
    let names = [
        ("material", plan.task.has_materials()),
        ("stock", setting.stock.len() > 1),
        ("order", setting.is_load() && has_rules),
        ("line", needs_line),
        ("stock_id", setting.stock.iter().any(|kind| !kind.id.is_empty())),
    ];
    Ok(names.into_iter().filter(|name| name.1).map(|name| name.0).collect())
}

/// Every field but the placements.
fn write_json(plan: &Plan, output: &mut dyn Write) -> io::Result<()> {
    let task = &plan.task;
    let mut fields = plan.totals().fields();
    let more = [
        ("value", Some(number(plan.value))),
        ("value_bound", plan.value_bound.map(number)),
        ("stop", Some(plan.stop.name().into())),
        ("unit", task.items.unit.map(|unit| unit.to_string().into())),
        ("weight_unit", task.items.weight_unit.map(|unit| unit.to_string().into())),
        ("up_axis", task.view().up_axis.map(Value::from)),
    ];
    fields.extend(more.into_iter().filter_map(|(key, value)| Some((key, value?))));
    fields.extend(plan.sawing_fields(&plan.solutions));
    write_fields(&fields, output)?;
    if !plan.scores.is_empty() {
        let score = |it: &Score| format!("{}: {}", Value::from(it.name.as_str()), Value::from(it.value));
        write!(output, ", \"scores\": {{{}}}", plan.scores.iter().map(score).collect::<Vec<String>>().join(", "))?;
    }

    write_list(",\n\"unplaced\": ", plan.left_out(), "", output, |(group, entry), output| {
        let (item, reason) = (Named(task, group, entry.kind), entry.reason.name());
        write!(output, "{item}, \"count\": {}, \"reason\": \"{reason}\"", entry.count)
    })?;
    if task.has_materials() {
        write_list(",\n\"materials\": ", plan.groups(), "", output, |(group, solution), output| {
            write_fields(&material_fields(&group.material, &plan.totals_of(solution)), output)?;
            write_more(&plan.sawing_fields(std::slice::from_ref(solution)), output)
        })?;
    }
    if !task.items.bands.is_empty() {
        write_list(",\n\"bands\": ", plan.banding(), "", output, |band, output| write_fields(&band.fields(), output))?;
    }
    write_list(",\n\"stock\": ", plan.purchases(), "", output, |purchase, output| {
        let bin = Bin(task, purchase.group, purchase.stock, &purchase.size);
        write!(
            output,
            "{bin}, \"bins\": {}, \"cost\": {}",
            purchase.count,
            Value::from(purchase.cost * purchase.count as f64)
        )
    })?;
    write_list(",\n\"layouts\": ", plan.sheets(), "", output, |sheet, output| write_layout(task, sheet, output))
}

fn write_layout(task: &Task, Sheet { group, layout, first_bin }: Sheet, output: &mut dyn Write) -> io::Result<()> {
    let bin = Bin(task, group, group.stock[layout.stock], &layout.size);
    let (cost, weight) = (Value::from(task.cost(layout.cost)), number(task.weights.in_unit(layout.weight)));
    let centre = layout.centre_of_gravity[..task.setting.dimensions()].iter();
    let centre: Vec<String> = centre.map(|&steps| number(task.scale.in_unit(steps, 1)).to_string()).collect();
    write!(output, "\"first_bin\": {first_bin}, \"repeats\": {}, {bin}, \"cost\": {cost}, ", layout.repeats)?;
    write!(output, "\"weight\": {weight}, \"centre_of_gravity\": [{}]", centre.join(", "))?;
    if task.setting.stock.iter().any(|kind| kind.tare.is_some()) {
        let gross = layout.weight.saturating_add(group.problem.stock[layout.stock].tare);
        write!(output, ", \"gross_weight\": {}", number(task.weights.in_unit(gross)))?;
    }
    write_more(&task.layout_fields(group, layout), output)?;
    let region = |position: &Sides, size: &Sides| {
        format!("\"position\": [{}], \"size\": [{}]", lengths(task, position), lengths(task, size))
    };
    write_list(", \"items\": ", &layout.items, "  ", output, |item, output| {
        let Placed { kind, position, size, rotated } = item;
        write!(output, "{}, {}, \"rotated\": {rotated}", Named(task, group, *kind), region(position, size))?;
        write_more(&task.item_fields(group, item), output)
    })?;
    write_list(
        ", \"cuts\": ",
        &layout.cuts,
        "  ",
        output,
        |Cut { region: piece, axis, position, kerf, stage }, output| {
            let (position, kerf, piece) =
                (lengths(task, &[*position]), lengths(task, &[*kerf]), region(&piece.position, &piece.size));
            write!(
                output,
                "\"stage\": {stage}, \"axis\": {axis}, \"position\": {position}, \"kerf\": {kerf}, \"piece\": {{{piece}}}"
            )
        },
    )?;
    let write_region = |it: &Region, output: &mut dyn Write| write!(output, "{}", region(&it.position, &it.size));
    let blocked = &group.problem.stock[layout.stock].blocked;
    if !blocked.is_empty() {
        write_list(", \"blocked\": ", blocked, "  ", output, write_region)?;
    }
    write_list(", \"offcuts\": ", &layout.offcuts, "  ", output, write_region)
}

/// Fields that follow others.
fn write_more(fields: &[(&str, Value)], output: &mut dyn Write) -> io::Result<()> {
    fields.iter().try_for_each(|(key, value)| write!(output, ", \"{key}\": {value}"))
}

/// After `start`, an array of objects, one a line. `write` gives the fields of each.
fn write_list<T>(
    start: &str,
    entries: impl IntoIterator<Item = T>,
    indent: &str,
    output: &mut dyn Write,
    write: impl Fn(T, &mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    write!(output, "{start}[")?;
    let mut is_empty = true;
    for entry in entries {
        write!(output, "\n{indent}{} {{", if std::mem::take(&mut is_empty) { ' ' } else { ',' })?;
        write(entry, output)?;
        write!(output, "}}")?;
    }
    if is_empty { write!(output, "]") } else { write!(output, "\n{indent}]") }
}

/// As many of the lengths as the bins have sides, with commas between them.
fn lengths(task: &Task, lengths: &[u32]) -> String {
    let mut text = Vec::new();
    write_lengths(&lengths[..lengths.len().min(task.setting.dimensions())], PackingFormat::Json, task.scale, &mut text);
    String::from_utf8_lossy(&text).into()
}

/// The fields that name a group's kind of item.
struct Named<'a>(&'a Task, &'a Group, usize);

impl fmt::Display for Named<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(task, group, kind) = *self;
        let (items, row) = (&task.items, group.rows[kind]);
        write!(formatter, "\"id\": {}, \"line\": {}", Value::from(items.ids.get(row)), items.rows[row].line)?;
        let more = [("label", items.label(row)), ("set", items.set(row))];
        let mut given = more.into_iter().filter_map(|(key, text)| Some((key, Value::from(text?))));
        given.try_for_each(|(key, text)| write!(formatter, ", \"{key}\": {text}"))?;
        items.stop(row).map_or(Ok(()), |stop| write!(formatter, ", \"stop\": {stop}"))
    }
}

/// The fields that say what a bin is: its group, its kind of stock and its size.
struct Bin<'a>(&'a Task, &'a Group, usize, &'a Sides);

impl fmt::Display for Bin<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(task, group, stock, size) = *self;
        if task.has_materials() {
            write!(formatter, "\"material\": {}, ", Value::from(group.material.to_string()))?;
        }
        write!(formatter, "\"stock\": {stock}, ")?;
        if let Some(id) = Some(task.setting.stock[stock].id.as_str()).filter(|id| !id.is_empty()) {
            write!(formatter, "\"stock_id\": {}, ", Value::from(id))?;
        }
        write!(formatter, "\"bin_size\": [{}]", lengths(task, size))?;
        let outer: Vec<String> =
            task.setting.stock[stock].outer.iter().map(|&it| length_value(it).to_string()).collect();
        if outer.is_empty() { Ok(()) } else { write!(formatter, ", \"outer_size\": [{}]", outer.join(", ")) }
    }
}
