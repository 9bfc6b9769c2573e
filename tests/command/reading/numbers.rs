//! Numbers whose marks or last digits mislead.

use super::{SHEET, bins, items, refused};
use crate::shell::read_items;
use crate::spreadsheets::xlsx;

#[test]
fn a_point_before_three_digits_is_no_decimal_beside_a_decimal_comma() {
    for file in ["w,h\n1.800,40\n\"55,5\",40", "w\th\n55,5\t40\n1.800\t40", "w|h|thickness\n1.800|40|2,5"] {
        refused(file, SHEET, &["\"1.800\" is ambiguous", "--decimal-mark comma"]);
        assert!(read_items(file, &format!("{SHEET} --decimal-mark comma")).0.contains(":1800x40"), "{file}");
    }
    refused(xlsx(&[("a", "w|h/1.800 mm|55,5 mm")]), SHEET, &["is ambiguous"]);
    assert_eq!(items(xlsx(&[("a", "w|h/2.125|55,5")])), "0:2.125x55.5");
    assert_eq!(items("w,h\n2.125,5.5\n0.125,3"), "0:2.125x5.5 1:0.125x3");
    assert_eq!(items("w\th\n0.125\t5,5"), "0:0.125x5.5");
}

#[test]
fn floats_and_ten_digits_are_taken_for_what_they_stand_for() {
    for half in ["850.2000122070312", "850.20001220703125", "850.2000122"] {
        assert_eq!(bins(format!("w,h,qty\n{half},100,2"), "--bin 1700.4x100"), 1, "{half}");
    }
    let (read, notes) = read_items("w,h\n666.6666667,16.66666667", SHEET);
    assert!(read == "0:2000/3x50/3" && notes.contains("is taken as 2000/3"), "{notes}");
    assert_eq!(items("w,h\n23.515625,100.0078125"), "0:23.515625x100.0078125");
}

#[test]
fn a_size_may_be_spread_over_the_cells_below_its_name() {
    for file in ["id,Size,,,Qty\na,70,×,30,1", "id,Size,,Qty\na,70,30,1", "id,Size,,\na,70,x,30"] {
        assert_eq!(items(file), "a:70x30", "{file}");
    }
    assert_eq!(read_items("Dimensions (H x W),,,id\n3,x,7 cm,a", "--bin 2440x1220mm").0, "a:70x30");
    refused("id,Size,,Qty\na,70,,1", SHEET, &["is not 2D"]);
}

#[test]
fn numbers_in_names_make_no_item_of_a_header() {
    for mark in ["\t", ",", ";", " | "] {
        let file = "Part~Length~Width~Band 1 ~Band 2 ~Band 3 \nlid~70~30~abs~~".replace('~', mark);
        assert_eq!(items(file), "lid:70x30", "{mark}");
    }
}
