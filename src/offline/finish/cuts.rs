//! The cuts that take a layout apart, and the empty pieces that they leave.

use crate::geometry::cuboid::{Cuboid, widen};
use crate::geometry::grid::Grid;
use crate::geometry::slicing::slices;
use crate::model::rules::Rules;
use crate::model::solution::{Cut, Region};
use crate::model::stock::Stock;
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
    capacity: [u32; D],
    /// The margins at both ends of each axis, and those of them that are still on the bin.
    borders: [[u32; 2]; D],
    uncut: [[u32; 2]; D],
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
        stock: &Stock,
        rules: &'a Rules,
        may_move: bool,
    ) -> Self {
        let borders = std::array::from_fn(|axis| stock.border(rules, axis));
        let mut cutter =
            Self { rules, capacity, borders, uncut: borders, may_move, cuts: Vec::new(), offcuts: Vec::new() };
        // The axis of the first stage comes last, which saves a turn.
        (1..=D).for_each(|turn| cutter.trim(items, (axis + turn) % D));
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
            position: widen::<D>(std::array::from_fn(|axis| cuboid.low[axis] + self.borders[axis][0]), 0),
            size: widen(size, 0),
        }
    }

    /// The same with the margin that is still on it.
    fn piece(&self, cuboid: &Cuboid<D>) -> Region {
        let mut piece = Region::default();
        for axis in 0..D {
            let ([near, far], shift) = (self.uncut[axis], self.borders[axis][0]);
            let start = cuboid.low[axis] + shift - if cuboid.low[axis] == 0 { near } else { 0 };
            let end = cuboid.high[axis] + shift + if cuboid.high[axis] == self.capacity[axis] { far } else { 0 };
            (piece.position[axis], piece.size[axis]) =
                (start, (end - start).saturating_sub(self.rules.padding_on(axis)));
        }
        piece
    }

    /// Takes the margin off each end of an axis that an item touches. Elsewhere it goes with the waste.
    fn trim(&mut self, items: &[Grid<D>], axis: usize) {
        let (whole, padding) = (Cuboid::at_origin(self.capacity), self.rules.padding_on(axis));
        let [near, far] = self.borders[axis];
        if near > 0 && items.iter().any(|item| item.low[axis] == 0) {
            let kerf = padding.min(near);
            self.cuts.push(Cut { region: self.piece(&whole), axis, position: near - kerf, kerf, stage: 0 });
            self.uncut[axis][0] = 0;
        }
        if far > 0 && items.iter().any(|item| item.cuboid().high[axis] == whole.high[axis]) {
            let position = near + whole.high[axis] - padding;
            self.cuts.push(Cut { region: self.piece(&whole), axis, position, kerf: padding.min(far), stage: 0 });
            self.uncut[axis][1] = 0;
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
        let (region, mut part) = (self.piece(rest), *rest);
        if at < rest.high[axis] {
            let (start, beyond) = (region.position[axis], at + self.borders[axis][0]);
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
