//! What a packer asks of its bin and its items, besides that they fit.

use crate::error::{Error, ErrorKind, Result};
use crate::frame::Piece;
use crate::model::item::{Item, format_sides};
use crate::spec::Method;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    Any,
    /// All sides are equal, of the bin and of each item.
    Cubes,
    /// The bin is a square, and each item is one or may turn.
    Rotating,
}

impl Shape {
    /// Fails if the bin does not suit the method.
    pub(super) fn new(method: &Method, bin: &[u32]) -> Result<Self> {
        let shape: Self = match method {
            Method::Cubes(_) => Self::Cubes,
            Method::Rotating(_) => Self::Rotating,
            _ => return Ok(Self::Any),
        };
        if is_cube(bin) {
            return Ok(shape);
        }
        let (sides, [noun, other]) = (format_sides(bin), words(bin.len()));
        let message = format!("bin {sides}: the spec needs a bin that is a {noun}; the spec {other} takes any");
        Err(Error::new(ErrorKind::InvalidArgument, message))
    }

    #[inline]
    pub(super) fn check(self, item: &Item, piece: &Piece, dimensions: usize) -> Result<()> {
        if self == Self::Any || is_cube(&item.size[..dimensions]) || (self == Self::Rotating && may_turn(piece)) {
            return Ok(());
        }
        Err(self.refusal(item, dimensions))
    }

    #[cold]
    fn refusal(self, item: &Item, dimensions: usize) -> Error {
        let (name, [noun, other]) = (item.describe(dimensions), words(dimensions));
        let message = match self {
            Self::Rotating => {
                format!("{name} may not rotate freely, and the spec turns items; allow it, or use {other}")
            }
            _ => format!("{name} is not a {noun}, and the spec packs only {noun}s; the spec {other} packs any shape"),
        };
        Error::new(ErrorKind::InvalidItem, message)
    }
}

/// An upright rectangle may rotate, and still have only one way to stand.
fn may_turn(piece: &Piece) -> bool {
    let mut ways: u32 = 0;
    piece.turns.for_each([piece.size[0], piece.size[1]], |_| ways += 1);
    ways == 2
}

fn is_cube(sides: &[u32]) -> bool {
    sides.iter().all(|side| *side == sides[0])
}

/// What has equal sides, and the spec with the best ratio for any sides.
fn words(dimensions: usize) -> [&'static str; 2] {
    if dimensions == 2 { ["square", "`tuned_harmonic`"] } else { ["cube", "`tuned_harmonic_3d`"] }
}
