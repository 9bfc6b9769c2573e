//! A load seen squarely: from the side and from above, with its long side across the page and any door at the right.

use std::fmt::{self, Write};
use std::ops::Range;

use super::area::{Area, label};
use super::scene::{DOOR, EMPTY, INK, Scene, Shape};

const CENTRE: &str = "#c0262d";
/// Lengths in pixels.
const RIM: f64 = 18.0;

/// One way to look at a bin.
struct Sight<'a> {
    scene: &'a Scene,
    /// The axis that runs to the right, and the one that runs along the page, with whether that is upwards.
    right: usize,
    rising: (usize, bool),
    /// Pixels a step.
    zoom: f64,
}

impl<'a> Sight<'a> {
    /// `axes` run along, across and up. The view is turned, and never mirrored.
    fn from_above(scene: &'a Scene, [along, across, up]: [usize; 3], zoom: f64) -> Self {
        Self { scene, right: along, rising: (across, (up + 1) % 3 == along), zoom }
    }

    fn area(&self, position: &[u32], size: &[u32]) -> Area {
        let (pixels, (axis, is_upwards)) = (|steps: u32| f64::from(steps) * self.zoom, self.rising);
        let top = if is_upwards { self.scene.size[axis] - position[axis] - size[axis] } else { position[axis] };
        Area {
            x: pixels(position[self.right]),
            y: pixels(top),
            width: pixels(size[self.right]),
            height: pixels(size[axis]),
        }
    }

    /// Opens an `svg` element with the empty bin in it, and its door.
    fn open(&self, rim: f64, svg: &mut String) -> Result<Area, fmt::Error> {
        let bin = self.area(&[0; 3], &self.scene.size);
        let (width, height) = (bin.width + 2.0 * rim, bin.height + 2.0 * rim);
        write!(svg, r#"<svg viewBox="-{rim} -{rim} {width:.1} {height:.1}" width="{width:.0}" fill="{INK}">"#)?;
        write!(svg, r#"<rect {bin} fill="{EMPTY}" stroke="{INK}"/>"#)?;
        if self.scene.door.is_some() {
            let (x, height) = (bin.width + 1.5, bin.height);
            write!(svg, r#"<path class="door" d="M{x:.1} 0v{height:.1}" stroke="{DOOR}" stroke-width="3"/>"#)?;
        }
        Ok(bin)
    }

    /// The whole load, with the `nearest` shapes drawn last.
    fn draw(&self, title: &str, nearest: impl Fn(&Shape) -> i64, centre: &[f64], svg: &mut String) -> fmt::Result {
        let bin = self.open(RIM, svg)?;
        write!(svg, r#"<text x="8" y="-5" font-size="11">{title}</text>"#)?;
        let floor = if self.rising.1 { bin.height + 10.0 } else { -2.0 };
        write!(svg, r#"<text x="-8" y="{floor:.1}" font-size="10">0</text>"#)?;
        if self.scene.door.is_some() {
            let (x, y) = (bin.width + 15.0, bin.height / 2.0);
            write!(svg, r#"<text transform="translate({x:.1} {y:.1}) rotate(-90)" font-size="12" "#)?;
            write!(svg, r#"font-weight="bold" fill="{DOOR}" text-anchor="middle">DOOR</text>"#)?;
        }
        let items = self.scene.shapes.iter().map(|shape| (shape, format!(r#"data-order="{}""#, shape.step)));
        let blocked = self.scene.blocked.iter().map(|shape| (shape, r#"class="blocked""#.into()));
        let mut shapes: Vec<(&Shape, String)> = items.chain(blocked).collect();
        shapes.sort_by_key(|(shape, _)| nearest(shape));
        for (shape, role) in shapes {
            let area = self.area(&shape.position, &shape.size);
            write!(svg, r#"<g {role}><rect {area} fill="{}" stroke="{INK}" stroke-width="0.5"/>"#, shape.colour)?;
            // In a square, no letter is laid on its side.
            let side = area.width.min(area.height);
            label(
                Area::around(area.x + area.width / 2.0, area.y + area.height / 2.0, side, side),
                &[&[&shape.tag]],
                INK,
                svg,
            )?;
            svg.push_str("</g>");
        }
        let (x, y) = (centre[self.right] * self.zoom, centre[self.rising.0] * self.zoom);
        let (y, middle) = (if self.rising.1 { bin.height - y } else { y }, bin.width / 2.0);
        write!(svg, r#"<path d="M{middle:.1} 0v{:.1}" stroke="{CENTRE}" stroke-dasharray="2 4"/>"#, bin.height + 5.0)?;
        write!(svg, r#"<g class="centre" transform="translate({x:.1} {y:.1})" stroke="{CENTRE}">"#)?;
        writeln!(svg, r##"<circle r="6" fill="#fff"/><path d="M0 -6v12M-6 0h12" stroke-width="1.5"/></g></svg>"##)
    }
}

/// A load from the side and, if it has three dimensions, from above, with its `centre` of gravity. `axes` run along,
/// across and up. The two `svg` elements have one scale, and fit in so many pixels together.
pub fn elevations(scene: &Scene, axes: [usize; 3], centre: &[f64], (width, height): (f64, f64)) -> String {
    let ([along, across, up], side) = (axes, |axis: usize| f64::from(scene.size.get(axis).copied().unwrap_or(0)));
    let zoom = (width / side(along)).min(height / (side(up) + side(across)));
    let (above, mut svg) = (Sight::from_above(scene, axes, zoom), String::new());
    // The side is the one at the foot of the view from above.
    let nearest = |shape: &Shape| i64::from(shape.position[across]) * if above.rising.1 { -1 } else { 1 };
    let mut drawn = Sight { rising: (up, true), ..above }.draw("From the side", nearest, centre, &mut svg);
    if scene.size.len() == 3 {
        drawn = drawn.and(above.draw("From above", |shape| shape.position[up].into(), centre, &mut svg));
    }
    drawn.expect("a string takes any text");
    svg
}

/// Where the boxes of one `step` go, from above and in so many pixels. Of the `earlier` boxes, those that reach the
/// step's level are grey.
pub fn step_from_above(
    scene: &Scene,
    axes: [usize; 3],
    earlier: usize,
    step: Range<usize>,
    (width, height): (f64, f64),
) -> String {
    let [along, across, up] = axes;
    let zoom = (width / f64::from(scene.size[along])).min(height / f64::from(scene.size[across]));
    let (sight, own, mut svg) = (Sight::from_above(scene, axes, zoom), &scene.shapes[step.clone()], String::new());
    let level = own.iter().map(|shape| shape.position[up]).min().unwrap_or(0);
    let outline = |shape: &Shape| {
        let Area { x, y, width, height } = sight.area(&shape.position, &shape.size);
        format!("M{x:.1} {y:.1}h{width:.1}v{height:.1}h-{width:.1}z")
    };
    let before = scene.shapes[..step.start].iter().rev().take(earlier).chain(&scene.blocked);
    let before: String = before.filter(|it| it.position[up] + it.size[up] >= level).map(outline).collect();
    let (colour, own) = (own[0].colour, own.iter().map(outline).collect::<String>());
    sight.open(3.0, &mut svg).expect("a string takes any text");
    format!(
        r##"{svg}<path d="{before}" fill="#d3d8df" stroke="#7d8794" stroke-width="0.5"/><path d="{own}" fill="{colour}" stroke="{INK}"/></svg>"##
    )
}
