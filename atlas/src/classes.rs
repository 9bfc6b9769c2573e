//! Classes of length, as of a floating-point number with a short mantissa.

pub(crate) const CLASSES: usize = 64;
/// The precision for pages of ordinary size, whose classes are looked up.
const FINEST: u32 = 3;

#[derive(Clone)]
pub(crate) struct Classes {
    /// Each doubling of a side spans 2^this classes.
    precision: u32,
    /// The shortest side of each class.
    pub(crate) least: [u32; CLASSES],
}

impl Classes {
    /// Those that suit pages of this size.
    pub(crate) fn new(capacity: [u32; 2]) -> Self {
        // The last class takes all sides from 960, from 2^17 and from 2^32 on.
        let precision: u32 = match capacity[0].max(capacity[1]).ilog2() {
            ..14 => FINEST,
            14..21 => 2,
            _ => 1,
        };
        let least = |class: usize| -> u32 {
            let shift = (class as u32 >> precision).saturating_sub(1);
            (class as u32 - (shift << precision)) << shift
        };
        Self { precision, least: core::array::from_fn(least) }
    }

    /// The classes of a width and a height.
    #[inline(always)]
    pub(crate) fn of(&self, [width, height]: [u32; 2]) -> [usize; 2] {
        static FINE: [u8; 1024] = {
            let (mut table, mut side): ([u8; 1024], usize) = ([0; 1024], 0);
            while side < table.len() {
                table[side] = class(side as u32, FINEST);
                side += 1;
            }
            table
        };
        let fine = |side: u32| FINE[side.min(FINE.len() as u32 - 1) as usize];
        let coarse = |side: u32| class(side, self.precision);
        let [column, row] =
            if self.precision == FINEST { [fine(width), fine(height)] } else { [coarse(width), coarse(height)] };
        [usize::from(column) % CLASSES, usize::from(row) % CLASSES]
    }
}

#[inline(always)]
const fn class(side: u32, precision: u32) -> u8 {
    let shift: u32 = (side | 1 << precision).ilog2() - precision;
    let class: u32 = (shift << precision) + (side >> shift);
    if class < CLASSES as u32 { class as u8 } else { CLASSES as u8 - 1 }
}
