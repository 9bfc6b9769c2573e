//! Beam search over blocks (Araya and Riff, 2014). Each node on the beam tries its best few moves, and each move is judged by how full a
//! greedy finish makes the bin.

use super::blocks::{Goal, Style};
use super::node::{BeamNode, Builder, Move};
use crate::geometry::grid::Grid;
use crate::offline::budget::Budget;
use crate::offline::instance::Instance;
use crate::offline::plan::Pattern;
use crate::ranking::{falling, rising, sort_by};

/// How many of the best nodes so far are kept.
const KEPT: usize = 4;

struct Branch<const D: usize> {
    /// Of its greedy finish.
    worth: f64,
    parent: usize,
    step: Move<D>,
}

struct Filled<const D: usize> {
    worth: f64,
    grids: Vec<Grid<D>>,
}

impl<const D: usize> Filled<D> {
    fn of(node: &BeamNode<D>) -> Self {
        Self { worth: node.worth, grids: node.filling.grids.clone() }
    }
}

pub(in crate::offline::search) struct Beam<const D: usize> {
    container: usize,
    builder: Builder<D>,
    roots: Vec<BeamNode<D>>,
    width: usize,
    nodes: Vec<BeamNode<D>>,
    /// How many of `nodes` have listed their moves.
    opened: usize,
    /// The moves of the last of those that are yet to be judged, the best last.
    pending: Vec<Move<D>>,
    branches: Vec<Branch<D>>,
    trial: BeamNode<D>,
    /// Each better than the one before.
    found: Vec<Filled<D>>,
    /// The copies that have any worth.
    wanted: u64,
}

impl<const D: usize> Beam<D> {
    pub(in crate::offline::search) fn new(
        instance: &Instance<D>,
        goal: Goal,
        style: Style,
        budget: &mut Budget,
    ) -> Self {
        let (mut builder, axes) = (Builder::new(instance, goal, style, budget), instance.rules.cuts().first_axes(D));
        let roots: Vec<BeamNode<D>> =
            axes.flat_map(|axis| builder.roots(instance, goal.demand, axis, budget)).collect();
        // A bin that has sets may take nothing more.
        let seated = roots.iter().filter(|root| root.worth > 0.0).max_by_key(|root| rising(root.worth));
        let found = seated.map(Filled::of).into_iter().collect();
        Self {
            container: goal.container,
            builder,
            trial: roots[0].clone(),
            roots,
            width: 1,
            nodes: Vec::new(),
            opened: 0,
            pending: Vec::new(),
            branches: Vec::new(),
            found,
            wanted: goal.demand.iter().zip(goal.worth).filter(|(_, worth)| **worth > 0.0).map(|(count, _)| count).sum(),
        }
    }

    /// Starts from the empty bin. A width of 1 is the greedy fill alone.
    pub(in crate::offline::search) fn start(&mut self, width: usize) {
        self.nodes.clone_from(&self.roots);
        self.pending.clear();
        self.branches.clear();
        (self.width, self.opened) = (width, 0);
    }

    pub(in crate::offline::search) fn run(&mut self, instance: &Instance<D>, width: usize, budget: &mut Budget) {
        self.start(width);
        while self.step(instance, budget) {}
    }

    /// Judges one move, and says whether there is more to do.
    pub(in crate::offline::search) fn step(&mut self, instance: &Instance<D>, budget: &mut Budget) -> bool {
        if let Some(step) = self.pending.pop() {
            self.trial.clone_from(&self.nodes[self.opened - 1]);
            self.builder.make(instance, &mut self.trial, step);
            self.builder.finish(instance, &mut self.trial, budget);
            self.branches.push(Branch { worth: self.trial.worth, parent: self.opened - 1, step });
            if self.trial.worth > self.worth() && instance.rules.accepts_built(self.trial.filling.contents(instance)) {
                debug_assert!(self.trial.filling.is_consistent(instance));
                self.found.drain(..(self.found.len() + 1).saturating_sub(KEPT));
                self.found.push(Filled::of(&self.trial));
                if self.trial.filling.grids.iter().map(Grid::copies).sum::<u64>() == self.wanted {
                    (self.nodes, self.pending) = (Vec::new(), Vec::new());
                }
            }
        } else if self.opened < self.nodes.len() {
            let count = (self.width * self.width / self.nodes.len()).max(self.width);
            self.builder.find_moves(instance, &mut self.nodes[self.opened], count);
            self.pending.extend(self.builder.moves.iter().rev());
            self.opened += 1;
        } else {
            self.descend(instance);
        }
        budget.spend(std::mem::take(&mut self.builder.steps) + 40 + instance.shapes.len() / 8) && !self.nodes.is_empty()
    }

    /// Keeps the best branches, but only one of those that finish alike.
    fn descend(&mut self, instance: &Instance<D>) {
        sort_by(&mut self.branches, |branch| falling(branch.worth));
        let all = self.branches.len();
        self.branches.dedup_by_key(|branch| branch.worth);
        self.branches.truncate(if self.width == 1 { 0 } else { self.width });
        self.builder.steps += 20 * all + 200 * self.branches.len();
        let grow = |branch: Branch<D>| {
            let mut node = self.nodes[branch.parent].clone();
            self.builder.make(instance, &mut node, branch.step);
            node
        };
        self.nodes = self.branches.drain(..).map(grow).collect();
        self.opened = 0;
    }

    /// Of the best node so far.
    pub(in crate::offline::search) fn worth(&self) -> f64 {
        self.found.last().map_or(0.0, |found| found.worth)
    }

    /// The best few so far, the best first.
    pub(in crate::offline::search) fn patterns<'a>(
        &'a self,
        instance: &'a Instance<D>,
    ) -> impl Iterator<Item = Pattern<D>> {
        self.found.iter().rev().map(|found| Pattern::new(instance, self.container, found.grids.clone()))
    }
}
