//! Bin packing in one to four dimensions, online and offline, with proven worst-case bounds.

mod analysis;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod error;
mod ffi;
mod frame;
mod item;
mod offline;
mod online;
mod options;
mod spec;
mod summary;
mod verify;

pub use analysis::lower_bound::lower_bound;
pub use analysis::online_bounds::{OnlineBounds, online_bounds};
pub use analysis::report::{Analysis, analyze};
pub use error::{Error, ErrorKind, Result};
pub use item::{Item, MAX_DIMENSIONS, Placement};
pub use offline::{Packing, SchemeReport, pack, pack_with_progress};
pub use online::Packer;
pub use options::Options;
pub use spec::Spec;
pub use summary::Summary;
pub use verify::Verifier;
