//! Jobs and packers, bare. The TypeScript in `src` gives them their interface.

#[path = "../failure.rs"]
mod failure;
#[path = "../host.rs"]
mod host;
mod job;
mod packer;
