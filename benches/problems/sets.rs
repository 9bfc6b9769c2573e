//! The targets on public instances, at effort 1000.

use std::path::Path;

use packing::{Limits, Problem, Solution, Spec, solve, verify};

use crate::jobs::{self, Job};
use crate::support::{at_least, at_most, cpu_timed, shipped, stride, timed};

pub const EFFORT: u64 = 1000;
/// The most seconds that an instance may take on average.
const MEAN_SECONDS: f64 = 1.5;

#[derive(Clone, Copy)]
pub enum Measure {
    /// The total, at most.
    Bins,
    /// The mean in percent, at least.
    Utilisation,
    /// These are means in percent, at most. The best is the published one, and the bound our own.
    HeightOverOptimum,
    ValueUnderBest,
    CostOverBound,
}

pub struct Set {
    pub name: &'static str,
    pub file: &'static str,
    pub change: fn(&mut Problem),
    pub measure: Measure,
    pub target: f64,
}

pub fn plain(_: &mut Problem) {}

fn turned(problem: &mut Problem) {
    problem.items.iter_mut().for_each(|kind| kind.item = kind.item.rotate(true));
}

pub fn sawn<const TURNED: bool>(problem: &mut Problem) {
    problem.rules.guillotine = true;
    if TURNED {
        turned(problem);
    }
}

fn staged<const STAGES: u32, const TURNED: bool>(problem: &mut Problem) {
    // The published values have their first cuts along x, so these do too.
    (problem.rules.stages, problem.rules.first_cut) = (Some(STAGES), Some(1));
    sawn::<TURNED>(problem);
}

pub fn supported<const PERCENT: u32>(problem: &mut Problem) {
    problem.rules.support = PERCENT;
}

const fn set(name: &'static str, file: &'static str, change: fn(&mut Problem), measure: Measure, target: f64) -> Set {
    Set { name, file, change, measure, target }
}

pub const SETS: [Set; 25] = {
    use Measure::{Bins, HeightOverOptimum, Utilisation};
    [
        set("triplets", "1d-falkenauer-triplets", plain, Bins, 6205.0),
        set("schwerin", "1d-schwerin", plain, Bins, 3992.0),
        set("waescher", "1d-waescher", plain, Bins, 297.0),
        set("hard28", "1d-hard28", plain, Bins, 1985.0),
        set("cutgen", "1d-cutgen", plain, Bins, 159_862.0),
        set("class", "2d-class", plain, Bins, 7227.0),
        set("class-turned", "2d-class", turned, Bins, 6978.0),
        set("guillotine", "2d-class", sawn::<false>, Bins, 7240.0),
        set("guillotine-turned", "2d-class", sawn::<true>, Bins, 6990.0),
        set("three-stages", "2d-class", staged::<3, false>, Bins, 7265.0),
        set("three-stages-turned", "2d-class", staged::<3, true>, Bins, 7000.0),
        set("two-stages", "2d-class", staged::<2, false>, Bins, 7385.0),
        set("two-stages-turned", "2d-class", staged::<2, true>, Bins, 7025.0),
        set("cintra", "2d-cutstock-cintra", sawn::<false>, Bins, 5060.0),
        set("imahori", "2d-cutstock-imahori", sawn::<false>, Bins, 15_900.0),
        set("roadef", "2d-roadef2018", sawn::<true>, Bins, 530.0),
        set("pisinger-sigurd", "2d-stock-pisinger-sigurd", plain, Utilisation, 89.5),
        set("hopper-m", "2d-stock-hopper-m", plain, Utilisation, 96.5),
        set("strip-c", "strip-hopper-turton-c", plain, HeightOverOptimum, 0.7),
        set("strip-n", "strip-burke-n", plain, HeightOverOptimum, 0.3),
        set("strip-tn", "strip-hopper-tn", plain, HeightOverOptimum, 1.5),
        set("martello-pisinger-vigo", "3d-martello-pisinger-vigo", plain, Bins, 9766.0),
        set("ivancic", "3d-ivancic", plain, Bins, 689.0),
        set("container", "3d-container-br1-7", plain, Utilisation, 94.5),
        set("container-supported", "3d-container-br1-7", supported::<100>, Utilisation, 92.0),
    ]
};

