//! An item as a job writes it.

use super::turning;
use crate::job::document::{Record, lengths_value, weight_value};
use crate::job::finish::BAND_FIELDS;
use crate::job::items::Items;
use crate::job::read::{Lengths, Material};
use crate::job::setting::{Setting, put_material};
use crate::job::text::POSITION_NAMES;
use crate::units::Fraction;

/// What [`super::read`] reads as the same row.
pub(crate) fn record(items: &Items, index: usize, has_weights: bool, setting: &Setting) -> Record {
    let (row, detail, mut record) = (&items.rows[index], items.details.get(index), Record::default());
    let (usual_rotate, usual_up) = turning(None, None, setting).unwrap_or_default();
    let upright = (row.rotate && row.up != usual_up).then(|| match row.up {
        0 => false.into(),
        up if up == 1 << setting.rules().up_axis => true.into(),
        up => (0..3).filter(|side| up >> side & 1 == 1).collect::<serde_json::Value>(),
    });
    let weight = |weight: Fraction| match items.in_own_unit(weight) {
        Some((own, unit)) => format!("{} {unit}", weight_value(own).to_string().trim_matches('"')).into(),
        None => weight_value(weight),
    };
    let (finish, size) = (items.finish(index), |sides: Lengths| lengths_value(&sides[..setting.dimensions()]));
    let pin = items.pins.binary_search_by_key(&index, |pin| pin.row).ok().map(|place| items.pins[place]);
    let oversize = finish.oversize.filter(|&own| !finish.is_given && own != setting.demands.sizing.oversize);
    record
        .put("id", Some(items.ids.get(index)))
        .put("label", items.label(index))
        .put("size", Some(size(items.finished(index))))
        .put("oversize", oversize.map(size))
        .put("cut_size", finish.is_given.then(|| size(row.sides)))
        .put("count", Some(row.count).filter(|&count| count != 1))
        .put("rotate", Some(row.rotate).filter(|&rotate| rotate != (usual_rotate && row.grain.is_none())))
        .put("grain", row.grain.map(|axis| POSITION_NAMES[usize::from(axis)]))
        .put("upright", upright);
    for edge in [2, 3, 0, 1] {
        record.put(BAND_FIELDS[edge], items.edges(index)[edge].map(|band| items.bands[band].name.as_str()));
    }
    if let Some(material) = items.materials.get(usize::from(row.material)) {
        record.put("material", (*material == Material::default()).then_some(""));
        put_material(&mut record, material);
    }
    record
        .put("weight", detail.filter(|_| has_weights).map(|detail| weight(detail.weight)))
        .put("max_load", detail.and_then(|detail| detail.max_load).map(weight))
        .put("stop", items.stop(index))
        .put("value", detail.and_then(|detail| detail.value))
        .put("fragile", detail.and_then(|detail| detail.fragile.then_some(true)))
        .put("set", items.set(index))
        .put("position", pin.map(|pin| size(pin.position)))
        .put("bin", pin.map(|pin| pin.bin).filter(|&bin| bin > 0))
        .put("line", Some(row.line));
    record
}
