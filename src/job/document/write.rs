//! A job as text, with a line for each kind of stock and each item.

use std::fmt;
use std::io::{self, Write};

use serde_json::Value;

use crate::units::{Fraction, Length, Measure, Notation, to_f64};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Syntax {
    Json,
    Toml,
}

impl fmt::Display for Syntax {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(if *self == Self::Json { "JSON" } else { "TOML" })
    }
}

/// An object that is being written. It keeps its own order, which a [`Value`] does only with a feature of its crate.
#[derive(Clone, Debug, Default)]
pub(crate) struct Record(Vec<(&'static str, Node)>);

#[derive(Clone, Debug)]
enum Node {
    Value(Value),
    Record(Record),
    Records(Vec<Record>),
}

impl Record {
    /// Adds a field, unless it has no value.
    pub(crate) fn put(&mut self, key: &'static str, value: Option<impl Into<Value>>) -> &mut Self {
        self.0.extend(value.map(|value| (key, Node::Value(value.into()))));
        self
    }

    /// Adds an object, unless it is empty.
    pub(crate) fn put_record(&mut self, key: &'static str, record: Self) -> &mut Self {
        self.0.extend((!record.0.is_empty()).then_some((key, Node::Record(record))));
        self
    }

    /// Adds an array of objects, unless it is empty.
    pub(crate) fn put_records(&mut self, key: &'static str, records: Vec<Self>) -> &mut Self {
        self.0.extend((!records.is_empty()).then_some((key, Node::Records(records))));
        self
    }

    fn inline(&self, syntax: Syntax) -> String {
        format!("{{{}}}", joined(self.0.iter().map(|(name, node)| key(name, syntax) + &node.inline(syntax))))
    }
}

impl Node {
    fn inline(&self, syntax: Syntax) -> String {
        match self {
            Self::Value(value) => inline(value, syntax),
            Self::Record(record) => record.inline(syntax),
            Self::Records(records) => format!("[{}]", joined(records.iter().map(|record| record.inline(syntax)))),
        }
    }
}

/// A number if that is read back as the same, and otherwise a fraction in a string.
pub(crate) fn weight_value(exact: Fraction) -> Value {
    let whole = i64::try_from(exact.to_integer()).ok().filter(|_| exact.is_integer());
    let number = whole.map_or_else(|| Value::from(to_f64(exact)), Value::from);
    let is_same =
        Measure::parse(&number.to_string(), Notation::Usual).is_ok_and(|it| it.value == exact && !it.is_rounded);
    if is_same { number } else { exact.to_string().into() }
}

pub(crate) fn length_value(length: Length) -> Value {
    weight_value(length.into())
}

pub(crate) fn lengths_value(lengths: &[Length]) -> Value {
    lengths.iter().copied().map(length_value).collect()
}

/// Writes the fields of `head`, and then the `lists`.
pub(crate) fn write(
    head: Record,
    lists: &mut [(&str, &mut dyn Iterator<Item = Record>)],
    syntax: Syntax,
    output: &mut dyn Write,
) -> io::Result<()> {
    let (start, between, end) = if syntax == Syntax::Json { ("{\n", ",\n", "\n}\n") } else { ("", "\n", "\n") };
    for (index, (name, node)) in head.0.iter().enumerate() {
        write!(output, "{}{}{}", if index == 0 { start } else { between }, key(name, syntax), node.inline(syntax))?;
    }
    for (name, entries) in lists {
        write!(output, "{between}{}[", key(name, syntax))?;
        for (index, entry) in entries.enumerate() {
            write!(output, "{}\n  {}", if index == 0 { "" } else { "," }, entry.inline(syntax))?;
        }
        write!(output, "\n]")?;
    }
    output.write_all(end.as_bytes())
}

fn joined(parts: impl Iterator<Item = String>) -> String {
    parts.collect::<Vec<String>>().join(", ")
}

fn key(name: &str, syntax: Syntax) -> String {
    if syntax == Syntax::Json { format!("\"{name}\": ") } else { format!("{name} = ") }
}

fn inline(value: &Value, syntax: Syntax) -> String {
    match value {
        Value::Array(entries) => format!("[{}]", joined(entries.iter().map(|entry| inline(entry, syntax)))),
        Value::Object(fields) => {
            format!("{{{}}}", joined(fields.iter().map(|(name, value)| key(name, syntax) + &inline(value, syntax))))
        }
        // TOML has no whole numbers past 63 bits, and wants this one character escaped that JSON does not.
        Value::Number(number) if number.is_u64() && !number.is_i64() => format!("\"{number}\""),
        other => other.to_string().replace('\u{7f}', "\\u007f"),
    }
}
