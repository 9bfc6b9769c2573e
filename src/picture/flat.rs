//! Rectangles, with the origin at the top left or on the floor, and segments as bars.

use std::fmt::{self, Write};

use super::area::{Area, label};
use super::marks;
use super::scene::{CUT, EMPTY, INK, Scene};
use super::view::View;
use super::words::Text;
use crate::model::item::Sides;
use crate::model::solution::{Cut, Region};

/// Lengths in pixels.
pub(super) const BAR_HEIGHT: f64 = 28.0;
const OFFCUT: &str = "#2e7d4f";
const TRIM: &str = "#b9c0ca";

/// Draws one bin. `zoom` is pixels a step. A plan to work from `is_detailed`, with letters and sizes.
pub(super) fn draw(scene: &Scene, view: &View, zoom: f64, is_detailed: bool, svg: &mut String) -> fmt::Result {
    let dimensions = scene.size.len();
    let area = |position: &[u32], size: &[u32]| {
        let pixels = |steps: u32| f64::from(steps) * zoom;
        let (y, height) = match dimensions {
            1 => (0.0, BAR_HEIGHT),
            _ if view.up_axis == Some(1) => (pixels(scene.size[1]) - pixels(position[1] + size[1]), pixels(size[1])),
            _ => (pixels(position[1]), pixels(size[1])),
        };
        Area { x: pixels(position[0]), y, width: pixels(size[0]), height }
    };
    let size_text = |size: &Sides| view.lengths(&size[..dimensions], " × ");
    let bin = area(&[0; 2], &scene.size);
    writeln!(svg, r#"<rect {bin} fill="{EMPTY}" stroke="{INK}"/>"#)?;
    if let Some(Region { position, size }) = &scene.within_trim {
        writeln!(svg, r#"<rect class="trim" {bin} fill="{TRIM}"><title>trim</title></rect>"#)?;
        writeln!(svg, r#"<rect {} fill="{EMPTY}"/><rect {bin} fill="none" stroke="{INK}"/>"#, area(position, size))?;
    }
    let mut labels: Vec<Area> = scene.grain.map(|axis| marks::sheet_grain(bin, axis, svg)).into_iter().collect();
    for Region { position, size } in &scene.offcuts {
        let (area, size) = (area(position, size), size_text(size));
        write!(svg, r##"<rect class="offcut" {area} fill="#fff" stroke="{OFFCUT}" stroke-dasharray="2 2">"##)?;
        writeln!(svg, "<title>offcut: {size}</title></rect>")?;
        labels.extend(label(area, &[&["offcut", &size], &[&size]], OFFCUT, svg)?);
    }
    for shape in &scene.blocked {
        let area = area(&shape.position, &shape.size);
        write!(svg, r#"<rect class="blocked" {area} fill="{}" stroke="{INK}">"#, shape.colour)?;
        writeln!(svg, "<title>{}</title></rect>", shape.title(dimensions, view.scale))?;
        labels.extend(label(area, &[&[&shape.id], &["×"]], "#fff", svg)?);
    }
    for shape in &scene.shapes {
        let area = area(&shape.position, &shape.size);
        // The outline must not hide a small item.
        let outline = (area.width.min(area.height) / 12.0).min(0.7);
        if is_detailed {
            write!(svg, r#"<g data-order="{}">"#, shape.step)?;
        }
        write!(svg, r#"<rect {area} fill="{}" stroke="{INK}" stroke-width="{outline:.2}">"#, shape.colour)?;
        writeln!(svg, "<title>{}</title></rect>", Text(&shape.title(dimensions, view.scale)))?;
        let area = marks::finish(area, &shape.finish, view.up_axis == Some(1), svg);
        if is_detailed {
            let (id, size) = (shape.id.as_str(), size_text(&shape.size));
            let (name, tag) = (format!("{}: {id}", shape.tag), shape.tag.as_str());
            let line = format!("{name} · {size}");
            labels.extend(label(area, &[&[&name, &size], &[&line], &[&name], &[tag, &size], &[tag]], INK, svg)?);
            svg.push_str("</g>");
        } else {
            label(area, &[&[&shape.id]], INK, svg)?;
        }
    }
    let lines: Vec<Area> = scene.cuts.iter().map(|cut| blade(cut, area, zoom)).collect();
    if !lines.is_empty() {
        let path: String = lines.iter().map(Area::path).collect();
        writeln!(svg, r#"<path class="cuts" d="{path}" stroke="{CUT}" pointer-events="none"/>"#)?;
    }
    for &axis in &scene.open {
        let edge = match axis {
            0 => Area { x: bin.width, width: 0.0, ..bin },
            _ => Area { y: if view.up_axis == Some(1) { 0.0 } else { bin.height }, height: 0.0, ..bin },
        };
        let path = edge.path();
        writeln!(svg, r##"<path class="open" d="{path}" stroke="#fff" stroke-width="2.5" stroke-dasharray="5 5"/>"##)?;
    }
    marks::number_cuts(scene.numbers.iter().map(|&(cut, number)| (lines[cut], number)), labels, dimensions == 1, svg)
}

/// The middle of a cut's kerf, as an area of no width or no height.
fn blade(cut: &Cut, area: impl Fn(&[u32], &[u32]) -> Area, zoom: f64) -> Area {
    let Region { mut position, mut size } = cut.region;
    (position[cut.axis], size[cut.axis]) = (cut.position, cut.kerf);
    let (kerf, half) = (area(&position, &size), f64::from(cut.kerf) * zoom / 2.0);
    if cut.axis == 0 {
        Area { x: kerf.x + half, width: 0.0, ..kerf }
    } else {
        Area { y: kerf.y + half, height: 0.0, ..kerf }
    }
}
