//! Bin packing in one to four dimensions, online and offline, with proven worst-case bounds.
//!
//! A [`Job`] is a document in the user's own names and units, and its [`Plan`] gives JSON, CSV, a picture or a report.
//! Below that, all is in whole numbers.
//!
//! A [`Spec`] is an algorithm. A [`Packer`] runs an online one item by item, and in an [`Atlas`] items come and go.
//! [`solve`] takes a whole [`Problem`], with its stock and its rules, and [`pack`] a plain list. [`analyze`] proves a
//! spec's guarantee, and [`verify()`] and a [`Verifier`] check any result.
//!
//! ```
//! use packing::{Item, Options, Spec, Verifier, pack};
//!
//! let items = [Item::new([260, 80]).rotate(true); 4];
//! let packing = pack(&Spec::from_name("offline")?, &[256, 1024], &items, &Options::new().padding(2))?;
//! assert!(packing.summary.bins == 1 && packing.optimal);
//! Verifier::new(&[256, 1024]).padding(2).verify(&items, &packing.placements)?;
//! # Ok::<(), packing::Error>(())
//! ```

#![cfg_attr(target_os = "unknown", allow(dead_code, reason = "WebAssembly has no C ABI"))]

mod analysis;
mod atlas;
mod bound;
mod cells;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod error;
#[cfg(not(all(target_family = "wasm", target_os = "unknown")))]
mod ffi;
mod frame;
mod geometry;
#[cfg_attr(not(feature = "cli"), allow(dead_code, reason = "only the command has files, streams and flags"))]
mod job;
mod model;
mod offline;
mod online;
#[doc(hidden)]
pub mod picture;
mod prefer;
mod ranking;
mod rules;
mod spec;
mod tally;
#[doc(hidden)]
pub mod units;
mod verify;

pub use analysis::online_bounds::{OnlineBounds, online_bounds};
pub use analysis::report::{Analysis, analyze};
pub use atlas::{Atlas, AtlasId, AtlasMove, AtlasPage};
pub use bound::lower_bound;
pub use error::{Error, ErrorKind, Result};
pub use job::{Format, Job, Plan};
#[doc(hidden)]
pub use job::{grid, rows};
pub use model::cut_totals::CutTotals;
pub use model::item::{Item, MAX_DIMENSIONS, Placement};
pub use model::kind::ItemKind;
pub use model::limits::Limits;
pub use model::options::Options;
pub use model::pin::Pin;
pub use model::problem::Problem;
pub use model::rules::Rules;
pub use model::solution::{Assignment, Cut, Layout, LeftOut, Placed, Reason, Region, Score, Solution, Stop};
pub use model::stock::Stock;
pub use model::summary::{SchemeMethod, SchemeReport, Summary};
pub use offline::{Packing, pack, pack_with_progress, solve, solve_with_progress};
pub use online::Packer;
pub use spec::Spec;
pub use verify::{Verifier, verify};
