//! A job in the user's own names and units, and its plan. Every language and the command come through here.
//!
//! A `document`, flags and tables make a `setting` and `items`. Together these are a `task`, with one problem in whole
//! steps for each material. Its solutions are a `plan`, which has a `format` for each output, and `check` reads one back.

pub(crate) mod advice;
pub(crate) mod check;
pub(crate) mod document;
mod entries;
mod failure;
pub(crate) mod finish;
mod format;
pub mod grid;
mod handle;
pub(crate) mod items;
mod listing;
pub(crate) mod memory;
pub(crate) mod misfit;
mod plan;
pub(crate) mod read;
mod report;
pub mod rows;
pub(crate) mod setting;
mod shop;
mod solve;
pub(crate) mod summary;
pub(crate) mod task;
pub(crate) mod text;
pub(crate) mod write;

pub use format::Format;
pub use handle::Job;
pub use plan::Plan;
