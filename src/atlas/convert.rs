//! Between the library's types and those of the atlas's crate.

use packing_atlas::{AtlasId, Rotation};

use crate::error::{Error, ErrorKind, Result};
use crate::model::item::{Flaw, Item, Placement};

/// An item that a repack or a shrink has moved, and perhaps turned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct AtlasMove {
    /// The item, which keeps its id.
    pub id: AtlasId,
    /// Where it was.
    pub from: Placement,
    /// Where it is now.
    pub to: Placement,
}

#[inline(always)]
pub(super) fn item(item: &Item, atlas: &packing_atlas::Atlas) -> Result<packing_atlas::Item> {
    // Reading the sides one by one, as the caller wrote them, spares the processor a stall.
    let [width, height, third, fourth] = item.size;
    let mut flat = packing_atlas::Item::new([width, height]).rotate(item.may_rotate());
    if third | fourth != 0 || item.rotate > 1 {
        flat.rotation = rotation(item, usize::from(!atlas.options().is_x_up))?;
    }
    Ok(flat)
}

/// Of an item that names the sides that may point up, unless it has a flaw.
#[cold]
fn rotation(item: &Item, up_axis: usize) -> Result<Rotation> {
    let message = match item.flaw(2) {
        None | Some(Flaw::Empty) if !item.may_point_up(up_axis) => return Ok(Rotation::Always),
        None | Some(Flaw::Empty) if item.may_point_up(1 - up_axis) => return Ok(Rotation::Allowed),
        None | Some(Flaw::Empty) => return Ok(Rotation::Never),
        Some(Flaw::ExtraSides) => format!("{} has more sides than the page", item.describe(2)),
        Some(flaw) => format!("{} {flaw}", item.describe(2)),
    };
    Err(Error::new(ErrorKind::InvalidItem, message))
}

#[inline(always)]
pub(super) fn placement(at: packing_atlas::Placement) -> Placement {
    let ([x, y], [width, height]) = (at.position, at.size);
    let (position, size) = ([x, y, 0, 0], [width, height, 0, 0]);
    Placement { bin: at.bin.into(), position, size, rotated: at.rotated, ..Placement::default() }
}

pub(super) fn moves(
    outcome: std::result::Result<Option<Vec<packing_atlas::AtlasMove>>, packing_atlas::Error>,
) -> Result<Option<Vec<AtlasMove>>> {
    let convert = |moved: &packing_atlas::AtlasMove| AtlasMove {
        id: moved.id,
        from: placement(moved.from),
        to: placement(moved.to),
    };
    Ok(outcome.map_err(error)?.map(|moves| moves.iter().map(convert).collect()))
}

#[cold]
pub(super) fn error(error: packing_atlas::Error) -> Error {
    let kind = match error {
        packing_atlas::Error::ItemTooLarge { .. } => ErrorKind::InvalidItem,
        packing_atlas::Error::PageTooLarge(_) => ErrorKind::Limit,
        packing_atlas::Error::NewerFormat(_) => ErrorKind::Unsupported,
        _ => ErrorKind::InvalidArgument,
    };
    Error::new(kind, error.to_string())
}
