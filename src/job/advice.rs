//! What may do better than a packing that an online spec made of a known list.

use super::setting::{DEFAULT_SPEC, Setting};
use super::summary::Totals;
use crate::model::item::Sides;
use crate::spec::Bins;
use crate::{Rules, Spec};

/// So many boxes are looked at.
const MAX_BOXES: usize = 1000;

/// The first boxes of a packing, to see whether one of them has nothing under it.
pub(crate) struct Footing {
    up: usize,
    floor: u32,
    /// Each box's bin, position and size. Only three dimensions have any.
    boxes: Vec<(u64, Sides, Sides)>,
    room: usize,
}

impl Footing {
    /// `rules` are in steps.
    pub(crate) fn new(rules: &Rules, dimensions: usize) -> Self {
        let room = if dimensions == 3 { MAX_BOXES } else { 0 };
        Self { up: rules.up_axis, floor: rules.margin, boxes: Vec::new(), room }
    }

    #[inline]
    pub(crate) fn add(&mut self, bin: u64, position: Sides, size: Sides) {
        if self.boxes.len() < self.room {
            self.boxes.push((bin, position, size));
        }
    }

    fn has_floating(&self) -> bool {
        self.boxes.iter().any(|(bin, at, size)| {
            let carries = |(own_bin, own_at, own_size): &(u64, Sides, Sides)| {
                let meets = |axis: usize| match own_at[axis] + own_size[axis] {
                    end if axis == self.up => end == at[axis],
                    end => at[axis] < end && own_at[axis] < at[axis] + size[axis],
                };
                own_bin == bin && (0..3).all(meets)
            };
            at[self.up] > self.floor && !self.boxes.iter().any(carries)
        })
    }
}

/// Lines to follow a summary, each after a line break.
pub(crate) fn advice(setting: &Setting, spec: &Spec, totals: &Totals, footing: &Footing) -> String {
    let Ok(search) = Spec::from_name(DEFAULT_SPEC) else { return String::new() };
    if *spec.bins() != Bins::Uniform || !search.dimensions().contains(&setting.dimensions()) {
        return String::new();
    }
    let (name, mut text) = (format!("{} {DEFAULT_SPEC}", setting.option("spec")), String::new());
    if totals.summary.lower_bound.is_some_and(|bound| bound < totals.summary.cost) {
        text += &format!("\nthis was packed online, in the order given; {name} sees the whole list, and may do better");
    }
    if footing.has_floating() {
        let support = setting.option("support");
        text += &format!("\nsome boxes float; {name} with {support} 75 rests each on the floor or on others");
    }
    text
}
