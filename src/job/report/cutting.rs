//! A layout's cuts in steps. Equal pieces that are cut alike share their steps, and so do equal cuts in a row.

use std::collections::{BTreeMap, HashMap};

use super::html::Table;
use crate::job::plan::Sheet;
use crate::job::task::Task;
use crate::job::text::POSITION_NAMES;
use crate::{Cut, Region};

/// With more cuts than the first, only one of each step has its number in the picture, and with more steps than the
/// second none has. They would hide the parts.
const MAX_NUMBERS: (usize, usize) = (60, 150);

/// One setting of the fence.
pub(super) struct Step {
    /// How many pieces it takes up.
    pieces: usize,
    /// Its cuts, as many from each piece.
    cuts: Vec<usize>,
}

/// The steps, in an order in which they can be made.
pub(super) fn steps(cuts: &[Cut]) -> Vec<Step> {
    let of_piece: HashMap<Region, usize> = cuts.iter().map(|cut| cut.region).zip(0..).collect();
    let after = |index: usize| cuts[index].halves().map(|half| of_piece.get(&half).copied().filter(|&it| it > index));
    // Two cuts are of one form if their pieces are equal, and are taken apart alike to the end.
    let (mut numbers, mut forms) = (HashMap::new(), vec![0; cuts.len()]);
    for (index, cut) in cuts.iter().enumerate().rev() {
        let form = (cut.region.size, cut.axis, distance(cut), cut.stage, after(index).map(|it| it.map(|it| forms[it])));
        forms[index] = *numbers.entry(form).or_insert(index);
    }
    // A pass takes slice after slice off one piece.
    let next = |index: usize| {
        after(index)[1].filter(|&next| (cuts[next].axis, cuts[next].stage) == (cuts[index].axis, cuts[index].stage))
    };
    let mut is_first = vec![true; cuts.len()];
    (0..cuts.len()).filter_map(next).for_each(|index| is_first[index] = false);
    let mut alike: HashMap<usize, Vec<usize>> = HashMap::new();
    (0..cuts.len())
        .filter(|&index| is_first[index])
        .for_each(|index| alike.entry(forms[index]).or_default().push(index));
    // In the turn of the last of them, all the equal pieces are there.
    let mut passes: Vec<Vec<usize>> = alike.into_values().collect();
    passes.sort_unstable_by_key(|firsts| firsts.last().copied());

    let mut steps: Vec<Step> = Vec::new();
    for mut together in passes {
        let mut fence = None;
        while let Some(own) = together.first().map(|&index| distance(&cuts[index])) {
            match steps.last_mut().filter(|_| fence == Some(own)) {
                Some(step) => step.cuts.extend(&together),
                None => steps.push(Step { pieces: together.len(), cuts: together.clone() }),
            }
            (fence, together) = (Some(own), together.into_iter().filter_map(next).collect());
        }
    }
    steps
}

/// The cuts that have their step's number in the picture, with that number.
pub(super) fn numbers(steps: &[Step]) -> Vec<(usize, usize)> {
    let is_each = steps.iter().map(|step| step.cuts.len()).sum::<usize>() <= MAX_NUMBERS.0;
    let most = if is_each { usize::MAX } else { usize::from(steps.len() <= MAX_NUMBERS.1) };
    (1..).zip(steps).flat_map(|(number, step)| step.cuts.iter().take(most).map(move |&cut| (cut, number))).collect()
}

pub(super) fn table(task: &Task, sheet: Sheet, steps: &[Step]) -> Table {
    let (view, dimensions, layout) = (task.view(), task.setting.dimensions(), sheet.layout);
    let is_sheet = dimensions == 2 && !task.setting.is_load();
    let parts: HashMap<Region, usize> =
        layout.items.iter().map(|item| (Region { position: item.position, size: item.size }, item.kind)).collect();
    let many = |count: usize, word: &str, text: String| if count > 1 { format!("{count}{word}{text}") } else { text };
    let row = |(number, Step { pieces, cuts }): (usize, &Step)| {
        let (cut, mut freed) = (&layout.cuts[cuts[0]], BTreeMap::new());
        for kind in cuts.iter().flat_map(|&index| layout.cuts[index].halves()).filter_map(|half| parts.get(&half)) {
            *freed.entry(*kind).or_insert(0) += 1;
        }
        let freed: Vec<String> = freed.into_iter().map(|(kind, count)| many(count, " ", sheet.letter(kind))).collect();
        let (stage, side) = match (dimensions, cut.stage) {
            (1, _) => (String::new(), ""),
            (_, stage) => (
                if stage == 0 { "edge".into() } else { stage.to_string() },
                if is_sheet { ["left", "top"][cut.axis] } else { POSITION_NAMES[cut.axis] },
            ),
        };
        let piece = many(*pieces, " of ", view.lengths(&cut.region.size[..dimensions], " × "));
        let at = many(cuts.len() / pieces, " × ", view.length(distance(cut)));
        vec![number.to_string(), stage, piece, at, side.into(), freed.join(", ")]
    };
    let names = [">No.", "Stage", "Piece", ">Cut at", if is_sheet { "From" } else { "Along" }, "Gives"];
    Table::new("cuts", "Cuts", &names, (1..).zip(steps).map(row))
}

/// From the near edge of its piece.
fn distance(cut: &Cut) -> u32 {
    cut.position - cut.region.position[cut.axis]
}
