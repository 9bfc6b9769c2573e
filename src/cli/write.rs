//! Item files, written a row at a time.

use std::io::{self, Write};

use crate::Item;
use crate::cli::output::Output;
use crate::job::text::SIDE_NAMES;
use crate::units::write_whole;

/// Writes an item file without ids, so that each item's id is its row's number from 0.
pub(in crate::cli) struct ItemWriter {
    output: Output,
    dimensions: usize,
    row: Vec<u8>,
}

impl ItemWriter {
    pub(in crate::cli) fn new(mut output: Output, dimensions: usize) -> io::Result<Self> {
        writeln!(output, "{},count", SIDE_NAMES[..dimensions].join(","))?;
        Ok(Self { output, dimensions, row: Vec::new() })
    }

    pub(in crate::cli) fn item(&mut self, item: &Item, count: u64) -> io::Result<()> {
        self.row.clear();
        for &side in &item.size()[..self.dimensions] {
            write_whole(side, &mut self.row);
            self.row.push(b',');
        }
        write_whole(count, &mut self.row);
        self.row.push(b'\n');
        self.output.write_all(&self.row)
    }

    pub(in crate::cli) fn finish(self) -> io::Result<()> {
        self.output.finish()
    }
}
