//! A list of placements against its items.

use super::claim::collect;
use super::layout::Bin;
use super::margins::margins;
use super::pins::{self, Pins};
use super::placement::{check_position, check_shape};
use super::wording::{Plain, Wording, fault};
use crate::error::{Error, ErrorKind, Result};
use crate::model::item::{Item, MAX_DIMENSIONS, Placement};
use crate::model::options::check_up_axis;
use crate::model::rules::Rules;
use crate::model::solution::Placed;

/// Checks packings against their items.
#[derive(Clone, Debug)]
#[must_use]
pub struct Verifier {
    bin: Vec<u32>,
    short_bin: Option<Vec<u32>>,
    rules: Rules,
}

impl Verifier {
    /// A verifier for bins with these sides.
    pub fn new(bin: &[u32]) -> Self {
        Self { bin: bin.to_vec(), short_bin: None, rules: Rules::new() }
    }

    /// Allows short bins, with these sides.
    pub fn short_bin(mut self, sides: &[u32]) -> Self {
        self.short_bin = Some(sides.to_vec());
        self
    }

    /// Demands this much room between any two items.
    pub fn padding(mut self, padding: u32) -> Self {
        self.rules.padding = padding;
        self
    }

    /// Demands this much room at the border.
    pub fn margin(mut self, margin: u32) -> Self {
        self.rules.margin = margin;
        self
    }

    /// Demands that every position is a multiple of this. 0 demands nothing.
    pub fn align(mut self, align: u32) -> Self {
        self.rules.align = align.max(1);
        self
    }

    /// Demands that edge-to-edge cuts can take every bin apart.
    pub fn guillotine(mut self, required: bool) -> Self {
        self.rules.guillotine = required;
        self
    }

    /// The vertical axis, as in [`Options::up_axis`](crate::Options::up_axis).
    pub fn up_axis(mut self, axis: usize) -> Self {
        self.rules.up_axis = axis;
        self
    }

    /// Checks that `placements` pack `items`, one for one in the same order. The error names the fault,
    /// and [`Error::item`] is the item at fault, if one is.
    pub fn verify(&self, items: &[Item], placements: &[Placement]) -> Result<()> {
        self.verify_in_words(items, placements, &Plain)
    }

    pub(crate) fn verify_in_words(&self, items: &[Item], placements: &[Placement], words: &dyn Wording) -> Result<()> {
        self.check_bins()?;
        if items.len() != placements.len() {
            return Err(fault(format!("there are {} items and {} placements", items.len(), placements.len())));
        }
        let margins = margins(&[], &self.rules);
        let placed = |kind: usize| -> Placed {
            let Placement { position, size, rotated, .. } = placements[kind];
            Placed { kind, position, size, rotated }
        };
        for (index, (item, placement)) in items.iter().zip(placements).enumerate() {
            check_shape(item, &placed(index), self.bin.len(), self.rules.up_axis, words)
                .and_then(|()| check_position(&placed(index), placement.bin, self.bin_of(placement)?, &margins, words))
                .map_err(|message| fault(message).at_item(index))?;
        }
        let mut order: Vec<(u64, usize)> = collect(placements.iter().enumerate().map(|(index, at)| (at.bin, index)))?;
        order.sort_unstable();
        for (expected, members) in (0..).zip(order.chunk_by(|a, b| a.0 == b.0)) {
            let (bin, first): (u64, usize) = members[0];
            if bin != expected {
                let message = format!("is in bin {bin}, but bin {expected} is empty: bins count from 0, with no gaps");
                return Err(fault(message).at_item(first));
            }
            if let Some(&(_, odd)) = members.iter().find(|m| placements[m.1].short_bin != placements[first].short_bin) {
                let message = format!("disagrees with {} about the size of bin {bin}", words.item(first));
                return Err(fault(message).at_item(odd));
            }
            let items = &collect(members.iter().map(|member| placed(member.1)))?;
            let size = self.bin_of(&placements[first]).map_err(fault)?;
            let bin = Bin { number: bin, size, margins, items, rules: &self.rules, words };
            pins::check(&bin, &Pins::new())?;
            bin.check_spacing_and_cuts()?;
        }
        Ok(())
    }

    fn bin_of(&self, placement: &Placement) -> std::result::Result<&[u32], String> {
        match &self.short_bin {
            _ if !placement.short_bin => Ok(&self.bin),
            Some(short) => Ok(short),
            None => Err("is in a short bin, but all bins have one size".into()),
        }
    }

    fn check_bins(&self) -> Result<()> {
        let rule: String = if !(1..=MAX_DIMENSIONS).contains(&self.bin.len()) {
            format!("a bin has 1 to {MAX_DIMENSIONS} sides, not {}", self.bin.len())
        } else if self.short_bin.as_ref().is_some_and(|short| short.len() != self.bin.len()) {
            "the short bin must have as many sides as the full one".into()
        } else if self.bin.iter().chain(self.short_bin.iter().flatten()).any(|&side| side == 0) {
            "every side of a bin must be at least 1".into()
        } else {
            return check_up_axis(self.rules.up_axis, self.bin.len()).map(drop);
        };
        Err(Error::new(ErrorKind::InvalidArgument, rule))
    }
}
