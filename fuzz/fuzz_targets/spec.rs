//! The spec reader, and whatever it accepts.

#![no_main]

#[path = "../../tests/fuzz/spec.rs"]
mod spec;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    spec::check(bytes);
});