/// The kinds of job that the search was not built with. The public files of these say their own rules.
pub const FURTHER_SETS: [Set; 7] = {
    use Measure::{CostOverBound, HeightOverOptimum, Utilisation, ValueUnderBest};
    [
        set("container-mixed", "3d-container-br8-15", plain, Utilisation, 95.0),
        set("container-mixed-supported", "3d-container-br8-15", supported::<100>, Utilisation, 91.5),
        set("hifi", "2d-knapsack-2stage-hifi", plain, ValueUnderBest, 0.1),
        set("ortmann", "2d-stock-ortmann", plain, Utilisation, 95.4),
        set("zdf", "strip-zdf", plain, HeightOverOptimum, 0.6),
        set("cintra-bound", "2d-cutstock-cintra", sawn::<false>, CostOverBound, 1.0),
        set("cintra-stock-bound", "2d-stock-cintra-2stage", plain, CostOverBound, 1.0),
    ]
};

/// A solution that the verifier accepts, and the seconds that it took.
pub fn solved(problem: &Problem, limits: &Limits) -> (Solution, f64) {
    let spec = shipped("offline");
    let (solution, seconds) = timed(|| solve(&spec, problem, limits).expect("the problem is sound"));
    verify(problem, &solution).expect("the solution is valid");
    (solution, seconds)
}

/// A solution that the verifier accepts, and its processor time.
pub fn solved_by(spec: &Spec, problem: &Problem, limits: &Limits) -> (Solution, f64) {
    let (solution, seconds) = cpu_timed(|| solve(spec, problem, limits).expect("the problem is sound"));
    verify(problem, &solution).expect("the solution is valid");
    (solution, seconds)
}

/// Each instance of a file with its solution and its seconds.
pub fn solve_all(folder: &Path, file: &str, change: impl Fn(&mut Problem)) -> Vec<(Job, Solution, f64)> {
    solve_every(1, folder, file, change)
}

fn solve_every(stride: usize, folder: &Path, file: &str, change: impl Fn(&mut Problem)) -> Vec<(Job, Solution, f64)> {
    let run = |mut job: Job| {
        change(&mut job.problem);
        let (solution, seconds) = solved_by(&shipped("offline"), &job.problem, &Limits::new().effort(EFFORT));
        let is_short = job.problem.stock.iter().all(|stock| stock.count == Some(1) && stock.open.is_empty());
        assert!(is_short || solution.left_out.is_empty(), "{} has items left out", job.name);
        (job, solution, seconds)
    };
    jobs::read(folder, file).into_iter().step_by(stride).map(run).collect()
}

impl Measure {
    pub fn of(self, job: &Job, solution: &Solution) -> f64 {
        let best = |key: &str| job.best[key].as_f64().unwrap_or(f64::NAN);
        match self {
            Self::Bins => solution.summary.bins as f64,
            Self::Utilisation => 100.0 * solution.summary.utilisation,
            Self::HeightOverOptimum => {
                100.0 * (solution.summary.cost / job.best["height"].as_f64().unwrap_or(best("area_bound")) - 1.0)
            }
            Self::ValueUnderBest => 100.0 * (1.0 - solution.value / best("value")),
            Self::CostOverBound => 100.0 * (solution.summary.cost / solution.summary.lower_bound.unwrap_or(0.0) - 1.0),
        }
    }
}

impl Set {
    pub fn run(&self, folder: &Path) {
        // A sample says nothing of a total, but will do for a mean.
        let stride = if matches!(self.measure, Measure::Utilisation) { stride() } else { 1 };
        let results = solve_every(stride, folder, self.file, self.change);
        let (name, count) = (self.name, results.len() as f64);
        let total: f64 = results.iter().map(|(job, solution, _)| self.measure.of(job, solution)).sum();
        match self.measure {
            Measure::Bins => at_most(&format!("{name}, bins"), total, self.target),
            Measure::Utilisation => {
                at_least(&format!("{name}, mean utilisation in percent"), total / count, self.target)
            }
            Measure::HeightOverOptimum => {
                at_most(&format!("{name}, percent over the optimum"), total / count, self.target)
            }
            Measure::ValueUnderBest => at_most(&format!("{name}, percent under the best"), total / count, self.target),
            Measure::CostOverBound => at_most(&format!("{name}, percent over the bound"), total / count, self.target),
        }
        let proved = results.iter().filter(|result| result.1.optimal).count();
        let seconds: f64 = results.iter().map(|result| result.2).sum();
        at_most(
            &format!("{name}, seconds an instance ({proved} of {count} proved optimal)"),
            seconds / count,
            MEAN_SECONDS,
        );
    }
}
