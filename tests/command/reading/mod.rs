//! Ordinary files that are easy to misread.

mod bands;
mod headers;
mod languages;
mod loads;
mod numbers;
mod pages;
mod pairs;
mod parts;
mod plain;
mod rows;
mod sheets;
mod unused;
mod workbooks;

use serde_json::Value;

use crate::shell::{Shell, read_items};

const SHEET: &str = "--bin 2440x1220";

/// The items that a file gives on a sheet.
#[track_caller]
fn items(file: impl AsRef<[u8]>) -> String {
    read_items(file, SHEET).0
}

/// The job that a file comes to. It gives the same plan, and is written again as it is.
#[track_caller]
fn job_of(shell: &Shell, flags: &str) -> Value {
    shell.ok(&format!("packing pack {flags} --effort 1 items --write-job job.json -o a.json"));
    shell.ok(&format!("packing verify {flags} items a.json"));
    shell.ok("packing pack --job job.json --write-job again.json -o b.json");
    assert_eq!((shell.read("a.json"), shell.read("job.json")), (shell.read("b.json"), shell.read("again.json")));
    serde_json::from_str(&shell.read("job.json")).unwrap()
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
