//! Edge bands, oversizes, and the sizes that are cut.

use packing::{Format, Job};
use serde_json::{Value, json};

use super::{SHEET, job_of, refused, told};
use crate::shell::{Shell, read_items};

const DEDUCT: &str = "--bin 2440x1220mm --deduct-bands --effort 1";

/// The bands of a file's first part, as L1, L2, W1 and W2.
#[track_caller]
fn bands(file: &str, flags: &str) -> String {
    let item = &job_of(&Shell::with_items(file), flags)["items"][0];
    ["band_l1", "band_l2", "band_w1", "band_w2"].map(|key| item[key].as_str().unwrap_or("-")).join(" ")
}

#[test]
fn the_usual_columns_give_each_edge_its_band() {
    for names in [
        "band_l1;band_l2;band_w1;band_w2",
        "L1;L2;W1;W2",
        "EdgeL1;Edge L2;Edge band W1;EB_W2",
        "Edging Length 1;Edging Length 2;Edging Width 1;Edging Width 2",
        "Right band;Left band;Top band;Bottom band",
        "Kante vorne;Kante hinten;Kante links;Kante rechts",
        "Chant Longueur 1;Chant Longueur 2;Chant Largeur 1;Chant Largeur 2",
        "Hrana podél 1;Hrana podél 2;Hrana napříč 1;Hrana napříč 2",
        "1. hosszanti él;2. hosszanti él;1. keresztirányú él;2. keresztirányú él",
        "Кромка по длине 1;Кромка по длине 2;Кромка по ширине 1;Кромка по ширине 2",
    ] {
        assert_eq!(bands(&format!("Length;Width;{names}\n600;400;a;b;c;d"), SHEET), "a b c d", "{names}");
    }
    assert_eq!(bands("Length,Width,L1,L2,W1,W2\n600,400,x,0,none,Oak", SHEET), "band - - Oak");
    assert_eq!(bands("Length,Width,L1,W1,Edging Length 1 Tag\n600,400,a,b,c", SHEET), "- - - -");
    for (cell, edges) in [("1W-2L", "band band band -"), ("L2 W2", "- band - band"), ("None", "- - - -")] {
        assert_eq!(bands(&format!("Length,Width,Banding\n600,400,{cell}"), SHEET), edges);
    }
    told("Length,Width,Banding\n600,400,oak", DEDUCT, "names no edges");
    told("Length,Width,Top band\n600,400,oak", "--bin 900x900 --effort 1", "along the width");
}

#[test]
fn a_band_comes_off_the_side_that_it_ends_however_the_part_lies() {
    let flags = format!("{DEDUCT} --band oak=2 --band-thickness 0.5");
    for (file, size) in [
        ("Length,Width,Edge L1,Edge W1,Edge W2\n600,400,OAK,abs,abs", "599x398"),
        ("Width,Length,Edge L1\n400,600,oak", "398x600"),
        ("Width,Height,Top band,Left band\n400,600,oak,abs", "399.5x598"),
        ("Size,Edge L1\n600x400,oak", "600x398"),
        ("Length,Width,Grain,Edge L1\n600,400,across,oak", "398x600"),
        ("Length;Width;Edge L1;Edge W1\n60 cm;40 cm;ash (1,5 mm x 22 mm);oak (1 mm x 22 mm)", "598x398.5"),
        ("Length,Width,Edge L1,Include Edging Thickness\n600,400,oak,False", "600x400"),
    ] {
        assert_eq!(read_items(file, &flags).0, format!("0:{size}"), "{file}");
        job_of(&Shell::with_items(file), &flags.replace(" --effort 1", ""));
    }
    // The quarter turn takes the edge at the top to the right.
    assert_eq!(bands("Length,Width,Grain,Edge L1,Edge W1\n600,400,across,a,b", SHEET), "b - - a");
}

#[test]
fn without_a_request_bands_change_no_placement() {
    let shell = Shell::with_items("l,w,Edge L1,Banding\n600,400,oak (0.07 mm x 2 parsecs),#N/A\n3,2,9 mm,2L");
    shell.write("bare", "l,w\n600,400\n3,2");
    for flags in ["", "--effort 1"] {
        let placed = |file: &str| shell.json(&format!("packing pack --bin 700x500mm {flags} {file}"));
        let each = |plan: Value| ["position", "size"].map(|key| crate::shell::column(&plan, key));
        assert_eq!(each(placed("items")), each(placed("bare")));
    }
}

