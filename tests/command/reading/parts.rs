//! What a part is made of, and how it may lie.

use serde_json::json;

use super::{SHEET, bins, items, refused, told, untold};
use crate::shell::{Shell, column, each, read_items};

#[test]
fn kinds_of_glass_metal_and_board_are_kept_apart() {
    let file = |name: &str| format!("id,width,height,{name}\na,70,30,light\nb,50,20,dark");
    for name in ["Glass type", "Alloy", "Glasart", "Type de verre", "Wood species", "Glass thickness"] {
        assert_eq!(bins(file(name), SHEET), 2, "{name}");
    }
    // A sprite has a colour too, so these count only where there is a saw.
    for name in ["Colour", "color", "Board", "Finish", "Farbe", "Board colour"] {
        assert_eq!((bins(file(name), "--bin 99x99 --guillotine"), bins(file(name), SHEET)), (2, 1), "{name}");
        assert!(read_items(file(name), SHEET).1.contains(&format!("--column \"{name}=material\"")), "{name}");
    }
    assert!(read_items(file("Type"), "--bin 99x99 --guillotine").1.contains("\"Type\" has no effect"));
    assert_eq!(items("Board name,w,h\nlid,5,5"), "lid:5x5");
    assert_eq!(bins("length,colour\n5,white\n5,grey", "--bin 99"), 2);
    assert_eq!(bins("Board,length,width\nlid,5,5\nleg,5,5", "--bin 99x99 --guillotine"), 1);
    assert!(read_items("w,h,material\n5,5,ash\n5,5,", SHEET).1.contains("\"material\" is empty in some rows"));
}

#[test]
fn the_colour_of_stock_counts_only_if_the_parts_have_one() {
    let shell = Shell::with_items("w,h,material,colour\n5,5,mdf,white\n5,5,mdf,black");
    let stock_of = |stock: &str| {
        shell.write("stock", stock);
        each(&shell.solve("--stock stock --guillotine", 0)["layouts"], "stock")
    };
    assert_eq!(stock_of("w,h,material\n9,9,mdf"), json!([0, 0]));
    let coloured = "w,h,material,colour,cost\n9,9,mdf,black,1\n9,9,mdf,white,2";
    assert_eq!(stock_of(coloured), json!([1, 0]));
    shell.write("items", "w,h,material\n5,5,mdf");
    assert_eq!(stock_of(coloured), json!([0]));
    shell.write("items", "w,h,d\n5,5,5");
    assert_eq!(stock_of("w,h,d,Board type\n9,9,9,double wall\n6,6,6,single wall"), json!([1]));
}

#[test]
fn a_length_with_grain_runs_along_the_sheet_in_any_order_of_columns() {
    for file in [
        "id,Width,Length,Grain\na,400,1900,yes",
        "id,Width,Length (with grain),Can Rotate\na,400,1900,no",
        "id,Size (W x L),Maserung\na,400x1900,längs",
    ] {
        assert_eq!(read_items(file, "--bin 2440x1220 --rotate").0, "a:1900x400", "{file}");
        assert_eq!(read_items(file, "--bin 1220x2440 --rotate").0, "a:400x1900", "{file}");
        assert_eq!(read_items(file, "--bin autox1220 --rotate").0, "a:1900x400", "{file}");
        let shell = Shell::with_items(file);
        for stock in ["length,width\n2440,1220", "width,length\n1220,2440", "width,height\n2440,1220"] {
            shell.write("stock", stock);
            assert_eq!(each(&shell.solve("--stock stock --rotate", 0)["stock"], "bins"), json!([1]), "{file} {stock}");
        }
    }
    assert_eq!(items("id,Width,Length\na,400,900"), "a:400x900");
    assert!(read_items("Length,Width,Grain\n9,4,yes", "--bin 48x96").1.contains("along the shorter side"));
}

#[test]
fn grain_across_a_part_turns_it() {
    for (sides, along, across) in [
        ("Length,Width", "v", "h"),
        ("Length,Width", "L", "W"),
        ("Länge,Breite", "längs", "quer"),
        ("width,height", "horizontal", "vertical"),
        ("width,height", "width", "height"),
    ] {
        let file = format!("id,{sides},Grain\na,70,30,{across}\nb,70,30,{along}");
        assert_eq!(read_items(&file, "--bin 2440x1220 --rotate").0, "a:30x70 b:70x30", "{file}");
        Shell::with_items(file).round_trip("--bin 2440x1220 --rotate");
    }
    assert_eq!(items("id,Length,Width,Grain\na,70,30,h"), "a:70x30");
    assert!(read_items("id,Length,Width,Grain\na,70,30,2", SHEET).1.contains("is no direction"));
}

#[test]
fn other_words_forbid_turning_and_rotate_wins_over_grain() {
    let file = |names: &str, cells: &str| format!("id,w,h,{names}\na,200,50,{cells}");
    for (name, forbids, allows) in
        [("oriented", "1", "0"), ("No rotate", "x", ""), ("Grained", "yes", "no"), ("Can turn", "no", "yes")]
    {
        refused(file(name, forbids), "--bin 100x300 --rotate", &["if it were allowed to rotate"]);
        assert_eq!(read_items(file(name, allows), "--bin 100x300 --rotate").0, "a:50x200", "{name}");
    }
    refused(file("oriented", "0"), "--bin 100x300", &["does not fit"]);
    assert_eq!(read_items(file("grain,rotate", "along,yes"), "--bin 100x300").0, "a:50x200");
    assert!(read_items(file("Orientation", "fixed"), "--bin 300x300 --rotate").1.contains("has no effect"));
    assert_eq!(read_items("length,Can turn\n5,yes", "--bin 9").0, "0:5");
}

