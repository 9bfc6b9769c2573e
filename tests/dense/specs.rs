//! The tables of best fit, the guard and the search.

use packing::{ErrorKind, Spec};

const DENSE: &str = include_str!("../../specs/dense.toml");
const OFFLINE: &str = include_str!("../../specs/offline.toml");

#[test]
fn a_bad_table_is_refused_with_its_rule() {
    for (text, from, to, rule) in [
        (DENSE, "open_bins = 4096", "open_bins = 0", "from 1 to"),
        (DENSE, "free_boxes = 65536", "free_boxes = 1e12", "from 1 to"),
        (DENSE, "splits = \"maximal\"", "splits = \"shelf\"", "\"guillotine\""),
        (DENSE, "splits = \"maximal\"", "segments = \"first\"", "\"steady\""),
        (DENSE, "allowance = 48", "allowance = -1", "from 0 to"),
        (DENSE, "dense = \"best_fit\"", "dense = \"boxes\"", "of kind \"best-fit\""),
        (DENSE, "dense = \"best_fit\"", "dense = \"inner\"", "cannot contain itself"),
        (DENSE, ", \"plain_boxes\"]", "]", "the inner guard does not pack in 3D"),
        (DENSE, "[\"segments\",", "[\"best_fit\",", "of kind \"product\""),
        (DENSE, "[\"segments\",", "[\"boxes\",", "already a guaranteed packer for 3D"),
        (DENSE, "strange_harmonic_3d", "strange_harmonic_random", "no coin"),
        (DENSE, "strange_harmonic_3d", "two_sized", "one size of bin"),
        (OFFLINE, "name = \"dense\"\n", "name = \"square_scheme\"\n", "must be online"),
        (OFFLINE, "name = \"dense\"\n", "name = \"augmented\"\n", "bins of the given size"),
        (OFFLINE, "splits = \"maximal\"", "splits = \"guillotine\"", "a baseline with guillotine splits"),
        (OFFLINE, "effort = 100", "effort = 0.5", "whole number"),
    ] {
        let error = Spec::from_toml(&text.replace(from, to)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::InvalidSpec);
        assert!(error.message().contains(rule) && error.message().contains("line"), "{error}");
    }
}

#[test]
fn the_shipped_specs_pack_in_one_to_three_dimensions() {
    for name in ["dense", "dense_guillotine", "dense_stream", "offline"] {
        assert_eq!(Spec::from_name(name).unwrap().dimensions(), [1, 2, 3]);
    }
}
