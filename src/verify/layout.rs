//! The items of one bin against each other.

use super::claim::{Claim, collect};
use super::margins::Margins;
use super::placement::describe;
use super::wording::{AXES, Wording, fault};
use super::{guillotine, overlap};
use crate::error::Result;
use crate::model::item::{MAX_DIMENSIONS, Sides};
use crate::model::rules::Rules;
use crate::model::solution::{Placed, Region};

/// How many of the items that no cut separates a message names.
const NAMED_ITEMS: usize = 5;

/// One bin, whose items are known to lie inside it. A fault blames an item's `kind`.
pub(super) struct Bin<'a> {
    pub(super) number: u64,
    pub(super) size: &'a [u32],
    pub(super) margins: Margins,
    pub(super) items: &'a [Placed],
    pub(super) rules: &'a Rules,
    pub(super) words: &'a dyn Wording,
}

impl Bin<'_> {
    pub(super) fn check_spacing_and_cuts(&self) -> Result<()> {
        if self.items.len() < 2 {
            return Ok(());
        }
        let mut claims = self.claims()?;
        if let Some((a, b)) = overlap::find(&mut claims, self.size.len())? {
            let (earlier, later) = (&self.items[a.min(b)], &self.items[a.max(b)]);
            let bare = |item: &Placed| Claim::new(0, item.position, item.size, [0; MAX_DIMENSIONS]);
            let clash = if bare(earlier).meets(&bare(later)) {
                "overlaps".into()
            } else {
                format!("is nearer than the padding of {} to", self.words.length(self.rules.padding))
            };
            let (this, other, name) = (self.describe(later), self.describe(earlier), self.words.item(earlier.kind));
            return Err(fault(format!("{this} {clash} {name}, {other}, in bin {}", self.number)).at_item(later.kind));
        }
        if !self.rules.is_guillotine() {
            return Ok(());
        }
        if let Some(knot) = guillotine::find_knot(&claims, self.size.len())? {
            return self.blame_knot(knot, &format!("no guillotine cut in bin {} parts", self.number));
        }
        let Some(stages) = self.rules.stages.filter(|_| self.size.len() == 2) else { return Ok(()) };
        let first_axes = self.rules.first_cut.map_or(vec![0, 1], |axis| vec![axis]);
        let knots = first_axes.into_iter().map(|axis| guillotine::left_after(&mut claims, stages, axis));
        let Some(mut knots) = knots.collect::<Option<Vec<Vec<usize>>>>() else { return Ok(()) };
        let first = self.rules.first_cut.map(|axis| format!(", the first dividing {},", AXES[axis]));
        let cuts = format!("no {stages} stages of cuts{} in bin {} part", first.unwrap_or_default(), self.number);
        self.blame_knot(knots.swap_remove(0), &cuts)
    }

    fn blame_knot(&self, mut knot: Vec<usize>, cuts: &str) -> Result<()> {
        knot.sort_unstable();
        let name = |&index: &usize| self.words.item(self.items[index].kind);
        let mut others: Vec<String> = knot[1..].iter().take(NAMED_ITEMS).map(name).collect();
        if knot.len() > NAMED_ITEMS + 1 {
            others.push(format!("and {} more", knot.len() - NAMED_ITEMS - 1));
        }
        Err(fault(format!("{cuts} it from {}", others.join(", "))).at_item(self.items[knot[0]].kind))
    }

    /// Offcuts are large enough, and keep the distances that items keep.
    pub(super) fn check_offcuts(&self, offcuts: &[Region]) -> Result<()> {
        let dimensions = self.size.len();
        let blame = |offcut: usize, rule: &str| Err(fault(format!("offcut {offcut} of bin {} {rule}", self.number)));
        let sorted = |sides: &[u32]| -> Vec<u32> {
            let mut sides = sides.to_vec();
            sides.sort_unstable();
            sides
        };
        let least = sorted(self.rules.min_offcut.as_deref().unwrap_or_default());
        let mut claims = if offcuts.is_empty() { Vec::new() } else { self.claims()? };
        for (index, Region { position, size }) in offcuts.iter().enumerate() {
            let is_inside = |axis: usize| match (self.size.get(axis), u64::from(position[axis]), u64::from(size[axis]))
            {
                (Some(&side), start, length) => {
                    let [near, far] = self.margins[axis].map(u64::from);
                    start >= near && length > 0 && start + length + far <= side.into()
                }
                (None, start, length) => start == 0 && length == 0,
            };
            if !(0..MAX_DIMENSIONS).all(is_inside) {
                return blame(index, "is empty, or does not lie inside the margin");
            }
            if sorted(&size[..dimensions]).iter().zip(&least).any(|(side, least)| side < least) {
                return blame(index, "is smaller than the smallest to list");
            }
            claims.push(Claim::new(self.items.len() + index, *position, *size, self.padding()));
        }
        match overlap::find(&mut claims, dimensions)? {
            Some((a, b)) => blame(a.max(b) - self.items.len(), "is not clear of the items and the other offcuts"),
            None => Ok(()),
        }
    }

    pub(super) fn describe(&self, item: &Placed) -> String {
        describe(item, self.size.len(), self.words)
    }

    fn padding(&self) -> Sides {
        std::array::from_fn(|axis| self.rules.padding_on(axis))
    }

    fn claims(&self) -> Result<Vec<Claim>> {
        let padding = self.padding();
        collect(self.items.iter().enumerate().map(|(index, at)| Claim::new(index, at.position, at.size, padding)))
    }
}
