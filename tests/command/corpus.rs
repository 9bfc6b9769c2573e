//! What users stored or scripted with a released version still works. See `tests/corpus/README.md`.

use std::fs;

use packing::{Item, Options, Spec, Verifier, analyze, pack};
use serde_json::Value;

use crate::shell::Shell;

const CORPUS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/corpus");

#[test]
fn released_commands_still_run_with_their_fields() {
    let (shell, commands) = (Shell::new(), fs::read_to_string(format!("{CORPUS}/commands.txt")).unwrap());
    for line in commands.lines().filter(|line| !line.starts_with('#')) {
        let (command, fields) = line.split_once(" => ").unwrap_or((line, ""));
        let output = shell.ok(&format!("cd '{CORPUS}' && {command}"));
        for field in fields.split_whitespace() {
            let present = match output.parse::<Value>() {
                Ok(json) => json.pointer(field).is_some(),
                Err(_) => output.lines().next().unwrap().split(',').any(|column| column == field),
            };
            assert!(present, "`{command}` has lost {field}");
        }
    }
    for entry in ["items", "packings"].iter().flat_map(|folder| fs::read_dir(format!("{CORPUS}/{folder}")).unwrap()) {
        let path = entry.unwrap().path();
        assert!(commands.contains(path.strip_prefix(CORPUS).unwrap().to_str().unwrap()), "nothing reads {path:?}");
    }
}

#[test]
fn tables_give_the_results_of_the_release_that_read_them() {
    let (shell, list) = (Shell::new(), fs::read_to_string(format!("{CORPUS}/tables.txt")).unwrap());
    for line in list.lines().filter(|line| !line.starts_with('#')) {
        let [version, ways, file, flags] = line.splitn(4, ' ').collect::<Vec<_>>()[..] else { panic!("{line}") };
        let released: Value =
            fs::read_to_string(format!("{CORPUS}/results/{version}/{file}.json")).unwrap().parse().unwrap();
        for way in ways.split(',') {
            let plain = if way == "plain" { "--plain" } else { "" };
            let now = shell.json(&format!("cd '{CORPUS}' && packing pack {flags} {plain} tables/{file}"));
            assert!(includes(&now, &released), "{line} ({way}): {now}");
        }
    }
    for entry in fs::read_dir(format!("{CORPUS}/tables")).unwrap().map(Result::unwrap) {
        assert!(list.contains(&format!(" {} ", entry.file_name().display())), "nothing reads {entry:?}");
    }
}

/// Whether a result has every value of a released one. It may have more fields, and a better bound.
fn includes(now: &Value, released: &Value) -> bool {
    match (now, released) {
        (_, Value::Object(fields)) => {
            fields.iter().all(|(key, value)| matches!(&**key, "lower_bound" | "optimal") || includes(&now[key], value))
        }
        (Value::Array(own), Value::Array(old)) => {
            own.len() == old.len() && own.iter().zip(old).all(|(a, b)| includes(a, b))
        }
        _ => now == released,
    }
}

#[test]
fn released_specs_still_pack_and_keep_their_ratios() {
    let ratios = fs::read_to_string(format!("{CORPUS}/ratios.txt")).unwrap();
    assert_eq!(ratios.lines().count(), fs::read_dir(format!("{CORPUS}/specs")).unwrap().count());
    for (file, released) in ratios.lines().map(|line| line.split_once(' ').unwrap()) {
        let spec = Spec::from_file(format!("{CORPUS}/specs/{file}")).unwrap();
        let ratio = analyze(&spec, None).unwrap().ratio().unwrap_or(f64::INFINITY);
        assert!(ratio <= released.parse().unwrap(), "{file}: {ratio}");

        for &dimensions in spec.dimensions() {
            let cube = |k: u32| Item::new([0, 1, 2, 3].map(|axis| if axis < dimensions { k * 37 % 70 + 1 } else { 0 }));
            let items: Vec<Item> = (0..20).map(cube).collect();
            let packing = pack(&spec, &vec![70; dimensions], &items, &Options::new()).unwrap();
            let verifier = Verifier::new(packing.bin_size(false)).short_bin(packing.bin_size(true));
            verifier.verify(&items, &packing.placements).unwrap();
        }
    }
}
