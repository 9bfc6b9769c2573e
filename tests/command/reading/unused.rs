//! A column that may matter is used, or told of.

use super::{SHEET, bins, decisions, items, refused, told, untold};
use crate::shell::Shell;
use crate::spreadsheets::xlsx;

const SAWN: &str = "--bin 99x99 --guillotine";

#[test]
fn a_column_without_a_name_is_told_of() {
    told("id,l,w,,note\na,9,5,3,x", SHEET, "column 4 has no name");
    told(",l,w\n4,9,5\n2,9,5", SHEET, "column 1 has no name");
    untold(",l,w\n0,9,5\n1,8,4", SHEET);
}

#[test]
fn a_possible_count_is_never_dropped_in_silence() {
    for file in
        ["l,w,N\n9,5,3\n8,4,4\n7,3,5", "l,w,#\n9,5,20\n8,4,30\n7,3,60", "N,l,w\n1,9,5\n7,8,4", "l,w,Foo\n9,5,\n8,4,6"]
    {
        told(file, SHEET, "is the count, say so");
    }
    told("id,l,w,layer,Foo\na,9,5,1,6", SHEET, "\"Foo\" is the count");
    told("id,l,w,Nombre\na,9,5,3", SHEET, "\"Nombre\" is the count");
    untold("No.,l,w\n1,9,5\n2,8,4\n3,7,3", SHEET);
    assert_eq!(items("l,w,Amount\n9,5,x2"), "0:9x5 0:9x5");
    refused(xlsx(&[("Stale", "l|w|N/9|5|<c><f>1+2<\\f><v>0<\\v><\\c>")]), SHEET, &["may be the count"]);
}

#[test]
fn nb_is_a_count_however_it_rises() {
    assert_eq!(items("Nb;Longueur;Largeur\n1;9;5\n2;8;4"), "0:9x5 1:8x4 1:8x4");
    let shell = Shell::with_items("l,w,qty\n9,9,2");
    shell.write("stock", "Nb,length,width\n1,9,9");
    shell.solve("--stock stock", 3);
    shell.write("stock", "length,width,N\n9,9,1");
    let outcome = shell.run("packing pack --stock stock items");
    assert!(outcome.code == Some(0) && outcome.stderr.contains("taken as unlimited"), "{}", outcome.stderr);
}

#[test]
fn sawn_parts_are_never_mixed_in_silence() {
    let file = |name: &str| format!("id,l,w,{name}\na,9,5,ash\nb,8,4,elm");
    for name in ["Type de bois", "Plattentyp", "Steel grade", "Lumber", "材質"] {
        assert_eq!(bins(file(name), SAWN), 2, "{name}");
    }
    for name in ["Support", "Board name", "Stock", "Puulaji"] {
        told(file(name), SAWN, &format!("--column \"{name}=material\""));
    }
    untold(&file("Notes"), SAWN);
    told("length,Profile,Diameter\n9,rod,10\n9,rod,20", "--bin 99", "--column \"Diameter=material\"");
    assert!(!decisions("length,Diameter\n9,10", "--bin 99").contains("count"));
    assert!(!decisions("id,l,w,No\na,9,5,10\nb,9,5,20\nc,9,5,30", SAWN).contains("material"));
    untold(&file("Puulaji"), SHEET);
    assert_eq!(bins("length,Diameter\n9,10\n9,20", "--bin 99"), 2);
    assert_eq!(bins("w,h,shape\n9,9,star\n9,9,moon", SHEET), 1);
}

#[test]
fn a_column_of_yes_and_no_is_told_of() {
    told("l,w,Verwenden\n9,5,WAHR\n8,4,FALSCH", SHEET, "\"Verwenden\" says yes or no");
    told("l,w,Directional\n9,5,yes", "--bin 99x99 --rotate", "says yes or no");
    told("l,w,Keep\n".to_owned() + &"1,1,yes\n1,1,no\n".repeat(600), "--bin 99x99 --spec harmonic", "says yes or no");
    assert!(!decisions("l,w,Edge band\n9,5,yes\n8,4,no", SHEET).contains("says yes or no"));
    let shell = Shell::with_items("9,9");
    shell.write("stock", "w,h,Exclude\n9,9,yes\n20,20,");
    assert_eq!(shell.solve("--stock stock", 0)["placements"][0]["bin_size"][0], 20);
}
