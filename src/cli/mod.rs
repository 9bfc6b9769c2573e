//! The `packing` command. Not part of the library's API.

mod analyze;
pub(crate) mod arguments;
mod bounds;
mod command;
pub(crate) mod flags;
#[cfg(any(test, fuzzing))]
mod fuzz;
mod generate;
pub(crate) mod interrupt;
mod manual;
pub(crate) mod output;
mod pack;
pub(crate) mod progress;
mod specs;
mod tune;
mod write;

pub use self::command::main;
#[cfg(any(test, fuzzing))]
pub use self::fuzz::fuzz_items;
