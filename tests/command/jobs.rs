//! Jobs: `--job`, `--write-job`, and what the library says of a faulty one.

use std::ops::ControlFlow;

use packing::{ErrorKind, Format, Job, Limits, Stop};
use serde_json::{Value, json};

use crate::shell::{Shell, column, each};

const SAW: &str = "format = 1\n[packer]\nkind = 'search'\nbaseline = 'fit'\ndense = 'fit'\neffort = 1\n\
    [packer.rules]\nrotate = true\nstages = 2\n[packers.fit]\nkind = 'best-fit'\nsplits = 'maximal'\nopen_bins = 64\nfree_boxes = 4096\n";

fn job(stock: Value, items: Value, rules: Value) -> String {
    json!({"format": 1, "stock": [stock], "items": items, "rules": rules, "limits": {"effort": 1}}).to_string()
}

#[test]
fn a_written_job_gives_the_same_bytes_as_its_flags_and_tables() {
    let parts = "Part #;Description;Length (mm);Width (mm);Qty;Material;Grain;Active\n\
                 A1;side;720;560,5;5;oak;yes;yes\nA2;lid;1 1/3;300;2;;;yes\nA3;old;9;9;1;oak;;no\n";
    let boxes =
        "id,length,width,height,qty,weight (lb),upright,fragile\na,40,30,20,5,10,,no\na,40,30,20,1,3.5,width,yes\n";
    for (items, flags) in [
        (parts, "--bin 96x48in:cost=45:id=ply --rotate --padding 1/8 --stages 3 --min-offcut 8 --effort 1"),
        (parts, "--stock stock --group-by none --first-cut vertical --seed 3 --effort 1"),
        (boxes, "--bin 120x80xauto:max-weight=90kg --max-side 150 --upright --support 75 --effort 1"),
        (
            "length,width,height,weight (lb),max_load (lb),stop\n40,30,20,10.5,7,2\n40,30,20,3,,1\n",
            "--bin 120x80x90:max-weight=1t:tare=20kg:outer=125x85x99.5 --spec truck --balance 9 --clearance 0.5 --effort 1",
        ),
        ("w,h,count\n3,4,9\n5,2,7\n", "--bin 10x10 --spec saw.toml --no-rotate --stages any"),
        ("w,h,count\n3,4,9\n5,2,7\n", "--bin 10x10 --spec harmonic --resolution 1/4"),
    ] {
        let shell = Shell::with_items(items);
        shell.write("stock", "id,width (cm),length (cm),material\nboard,122,244,pine\n");
        shell.write("saw.toml", SAW);
        for name in ["job.json", "job.toml"] {
            let outputs = |to: &str| format!("-o {to}.json --svg {to}.svg --report {to}.html");
            shell.ok(&format!("packing pack {flags} items {} --write-job {name}", outputs("a")));
            shell.ok(&format!("packing pack --job {name} {} --write-job again-{name}", outputs("b")));
            for (first, second) in [("a.json", "b.json"), ("a.svg", "b.svg"), ("a.html", "b.html")] {
                assert_eq!(shell.read(first), shell.read(second), "{flags}");
            }
            assert_eq!(shell.read(name), shell.read(&format!("again-{name}")));
            assert!(shell.ok(&format!("packing verify --job {name} a.json")).starts_with("valid"));
        }
    }
}

#[test]
fn the_manuals_two_jobs_are_one() {
    let block = |language: &str| {
        include_str!("../../docs/jobs.md").split(language).nth(1).unwrap().split("```").next().unwrap()
    };
    let (json, toml) = (Job::from_json(block("```json")).unwrap(), Job::from_toml(block("```toml")).unwrap());
    assert_eq!(json.to_json().unwrap(), toml.to_json().unwrap());
    assert_eq!(json.solve().unwrap().summary().cost, 45.0);
}

#[test]
fn writing_the_job_does_not_change_the_packing() {
    let shell = Shell::with_items("w,h,count\n3,4,9\n5,2,7\n");
    let streamed = shell.ok("packing pack --bin 10x10 items | sort");
    assert_eq!(shell.ok("packing pack --bin 10x10 items --write-job job | sort"), streamed);
    assert_eq!(shell.ok("packing pack --job - < job | sort"), streamed);
}

