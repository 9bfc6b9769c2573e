//! TexturePacker's JSON hash. Each page has a file, and the first names the others.

use std::collections::BTreeMap;
use std::io::Write;

use anyhow::Result;
use serde::{Deserialize, Serialize};

use super::sheet::{APP, Frame, Key, Page, numbered};

#[derive(Serialize, Deserialize)]
pub(super) struct Document {
    frames: BTreeMap<String, Entry>,
    #[serde(skip_deserializing)]
    pub(super) animations: BTreeMap<String, Vec<String>>,
    pub(super) meta: Meta,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Entry {
    frame: Rectangle,
    #[serde(default)]
    rotated: bool,
    #[serde(skip_deserializing)]
    trimmed: bool,
    #[serde(skip_deserializing)]
    sprite_source_size: Rectangle,
    #[serde(skip_deserializing)]
    source_size: Size,
}

#[derive(Default, Serialize, Deserialize)]
struct Rectangle {
    x: u32,
    y: u32,
    w: u32,
    h: u32,
}

#[derive(Default, Serialize, Deserialize)]
struct Size {
    w: u32,
    h: u32,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Meta {
    app: String,
    image: String,
    #[serde(skip_deserializing)]
    format: String,
    size: Size,
    #[serde(skip_deserializing)]
    scale: String,
    /// The files of the further pages. If these named each other too, pixi.js could wait for them in a ring.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(super) related_multi_packs: Vec<String>,
    /// In the file of a further page, that of the first.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) part_of: Option<String>,
}

/// The animation that a file would be a frame of, and its number: `walk` for `walk_1.png`, `walk1.png` or `walk/1.png`.
pub(super) fn animation(name: &str) -> Option<(&str, u32)> {
    let (start, number) = numbered(name)?;
    Some((start.strip_suffix(['_', '-', '.', ' ', '/']).unwrap_or(start), number)).filter(|(name, _)| !name.is_empty())
}

impl Document {
    pub(super) fn new(page: &Page) -> Self {
        let rectangle = |[x, y]: [u32; 2], [w, h]: [u32; 2]| Rectangle { x, y, w, h };
        let entry = |frame: &Frame| Entry {
            frame: rectangle(frame.position, frame.size),
            rotated: frame.is_turned,
            trimmed: frame.is_trimmed(),
            sprite_source_size: rectangle(frame.offset, frame.size),
            source_size: Size { w: frame.source_size[0], h: frame.source_size[1] },
        };
        let meta = Meta {
            app: APP.into(),
            image: page.image.clone(),
            format: "RGBA8888".into(),
            size: Size { w: page.size[0], h: page.size[1] },
            scale: "1".into(),
            ..Meta::default()
        };
        let frames = page.frames.iter().map(|frame| (frame.key.name.clone(), entry(frame))).collect();
        Self { frames, animations: BTreeMap::new(), meta }
    }

    pub(super) fn write(&self, output: &mut dyn Write) -> Result<()> {
        serde_json::to_writer_pretty(&mut *output, self)?;
        Ok(writeln!(output)?)
    }

    /// Its frames have their places, and nothing of their sources.
    pub(super) fn into_page(self) -> Page {
        let frame = |(name, Entry { frame: Rectangle { x, y, w, h }, rotated, .. }): (String, Entry)| Frame {
            key: Key { name, index: None },
            position: [x, y],
            size: [w, h],
            is_turned: rotated,
            ..Frame::default()
        };
        let Meta { app, image, size, .. } = self.meta;
        Page {
            image,
            size: [size.w, size.h],
            frames: self.frames.into_iter().map(frame).collect(),
            is_ours: app == APP,
        }
    }
}
