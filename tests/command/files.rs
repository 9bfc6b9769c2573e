//! Item files as people save them.

use serde_json::json;

use crate::shell::{Shell, column};

const PACK: &str = "packing pack --spec harmonic --bin 2000x1000";
const CLEAN: &str = "id,width,height,count\ndoor,1200,400,2\ncafé,12.5,30,1\n";

#[test]
fn every_way_to_save_a_file_gives_the_same_packing() {
    let shell = Shell::with_items(CLEAN);
    let expected = shell.ok(&format!("{PACK} items"));
    assert_eq!(expected.lines().count(), 4);
    let texts = [
        format!("\u{feff}{CLEAN}"),
        CLEAN.replace('\n', "\r\n") + "\u{1a}",
        CLEAN.replace('\n', "\r"),
        CLEAN.trim_end().into(),
        CLEAN.replace(',', ";").replace('.', ","),
        CLEAN.replace(',', "\t"),
        CLEAN.replace(',', "   "),
        CLEAN.replace(',', " | "),
        CLEAN.replace(',', " , "),
        CLEAN.replace('\n', ",,\n,,,,,\n"),
        CLEAN.replace('\n', "\n\n# a \"comment, 1, 2\n// another\n#checked\n\"# in, quotes\",,\n"),
        CLEAN.lines().map(|line| format!("\"{}\"\n", line.replace(',', "\", \""))).collect(),
        CLEAN.replace("1200", "1.2E+03").replace("400", "400.00").replace("12.5", "12 1/2"),
        CLEAN.replace("1200", "\"1,200.0\"").replace("12.5", "25/2").replace(",1\n", ",\nnone,1,1,0\n"),
        format!("Cut list by width and height\nOrder,17,2024\n\n{CLEAN}"),
        format!("sep=,\n{CLEAN}"),
        format!("```csv\n{CLEAN}```\n"),
        "door,1200,400,2\ncafé,12.5,30,1\n".into(),
        "Kitchen\ndoor 1200x400 2\ncafé 12.5x30\n".into(),
        "# qty h w name\n2 400 1200 door\n1 30 12.5 café\n".into(),
        ",QTY,Height (mm),Notes,Name,width_mm\n0,2,400,\"oak,\nwaxed\",door,1200\n1,1,30,,café,12.5\n".into(),
        "#,name,length,h,quantity\n1,door,1200,400,2\n2,café,12.5,30,1\n".into(),
        "name,length,width,pcs\ndoor,1200,400,2\ncafé,12.5,30,1\n".into(),
        "id,size,count\ndoor,1200 × 400,2\ncafé,12.5X30,1\n".into(),
    ];
    let mut files: Vec<Vec<u8>> = texts.map(String::into_bytes).into();
    files.push(CLEAN.chars().map(|character| character as u8).collect());
    for text in [CLEAN.into(), format!("\u{feff}{CLEAN}")] {
        files.extend([u16::to_le_bytes, u16::to_be_bytes].map(|order| text.encode_utf16().flat_map(order).collect()));
    }
    for file in files {
        shell.write("items", &file);
        for script in [format!("{PACK} items"), format!("dd bs=1 status=none < items | {PACK}")] {
            let outcome = shell.run(&script);
            assert_eq!(outcome.stdout, expected, "{}: {}", file.escape_ascii(), outcome.stderr);
        }
    }
}

#[test]
fn bare_sizes_need_no_header() {
    for items in ["6,4\n3,2", "6 4\n3 2", "6;4\n3;2", "6x4\n3 x 2", "# size\n6,4\n#9,9\n3,2"] {
        let packing = Shell::with_items(items).json(&format!("{PACK} items"));
        assert_eq!(column(&packing, "size"), json!([[6, 4], [3, 2]]));
        assert_eq!(column(&packing, "id"), json!(["0", "1"]));
    }
    for items in ["6\n3", "weight\n6\n3", "size\n6\n3", "Length (mm)\n6\n3"] {
        let packing = Shell::with_items(items).json("packing pack --spec next_fit_1d --bin 9 items");
        assert_eq!(column(&packing, "position"), json!([[0], [6]]));
    }
}

