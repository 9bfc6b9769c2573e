//! Items and stock in `.xlsx` and `.ods` files.

use std::io::{Cursor, Write};

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::shell::{Shell, read_items};

const SHEET: &str = "--bin 2440x1220";
/// Rows end at `/`, and cells at `|`.
const PARTS: &str = "Kitchen//Name|Length\n(mm)|Width (mm)|Qty/#1|564.0000000000001|2.125|2/hinge|||4/b, c|300|200";

fn archive(parts: &[(String, String)]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in parts {
        zip.start_file(name, SimpleFileOptions::default().compression_level(Some(1))).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// A cell that starts with `<` is XML, in which `\` stands for `/`.
fn rows(table: &str, tag: &str, cell: fn(&str) -> String) -> String {
    let cell = |text: &str| if text.starts_with('<') { text.replace('\\', "/") } else { cell(text) };
    table.split('/').map(|row| format!("<{tag}>{}</{tag}>", row.split('|').map(cell).collect::<String>())).collect()
}

/// A worksheet's table may end in `;` and a range of merged cells. The styles from 1 are a date, and numbers shown in
/// cm, inches, kg, thousands, sixteenths of an inch, and after cm. A first worksheet named `Stale` asks for its formulas
/// to be calculated, and one named `Manual` that they are not.
pub fn xlsx(sheets: &[(&str, &str)]) -> Vec<u8> {
    let cell = |text: &str| match text.parse::<f64>() {
        _ if text.is_empty() => "<c/>".into(),
        Ok(_) => format!("<c><v>{text}</v></c>"),
        Err(_) => format!("<c t=\"inlineStr\"><is><t>{text}</t></is></c>"),
    };
    let link = |id: usize, kind: &str, target: &str| {
        let kind = format!("http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}");
        format!("<Relationship Id=\"r{id}\" Type=\"{kind}\" Target=\"{target}\"/>")
    };
    let (mut parts, mut names, mut links) = (Vec::new(), String::new(), String::new());
    for (id, (name, table)) in sheets.iter().enumerate() {
        let (table, merged) = table.split_once(';').unwrap_or((table, ""));
        let merged: String = merged.split_whitespace().map(|range| format!("<mergeCell ref=\"{range}\"/>")).collect();
        names += &format!("<sheet name=\"{name}\" r:id=\"r{id}\"/>");
        links += &link(id, "worksheet", &format!("worksheets/{id}.xml"));
        parts.push((
            format!("xl/worksheets/{id}.xml"),
            format!(
                "<worksheet><sheetData>{}</sheetData><mergeCells>{merged}</mergeCells></worksheet>",
                rows(table, "row", cell)
            ),
        ));
    }
    let stale = match sheets[0].0 {
        "Stale" => "<calcPr fullCalcOnLoad=\"1\"/>",
        "Manual" => "<calcPr calcMode=\"manual\" calcOnSave=\"0\"/>",
        _ => "",
    };
    let codes = [
        "0.0&quot; cm&quot;",
        "#\\ ?/?\\&quot;",
        "#,##0\\ \\k\\g;[Red]0",
        "0.0,&quot;m&quot;",
        "# ??/16&quot; in&quot;",
        "&quot;cm &quot;0",
    ];
    let formats: String =
        (164..).zip(codes).map(|(id, code)| format!("<numFmt numFmtId=\"{id}\" formatCode=\"{code}\"/>")).collect();
    let styles: String = [0, 16, 164, 165, 166, 167, 168, 169].map(|id| format!("<xf numFmtId=\"{id}\"/>")).concat();
    parts.extend([
        (
            "_rels/.rels".into(),
            format!("<Relationships>{}</Relationships>", link(0, "officeDocument", "xl/workbook.xml")),
        ),
        ("xl/_rels/workbook.xml.rels".into(), format!("<Relationships>{links}</Relationships>")),
        ("xl/workbook.xml".into(), format!("<workbook><sheets>{names}</sheets>{stale}</workbook>")),
        (
            "xl/styles.xml".into(),
            format!("<styleSheet><numFmts>{formats}</numFmts><cellXfs>{styles}</cellXfs></styleSheet>"),
        ),
    ]);
    archive(&parts)
}

/// A table named `Hidden` is so.
pub fn ods(sheets: &[(&str, &str)]) -> Vec<u8> {
    let hidden = "<style:style style:name=\"Hidden\"><style:table-properties table:display=\"false\"/></style:style>";
    let cell = |text: &str| match text.parse::<f64>() {
        _ if text.is_empty() => "<table:table-cell/>".into(),
        Ok(_) => format!("<table:table-cell office:value-type=\"float\" office:value=\"{text}\"/>"),
        Err(_) => format!("<table:table-cell office:value-type=\"string\"><text:p>{text}</text:p></table:table-cell>"),
    };
    // As office programs do, it fills each table up with empty cells.
    let filler = "<table:table-row table:number-rows-repeated=\"1048000\"><table:table-cell table:number-columns-repeated=\"1024\"/></table:table-row>";
    let table = |(name, table): &(&str, &str)| {
        format!(
            "<table:table table:name=\"{name}\" table:style-name=\"{name}\">{}{filler}</table:table>",
            rows(table, "table:table-row", cell)
        )
    };
    archive(&[
        ("mimetype".into(), "application/vnd.oasis.opendocument.spreadsheet".into()),
        ("META-INF/manifest.xml".into(), "<manifest:manifest/>".into()),
        (
            "content.xml".into(),
            format!(
                "{hidden}<office:spreadsheet>{}</office:spreadsheet>",
                sheets.iter().map(table).collect::<String>()
            ),
        ),
    ])
}

#[test]
fn a_worksheet_is_read_like_a_table() {
    for write in [xlsx, ods] {
        let book = write(&[("Empty", ""), ("Parts", PARTS), ("Stock", "length|width|count/600|400|1")]);
        for flags in [SHEET, "--bin 2440x1220 --decimal-mark comma"] {
            let (items, notes) = read_items(&book, flags);
            assert_eq!(items, "#1:564x2.125 #1:564x2.125 b, c:300x200");
            assert!(
                notes.contains("\"Parts\" is read, and not \"Stock\"") && notes.contains("row 5: \"hinge\""),
                "{notes}"
            );
        }
        assert_eq!(read_items(&book, &format!("{SHEET} --worksheet stock")).0, "0:600x400");
        let shell = Shell::with_items(book);
        assert_eq!(shell.solve("--stock items --stock-worksheet Stock", 0)["bins"], 1);
        assert_eq!(shell.ok(&format!("cat items | packing pack {SHEET}")).lines().count(), 4);
        shell.fails(&format!("packing pack {SHEET} --worksheet Doors items"), &["no worksheet \"Doors\"", "\"Parts\""]);
    }
}

#[test]
fn dates_errors_and_formulas_without_results_are_no_numbers() {
    for book in [
        xlsx(&[("a", "w|h|qty/5|5|<c s=\"1\"><v>45359<\\v><\\c>")]),
        xlsx(&[("a", "w|h|qty/5|5|<c t=\"e\"><v>#REF!<\\v><\\c>")]),
        xlsx(&[("a", "w|h|qty/5|5|<c><f>2*3<\\f><\\c>")]),
        ods(&[("a", "w|h|qty/5|5|<table:table-cell office:date-value=\"2024-03-08\"\\>")]),
        ods(&[("a", "w|h|qty/5|5|<table:table-cell table:formula=\"of:=2*3\"\\>")]),
    ] {
        Shell::with_items(book).fails(&format!("packing pack {SHEET} items"), &["row 2", "count", "is not a number"]);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_small_file_that_unpacks_to_a_huge_one_is_refused() {
    let wide = "<table:table-cell office:value=\"1\" table:number-columns-repeated=\"16000\"\\>";
    let long = format!(
        "<table:table-cell office:string-value=\"{}\" table:number-columns-repeated=\"16000\"\\>",
        "a".repeat(10_000)
    );
    for (book, cause) in [
        (archive(&[("xl/workbook.xml".into(), " ".repeat(129 << 20))]), "unpacked, it is larger than the limit"),
        (ods(&[("a", &[wide; 300].join("/"))]), "more cells than the limit"),
        (ods(&[("a", &long)]), "as text, it is larger than the limit"),
        (xlsx(&[("a", "1|<c r=\"XFD1048576\"><v>1<\\v><\\c>")]), "neither"),
        (b"PK\x03\x04\0\0".to_vec(), "save a spreadsheet as CSV"),
        (archive(&[("word/document.xml".into(), String::new())]), "save a spreadsheet as CSV"),
    ] {
        Shell::with_items(book).fails(&format!("ulimit -v 100000 -t 20; packing pack {SHEET} items"), &[cause]);
    }
}
