//! A job in TOML, as the JSON that says the same.

use anyhow::{Result, anyhow};
use serde_json::Value;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

pub(super) fn to_json(text: &str) -> Result<String> {
    let fault = |start: usize, message: &str| {
        let line = 1 + text.bytes().take(start).filter(|&byte| byte == b'\n').count();
        anyhow!("the job is not valid TOML: line {line}: {message}")
    };
    let table = DeTable::parse(text).map_err(|cause| fault(cause.span().map_or(0, |it| it.start), cause.message()))?;
    let mut json = String::new();
    write_table(table.get_ref(), &mut json);
    Ok(json)
}

fn write_table(table: &DeTable, json: &mut String) {
    json.push('{');
    for (index, (key, value)) in table.iter().enumerate() {
        *json += &format!("{}{}:", if index > 0 { "," } else { "" }, Value::from(key.get_ref().as_ref()));
        write_value(value, json);
    }
    json.push('}');
}

/// The parser has limited the depth. What JSON has no number for becomes a string, which its field then refuses.
fn write_value(value: &Spanned<DeValue>, json: &mut String) {
    let number = |text: &str| {
        let is_finite = text.ends_with(|last: char| last.is_ascii_digit());
        if is_finite { text.trim_start_matches('+').into() } else { Value::from(text).to_string() }
    };
    match value.get_ref() {
        DeValue::String(text) => *json += &Value::from(text.as_ref()).to_string(),
        DeValue::Integer(whole) => {
            let value = i128::from_str_radix(whole.as_str(), whole.radix());
            *json += &value.map_or_else(|_| Value::from(whole.to_string()).to_string(), |value| value.to_string());
        }
        DeValue::Float(float) => *json += &number(float.as_str()),
        DeValue::Boolean(truth) => *json += &truth.to_string(),
        DeValue::Datetime(time) => *json += &Value::from(time.to_string()).to_string(),
        DeValue::Table(table) => write_table(table, json),
        DeValue::Array(entries) => {
            json.push('[');
            for (index, entry) in entries.iter().enumerate() {
                *json += if index > 0 { "," } else { "" };
                write_value(entry, json);
            }
            json.push(']');
        }
    }
}
