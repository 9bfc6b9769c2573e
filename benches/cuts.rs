//! Cut plans.

fn main() {}
