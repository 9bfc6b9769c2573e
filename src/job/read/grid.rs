//! A table as a grid of cells that a user edits. It goes back to the reader as text, with a line for each row.

use std::collections::BTreeMap;

use anyhow::{Result, ensure};
use serde::{Deserialize, Serialize};

use super::cells::{Split, comment};
use super::dialect::readings;
use super::outer::Outer;
use super::{Cells, Delimiter, Fit, Mapping, NoteKind, Origin, Reading, Role, Rows, Source, Table};
use crate::job::text::quoted;

/// Every row of a table, with its titles and its header.
#[derive(Default, Deserialize, Serialize)]
pub struct Grid {
    rows: Vec<Vec<String>>,
    /// What parted the cells. It tells what `1.200` may mean.
    delimiter: char,
    /// The roles that the user has given to columns, which count from 0.
    roles: BTreeMap<usize, String>,
}

/// How a grid is read.
#[derive(Default, Serialize)]
pub struct Columns {
    /// How many rows come before the entries, and whether the last of them is a header.
    above: usize,
    has_header: bool,
    /// The role of each column that is used, and the roles that a column can be given.
    roles: BTreeMap<usize, &'static str>,
    choices: Vec<&'static str>,
    /// Each column's name, as a message quotes it.
    #[serde(skip)]
    names: Vec<String>,
}

impl Grid {
    /// The cells of any table that can be read. A `block` without a header is cells from a spreadsheet, between tabs.
    pub(crate) fn split(source: &mut Source, reading: &Reading, is_block: bool) -> Result<(Self, bool)> {
        let mut lines = source.table(None)?;
        let dialect = Table::open(source.table(None)?, reading.clone()).ok().map(|table| table.dialect);
        let has_header = dialect.as_ref().is_some_and(|dialect| dialect.line <= dialect.skip && dialect.line > 0);
        let mut delimiter = match dialect {
            _ if lines.origin != Origin::Text => Some(Delimiter::COMMA),
            _ if is_block && !has_header => Some(Delimiter::Mark(b'\t')),
            Some(dialect) if dialect.line > 0 => Some(dialect.delimiter.unwrap_or(Delimiter::Mark(b'\t'))),
            _ => None,
        };
        let (mut rows, mut cells) = (Vec::new(), Cells::default());
        while lines.advance()? {
            if is_comment(&lines.text) {
                rows.push(vec![lines.text.trim().into()]);
                continue;
            }
            // Where the reader makes nothing of a table, the first mark between cells will do.
            delimiter = delimiter.or_else(|| readings(&lines.text).next()?.0.filter(|&it| it != Delimiter::Blanks));
            let (line, own) = (lines.number, delimiter.unwrap_or(Delimiter::Mark(b'\t')));
            let mut split = cells.split(&lines.text, own);
            while split == Split::Open {
                ensure!(lines.advance()?, lines.fault(line, "a quote is never closed"));
                split = cells.resume(" ", &lines.text, own);
            }
            ensure!(split == Split::Complete, lines.fault(line, "text follows a closing quote"));
            rows.push(cells.iter().map(String::from).collect());
        }
        if !lines.layout.unmerged.is_empty() {
            let text = "a merged cell is repeated in each of its rows, so check the counts";
            lines.notes.add(NoteKind::Decision, format!("{}: {text}", source.name()));
        }
        let delimiter = match delimiter {
            Some(Delimiter::Mark(mark)) if lines.layout.texts.is_empty() => mark.into(),
            _ => '\t',
        };
        Ok((Self { rows, delimiter, roles: BTreeMap::new() }, has_header))
    }

