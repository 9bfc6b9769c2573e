//! Rectangles, with the origin at the top left or on the floor, and segments as bars.

use std::fmt::{self, Write};

use super::scene::{EMPTY, INK, Scene, View};
use super::words::Text;
use crate::model::item::Sides;
use crate::model::solution::{Cut, Region};

/// Lengths in pixels.
pub(super) const BAR_HEIGHT: f64 = 28.0;
const BADGE_RADIUS: f64 = 8.0;
/// The least and the greatest font size of a label.
const LABEL_SIZES: (f64, f64) = (7.0, 13.0);
/// A character's width, as a share of the font size.
const CHARACTER_WIDTH: f64 = 0.62;
/// More numbers than this would hide the parts.
const MAX_NUMBERED_CUTS: usize = 150;
const CUT: &str = "#c0262d";
const OFFCUT: &str = "#2e7d4f";

/// A rectangle in pixels.
#[derive(Clone, Copy)]
pub(super) struct Area {
    pub(super) x: f64,
    pub(super) y: f64,
    pub(super) width: f64,
    pub(super) height: f64,
}

impl Area {
    pub(super) fn around(x: f64, y: f64, width: f64, height: f64) -> Self {
        Self { x: x - width / 2.0, y: y - height / 2.0, width, height }
    }

    fn overlap(&self, other: &Self) -> f64 {
        let across = (self.x + self.width).min(other.x + other.width) - self.x.max(other.x);
        let down = (self.y + self.height).min(other.y + other.height) - self.y.max(other.y);
        across.max(0.0) * down.max(0.0)
    }
}

impl fmt::Display for Area {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { x, y, width, height } = self;
        write!(formatter, r#"x="{x:.2}" y="{y:.2}" width="{width:.2}" height="{height:.2}""#)
    }
}

/// Draws one bin. `zoom` is pixels a step. A plan to work from `is_detailed`, with sizes and numbered cuts.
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
    let size_text = |size: &Sides| view.scale.labels(&size[..dimensions], " × ");
    let bin = area(&[0; 2], &scene.size);
    writeln!(svg, r#"<rect {bin} fill="{EMPTY}" stroke="{INK}"/>"#)?;
    let mut labels = Vec::new();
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
        let path: String = lines.iter().map(line_path).collect();
        writeln!(svg, r#"<path class="cuts" d="{path}" stroke="{CUT}" pointer-events="none"/>"#)?;
    }
    for &axis in &scene.open {
        let edge = match axis {
            0 => Area { x: bin.width, width: 0.0, ..bin },
            _ => Area { y: if view.up_axis == Some(1) { 0.0 } else { bin.height }, height: 0.0, ..bin },
        };
        let path = line_path(&edge);
        writeln!(svg, r##"<path class="open" d="{path}" stroke="#fff" stroke-width="2.5" stroke-dasharray="5 5"/>"##)?;
    }
    if is_detailed && lines.len() <= MAX_NUMBERED_CUTS { number_cuts(&lines, labels, dimensions, svg) } else { Ok(()) }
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

fn line_path(line: &Area) -> String {
    format!("M{:.2} {:.2}l{:.2} {:.2}", line.x, line.y, line.width, line.height)
}

/// Puts each number on its cut, where it hides the least of what is `taken`. A bar has them above and below.
fn number_cuts(lines: &[Area], mut taken: Vec<Area>, dimensions: usize, svg: &mut String) -> fmt::Result {
    let along = [0.25, 0.75, 0.5, 0.38, 0.62, 0.15, 0.85, 0.07, 0.93];
    let shares: &[f64] = if dimensions == 1 { &[-0.3, 1.3] } else { &along };
    for (number, line) in (1..).zip(lines) {
        let spot = |share: &f64| (line.x + share * line.width, line.y + share * line.height);
        let badge = |(x, y): (f64, f64)| Area::around(x, y, 2.0 * BADGE_RADIUS, 2.0 * BADGE_RADIUS);
        let hidden = |spot: &(f64, f64)| taken.iter().map(|area| area.overlap(&badge(*spot))).sum::<f64>() as u64;
        let (x, y) = shares.iter().map(spot).min_by_key(hidden).unwrap_or_default();
        taken.push(badge((x, y)));
        write!(svg, r##"<circle cx="{x:.1}" cy="{y:.1}" r="{BADGE_RADIUS}" fill="#fff" stroke="{CUT}"/>"##)?;
        let (y, size) = (y + 3.2, if number < 100 { 9 } else { 7 });
        writeln!(
            svg,
            r#"<text x="{x:.1}" y="{y:.1}" font-size="{size}" text-anchor="middle" fill="{CUT}">{number}</text>"#
        )?;
    }
    Ok(())
}

/// Writes the first of the `choices` of lines that has room in the area, lying or standing, and says what it covers.
pub(super) fn label(
    area: Area,
    choices: &[&[&str]],
    colour: &str,
    svg: &mut String,
) -> Result<Option<Area>, fmt::Error> {
    let Area { x, y, width, height } = area;
    for lines in choices {
        let characters = lines.iter().map(|line| line.chars().count()).max().unwrap_or(0).max(1) as f64;
        let font_size = |along: f64, across: f64| {
            ((along - 4.0) / (CHARACTER_WIDTH * characters)).min(across * 0.75 / lines.len() as f64).min(LABEL_SIZES.1)
        };
        let stands = font_size(height, width) > font_size(width, height) * 1.3;
        let (size, turn) =
            if stands { (font_size(height, width), " rotate(-90)") } else { (font_size(width, height), "") };
        if size < LABEL_SIZES.0 {
            continue;
        }
        let (x, y) = (x + width / 2.0, y + height / 2.0);
        for (index, line) in lines.iter().enumerate() {
            let drop = size * (0.35 + 1.15 * (index as f64 - (lines.len() - 1) as f64 / 2.0));
            write!(svg, r#"<text transform="translate({x:.1} {y:.1}){turn}" y="{drop:.1}" font-size="{size:.1}" "#)?;
            writeln!(svg, r#"fill="{colour}" text-anchor="middle" pointer-events="none">{}</text>"#, Text(line))?;
        }
        let (along, across) = (size * CHARACTER_WIDTH * characters, size * 1.15 * lines.len() as f64);
        return Ok(Some(if stands { Area::around(x, y, across, along) } else { Area::around(x, y, along, across) }));
    }
    Ok(None)
}
