//! What a workshop gets of a plan: steps, totals, bands, grain, trims and labels.

use serde_json::{Value, json};

use crate::shell::{Shell, each};

/// The rail fits only when it is turned.
const BANDED: &str = r#"{"format": 1, "unit": "mm",
    "bands": [{"id": "oak", "thickness": 2}, {"id": "ABS", "thickness": 0.45}],
    "stock": [{"size": [1000, 600], "trim_left": 20, "trim_bottom": 5, "grain": "x", "blocked": "30x30@960,560"}],
    "items": [{"id": "door", "size": [700, 300], "count": 2, "grain": true, "band_l1": "oak", "band_l2": "oak"},
              {"id": "rail", "size": [100, 900], "rotate": true, "band_w1": "ABS", "band_l1": "oak"}],
    "rules": {"kerf": 3, "guillotine": true, "deduct_bands": true, "band_allowance": 30, "min_offcut": 100},
    "limits": {"effort": 1}}"#;

/// The cells of each row of the lists with this class.
fn rows(html: &str, class: &str) -> Vec<String> {
    let start = format!("<div class=\"list {class}\">");
    let lists = html.split(&start).skip(1).map(|rest| rest.split_once("</div>").unwrap().0);
    let cells = |row: &str| {
        let cells = row.split("</td>").map(|cell| cell.rsplit('>').next().unwrap());
        cells.collect::<Vec<_>>().join("|").trim_end_matches('|').to_owned()
    };
    lists.flat_map(str::lines).filter(|line| line.starts_with("<tr>")).map(cells).collect()
}

#[test]
fn equal_pieces_that_are_cut_alike_are_one_step() {
    let shell = Shell::with_items("id,width,height,count\nlid,30,20,6\n");
    let saw = "--bin 100x50cm --padding 1 --stages 2 --first-cut horizontal --effort 1";
    let said = shell.run(&format!("packing pack {saw} items -o out.json --report html")).stderr;
    let html = shell.read("html");
    assert_eq!(rows(&html, "cuts"), ["1|1|100 × 50|2 × 20|top", "2|2|2 of 100 × 20|3 × 30|left|6 A"]);
    let plan: Value = shell.read("out.json").parse().unwrap();
    assert_eq!([&plan["cuts"], &plan["cut_length"], &plan["turns"]], [8, 320, 2]);
    let words = "8 cuts, 3.2 m long, with 2 turns";
    assert!(said.contains(words) && html.split_once("</section>").unwrap().0.contains(words), "{said}");
}

/// Follows the printed steps with nothing but the sizes of the pieces on the bench.
#[test]
fn the_steps_can_be_made_in_order_and_give_every_part() {
    let part = |k: u32| format!("{},{},{}\n", 8 + k * 7 % 19, 6 + k * 5 % 11, 1 + k * 3 % 8);
    let shell = Shell::with_items("w,h,count\n".to_owned() + &(0..14).map(part).collect::<String>());
    for flags in ["--guillotine", "--stages 2 --rotate", "--stages 3 --margin 2 --trim-top 1"] {
        shell.ok(&format!("packing pack --bin 150x140 --kerf 1 --effort 0 {flags} items -o out.json --report html"));
        let (plan, mut bench) = (shell.read("out.json").parse::<Value>().unwrap(), vec![[150, 140]]);
        let count = |text: &str, word: &str| text.split_once(word).map_or(1, |(count, _)| count.parse().unwrap());
        let (mut cuts, mut parts) = (0, 0);
        for row in rows(&shell.read("html"), "cuts") {
            let cells: Vec<&str> = row.split('|').collect();
            let (width, height) = cells[2].rsplit(" of ").next().unwrap().split_once(" × ").unwrap();
            let (size, axis) = ([width, height].map(|it| it.parse::<i32>().unwrap()), usize::from(cells[4] == "top"));
            let at: i32 = cells[3].rsplit(' ').next().unwrap().parse().unwrap();
            for _ in 0..count(cells[2], " of ") {
                let mut rest = bench.swap_remove(bench.iter().position(|it| *it == size).expect(&row));
                for _ in 0..count(cells[3], " × ") {
                    bench.push(if axis == 0 { [at, rest[1]] } else { [rest[0], at] });
                    (rest[axis], cuts) = (rest[axis] - at - 1, cuts + 1);
                }
                bench.push(rest);
            }
            parts += cells[5..].iter().flat_map(|it| it.split(", ")).map(|it| count(it, " ")).sum::<u32>();
        }
        assert_eq!([&plan["bins"], &plan["cuts"], &plan["items"]], [1, cuts, parts], "{flags}");
        for size in each(&plan["placements"], "size").as_array().unwrap() {
            bench.swap_remove(bench.iter().position(|it| json!(it) == *size).unwrap());
        }
    }
}

