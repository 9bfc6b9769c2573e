//! The online packer.

use std::collections::VecDeque;
use std::mem::MaybeUninit;

use libc::size_t;

use super::boundary::{create, free, input, optional_output, output, output_array};
use super::data::{batch, bin_sides, packing_item, packing_placement, packing_summary};
use super::mutable::{Broken, Mutable, change, inspect};
use super::options::packing_options;
use super::spec::packing_spec;
use super::status::{packing_error, packing_status};
use crate::error::Result;
use crate::model::item::{Item, Placement};
use crate::online::Packer;

/// Places items one after another, and never moves one. It keeps no record of past items.
///
/// Only one thread at a time may use it, but any thread may be that one. It may outlive its spec.
pub struct packing_packer {
    packer: Packer,
    /// Closed bins for which the caller's array had no room yet.
    closed: VecDeque<u64>,
    broken: Broken,
}

impl Mutable for packing_packer {
    const NAME: &str = "packer";

    fn is_broken(&self) -> &Broken {
        &self.broken
    }

    fn broken(&mut self) -> &mut Broken {
        &mut self.broken
    }
}

impl Packer {
    /// packing_packer_place_many for the Python package: how many are placed, and why no more.
    #[doc(hidden)]
    pub fn place_many_into(&mut self, items: &[Item], output: &mut [MaybeUninit<Placement>]) -> (usize, Result<()>) {
        assert_eq!(items.len(), output.len());
        self.place_into(items, output)
    }
}

/// Makes a packer for bins with the `dimensions` sides at `bin`. The spec must be an online one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_packer_new(
    spec: *const packing_spec,
    bin: *const u32,
    dimensions: size_t,
    options: *const packing_options,
    packer: *mut *mut packing_packer,
    error: *mut *mut packing_error,
) -> packing_status {
    unsafe {
        create(packer, "packer", error, || {
            let (spec, bin) = (input(spec, "spec")?, bin_sides(bin, dimensions, "bin")?);
            let packer = Packer::new(&spec.spec()?, bin, &packing_options::read(options)?.to_options()?)?;
            Ok(packing_packer { packer, closed: VecDeque::new(), broken: Broken::default() })
        })
    }
}

/// Places one item. If it is refused, the packer and `placement` are unchanged.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_packer_place(
    packer: *mut packing_packer,
    item: *const packing_item,
    placement: *mut packing_placement,
    error: *mut *mut packing_error,
) -> packing_status {
    unsafe {
        change(packer, error, |handle| {
            let item: Item = *input(item.cast(), "item")?;
            handle.packer.place_one_into(&item, output(placement.cast(), "placement")?)
        })
    }
}

/// Places `count` items in order, with the result of as many calls of packing_packer_place, but faster.
///
/// It stops at the first item that it refuses. The items before that one stay placed, and their placements
/// are written; the rest of `placements` is unchanged, and the packer can go on. `placed` may be NULL, and
/// otherwise receives the number of items placed, whether or not the call succeeds.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_packer_place_many(
    packer: *mut packing_packer,
    items: *const packing_item,
    count: size_t,
    placements: *mut packing_placement,
    placed: *mut size_t,
    error: *mut *mut packing_error,
) -> packing_status {
    unsafe {
        let placed: Result<Option<&mut usize>> = optional_output(placed, "placed").map(|placed| Some(placed?.write(0)));
        change(packer, error, |handle| {
            let placed = placed?;
            let (items, placements) = batch(items, count, placements)?;
            let (done, outcome) = handle.packer.place_into(items, placements);
            if let Some(placed) = placed {
                *placed = done;
            }
            outcome
        })
    }
}

/// Takes the numbers of up to `capacity` bins that have closed for good, in the order in which they closed.
///
/// Each bin is reported once. `count` receives how many were written; call again while it equals `capacity`.
/// The packer must have been made with PACKING_TRACK_CLOSED_BINS.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_packer_take_closed_bins(
    packer: *mut packing_packer,
    capacity: size_t,
    bins: *mut u64,
    count: *mut size_t,
    error: *mut *mut packing_error,
) -> packing_status {
    unsafe {
        let count: Result<&mut usize> = output(count, "count").map(|count| count.write(0));
        change(packer, error, |handle| {
            let (count, bins) = (count?, output_array(bins, capacity, "bins")?);
            handle.closed.extend(handle.packer.take_closed_bins()?);
            *count = capacity.min(handle.closed.len());
            for (slot, bin) in bins.iter_mut().zip(handle.closed.drain(..*count)) {
                slot.write(bin);
            }
            Ok(())
        })
    }
}

/// Closes every open bin. Later items go into new bins, and the spec's guarantee then holds for each
/// stretch between flushes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_packer_flush(
    packer: *mut packing_packer,
    error: *mut *mut packing_error,
) -> packing_status {
    unsafe {
        change(packer, error, |handle| {
            handle.packer.flush();
            Ok(())
        })
    }
}

/// Gives the totals so far, and the sides of the bins.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_packer_summary(
    packer: *const packing_packer,
    summary: *mut packing_summary,
    error: *mut *mut packing_error,
) -> packing_status {
    unsafe {
        inspect(packer, error, |handle| {
            let packer: &Packer = &handle.packer;
            output(summary, "summary")?.write(packing_summary::new(
                packer.summary(),
                packer.bin_size(false),
                packer.bin_size(true),
            ));
            Ok(())
        })
    }
}

/// Frees a packer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_packer_free(packer: *mut packing_packer) {
    unsafe { free(packer) }
}

#[cfg(test)]
mod tests {
    use std::ffi::CStr;
    use std::ptr::null_mut;

    use super::*;
    use crate::ffi::error::*;
    use crate::ffi::status::*;
    use crate::{Options, Spec};

    #[test]
    fn a_panic_is_caught_and_the_packer_refuses_further_work() {
        let packer = Packer::new(&Spec::from_name("next_fit_1d").unwrap(), &[10], &Options::new()).unwrap();
        let packer =
            Box::into_raw(Box::new(packing_packer { packer, closed: VecDeque::new(), broken: Broken::default() }));
        let (item, mut placement) = (packing_item { size: [1, 0, 0, 0], rotate: 0 }, MaybeUninit::uninit());
        let (mut summary, mut error) = (MaybeUninit::uninit(), null_mut());
        unsafe {
            assert_eq!(packing_packer_place(packer, &item, placement.as_mut_ptr(), null_mut()), PACKING_OK);
            assert_eq!(change(packer, &mut error, |_| panic!("on purpose")), PACKING_ERROR_INTERNAL);
            assert_eq!(CStr::from_ptr(packing_error_message(error)), c"a bug in libpacking: on purpose");
            assert_eq!(packing_packer_place(packer, &item, placement.as_mut_ptr(), null_mut()), PACKING_ERROR_INTERNAL);
            assert_eq!(packing_packer_flush(packer, null_mut()), PACKING_ERROR_INTERNAL);
            assert_eq!(packing_packer_summary(packer, summary.as_mut_ptr(), null_mut()), PACKING_ERROR_INTERNAL);
            packing_error_free(error);
            packing_packer_free(packer);
        }
    }
}
