//! From each part's finished size to the size that is cut.

use anyhow::Result;
use num_traits::{CheckedAdd, CheckedSub};

use crate::error::ErrorKind;
use crate::job::finish::Finish;
use crate::job::items::Items;
use crate::job::read::{Lengths, NoteKind};
use crate::job::setting::Setting;
use crate::job::text::quoted;
use crate::units::{Fraction, Length, join_sides};

/// Gives each band its thickness, and makes the sides of each row its cut size.
pub(super) fn apply(setting: &Setting, items: &mut Items) -> Result<()> {
    let sizing = &setting.demands.sizing;
    if let Some(band) = sizing.settle(&mut items.batch.bands).filter(|_| sizing.deducts_bands) {
        let (name, option) = (quoted(&items.bands[band].name), setting.option("band_thickness"));
        let text = format!("the band {name} is not listed, so it has the thickness of {option}");
        setting.numbers.notes.add(NoteKind::Decision, text);
    }
    if sizing.deducts_bands && items.bands.is_empty() {
        let text = format!("no part has an edge band, so {} has no effect", setting.option("deduct_bands"));
        setting.numbers.notes.add(NoteKind::Remark, text);
    }
    for row in 0..if sizing.has_oversize() { items.rows.len() } else { items.finishes.len() } {
        let (own, size) = (items.finish(row), items.rows[row].sides);
        if !own.is_given {
            let finish = Finish { oversize: own.oversize.or(Some(sizing.oversize)), size: Some(size), ..own };
            let cut = cut_size(setting, items, &finish).map_err(|it| items.fault(row, ErrorKind::InvalidItem, &it))?;
            items.batch.rows[row].sides = cut;
            items.batch.set_finish(row, finish)?;
        }
    }
    Ok(())
}

/// Numbers the bands in the order of the edges as they lie, which a job that is written and read again keeps.
pub(super) fn sort_bands(items: &mut Items) {
    let (old, batch) = (std::mem::take(&mut items.batch.bands), &mut items.batch);
    let mut numbers: Vec<Option<usize>> = vec![None; old.len()];
    for band in batch.finishes.iter_mut().flat_map(|finish| finish.bands.iter_mut().flatten()) {
        *band = *numbers[*band].get_or_insert_with(|| {
            batch.bands.push(old[*band].clone());
            batch.bands.len() - 1
        });
    }
}

fn cut_size(setting: &Setting, items: &Items, finish: &Finish) -> Result<Lengths, String> {
    let (mut sides, oversize) = (finish.size.unwrap_or_default(), finish.oversize.unwrap_or_default());
    let size = || join_sides(&finish.size.unwrap_or_default()[..setting.dimensions()]);
    // An empty item stays one.
    for (axis, side) in sides.iter_mut().enumerate().filter(|(_, side)| **side > Length::ZERO) {
        let (mut core, ends) = (Fraction::from(*side), finish.bands.chunks(2).nth(axis).unwrap_or_default());
        for band in ends.iter().flatten().filter(|_| setting.demands.sizing.deducts_bands) {
            let (name, thickness) = (quoted(&items.bands[*band].name), items.bands[*band].thickness);
            let thickness = thickness.ok_or_else(|| {
                let own = if setting.is_of_command { "--band NAME=THICKNESS" } else { "an entry of `bands`" };
                let [option, all] = ["deduct_bands", "band_thickness"].map(|key| setting.option(key));
                format!("its band {name} has no thickness for {option} to take off; give it with {own}, or {all}")
            })?;
            let left = core.checked_sub(&thickness.into()).filter(|&left| left > Fraction::ZERO);
            core = left.ok_or_else(|| format!("nothing is left of {} once its band {name} is taken off", size()))?;
        }
        let cut = core.checked_add(&oversize[axis].into()).and_then(|cut| cut.try_into().ok());
        *side =
            cut.ok_or_else(|| format!("the cut size of {} is too large or too fine to be exact in 32 bits", size()))?;
    }
    Ok(sides)
}
