//! The caller's bin and items, and the working coordinates in which every packer sees them.
//!
//! Padding and margins end here. Each item grows by the padding, and the bin loses two margins and
//! gains one padding, so that a plain packing of the grown items is a padded packing of the real ones.

use num_traits::ToPrimitive;
use wide::u32x4;

use crate::error::{Error, ErrorKind, Result};
use crate::geometry::cuboid::{Cuboid, fits, widen};
use crate::geometry::orientation::Turns;
use crate::model::item::{Flaw, Item, MAX_DIMENSIONS, Placement, Sides, format_sides};
use crate::model::options::{DEFAULT_UP_AXIS, Options};
use crate::spec::{Bins, Rational, Spec, ratio};

/// An accepted item in working coordinates. It fits the bin as it stands; unused axes hold 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Piece {
    pub(crate) size: Sides,
    pub(crate) turns: Turns,
}

/// Where a piece went, in working coordinates. `size` is as placed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Spot {
    pub(crate) bin: u64,
    pub(crate) position: Sides,
    pub(crate) size: Sides,
    pub(crate) short_bin: bool,
}

impl Spot {
    #[inline]
    pub(crate) fn of<const D: usize>(taken: &Cuboid<D>, bin: u64) -> Self {
        Self { bin, position: widen(taken.low, 0), size: widen(taken.size(), 1), short_bin: false }
    }
}

/// The smaller bin of a two-sized spec.
#[derive(Clone, Debug)]
pub(crate) struct ShortBin {
    /// The one axis on which it is shorter.
    pub(crate) axis: usize,
    /// z.
    pub(crate) cost: Rational,
    /// Its working length on that axis, before rounding down.
    pub(crate) exact_capacity: Rational,
    /// Its real sides.
    size: Sides,
}

/// A validated bin with its padding and margin.
#[derive(Clone, Debug)]
pub(crate) struct Frame {
    pub(crate) dimensions: usize,
    /// The working sides of a full bin; unused axes hold 1.
    pub(crate) capacity: Sides,
    /// `capacity` before rounding down, which differs only for augmented bins.
    pub(crate) exact_capacity: Vec<Rational>,
    /// The longest real side that an item may have on each axis; unused axes hold 0.
    pub(crate) longest: Sides,
    pub(crate) padding: u32,
    /// Where working coordinates start: the margin, rounded up to a multiple of `align`.
    pub(crate) margin: u32,
    /// What positions are multiples of, at least 1. Whoever packs must [see to that](crate::cells).
    pub(crate) align: u32,
    pub(crate) up_axis: usize,
    pub(crate) short_bin: Option<ShortBin>,
    /// The sides that the caller gave.
    given: Sides,
    /// The real sides of a full bin.
    size: Sides,
}

impl Frame {
    pub(crate) fn new(spec: &Spec, bin: &[u32], options: &Options) -> Result<Self> {
        let invalid = |rule: String| -> Error {
            Error::new(ErrorKind::InvalidArgument, format!("bin {}: {rule}", format_sides(bin)))
        };
        if !(1..=MAX_DIMENSIONS).contains(&bin.len()) {
            let message = format!("a bin has 1 to {MAX_DIMENSIONS} sides, not {}", bin.len());
            return Err(Error::new(ErrorKind::InvalidArgument, message));
        }
        if bin.contains(&0) {
            return Err(invalid("every side must be at least 1".into()));
        }
        spec.check_dimensions(bin.len())?;

        let (padding, margin, align) = (options.padding, options.margin, options.align.max(1));
        if align > 1 && *spec.bins() != Bins::Uniform {
            return Err(Error::new(ErrorKind::Unsupported, "the spec has bins of its own sizes, and cannot align"));
        }
        let origin: u64 = u64::from(margin).next_multiple_of(align.into());
        let borders: u64 = origin + u64::from(margin);
        // A real side and its exact working length, for a bin `scale` times as long as the given side.
        let measure = |side: u32, scale: &Rational| -> Result<(u32, Rational)> {
            let exact = scale * ratio(side, 1);
            let real = exact.to_integer().to_u64().unwrap_or(u64::MAX);
            if real == 0 {
                return Err(invalid(format!(
                    "the spec's short bin is {scale} of a side of {side}, which is less than 1"
                )));
            }
            if real <= borders {
                let aligned = if align > 1 { format!(", at a multiple of {align}") } else { String::new() };
                return Err(invalid(format!("a side of {real} leaves no room inside a margin of {margin}{aligned}")));
            }
            if real.saturating_add(padding.into()) > u64::from(u32::MAX) {
                let message =
                    format!("a bin side of {real} plus a padding of {padding} is past the limit of {}", u32::MAX);
                return Err(Error::new(ErrorKind::Limit, message));
            }
            Ok((real as u32, exact + ratio(i64::from(padding) - borders as i64, 1)))
        };

        let mut frame: Self = Self {
            dimensions: bin.len(),
            capacity: [1; MAX_DIMENSIONS],
            exact_capacity: Vec::new(),
            longest: [0; MAX_DIMENSIONS],
            padding,
            margin: origin as u32,
            align,
            up_axis: options.checked_up_axis(bin.len())?,
            short_bin: None,
            given: [0; MAX_DIMENSIONS],
            size: [0; MAX_DIMENSIONS],
        };
        let one = ratio(1, 1);
        let scale: &Rational = if let Bins::Augmented { scale } = spec.bins() { scale } else { &one };
        for (axis, &side) in bin.iter().enumerate() {
            frame.given[axis] = side;
            frame.longest[axis] = measure(side, &one)?.0 - borders as u32;
            let (real, exact) = measure(side, scale)?;
            frame.size[axis] = real;
            frame.capacity[axis] = real - borders as u32 + padding;
            frame.exact_capacity.push(exact);
        }
        if let Bins::TwoSized { axis, scale } = spec.bins() {
            let (real, exact_capacity) = measure(bin[*axis], scale)?;
            let mut size = frame.size;
            size[*axis] = real;
            frame.short_bin = Some(ShortBin { axis: *axis, cost: scale.clone(), exact_capacity, size });
        }
        Ok(frame)
    }

