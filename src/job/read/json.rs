//! JSON whose numbers are read from their text, so that no float comes between.

use std::borrow::Cow;
use std::fmt;

use serde::de::{self, Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use crate::job::memory::push;

/// An array whose length comes from the input, so that running out of memory is an error.
pub(crate) struct List<'a>(pub(crate) Vec<&'a RawValue>);

/// The same for an object.
pub(crate) struct Object<'a>(pub(crate) Vec<(String, &'a RawValue)>);

impl<'de: 'a, 'a> Deserialize<'de> for List<'a> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Self(Vec::new()))
    }
}

impl<'de: 'a, 'a> Deserialize<'de> for Object<'a> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self(Vec::new()))
    }
}

impl<'de: 'a, 'a> Visitor<'de> for List<'a> {
    type Value = Self;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("an array")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut values: A) -> Result<Self, A::Error> {
        while let Some(value) = values.next_element()? {
            push(&mut self.0, value).map_err(de::Error::custom)?;
        }
        Ok(self)
    }
}

impl<'de: 'a, 'a> Visitor<'de> for Object<'a> {
    type Value = Self;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut entries: A) -> Result<Self, A::Error> {
        while let Some(field) = entries.next_entry()? {
            push(&mut self.0, field).map_err(de::Error::custom)?;
        }
        Ok(self)
    }
}

/// Reads a part of a document. The position of an error would be within that part, and is left out.
pub(crate) fn parse<'a, T: Deserialize<'a>>(raw: &'a RawValue) -> Result<T, String> {
    serde_json::from_str(raw.get()).map_err(|cause| {
        let message = cause.to_string();
        message.rsplit_once(" at line ").map_or(message.as_str(), |(message, _)| message).into()
    })
}

/// A string's contents, nothing for `null`, and any other value as it is written.
pub(crate) fn text(raw: &RawValue) -> Result<Cow<'_, str>, String> {
    match raw.get() {
        string if string.starts_with('"') => parse(raw).map(Cow::Owned),
        "null" => Ok("".into()),
        other => Ok(other.into()),
    }
}
