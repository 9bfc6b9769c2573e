//! What there is to draw of one bin.

use std::collections::HashMap;

use super::view::View;
use crate::model::item::Sides;
use crate::model::problem::Problem;
use crate::model::solution::{Cut, Layout, Region};
use crate::units::Scale;

pub(super) const INK: &str = "#2f3b4a";
pub(super) const EMPTY: &str = "#f1f3f6";
pub(super) const CUT: &str = "#c0262d";
pub(super) const DOOR: &str = "#1c6fd1";
const BLOCKED: &str = "#5d6673";
pub(super) const AXES: [&str; 3] = ["x", "y", "z"];
const COLOURS: [&str; 10] =
    ["#8ecae6", "#ffcf7d", "#a7d8a0", "#f4a9a0", "#c3b1e1", "#7fd1c7", "#f7b6d2", "#d9e38b", "#a3b8ef", "#e6be9a"];
/// The most blocked boxes that are drawn in one bin.
const MAX_BLOCKED: usize = 200;
const MAX_ID_CHARACTERS: usize = 100;

/// The bands and the grain of a part, as it lies.
#[derive(Clone, Copy, Default)]
pub struct Finish {
    /// The kind of band at the near and the far end of x, and then of y.
    pub bands: [Option<usize>; 4],
    /// The axis along which the grain runs.
    pub grain: Option<usize>,
}

/// Gives items with one id one colour.
#[derive(Default)]
pub struct Palette(HashMap<String, &'static str>);

impl Palette {
    pub fn colour(&mut self, id: &str) -> &'static str {
        let unused = COLOURS[self.0.len() % COLOURS.len()];
        self.0.entry(short(id)).or_insert(unused)
    }
}

pub(super) fn short(id: &str) -> String {
    id.chars().take(MAX_ID_CHARACTERS).collect()
}

#[derive(Default)]
pub(super) struct Shape {
    pub(super) id: String,
    /// Stands for the id where that has no room.
    pub(super) tag: String,
    /// The step of the work in which it is placed, from 0.
    pub(super) step: usize,
    pub(super) position: Sides,
    pub(super) size: Sides,
    pub(super) colour: &'static str,
    pub(super) finish: Finish,
}

impl Shape {
    pub(super) fn new(id: &str, position: Sides, size: Sides, palette: &mut Palette) -> Self {
        Self { id: short(id), position, size, colour: palette.colour(id), ..Self::default() }
    }

    /// What a viewer shows under the pointer.
    pub(super) fn title(&self, dimensions: usize, scale: Scale) -> String {
        let position = scale.sides_text(&self.position[..dimensions]).replace('x', ", ");
        format!("{}: {} at ({position})", self.id, scale.sides_text(&self.size[..dimensions]))
    }
}

/// One bin, with its items in loading order.
#[derive(Default)]
pub struct Scene {
    pub(super) size: Vec<u32>,
    pub(super) open: Vec<usize>,
    pub(super) shapes: Vec<Shape>,
    pub(super) cuts: Vec<Cut>,
    pub(super) offcuts: Vec<Region>,
    /// The parts of the blocked boxes that lie in the bin.
    pub(super) blocked: Vec<Shape>,
    /// The axis at whose far end a door is to be marked.
    pub door: Option<usize>,
    /// What is left of a sheet or a bar that is trimmed.
    pub(super) within_trim: Option<Region>,
    /// The axis along which a sheet's grain runs.
    pub grain: Option<usize>,
    /// The cuts that show a number, with that.
    pub numbers: Vec<(usize, usize)>,
}

impl Scene {
    /// The first `most` items of a layout, with its cuts and offcuts if that is all of them. `id` names a kind.
    pub fn new(
        problem: &Problem,
        layout: &Layout,
        most: usize,
        id: &dyn Fn(usize) -> String,
        palette: &mut Palette,
    ) -> Self {
        let stock = &problem.stock[layout.stock];
        let shapes = layout.items.iter().take(most).map(|at| Shape::new(&id(at.kind), at.position, at.size, palette));
        let (cuts, offcuts) =
            if layout.items.len() <= most { (layout.cuts.clone(), layout.offcuts.clone()) } else { Default::default() };
        let size = layout.size[..stock.size.len()].to_vec();
        let clipped = |&Region { position, size: own }: &Region| {
            let size: Sides =
                std::array::from_fn(|axis| own[axis].min(layout.size[axis].saturating_sub(position[axis])));
            let shape = Shape { id: "blocked".into(), position, size, colour: BLOCKED, ..Shape::default() };
            Some(shape).filter(|_| !size[..stock.size.len()].contains(&0))
        };
        let blocked = stock.blocked.iter().filter_map(clipped).take(MAX_BLOCKED).collect();
        let mut inner = Region { position: Sides::default(), size: layout.size };
        for (axis, side) in size.iter().enumerate() {
            let [near, far] = stock.border(&problem.rules, axis);
            (inner.position[axis], inner.size[axis]) = (near, side.saturating_sub(near).saturating_sub(far));
        }
        let is_trimmed = inner.size != layout.size && !(layout.cuts.is_empty() && stock.trim.is_empty());
        let (open, shapes, within_trim) = (stock.open.clone(), shapes.collect(), is_trimmed.then_some(inner));
        Self { size, open, shapes, cuts, offcuts, blocked, within_trim, ..Self::default() }
    }

    /// Gives each item, in order, its bands and its grain.
    pub fn finish(&mut self, finishes: impl Iterator<Item = Finish>) {
        self.shapes.iter_mut().zip(finishes).for_each(|(shape, finish)| shape.finish = finish);
    }

    /// Gives each item, in order, a mark to show where its id has no room, and its step.
    pub fn tag(&mut self, tags: impl Iterator<Item = (String, usize)>) {
        self.shapes.iter_mut().zip(tags).for_each(|(shape, tag)| (shape.tag, shape.step) = tag);
    }

    /// Such as `1024 × 780 px, open along y`.
    pub fn describe(&self, view: &View) -> String {
        let open: Vec<&str> = self.open.iter().filter_map(|&axis| AXES.get(axis).copied()).collect();
        let remark = if open.is_empty() { String::new() } else { format!(", open along {}", open.join(" and ")) };
        view.size(&self.size) + &remark
    }
}