#[test]
fn a_van_never_stands_on_end_because_the_height_comes_first() {
    let shell = Shell::with_items("id,Height,Width,Length\nfridge,170,60,65");
    for rule in ["--upright", "--support 75"] {
        shell.fails(&format!("packing pack --bin 400x180x190 {rule} items"), &["on end", "height x width x length"]);
    }
    for flags in ["--bin 190x180x400 --upright", "--bin 400x180x190 --upright --column Height=height"] {
        assert_eq!(shell.solve(flags, 0)["up_axis"], 0);
    }
    shell.write("stock", "length,width,height\n400,180,190");
    assert_eq!(column(&shell.solve("--stock stock --upright", 0), "bin_size"), json!([[190, 180, 400]]));
}

#[test]
fn a_description_is_shown_beside_an_id_that_stays() {
    let shell = Shell::with_items("Part #,Description,w,h\n7,Plinth,70,30");
    assert_eq!(column(&shell.json(&format!("packing pack {SHEET} items --report page.html")), "id"), json!(["7"]));
    assert!(shell.read("page.html").contains("Plinth"));
}

#[test]
fn a_set_is_read_only_on_request() {
    let file = "id,w,h,set\na,6,9,x\nb,3,9,y\nc,6,9,\nd,3,9,x\ne,6,9,y";
    let placed = column(&Shell::with_items(file).solve("--bin 9x9 --column set=set", 0), "bin");
    assert!(placed[0] == placed[3] && placed[1] == placed[4], "{placed}");
    assert_eq!(bins("w,h,set\n6,9,x\n6,9,x", "--bin 9x9 --effort 1"), 2);
}

#[test]
fn blocked_boxes_have_the_axes_and_the_unit_of_their_row() {
    let shell = Shell::with_items("length,width\n40,50");
    for boxes in ["\"5x2@0,0 5x3@0,6\"", "\"5 x 2 @ 0, 0; 50x30@0x60mm\""] {
        shell.write("stock", format!("width (cm),length (cm),blocked\n5,9,{boxes}"));
        assert_eq!(column(&shell.solve("--stock stock --unit mm", 0), "position"), json!([[2, 0]]), "{boxes}");
    }
}

#[test]
fn a_blocked_box_in_a_stock_file_is_checked() {
    let shell = Shell::with_items("5,5");
    for (cell, cause) in [
        ("2x2", "size and position"),
        ("2x2@1", "size and position"),
        ("0x2@1,1", "zero"),
        ("2x2@1,one", "not a number"),
    ] {
        shell.write("stock", format!("w;h;blocked\n9;9;{cell}"));
        shell.fails("packing pack --stock stock items", &["stock, line 2", "blocked", cause]);
    }
}

#[test]
fn a_doubtful_grain_is_told_of() {
    let flags = "--bin 2440x1220 --rotate";
    told("Height,Width,Grain\n900,300,yes", flags, "a grain along the width");
    told("Width,Length,Can Rotate\n300,900,no", flags, "in the order of the columns");
    for [a, b] in [["X", "Y"], ["L", "T"], ["L", "H"]] {
        told(format!("Length,Width,Grain\n90,30,{a}\n90,30,{b}"), flags, "as another word above");
    }
    untold("Length,Width,Grain\n90,30,yes\n90,30,Y\n90,30,none", flags);
}

#[test]
fn the_cells_or_the_names_say_whether_there_is_a_grain() {
    refused("Length (along grain),Width\n300,1900", "--bin 2440x1220 --rotate", &["allowed to rotate"]);
    assert_eq!(read_items("Length (along grain),Width,rotate\n300,1900,yes", SHEET).0, "0:1900x300");
    for cell in ["no", "", "none"] {
        assert_eq!(items(format!("width,length,Grain\n1900,600,{cell}")), "0:1900x600", "{cell}");
    }
}

#[test]
fn a_load_whose_height_is_not_where_its_column_stands_is_told_of() {
    let flags = "--bin 120x80x180 --upright";
    for names in ["Width,Depth,Height", "Länge,Tiefe,Höhe", "Height,Width,Depth"] {
        told(format!("{names}\n9,8,7"), flags, "x height x depth, not in the order");
    }
    untold("Width,Height,Depth\n9,8,7", flags);
}

#[test]
fn stock_need_not_state_a_finish_or_an_alloy() {
    for (name, count, bins) in
        [("Finish", "", 1), ("Finish", "5", 1), ("Colour", "5", 1), ("Colour", "", 2), ("Alloy", "", 2)]
    {
        let shell = Shell::with_items(format!("length,Material,Profile,{name}\n5,steel,L40,a\n5,steel,L40,b"));
        shell.write("stock", format!("length,Material,Profile,count\n60,steel,L40,{count}"));
        assert_eq!(shell.round_trip("--stock stock")["bins"], bins, "{name} {count}");
        assert!(shell.run("packing pack --stock stock items").stderr.contains(if bins == 1 {
            "no effect"
        } else {
            "never share"
        }));
    }
    let shell = Shell::with_items("length,Material,Finish\n5,steel,raw\n5,steel,zinc");
    shell.write("stock", "length,Material,Finish,count\n60,steel,zinc,1\n60,steel,raw,1");
    assert_eq!(each(&shell.solve("--stock stock", 0)["layouts"], "stock"), json!([1, 0]));
}
