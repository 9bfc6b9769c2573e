//! The plan that the spec's guarantee is about: that of its online packer, for the items in their given order.

use super::best_fit::Online;
use crate::error::{Result, with_room_for};
use crate::frame::Frame;
use crate::offline::budget::Budget;
use crate::offline::finish::LayoutDetail;
use crate::offline::incumbent::Incumbent;
use crate::offline::list_packer::MAX_ITEMS;
use crate::offline::search::settings::SearchSettings;
use crate::offline::translation::Translation;

/// It places one copy after another, so a problem goes without it if it has more than so many...
const MAX_COPIES: u64 = 2_000_000;
/// ...and so many for each kind.
const COPIES_A_KIND: u64 = 16;

/// It takes the incumbent's place if it has fewer bins. The instance is plain.
pub(in crate::offline::search) fn baseline<const D: usize>(
    translation: &Translation<D>,
    settings: &SearchSettings,
    incumbent: &mut Incumbent<D>,
    budget: &mut Budget,
) -> Result<()> {
    let (instance, problem) = (&translation.instance, translation.problem);
    let most = MAX_COPIES + COPIES_A_KIND * problem.items.len() as u64;
    let is_long = settings.detail == LayoutDetail::Everything && instance.items > most.min(MAX_ITEMS as u64);
    let stock = &problem.stock[instance.containers[0].stock as usize];
    if is_long || problem.rules.clearance > 0 || !stock.trim.is_empty() {
        return Ok(());
    }
    let frame = Frame::new(settings.spec, &stock.size, &problem.rules.options())?;
    let mut members: Vec<(u32, u32)> = with_room_for(translation.kinds.len())?;
    members.extend(translation.members());
    members.sort_unstable();
    let copies = |(kind, shape): (u32, u32)| {
        let kind = &problem.items[kind as usize];
        frame
            .admit(&kind.item)
            .into_iter()
            .flat_map(move |piece| std::iter::repeat_n((shape, piece), kind.count as usize))
    };
    let (given, needs_cuts) = (&*settings.search.baseline, instance.rules.guillotine.is_some() && D > 1);
    let method = if needs_cuts { given.with_guillotine_splits() } else { given.clone() };
    let online = Online { method: &method, frame: &frame, seed: settings.limits.seed };
    let placed = online.pack(instance, members.into_iter().flat_map(copies), Some(incumbent.objective.bins), budget)?;
    placed.map_or(Ok(()), |placed| placed.replace(instance, incumbent))
}
