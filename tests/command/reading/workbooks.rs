//! What a worksheet shows, where that is more than its cells' values.

use super::{SHEET, bins, items, refused, told};
use crate::shell::read_items;
use crate::spreadsheets::{ods, xlsx};

#[test]
fn a_formula_that_was_never_calculated_is_no_zero() {
    let zero = "<c><f>3*4<\\f><v>0<\\v><\\c>";
    let book = |name: &str, row: &str| {
        xlsx(&[(name, &format!("id|w|h|qty|weight|material/a|5|5|1|2|ash/{row}").replace('0', zero))])
    };
    refused(book("Stale", "b|5|5|0|2|ash"), SHEET, &["row 3", "cell D3", "recalculate"]);
    refused(book("Stale", "b|5|5|1|2|0"), SHEET, &["material", "cell F3"]);
    refused(book("Stale", "b|5|5|1|0|ash"), "--bin 9x9:max-weight=3", &["weight", "cell E3"]);
    refused(book("Manual", "b|5|5|1|0|ash"), "--bin 9x9:max-weight=3", &["weight", "cell E3"]);
    // It is no matter in a total or a weight without a limit, and a spreadsheet's own 0 is a result.
    assert_eq!(items(book("Stale", "b|5|5|1|0|ash/Total|0|0|0")), "a:5x5 b:5x5");
    assert_eq!(items(book("Fresh", "b|5|5|0|2|ash")), "a:5x5");
    assert_eq!(items(xlsx(&[("Stale", "w|h/5|<c><f>3*4<\\f><v>12<\\v><\\c>")])), "0:5x12");
}

#[test]
fn a_merged_cell_stands_in_each_of_its_rows() {
    let tall = |rows: u8, text: &str| {
        let start = format!("<table:table-cell table:number-rows-spanned=\"{rows}\" office:value-type=\"string\">");
        format!("{start}<text:p>{text}<\\text:p><\\table:table-cell>")
    };
    let table = "material|id|w|h|qty/ASH|a|7|3|TWO/|b|5|5//ELM|c|4|4/|d|2|2";
    let (ash, elm, two) = (tall(3, "ash"), tall(2, "elm"), tall(2, "2"));
    for book in [
        xlsx(&[("a", &(table.replace("TWO", "2") + ";A2:A4 A5:A6 E2:E3"))]),
        ods(&[("a", &table.replace("ASH", &ash).replace("ELM", &elm).replace("TWO", &two))]),
    ] {
        let (read, notes) = read_items(&book, SHEET);
        assert_eq!((read.as_str(), bins(&book, SHEET)), ("a:7x3 a:7x3 b:5x5 b:5x5 c:4x4 d:2x2", 2));
        assert!(notes.contains("row 3: a merged cell"), "{notes}");
    }
    // A heading across the table, a name over two rows, and an item with two lines of notes add no items.
    let book = "id|Size||notes/|w|h/Doors/a|7|3|sand/|||oil;A1:A2 B1:C1 D1:D2 A3:D3 A4:A5 B4:B5 C4:C5";
    assert_eq!(items(xlsx(&[("a", book)])), "a:7x3");
}

#[test]
fn a_number_has_the_unit_that_its_cell_shows() {
    let styled = |style: u8, value: &str| format!("<c s=\"{style}\"><v>{value}<\\v><\\c>");
    let book =
        xlsx(&[("a", &format!("w|h|qty|weight/{}|{}|2|{}", styled(2, "45.5"), styled(3, "10"), styled(4, "2")))]);
    assert_eq!(read_items(&book, "--bin 2440x1220mm").0, "0:455x254 0:455x254");
    assert_eq!(bins(&book, "--bin 2440x1220mm:max-weight=3000g"), 2);
    let others = xlsx(&[("a", &format!("w|h/{}|{}", styled(6, "10"), styled(7, "4")))]);
    assert_eq!(read_items(others, "--bin 2440x1220mm").0, "0:254x40");
    let thousands = xlsx(&[("a", &format!("w|h/{}|5", styled(5, "1200")))]);
    assert_eq!(read_items(thousands, "--bin 2440x1220mm").0, "0:1200x5");
    let cell = "<table:table-cell office:value=\"45.5\" table:number-columns-repeated=\"2\"><text:p>45,5<text:s\\>cm<\\text:p><\\table:table-cell>";
    assert_eq!(read_items(ods(&[("a", &format!("w|h/{cell}"))]), "--bin 2440x1220mm").0, "0:455x455");
}

