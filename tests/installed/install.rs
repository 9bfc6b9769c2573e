//! `make install`, `uninstall` and `archive`, and the README's examples built against what they give.

use std::fs;

use crate::sandbox::{Sandbox, have};

const BUILD_WITH_CMAKE: &str = "cp -R \"$SOURCE/examples/cpp\" . && unset LD_LIBRARY_PATH
    cmake -S cpp -B build -DCMAKE_PREFIX_PATH=\"$PREFIX\" -DCMAKE_CXX_FLAGS=\"$STRICT\" >&2
    cmake --build build >&2 && build/pack";

fn assert_c_example_runs(sandbox: &Sandbox, program: &str) {
    let output = sandbox.run(&format!("./{program}"));
    assert!(output.starts_with("item 0: bin 0 at 0,0\n") && output.lines().count() == 4, "{output}");
}

/// The files that a page of Markdown links to.
fn links(page: &str) -> impl Iterator<Item = &str> {
    let prose = page.split("```").step_by(2);
    let targets = prose.flat_map(|text| text.split("](").skip(1)).filter_map(|rest| rest.split([')', '#']).next());
    targets.filter(|target| !target.contains("://"))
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
    for (file, words) in [
        ("man/man1/packing.1", ".TH"),
        ("bash-completion/completions/packing", "complete -F"),
        ("zsh/site-functions/_packing", "#compdef packing"),
        ("fish/vendor_completions.d/packing.fish", "complete -c packing"),
    ] {
        assert!(fs::read_to_string(root.join("share").join(file)).unwrap().contains(words), "{file}");
    }
    assert!(sandbox.run("readelf -d staged*/opt/*/lib/arch/libpacking.so.1").contains("[libpacking.so.1]"));
    assert!(
        fs::read_to_string(root.join("lib/arch/pkgconfig/packing.pc")).unwrap().starts_with("prefix=/opt/my\\ tools\n")
    );
    assert!(
        fs::read_to_string(root.join("lib/arch/cmake/packing/packingConfig.cmake"))
            .unwrap()
            .contains("}/../..\" ABSOLUTE)\n\nadd_library")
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
fn a_static_program_with_only_an_atlas_carries_neither_the_search_nor_the_reader_of_specs() {
    if !have(&["pkg-config", "cmake"], "the contents of static programs") {
        return;
    }
    let sandbox = Sandbox::installed();
    let project = "cmake_minimum_required(VERSION 3.13)\nproject(user C)\nfind_package(packing REQUIRED)
        add_executable(cmake $ENV{SOURCE}/examples/pack.c)\ntarget_link_libraries(cmake packing::packing_static)";
    fs::write(sandbox.path().join("CMakeLists.txt"), project).unwrap();
    sandbox
        .run("cmake -B build -DCMAKE_PREFIX_PATH=\"$PREFIX\" && cmake --build build && rm prefix/lib/libpacking.so*");
    let carries = |program: &str| -> [bool; 2] {
        sandbox.run(program);
        // From a spec's file, and from the atlas. A format string would not do, since those share a section.
        ["# What packs the sorted items", "needs one of kind"]
            .map(|words| sandbox.run(&format!("grep -cF '{words}' {program} || true")) != "0\n")
    };
    assert_eq!(carries("build/cmake"), [true, false]);
    for (source, flags, expected) in [
        ("benches/atlas/minimal.c", "", [false, true]),
        ("benches/atlas/minimal.c", "-u packing_atlas_restore", [false, true]),
        ("examples/pack.c", "", [true, true]),
        ("examples/pack.c", "$(pkg-config --variable=gc_flags packing)", [true, false]),
    ] {
        sandbox.run(&format!("cc \"$SOURCE/{source}\" {flags} $(pkg-config --static --cflags --libs packing)"));
        assert_eq!(carries("./a.out"), expected, "{source} {flags}");
    }
}

#[test]
fn the_glyph_cache_and_the_cut_list_run() {
    let sandbox = Sandbox::installed();
    sandbox.compile("examples/glyph_cache.c", "glyphs", "");
    let output = sandbox.run("./glyphs");
    assert!(output.starts_with("20000 glyphs drawn, 1891 uploads, ") && !output.contains(" 0 evictions"), "{output}");
    sandbox.compile("examples/cut_list.c", "cuts", "");
    let output = sandbox.run("./cuts");
    assert!(output.starts_with("cost 51\n") && output.contains("1 of 900x600\n  cut at "), "{output}");
}

#[test]
fn the_cpp_example_builds_by_cmake() {
    if have(&["cmake", "c++"], "the C++ example") {
        assert_eq!(Sandbox::installed().run(BUILD_WITH_CMAKE), "sheets: 2, optimal\n");
    }
}

#[test]
fn cmake_refuses_what_the_package_is_not() {
    if !have(&["cmake"], "the CMake package") {
        return;
    }
    let sandbox = Sandbox::installed();
    let (version, pointer) = (env!("CARGO_PKG_VERSION"), size_of::<usize>());
    for (request, pointer, expected) in [
        ("1.0", pointer, true),
        (&format!("0.1...{version}"), pointer, true),
        ("1...<2 COMPONENTS packing_static OPTIONAL_COMPONENTS fortran", pointer, true),
        ("0.1...0.9", pointer, false),
        (&format!("0.1...<{version}"), pointer, false),
        ("2", pointer, false),
        ("1.0 COMPONENTS fortran", pointer, false),
        ("1.0", 12 - pointer, false),
    ] {
        let project = format!(
            "cmake_minimum_required(VERSION 3.19)\nproject(user NONE)\nset(CMAKE_SIZEOF_VOID_P {pointer})
             find_package(packing {request})\nmessage(STATUS \"found: ${{packing_FOUND}}\")"
        );
        fs::write(sandbox.path().join("CMakeLists.txt"), project).unwrap();
        let output = sandbox.run("rm -rf build && cmake -B build -DCMAKE_PREFIX_PATH=\"$PREFIX\"");
        assert_eq!(output.contains("found: 1"), expected, "{request}, with pointers of {pointer} bytes");
    }
}

#[test]
fn the_go_example_builds() {
    if have(&["go", "pkg-config"], "the Go example") {
        let sandbox = Sandbox::installed();
        sandbox.compile_go("examples/go", "example");
        assert_eq!(sandbox.run("./example"), "page 0 at [1 1]\n");
        assert!(sandbox.run("cd go && ! CGO_ENABLED=0 go build 2>&1").contains("CGO_ENABLED"));
        if sandbox.can_link("-static", "the static Go example") {
            sandbox.run("cd go && go build -o ../static -ldflags '-linkmode external -extldflags -static'");
            assert_eq!(sandbox.run("rm prefix/lib/libpacking.* && ./static"), "page 0 at [1 1]\n");
        }
    }
}

#[test]
fn the_archive_works_wherever_it_is_unpacked() {
    let sandbox = Sandbox::empty();
    sandbox.make("archive DIST=libpacking-test DIST_DIR=\"$STAGE\"");
    sandbox.run(
        "tar xf \"$STAGE/libpacking-test.tar.gz\" && mv libpacking-test prefix && rm -r \"$STAGE\"/libpacking-test*",
    );
    assert!(sandbox.run("prefix/bin/packing specs").contains("strange_harmonic"));
    let notices = fs::read_to_string(sandbox.path().join("prefix/share/packing/NOTICES")).unwrap();
    assert!(
        ["== encoding_rs ", "WHATWG", "== microlp ", "== clap ", "== hashbrown "]
            .iter()
            .all(|words| notices.contains(words))
    );
    for page in sandbox.run("find prefix -name '*.md'").lines().map(|page| sandbox.path().join(page)) {
        for target in links(&fs::read_to_string(&page).unwrap()) {
            assert!(page.parent().unwrap().join(target).exists(), "{} links to {target}", page.display());
        }
    }
    if have(&["pkg-config", "cmake", "c++"], "building against the archive") {
        sandbox.compile("examples/pack.c", "example", "");
        assert_c_example_runs(&sandbox, "example");
        assert!(sandbox.run(BUILD_WITH_CMAKE).starts_with("sheets: "));
    }
}
