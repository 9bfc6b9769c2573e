//! The most worth that edge-to-edge cuts can get from a sheet, given any number of copies (Gilmore and Gomory, 1966). It is
//! exact, so it proves bounds. Only sums of the items' sides matter as the sides of a piece (Herz, 1972).

use crate::geometry::grid::Grid;
use crate::offline::budget::Budget;
use crate::offline::instance::Instance;
use crate::offline::plan::Pattern;

const MAX_SIDE: u32 = 1 << 16;
const MAX_PIECES: usize = 400_000;
const MAX_LAYERS: u32 = 12;

/// The sums along one axis, and for each length the place of the last sum within it.
struct Sums {
    lengths: Vec<u32>,
    within: Vec<u32>,
}

impl Sums {
    fn new(sides: impl Iterator<Item = u32>, capacity: u32, budget: &mut Budget) -> Self {
        let mut is_sum = vec![false; capacity as usize + 1];
        is_sum[0] = true;
        for side in sides.map(|side| side as usize) {
            if !is_sum[side] {
                (side..is_sum.len()).for_each(|length| is_sum[length] |= is_sum[length - side]);
                budget.spend(is_sum.len());
            }
        }
        let lengths: Vec<u32> = (0..=capacity).filter(|&length| is_sum[length as usize]).collect();
        let within = is_sum.iter().scan(0, |count, &is_sum| {
            *count += u32::from(is_sum);
            Some(*count - 1)
        });
        Self { within: within.collect(), lengths }
    }

    /// What is left of the sum at `whole` without the one at `part`.
    fn rest(&self, whole: usize, part: usize) -> usize {
        self.within[(self.lengths[whole] - self.lengths[part]) as usize] as usize
    }
}

struct Sheet<const D: usize> {
    sums: [Sums; 2],
    /// Each way in which a shape stands, with its worth.
    items: Vec<(Grid<D>, u64)>,
    /// The most worth of each piece: as one item, and then with one more stage of cuts, each with the axis that it divides.
    layers: Vec<(usize, Vec<u64>)>,
}

/// The best pattern and its worth, unless finding that would take more than is left of the budget. The instance has two
/// dimensions. The pattern heeds no rule but the cuts.
pub(in crate::offline::search) fn best<const D: usize>(
    instance: &Instance<D>,
    container: usize,
    first_axis: usize,
    worth: &[f32],
    budget: &mut Budget,
) -> Option<(Pattern<D>, u64)> {
    let capacity =
        Some(instance.containers[container].capacity).filter(|sides| sides.iter().all(|&it| it <= MAX_SIDE))?;
    let mut items = Vec::new();
    for (index, shape) in instance.shapes.iter().enumerate().filter(|&(index, _)| worth[index] >= 1.0) {
        let single = |unit| (Grid::single(index as u32, [0; D], unit), worth[index] as u64);
        items.extend(shape.orientations(&capacity).into_iter().map(single));
    }
    let sums = [0, D - 1].map(|axis| Sums::new(items.iter().map(|(item, _)| item.unit[axis]), capacity[axis], budget));
    let corner = sums.each_ref().map(|sums| sums.lengths.len() - 1);
    let pieces = Some((corner[0] + 1) * (corner[1] + 1))
        .filter(|&pieces| pieces <= MAX_PIECES && (10 * pieces as u64) < budget.left())?;
    let mut sheet = Sheet { sums, items, layers: Vec::new() };

    let mut alone = vec![0; pieces];
    for (item, worth) in &sheet.items {
        let place = sheet.place([0, 1].map(|axis| sheet.sums[axis].within[item.unit[axis % D] as usize] as usize));
        alone[place] = alone[place].max(*worth);
    }
    for (x, y) in (1..=corner[0]).flat_map(|x| (1..=corner[1]).map(move |y| (x, y))) {
        alone[sheet.place([x, y])] =
            [[x, y], [x - 1, y], [x, y - 1]].map(|it| alone[sheet.place(it)]).into_iter().max()?;
    }
    sheet.layers.push((0, alone));
    // The last stage comes first. Once one gains nothing, no earlier one can.
    for (stage, count) in (0..instance.rules.cuts().stages).rev().zip(1..) {
        (count <= MAX_LAYERS).then_some(())?;
        let axis = (first_axis + stage as usize % 2) % 2;
        let layer = sheet.divided(axis, budget)?;
        if count > 1 && layer == sheet.layers[sheet.layers.len() - 1].1 {
            break;
        }
        sheet.layers.push((axis, layer));
    }
    let (top, mut grids) = (sheet.layers.len() - 1, Vec::new());
    sheet.lay(top, corner, [0; 2], &mut grids);
    Some((Pattern::new(instance, container, grids), sheet.layers[top].1[sheet.place(corner)]))
}

impl<const D: usize> Sheet<D> {
    fn place(&self, [x, y]: [usize; 2]) -> usize {
        x * self.sums[1].lengths.len() + y
    }

    /// The last layer with cuts that divide an axis: a knapsack for each length of the other.
    fn divided(&self, axis: usize, budget: &mut Budget) -> Option<Vec<u64>> {
        let (before, sums) = (&self.layers[self.layers.len() - 1].1, &self.sums[axis]);
        let (mut layer, mut row) = (before.clone(), vec![0; sums.lengths.len()]);
        for other in 1..self.sums[1 - axis].lengths.len() {
            let place = |length: usize| self.place(if axis == 0 { [length, other] } else { [other, length] });
            row.fill(0);
            for part in 1..row.len() {
                let worth = before[place(part)];
                if worth > row[part] {
                    (part..row.len())
                        .for_each(|whole| row[whole] = row[whole].max(row[sums.rest(whole, part)] + worth));
                    budget.spend(2 * (row.len() - part));
                }
                layer[place(part)] = row[part];
            }
            budget.spend(4 * row.len()).then_some(())?;
        }
        Some(layer)
    }

    fn lay(&self, layer: usize, mut piece: [usize; 2], mut low: [u32; 2], grids: &mut Vec<Grid<D>>) {
        let (axis, ref worths) = self.layers[layer];
        while let most @ 1.. = worths[self.place(piece)] {
            if layer == 0 {
                let fits = |item: &Grid<D>| (0..D).all(|axis| item.unit[axis] <= self.sums[axis].lengths[piece[axis]]);
                let item = self.items.iter().find(|(item, worth)| *worth == most && fits(item));
                return grids
                    .extend(item.map(|(item, _)| Grid { low: std::array::from_fn(|axis| low[axis]), ..*item }));
            }
            let with = |length: usize| if axis == 0 { [length, piece[1]] } else { [piece[0], length] };
            let halves = (1..=piece[axis]).map(|part| (with(part), with(self.sums[axis].rest(piece[axis], part))));
            let worth = |part: [usize; 2]| self.layers[layer - 1].1[self.place(part)];
            let is_best = |&(part, rest): &([usize; 2], [usize; 2])| {
                worth(part) > 0 && worth(part) + worths[self.place(rest)] == most
            };
            let Some((part, rest)) = halves.into_iter().find(is_best) else { return };
            self.lay(layer - 1, part, low, grids);
            (piece, low[axis]) = (rest, low[axis] + self.sums[axis].lengths[part[axis]]);
        }
    }
}
