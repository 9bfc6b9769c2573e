//! `packing pack` and `packing specs`.

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use packing::{Item, Options, Spec};
use rand_xoshiro::SplitMix64;
use rand_xoshiro::rand_core::{Rng, SeedableRng};
use serde_json::{Value, json};

use crate::shell::{Shell, column};

#[test]
fn every_shipped_spec_places_items_as_the_library_does() {
    let mut random = SplitMix64::seed_from_u64(2);
    for name in Spec::names() {
        let spec = Spec::from_name(name).unwrap();
        for &dimensions in spec.dimensions() {
            // Cubes, which every spec takes.
            let mut sides: Vec<u32> = (0..40).map(|_| 1 + random.next_u32() % 600).collect();
            sides.truncate(if name == "panel_saw" { 6 } else { 40 });
            let cube = |side: u32| vec![side.to_string(); dimensions].join("x");
            let shell = Shell::with_items(sides.iter().map(|&side| cube(side) + ".0\n").collect::<String>());
            let is_supported = ["pallet", "truck"].contains(&name);
            let padding = if is_supported { 0 } else { 2 };
            let flags = format!("--spec {name} --bin {} --padding {padding} --margin 3", cube(997));
            shell.ok(&format!(
                "packing pack {flags} --seed 5 items --format json > out && packing verify {flags} items out"
            ));
            let mut output: Value = serde_json::from_str(&shell.read("out")).unwrap();
            // The library's plain packing has no loading order.
            for placement in output["placements"].as_array_mut().unwrap() {
                placement.as_object_mut().unwrap().remove("order");
            }

            let item = |&side| Item::new::<4>(std::array::from_fn(|axis| if axis < dimensions { side } else { 0 }));
            let items: Vec<Item> = sides.iter().map(item).collect();
            if is_supported {
                let refusal = packing::pack(&spec, &vec![997; dimensions], &items, &Options::new().padding(2));
                assert!(refusal.unwrap_err().message().contains("only sideways"));
            }
            let options = Options::new().padding(padding).margin(3).seed(5);
            let packing = packing::pack(&spec, &vec![997; dimensions], &items, &options).unwrap();
            let expected = packing.placements.iter().enumerate().map(|(index, placed)| {
                json!({"id": index.to_string(), "bin": placed.bin, "bin_size": packing.bin_size(placed.short_bin),
                    "position": placed.position[..dimensions], "size": placed.size[..dimensions], "rotated": false})
            });
            assert_eq!(output["placements"], expected.collect::<Value>(), "{name}");
            assert_eq!(output["lower_bound"].as_f64(), packing.summary.lower_bound, "{name}");
            assert_eq!(output["optimal"], packing.optimal, "{name}");
        }
    }
}

#[test]
fn the_output_has_its_fixed_form() {
    let shell = Shell::with_items("id,width,height\na,600,400\n");
    let outcome = shell.run("packing pack --bin 1000x1000 < items");
    assert_eq!(
        outcome.stdout,
        "id,bin,x,y,width,height,rotated,bin_width,bin_height\na,0,0,0,600,400,false,1000,1000\n"
    );
    assert_eq!(outcome.stderr, "1 item in 1 bin, utilisation 24.0%, lower bound 1, optimal\n");
    let placement = json!({"id": "a", "bin": 0, "bin_size": [1000, 1000], "position": [0, 0], "size": [600, 400], "rotated": false});
    assert_eq!(
        shell.round_trip("--bin 1000x1000"),
        json!({"placements": [placement], "bins": 1, "cost": 1.0, "lower_bound": 1, "optimal": true, "items": 1, "utilisation": 0.24})
    );
}

#[test]
fn empty_input_gives_no_bins() {
    for spec in ["dense", "offline", "square_scheme"] {
        for items in ["", "width,height\n", "# nothing\n"] {
            let packing = Shell::with_items(items).round_trip(&format!("--spec {spec} --bin 9x9"));
            assert_eq!((&packing["placements"], &packing["bins"]), (&json!([]), &json!(0)));
        }
    }
}

#[test]
fn the_rotate_column_overrides_the_flag() {
    let shell = Shell::with_items("id,w,h,rotate\nblank,260,80,\nyes,260,80,yes\n");
    assert_eq!(column(&shell.round_trip("--bin 256x1024 --rotate"), "rotated"), json!([true, true]));
    shell.fails("packing pack --bin 256x1024 items", &["\"blank\"", "if it were allowed to rotate"]);
    shell.write("items", "id,w,h,rotate\nyes,260,80,1\ngrain,260,80,0\n");
    shell.fails("packing pack --bin 256x1024 --rotate items", &["\"grain\""]);
}

