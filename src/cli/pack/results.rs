//! Where `pack` writes, and what it writes of a stream: the packing, and perhaps its picture.

use std::io::{self, Write};

use anyhow::Result;
use serde_json::Value;

use crate::Placement;
use crate::cli::output::{Output, remark};
use crate::job::read::Material;
use crate::job::summary::{Totals, describe_materials};
use crate::job::write::{Extra, PackingFormat, PackingWriter, material_fields, write_fields};
use crate::picture::{Picture, View};

pub(in crate::cli) struct Destinations {
    pub(in crate::cli) packing: Output,
    pub(in crate::cli) format: PackingFormat,
    pub(in crate::cli) picture: Option<Output>,
    pub(in crate::cli) report: Option<Output>,
    pub(in crate::cli) offcuts: Option<Output>,
}

pub(in crate::cli) struct Outcome {
    pub(in crate::cli) summary: String,
    /// How many items are in no bin.
    pub(in crate::cli) left_out: u64,
}

pub(super) struct Results {
    /// `None` once its reader has left, and only the picture is still wanted.
    writer: Option<PackingWriter>,
    picture: Option<(Picture, Output)>,
    bin_sizes: [Vec<u32>; 2],
    /// That of the placements that come next.
    material: String,
}

impl Results {
    /// `bin_sizes` are the sides of a full and of a short bin.
    pub(super) fn new(destinations: Destinations, bin_sizes: [&[u32]; 2], view: View, has_materials: bool) -> Self {
        let Destinations { packing, format, picture, .. } = destinations;
        let extras = if has_materials { vec!["material"] } else { Vec::new() };
        Self {
            writer: Some(PackingWriter::new(packing, format, bin_sizes, view.scale).with_extras(extras)),
            picture: picture.map(|output| (Picture::new(view), output)),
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
            let each =
                materials.iter().zip(parts).map(|(material, totals)| Value::from(material_fields(material, totals)));
            fields.insert("materials".into(), each.collect());
        }
        let written = self.writer.take().map(|writer| writer.finish_with(|output| write_fields(&fields, output)));
        self.check(written)?;
        if let Some((picture, output)) = self.picture {
            write_picture(&picture, &totals, output)?;
        }
        Ok(Outcome { summary: totals.describe() + &describe_materials(materials, parts), left_out: 0 })
    }

    pub(super) fn abandon(self) {
        if let Some(writer) = self.writer {
            writer.abandon();
        }
    }

    #[inline]
    fn check(&mut self, written: Option<io::Result<()>>) -> Result<()> {
        match written {
            Some(Err(error)) if error.kind() == io::ErrorKind::BrokenPipe && self.picture.is_some() => {
                self.writer = None
            }
            Some(result) => result?,
            None => {}
        }
        Ok(())
    }
}

pub(super) fn write_picture(picture: &Picture, totals: &Totals, mut output: Output) -> Result<()> {
    output.write_all(picture.to_svg(&totals.summary, totals.is_optimal).as_bytes())?;
    output.finish()?;
    picture.omission(&totals.summary).into_iter().for_each(remark);
    Ok(())
}
