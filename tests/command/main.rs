//! `packing pack`, `verify` and `specs`, run as a user runs them.

#![cfg(all(feature = "cli", unix))]

mod corpus;
mod decimals;
mod faults;
mod files;
mod limits;
mod pack;
mod shell;
mod text;
mod verify;
