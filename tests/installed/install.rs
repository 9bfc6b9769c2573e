//! `make install`, `uninstall` and `dist`, and the README's examples built against what they give.

use std::fs;

use crate::sandbox::{Sandbox, have};

const BUILD_WITH_CMAKE: &str = "cp -R \"$SOURCE/examples/cpp\" . && unset LD_LIBRARY_PATH
    cmake -S cpp -B build -DCMAKE_PREFIX_PATH=\"$PREFIX\" -DCMAKE_CXX_FLAGS=\"$STRICT\" >&2
    cmake --build build >&2 && build/pack";

fn assert_c_example_runs(sandbox: &Sandbox, program: &str) {
    let output = sandbox.run(&format!("cd \"$PREFIX/share/packing\" && \"$OLDPWD/{program}\""));
    assert!(output.starts_with("item 0: bin 0 at 0,0\n") && output.lines().count() == 4, "{output}");
}

#[test]
fn destdir_is_honoured_and_uninstall_leaves_only_what_users_added() {
    let sandbox = Sandbox::empty();
    let places = "DESTDIR=\"$PWD/staged root\" PREFIX='/opt/my tools' LIB=lib/arch";
    sandbox.make(&format!("install {places}"));
    let root = sandbox.path().join("staged root/opt/my tools");
    for file in [
        "bin/packing",
        "include/packing.hpp",
        "lib/arch/libpacking.so",
        "lib/arch/libpacking.a",
        "share/packing/specs/dense.toml",
    ] {
        assert!(root.join(file).is_file(), "{file}");
    }
    assert!(sandbox.run("readelf -d staged*/opt/*/lib/arch/libpacking.so.1").contains("[libpacking.so.1]"));
    assert!(
        fs::read_to_string(root.join("lib/arch/pkgconfig/packing.pc")).unwrap().starts_with("prefix=/opt/my\\ tools\n")
    );
    assert!(
        fs::read_to_string(root.join("lib/arch/cmake/packing/packingConfig.cmake"))
            .unwrap()
            .contains("}/../../include")
    );

    fs::write(root.join("share/packing/specs/mine.toml"), "").unwrap();
    sandbox.make(&format!("uninstall {places}"));
    assert_eq!(sandbox.run("find . ! -type d -printf '%f\\n'"), "mine.toml\n");
}

#[test]
fn the_c_example_builds_shared_and_static() {
    let sandbox = Sandbox::installed();
    sandbox.compile("examples/pack.c", "shared", "");
    assert_c_example_runs(&sandbox, "shared");
    if have(&["pkg-config"], "the C example by pkg-config") && sandbox.can_link("-static", "the static C example") {
        sandbox.run("cc \"$SOURCE/examples/pack.c\" -o static -static $(pkg-config --static --cflags --libs packing)");
        sandbox.run("rm prefix/lib/libpacking.*");
        assert_c_example_runs(&sandbox, "static");
    }
}

#[test]
fn the_cpp_example_builds_by_cmake() {
    if have(&["cmake", "c++"], "the C++ example") {
        assert_eq!(Sandbox::installed().run(BUILD_WITH_CMAKE), "sheets: 2, optimal\n");
    }
}

#[test]
fn the_go_example_builds() {
    if have(&["go", "pkg-config"], "the Go example") {
        let sandbox = Sandbox::installed();
        sandbox.compile_go("examples/go", "example");
        assert_eq!(sandbox.run("./example"), "page 0 at [1 1]\n");
    }
}

#[test]
fn the_archive_works_wherever_it_is_unpacked() {
    let sandbox = Sandbox::empty();
    sandbox.make("dist DIST=libpacking-test");
    sandbox.run(
        "tar xf \"$STAGE/libpacking-test.tar.gz\" && mv libpacking-test prefix && rm -r \"$STAGE\"/libpacking-test*",
    );
    assert!(sandbox.run("prefix/bin/packing specs").contains("strange_harmonic"));
    if have(&["pkg-config", "cmake", "c++"], "building against the archive") {
        sandbox.compile("examples/pack.c", "example", "");
        assert_c_example_runs(&sandbox, "example");
        assert!(sandbox.run(BUILD_WITH_CMAKE).starts_with("sheets: "));
    }
}

#[test]
fn the_readme_shows_these_very_examples() {
    let readme = fs::read_to_string("README.md").unwrap();
    for (language, file) in [("c", "pack.c"), ("cpp", "cpp/pack.cpp"), ("go", "go/main.go"), ("rust", "pack.rs")] {
        let example = fs::read_to_string(format!("examples/{file}")).unwrap();
        assert!(readme.contains(&format!("```{language}\n{example}```")), "README.md differs from examples/{file}");
    }
}
