//! `packing verify`.

use crate::shell::Shell;

const ITEMS: &str = "id,width,height,count,rotate\na,6,4,2,no\nb,2.5,8,1,yes\n";
const HEADER: &str = "id,bin,x,y,width,height\n";
const VALID: &str = "a,0,0,0,6,4\na,0,0,4,6,4\nb,0,6,0,2.5,8\n";
const VERIFY: &str = "packing verify --bin 10x10 items packing";

fn shell(packing: &str) -> Shell {
    let shell = Shell::with_items(ITEMS);
    shell.write("packing", packing);
    shell
}

#[test]
fn packings_of_other_tools_are_accepted() {
    for packing in [
        &format!("{HEADER}{VALID}"),
        "Name;Sheet;X;Y;W;H\r\nb;0;0;7,5;8;2,5\r\na;1;0;0;6;4\r\na;0;0;0;6;4\r\n",
        "bin,x,y,size\n0,6,0,2.5x8\n0,0,4,6x4\n0,0,0,6x4\n",
        "id,bin,x,y,rotated\nb,1,0,7.5,1\na,0,0,0,0\na,0,0,4,0\n",
        r#"[{"id": "b", "bin": 0, "position": [6.0, 1e-1]}, {"id": "a", "bin": 0, "position": [0, 0], "extra": {}},
            {"id": "a", "bin": 0, "position": [0, "13/3"]}]"#,
    ] {
        assert!(shell(packing).ok(VERIFY).starts_with("valid: 3 items in"));
    }
    let totals = shell(&format!("{HEADER}{VALID}")).json("packing verify --bin 10x10 items < packing");
    assert_eq!(totals, serde_json::json!({"bins": 1, "cost": 1.0, "items": 3, "utilisation": 0.68}));
}

#[test]
fn each_fault_is_named_with_its_item() {
    for (old, new, words) in [
        ("b,0,6,", "b,0,5.9,", ["item \"b\" (items, line 3)", "2.5x8 at (5.9, 0) overlaps item \"a\""]),
        ("b,0,6,", "b,0,7.6,", ["item \"b\"", "sticks out of bin 0 (10x10) along x"]),
        ("b,0,6,", "b,0,4294967295,", ["item \"b\"", "sticks out"]),
        ("b,0,6,", "b,0,-1,", ["item \"b\"", "negative"]),
        ("b,0,", "b,2,", ["item \"b\"", "bin 1 is empty"]),
        ("2.5,8", "2.4,8", ["item \"b\"", "is 2.5x8, but is placed as 2.4x8"]),
        ("0,4,6,4", "0,4,4,6", ["item \"a\"", "may not rotate"]),
        ("a,0,0,4,6,4\n", "", ["item \"a\"", "missing a placement for 1 of its 2 copies"]),
        ("b,0,6,0,2.5,8", "a,1,0,0,6,4", ["item \"a\"", "more often than its count"]),
        ("b,", "c,", ["\"c\"", "no item of items"]),
        (VALID, "", ["item \"a\"", "missing"]),
    ] {
        shell(&format!("{HEADER}{}", VALID.replace(old, new))).fails(VERIFY, &words);
    }
    let valid = shell(&format!("{HEADER}{VALID}"));
    valid.fails(&format!("{VERIFY} --padding 0.5"), &["padding of 0.5"]);
    valid.fails(&format!("{VERIFY} --margin 0.5"), &["margin of 0.5"]);
    shell(ITEMS).fails(VERIFY, &["needs a header with the columns bin,x,y"]);
}

#[test]
fn claims_are_checked_and_not_trusted() {
    let shell = Shell::with_items("id,w,h\na,6,4\n");
    let honest = shell.ok("packing pack --spec harmonic --bin 10x10 items --format json");
    for (old, new, cause) in [
        ("[10, 10]", "[20, 20]", "bin size of 20x20, but the bins are 10x10"),
        ("[10, 10]", "[10, 7]", "need --spec"),
        ("\"rotated\": false", "\"rotated\": true", "`rotated` is true"),
        ("\"bins\": 1", "\"bins\": 0", "gives bins as 0"),
        ("\"cost\": 1.0", "\"cost\": 0.5", "gives cost as 0.5"),
        ("0.24", "0.9", "gives utilisation as 0.9"),
        ("\"lower_bound\": 1", "\"lower_bound\": 2", "above its own cost"),
        ("[0, 0]", "[0, 0, 0]", "position is 3D"),
        ("\n]", "", "not a whole packing"),
    ] {
        assert!(honest.contains(old));
        shell.write("packing", honest.replace(old, new));
        shell.fails(VERIFY, &[cause]);
    }
}

#[test]
fn scaled_bins_come_from_the_spec() {
    let shell = Shell::with_items("id,w,h\na,6,4\n");
    let verify = |spec: &str, row: &str| {
        format!("echo 'id,bin,x,y,bin_width,bin_height\na,0,{row}' | packing verify --bin 11x11 --spec {spec} items")
    };
    assert!(shell.ok(&verify("two_sized", "0,3,11,7")).contains("cost 0.7143"));
    shell.fails(&verify("two_sized", "0,4,11,7"), &["sticks out"]);
    shell.fails(&verify("two_sized", "0,4,11,8"), &["11x11 or 11x7"]);
    shell.ok(&verify("augmented", "10,12,16,16"));
    shell.ok(&verify("augmented", "10.5,12,16.5,16.5"));
    shell.fails(&verify("augmented", "11,12,17,17"), &["the bins are 16x16"]);
}

#[test]
fn a_pinwheel_is_valid_but_no_guillotine_layout() {
    let shell = Shell::with_items("id,w,h\nn,2,1\ne,1,2\ns,2,1\nw,1,2\n");
    shell.write("packing", "id,bin,x,y\nn,0,0,0\ne,0,2,0\ns,0,1,2\nw,0,0,1\n");
    shell.ok("packing verify --bin 3x3 items packing");
    shell.fails("packing verify --bin 3x3 --guillotine items packing", &["no guillotine cut", "\"n\"", "\"w\""]);
}

#[test]
fn rows_that_share_an_id_are_told_apart_by_size() {
    let shell = Shell::with_items("id,w,h,rotate\na,2,3,yes\na,2,3,no\na,1,1,no\n");
    shell.write("packing", format!("{HEADER}a,0,9,9,1,1\na,0,0,0,2,3\na,0,5,0,3,2\n"));
    shell.ok(VERIFY);
    shell.write("packing", format!("{HEADER}a,0,9,9,1,1\na,0,0,0,3,2\na,0,5,0,3,2\n"));
    shell.fails(VERIFY, &["line 3", "may not rotate"]);
}

#[test]
fn items_without_ids_are_known_by_their_row_numbers() {
    let shell = Shell::with_items("2,2\n2,2\n");
    shell.write("packing", "id,bin,x,y\n1,0,0,0\n");
    shell.fails(VERIFY, &["item \"0\" (items, line 1) is missing"]);
    shell.write("packing", "id,bin,x,y\n1,0,0,0\n2,0,2,0\n");
    shell.ok(VERIFY);
}
