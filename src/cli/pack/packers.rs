//! One online packer for each material of a stream, with one numbering of their bins.

use std::collections::HashMap;

use crate::job::read::Material;
use crate::job::summary::Totals;
use crate::model::item::volume;
use crate::{Item, Options, Packer, Placement, Result, Spec};

pub(super) struct Packers {
    spec: Spec,
    bin: Vec<u32>,
    options: Options,
    lanes: Vec<Lane>,
    /// Empty if the items have none.
    pub(super) materials: Vec<Material>,
    bins: u64,
}

struct Lane {
    packer: Packer,
    /// The number in the whole packing of each of its open bins.
    numbers: HashMap<u64, u64>,
    filled: f64,
}

impl Packers {
    pub(super) fn new(spec: &Spec, bin: Vec<u32>, options: Options, has_materials: bool) -> Result<Self> {
        let options = options.track_lower_bound(true).track_closed_bins(has_materials);
        let mut packers = Self { spec: spec.clone(), bin, options, lanes: Vec::new(), materials: Vec::new(), bins: 0 };
        packers.add_lane()?;
        Ok(packers)
    }

    fn add_lane(&mut self) -> Result<()> {
        let packer = Packer::new(&self.spec, &self.bin, &self.options)?;
        self.lanes.push(Lane { packer, numbers: HashMap::new(), filled: 0.0 });
        Ok(())
    }

    /// The sides of a full and of a short bin.
    pub(super) fn bin_sizes(&self) -> [&[u32]; 2] {
        [false, true].map(|short| self.lanes[0].packer.bin_size(short))
    }

    /// Places items of one material. After an error, `placements` has those before the item at fault.
    pub(super) fn place(&mut self, material: usize, items: &[Item], placements: &mut Vec<Placement>) -> Result<()> {
        placements.clear();
        while self.lanes.len() <= material {
            self.add_lane()?;
        }
        let Lane { packer, numbers, filled } = &mut self.lanes[material];
        let outcome = packer.place_many(items, placements);
        if !self.materials.is_empty() {
            for placement in placements {
                placement.bin = *numbers.entry(placement.bin).or_insert(self.bins);
                self.bins = self.bins.max(placement.bin + 1);
                *filled += volume(&placement.size);
            }
            packer.take_closed_bins()?.iter().for_each(|bin| _ = numbers.remove(bin));
        }
        outcome
    }

    /// Those of each material, or of all items if they have none.
    pub(super) fn totals(&self) -> Vec<Totals> {
        self.lanes.iter().map(|lane| Totals::new(lane.packer.summary(), lane.filled)).collect()
    }
}
