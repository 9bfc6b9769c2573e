//! Which column is taken as what, and when the command stops to ask.

use crate::shell::{Shell, read_items};

const SHEET: &str = "--bin 2440x1220";
const BAR: &str = "--bin 6000";

#[test]
fn headers_in_other_words_and_languages_give_the_same_items() {
    for header in [
        "Part Name,Cut Length (mm),Cut Width (mm),Total Qty",
        "Designation;Length in mm;Width in mm;No. of pieces",
        "partName,finishedLength,finishedWidth,itemCount",
        "Mark,Panel Length [mm],Panel Width,Qty Required",
        "Description,Glass length,Glass width,# of parts",
        "Bezeichnung;Länge;Breite;Anzahl",
        "Teil;Zuschnittlänge;Zuschnittbreite;Stück",
        "Name;L;B;Stk.",
        "Désignation;Longueur;Largeur;Quantité",
        "Nom;Longueur de coupe;Largeur de coupe;Nombre",
        "Nombre;Largo;Ancho;Cantidad",
        "Nome;Lunghezza;Larghezza;Q.tà",
        "Label;Länge / Length;Breite / Width;Amount",
        "Part No,\"Length\n(mm)\",\"Width\n(mm)\",Qty",
    ] {
        let row = if header.contains(';') { "lid;700;300;2" } else { "lid,700,300,2" };
        let (items, notes) = read_items(format!("{header}\n{row}\n"), SHEET);
        assert_eq!(items, "lid:700x300 lid:700x300", "{header}");
        assert!(notes.contains("as count") && notes.contains("as length"), "{header}: {notes}");
    }
    assert!(!read_items("id,w,h,qty\na,7,3,1", SHEET).1.contains("note"));
}

#[test]
fn sides_come_in_the_order_that_the_name_gives() {
    for (name, size) in [
        ("Dimensions (H x W)", "300x700"),
        ("Size HxW (mm)", "300x700"),
        ("Height x Width", "300x700"),
        ("Maße (H×B)", "300x700"),
        ("Dimensions (W x H)", "700x300"),
        ("Size (L x W)", "700x300"),
    ] {
        assert_eq!(read_items(format!("id,{name}\na,700x300\n"), SHEET).0, format!("a:{size}"), "{name}");
        assert_eq!(read_items(format!("{name}\n700x300\n"), SHEET).0, format!("0:{size}"), "{name}");
    }
    assert_eq!(read_items("id,Dims (D x W x H)\na,1x2x3", "--bin 9x9x9").0, "a:2x3x1");
}

#[test]
fn weights_are_never_packed_in_place_of_lengths() {
    let steel = "Mark,Profile,Cut Length (mm),Weight (kg),Qty\nP1,HEA100,3100,51.8,2\n";
    assert_eq!(read_items(steel, BAR).0, "P1:3100 P1:3100");
    assert_eq!(read_items("Designation;Length;Unit Weight (kg);Total Weight (kg)\nrod;900;3;3", BAR).0, "rod:900");
    for name in ["Developed Length", "Abwicklung (mm)", "Pituus"] {
        let shell = Shell::with_items(steel.replace("Cut Length (mm)", name));
        shell.fails(&format!("packing pack {BAR} items"), &["may be the size", &format!("--column \"{name}=length\"")]);
        assert_eq!(shell.round_trip(&format!("{BAR} --column '{name}=length'"))["bins"], 2);
    }
    let (items, notes) = read_items("item,weight,priority\na,40,3\n", "--bin 100");
    assert!(items == "a:40" && notes.contains("\"weight\" as size"), "{notes}");
}

#[test]
fn a_column_that_may_be_the_count_stops_the_run() {
    for name in ["N", "No.", "Number", "Units", "Unités", "Total", "Qty per cabinet", "cuont", "Quantiy", "#", "Sets"]
    {
        let shell = Shell::with_items(format!("id,w,h,{name}\na,5,5,1\nb,5,5,30\n"));
        let flag = format!("--column \"{name}=count\"");
        assert_eq!(
            shell.fails(&format!("packing pack {SHEET} items"), &["may be the count", "line 3", &flag]).stdout,
            ""
        );
        assert_eq!(shell.round_trip(&format!("{SHEET} {flag}"))["items"], 31);
        assert_eq!(shell.round_trip(&format!("{SHEET} --column 4=ignore"))["items"], 2);
    }
    for harmless in
        ["No.,w,h\n1,5,5\n2,5,5\n3,5,5", "Nr,w,h\n101,5,5\n104,5,5\n110,5,5", "w,h,qty,Qty in stock\n5,5,3,80"]
    {
        assert_eq!(Shell::with_items(harmless).round_trip(SHEET)["items"], 3, "{harmless}");
    }
}

