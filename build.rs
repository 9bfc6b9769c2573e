//! Compiles every file of `specs/` into the library, so that each loads by name.
//!
//! Parsing a spec takes longer than packing a small job. So a spec of best fit, an atlas or a guard also becomes the
//! code that makes it, with each guaranteed packer left to be read when it is needed. The library's own reader is what
//! checks a spec and says what it means: a test holds the code to it, and any table that is not plain is left to it.

use std::collections::BTreeMap;
use std::fmt::Write as _;
use std::path::Path;
use std::{env, error::Error, fs};

use toml::de::{DeTable, DeValue};

type Specs<'a> = BTreeMap<&'a str, DeValue<'a>>;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=specs");
    let mut texts: BTreeMap<String, String> = BTreeMap::new();
    for entry in fs::read_dir("specs")? {
        let entry = entry?;
        if let Some(name) = entry.file_name().to_string_lossy().strip_suffix(".toml") {
            texts.insert(name.to_owned(), fs::read_to_string(entry.path())?);
        }
    }
    let mut specs = Specs::new();
    for (name, text) in &texts {
        let root = DeTable::parse(text).map_err(|error| format!("specs/{name}.toml: {error}"))?;
        specs.insert(name, DeValue::Table(root.into_inner()));
    }

    let (mut table, mut headings) = (String::new(), String::new());
    for (name, root) in &specs {
        let path = format!("concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/specs/{name}.toml\")");
        let compiled = spec(root, &specs).map_or("None".into(), |code| format!("Some(|| {code})"));
        writeln!(table, "Shipped {{ text: include_str!({path}), compiled: {compiled} }},")?;
        let description: &str = text(root, "description").unwrap_or_default();
        let atlas = get(root, "packer").filter(|packer| text(packer, "kind") == Some("atlas"));
        let splits = atlas.and_then(splits).map_or("None".into(), |splits| format!("Some({splits})"));
        writeln!(headings, "Heading {{ name: {name:?}, description: {description:?}, atlas_splits: {splits} }},")?;
    }
    for (file, rows) in [("shipped_specs.rs", table), ("spec_headings.rs", headings)] {
        fs::write(Path::new(&env::var("OUT_DIR")?).join(file), format!("&[\n{rows}]"))?;
    }
    Ok(())
}

fn spec(root: &DeValue, specs: &Specs) -> Option<String> {
    let packer = get(root, "packer")?;
    let method = match text(packer, "kind")? {
        "atlas" => format!("Method::Atlas({})", splits(packer)?),
        "best-fit" => format!("Method::BestFit({})", best_fit(packer)?),
        "guard" => format!("Method::Guard({})", guard(packer, root, specs)?),
        _ => return None,
    };
    Some(format!("Spec::new({:?}.to_owned(), {method})", text(root, "description")?))
}

fn splits(table: &DeValue) -> Option<&'static str> {
    match text(table, "splits")? {
        "maximal" => Some("Splits::Maximal"),
        "guillotine" => Some("Splits::Guillotine"),
        _ => None,
    }
}

fn best_fit(table: &DeValue) -> Option<String> {
    let (open_bins, free_boxes) = (integer(table, "open_bins")?, integer(table, "free_boxes")?);
    let limits = format!("open_bins: {open_bins}, free_boxes: {free_boxes}");
    let is_steady: bool = text(table, "segments") == Some("steady");
    Some(format!("BestFit {{ splits: {}, is_steady: {is_steady}, {limits} }}", splits(table)?))
}

fn guard<'a>(mut table: &'a DeValue<'a>, root: &'a DeValue<'a>, specs: &Specs) -> Option<String> {
    let packers = get(root, "packers")?;
    let mut levels = String::new();
    // A chain longer than there are tables is a ring, which the reader reports.
    for _ in 0..packers.as_table()?.len() {
        let mut guaranteed: BTreeMap<usize, String> = BTreeMap::new();
        for name in get(table, "guaranteed")?.as_array()? {
            let name = text(get(packers, name.get_ref().as_str()?)?, "name")?;
            let axes = axes_without_red_sand(specs.get(name)?)?;
            guaranteed.insert(axes, format!("Guaranteed::deferred({axes}, || shipped_product({name:?})), "));
        }
        let (guaranteed, allowance): (String, _) = (guaranteed.into_values().collect(), integer(table, "allowance")?);
        levels += &format!("Level {{ guaranteed: vec![{guaranteed}], allowance: {allowance} }}, ");
        table = get(packers, text(table, "dense")?)?;
        if text(table, "kind")? == "best-fit" {
            return Some(format!("Guard {{ dense: {}, levels: vec![{levels}] }}", best_fit(table)?));
        }
    }
    None
}

fn axes_without_red_sand(product: &DeValue) -> Option<usize> {
    let mut algorithms = get(product, "algorithms")?.as_table()?.values();
    let axes = get(get(product, "packer")?, "axes")?.as_array()?.len();
    algorithms.all(|algorithm| get(algorithm.get_ref(), "red_sand").is_none()).then_some(axes)
}

fn get<'a>(table: &'a DeValue<'a>, key: &str) -> Option<&'a DeValue<'a>> {
    Some(table.get(key)?.get_ref())
}

fn text<'a>(table: &'a DeValue<'a>, key: &str) -> Option<&'a str> {
    get(table, key)?.as_str()
}

fn integer(table: &DeValue, key: &str) -> Option<u64> {
    let integer = get(table, key)?.as_integer()?;
    u64::from_str_radix(integer.as_str(), integer.radix()).ok()
}
