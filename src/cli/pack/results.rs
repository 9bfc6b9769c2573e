//! What `pack` writes of a stream: the packing, and perhaps its picture.

use std::io;

use anyhow::Result;
use serde_json::Value;

use super::destinations::{Destinations, Failures, Outcome};
use crate::cli::output::Output;
use crate::job::read::Material;
use crate::job::summary::{Totals, describe_materials};
use crate::job::write::{Extra, PackingFormat, PackingWriter, material_fields, write_fields};
use crate::picture::{Picture, View};
use crate::{Format, Placement};

pub(super) struct Results {
    /// `None` once it has failed, and only the picture is still wanted.
    writer: Option<PackingWriter<Output>>,
    failures: Failures,
    picture: Option<(Picture, Output)>,
    bin_sizes: [Vec<u32>; 2],
    /// That of the placements that come next.
    material: String,
}

impl Results {
    /// `bin_sizes` are the sides of a full and of a short bin.
    pub(super) fn new(destinations: Destinations, bin_sizes: [&[u32]; 2], view: View, has_materials: bool) -> Self {
        let mut outputs = destinations.plan.into_iter();
        let extras = if has_materials { vec!["material"] } else { Vec::new() };
        Self {
            writer: outputs.next().map(|(format, output)| {
                let format = if format == Format::Json { PackingFormat::Json } else { PackingFormat::Csv };
                PackingWriter::new(output, format, bin_sizes, view.scale).with_extras(extras)
            }),
            failures: Failures::default(),
            picture: outputs.next().map(|(_, output)| (Picture::new(view), output)),
            bin_sizes: bin_sizes.map(<[u32]>::to_vec),
            material: String::new(),
        }
    }

    pub(super) fn set_material(&mut self, material: &Material) -> io::Result<()> {
        self.material = material.to_string();
        self.writer.as_mut().map_or(Ok(()), |writer| writer.set_extras(|_| Extra::Text(&self.material)))
    }

    #[inline]
    pub(super) fn add(&mut self, id: &str, placement: &Placement) -> Result<()> {
        if let Some((picture, _)) = &mut self.picture {
            picture.add(id, placement, &self.bin_sizes[usize::from(placement.short_bin)], &self.material);
        }
        let written = self.writer.as_mut().map(|writer| writer.placement(id, placement));
        self.check(written)
    }

    pub(super) fn flush(&mut self) -> Result<()> {
        let written = self.writer.as_mut().map(PackingWriter::flush);
        self.check(written)
    }

    /// `parts` are the totals of each material, or of all items if there are no `materials`.
    pub(super) fn finish(mut self, materials: &[Material], parts: &[Totals]) -> Result<Outcome> {
        let totals = Totals::sum(parts);
        let mut fields = totals.fields();
        if !materials.is_empty() {
            let each = materials
                .iter()
                .zip(parts)
                .map(|(material, totals)| Value::from_iter(material_fields(material, totals)));
            fields.push(("materials", each.collect()));
        }
        let written = self.writer.take().map(|writer| writer.finish(|output| write_fields(&fields, output))?.finish());
        self.check(written)?;
        if let Some((picture, output)) = self.picture {
            self.failures.write(output, |output| Ok(picture.save(&totals.summary, totals.is_optimal, output)?));
        }
        let summary = totals.describe() + &describe_materials(materials, parts);
        Ok(Outcome { summary, left_out: 0, failures: self.failures })
    }

    pub(super) fn abandon(self) {
        if let Some(writer) = self.writer {
            writer.abandon();
        }
    }

    #[inline]
    fn check(&mut self, written: Option<io::Result<()>>) -> Result<()> {
        match written {
            Some(Err(error)) if self.picture.is_some() => {
                self.writer = None;
                self.failures.add(error.into());
            }
            Some(result) => result?,
            None => {}
        }
        Ok(())
    }
}
