//! The `packing` command. Not part of the library's API.

mod analyze;
mod arguments;
mod bounds;
mod command;
#[cfg(any(test, fuzzing))]
mod fuzz;
mod generate;
mod interrupt;
mod manual;
pub(crate) mod output;
mod pack;
mod plan;
mod progress;
mod report;
mod setting;
mod specs;
mod summary;
mod task;
mod tune;
mod verify;
mod write;

pub use self::command::main;
#[cfg(any(test, fuzzing))]
pub use self::fuzz::fuzz_items;
