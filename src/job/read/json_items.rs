//! A list of items in JSON, turned into the table that it stands for.

use anyhow::{Result, anyhow, bail, ensure};
use serde_json::value::RawValue;

use super::cells::push_row;
use super::json::{List, Object, parse, text};
use super::vocabulary::{meaning, place};
use super::{Fit, Role, is};
use crate::job::memory::{push_str, try_collect};
use crate::job::text::{SIDE_NAMES, listed, quoted};
use crate::units::DecimalMark;

/// The most names of fields in all entries together.
const MAX_FIELDS: usize = 200;

/// CSV with a header, and the document's fields that are not its list. Numbers get the decimal `mark`.
pub(super) fn to_table(json: &str, mark: Option<DecimalMark>) -> Result<(String, Vec<String>)> {
    let (entries, unused) = entries(json)?;
    let (mut names, mut header, mut rows) = (Vec::<String>::new(), String::new(), String::new());
    for (number, entry) in (1..).zip(entries) {
        let mut cells: Vec<Option<String>> = Vec::new();
        for (name, cell) in fields(entry, mark).map_err(|fault| anyhow!("entry {number}: {fault}"))? {
            let column = names.iter().position(|known| *known == name).unwrap_or(names.len());
            ensure!(column < MAX_FIELDS, "entry {number}: the fields pass the limit of {MAX_FIELDS}");
            cells.resize(cells.len().max(column + 1), None);
            ensure!(cells[column].replace(cell).is_none(), "entry {number}: {} stands twice", quoted(&name));
            names.extend((column == names.len()).then_some(name));
        }
        ensure!(cells.iter().flatten().any(|cell| !cell.is_empty()), "entry {number} is empty");
        push_row(&mut rows, cells.into_iter().map(Option::unwrap_or_default))?;
    }
    push_row(&mut header, names.iter().map(|name| name.replace(['\r', '\n'], " ")))?;
    push_str(&mut header, &rows)?;
    Ok((header, unused))
}

/// The entries of an array, of the array in an object, or of a file with one value a line.
fn entries(json: &str) -> Result<(Vec<&RawValue>, Vec<String>)> {
    let values =
        try_collect(serde_json::Deserializer::from_str(json).into_iter::<&RawValue>().map(|value| Ok(value?)))?;
    let [document] = values[..] else { return Ok((values, Vec::new())) };
    let list = |raw| parse::<List>(raw).map(|list| list.0).map_err(anyhow::Error::msg);
    if document.get().starts_with('[') {
        return Ok((list(document)?, Vec::new()));
    }
    let Object(fields) = parse(document).map_err(anyhow::Error::msg)?;
    let is_list = |(name, raw): &&(String, &RawValue)| {
        let inside = raw.get().strip_prefix('[').map(str::trim_start);
        inside.is_some_and(|inside| inside.starts_with(['{', '[']) || is("list", &name.to_lowercase()))
    };
    let lists: Vec<&(String, &RawValue)> = fields.iter().filter(is_list).collect();
    let named = lists.iter().filter_map(|it| Some((place("list", &it.0.to_lowercase())?, it))).min_by_key(|it| it.0);
    let (name, raw) = match (named, &lists[..]) {
        (Some((_, field)), _) | (None, [field]) => field,
        (None, []) => return Ok((values, Vec::new())),
        _ => {
            bail!("any of {} may be the list; call it \"items\"", listed(&Vec::from_iter(lists.iter().map(|it| &it.0))))
        }
    };
    Ok((list(raw)?, fields.iter().map(|field| field.0.clone()).filter(|other| other != name).collect()))
}

/// An entry's cells, by the names of their columns.
fn fields(entry: &RawValue, mark: Option<DecimalMark>) -> Result<Vec<(String, String)>, String> {
    if !entry.get().starts_with('{') {
        return Ok(vec![("size".into(), cell("size", entry, mark)?)]);
    }
    let mut cells = Vec::new();
    for (name, raw) in parse::<Object>(entry)?.0 {
        // In `"size": {"w": 6, "h": 4}`, the inner names are the columns'.
        let inner = if raw.get().starts_with('{') { parse::<Object>(raw)?.0 } else { vec![(String::new(), raw)] };
        for (inner, raw) in inner.into_iter().take(MAX_FIELDS + 1) {
            let name = match name.as_str() {
                _ if inner.is_empty() => if name == "up" { "upright" } else { &name }.into(),
                size if meaning(size, false).is_some_and(|it| (it.0, it.1) == (Role::Size, Fit::Exact)) => inner,
                _ => format!("{name} {inner}"),
            };
            if name.trim().is_empty() {
                return Err("a field has no name".into());
            }
            cells.push((name.clone(), cell(&name, raw, mark)?));
        }
        if cells.len() > MAX_FIELDS {
            break;
        }
    }
    Ok(cells)
}

/// An array is a size, or the sides that may point up.
fn cell(name: &str, raw: &RawValue, mark: Option<DecimalMark>) -> Result<String, String> {
    let single = |raw: &RawValue| match raw.get() {
        number if mark == Some(DecimalMark::Comma) && !number.starts_with('"') => Ok(text(raw)?.replace('.', ",")),
        _ => text(raw).map(String::from),
    };
    if !raw.get().starts_with('[') {
        return single(raw);
    }
    let parts =
        parse::<List>(raw)?.0.into_iter().take(MAX_FIELDS).map(single).collect::<Result<Vec<String>, String>>()?;
    if name != "upright" {
        return Ok(parts.join("x"));
    }
    let side = |part: &String| {
        part.parse().ok().and_then(|axis: usize| SIDE_NAMES.get(axis)).map_or(part.clone(), |&name| name.into())
    };
    Ok(parts.iter().map(side).collect::<Vec<String>>().join(" "))
}
