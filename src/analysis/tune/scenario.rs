//! One way in which a run can end: a case, or a pair of cases, with its own y and f.

use super::bins::{Bin, Bins};
use super::shape::{KNOTS, Shape, g};
use super::smooth::{Momentum, decay};
use crate::analysis::grid::{Case, Cell, Grid};
use crate::analysis::knapsack::Work;

/// How many heavy bins a side remembers between searches.
const POOL: usize = 24;
/// Likewise between linear programs. It forgets none during one.
const PROGRAM_POOL: usize = 40;
/// The steps of one search for a heavier bin.
const SEARCH_STEPS: u64 = 400_000;

#[derive(Clone, Debug)]
pub(super) struct Scenario {
    /// One case, or those of f and of g.
    pub(super) sides: Vec<Side>,
    pub(super) shape: Shape,
    momenta: [[Momentum; 2]; KNOTS],
    /// The bound, as far as the remembered bins show it.
    pub(super) weight: f64,
}

#[derive(Clone, Debug)]
pub(super) struct Side {
    pub(super) case: Case,
    momentum: Momentum,
    /// Each with its weight when last weighed.
    bins: Vec<(Bin, f64)>,
    pub(super) heaviest: f64,
}

impl Scenario {
    pub(super) fn new(cases: &[Case]) -> Self {
        let side =
            |&case: &Case| -> Side { Side { case, momentum: Momentum::default(), bins: Vec::new(), heaviest: 0.0 } };
        Self {
            sides: cases.iter().map(side).collect(),
            shape: Shape::round(),
            momenta: Default::default(),
            weight: 0.0,
        }
    }

    /// A start for these cases in a changed grid. `moved` gives each old cell's new index.
    pub(super) fn carried_over(&self, cases: &[usize], bins: Bins, moved: &[usize]) -> Self {
        let mut scenario = self.clone();
        for (side, &number) in scenario.sides.iter_mut().zip(cases) {
            side.case.number = number;
            for (bin, _) in std::mem::take(&mut side.bins) {
                let pattern = bin[..bin.len() - 1].iter().map(|&(cell, count)| (moved[cell], count as u32)).collect();
                let filler: usize = moved.get(bin[bin.len() - 1].0).copied().unwrap_or(0);
                side.remember(bins.bin(pattern, filler), usize::MAX);
            }
        }
        scenario
    }

