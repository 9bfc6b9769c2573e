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

/// Reads one of them, by serde's names for its kind.
macro_rules! collect {
    ($own:ident, $expected:literal, $deserialize:ident, $visit:ident, $access:ident, $next:ident) => {
        impl<'de: 'a, 'a> Deserialize<'de> for $own<'a> {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                deserializer.$deserialize(Self(Vec::new()))
            }
        }

        impl<'de: 'a, 'a> Visitor<'de> for $own<'a> {
            type Value = Self;

            fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                formatter.write_str($expected)
            }

            fn $visit<A: $access<'de>>(mut self, mut members: A) -> Result<Self, A::Error> {
                while let Some(member) = members.$next()? {
                    push(&mut self.0, member).map_err(de::Error::custom)?;
                }
                Ok(self)
            }
        }
    };
}

collect!(List, "an array", deserialize_seq, visit_seq, SeqAccess, next_element);
collect!(Object, "an object", deserialize_map, visit_map, MapAccess, next_entry);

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
