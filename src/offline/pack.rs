//! The plain form of a whole list: items, one size of bin, and a placement for each.

use std::ops::ControlFlow;

use super::budget::{Budget, Watch};
use super::by_search;
use super::finish::LayoutDetail;
use super::list_packer::{self, Packing, check_count};
use crate::bound::LowerBound;
use crate::cells::Cells;
use crate::error::{Error, ErrorKind, Result, with_room_for};
use crate::frame::{Frame, Spot};
use crate::model::item::Item;
use crate::model::kind::ItemKind;
use crate::model::limits::Limits;
use crate::model::options::Options;
use crate::model::problem::Problem;
use crate::model::rules::Rules;
use crate::model::stock::Stock;
use crate::model::summary::SchemeReport;
use crate::spec::{Method, Spec};
use crate::tally::Tally;

/// Packs all `items` into bins with the given sides, by any spec, online or offline. [`solve`](crate::solve) takes
/// problems that say more.
///
/// One refused item fails the whole call, and [`Error::item`](crate::Error::item) is its index.
pub fn pack(spec: &Spec, bin: &[u32], items: &[Item], options: &Options) -> Result<Packing> {
    pack_with_progress(spec, bin, items, options, |_| ControlFlow::Continue(()))
}

/// Like [`pack`], and calls `progress` now and then with the share of the work done, from 0 to 1.
///
/// If `progress` breaks, the call fails with [`ErrorKind::Cancelled`](crate::ErrorKind::Cancelled). It is called at
/// least once.
pub fn pack_with_progress(
    spec: &Spec,
    bin: &[u32],
    items: &[Item],
    options: &Options,
    mut progress: impl FnMut(f64) -> ControlFlow<()>,
) -> Result<Packing> {
    run(spec, bin, items, options, &mut Budget::new(&Watch::new(None, true), &mut progress))
}

fn run(spec: &Spec, bin: &[u32], items: &[Item], options: &Options, budget: &mut Budget) -> Result<Packing> {
    let (frame, limits) = (Frame::new(spec, bin, options)?, Limits::new().seed(options.seed));
    budget.report(0.0);
    budget.check()?;
    if let Some(cells) = Cells::new(&frame).filter(|_| spec.is_offline()) {
        return run_in_cells(spec, &frame, &cells, items, options.seed, budget);
    }
    let Method::Search(search) = spec.method() else {
        return list_packer::pack(spec, bin, items, options, &limits, budget);
    };

    // Boxes that carry each other touch, and the options promise the padding on every side.
    if frame.padding > 0 && search.defaults.rules.support > 0 {
        let fault =
            "the spec asks for support, under which padding is only sideways; solve a problem or a job for that";
        return Err(Error::new(ErrorKind::Unsupported, fault));
    }
    check_count(items.len() as u64)?;
    for (index, item) in items.iter().enumerate() {
        frame.admit(item).map_err(|error| error.at_item(index))?;
    }
    let rules = Rules::new().padding(frame.padding).margin(frame.margin).up_axis(frame.up_axis);
    let mut problem = Problem::new().stock(Stock::new(bin)).rules(rules);
    problem.items = with_room_for(items.chunk_by(Item::eq).count())?;
    problem.items.extend(items.chunk_by(Item::eq).map(|run| ItemKind::new(run[0]).count(run.len() as u64)));
    let solution = by_search::solve(spec, search, &problem, &limits, LayoutDetail::Placements, budget)?;
    drop(problem);
    let mut placements = Vec::new();
    solution.collect_in_input_order(&mut placements, |assignment| assignment.placement)?;
    Ok(Packing::new(&frame, placements, solution.summary, None))
}

/// An aligned packing by an offline spec.
fn run_in_cells(
    spec: &Spec,
    frame: &Frame,
    cells: &Cells,
    items: &[Item],
    seed: u64,
    budget: &mut Budget,
) -> Result<Packing> {
    let rules = spec.default_rules().rules;
    if rules.support > 0 || rules.balance.is_some() {
        return Err(Error::new(ErrorKind::Unsupported, "the spec asks for support or balance, and cannot align"));
    }
    let (mut rounded, mut bound, mut tally) = (with_room_for(items.len())?, LowerBound::new(frame), Tally::default());
    for (index, item) in items.iter().enumerate() {
        let piece = frame.admit(item).map_err(|error| error.at_item(index))?;
        rounded.push(cells.item(item, &piece));
        bound.add(&piece);
        tally.add(&item.size);
    }
    let options = Options::new().seed(seed).up_axis(frame.up_axis);
    let Packing { mut placements, summary, scheme, .. } = run(spec, &cells.bin(), &rounded, &options, budget)?;
    for (at, item) in placements.iter_mut().zip(items) {
        let spot = Spot { bin: at.bin, position: at.position, size: at.size.map(|side| side.max(1)), short_bin: false };
        *at = frame.placement(item, &cells.spot(&frame.admit(item)?, &spot));
    }
    // What was proved of the cells holds for the items only if the bin has no partial cell.
    let lower_bound: f64 = summary.lower_bound.filter(|_| cells.is_exact()).unwrap_or_else(|| bound.value());
    let scheme = scheme.map(|report| SchemeReport { certified: report.certified && cells.is_exact(), ..report });
    Ok(Packing::new(frame, placements, tally.summary(frame, summary.bins, 0, Some(lower_bound)), scheme))
}
