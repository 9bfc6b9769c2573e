//! Copies of an atlas.

use libc::size_t;

use super::atlas::packing_atlas;
use super::boundary::{array, create, input, invalid, output, output_array, read};
use super::mutable::{check, inspect};
use super::status::{packing_error, packing_status};
use crate::Atlas;

/// Makes a copy, which gives the same answers as the original to the same calls. It has no moves to give.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_atlas_clone(
    atlas: *const packing_atlas,
    copy: *mut *mut packing_atlas,
    error: *mut *mut packing_error,
) -> packing_status {
    unsafe {
        create(copy, "copy", error, || {
            let handle = input(atlas, "atlas")?;
            check(handle).map(|()| packing_atlas::new(handle.atlas.clone()))
        })
    }
}

/// Returns how many bytes packing_atlas_save would write; 0 for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_atlas_saved_size(atlas: *const packing_atlas) -> size_t {
    unsafe { read(atlas, 0, |handle| handle.atlas.saved_size()) }
}

/// Writes the options, pages and items as bytes, which are the same on every machine. Every later version restores them.
///
/// `length` receives how many were written. A `capacity` below packing_atlas_saved_size is an error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_atlas_save(
    atlas: *const packing_atlas,
    capacity: size_t,
    bytes: *mut u8,
    length: *mut size_t,
    error: *mut *mut packing_error,
) -> packing_status {
    unsafe {
        let length = output(length, "length").map(|length| length.write(0));
        inspect(atlas, error, |handle| {
            let (length, bytes, size) = (length?, output_array(bytes, capacity, "bytes")?, handle.atlas.saved_size());
            if capacity < size {
                return Err(invalid(format!("the atlas takes {size} bytes, and `capacity` is {capacity}")));
            }
            bytes.iter_mut().zip(handle.atlas.save()).for_each(|(slot, byte)| _ = slot.write(byte));
            *length = size;
            Ok(())
        })
    }
}

/// Makes the atlas that was saved, with the same ids, placements and next id. It needs no spec.
///
/// Damaged bytes are PACKING_ERROR_INVALID_ARGUMENT, and those of a newer format PACKING_ERROR_UNSUPPORTED. The free
/// space is worked out anew, so later items may get other places than they would in the original.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_atlas_restore(
    bytes: *const u8,
    length: size_t,
    atlas: *mut *mut packing_atlas,
    error: *mut *mut packing_error,
) -> packing_status {
    unsafe { create(atlas, "atlas", error, || Atlas::restore(array(bytes, length, "bytes")?).map(packing_atlas::new)) }
}
