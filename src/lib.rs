//! Bin packing in one to four dimensions, online and offline, with proven worst-case bounds.
//!
//! A [`Spec`] is an algorithm. A [`Packer`] runs an online one item by item, and [`pack`] runs any on a
//! whole list. [`analyze`] proves a spec's guarantee, and a [`Verifier`] checks any packing.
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
