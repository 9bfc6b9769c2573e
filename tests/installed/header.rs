//! The C header.

use std::fs;

use crate::sandbox::{Sandbox, have};

#[test]
fn header_is_current() {
    let config = cbindgen::Config::from_file("cbindgen.toml").unwrap();
    let mut generated = Vec::new();
    cbindgen::Builder::new().with_config(config).with_src("src/ffi/mod.rs").generate().unwrap().write(&mut generated);
    if std::env::var_os("UPDATE_HEADER").is_some() {
        fs::write("include/packing.h", &generated).unwrap();
    }
    assert!(fs::read("include/packing.h").unwrap() == generated, "include/packing.h is stale: run `make header`");
}

#[test]
fn header_compiles_cleanly_as_c99_and_cpp11() {
    let sandbox = Sandbox::empty();
    let program = "#include <packing.h>\n#include <packing.h>\npacking_options options = PACKING_OPTIONS_INIT;\n\
                   packing_stock stock = PACKING_INIT(packing_stock);\n";
    fs::write(sandbox.path().join("use"), program).unwrap();
    sandbox.run("cc -x c -std=c99 $STRICT -I\"$SOURCE/include\" -fsyntax-only use");
    if have(&["c++"], "the header as C++11") {
        sandbox.run("c++ -x c++ -std=c++11 $STRICT -I\"$SOURCE/include\" -fsyntax-only use");
    }
}

#[test]
fn exactly_the_baseline_is_exported() {
    let baseline = fs::read_to_string("tests/corpus/abi.c").unwrap();
    let mut expected: Vec<_> =
        baseline.lines().filter_map(|line| line.strip_prefix("FUNCTION(")?.split(", ").nth(1)).collect();
    expected.sort();
    let sandbox = Sandbox::installed();
    let built = std::env::current_exe().unwrap().with_file_name("libpacking.so");
    for library in ["-D prefix/lib/libpacking.so", "-g prefix/lib/libpacking.a", &format!("-D '{}'", built.display())] {
        let symbols =
            sandbox.run(&format!("nm --defined-only {library} | awk 'NF == 3 {{ print $3 }}' | LC_ALL=C sort -u"));
        assert_eq!(symbols.lines().collect::<Vec<_>>(), expected, "{library}");
    }
}

#[test]
fn the_released_abi_is_unchanged() {
    Sandbox::installed()
        .run("cc -std=c99 $STRICT \"$SOURCE/tests/corpus/abi.c\" -Iprefix/include -Lprefix/lib -lpacking && ./a.out");
}
