//! Which side is up, support, weight, and the loading order.

use serde_json::json;

use crate::shell::{Shell, column, each};

#[test]
fn the_vertical_axis_is_that_of_the_height() {
    for (items, bin, size, axis) in [
        ("width,height,depth\n8,5,2", "3x9x9", json!([2, 5, 8]), 1),
        ("length,width,height\n8,2,5", "3x9x9", json!([2, 8, 5]), 2),
        ("Size (L x W x H)\n8x2x5", "3x9x9", json!([2, 8, 5]), 2),
        ("height,length,width\n5,8,2", "9x3x9", json!([5, 2, 8]), 0),
    ] {
        let (shell, flags) = (Shell::with_items(items), format!("--bin {bin} --upright"));
        let (online, offline) = (shell.round_trip(&flags), shell.solve(&flags, 0));
        assert_eq!([&online["placements"][0]["size"], &offline["placements"][0]["size"]], [&size; 2], "{items}");
        assert_eq!(offline["up_axis"], axis);
        shell.ok(&format!("packing pack {flags} items --svg out.svg"));
        assert!(shell.read("out.svg").contains(&format!("{} is up", ["x", "y", "z"][axis])));
    }
}

#[test]
fn the_upright_column_says_which_sides_may_point_up() {
    let shell = |cell: &str| Shell::with_items(format!("id,length,width,height,upright\na,6,2,9,{cell}\n"));
    for cell in ["no", "width", "height width", ""] {
        assert_eq!(shell(cell).round_trip("--bin 9x6x3 --rotate")["placements"][0]["size"], json!([9, 6, 2]), "{cell}");
    }
    for cell in ["yes", "length height"] {
        shell(cell).fails("packing pack --bin 9x6x3 --rotate items", &["if it were allowed to tip over"]);
    }
    shell("sideways").fails("packing pack --bin 9x9x9 items", &["line 2", "length, width, height"]);
    let tipped = "echo 'bin,x,y,z,size\n0,0,0,0,9x6x2' | packing verify --bin 9x9x9 --rotate items";
    shell("no").ok(tipped);
    shell("yes").fails(tipped, &["tipped over"]);
}

#[test]
fn weights_are_added_exactly_in_any_unit() {
    let shell = Shell::with_items("id,w,h,d,count,Weight (g)\ntin,1,1,1,9,100\n");
    let packing = shell.solve("--bin 9x9x9:max-weight=0.3kg", 0);
    assert_eq!((&packing["bins"], &packing["lower_bound"]), (&json!(3), &json!(3)));
    assert_eq!((&packing["layouts"][0]["weight"], &packing["weight_unit"]), (&json!(0.3), &json!("kg")));
    shell.fails("packing verify --bin 9x9x9:max-weight=0.25kg items out", &["weighs 300 g", "only 250 g"]);
    shell.fails("packing pack --bin 9x9x9:max-weight=2oz items", &["\"tin\"", "no bin may carry more than"]);
    assert_eq!(
        each(&shell.solve("--bin 9x9x9:max-weight=99 --skip-unfit", 3)["unplaced"], "reason"),
        json!(["too_heavy"])
    );

    shell.write("items", "w,h,weight\n1,1,\n");
    shell.solve("--bin 9x9", 0);
    shell.fails("packing pack --bin 9x9:max-weight=5 items", &["weight is missing"]);
    shell.write("items", "w,h,qty,Total weight\n1,1,2,8\n");
    shell.fails("packing pack --bin 9x9:max-weight=5 items", &["may be the weight of one item"]);
}

#[test]
fn support_fragile_items_and_the_order_are_checked() {
    let shell = Shell::with_items("id,length,width,height,stackable\nglass,4,4,1,no\ncrate,4,4,2,yes\n");
    let packing = shell.solve("--bin 4x4x9 --support 100", 0);
    assert_eq!(
        (column(&packing, "position"), column(&packing, "order")),
        (json!([[0, 0, 2], [0, 0, 0]]), json!([1, 0]))
    );
    assert!(shell.json("packing pack --bin 4x4x9 items")["layouts"].is_array());
    let verify = |rows: &str, flags: &str| {
        format!("echo 'id,bin,x,y,z,order\n{rows}' | packing verify --bin 9x9x9 {flags} items")
    };
    shell.fails(&verify("glass,0,0,0,0,0\ncrate,0,0,0,1,1", ""), &["rests on", "fragile"]);
    shell.fails(&verify("glass,0,0,0,2,0\ncrate,0,0,0,0,1", "--support 50"), &["loaded after it"]);
    shell.ok(&verify("glass,0,1,0,2,1\ncrate,0,0,0,0,0", "--support 75%"));
    shell.fails(
        &verify("glass,0,1,0,2,1\ncrate,0,0,0,0,0", "--support 75.5"),
        &["rounded up to 76%", "has 75% of its base"],
    );
}