#[test]
fn what_is_ambiguous_or_wrong_gets_its_line_and_cause() {
    for (items, line, cause) in [
        ("w,h\n5,5\n\"1,200\",5", 3, "\"1,200\" is ambiguous"),
        ("w;h\n1,200;5", 2, "\"1,200\" is ambiguous"),
        ("w;h\n1.200;5", 2, "\"1.200\" is ambiguous"),
        ("w,h\r\n\r\n1,200,5", 3, "has 3 cells"),
        ("1,200,5", 1, "ambiguous without a header"),
        ("5,5\n5,5,5", 2, "has 3 cells"),
        ("12,5x7,5", 1, "ambiguous"),
        ("5,five\n5,5", 1, "neither a 2D item nor a header"),
        ("korkeus,leveys\n5,5", 1, "neither a 2D item nor a header"),
        ("w,h\n5,five\nw,h\n5,5", 2, "height \"five\" is not a number"),
        ("id,w,h\n#1,5,5", 2, "an item or a comment"),
        ("#1,5,5", 1, "an item or a comment"),
        ("w,h\n5,5\n#DIV/0!,5", 3, "not a number"),
        ("w,h,width\n1,2,3", 1, "mean the same"),
        ("w,h,d\n1,2,3", 1, "a 2D bin needs exactly"),
        ("w (cm),h (mm)\n1,2", 1, "different units"),
        ("id,w,h\n\"a,5,5\nb,5,5\n", 2, "never closed"),
        ("id,w,h\n\"a\"b,5,5", 2, "closing quote"),
        ("id,w,h\n\"a\nb\",5,5\nc,5", 4, "item \"c\": height is missing"),
        ("w,h\n-5,5", 2, "negative"),
        ("w,h\n0,5", 2, "side of zero"),
        ("w,h\n5/0,5", 2, "divides by zero"),
        ("w,h\nNaN,5", 2, "not a number"),
        ("size\n5x5x5", 2, "is not 2D"),
        ("w,h,count\n5,5,1.5", 2, "not whole"),
        ("w,h,rotate\n5,5,maybe", 2, "rotate \"maybe\""),
        ("\x01\x02\0\0", 1, "save a spreadsheet as CSV"),
    ] {
        let outcome =
            Shell::with_items(items).fails(&format!("{PACK} items"), &[&format!("items, line {line}:"), cause]);
        assert_eq!(outcome.stdout, "");
    }
    Shell::with_items("width\n1,200")
        .fails("packing pack --spec next_fit_1d --bin 9000 items", &["line 2", "ambiguous"]);
}

#[test]
fn the_decimal_mark_can_be_stated() {
    let shell = Shell::with_items("w;h\n1,200;1.000");
    let sizes =
        |mark| column(&shell.round_trip(&format!("--spec harmonic --bin 2000x1000 --decimal-mark {mark}")), "size");
    assert_eq!(sizes("point"), json!([[1200, 1]]));
    assert_eq!(sizes("comma"), json!([[1.2, 1000]]));
    shell.ok("packing pack --bin 2000.5x1000 --padding 0.25 --decimal-mark comma items");
    shell.write("items", "w;h\n1.25;1");
    assert!(shell.run("packing pack --bin 9x9 --decimal-mark comma items").stderr.contains("another decimal mark"));
}

#[test]
fn a_choice_that_the_file_left_open_is_told_once() {
    for (items, remark) in [
        (&b"id,w,h\n\xe9,5,5\n\xe8,5,5"[..], "Windows-1252"),
        (b"w,h,layer\n5,5,2", "not used: \"layer\""),
        (b"w,h,layer\n5,5,2\n5,5,3", "if \"layer\" is the count"),
        (b"a,5,5\nid,w,h\nb,5,5", "above the header"),
        (b"a,5,5,2", "id,width,height,count"),
        (b"width,length\n5,6", "run along x, y"),
        (b"id,w,h\na,5,5\nTotal,7,7", "if it is a total"),
        (b"name\tw\th\na\t2.400\t5\nb\t1.200\t5", "--decimal-mark comma"),
    ] {
        let said = Shell::with_items(items).run(&format!("{PACK} items")).stderr;
        assert_eq!(said.lines().filter(|line| line.starts_with("packing: note:") && line.contains(remark)).count(), 1);
    }
}
