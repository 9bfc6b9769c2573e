//! Pallets, trucks and parcels: their rules in the user's units, and the report for a loader.

use packing::{Format, Job};
use serde_json::{Value, json};

use crate::shell::{Shell, column, each};

const SIDES: &str = "id,length (cm),width (cm),height (cm)";

fn verify(flags: &str, rows: &str) -> String {
    format!("echo 'id,bin,x,y,z\n{rows}' | packing verify {flags} items")
}

fn report(shell: &Shell, flags: &str) -> String {
    shell.ok(&format!("packing pack {flags} --effort 2 items -o out --report -"))
}

#[test]
fn a_box_carries_no_more_than_its_max_load() {
    let shell =
        Shell::with_items(format!("{SIDES},weight (kg),max load (g)\neggs,9,9,4,1,2500.5\njam,9,9,4,2.5006,0\n"));
    let flags = "--bin 9x9x9cm --support 100";
    assert_eq!(shell.solve(flags, 0)["bins"], 2);
    shell.fails(&verify(flags, "eggs,0,0,0,0\njam,0,0,0,4"), &["\"eggs\"", "carries 2.5006 kg", "only 2.5005 kg"]);
    shell.write("items", shell.read("items").replace("2500.5", "2500.6"));
    assert_eq!(column(&shell.solve(flags, 0), "position"), json!([[0, 0, 0], [0, 0, 4]]));
}

#[test]
fn a_truck_reads_stops_and_puts_the_last_one_deepest() {
    let shell = Shell::with_items(format!("{SIDES},stop\nnear,10,9,9,1\nfar,10,9,8,3\nmid,10,9,7,2\n"));
    let plan = shell.solve("--bin 30x9x9cm --spec truck", 0);
    assert_eq!(column(&plan, "position"), json!([[20, 0, 0], [0, 0, 0], [10, 0, 0]]));
    assert_eq!(each(&plan["layouts"][0]["items"], "stop"), json!([3, 2, 1]));
    let wrong = |flags: &str| verify(&format!("--bin 30x9x9cm {flags}"), "near,0,0,0,0\nmid,0,10,0,0\nfar,0,20,0,0");
    shell.ok(&wrong(""));
    for flags in ["--spec truck", "--column stop=stop"] {
        shell.fails(&wrong(flags), &["bars the door to item \"near\""]);
    }
}

#[test]
fn a_tare_counts_towards_the_limit_and_the_gross_weight() {
    let shell = Shell::with_items(format!("{SIDES},weight (g),count\ntile,5,5,1,475,2\n"));
    let stock =
        "--bin 9x9x9cm:max-weight=1kg:tare=50.5g:cost=1 --bin 20x9x9cm:tare=0.2:cost=1.5:id=big:outer=20.5x10x10";
    let plan = shell.solve(stock, 0);
    let layout = &plan["layouts"][0];
    assert_eq!(
        [&layout["stock_id"], &layout["gross_weight"], &layout["outer_size"]],
        [&json!("big"), &json!(1.15), &json!([20.5, 10, 10])]
    );
    shell.fails(&format!("sed 's/: 1.15/: 1.25/' out | packing verify {stock} items"), &["gross_weight"]);
    let html = report(&shell, stock);
    assert!(["load 950 g", "gross 1150 g", "outside 20.5 × 10 × 10 cm"].iter().all(|it| html.contains(it)));
    assert_eq!(shell.solve(&stock.replace("50.5g", "50g"), 0)["cost"], 1.0);
    for (options, words) in [
        ("max-weight=500g:tare=30", "it weighs 475 g, and no bin may carry more than 470 g beside its tare"),
        ("max-weight=5kg:tare=6", "its tare is 6, but it may weigh only 5"),
        ("outer=10x8x10", "outer size 10x8x10 does not hold 9x9x9"),
    ] {
        shell.fails(&format!("packing pack --bin 9x9x9cm:{options} items"), &[words]);
    }
    assert!(shell.run("packing pack --bin 9x9x9cm:tare=3 items").stderr.contains("note: the tare has no unit"));
}

#[test]
fn a_tare_leaves_a_payload_whole_and_lends_no_unit_to_a_limit() {
    let shell = Shell::with_items(format!("{SIDES},weight (kg),count\ndrum,9,9,9,10,2\n"));
    for (names, cells, bins) in [
        ("tare (kg),payload (kg)", "5,20", 1),
        ("tare (kg),Nutzlast (kg)", "5,19", 2),
        ("tare (kg),max weight (kg)", "5,20", 2),
        ("tare (g),max weight", "200,25", 1),
        ("tare (t),max weight", "0.002,15", 2),
    ] {
        shell.write("stock", format!("{SIDES},{names}\nvan,30,20,10,{cells}\n"));
        assert_eq!(shell.solve("--stock stock", 0)["bins"], bins, "{names}");
    }
    assert!(shell.run("packing pack --stock stock items").stderr.contains("the tare is not counted"));
    shell.fails("packing pack --bin 30x9x9cm:tare=0.5t:max-weight=15 items", &["others have no unit"]);
}