#[test]
fn the_square_scheme_reports_what_it_showed() {
    let shell = Shell::with_items("id,w,h,count\na,5,5,4\nb,1,1,3\n");
    let packing = shell.round_trip("--spec square_scheme --bin 10x10");
    assert_eq!((&packing["bins"], &packing["optimal"], &packing["certified"]), (&json!(2), &json!(true), &json!(true)));
    assert!(packing["delta"].is_f64() && packing["epsilon"].is_f64() && packing["groups"].is_u64());
    assert!(shell.run("packing pack --spec square_scheme --bin 10x10 items").stderr.contains("\ncertified at epsilon"));
    shell
        .fails("(cat items; echo oblong,2,3,1) | packing pack --spec square_scheme --bin 10x10", &["line 4", "oblong"]);
}

#[test]
fn flags_that_make_no_sense_are_refused() {
    for (flags, cause) in [
        ("--bin 0x5", "more than zero"),
        ("--bin 5x", "is missing"),
        ("--bin 100,50", "ambiguous"),
        ("--bin 5x5 --margin 2.5", "no room"),
        ("--bin 5x5 --padding -1", "negative"),
        ("--bin 5 --rotate", "no meaning"),
        ("--bin 5x5x5 --spec harmonic", "packs in 2D"),
        ("--bin 5x5 --spec harmonik", "the names are"),
    ] {
        Shell::new().fails(&format!("packing pack {flags}"), &[cause]);
    }
}

#[test]
fn four_dimensions_pack_but_are_not_drawn() {
    let shell = Shell::with_items("width,height,depth,duration\n1,2,3,4\n");
    let packer = "[packer]\nkind = 'product'\naxes = ['h', 'h', 'h', 'h']\nclass_step = '1/100'";
    shell.write("four.toml", format!("format = 1\n{packer}\n[algorithms.h]\nkind = 'improved-harmonic'\nn = 8"));
    assert_eq!(column(&shell.round_trip("--spec four.toml --bin 9x9x9x9"), "size"), json!([[1, 2, 3, 4]]));
    shell.fails("packing pack --spec four.toml --bin 9x9x9x9 items --svg out.svg", &["1D to 3D"]);
}

#[test]
fn a_picture_has_every_item_of_its_bins() {
    for (spec, bin, item) in
        [("harmonic_1d", "9", "8"), ("harmonic", "9x9", "8x8"), ("modified_harmonic_3d", "9x9x9", "8x8x8")]
    {
        for (count, drawn) in [(0, 0), (3, 3), (150, 100)] {
            let shell = Shell::with_items(format!("size,count\n{item},{count}"));
            shell.ok(&format!("packing pack --spec {spec} --bin {bin} items --svg out.svg"));
            let svg = shell.read("out.svg");
            assert_eq!((svg.matches("<title>").count(), svg.contains("shows only")), (drawn, drawn < count));
            assert!(svg.ends_with("</svg>\n") && !svg.contains("NaN"));
        }
    }
}

#[test]
fn a_slow_producer_gets_each_placement_before_it_goes_on() {
    let shell = Shell::new();
    let mut command = shell.command("timeout 60 packing pack --spec next_fit_1d --bin 10");
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    let mut output = BufReader::new(child.stdout.take().unwrap()).lines().skip(1);
    for (sent, expected) in [("id,w\r\na,4\r\n", "a,0,0,4,false,10"), ("b,5\r\n# wait\r\nc,", "b,0,4,5,false,10")] {
        input.write_all(sent.as_bytes()).unwrap();
        assert_eq!(output.next().unwrap().unwrap(), expected);
    }
    input.write_all(b"2").unwrap();
    drop(input);
    assert_eq!(output.next().unwrap().unwrap(), "c,1,0,2,false,10");
    assert!(child.wait().unwrap().success());
}

#[test]
fn specs_lists_the_names_and_prints_a_usable_text() {
    let shell = Shell::with_items("3,4\n5,6");
    assert!(shell.ok("packing specs").lines().map(|line| line.split(' ').next().unwrap()).eq(Spec::names()));
    assert_eq!(shell.json("packing specs").as_array().unwrap().len(), Spec::names().count());
    shell.ok("packing specs strange_harmonic > mine.toml");
    assert_eq!(shell.round_trip("--spec mine.toml --bin 9x9"), shell.round_trip("--spec strange_harmonic --bin 9x9"));
    shell.fails("packing specs nothing", &["no shipped spec"]);
}

#[test]
fn the_man_page_and_the_completions_know_every_flag() {
    let shell = Shell::new();
    let (page, help) = (shell.ok("packing manual").replace("\\-", "-"), shell.ok("packing pack --help"));
    assert!(page.contains(".TH packing 1") && page.contains(".SH \"PACKING VERIFY\"") && page.is_ascii());
    let scripts = ["bash", "zsh", "fish"].map(|name| shell.ok(&format!("packing completions {name}")));
    for flag in help.lines().filter_map(|line| line.trim().strip_prefix("--")?.split(' ').next()) {
        assert!(page.contains(&format!("--{flag}")) && scripts.iter().all(|script| script.contains(flag)), "{flag}");
    }
    let script = "source <(packing completions bash); COMP_WORDS=(packing pack --guil) COMP_CWORD=2";
    assert_eq!(shell.ok(&format!("{script}; _packing packing --guil pack; echo $COMPREPLY")), "--guillotine\n");
}
