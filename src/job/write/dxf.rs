//! The layouts of sheets as one drawing in DXF. They lie in a row, as the report shows them, from the origin on.

use std::fmt::Display;
use std::io::{self, Write};

use crate::job::plan::{Plan, Sheet};
use crate::model::item::Sides;
use crate::picture::bin_numbers;

/// Each unit with its number in `$INSUNITS`.
const UNITS: [(&str, u8); 8] =
    [("in", 1), ("ft", 2), ("mm", 4), ("cm", 5), ("m", 6), ("yd", 10), ("µm", 13), ("dm", 14)];
/// The handles below this are those of the frame.
const FIRST_HANDLE: u64 = 0x100;
/// The most characters of a line of text.
const MAX_CHARACTERS: usize = 100;

/// The left, the bottom, the width and the height, in steps.
type Rectangle = [f64; 4];

struct Drawing<'a> {
    output: &'a mut dyn Write,
    /// How many make one unit.
    steps: f64,
    handle: u64,
}

pub(crate) fn write_dxf(plan: &Plan, output: &mut dyn Write) -> io::Result<()> {
    let (task, view) = (&plan.task, plan.task.view());
    let mut drawing = Drawing { output, steps: task.scale.steps().into(), handle: FIRST_HANDLE };
    let side = |axis: usize| plan.sheets().map(move |sheet| f64::from(sheet.layout.size[axis]));
    let tallest = side(1).fold(1.0, f64::max);
    let (gap, lettering) = ((tallest / 10.0).ceil(), tallest / 50.0);
    let [width, height] =
        [side(0).map(|side| side + gap).sum::<f64>().max(gap), tallest + gap].map(|it| it / drawing.steps);
    let blocked = |sheet: Sheet| sheet.group.problem.stock[sheet.layout.stock].blocked.len();
    let entities: usize =
        plan.sheets().map(|it| 2 + 3 * it.layout.items.len() + it.layout.offcuts.len() + blocked(it)).sum();
    let unit =
        UNITS.iter().find(|known| view.unit.is_some_and(|unit| unit.to_string() == known.0)).map_or(0, |it| it.1);

    let mut frame = include_str!("frame.dxf.txt").to_owned();
    for (name, value) in [
        ("{handles}", format!("{:X}", FIRST_HANDLE + entities as u64)),
        ("{unit}", unit.to_string()),
        ("{is_metric}", u8::from(![1, 2, 10].contains(&unit)).to_string()),
        ("{width}", width.to_string()),
        ("{height}", height.to_string()),
        ("{centre}", format!("12 {} 22 {}", width / 2.0, height / 2.0)),
        ("{zoom}", height.max(width / 1.5).to_string()),
    ] {
        frame = frame.replace(name, &value);
    }
    let (head, foot) = frame.split_once("{entities}").unwrap_or_default();
    drawing.tags(head)?;
    let mut left = 0.0;
    for (number, sheet @ Sheet { group, layout, first_bin }) in (1_u64..).zip(plan.sheets()) {
        let (stock, [width, height, ..]) = (group.stock[layout.stock], layout.size.map(f64::from));
        let place = |position: &Sides, size: &Sides| -> Rectangle {
            let ([x, y, ..], [across, down, ..]) = (position.map(f64::from), size.map(f64::from));
            [left + x, if view.up_axis == Some(1) { y } else { height - y - down }, across, down]
        };
        drawing.rectangle("SHEET", [left, 0.0, width, height])?;
        let facts = [
            format!("Layout {number}"),
            bin_numbers("sheet", first_bin + 1, layout.repeats).replace('–', "-"),
            view.size(&layout.size[..2]).replace('×', "x"),
            task.setting.stock[stock].id.clone(),
            plan.material(group, stock).to_string(),
        ];
        let title = facts.into_iter().filter(|fact| !fact.is_empty()).collect::<Vec<String>>().join(", ");
        drawing.text(&[&title], [left, height, width, gap.min(width)], lettering)?;
        for item in &layout.items {
            let (area, size) = (place(&item.position, &item.size), view.lengths(&item.size[..2], " x "));
            drawing.rectangle("PARTS", area)?;
            drawing.text(
                &[&format!("{}: {}", sheet.letter(item.kind), task.caption(group, item.kind)), &size],
                area,
                lettering,
            )?;
        }
        for (layer, regions) in [("OFFCUTS", &layout.offcuts), ("BLOCKED", &group.problem.stock[layout.stock].blocked)]
        {
            regions.iter().try_for_each(|region| drawing.rectangle(layer, place(&region.position, &region.size)))?;
        }
        left += width + gap;
    }
    drawing.tags(foot)
}

impl Drawing<'_> {
    /// Writes group codes and their values, each on a line. `~` stands for a space in a value, or for an empty one.
    fn tags(&mut self, tags: &str) -> io::Result<()> {
        tags.split_whitespace().try_for_each(|word| writeln!(self.output, "{}", word.replace('~', " ").trim()))
    }

    /// Starts an entity in the model space.
    fn entity(&mut self, kind: &str, layer: &str, rest: impl Display) -> io::Result<()> {
        self.handle += 1;
        self.tags(&format!("0 {kind} 5 {:X} 330 30 100 AcDbEntity 8 {layer} {rest}", self.handle - 1))
    }

    fn rectangle(&mut self, layer: &str, [x, y, width, height]: Rectangle) -> io::Result<()> {
        let [left, bottom, right, top] = [x, y, x + width, y + height].map(|steps| steps / self.steps);
        let corners = format!("10 {left} 20 {bottom} 10 {right} 20 {bottom} 10 {right} 20 {top} 10 {left} 20 {top}");
        self.entity("LWPOLYLINE", layer, format_args!("100 AcDbPolyline 90 4 70 1 {corners}"))
    }

    /// Lines in the middle of a rectangle and along its longer side, in letters of at most this height.
    fn text(&mut self, lines: &[&str], [x, y, width, height]: Rectangle, largest: f64) -> io::Result<()> {
        let longest = lines.iter().map(|line| line.chars().count()).max().unwrap_or(0).min(MAX_CHARACTERS);
        let size = (width.max(height) / (longest + 2) as f64).min(width.min(height) / 4.0).min(largest);
        for (index, line) in lines.iter().enumerate() {
            let drop = 1.6 * size * (index as f64 - (lines.len() - 1) as f64 / 2.0);
            let (right, down, turn) = if height > width { (drop, 0.0, 90) } else { (0.0, drop, 0) };
            let [x, y, size] = [x + width / 2.0 + right, y + height / 2.0 - down, size].map(|steps| steps / self.steps);
            self.entity("TEXT", "TEXT", format_args!("100 AcDbText 10 {x} 20 {y} 30 0 40 {size} 1"))?;
            writeln!(self.output, "{}", escaped(line))?;
            self.tags(&format!("50 {turn} 72 1 11 {x} 21 {y} 31 0 100 AcDbText 73 2"))?;
        }
        Ok(())
    }
}

/// One line, with a space in all that would be a code: `%%d`, `%<`, `\U+` and `\M+`. A caret is written with one.
fn escaped(text: &str) -> String {
    let is_break = |character: char| character.is_control() || matches!(character, '\u{2028}' | '\u{2029}');
    let line: String = text.chars().take(MAX_CHARACTERS).map(|it| if is_break(it) { ' ' } else { it }).collect();
    // A run of percent signs takes two rounds.
    let codes = ["%%", "%%", "%<", "\\U+", "\\u+", "\\M+", "^"];
    codes.into_iter().fold(line, |line, code| line.replace(code, &format!("{} {}", &code[..1], &code[1..])))
}
