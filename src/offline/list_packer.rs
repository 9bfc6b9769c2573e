//! The specs that pack a plain list into equal bins: the online ones, and the Square Scheme.

use super::budget::Budget;
use super::squares;
use crate::error::{Error, ErrorKind, Result, with_room_for};
use crate::frame::Frame;
use crate::model::item::{Item, Placement};
use crate::model::limits::Limits;
use crate::model::options::Options;
use crate::model::summary::{SchemeReport, Summary};
use crate::online::Packer;
use crate::spec::{Method, Spec};
use crate::tally::Tally;

/// The most items that an offline spec takes one by one.
pub(crate) const MAX_ITEMS: usize = 50_000_000;
/// How many items an online spec places between two reports of progress.
const ONLINE_STRIDE: usize = 1 << 16;

/// A finished packing.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Packing {
    /// One for each item, in input order.
    pub placements: Vec<Placement>,
    /// The totals. The lower bound is always there.
    pub summary: Summary,
    /// Whether the cost equals the lower bound, which proves that no packing is cheaper.
    pub optimal: bool,
    /// What the Square Scheme chose and showed; `None` for other specs.
    pub scheme: Option<SchemeReport>,
    /// Full, then short.
    bin_sizes: [Vec<u32>; 2],
}

impl Packing {
    pub(super) fn new(
        frame: &Frame,
        placements: Vec<Placement>,
        summary: Summary,
        scheme: Option<SchemeReport>,
    ) -> Self {
        let optimal = summary.lower_bound == Some(summary.cost);
        let bin_sizes = [false, true].map(|short| frame.bin_size(short).to_vec());
        Self { placements, summary, optimal, scheme, bin_sizes }
    }

    /// The sides of a bin, given [`Placement::short_bin`].
    pub fn bin_size(&self, short_bin: bool) -> &[u32] {
        &self.bin_sizes[usize::from(short_bin)]
    }
}

pub(super) fn check_count(items: u64) -> Result<()> {
    if items > MAX_ITEMS as u64 {
        return Err(Error::new(
            ErrorKind::Limit,
            format!("an offline spec is limited to {MAX_ITEMS} items, and there are {items}"),
        ));
    }
    Ok(())
}

/// The spec is no search.
pub(super) fn pack(
    spec: &Spec,
    bin: &[u32],
    items: &[Item],
    options: &Options,
    limits: &Limits,
    budget: &mut Budget,
) -> Result<Packing> {
    let frame = Frame::new(spec, bin, options)?;
    if let Method::SquareScheme(scheme) = spec.method() {
        if frame.align > 1 {
            return Err(Error::new(ErrorKind::Unsupported, "the Square Scheme cannot align; use the spec `offline`"));
        }
        check_count(items.len() as u64)?;
        let squares::Outcome { spots, bins, lower_bound, report } =
            squares::solve(scheme, &frame, items, limits.effort, budget)?;
        let mut tally = Tally::default();
        items.iter().for_each(|item| tally.add(&item.size));
        // A spot and a placement have one size, so this reuses the buffer.
        let placements = spots.into_iter().zip(items).map(|(spot, item)| frame.placement(item, &spot)).collect();
        return Ok(Packing::new(
            &frame,
            placements,
            tally.summary(&frame, bins, 0, Some(lower_bound as f64)),
            Some(report),
        ));
    }
    let mut packer = Packer::new(spec, bin, &options.clone().track_closed_bins(false).track_lower_bound(true))?;
    let mut placements: Vec<Placement> = with_room_for(items.len())?;
    for stretch in items.chunks(ONLINE_STRIDE) {
        packer.place_many(stretch, &mut placements).map_err(|error| error.at_item(placements.len()))?;
        budget.report(placements.len() as f64 / items.len() as f64);
        budget.check()?;
    }
    Ok(Packing::new(&frame, placements, packer.summary(), None))
}
