//! Packings, written a placement at a time.

use std::io::{self, Write};

use serde_json::Value;

use crate::Placement;
use crate::job::read::Material;
use crate::job::summary::Totals;
use crate::job::text::{POSITION_NAMES, SIDE_NAMES, write_cell};
use crate::units::{Scale, write_whole};

/// How a packing is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub(crate) enum PackingFormat {
    Csv,
    Json,
}

/// A further field of a placement.
#[derive(Clone, Copy)]
pub(crate) enum Extra<'a> {
    Text(&'a str),
    Number(u64),
}

/// Writes a packing in the user's unit.
pub(crate) struct PackingWriter<W> {
    output: W,
    format: PackingFormat,
    scale: Scale,
    dimensions: usize,
    /// The sides of a full and of a short bin, as they are written.
    bin_sizes: [Vec<u8>; 2],
    /// The names of the further fields, and their values as they are written.
    extra_names: Vec<&'static str>,
    extras: Vec<u8>,
    /// Whether a placement has been written. Until then, not even the header is.
    started: bool,
    row: Vec<u8>,
}

impl<W: Write> PackingWriter<W> {
    /// `bin_sizes` are the sides of a full and of a short bin.
    pub(crate) fn new(output: W, format: PackingFormat, bin_sizes: [&[u32]; 2], scale: Scale) -> Self {
        let dimensions = bin_sizes[0].len();
        let bin_sizes = bin_sizes.map(|sides| {
            let mut text = Vec::new();
            write_lengths(sides, format, scale, &mut text);
            text
        });
        let (extra_names, extras, row) = Default::default();
        Self { output, format, scale, dimensions, bin_sizes, extra_names, extras, started: false, row }
    }

    /// Gives every placement these further fields.
    pub(crate) fn with_extras(self, extra_names: Vec<&'static str>) -> Self {
        Self { extra_names, ..self }
    }

    /// Sets the further fields of the placements that follow.
    pub(crate) fn set_extras<'a>(&mut self, value: impl Fn(&str) -> Extra<'a>) -> io::Result<()> {
        let text = &mut self.extras;
        text.clear();
        for name in &self.extra_names {
            if self.format == PackingFormat::Csv {
                text.push(b',')
            } else {
                write!(text, ", \"{name}\": ")?
            }
            match (value(name), self.format) {
                (Extra::Number(number), _) => write_whole(number, text),
                (Extra::Text(cell), PackingFormat::Csv) => write_cell(cell, text),
                (Extra::Text(string), PackingFormat::Json) => serde_json::to_writer(&mut *text, string)?,
            }
        }
        Ok(())
    }

    /// Sets the size of the bins of the placements that follow.
    pub(super) fn set_bin_size(&mut self, sides: &[u32]) {
        self.bin_sizes[0].clear();
        write_lengths(sides, self.format, self.scale, &mut self.bin_sizes[0]);
    }

    pub(crate) fn placement(&mut self, id: &str, placement: &Placement) -> io::Result<()> {
        let first = !self.started;
        self.start()?;
        let Self { format, scale, dimensions, ref mut row, .. } = *self;
        let bin_size = &self.bin_sizes[usize::from(placement.short_bin)];
        row.clear();
        match format {
            PackingFormat::Csv => {
                write_cell(id, row);
                row.push(b',');
                write_whole(placement.bin, row);
                row.push(b',');
                write_lengths(&placement.position[..dimensions], format, scale, row);
                row.push(b',');
                write_lengths(&placement.size[..dimensions], format, scale, row);
                row.extend_from_slice(if placement.rotated { b",true," } else { b",false," });
                row.extend_from_slice(bin_size);
            }
            PackingFormat::Json => {
                // The comma leads, so that a reader of a stream has each placement's whole line at once.
                row.extend_from_slice(if first { b"  {\"id\": " } else { b", {\"id\": " });
                serde_json::to_writer(&mut *row, id)?;
                row.extend_from_slice(b", \"bin\": ");
                write_whole(placement.bin, row);
                row.extend_from_slice(b", \"bin_size\": [");
                row.extend_from_slice(bin_size);
                row.extend_from_slice(b"], \"position\": [");
                write_lengths(&placement.position[..dimensions], format, scale, row);
                row.extend_from_slice(b"], \"size\": [");
                write_lengths(&placement.size[..dimensions], format, scale, row);
                row.extend_from_slice(if placement.rotated {
                    b"], \"rotated\": true"
                } else {
                    b"], \"rotated\": false"
                });
            }
        }
        if !self.extras.is_empty() {
            row.extend_from_slice(&self.extras);
        }
        if format == PackingFormat::Json {
            row.push(b'}');
        }
        row.push(b'\n');
        self.output.write_all(&self.row)
    }

    pub(crate) fn flush(&mut self) -> io::Result<()> {
        self.output.flush()
    }

    /// Ends the packing, and gives its output back. `fields` writes those that follow the placements in JSON.
    pub(crate) fn finish(mut self, fields: impl FnOnce(&mut W) -> io::Result<()>) -> io::Result<W> {
        self.start()?;
        if self.format == PackingFormat::Json {
            self.output.write_all(b"], ")?;
            fields(&mut self.output)?;
            self.output.write_all(b"}\n")?;
        }
        Ok(self.output)
    }

    /// Ends a packing that an error has cut short, so that no reader takes it for a whole one.
    pub(crate) fn abandon(mut self) {
        if self.started {
            // The error that led here is the one to report.
            let _ = self.output.write_all(b"error: this packing is incomplete\n").and_then(|()| self.output.flush());
        }
    }

    #[inline]
    fn start(&mut self) -> io::Result<()> {
        if std::mem::replace(&mut self.started, true) {
            return Ok(());
        }
        let (position, sides) = (&POSITION_NAMES[..self.dimensions], &SIDE_NAMES[..self.dimensions]);
        match self.format {
            PackingFormat::Csv => {
                let (position, size, bin) = (position.join(","), sides.join(","), sides.join(",bin_"));
                let extras: String = self.extra_names.iter().map(|name| format!(",{name}")).collect();
                writeln!(self.output, "id,bin,{position},{size},rotated,bin_{bin}{extras}")
            }
            PackingFormat::Json => self.output.write_all(b"{\"placements\": [\n"),
        }
    }
}

/// The fields of an object, without its braces.
pub(crate) fn write_fields(fields: &[(&str, Value)], output: &mut (impl Write + ?Sized)) -> io::Result<()> {
    let separators = std::iter::once("").chain(std::iter::repeat(", "));
    separators.zip(fields).try_for_each(|(separator, (key, value))| write!(output, "{separator}\"{key}\": {value}"))
}

/// An entry of the JSON's `materials`.
pub(crate) fn material_fields(material: &Material, totals: &Totals) -> Vec<(&'static str, Value)> {
    [("material", material.to_string().into())].into_iter().chain(totals.fields()).collect()
}

#[inline]
pub(super) fn write_lengths(lengths: &[u32], format: PackingFormat, scale: Scale, row: &mut Vec<u8>) {
    let is_json = format == PackingFormat::Json;
    for (axis, &length) in lengths.iter().enumerate() {
        if axis > 0 {
            row.push(b',');
            if is_json {
                row.push(b' ');
            }
        }
        scale.write(length, if is_json { b"\"" } else { b"" }, row);
    }
}
