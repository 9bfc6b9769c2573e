//! A partition with its α, y and f, and the descent that fits them to it.

use std::ops::Range;
use std::sync::Arc;

use num_traits::Zero;

use super::bins::Bins;
use super::partition::{Partition, TINY};
use super::scenario::Scenario;
use super::smooth::{Momentum, decay, soft_maximum};
use super::writer::Template;
use crate::analysis::cubes::{CubeBin, counted};
use crate::analysis::grid::{Case, Cell, Grid};
use crate::analysis::numbers::nearest;
use crate::analysis::pairs::default_mix;
use crate::analysis::proof::capacity;
use crate::analysis::weighting::{Weighting, cases, common_ends};
use crate::error::Result;
use crate::spec::{Algorithm, Rational, SizeType, Symmetry, ratio};

/// A scenario is searched for new bins once in this many of its steps.
const SEARCH_EVERY: usize = 12;
/// One that is far from deciding the bound takes only one step in this many.
const IDLE_STEPS: usize = 7;

/// Splitting a type that is smaller than this gains too little.
const MOST_PER_BIN_TO_CHANGE: u32 = 16;

/// How one descent runs. The stride falls geometrically.
#[derive(Clone, Copy)]
pub(super) struct Schedule {
    pub(super) steps: usize,
    pub(super) stride: f64,
    /// The stride falls by about e to this power.
    pub(super) cooling: f64,
    /// How close to the heaviest a scenario must be to pull on α, at the least.
    pub(super) softness: f64,
}

#[derive(Clone)]
pub(super) struct Candidate {
    pub(super) partition: Partition,
    pub(super) grid: Grid,
    pub(super) scenarios: Vec<Scenario>,
    /// The types in the bins that decided the last linear program, each with its bin's price.
    pub(super) blamed: Vec<(usize, f64)>,
    algorithm: Algorithm,
    cubes: Option<Arc<CubeBin>>,
}

impl Candidate {
    /// Starts from `parent`'s y, f and bins where there is one. Fails if the partition breaks a rule of specs.
    pub(super) fn new(template: &Template, partition: Partition, parent: Option<&Self>) -> Result<Self> {
        // A type keeps its γ, and its case, while α passes through 0.
        let can_be_red =
            partition.bands.iter().map(|band| band.red_per_bin > 0).chain([!partition.sand.space.is_zero()]);
        let alphas: Vec<Rational> = can_be_red.map(|is_red| ratio(u8::from(is_red), 1)).collect();
        let product = template.product(&partition, &alphas)?;
        let algorithm: Algorithm = counted(&product.axes[0], template.cubes.unwrap_or(1));
        let cubes = template.cubes.map(|dimensions| Arc::new(CubeBin::new(&algorithm, dimensions)));
        let paired = matches!(product.symmetry, Symmetry::Random | Symmetry::Balanced);
        let other: &Algorithm = &product.axes[usize::from(paired)];
        let stacked = Weighting::unshared(other).refined(&common_ends(&algorithm, other));
        let grid = Grid::new(&algorithm, stacked, &capacity(&product.bins));

        let numbers = cases(&algorithm);
        let mut endings: Vec<Vec<usize>> = numbers.iter().map(|&case| vec![case]).collect();
        if paired {
            endings = (0..numbers.len())
                .flat_map(|last| {
                    numbers[..=last].iter().map(|&first| vec![first, numbers[last]]).collect::<Vec<Vec<usize>>>()
                })
                .collect();
        }
        let fresh = |ending: &Vec<usize>| -> Scenario {
            let hinted = |case: usize| template.product.hints.mixes.get(&case).filter(|_| partition.is_fine).cloned();
            let start = |&case: &usize| Case::exact(case, &hinted(case).unwrap_or_else(|| default_mix(&product, case)));
            Scenario::new(&ending.iter().map(start).collect::<Vec<Case>>())
        };
        let scenarios: Vec<Scenario> = match parent {
            Some(parent) => parent.carry_over(&endings, &algorithm, Bins { grid: &grid, cubes: cubes.as_deref() }),
            None => endings.iter().map(fresh).collect(),
        };
        Ok(Self { partition, grid, scenarios, blamed: Vec::new(), algorithm, cubes })
    }

    /// For each ending, the scenario here with the nearest red spaces.
    fn carry_over(&self, endings: &[Vec<usize>], algorithm: &Algorithm, bins: Bins) -> Vec<Scenario> {
        let spaces = |algorithm: &Algorithm| -> Vec<f64> {
            [-1.0].into_iter().chain(algorithm.red_spaces.iter().map(nearest)).collect()
        };
        let (old, new) = (spaces(&self.algorithm), spaces(algorithm));
        let known = cases(&self.algorithm);
        let old_cases: Vec<f64> = known.iter().map(|&case| old[case]).collect();
        let moved: Vec<usize> = self.grid.lower_ends.iter().map(|&end| closest(&bins.grid.lower_ends, end)).collect();
        let carried = |ending: &Vec<usize>| -> Scenario {
            let index: usize = match ending.iter().map(|&case| closest(&old_cases, new[case])).collect::<Vec<usize>>()[..]
            {
                [first, last] => last * (last + 1) / 2 + first,
                ref ranks => ranks[0],
            };
            self.scenarios[index].carried_over(ending, bins, &moved)
        };
        endings.iter().map(carried).collect()
    }

