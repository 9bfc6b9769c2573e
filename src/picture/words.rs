//! Totals in words, and words in markup.

use std::fmt;

use crate::model::summary::Summary;

/// Such as `1 bin` or `2 bins`.
pub fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Such as `bin 4` or `bins 4–6`.
pub fn bin_numbers(noun: &str, first: u64, repeats: u64) -> String {
    if repeats == 1 {
        format!("{noun} {first}")
    } else {
        format!("{noun}s {first}–{}", first + repeats.saturating_sub(1))
    }
}

/// Such as `12 items in 2 bins, utilisation 81.5%, lower bound 2, optimal`.
pub fn describe(summary: &Summary, is_optimal: bool) -> String {
    let mut text = format!("{} in {}", counted(summary.items, "item"), counted(summary.bins, "bin"));
    if summary.cost != summary.bins as f64 {
        text += &format!(", cost {}", rounded(summary.cost));
    }
    text += &format!(", utilisation {:.1}%", 100.0 * summary.utilisation);
    if let Some(bound) = summary.lower_bound {
        let shown = if bound == summary.cost { rounded(bound) } else { (bound * 1e4).floor() / 1e4 };
        text += &format!(", lower bound {shown}{}", if is_optimal { ", optimal" } else { "" });
        if 0.0 < bound && bound < summary.cost {
            text += &format!(", gap {:.2}%", ((summary.cost / bound - 1.0) * 1e4 - 1e-6).ceil().max(1.0) / 100.0);
        }
    }
    text
}

/// To four decimal places.
pub fn rounded(value: f64) -> f64 {
    (value * 1e4).round() / 1e4
}

/// Text that stays text in XML and in HTML.
pub struct Text<'a>(pub &'a str);

impl fmt::Display for Text<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|character| match character {
            '<' => formatter.write_str("&lt;"),
            '>' => formatter.write_str("&gt;"),
            '&' => formatter.write_str("&amp;"),
            '"' | '\'' | '\t' | '\n' | '\r' => write!(formatter, "&#{};", u32::from(character)),
            // XML has no way to write these.
            '\0'..='\x1f' | '\u{fffe}' | '\u{ffff}' => formatter.write_str("\u{fffd}"),
            _ => write!(formatter, "{character}"),
        })
    }
}
