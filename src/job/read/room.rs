//! Whether any bin can take an item. The library would say so too, but in steps, and in a stream only once the rows
//! above it are written.

use super::batch::Row;
use crate::units::Length;

/// The room in each kind of bin.
#[derive(Clone, Debug)]
pub(crate) struct Room {
    /// Each kind's sides inside the margin. There is at least one.
    pub(crate) bins: Vec<Vec<Length>>,
    pub(crate) up_axis: usize,
    /// Such as `the bin 10x10 inside its margin`.
    pub(crate) name: String,
}

impl Room {
    /// Why no bin can take the item, worded to follow its size.
    #[inline]
    pub(super) fn misfit(&self, row: &Row) -> Option<String> {
        let fits = row.sides.iter().zip(&self.bins[0]).all(|(side, room)| side.numerator > 0 && side <= room);
        if fits && row.up == 0 { None } else { self.misfit_if_turned(row) }
    }

    fn misfit_if_turned(&self, row: &Row) -> Option<String> {
        let sides = &row.sides[..self.bins[0].len()];
        let within = |sides: &[Length], room: &[Length]| sides.iter().zip(room).all(|(side, room)| side <= room);
        let sorted = |lengths: &[Length], without: Option<usize>| -> Vec<Length> {
            let mut rest: Vec<Length> =
                (0..lengths.len()).filter(|&at| Some(at) != without).map(|at| lengths[at]).collect();
            rest.sort_unstable();
            rest
        };
        let turns = |room: &Vec<Length>| within(&sorted(sides, None), &sorted(room, None));
        let stands = |room: &Vec<Length>, up: usize| {
            sides[up] <= room[self.up_axis] && within(&sorted(sides, Some(up)), &sorted(room, Some(self.up_axis)))
        };
        let fits = |room: &Vec<Length>| match row.up {
            0 if row.rotate => turns(room),
            0 => within(sides, room),
            up => (0..sides.len()).any(|side| up >> side & 1 == 1 && stands(room, side)),
        };
        let fault = if sides.contains(&Length::ZERO) {
            "has a side of zero".into()
        } else if self.bins.iter().any(fits) {
            return None;
        } else if self.bins.iter().any(turns) {
            let verb = if row.up == 0 { "rotate" } else { "tip over" };
            format!("does not fit in {}; it would if it were allowed to {verb}", self.name)
        } else {
            format!("does not fit in {}", self.name)
        };
        Some(fault + "; --skip-unfit leaves such items out")
    }
}
