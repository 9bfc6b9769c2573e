//! The C header.

use std::fs;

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
