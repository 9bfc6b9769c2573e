//! The totals of a packing in JSON.

use serde::Deserialize;
use serde_json::value::RawValue;

use super::{Totals, claims};
use crate::Score;
use crate::job::read::json::{Object, parse};

/// Another tool may use the names of the raw fields for something else, which then claims nothing.
#[derive(Deserialize)]
struct Fields<'a> {
    #[serde(borrow)]
    items: Option<&'a RawValue>,
    bins: Option<&'a RawValue>,
    cost: Option<f64>,
    utilisation: Option<f64>,
    lower_bound: Option<f64>,
    optimal: Option<&'a RawValue>,
    value: Option<&'a RawValue>,
    value_bound: Option<&'a RawValue>,
    stop: Option<&'a RawValue>,
    scores: Option<&'a RawValue>,
    certified: Option<&'a RawValue>,
    material: Option<&'a RawValue>,
    cuts: Option<&'a RawValue>,
    cut_length: Option<&'a RawValue>,
    turns: Option<&'a RawValue>,
    bands: Option<&'a RawValue>,
}

/// `json` is the object of a whole packing, or of one material.
pub(super) fn read(json: &str) -> serde_json::Result<Totals> {
    let fields: Fields = serde_json::from_str(json)?;
    let number = |raw: Option<&RawValue>| raw?.get().trim_matches('"').parse().ok();
    let scores = lenient::<Object>(fields.scores).map_or(Vec::new(), |object| object.0);
    Ok(Totals {
        items: number(fields.items),
        bins: number(fields.bins),
        cost: fields.cost,
        utilisation: fields.utilisation,
        lower_bound: fields.lower_bound,
        optimal: lenient(fields.optimal).unwrap_or(false),
        value: lenient(fields.value),
        value_bound: lenient(fields.value_bound),
        stop: lenient(fields.stop).unwrap_or_default(),
        scores: scores.into_iter().filter_map(|(name, raw)| Some(Score { name, value: parse(raw).ok()? })).collect(),
        scheme: fields.certified.and_then(|_| serde_json::from_str(json).ok()),
        material: lenient(fields.material).unwrap_or_default(),
        shop: claims([
            ("cuts", fields.cuts),
            ("cut_length", fields.cut_length),
            ("turns", fields.turns),
            ("bands", fields.bands),
        ]),
    })
}

fn lenient<'a, T: Deserialize<'a>>(raw: Option<&'a RawValue>) -> Option<T> {
    parse(raw?).ok()
}
