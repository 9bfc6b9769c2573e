//! What the two kinds of data file differ in.

use anyhow::Result;

use super::image::Turn;
use super::sheet::Key;
use super::{gdx, json};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Format {
    Json,
    Gdx,
}

impl Format {
    pub(super) const ALL: [Self; 2] = [Self::Json, Self::Gdx];

    pub(super) fn ending(self) -> &'static str {
        if self == Self::Json { "json" } else { "atlas" }
    }

    /// How a turned sprite lies on the page.
    pub(super) fn turn(self) -> Turn {
        if self == Self::Json { Turn::Clockwise } else { Turn::CounterClockwise }
    }

    /// Of the file with this name.
    pub(super) fn key(self, name: &str) -> Result<Key> {
        if self == Self::Json { Ok(Key { name: name.into(), index: None }) } else { gdx::key(name) }
    }

    /// The animation that a file would be a frame of, and its number.
    pub(super) fn animation(self, name: &str) -> Option<(&str, u32)> {
        if self == Self::Json { json::animation(name) } else { gdx::animation(name) }
    }
}