    /// A bin whose working sides are its real ones.
    pub(crate) fn plain(bin: &[u32]) -> Self {
        let sides = |unused: u32| -> Sides { std::array::from_fn(|axis| bin.get(axis).copied().unwrap_or(unused)) };
        Self {
            dimensions: bin.len(),
            capacity: sides(1),
            exact_capacity: bin.iter().map(|&side| ratio(side, 1)).collect(),
            longest: sides(0),
            padding: 0,
            margin: 0,
            align: 1,
            up_axis: DEFAULT_UP_AXIS,
            short_bin: None,
            given: sides(0),
            size: sides(0),
        }
    }

    /// The real sides of a full or a short bin.
    pub(crate) fn bin_size(&self, short: bool) -> &[u32] {
        match &self.short_bin {
            Some(bin) if short => &bin.size[..self.dimensions],
            _ => &self.size[..self.dimensions],
        }
    }

    /// The cost of `bins` bins, of which `short_bins` are short.
    pub(crate) fn cost(&self, bins: u64, short_bins: u64) -> f64 {
        let Some(short) = &self.short_bin else { return bins as f64 };
        let cost = ratio(bins - short_bins, 1) + &short.cost * ratio(short_bins, 1);
        cost.to_f64().unwrap_or(f64::INFINITY)
    }

    /// Checks an item, and turns it only if it does not fit as given, or may not stand so.
    #[inline]
    pub(crate) fn admit(&self, item: &Item) -> Result<Piece> {
        let is_plain = self.accepts(&item.size) & (item.rotate <= u8::from(self.dimensions > 1));
        let Piece { size, turns } = if is_plain {
            Piece { size: item.size, turns: Turns::any_if(item.may_rotate()) }
        } else {
            self.turn_to_fit(item)?
        };
        let grown = self.used().select(u32x4::from_array(size) + u32x4::splat(self.padding), u32x4::splat(1));
        Ok(Piece { size: grown.to_array(), turns })
    }

    /// The distinct ways in which a piece may stand and fit, its own first.
    pub(crate) fn orientations(&self, piece: &Piece) -> Vec<Sides> {
        if !piece.turns.may_rotate() {
            return vec![piece.size];
        }
        let mut found = piece.turns.list(piece.size, self.dimensions);
        found.retain(|size| fits(size, &self.capacity));
        found
    }

    /// A spot in the caller's coordinates.
    #[inline]
    pub(crate) fn placement(&self, item: &Item, spot: &Spot) -> Placement {
        let size = ((u32x4::from_array(spot.size) - u32x4::splat(self.padding)) & self.used()).to_array();
        Placement {
            bin: spot.bin,
            position: ((u32x4::from_array(spot.position) + u32x4::splat(self.margin)) & self.used()).to_array(),
            size,
            rotated: size != item.size,
            short_bin: spot.short_bin,
            ..Placement::default()
        }
    }

    /// All bits set on the axes that the bin has.
    #[inline]
    fn used(&self) -> u32x4 {
        !u32x4::from_array(self.longest).simd_eq(u32x4::splat(0))
    }

    #[inline]
    fn accepts(&self, size: &Sides) -> bool {
        // The mask is −1 where a side must be at least 1, so that a side of 0 wraps around there.
        let lowered = |sides: Sides| -> u32x4 { u32x4::from_array(sides) + self.used() };
        lowered(self.longest).simd_lt(lowered(*size)).to_bitmask() == 0
    }

    /// The first way in which the item may stand and fit, in real sizes.
    #[inline(never)]
    fn turn_to_fit(&self, item: &Item) -> Result<Piece> {
        let fitting = |turns: Turns| turns.list(item.size, self.dimensions).into_iter().find(|size| self.accepts(size));
        let flaw = item.flaw(self.dimensions);
        if flaw.is_none()
            && let Some(size) = fitting(Turns::of(item, item.size, self.up_axis))
        {
            return Ok(Piece { size, turns: Turns::of(item, size, self.up_axis) });
        }
        let (name, bin) = (item.describe(self.dimensions), format_sides(&self.given[..self.dimensions]));
        let message = match flaw {
            Some(Flaw::ExtraSides) => format!("{name} has more sides than the bin {bin}"),
            Some(flaw) => format!("{name} {flaw}"),
            None => {
                let margin = match (self.margin, self.align) {
                    (0, _) => "",
                    (_, 1) => " inside its margin",
                    _ => " at an aligned position inside its margin",
                };
                let hint = match fitting(Turns::ANY) {
                    None => "",
                    Some(_) if item.may_rotate() => "; it would if another side were allowed to point up",
                    Some(_) => "; it would if it were allowed to rotate",
                };
                format!("{name} does not fit in the bin {bin}{margin}{hint}")
            }
        };
        Err(Error::new(ErrorKind::InvalidItem, message))
    }
}