#[test]
fn pages_are_bought_by_their_size() {
    let (shell, page) = (Shell::with_items("w,h,count\n30,30,5\n"), "--bin autoxauto --max-side 64 --align 4");
    assert!(shell.run(&format!("packing pack {page} --effort 1 items")).stderr.contains("--max-pages allows"));
    let plan = shell.solve(&format!("{page} --max-pages any"), 0);
    assert_eq!(each(&plan["stock"], "bin_size"), json!([[64, 64], [32, 32]]));
    let bare = format!("packing pack {page} --max-pages any --effort 1 items | cut -d, -f1-4");
    assert_eq!(shell.json(&format!("{bare} | packing verify {page} --max-pages any items"))["cost"], plan["cost"]);
}

#[test]
fn totals_count_every_repeat_and_csv_claims_none() {
    let shell = Shell::with_items("length,count,material\n40,6,oak\n100,1,ash\n");
    let plan = shell.solve("--bin 100", 0);
    assert_eq!((&plan["cuts"], each(&plan["materials"], "cuts")), (&json!(6), json!([6, 0])));
    let job = packing::Job::from_json(BANDED).unwrap();
    let bare = job.read_plan(&job.solve().unwrap().text(packing::Format::Csv).unwrap()).unwrap();
    let bare: Value = bare.text(packing::Format::Json).unwrap().parse().unwrap();
    assert!(bare.get("cuts").is_none() && bare["bands"][0]["edges"] == 5);
}

#[test]
fn a_part_keeps_its_letter_and_inches_are_fractions() {
    let shell = Shell::with_items("id,length,width\nback,40 1/2,20.3\ntop,47 15/16,23 3/32\n");
    shell.ok("packing pack --bin 48x24in --padding 3/32 --guillotine --effort 1 items --report html --labels labels");
    let mut parts = rows(&shell.read("html"), "parts");
    parts.sort();
    assert_eq!(parts, ["A|back|40 1/2 × 20.3 in|1", "B|top|47 15/16 × 23 3/32 in|1"]);
    assert!(shell.read("html").contains("Kerf 3/32 in") && shell.read("labels").contains("47 15/16 × 23 3/32 in"));
}

#[test]
fn bands_turn_with_their_part_and_are_totalled() {
    let shell = Shell::with_items(BANDED);
    let said =
        shell.run("packing pack --job items -o out.json --svg svg --report html --labels labels --offcuts rest").stderr;
    let plan: Value = shell.read("out.json").parse().unwrap();
    let layouts = plan["layouts"].as_array().unwrap();
    let items = || layouts.iter().flat_map(|layout| layout["items"].as_array().unwrap());
    let [door, rail] = ["door", "rail"].map(|id| items().find(|item| item["id"] == id).unwrap());
    assert_eq!([&door["size"], &door["finished_size"]], [&json!([700, 296]), &json!([700, 300])]);
    assert_eq!([&door["bands"], &door["grain"]], [&json!([null, null, "oak", "oak"]), &json!(0)]);
    assert_eq!([&rail["size"], &rail["finished_size"]], [&json!([898, 99.55]), &json!([900, 100])]);
    assert_eq!(rail["bands"], json!([null, "oak", "ABS", null]));
    assert_eq!([&layouts[0]["trim"], &layouts[0]["grain"]], [&json!([20, 0, 0, 5]), &json!(0)]);
    assert_eq!(
        plan["bands"],
        json!([{"id": "oak", "thickness": 2, "edges": 5, "finished_length": 2900, "length": 3050},
               {"id": "ABS", "thickness": 0.45, "edges": 1, "finished_length": 900, "length": 930}])
    );
    assert!(said.contains("3.05 m of the band \"oak\", on 5 edges"), "{said}");

    let (html, labels) = (shell.read("html"), shell.read("labels"));
    assert!(rows(&html, "parts").contains(&"B|rail|99.55 × 898 mm|100 × 900 mm|1|ABS: 900; oak: 100".into()));
    assert!(html.split_once("</section>").unwrap().0.contains("3.05 m") && html.contains("trim 20 left, 0 right"));
    // Each edge and each kind in the key; each door and each sheet.
    let marks = ["band", "grain", "trim"].map(|mark| shell.read("svg").matches(&format!("class=\"{mark}\"")).count());
    assert_eq!(marks, [6 + 2, 2 + layouts.len(), layouts.len()]);
    assert_eq!(labels.matches("<section>").count(), 3);
    let words = ["Cut 700 × 296 mm", "Finished 700 × 300 mm", "oak: 2 × 700", "part right top\">B", "sheet 2"];
    assert!(words.iter().all(|word| labels.contains(word)), "{labels}");
    assert!(labels.contains(">oak: right 100; ABS: top 900<"), "{labels}");
}

