//! The entries of a packing as one solution for each material, checked by the library's verifier.

use anyhow::{Result, anyhow, ensure};

use super::claims::check_figures;
use super::matching::Matching;
use super::stock;
use crate::error::{Error, ErrorKind};
use crate::job::listing::{BinClaim, ListedCut, ListedRegion};
use crate::job::memory::{collect, push, try_collect};
use crate::job::read::Lengths;
use crate::job::task::{Group, Task, Words};
use crate::job::text::quoted;
use crate::model::item::Sides;
use crate::verify::{figures, largest_volume, verify_layouts};
use crate::{Cut, Layout, LeftOut, MAX_DIMENSIONS, Placed, Region, Solution};

pub(super) struct Bins {
    /// With their true figures.
    pub(super) solutions: Vec<Solution>,
    /// For each bin, or each listed layout: its group, and its place in that group's solution.
    places: Vec<(usize, usize)>,
}

impl Bins {
    /// `left_out` has rows for kinds.
    pub(super) fn checked(task: &Task, matching: &Matching, left_out: Vec<LeftOut>, is_scaled: bool) -> Result<Self> {
        let (listing, rows) = (matching.listing, &task.items.rows);
        let mut kinds: Vec<usize> = collect(rows.iter().map(|_| 0))?;
        task.groups.iter().flat_map(|group| group.rows.iter().enumerate()).for_each(|(kind, &row)| kinds[row] = kind);
        let mut bins = Self { solutions: vec![Solution::default(); task.groups.len()], places: Vec::new() };
        for entry in left_out {
            push(
                &mut bins.solutions[usize::from(rows[entry.kind].material)].left_out,
                LeftOut { kind: kinds[entry.kind], ..entry },
            )?;
        }

        // Another tool's `order` may mean anything, unless the flags describe a load.
        let is_load = task.setting.is_problem || task.setting.reading.upright || !listing.layouts.is_empty();
        let is_ordered = is_load && listing.entries.iter().all(|entry| entry.order.is_some());
        let mut order: Vec<usize> = collect(0..listing.entries.len())?;
        order.sort_unstable_by_key(|&entry| {
            (listing.entries[entry].bin, listing.entries[entry].order.filter(|_| is_ordered), entry)
        });
        let mut used: Vec<Vec<u64>> = task.groups.iter().map(|group| vec![0; group.problem.stock.len()]).collect();
        let mut last_bins: Vec<u64> = vec![0; task.groups.len()];
        order.iter().for_each(|&it| last_bins[usize::from(rows[matching.rows[it]].material)] = listing.entries[it].bin);
        for members in order.chunk_by(|&a, &b| listing.entries[a].bin == listing.entries[b].bin) {
            let (material, claim) = agreed_bin(task, matching, members, bins.places.len() as u64)?;
            let items =
                try_collect(members.iter().map(|&entry| placed(task, matching, entry, kinds[matching.rows[entry]])))?;
            let is_last = last_bins[material] == bins.places.len() as u64;
            let (stock, size) =
                stock::choose(task, &task.groups[material], claim, &items, &used[material], is_scaled, is_last)
                    .map_err(|fault| matching.fault(members[0], &fault))?;
            let mut layout = Layout { stock, size, repeats: listing.copies(members[0]), items, ..Layout::default() };
            if let Some(listed) = listing.layouts.get(bins.places.len()) {
                layout.cuts = try_collect(listed.cuts.iter().map(|listed| cut(task, listed)))?;
                layout.offcuts = try_collect(listed.offcuts.iter().map(|listed| region(task, listed)))?;
            }
            used[material][stock] += layout.repeats;
            push(&mut bins.places, (material, bins.solutions[material].layouts.len()))?;
            push(&mut bins.solutions[material].layouts, layout)?;
        }
        for (group, solution) in task.groups.iter().zip(&mut bins.solutions) {
            check(task, group, solution, is_ordered)?;
        }
        for (index, (listed, &(group, layout))) in listing.layouts.iter().zip(&bins.places).enumerate() {
            let layout = &mut bins.solutions[group].layouts[layout];
            check_figures(task, index, listed, task.groups[group].problem.stock[layout.stock].tare, layout)?;
        }
        Ok(bins)
    }

    /// A bin, or a listed layout, with the number of its group.
    pub(super) fn get(&self, index: usize) -> Option<(usize, &Layout)> {
        self.places.get(index).map(|&(group, layout)| (group, &self.solutions[group].layouts[layout]))
    }
}

