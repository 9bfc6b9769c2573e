//! The command's readers of item files and packings.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    packing::cli::fuzz_items(bytes);
});