    pub(super) fn descend(&mut self, schedule: Schedule) {
        let sharing = self.sharing();
        let mut momenta: Vec<Momentum> = vec![Momentum::default(); sharing.len()];
        let mut stride = schedule.stride;
        self.measure();
        for step in 0..schedule.steps {
            let softness = schedule.softness.max(stride / 2.0);
            let heaviest = self.weight();
            let mut gradient: Vec<f64> = vec![0.0; self.partition.bands.len() + 1];
            let mut total: f64 = 0.0;
            for (turn, scenario) in (step..).zip(&mut self.scenarios) {
                if scenario.weight < heaviest - 6.0 * softness - 10.0 * stride && turn % IDLE_STEPS != 0 {
                    continue;
                }
                if turn % SEARCH_EVERY == 0 {
                    scenario.search(Bins { grid: &self.grid, cubes: None }, false);
                }
                scenario.weigh(&self.grid);
                // A new bin may take a scenario far above the rest.
                let share: f64 = decay(((scenario.weight - heaviest) / softness).min(1.0));
                total += share;
                scenario.step(&self.grid, (softness / 4.0).min(stride), stride, |cell, [by_blue, by_red]| {
                    let Cell { size_type, groups: [blue, red], needs, .. } = self.grid.cells[cell];
                    if needs > 0 {
                        gradient[size_type] += share * (by_red * red - by_blue * blue);
                    }
                });
            }
            let alphas = self.partition.red_fractions();
            for (types, momentum) in sharing.iter().zip(&mut momenta) {
                let slope = gradient[types.clone()].iter().sum::<f64>() / total.max(1e-9);
                let alpha = alphas[types.start] + momentum.step(slope, stride);
                self.partition.colour(types.clone(), alpha.clamp(0.0, 1.0));
            }
            self.colour();
            stride *= 1.0 - schedule.cooling / schedule.steps as f64;
        }
        self.measure();
    }

    /// The runs of types that have one α between them. Sand comes last.
    pub(super) fn sharing(&self) -> Vec<Range<usize>> {
        let octave = |size_type: &SizeType| -> Option<u32> {
            (size_type.red_per_bin > 0).then(|| (size_type.blue_per_bin / TINY).checked_ilog2()).flatten()
        };
        let mut end: usize = 0;
        let range = |run: &[SizeType]| -> Range<usize> {
            end += run.len();
            end - run.len()..end
        };
        let types: &[SizeType] = &self.algorithm.types;
        let runs = types.chunk_by(|a, b| octave(a).is_some() && octave(a) == octave(b));
        runs.map(range).chain(std::iter::once(types.len()..types.len() + 1)).collect()
    }

    /// Brings the grid up to date with α.
    fn colour(&mut self) {
        let alphas = self.partition.red_fractions();
        for cell in self.grid.cells.iter_mut().filter(|cell| cell.needs > 0) {
            let alpha = alphas[cell.size_type];
            (cell.blue, cell.red) = ((1.0 - alpha) * cell.groups[0], alpha * cell.groups[1]);
        }
    }

    /// Weighs every scenario afresh.
    pub(super) fn measure(&mut self) {
        self.colour();
        for scenario in &mut self.scenarios {
            scenario.search(Bins { grid: &self.grid, cubes: self.cubes.as_deref() }, self.partition.is_fine);
            scenario.weigh(&self.grid);
        }
    }

    /// The bound, leaving out the factor of any axis that takes no part in the search.
    pub(super) fn weight(&self) -> f64 {
        self.scenarios.iter().map(|scenario| scenario.weight).fold(0.0, f64::max)
    }

    /// The larger types in the bins that decide the bound, largest first.
    pub(super) fn heavy_types(&self, slack: f64) -> Vec<usize> {
        let heaviest = self.weight();
        let cells = self
            .scenarios
            .iter()
            .filter(|scenario| scenario.weight > heaviest - slack)
            .flat_map(|scenario| scenario.heavy_cells(slack));
        let mut types: Vec<usize> = cells.map(|cell| self.grid.cells[cell].size_type).collect();
        types.retain(|&index| {
            self.algorithm.types.get(index).is_some_and(|own| own.blue_per_bin <= MOST_PER_BIN_TO_CHANGE)
        });
        types.sort_unstable();
        types.dedup();
        types
    }

    /// What the search lowers. Unlike the bound, it rewards relieving one of several equally heavy scenarios.
    pub(super) fn score(&self, softness: f64) -> f64 {
        soft_maximum(&self.scenarios.iter().map(|scenario| scenario.weight).collect::<Vec<f64>>(), softness)
    }
}

fn closest(values: &[f64], target: f64) -> usize {
    (0..values.len()).min_by(|&a, &b| (values[a] - target).abs().total_cmp(&(values[b] - target).abs())).unwrap_or(0)
}
