//! The kinds of band of a job, and the rules that lead from a part's finished size to its cut size.

use anyhow::{Context, Result, ensure};
use rustc_hash::{FxHashMap, FxHashSet};

use super::numbers::Numbers;
use crate::job::document::{Field, Fields, Record, length_value, lengths_value};
use crate::job::finish::{Band, band_key};
use crate::job::read::Lengths;
use crate::units::Length;

#[derive(Clone)]
pub(crate) struct Sizing {
    /// The thickness of each that the job or the flags list, by [`band_key`]. A flag goes before the job.
    bands: FxHashMap<String, Option<Length>>,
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
        let mut bands = FxHashMap::default();
        for (origin, fields) in listed {
            let band = read_band(fields, numbers).with_context(|| origin.clone())?;
            let is_new = bands.insert(band_key(&band.name), band.thickness).is_none();
            ensure!(is_new || origin.starts_with('-'), "{origin}: a band above has the same id");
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

    /// Gives the parts' bands their thickness. A listed `oak` also stands for `oak (1 mm x 22 mm)`. Returns one that
    /// has the default for want of an entry, while an entry is of no band, and so may be misspelt.
    pub(crate) fn settle(&self, bands: &mut [Band]) -> Option<usize> {
        let (mut used, mut unlisted) = (FxHashSet::default(), None);
        for (index, band) in bands.iter_mut().enumerate() {
            let keys = [&*band.name, band.name.rsplit_once('(').map_or("", |it| it.0)].map(band_key);
            let listed = keys.iter().find_map(|key| self.bands.get_key_value(key));
            used.extend(listed.map(|it| it.0));
            unlisted = unlisted.or((listed.is_none() && band.thickness.is_none()).then_some(index));
            band.thickness = listed.and_then(|it| *it.1).or(band.thickness).or(self.band_thickness);
        }
        unlisted.filter(|_| self.band_thickness.is_some() && used.len() < self.bands.len())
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
