//! The grain, the trims and the defects of stock.

use serde_json::{Value, json};

use super::{job_of, refused, untold};
use crate::shell::{Shell, column, read_items};

const DOORS: &str = "id,length,width,grain\na,60,40,along\nb,60,40,across\nc,60,40,";

fn with_stock(items: &str, stock: &str) -> Shell {
    let shell = Shell::with_items(items);
    shell.write("stock", stock);
    shell
}

#[test]
fn a_part_follows_the_grain_of_its_stock() {
    for (option, sizes) in [("along", "a:60x40 b:40x60"), ("across", "a:40x60 b:60x40"), ("y", "a:40x60 b:60x40")] {
        let flags = format!("--bin 240x120:grain={option}");
        assert_eq!(read_items(DOORS, &format!("{flags} --effort 1")).0, format!("{sizes} c:60x40"));
        job_of(&Shell::with_items(DOORS), &flags);
    }
    let parts = "length,width,material,grain\n60,40,oak,v\n60,40,ash,v\n60,40,elm,h";
    let shell = with_stock(parts, "width,length,material,grain\n120,240,oak,W\n120,240,ash,yes\n120,240,elm,h");
    assert_eq!(column(&shell.solve("--stock stock", 0), "size"), json!([[40, 60], [60, 40], [60, 40]]));
    let job = job_of(&Shell::with_items("width,length,grain\n40,60,yes"), "--bin 120x240");
    assert_eq!([&job["rules"]["grain_axis"], &job["items"][0]["grain"]], ["y", "y"]);
    untold("length,width,grain\n60,40,yes", "--bin 120x240:grain=y --effort 1");
    let shell = Shell::with_items("length,width,grain\n60,40,yes");
    shell.write("shop.toml", "format = 1\nstock = [{size = [120, 240], grain = true}]\nrules = {grain_axis = 'y'}");
    assert_eq!(job_of(&shell, "--job shop.toml")["items"][0]["size"], json!([40, 60]));
    refused(DOORS, "--bin 240x120:grain=up", &["the grain", "along, across, x or y"]);
}

#[test]
fn a_sheet_of_another_grain_is_turned_with_its_trims_and_defects() {
    let stock =
        "id,length,width,count,cost,grain,trim left,blocked\nnew,240,120,,9,,,\nrest,50,70,1,0,across,5,10x4@5,0";
    let shell = with_stock("length,width,grain\n66,45,yes", &stock.replace("10x4@5,0", "\"10x4@5,0\""));
    let job = job_of(&shell, "--stock stock");
    let blocked = json!([{"size": [4, 10], "position": [66, 5]}]);
    let turned = json!({"id": "rest", "size": [70, 50], "count": 1, "cost": 0.0, "grain": "x", "trim_top": 5, "blocked": blocked});
    assert_eq!(job["stock"][1], turned);
    let plan: Value = serde_json::from_str(&shell.read("a.json")).unwrap();
    assert_eq!((plan["cost"].as_f64(), column(&plan, "position")), (Some(0.0), json!([[0, 5]])));
    assert!(job["notes"].to_string().contains("line 3: it is turned"), "{job}");
}

#[test]
fn each_side_takes_the_nearest_trim_that_is_given() {
    let stock = "length (cm),width (cm),trim (mm),Left trim,trim_bottom\n10,8,5,2,0";
    for (flags, size, position) in [
        ("--bin 100x80:trim=5:trim-left=20:trim-bottom=0 --trim 30", "75,75", json!([20, 5])),
        ("--bin 100x80:trim-top=0.5 --trim-top 9 --trim-right 0 --trim 3", "97,76.5", json!([3, 0.5])),
        ("--bin 10x8:trim=0 --trim 5", "10,8", json!([0, 0])),
        ("--stock stock --margin 1", "7.5,7.5", json!([2, 0.5])),
    ] {
        let shell = with_stock(&format!("length,width\n{size}"), stock);
        assert_eq!(column(&shell.solve(flags, 0), "position")[0], position, "{flags}");
        job_of(&shell, flags);
        shell.fails(&format!("packing pack {flags} --oversize 0.5x0 items"), &["inside its trim"]);
    }
    assert_eq!(column(&Shell::with_items("length\n93").solve("--bin 100:trim-left=7", 0), "position"), json!([[7]]));
    with_stock("l,w\n9,9", "l,w,trim\n9,9,chrome").solve("--stock stock", 0);
}

#[test]
fn a_trim_that_leaves_no_sheet_names_its_row() {
    let shell = with_stock("length,width\n5,5", "length,width,trim top\n100,80,\n100,20,15");
    shell.fails("packing pack --stock stock --trim 5 items", &["stock, line 3", "side of 20", "trim of 15 and 5"]);
    shell.write("stock", "length,width,trim top\n100,80,about 5");
    shell.fails("packing pack --stock stock items", &["stock, line 2", "trim_top \"about 5\""]);
    refused("w,h\n5,5", "--bin 90x9 --trim-bottom 9", &["--bin \"90x9\"", "trim of 0 and 9"]);
    refused("w,h,d\n5,5,5", "--bin 9x9x9 --trim-left 1", &["--trim-left is for sheets"]);
    refused("w\n5", "--bin 9:trim-top=1", &["trim-top is for sheets"]);
}

#[test]
fn kerf_and_trim_are_other_names() {
    let shell = Shell::with_items("w,h,count\n40,40,2");
    let rules = job_of(&shell, "--bin 90x90 --kerf 3 --trim 2")["rules"].clone();
    assert_eq!(rules, json!({"padding": 3, "margin": 2}));
    shell.write("shop.toml", "format = 1\nstock = [{size = [90, 90]}]\nrules = {kerf = 3, trim = 1}");
    assert_eq!(job_of(&shell, "--job shop.toml --margin 2")["rules"], rules);
    shell.write("shop.toml", "format = 1\nstock = [{size = [90, 90]}]\nrules = {kerf = 3, padding = 3}");
    shell.fails("packing pack --job shop.toml items", &["rules.kerf is another name of rules.padding"]);
}
