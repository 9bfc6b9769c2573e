//! An independent check of any packing. It shares no code with the packers.

use crate::error::Result;
use crate::item::{Item, Placement};

/// Checks packings against their items.
#[derive(Clone, Debug)]
#[must_use]
pub struct Verifier {
    bin: Vec<u32>,
    short_bin: Option<Vec<u32>>,
    padding: u32,
    margin: u32,
    guillotine: bool,
}

impl Verifier {
    /// A verifier for bins with these sides.
    pub fn new(bin: &[u32]) -> Self {
        Self { bin: bin.to_vec(), short_bin: None, padding: 0, margin: 0, guillotine: false }
    }

    /// Allows short bins, with these sides.
    pub fn short_bin(mut self, sides: &[u32]) -> Self {
        self.short_bin = Some(sides.to_vec());
        self
    }

    /// Demands this much room between any two items.
    pub fn padding(mut self, padding: u32) -> Self {
        self.padding = padding;
        self
    }

    /// Demands this much room at the border.
    pub fn margin(mut self, margin: u32) -> Self {
        self.margin = margin;
        self
    }

    /// Demands that edge-to-edge cuts can take every bin apart.
    pub fn guillotine(mut self, required: bool) -> Self {
        self.guillotine = required;
        self
    }

    /// Checks that `placements` pack `items`, one for one in the same order. The error names the fault.
    pub fn verify(&self, _items: &[Item], _placements: &[Placement]) -> Result<()> {
        todo!()
    }
}
