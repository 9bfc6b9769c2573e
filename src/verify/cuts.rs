//! Makes a layout's cuts one after another, as a saw would.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap, HashSet};

use super::layout::Bin;
use super::wording::fault;
use crate::error::Result;
use crate::model::item::MAX_DIMENSIONS;
use crate::model::solution::{Cut, Placed, Region};

/// What lies on the table, apart from its place and size.
#[derive(Default)]
struct Piece {
    items: Vec<Placed>,
    /// The axis of the cut that made it. The items are sorted along that, the nearest last.
    axis: Option<usize>,
    /// That cut's stage.
    stage: u32,
}

struct Saw<'a> {
    bin: &'a Bin<'a>,
    pieces: HashMap<Region, Piece>,
    /// Where the stages are limited, the axis of each.
    stage_axes: BTreeMap<u32, usize>,
}

/// Every cut runs across a piece and through no item, every item comes out at its size, and so does every offcut,
/// but for the margin on it.
pub(super) fn replay(bin: &Bin, cuts: &[Cut], offcuts: &[Region]) -> Result<()> {
    let size = std::array::from_fn(|axis| bin.size.get(axis).copied().unwrap_or(0));
    let whole =
        (Region { position: [0; MAX_DIMENSIONS], size }, Piece { items: bin.items.to_vec(), ..Piece::default() });
    let stage_axes = bin.rules.first_cut.map(|axis| (1, axis)).into_iter().collect();
    let mut saw = Saw { bin, pieces: HashMap::from([whole]), stage_axes };
    for (index, cut) in cuts.iter().enumerate() {
        saw.make(cut).map_err(|flaw| fault(format!("cut {} of bin {} {flaw}", index + 1, bin.number)))?;
    }
    if let Some(item) =
        bin.items.iter().find(|at| !saw.pieces.contains_key(&Region { position: at.position, size: at.size }))
    {
        let message = format!("{} is not cut to size by the cuts of bin {}", bin.describe(item), bin.number);
        return Err(fault(message).at_item(item.kind));
    }
    let inside_margin = |mut piece: Region| {
        for (axis, (&side, [near, far])) in bin.size.iter().zip(bin.margins).enumerate() {
            let (start, end) = (piece.position[axis].max(near), piece.position[axis] + piece.size[axis]);
            (piece.position[axis], piece.size[axis]) = (start, end.min(side - far).saturating_sub(start));
        }
        piece
    };
    let usable: HashSet<Region> = saw.pieces.into_keys().map(inside_margin).collect();
    match offcuts.iter().position(|offcut| !usable.contains(offcut)) {
        Some(index) => Err(fault(format!("offcut {index} of bin {} is not a piece that its cuts leave", bin.number))),
        None => Ok(()),
    }
}

impl Saw<'_> {
    fn make(&mut self, cut: &Cut) -> std::result::Result<(), String> {
        let Cut { region, axis, position, kerf, stage } = *cut;
        let mut piece = self.pieces.remove(&region).ok_or("divides a piece that the cuts before it do not leave")?;
        if axis >= self.bin.size.len() {
            return Err(format!("divides axis {axis}, which the bin does not have"));
        }
        let (start, end) = (region.position[axis], region.position[axis] + region.size[axis]);
        let beyond = position.saturating_add(kerf);
        if position < start || beyond > end || position == end || beyond == start {
            return Err("misses its piece".into());
        }
        let blade = self.bin.rules.padding_on(axis);
        if kerf > blade || (kerf < blade && position > start && beyond < end) {
            let words = self.bin.words;
            return Err(format!("takes {}, but the kerf is {}", words.length(kerf), words.length(blade)));
        }
        self.check_stage(cut, &piece)?;

        if piece.axis != Some(axis) {
            piece.items.sort_unstable_by_key(|item| Reverse(item.position[axis]));
        }
        let near = piece.items.split_off(piece.items.partition_point(|item| item.position[axis] >= beyond));
        if let Some(item) = near.iter().find(|item| item.position[axis] + item.size[axis] > position) {
            return Err(format!("runs through {}, {}", self.bin.words.item(item.kind), self.bin.describe(item)));
        }
        for (items, from, to) in [(near, start, position), (piece.items, beyond, end)] {
            let mut part = region;
            (part.position[axis], part.size[axis]) = (from, to - from);
            if from < to {
                self.pieces.insert(part, Piece { items, axis: Some(axis), stage });
            }
        }
        Ok(())
    }

    fn check_stage(&mut self, cut: &Cut, piece: &Piece) -> std::result::Result<(), String> {
        let (rules, stage, [near, far]) = (self.bin.rules, cut.stage, self.bin.margins[cut.axis]);
        let is_in_margin = cut.position + cut.kerf <= near || cut.position >= self.bin.size[cut.axis] - far;
        let is_trim = rules.stages.is_some_and(|most| stage > most);
        let is_fixed = stage == 1 || (stage > 1 && rules.stages.is_some() && !is_trim);
        Err(if stage == 0 && !is_in_margin {
            "has stage 0, but does not lie in the margin".into()
        } else if stage < piece.stage || (stage == piece.stage && stage > 0 && piece.axis != Some(cut.axis)) {
            format!("has stage {stage}, which does not follow from the cut that made its piece")
        } else if is_trim && piece.items.len() > 1 {
            format!("has stage {stage}, past the limit, and is no trim of a single item")
        } else if is_fixed && *self.stage_axes.entry(stage).or_insert(cut.axis) != cut.axis {
            format!("runs the wrong way for stage {stage}")
        } else {
            return Ok(());
        })
    }
}
