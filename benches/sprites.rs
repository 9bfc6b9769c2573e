//! Sprite sheets.

fn main() {}
