//! Decimals and fractions, scaled exactly.

use serde_json::json;

use crate::shell::{Shell, column};

const LINE: &str = "--spec next_fit_1d --bin 1";

#[test]
fn tenths_and_thirds_fill_a_bin() {
    let tenths = Shell::with_items("0.1\n".repeat(11)).round_trip(LINE);
    assert_eq!(column(&tenths, "bin"), json!([0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1]));
    assert_eq!(tenths["placements"][3]["position"], json!([0.3]));
    let thirds = Shell::with_items("1/3\n1/3\n1/6\n1/6\n").round_trip(LINE);
    assert_eq!(column(&thirds, "position"), json!([[0], ["1/3"], ["2/3"], ["5/6"]]));
    assert_eq!(thirds["utilisation"], 1.0);
}

#[test]
fn a_wrong_shape_is_named_as_it_was_written() {
    for (flags, cause) in [
        ("tuned_squares --bin 80x80", "12.5x7.75 is not a square"),
        ("tuned_squares --bin 80x60.5", "bin 80x60.5: the spec needs"),
        ("tuned_rotating --bin 80x80", "allow it with --rotate"),
    ] {
        Shell::with_items("12.5,7.75\n").fails(&format!("packing pack --spec {flags} items"), &[cause]);
    }
}

#[test]
fn flags_take_decimals_too() {
    let packing =
        Shell::with_items("1\n1\n1\n").round_trip("--spec next_fit_1d --bin 3.75 --padding 1/8 --margin 0,25");
    assert_eq!(column(&packing, "position"), json!([[0.25], [1.375], [2.5]]));
    assert_eq!(packing["placements"][0]["bin_size"], json!([3.75]));
    for spec in ["two_sized", "augmented"] {
        Shell::with_items("0.7,0.33\n1/7,2\n3,1\n").round_trip(&format!("--spec {spec} --bin 3.1x2,5 --padding 0.01"));
    }
}

#[test]
fn a_scale_that_fits_only_in_lowest_terms_is_found() {
    let packing = Shell::with_items("0.5\n1999999999.5\n").round_trip("--spec next_fit_1d --bin 2000000000");
    assert_eq!(packing["bins"], 1);
}

#[test]
fn nothing_but_noise_is_rounded() {
    for (items, cause) in [("0.3141592653589793", "too many digits"), ("1/65537\n1/65539", "round it")] {
        Shell::with_items(items).fails(&format!("packing pack {LINE} items"), &[cause]);
    }
    let shell = Shell::with_items("0.25");
    shell
        .fails(&format!("packing pack {LINE} --resolution 0.1 items"), &["0.25 is not a multiple of --resolution 0.1"]);
    shell.fails(&format!("packing pack {LINE} --resolution 0.3 items"), &["1 divided by a whole number"]);
    shell.fails(&format!("packing pack {LINE}.5 --resolution 1 items"), &["must be multiples"]);
}

#[test]
fn a_late_decimal_works_in_a_file_and_names_its_fix_in_a_pipe() {
    let shell = Shell::with_items("3,4\n".repeat(150_000) + "2.5,1\n");
    let pack = "packing pack --spec harmonic --bin 10x10";
    shell.fails(&format!("cat items | {pack} > /dev/null"), &["line 150001", "--resolution 0.1"]);
    shell.ok(&format!("{pack} items > a && {pack} < items > b && cat items | {pack} --resolution 0.1 > c"));
    shell.ok("cmp a b && cmp a c && packing verify --bin 10x10 items a");
}
