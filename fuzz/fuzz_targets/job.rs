//! The reader of jobs, and whatever it accepts.

#![no_main]

#[path = "../../tests/fuzz/job.rs"]
mod job;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    job::check(bytes);
});
