//! The Square Scheme, and the lower bound that comes with every packing.

mod lower_bound;
mod scheme;
#[path = "../support/mod.rs"]
mod support;

use support::heap::CountingAllocator;

#[global_allocator]
static ALLOCATOR: CountingAllocator = CountingAllocator;

fn main() {
    scheme::run();
    lower_bound::run();
}
