//! Typed access to a parsed TOML file, with errors that give the file, the line, the value and the rule.

use std::fmt::Display;
use std::ops::RangeInclusive;

use num_traits::ToPrimitive;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::expression::evaluate;
use super::model::{Rational, ratio};
use crate::error::{Error, ErrorKind, Result};

/// How much of an offending value an error repeats.
const EXCERPT_CHARS: usize = 60;

/// A spec's text, and what to call it in errors.
#[derive(Clone, Copy)]
pub(super) struct Source<'a> {
    pub(super) name: &'a str,
    pub(super) text: &'a str,
}

impl<'a> Source<'a> {
    pub(super) fn parse(self) -> Result<DeTable<'a>> {
        DeTable::parse(self.text).map(Spanned::into_inner).map_err(|error| {
            let offset: usize = error.span().map_or(0, |span| span.start);
            let line = self.text.lines().nth(self.line_of(offset) - 1).unwrap_or_default();
            self.error(offset, format!("not valid TOML: {}: {}", error.message(), excerpt(line.trim())))
        })
    }

    fn line_of(self, offset: usize) -> usize {
        1 + self.text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
    }

    fn error(self, offset: usize, message: impl Display) -> Error {
        Error::new(ErrorKind::InvalidSpec, format!("{}, line {}: {message}", self.name, self.line_of(offset)))
    }
}

fn excerpt(text: &str) -> String {
    let shown: String =
        text.chars().take_while(|&next| next == '\t' || !next.is_control()).take(EXCERPT_CHARS).collect();
    if shown.len() < text.len() { shown + "…" } else { shown }
}

#[derive(Clone)]
pub(super) struct Table<'a> {
    source: Source<'a>,
    /// Dotted, from the top of the file; empty for the top itself.
    path: String,
    offset: usize,
    entries: &'a DeTable<'a>,
}

impl<'a> Table<'a> {
    pub(super) fn root(source: Source<'a>, entries: &'a DeTable<'a>) -> Self {
        Self { source, path: String::new(), offset: 0, entries }
    }

    /// Refuses any key but these. Call it first: a misspelt key is then not reported as a missing one.
    pub(super) fn allow(&self, keys: &[&str]) -> Result<()> {
        match self.entries.keys().find(|key| !keys.contains(&key.get_ref().as_ref())) {
            None => Ok(()),
            Some(key) => {
                let (unknown, known) = (excerpt(key.get_ref()), keys.join(", "));
                let message = format!("unknown key `{unknown}` in {}; the keys are {known}", self.title());
                Err(self.source.error(key.span().start, message))
            }
        }
    }

    pub(super) fn get(&self, key: &str) -> Option<Value<'a>> {
        self.entries.get(key).map(|value| self.child(key, value))
    }

    pub(super) fn require(&self, key: &str) -> Result<Value<'a>> {
        self.get(key).ok_or_else(|| self.error(format!("the key `{key}` is missing")))
    }

    /// Every entry, in the file's order.
    pub(super) fn entries(&self) -> impl Iterator<Item = (&'a str, Value<'a>)> {
        self.entries.iter().map(|(key, value)| (key.get_ref().as_ref(), self.child(key.get_ref(), value)))
    }

    pub(super) fn error(&self, rule: impl Display) -> Error {
        self.source.error(self.offset, format!("in {}: {rule}", self.title()))
    }

    fn title(&self) -> String {
        if self.path.is_empty() { "the top level".into() } else { format!("[{}]", self.path) }
    }

    fn child(&self, key: &str, value: &'a Spanned<DeValue<'a>>) -> Value<'a> {
        let key = excerpt(key);
        let path = if self.path.is_empty() { key } else { format!("{}.{key}", self.path) };
        Value { source: self.source, path, value, index: None }
    }
}

#[derive(Clone)]
pub(super) struct Value<'a> {
    source: Source<'a>,
    path: String,
    value: &'a Spanned<DeValue<'a>>,
    /// What `i` stands for, in a table of values by number.
    index: Option<usize>,
}

impl<'a> Value<'a> {
    pub(super) fn error(&self, rule: impl Display) -> Error {
        let span = self.value.span();
        let shown = match self.value.get_ref() {
            DeValue::Table(_) => format!("[{}]", self.path),
            _ => format!("{} = {}", self.path, excerpt(self.source.text.get(span.clone()).unwrap_or_default())),
        };
        let index = self.index.map(|index| format!(" at i = {index}")).unwrap_or_default();
        self.source.error(span.start, format!("{shown}{index}: {rule}"))
    }

