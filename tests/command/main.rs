//! `packing pack`, `verify` and `specs`, run as a user runs them.

#![cfg(all(feature = "cli", unix))]

mod browser;
mod columns;
mod corpus;
mod decimals;
mod exports;
mod faults;
mod files;
mod jobs;
mod limits;
mod loads;
mod materials;
mod outputs;
mod overlay;
mod pack;
mod plans;
mod reading;
mod schema;
mod shell;
mod shipping;
mod signals;
mod spreadsheets;
mod stock;
mod text;
mod units;
mod verify;
mod workshop;
