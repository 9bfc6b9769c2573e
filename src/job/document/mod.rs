//! The job document: its text in JSON or TOML, and its sections, which flags may add to before they are read.

mod field;
mod fields;
mod toml;
mod write;

use anyhow::{Context, Result, bail, ensure};

pub(crate) use self::field::Field;
pub(crate) use self::fields::Fields;
pub(crate) use self::write::{Record, Syntax, length_value, lengths_value, weight_value, write};
use crate::error::{Error, ErrorKind};

/// The version of the document that is written, and the newest that is read.
pub(crate) const FORMAT: u64 = 1;
pub(crate) const MAX_JSON_BYTES: usize = 256 << 20;
/// TOML is held as a tree, which takes many times its size.
const MAX_TOML_BYTES: usize = 16 << 20;
const MAX_DEPTH: usize = 16;

/// A job whose sections are known to be there, and are not yet read.
#[derive(Clone, Debug, Default)]
pub(crate) struct Document {
    /// The fields beside the sections, such as `unit`.
    pub(crate) head: Fields,
    /// Each kind of stock, after what an error calls it.
    pub(crate) stock: Vec<(String, Fields)>,
    /// The same for each kind of edge band.
    pub(crate) bands: Vec<(String, Fields)>,
    pub(crate) items: Option<Field>,
    pub(crate) rules: Fields,
    pub(crate) limits: Fields,
}

impl Document {
    pub(crate) fn parse(text: &str, syntax: Syntax) -> Result<Self> {
        let text = text.strip_prefix('\u{feff}').unwrap_or(text);
        let most = if syntax == Syntax::Json { MAX_JSON_BYTES } else { MAX_TOML_BYTES };
        ensure!(text.len() <= most, past_limit(format!("a job in {syntax} is limited to {most} bytes")));
        match syntax {
            Syntax::Json => Self::from_json(text),
            Syntax::Toml => Self::from_json(&toml::to_json(text)?),
        }
    }

    fn from_json(json: &str) -> Result<Self> {
        ensure!(depth(json) <= MAX_DEPTH, past_limit(format!("a job is limited to {MAX_DEPTH} levels of nesting")));
        let mut head = Fields::parse(json, "").context("the job is not an object in JSON")?;
        // Editors find the schema by this.
        head.read("$schema", |it| if it.is_string() { Ok(()) } else { Err(it.mistake("a string")) })?;
        match head.read("format", |format| format.whole::<u64>(None))? {
            Some(FORMAT) => {}
            Some(format) => {
                let message = format!("the job has the format {format}, and this version reads only {FORMAT}");
                bail!(Error::new(ErrorKind::Unsupported, message))
            }
            None => bail!("the job needs the field `format`, which is {FORMAT}"),
        }
        let kind = |kind: &Field| Ok((kind.name.clone(), Fields::of(kind, "")?));
        let mut kinds = |key| head.read(key, Field::list)?.iter().flatten().map(kind).collect::<Result<_>>();
        let (stock, bands) = (kinds("stock")?, kinds("bands")?);
        let items = head.take("items");
        let (rules, limits) = (Fields::of_optional(head.take("rules"))?, Fields::of_optional(head.take("limits"))?);
        Ok(Self { head, stock, bands, items, rules, limits })
    }
}

fn past_limit(message: String) -> Error {
    Error::new(ErrorKind::Limit, message)
}

/// How deep arrays and objects lie in each other.
fn depth(json: &str) -> usize {
    let (mut depth, mut deepest): (usize, usize) = (0, 0);
    let (mut bytes, mut is_in_string) = (json.bytes(), false);
    while let Some(byte) = bytes.next() {
        match byte {
            b'"' => is_in_string = !is_in_string,
            b'\\' => _ = bytes.next(),
            b'[' | b'{' if !is_in_string => (depth, deepest) = (depth + 1, deepest.max(depth + 1)),
            b']' | b'}' if !is_in_string => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    deepest
}
