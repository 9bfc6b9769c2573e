//! Runs lanes side by side, in rounds of equal work. They learn of each other's plans only between rounds, so the
//! result does not depend on how many threads there are.

use std::sync::mpsc::{Receiver, Sender, TryRecvError, channel};
use std::thread::{self, Scope};
use std::time::{Duration, Instant};

use super::strategy::Lane;
use crate::offline::budget::{Budget, MILLION_STEPS, Watch};
use crate::offline::incumbent::Incumbent;
use crate::offline::instance::Instance;

/// The steps of a lane in the first round. They double up to the last, which bounds the wait for other lanes.
const FIRST_ROUND_STEPS: u64 = 50_000;
const LAST_ROUND_STEPS: u64 = 24 * MILLION_STEPS;
/// A shorter round is not worth a thread.
const THREAD_STEPS: u64 = MILLION_STEPS / 2;
/// How long a thread stays awake while it waits. On a virtual machine, waking one can take as long as a round.
const AWAKE: Duration = Duration::from_millis(30);

struct Runner<const D: usize> {
    lane: Lane<D>,
    incumbent: Incumbent<D>,
    spent: u64,
}

/// One thread's part of a round: it runs each of its lanes until that has spent `due`, and never past `allowance`.
struct Shift<const D: usize> {
    runners: Vec<Runner<D>>,
    due: u64,
    allowance: u64,
}

impl<const D: usize> Shift<D> {
    fn work(&mut self, instance: &Instance<D>, budget: &mut Budget) {
        for Runner { lane, incumbent, spent } in &mut self.runners {
            let (before, steps) = (budget.spent(), self.due.saturating_sub(*spent));
            budget.granting(self.allowance.saturating_sub(*spent), |it| lane.run(instance, incumbent, steps, it));
            *spent += budget.spent() - before;
            // The first lane to settle the incumbent wins in any case.
            if incumbent.is_settled() {
                break;
            }
        }
    }
}

/// A thread that works the shifts that it is sent, and sends each back with the steps that it took.
struct Helper<const D: usize> {
    orders: Sender<Shift<D>>,
    results: Receiver<(Shift<D>, u64)>,
}

impl<const D: usize> Helper<D> {
    /// `None` if the system refuses a thread.
    fn start<'a>(scope: &'a Scope<'a, '_>, instance: &'a Instance<D>, watch: &'a Watch) -> Option<Self> {
        let ((orders, inbox), (outbox, results)) = (channel::<Shift<D>>(), channel());
        let serve = move || -> Option<()> {
            loop {
                let (mut shift, mut budget) = (receive(&inbox)?, Budget::silent(watch));
                shift.work(instance, &mut budget);
                outbox.send((shift, budget.spent())).ok()?;
            }
        };
        thread::Builder::new().spawn_scoped(scope, serve).ok().map(|_| Self { orders, results })
    }
}

/// `None` once the other end is gone.
fn receive<T>(receiver: &Receiver<T>) -> Option<T> {
    let start = Instant::now();
    while start.elapsed() < AWAKE {
        match receiver.try_recv() {
            Err(TryRecvError::Empty) => thread::yield_now(),
            outcome => return outcome.ok(),
        }
    }
    receiver.recv().ok()
}

/// Each lane comes with the steps that the first have spent when it joins, and goes on until they have spent `allowance`.
/// None joins as late as that. Together they may spend `patience` since the last gain, unless another is near.
pub(super) fn run<const D: usize>(
    instance: &Instance<D>,
    incumbent: &mut Incumbent<D>,
    mut lanes: Vec<(Lane<D>, u64)>,
    allowance: u64,
    patience: u64,
    threads: usize,
    budget: &mut Budget,
) {
    let mut runners: Vec<Runner<D>> = Vec::new();
    let (mut round, mut due, watch) = (FIRST_ROUND_STEPS, 0_u64, budget.watch());
    // If a helper panics, its channels close. This then returns, and the scope passes the panic on.
    thread::scope(|scope| -> Option<()> {
        let mut helpers: Vec<Helper<D>> = Vec::new();
        let (mut objective, mut idle) = (incumbent.objective, 0_u64);
        while !incumbent.is_settled() && budget.interruption().is_none() && runners.len() + lanes.len() > 0 {
            due = due.saturating_add(round).min(allowance);
            let joining = lanes.extract_if(.., |(_, joins)| *joins < due);
            runners.extend(joining.map(|(lane, spent)| Runner { lane, incumbent: incumbent.clone(), spent }));
            if runners.is_empty() {
                continue;
            }
            let before: Vec<u64> = runners.iter().map(|runner| runner.spent).collect();
            let wanted = if round < THREAD_STEPS { 0 } else { threads.clamp(1, runners.len()) - 1 };
            helpers.extend((helpers.len()..wanted).map_while(|_| Helper::start(scope, instance, watch)));
            let share = runners.len().div_ceil(helpers.len() + 1);
            let busy = &helpers[..runners.len().div_ceil(share) - 1];
            for (index, helper) in busy.iter().enumerate().rev() {
                helper.orders.send(Shift { runners: runners.split_off((index + 1) * share), due, allowance }).ok()?;
            }
            let mut own = Shift { runners, due, allowance };
            own.work(instance, budget);
            runners = own.runners;
            for helper in busy {
                let (shift, steps) = receive(&helper.results)?;
                runners.extend(shift.runners);
                budget.spend(steps as usize);
            }

            idle += round * runners.len() as u64;
            let settled = runners.iter().position(|runner| runner.incumbent.is_settled());
            // One thread would not have run the lanes after that one, and later searches get what this one leaves.
            let counted = settled.map_or(runners.len(), |first| first + 1);
            budget.refund(runners.drain(counted..).zip(&before[counted..]).map(|(it, before)| it.spent - before).sum());
            runners.iter().for_each(|runner| incumbent.merge(runner.incumbent.clone()));
            runners.retain(|runner| runner.spent < allowance && !runner.lane.is_finished());
            runners.iter_mut().for_each(|runner| runner.incumbent = incumbent.clone());
            round = (2 * round).min(LAST_ROUND_STEPS);
            if incumbent.objective < objective {
                (objective, idle) = (incumbent.objective, 0);
            } else if idle >= patience && !incumbent.is_near_a_gain {
                break;
            }
        }
        Some(())
    });
}
