//! Lays each part's grain along that of its sheets.

use crate::job::items::Items;
use crate::job::read::{Material, NoteKind, Row};
use crate::job::setting::Setting;

/// Turns the parts whose grain runs across their stock's. Where one material has stock of both grains, no way of lying
/// suits them all, so the sheets that run the less usual way are turned first.
pub(super) fn align(setting: &mut Setting, items: &mut Items) {
    let bound = |row: &Row| row.grain.filter(|_| !row.rotate).map(usize::from);
    let (none, usual) = ([Material::default()], setting.grain_axis());
    let materials = if items.materials.is_empty() { &none[..] } else { &items.materials };
    let mut is_grained = vec![false; materials.len()];
    items.rows.iter().for_each(|row| is_grained[usize::from(row.material)] |= bound(row).is_some());
    let suiting = |(material, is_grained): (&Material, bool)| -> Vec<usize> {
        let suits =
            |&kind: &usize| setting.stock[kind].count != Some(0) && material.suits(&setting.stock[kind].material);
        (0..setting.stock.len()).filter(|_| is_grained).filter(suits).collect()
    };
    let groups: Vec<Vec<usize>> = materials.iter().zip(is_grained).map(suiting).collect();
    let axis = |setting: &Setting, kind: usize| setting.stock[kind].grain_axis().unwrap_or(usual);
    let is_mixed =
        |setting: &Setting, kinds: &[usize]| kinds.iter().any(|&it| axis(setting, it) != axis(setting, kinds[0]));
    // Stock that several materials share may make the next one mixed.
    let mut turned = Vec::new();
    while let Some(kinds) = groups.iter().find(|kinds| is_mixed(setting, kinds)) {
        for kind in Vec::from_iter(kinds.iter().copied().filter(|&kind| axis(setting, kind) != usual)) {
            setting.stock[kind].supply.turn();
            turned.push(kind);
        }
    }
    if let Some(&first) = turned.first() {
        let (origin, more) = (&setting.stock[first].origin, if turned.len() > 1 { ", as are others," } else { "" });
        let text = format!("{origin} it is turned{more} so that its grain runs as that of the other stock does");
        setting.numbers.notes.add(NoteKind::Decision, text);
    }

    let (batch, mut has_turned) = (&mut items.batch, false);
    for (index, row) in batch.rows.iter_mut().enumerate() {
        let wanted = groups[usize::from(row.material)].first().map_or(usual, |&kind| axis(setting, kind));
        let is_free = || batch.pins.binary_search_by_key(&index, |pin| pin.row).is_err();
        if bound(row).is_some_and(|own| own != wanted) && is_free() {
            row.sides.swap(0, 1);
            (row.grain, has_turned) = (Some(wanted as u8), true);
            batch.finishes.get_mut(index).into_iter().for_each(|finish| finish.turn());
        }
    }
    if has_turned && setting.reading.has_stock_grain {
        let text = "parts are turned to follow the grain of their stock, and the plan gives their sizes as they lie";
        setting.numbers.notes.add(NoteKind::Decision, text.into());
    }
    if batch.rows.iter().all(|row| row.grain.is_none()) {
        setting.demands.grain_axis = None;
    }
}
