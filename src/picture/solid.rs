//! Boxes in isometric view, from the corner opposite the origin.

use std::fmt::{self, Write};

use super::scene::{AXES, DOOR, EMPTY, INK, Scene, Shape};
use super::view::View;
use super::words::Text;
use crate::model::options::DEFAULT_UP_AXIS;

/// cos 30°.
const ACROSS: f64 = 0.866_025_403_784_438_6;
/// How much darker the face across each direction is drawn.
const SHADES: [f64; 3] = [0.24, 0.0, 0.11];

/// Lengths to the right, upwards and to the left.
type Point = [f64; 3];

/// The width and the height of a bin's drawing, in steps.
pub(super) fn extent(bin: &[u32], view: &View) -> (f64, f64) {
    let [right, up, left] = point(bin, view);
    ((right + left) * ACROSS, up + (right + left) / 2.0)
}

/// Draws one bin. `zoom` is pixels a step. If it `is_detailed`, each box has its tag and its step.
pub(super) fn draw(scene: &Scene, view: &View, zoom: f64, is_detailed: bool, svg: &mut String) -> fmt::Result {
    let size = point(&scene.size, view);
    let project = |[x, y, z]: Point| ((size[2] + x - z) * ACROSS * zoom, (size[1] - y + (x + z) / 2.0) * zoom);
    // The outline of the face across `axis` at `level`, of the box between two corners.
    let face = |near: Point, far: Point, axis: usize, level: f64| -> String {
        let corners = [(near, near), (far, near), (far, far), (near, far)].map(|(first, second)| {
            let mut corner = [level; 3];
            corner[(axis + 1) % 3] = first[(axis + 1) % 3];
            corner[(axis + 2) % 3] = second[(axis + 2) % 3];
            let (x, y) = project(corner);
            format!("{x:.2} {y:.2}")
        });
        format!("M{}z", corners.join(" "))
    };
    let walls: String = (0..3).map(|axis| face([0.0; 3], size, axis, 0.0)).collect();
    write!(svg, r#"<g stroke="{INK}" stroke-width="0.5" stroke-linejoin="round">"#)?;
    writeln!(svg, r#"<path d="{walls}" fill="{EMPTY}"/>"#)?;
    let shapes: Vec<&Shape> = scene.shapes.iter().chain(&scene.blocked).collect();
    for order in back_to_front(&shapes) {
        let (shape, is_item) = (shapes[order], order < scene.shapes.len());
        let (near, sides) = (point(&shape.position, view), point(&shape.size, view));
        let far: Point = std::array::from_fn(|axis| near[axis] + sides[axis]);
        match (is_item, is_detailed) {
            (false, _) => write!(svg, r#"<g class="blocked">"#),
            (true, true) => write!(svg, r#"<g data-order="{}">"#, shape.step),
            (true, false) => write!(svg, "<g>"),
        }?;
        write!(svg, "<title>{}</title>", Text(&shape.title(3, view.scale)))?;
        for (axis, shade) in SHADES.into_iter().enumerate() {
            write!(svg, r#"<path d="{}" fill="{}"/>"#, face(near, far, axis, far[axis]), darker(shape.colour, shade))?;
        }
        let font_size = (sides[0].min(sides[2]) * zoom / 2.0).min(13.0);
        if is_item && is_detailed && font_size >= 6.0 {
            let (x, y) = project([near[0] + sides[0] / 2.0, far[1], near[2] + sides[2] / 2.0]);
            write!(svg, r#"<text x="{x:.1}" y="{:.1}" font-size="{font_size:.1}" "#, y + 0.35 * font_size)?;
            write!(svg, r#"stroke="none" text-anchor="middle">{}</text>"#, Text(&shape.tag))?;
        }
        writeln!(svg, "</g>")?;
    }
    for (direction, axis) in axes(view).into_iter().enumerate() {
        if scene.open.contains(&axis) {
            let end = face([0.0; 3], size, direction, size[direction]);
            writeln!(svg, r#"<path class="open" d="{end}" fill="none" stroke-width="1" stroke-dasharray="5 5"/>"#)?;
        }
        if scene.door == Some(axis) {
            let frame = face([0.0; 3], size, direction, size[direction]);
            writeln!(svg, r#"<path class="door" d="{frame}" fill="none" stroke="{DOOR}" stroke-width="2"/>"#)?;
            // The word lies on the ground before the sill.
            let (x, y) =
                project([0, 1, 2].map(|it| size[it] * if it == direction { 1.0 } else { [0.5, 0.0, 0.5][it] }));
            let turn = if direction == 0 { -30 } else { 30 };
            write!(svg, r#"<text transform="translate({x:.1} {y:.1}) rotate({turn})" y="14" font-size="12" "#)?;
            writeln!(svg, r#"font-weight="bold" fill="{DOOR}" stroke="none" text-anchor="middle">DOOR</text>"#)?;
        }
        let (x, y) = project(std::array::from_fn(|other| if other == direction { size[other] } else { 0.0 }));
        let (x, y, arrow) = [(x + 5.0, y + 8.0, ""), (x + 14.0, y + 1.0, " ↑"), (x - 5.0, y + 8.0, "")][direction];
        write!(svg, r#"<text x="{x:.1}" y="{y:.1}" font-size="10" stroke="none" text-anchor="middle">"#)?;
        writeln!(svg, "{}{arrow}</text>", AXES[axis])?;
    }
    writeln!(svg, "</g>")
}

/// The axes that run to the right, upwards and to the left. They are turned, and never mirrored.
fn axes(view: &View) -> [usize; 3] {
    let up = view.up_axis.unwrap_or(DEFAULT_UP_AXIS);
    [(up + 2) % 3, up, (up + 1) % 3]
}

fn point(lengths: &[u32], view: &View) -> Point {
    axes(view).map(|axis| lengths[axis].into())
}

fn darker(colour: &str, shade: f64) -> String {
    let [_, channels @ ..]: [u8; 4] = u32::from_str_radix(&colour[1..], 16).unwrap_or(0).to_be_bytes();
    let [red, green, blue] = channels.map(|channel| (f64::from(channel) * (1.0 - shade)) as u8);
    format!("#{red:02x}{green:02x}{blue:02x}")
}

/// Each box after those that it hides. Boxes that hide each other in a ring have no such order, and
/// one of them is drawn too early.
fn back_to_front(shapes: &[&Shape]) -> Vec<usize> {
    let mut order = Vec::new();
    let mut seen = vec![false; shapes.len()];
    for root in 0..shapes.len() {
        // A box, and the first box that it has yet to be compared with.
        let mut path: Vec<(usize, usize)> = if seen[root] { Vec::new() } else { vec![(root, 0)] };
        while let Some((front, from)) = path.pop() {
            seen[front] = true;
            match (from..shapes.len()).find(|&back| !seen[back] && hides(shapes[front], shapes[back])) {
                Some(back) => path.extend([(front, back + 1), (back, 0)]),
                None => order.push(front),
            }
        }
    }
    order
}

/// Whether a line of sight, which runs along (1, 1, 1), meets `front` before `back`.
fn hides(front: &Shape, back: &Shape) -> bool {
    // `back` meets `front` on an axis when it is moved by more than the first and less than the second.
    let shifts = |axis: usize| -> (i64, i64) {
        let apart = i64::from(front.position[axis]) - i64::from(back.position[axis]);
        (apart - i64::from(back.size[axis]), apart + i64::from(front.size[axis]))
    };
    let (least, most): (i64, i64) =
        (0..3).map(shifts).fold((0, i64::MAX), |all, one| (all.0.max(one.0), all.1.min(one.1)));
    least < most
}