#[test]
fn nothing_is_taken_off_twice() {
    let both = "Length - raw;Width - raw;Length;Width;Edge Length 1\n600;398;600;400;oak (2 mm x 22 mm)";
    let raw = format!("{DEDUCT} --column 1=length --column 2=width");
    assert_eq!(read_items(both, DEDUCT).0, "0:600x398");
    assert_eq!(read_items(both, &format!("{raw} --oversize 5")).0, "0:600x398");
    refused(both, &format!("{DEDUCT} --column 1=length"), &["another side is not"]);
    let french = "Longueur débit;Largeur débit;Longueur capable;Largeur capable;Chant Longueur 1\n600;398;600;400;x";
    let item = &job_of(&Shell::with_items(french), "--bin 900x900 --deduct-bands")["items"][0];
    assert_eq!([&item["size"], &item["cut_size"]], [&json!([600, 400]), &json!([600, 398])]);
    let alone = "Cut Length,Cut Width,Edge L1\n600,400,2 mm";
    refused(alone, DEDUCT, &["line 1", "--column \"Cut Length=length\""]);
    assert_eq!(read_items(alone, &format!("{DEDUCT} --column 1=length")).0, "0:600x398");
}

#[test]
fn an_oversize_is_added_to_the_sides_as_they_are_listed() {
    let file = "id,Length,Width,Grain,Extra\na,600,400,,\nb,600,400,across,\nc,600,400,,1x2";
    let flags = format!("{SHEET} --oversize 10x5 --column Extra=oversize");
    assert_eq!(read_items(file, &flags).0, "a:610x405 b:405x610 c:601x402");
    assert_eq!(job_of(&Shell::with_items(file), &flags)["items"][1]["size"], json!([400, 600]));
    assert_eq!(read_items("length,more\n600,2", "--bin 900 --column more=oversize").0, "0:602");
    assert_eq!(read_items("length,oversize\n600,2", "--bin 900").0, "0:600");
}

#[test]
fn a_fault_of_a_deduction_names_its_row() {
    let file = "id,l,w,Edge L1,Edge L2\nlid,60,40,,\nslat,60,4,oak,oak";
    refused(file, DEDUCT, &["line 3", "\"slat\"", "\"oak\" has no thickness", "--band NAME="]);
    refused(file, &format!("{DEDUCT} --band oak=2 --oversize 9 --skip-unfit"), &["line 3", "nothing is left of 60x4"]);
    refused(file, &format!("{DEDUCT} --band oak"), &["NAME=THICKNESS"]);
    let job = |bands: Value| {
        let items = json!([{"size": [9, 9]}, {"id": "slat", "size": [60, 4], "band_l2": "oak"}]);
        let rules = json!({"deduct_bands": true});
        let job = json!({"format": 1, "stock": [{"size": [90, 90]}], "items": items, "bands": bands, "rules": rules});
        Job::from_json(&job.to_string())
    };
    for (bands, words) in
        [(json!([{"id": "oak"}]), "no thickness"), (json!([{"id": "Oak", "thickness": 4}]), "nothing")]
    {
        let error = job(bands).unwrap_err();
        assert!(error.item() == Some(1) && error.message().contains(words), "{error}");
    }
    assert!(job(json!([{"id": "oak"}, {"id": "Oak"}])).unwrap_err().message().contains("bands[1]"));
    let plan = job(json!([{"id": "oak", "thickness": "1/4"}])).unwrap().solve().unwrap();
    assert!(plan.text(Format::Csv).unwrap().contains(",60,3.75"));
}

#[test]
fn an_edge_that_is_named_by_its_place_runs_where_a_joiner_has_it() {
    let flags = format!("{DEDUCT} --band-thickness 2");
    for (file, size) in [
        ("Width,Depth,Front edge\n800,400,oak", "800x398"),
        ("Width,Depth,Front edge,Left edge\n800,400,,oak", "798x400"),
        ("Height,Depth,Front edge\n800,400,oak", "800x398"),
        ("Height,Depth,Top edge\n800,400,oak", "798x400"),
        ("Length,Height,Top edge\n800,100,oak", "800x98"),
        ("Length,Height,Left edge\n800,100,oak", "798x100"),
        ("Size,Bottom band\n800x100,oak", "800x98"),
    ] {
        assert_eq!(read_items(file, &flags).0, format!("0:{size}"), "{file}");
    }
    let shell = Shell::with_items("");
    let shelf = json!({"width": 800, "depth": 400, "band_l1": "oak"});
    shell.write("job.json", json!({"format": 1, "stock": [{"size": [900, 900]}], "items": [shelf]}).to_string());
    assert_eq!(shell.json("packing pack --job job.json --effort 1")["bands"][0]["length"], 800);
}

#[test]
fn no_band_is_lost_or_guessed_in_silence() {
    let flags = format!("{DEDUCT} --band-thickness 2");
    told("l,w,Front edge,Left edge,Top edge\n80,40,oak,,ash", SHEET, "\"Top edge\" gives no edge a band");
    told("l,w,qty,Long edges\n80,40,1,2", &flags, "\"Long edges\" gives no edge a band");
    told("l,w,Left edge\n80,40,oak", &flags, "along the length");
    told("l,w,Edge L1\n80,40,oak", &format!("{flags} --band okk=1"), "\"oak\" is not listed");
    told("l,w,Edge L1,Include Edging Thickness\n80,40,oak,no", &flags, "nothing is taken off");
    refused("l,w,Edge L1\n80,40,#REF!", &flags, &["line 2", "a spreadsheet's error"]);
}