    pub(super) fn string(&self) -> Result<&'a str> {
        self.value.get_ref().as_str().ok_or_else(|| self.error("expected a string"))
    }

    pub(super) fn boolean(&self) -> Result<bool> {
        self.value.get_ref().as_bool().ok_or_else(|| self.error("expected true or false"))
    }

    /// The meaning of a string that must be one of `choices`.
    pub(super) fn choice<T: Copy>(&self, choices: &[(&str, T)]) -> Result<T> {
        let text = self.string()?;
        choices.iter().find(|(name, _)| *name == text).map(|(_, meaning)| *meaning).ok_or_else(|| {
            let names: Vec<String> = choices.iter().map(|(name, _)| format!("{name:?}")).collect();
            self.error(format!("expected one of {}", names.join(", ")))
        })
    }

    /// The exact value of an integer, a decimal or a quoted expression.
    pub(super) fn number(&self) -> Result<Rational> {
        let text: &str = match self.value.get_ref() {
            DeValue::Integer(integer) if integer.radix() != 10 => {
                let whole = i64::from_str_radix(integer.as_str(), integer.radix());
                return whole.map(|whole| ratio(whole, 1)).map_err(|error| self.error(error));
            }
            DeValue::Integer(integer) => integer.as_str(),
            DeValue::Float(float) if !float.as_str().contains('n') => float.as_str(),
            DeValue::String(text) => text,
            _ => return Err(self.error("expected a finite number, or a quoted expression such as \"1/25\"")),
        };
        evaluate(text, self.index).map_err(|rule| self.error(rule))
    }

    /// A number that must pass `test`; `rule` says how in words.
    pub(super) fn number_where(&self, rule: &str, test: impl FnOnce(&Rational) -> bool) -> Result<Rational> {
        Some(self.number()?).filter(test).ok_or_else(|| self.error(rule))
    }

    pub(super) fn integer(&self, range: RangeInclusive<u64>) -> Result<u64> {
        let whole = Some(self.number()?).filter(Rational::is_integer).and_then(|whole| whole.to_u64());
        whole
            .filter(|whole| range.contains(whole))
            .ok_or_else(|| self.error(format!("expected a whole number from {} to {}", range.start(), range.end())))
    }

    pub(super) fn table(&self) -> Result<Table<'a>> {
        let entries = self.value.get_ref().as_table().ok_or_else(|| self.error("expected a table"))?;
        Ok(Table { source: self.source, path: self.path.clone(), offset: self.value.span().start, entries })
    }

    pub(super) fn array(&self) -> Result<Vec<Self>> {
        let array = self.value.get_ref().as_array().ok_or_else(|| self.error("expected an array"))?;
        Ok(array.iter().map(|value| Self { value, ..self.clone() }).collect())
    }

    /// Values by number, from 1 up to at most `last`: an array, or a table with keys like `4` and
    /// `"8..38"`. Entry 0 of the result is number 1, and the result ends at the highest number given.
    pub(super) fn by_number(&self, last: usize) -> Result<Vec<Option<Self>>> {
        let numbered =
            |value: &Self, index: usize| -> Option<Self> { Some(Self { index: Some(index), ..value.clone() }) };
        if self.value.get_ref().is_array() {
            let values = self.array()?;
            if values.len() > last {
                return Err(self.error(format!("expected at most {last} values")));
            }
            return Ok(values.iter().zip(1..).map(|(value, index)| numbered(value, index)).collect());
        }
        let mut values: Vec<Option<Self>> = Vec::new();
        for (key, value) in self.table()?.entries() {
            let (first, end) = key.split_once("..").unwrap_or((key, key));
            let range: RangeInclusive<usize> = match (first.trim().parse(), end.trim().parse()) {
                (Ok(first), Ok(end)) if 1 <= first && first <= end && end <= last => first..=end,
                _ => return Err(value.error(format!("the key must be a number or a rising range within 1..{last}"))),
            };
            values.resize(values.len().max(*range.end()), None);
            for index in range {
                if let Some(earlier) = &values[index - 1] {
                    let line = self.source.line_of(earlier.value.span().start);
                    return Err(value.error(format!("ranges must not overlap, and line {line} already sets {index}")));
                }
                values[index - 1] = numbered(&value, index);
            }
        }
        Ok(values)
    }
}
