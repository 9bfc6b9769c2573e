//! The plain form of a whole list: items, one size of bin, and a placement for each.

use std::ops::ControlFlow;

use super::budget::{Budget, Watch};
use super::finish::LayoutDetail;
use super::list_packer::{self, Packing, check_count};
use super::{by_search, reduce};
use crate::error::{Error, ErrorKind, Result, with_room_for};
use crate::frame::Frame;
use crate::model::item::Item;
use crate::model::kind::ItemKind;
use crate::model::limits::Limits;
use crate::model::options::Options;
use crate::model::problem::Problem;
use crate::model::rules::Rules;
use crate::model::stock::Stock;
use crate::spec::{Method, Spec};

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
    let rules = Rules::new().padding(frame.padding).margin(options.margin).up_axis(frame.up_axis).align(frame.align);
    let mut problem = Problem::new().stock(Stock::new(bin)).rules(rules);
    problem.items = with_room_for(items.chunk_by(Item::eq).count())?;
    problem.items.extend(items.chunk_by(Item::eq).map(|run| ItemKind::new(run[0]).count(run.len() as u64)));
    let solution = reduce::solve(&*by_search::with_defaults(search, &problem)?, 1.0, &mut |plain, share| {
        let limits = Limits { effort: (share == 0.0).then_some(0), ..limits.clone() };
        by_search::solve(spec, search, plain, &limits, LayoutDetail::Placements, budget)
    })?;
    drop(problem);
    let mut placements = Vec::new();
    solution.collect_in_input_order(&mut placements, |assignment| assignment.placement)?;
    Ok(Packing::new(&frame, placements, solution.summary, None))
}
