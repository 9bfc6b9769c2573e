//! An object of a job, whose fields are taken one by one. What nothing takes is an error.

use anyhow::{Result, bail, ensure};

use super::field::Field;
use crate::job::read::json::Object;
use crate::job::text::quoted;

/// More than any object of a job has.
const MAX_FIELDS: usize = 100;

#[derive(Clone, Debug, Default)]
pub(crate) struct Fields {
    /// What an error puts before a key, such as `rules.`.
    prefix: String,
    entries: Vec<(String, Field)>,
    /// The keys that have been asked for.
    known: Vec<&'static str>,
}

impl Fields {
    /// The fields of `object`, which an error calls by `prefix` and their keys.
    pub(crate) fn of(object: &Field, prefix: &str) -> Result<Self> {
        ensure!(object.is_object(), object.mistake("an object"));
        Self::parse(object.json(), prefix)
    }

    /// The same for an object that may be missing.
    pub(crate) fn of_optional(object: Option<Field>) -> Result<Self> {
        object.map_or_else(|| Ok(Self::default()), |object| Self::of(&object, &format!("{}.", object.name)))
    }

    pub(super) fn parse(json: &str, prefix: &str) -> Result<Self> {
        let Object(given) = serde_json::from_str(json)?;
        ensure!(given.len() <= MAX_FIELDS, "an object passes the limit of {MAX_FIELDS} fields");
        let mut entries: Vec<(String, Field)> = Vec::new();
        for (key, raw) in given {
            ensure!(
                entries.iter().all(|entry| entry.0 != key),
                "{} is given twice",
                quoted(&(prefix.to_owned() + &key))
            );
            let field = Field::raw(prefix.to_owned() + &key, raw);
            entries.push((key, field));
        }
        Ok(Self { prefix: prefix.into(), entries, known: Vec::new() })
    }

    /// A field that has not been taken. `null` says nothing.
    pub(crate) fn get(&self, key: &str) -> Option<&Field> {
        self.entries.iter().find(|entry| entry.0 == key && entry.1.json() != "null").map(|entry| &entry.1)
    }

    /// Gives a key a value, in place of any that it has.
    pub(crate) fn set(&mut self, key: &str, field: Field) {
        self.entries.retain(|entry| entry.0 != key);
        self.entries.push((key.into(), field));
    }

    pub(crate) fn take(&mut self, key: &'static str) -> Option<Field> {
        self.known.push(key);
        let place = self.entries.iter().position(|entry| entry.0 == key)?;
        Some(self.entries.remove(place).1).filter(|field| field.json() != "null")
    }

    /// Takes a field, and reads it.
    pub(crate) fn read<T>(&mut self, key: &'static str, read: impl FnOnce(&Field) -> Result<T>) -> Result<Option<T>> {
        self.take(key).as_ref().map(read).transpose()
    }

    /// The same for a field that has two names.
    pub(crate) fn read_either<T>(
        &mut self,
        keys: [&'static str; 2],
        read: impl FnOnce(&Field) -> Result<T>,
    ) -> Result<Option<T>> {
        match keys.map(|key| self.take(key)) {
            [Some(one), Some(other)] => bail!("{} is another name of {}, and both are given", other.name, one.name),
            [one, other] => one.or(other).as_ref().map(read).transpose(),
        }
    }

    /// Refuses the fields that are left.
    pub(crate) fn finish(&self) -> Result<()> {
        let Some((key, _)) = self.entries.first() else { return Ok(()) };
        bail!("{} is no field; those are {}", quoted(&(self.prefix.clone() + key)), self.known.join(", "))
    }
}
