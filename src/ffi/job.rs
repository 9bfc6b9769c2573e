//! Jobs.

use std::ffi::CString;
use std::sync::LazyLock;

use libc::{c_char, size_t};

use super::boundary::{create, free, utf8};
use super::status::{c_string, packing_error, packing_status};
use crate::Job;

/// A whole job in the user's own names and units, with decimals: its items, its stock, its rules and its spec.
///
/// It is read from a document, which packing_job_schema describes:
///
///   {"format": 1, "unit": "mm", "rules": {"padding": 3.2, "stages": 3},
///    "stock": [{"id": "board", "size": [2440, 1220], "cost": 45}],
///    "items": [{"id": "door", "size": [600, 400.5], "count": 2, "rotate": true}]}
///
/// It never changes, and threads may share it.
pub struct packing_job {
    pub(super) job: Job,
}

/// Reads and checks a job from `length` bytes of JSON in UTF-8, which need no NUL at their end. An error names the
/// field, and packing_error_item is the index of the item at fault, if one is.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_job_new_from_json(
    text: *const c_char,
    length: size_t,
    job: *mut *mut packing_job,
    error: *mut *mut packing_error,
) -> packing_status {
    unsafe { create(job, "job", error, || Job::from_json(utf8(text, length, "text")?).map(|job| packing_job { job })) }
}

/// The same for TOML.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_job_new_from_toml(
    text: *const c_char,
    length: size_t,
    job: *mut *mut packing_job,
    error: *mut *mut packing_error,
) -> packing_status {
    unsafe { create(job, "job", error, || Job::from_toml(utf8(text, length, "text")?).map(|job| packing_job { job })) }
}

/// Returns the JSON Schema of a job. The string is static.
#[unsafe(no_mangle)]
pub extern "C" fn packing_job_schema() -> *const c_char {
    static SCHEMA: LazyLock<CString> = LazyLock::new(|| c_string(Job::SCHEMA));
    SCHEMA.as_ptr()
}

/// Frees a job.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_job_free(job: *mut packing_job) {
    unsafe { free(job) }
}
