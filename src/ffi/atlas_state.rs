//! Reading an atlas.

use libc::size_t;

use super::atlas::packing_atlas;
use super::boundary::{element, output, output_array, read};
use super::data::packing_placement;
use super::growable::{first_released_up_to, write_struct};
use super::mutable::inspect;
use super::status::{packing_error, packing_status};
use crate::{AtlasId, AtlasMove, AtlasPage};

/// The state of one page of an atlas.
#[repr(C)]
#[derive(Default)]
pub struct packing_page {
    /// sizeof(packing_page).
    pub struct_size: u32,
    /// The size to which the page could be cropped, margin included; 0 by 0 if it is empty.
    pub extent: [u32; 2],
    /// How many items are on it.
    pub items: u64,
    /// The share of its area that they fill, from 0 to 1.
    pub fill: f64,
}

/// An item that a repack or a shrink has moved.
#[repr(C)]
#[derive(Default)]
pub struct packing_move {
    /// sizeof(packing_move).
    pub struct_size: u32,
    /// The item's id, which stays the same.
    pub id: u64,
    /// Where it was.
    pub from: packing_placement,
    /// Where it is now. It may have turned, if it may rotate.
    pub to: packing_placement,
}

first_released_up_to! {
    packing_page.fill: f64,
    packing_move.to: packing_placement,
}

/// Gives one move of the last repack or shrink that succeeded. Clearing the atlas forgets them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_atlas_move(
    atlas: *const packing_atlas,
    index: size_t,
    moved: *mut packing_move,
    error: *mut *mut packing_error,
) -> packing_status {
    unsafe {
        inspect(atlas, error, |handle| {
            let &AtlasMove { id, from, to, .. } = element(&handle.moves, index, "move")?;
            write_struct(moved, "moved", packing_move { struct_size: 0, id: id.0, from: from.into(), to: to.into() })
        })
    }
}

/// Gives where an item is now.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_atlas_placement(
    atlas: *const packing_atlas,
    id: u64,
    placement: *mut packing_placement,
    error: *mut *mut packing_error,
) -> packing_status {
    unsafe {
        inspect(atlas, error, |handle| {
            output(placement, "placement")?.write(handle.atlas.placement(AtlasId(id))?.into());
            Ok(())
        })
    }
}

/// Returns how many items are in the atlas; 0 for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_atlas_item_count(atlas: *const packing_atlas) -> u64 {
    unsafe { read(atlas, 0, |handle| handle.atlas.item_count()) }
}

/// Gives the ids of the oldest `capacity` items, in rising order. `count` receives how many were written.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_atlas_ids(
    atlas: *const packing_atlas,
    capacity: size_t,
    ids: *mut u64,
    count: *mut size_t,
    error: *mut *mut packing_error,
) -> packing_status {
    unsafe {
        let count = output(count, "count").map(|count| count.write(0));
        inspect(atlas, error, |handle| {
            let (count, ids) = (count?, output_array(ids, capacity, "ids")?);
            for (slot, (id, _)) in ids.iter_mut().zip(handle.atlas.items()) {
                slot.write(id.0);
                *count += 1;
            }
            Ok(())
        })
    }
}

/// Returns how many pages have been opened, empty ones too; 0 for NULL. It never falls.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_atlas_page_count(atlas: *const packing_atlas) -> u64 {
    unsafe { read(atlas, 0, |handle| handle.atlas.page_count()) }
}

/// Gives the sides of a page.
/// cbindgen:ptrs-as-arrays=[[size; 2]]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_atlas_page_size(
    atlas: *const packing_atlas,
    size: *mut u32,
    error: *mut *mut packing_error,
) -> packing_status {
    unsafe {
        inspect(atlas, error, |handle| {
            output(size.cast(), "size")?.write(handle.atlas.page_size());
            Ok(())
        })
    }
}

/// Gives the fill and the used extent of a page that has been opened.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_atlas_page(
    atlas: *const packing_atlas,
    index: u64,
    page: *mut packing_page,
    error: *mut *mut packing_error,
) -> packing_status {
    unsafe {
        inspect(atlas, error, |handle| {
            let AtlasPage { items, fill, extent, .. } = handle.atlas.page(index)?;
            write_struct(page, "page", packing_page { struct_size: 0, extent, items, fill })
        })
    }
}
