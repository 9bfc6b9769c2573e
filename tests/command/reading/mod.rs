//! Ordinary files that are easy to misread.

mod languages;
mod loads;
mod numbers;
mod parts;
mod plain;
mod rows;
mod workbooks;

use crate::shell::{Shell, read_items};

const SHEET: &str = "--bin 2440x1220";

/// The items that a file gives on a sheet.
#[track_caller]
fn items(file: impl AsRef<[u8]>) -> String {
    read_items(file, SHEET).0
}

#[track_caller]
fn bins(file: impl AsRef<[u8]>, flags: &str) -> u64 {
    Shell::with_items(file).json(&format!("packing pack {flags} items"))["bins"].as_u64().unwrap()
}

#[track_caller]
fn refused(file: impl AsRef<[u8]>, flags: &str, words: &[&str]) {
    assert_eq!(Shell::with_items(file).fails(&format!("packing pack {flags} items"), words).stdout, "");
}
