//! Items, placements and options as tuples.

use packing::{Item, MAX_DIMENSIONS, Options, Placement};
use pyo3::FromPyObject;

pub type Sides = [u32; MAX_DIMENSIONS];
/// The sides, and the turns as `packing_item` has them in C.
pub type RawItem = (Sides, u8);
/// The bin, the position, the size, whether it is rotated, and whether the bin is short.
pub type RawPlacement = (u64, Sides, Sides, bool, bool);

#[repr(C)]
struct CItem(Sides, u8);

#[inline(always)]
pub fn item((sides, turns): RawItem) -> Item {
    // SAFETY: an `Item` has the layout of `packing_item`, in which any byte may stand for the turns.
    unsafe { std::mem::transmute(CItem(sides, turns)) }
}

pub fn raw_placement(at: Placement) -> RawPlacement {
    (at.bin, at.position, at.size, at.rotated, at.short_bin)
}

pub fn placement(raw: RawPlacement) -> Placement {
    let mut at = Placement::default();
    (at.bin, at.position, at.size, at.rotated, at.short_bin) = raw;
    at
}

/// What every call on items in one size of bin has.
#[derive(FromPyObject)]
pub struct Setting {
    pub bin: Vec<u32>,
    pub padding: u32,
    pub margin: u32,
    pub align: u32,
    pub up_axis: usize,
}

impl Setting {
    pub fn options(&self) -> Options {
        Options::new().padding(self.padding).margin(self.margin).align(self.align).up_axis(self.up_axis)
    }
}
