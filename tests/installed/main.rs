//! The library as users get it: installed, and called from C, C++ and Go outside the checkout.

#![cfg(all(feature = "cli", target_os = "linux"))]

mod header;