#[test]
fn a_column_of_bands_leaves_a_stream_as_it_is() {
    let shell = Shell::with_items("l,w,material,edge l1\n9,9,oak,ABS\n9,9,ash,\n9,9,oak,\n");
    for flags in ["--spec dense", "--group-by none", "--group-by none --spec two_sized", "--spec augmented"] {
        let pack = format!("packing pack --bin 10x10 --format json {flags}");
        let banded = shell.run(&format!("{pack} items"));
        assert_eq!(banded.stdout, shell.ok(&format!("cut -d, -f1-3 items | {pack}")));
        assert!(banded.stderr.contains("edge bands are neither totalled"), "{}", banded.stderr);
    }
    // The pipe has no end.
    let endless = "{ echo l,w,edge l1; yes 9,9,ABS; } | packing pack --bin 9x9 | head -3";
    assert_eq!(shell.ok(endless).lines().count(), 3);
    assert_eq!(shell.json("packing pack --bin 9x9 --spec offline items")["bands"][0]["length"], 9);
}

#[test]
fn many_kinds_of_band_each_have_their_own_line_in_the_key() {
    let rows: String = (0..36).map(|kind| format!("9,9,tape {kind}\n")).collect();
    let shell = Shell::with_items(format!("l,w,edge l1\n{rows}"));
    let svg = shell.ok("packing pack --bin 54x54 --effort 0 items -o out --svg -");
    let key = svg.lines().filter(|line| line.starts_with("<path class=\"band\"") && line.contains("</text>"));
    let styles = key.filter_map(|line| line.split_once("\" stroke=")?.1.split_once("/><text x=")).map(|it| it.0);
    assert_eq!(styles.collect::<std::collections::HashSet<_>>().len(), 36);
}

#[test]
fn the_offcut_of_a_sheet_keeps_its_grain() {
    let shell = Shell::with_items("length,width,grain\n60,30,yes\n");
    shell.ok("packing pack --bin 100x60:grain=across --guillotine --min-offcut 60 items --offcuts rest");
    assert_eq!(shell.read("rest"), "length,width,count,grain\n70,60,1,width\n");
    assert_eq!(shell.solve("--stock rest", 0)["placements"][0]["size"], json!([30, 60]));
}

#[test]
fn what_a_plan_says_to_a_workshop_is_checked() {
    let job = packing::Job::from_json(BANDED).unwrap();
    let plan = job.solve().unwrap();
    let json = plan.text(packing::Format::Json).unwrap();
    let again = job.read_plan(&json).unwrap();
    for format in ["json", "svg", "html", "labels", "dxf", "summary"].map(|name| name.parse().unwrap()) {
        assert_eq!(again.text(format).unwrap(), plan.text(format).unwrap());
    }
    let fields =
        ["cuts", "cut_length", "turns", "bands/0/length", "layouts/0/turns", "layouts/0/trim/0", "layouts/0/grain"];
    for field in fields.into_iter().chain(["layouts/0/items/0/finished_size/0", "layouts/0/items/0/bands/0"]) {
        let mut bad: Value = json.parse().unwrap();
        *bad.pointer_mut(&format!("/{field}")).unwrap() = json!(77);
        let error = job.read_plan(&bad.to_string()).unwrap_err();
        assert!(error.kind() == packing::ErrorKind::InvalidPacking && error.message().contains("77"), "{error}");
    }
    // Another tool may mean something else by these names.
    let foreign = json!({"placements": json.parse::<Value>().unwrap()["placements"], "cuts": 77, "bands": "none"});
    job.read_plan(&foreign.to_string()).unwrap();
}

#[test]
fn a_search_that_was_cut_short_says_that_more_effort_may_help() {
    let shell = Shell::new();
    shell.ok("packing generate uniform --items 60 -o items");
    let said = |flags: &str| shell.run(&format!("packing pack --guillotine --effort 1 items {flags}")).stderr;
    assert!(said("--bin 1000x1000").contains("more effort may save a sheet"));
    assert!(!said("--bin 9000x9000").contains("effort"));
}

#[test]
fn dxf_is_for_sheets() {
    let shell = Shell::with_items("length\n4\n");
    shell.fails("packing pack --bin 9 items --dxf plan.dxf", &["--dxf draws 2D bins only"]);
    assert!(shell.run("packing pack --bin 9 items -o plan.dxf").stderr.contains("--dxf writes that"));
    assert!(shell.ok("echo 4,4 | packing pack --bin 9x9 -o out --dxf -").ends_with("0\nEOF\n"));
}
