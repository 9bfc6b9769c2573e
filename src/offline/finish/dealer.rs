//! Gives each place of a shape to a copy of one of its kinds: in their order, but so that few bins mix them.

use crate::error::{Error, Result};
use crate::model::solution::Layout;
use crate::offline::translation::Translation;

pub(super) struct Dealer<'a, const D: usize> {
    translation: &'a Translation<'a, D>,
    /// For each shape, the place among the translation's kinds of the first that may have copies left, and of the first
    /// that may have enough for a bin.
    next: Vec<u32>,
    ample: Vec<u32>,
    /// The copies left of each of those.
    left: Vec<u64>,
}

impl<'a, const D: usize> Dealer<'a, D> {
    pub(super) fn new(translation: &'a Translation<'a, D>) -> Self {
        let left = translation.kinds.iter().map(|&kind| translation.problem.items[kind as usize].count).collect();
        Self { translation, next: translation.first_kinds.clone(), ample: translation.first_kinds.clone(), left }
    }

    /// Each kind that has copies left, and how many.
    pub(super) fn waiting(&self) -> impl Iterator<Item = (u32, u64)> {
        self.translation.kinds.iter().copied().zip(self.left.iter().copied()).filter(|&(_, count)| count > 0)
    }

    /// The place of the first kind with so many copies left or, if there is none, with any.
    fn source(&mut self, shape: usize, copies: u64) -> usize {
        let end = self.translation.first_kinds.get(shape + 1).map_or(self.left.len(), |&end| end as usize);
        let first = |from: &mut u32, least: u64| {
            let place = (*from as usize..end).find(|&place| self.left[place] >= least);
            *from = place.unwrap_or(end) as u32;
            place
        };
        (copies > 1)
            .then(|| first(&mut self.ample[shape], copies))
            .flatten()
            .or_else(|| first(&mut self.next[shape], 1))
            .unwrap_or(end)
    }

    /// Adds the layout, once for each run of its repeats that have the same kinds. `counts` is by rising shape.
    pub(super) fn deal(
        &mut self,
        mut layout: Layout,
        shapes: &[u32],
        counts: &[(u32, u64)],
        mut repeats: u64,
        layouts: &mut Vec<Layout>,
    ) -> Result<()> {
        loop {
            let mut sources: Vec<usize> =
                counts.iter().map(|&(shape, copies)| self.source(shape as usize, copies)).collect();
            let alike = counts.iter().zip(&sources).map(|(&(_, copies), &source)| self.left[source] / copies).min();
            layout.repeats = alike.unwrap_or(0).clamp(1, repeats);
            for (item, &shape) in layout.items.iter_mut().zip(shapes) {
                let source = &mut sources[counts.partition_point(|&(other, _)| other < shape)];
                if self.left[*source] == 0 {
                    *source = self.source(shape as usize, 1);
                }
                item.kind = self.translation.kinds[*source] as usize;
                item.rotated = item.size != self.translation.problem.items[item.kind].item.size;
                self.left[*source] -= layout.repeats;
            }
            repeats -= layout.repeats;
            layouts.try_reserve(1).map_err(Error::out_of_memory)?;
            if repeats == 0 {
                layouts.push(layout);
                return Ok(());
            }
            layouts.push(layout.clone());
        }
    }
}
