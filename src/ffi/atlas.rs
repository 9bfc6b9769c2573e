//! Pages in which items come and go.

use libc::size_t;

use super::boundary::{create, free, input, optional_output, output, output_array};
use super::data::{packing_item, packing_placement};
use super::mutable::{Broken, Mutable, change};
use super::options::packing_options;
use super::spec::packing_spec;
use super::status::{PACKING_FULL, packing_error, packing_status};
use crate::error::Result;
use crate::{Atlas, AtlasId, AtlasMove, Item};

/// Equal pages in which rectangles come and go, such as a glyph cache. It has no worst-case ratio.
///
/// Only one thread at a time may use it, but any thread may be that one. It may outlive its spec.
pub struct packing_atlas {
    pub(super) atlas: Atlas,
    /// Those of the last repack or shrink.
    pub(super) moves: Vec<AtlasMove>,
    broken: Broken,
}

impl packing_atlas {
    pub(super) fn new(atlas: Atlas) -> Self {
        Self { atlas, moves: Vec::new(), broken: Broken::default() }
    }
}

impl Mutable for packing_atlas {
    const NAME: &str = "atlas";

    fn is_broken(&self) -> &Broken {
        &self.broken
    }

    fn broken(&mut self) -> &mut Broken {
        &mut self.broken
    }
}

/// Runs the body of an export that gives `None` for want of room.
#[inline(always)]
pub(super) unsafe fn change_unless_full(
    atlas: *mut packing_atlas,
    error: *mut *mut packing_error,
    body: impl FnOnce(&mut packing_atlas) -> Result<Option<()>>,
) -> packing_status {
    let mut is_full = false;
    let status = unsafe { change(atlas, error, |handle| body(handle).map(|done| is_full = done.is_none())) };
    if is_full { PACKING_FULL } else { status }
}

/// Makes an atlas with the spec "atlas", "atlas_fast", or another of their kind. A `max_pages` of 0 is no limit.
/// The options give the padding, the margin and the alignment.
/// cbindgen:ptrs-as-arrays=[[page; 2]]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_atlas_new(
    spec: *const packing_spec,
    page: *const u32,
    max_pages: u64,
    options: *const packing_options,
    atlas: *mut *mut packing_atlas,
    error: *mut *mut packing_error,
) -> packing_status {
    unsafe {
        create(atlas, "atlas", error, || {
            let (splits, page) = (input(spec, "spec")?.atlas_splits(), *input(page.cast(), "page")?);
            let options = packing_options::read(options)?.to_options()?;
            Atlas::with_splits(splits, page, max_pages, &options).map(packing_atlas::new)
        })
    }
}

/// Places an item, and gives it an id. The placement's `bin` is the page. `id` may be NULL.
///
/// With no room it returns PACKING_FULL, and writes neither output. An item that is larger than a page is an
/// error. One with a side of 0, such as a space, gets an id and takes no room. Ids count from 1, and are never
/// used again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_atlas_insert(
    atlas: *mut packing_atlas,
    item: *const packing_item,
    placement: *mut packing_placement,
    id: *mut u64,
    error: *mut *mut packing_error,
) -> packing_status {
    unsafe {
        change_unless_full(atlas, error, |handle| {
            let item: Item = *input(item.cast(), "item")?;
            let (placement, id) = (output(placement.cast(), "placement")?, optional_output(id, "id")?);
            Ok(handle.atlas.insert(item)?.map(|(given, at)| {
                placement.write(at);
                if let Some(id) = id {
                    id.write(given.0);
                }
            }))
        })
    }
}

/// Takes the given rectangle of a page, as an item that nothing moves until it is removed. `id` may be NULL.
///
/// If an item lies in it, or within the padding of it, it returns PACKING_FULL. A rectangle that is empty, not aligned,
/// or not inside the margin is an error. The pages up to `page` are opened if need be.
/// cbindgen:ptrs-as-arrays=[[position; 2], [size; 2]]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_atlas_reserve(
    atlas: *mut packing_atlas,
    page: u64,
    position: *const u32,
    size: *const u32,
    id: *mut u64,
    error: *mut *mut packing_error,
) -> packing_status {
    unsafe {
        change_unless_full(atlas, error, |handle| {
            let (position, size) = (*input(position.cast(), "position")?, *input(size.cast(), "size")?);
            let id = optional_output(id, "id")?;
            Ok(handle.atlas.reserve(page, position, size)?.map(|given| _ = id.map(|id| id.write(given.0))))
        })
    }
}

/// Takes an item out. An id that is not in the atlas, or is there no longer, is an error, and frees nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_atlas_remove(
    atlas: *mut packing_atlas,
    id: u64,
    error: *mut *mut packing_error,
) -> packing_status {
    unsafe { change(atlas, error, |handle| handle.atlas.remove(AtlasId(id)).map(drop)) }
}

/// Takes every item out, reserved ones too.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_atlas_clear(
    atlas: *mut packing_atlas,
    error: *mut *mut packing_error,
) -> packing_status {
    unsafe {
        change(atlas, error, |handle| {
            handle.atlas.clear();
            handle.moves = Vec::new();
            Ok(())
        })
    }
}

/// Makes every page larger. Each item stays where it is. A side that is shorter than before is an error.
/// cbindgen:ptrs-as-arrays=[[page; 2]]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_atlas_grow(
    atlas: *mut packing_atlas,
    page: *const u32,
    error: *mut *mut packing_error,
) -> packing_status {
    unsafe { change(atlas, error, |handle| handle.atlas.grow(*input(page.cast(), "page")?)) }
}

/// Takes the numbers of up to `capacity` pages that have become empty, and still are: their textures can go.
///
/// Each is reported once. `count` receives how many were written; call again while it equals `capacity`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_atlas_take_emptied_pages(
    atlas: *mut packing_atlas,
    capacity: size_t,
    pages: *mut u64,
    count: *mut size_t,
    error: *mut *mut packing_error,
) -> packing_status {
    unsafe {
        let count = output(count, "count").map(|count| count.write(0));
        change(atlas, error, |handle| {
            let (count, pages) = (count?, output_array(pages, capacity, "pages")?);
            for (slot, page) in pages.iter_mut().zip(std::iter::from_fn(|| handle.atlas.take_emptied_page())) {
                slot.write(page);
                *count += 1;
            }
            Ok(())
        })
    }
}

/// Frees an atlas.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_atlas_free(atlas: *mut packing_atlas) {
    unsafe { free(atlas) }
}