/// The material of the entries of one bin, and what they say of it, if they agree and it has the `expected` number.
fn agreed_bin<'a>(
    task: &Task,
    matching: &Matching<'a>,
    members: &[usize],
    expected: u64,
) -> Result<(usize, &'a BinClaim)> {
    let (batch, listing, first) = (matching.items, matching.listing, members[0]);
    let bin = listing.entries[first].bin;
    ensure!(
        bin == expected,
        matching
            .fault(first, &format!("is in bin {bin}, but bin {expected} is empty: bins count from 0, with no gaps"))
    );
    let bin = listing.layouts.get(bin as usize).map_or(bin, |layout| layout.first_bin);
    let material = |entry: usize| usize::from(batch.rows[matching.rows[entry]].material);
    let sized = members.iter().copied().find(|&entry| listing.claim(entry).size.is_some()).unwrap_or(first);
    for &entry in members {
        let (own, claim, other) = (listing.claim(entry), listing.claim(sized), || batch.name(matching.rows[sized]));
        if material(entry) != material(sized) {
            let [own, theirs] = [entry, sized].map(|entry| quoted(&batch.materials[material(entry)].to_string()));
            let cure = task.of_command("; --group-by none allows that");
            let message = format!("is of {own}, but shares bin {bin} with {}, of {theirs}{cure}", other());
            return Err(matching.fault(entry, &message));
        }
        let agrees = own.size.is_none() || own.size == claim.size;
        ensure!(agrees, matching.fault(entry, &format!("disagrees with {} about the size of bin {bin}", other())));
    }
    Ok((material(sized), listing.claim(sized)))
}

fn placed(task: &Task, matching: &Matching, index: usize, kind: usize) -> Result<Placed> {
    let (entry, row) = (&matching.listing.entries[index], &task.items.rows[matching.rows[index]]);
    let steps = |lengths: &Lengths| {
        task.scale.all_to_steps(lengths).ok_or_else(|| matching.fault(index, "sticks out of its bin"))
    };
    let own = steps(&row.sides)?;
    let size = match (&entry.size, entry.rotated, own) {
        (Some(size), ..) => steps(size)?,
        (None, Some(true), [width, height @ (1..), 0, 0]) => [height, width, 0, 0],
        (None, Some(true), _) => return Err(matching.fault(index, "is rotated, and has no size that says how")),
        (None, _, size) => size,
    };
    // Other tools report a turn that swaps two equal sides.
    let is_symmetric = (1..MAX_DIMENSIONS).any(|axis| size[axis] > 0 && size[..axis].contains(&size[axis]));
    let turned = size != own;
    let rotated = entry.rotated.filter(|_| turned || !(is_symmetric && row.rotate)).unwrap_or(turned);
    Ok(Placed { kind, position: steps(&entry.position)?, size, rotated })
}

fn steps(task: &Task, lengths: &Lengths) -> Result<Sides> {
    task.scale.all_to_steps(lengths).ok_or_else(|| anyhow!("invalid packing: a cut or an offcut lies outside its bin"))
}

fn region(task: &Task, (position, size): &ListedRegion) -> Result<Region> {
    Ok(Region { position: steps(task, position)?, size: steps(task, size)? })
}

fn cut(task: &Task, &ListedCut { ref piece, axis, position, kerf, stage }: &ListedCut) -> Result<Cut> {
    let [position, kerf, ..] = steps(task, &[position, kerf, kerf, kerf])?;
    Ok(Cut { region: region(task, piece)?, axis, position, kerf, stage })
}

/// Has the verifier check a solution, and gives it the verifier's figures.
fn check(task: &Task, group: &Group, solution: &mut Solution, is_ordered: bool) -> Result<()> {
    if !group.has_stock() && solution.layouts.is_empty() {
        return Ok(());
    }
    solution.summary =
        verify_layouts(&group.problem, solution, is_ordered, &Words { task, group }).map_err(|error| {
            let (material, message) = (quoted(&group.material.to_string()), error.message());
            let among =
                if task.groups.len() > 1 { format!(" (counting only the bins of {material})") } else { "".into() };
            match (error.kind(), error.item().map(|kind| group.rows[kind])) {
                (_, Some(row)) => {
                    let set =
                        task.items.set(row).map(|set| format!(", of the set {}", quoted(set))).unwrap_or_default();
                    let message = format!("invalid packing: {}{set}: {message}{among}", task.items.name(row));
                    Error::new(ErrorKind::InvalidPacking, message).naming_item(task.items.index(row))
                }
                (kind @ ErrorKind::InvalidPacking, None) => {
                    Error::new(kind, format!("invalid packing: {message}{among}"))
                }
                _ => task.explain(group, error),
            }
        })?;
    let largest = largest_volume(&group.problem);
    for layout in &mut solution.layouts {
        let own = figures(&group.problem, layout, largest);
        (layout.cost, layout.weight, layout.centre_of_gravity) = (own.cost, own.weight, own.centre_of_gravity);
        solution.value += layout.repeats as f64 * own.value;
    }
    Ok(())
}
