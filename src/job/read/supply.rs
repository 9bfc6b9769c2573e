//! One kind of stock, as a table or a job gives it.

use super::material::Trait;
use super::{Converter, Direction, Material};
use crate::job::finish::Edges;
use crate::job::text::{flawed, quoted};
use crate::units::{Fraction, Length, Measure, Notation, Unit, split_sides};

/// One kind of stock, in the user's units.
#[derive(Clone, Debug, Default)]
pub(crate) struct Supply {
    /// What an error calls it: its flag, or its line.
    pub(crate) origin: String,
    pub(crate) id: String,
    /// An open side has its limit here, or zero.
    pub(crate) sides: Vec<Length>,
    pub(crate) open: Vec<usize>,
    pub(crate) count: Option<u64>,
    pub(crate) cost: Option<f64>,
    pub(crate) max_weight: Option<Fraction>,
    /// The empty bin's weight, in the unit of `max_weight`.
    pub(crate) tare: Option<Fraction>,
    /// Its sides as seen from outside, or none if they are not given.
    pub(crate) outer: Vec<Length>,
    pub(crate) material: Material,
    pub(crate) blocked: Vec<Blocked>,
    /// Once the items are known, it is an axis.
    pub(crate) grain: Option<Direction>,
    /// In place of the rules' trims and margin.
    pub(crate) trim: Edges<Option<Length>>,
    /// Its row's cells that may tell its material, until the items settle which do.
    pub(crate) traits: Vec<Trait>,
    /// A tare with a unit, where no weight had one before. It counts once that of the items is known.
    pub(crate) pending_tare: Option<(Fraction, Unit)>,
    /// The unit of `max_weight`, if it is not known. That is a fault once the items weigh something in one that is.
    pub(crate) odd_unit: Option<String>,
}

impl Supply {
    /// Gives each axis what the one at its place in `order` has.
    pub(crate) fn reorder(&mut self, order: &[usize]) {
        let boxes = self.blocked.iter_mut().flat_map(|it| [&mut it.size, &mut it.position]);
        let all = boxes.chain([&mut self.sides, &mut self.outer]).filter(|lengths| !lengths.is_empty());
        all.for_each(|lengths| *lengths = order.iter().map(|&axis| lengths[axis]).collect());
        if order == [1, 0] {
            self.trim.rotate_left(2);
            self.grain = self.grain_axis().map(|axis| Direction::Axis(1 - axis)).or(self.grain);
        }
    }

    /// Gives a sheet a quarter turn.
    pub(crate) fn turn(&mut self) {
        self.reorder(&[1, 0]);
        self.trim.swap(0, 1);
        for Blocked { size, position } in &mut self.blocked {
            let rest = Fraction::from(self.sides[0]) - Fraction::from(position[0]) - Fraction::from(size[0]);
            position[0] = rest.try_into().expect("the scale holds it");
        }
    }

    pub(crate) fn grain_axis(&self) -> Option<usize> {
        if let Some(Direction::Axis(axis)) = self.grain { Some(axis) } else { None }
    }
}

/// A box that no item may enter.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Blocked {
    pub(crate) size: Vec<Length>,
    pub(crate) position: Vec<Length>,
}

impl Blocked {
    /// Reads boxes such as `100x80@500,300`, with spaces or semicolons between them. A number without a unit has the
    /// last in its box, or else `unit`. Beside decimal commas, a position is written `500,5x300`.
    pub(crate) fn parse(
        text: &str,
        dimensions: usize,
        notation: Notation,
        lengths: &mut Converter,
        unit: Option<Unit>,
    ) -> Result<Vec<Self>, String> {
        let read = |text: &str| {
            let blame = |fault: &str| format!("blocked {} {fault}", quoted(text));
            let (size, position) = text.split_once('@').unwrap_or((text, ""));
            let has_commas = dimensions > 1 && split_sides(position).count() == 1;
            let corner = split_sides(position).flat_map(|part| part.split(move |c| has_commas && c == ','));
            let parts: Vec<&str> = split_sides(size).chain(corner).filter(|_| !position.is_empty()).collect();
            if (split_sides(size).count(), parts.len()) != (dimensions, 2 * dimensions) {
                return Err(blame(&format!("is not a {dimensions}D size and position, as 100x80@500,300 is in 2D")));
            }
            let measure = |part: &str| Measure::parse(part, notation).map_err(|flaw| flawed("blocked", part, flaw));
            let unit = parts.iter().rev().find_map(|part| measure(part).ok()?.unit).or(unit);
            let all = parts.into_iter().map(|part| lengths.length("blocked", part, measure(part)?, unit));
            let mut size: Vec<Length> = all.collect::<Result<_, String>>()?;
            let position = size.split_off(dimensions);
            (!size.contains(&Length::ZERO))
                .then_some(Self { size, position })
                .ok_or_else(|| blame("has a side of zero"))
        };
        let lists = text.split([';', '\n']).map(|list| (list, list.matches('@').count() > 1));
        let boxes = lists.flat_map(|(list, has_many)| list.split(move |c: char| has_many && c.is_whitespace()));
        boxes.map(str::trim).filter(|text| !text.is_empty()).map(read).collect()
    }
}
