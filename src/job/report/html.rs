//! A page that needs no other file, and tables whose cells stay text.

use std::io::{self, Write};

use crate::picture::Text;

/// The most rows of a table, and the most characters of a cell.
const MAX_ROWS: usize = 12_000;
const MAX_CHARACTERS: usize = 200;

pub(super) fn write_page(title: &str, style: &str, body: &str, output: &mut dyn Write) -> io::Result<()> {
    write!(
        output,
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>
{style}</style>
</head>
<body>
{body}</body>
</html>
"#
    )
}

/// As much of the user's text as a cell shows.
pub(super) fn clipped(text: &str) -> &str {
    text.char_indices().nth(MAX_CHARACTERS).map_or(text, |(end, _)| &text[..end])
}

pub(super) struct Table {
    pub(super) class: &'static str,
    /// Markup.
    pub(super) heading: &'static str,
    /// Each column that is not empty throughout, with its place in a row.
    pub(super) columns: Vec<(usize, &'static str)>,
    pub(super) rows: Vec<Vec<String>>,
    /// Says so, if there are too many rows.
    pub(super) more: &'static str,
}

impl Table {
    /// A column whose name starts with `>` has numbers, and one with `<` has markup of our own.
    pub(super) fn new(
        class: &'static str,
        heading: &'static str,
        names: &[&'static str],
        rows: impl Iterator<Item = Vec<String>>,
    ) -> Self {
        let mut rows: Vec<Vec<String>> = rows.take(MAX_ROWS + 1).collect();
        let more = if rows.len() > MAX_ROWS { "<p>There are more, which JSON lists.</p>" } else { "" };
        rows.truncate(MAX_ROWS);
        let is_used = |&(column, _): &(usize, &str)| rows.iter().any(|row| !row[column].is_empty());
        Self { class, heading, columns: names.iter().copied().enumerate().filter(is_used).collect(), rows, more }
    }

    /// All of it below its heading; nothing if it has no rows.
    pub(super) fn html(&self) -> String {
        let Self { class, heading, rows, more, .. } = self;
        if rows.is_empty() {
            return String::new();
        }
        format!("<div class=\"{class}\"><h3>{heading}</h3>{}{more}</div>\n", self.element(rows))
    }

    /// Some of its rows, as a `table` element.
    pub(super) fn element(&self, rows: &[Vec<String>]) -> String {
        let cell = |tag: &str, name: &str, text: &str| {
            if tag == "td" && name.starts_with('<') {
                return format!("<td>{text}</td>");
            }
            let class = if name.starts_with('>') { r#" class="number""# } else { "" };
            format!("<{tag}{class}>{}</{tag}>", Text(clipped(text)))
        };
        let head: String =
            self.columns.iter().map(|(_, name)| cell("th", name, name.trim_start_matches(['>', '<']))).collect();
        let line = |row: &Vec<String>| {
            let cells: String = self.columns.iter().map(|&(column, name)| cell("td", name, &row[column])).collect();
            format!("<tr>{cells}</tr>\n")
        };
        format!(
            "<table><thead><tr>{head}</tr></thead><tbody>\n{}</tbody></table>",
            rows.iter().map(line).collect::<String>()
        )
    }
}

/// Facts side by side, without the empty ones.
pub(super) fn facts(facts: impl IntoIterator<Item = Option<String>>) -> String {
    let facts: Vec<String> = facts.into_iter().flatten().filter(|fact| !fact.is_empty()).collect();
    format!("<p class=\"facts\">{}</p>\n", Text(&facts.join(" · ")))
}
