//! Ordinary files that are easy to misread.

mod headers;
mod languages;
mod loads;
mod numbers;
mod parts;
mod plain;
mod rows;
mod unused;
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

/// What is repeated beside the summary.
#[track_caller]
fn decisions(file: impl AsRef<[u8]>, flags: &str) -> String {
    let outcome = Shell::with_items(file).run(&format!("packing pack {flags} items"));
    assert_eq!(outcome.code, Some(0), "{}", outcome.stderr);
    outcome.stderr.split_once("utilisation").unwrap().1.into()
}

#[track_caller]
fn told(file: impl AsRef<[u8]>, flags: &str, words: &str) {
    let said = decisions(&file, flags);
    assert!(said.contains(words), "{}: {said}", String::from_utf8_lossy(file.as_ref()));
}

#[track_caller]
fn untold(file: &str, flags: &str) {
    let said = decisions(file, flags);
    assert!(!said.contains("line "), "{file}: {said}");
}

#[track_caller]
fn refused(file: impl AsRef<[u8]>, flags: &str, words: &[&str]) {
    assert_eq!(Shell::with_items(file).fails(&format!("packing pack {flags} items"), words).stdout, "");
}