#[test]
fn flags_go_before_a_job_and_a_job_before_its_spec() {
    let shell = Shell::with_items("id,w,h\nlong,4,9\n");
    shell.ok("mkdir shop");
    shell.write("shop/saw.toml", SAW);
    shell.write("shop/job.toml", "format = 1\nspec = 'saw.toml'\nstock = [{size = [10, 5]}]\nrules = {margin = 0.5}\n");
    let pack = "packing pack --job shop/job.toml items";
    let plan = shell.json(pack);
    assert_eq!((column(&plan, "rotated"), column(&plan, "position")), (json!([true]), json!([[0.5, 0.5]])));
    assert_ne!(plan["layouts"][0]["cuts"], json!([]));
    assert_eq!(shell.json(&format!("{pack} --no-guillotine"))["layouts"][0]["cuts"], json!([]));
    assert_eq!(column(&shell.json(&format!("{pack} --margin 0 --bin 9x4")), "bin_size"), json!([[9, 4]]));
    shell.fails(&format!("{pack} --no-rotate"), &["\"long\"", "allowed to rotate"]);
    shell.fails(&format!("{pack} --margin x"), &["--margin \"x\""]);
    shell.ok(&format!("{pack} | packing verify --job shop/job.toml items"));
    shell.ok(&format!("{pack} --write-job whole && echo 'rotate = false' >> shop/job.toml"));
    shell.fails(pack, &["\"rotate\" is no field"]);
    shell.fails("packing pack --job whole items", &["its own items"]);
    shell.fails("packing pack --job whole -o ./whole", &["named twice"]);
}

#[test]
fn an_error_names_the_field_and_the_item() {
    let (bin, none) = (|| json!({"id": "board", "size": [10, 10]}), || json!({}));
    let second = |item: Value| job(bin(), json!([{"size": [1, 1], "count": 0}, item]), none());
    let oak = json!({"size": [1, 1], "material": "oak", "set": "doors"});
    let of_item = [
        (second(json!({"id": "door", "size": [1, -1]})), "items[1] (\"door\"): size[1] \"-1\" is negative"),
        (second(json!({"id": "door", "sise": [1, 1]})), "items[1] (\"door\"): \"sise\" is no field"),
        (second(json!({"size": [1, 1], "count": 1.5})), "items[1]: count \"1.5\" is not whole"),
        (second(json!({"size": [1, 1], "rotate": "no"})), "rotate is \"no\", but must be true or false"),
        (second(json!({"size": [1, 1], "width": 1})), "both a size and a width"),
        (second(json!({"size": [1, 1, 1]})), "it is 3D, but the bin is 2D"),
        (second(json!([1, 1])), "items[1]: it is an array, but must be an object"),
        (second(json!({"size": [10.5, 1]})), "10.5x1 does not fit in the bin 10x10; `skip_unfit` leaves"),
        (second(json!({"size": ["1 kg", 1]})), "is in kg, and so no length"),
        (job(bin(), json!([oak, {"size": [1, 1], "material": "ash", "set": "doors"}]), none()), "its set \"doors\""),
        (job(json!({"size": 9, "max_weight": 5}), json!([{"size": 1, "weight": 1}, {"size": 1}]), none()), "missing"),
        (
            job(
                json!({"size": 9, "max_weight": "5 kg"}),
                json!([{"size": 1, "weight": 1}, {"size": 1, "weight": "5500 g"}]),
                none(),
            ),
            "it weighs 5500 g, and no bin may carry more than 5000 g",
        ),
    ];
    for (text, words) in of_item {
        let error = Job::from_json(&text).and_then(|job| job.solve()).unwrap_err();
        assert!(error.to_string().contains(words) && error.to_string().starts_with("items[1]"), "{error}");
        assert_eq!((error.kind(), error.item()), (ErrorKind::InvalidItem, Some(1)));
    }
    let empty = || json!([]);
    for (text, kind, words) in [
        (job(bin(), empty(), json!({"padding": true})), ErrorKind::InvalidArgument, "rules.padding is true"),
        (job(bin(), empty(), json!({"paddding": 1})), ErrorKind::InvalidArgument, "\"rules.paddding\" is no field"),
        (
            job(json!({"id": "a", "size": 9, "cost": -1}), empty(), none()),
            ErrorKind::InvalidArgument,
            "stock[0] (\"a\"): cost",
        ),
        (
            job(json!({"size": 9.5, "blocked": "1@9"}), empty(), none()),
            ErrorKind::InvalidArgument,
            "box 1 at 9 lies outside",
        ),
        (job(bin(), empty(), none()).replace(":1,", ":2,"), ErrorKind::Unsupported, "the format 2"),
        (
            job(bin(), empty(), none()).replacen('{', "{\"spec\": \"/etc/x.toml\",", 1),
            ErrorKind::InvalidSpec,
            "spec: no shipped",
        ),
        (job(bin(), empty(), none()).replacen('{', "{\"items\": [],", 1), ErrorKind::InvalidArgument, "given twice"),
        (job(bin(), empty(), none()) + "x", ErrorKind::InvalidArgument, "line 1 column"),
        ("{}".into(), ErrorKind::InvalidArgument, "`format`"),
        (format!("{{\"items\": {}", "[".repeat(100_000)), ErrorKind::Limit, "16 levels"),
    ] {
        let error = Job::from_json(&text).unwrap_err();
        assert!(error.to_string().contains(words) && (error.kind(), error.item()) == (kind, None), "{error:?}");
    }
    for (text, words) in [
        ("format = 1\n\nstock = [".to_owned(), "line 3"),
        ("format = 1\nitems = []\nstock = [{size = nan}]".into(), "size \"nan\" is not a number"),
        (format!("a = {}", "[".repeat(100_000)), "not valid TOML"),
        (" ".repeat(17 << 20), "limited to 16777216 bytes"),
    ] {
        let error = Job::from_toml(&text).unwrap_err();
        assert!(error.message().contains(words), "{error}");
    }
}

