//! libGDX's `.atlas`, as it is since version 1.9.13. One file has all pages.

use std::io::Write;

use anyhow::{Context, Result, ensure};

use super::sheet::{APP, Frame, Key, Page, numbered, stem};
use crate::job::text::quoted;

/// The animation that a file is a frame of, and its index: `walk` for `walk_1.png`.
pub(super) fn animation(name: &str) -> Option<(&str, u32)> {
    let (start, index) = numbered(name)?;
    Some((start.strip_suffix('_').filter(|name| !name.is_empty())?, index))
}

pub(super) fn key(file: &str) -> Result<Key> {
    let (name, index) = animation(file).map_or((stem(file), None), |(name, index)| (name, Some(index)));
    check_name(name)?;
    Ok(Key { name: name.into(), index })
}

/// The format has no quotes.
pub(super) fn check_name(name: &str) -> Result<()> {
    ensure!(
        !name.contains(|sign: char| sign == ':' || sign.is_control()) && name.trim_matches(' ') == name,
        "libGDX cannot read the name {}, which has a colon, a control character, or a space at an end",
        quoted(name)
    );
    Ok(())
}

pub(super) fn write(pages: &[Page], output: &mut dyn Write) -> Result<()> {
    for (number, Page { image, size: [width, height], frames, .. }) in pages.iter().enumerate() {
        let gap = if number > 0 { "\n" } else { "" };
        writeln!(output, "{gap}{image}\nsize: {width}, {height}\nformat: RGBA8888\nfilter: Nearest, Nearest")?;
        // libGDX passes over the fields that it does not know.
        writeln!(output, "app: {APP}")?;
        for frame @ Frame { key, position: [x, y], size: [width, height], .. } in frames {
            writeln!(output, "{}\n  bounds: {x}, {y}, {width}, {height}", key.name)?;
            if frame.is_trimmed() {
                let ([left, top], [whole_width, whole_height]) = (frame.offset, frame.source_size);
                writeln!(output, "  offsets: {left}, {}, {whole_width}, {whole_height}", whole_height - top - height)?;
            }
            if frame.is_turned {
                writeln!(output, "  rotate: true")?;
            }
            if let Some(index) = key.index {
                writeln!(output, "  index: {index}")?;
            }
        }
    }
    Ok(())
}

/// The frames have their places, and nothing of their sources.
pub(super) fn read(text: &str) -> Result<Vec<Page>> {
    let (mut pages, mut is_between): (Vec<Page>, bool) = (Vec::new(), true);
    for (number, line) in (1..).zip(text.lines().map(|line| line.trim_matches([' ', '\t']))) {
        match (line.split_once(':'), pages.last_mut().filter(|_| !is_between)) {
            _ if line.is_empty() => is_between = true,
            (Some((field, value)), Some(page)) => {
                read_field(page, field.trim(), value.trim()).with_context(|| format!("line {number} is faulty"))?
            }
            (Some(_), None) => {}
            (None, Some(page)) => {
                page.frames.push(Frame { key: Key { name: line.into(), index: None }, ..Frame::default() })
            }
            (None, None) => {
                pages.push(Page { image: line.into(), ..Page::default() });
                is_between = false;
            }
        }
    }
    let is_whole = |page: &Page| !page.frames.is_empty() && page.frames.iter().all(|frame| frame.size != [0, 0]);
    ensure!(!pages.is_empty() && pages.iter().all(is_whole), "it lacks pages, regions or their bounds");
    Ok(pages)
}

fn read_field(page: &mut Page, field: &str, value: &str) -> Option<()> {
    let numbers = || value.split(',').map(|number| number.trim().parse().ok()).collect::<Option<Vec<u32>>>();
    match (field, page.frames.last_mut()) {
        ("size", None) => page.size = numbers()?.try_into().ok()?,
        ("app", None) => page.is_ours = value == APP,
        ("bounds", Some(frame)) => {
            let [x, y, width, height] = numbers()?.try_into().ok()?;
            (frame.position, frame.size) = ([x, y], [width, height]);
        }
        ("rotate", Some(frame)) => frame.is_turned = ["true", "90"].contains(&value),
        ("index", Some(frame)) => frame.key.index = value.parse::<i32>().ok()?.try_into().ok(),
        _ => {}
    }
    Some(())
}
