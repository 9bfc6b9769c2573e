//! Units in cells, headers and flags.

use serde_json::json;

use crate::shell::{Shell, column, read_items};

#[test]
fn lengths_are_converted_exactly_to_the_unit_of_the_bin() {
    for (items, flags, sizes) in [
        ("id,Width (feet),Height (inches)\na,5,30", "--bin 96x48in", "a:60x30"),
        ("id,w,h\na,2' 6\",11 1/4\"", "--bin 2440x1220mm", "a:762x285.75"),
        ("id;w;h\na;60 cm;0,4 m", "--bin 2440mmx1220mm", "a:600x400"),
        ("id,w,h\na,254 mm,100mm", "--bin \"8' x 48in\"", "a:10x500/127"),
        ("id,size\na,60 x 40 cm", "--bin 2.44x1.22m", "a:0.6x0.4"),
        ("id,w,h,unit\na,60,40,cm\nb,60,40,mm", "--bin 2440x1220mm", "a:600x400 b:60x40"),
        ("id,w,h\na,10,1½", "--bin 2440x1220mm --unit in", "a:254x38.1"),
        ("id,w,h\na,10,20", "--bin 96x48in", "a:10x20"),
        ("id,size\na,16px x 8px", "--bin 64x64px", "a:16x8"),
        ("600 mm,40 cm", "--bin 1x1m", "0:0.6x0.4"),
    ] {
        assert_eq!(read_items(items, flags).0, sizes, "{items}");
        Shell::with_items(items).round_trip(flags);
    }
    let packing = Shell::with_items("1\n1").round_trip("--spec next_fit_1d --bin 8ft --padding 3in --margin 0.5");
    assert_eq!(column(&packing, "position"), json!([[0.5], [1.75]]));
}

#[test]
fn a_bin_without_a_unit_has_that_of_the_items() {
    for (items, sizes, unit) in [
        ("id;w;h\na;600 mm;412,5 mm", "a:600x412.5", "mm"),
        ("id,w,h\na,36\",3½\nb,2' 6\",4", "a:36x3.5 b:30x4", "in"),
        ("id,Width (in),Height (inches)\na,6,40", "a:6x40", "in"),
    ] {
        let (read, notes) = read_items(items, "--bin 1000x1000");
        assert_eq!((read.as_str(), notes.matches(&format!("taken to be in {unit}")).count()), (sizes, 2), "{notes}");
    }
}

#[test]
fn a_unit_is_never_guessed() {
    for (items, flags, cause) in [
        ("Width (feet),Height (inches)\n6,40", "--bin 96x48", "different units need a unit on the bin"),
        ("w,h\n6 cm,40 mm", "--bin 96x48", "different units need a unit on the bin"),
        ("w,h\n6 in,4 in", "--bin 96x48 --padding 3mm", "different units need a unit on the bin"),
        ("w,h\n36\",3½", "--bin 2440x1220mm", "--unit"),
        ("w,h\n5,5\n36\",3\"", "--bin 2440x1220mm", "--unit"),
        ("w,h\n6 px,4 px", "--bin 96x48in", "cannot be converted from px to in"),
        ("w,h\n6 kg,4", "--bin 96x48", "no length"),
        ("w,h\n6 cubits,4", "--bin 96x48", "not a number"),
        ("id,weight\na,5", "--bin 6000mm", "the bin is a length"),
    ] {
        assert_eq!(Shell::with_items(items).fails(&format!("packing pack {flags} items"), &[cause]).stdout, "");
    }
}

#[test]
fn the_noise_of_floats_is_rounded_with_one_note() {
    let (items, notes) =
        read_items("w,h,qty\n381.00000000000006,0.30000000000000004,2.0000000000000004", "--bin 999x9");
    assert_eq!((items.as_str(), notes.matches("is taken as 381").count()), ("0:381x0.3 0:381x0.3", 1));
}
