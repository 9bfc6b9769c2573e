//! The C ABI. Doc comments here become `include/packing.h`, in the order of these modules.

#![allow(non_camel_case_types, reason = "these are the C names")]

mod boundary;

mod growable;

mod mutable;

mod version;

mod status;

mod error;

mod data;

mod axis;

mod options;

mod spec;

mod packer;

mod atlas;

mod atlas_moves;

mod atlas_state;

mod atlas_saved;

mod pack;

mod given;

mod problem_data;

mod problem;

mod solve;

mod outcome;

mod solution_data;

mod solution;

mod solution_builder;

mod job;

mod plan;

mod analysis;

mod bounds;
