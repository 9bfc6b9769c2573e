//! A packing, ours or another tool's, read back as a plan. The library's verifier checks its layouts.

mod bins;
mod claims;
mod layouts;
mod left_out;
mod matching;
mod stock;

use std::sync::Arc;

use anyhow::{Result, anyhow};
use serde_json::Value;

use self::bins::Bins;
use self::matching::{Matching, Names, names_rows};
use super::listing::{Document, Listing};
use super::memory::Texts;
use super::plan::Plan;
use super::read::{Source, read_packing};
use super::summary::Totals;
use super::task::Task;
use super::text::quoted;
use crate::units::Length;

/// A valid packing.
pub(crate) struct Checked {
    pub(crate) plan: Plan,
    /// What is true of it, without any bound that it claims.
    pub(crate) totals: Totals,
}

/// `source` is what an error calls the items.
pub(crate) fn check(task: &Arc<Task>, packing: &mut Source, source: &str) -> Result<Checked> {
    let document = read_packing(packing, task.setting.dimensions(), task.setting.reading.decimal_mark)?;
    check_read(task, &document, source)
}

/// The same for a packing that has been read.
pub(super) fn check_read(task: &Arc<Task>, document: &Document, source: &str) -> Result<Checked> {
    let mut task = in_scale_of(task, document)?;
    let is_scaled = stock::scale_bins(&mut task, document)?;
    let items = &task.items;
    let outcome =
        check_document(&task, Names { ids: &items.ids, are_given: items.has_ids, source }, document, is_scaled);
    if outcome.is_err() && !items.numbers.is_empty() {
        // A version that did not know the name of the id column numbered the rows.
        let mut ids = Texts::default();
        items.numbers.iter().try_for_each(|number| ids.push(&number.to_string()))?;
        if let Some(placements) = &document.placements
            && names_rows(&ids, items.rows.len(), placements)?
        {
            return check_document(&task, Names { ids: &ids, are_given: false, source }, document, is_scaled);
        }
    }
    outcome
}

fn check_document(task: &Arc<Task>, names: Names, document: &Document, is_scaled: bool) -> Result<Checked> {
    let check = |listing: &Listing| -> Result<Bins> {
        let matching = Matching::new(&task.items, names, listing)?;
        let left_out = left_out::find(task, &matching, document.unplaced.as_deref())?;
        Bins::checked(task, &matching, left_out, is_scaled)
    };
    let placements = document.placements.as_ref().map(check).transpose()?;
    let layouts = document.layouts.as_ref().map(check).transpose()?;
    if let (Some(layouts), Some(listing)) = (&layouts, &document.layouts) {
        self::layouts::check_layouts(task, listing, layouts, placements.as_ref())?;
    }
    let mut plan = Plan::new(task.clone(), layouts.or(placements).map(|bins| bins.solutions).unwrap_or_default());
    let (totals, claimed) = (plan.totals(), &document.totals);
    claims::check_totals(claimed, &totals.summary)?;
    for (group, solution) in task.groups.iter().zip(&mut plan.solutions) {
        let name = group.material.to_string();
        let own = document.materials.iter().find(|part| part.material == name);
        if let Some(own) = if task.groups.len() == 1 { Some(claimed) } else { own } {
            claims::adopt_totals(task, own, solution)?;
        }
    }
    // Without layouts, these names are another tool's.
    if document.layouts.is_some() {
        let mut truth = plan.sawing_fields(&plan.solutions);
        truth.push(("bands", plan.banding().iter().map(|band| Value::from_iter(band.fields())).collect()));
        claims::check_shop(&claimed.shop, &truth, String::new)?;
        for (group, solution) in plan.groups() {
            let (name, truth) = (group.material.to_string(), plan.sawing_fields(std::slice::from_ref(solution)));
            let mut own = document.materials.iter().filter(|part| part.material == name).take(1);
            own.try_for_each(|own| claims::check_shop(&own.shop, &truth, || format!(" of {}", quoted(&name))))?;
        }
    }
    (plan.value, plan.value_bound) = (claims::check_value(claimed, plan.value)?, claimed.value_bound);
    (plan.stop, plan.scores) = (claimed.stop, claimed.scores.clone());
    Ok(Checked { plan, totals })
}

/// The task, in a finer scale if the packing has lengths that its own does not hold.
fn in_scale_of(task: &Arc<Task>, document: &Document) -> Result<Arc<Task>> {
    if lengths(document).all(|length| task.scale.holds(length)) {
        return Ok(task.clone());
    }
    let (setting, sides) = (&task.setting, task.items.rows.iter().flat_map(|row| row.sides));
    let scale = sides.chain(lengths(document)).try_fold(setting.scale, |scale, it| setting.refine(scale, &[it]));
    let finer = Task::in_scale(setting.clone(), task.items.clone(), scale.map_err(|it| anyhow!("the packing: {it}"))?)?;
    Ok(Arc::new(Task { notes: task.notes.clone(), ..finer }))
}

fn lengths(document: &Document) -> impl Iterator<Item = Length> {
    document.placements.iter().chain(&document.layouts).flat_map(|listing| {
        let entries = listing.entries.iter().flat_map(|entry| entry.size.into_iter().chain([entry.position]));
        let cuts = || listing.layouts.iter().flat_map(|layout| &layout.cuts);
        let regions = cuts().map(|cut| &cut.piece).chain(listing.layouts.iter().flat_map(|layout| &layout.offcuts));
        let sides = entries.chain(listing.bins.iter().flat_map(|claim| claim.size));
        let corners = sides.chain(regions.flat_map(|region| [region.0, region.1]));
        corners.flatten().chain(cuts().flat_map(|cut| [cut.position, cut.kerf]))
    })
}
