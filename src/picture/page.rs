//! A picture of the first bins of a packing.

use std::fmt::{self, Write};
use std::io;

use super::scene::{AXES, INK, Palette, Scene, Shape, short};
use super::view::View;
use super::words::{Text, bin_numbers, counted, describe};
use super::{flat, marks, solid};
use crate::model::item::Placement;
use crate::model::solution::LeftOut;
use crate::model::summary::Summary;

pub const MAX_DIMENSIONS: usize = 3;
const MAX_PANELS: usize = 100;
const MAX_ITEMS: usize = 20_000;
/// Boxes are put in order by comparing every pair.
const MAX_BOXES: usize = 4_000;
/// How many kinds of left-out item are named.
const MAX_LISTED: usize = 10;

/// Lengths in pixels.
const PAGE_WIDTH: f64 = 960.0;
const GAP: f64 = 20.0;
/// What a figure has around its bin, on both sides together.
pub const RIM: f64 = 2.0 * GAP;
const LINE_HEIGHT: f64 = 20.0;

/// One bin to work from, as an `svg` element of at most this many pixels, and a rim. `longest` is a length that must
/// fit across it too, so that bars of several figures have one scale.
pub fn figure(scene: &Scene, view: &View, longest: u32, (width, height): (f64, f64)) -> String {
    let (across, down) = extent(scene, view);
    let zoom = (width / across.max(longest.into())).min(height / down);
    let (width, height) = (across.max(longest.into()) * zoom + RIM, pixel_height(down, zoom) + RIM);
    let mut svg = format!(r#"<svg viewBox="-{GAP} -{GAP} {width:.1} {height:.1}" width="{width:.0}" fill="{INK}">"#);
    draw_scene(scene, view, zoom, true, &mut svg).expect("a string takes any text");
    svg + "</svg>"
}

/// The bins that will be drawn, gathered as items are placed or as layouts are added.
pub struct Picture {
    view: View,
    palette: Palette,
    panels: Vec<Panel>,
    /// How many items the panels have, and how many they stand for.
    shapes: usize,
    items_shown: u64,
    bands: Vec<String>,
    left_out: Vec<String>,
    items_left_out: u64,
}

#[derive(Default)]
struct Panel {
    scene: Scene,
    first_bin: u64,
    repeats: u64,
    /// What its stock is called, and made of.
    name: String,
}

impl Picture {
    pub fn new(view: View) -> Self {
        let (palette, panels, bands, left_out) = Default::default();
        Self { view, palette, panels, shapes: 0, items_shown: 0, bands, left_out, items_left_out: 0 }
    }

    /// Adds one item of a stream.
    #[inline]
    pub fn add(&mut self, id: &str, placement: &Placement, bin_size: &[u32], material: &str) {
        if placement.bin >= MAX_PANELS as u64 || self.room(bin_size.len()) == 0 {
            return;
        }
        let bin = placement.bin as usize;
        self.panels.resize_with(self.panels.len().max(bin + 1), Panel::default);
        let panel = &mut self.panels[bin];
        if panel.repeats == 0 {
            (panel.first_bin, panel.repeats) = (placement.bin, 1);
            (panel.scene.size, panel.name) = (bin_size.to_vec(), short(material));
        }
        panel.scene.shapes.push(Shape::new(id, placement.position, placement.size, &mut self.palette));
        self.shapes += 1;
        self.items_shown += 1;
    }

    /// Adds a layout once, if there is room. `scene` gives up to so many of its items, and `name` is that of its stock.
    pub fn add_layout(
        &mut self,
        (first_bin, repeats): (u64, u64),
        dimensions: usize,
        name: &str,
        scene: impl FnOnce(usize, &mut Palette) -> Scene,
    ) {
        if self.panels.len() < MAX_PANELS && self.room(dimensions) > 0 {
            let scene = scene(self.room(dimensions), &mut self.palette);
            self.shapes += scene.shapes.len();
            self.items_shown += scene.shapes.len() as u64 * repeats;
            self.panels.push(Panel { scene, first_bin, repeats, name: short(name) });
        }
    }

    /// Names the next kind of band in the key.
    pub fn add_band(&mut self, name: &str) {
        self.bands.extend((self.bands.len() < marks::BAND_STYLES).then(|| short(name)));
    }

    pub fn add_left_out(&mut self, id: &str, sides: &[u32], &LeftOut { count, reason, .. }: &LeftOut) {
        self.items_left_out += count;
        if self.left_out.len() <= MAX_LISTED {
            let (size, reason) = (self.view.size(sides), reason.name().replace('_', " "));
            self.left_out.push(format!("{count} × {}, {size}: {reason}", short(id)));
        }
    }

    /// What the picture does not show of a packing with these totals, if anything.
    fn omission(&self, summary: &Summary) -> Option<String> {
        (summary.items > self.items_shown).then(|| {
            let (items, bins) = (counted(summary.items, "item"), counted(summary.bins, "bin"));
            let drawn: u64 = self.panels.iter().map(|panel| panel.repeats).sum();
            format!("the picture shows only {} of {items}, in the first {drawn} of {bins}", self.items_shown)
        })
    }

    /// Writes it as SVG, and returns what it does not show.
    pub fn save(&self, summary: &Summary, is_optimal: bool, output: &mut dyn io::Write) -> io::Result<Vec<String>> {
        let mut svg = String::new();
        self.write(summary, is_optimal, &mut svg).expect("a string takes any text");
        output.write_all(svg.as_bytes()).map(|()| self.omission(summary).into_iter().collect())
    }

    fn room(&self, dimensions: usize) -> usize {
        (if dimensions == 3 { MAX_BOXES } else { MAX_ITEMS }) - self.shapes
    }

    fn write(&self, summary: &Summary, is_optimal: bool, svg: &mut String) -> fmt::Result {
        let panels: Vec<&Panel> = self.panels.iter().filter(|panel| panel.repeats > 0).collect();
        let extents = panels.iter().map(|panel| extent(&panel.scene, &self.view));
        let (across, down) = extents.fold((1.0, 0.0), |most: (f64, f64), one| (most.0.max(one.0), most.1.max(one.1)));
        // A grid that is wider than it is tall. All bins have one scale.
        let fewest = (panels.len() as f64 * down / across * 2.0).sqrt().round().clamp(1.0, 10.0) as usize;
        let columns = panels.len().div_ceil(panels.len().div_ceil(fewest).max(1)).max(1);
        let room = (PAGE_WIDTH - GAP) / columns as f64 - GAP;
        let zoom = (room / across).min(PAGE_WIDTH * 0.6 / down);

        let up = self.view.up_axis.map(|axis| format!("; {} is up", AXES[axis])).unwrap_or_default();
        let captions: Vec<String> =
            [describe(summary, is_optimal) + &up].into_iter().chain(self.omission(summary)).collect();
        let top = GAP + LINE_HEIGHT * captions.len() as f64;
        let pitch = pixel_height(down, zoom) + LINE_HEIGHT + GAP / 2.0;
        let key = top + pitch * panels.len().div_ceil(columns) as f64 + GAP;
        let bottom = key + LINE_HEIGHT * self.bands.len() as f64;
        let footer = self.footer();
        let height =
            (bottom + LINE_HEIGHT * footer.len() as f64 + if footer.is_empty() { 0.0 } else { GAP / 2.0 }).ceil();

        write!(svg, r#"<svg xmlns="http://www.w3.org/2000/svg" width="{PAGE_WIDTH}" height="{height}" "#)?;
        writeln!(svg, r#"viewBox="0 0 {PAGE_WIDTH} {height}" font-family="sans-serif" font-size="12" fill="{INK}">"#)?;
        writeln!(svg, r#"<path d="M0 0H{PAGE_WIDTH}V{height}H0z" fill="white"/>"#)?;
        for (lines, start, size) in [(&captions, GAP, 15), (&footer, bottom, 13)] {
            for (number, line) in (0..).zip(lines) {
                let y = start + 10.0 + LINE_HEIGHT * f64::from(number);
                writeln!(svg, r#"<text x="{GAP}" y="{y:.0}" font-size="{size}">{}</text>"#, Text(line))?;
            }
        }
        for (band, name) in self.bands.iter().enumerate() {
            let (x, y) = (GAP + 30.0, key + LINE_HEIGHT * band as f64 + 10.0);
            writeln!(
                svg,
                r#"{}<text x="{x}" y="{y:.0}">{}</text>"#,
                marks::band_sample(band, GAP, y - 4.0),
                Text(name)
            )?;
        }
        for (number, panel) in panels.into_iter().enumerate() {
            let x = GAP + (room + GAP) * (number % columns) as f64;
            let y = top + pitch * (number / columns) as f64 + LINE_HEIGHT + GAP / 2.0;
            writeln!(svg, r#"<g transform="translate({x:.1} {y:.1})">"#)?;
            let label = panel.label(&self.view, room);
            let tip = if label.contains(&panel.name) {
                String::new()
            } else {
                format!("<title>{}</title>", Text(&panel.name))
            };
            writeln!(svg, r#"<text y="-8">{}{tip}</text>"#, Text(&label))?;
            draw_scene(&panel.scene, &self.view, zoom, false, svg)?;
            writeln!(svg, "</g>")?;
        }
        writeln!(svg, "</svg>")
    }

    fn footer(&self) -> Vec<String> {
        let heading = (self.items_left_out > 0).then(|| format!("{} left out:", counted(self.items_left_out, "item")));
        let more = (self.left_out.len() > MAX_LISTED).then(|| "and more".to_owned());
        heading.into_iter().chain(self.left_out.iter().take(MAX_LISTED).cloned()).chain(more).collect()
    }
}

impl Panel {
    /// As much as fits in so many pixels.
    fn label(&self, view: &View, room: f64) -> String {
        let mut label = bin_numbers("bin", self.first_bin, self.repeats);
        for part in [&self.name, &self.scene.describe(view)].into_iter().filter(|part| !part.is_empty()) {
            if 6.5 * (label.chars().count() + 3 + part.chars().count()) as f64 <= room {
                label += &format!(" · {part}");
            }
        }
        label
    }
}

/// The width and the height of a drawing, in steps. A bar has no height.
fn extent(scene: &Scene, view: &View) -> (f64, f64) {
    match scene.size[..] {
        [length] => (length.into(), 0.0),
        [width, height] => (width.into(), height.into()),
        _ => solid::extent(&scene.size, view),
    }
}

fn pixel_height(steps: f64, zoom: f64) -> f64 {
    if steps == 0.0 { flat::BAR_HEIGHT } else { steps * zoom }
}

fn draw_scene(scene: &Scene, view: &View, zoom: f64, is_detailed: bool, svg: &mut String) -> fmt::Result {
    let draw = if scene.size.len() == 3 { solid::draw } else { flat::draw };
    draw(scene, view, zoom, is_detailed, svg)
}
