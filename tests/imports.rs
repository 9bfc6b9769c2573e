//! No two source files import each other, directly or in a ring.
//!
//! A module's `mod.rs` and the files under it count as one in this: a file may use what its own parent declares.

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

#[test]
fn imports_point_one_way() {
    check("src", 500);
    check("atlas/src", 50);
}

fn check(folder: &str, least_imports: usize) {
    let mut sources = BTreeMap::new();
    read_modules(&Path::new(env!("CARGO_MANIFEST_DIR")).join(folder), Vec::new(), &mut sources);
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
