//! Fitting α, y and f by linear programs, which end far closer to the optimum than a descent does.
//!
//! A bin's weight is not linear in all of them at once. So each program holds only near its start, within a *radius*,
//! and its rows are the tangents of the heavy bins that the search supplies as it goes.

use super::candidate::Candidate;
use super::scenario::Scenario;
use super::shape::{KNOTS, Shape};
use crate::analysis::grid::Cell;
use crate::analysis::linear::Program;

/// What it costs to move a number by 1. Without that, those that hardly matter swing from bound to bound.
const PENALTY: f64 = 1e-5;
const FIRST_RADIUS: f64 = 1e-2;
/// How often one program may ask for more rows.
const MOST_SEARCHES: usize = 30;
/// A gain below this is none.
const NEGLIGIBLE: f64 = 2e-8;
/// The f of a pair moves only if it is within this many radii of deciding the bound.
const NEAR: f64 = 1.0;

/// A number that a program may move.
#[derive(Clone, Copy)]
enum Knob {
    /// Of a type.
    Alpha(usize),
    /// Of a scenario's side.
    Mix(usize, usize),
    /// Of a scenario's knot.
    Height(usize, usize),
    Place(usize, usize),
}

impl Knob {
    /// How far it may move, in radii.
    fn reach(self) -> f64 {
        match self {
            Self::Alpha(_) | Self::Place(..) => 1.0,
            Self::Mix(..) => 4.0,
            Self::Height(..) => 0.3,
        }
    }
}

/// One program. Its variables are how far each knob rises and falls, then the share by which each pair's P(f) rises,
/// and last how far the bound does.
struct Model {
    program: Program,
    /// Each with its value at the start.
    knobs: Vec<(Knob, f64)>,
    /// The bound, and each scenario's P of each side, at the start.
    weight: f64,
    heaviest: Vec<Vec<f64>>,
    /// For each row, its bin's cells.
    rows: Vec<Vec<usize>>,
}

impl Candidate {
    /// Runs at most so many programs, and stops early once the bound is unlikely to get below `goal`.
    pub(super) fn fit(&mut self, programs: usize, goal: f64) {
        let mut radius: f64 = FIRST_RADIUS;
        self.measure();
        for _ in 0..programs {
            let mut model = Model::new(self, radius);
            let promised = model.solve(self);
            let gained = model.weight - self.weight();
            let priced =
                model.program.prices().flat_map(|(row, price)| model.rows[row].iter().map(move |&at| (at, price)));
            self.blamed = priced.map(|(cell, price)| (self.grid.cells[cell].size_type, price)).collect();
            if gained <= 0.0 {
                model.knobs.iter().for_each(|&(knob, start)| self.set(knob, start));
                self.measure();
            }
            self.scenarios.iter_mut().for_each(Scenario::forget_light_bins);
            if promised < NEGLIGIBLE || model.weight - 3.0 * promised > goal {
                return;
            }
            radius *= if gained > promised / 2.0 { 1.5 } else { 0.4 };
        }
    }

    fn knobs(&self, radius: f64) -> Vec<(Knob, f64)> {
        let alphas = self.partition.red_fractions();
        let mut types: Vec<usize> =
            self.grid.cells.iter().filter(|cell| cell.needs > 0).map(|at| at.size_type).collect();
        types.dedup();
        let mut knobs: Vec<(Knob, f64)> = types.into_iter().map(|at| (Knob::Alpha(at), alphas[at])).collect();
        for (at, Scenario { sides, shape, weight, .. }) in self.scenarios.iter().enumerate() {
            if sides.len() == 2 {
                if *weight < self.weight() - NEAR * radius {
                    continue;
                }
                knobs.extend((0..KNOTS).map(|knot| (Knob::Height(at, knot), shape.heights[knot])));
                knobs.extend((1..KNOTS - 1).map(|knot| (Knob::Place(at, knot), shape.places[knot])));
            }
            let mixed = sides.iter().enumerate().filter(|(_, side)| side.case.number > 0);
            knobs.extend(mixed.map(|(index, side)| (Knob::Mix(at, index), side.case.mix)));
        }
        knobs
    }

    fn set(&mut self, knob: Knob, value: f64) {
        match knob {
            Knob::Alpha(at) => self.partition.colour(at..at + 1, value.clamp(0.0, 1.0)),
            Knob::Mix(at, side) => self.scenarios[at].sides[side].set_mix(value),
            Knob::Height(at, knot) => self.scenarios[at].shape.heights[knot] = value,
            Knob::Place(at, knot) => self.scenarios[at].shape.places[knot] = value,
        }
    }
}

