//! Tables whose cells stay text.

use crate::picture::Text;

/// The most rows of a table, and the most characters of a cell.
const MAX_ROWS: usize = 12_000;
const MAX_CHARACTERS: usize = 200;

/// A table below its `heading`, without the columns that are empty throughout; nothing if it has no rows.
/// A column whose name starts with `>` has numbers, and one with `<` has markup of our own.
pub(super) fn table(class: &str, heading: &str, names: &[&str], rows: impl Iterator<Item = Vec<String>>) -> String {
    let mut rows: Vec<Vec<String>> = rows.take(MAX_ROWS + 1).collect();
    if rows.is_empty() {
        return String::new();
    }
    let more = if rows.len() > MAX_ROWS { "<p>There are more, which JSON lists.</p>" } else { "" };
    rows.truncate(MAX_ROWS);
    let used: Vec<usize> = (0..names.len()).filter(|&column| rows.iter().any(|row| !row[column].is_empty())).collect();
    let cell = |tag: &str, column: usize, text: &str| {
        if tag == "td" && names[column].starts_with('<') {
            return format!("<td>{text}</td>");
        }
        let class = if names[column].starts_with('>') { r#" class="number""# } else { "" };
        format!("<{tag}{class}>{}</{tag}>", Text(&text.chars().take(MAX_CHARACTERS).collect::<String>()))
    };
    let head: String =
        used.iter().map(|&column| cell("th", column, names[column].trim_start_matches(['>', '<']))).collect();
    let line = |row: &Vec<String>| {
        format!("<tr>{}</tr>\n", used.iter().map(|&column| cell("td", column, &row[column])).collect::<String>())
    };
    let body: String = rows.iter().map(line).collect();
    format!(
        "<div class=\"{class}\"><h3>{heading}</h3><table><thead><tr>{head}</tr></thead><tbody>\n{body}</tbody></table>{more}</div>\n"
    )
}

/// Facts side by side, without the empty ones.
pub(super) fn facts(facts: impl IntoIterator<Item = Option<String>>) -> String {
    let facts: Vec<String> = facts.into_iter().flatten().filter(|fact| !fact.is_empty()).collect();
    format!("<p class=\"facts\">{}</p>\n", Text(&facts.join(" · ")))
}
