//! From a task to its plan.

use std::ops::ControlFlow;
use std::sync::Arc;

use anyhow::{Result, bail, ensure};
use web_time::Instant;

use super::memory::collect;
use super::misfit::{misfit, too_heavy, unbalanced};
use super::plan::Plan;
use super::task::{Group, Task};
use crate::error::{Error, ErrorKind};
use crate::{ItemKind, LeftOut, Limits, Problem, Reason, Rules, Solution, Spec, Stop, Summary, solve_with_progress};

/// A search of up to this effort is soon over.
const SHORT_EFFORT: u64 = 1000;

/// The groups share the time, and each has the whole effort. Once `progress` breaks, each only finishes its first packing.
pub(super) fn solve(
    task: &Arc<Task>,
    limits: &Limits,
    progress: &mut dyn FnMut(f64) -> ControlFlow<()>,
) -> Result<Plan> {
    limits.check()?;
    let (spec, count) = (task.setting.spec()?.without_default_rules(), task.groups.len());
    // Without a time limit no clock is read, as not every platform has one.
    let time = limits.seconds.map(|seconds| (seconds, Instant::now()));
    if time.is_some() || limits.effort.is_some_and(|effort| effort > SHORT_EFFORT) {
        // A fault in a later material should not wait for a long search of those before it.
        for group in &task.groups[1..] {
            solve_group(task, group, &spec, &Limits::new().effort(0), |_| ControlFlow::Continue(()))?;
        }
    }
    let (mut solutions, mut answer) = (Vec::new(), ControlFlow::Continue(()));
    for (done, group) in task.groups.iter().enumerate() {
        let share = |(seconds, start): (f64, Instant)| (seconds - start.elapsed().as_secs_f64()).max(0.0);
        let limits = Limits { seconds: time.map(|time| share(time) / (count - done) as f64), ..limits.clone() };
        solutions.push(solve_group(task, group, &spec, &limits, |part| {
            if answer.is_continue() {
                answer = progress((done as f64 + part) / count as f64);
            }
            answer
        })?);
    }
    Ok(Plan::new(task.clone(), solutions))
}

fn solve_group(
    task: &Task,
    group: &Group,
    spec: &Spec,
    limits: &Limits,
    mut progress: impl FnMut(f64) -> ControlFlow<()>,
) -> Result<Solution> {
    if !group.has_stock() {
        let kinds = group.problem.items.iter().enumerate();
        let left_out = collect(kinds.map(|(kind, it)| LeftOut { kind, count: it.count, reason: Reason::NoRoom }))?;
        let summary = Summary { lower_bound: Some(0.0), ..Summary::default() };
        return Ok(Solution { left_out, summary, optimal: true, stop: Stop::Optimal, ..Solution::default() });
    }
    let progress: &mut dyn FnMut(f64) -> ControlFlow<()> = &mut progress;
    let solution =
        solve_with_progress(spec, &group.problem, limits, progress).map_err(|it| explain(task, group, spec, it))?;
    let is_endless = group.problem.stock.iter().any(|stock| stock.size.contains(&0) && stock.max_weight.is_none());
    if let Some(entry) = solution.left_out.iter().find(|entry| is_endless && entry.reason == Reason::NoRoom) {
        let length = |kind: &ItemKind| {
            let longest = kind.item.size().into_iter().max().unwrap_or(0);
            kind.count as f64 * (f64::from(longest) + f64::from(group.problem.rules.padding))
        };
        let fault = task.scale.explain(&format!("the open side would pass the limit of {}", u32::MAX));
        let is_short = group.problem.items.iter().map(length).sum::<f64>() < f64::from(u32::MAX / 2);
        ensure!(is_short, Error::new(ErrorKind::Limit, fault));
        let fault = "no place was found for it, however long the open side: the rules leave it none";
        bail!(task.items.fault(group.rows[entry.kind], ErrorKind::InvalidItem, fault));
    }
    Ok(solution)
}

/// An error of the search, in the user's words. If it is that an item fits no bin, the library is asked why.
fn explain(task: &Task, group: &Group, spec: &Spec, error: Error) -> Error {
    let Some(kind) = error.item().filter(|_| error.kind() == ErrorKind::InvalidItem) else {
        return with_cure(task, group, spec, task.explain(group, error));
    };
    let reason = |alone: ItemKind, balance: Option<u32>| {
        let rules = Rules { skip_unfit: true, balance, ..group.problem.rules.clone() };
        let problem = Problem { stock: group.problem.stock.clone(), items: vec![alone], rules, pins: Vec::new() };
        crate::solve(spec, &problem, &Limits::new().effort(0)).map(|it| it.left_out.first().map(|entry| entry.reason))
    };
    let (item, row, balance) = (group.problem.items[kind], group.rows[kind], group.problem.rules.balance);
    let alone = ItemKind { count: 1, set: None, ..item };
    let Ok(Some(cause)) = reason(alone, balance) else { return task.explain(group, error) };
    let fits = |turned| matches!(reason(ItemKind::new(turned), balance), Ok(None));
    let message = match balance {
        _ if cause == Reason::TooHeavy => too_heavy(task, group, item.weight),
        Some(percent) if matches!(reason(alone, None), Ok(None)) => unbalanced(&task.setting, percent),
        _ => misfit(&task.setting, &group.stock, (&task.items.rows[row], item.item), cause, fits),
    };
    task.items.fault(row, ErrorKind::InvalidItem, &message)
}

/// Where a spec refuses only the cuts, names a shipped one that is like it and makes them.
fn with_cure(task: &Task, group: &Group, spec: &Spec, error: Error) -> Error {
    let twin = task.setting.spec.as_ref().and_then(Spec::name).map(|name| format!("{name}_guillotine"));
    let takes_it = |name: &String| {
        let stock_alone = Problem { items: Vec::new(), pins: Vec::new(), ..group.problem.clone() };
        Spec::from_name(name).and_then(|twin| crate::solve(&twin, &stock_alone, &Limits::new())).is_ok()
    };
    let is_refusal = error.kind() == ErrorKind::Unsupported && !spec.is_offline() && group.problem.rules.guillotine;
    match twin.filter(|name| is_refusal && !error.message().contains(name.as_str())).filter(takes_it) {
        Some(twin) => Error::new(error.kind(), format!("{error}, or `{twin}` to pack online")),
        None => error,
    }
}
