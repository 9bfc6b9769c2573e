//! Ids stay text.

use serde_json::json;

use crate::shell::{Shell, column};

const IDS: [&str; 14] = [
    "</title><script>alert(1)</script>",
    "a&b \"quoted\" 'too'",
    "two\nlines",
    "two\r\nlines",
    "=SUM(A1)",
    "'=SUM(A1)",
    "+1",
    "-1",
    "@x",
    "\t=x",
    " spaced ",
    "#7",
    "back\\slash;,\u{1}\u{ffff}",
    "007",
];

fn shell() -> Shell {
    let rows: String = IDS.iter().map(|id| format!("\"{}\",500,500\n", id.replace('"', "\"\""))).collect();
    Shell::with_items(format!("id,width,height\n{rows}"))
}

#[test]
fn json_keeps_every_id_and_verify_matches_it() {
    assert_eq!(column(&shell().round_trip("--spec harmonic --bin 1000x1000"), "id"), json!(IDS));
}

#[test]
fn csv_starts_no_cell_like_a_formula() {
    let csv = shell().ok("packing pack --spec harmonic --bin 1000x1000 items");
    assert!(csv.lines().all(|line| !line.trim_start_matches(['"', '\t']).starts_with(['=', '+', '-', '@'])), "{csv}");
    assert!(csv.contains("\n'=SUM(A1),") && csv.contains("\n''=SUM(A1),"), "{csv}");
}

#[test]
fn svg_has_no_markup_from_an_id() {
    let shell = shell();
    shell.ok("packing pack --spec harmonic --bin 1000x1000 items --svg out.svg");
    let svg = shell.read("out.svg");
    assert!(svg.contains("&lt;script&gt;") && svg.contains("a&amp;b"));
    assert!(!svg.contains("<script") && !svg.contains(['\u{1}', '\u{ffff}']));
}

#[test]
fn a_message_passes_no_control_character_to_the_terminal() {
    let shell = Shell::with_items("id,w,h\n\x1b[2J,11,1");
    assert!(!shell.fails("packing pack --spec harmonic --bin 10x10 items", &["[2J"]).stderr.contains('\x1b'));
}
