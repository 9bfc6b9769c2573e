//! The modules keep the order of the table in `docs/architecture.md`, and no source files import each other in a ring.
//!
//! A module's `mod.rs` and the files under it count as one in a ring: a file may use what its own parent declares.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

type Module = Vec<String>;

fn read_modules(path: &Path, module: Module, sources: &mut BTreeMap<Module, String>) {
    for entry in std::fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()) {
        let name = entry.file_stem().unwrap().to_str().unwrap().to_owned();
        let inner =
            if ["mod", "lib"].contains(&name.as_str()) { module.clone() } else { [&module[..], &[name]].concat() };
        if entry.is_dir() {
            read_modules(&entry, inner, sources);
        } else if entry.extension().is_some_and(|extension| extension == "rs") {
            sources.insert(inner, std::fs::read_to_string(entry).unwrap());
        }
    }
}

/// The files that the top-level `use` lines of a module name.
fn imports(module: &Module, sources: &BTreeMap<Module, String>) -> BTreeSet<Module> {
    let source = &sources[module];
    let statements = source.match_indices("\nuse ").map(|(start, _)| source[start + 5..].split(';').next().unwrap());
    let paths = statements.flat_map(|statement| {
        let (stem, names) = statement.split_once('{').unwrap_or(("", statement));
        names.split(',').map(move |name| format!("{stem}{}", name.trim().trim_end_matches('}')))
    });
    let resolve = |path: String| {
        let mut found = module.clone();
        for name in path.split("::") {
            match name {
                "crate" => found.clear(),
                "super" => _ = found.pop(),
                _ if sources.contains_key(&[&found[..], &[name.into()]].concat()) => found.push(name.into()),
                _ => break,
            }
        }
        found
    };
    paths.map(resolve).filter(|other| !module.starts_with(other)).collect()
}

fn sources(folder: &str) -> BTreeMap<Module, String> {
    let mut sources = BTreeMap::new();
    read_modules(&Path::new(env!("CARGO_MANIFEST_DIR")).join(folder), Vec::new(), &mut sources);
    sources
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|letter: char| !letter.is_alphanumeric() && letter != '_').filter(|word| !word.is_empty())
}

/// The first name of each path from the crate's root, in a `use` or anywhere else but in comments and unit tests.
fn names_from_the_root(module: &Module, source: &str) -> Vec<String> {
    let lines = source.split("#[cfg(test)]\nmod ").next().unwrap().lines();
    let code: String = lines.filter(|line| !line.trim_start().starts_with("//")).collect();
    let code = code.replace(&"super::".repeat(module.len()), "crate::");
    let paths = code.split("crate::").skip(1).flat_map(|rest| match rest.strip_prefix('{') {
        Some(group) => group.split(';').next().unwrap().split(',').collect(),
        None => vec![rest],
    });
    paths.filter_map(|path| words(path).next()).map(String::from).collect()
}

#[test]
fn modules_import_only_from_those_before_them_in_the_manual() {
    let table = include_str!("../docs/architecture.md").split("| Module |").nth(1).unwrap();
    let rows = table.lines().skip(2).map_while(|row| row.split('|').nth(1));
    let order: Vec<_> = rows.flat_map(words).collect();
    let place = |name: &str| order.iter().position(|it| *it == name);
    let sources = sources("src");
    // A name that `lib.rs` exports stands for the module that it comes from.
    let exports = sources[&Vec::new()].split("pub use ").skip(1).map(|rest| rest.split(';').next().unwrap());
    let homes: BTreeMap<_, _> =
        exports.flat_map(|export| words(export).map(|name| (name, words(export).next().unwrap()))).collect();
    let mut checked = 0;
    for (module, source) in sources.iter().filter(|(module, _)| module.first().is_some_and(|name| name != "main")) {
        let own = place(&module[0]).unwrap_or_else(|| panic!("the table lacks {}", module[0]));
        for name in names_from_the_root(module, source) {
            let used = place(&name).or_else(|| place(homes.get(name.as_str())?));
            assert!(used.is_some_and(|used| used <= own), "{} imports {name}", module.join("::"));
            checked += 1;
        }
    }
    assert!(checked > 500);
}

#[test]
fn imports_point_one_way() {
    check("src", 500);
    check("atlas/src", 50);
}

fn check(folder: &str, least_imports: usize) {
    let sources = sources(folder);
    let mut left: BTreeMap<_, _> = sources.keys().map(|module| (module.clone(), imports(module, &sources))).collect();
    assert!(left.values().map(BTreeSet::len).sum::<usize>() > least_imports);
    // Taking away the files that import none of the others, and those that none imports, leaves the rings.
    loop {
        let before = left.clone();
        left.retain(|module, used| {
            used.iter().any(|other| before.contains_key(other)) && before.values().any(|used| used.contains(module))
        });
        if left.len() == before.len() {
            break;
        }
    }
    assert!(left.is_empty(), "{:?}", left.keys().map(|module| module.join("::")).collect::<Vec<_>>());
}