#[test]
fn errors_and_dates_are_no_names() {
    let error = "<table:table-cell calcext:value-type=\"error\"><text:p>Err:502<\\text:p><\\table:table-cell>";
    for name in ["material", "thickness", "grain", "rotate", "unit"] {
        let row = |cell: &str| format!("w|h|{name}/5|5|{cell}");
        refused(xlsx(&[("a", &row("<c t=\"e\"><v>#NAME?<\\v><\\c>"))]), SHEET, &[name, "cell C2", "error"]);
        refused(xlsx(&[("a", &row("<c s=\"1\"><v>45359<\\v><\\c>"))]), SHEET, &[name, "cell C2", "a date"]);
        refused(ods(&[("a", &row(error))]), SHEET, &[name, "cell C2", "error"]);
    }
    for error in ["#N/A", "#N/D", "#Н/Д", "Err:502"] {
        refused(format!("w,h,material\n5,5,{error}"), SHEET, &["line 2", "error"]);
    }
    refused("w,h,thickness\n5,5,04-Mar", SHEET, &["line 2", "a date"]);
    assert_eq!(items("w,h,thickness,material,notes\n5,5,3/4,#2 pine,#REF!"), "0:5x5");
}

#[test]
fn a_formula_that_gives_nothing_is_empty() {
    let empty = "<table:table-cell table:formula=\"of:=T(1)\"><text:p\\><\\table:table-cell>";
    let book = ods(&[("a", &"w|h|qty|material/7|3|?|?/?|?|?|?/5|5".replace('?', empty))]);
    assert_eq!((items(&book).as_str(), bins(&book, SHEET)), ("0:7x3 1:5x5", 1));
}

#[test]
fn a_note_beside_the_table_is_passed_over() {
    let table = "id|w|h/a|7|3||check this/b|5|5";
    for file in [xlsx(&[("a", table)]), ods(&[("a", table)]), "id,w,h,,\na,7,3,,check this\nb,5,5,,".into()] {
        let (read, notes) = read_items(file, SHEET);
        assert!(read == "a:7x3 b:5x5" && notes.contains("\"check this\" is in a column without a name"), "{notes}");
    }
    refused("w,h,\n1,200,5", SHEET, &["has 3 cells"]);
}

#[test]
fn comments_and_hidden_tables_are_not_read() {
    let noted = "<table:table-cell office:value-type=\"string\"><office:annotation><text:p>old<\\text:p><\\office:annotation>\
        <text:p>a<text:span>&amp;<\\text:span>b<\\text:p><\\table:table-cell>";
    assert_eq!(items(ods(&[("Hidden", "w|h/1|1"), ("a", &format!("id|w|h/{noted}|7|3"))])), "a&b:7x3");
}

#[test]
fn a_cell_that_is_merged_sideways_is_told_of() {
    told(xlsx(&[("a", "w|h|note|qty/7|3|4;C2:D2")]), SHEET, "\"qty\" is merged into the cell on its left");
    let wide = "<table:table-cell table:number-columns-spanned=\"2\" office:value=\"4\"\\>";
    told(ods(&[("a", &format!("w|h|note|qty/7|3|{wide}"))]), SHEET, "\"qty\" is merged");
}

#[test]
fn text_may_have_a_point_between_its_thousands() {
    let text = "<c t=\"inlineStr\"><is><t>1.305<\\t><\\is><\\c>";
    told(xlsx(&[("a", &format!("w|h/{text}|5"))]), SHEET, "if the point groups thousands");
    refused(xlsx(&[("a", &format!("w|h/{text}|55,5"))]), SHEET, &["is ambiguous"]);
}
