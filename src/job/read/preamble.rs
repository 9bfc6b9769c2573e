//! Finds a table's header and delimiter among its first lines.

use anyhow::Result;

use super::above::{stacked, unit_in};
use super::cells::{Split, comment};
use super::dialect::{MAX_COLUMNS, implied_names, is_item, readings};
use super::{Cells, Delimiter, Dialect, Header, Lines, NoteKind, Reading, Role};
use crate::job::text::{SIDE_NAMES, quoted};
use crate::units::Unit;

/// The most lines of titles, besides blank lines and comments.
const MAX_TITLES: usize = 100;
/// A title such as `Order,17,2024` looks like an item. So many such lines show that there is no header.
const ROWS_WITHOUT_HEADER: usize = 5;
/// The most bytes in a header of several lines.
const MAX_BROKEN_BYTES: usize = 4096;

/// What the first lines hold, each with its number.
#[derive(Default)]
struct Preamble {
    header: Option<Dialect>,
    /// A header in a comment, where numerical tools write it.
    commented: Option<Dialect>,
    titles: Vec<(u64, String)>,
    rows: Vec<(u64, String)>,
    /// The start of a header that has line breaks in its names.
    broken: Option<String>,
    /// The last line, the last that made a header with the one above it, and the first that names a unit.
    last: (u64, String),
    stacked: Option<u64>,
    unit: Option<(u64, Unit)>,
}

/// Its header is empty if there is nothing but blank lines and comments.
pub(super) fn find_dialect(lines: &mut Lines, reading: &Reading) -> Result<Dialect> {
    if lines.is_list() && lines.advance()? {
        let (mut cells, delimiter) = (Cells::default(), Some(Delimiter::COMMA));
        cells.split(&lines.text, Delimiter::COMMA);
        return Ok(Dialect { header: Header::new(cells.iter(), reading), delimiter, line: 0, skip: 1, width: 0 });
    }
    let (mut found, mut is_sure) = (Preamble::default(), false);
    while !is_sure && found.titles.len() < MAX_TITLES && found.rows.len() < ROWS_WITHOUT_HEADER && lines.advance()? {
        is_sure = found.take(&lines.text, lines.number, reading);
        found.unit = found.unit.or_else(|| Some((lines.number, unit_in(&lines.text)?)));
        found.last = (lines.number, lines.text.clone());
    }
    let Some(header) = found.header else { return found.without_header(lines, reading) };
    for (line, row) in found.rows.iter().filter(|row| row.0 < header.line) {
        let text = quoted(row) + " is above the header, and is skipped as a title";
        lines.note(NoteKind::Decision, *line, text);
    }
    let named = header.header.iter().find_map(|name| name.unit.filter(|_| name.role <= Role::Size));
    if found.stacked == Some(header.line) {
        let unit = named.map(|unit| format!(", with lengths in {unit:#}")).unwrap_or_default();
        let text = format!("this row and the one above it are read as one header{unit}");
        lines.note(NoteKind::Decision, header.line, text);
    }
    if let (Some((line, unit)), Some(own)) = (found.unit, reading.lengths.assumed())
        && line < header.line
        && unit != own
        && named.is_none()
    {
        let cure = if reading.mapping.is_of_stock { "in the header" } else { "with --unit" };
        let text = format!("a title mentions {unit:#}, but bare numbers are read in {own:#}; name their unit {cure}");
        lines.note(NoteKind::Decision, line, text);
    }
    Ok(header)
}

impl Preamble {
    /// Takes the next line, and says whether that settles the matter.
    fn take(&mut self, line: &str, number: u64, reading: &Reading) -> bool {
        let joined = self.broken.take().map(|start| format!("{start} {line}"));
        let (whole, above) = (joined.as_deref().unwrap_or(line), self.header.as_ref());
        let as_header = |text: &str| Dialect::of_header(text, number, reading);
        if line.trim_matches(is_filler).is_empty() {
            return false;
        }
        // The numbers in `Edge 1` and `Edge 2` make no item of a header.
        let is_named = || !reading.plain && as_header(line).is_some_and(|it| it.has_mark() && it.header.likeness() > 1);
        let is_row =
            readings(line).any(|it| is_item(&it.1, reading) && (it.0 != Some(Delimiter::Blanks) || !is_named()));
        if let Some(mended) = joined.as_deref().filter(|text| !is_open(text)).and_then(as_header) {
            self.header = Some(mended);
        } else if let Some(text) = comment(line).filter(|text| !is_row || text.starts_with([' ', '\t', '#'])) {
            self.commented = as_header(text).filter(|_| self.rows.is_empty()).or(self.commented.take());
        } else if let Some(single) = above.and_then(|above| above.as_one_column(line, reading)) {
            self.header = Some(single);
            return true;
        } else if above.is_some_and(|above| !above.is_prose()) && (is_row || line.matches('"').count() % 2 == 1) {
            return true;
        } else if is_row {
            self.rows.push((number, line.into()));
            return self.titles.is_empty() && !line.contains(|c: char| c.is_alphabetic() && !matches!(c, 'x' | 'X'));
        } else if is_open(whole) && whole.len() < MAX_BROKEN_BYTES && !reading.plain {
            self.titles.push((number, line.into()));
            self.broken = Some(whole.into());
        } else {
            let least = above.filter(|above| !above.is_prose()).map_or(0, |above| above.header.likeness());
            let is_next = self.last.0 + 1 == number && comment(&self.last.1).is_none();
            let both = is_next.then(|| stacked(&self.last.1, line, number, reading)).flatten();
            let stacked = both.is_some().then_some(number);
            // A lone `Size (mm)` is a title, if a row of names follows.
            let is_title = above.is_some_and(|above| !above.has_mark()) && !reading.plain;
            let is_better =
                |below: &Dialect| below.header.likeness() + usize::from(is_title && below.has_mark()) > least;
            match both.or_else(|| as_header(line)).filter(is_better) {
                Some(below) => (self.header, self.stacked) = (Some(below), stacked),
                None => self.titles.push((number, line.trim_end_matches(is_filler).into())),
            }
        }
        false
    }

