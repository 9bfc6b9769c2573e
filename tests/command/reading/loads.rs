//! The columns for loads.

use serde_json::json;

use super::{bins, refused, told};
use crate::shell::{Shell, column, read_items};

const VAN: &str = "--bin 9x9x9";

#[test]
fn a_max_load_is_a_weight_and_needs_weights() {
    for name in ["max_load_kg", "Max. stacking weight (kg)", "Auflast [kg]"] {
        let file = |row: &str| format!("w,h,d,weight (g),{name}\n1,1,1,5,2.5\n1,1,1,5,\n1,1,1,{row}");
        assert!(read_items(file("5,0"), VAN).1.contains(&format!("\"{name}\" as max_load")), "{name}");
        refused(file("5,2 cm"), VAN, &["line 4", "max_load", "no weight"]);
        refused(file("heavy,2"), VAN, &["line 4", "weight \"heavy\""]);
    }
    assert!(read_items("w,h,d,max_load\n1,1,1,5", VAN).1.contains("weigh nothing"));
    assert!(read_items("w,h,max_load\n1,1,lots", "--bin 9x9").1.contains("not used: \"max_load\""));
}

#[test]
fn a_stop_is_read_only_on_request() {
    for cell in ["0", "1.5", "York"] {
        let file = format!("w,h,d,stop\n1,1,1,2\n1,1,1,\n1,1,1,{cell}");
        assert!(read_items(&file, VAN).1.contains("not used: \"stop\""));
        refused(&file, "--bin 9x9x9 --column stop=stop", &["line 4", "from 1"]);
    }
}

#[test]
fn items_go_into_the_inner_sides_of_a_carton() {
    let shell = Shell::with_items("length,width,height\n1,1,1");
    for (names, cells) in [
        ("outer width,inner length (mm),inner width,inner height,outer length (cm),tare (g)", "21,30,20,10,3.2,500"),
        ("Length,Width,Height,Inside length,Inside width,Inside height,Empty weight", "32,21,13,30,20,10,2"),
        ("Innenlänge,Innenbreite,Innenhöhe,Außenlänge,Außenbreite,Außenhöhe,Leergewicht", "30,20,10,32,21,13,2"),
        ("Inner size (L x W x H),Outer size (H x W x L),Tare weight", "30x20x10,13x21x32,2"),
    ] {
        shell.write("stock", format!("{names}\n{cells}"));
        assert_eq!(column(&shell.solve("--stock stock", 0), "bin_size"), json!([[30, 20, 10]]), "{names}");
        shell.write("stock", format!("{names}\n{}", cells.replace("21", "19")));
        shell.fails("packing pack --stock stock items", &["outer width \"19\"", "less than the inner"]);
        shell.write("stock", format!("{names},max weight (kg)\n{cells}z,9"));
        shell.fails("packing pack --stock stock items", &["stock, line 2", "tare"]);
    }
}

#[test]
fn a_weight_keeps_its_unit() {
    let van = "--bin 600x240x240cm:max-weight=1000kg";
    let rows = "a,50,50,50,900\nscrews,,,,g\nb,50,50,50,900\nc,50,50,50,900";
    assert_eq!(bins(format!("id,l,w,h,weight (kg)\n{rows}"), van), 3);
    told("id,l,w,h,weight (kg)\na,50,50,50,9\n,,,,g\nb,50,50,50,9", van, "from here on");
    assert_eq!(bins("id,Size (cm),,,Weight (t)\n,l,w,h,weight\na,50,50,50,0.9\nb,50,50,50,0.9", van), 2);
    assert_eq!(bins("l,w,h,weight,weight unit\n50,50,50,0.9,TNE\n50,50,50,900,KGM", van), 2);
    refused("l,w,h,weight (kg),weight unit\n50,50,50,0.9,t", van, &["by its column", "\"t\" by its row"]);
}

#[test]
fn a_column_without_limits_needs_no_weights() {
    let file = |limit: &str| format!("w,h,d,weight,max load\n1,1,1,,\n1,1,1,5,{limit}");
    assert_eq!([bins(file(""), VAN), bins(file("n/a"), VAN)], [1, 1]);
    refused(file("7"), VAN, &["needs every weight", "line 2"]);
}
