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

/// It comes apart from [`item`], because the processor stalls on sides that have passed through a `Result`.
#[inline(always)]
pub(super) fn rotation(item: &Item, atlas: &packing_atlas::Atlas) -> Result<Rotation> {
    if item.size[2] | item.size[3] != 0 || item.rotate > 1 {
        return upright_rotation(item, usize::from(!atlas.options().is_x_up));
    }
    Ok(if item.may_rotate() { Rotation::Allowed } else { Rotation::Never })
}

#[inline(always)]
pub(super) fn item(item: &Item, rotation: Rotation) -> packing_atlas::Item {
    let mut flat = packing_atlas::Item::new([item.size[0], item.size[1]]);
    flat.rotation = rotation;
    flat
}

/// Of an item that names the sides that may point up, unless it has a flaw.
#[cold]
fn upright_rotation(item: &Item, up_axis: usize) -> Result<Rotation> {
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