#[test]
fn a_cancel_ends_the_search_of_every_material() {
    let item = |k: u32| json!({"size": [k * 7919 % 150 + 340, k * 104_729 % 149 + 270], "material": k % 2});
    let job = Job::from_json(&job(json!({"size": [1000, 1000]}), (0..400).map(item).collect(), json!({}))).unwrap();
    let mut calls = 0;
    let cancel = |_| {
        calls += 1;
        ControlFlow::Break(())
    };
    let plan = job.solve_with_progress(&Limits::new().effort(1_000_000), cancel).unwrap();
    assert_eq!((calls, plan.stop(), plan.summary().items), (1, Stop::Cancelled, 400));

    let text = plan.text(Format::Layouts).unwrap();
    assert_eq!(job.read_plan(&text).unwrap().to_string(), plan.to_string());
    for (old, new, cause) in [
        ("\"optimal\": false", "\"optimal\": true", "called optimal"),
        ("\"value\": ", "\"value\": 1", "gives value as"),
        ("\"material\": \"1\", \"bins\": ", "\"material\": \"1\", \"bins\": 1", "gives bins as"),
        ("\"position\": [0, 0]", "\"position\": [999, 0]", "(items["),
    ] {
        let error = job.read_plan(&text.replacen(old, new, 1)).unwrap_err();
        assert!(error.kind() == ErrorKind::InvalidPacking && error.message().contains(cause), "{error}");
    }
}

#[test]
fn an_endless_bin_excuses_no_missing_item() {
    let shell = Shell::with_items("id,w,h\na,2,2\nb,2,2\n");
    shell.write("packing", "id,bin,x,y\na,0,0,0\n");
    for bin in ["10xauto", "autoxauto"] {
        shell.fails(&format!("packing verify --bin {bin} items packing"), &["\"b\"", "missing"]);
    }
    shell.ok("packing verify --bin 2xauto --max-side 3 items packing");
}

#[test]
fn blocked_boxes_and_sets_reach_the_plan_and_its_pictures() {
    for (items, bin) in [
        ("id,length,kit\na,2,x\nb,2,x\n", "9.5:blocked=1.5@3:blocked=1@8"),
        ("id,w,h,kit\na,2,2,x\nb,2,2,x\n", "9.5x9:blocked=1.5x2@3,0:blocked=1x1@8,8"),
        ("id,w,h,d,kit\na,2,2,2,x\nb,2,2,2,x\n", "9.5x9x9:blocked=1.5x2x1@3,0,0:blocked=1x1x1@8,8,8"),
    ] {
        let shell = Shell::with_items(items);
        shell.solve(&format!("--bin {bin} --column kit=set"), 0);
        let plan =
            shell.json(&format!("packing pack --bin {bin} --column kit=set --effort 1 items --svg svg --report html"));
        let layout = &plan["layouts"][0];
        assert_eq!((&layout["blocked"][0]["size"][0], each(&layout["items"], "set")), (&json!(1.5), json!(["x", "x"])));
        assert!(["svg", "html"].iter().all(|name| shell.read(name).matches("<title>blocked: ").count() == 2));
    }
    let shell = Shell::with_items("id,length,count,kit\nlone,1,1,\nrail,4,3,fence\n");
    shell.fails("packing pack --bin 9.5 --column kit=set items", &["line 3", "set \"fence\" of 3", "the bin 9.5"]);
    assert_eq!(shell.solve("--bin 9.5 --column kit=set --skip-unfit", 3)["unplaced"][0]["set"], "fence");
    shell.write("packing", "id,bin,x\nlone,0,0\nrail,0,1\nrail,0,5\nrail,1,0\n");
    shell.fails("packing verify --bin 9.5 --column kit=set items packing", &["set \"fence\"", "bin 0 has 2"]);
    shell.fails("packing verify --bin 9.5:blocked=0.25@0.5 items packing", &["\"lone\"", "blocked box 0.25"]);
    assert!(shell.json("packing pack --bin 9.5 --effort 1 items")["scores"]["short-last-bin"].is_f64());
    shell.write("items", "5,5");
    shell.fails("packing pack --bin 24x12in:blocked=1x1ft@2,0 items", &["12x12 at 24,0 lies outside", "ends at 24"]);
    shell.fails("packing pack --bin 9x9:blocked=1x1 items", &["--bin \"9x9:blocked=1x1\"", "size and position"]);
    shell.fails("packing pack --bin 9x9 --spec dense --guillotine items", &["`dense_guillotine`"]);
}