#[test]
fn a_report_rounds_no_weight_away() {
    let shell = Shell::with_items(format!("{SIDES},weight (kg)\nseed,1,1,1,0.0004\n"));
    assert!(report(&shell, "--spec pallet --bin 9x9x9cm").contains("load 0.0004 kg"));
}

#[test]
fn a_balance_and_a_clearance_are_kept_and_checked() {
    let shell = Shell::with_items(format!("{SIDES},weight (kg)\nsafe,20,8,9,300\n"));
    let said = |flags: &str| shell.run(&format!("packing pack --bin 100x9x9cm --effort 1 {flags} items")).stderr;
    assert!(said("").contains("centre of gravity of bin 0 is 40.0% of its length from the middle"));
    assert!(!said("--balance 10").contains("centre of gravity"));
    assert!(said("--balance 10.9").contains("rounded down to 10%") && said("--balance 51").contains("from 1 to 50"));
    assert!(said("--clearance 4.5").contains("a side of 9 leaves no room inside a clearance of 4.5"));
    assert!(said("--clearance 1").contains("does not fit in the bin 100x9x9 inside its clearance"));
    assert_eq!(column(&shell.solve("--bin 100x9x9cm --clearance 5mm", 0), "position"), json!([[0.5, 0.5, 0]]));
    shell.solve("--bin 100x9x9cm --balance 10", 0);
    shell.fails(&verify("--bin 100x9x9cm --balance 10", "safe,0,29,0,0"), &["11.0% from the middle"]);
    shell.fails(&verify("--bin 100x9x9cm --clearance 0.5", "safe,0,29,0,0"), &["\"safe\""]);
    let arch = "packing pack --bin 100x9x9cm:blocked=2x9x9@49,0,0 items --spec steady.toml";
    shell.ok("packing specs truck > steady.toml; echo 'balance = 5' >> steady.toml");
    shell.fails(arch, &["\"safe\"", "cannot stand within 5% of the middle"]);
    shell.ok(&format!("{arch} --balance any --effort 1 --write-job job && packing pack --job job"));
}

#[test]
fn parcels_without_prices_are_as_few_as_can_be() {
    let shell = Shell::with_items(format!("{SIDES},count\ncandle,5,5,5,6\n"));
    let plan = |large: &str| shell.solve(&format!("--spec parcel --bin 6x6x6cm --bin {large}"), 0);
    assert_eq!((&plan("20x20x20")["bins"], &plan("20x20x20")["cost"]), (&json!(1), &json!(1.0)));
    assert_eq!(plan("20x20x20:cost=9")["bins"], 6);
}

#[test]
fn a_jobs_loads_need_weights_in_one_unit() {
    let error = |items: Value| {
        let job = json!({"format": 1, "stock": [{"size": [9, 9, 9]}], "items": items});
        Job::from_json(&job.to_string()).and_then(|job| job.solve()?.text(Format::Html)).unwrap_err().to_string()
    };
    let size = [1, 1, 1];
    assert!(error(json!([{"size": size, "stop": 0}])).contains("items[0]: stop is 0"));
    assert!(error(json!([{"size": size, "weight": "2 t", "max_load": 500}])).contains("`weight_unit`"));
    assert!(
        error(json!([{"size": size, "weight": 2, "max_load": 5}, {"size": size}]))
            .contains("items[1]: weight is missing")
    );
}

#[test]
fn a_report_loads_by_blocks_and_layers_in_the_files_unit() {
    let shell = Shell::with_items(format!("{SIDES},weight (kg),count\noil,30,20,25,11.5,24\n"));
    let html = report(&shell, "--spec pallet --bin 120x60x50cm:max-weight=1t");
    assert!([" of A, ", "11.5 kg", "load 276 kg", "From the side", "From above"].iter().all(|it| html.contains(it)));
    assert_eq!((html.matches("class=\"centre\"").count(), html.contains("DOOR")), (2, false));
    let html = report(&shell, "--spec truck --no-upright --bin 120x60x50cm");
    assert!(html.contains("24 of A, 4 × 3 × 2") && html.matches("DOOR").count() == 3);
    shell.write("items", format!("{SIDES},count\noil,30,20,25,4\n"));
    assert!(report(&shell, "--spec pallet --bin 50x50x25cm").contains("4 of A, in one layer"));
    shell.write("items", "width,height,count\n3,2,6\n");
    assert!(report(&shell, "--support 100 --bin 9x4").contains("6 of A, 3 × 2<"));
}
