//! `.ci/setup`, on a mock system.

use std::path::Path;

use crate::sandbox::Sandbox;

/// What it prints with only these packages on offer, each as `NAME VERSION`, and with Go 1.19 and no Rust.
fn set_up(offers: &str) -> String {
    Sandbox::empty().run(&format!(
        r#"mkdir bin && for tool in bash env grep sed sort; do ln -s "$(command -v $tool)" bin; done
        mock() {{ printf '#!/bin/sh\n%s\n' "$2" >"bin/$1" && chmod +x "bin/$1"; }}
        for tool in cc c++ make ld git cmake pkg-config pdftotext node npm javac mvn google-chrome; do mock $tool true; done
        mock sudo '"$@"' && mock apt-get 'echo "$@"' && mock python3 'echo 3.11.2' && mock go 'echo go version go1.19.8'
        mock apt-cache 'printf "{offers}" | sed -n "s/^$2 /  Candidate: /p"'
        mkdir -p bindings/go && cp "$SOURCE/Cargo.toml" . && echo 'go 1.99' >bindings/go/go.mod
        PATH=$PWD/bin bash -euo pipefail "$SOURCE/.ci/setup" 2>&1 || echo stopped"#
    ))
}

#[test]
fn setup_installs_what_it_can_and_names_the_versions_that_it_cannot() {
    if !Path::new(".ci/setup").exists() {
        return; // The crate's package leaves it out.
    }
    let old = set_up(r"rustc-web 1.96.0+dfsg1\ngolang-go 2:1.19~1\n");
    assert!(old.contains("install valgrind cargo-web rustc-web rustfmt-web rust-web-clippy\n"), "{old}");
    assert!(old.contains("Install Go 1.99 or later") && old.ends_with("stopped\n"), "{old}");
    let new = set_up(r"rustup 1.27.1-3\ngolang-go 2:1.100~2\n");
    assert!(new.contains("install valgrind rustup golang-go\n"), "{new}");
    let bare = set_up(r"rustc-web 1.78.0\n");
    assert!(bare.contains("install valgrind\n") && bare.contains("Install Rust 1.90 or later"), "{bare}");
}
