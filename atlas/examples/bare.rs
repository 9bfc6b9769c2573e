//! An atlas without `std`. If the crate or a dependency linked `std`, its panic handler would clash with this one.

#![no_std]

use packing_atlas::{Atlas, Error, Options};

/// Where the first glyph goes.
pub fn first_glyph() -> Result<Option<[u32; 2]>, Error> {
    let mut atlas = Atlas::new([256, 256], Options::new().margin(1))?;
    Ok(atlas.insert([12, 16])?.map(|(_, placement)| placement.position))
}

// Elsewhere the features that `packing` asks of `wide` may bring `std` in.
#[cfg(all(target_arch = "x86_64", not(test)))]
#[panic_handler]
fn halt(_: &core::panic::PanicInfo) -> ! {
    loop {}
}
