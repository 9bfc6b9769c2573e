//! `libpacking._native`: the library, bare. The Python modules beside it give it its interface.

mod atlas;
mod batch;
mod error;
mod item;
mod job;
mod list;
mod packer;
mod plain;
mod spec;
mod units;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::{
        atlas::Atlas,
        job::{Job, Plan, role},
        list::{lower_bound, verify_placements},
        packer::Packer,
        spec::{Spec, online_bounds},
        units::{choose_steps, read_length},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
