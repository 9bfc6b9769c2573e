//! The library as users get it: installed, and called from C, C++ and Go outside the checkout.

#![cfg(all(feature = "cli", target_os = "linux"))]

#[path = "../corpus/callers/caller.rs"]
mod caller;
mod ci;
mod header;
mod install;
#[path = "../corpus/callers/jobs.rs"]
mod jobs;
mod languages;
mod manual;
mod plans;
#[path = "../corpus/callers/plans.rs"]
mod plans_caller;
mod sandbox;
