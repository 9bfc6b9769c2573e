//! The forms in which a plan is written.

use std::fmt;
use std::io::{self, Write};
use std::str::FromStr;

use super::failure::failure;
use super::plan::Plan;
use super::report::{write_labels, write_report};
use super::text::quoted;
use super::write::{PackingFormat, write_dxf, write_layouts, write_offcuts, write_picture, write_plan, write_summary};
use crate::error::{Error, ErrorKind, Result};
use crate::picture::MAX_DIMENSIONS;

/// A form of a [`Plan`]. It is parsed from its name, such as `"html"`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Everything: each placement, the totals, what is left out, what to buy, and the layouts with their cuts.
    Json,
    /// The same without a placement for each copy, so that its size does not grow with the counts.
    Layouts,
    /// A row for each placement.
    Csv,
    /// A picture of the first bins, in up to three dimensions.
    Svg,
    /// The report: one page to print, in up to three dimensions.
    Html,
    /// The offcuts in CSV, as stock for the next job.
    Offcuts,
    /// The totals in words, with what is left out and every decision that could change the plan.
    Summary,
    /// A line for everything that was noted while the job was read.
    Notes,
    /// A label for each part, in HTML, to print.
    Labels,
    /// The layouts of sheets in DXF, for CAD. It needs two dimensions.
    Dxf,
}

const NAMES: [(&str, Format); 10] = [
    ("json", Format::Json),
    ("layouts", Format::Layouts),
    ("csv", Format::Csv),
    ("svg", Format::Svg),
    ("html", Format::Html),
    ("offcuts", Format::Offcuts),
    ("summary", Format::Summary),
    ("notes", Format::Notes),
    ("labels", Format::Labels),
    ("dxf", Format::Dxf),
];

impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        NAMES.iter().find(|known| known.0 == name).map(|known| known.1).ok_or_else(|| {
            let names = NAMES.map(|known| known.0).join(", ");
            Error::new(ErrorKind::InvalidArgument, format!("{} is no format; those are {names}", quoted(name)))
        })
    }
}

impl Format {
    /// What it can draw, if that is not a bin of so many dimensions.
    pub(crate) fn draws_only(self, dimensions: usize) -> Option<&'static str> {
        match self {
            Self::Svg | Self::Html if dimensions > MAX_DIMENSIONS => Some("1D to 3D bins"),
            Self::Dxf if dimensions != 2 => Some("2D bins"),
            _ => None,
        }
    }
}

impl Plan {
    /// The plan as text. Every language, and the command, give the same bytes.
    pub fn text(&self, format: Format) -> Result<String> {
        let mut buffer = Buffer::default();
        self.write(format, &mut buffer)?;
        String::from_utf8(buffer.0).map_err(|_| Error::new(ErrorKind::Internal, "a plan is not UTF-8"))
    }

    /// Writes the same to a buffered `output`, without holding it all.
    pub fn write(&self, format: Format, mut output: impl Write) -> Result<()> {
        self.write_and_warn(format, &mut output).map(drop).map_err(failure)
    }

    /// Returns what the user should know of this form, such as what it leaves out.
    pub(crate) fn write_and_warn(&self, format: Format, output: &mut dyn Write) -> anyhow::Result<Vec<String>> {
        if let Some(bins) = format.draws_only(self.task.setting.dimensions()) {
            return Err(Error::new(ErrorKind::Unsupported, format!("this format draws {bins} only")).into());
        }
        match format {
            Format::Json => write_plan(self, PackingFormat::Json, output)?,
            Format::Layouts => write_layouts(self, output)?,
            Format::Csv => write_plan(self, PackingFormat::Csv, output)?,
            Format::Svg => return write_picture(self, output),
            Format::Html => return write_report(self, output),
            Format::Labels => return write_labels(self, output),
            Format::Dxf => write_dxf(self, output)?,
            Format::Offcuts => write_offcuts(self, output)?,
            Format::Summary => write_summary(self, output)?,
            Format::Notes => self.task.notes.iter().try_for_each(|note| writeln!(output, "{}", note.text))?,
        }
        Ok(Vec::new())
    }
}

impl fmt::Display for Plan {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.text(Format::Summary).map_err(|_| fmt::Error)?.trim_end())
    }
}

impl fmt::Debug for Plan {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Plan").field("summary", &self.summary()).finish_non_exhaustive()
    }
}

/// Memory that reports when there is no more of it.
#[derive(Default)]
pub(super) struct Buffer(pub(super) Vec<u8>);

impl Write for Buffer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.try_reserve(bytes.len())?;
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
