//! One value of a job or of a flag. It is kept as JSON text, so that no float comes between a number and its meaning.

use anyhow::{Result, anyhow, bail, ensure};
use serde_json::Value;
use serde_json::value::RawValue;

use crate::job::memory::collect;
use crate::job::read::json::{List, parse};
use crate::job::text::{flawed, quoted};
use crate::units::{DecimalMark, Measure, Notation, to_f64};

/// The most entries in an array that is not the list of items.
const MAX_ENTRIES: usize = 10_000;

#[derive(Clone, Debug)]
pub(crate) struct Field {
    /// What an error calls it, such as `rules.padding` or `--padding`.
    pub(crate) name: String,
    json: String,
}

impl Field {
    pub(crate) fn new(name: impl Into<String>, value: impl Into<Value>) -> Self {
        Self { name: name.into(), json: value.into().to_string() }
    }

    pub(crate) fn raw(name: impl Into<String>, raw: &RawValue) -> Self {
        Self { name: name.into(), json: raw.get().into() }
    }

    pub(super) fn json(&self) -> &str {
        &self.json
    }

    pub(crate) fn is_string(&self) -> bool {
        self.json.starts_with('"')
    }

    pub(crate) fn is_object(&self) -> bool {
        self.json.starts_with('{')
    }

    /// Whether it is this string.
    pub(crate) fn is(&self, word: &str) -> bool {
        self.is_string() && self.text().is_ok_and(|text| text == word)
    }

    /// The error for a value that is not `expected`.
    pub(crate) fn mistake(&self, expected: &str) -> anyhow::Error {
        let value = match self.json.as_bytes().first() {
            Some(b'[') => "an array".into(),
            Some(b'{') => "an object".into(),
            Some(b'"') => quoted(&serde_json::from_str::<String>(&self.json).unwrap_or_default()),
            _ => quoted(&self.json).replace('"', ""),
        };
        anyhow!("{} is {value}, but must be {expected}", self.name)
    }

    /// A string, or a number as it is written.
    pub(crate) fn text(&self) -> Result<String> {
        match self.json.as_bytes().first() {
            Some(b'"') => match serde_json::from_str::<String>(&self.json) {
                Ok(text) if !text.contains('\0') => Ok(text),
                _ => bail!("{} has a NUL, or is not valid Unicode", self.name),
            },
            Some(b'-' | b'0'..=b'9') => Ok(self.json.clone()),
            _ => Err(self.mistake("a string or a number")),
        }
    }

    pub(crate) fn truth(&self) -> Result<bool> {
        self.json.parse().map_err(|_| self.mistake("true or false"))
    }

    /// A number, perhaps with a unit. A string may have the decimal `mark`, or the other where that is unmistakable.
    pub(crate) fn measure(&self, mark: Option<DecimalMark>) -> Result<Measure> {
        let text = self.text().map_err(|_| self.mistake("a number"))?;
        let stated = mark.filter(|_| self.is_string()).map(|mark| Measure::parse(&text, Notation::Stated(mark)));
        let measure = stated.filter(Result::is_ok).unwrap_or_else(|| Measure::parse(&text, Notation::Usual));
        measure.map_err(|flaw| anyhow!(flawed(&self.name, &text, flaw)))
    }

    /// A cost, a value or another number without a unit that need not be exact.
    pub(crate) fn amount(&self, mark: Option<DecimalMark>) -> Result<f64> {
        match self.json.parse::<f64>() {
            Ok(amount) if amount.is_finite() && amount.is_sign_positive() => Ok(amount),
            _ => self.plain(mark).map(|measure| to_f64(measure.value)),
        }
    }

    pub(crate) fn whole<T: TryFrom<u128>>(&self, mark: Option<DecimalMark>) -> Result<T> {
        let value = self.plain(mark)?.value;
        let whole = value.is_integer().then(|| value.to_integer().try_into().ok()).flatten();
        whole.ok_or_else(|| anyhow!("{} {} is not whole, or too large", self.name, self.quoted()))
    }

    /// The value of the one of `choices` that it names.
    pub(crate) fn choice<T: Copy>(&self, choices: &[(&str, T)]) -> Result<T> {
        choices.iter().find(|(word, _)| self.is(word)).map(|&(_, value)| value).ok_or_else(|| {
            self.mistake(&choices.iter().map(|(word, _)| quoted(word)).collect::<Vec<String>>().join(" or "))
        })
    }

    /// The entries of an array, or else itself alone.
    pub(crate) fn entries(&self) -> Result<Vec<Self>> {
        if self.json.starts_with('[') { self.list() } else { Ok(vec![self.clone()]) }
    }

    /// The entries of an array.
    pub(crate) fn list(&self) -> Result<Vec<Self>> {
        let entries = self.array()?;
        ensure!(entries.len() <= MAX_ENTRIES, "{} passes the limit of {MAX_ENTRIES} entries", self.name);
        collect(entries.iter().enumerate().map(|(index, raw)| Self::raw(format!("{}[{index}]", self.name), raw)))
    }

    /// The entries of an array of any length.
    pub(crate) fn array(&self) -> Result<Vec<&RawValue>> {
        ensure!(self.json.starts_with('['), self.mistake("an array"));
        Ok(parse::<List>(serde_json::from_str(&self.json)?).map_err(anyhow::Error::msg)?.0)
    }

    /// Its text, for a message.
    pub(crate) fn quoted(&self) -> String {
        quoted(&self.text().unwrap_or_default())
    }

    fn plain(&self, mark: Option<DecimalMark>) -> Result<Measure> {
        match self.measure(mark)? {
            Measure { unit: Some(_), .. } => bail!("{} {} is not a number", self.name, self.quoted()),
            measure => Ok(measure),
        }
    }
}