    fn without_header(mut self, lines: &Lines, reading: &Reading) -> Result<Dialect> {
        let (row, dimensions, is_plain) = (self.rows.first(), reading.dimensions, reading.plain);
        // A comment is none if it starts with the name `#`.
        let is_named_hash = |it: &mut Dialect| it.delimiter.is_some() && it.header[0].text.is_empty() && !is_plain;
        if let Some(dialect) = self.commented.take_if(is_named_hash) {
            return Ok(dialect);
        }
        let (names, last) = (SIDE_NAMES[..dimensions].join(","), reading.mapping.last_number());
        let last = last.filter(|_| self.commented.is_none());
        for (line, title) in self.titles.iter().take_while(|title| row.is_none_or(|row| title.0 < row.0)) {
            // Anything but plain words could be a mistyped item, or a header in other words.
            if row.is_none() || last.is_none() && title.contains(|c: char| c.is_numeric() || ",;|\t".contains(c)) {
                let fault = format!("{} is neither a {dimensions}D item nor a header such as {names}", quoted(title));
                return Err(lines.fault(*line, fault + "; --column gives other names their roles"));
            }
            lines.note(NoteKind::Remark, *line, quoted(title) + " is skipped as a title");
        }
        let Some(&(line, ref row)) = row else { return Ok(Dialect { skip: u64::MAX, ..Dialect::default() }) };
        let named = |delimiter, header: Header| Ok(Dialect { header, delimiter, line, skip: line - 1, width: 0 });
        if let Some(last) = last {
            let fault =
                || lines.fault(line, format!("--column names column {last}, which {} does not have", quoted(row)));
            let (delimiter, cells) = readings(row).find(|it| it.1.written >= last).ok_or_else(fault)?;
            return named(
                delimiter,
                Header::new((1..=cells.written.min(MAX_COLUMNS)).map(|it| it.to_string()), reading),
            );
        }
        // A comment such as "# size" is no header unless it has a name for each cell.
        let widths = |cells: Cells| cells.len()..=if is_plain { cells.len() } else { cells.written };
        let fits = |dialect: &Dialect| {
            let mut own = readings(row).filter(|it| it.0 == dialect.delimiter && is_item(&it.1, reading));
            own.any(|(_, cells)| widths(cells).contains(&dialect.header.len()))
        };
        if let Some(dialect) = self.commented.filter(fits) {
            return Ok(Dialect { skip: line - 1, ..dialect });
        }
        let cure = format!("add one, such as id,{names},count, or use --column");
        let fault = || lines.fault(line, format!("{} is ambiguous without a header; {cure}", quoted(row)));
        let (delimiter, names) =
            readings(row).find_map(|it| Some((it.0, implied_names(&it.1, reading)?))).ok_or_else(fault)?;
        let text = format!("there is no header, so the columns are read as {}", names.join(","));
        names.contains(&"count").then(|| lines.note(NoteKind::Decision, line, text));
        named(delimiter, Header::new(names.into_iter(), &Reading::default()))
    }
}

/// Whether the line ends inside a quoted cell.
fn is_open(line: &str) -> bool {
    let split = |&delimiter: &Delimiter| Cells::default().split(line, delimiter);
    line.matches('"').count() % 2 == 1 && Delimiter::ALL[..4].iter().any(|delimiter| split(delimiter) == Split::Open)
}

/// What an empty row is made of.
fn is_filler(character: char) -> bool {
    character.is_whitespace() || ",;|\"".contains(character)
}
