//! What a workshop marks on a drawing: edge bands, the grain, and the numbers of the cuts.

use std::fmt::{self, Write};

use super::area::Area;
use super::scene::{CUT, Finish, INK};

/// A colour and dashes for each of the first kinds of band, which also differ in grey. Later ones pair them otherwise.
const BANDS: [(&str, &str); 6] = [
    ("#111", "none"),
    ("#0b4fc4", "7 2"),
    ("#7a3e00", "2 2"),
    ("#8a1a9b", "9 2 2 2"),
    ("#00665c", "4 4"),
    ("#555", "9 2 2 2 2 2"),
];
pub(super) const BAND_STYLES: usize = BANDS.len() * BANDS.len();
/// Lengths in pixels.
const BAND_WIDTH: f64 = 2.5;
const ARROW: f64 = 18.0;
const BADGE_RADIUS: f64 = 8.0;

/// A short line in the style of one kind of band, which starts at this point.
pub fn band_sample(band: usize, x: f64, y: f64) -> String {
    band_line(band, Area { x, y, width: 24.0, height: 0.0 }, BAND_WIDTH)
}

fn band_line(band: usize, line: Area, width: f64) -> String {
    let (count, path) = (BANDS.len(), line.path());
    let (colour, dashes) = (BANDS[band % count].0, BANDS[(band + band / count) % count].1);
    format!(
        r#"<path class="band" d="{path}" stroke="{colour}" stroke-width="{width:.1}" stroke-dasharray="{dashes}"/>"#
    )
}

/// Draws a part's bands just inside its edges, and its grain at one end. Returns the room that is left for its name.
pub(super) fn finish(part: Area, finish: &Finish, is_y_up: bool, svg: &mut String) -> Area {
    let mut room = part;
    if finish.bands != [None; 4] {
        let inset = (part.width.min(part.height) / 6.0).min(3.0);
        room = Area {
            x: part.x + inset,
            y: part.y + inset,
            width: part.width - 2.0 * inset,
            height: part.height - 2.0 * inset,
        };
        let (upright, level) = (Area { width: 0.0, ..room }, Area { height: 0.0, ..room });
        let mut edges =
            [upright, Area { x: room.x + room.width, ..upright }, level, Area { y: room.y + room.height, ..level }];
        if is_y_up {
            edges.swap(2, 3);
        }
        let lines = finish.bands.into_iter().zip(edges);
        svg.extend(lines.filter_map(|(band, edge)| Some(band_line(band?, edge, inset.min(BAND_WIDTH)))));
    }
    let Some(axis) = finish.grain else { return room };
    let (sides, long) = ([room.width, room.height], usize::from(room.height > room.width));
    let length = if axis == long { sides[axis] / 4.0 } else { sides[axis] - 4.0 }.min(ARROW);
    let taken = 8.0 + if axis == long { length } else { 6.0 };
    if length < 6.0 || taken > sides[long] / 2.0 {
        return room;
    }
    if long == 0 {
        arrow(room.x + taken / 2.0 + 2.0, room.y + room.height / 2.0, axis, length, svg);
        Area { x: room.x + taken, width: room.width - taken, ..room }
    } else {
        arrow(room.x + room.width / 2.0, room.y + taken / 2.0 + 2.0, axis, length, svg);
        Area { y: room.y + taken, height: room.height - taken, ..room }
    }
}

/// The grain of a whole sheet, beside its far corner. Returns what it covers.
pub(super) fn sheet_grain(sheet: Area, axis: usize, svg: &mut String) -> Area {
    let (right, bottom) = (sheet.width, sheet.height);
    let (x, y, turn) = if axis == 0 { (right - 14.0, bottom + 8.0, 0) } else { (right + 8.0, bottom - 14.0, 90) };
    arrow(x, y, axis, 26.0, svg);
    *svg += &format!(
        r#"<text transform="translate({x:.1} {y:.1}) rotate({turn})" x="-16" y="3" font-size="9" text-anchor="end">grain</text>"#
    );
    if axis == 0 { Area::around(x - 14.0, y, 56.0, 10.0) } else { Area::around(x, y - 14.0, 10.0, 56.0) }
}

/// It has two heads, and its middle at this point.
fn arrow(x: f64, y: f64, axis: usize, length: f64, svg: &mut String) {
    let (end, head, turn) = (length / 2.0, (length / 4.0).min(3.5), 90 * axis);
    let heads = format!(
        "m-{head:.1} -2.5l{head:.1} 2.5l-{head:.1} 2.5M-{end:.1} 0m{head:.1} -2.5l-{head:.1} 2.5l{head:.1} 2.5"
    );
    *svg += &format!(
        r#"<path class="grain" transform="translate({x:.1} {y:.1}) rotate({turn})" d="M-{end:.1} 0H{end:.1}{heads}" fill="none" stroke="{INK}"/>"#
    );
}

/// Puts each number on its cut, where it hides the least of what is `taken`. A bar has them above and below.
pub(super) fn number_cuts(
    cuts: impl Iterator<Item = (Area, usize)>,
    mut taken: Vec<Area>,
    is_bar: bool,
    svg: &mut String,
) -> fmt::Result {
    let shares: &[f64] = if is_bar { &[-0.3, 1.3] } else { &[0.25, 0.75, 0.5, 0.38, 0.62, 0.15, 0.85, 0.07, 0.93] };
    for (line, number) in cuts {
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
