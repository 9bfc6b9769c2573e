//! Packing a whole list.

use std::ops::ControlFlow;
use std::sync::Arc;

use anyhow::Result;

use super::destinations::{Destinations, Failures, Outcome};
use crate::cli::interrupt::Search;
use crate::cli::progress::Bar;
use crate::job::items::Items;
use crate::job::read::{Batch, ItemReader};
use crate::job::setting::Setting;
use crate::job::task::Task;
use crate::offline::MAX_ITEMS;
use crate::{Format, Job, Plan};

/// If the plan `has_placements`, too many copies are refused as soon as they are read.
pub(super) fn read(setting: Setting, reader: ItemReader, has_placements: bool) -> Result<Job> {
    let mut copies = 0;
    let check = |batch: &Batch, first: usize| if has_placements { count(batch, first, &mut copies) } else { Ok(()) };
    Ok(Job(Arc::new(Task::new(setting, Items::of_table(reader, check)?)?)))
}

pub(super) fn run(job: &Job, destinations: Destinations) -> Result<Outcome> {
    // The job is written first: it is most wanted when it cannot be solved.
    let mut failures = Failures::default();
    if let Some((syntax, output)) = destinations.job {
        failures.write(output, |output| job.write(syntax, output).map(|()| Vec::new()));
    }
    let plan = solve(job)?;
    for (format, output) in destinations.plan {
        failures.write(output, |output| plan.write_and_warn(format, output));
    }
    Ok(Outcome { summary: plan.text(Format::Summary)?, left_out: plan.left_out_copies(), failures })
}

/// With a progress bar, and until a Ctrl-C.
pub(in crate::cli) fn solve(job: &Job) -> Result<Plan> {
    let (search, bar) = (Search::start(), Bar::new("packing"));
    Ok(job.solve_with_progress(job.limits(), |done| {
        bar.set(done);
        if search.is_interrupted() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    })?)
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
