//! `packing sprites`, run as a user runs it.

#![cfg(all(feature = "cli", unix))]

mod files;
mod images;
mod kept;
mod loaders;
mod pages;
mod pictures;
mod project;
#[allow(dead_code, reason = "it has more than these tests need")]
#[path = "../command/shell.rs"]
mod shell;