#[test]
fn of_two_columns_for_one_role_the_exact_name_wins_and_others_must_agree() {
    let header =
        "Name;Quantity;Length - raw;Width - raw;Length;Width;Edge Length 1;Edge Length 2;Edge Width 1;Edge Width 2";
    assert_eq!(read_items(format!("{header}\ntop;1;900 mm;500 mm;900 mm;500 mm;;oak;;\n"), SHEET).0, "top:900x500");
    let shell = Shell::with_items(format!("{header}\ntop;1;910;510;900;500;;;;\n"));
    let (items, notes) = read_items(shell.read("items"), SHEET);
    assert!(items == "top:900x500" && notes.contains("--column \"Length - raw=length\""), "{notes}");
    let flags = format!("{SHEET} --column 'length - raw=length' --column 4=width");
    assert_eq!(read_items(shell.read("items"), &flags).0, "top:910x510");
    Shell::with_items("w,h,Order Qty,Total Qty\n5,5,2,8")
        .fails(&format!("packing pack {SHEET} items"), &["may each be the count"]);
}

#[test]
fn a_side_too_many_is_a_thickness_only_if_it_is_thin() {
    let (items, notes) = read_items("names,length (in),width (in),height (in)\nslat,30,3,0.75\n", "--bin 96x48");
    assert!(items == "slat:30x3" && notes.contains("\"height (in)\" is taken as the thickness"), "{notes}");
    let boxes = Shell::with_items("length,width,height\n60,40,30\n");
    boxes.fails("packing pack --bin 120x80 items", &["thick for a thickness", "--column \"height=ignore\""]);
    boxes.round_trip("--bin 120x80 --column height=ignore");
    assert_eq!(Shell::with_items("length,width,thickness\n40,3.5,1.5\n40,5.5,1.5").round_trip("--bin 96")["bins"], 2);
    assert_eq!(read_items("length,width,thickness\n6,4,2", "--bin 9x9x9").0, "0:6x4x2");
}

#[test]
fn a_flag_maps_any_column() {
    let flags = format!("{SHEET} --column leveys=width --column Korkeus=height --column kpl=count --column osa=id");
    assert_eq!(read_items("osa;korkeus;leveys;kpl\novi;700;300;2", &flags).0, "ovi:300x700 ovi:300x700");
    assert_eq!(
        read_items("2,700,300", &format!("{SHEET} --column 1=count --column 2=height --column 3=width")).0,
        "0:300x700 0:300x700"
    );
    assert_eq!(
        read_items("width,height\n7,3", &format!("{SHEET} --column width=height --column height=width")).0,
        "0:3x7"
    );
    let shell = Shell::with_items("w,h\n5,5");
    shell.fails(
        &format!("packing pack {SHEET} --column amount=count items"),
        &["\"amount\"", "the columns are \"w\", \"h\""],
    );
    shell.fails(&format!("packing pack {SHEET} --column count=w items"), &["COLUMN=ROLE", "ignore"]);
}

#[test]
fn a_packing_with_row_numbers_verifies_where_a_column_is_now_the_id() {
    let shell = Shell::with_items("Designation,Length,Width,Qty\nside,6,4,1\nspare,1,1,0\ntop,3,3,1\n");
    shell.write("old", "id,bin,x,y,width,height\n0,0,0,0,6,4\n2,0,6,0,3,3\n");
    shell.ok("packing verify --bin 10x10 items old");
    shell.fails("sed s/2,0,6/2,0,5/ old | packing verify --bin 10x10 items", &["overlaps"]);
    shell.fails("sed s/^2,/lid,/ old | packing verify --bin 10x10 items", &["no item"]);
}

#[test]
fn columns_of_something_else_change_nothing() {
    for other in
        ["x,y", "image_width,image_height", "Board Width,Board Height", "Edge Width,Total Height", "layer,price"]
    {
        assert_eq!(read_items(format!("id,width,height,{other}\na,7,3,40,50\n"), SHEET).0, "a:7x3", "{other}");
    }
}
