//! Branch and bound for perfect packings (Lesh, Marks, McMahon and Mitzenmacher, 2004): tries every part in the corner of
//! the narrowest valley, and backs up once it has wasted more than the sheet can spare.

use super::outline::{Outline, Valley};
use super::parts::{Facing, Part, suits};
use crate::offline::budget::Budget;
use crate::offline::incumbent::Incumbent;
use crate::offline::instance::Instance;
use crate::offline::search::strategy::{Entrant, LaneRole, Strategy};
use crate::rules::RuleSet;

/// With more slack than one part in this many, it would back up too late.
const TIGHT: u128 = 200;
const MAX_ITEMS: u64 = 50;
const NODES_A_STEP: usize = 512;

#[derive(Clone)]
struct Branching {
    outline: Outline,
    valley: Valley,
    /// The area that may still be wasted.
    slack: u64,
    /// The next part to try. The one before it is placed while there is a deeper level.
    next: usize,
}

pub(in crate::offline::search) fn entrant<const D: usize>() -> Entrant<D> {
    Entrant {
        keeps: RuleSet::NONE,
        suits,
        start: |it| if const { D == 2 } { Some(Box::new(Backtrack::new(it.instance, it.role)?)) } else { None },
    }
}

struct Backtrack {
    view: Facing,
    parts: Vec<Part>,
    left: Vec<u64>,
    /// One for each item that is placed, and one more. Those past `depth` are kept for their buffers.
    levels: Vec<Branching>,
    depth: usize,
    scratch: Outline,
}

impl Backtrack {
    /// `None` unless the items are few, and all but fill the sheet.
    fn new<const D: usize>(instance: &Instance<D>, role: LaneRole) -> Option<Self> {
        (instance.items <= MAX_ITEMS).then_some(())?;
        let view = Facing { up: role.lane % 2 };
        let (mut outline, sheet) = (Outline::default(), view.sheet(instance));
        outline.reset(sheet);
        let area: u128 = instance.shapes.iter().map(|shape| shape.least_volume() * u128::from(shape.count)).sum();
        let slack = (u128::from(sheet[0]) * u128::from(sheet[1]))
            .checked_sub(area)
            .filter(|slack| slack * TIGHT <= area)? as u64;
        let first = Branching { valley: outline.narrowest()?, outline: outline.clone(), slack, next: 0 };
        let levels = vec![first; instance.items as usize + 1];
        Some(Self { view, parts: view.parts(instance), left: instance.demand(), levels, depth: 0, scratch: outline })
    }

    /// The next valley of `scratch` that takes a part, and the slack that is then left.
    fn next_valley(&mut self, mut slack: u64) -> Option<(Valley, u64)> {
        loop {
            let valley = self.scratch.narrowest()?;
            let fits = |part: &Part| {
                (part.size[0] <= valley.width) & (part.size[1] <= valley.room) & (self.left[part.shape as usize] > 0)
            };
            if self.parts.iter().rev().any(fits) {
                return Some((valley, slack));
            }
            slack = slack.checked_sub(self.scratch.give_up(&valley))?;
        }
    }

    /// The least sides among the parts that are left.
    fn thinnest(&self) -> [u32; 2] {
        let waiting = self.parts.iter().filter(|part| self.left[part.shape as usize] > 0);
        waiting.fold([u32::MAX; 2], |least, part| [least[0].min(part.size[0]), least[1].min(part.size[1])])
    }
}

impl<const D: usize> Strategy<D> for Backtrack {
    fn step(&mut self, instance: &Instance<D>, incumbent: &mut Incumbent<D>, budget: &mut Budget) -> bool {
        budget.spend(NODES_A_STEP * (50 + 3 * self.parts.len()));
        for _ in 0..NODES_A_STEP {
            let thinnest = self.thinnest();
            let Branching { outline, valley, slack, next } = &mut self.levels[self.depth];
            let is_promising = |part: &Part| {
                let [width, height] = part.size;
                if (width > valley.width) | (height > valley.room) | (self.left[part.shape as usize] == 0) {
                    return false;
                }
                let above = valley.room - height;
                above >= thinnest[1] || u64::from(above) * u64::from(width) <= *slack
            };
            let Some(skipped) = self.parts[*next..].iter().position(is_promising) else {
                let Some(depth) = self.depth.checked_sub(1) else { return false };
                self.depth = depth;
                self.left[self.parts[self.levels[depth].next - 1].shape as usize] += 1;
                continue;
            };
            *next += skipped + 1;
            let (part, slack) = (self.parts[*next - 1], *slack);
            self.scratch.copy_from(outline);
            self.scratch.put(valley, part.size, false);
            self.left[part.shape as usize] -= 1;
            if self.depth as u64 + 1 == instance.items {
                let placed = self.levels[..=self.depth]
                    .iter()
                    .map(|it| (self.parts[it.next - 1], [it.valley.start, it.valley.level]));
                incumbent.offer(instance, self.view.plan(instance, placed));
                return false;
            }
            let Some((valley, slack)) = self.next_valley(slack) else {
                self.left[part.shape as usize] += 1;
                continue;
            };
            self.depth += 1;
            let level = &mut self.levels[self.depth];
            std::mem::swap(&mut level.outline, &mut self.scratch);
            (level.valley, level.slack, level.next) = (valley, slack, 0);
        }
        true
    }
}