    /// The table for the reader, with the roles that the user has given.
    pub(crate) fn source(&self, name: &str, is_of_stock: bool) -> Source {
        let filled = |row: &Vec<String>| row.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1);
        let (width, mut text) = (self.rows.iter().map(filled).max().unwrap_or(0), String::new());
        for row in &self.rows {
            let is_comment = filled(row) == 1 && is_comment(&row[0]);
            for column in 0..if is_comment { 1 } else { width } {
                let cell = row.get(column).map_or("", |cell| cell.trim()).replace(char::is_control, " ");
                let is_plain = is_comment || !cell.contains(['"', self.delimiter]) && comment(&cell).is_none();
                text += &if is_plain { cell } else { format!("\"{}\"", cell.replace('"', "\"\"")) };
                text.extend((!is_comment).then_some(self.delimiter));
            }
            text.push('\n');
        }
        let role = |(column, name): (&usize, &String)| {
            Some(((column + 1).to_string(), Role::all(is_of_stock).find(|role| role.name() == name)?))
        };
        let mut source = Source::bytes(name, text.as_bytes(), true);
        source.mapping =
            Mapping { roles: self.roles.range(..width).filter_map(role).collect(), group_by: None, is_of_stock };
        source
    }

    /// How far the reader gets with the columns. If it refuses them, they have the roles that their names suggest.
    pub(crate) fn columns(&self, reading: &Reading, is_of_stock: bool) -> Columns {
        let choices = Role::all(is_of_stock).filter(|&role| role != Role::Variety).map(Role::name).collect();
        let mut source = self.source("", is_of_stock);
        let reading = Reading { mapping: source.mapping.clone(), ..reading.clone() };
        let Ok(mut table) = source.table(reading.decimal_mark).and_then(|lines| Table::open(lines, reading)) else {
            return Columns { choices, ..Columns::default() };
        };
        is_of_stock.then(|| Outer::take(&mut table));
        if Rows::new(&mut table).is_err() && table.taken.is_empty() {
            let likely = table.header.all(|name| name.fit > Fit::Doubtful && name.role != Role::Ignore);
            table.taken = likely.into_iter().map(|column| (column, table.header[column].role)).collect();
        }
        let name = |role: Role| if role == Role::Variety { Role::Material } else { role }.name();
        let has_rows = table.dialect.line > 0;
        Columns {
            above: if has_rows { table.dialect.skip as usize } else { 0 },
            has_header: has_rows && table.dialect.line <= table.dialect.skip,
            roles: table.taken.iter().map(|&(column, role)| (column, name(role))).collect(),
            choices,
            names: table.header.iter().map(|name| quoted(&name.text)).collect(),
        }
    }

    /// The column that a message about a row speaks of: by its role or name with its cell, or else by one of these.
    pub(crate) fn blamed(&self, columns: &Columns, row: usize, message: &str) -> Option<usize> {
        let cells = self.rows.get(row)?;
        let cell = |column: usize| quoted(cells.get(column).map_or("", |cell| cell.trim()));
        let id = columns.roles.iter().find(|it| *it.1 == Role::Id.name()).map(|it| format!("item {}: ", cell(*it.0)));
        let message = id.and_then(|id| message.strip_prefix(&id)).unwrap_or(message);
        let evidence = |column: usize| {
            let (cell, name) = (cell(column), columns.names.get(column).filter(|name| name.len() > 2));
            let role = columns.roles.get(&column).map(|role| role.replace('-', "_"));
            let has = |text: &str| message.contains(text) || message.replace('-', "_").contains(text);
            let has_role =
                role.is_some_and(|role| has(&format!("{role} {cell}")) || has(&format!("{role} is missing")));
            [has_role, name.is_some_and(|name| has(name)), cell.len() > 2 && has(&cell)]
        };
        let all = (0..cells.len().max(columns.names.len())).rev().map(|column| (evidence(column), column));
        all.max_by_key(|it| it.0).filter(|it| it.0.contains(&true)).map(|it| it.1)
    }
}

/// Whether a line is a comment, and not a row whose first cell starts with `#`.
fn is_comment(line: &str) -> bool {
    comment(line).is_some_and(|text| !line.trim_start().starts_with('#') || text.starts_with([' ', '#']))
}
