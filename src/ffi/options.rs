//! Options, in a struct that can grow.

use std::mem::offset_of;
use std::ops::ControlFlow;

use libc::{c_int, c_void};

use super::axis::{axis_index, packing_axis};
use super::growable::{Growable, read_optional_struct, too_new};
use crate::error::Result;
use crate::model::options::{DEFAULT_UP_AXIS, Options};

/// A flag of packing_options: the packer records bins as they close, for packing_packer_take_closed_bins.
pub const PACKING_TRACK_CLOSED_BINS: u32 = 1;
/// A flag of packing_options: the packer keeps a lower bound for its summary.
pub const PACKING_TRACK_LOWER_BOUND: u32 = 2;

/// Called now and then by packing_pack or packing_solve, on the calling thread, with the share of the work done
/// (0 to 1). Return 0 to go on, and anything else to cancel. It must return: no throw, longjmp or thread exit.
pub type packing_progress_fn = Option<unsafe extern "C" fn(data: *mut c_void, done: f64) -> c_int>;

/// What a caller can choose besides the spec and the bin. A NULL pointer to it means the defaults.
///
/// Start from PACKING_OPTIONS_INIT, then set fields. Later versions add fields at the end, with 0 as their
/// default, and `struct_size` tells them which a caller has.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct packing_options {
    /// sizeof(packing_options).
    pub struct_size: u32,
    /// PACKING_TRACK_ flags, joined by |. A packer pays only for what it tracks.
    pub flags: u32,
    /// Seeds the coin of a randomised spec, and the search of an offline one.
    pub seed: u64,
    /// The least distance between two items (a saw's kerf). Items may still touch the border.
    pub padding: u32,
    /// The least distance between an item and the bin's border.
    pub margin: u32,
    /// For packing_pack; may be NULL. Other calls ignore it.
    pub progress: packing_progress_fn,
    /// Passed to `progress`.
    pub progress_data: *mut c_void,
    /// The vertical axis, for items with PACKING_UP_ values. The default is PACKING_AXIS_Y.
    pub up_axis: packing_axis,
    /// Must be 0.
    pub reserved: u32,
    /// Every position is a multiple of this, so that no two items share a block of a compressed texture. Padding and
    /// margin are still the least distances. 0 and 1 align nothing.
    pub align: u32,
    /// Must be 0.
    pub reserved2: u32,
}

unsafe impl Growable for packing_options {
    const FIRST_SIZE: usize = offset_of!(Self, up_axis);
    const INITIALISER: &str = "PACKING_OPTIONS_INIT";
}

impl packing_options {
    pub(super) unsafe fn read(options: *const Self) -> Result<Self> {
        let options = unsafe { read_optional_struct(options, "options") }?;
        if options.flags & !(PACKING_TRACK_CLOSED_BINS | PACKING_TRACK_LOWER_BOUND) != 0
            || options.reserved | options.reserved2 != 0
        {
            return Err(too_new("options"));
        }
        Ok(options)
    }

    pub(super) fn up_axis(self) -> Result<usize> {
        Ok(axis_index(self.up_axis, "options.up_axis")?.unwrap_or(DEFAULT_UP_AXIS))
    }

    pub(super) fn to_options(self) -> Result<Options> {
        Ok(Options::new()
            .seed(self.seed)
            .padding(self.padding)
            .margin(self.margin)
            .align(self.align)
            .up_axis(self.up_axis()?)
            .track_closed_bins(self.flags & PACKING_TRACK_CLOSED_BINS != 0)
            .track_lower_bound(self.flags & PACKING_TRACK_LOWER_BOUND != 0))
    }
}

/// Calls the caller's callback, if there is one.
pub(super) unsafe fn report(progress: packing_progress_fn, data: *mut c_void, done: f64) -> ControlFlow<()> {
    match progress {
        Some(progress) if unsafe { progress(data, done) } != 0 => ControlFlow::Break(()),
        _ => ControlFlow::Continue(()),
    }
}
