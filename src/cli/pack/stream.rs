//! Packing a stream, in memory that does not grow with it.

use std::ops::Range;

use anyhow::{Result, anyhow};

use super::destinations::{Destinations, Outcome};
use super::feed::Feed;
use super::packers::Packers;
use super::results::Results;
use crate::frame::Frame;
use crate::job::advice::{Footing, advice};
use crate::job::misfit::misfit;
use crate::job::read::{Batch, ItemReader, Source};
use crate::job::setting::Setting;
use crate::job::summary::{Totals, describe_decisions};
use crate::units::{Length, Scale};
use crate::{Item, Options, Placement, Reason, Spec};

/// How many items go to the packer at once.
const CHUNK: usize = 2048;

/// `reader` is at the first row of `source`.
pub(super) fn run(
    mut setting: Setting,
    spec: &Spec,
    mut source: Source,
    mut reader: ItemReader,
    destinations: Destinations,
) -> Result<Outcome> {
    let (mut scale, has_materials, mut unit) = (setting.first_scale(), reader.has_materials(), reader.units().0);
    let has_bands = reader.has_bands();
    if source.is_repeatable() {
        // A first reading finds every decimal, and any bad row before anything is written.
        let mut more = true;
        while more {
            let mut batch = Batch::default();
            more = reader.read(&mut batch)?;
            setting.survey(&mut scale, &batch).map_err(|(row, fault)| batch.fault(row, fault.message()))?;
            check_fit(&setting, spec, scale, &batch, 0..batch.rows.len())?;
        }
        unit = reader.units().0;
        drop(reader);
        reader = setting.open(&mut source)?;
    }
    let mut feed = Feed::start(reader)?;
    if !source.is_repeatable() && setting.resolution.is_none() {
        // A row that no scale holds is reported in its turn, after the rows above it are placed.
        let _ = feed.look_ahead().try_for_each(|batch| setting.survey(&mut scale, batch));
    }

    let packers = |scale: Scale| {
        Packers::new(spec, setting.stock[0].in_steps(scale).size, options(&setting, scale), has_materials)
    };
    let scale = setting.settle(scale, |scale| packers(scale).is_ok());
    let packers = packers(scale).map_err(|error| anyhow!(scale.explain(error.message())))?;
    let results = Results::new(destinations, packers.bin_sizes(), setting.view(scale, unit), has_materials);
    let (items, rows, placements) = Default::default();
    let footing = Footing::new(&setting.demands.in_steps(scale), setting.dimensions());
    let mut stream =
        Stream { setting: &setting, spec, scale, packers, results, footing, material: 0, items, rows, placements };
    if let Err(error) = stream.drain(&mut feed) {
        stream.results.abandon();
        return Err(error);
    }
    let parts = stream.packers.totals();
    let mut outcome = stream.results.finish(&stream.packers.materials, &parts)?;
    outcome.summary += &describe_decisions(&setting.notes());
    if has_bands {
        outcome.summary +=
            "\nedge bands are neither totalled nor drawn in a stream; --report or --spec offline does both";
    }
    // A pipe may have no other way than to be packed online.
    if source.is_repeatable() {
        outcome.summary += &advice(&setting, spec, &Totals::sum(&parts), &stream.footing);
    }
    Ok(outcome)
}

fn options(setting: &Setting, scale: Scale) -> Options {
    setting.demands.in_steps(scale).options().seed(setting.limits.seed)
}

/// Refuses the first of these rows that the packer would keep out for its size. `scale` holds them.
fn check_fit(setting: &Setting, spec: &Spec, scale: Scale, batch: &Batch, rows: Range<usize>) -> Result<()> {
    // What is wrong with the bin is said when the packer is made.
    let Ok(frame) = Frame::new(spec, &setting.stock[0].in_steps(scale).size, &options(setting, scale)) else {
        return Ok(());
    };
    let fits = |item: Item| frame.admit(&item).is_ok();
    for (index, row) in rows.map(|index| (index, &batch.rows[index])) {
        let item = row.item_of(row.sides.map(|side| scale.to_steps(side).unwrap_or(u32::MAX)));
        if !fits(item) {
            let is_empty = row.sides[..setting.dimensions()].contains(&Length::ZERO);
            let reason = if is_empty { Reason::Empty } else { Reason::TooLarge };
            return Err(batch.fault(index, &misfit(setting, &[0], (row, item), reason, fits)));
        }
    }
    Ok(())
}

struct Stream<'a> {
    setting: &'a Setting,
    spec: &'a Spec,
    scale: Scale,
    packers: Packers,
    results: Results,
    footing: Footing,
    /// The items that wait for the packer: their material, and the row of each in the current batch.
    material: u16,
    items: Vec<Item>,
    rows: Vec<usize>,
    placements: Vec<Placement>,
}

impl Stream<'_> {
    fn drain(&mut self, feed: &mut Feed) -> Result<()> {
        while let Some(mut batch) = feed.next(|| self.results.flush())? {
            self.packers.materials.append(&mut batch.materials);
            for (index, row) in batch.rows.iter().enumerate() {
                if row.material != self.material {
                    self.place(&batch)?;
                    self.material = row.material;
                }
                let Some(item) = row.item(self.scale) else {
                    self.place(&batch)?;
                    if row.sides.iter().all(|&side| self.scale.holds(side)) {
                        check_fit(self.setting, self.spec, self.scale, &batch, index..index + 1)?;
                    }
                    return Err(batch.fault(index, self.setting.too_fine(self.scale, &row.sides).message()));
                };
                for _ in 0..row.count {
                    self.items.push(item);
                    self.rows.push(index);
                    if self.items.len() == CHUNK {
                        self.place(&batch)?;
                    }
                }
            }
            self.place(&batch)?;
        }
        Ok(())
    }

    /// Places and writes the waiting items.
    fn place(&mut self, batch: &Batch) -> Result<()> {
        if self.items.is_empty() {
            return Ok(());
        }
        let outcome = self.packers.place(self.material.into(), &self.items, &mut self.placements);
        if let Some(material) = self.packers.materials.get(usize::from(self.material)) {
            self.results.set_material(material)?;
        }
        for (&row, placement) in self.rows.iter().zip(&self.placements) {
            self.footing.add(placement.bin, placement.position, placement.size);
            self.results.add(batch.ids.get(row), placement)?;
        }
        if let Err(error) = outcome {
            let row = self.rows[self.placements.len().min(self.rows.len() - 1)];
            check_fit(self.setting, self.spec, self.scale, batch, row..row + 1)?;
            let message = error.message().replace("; allow it,", "; allow it with --rotate,");
            return Err(batch.fault(row, &self.scale.explain(&message)));
        }
        self.items.clear();
        self.rows.clear();
        Ok(())
    }
}
