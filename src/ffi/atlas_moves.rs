//! The calls that move an atlas's items.

use libc::size_t;

use super::atlas::{change_unless_full, packing_atlas};
use super::boundary::{input, output};
use super::data::packing_item;
use super::status::{packing_error, packing_status};
use crate::error::Result;
use crate::{Atlas, AtlasMove, Item};

/// Runs the body of such a call, and keeps its moves.
unsafe fn rearrange(
    atlas: *mut packing_atlas,
    move_count: *mut size_t,
    error: *mut *mut packing_error,
    body: impl FnOnce(&mut Atlas) -> Result<Option<Vec<AtlasMove>>>,
) -> packing_status {
    unsafe {
        let move_count = output(move_count, "move_count").map(|count| count.write(0));
        change_unless_full(atlas, error, |handle| {
            let move_count = move_count?;
            Ok(body(&mut handle.atlas)?.map(|moves| (*move_count, handle.moves) = (moves.len(), moves)))
        })
    }
}

unsafe fn wanted(room_for: *const packing_item) -> Result<Option<Item>> {
    if room_for.is_null() { Ok(None) } else { unsafe { input(room_for.cast(), "room_for") }.copied().map(Some) }
}

/// Packs the items afresh, but for reserved ones. If `room_for` is not NULL, inserting that item next will succeed.
///
/// `move_count` receives how many items moved, for packing_atlas_move. The moves are simultaneous: copy from the
/// old textures into new ones. If the items cannot all be placed, it returns PACKING_FULL, and none moves.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_atlas_repack(
    atlas: *mut packing_atlas,
    room_for: *const packing_item,
    move_count: *mut size_t,
    error: *mut *mut packing_error,
) -> packing_status {
    unsafe { rearrange(atlas, move_count, error, |atlas| atlas.repack(wanted(room_for)?)) }
}

/// Like packing_atlas_repack, but it places an item at most `limit` times in all, and so moves no more than that many.
///
/// With `room_for` it tries to move few others, and PACKING_FULL means that it found no way within the limit. With
/// NULL it moves the outermost items of the last pages into gaps further in: call it again while it moves any.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_atlas_repack_within(
    atlas: *mut packing_atlas,
    room_for: *const packing_item,
    limit: u64,
    move_count: *mut size_t,
    error: *mut *mut packing_error,
) -> packing_status {
    unsafe { rearrange(atlas, move_count, error, |atlas| atlas.repack_within(wanted(room_for)?, limit)) }
}

/// Makes every page smaller. A side that is longer than before is an error.
///
/// No item moves if every page's extent fits. Otherwise some do, as in packing_atlas_repack. If they cannot all be
/// placed, or a reserved rectangle would be cut off, it returns PACKING_FULL, and nothing changes.
/// cbindgen:ptrs-as-arrays=[[page; 2]]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_atlas_shrink(
    atlas: *mut packing_atlas,
    page: *const u32,
    move_count: *mut size_t,
    error: *mut *mut packing_error,
) -> packing_status {
    unsafe { rearrange(atlas, move_count, error, |atlas| atlas.shrink(*input(page.cast(), "page")?)) }
}
