//! What may do better than a packing that an online spec made of a known list, a search that was cut short, or a load
//! that is out of balance.

use super::plan::{Plan, Sheet};
use super::setting::{DEFAULT_SPEC, Setting};
use super::summary::Totals;
use super::task::Group;
use crate::model::item::Sides;
use crate::picture::counted;
use crate::spec::Bins;
use crate::{LeftOut, Reason, Rules, Spec, Stock, Stop, Summary};

/// So many boxes are looked at.
const MAX_BOXES: usize = 1000;
/// A centre of gravity that is more than this percentage of a level side from the middle is told of.
const FAR: f64 = 10.0;

/// The first boxes of a packing, to see whether one of them has nothing under it.
pub(crate) struct Footing {
    up: usize,
    floor: u32,
    /// Each box's bin, position and size. Only three dimensions have any.
    boxes: Vec<(u64, Sides, Sides)>,
    room: usize,
}

impl Footing {
    /// `rules` are in steps.
    pub(crate) fn new(rules: &Rules, dimensions: usize) -> Self {
        let room = if dimensions == 3 { MAX_BOXES } else { 0 };
        Self { up: rules.up_axis, floor: rules.margin, boxes: Vec::new(), room }
    }

    #[inline]
    pub(crate) fn add(&mut self, bin: u64, position: Sides, size: Sides) {
        if self.boxes.len() < self.room {
            self.boxes.push((bin, position, size));
        }
    }

    fn has_floating(&self) -> bool {
        self.boxes.iter().any(|(bin, at, size)| {
            let carries = |(own_bin, own_at, own_size): &(u64, Sides, Sides)| {
                let meets = |axis: usize| match own_at[axis] + own_size[axis] {
                    end if axis == self.up => end == at[axis],
                    end => at[axis] < end && own_at[axis] < at[axis] + size[axis],
                };
                own_bin == bin && (0..3).all(meets)
            };
            at[self.up] > self.floor && !self.boxes.iter().any(carries)
        })
    }
}

/// Lines to follow a summary, each after a line break.
pub(crate) fn advice(setting: &Setting, spec: &Spec, totals: &Totals, footing: &Footing) -> String {
    let Ok(search) = Spec::from_name(DEFAULT_SPEC) else { return String::new() };
    if *spec.bins() != Bins::Uniform || !search.dimensions().contains(&setting.dimensions()) {
        return String::new();
    }
    let (name, mut text) = (format!("{} {DEFAULT_SPEC}", setting.option("spec")), String::new());
    if totals.summary.lower_bound.is_some_and(|bound| bound < totals.summary.cost) {
        text += &format!("\nthis was packed online, in the order given; {name} sees the whole list, and may do better");
    }
    if footing.has_floating() {
        let support = setting.option("support");
        text += &format!("\nsome boxes float; {name} with {support} 75 rests each on the floor or on others");
    }
    text
}

/// A sentence on a plan whose search ran out of effort above its bound.
pub(crate) fn more_effort(plan: &Plan) -> Option<String> {
    let (task, Summary { cost, lower_bound, .. }) = (&plan.task, plan.summary());
    let gain = if task.setting.stock[0].open.is_empty() { format!("a {}", task.bin_noun()) } else { "space".into() };
    (plan.stop == Stop::Effort && lower_bound? < cost)
        .then(|| format!("the effort ran out above the lower bound; more effort may save {gain}"))
}

/// A sentence on items that an open bin had no room for at its largest.
pub(crate) fn more_pages(plan: &Plan) -> Option<String> {
    let is_full = |(group, entry): (&Group, &LeftOut)| {
        let is_single = |stock: &Stock| !stock.open.is_empty() && stock.max_pages.is_none() && !stock.size.contains(&0);
        entry.reason == Reason::NoRoom && group.has_stock() && group.problem.stock.iter().all(is_single)
    };
    let option = plan.task.setting.option("max_pages");
    plan.left_out().any(is_full).then(|| format!("the bin is full at its largest; {option} allows further ones"))
}

/// A sentence on the loads whose weight is far from the middle, if there are any.
pub(crate) fn imbalance(plan: &Plan) -> Option<String> {
    let setting = &plan.task.setting;
    let worst = |Sheet { layout, first_bin, .. }: Sheet| {
        let off = |axis: usize| 100.0 * (layout.centre_of_gravity[axis] / f64::from(layout.size[axis]) - 0.5).abs();
        let level = (0..setting.dimensions()).filter(|&axis| axis != setting.rules().up_axis);
        let axis = level.max_by(|&a, &b| off(a).total_cmp(&off(b)))?;
        (layout.weight > 0 && off(axis) > FAR + 1e-7).then(|| (off(axis), axis, first_bin, layout.repeats))
    };
    let far = || plan.sheets().filter(|_| setting.is_load() && !setting.rules().guillotine).filter_map(worst);
    let (percent, axis, bin, _) = far().min_by(|a, b| b.0.total_cmp(&a.0))?;
    let side = setting.side_names[axis];
    let mut text = format!("the centre of gravity of bin {bin} is {percent:.1}% of its {side} from the middle");
    if let others @ 1.. = far().map(|(.., repeats)| repeats).sum::<u64>() - 1 {
        text += &format!(", and over {FAR}% in {}", counted(others, "other bin"));
    }
    // The report has this too, and is the same for flags and for a job, so it names neither a flag nor a key.
    Some(format!("{text}; a balance of {FAR} keeps it nearer"))
}
