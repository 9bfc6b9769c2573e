//! The field `spec` and the section `limits` of a job.

use anyhow::{Context, Result};
use serde_json::{Value, json};

use crate::job::document::{Field, Fields, Record};
use crate::{Limits, Spec};

/// The spec of a job that names none.
pub(crate) const DEFAULT_SPEC: &str = "offline";

/// A shipped spec's name, or an object with the text of another. A job never makes the library read a file.
pub(super) fn read_spec(field: &Field) -> Result<Spec> {
    if field.is_string() {
        return Spec::from_name(&field.text()?).context(field.name.clone());
    }
    let mut fields = Fields::of_optional(Some(field.clone()))?;
    let spec = fields.read("toml", |it| Spec::from_toml(&it.text()?).context(it.name.clone()))?;
    fields.finish()?;
    spec.ok_or_else(|| field.mistake("a name, or an object with the field `toml`"))
}

/// What [`read_spec`] reads as the same.
pub(crate) fn spec_value(spec: &Spec) -> Value {
    spec.name().map_or_else(|| json!({"toml": spec.to_toml()}), Value::from)
}

pub(super) fn read_limits(mut fields: Fields) -> Result<Limits> {
    let limits = Limits {
        effort: fields.read("effort", |it| it.whole(None))?,
        // The check of the limits has the better words for a time below zero.
        seconds: fields.read("time", |it| it.text()?.parse().map_err(|_| it.mistake("a number of seconds")))?,
        threads: fields.read("threads", |it| it.whole(None))?.unwrap_or(0),
        seed: fields.read("seed", |it| it.whole(None))?.unwrap_or(0),
    };
    fields.finish()?;
    limits.check()?;
    Ok(limits)
}

pub(crate) fn limits_record(limits: &Limits) -> Record {
    let mut record = Record::default();
    record
        .put("effort", limits.effort)
        .put("time", limits.seconds)
        .put("threads", Some(limits.threads).filter(|&threads| threads > 1))
        .put("seed", Some(limits.seed).filter(|&seed| seed > 0));
    record
}
