//! The kinds of band of a job, and the rules that lead from a part's finished size to its cut size.

use anyhow::{Context, Result, ensure};

use super::numbers::Numbers;
use crate::job::document::{Field, Fields, Record, length_value, lengths_value};
use crate::job::finish::{Band, band_key};
use crate::job::read::Lengths;
use crate::units::Length;

#[derive(Clone)]
pub(crate) struct Sizing {
    /// Those that the job or the flags list. Of two with one name, the later counts.
    bands: Vec<Band>,
    /// That of every band without one.
    band_thickness: Option<Length>,
    pub(crate) deducts_bands: bool,
    pub(crate) oversize: Lengths,
}

impl Sizing {
    /// Takes its own fields of the `rules`.
    pub(super) fn read(
        listed: Vec<(String, Fields)>,
        rules: &mut Fields,
        dimensions: usize,
        numbers: &mut Numbers,
    ) -> Result<Self> {
        let mut bands: Vec<Band> = Vec::new();
        for (origin, fields) in listed {
            let band = read_band(fields, numbers).with_context(|| origin.clone())?;
            let is_new = origin.starts_with('-') || bands.iter().all(|it| band_key(&it.name) != band_key(&band.name));
            ensure!(is_new, "{origin}: a band above has the same id");
            bands.push(band);
        }
        Ok(Self {
            bands,
            band_thickness: rules.read("band_thickness", |it| numbers.length(it))?,
            deducts_bands: rules.read("deduct_bands", Field::truth)? == Some(true),
            oversize: rules.read("oversize", |it| numbers.each_side(it, dimensions))?.unwrap_or_default(),
        })
    }

    /// Adds what [`Self::read`] reads as the same rules.
    pub(super) fn put(&self, rules: &mut Record, dimensions: usize) {
        rules
            .put("band_thickness", self.band_thickness.map(length_value))
            .put("deduct_bands", self.deducts_bands.then_some(true))
            .put("oversize", self.has_oversize().then(|| lengths_value(&self.oversize[..dimensions])));
    }

    pub(crate) fn has_oversize(&self) -> bool {
        self.oversize != Lengths::default()
    }

    pub(super) fn says_anything(&self) -> bool {
        self.deducts_bands || self.has_oversize() || self.band_thickness.is_some() || !self.bands.is_empty()
    }

    /// The thickness of a band that a part has. A listed `oak` also stands for `oak (1 mm x 22 mm)`.
    pub(crate) fn thickness_of(&self, band: &Band) -> Option<Length> {
        let names = [&*band.name, band.name.rsplit_once('(').map_or("", |it| it.0)].map(band_key);
        let listed = names.iter().find_map(|name| self.bands.iter().rfind(|it| band_key(&it.name) == *name));
        listed.and_then(|it| it.thickness).or(band.thickness).or(self.band_thickness)
    }
}

fn read_band(mut fields: Fields, numbers: &mut Numbers) -> Result<Band> {
    let name = fields.read("id", Field::text)?.filter(|name| !name.trim().is_empty());
    let thickness = fields.read("thickness", |it| numbers.length(it))?;
    fields.finish()?;
    Ok(Band { name: name.context("it needs an id")?, thickness })
}

/// What is read as the same kind of band.
pub(crate) fn band_record(band: &Band) -> Record {
    let mut record = Record::default();
    record.put("id", Some(band.name.as_str())).put("thickness", band.thickness.map(length_value));
    record
}