    /// What a cell weighs on one side.
    fn weigher<'a>(&self, side: usize, grid: &'a Grid) -> impl Fn(usize) -> f64 + use<'a> {
        let (case, shape, paired) = (self.sides[side].case, self.shape, self.sides.len() == 2);
        let terms = shape.g_terms();
        move |cell| match (side, grid.stacked_weights[cell], case.weight(&grid.cells[cell])) {
            (0, _, own) if !paired => own,
            (0, h, u) => shape.f(h, u),
            (_, h, v) => g(&terms, h, v),
        }
    }

    /// The large cells of the bins that are within `slack` of the heaviest on their side.
    pub(super) fn heavy_cells(&self, slack: f64) -> impl Iterator<Item = usize> {
        let heavy = self
            .sides
            .iter()
            .flat_map(move |side| side.bins.iter().filter(move |(_, weight)| *weight > side.heaviest - slack));
        heavy.flat_map(|(bin, _)| bin[..bin.len() - 1].iter().map(|&(cell, _)| cell))
    }

    /// Looks for a heavier bin than those remembered.
    pub(super) fn search(&mut self, bins: Bins, is_fine: bool) {
        let (steps, pool) = if is_fine { (20 * SEARCH_STEPS, usize::MAX) } else { (SEARCH_STEPS, POOL) };
        for side in 0..self.sides.len() {
            let weights: Vec<f64> = (0..bins.grid.cells.len()).map(self.weigher(side, bins.grid)).collect();
            self.sides[side].remember(bins.heavy(&weights, &mut Work::new(steps)), pool);
        }
    }

    /// Each remembered bin with its weight, after its side.
    pub(super) fn bins(&self) -> impl Iterator<Item = (usize, &(Bin, f64))> {
        self.sides.iter().enumerate().flat_map(|(index, side)| side.bins.iter().map(move |bin| (index, bin)))
    }

    pub(super) fn forget_light_bins(&mut self) {
        for side in &mut self.sides {
            side.bins.sort_by(|a, b| b.1.total_cmp(&a.1));
            side.bins.truncate(PROGRAM_POOL);
        }
    }

    pub(super) fn weigh(&mut self, grid: &Grid) {
        // Bins share most of their cells.
        let mut known: Vec<f64> = Vec::new();
        for index in 0..self.sides.len() {
            let weigher = self.weigher(index, grid);
            known.clear();
            known.resize(grid.cells.len(), -1.0);
            let side: &mut Side = &mut self.sides[index];
            side.heaviest = 0.0;
            for (bin, weight) in &mut side.bins {
                *weight = 0.0;
                for &(cell, amount) in bin.iter() {
                    if known[cell] < 0.0 {
                        known[cell] = weigher(cell);
                    }
                    *weight += amount * known[cell];
                }
                side.heaviest = side.heaviest.max(*weight);
            }
        }
        self.weight = self.sides.iter().map(|side| side.heaviest).product();
    }

    /// Moves y and f one step downhill. `pull` gets each cell's ∂/∂B and ∂/∂R of the bound's logarithm.
    pub(super) fn step(&mut self, grid: &Grid, softness: f64, stride: f64, mut pull: impl FnMut(usize, [f64; 2])) {
        let (terms, mut gradient) = (self.shape.g_terms(), Shape::default());
        for index in 0..self.sides.len() {
            let side: &Side = &self.sides[index];
            let share = |weight: f64| -> f64 { decay((weight - side.heaviest) / softness) };
            let total = side.bins.iter().map(|(_, weight)| share(*weight)).sum::<f64>() * side.heaviest;
            let mut by_mix: f64 = 0.0;
            for (bin, share) in
                side.bins.iter().map(|(bin, weight)| (bin, share(*weight))).filter(|(_, share)| *share > 1e-3)
            {
                for &(at, count) in bin {
                    let (mix, shares) = self.slopes(grid, index, (at, count * share / total), &terms, &mut gradient);
                    by_mix += mix;
                    pull(at, shares);
                }
            }
            let side: &mut Side = &mut self.sides[index];
            let mix = side.case.mix + side.momentum.step(by_mix, 6.0 * stride);
            side.set_mix(mix);
        }
        for (knot, [place, height]) in self.momenta.iter_mut().enumerate() {
            self.shape.places[knot] += place.step(gradient.places[knot], stride);
            self.shape.heights[knot] +=
                height.step(gradient.heights[knot], 0.3 * stride * if knot % (KNOTS - 1) == 0 { 5.0 } else { 1.0 });
        }
        self.shape.repair();
    }

    /// ∂/∂y and [∂/∂B, ∂/∂R] of what so much of a cell weighs on one side. Adds the gradient for f to `gradient`.
    #[inline]
    pub(super) fn slopes(
        &self,
        grid: &Grid,
        side: usize,
        (at, amount): (usize, f64),
        terms: &[[f64; 2]; KNOTS],
        gradient: &mut Shape,
    ) -> (f64, [f64; 2]) {
        let (case, cell, h): (Case, &Cell, f64) = (self.sides[side].case, &grid.cells[at], grid.stacked_weights[at]);
        let by_weight = match side {
            0 if self.sides.len() == 1 => amount,
            0 => self.shape.pull_f(h, case.weight(cell), amount, gradient),
            _ => self.shape.pull_g(terms, h, case.weight(cell), amount, gradient),
        };
        let [none, all]: [f64; 2] = [0.0, 1.0].map(|mix| Case::new(case.number, mix).weight(cell));
        (by_weight * (all - none), case.shares(cell).map(|share| share * by_weight))
    }
}

impl Side {
    pub(super) fn set_mix(&mut self, mix: f64) {
        self.case = Case::new(self.case.number, mix.clamp(0.0, 1.0));
    }

    fn remember(&mut self, bin: Option<Bin>, pool: usize) {
        let Some(bin) = bin.filter(|bin| self.bins.iter().all(|(known, _)| known != bin)) else { return };
        if self.bins.len() == pool {
            let lightest = (0..pool).min_by(|&a, &b| self.bins[a].1.total_cmp(&self.bins[b].1));
            self.bins.swap_remove(lightest.unwrap_or(0));
        }
        self.bins.push((bin, f64::INFINITY));
    }
}
