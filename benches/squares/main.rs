//! The Square Scheme, and the lower bound that comes with every packing.

mod lower_bound;
#[path = "../support/mod.rs"]
mod support;

fn main() {
    lower_bound::run();
}
