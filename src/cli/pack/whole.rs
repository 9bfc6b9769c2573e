//! Packing a whole list.

use std::io::Write;

use anyhow::Result;

use super::job::Job;
use super::results::{Destinations, Outcome, write_picture};
use crate::Spec;
use crate::cli::output::is_closed_pipe;
use crate::job::plan::Plan;
use crate::job::read::{Batch, ItemReader};
use crate::job::report;
use crate::job::task::Task;
use crate::job::write::{write_offcuts, write_plan};
use crate::offline::MAX_ITEMS;
use crate::picture::Picture;
use crate::units::{Length, Scale};

/// An open side without a limit keeps room to grow in a scale of up to so many steps.
const MAX_OPEN_STEPS: u32 = 1000;

pub(super) fn run(job: Job, spec: &Spec, mut reader: ItemReader, destinations: Destinations) -> Result<Outcome> {
    let mut copies = 0;
    let batch =
        reader.read_all(|batch, first| if job.has_placements { count(batch, first, &mut copies) } else { Ok(()) })?;
    let mut scale = job.first_scale();
    job.survey(&mut scale, &batch)?;
    let is_endless = job.setting.stock[0].sides.contains(&Length::ZERO);
    let scale = job.settle(scale, |scale: Scale| !is_endless || scale.steps() <= MAX_OPEN_STEPS);
    let plan = Plan::solve(Task::new(job.setting, &reader, batch, scale)?, spec, &job.limits)?;
    let totals = plan.totals();

    let Destinations { packing, format, picture, report, offcuts } = destinations;
    let has_other_readers = picture.is_some() || report.is_some() || offcuts.is_some() || totals.left_out > 0;
    match write_plan(&plan, packing, format, job.has_placements) {
        Err(error) if is_closed_pipe(&error) && has_other_readers => {}
        written => written?,
    }
    if let Some(output) = picture {
        let mut picture = Picture::new(plan.task.view());
        for (group, solution) in plan.groups() {
            let id = |kind: usize| plan.task.id(group, kind).into();
            picture.add_solution(&group.problem, solution, &group.material.to_string(), &id);
        }
        write_picture(&picture, &totals, output)?;
    }
    if let Some(mut output) = report {
        output.write_all(report::page(&plan)?.as_bytes())?;
        output.finish()?;
    }
    offcuts.map_or(Ok(()), |output| write_offcuts(&plan, output))?;
    Ok(Outcome { summary: plan.describe(), left_out: totals.left_out })
}

/// Adds the copies of the rows from `first` on.
fn count(batch: &Batch, first: usize, copies: &mut u64) -> Result<()> {
    for (index, row) in batch.rows.iter().enumerate().skip(first) {
        *copies += row.count;
        if *copies > MAX_ITEMS as u64 {
            let cure = "use an online spec, or write each layout once with --layouts-only";
            return Err(
                batch.fault(index, &format!("this passes the limit of {MAX_ITEMS} items for a whole list; {cure}"))
            );
        }
    }
    Ok(())
}
