//! Further pages, alignment and pinned items.

use serde_json::{Value, json};

use super::{job_of, refused};
use crate::shell::{Shell, column, each};

#[test]
fn a_full_page_is_followed_by_a_small_one() {
    let (file, flags) = ("id,w,h,count\ntile,32,32,5", "--bin autoxauto --power-of-two --max-side 64");
    let (shell, any) = (Shell::with_items(file), format!("{flags} --max-pages any"));
    assert_eq!(each(&shell.solve(&any, 0)["layouts"], "bin_size"), json!([[64, 64], [32, 32]]));
    assert_eq!(job_of(&shell, &any)["stock"][0]["max_pages"], "any");
    assert_eq!(shell.solve(&format!("{flags} --max-pages 1"), 3)["items"], 4);
    refused(file, "--bin autoxauto --max-pages 2", &["--max-pages needs a --max-side"]);
    refused(file, "--bin 64x64 --max-pages 2", &["--max-pages needs a bin with an open side"]);
    refused(file, &format!("{flags} --max-pages 0"), &["at least 1"]);
}

#[test]
fn positions_and_open_sides_are_aligned_in_streams_and_in_lists() {
    let shell = Shell::with_items("w,h,count\n7,9.5,3\n13,3,2");
    let are_aligned = |pairs: Value| {
        pairs
            .as_array()
            .unwrap()
            .iter()
            .flat_map(|it| it.as_array().unwrap())
            .all(|it| it.as_f64().unwrap() % 4.0 == 0.0)
    };
    let open = shell.solve("--bin autoxauto --align 4", 0);
    assert!(are_aligned(column(&open, "position")) && are_aligned(column(&open, "bin_size")));
    let stream = shell.round_trip("--bin 50x50 --align 4 --margin 1");
    assert!(are_aligned(column(&stream, "position")) && stream.get("layouts").is_none());
    assert_eq!(job_of(&shell, "--bin 50x50 --align 4")["rules"], json!({"align": 4}));
    shell.fails("packing pack --bin 50x50 items | packing verify --bin 50x50 --align 4 items", &["multiples of 4"]);
    shell.fails("packing pack --bin 50x50 --align 0 items", &["--align", "more than zero"]);
}

#[test]
fn an_item_keeps_its_place_only_on_request() {
    let shell = Shell::with_items("id,length,width,x,y,grain\ndot,2,3,27.5,20,across\nicon,20,20,,,");
    assert_ne!(column(&shell.round_trip("--bin 32x32"), "position")[0], json!([27.5, 20]));
    for flags in ["--bin 32x32 --pinned", "--bin 32x32 --column 4=x --column 5=y"] {
        let placed = shell.solve(flags, 0)["placements"][0].clone();
        assert_eq!([&placed["position"], &placed["size"]], [&json!([27.5, 20]), &json!([2, 3])]);
        assert_eq!(job_of(&shell, flags)["items"][0]["position"], json!([27.5, 20]));
    }
    shell.fails("packing pack --bin 32x32 items | packing verify --bin 32x32 --pinned items", &["\"dot\""]);
}

#[test]
fn a_plan_is_fed_back_with_a_new_row() {
    let shell = Shell::with_items("id,w,h,count\nbig,20,30,2\nflat,30,10,1");
    let old = shell.ok("packing pack --bin 32x32 --rotate items");
    shell.write("items", format!("{old}new,,,,2,2"));
    let outcome = shell.run("packing pack --bin 32x32 --rotate --pinned --effort 1 items");
    let places =
        |csv: &str| Vec::from_iter(csv.lines().map(|row| row.split(',').take(6).collect::<Vec<_>>().join(",")));
    assert_eq!(places(&outcome.stdout)[..4], places(&old), "{outcome:?}");
    assert!(outcome.stdout.contains("\nnew,") && !outcome.stderr.contains("rotated"), "{outcome:?}");
}

#[test]
fn a_pin_that_cannot_hold_names_its_row() {
    for (rows, words) in [
        ("a,4,4,0.5,0,,\nb,4,4,2,2,,", &["overlaps", "\"a\"", "\"b\""][..]),
        ("a,4,4,7,0,,", &["line 2", "pinned where it cannot lie"]),
        ("a,4,4,1,,,", &["line 2", "y is missing"]),
        ("a,4,4,1,1,1,", &["line 2", "nothing is pinned to bin 0"]),
        ("a,4,4,1,1,,oak\nb,4,4,,,,ash", &["line 2", "one material"]),
    ] {
        refused(format!("id,w,h,x,y,bin,material\n{rows}"), "--bin 9x9 --pinned", words);
    }
    refused("w,h,x\n4,4,1", "--bin 9x9 --pinned", &["need a column y"]);
}

#[test]
fn an_animation_stays_on_one_page() {
    let shell = Shell::with_items("w,h,count,clip\n8,8,3,run\n8,8,3,fall\n8,8,1,sit\n8,8,1,nod");
    let bins = column(&shell.solve("--bin 16x16 --column clip=set", 0), "bin");
    assert!(bins[0] == bins[2] && bins[3] == bins[5] && bins[0] != bins[3] && bins[6] != bins[7], "{bins}");
}
