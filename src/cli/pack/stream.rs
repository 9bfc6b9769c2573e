//! Packing a stream, in memory that does not grow with it.

use anyhow::{Result, anyhow};

use super::feed::Feed;
use super::job::Job;
use super::packers::Packers;
use super::results::{Destinations, Outcome, Results};
use crate::job::read::{Batch, ItemReader, Source};
use crate::picture::View;
use crate::units::Scale;
use crate::{Item, Options, Placement, Spec};

/// How many items go to the packer at once.
const CHUNK: usize = 2048;

/// `reader` is at the first row of `source`.
pub(super) fn run(
    mut job: Job,
    spec: &Spec,
    mut source: Source,
    mut reader: ItemReader,
    destinations: Destinations,
) -> Result<Outcome> {
    let (mut scale, has_materials, mut unit) = (job.first_scale(), reader.has_materials(), reader.units().0);
    if source.is_repeatable() {
        // A first reading finds every decimal, and any bad row before anything is written.
        let mut more = true;
        while more {
            let mut batch = Batch::default();
            more = reader.read(&mut batch)?;
            job.survey(&mut scale, &batch)?;
        }
        unit = reader.units().0;
        drop(reader);
        reader = job.setting.open(&mut source)?;
    }
    let mut feed = Feed::start(reader)?;
    if !source.is_repeatable() && job.resolution.is_none() {
        // A row that no scale holds is reported in its turn, after the rows above it are placed.
        let _ = feed.look_ahead().try_for_each(|batch| job.survey(&mut scale, batch));
    }

    let setting = &job.setting;
    let packers = |scale: Scale| {
        let (bin, rules) = (setting.stock_in_steps(&setting.stock[0], scale).size, setting.rules_in_steps(scale));
        let options =
            Options::new().padding(rules.padding).margin(rules.margin).up_axis(rules.up_axis).seed(job.limits.seed);
        Packers::new(spec, bin, options, has_materials)
    };
    let scale = job.settle(scale, |scale| packers(scale).is_ok());
    let packers = packers(scale).map_err(|error| anyhow!(scale.explain(error.message())))?;
    let view = View { scale, unit, up_axis: (setting.dimensions() == 3).then_some(setting.rules.up_axis) };
    let results = Results::new(destinations, packers.bin_sizes(), view, has_materials);
    let (items, rows, placements) = Default::default();
    let mut stream = Stream { job: &job, scale, packers, results, material: 0, items, rows, placements };
    match stream.drain(&mut feed) {
        Ok(()) => stream.results.finish(&stream.packers.materials, &stream.packers.totals()),
        Err(error) => {
            stream.results.abandon();
            Err(error)
        }
    }
}

struct Stream<'a> {
    job: &'a Job,
    scale: Scale,
    packers: Packers,
    results: Results,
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
                    return Err(self.job.too_fine(self.scale, &batch, index));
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
            self.results.add(batch.ids.get(row), placement)?;
        }
        if let Err(error) = outcome {
            let row = self.rows[self.placements.len().min(self.rows.len() - 1)];
            return Err(batch.fault(row, &self.scale.explain(error.message())));
        }
        self.items.clear();
        self.rows.clear();
        Ok(())
    }
}
