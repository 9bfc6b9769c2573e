//! Where the parts of a job meet each other, flags and tables: nothing changes its meaning in silence.

use packing::{ErrorKind, Format, Job, Plan, Result};
use serde_json::{Value, json};

use crate::shell::{Shell, column};

fn document(stock: Value, items: Value, rules: Value) -> String {
    json!({"format": 1, "stock": stock, "items": items, "rules": rules, "limits": {"effort": 1}}).to_string()
}

fn solve(stock: Value, items: Value, rules: Value) -> Result<Plan> {
    Job::from_json(&document(stock, items, rules))?.solve()
}

#[test]
fn named_sides_of_stock_meet_those_of_the_items() {
    let (low, rules) = (json!({"length": 30, "width": 20, "height": 10}), json!({"upright": true}));
    let locker = json!([{"width": 5, "height": 15, "depth": 5}]);
    for stock in [json!([low]), json!([{"width": 9, "height": 9, "depth": 9}, low])] {
        assert!(solve(stock, locker.clone(), rules.clone()).unwrap_err().message().contains("does not fit"));
    }
    let open = solve(json!([{"length": 30, "width": 20, "height": "auto"}]), locker, rules).unwrap();
    assert!(open.to_string().contains("30x15x20"), "{open}");
    let shell = Shell::with_items("width,length\n3,18\n");
    shell.write("job", "format = 1\nstock = [{width = 4, length = 20}]");
    assert_eq!(column(&shell.json("packing pack --job job items"), "bin_size"), json!([[4, 20]]));
}

#[test]
fn a_weight_takes_no_unit_from_another() {
    let item = |weight: Value| json!({"size": 1, "weight": weight});
    for (limit, items) in
        [(json!(50), json!([item(json!("2 t"))])), (json!(null), json!([item(json!("2 t")), item(json!(9))]))]
    {
        let error = solve(json!([{"size": 9, "max_weight": limit}]), items, json!({})).unwrap_err();
        assert!(error.message().contains("`weight_unit`") && error.item().is_some(), "{error}");
    }
    let items = json!([{"size": 1}, {"size": 1, "count": 0}, {"size": 1, "enabled": false}]);
    let summary = solve(json!([{"size": 9, "max_weight": 5}]), items, json!({"padding": "1 mm"})).unwrap().to_string();
    assert!(
        ["no item has a weight", "taken to be in", "of 0: 2 items"].iter().all(|it| summary.contains(it)),
        "{summary}"
    );
}

#[test]
fn a_job_keeps_its_units_under_other_stock() {
    let shell = Shell::new();
    let items = json!([{"size": 40, "count": 2, "weight": 3}]);
    shell.write("job", document(json!([{"size": "100 cm", "max_weight": "9 kg"}]), items, json!({})));
    for (flags, bins) in [("--bin 500mm", 2), ("--bin 1m:max-weight=5000g", 2), ("--bin 1 --unit m", 1)] {
        let pack = format!("packing pack --job job {flags}");
        assert_eq!(shell.json(&pack)["bins"], bins, "{flags}");
        assert!(shell.run(&pack).stderr.contains("note: --bin is in"), "{flags}");
    }
    for flag in ["--column a=id", "--worksheet a", "--plain", "--group-by a", "--unit in"] {
        for command in ["pack", "verify"] {
            shell.fails(&format!("packing {command} --job job {flag}"), &["is for a table of items"]);
        }
    }
}

#[test]
fn errors_about_materials_and_counts_name_an_item() {
    let stock = json!([{"size": 9, "material": "oak"}]);
    let items = |count: u64| json!([{"size": 1, "material": "oak"}, {"size": 1, "material": "elm", "count": count}]);
    let error = solve(stock.clone(), items(1), json!({})).unwrap_err();
    assert!(error.item() == Some(1) && error.message().contains("no stock is of the material"), "{error}");
    let skip = |count: u64| solve(stock.clone(), items(count), json!({"skip_unfit": true}));
    assert_eq!(skip(u64::MAX).map(|_| ()).map_err(|it| (it.kind(), it.item())), Err((ErrorKind::Limit, Some(1))));
    assert_eq!(skip(7).unwrap().left_out_copies(), 7);
}

#[test]
fn a_job_is_written_before_it_is_solved_and_never_over_its_spec() {
    let shell = Shell::with_items("5,20");
    shell.fails("packing pack --bin 9x9 items --write-job saved", &["does not fit"]);
    shell.ok("packing pack --job saved --spec offline --bin 9xauto --max-side 20,5");
    shell.fails("packing pack --bin 30x30 --spec two_sized items --write-job other", &["--write-job needs"]);
    shell.write("job", "format = 1\nspec = 'own.toml'\nstock = [{size = [30, 30]}]");
    shell
        .fails("packing specs offline > own.toml; packing pack --job job items --write-job own.toml", &["named twice"]);
}

#[test]
fn flags_for_cuts_go_before_all_that_a_job_says_of_them() {
    let shell = Shell::new();
    for (rules, flag, has_cuts) in [
        (json!({"stages": 2, "first_cut": "x"}), "--no-guillotine", false),
        (json!({"guillotine": false}), "--stages 2", true),
    ] {
        shell.write("job", document(json!([{"size": [9, 9]}]), json!([{"size": [2, 2]}]), rules));
        assert_eq!(shell.json(&format!("packing pack --job job {flag}"))["layouts"][0]["cuts"] != json!([]), has_cuts);
    }
}

#[test]
fn cuts_and_offcuts_have_their_true_names() {
    let rules = json!({"first_cut": "z", "min_offcut": 1});
    let plan = solve(json!([{"id": "foam offcut", "size": [9, 9, 9]}]), json!([{"size": [9, 9, 2]}]), rules).unwrap();
    let report = plan.text(Format::Html).unwrap();
    assert!(
        report.contains("First cuts divide z")
            && report.split_once("Offcuts to keep").unwrap().1.contains("<td>foam offcut<")
    );
    assert!(plan.text(Format::Offcuts).unwrap().ends_with(",1,foam offcut\n"));
}
