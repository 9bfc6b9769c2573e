//! `--plain` reads a table as version 1.0.0 did.

use super::{bins, refused};
use crate::shell::read_items;

const PLAIN: &str = "--bin 2440x1220 --plain";

#[test]
fn only_sides_ids_counts_and_rotation_are_read() {
    for (file, expected) in [
        ("name,w,h,amount,active,profile,grain\na,7,3,9,no,x,across\nb,5,5,2,no,y,", "a:7x3 b:5x5"),
        ("Designation,w,h,Anzahl,N\na,7,3,9,4", "0:7x3"),
        ("id,w,h\na,7,3\nb,1,1\nTotal:,8,4", "a:7x3 b:1x1 Total::8x4"),
        ("id,Width,Length,Grain,pcs\na,3,7,yes,2\nb,1,1,,0", "a:3x7 a:3x7"),
        ("id,Size (H x W),unit\na,7x3,cm", "a:7x3"),
        ("w\th\n1.500\t2,5", "0:1.5x2.5"),
        ("w,h\n1200.300048828125,1", "0:1200.300048828125x1"),
        ("8ft,7,3", "8ft:7x3"),
    ] {
        assert_eq!((read_items(file, PLAIN).0.as_str(), bins(file, PLAIN)), (expected, 1), "{file}");
    }
    assert_eq!(read_items("weight,Cut Length\n4,9", "--bin 9 --plain").0, "0:4");
    assert_eq!(read_items("w,h,amount\n7,3,2", &format!("{PLAIN} --column amount=count")).0, "0:7x3 0:7x3");
}

#[test]
fn what_only_later_versions_read_is_refused() {
    for (file, cause) in [
        ("Breite,Höhe\n7,3", "neither"),
        ("w,h\n7 mm,3", "not a number"),
        ("id,w,h\nglue,,", "missing"),
        ("l,w,h\n70,30,1", "needs exactly"),
        ("w,h,rotation\n7,3,90", "is not true"),
    ] {
        refused(file, PLAIN, &[cause]);
    }
    refused("w (cm),h (cm)\n7,3", "--bin 99x99mm --plain", &["--plain converts none"]);
    refused("w,h,weight\n7,3,9", "--bin 99x99:max-weight=5 --plain", &["--column \"weight=weight\""]);
}
