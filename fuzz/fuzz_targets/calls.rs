//! Sequences of C calls.

#![no_main]

#[path = "../../tests/fuzz/abi.rs"]
mod abi;
#[path = "../../tests/fuzz/atlas_calls.rs"]
mod atlas_calls;
#[path = "../../tests/fuzz/bytes.rs"]
mod bytes;
#[path = "../../tests/fuzz/calls.rs"]
mod calls;
#[path = "../../tests/fuzz/problem_calls.rs"]
mod problem_calls;
#[path = "../../tests/fuzz/saved_atlas.rs"]
mod saved_atlas;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Some((choice, rest)) = bytes.split_first() {
        [calls::check, atlas_calls::check, problem_calls::check][usize::from(choice % 3)](rest);
    }
});
