//! Which rows are items, and how many each.

use super::{SHEET, items, refused, told, untold};
use crate::shell::{Shell, read_items};

#[test]
fn a_row_is_a_total_only_if_its_numbers_or_its_form_say_so() {
    let file = |row: &str| format!("id,w,h\nup,16,10\ndown,16,12\n{row}");
    for row in ["sum,32,12", "totals,90,40", "Summe,7,7", "subtotal,9,9", "total,16,22"] {
        assert_eq!(items(file(row)).split(' ').count(), 3, "{row}");
    }
    for row in ["sum,32,22", "totals,32,22", "total:,1,1", "Итого,32,22", "Total,64,0"] {
        assert_eq!(items(file(row)), "up:16x10 down:16x12", "{row}");
    }
    assert_eq!(items("id,w,h\nscore,16,16\ntotal,16,16"), "score:16x16 total:16x16");
    assert_eq!(items("id,w,h\na,1,2\nb,3,4\nsum,4,6\nc,5,5\nd,1,1\nsum,6,6\ntotal,10,12"), "a:1x2 b:3x4 c:5x5 d:1x1");
}

#[test]
fn skipped_rows_are_counted_by_their_reason() {
    let file = "id,w,h,qty,Include in nesting\na,5,5,1,TRUE\nb,5,5,1,FALSE\nc,5,5,0,\nglue,,,1,\nd,5,5,1,no";
    let (read, notes) = read_items(file, SHEET);
    let all =
        "4 rows are skipped in all: 2 as switched off by \"Include in nesting\", 1 for a count of 0, 1 without sizes";
    assert!(read == "a:5x5" && notes.contains(all), "{notes}");
    assert_eq!(items("id,w,h,Exclude from optimisation\na,5,5,\nb,5,5,x"), "a:5x5");
}

#[test]
fn a_decision_is_repeated_beside_the_summary_and_in_the_report() {
    for (name, cell, words) in
        [("amount", "2", "taken as the count"), ("active", "0", "switched off"), ("profile", "7", "never share")]
    {
        let shell = Shell::with_items(format!("id,w,h,{name}\na,5,5,1\nb,5,5,{cell}"));
        let said = shell.run(&format!("packing pack {SHEET} items --report page.html")).stderr;
        assert!(said.split_once("utilisation").unwrap().1.contains(words), "{said}");
        assert!(shell.read("page.html").contains(words), "{name}");
    }
}

#[test]
fn a_column_that_cannot_be_the_count_is_no_reason_to_stop() {
    for (name, cells) in [
        ("vertex_count", ["4", "6", "4"]),
        ("num_frames", ["8", "2", "3"]),
        ("No. of holes", ["8", "2", "3"]),
        ("Units sold", ["8", "2", "3"]),
        ("No", ["10", "20", "40"]),
        ("Nr", ["7", "8", "9"]),
        ("repeat", ["0", "1", "0"]),
        ("repeat", ["wrap", "clamp", "wrap"]),
        ("amount", ["30", "12.50", "4"]),
        ("total", ["30", "$12.50", "4"]),
    ] {
        let rows = cells.map(|cell| format!("a,5,5,{cell}\n")).concat();
        assert_eq!(items(format!("id,w,h,{name}\n{rows}")), "a:5x5 a:5x5 a:5x5", "{name}");
    }
    for numbers in [[1, 2, 5], [3, 1, 2], [4, 9, 11]] {
        let rows = numbers.map(|number| format!("{number},a,5,5\n")).concat();
        assert_eq!(items(format!("No.,id,w,h\n{rows}")), "a:5x5 a:5x5 a:5x5");
    }
    for file in ["No.,w,h\n4,5,5\n2,5,5\n6,5,5", "No.,w,h\n2,5,5\n4,5,5", "w,h,Door count\n5,5,2", "w,h,No\n5,5,10"] {
        refused(file, SHEET, &["may be the count"]);
    }
    assert_eq!(items("id,w,h,amount\na,5,5,0\nb,5,5,1\nc,4,4,2"), "b:5x5 c:4x4 c:4x4");
}

#[test]
fn a_sample_of_a_column_loses_no_row_of_a_pipe() {
    let shell = Shell::with_items("w,h,amount\r\n".to_owned() + &"5,5,1\r\n".repeat(20_000) + "5,5,3\r\n");
    assert_eq!(shell.ok("cat items | packing pack --spec harmonic --bin 99x99").lines().count(), 1 + 20_003);
}

#[test]
fn an_exact_name_wins_over_a_qualified_one() {
    for (names, cells, other) in [("qty,Order qty", "1,6", "Order qty"), ("Cut Width,Raw Height", "8,4", "Cut Width")] {
        let (read, notes) = read_items(format!("id,width,height,{names}\na,7,3,{cells}"), SHEET);
        assert!(read == "a:7x3" && notes.contains(&format!("\"{other}\" differs from the")), "{notes}");
    }
    assert_eq!(items("id,width,height,Overall length\na,70,30,900"), "a:70x30");
    assert_eq!(items("id,width,height,z depth\na,70,30,1\nb,70,30,40"), "a:70x30 b:70x30");
    refused("w,h,weight,Gross weight\n5,5,1,2", "--bin 9x9:max-weight=5", &["may each be the weight"]);
}

#[test]
fn a_total_may_have_more_words_or_any_name() {
    let file = |row: &str| format!("name,length,qty\npost,20,1\nrail,15,2\n{row}");
    for row in ["Total length,35,3", "Total (mm),50,", "Gesamtlänge,35,3", "Totalt,50,3", ",35,"] {
        assert_eq!(read_items(file(row), "--bin 99").0, "post:20 rail:15 rail:15", "{row}");
    }
    told(file("Yhteensä,35,3"), "--bin 99", "has the sums of those above");
    told(file("Total station leg,35,2"), "--bin 99", "counts as an item");
    untold(&file("Summer beam,35,2"), "--bin 99");
    refused("id,w,h,note\na,?,?,Total of both", SHEET, &["line 2", "not a number"]);
}

#[test]
fn a_part_that_has_the_sum_of_those_above_is_kept() {
    let parts = |file: &str| read_items(file, "--bin 999").0.split(' ').count();
    assert_eq!(parts("name,length\na,100\nb,200\nTotalizer,300"), 3);
    assert_eq!(parts("name,length,qty\na,100,\nb,200,\n,300,\nd,50,"), 4);
}
