//! Rectangles in pixels, and the words in them.

use std::fmt::{self, Write};

use super::words::Text;

/// The least and the greatest font size of a label.
const LABEL_SIZES: (f64, f64) = (7.0, 13.0);
/// A character's width, as a share of the font size.
const CHARACTER_WIDTH: f64 = 0.62;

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

    /// Its diagonal, which for an area of no width or no height is all of it.
    pub(super) fn path(&self) -> String {
        format!("M{:.2} {:.2}l{:.2} {:.2}", self.x, self.y, self.width, self.height)
    }

    pub(super) fn overlap(&self, other: &Self) -> f64 {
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
