//! The cuts that take a layout apart, and the empty pieces that they leave.

use crate::geometry::cuboid::{Cuboid, widen};
use crate::geometry::grid::Grid;
use crate::geometry::slicing::slices;
use crate::model::rules::Rules;
use crate::model::solution::{Cut, Region};
use crate::ranking::sort_by;

/// A piece on the saw's table, in working coordinates.
struct Workpiece<'a, const D: usize> {
    items: &'a mut [Grid<D>],
    cuboid: Cuboid<D>,
    /// The axis that its cuts divide, and their stage.
    axis: usize,
    stage: u32,
    /// How many axes in a row have had no cut.
    idle: usize,
}

pub(super) struct Cutter<'a, const D: usize> {
    rules: &'a Rules,
    /// Whether the slices of a piece may close ranks, the largest first, so that its waste is in one place.
    may_move: bool,
    pub(super) cuts: Vec<Cut>,
    pub(super) offcuts: Vec<Region>,
}

impl<'a, const D: usize> Cutter<'a, D> {
    /// Cuts as far as edge-to-edge cuts go. The first stage divides `axis`.
    pub(super) fn run(
        items: &mut [Grid<D>],
        capacity: [u32; D],
        axis: usize,
        rules: &'a Rules,
        may_move: bool,
    ) -> Self {
        let mut cutter = Self { rules, may_move, cuts: Vec::new(), offcuts: Vec::new() };
        cutter.trim_margin(&capacity);
        // Each piece is cut into all its slices before the first of those is taken up.
        let mut table = vec![Workpiece { items, cuboid: Cuboid::at_origin(capacity), axis, stage: 1, idle: 0 }];
        while let Some(piece) = table.pop() {
            let first = table.len();
            cutter.divide(piece, &mut table);
            table[first..].reverse();
        }
        cutter
    }

    /// What a box of working coordinates is on the real bin. It is empty where it is no longer than the padding.
    fn region(&self, cuboid: &Cuboid<D>) -> Region {
        let size: [u32; D] =
            std::array::from_fn(|axis| cuboid.size()[axis].saturating_sub(self.rules.padding_on(axis)));
        Region {
            position: widen::<D>(std::array::from_fn(|axis| cuboid.low[axis] + self.rules.margin_on(axis)), 0),
            size: widen(size, 0),
        }
    }

    fn trim_margin(&mut self, capacity: &[u32; D]) {
        let (rules, inner, mut region) = (self.rules, self.region(&Cuboid::at_origin(*capacity)), Region::default());
        (0..D).for_each(|axis| region.size[axis] = inner.size[axis] + 2 * rules.margin_on(axis));
        for (axis, margin) in (0..D).map(|axis| (axis, rules.margin_on(axis))).filter(|&(_, margin)| margin > 0) {
            let kerf = self.rules.padding_on(axis).min(margin);
            self.cuts.push(Cut { region, axis, position: margin - kerf, kerf, stage: 0 });
            (region.position[axis], region.size[axis]) = (margin, inner.size[axis] + margin);
            self.cuts.push(Cut { region, axis, position: margin + inner.size[axis], kerf, stage: 0 });
            region.size[axis] = inner.size[axis];
        }
    }

    fn divide<'b>(
        &mut self,
        Workpiece { items, cuboid, axis, stage, idle }: Workpiece<'b, D>,
        table: &mut Vec<Workpiece<'b, D>>,
    ) {
        let span = |slice: &[Grid<D>], axis: usize| {
            slice
                .iter()
                .fold((u32::MAX, 0), |(low, high), item| (low.min(item.low[axis]), high.max(item.cuboid().high[axis])))
        };
        let mut slices = slices(items, axis);
        if self.may_move {
            sort_by(&mut slices, |slice| {
                let length = |axis: usize| span(slice, axis).1 - span(slice, axis).0;
                !(u128::from(length((axis + 1) % D)) << 32 | u128::from(length(axis)))
            });
        }
        let (mut rest, before) = (cuboid, self.cuts.len());
        for slice in slices {
            let (mut low, mut high) = span(slice, axis);
            if self.may_move {
                slice.iter_mut().for_each(|item| item.low[axis] = item.low[axis] - low + rest.low[axis]);
                (low, high) = (rest.low[axis], high - low + rest.low[axis]);
            }
            if low > rest.low[axis] {
                let waste = self.cut_off(&mut rest, axis, low, stage);
                self.note_waste(&waste);
            }
            let cuboid = self.cut_off(&mut rest, axis, high, stage);
            let idle = if self.cuts.len() > before { 1 } else { idle + 1 };
            if idle < D && slice[0].cuboid() != cuboid {
                table.push(Workpiece { items: slice, cuboid, axis: (axis + 1) % D, stage: stage + 1, idle });
            }
        }
        self.note_waste(&rest);
    }

    /// Takes the part before `at` off `rest`, and returns it.
    fn cut_off(&mut self, rest: &mut Cuboid<D>, axis: usize, at: u32, stage: u32) -> Cuboid<D> {
        let (region, mut part) = (self.region(rest), *rest);
        if at < rest.high[axis] {
            let (start, beyond) = (region.position[axis], at + self.rules.margin_on(axis));
            let position = beyond.saturating_sub(self.rules.padding_on(axis)).max(start);
            self.cuts.push(Cut {
                region,
                axis,
                position,
                kerf: beyond.min(start + region.size[axis]) - position,
                stage,
            });
        }
        (part.high[axis], rest.low[axis]) = (at, at);
        part
    }

    fn note_waste(&mut self, waste: &Cuboid<D>) {
        let Some(least) = self
            .rules
            .min_offcut
            .as_deref()
            .filter(|_| (0..D).all(|axis| waste.size()[axis] > self.rules.padding_on(axis)))
        else {
            return;
        };
        let region = self.region(waste);
        let (mut sides, mut least) = (region.size[..D].to_vec(), least.to_vec());
        sides.sort_unstable();
        least.sort_unstable();
        if sides.iter().zip(&least).all(|(side, least)| side >= least) {
            self.offcuts.push(region);
        }
    }
}