impl Model {
    fn new(candidate: &Candidate, radius: f64) -> Self {
        let knobs = candidate.knobs(radius);
        let sides = |scenario: &Scenario| -> Vec<f64> { scenario.sides.iter().map(|side| side.heaviest).collect() };
        let heaviest: Vec<Vec<f64>> = candidate.scenarios.iter().map(sides).collect();
        let pairs: usize = heaviest.iter().filter(|sides| sides.len() == 2).count();
        let gains = [vec![-PENALTY; 2 * knobs.len()], vec![0.0; pairs], vec![-1.0]].concat();
        let mut program = Program::new(&gains);
        (2 * knobs.len()..gains.len()).for_each(|variable| program.bound(variable, -1.0, 1.0));
        for (index, &(knob, start)) in knobs.iter().enumerate() {
            let [low, high]: [f64; 2] = match knob {
                Knob::Alpha(_) | Knob::Mix(..) => [0.0, 1.0],
                Knob::Height(..) => [start * 0.9, start * 1.1],
                // Knots keep their order.
                Knob::Place(at, knot) => {
                    [knot - 1, knot + 1].map(|next| start + (candidate.scenarios[at].shape.places[next] - start) / 4.0)
                }
            };
            program.bound(2 * index, 0.0, (high - start).min(radius * knob.reach()));
            program.bound(2 * index + 1, 0.0, (start - low).min(radius * knob.reach()));
        }
        Self { program, knobs, weight: candidate.weight(), heaviest, rows: Vec::new() }
    }

    /// Moves the candidate to the optimum, and returns what the program promises to gain there.
    fn solve(&mut self, candidate: &mut Candidate) -> f64 {
        self.add_rows(candidate, f64::NEG_INFINITY);
        let mut promised: f64 = 0.0;
        for _ in 0..MOST_SEARCHES {
            self.program.solve();
            let point: &[f64] = &self.program.point;
            for (&(knob, start), moves) in self.knobs.iter().zip(point.chunks(2)) {
                candidate.set(knob, start + moves[0] - moves[1]);
            }
            promised = -point[point.len() - 1];
            candidate.measure();
            if promised < NEGLIGIBLE || !self.add_rows(candidate, promised / 10.0) {
                break;
            }
        }
        promised
    }

    /// Adds the tangent of each known bin that is heavier than the program allows by `excess`. Says if there was one.
    fn add_rows(&mut self, candidate: &Candidate, excess: f64) -> bool {
        let (count, level) = (self.rows.len(), self.program.point.len() - 1);
        for (at, scenario) in candidate.scenarios.iter().enumerate() {
            for (side, (bin, weight)) in scenario.bins() {
                // In a pair, P(f) · P(g) rises by the sum of the shares by which each does.
                let (rise, total): (usize, f64) = (2 * self.knobs.len() + at, self.heaviest[at].iter().product());
                let scale = total / self.heaviest[at][side];
                let (mut entries, mut limit): (Vec<(usize, f64)>, f64) = match (scenario.sides.len(), side) {
                    (1, _) => (vec![(level, -1.0)], self.weight - weight),
                    (_, 0) => (vec![(rise, -total)], total - scale * weight),
                    _ => (vec![(rise, total), (level, -1.0)], self.weight - scale * weight),
                };
                let point: &[f64] = &self.program.point;
                if entries.iter().map(|&(variable, entry)| entry * point[variable]).sum::<f64>() - limit <= excess {
                    continue;
                }
                let (mut by_alpha, mut by_mix) = (vec![0.0; candidate.partition.bands.len() + 1], 0.0);
                let (mut by_shape, terms) = (Shape::default(), scenario.shape.g_terms());
                for &(index, amount) in bin {
                    let Cell { size_type, groups: [blue, red], .. } = candidate.grid.cells[index];
                    let (mix, [by_blue, by_red]) =
                        scenario.slopes(&candidate.grid, side, (index, amount * scale), &terms, &mut by_shape);
                    by_alpha[size_type] += by_red * red - by_blue * blue;
                    by_mix += mix;
                }
                for (index, &(knob, _)) in self.knobs.iter().enumerate() {
                    let slope: f64 = match knob {
                        Knob::Alpha(size_type) => by_alpha[size_type],
                        Knob::Mix(own, own_side) if (own, own_side) == (at, side) => by_mix,
                        Knob::Height(own, knot) if own == at => by_shape.heights[knot],
                        Knob::Place(own, knot) if own == at => by_shape.places[knot],
                        _ => 0.0,
                    };
                    if slope != 0.0 {
                        entries.extend([(2 * index, slope), (2 * index + 1, -slope)]);
                        limit += slope * (point[2 * index] - point[2 * index + 1]);
                    }
                }
                self.program.add(entries, limit);
                self.rows.push(bin[..bin.len() - 1].iter().map(|&(cell, _)| cell).collect());
            }
        }
        self.rows.len() > count
    }
}
