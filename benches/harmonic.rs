//! Benchmark.

mod support;

fn main() {}
