//! The `packing` command. Not part of the library's API.

mod analyze;
mod arguments;
mod bounds;
mod command;
mod flags;
#[cfg(any(test, fuzzing))]
mod fuzz;
mod generate;
mod identity;
mod interrupt;
mod manual;
mod output;
mod pack;
mod progress;
mod request;
mod specs;
mod sprites;
mod tune;
mod verify;
mod write;

pub use self::command::main;
#[cfg(any(test, fuzzing))]
pub use self::fuzz::fuzz_items;
